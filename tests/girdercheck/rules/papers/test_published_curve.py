"""The warning about the buckling curve that is recalled for the published EN 13001-3-1."""

import pytest

from girdercheck.rules.papers.published_curve import published_reduction
from girdercheck.rules.registry import rules_of
from tests.support import FORMULAS, crane, section


def test_the_curve():
    assert list(map(published_reduction, (0.6, 0.8, 1, 1.5, 2))) == pytest.approx(
        [1, 0.932, 0.797, 0.444, 0.25], abs=1e-3
    )


@pytest.mark.parametrize(("flanges", "is_warned"), [(6, True), (14, False)])
def test_a_slender_flange_is_warned_of(flanges, is_warned):
    """With 6 mm, λ is 1.7 and the curve allows a third of fy/γm, some 70 MPa. More than 80 act."""
    case = crane(FORMULAS, section(800, 640, flanges, 6, web_spacing=600))
    warnings = [text for text in rules_of(case).warnings() if "lower buckling curve" in text]
    assert ["the top flange" in text for text in warnings] == ([True] if is_warned else [])
