"""Other processes to work in. They are spawned, which every system can do, and which inherits no threads or locks."""

import gc
import os
import sys
from collections import deque
from collections.abc import Callable, Iterator, Sequence
from concurrent.futures import BrokenExecutor, Future, ProcessPoolExecutor, ThreadPoolExecutor
from contextlib import ExitStack, closing, suppress
from functools import partial
from importlib import import_module
from itertools import chain
from multiprocessing import current_process, get_context, parent_process
from threading import Lock, Thread
from types import ModuleType
from typing import TypeVar

import psutil

from girdermodel.errors import ComputeError

Result = TypeVar("Result")
# One BLAS thread gives the same digits on any number of cores.
ONE_BLAS_THREAD = dict.fromkeys(
    ("OMP_NUM_THREADS", "OPENBLAS_NUM_THREADS", "MKL_NUM_THREADS", "VECLIB_MAXIMUM_THREADS"), "1"
)
# Imports make many objects and no garbage, so frequent collections only cost time.
COLLECT_EVERY = 100_000
_starting = Lock()


class WorkerDied(ComputeError):
    """A worker's process crashed or was killed."""


def _end_with_the_parent() -> None:
    if parent := parent_process():
        parent.join()
        os._exit(1)


def _set_up() -> None:
    os.environ.update(ONE_BLAS_THREAD)
    gc.set_threshold(COLLECT_EVERY)
    Thread(target=_end_with_the_parent, daemon=True).start()


def _load(modules: Sequence[str]) -> None:
    for name in modules:
        import_module(name)
    gc.freeze()


class Worker:
    """One other process that does tasks. It loads `modules` while it waits for the first.

    It is a pool of its own, so that its death fails no other worker's task.
    """

    def __init__(self, modules: Sequence[str] = ()) -> None:
        self._pool = ProcessPoolExecutor(1, get_context("spawn"), _set_up)
        self._busy = Lock()
        with _starting:
            # A spawned process would run the caller's script again, and a user's script has no guard against that.
            script, sys.modules["__main__"] = sys.modules["__main__"], ModuleType("__main__")
            try:
                self._pid = self._pool.submit(os.getpid)
            finally:
                sys.modules["__main__"] = script
        self._pool.submit(_load, modules)

    def _result_of(self, task: Callable[[], Result]) -> Result:
        try:
            return self._pool.submit(task).result()
        except BrokenExecutor:
            raise WorkerDied("its process crashed or was killed; if memory ran out, lower verify.memory") from None

    def wait_until_ready(self) -> None:
        """Wait until the process has started and loaded its modules."""
        self._result_of(int)

    def do(self, task: Callable[[], Result]) -> Result:
        """Run a task in the process and return its result. Raises WorkerDied if the process ends first."""
        with self._busy:
            return self._result_of(task)

    def kill(self) -> None:
        """End the process at once. That is safe only for tasks with small results, which are sent in one piece."""
        with suppress(BrokenExecutor, psutil.Error):
            if (process := psutil.Process(self._pid.result())) in psutil.Process().children(recursive=True):
                process.kill()

    def close(self) -> None:
        """End the process. It waits for a task that has begun, but not for the loading."""
        with self._busy:
            self.kill()
            self._pool.shutdown()


def side_by_side(tasks: Sequence["partial[Result]"], cores: int) -> list[Result]:
    """Run independent tasks on some cores, and return their results in order. Each core takes the next once free.

    The first runs in this process, so its result is never pickled. Quick tasks are all done before a worker is ready.
    """
    worker_count = min(cores, len(tasks)) - 1
    if worker_count < 1 or current_process().daemon:  # a worker of multiprocessing.Pool may have no children
        return [task() for task in tasks]
    waiting = deque(range(1, len(tasks)))
    results = [Future[Result]() for _ in tasks]

    def numbers() -> Iterator[int]:
        with suppress(IndexError):
            while True:
                yield waiting.popleft()

    def keep_busy(worker: Worker) -> None:
        worker.wait_until_ready()
        for number in numbers():
            try:
                results[number].set_result(worker.do(tasks[number]))
            except BaseException as error:
                waiting.clear()
                results[number].set_exception(error)

    modules = list({task.func.__module__ for task in tasks})
    with ThreadPoolExecutor(worker_count) as threads, ExitStack() as started:
        for _ in range(worker_count):
            threads.submit(keep_busy, started.enter_context(closing(Worker(modules))))
        started.callback(waiting.clear)
        for number in chain([0], numbers()):
            results[number].set_result(tasks[number]())
        return [result.result() for result in results]
