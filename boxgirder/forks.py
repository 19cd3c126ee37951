"""Independent tasks on several cores."""

from collections.abc import Callable, Sequence
from concurrent.futures import ProcessPoolExecutor
from multiprocessing import get_context
from typing import Any, Generic, TypeVar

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


def _work_on_the_inherited() -> dict[int, Any]:
    return _inherited[-1].work()


def side_by_side(tasks: Sequence[Callable[[], Found]], cores: int) -> list[Found]:
    """Each core takes the next task once it is free. The first runs in this process, so its result is never pickled."""
    helpers = min(cores, len(tasks)) - 1
    if helpers < 1:
        return [task() for task in tasks]
    queue = _Queue(tasks)
    with ProcessPoolExecutor(helpers, get_context("fork"), _inherited.append, (queue,)) as pool:
        pending = [pool.submit(_work_on_the_inherited) for _ in range(helpers)]
        done = queue.work(0)
        for future in pending:
            done |= future.result()
    return [done[number] for number in range(len(tasks))]
