"""The short search for the least buckling factor, against a trial of every position in every combination."""

import pytest

from boxgirder.survey.survey import survey_of
from fem.results.buckling import rough_buckles
from fem.search.buckling import screen_passages, screening_model
from tests.support import box, section

OVERHUNG = section(500, 300, 12, 6, web_spacing=240, bottom_flange=10) | {
    "girder.length": 5000,
    "girder.supports_at": [0, 4000],
    "girder.diaphragms": {"spacing": 1000, "thickness": 8},
    "loads": [],
}
RUNWAY = {"layout": "runway", "capacity": "5 t", "trolley": "0.5 t", "bridge": "3 t", "bridge_span": 12000}


def least_factor(rules, rail_y, tries_all=False):
    rail = {"width": 50, "height": 40, "y": rail_y, "fixing": "clipped", "eccentricity": 8}
    survey = survey_of(box(OVERHUNG, {"girder.rail": rail, "crane": RUNWAY | {"rules": rules, "wheel_base": 1500}}))
    model, passages = screening_model(survey), survey.load_cases[0].passages
    if not tries_all:
        return screen_passages(model, passages)[0].mode.factor
    every = [each.loads for passage in passages for each in passage.situations(passage.for_buckling())]
    return min(mode.factor for mode in rough_buckles(model, every) if mode)


@pytest.mark.slow
@pytest.mark.parametrize("rules", ["eurocode-3", "fem-1001"])
def test_it_finds_the_bay_that_is_worst_with_the_sideways_forces_the_other_way(rules):
    """One way the bay before the support is worst, and the other way one in the span, by a tenth less."""
    least = least_factor(rules, -120, tries_all=True)
    assert [least_factor(rules, y) for y in (-120, 120)] == pytest.approx([least, least], rel=0.01)
