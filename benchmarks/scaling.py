"""girdercheck by itself: how its time grows, and what a user waits for. Each public measurement gives its rows."""

import re
import sys
from collections.abc import Iterator
from itertools import count

from benchmarks.peers import CASES, CRANE, STARTERS, one_solve, run_of, scale_for, whole_run
from benchmarks.timing import Bench, Row, Timed

_LOADS = 6  # in the sweep over loads


def _beside(work: str, ours: Timed, other_work: str, other: Timed) -> Row:
    return Row(work, ours, f"{other_work} {other}", f"{ours.seconds / other.seconds:.2f} × the time")


def envelope(bench: Bench) -> Iterator[Row]:
    """An envelope of many trolley positions, beside one position."""

    def with_positions(positions: int) -> Timed:
        case = bench.folder / "crane.yaml"
        case.write_text(CRANE.read_text().replace("  wheel_base", f"  trolley_positions: {positions}\n  wheel_base"))
        return one_solve(bench, "envelope", case, "shell", 1)[0]

    yield _beside("Envelope of 50 trolley positions", with_positions(50), "one position", with_positions(1))


def ten_times(bench: Bench) -> Iterator[Row]:
    """A static solve with ten times the unknowns."""
    case = CASES / "wheels.yaml"
    scale = scale_for(case, "shell")
    small, of_small = one_solve(bench, "static", case, "shell", f"{scale},1")
    # Diaphragms do not multiply along the span, so it takes more than ten cuts to give ten times the unknowns.
    doubled = one_solve(bench, "static", case, "shell", f"{scale},2", repeats=1)[1]
    split = 1 + round(9 * of_small["unknowns"] / (doubled["unknowns"] - of_small["unknowns"]))
    large, of_large = one_solve(bench, "static", case, "shell", f"{scale},{split}")
    yield Row(
        f"{of_large['unknowns']:,} unknowns",
        large,
        f"{of_small['unknowns']:,} unknowns {small}",
        f"{large.seconds / small.seconds:.1f} × the time, {large.gigabytes / small.gigabytes:.1f} × the memory",
    )


def sweep(bench: Bench) -> Iterator[Row]:
    """A hundred small designs on two cores, beside one core."""
    two, one = (whole_run(bench, CASES / "sweep.yaml", "--cores", cores) for cores in (2, 1))
    yield _beside("100-design sweep on 2 cores", two, "1 core", one)


def overhead(bench: Bench) -> Iterator[Row]:
    """Runs that are mostly start-up."""
    case = CASES / "two-cells.yaml"
    yield Row("`--models analytic`", whole_run(bench, case, "--models", "analytic"))
    yield Row("Rerun with nothing changed", bench.timed(run_of(case, "--models", "analytic")))


def reruns(bench: Bench) -> Iterator[Row]:
    """A run after an edit, beside the first. A new title solves nothing; new limits or loads solve everything."""
    case = bench.folder / "girder.yaml"
    text = (CASES / "wheels.yaml").read_text() + "limits: {stress: 160, deflection: 20}\n"
    case.write_text(text)
    first = whole_run(bench, case)
    edits = count(1)

    def after_a_change(old: str, new: str) -> Timed:
        return bench.timed(run_of(case), before=lambda: case.write_text(text.replace(old, new.format(next(edits)))))

    for what, old, new in (
        ("title", "title: ", "title: No. {}, "),
        ("limits", "160, deflection: 20", "15{0}, deflection: 1{0}"),
        ("loads", "60 kN", "6{} kN"),
    ):
        yield _beside(f"Rerun after a change of {what}", after_a_change(old, new), "first run", first)
    forces = [f"{40 + 2 * step} kN" for step in range(_LOADS)]
    case.write_text(text + f"sweep: {{grid: {{'loads[0].patch.force': {forces}}}}}\n")
    swept = whole_run(bench, case)
    for_one = swept._replace(seconds=swept.seconds / _LOADS, cpu_seconds=swept.cpu_seconds / _LOADS)
    yield _beside("Sweep over loads, each", for_one, "first run", first)


def from_python(bench: Bench) -> Iterator[Row]:
    """Many designs through the Python interface, without FE."""
    command = [sys.executable, "-m", "benchmarks.many_designs", CASES / "short.yaml", 1000]
    yield Row("1,000 designs by the formulas, from Python", bench.timed(command))


def both_models(bench: Bench) -> Iterator[Row]:
    """Whole runs with the shell, and with the shell and the solid."""
    yield Row("Whole run: two-cells, shell", whole_run(bench, CASES / "two-cells.yaml", "--models", "shell"))
    for name in ("two-cells", "plain", "wheels", "laminate"):
        timed = whole_run(bench, CASES / f"{name}.yaml", "--models", "shell,solid")
        yield Row(f"Whole run: {name}, shell and solid", timed)


def papers_crane(bench: Bench) -> Iterator[Row]:
    """A crane under the papers' rules: checked, and optimised until it passes FE."""
    yield Row("Whole run: crane under the papers' rules", whole_run(bench, CRANE))
    case = bench.folder / "optimum.yaml"
    optimising = re.sub(r"(?m)^#(optimise|  )", r"\1", CRANE.read_text())
    case.write_text(optimising.replace("capacity: 10 t", "capacity: 32 t"))
    yield Row("Whole run: the same at 32 t, verified optimum", whole_run(bench, case))


def starters(bench: Bench) -> Iterator[Row]:
    """The complete proofs after a standard."""
    for kind in ("crane", "single-girder", "runway"):
        yield Row(f"Whole run: {kind} starter", whole_run(bench, STARTERS / f"{kind}.yaml"))


def crane_collapse(bench: Bench) -> Iterator[Row]:
    """The crane's proof with a collapse analysis."""
    case = bench.folder / "crane.yaml"
    case.write_text((STARTERS / "crane.yaml").read_text() + "collapse: {}\n")
    yield Row("Whole run: crane starter with collapse", whole_run(bench, case))
