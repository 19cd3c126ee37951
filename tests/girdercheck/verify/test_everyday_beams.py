"""Beams as engineers write them, against hand values. Each is an HEB 300 of 4 m in S235 unless it says otherwise."""

import math

import pytest

from tests.girdercheck.verify.test_complete_proof import BEAM, INERTIA, beam, line, stress_under
from tests.support import failing, summary_of

E, G = 210e3, 9810


def deflection_under(load):
    """Of bending alone, under an even load in N/mm. Shear adds a seventh."""
    return 5 * load * 4000**4 / (384 * E * INERTIA)


@pytest.mark.parametrize(("x", "supports", "lever"), [(3900, [0, 3400], 500), (2000, [0, 4000], 1000)])
def test_a_mass_acts_where_it_is_written(x, supports, lever):
    girder = {"length": 4000, "section": "HEB 300", "supports_at": supports}
    summary = beam(girder=girder, loads=[line(1e-6)], masses=[{"x": x, "mass": "5 t"}], limits={"stress": 200})
    assert summary.checks["stress"].value == pytest.approx(5 * G * lever / (INERTIA / 150), rel=0.01)


def test_a_mass_spreads_over_its_length():
    summary = beam(loads=[line(1e-6)], masses=[{"x": 2000, "mass": "5 t", "length": "4 m"}], limits={"stress": 200})
    assert summary.checks["stress"].value == pytest.approx(stress_under(5 * G / 4000), rel=0.01)


def test_a_mass_weighs_in_the_alternative_to_the_load_case_that_lists_own_weight():
    keys = {"load_cases": {"a": ["self_weight"], "b": [line(20)]}, "alternatives": ["a", "b"]}
    summary = beam(**keys, masses=[{"x": 2000, "mass": "2 t"}], limits={"stress": 200})
    assert summary.checks["stress"].value == pytest.approx(stress_under(20 + 2 * 2 * G / 4000), rel=0.01)


@pytest.mark.parametrize(
    ("factors", "counted"),
    [({"hoist": 1}, 20), ({"hoist": 1, "people": 0}, 5), ({"hoist": 1, "people": 0.5}, 15)],
    ids=["left out", "ruled out", "named"],
)
def test_a_variable_load_that_no_combination_for_deflection_names_is_checked_alone(factors, counted):
    """The dead load of 30 is known by its factor, and stays out."""
    combinations = {
        "ULS": {"factors": {"dead": 1.35, "hoist": 1.5, "people": 1.5}, "check": "strength"},
        "SLS": {"factors": factors, "check": "deflection"},
    }
    summary = beam(load_cases={"dead": [line(30)], "hoist": [line(5)], "people": [line(20)]}, combinations=combinations)
    assert 1 < summary.checks["deflection_vertical"].value / deflection_under(counted) < 1.2


def test_a_lateral_load_is_held_to_its_limit_whatever_its_factor():
    surge = {"line": {"sideways": 10}}
    combinations = {
        "ULS": {"factors": {"hoist": 1.5, "surge": 1.35}, "check": "strength"},
        "SLS": {"factors": {"hoist": 1}, "check": "deflection"},
    }
    keys = {"load_cases": {"hoist": [line(5)], "surge": [surge]}, "combinations": combinations}
    bending = 5 * 10 * 4000**4 / (384 * E * 2 * 19 * 300**3 / 12)
    assert failing(beam(**keys, limits={"sideways_deflection": bending})) == ["deflection_horizontal"]


TUBE = {"length": 8000, "section": {"height": 150, "width": 150, "top_flange": 6, "bottom_flange": 6, "webs": 6}}
TUBE_AREA, TUBE_INERTIA = 150**2 - 138**2, (150**4 - 138**4) / 12
EULER = math.pi**2 * E * TUBE_INERTIA / 8000**2


@pytest.mark.parametrize(("axial", "amplifying"), [(-EULER / 5, 1.25), (EULER / 5, 1)])
def test_compression_adds_to_a_deflection(axial, amplifying):
    summary = beam(girder=TUBE, loads=[line(0.3), {"axial": axial}])
    first_order = 5 * 0.3 * 8000**4 / (384 * E * TUBE_INERTIA)
    assert summary.checks["deflection_vertical"].value == pytest.approx(amplifying * first_order, rel=0.01)


def test_a_tube_as_a_beam_column_does_not_tip():
    """N/(χ A) + ky M/W on curve c, with the critical load at 0.95."""
    force, moment = 1.5 * 60e3, (1.5 * 0.6 + 1.35 * TUBE_AREA * 7850e-12 * G) * 8000**2 / 8
    slenderness = math.sqrt(TUBE_AREA * 235 / (0.95 * EULER))
    phi = (1 + 0.49 * (slenderness - 0.2) + slenderness**2) / 2
    share = 1.1 * force / (0.95 * EULER)
    axial = force / TUBE_AREA * (phi + math.sqrt(phi**2 - slenderness**2))
    bending = (1 + share / 4) / (1 - share) * moment / (TUBE_INERTIA / 75)
    summary = beam(girder=TUBE, loads=["self_weight", {"axial": "-60 kN"}, line(0.6)])
    used = summary.checks["lateral_torsional_buckling"].utilisation
    assert (summary.design, used) == ("pass", pytest.approx(1.1 * (axial + bending) / 235, rel=0.01))


def test_aluminium_gets_no_pass_from_a_standard_for_steel():
    summary = beam(material={"yield_strength": 240, "E": "70 GPa", "density": 2700}, loads=[line(10)])
    assert (summary.design, "is for steel" in summary.gaps[0]) == ("not checked", True)


def under_a_force(diaphragms, model):
    changes = {"girder.length": 2000, "girder.diaphragms.at": diaphragms, "verify.models": [model]}
    return summary_of(BEAM | {"loads": [{"point": {"x": 1000, "force": "130 kN"}}]}, changes)


def test_a_stiffener_under_a_load_shares_it_with_the_web():
    """By their loaded areas: 50 × 11 of web, and 15 × 19 to either side."""
    bare, stiffened = (under_a_force(at, "analytic") for at in ([0, 2000], [0, 1000, 2000]))
    share = stiffened.checks["transverse_stress"].value / bare.checks["transverse_stress"].value
    assert share == pytest.approx(550 / (550 + 2 * 15 * 19), rel=0.01)
    assert ("web_under_load" in failing(bare), stiffened.design) == (True, "pass")


@pytest.mark.slow
def test_fe_finds_less_beside_that_stiffener_than_the_formulas():
    by_formulas, by_fe = (under_a_force([0, 1000, 2000], model) for model in ("analytic", "shell"))
    assert (by_fe.design, by_fe.meshes["shell"].converged) == ("pass", True)
    for name in ("transverse_stress", "von_mises"):
        assert by_fe.checks[f"fe_{name}"].value < by_formulas.checks[name].value


@pytest.mark.parametrize(
    ("least", "verify", "design"),
    [
        (1.2, {"models": ["analytic"]}, "pass"),
        (1.7, {"models": ["analytic"]}, "not checked"),
        pytest.param(1.7, {"models": ["shell"]}, "fail", marks=pytest.mark.slow),
    ],
)
def test_a_frequency_that_twist_lowers_is_not_passed_by_the_beam(least, verify, design):
    """2 t atop an IPE 300 of 6 m sway at 1.83 Hz in bending alone, and at 1.56 Hz in the shell, where they twist it."""
    keys = {"girder": {"length": 6000, "section": "IPE 300"}, "masses": [{"x": 3000, "mass": "2 t", "length": 150}]}
    limits = {"material": "S460", "eurocode_3": {"least_sideways_frequency": least, "imperfection": 0.21}}
    summary = beam(**keys, **limits, loads=["self_weight"], verify=verify)
    assert (summary.design, failing(summary)) == (design, ["fe_frequency_horizontal"] if design == "fail" else [])


@pytest.mark.slow
def test_fe_reads_a_flanges_bending_at_the_face_of_its_web():
    """50 MPa on a strip of 10 beside the web gives 3 p (a/t)² = 150 MPa. On the web's mid-line it would be 600."""
    section = {"shape": "i", "height": 400, "width": 300, "top_flange": 10, "bottom_flange": 10, "webs": 20}
    patch = {"patch": {"x": 500, "size": [200, 40], "force": "400 kN"}}
    girder = {"length": 1000, "section": section}
    summary = beam(girder=girder, loads=[patch], factored=True, verify={"models": ["shell"]})
    assert summary.checks["fe_local_stress"].value == pytest.approx(150, rel=0.15)
