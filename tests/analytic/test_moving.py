"""Trains and cranes, against statics by hand."""

import numpy as np
import pytest

from analytic.plates.wheels import effective_length, effective_length_of_a_contact, flange_coefficients
from tests.support import FORMULAS, box, crane, section, summary_of

TONNE, L = 9810, 8000
INERTIA, WEIGHT = (300 * 600**3 - 284 * 576**3) / 12, 7.85e-9 * 9810 * (300 * 600 - 284 * 576)
# Without a horizontal force or a factor, and with a test load no heavier than the rated one.
STEADY = {"rules": "fem-1001", "lateral_factor": 0, "braking_factor": 0, "skewing_factor": 0}
UNFACTORED = STEADY | {"dynamic_factor": 1, "duty_factor": 1}
RATED_TEST = {"fem_1001": {"dynamic_test": 1, "static_test": 1}}
RUNWAY = {"layout": "runway", "capacity": "10 t", "trolley": "2 t", "bridge": "6 t", "bridge_span": 12000}


def train(*wheels, **more):
    return {"loads": [{"train": {"wheels": [{"at": at, "force": force} for at, force in wheels], **more}}]}


def bridge(**more):
    given = {"layout": "double-girder", "capacity": "10 t", "trolley": "2 t", "wheel_base": 2000}
    return {"loads": [], "crane": given | more}


def envelope(summary, name):
    curve = summary.envelopes[name]["analytic"]
    return min(curve.lowest), max(curve.highest)


@pytest.mark.parametrize(("base", "moment"), [(2000, 2 * (L / 2 - 500) ** 2 / L), (6000, L / 4)])
def test_two_equal_wheels_or_one_alone_give_the_largest_moment(base, moment):
    wheels = train((0, 1e5), (base, 1e5))
    stress = summary_of(box(wheels, {"limits.stress": 300}), FORMULAS).checks["stress"]
    assert stress.value == pytest.approx(1e5 * moment * 300 / INERTIA, rel=0.005)
    found = summary_of(box(wheels), FORMULAS)
    assert envelope(found, "moment") == pytest.approx((0, 1e5 * moment), abs=0.01 * 1e5 * moment)
    assert envelope(found, "shear")[1] == pytest.approx(1e5 * (2 - base / L), rel=0.015)
    assert found.reactions[0].vertical[1] == pytest.approx(1e5 * (2 - base / L), rel=0.015)


def test_one_wheel_on_two_spans():
    """0.2074 F L and 0.0962 F L; the far support must hold the girder down."""
    spans = {"girder.length": 40000, "girder.supports_at": [0, 20000, 40000]}
    found = summary_of(box(spans, train((0, 1e4))), FORMULAS)
    assert envelope(found, "moment") == pytest.approx((-0.0962 * 2e8, 0.2074 * 2e8), rel=0.01)
    assert found.reactions[0].vertical[0] == pytest.approx(-962, rel=0.01)


def test_travel_and_reversal_decide_what_reaches_a_support():
    def largest(**more):
        found = summary_of(box(train((0, 1e5), (1000, 1e4), travel=[2000, 7000], **more)), FORMULAS)
        return [reaction.vertical[1] for reaction in found.reactions]

    assert largest() == pytest.approx([1e5 * 6 / 8 + 1e4 * 5 / 8, 1e5 * 6 / 8 + 1e4 * 7 / 8])
    assert largest(reversible=True)[1] == pytest.approx(1e5 * 7 / 8 + 1e4 * 6 / 8)


def test_a_combination_checks_strength_and_deflection_under_their_own_factors():
    cases = {"loads": [], "load_cases": {"dead": [{"line": {"load": 10}}], "live": [{"line": {"load": 20}}]}}
    combinations = {
        "ULS": {"factors": {"dead": 1.35, "live": 1.5}, "check": "strength"},
        "SLS": {"factors": {"live": 1}, "check": "deflection"},
    }
    checks = summary_of(box(cases, {"combinations": combinations, "limits.deflection": 20}), FORMULAS).checks
    assert checks["stress"].value == pytest.approx((43.5 + 1.35 * WEIGHT) * L**2 / 8 * 300 / INERTIA, rel=1e-3)
    deflection = 5 * 20 * L**4 / (384 * 210e3 * INERTIA) + 20 * L**2 / (8 * 210e3 / 2.6 * 2 * 588 * 8)
    assert checks["deflection_vertical"].value == pytest.approx(deflection, rel=0.01)
    assert (checks["stress"].place.case, checks["deflection_vertical"].place.case) == ("ULS factored", "SLS")


@pytest.mark.parametrize("check", ["strength", "deflection"])
def test_a_load_case_escapes_no_check_through_a_combination(check):
    only = {"combinations": {"light": {"factors": {"loads": 0.1}, "check": check}}, "limits.deflection": 20}
    checks = summary_of(box(only), FORMULAS).checks
    key, case = ("stress", "loads factored") if check == "deflection" else ("deflection_vertical", "loads")
    assert checks[key].place.case == case


def test_wheel_loads_and_camber_of_a_bridge():
    found = summary_of(box(bridge(approach=[1500, 2000], end_carriage={"weight": "1 t", "wheels": 2})), FORMULAS)
    dead = WEIGHT * L + TONNE
    for load, shares in zip(found.end_carriages, ((2 / 8, 6.5 / 8), (1.5 / 8, 6 / 8)), strict=True):
        assert load.wheel == pytest.approx((dead + 12 * TONNE * np.array(shares)) / 2, rel=1e-3)
    (camber,), rigidity, shear = found.camber, 210e3 * INERTIA, 210e3 / 2.6 * 2 * 588 * 8
    live = 3 * TONNE * (3000 * (3 * L**2 - 4 * 3000**2) / (24 * rigidity) + 3000 / shear)
    own = WEIGHT * (5 * L**4 / (384 * rigidity) + L**2 / (8 * shear))
    assert (camber.x, camber.camber) == pytest.approx((L / 2, own + live / 2), rel=0.01)


def test_four_wheels_share_a_trolley_with_every_factor():
    factors = STEADY | {"dynamic_factor": 1.3, "duty_factor": 1.1, "trolley_skewing_factor": 0}
    found = summary_of(box(bridge(wheel_base=[500, 1000, 500], **factors), RATED_TEST), FORMULAS)
    # With the second wheel 250 mm short of midspan.
    wheels = 1.1 * (13 + 2) * TONNE / 2 * (3750**2 / L - 500 / 4)
    assert envelope(found, "moment")[1] == pytest.approx(wheels + 1.1 * WEIGHT * L**2 / 8, rel=0.005)


def test_a_gantrys_braking_acts_from_the_height_of_its_legs():
    """The wheels push from 3600 above the ground. A rigid leg returns that moment into the girder."""
    factors = UNFACTORED | {"braking_factor": 0.1, "trolley_skewing_factor": 0}
    gantry = bridge(layout="gantry", girders=2, wheel_base=[], approach=L / 2, leg_height=3000, **factors)
    found = summary_of(box(gantry, {"girder.supports_at": [0, L]}, RATED_TEST), FORMULAS)
    wheel, own = 6 * TONNE, WEIGHT * L / 2
    shift = 0.1 * wheel * 3600 / L
    assert found.reactions[0].vertical == pytest.approx((own + wheel / 2 - shift, own + wheel / 2 + shift), rel=1e-3)
    # Midspan has half of the leg's moment, whose lever reaches up to the centroid.
    assert envelope(found, "moment")[1] == pytest.approx((wheel + own) * L / 4 + 0.1 * wheel * 3300 / 2, rel=0.005)


def test_a_runway_takes_half_the_bridge_and_the_hook_by_the_lever_rule():
    given = RUNWAY | UNFACTORED | {"approach": 1000, "wheel_base": 3000}
    wheel = (3 + 12 * 11 / 12) * TONNE / 2
    one, two = (
        summary_of(box({"loads": [], "crane": given | more}, RATED_TEST), FORMULAS).reactions[0].vertical[1]
        - WEIGHT * L / 2
        for more in ({}, {"cranes": 2, "gap": 1000})
    )
    assert (one, two) == pytest.approx((wheel * (1 + 5 / 8), wheel * (1 + 7 / 8 + 4 / 8)), rel=0.015)


@pytest.mark.slow
def test_two_cranes_apart_hog_a_support_more_than_buffer_to_buffer():
    """Each at 0.577 L from an end gives 2 × 0.0962 F L."""
    given = RUNWAY | UNFACTORED | {"wheel_base": [], "cranes": 2, "gap": 500}
    spans = {"girder.length": 40000, "girder.supports_at": [0, 20000, 40000], "loads": [], "crane": given}
    hogging = 2 * 0.0962 * 15 * TONNE * 20000 + WEIGHT * 20000**2 / 8
    assert envelope(summary_of(box(spans, RATED_TEST), FORMULAS), "moment")[0] == pytest.approx(-hogging, rel=0.01)


@pytest.mark.parametrize(("base", "arm"), [(2200, (5000 - 1100) ** 2 / 20000), (4000, 5000 / 8)])
def test_the_papers_rules_take_any_wheel_base_that_fits(base, arm):
    def strength(capacity):
        given = {
            "rules": "savkovic-2013",
            "capacity": capacity,
            "trolley": "1 t",
            "wheel_base": base,
            "cab": "0 t",
            "lateral_factor": 1e-9,
        }
        case = crane({"girder.length": 5000, "crane": given}, section(600, 300, 12, 8), {"girder.stiffeners": []})
        return summary_of(case, FORMULAS).checks["strength"].value

    assert strength("20 t") - strength("10 t") == pytest.approx(1.05 * 1.15 * 5 * TONNE * arm * 300 / INERTIA, rel=1e-3)


def test_biots_integral_returns_the_eurocodes_length_for_a_point_and_the_contacts_for_a_long_one():
    assert effective_length_of_a_contact(3e6, 10, 0.1) == pytest.approx(effective_length(3e6, 10), rel=0.01)
    assert effective_length_of_a_contact(3e6, 10, 800) == pytest.approx(800, rel=0.05)


def test_the_flange_coefficients_at_a_tenth():
    """EN 1993-6, table 5.3, rounds them to 0.2, 2.3, 2.2 and -1.9, 0.6, 0."""
    assert flange_coefficients(0.1) == pytest.approx(np.array([[0.2, -1.9], [2.3, 0.6], [2.2, 0]]), abs=0.06)
