"""Checks from the case file to the summary, against calculations by hand."""

from math import sqrt

import pytest

from tests.girdercheck.rules.standards.girders import (
    BEAM,
    CRANE,
    FLANGE_MOMENT,
    GAMMA_Q,
    INERTIA,
    SPAN,
    UNLOADED,
    WHEEL,
    proved,
    step,
    weightless,
)
from tests.support import on_both_webs, patch, section

MOMENT, SHEAR = WHEEL * (SPAN / 4 - 100 / 8), WHEEL / 2
NO_HORIZONTAL_FORCES = {f"crane.{key}": 0 for key in ("lateral_factor", "braking_factor", "skewing_factor")}


def test_bending_and_shear_of_a_stocky_beam():
    checks = weightless().checks
    assert checks["section_stress"].value == pytest.approx(GAMMA_Q * MOMENT * 300 / INERTIA, rel=0.01)
    assert checks["section_stress"].limit == 355
    first_moment = FLANGE_MOMENT + 10 * 280**2 / 2
    assert checks["shear_and_torsion"].value == pytest.approx(GAMMA_Q * SHEAR * first_moment / (INERTIA * 10), rel=0.01)
    assert checks["shear_and_torsion"].limit == pytest.approx(355 / sqrt(3))


def test_a_slender_flange_loses_its_middle():
    """The compressed flange of a box has 790 mm of 8 mm plate between its webs, which are stocky."""
    slender = section(400, 810, 8, 10) | {"loads": [{"end_moments": {"left": 1e8, "right": 1e8}}]}
    slenderness = 790 / 8 / (28.4 * sqrt(235 / 355) * 2)
    lost = (1 - (slenderness - 0.22) / slenderness**2) * 790 * 8
    area = 2 * 810 * 8 + 2 * 384 * 10 - lost
    shift = lost * 196 / area
    inertia = (810 * 400**3 - 790 * 384**3) / 12 - lost * 196**2 - area * shift**2
    check, shear_lag = weightless(slender).checks["section_stress"], 1 / (1 + 6.4 * (400 / SPAN) ** 2)
    assert check.value == pytest.approx(GAMMA_Q * 1e8 * (200 + shift) / inertia / shear_lag, rel=0.02)


def test_torque_flows_round_a_box_as_bredt_says():
    twisted = section(400, 400, 10, 10) | {
        "girder.diaphragms": {"spacing": 750, "thickness": 20},
        "loads": [patch(SPAN / 2, side * 195, (100, 10), side * WHEEL) for side in (-1, 1)],
    }
    check = weightless(twisted).checks["shear_and_torsion"]
    assert abs(step(check, "τ_t")) == pytest.approx(GAMMA_Q * WHEEL * 390 / 2 / (2 * 390**2 * 10), rel=0.01)


def test_shear_buckling_of_a_slender_web():
    checks = weightless({"girder.section.webs": 5, "girder.diaphragms": {"spacing": 1500, "thickness": 15}}).checks
    slenderness = 0.76 * sqrt(355 / ((5.34 + 4 * (580 / 1500) ** 2) * 189_800 * (5 / 580) ** 2))
    assert checks["shear_buckling"].limit == pytest.approx(
        0.83 / slenderness * 355 * 580 * 5 / (sqrt(3) * 1.1), rel=1e-3
    )
    assert checks["shear_buckling"].value == pytest.approx(GAMMA_Q * SHEAR, rel=0.01)


def test_the_fillets_of_a_web_carry_its_shear_flow():
    welds = {"girder.welds": {"top": "full-penetration", "bottom": {"throat": 3, "sides": 1}}}
    check = weightless(welds, {"loads": [{"point": {"x": 600, "force": WHEEL, "length": 400}}]}).checks["web_weld"]
    assert "bottom flange" in check.place.plate
    assert check.value == pytest.approx(sqrt(3) * GAMMA_Q * 0.9 * WHEEL * FLANGE_MOMENT / (INERTIA * 3), rel=0.02)
    assert check.limit == pytest.approx(470 / (0.9 * 1.25))


def test_a_rail_spreads_its_wheel():
    check = weightless({"girder.rail": "A65", "loads": [{"point": {"x": 3000, "force": WHEEL, "length": 5}}]})
    length = 3.25 * ((319e4 + 270 * 20**3 / 12) / 10) ** (1 / 3)
    assert step(check.checks["web_under_load"], "σ_oz") == pytest.approx(-GAMMA_Q * WHEEL / (length * 10), rel=0.02)


def test_a_bearing_stiffener_is_a_strut_with_the_web_on_one_side():
    check = weightless({"girder.diaphragms.thickness": 20}).checks["bearing_stiffener"]
    area = 290 * 20 + (15 * sqrt(235 / 355) * 10 + 20) * 10
    assert check.value == pytest.approx(GAMMA_Q * SHEAR)
    assert check.limit == pytest.approx(area * 355 / 1.1, rel=0.01)


@pytest.mark.parametrize(
    ("duty", "equivalent_cycles"),
    [({"cycles": 2e6}, 2e6), ({"cycles": 2e6, "spectrum": "Q2"}, 5e5), ("S4", 2.5e5), ("A5", 1.25e5)],
)
def test_fatigue_of_a_flange_and_its_weld_in_even_bending(duty, equivalent_cycles):
    checks = proved(BEAM, {"duty": duty, "loads": [{"end_moments": {"left": 2e8, "right": 2e8}}]}).checks
    at_two_million = 1.35 * 2e8 / INERTIA * (equivalent_cycles / 2e6) ** (1 / 3)
    assert checks["fatigue_flange"].utilisation == pytest.approx(at_two_million * 300 / 125, rel=0.005)
    assert 280 / 100 <= checks["fatigue_web_weld"].utilisation / at_two_million <= 291 / 100


def test_a_permanent_load_does_no_damage_and_two_opposed_ones_add_their_ranges():
    def damage(load_cases, **duty):
        moments = {name: [{"end_moments": {"left": size, "right": size}}] for name, size in load_cases.items()}
        return proved(UNLOADED, {"load_cases": moments, "duty": {"cycles": 2e6, **duty}}).checks["fatigue_flange"].value

    alone = 1.35 * 1e8 * 300 / INERTIA / 125
    assert damage({"live": 1e8, "dead": 2e8}, permanent=["dead"]) == pytest.approx(alone, rel=0.005)
    assert damage({"down": 1e8, "up": -1e8}) == pytest.approx(2 * alone, rel=0.005)


def test_case_one_of_fem_1001():
    """Group A5 has γc = 1.11, and 0.5 m/s gives ψ = 1.3. Each of two girders has two wheels."""
    summary = proved(CRANE, NO_HORIZONTAL_FORCES, {"crane.hoist_speed": "0.5 m/s", "duty": "A5"})
    wheel, weight = (1e4 + 1.3 * 1e5) / 4, summary.mass * 9810
    check = summary.checks["section_stress"]
    x, wheels = check.place.x, (check.place.trolley, check.place.trolley + 1000)
    of_the_wheels = sum(wheel * min(x, at) * (SPAN - max(x, at)) / SPAN for at in wheels)
    moment = 1.11 * (of_the_wheels + weight * x * (SPAN - x) / (2 * SPAN))
    assert of_the_wheels == pytest.approx(2 * wheel * (SPAN - 500) ** 2 / (4 * SPAN), rel=0.04)
    inertia = (400 * 600**3 - 384 * 576**3) / 12
    assert step(check, "σ_y") == pytest.approx(moment * 300 / inertia, rel=0.015)
    assert check.limit == pytest.approx(235 / 1.5)
    assert check.place.case.startswith("case I")


def test_fem_1001_holds_a_steel_of_high_yield_ratio_to_less():
    check = proved(CRANE, NO_HORIZONTAL_FORCES, {"material": {"yield_strength": 690, "tensile_strength": 770}})
    assert check.checks["section_stress"].limit == pytest.approx((690 + 770) / 870 * 240)


def test_a_box_under_two_patches_has_half_of_them_on_each_web():
    loaded = section(600, 300, 20, 10) | {"loads": on_both_webs(SPAN / 2, 145, (100, 10), WHEEL)}
    assert weightless(loaded).checks["patch_loading"].value == pytest.approx(GAMMA_Q * WHEEL)
