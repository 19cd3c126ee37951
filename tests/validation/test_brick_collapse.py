"""Two boxes that collapse, against the bricks of `python -m studies.brick_collapse`, which printed these factors."""

import pytest

from fem.collapse.search import search_collapse
from girdercheck.planning.solving import collapse_verification
from girdercheck.rules.registry import rules_of
from tests.support import box, on_both_webs, patch, section

SOURCE = "CalculiX bricks, collapse"
BOXES = {
    "box in bending": (3600, section(300, 300, 5, 6), on_both_webs(1800, 147, (1200, 6), 1e5), 1.5, 1.3599),
    "box under a wheel": (1200, section(500, 300, 10, 4), [patch(600, 148, (100, 4), 1e5)], 2.4, 1.6892),
}


@pytest.mark.slow
@pytest.mark.parametrize("name", BOXES)
def test_the_collapse_factor(benchmark, name):
    length, plates, loads, imperfection, by_bricks = BOXES[name]
    case = box(plates, {"girder.length": length, "loads": loads, "collapse": {"imperfection": imperfection}})
    (found,) = search_collapse(collapse_verification(rules_of(case)))[0].loads
    benchmark(name, by_bricks, found.factor.value, 0.06)
