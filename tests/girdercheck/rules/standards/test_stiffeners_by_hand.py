"""Stiffeners and the rules on proportions, from the case file to the summary, against calculations by hand."""

from math import pi, sqrt

import pytest

from tests.girdercheck.rules.standards.girders import (
    GAMMA_Q,
    INERTIA,
    SPAN,
    WHEEL,
    E,
    G,
    column_curve,
    euler_stress,
    even_bending,
    point_load,
    step,
    weightless,
)
from tests.support import section

EPSILON = sqrt(235 / 355)
BOX = section(600, 400, 12, 8) | {"girder.diaphragms": {"spacing": 2000, "thickness": 10}}
BOX_INERTIA = (400 * 600**3 - 384 * 576**3) / 12
SLENDER = section(1000, 300, 20, 5, shape="i") | {"girder.diaphragms": {"spacing": 1000, "thickness": 12}}
SLENDER_INERTIA = (300 * 1000**3 - 295 * 960**3) / 12


def test_an_end_stiffener_twists_under_its_share_of_the_reaction():
    check = weightless({"girder.diaphragms.thickness": 10}).checks["stiffener_torsion"]
    area = 290 * 10 + (15 * EPSILON * 10 + 10) * 10
    torsion, polar = 145 * 10**3 / 3, 145**3 * 10 / 3 + 145 * 10**3 / 12
    assert check.value == pytest.approx(GAMMA_Q * WHEEL / 2 / area, rel=0.01)
    assert check.limit == pytest.approx(E * torsion / (5.3 * polar) / 1.1, rel=0.01)


def test_a_flat_on_a_web_twists_under_the_stress_at_its_level():
    flat = {"girder.stiffeners": [{"below_top": 150, "width": 100, "thickness": 6}]}
    check = weightless(BOX, flat, even_bending(2e8)).checks["stiffener_torsion"]
    bars, area = 2 * 100 * 6, 400 * 600 - 384 * 576
    rise = bars * 150 / (area + bars)
    inertia = BOX_INERTIA + bars * 150**2 - (area + bars) * rise**2
    assert check.value == pytest.approx(GAMMA_Q * 2e8 * (150 - rise) / inertia, rel=0.01)
    assert check.limit == pytest.approx(E * (6 / 100) ** 2 / 5.3 / 1.1, rel=0.01)


def test_a_stiffener_in_tension_does_not_twist():
    flat = {"girder.stiffeners": [{"below_top": 150, "width": 100, "thickness": 4}]}
    assert weightless(BOX, flat, even_bending(-2e8)).checks["stiffener_torsion"].utilisation == 0


def test_an_angle_is_held_by_its_warping_and_by_the_flange():
    """L 80 × 50 × 6 in the middle of a 12 mm flange, with strips of 196 mm to the webs."""
    angle = {"girder.stiffeners": [{"flange": "top", "width": 80, "thickness": 6, "lip": 50}]}
    summary = weightless(BOX, angle, even_bending(3e8))
    torsion, across = (80 + 44) * 6**3 / 3, 6 * (47**3 - 3**3) / 3
    polar, warping = 6 * 80**3 / 3 + 44 * 6 * 77**2 + across, across * 77**2
    plate, stem = (2 * 2 * E * 12**3 / 10.92 / 196) / 3, 3 * E * 6**3 / 10.92 / 83
    spring = 1 / (1 / plate + 1 / stem)
    assert pi * (E * warping / spring) ** 0.25 < 2000
    critical = (G * torsion + 2 * sqrt(spring * E * warping)) / polar
    assert summary.checks["stiffener_torsion"].limit == pytest.approx(critical / 6 / 1.1, rel=0.01)
    assert summary.design == "pass"


def test_a_rigid_stiffener_is_needed_where_the_web_buckles():
    check = weightless(SLENDER, point_load(4e5)).checks["stiffener_rigidity"]
    assert check.value == pytest.approx(1.5 * 1000**3 * 5**3 / 1000**2, rel=0.01)
    assert check.limit == pytest.approx(12 * 300**3 / 12, rel=0.01)


def test_a_web_far_from_buckling_needs_a_share_of_that_rigidity():
    """In even bending kσ is 23.9."""
    check = weightless({"girder.diaphragms.at": [0, 3000, SPAN]}, even_bending(2e8)).checks["stiffener_rigidity"]
    stress = GAMMA_Q * 2e8 * 280 / INERTIA
    share = stress / (23.9 * euler_stress(10, 580)) / (1 / 1.1 - stress / 355)
    assert check.value == pytest.approx(share * 0.75 * 600 * 10**3, rel=0.01)


def test_a_tension_field_presses_on_the_stiffener_between_two_bays():
    """The ends have no stiffeners, and the load stands beside the one at 1000, whose longer bay has 2/3 of it."""
    stiffeners = {"girder.diaphragms": {"at": [1000], "thickness": 12}}
    check = weightless(SLENDER, stiffeners, point_load(4e5, x=2000)).checks["bearing_stiffener"]
    critical = (5.34 + 4 * (980 / 5000) ** 2) * euler_stress(5, 980) * 980 * 5
    assert check.value == pytest.approx(GAMMA_Q * 4e5 * 2 / 3 - critical / 1.1, rel=0.01)
    area = 2 * 15 * EPSILON * 12 * 12 + (30 * EPSILON * 5 + 12) * 5
    euler = pi**2 * E * 12 * (30 * EPSILON * 12 + 5) ** 3 / 12 / 980**2
    assert check.limit == pytest.approx(column_curve(sqrt(area * 355 / euler), 0.49) * area * 355 / 1.1, rel=0.01)


def test_a_web_that_does_not_buckle_presses_on_no_stiffener():
    check = weightless({"girder.diaphragms.at": [1000]}).checks["bearing_stiffener"]
    assert step(check, "N_ten") == 0


def test_a_flange_presses_into_its_web_with_its_force_times_its_curvature():
    """Basler: Af σ (σ + fy/2)/(E t h/2) is held to the web's stress as a column, π² E/(12 (1 − ν²)) (t/h)²."""
    check = weightless(SLENDER, even_bending(2e8)).checks["flange_induced_buckling"]
    pressure = 300 * 20 * check.limit * (check.limit + 355 / 2) / (E * 5 * 960 / 2)
    assert pressure == pytest.approx(euler_stress(5, 960), rel=0.01)
    stocky = weightless(even_bending(2e8)).checks["flange_induced_buckling"]
    assert stocky.value == pytest.approx(GAMMA_Q * 2e8 * 300 / INERTIA, rel=0.01)


def test_a_web_at_the_standards_limit_holds_its_flange_up_to_yield():
    web = (960 * sqrt(6000 / 960) / (0.55 * E / 355)) ** (2 / 3)
    check = weightless(SLENDER, {"girder.section.webs": web}).checks["flange_induced_buckling"]
    assert check.limit == pytest.approx(355, rel=0.001)


def test_a_slender_web_on_a_bare_support_takes_the_shear_at_which_it_would_count_as_stocky():
    check = weightless(SLENDER, {"girder.diaphragms": None}).checks["shear_at_bare_support"]
    assert 72 / 1.2 * sqrt(235 / (sqrt(3) * 1.1 * check.limit)) == pytest.approx(960 / 5, rel=0.001)
    mean_first_moment = 300 * 20 * 490 + 5 * 960**2 / 12
    assert check.value == pytest.approx(GAMMA_Q * WHEEL / 2 * mean_first_moment / (SLENDER_INERTIA * 5), rel=0.01)
    assert "shear_at_bare_support" not in weightless({"girder.diaphragms": None, "girder.section.webs": 12}).checks


def test_no_rule_on_proportions_heads_the_report_of_a_sound_beam():
    rolled = {"girder.section": "HEB 300", "girder.diaphragms": {"spacing": 2000, "thickness": 12}}
    light, heavy = (weightless(rolled, {"loads": [{"line": {"load": load}}]}) for load in (10, 40))
    assert light.design == heavy.design == "pass"
    for key in ("stiffener_torsion", "stiffener_rigidity", "flange_induced_buckling"):
        assert 3.99 * light.checks[key].utilisation < heavy.checks[key].utilisation
        assert heavy.checks[key].utilisation < heavy.checks["section_stress"].utilisation
