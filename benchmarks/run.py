"""Measures every speed target in one run: `python -m benchmarks.run [--against COMMIT] [NAME ...]`.

With no name it rewrites the docs.
"""

import argparse
import os
import platform
import re
import subprocess
import sys
from pathlib import Path
from tempfile import TemporaryDirectory

import psutil

from benchmarks import peers, scaling
from benchmarks.timing import ROOT, Bench
from studies.pages import fill, markdown_table

_ALL = (
    peers.statics,
    peers.buckling,
    peers.run_against_one_solve,
    peers.collapse,
    scaling.envelope,
    scaling.ten_times,
    scaling.sweep,
    scaling.overhead,
    scaling.budgets,
    scaling.starters,
    scaling.crane_collapse,
)


def _machine() -> str:
    info = Path("/proc/cpuinfo")
    processor = re.findall(r"model name\s*: (.*)", info.read_text()) if info.exists() else [platform.processor()]
    memory = psutil.virtual_memory().total / 2**30
    return (
        f"{''.join(processor[:1])}, {os.cpu_count()} cores, {memory:.0f} GiB, "
        f"{platform.system()}, Python {platform.python_version()}."
    )


def _unpacked(commit: str, folder: Path) -> Path:
    """It runs on the libraries installed now."""
    archive = subprocess.run(["git", "archive", commit], cwd=ROOT, stdout=subprocess.PIPE, check=True).stdout
    subprocess.run(["tar", "x"], cwd=folder, input=archive, check=True)
    subprocess.run([sys.executable, "-m", "compileall", "-q", folder], check=True)
    return folder


def main(names: list[str], against: str | None) -> None:
    rows, side_by_side = [], []
    with TemporaryDirectory() as source:
        earlier = _unpacked(against, Path(source)) if against else None
        for measure in (measure for measure in _ALL if measure.__name__ in names or not names):
            print(measure.__name__, flush=True)
            with TemporaryDirectory() as folder:
                bench = Bench(Path(folder), earlier)
                rows += measure(bench)
            side_by_side += [
                [name, str(now), str(then), f"{now.seconds / then.seconds:.2f} ×"]
                for name, now, then in bench.side_by_side
            ]
    table = f"{_machine()}\n\n" + markdown_table(["Work", "girdercheck", "Compared with", "Ratio", "Target", ""], rows)
    print(table)
    if against:
        print(markdown_table(["Command", "Now", against, "Time"], side_by_side))
    if not names:
        fill("performance.md", "make bench", table)


if __name__ == "__main__":
    parser = argparse.ArgumentParser()
    parser.add_argument("names", nargs="*")
    parser.add_argument("--against")
    main(**vars(parser.parse_args()))
