import os
from functools import partial
from multiprocessing import get_context

import pytest

from boxgirder.errors import Fault, InputError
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
