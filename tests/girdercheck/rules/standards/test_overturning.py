"""Overturning and uplift of bridges and gantries, against moments by hand."""

import pytest

from girdercheck import make_case
from girdercheck.rules.registry import rules_of
from girdercheck.rules.rule_set import Proof
from tests.support import FORMULAS, summary_of

TONNE = 9810
WEIGHT = 7.85e-9 * 9810 * (2 * 300 * 20 + 360 * 10)  # N/mm of the girder
INERTIA = 2 * 300 / 9810  # FEM's, over weight
# Legs at 2 m and 8 m. The hook reaches x = 500, where the far leg has -1/4 of it.
GANTRY = {
    "material": "S355",
    "girder": {
        "length": 8000,
        "supports_at": [2000, 8000],
        "section": {"shape": "i", "height": 400, "width": 300, "top_flange": 20, "bottom_flange": 20, "webs": 10},
    },
    "crane": {
        "layout": "gantry",
        "rules": "fem-1001",
        "girders": 1,
        "capacity": "2 t",
        "trolley": "0.2 t",
        "wheel_base": 400,
        "approach": 500,
        "end_carriage": {"weight": "0.6 t"},
        "leg_height": 3000,
        "bridge_wheel_base": 2000,
    },
}
# At the far leg: what the overhang's weight lifts, and what the span's presses.
OVERHANG, SPAN = WEIGHT * 2000 * 1000 / 6000, WEIGHT * 3000
NO_OVERHANG = {"girder.length": 6000, "girder.supports_at": [0, 6000]}


def check_of(*changes, without=()):
    crane = {key: value for key, value in GANTRY["crane"].items() if key not in without}
    case = make_case(GANTRY | {"crane": crane}, {key: value for each in changes for key, value in each.items()})
    rules = rules_of(case)
    return rules.overturning, [point.text for point in rules.unverified(Proof(), with_fe=True)]


def test_fem_1001_holds_a_gantry_against_its_load_on_the_overhang():
    check, unverified = check_of({"crane.acceleration": "0 m/s2", "crane.leg_height": 1000})
    assert (check.place.case, check.place.x, check.place.trolley, unverified) == ("at rest", 8000, 300, [])
    assert check.value == pytest.approx((OVERHANG + (0.2 + 1.6 * 2) * TONNE / 4) / 2)
    assert check.limit == pytest.approx((SPAN + 0.6 * TONNE) / 2)


def test_the_eurocode_takes_tipping_and_holding_weights_apart():
    rules = {"crane.rules": "eurocode-3", "crane.dynamic_factor": 1.2, "crane.travel_speed": "0 m/s"}
    check, _ = check_of(rules, {"crane.braking_factor": 0.1, "crane.lateral_factor": 0})
    lifting = 1.05 * (OVERHANG + 0.2 * TONNE / 4) + 1.35 * 1.2 * 2 * TONNE / 4
    braking = 1.35 * 0.1 * 2.2 * TONNE * 3000 / 6000
    assert (check.place.case, check.value) == ("group 1", pytest.approx((lifting + braking) / 2))
    assert check.limit == pytest.approx(0.95 * (SPAN + 0.6 * TONNE) / 2)


def test_a_test_load_above_the_factor_for_rest_governs():
    check, _ = check_of({"crane.dynamic_factor": 1.5, "crane.lateral_factor": 0, "crane.braking_factor": 0})
    assert check.place.case == "test load"
    assert check.value == pytest.approx((OVERHANG + (0.2 + 1.2 * 1.5 * 2) * TONNE / 4) / 2)


def test_a_storm_tips_an_empty_gantry_across_its_girder():
    wind = {"storm": "1000 Pa", "force_coefficient": 2, "trolley_area": "1 m2", "leg_area": "3 m2"}
    check, _ = check_of(NO_OVERHANG, {"crane.wind": wind, "crane.approach": 3000})
    moment = 1.2 * (2 * 0.4 * 3 * 1000 * 3200 + 1000 / 2 * 3000 + 3 * 1000 * 1500)
    assert (check.place.case, check.value) == ("storm", pytest.approx(moment / 2000))
    assert check.limit == pytest.approx((SPAN + 0.7 * TONNE) / 2)


def test_a_fast_gantry_lifts_its_rear_wheels_at_the_buffer_with_an_empty_hook():
    check, _ = check_of(NO_OVERHANG, {"crane.travel_speed": "1 m/s", "crane.approach": 3000})
    moment = 700**2 / (9810 * 100) * (SPAN * 3200 + 0.6 * TONNE * 1500 + 0.1 * TONNE * 3000)
    assert (check.place.case, check.value) == ("buffer, empty hook", pytest.approx(moment / 2000))
    assert check.utilisation > 1


def test_two_girders_and_a_trolley_on_top_stand_higher_and_weigh_more():
    """The load is light, so it swings no more than the structure."""
    check, _ = check_of(NO_OVERHANG, {"crane.girders": 2, "crane.approach": 3000, "crane.capacity": "1 t"})
    moment = INERTIA * (2 * SPAN * 3200 + 0.6 * TONNE * 1500 + 0.6 * TONNE * (3400 + 200))
    assert (check.place.case, check.value) == ("in motion", pytest.approx(moment / 2000))
    assert check.limit == pytest.approx((2 * SPAN + 1.2 * TONNE) / 2)


def test_a_rail_beside_the_centre_of_a_single_girder_tips_it():
    box = {"height": 400, "width": 600, "web_spacing": 500, "top_flange": 10, "bottom_flange": 10, "webs": 8}
    still = {"crane.lateral_factor": 0, "crane.braking_factor": 0, "crane.approach": 3000, "crane.surface": "top"}
    check, _ = check_of(NO_OVERHANG, still, {"girder.section": box})
    assert check.value == pytest.approx((0.2 + 1.6 * 2) * TONNE / 2 * 250 / 2000)


def test_a_load_in_one_span_lifts_the_far_end_of_the_next():
    """By 0.0962 of itself. Of a span's weight that end has 7/16, and of the other's -1/16."""
    spans = {"girder.length": 40000, "girder.supports_at": [0, 20000, 40000], "crane.wheel_base": []}
    check, _ = check_of(spans, {"crane.capacity": "20 t", "crane.lateral_factor": 0, "crane.braking_factor": 0})
    assert 2 * check.value == pytest.approx(WEIGHT * 20000 / 16 + 0.0962 * (0.2 + 1.6 * 20) * TONNE, rel=0.01)
    assert 2 * check.limit == pytest.approx(WEIGHT * 20000 * 7 / 16 + 0.6 * TONNE, rel=0.01)


def test_a_dropped_load_lifts_a_light_bridge():
    magnet = {"crane.rules": "eurocode-3", "crane.lifts_with": "magnet", "crane.approach": 3000}
    check, _ = check_of(NO_OVERHANG, magnet, {"crane.lateral_factor": 0, "crane.braking_factor": 0})
    assert (check.place.case, check.value) == ("group 2", pytest.approx(1.35 * 2 * TONNE / 2 / 2))


def test_counter_rollers_hold_a_corner_down():
    free, held = (check_of({"crane.hold_down": force, "crane.capacity": "3 t"})[0] for force in ("0 kN", "5 kN"))
    assert held.limit == pytest.approx(free.limit + 5000)
    assert held.utilisation < 1 < free.utilisation


def test_sizes_that_are_not_given_are_asked_for_only_where_they_decide():
    unknown = ("leg_height", "bridge_wheel_base")
    stable, unverified = check_of(NO_OVERHANG, without=unknown)
    assert (stable.utilisation < 1, unverified) == (True, [])
    tipping, unverified = check_of({"crane.capacity": "5 t"}, without=unknown)
    assert (tipping.utilisation > 1, unverified) == (True, [])
    undecided, (gap,) = check_of(NO_OVERHANG, {"crane.wind": True}, without=unknown)
    assert undecided is None
    assert "'crane.leg_height' and 'crane.bridge_wheel_base'" in gap


def test_a_monorail_is_bolted_and_its_support_is_told_what_to_hold_down():
    crane = {key: GANTRY["crane"][key] for key in ("capacity", "trolley", "wheel_base", "approach", "rules")}
    crane |= {"layout": "monorail", "lateral_factor": 0, "braking_factor": 0, "duty_factor": 1}
    summary = summary_of(GANTRY | {"crane": crane}, FORMULAS)
    assert "overturning" not in summary.checks
    assert summary.reactions[1].vertical[0] == pytest.approx(SPAN - OVERHANG - (0.2 + 1.4 * 2) * TONNE / 4, rel=0.01)


@pytest.mark.slow
def test_a_gantry_that_tips_over_fails():
    summary = summary_of(GANTRY, FORMULAS | {"crane.capacity": "3 t"})
    assert (summary.design, summary.checks["overturning"].utilisation > 1) == ("fail", True)
