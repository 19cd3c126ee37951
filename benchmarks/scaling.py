"""girdercheck against itself."""

import re
import sys
from collections.abc import Iterator, Sequence
from functools import partial
from itertools import count
from pathlib import Path

from benchmarks.peers import CASES, CRANE, STARTERS, Row, one_solve, row, run_of, scale_for, whole_run
from benchmarks.timing import ROOT, Bench, Timed

_LOADS = 6  # in the sweep over loads


def envelope(bench: Bench) -> list[Row]:
    times = []
    for positions in (50, 1):
        (bench.folder / "crane.yaml").write_text(
            CRANE.read_text().replace("  wheel_base", f"  trolley_positions: {positions}\n  wheel_base")
        )
        times.append(one_solve(bench, "envelope", bench.folder / "crane.yaml", "shell", 1)[0])
    ratio = times[0].seconds / times[1].seconds
    return [
        row(
            "Envelope of 50 trolley positions",
            times[0],
            f"one position {times[1]}",
            f"{ratio:.2f} ×",
            "≤ 2 ×",
            ratio <= 2,
        )
    ]


def ten_times(bench: Bench) -> list[Row]:
    scale = scale_for(CASES / "wheels.yaml", "shell")
    small, base = one_solve(bench, "static", CASES / "wheels.yaml", "shell", f"{scale},1")
    # Diaphragms do not multiply along the span, so it takes more than ten cuts to give ten times the unknowns.
    doubled = one_solve(bench, "static", CASES / "wheels.yaml", "shell", f"{scale},2", repeats=1)[1]
    split = 1 + round(9 * base["unknowns"] / (doubled["unknowns"] - base["unknowns"]))
    large, found = one_solve(bench, "static", CASES / "wheels.yaml", "shell", f"{scale},{split}")
    time, memory = large.seconds / small.seconds, large.gigabytes / small.gigabytes
    work, peer = f"{found['unknowns']:,} unknowns", f"{base['unknowns']:,} unknowns {small}"
    return [
        row(
            work,
            large,
            peer,
            f"{time:.1f} × time, {memory:.1f} × memory",
            "≤ 11 ×",
            max(time, memory) <= 11,
        )
    ]


def _faster(work: str, ours: Timed, other: str, theirs: Timed, least: float) -> Row:
    ratio = theirs.seconds / ours.seconds
    return row(work, ours, f"{other} {theirs}", f"{ratio:.2f} × as fast", f"≥ {least:g} ×", ratio >= least)


def sweep(bench: Bench) -> list[Row]:
    two, one = (whole_run(bench, CASES / "sweep.yaml", "--cores", cores) for cores in (2, 1))
    baseline = whole_run(bench, CASES / "sweep.yaml", "--cores", 2, source=bench.baseline)
    return [_faster("100-design sweep", two, "baseline", baseline, 3), _faster("… on 2 cores", two, "1 core", one, 1.8)]


def reruns(bench: Bench) -> list[Row]:
    case, solved, edits = bench.folder / "girder.yaml", bench.folder / "out" / "girder" / "shell.json", count(1)
    text = (CASES / "wheels.yaml").read_text() + "limits: {stress: 160, deflection: 20}\n"
    case.write_text(text)
    first, rows = whole_run(bench, case), []
    for what, old, new in (
        ("title", "title: ", "title: No. {}, "),
        ("limits", "160, deflection: 20", "15{0}, deflection: 1{0}"),
    ):
        date = solved.stat().st_mtime_ns
        again = bench.timed(run_of(case), before=partial(_edit, case, text, old, new, edits))
        ratio, is_kept = f"{again.seconds / first.seconds:.2f} ×", solved.stat().st_mtime_ns == date
        rows.append(row(f"Rerun after a change of {what}", again, f"first run {first}", ratio, "no FE solve", is_kept))
    again = bench.timed(run_of(case), before=partial(_edit, case, text, "60 kN", "6{} kN", edits))
    forces = [f"{40 + 2 * n} kN" for n in range(_LOADS)]
    case.write_text(text + f"sweep: {{grid: {{'loads[0].patch.force': {forces}}}}}\n")
    swept = whole_run(bench, case)
    for work, each in (
        ("Rerun after a change of loads", again),
        ("Sweep over loads, each", swept._replace(seconds=swept.seconds / _LOADS)),
    ):
        ratio = f"{each.seconds / first.seconds:.2f} ×"
        rows.append(row(work, each, f"first run {first}", ratio, "≤ 0.5 ×", each.seconds <= first.seconds / 2))
    return rows


def _edit(case: Path, text: str, old: str, new: str, edits: Iterator[int]) -> None:
    case.write_text(text.replace(old, new.format(next(edits))))


def from_python(bench: Bench) -> list[Row]:
    found = bench.timed([sys.executable, "-m", "benchmarks.many_designs", CASES / "short.yaml", 1000])
    return [row("1,000 designs by the formulas, from Python", found, "", "", "< 10 s", found.seconds < 10)]


def overhead(bench: Bench) -> list[Row]:
    """Runs that are mostly start-up."""
    flags, rows = (CASES / "two-cells.yaml", "--models", "analytic"), []
    times = [
        (whole_run(bench, *flags, source=source), bench.timed(run_of(*flags), source=source))
        for source in (ROOT, bench.baseline)
    ]
    for work, ours, theirs in zip(("`--models analytic`", "Rerun with nothing changed"), *times, strict=True):
        rows.append(row(work, ours, f"baseline {theirs}", f"{theirs.seconds / ours.seconds:.2f} × as fast"))
    return rows


def budgets(bench: Bench) -> list[Row]:
    """From command to report, against fixed limits."""
    optimising = bench.folder / "optimum.yaml"
    optimising.write_text(
        re.sub(r"(?m)^#(optimise|  )", r"\1", CRANE.read_text()).replace("capacity: 10 t", "capacity: 32 t")
    )
    runs = [("two-cells, shell", CASES / "two-cells.yaml", "shell", 30, 1.5)]
    runs += [
        (f"{name}, shell and solid", CASES / f"{name}.yaml", "shell,solid", 180, 8)
        for name in ("two-cells", "plain", "wheels", "laminate")
    ]
    runs += [
        ("crane under the papers' rules", CRANE, "shell", 60, 4),
        ("the same at 32 t, verified optimum", optimising, "shell", 300, 8),
    ]
    return _within_limits(bench, runs)


def starters(bench: Bench) -> list[Row]:
    """The complete proofs after a standard."""
    ours, baseline = (whole_run(bench, STARTERS / "crane.yaml", source=source) for source in (ROOT, bench.baseline))
    others = [(f"{kind} starter", STARTERS / f"{kind}.yaml", "shell", 120, 6) for kind in ("single-girder", "runway")]
    return [
        _faster("Whole run: crane starter", ours, "baseline", baseline, 2),
        row("… against the clock", ours, "", "", "< 30 s", ours.seconds < 30),
        *_within_limits(bench, others),
    ]


def crane_collapse(bench: Bench) -> list[Row]:
    case = bench.folder / "crane.yaml"
    case.write_text((STARTERS / "crane.yaml").read_text() + "collapse: {}\n")
    return _within_limits(bench, [("crane starter with collapse", case, "shell", 600, 8)])


def _within_limits(bench: Bench, runs: Sequence[tuple[str, Path, str, float, float]]) -> list[Row]:
    rows = []
    for name, case, models, seconds, gigabytes in runs:
        found = whole_run(bench, case, "--models", models, repeats=1)
        rows.append(
            row(
                f"Whole run: {name}",
                found,
                "",
                "",
                f"< {seconds} s, {gigabytes} GB",
                found.seconds < seconds and found.gigabytes < gigabytes,
            )
        )
    return rows
