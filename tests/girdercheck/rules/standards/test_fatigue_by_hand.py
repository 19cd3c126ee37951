"""Fatigue by nominal stress, against values worked out by hand.

In class S7 the loads come and go two million times, so a utilisation is γMf Δσ over the category.
"""

from functools import reduce
from math import pi, sqrt, tanh
from operator import or_

import numpy as np
import pytest

from analytic.search.search import FormulaSearch
from girdercheck import make_case
from girdercheck.rules.registry import rules_of
from girdercheck.rules.rule_set import Proof
from girdercheck.rules.standards.fatigue.details import readings_of
from girdercheck.rules.standards.fatigue.histories import nominal_fatigue
from girdercheck.rules.standards.fatigue.hot_spots import hot_spot_bound, twist_cycles
from girdercheck.rules.standards.forces import GirderStations
from girdercheck.rules.standards.governing_checks import GoverningChecks
from girdermodel.fatigue.damage import count_cycles
from girdermodel.geometry.weld_lines import weld_lines_of
from tests.girdercheck.rules.standards.girders import (
    BEAM,
    CRANE,
    INERTIA,
    SPAN,
    E,
    G,
    even_bending,
    point_load,
    proved,
    step,
)
from tests.support import BOX, FORMULAS, haunched, section, verification_of

MOMENT, GAMMA_MF = 1e8, 1.35
BENT = BEAM | even_bending(MOMENT) | {"duty": "S7"}
STEPPED = {"girder.steps": [{"x": 2200, "top_flange": 16, "bottom_flange": 16}]}
# Its trolley weighs next to nothing, so the empty return makes no cycle.
UNDER_FEM = CRANE | {"duty": "A8", "crane.trolley": "10 N", "crane.wheel_base": 100, "girder.diaphragms.spacing": 3000}


def used(key, *changes):
    return proved(*changes).checks[key].utilisation


def case_of(*changes):
    return make_case({key: BOX[key] for key in ("material", "girder")}, reduce(or_, changes, FORMULAS))


def fatigue_alone(*changes):
    """The checks of fatigue without the rest of the proof, which takes long for a crane."""
    rules = rules_of(case_of(*changes))
    search, worst_checks = FormulaSearch(rules.verification), GoverningChecks(rules.requirements, [])
    nominal_fatigue(search, rules.fatigue, rules.fatigue_utilisation, worst_checks, rules.constants.support_length)
    return {check.key: check for check in worst_checks.checks()}


def unverified(*changes):
    case = case_of(*changes)
    return [point.text for point in rules_of(case).unverified(Proof(), with_fe=bool(case.verify.fe_models))]


def with_a_part(area, level, own_inertia):
    """The centroid and inertia of the I section with more steel at that level."""
    centroid = area * level / (area + 17600)
    return centroid, INERTIA + 17600 * centroid**2 + own_inertia + area * (level - centroid) ** 2


def test_the_weld_and_the_free_edge_of_a_stiffener():
    bars = {"girder.stiffeners": [{"below_top": 140, "width": 60, "thickness": 8}]}
    centroid, inertia = with_a_part(2 * 60 * 8, 160, 120 * 8**3 / 12)
    stress = MOMENT * (160 - centroid) / inertia
    assert used("fatigue_stiffener_weld", BENT, bars) == pytest.approx(GAMMA_MF * stress / 100, rel=0.01)
    assert used("fatigue_cut_edge", BENT, bars) == pytest.approx(GAMMA_MF * stress / 125, rel=0.01)


def test_the_root_of_a_rolled_web_under_a_load():
    """HEB 300: flanges of 300 × 19 and a web of 11, whose root is 131 mm from the centre. The load presses evenly."""
    inertia, force = (300 * 300**3 - 289 * 262**3) / 12, 3e4
    rolled = {"rules": "eurocode-3", "duty": "S7", "girder.length": SPAN, "girder.section": "HEB 300"}
    along, across = (MOMENT + force * (SPAN / 4 - 200 / 8)) * 131 / inertia, force / (200 * 11)
    damage = (GAMMA_MF * along / 160) ** 3 + (GAMMA_MF * across / 160) ** 3
    loads = {"loads": even_bending(MOMENT)["loads"] + point_load(force, length=200)["loads"]}
    assert used("fatigue_root_radius", rolled, loads) == pytest.approx(damage ** (1 / 3), rel=0.01)


def test_the_fillets_of_a_welded_rail_under_a_load():
    """The rail and 110 mm of flange spread it over leff = 3.25 (Irf/tw)^⅓."""
    rail = {"girder.rail": {"width": 50, "height": 40, "fixing": "welded", "wear": 0}, "girder.welds.rail": 5}
    centroid, inertia = with_a_part(50 * 40, 320, 50 * 40**3 / 12)
    spreading = 50 * 40**3 / 12 + 110 * 20**3 / 12 + 2000 * 2200 / 4200 * 30**2
    along = 5e4 * (SPAN / 4 - 50 / 8) * (300 - centroid) / inertia
    across = 5e4 / (3.25 * (spreading / 10) ** (1 / 3)) / (2 * 5)
    damage = (GAMMA_MF * along / 100) ** 3 + (GAMMA_MF * across / 36) ** 3
    found = used("fatigue_rail_weld", BENT, rail, point_load(5e4, length=50))
    assert found == pytest.approx(damage ** (1 / 3), rel=0.01)


@pytest.mark.parametrize(("butts", "category"), [("both-sides", 80), (None, 71), ("one-side-unchecked", 36)])
def test_a_butt_joint_between_two_flanges(butts, category):
    """They are flush outside, so their mid-planes are 2 mm apart. The thinner one has the stress."""
    stress = MOMENT * 300 / ((300 * 600**3 - 290 * 568**3) / 12)
    misalignment = 1 + 6 * 2 / 16 * 16**1.5 / (16**1.5 + 20**1.5)
    found = used("fatigue_butt_weld", BENT, STEPPED, {"girder.welds.butts": butts} if butts else {})
    assert found == pytest.approx(GAMMA_MF * misalignment * stress / category, rel=0.01)


@pytest.mark.parametrize(("butts", "basic"), [("both-sides", 63), (None, 45), ("one-side-unchecked", 27)])
def test_a_butt_joint_from_one_side_is_a_worse_notch_case(butts, basic):
    checks = fatigue_alone(UNDER_FEM, STEPPED, {"girder.welds.butts": butts} if butts else {})
    assert step(checks["fatigue_butt_weld"], "σ_w,x") == basic


@pytest.mark.parametrize(("thickness", "throat", "category"), [(35, 5, 80), (35, 6, 71), (60, 8, 63)])
def test_the_legs_of_its_welds_count_in_a_stiffeners_length(thickness, throat, category):
    """From toe to toe it is 49.1, 52.0 and 82.6 mm."""
    stiffener = {"girder.diaphragms": {"at": [3000], "thickness": thickness}, "girder.welds.diaphragms": throat}
    stress = MOMENT * 290 / INERTIA
    assert used("fatigue_diaphragm_weld", BENT, stiffener) == pytest.approx(GAMMA_MF * stress / category, rel=0.01)


def test_a_reaction_presses_through_the_fillets_of_its_bearing_stiffener():
    """At the girder's end the strut is the stiffener, and 15 ε t of web to one side."""
    area = 290 * 15 + (15 + 15 * sqrt(235 / 355) * 10) * 10
    in_the_throats = 1e5 / area * 15 / (2 * 3)
    found = used("fatigue_diaphragm_weld", BENT, point_load(2e5), {"girder.welds.diaphragms": 3})
    assert found == pytest.approx(GAMMA_MF * in_the_throats / 36, rel=0.01)


def test_a_reaction_presses_through_the_fillets_of_a_bare_web():
    """It spreads over the support's 100 mm, and the flange's 20 mm to one side."""
    bare = {"girder.diaphragms": None, "girder.welds": {"top": "full-penetration", "bottom": 3}}
    check = proved(BENT, bare, point_load(4e4)).checks["fatigue_web_weld"]
    assert check.utilisation == pytest.approx(GAMMA_MF * 2e4 / (120 * 2 * 3) / 36, rel=0.01)


def test_full_penetration_in_shear_has_the_limit_of_a_weld():
    """In E8, K0 has 84 MPa and plain metal 120. From zero, each allows 5/3 of that."""
    welds = {"girder.welds": {"top": "full-penetration", "bottom": "full-penetration"}}
    check = fatigue_alone(UNDER_FEM, welds)["fatigue_web_weld"]
    kappa = step(check, "κ_τ")
    assert kappa <= 0
    assert step(check, "τ_a") == pytest.approx(5 * 84 / (3 - 2 * kappa) / sqrt(2), rel=1e-6)


@pytest.mark.parametrize(("cycles", "group"), [(125_000, 4), (130_000, 5), (1_000_000, 7), (4_000_000, 8)])
def test_one_stress_cycle_a_lift_gives_the_component_group_of_the_table(cycles, group):
    """Row P4 of table 2.1.4.4, in columns B3, B4, B6 and B8."""
    check = fatigue_alone(UNDER_FEM, {"duty": {"cycles": cycles}})["fatigue_flange"]
    assert step(check, "E_x") == group


def test_the_bound_on_a_hot_spot_beside_a_stiffener():
    summary = proved(BENT, {"girder.diaphragms.at": [3000]})
    (weld,) = (each for each in summary.welds["analytic"] if "stiffeners to the bottom flange" in each.weld)
    assert weld.hot_spot_bound == pytest.approx(1.5 * GAMMA_MF * MOMENT * 290 / INERTIA / 100, rel=0.01)


@pytest.mark.parametrize(
    ("weld", "per_moment"), [(3, 1 / (3 * 23) / 36), ("full-penetration", 6 / 20**2 / 100)], ids=["throat", "toe"]
)
def test_the_bound_on_an_end_stiffener_that_the_twist_bends(weld, per_moment):
    """Vlasov: an even torque m between forks twists the ends at m/GJ (L/2 − tanh(λL/2)/λ). The couple has no shear."""
    couple = [{"line": {"load": side * 0.5, "y": side * 100}} for side in (-1, 1)]
    changes = {"loads": couple, "girder.diaphragms": {"at": [0, SPAN], "thickness": 20}, "duty": "S7"}
    case = case_of(BEAM, changes, {"girder.welds.diaphragms": weld})
    search = FormulaSearch(verification_of(case))
    stations, fatigue = GirderStations(search, np.array([0.0, SPAN / 2, SPAN]), 100), search.verification.fatigue
    parts, (life,) = fatigue.histories(lambda moving_load: [])
    response = stations.of_parts(parts)
    web = readings_of(stations, response, weld_lines_of(case.girder)[0])[0]
    at_rest = {"across": count_cycles(np.zeros((2, 3)))}
    bound = hot_spot_bound(stations, fatigue, web, at_rest, twist_cycles(stations, response, life))
    torsion, warping = (2 * 300 * 20**3 + 560 * 10**3) / 3, 20 * 300**3 / 12 * 580**2 / 2
    decay = sqrt(G * torsion / (E * warping))
    rate = 100 / (G * torsion) * (SPAN / 2 - tanh(decay * SPAN / 2) / decay)
    moment = 2 * pi * E * 20**3 / (12 * 0.91) / 2 * rate
    assert bound == pytest.approx(GAMMA_MF * moment * per_moment * np.array([1, 0, 1]), rel=0.01)


@pytest.mark.parametrize(
    "diaphragms", [{"opening": {"width": 150, "height": 200, "radius": 40}}, {"short": {"depth": 150}}], ids=str
)
def test_the_formulas_leave_the_edges_of_diaphragms_to_fe(diaphragms):
    found = unverified(CRANE, {"girder.diaphragms": {"spacing": 1500, "thickness": 8} | diaphragms})
    assert any(gap.startswith("Fatigue of the edges") for gap in found)


def test_the_formulas_leave_the_welds_at_a_kink_to_fe():
    straight, kinked = haunched((0, 400), (SPAN, 600)), haunched((0, 400), (1500, 600), (SPAN, 600))
    assert [any("at a kink" in gap for gap in unverified(CRANE, taper)) for taper in (straight, kinked)] == [
        False,
        True,
    ]


@pytest.mark.parametrize(("closed_last", "is_a_gap"), [("top", False), ("bottom", True)])
def test_a_single_fillet_needs_a_rule_only_at_the_flange_that_bends(closed_last, is_a_gap):
    hoist = {
        "rules": "fem-1001",
        "layout": "monorail",
        "capacity": "1 t",
        "trolley": "1 kN",
        "wheel_base": 400,
        "from_edge": 20,
    }
    girder = CRANE | section(500, 400, 16, 6, web_spacing=260) | {"crane": hoist}
    found = unverified(girder, {"girder.welds": {closed_last: {"throat": 4, "sides": 1}}})
    assert any("Weld both sides" in gap for gap in found) == is_a_gap
