import os
import signal
import subprocess
import sys
import time
from functools import partial
from multiprocessing import get_context

import pytest

from fem.computing.workers import Worker, side_by_side
from girdercheck.input.validation import validated
from girdercheck.input.yaml_source import Source
from girdermodel.errors import ComputeError, Fault, InputError
from tests.support import ROOT


def once_there_is(path):
    """A first task that leaves the second to a helper."""

    def wait():
        while not path.exists():
            time.sleep(0.02)
        return os.getpid()

    wait.__module__ = "time"
    return partial(wait)


def touching(path, then):
    return partial(eval, f"open({str(path)!r}, 'w').close() or {then}")


@pytest.mark.parametrize("cores", [1, 2, 5])
def test_results_keep_the_order_of_their_tasks(cores):
    assert side_by_side([partial(pow, n, 2) for n in range(20)], cores) == [n * n for n in range(20)]
    assert side_by_side([], cores) == []


def test_two_tasks_run_at_once_and_the_first_stays_in_this_process(tmp_path):
    here, there = side_by_side(
        [once_there_is(tmp_path / "a"), touching(tmp_path / "a", "__import__('os').getpid()")], 2
    )
    assert here == os.getpid() != there


def test_a_helpers_error_is_raised_here(tmp_path):
    with pytest.raises(ZeroDivisionError):
        side_by_side([once_there_is(tmp_path / "a"), touching(tmp_path / "a", "1 / 0"), partial(int)], 2)


def test_a_worker_hands_bad_input_over_whole():
    worker = Worker()
    with pytest.raises(InputError) as caught:
        worker.do(partial(validated, Source("a.yaml", None)))
    worker.close()
    assert caught.value.faults == (Fault((), "holds no case: start from 'girdercheck new crane FILE'", "a.yaml", 1),)


def test_a_killed_helper_is_an_error_that_names_memory(tmp_path):
    with pytest.raises(ComputeError, match="memory"):
        side_by_side([once_there_is(tmp_path / "a"), touching(tmp_path / "a", "__import__('os').abort()")], 2)


def test_a_worker_ends_when_its_parent_is_killed():
    """The worker holds the pipe open for as long as it lives."""
    script = """
from functools import partial
from fem.computing.workers import Worker
Worker().do(partial(exec, "import os, time; os.kill(os.getppid(), 9); time.sleep(600)"))
"""
    done = subprocess.run([sys.executable, "-c", script], capture_output=True, timeout=60, check=False)
    assert done.returncode == -signal.SIGKILL


def test_a_worker_of_a_pool_does_all_tasks_itself():
    with get_context("spawn").Pool(1) as pool:
        assert pool.apply(side_by_side, ([partial(pow, n, 2) for n in range(3)], 2)) == [0, 1, 4]


def test_a_closed_pipe_is_only_an_error_after_gmsh_has_run():
    script = """
import os
from tests.support import box, model_of
model_of(box())
reading, writing = os.pipe()
os.close(reading)
os.write(writing, b"a task for a helper that is gone")
"""
    done = subprocess.run([sys.executable, "-c", script], cwd=ROOT, capture_output=True, text=True, check=False)
    assert "BrokenPipeError" in done.stderr
