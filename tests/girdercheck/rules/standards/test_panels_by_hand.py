"""Buckling of panels, from the case file to the summary, against calculations by hand."""

from math import hypot, pi, sqrt

import pytest

from analytic.search.search import FormulaSearch
from fem.mesh.cost import mesh_cost
from fem.model.girder_model import Model
from fem.results.buckling import girder_buckling
from girdercheck import make_case
from girdermodel.comparison.comparison import Comparison
from girdermodel.comparison.measures import Buckling
from tests.girdercheck.rules.standards.girders import (
    BEAM,
    CRANE,
    GAMMA_Q,
    SPAN,
    E,
    column_curve,
    euler_stress,
    even_bending,
    point_load,
    proved,
    step,
    weightless,
)
from tests.support import haunched, section, verification_of

EPSILON = sqrt(235 / 355)
SLENDER = section(1000, 300, 20, 6, shape="i")
SLENDER_INERTIA = (300 * 1000**3 - 294 * 960**3) / 12


def shear_resistance(depth, thickness, length):
    slenderness = 0.76 * sqrt(355 / ((5.34 + 4 * (depth / length) ** 2) * euler_stress(thickness, depth)))
    return min(0.83 / slenderness, 1.2) * 355 * depth * thickness / (sqrt(3) * 1.1)


def test_reduced_stress_of_a_web_in_even_bending():
    check = weightless(SLENDER, even_bending(3e8)).checks["reduced_stress"]
    slenderness = sqrt(355 / (23.9 * euler_stress(6, 980)))
    reduction = (slenderness - 0.055 * 2) / slenderness**2
    assert check.value == pytest.approx(GAMMA_Q * 3e8 * 480 / SLENDER_INERTIA / (reduction * 355 / 1.1), rel=0.01)


def test_reduced_stress_of_a_web_in_bending_and_shear():
    """Opposed end moments give an even shear, and at the ends ψ = −1. Eq. 10.6 then is a root of squares."""
    moments = {"loads": [{"end_moments": {"left": 3e8, "right": -3e8}}], "girder.diaphragms.at": [0, 2000, 4000, SPAN]}
    check = weightless(SLENDER, moments).checks["reduced_stress"]
    stress = GAMMA_Q * 3e8 * 480 / SLENDER_INERTIA
    shear = GAMMA_Q * 6e8 / SPAN * (300 * 20 * 490 + 6 * 960**2 / 12) / (SLENDER_INERTIA * 6)
    critical = 1 / hypot(stress / 23.9, shear / 6.57) * euler_stress(6, 980)  # kτ of Stein and Neff, at a/b = 2
    slenderness = sqrt(355 / hypot(stress, sqrt(3) * shear) / critical)
    by_stress, by_shear = stress * slenderness**2 / (slenderness - 0.11), sqrt(3) * shear * slenderness / 0.83
    assert check.value == pytest.approx(hypot(by_stress, by_shear) / (355 / 1.1), rel=0.01)


def test_bending_and_shear_together():
    """The web of 600 × 8 is fully effective in bending. Mf is that of the flanges alone."""
    beam = section(600, 300, 20, 8, shape="i") | {"loads": [{"end_moments": {"left": 7e8, "right": -7e8}}]}
    check = weightless(beam, {"girder.length": 3000, "girder.diaphragms.at": [0, 3000]}).checks["bending_and_shear"]
    inertia, lag = (300 * 600**3 - 292 * 560**3) / 12, 1 + 6.4 * (150 / 3000) ** 2
    bending, shear = lag * GAMMA_Q * 7e8 * 300 / inertia / 355, GAMMA_Q * 14e8 / 3000 / shear_resistance(580, 8, 3000)
    flanges = 300 * 20 * 580 / (300 * 20 * 580 + 8 * 560**2 / 4)
    assert shear > 0.9
    assert check.value == pytest.approx(bending + (1 - flanges) * (2 * shear - 1) ** 2, rel=0.01)


def test_a_web_breathes_under_its_loads_without_their_factor():
    check = proved(BEAM, SLENDER, even_bending(6e8), {"duty": "S3", "eurocode_3.gamma_g": 1.5}).checks["web_breathing"]
    weight = (2 * 300 * 20 + 960 * 6) * 7.85e-6 * 9.81 * SPAN**2 / 8
    assert check.value == pytest.approx(
        (6e8 + weight) * 480 / SLENDER_INERTIA / (23.9 * euler_stress(6, 980)), rel=0.01
    )
    assert check.limit == 1.1


def test_shear_counts_a_tenth_more_in_breathing():
    moments = {"loads": [{"end_moments": {"left": 3e8, "right": -3e8}}], "girder.diaphragms.at": [0, 2000, 4000, SPAN]}
    check = weightless(SLENDER, moments, {"duty": "S3"}).checks["web_breathing"]
    stress = 3e8 * 480 / SLENDER_INERTIA
    shear = 6e8 / SPAN * (300 * 20 * 490 + 6 * 960**2 / 12) / (SLENDER_INERTIA * 6)
    # A combination's factors may be anything, so none is taken off.
    expected = GAMMA_Q * hypot(stress / 23.9, 1.1 * shear / 6.57) / euler_stress(6, 980)
    assert check.value == pytest.approx(expected, rel=0.01)


def test_a_stiffened_flange_loses_plating_and_part_of_its_stiffener():
    """EN 1993-1-5, 4.5 and A.2.2, with βA = 1: a flat of 80 × 8 amid 800 mm of 8 mm plate, in bays of 2 m."""
    box = section(400, 810, 8, 10) | {
        "girder.stiffeners": [{"flange": "top", "width": 80, "thickness": 8}],
        "girder.diaphragms": {"spacing": 2000, "thickness": 10},
    }
    check = weightless(box, even_bending(1e8)).checks["section_stress"]
    slenderness = 395 / 8 / (28.4 * EPSILON * 2)
    local = (slenderness - 0.22) / slenderness**2
    # The stiffener with half of each strip, as a column and on the plate's bedding.
    area = 400 * 8 + 640
    drop = 640 * 44 / area
    inertia = 400 * 8**3 / 12 + 8 * 80**3 / 12 + 640 * 44**2 - area * drop**2
    as_column = pi**2 * E * inertia / (area * 2000**2)
    assert 4.33 * (inertia * 400**4 / (8**3 * 800)) ** 0.25 > 2000
    as_plate = as_column + E * 8**3 * 800 * 2000**2 / (4 * pi**2 * 0.91 * area * 400**4)
    column = column_curve(sqrt(355 / as_column), 0.49 + 0.09 * (44 - drop) / sqrt(inertia / area))
    plate, weight = (sqrt(355 / as_plate) - 0.22) / (355 / as_plate), as_plate / as_column - 1
    overall = (plate - column) * weight * (2 - weight) + column
    # Areas and their heights: the box, what the flange loses, and what is left of the flat.
    lost = (1 - local) * 790 * 8 + (1 - overall) * local * 395 * 8
    pieces = [(810 * 400 - 790 * 384, 0), (-lost, 196), (overall * 640, 152)]
    whole = sum(a for a, _ in pieces)
    centroid = sum(a * z for a, z in pieces) / whole
    effective = (810 * 400**3 - 790 * 384**3) / 12 + sum(a * z**2 for a, z in pieces) - whole * centroid**2
    lag = 1 + 6.4 * (400 / SPAN) ** 2
    assert overall < 0.7
    assert check.value == pytest.approx(lag * GAMMA_Q * 1e8 * (200 - centroid) / effective, rel=0.01)


def test_a_flange_buckles_after_fem_1001():
    """Kσ = 4 and νV = 1.7 in even compression. The check's own stress is that of beam theory, tested apart."""
    wide = section(500, 700, 6, 10, web_spacing=660) | {"crane.rules": "fem-1001"}
    still = {f"crane.{key}": 0 for key in ("lateral_factor", "braking_factor", "skewing_factor")}
    summary = proved(CRANE, wide, still, {"girder.diaphragms.spacing": 3000, "duty": "A5"})
    check = summary.checks["plate_buckling"]
    stress, shear, psi = (step(check, symbol) for symbol in "στψ")
    direct = stress / (8.4 / (psi + 1.1) * euler_stress(6, 660))
    sheared = shear / ((5.34 + 4 * (660 / 3000) ** 2) * euler_stress(6, 660))
    inverse = (1 + psi) / 4 * direct + hypot((3 - psi) / 4 * direct, sheared)
    assert check.place.plate == "top_flange"
    assert check.utilisation == pytest.approx(inverse * (1.7 + 0.175 * (psi - 1)), rel=0.01)
    x, wheels = check.place.x, (check.place.trolley, check.place.trolley + 1000)
    moment = sum((1e4 + 1.15 * 1e5) / 4 * min(x, at) * (SPAN - max(x, at)) / SPAN for at in wheels)
    moment += summary.mass * 9810 * x * (SPAN - x) / (2 * SPAN)
    inertia = (700 * 500**3 - 680 * 488**3) / 12
    assert stress * (1 + psi) / 2 == pytest.approx(1.11 * moment * 247 / inertia, rel=0.01)


HAUNCH = (
    section(1200, 400, 20, 6, shape="i")
    | haunched((0, 400), (3000, 1200))
    | {"girder.diaphragms.at": [0, 3000, SPAN]}
    | point_load(3e5, x=3000)
)


def test_the_shear_at_a_haunchs_shallow_end_meets_a_depth_near_that_end():
    """With a short bay opposite, the haunch governs. Its depth is 380 mm at the end, and 1180 where the bay ends."""
    short_bays = {"girder.diaphragms.at": [0, 3000, 3600, 4200, 4800, 5400, SPAN]}
    check = weightless(HAUNCH, short_bays).checks["shear_buckling"]
    width = step(check, "b")
    assert check.place.x < 3000
    assert step(check, "h_w") < width < 1.4 * step(check, "h_w")
    assert check.limit == pytest.approx(shear_resistance(width, 6, 3000) * step(check, "h_w") / width, rel=0.01)


def test_a_thin_stretch_does_not_meet_the_stress_of_a_thick_one():
    """The web is thick near the load, and thin only far from it, where little is left of moment and shear."""
    loaded = SLENDER | {"girder.section.webs": 12} | point_load(3e5, x=600, length=600)
    stepped = weightless(loaded, {"girder.steps": [{"x": 4500, "webs": 6}]}).checks["reduced_stress"]
    assert stepped.utilisation == pytest.approx(weightless(loaded).checks["reduced_stress"].utilisation, rel=0.01)


@pytest.mark.slow
def test_a_haunchs_hinged_panels_stay_below_the_shell():
    haunch = HAUNCH | {"girder.lateral_restraints": {"at": [1500, 3000, 4500]}, "girder.section.webs": 5}
    case = make_case({"girder": {}}, BEAM | haunch | {"loads": [{"end_moments": {"left": 0, "right": 6e8}}]})
    verification, measure = verification_of(case), Buckling("factor", ("design",))
    loads = verification.load_positions("design")[0].loads
    comparison = Comparison(case.girder, case.material, {"design": loads}, (measure,), verification.settings)
    mode = girder_buckling(Model(comparison, mesh_cost(comparison, "shell", 1).grid), measure)[0].mode
    assert 0.4 * mode.factor < 1 / FormulaSearch(verification).panel_buckling().governing().value < mode.factor
