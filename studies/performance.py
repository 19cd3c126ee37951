"""Measures every benchmark and rewrites the table of docs/performance.md."""

import os
import platform
import re
from pathlib import Path

import psutil

from benchmarks.run import HEADERS, measure_beside_peers
from studies.pages import fill, markdown_table


def _machine() -> str:
    info = Path("/proc/cpuinfo")
    processor = re.findall(r"model name\s*: (.*)", info.read_text()) if info.exists() else [platform.processor()]
    memory = psutil.virtual_memory().total / 2**30
    return (
        f"{''.join(processor[:1])}, {os.cpu_count()} cores, {memory:.0f} GiB, "
        f"{platform.system()}, Python {platform.python_version()}."
    )


if __name__ == "__main__":
    table = f"{_machine()}\n\n{markdown_table(HEADERS, measure_beside_peers())}"
    print(table)
    fill("performance.md", "make bench", table)
