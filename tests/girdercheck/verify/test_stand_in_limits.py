"""One FE search serves any value of the written limits."""

import pytest

from girdercheck import make_case
from girdercheck.planning.solving import solve_case
from girdercheck.rules.registry import rules_of
from girdercheck.summary import Sizing
from girdercheck.verify.conclusion import conclude
from tests.support import box, crane, failing, formulas_of, on_both_webs

LIMITS = {"stress": 200, "local_stress": 340, "deflection": 20, "buckling_factor": 2}
BEAM = box({"loads": on_both_webs(4000, 146, (300, 8), 1e5), "limits": LIMITS, "factored": True})
# F L/4 over W, and F L³/48EI + F L/4GA.
INERTIA = (300 * 600**3 - 284 * 576**3) / 12
STRESS = 2e5 * 8000 / 4 / (INERTIA / 300)
DEFLECTION = 2e5 * 8000**3 / (48 * 210e3 * INERTIA) + 2e5 * 8000 / (4 * 210e3 / 2.6 * 2 * 588 * 8)
OVERHANG = {"girder.supports_at": [0, 6000], "girder.diaphragms": {"at": [6000, 8000], "thickness": 10}}


@pytest.fixture(scope="module")
def solved():
    return {"shell": solve_case(rules_of(BEAM), "shell").result}


def judged(case, solved):
    return conclude("case", case, Sizing(), formulas_of(case), solved, {}, "", {})


@pytest.mark.parametrize(
    ("key", "limit", "check", "value"),
    [
        ("deflection", 0.9 * DEFLECTION, "fe_deflection_vertical", DEFLECTION),
        ("deflection", 1.1 * DEFLECTION, "fe_deflection_vertical", DEFLECTION),
        ("stress", 0.9 * STRESS, "fe_stress", STRESS),
        ("stress", 1.2 * STRESS, "fe_stress", STRESS),
    ],
)
def test_a_stored_search_is_judged_by_the_new_limit(solved, key, limit, check, value):
    case = make_case(BEAM, {f"limits.{key}": limit})
    assert stand_in_limits(case) == stand_in_limits(BEAM)
    summary = judged(case, solved)
    found = summary.checks[check]
    assert (found.limit, found.value) == (pytest.approx(limit), pytest.approx(value, rel=0.08))
    assert max(found.along[1]) == pytest.approx(found.inputs["FE value"] / limit, abs=1e-3)
    assert (check in failing(summary), summary.design) == ((True, "fail") if limit < value else (False, "pass"))


def test_a_share_of_the_span_is_the_same_limit_as_its_length(solved):
    shares = judged(make_case(BEAM, {"limits.deflection": "L/400"}), solved).checks["fe_deflection_vertical"]
    assert shares.utilisation == pytest.approx(judged(BEAM, solved).checks["fe_deflection_vertical"].utilisation)


def test_the_buckling_factor_is_held_to_the_real_limit(solved):
    found = judged(make_case(BEAM, {"limits.buckling_factor": 4.5}), solved).checks["fe_buckling_as_written"]
    assert (found.limit, found.utilisation) == (4.5, pytest.approx(4.5 / found.value))


def test_a_tight_limit_on_an_overhang_keeps_its_ratio_to_that_of_the_span():
    limits = with_stand_ins(box(OVERHANG, {"limits": {"deflection": 30, "overhang_deflection": 1}})).limits
    assert (limits.deflection / limits.overhang_deflection, limits.deflection < 30) == (pytest.approx(30), True)


def test_a_limit_on_a_cranes_deflection_asks_nothing_new():
    assert stand_in_limits(crane({"limits.deflection": "L/900"})) == stand_in_limits(crane())


@pytest.mark.parametrize(
    ("before", "after"),
    [
        ({"deflection": 20}, {"deflection": 20, "stress": 200}),
        ({"stress": 200}, {"stress": 10}),
        ({"deflection": 20}, {"deflection": 0.5}),
        ({"buckling_factor": 2}, {"buckling_factor": 8}),
        ({"deflection": 20}, {"deflection": "L/300"}),
        ({"deflection": 20, "overhang_deflection": 10}, {"deflection": 20, "overhang_deflection": 5}),
    ],
)
def test_a_limit_that_may_move_the_worst_place_or_needs_more_precision_asks_for_a_new_search(before, after):
    assert stand_in_limits(box(OVERHANG, {"limits": before})) != stand_in_limits(box(OVERHANG, {"limits": after}))
