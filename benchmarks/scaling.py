"""girdercheck against itself and against Snakemake's own overhead."""

import re
import sys
from collections.abc import Sequence
from pathlib import Path

from benchmarks.peers import CASES, CRANE, GIRDERCHECK, STARTERS, Row, one_solve, row, scale_for, whole_run
from benchmarks.timing import Bench


def envelope(bench: Bench) -> list[Row]:
    times = []
    for count in (50, 1):
        (bench.folder / "crane.yaml").write_text(
            CRANE.read_text().replace("  wheel_base", f"  trolley_positions: {count}\n  wheel_base")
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
    scale = scale_for("shell")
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
            "≤ 13 ×, ≤ 12 ×",
            time <= 13 and memory <= 12,
        )
    ]


def sweep(bench: Bench) -> list[Row]:
    two, one = (whole_run(bench, CASES / "sweep.yaml", "--cores", cores) for cores in (2, 1))
    ratio = one.seconds / two.seconds
    return [row("100-design sweep on 2 cores", two, f"1 core {one}", f"{ratio:.2f} × as fast", "≥ 1.7 ×", ratio >= 1.7)]


def overhead(bench: Bench) -> list[Row]:
    """The empty workflow finds nothing to do, which is Snakemake's fastest run."""
    (bench.folder / "Snakefile").write_text("rule all:\n    input: 'Snakefile'\n")
    empty = bench.peer([sys.executable, "-m", "snakemake", "--cores", 1])
    formulas = whole_run(bench, CASES / "two-cells.yaml", "--models", "analytic")
    again = bench.ours([*GIRDERCHECK, "run", CASES / "two-cells.yaml", "--out", "out", "--models", "analytic"])
    return [
        row(
            work,
            found,
            f"empty Snakemake {empty}",
            f"{found.seconds / empty.seconds:.1f} ×",
            f"≤ {most} ×",
            found.seconds <= most * empty.seconds,
        )
        for work, found, most in (("`--models analytic`", formulas, 3), ("Rerun with nothing changed", again, 2))
    ]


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
    kinds = ("crane", "single-girder", "runway")
    return _within_limits(bench, [(f"{kind} starter", STARTERS / f"{kind}.yaml", "shell", 120, 6) for kind in kinds])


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
