"""Independent tasks on several cores."""

import os
from collections.abc import Callable, Sequence
from concurrent.futures import BrokenExecutor, ProcessPoolExecutor
from multiprocessing import current_process, get_context, parent_process
from threading import Thread
from typing import Any, Generic, TypeVar

from boxgirder.errors import ComputeError

Found = TypeVar("Found")


class _Queue(Generic[Found]):
    """Processes that are forked from its maker share it. Its first task is that maker's."""

    def __init__(self, tasks: Sequence[Callable[[], Found]]) -> None:
        self.tasks, self._next = tasks, get_context("fork").Value("i", 1)

    def _take(self, count: int = 1) -> int:
        with self._next.get_lock():
            self._next.value += count
            return int(self._next.value) - count

    def work(self, number: int | None = None) -> dict[int, Found]:
        """From that task on, until none is left. After an error no process starts another."""
        done, number = {}, self._take() if number is None else number
        try:
            while number < len(self.tasks):
                done[number] = self.tasks[number]()
                number = self._take()
        finally:
            self._take(len(self.tasks))
        return done


_inherited = list[_Queue[Any]]()


def _end_with_the_parent() -> None:
    if parent := parent_process():
        parent.join()
        os._exit(1)


def _become_a_helper(queue: _Queue[Any]) -> None:
    """If its parent is killed, it would wait for ever and keep its memory."""
    _inherited.append(queue)
    Thread(target=_end_with_the_parent, daemon=True).start()


def _work_on_the_inherited() -> dict[int, Any]:
    return _inherited[-1].work()


def side_by_side(tasks: Sequence[Callable[[], Found]], cores: int) -> list[Found]:
    """Each core takes the next task once it is free. The first runs in this process, so its result is never pickled."""
    helpers = min(cores, len(tasks)) - 1
    if helpers < 1 or current_process().daemon:  # a worker of multiprocessing.Pool may have no children
        return [task() for task in tasks]
    queue = _Queue(tasks)
    with ProcessPoolExecutor(helpers, get_context("fork"), _become_a_helper, (queue,)) as pool:
        pending = [pool.submit(_work_on_the_inherited) for _ in range(helpers)]
        done = queue.work(0)
        try:
            for future in pending:
                done |= future.result()
        except BrokenExecutor:
            raise ComputeError("one of its processes was killed; if memory ran out, lower verify.memory") from None
    return [done[number] for number in range(len(tasks))]
