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

_BASELINE = "30365fd"  # the last commit with a library's sparse solver and a fresh interpreter for each job
_ALL = (
    peers.statics,
    peers.buckling,
    peers.run_against_one_solve,
    peers.collapse,
    scaling.envelope,
    scaling.ten_times,
    scaling.sweep,
    scaling.overhead,
    scaling.reruns,
    scaling.from_python,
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


def main(names: list[str], against: str) -> None:
    rows = []
    with TemporaryDirectory() as source:
        baseline = _unpacked(against, Path(source))
        for measure in (measure for measure in _ALL if measure.__name__ in names or not names):
            print(measure.__name__, flush=True)
            with TemporaryDirectory() as folder:
                rows += measure(Bench(Path(folder), baseline))
    table = f"{_machine()} The baseline is commit {against}.\n\n"
    table += markdown_table(["Work", "girdercheck", "Compared with", "Ratio", "Target", ""], rows)
    print(table)
    if not names:
        fill("performance.md", "make bench", table)


if __name__ == "__main__":
    parser = argparse.ArgumentParser()
    parser.add_argument("names", nargs="*")
    parser.add_argument("--against", default=_BASELINE)
    main(**vars(parser.parse_args()))
