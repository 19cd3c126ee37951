import os
import signal
import subprocess
import sys
from functools import partial
from multiprocessing import get_context

import pytest

from boxgirder.errors import ComputeError, Fault, InputError
from boxgirder.forks import side_by_side


@pytest.mark.parametrize("cores", [1, 2, 5])
def test_results_keep_the_order_of_their_tasks(cores):
    assert side_by_side([partial(pow, n, 2) for n in range(20)], cores) == [n * n for n in range(20)]
    assert side_by_side([], cores) == []


def test_two_tasks_run_at_once_and_the_first_stays_in_this_process():
    meeting = get_context("fork").Barrier(2)

    def meet():
        meeting.wait(60)
        return os.getpid()

    here, there = side_by_side([meet, meet], 2)
    assert here == os.getpid() != there


def test_another_process_hands_its_error_over_whole():
    meeting, fault = get_context("fork").Barrier(2), Fault(("girder", "length"), "is missing", "a.yaml", 3)

    def fail():
        meeting.wait(60)
        raise InputError([fault])

    with pytest.raises(InputError) as caught:
        side_by_side([partial(meeting.wait, 60), fail], 2)
    assert caught.value.faults == (fault,)


def test_a_killed_helper_is_an_error_that_names_memory():
    meeting = get_context("fork").Barrier(2)

    def die():
        meeting.wait(60)
        os.kill(os.getpid(), signal.SIGKILL)

    with pytest.raises(ComputeError, match="memory"):
        side_by_side([partial(meeting.wait, 60), die], 2)


def test_a_helper_ends_when_its_parent_is_killed():
    """The helper holds the pipe open for as long as it lives."""
    script = """
import os, signal, time
from boxgirder.forks import side_by_side
side_by_side([lambda: time.sleep(600), lambda: (os.kill(os.getppid(), signal.SIGKILL), time.sleep(600))], 2)
"""
    done = subprocess.run([sys.executable, "-c", script], capture_output=True, timeout=60, check=False)
    assert done.returncode == -signal.SIGKILL


def test_a_worker_of_a_pool_does_all_tasks_itself():
    with get_context("fork").Pool(1) as pool:
        assert pool.apply(side_by_side, ([partial(pow, n, 2) for n in range(3)], 2)) == [0, 1, 4]
