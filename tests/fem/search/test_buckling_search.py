"""The short search for the least buckling factor, against a trial of every position in every combination."""

import pytest

from fem.computing.progress import silent
from fem.results.buckling import rough_buckles
from fem.search.buckling import buckling_search, screen_moving_loads, screening_model
from girdermodel.demands.effects import Effect
from tests.support import box, section, verification_of

OVERHUNG = section(500, 300, 12, 6, web_spacing=240, bottom_flange=10) | {
    "girder.length": 5000,
    "girder.supports_at": [0, 4000],
    "girder.diaphragms": {"spacing": 1000, "thickness": 8},
    "loads": [],
}
RUNWAY = {"layout": "runway", "capacity": "5 t", "trolley": "0.5 t", "bridge": "3 t", "bridge_span": 12000}


def least_factor(rules, rail_y, tries_all=False):
    rail = {"width": 50, "height": 40, "y": rail_y, "fixing": "clipped", "eccentricity": 8}
    verification = verification_of(
        box(OVERHUNG, {"girder.rail": rail, "crane": RUNWAY | {"rules": rules, "wheel_base": 1500}})
    )
    model, moving_loads = screening_model(verification), verification.load_cases[0].moving_loads
    if not tries_all:
        return screen_moving_loads(model, moving_loads)[0].mode.factor
    every = [
        each.loads for moving_load in moving_loads for each in moving_load.load_positions(moving_load.for_buckling())
    ]
    return min(mode.factor for mode in rough_buckles(model, every) if mode)


@pytest.mark.slow
@pytest.mark.parametrize("rules", ["eurocode-3", "fem-1001"])
def test_it_finds_the_bay_that_is_worst_with_the_lateral_forces_the_other_way(rules):
    """One way the bay before the support is worst, and the other way one in the span, by a tenth less."""
    least = least_factor(rules, -120, tries_all=True)
    assert [least_factor(rules, y) for y in (-120, 120)] == pytest.approx([least, least], rel=0.01)


SHORT = section(400, 250, 10, 4) | {"girder.length": 2400, "girder.diaphragms": {"spacing": 1200, "thickness": 8}}


@pytest.mark.slow
@pytest.mark.parametrize(
    ("static_test", "limits"),
    [(2.5, {"buckling_factor": 1.35}), (1.4, {"buckling_factor": 1.35, "ordinary:buckling_factor": 1.5})],
)
def test_fems_test_loads_need_less_margin_and_do_not_hide_the_working_loads(static_test, limits):
    """Case I has 1.08 × 1.15 of the hook load. Against 1.5, that is 0.99 of the usual test load against 1.35."""
    crane = {"capacity": "5 t", "trolley": "0.2 t", "wheel_base": 800, "duty_factor": 1.08}
    case = box(SHORT, {"loads": [], "crane": crane, "fem_1001.static_test": static_test})
    found = buckling_search(verification_of(case), silent).limits
    assert found == {name: {Effect.BUCKLING: limit} for name, limit in limits.items()}


def test_of_many_factored_load_cases_only_those_that_may_govern_are_refined():
    lines = {name: [{"line": {"load": load}}] for name, load in {"heavy": 100, "light": 10, "lifting": -60}.items()}
    search = buckling_search(
        verification_of(box(SHORT, {"loads": [], "load_cases": lines, "rules": "eurocode-3"})), silent
    )
    assert {name.removesuffix(" (light)") for name in search.comparison.cases} == {
        "heavy factored",
        "heavy + light factored",
    }
