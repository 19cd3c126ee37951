"""Measures every speed target in one run: `python -m benchmarks.run [NAME ...]`. With no name it rewrites the docs."""

import os
import platform
import re
import sys
import tempfile
from pathlib import Path

import psutil

from benchmarks import peers, scaling
from studies.pages import fill, markdown_table

_ALL = (
    peers.statics,
    peers.buckling,
    peers.run_against_one_solve,
    scaling.envelope,
    scaling.ten_times,
    scaling.sweep,
    scaling.overhead,
    scaling.budgets,
)


def _machine() -> str:
    info = Path("/proc/cpuinfo")
    processor = re.findall(r"model name\s*: (.*)", info.read_text()) if info.exists() else [platform.processor()]
    memory = psutil.virtual_memory().total / 2**30
    return (
        f"{''.join(processor[:1])}, {os.cpu_count()} cores, {memory:.0f} GiB, "
        f"{platform.system()}, Python {platform.python_version()}."
    )


def main(names: list[str]) -> None:
    rows = []
    for measure in _ALL:
        if measure.__name__ in names or not names:
            print(measure.__name__, flush=True)
            with tempfile.TemporaryDirectory() as folder:
                rows += measure(Path(folder))
    table = f"{_machine()}\n\n" + markdown_table(["Work", "girdercheck", "Compared with", "Ratio", "Target", ""], rows)
    print(table)
    if not names:
        fill("performance.md", "make bench", table)


if __name__ == "__main__":
    main(sys.argv[1:])
