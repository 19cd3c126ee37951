"""Wall time and peak memory of whole processes."""

import os
import statistics
import subprocess
import time
from collections.abc import Callable, Sequence
from contextlib import suppress
from pathlib import Path
from threading import Event, Thread
from typing import NamedTuple

import psutil

_REPEATS = 3
_ONCE_FROM = 45  # seconds; a run this long varies little
_POLL = 0.2


class Timed(NamedTuple):
    seconds: float
    gigabytes: float
    output: str

    def __str__(self) -> str:
        return f"{self.seconds:.3g} s, {self.gigabytes:.2f} GB"


def _tree_bytes(pid: int) -> int:
    with suppress(psutil.Error):
        root = psutil.Process(pid)
        return sum(member.memory_info().rss for member in [root, *root.children(recursive=True)])
    return 0


def _once(command: Sequence[object], folder: Path) -> Timed:
    """Memory is the larger of one process's own peak and the sampled sum over all that it starts."""
    cores = str(os.cpu_count())
    environment = os.environ | {"OMP_NUM_THREADS": cores, "PYTHONPATH": str(Path(__file__).parents[1])}
    finished, samples = Event(), [0]
    with (folder / "output.log").open("w+") as log:
        start = time.perf_counter()
        process = subprocess.Popen(list(map(str, command)), cwd=folder, env=environment, stdout=log, stderr=log)

        def sample() -> None:
            while not finished.wait(_POLL):
                samples.append(_tree_bytes(process.pid))

        Thread(target=sample).start()
        _, status, usage = os.wait4(process.pid, 0)
        seconds = time.perf_counter() - start
        finished.set()
        process.returncode = os.waitstatus_to_exitcode(status)
        log.seek(0)
        output = log.read()
    # girdercheck exits 1 when formulas and FE disagree, which is a result.
    if process.returncode not in (0, 1) or "Traceback" in output or "*ERROR" in output:
        raise RuntimeError(f"{command} failed:\n{output[-2000:]}")
    return Timed(seconds, max(*samples, 1024 * usage.ru_maxrss) / 1e9, output)


def timed(
    command: Sequence[object], folder: Path, before: Callable[[], object] = lambda: None, repeats: int = _REPEATS
) -> Timed:
    """The medians of several runs."""
    runs: list[Timed] = []
    while len(runs) < repeats and not (runs and runs[0].seconds > _ONCE_FROM):
        before()
        runs.append(_once(command, folder))
    found = Timed(
        statistics.median(run.seconds for run in runs),
        statistics.median(run.gigabytes for run in runs),
        runs[-1].output,
    )
    print(f"  {' '.join(Path(str(word)).name for word in command)}: {found}", flush=True)
    return found
