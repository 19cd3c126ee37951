"""The wall time, processor time and peak memory of whole processes."""

import os
import shutil
import statistics
import subprocess
import sys
from collections.abc import Callable, Sequence
from contextlib import suppress
from dataclasses import dataclass
from pathlib import Path
from typing import NamedTuple

import psutil

ROOT = Path(__file__).parents[1]
REPEATS = 3
_ONCE_FROM = 15  # seconds; a run this long varies little
_POLL = 0.25  # seconds between samples of the memory
# A child inherits its parent's peak memory, so a small process stands between this one and the command.
_STOPWATCH = """
import os, resource, sys, time
start = time.perf_counter()
status = os.spawnvp(os.P_WAIT, sys.argv[1], sys.argv[1:])
with open("timing", "w") as timing:
    used = resource.getrusage(resource.RUSAGE_CHILDREN)
    print(status, time.perf_counter() - start, used.ru_utime + used.ru_stime, 1024 * used.ru_maxrss, file=timing)
"""


class Timed(NamedTuple):
    """One command's wall time, peak memory and processor time on all cores together, with what it printed."""

    seconds: float
    gigabytes: float
    cpu_seconds: float
    output: str = ""

    def __str__(self) -> str:
        return f"{self.seconds:.3g} s, {self.gigabytes:.2f} GB"


class Row(NamedTuple):
    """One line of the table. `ours` is girdercheck's run, and `shown` replaces its figures if it is given."""

    work: str
    ours: Timed
    compared_with: str = ""
    ratio: str = ""
    shown: str = ""

    @property
    def cells(self) -> list[str]:
        """The row as the table has it."""
        return [self.work, self.shown or str(self.ours), self.compared_with, self.ratio]


def _bytes_below(pid: int) -> int:
    with suppress(psutil.Error):
        return sum(member.memory_full_info().pss for member in psutil.Process(pid).children(recursive=True))
    return 0


def _once(command: Sequence[object], folder: Path, source: Path) -> Timed:
    """Time one run. Its memory is the larger of one process's own peak and the sampled sum of all that it starts."""
    environment = os.environ | {"OMP_NUM_THREADS": str(os.cpu_count()), "PYTHONPATH": str(source)}
    samples = [0]
    with (folder / "output.log").open("w") as log:
        words = [sys.executable, "-c", _STOPWATCH, *map(str, command)]
        process = subprocess.Popen(words, cwd=folder, env=environment, stdout=log, stderr=log)
        while process.returncode is None:
            with suppress(subprocess.TimeoutExpired):
                process.wait(_POLL)
            samples.append(_bytes_below(process.pid))
    output = (folder / "output.log").read_text()
    status, seconds, cpu_seconds, peak = map(float, (folder / "timing").read_text().split())
    # girdercheck exits 1 when formulas and FE disagree, which is a result.
    if status not in (0, 1) or "Traceback" in output or "*ERROR" in output:
        raise RuntimeError(f"{command} failed:\n{output[-2000:]}")
    return Timed(seconds, max(*samples, peak) / 1e9, cpu_seconds, output)


def _median(runs: Sequence[Timed]) -> Timed:
    seconds, gigabytes, cpu_seconds = map(statistics.median, zip(*(run[:3] for run in runs), strict=True))
    return Timed(seconds, gigabytes, cpu_seconds, runs[-1].output)


@dataclass(frozen=True)
class Bench:
    """Times commands in `folder`, with the girdercheck in `source`. Without `has_peers` it times only girdercheck."""

    folder: Path
    source: Path = ROOT
    has_peers: bool = True

    def timed(
        self, command: Sequence[object], repeats: int = REPEATS, before: Callable[[], object] | None = None
    ) -> Timed:
        """Return the medians of several runs, each after a call of `before`. A long command runs only once."""
        runs: list[Timed] = []
        while len(runs) < repeats and not (runs and runs[0].seconds > _ONCE_FROM):
            if before:
                before()
            runs.append(_once(command, self.folder, self.source))
        name = " ".join(Path(str(word)).name for word in command if "=" not in str(word))
        print(f"  {name}: {_median(runs)}", flush=True)
        return _median(runs)

    def forget_results(self) -> None:
        """Delete what earlier runs wrote, so that the next one starts from nothing."""
        shutil.rmtree(self.folder / "out", ignore_errors=True)
