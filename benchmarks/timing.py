"""Wall time and peak memory of whole processes."""

import os
import shutil
import statistics
import subprocess
import sys
from collections.abc import Callable, Sequence
from contextlib import suppress
from pathlib import Path
from typing import NamedTuple

import psutil

ROOT = Path(__file__).parents[1]
_REPEATS = 3
_ONCE_FROM = 15  # seconds; a run this long varies little
_POLL = 0.25
# A child inherits its parent's peak memory, so a small process stands between this one and the command.
_STOPWATCH = """
import os, resource, sys, time
start = time.perf_counter()
status = os.spawnvp(os.P_WAIT, sys.argv[1], sys.argv[1:])
with open("timing", "w") as found:
    peak = 1024 * resource.getrusage(resource.RUSAGE_CHILDREN).ru_maxrss
    print(status, time.perf_counter() - start, peak, file=found)
"""


class Timed(NamedTuple):
    seconds: float
    gigabytes: float
    output: str

    def __str__(self) -> str:
        return f"{self.seconds:.3g} s, {self.gigabytes:.2f} GB"


def _bytes_below(pid: int) -> int:
    with suppress(psutil.Error):
        return sum(member.memory_full_info().pss for member in psutil.Process(pid).children(recursive=True))
    return 0


def _once(command: Sequence[object], folder: Path, source: Path) -> Timed:
    """Memory is the larger of one process's own peak and the sampled sum of the shares of all that it starts."""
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
    status, seconds, peak = map(float, (folder / "timing").read_text().split())
    # girdercheck exits 1 when formulas and FE disagree, which is a result.
    if status not in (0, 1) or "Traceback" in output or "*ERROR" in output:
        raise RuntimeError(f"{command} failed:\n{output[-2000:]}")
    return Timed(seconds, max(*samples, peak) / 1e9, output)


def _median(runs: Sequence[Timed]) -> Timed:
    seconds, gigabytes = (statistics.median(values) for values in zip(*(run[:2] for run in runs), strict=True))
    return Timed(seconds, gigabytes, runs[-1].output)


class Bench:
    """Times commands in `folder`, with the present source or with that of the `baseline`."""

    def __init__(self, folder: Path, baseline: Path) -> None:
        self.folder, self.baseline = folder, baseline

    def timed(
        self,
        command: Sequence[object],
        repeats: int = _REPEATS,
        before: Callable[[], object] | None = None,
        source: Path = ROOT,
    ) -> Timed:
        """The medians of several runs, each after a call of `before`."""
        runs = list[Timed]()
        while len(runs) < repeats and not (runs and runs[0].seconds > _ONCE_FROM):
            if before:
                before()
            runs.append(_once(command, self.folder, source))
        name = " ".join(Path(str(word)).name for word in command if "=" not in str(word))
        print(f"  {name}: {_median(runs)}", flush=True)
        return _median(runs)

    def forget_results(self) -> None:
        shutil.rmtree(self.folder / "out", ignore_errors=True)
