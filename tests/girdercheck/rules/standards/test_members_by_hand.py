"""The strength of a girder that buckles as a whole, as a beam or a strut, against calculations by hand."""

from math import cos, pi, sqrt

import pytest

from analytic.search.search import FormulaSearch
from girdercheck import make_case
from girdercheck.rules.registry import rules_of
from girdercheck.rules.standards.batch import ProofContext
from girdercheck.rules.standards.checks.lateral import lateral_torsional_buckling
from girdermodel.demands.records import LATERAL_MODE, Governing, Place
from tests.girdercheck.rules.standards.girders import (
    GAMMA_Q,
    INERTIA,
    SPAN,
    UNLOADED,
    E,
    G,
    column_curve,
    even_bending,
    step,
    weightless,
)
from tests.support import section, verification_of

KEY, OF_THE_BEAM = "lateral_torsional_buckling", 0.95
# A stocky I section: 200 × 200, with flanges of 15 and a web of 10.
STOCKY = section(200, 200, 15, 10, shape="i")
AREA, STRONG, WEAK = 7700, (200 * 200**3 - 190 * 170**3) / 12, (30 * 200**3 + 170 * 10**3) / 12
BRACED = {"girder.lateral_restraints": {"at": [1000, 2000, 3000, 4000, 5000], "flange": "both"}}


def strut(force, moment=0):
    return {"loads": [{"axial": -force}, *(even_bending(moment)["loads"] if moment else ())]}


def resistance(area, critical, imperfection=0.49):
    return column_curve(sqrt(area * 355 / (OF_THE_BEAM * critical)), imperfection) * area * 355 / 1.1


def test_a_beam_in_even_bending():
    minor, torsion = 2 * 20 * 300**3 / 12, 2 * (300 / 3 - 0.21 * 20) * 20**3 + 580 * 10**3 / 3
    critical = pi / SPAN * sqrt(E * minor * (G * torsion + (pi / SPAN) ** 2 * E * minor * 580**2 / 4))
    check = weightless(even_bending(2e8)).checks[KEY]
    assert check.utilisation == pytest.approx(GAMMA_Q * 2e8 / resistance(INERTIA / 300, critical), rel=0.01)


@pytest.mark.parametrize(("held", "inertia"), [({}, WEAK), (BRACED, STRONG)], ids=["weak axis", "strong axis"])
def test_a_strut_bends(held, inertia):
    check = weightless(STOCKY, held, strut(3e5)).checks[KEY]
    assert check.utilisation == pytest.approx(GAMMA_Q * 3e5 / resistance(AREA, pi**2 * E * inertia / SPAN**2), rel=0.01)


def test_a_square_box_as_a_strut_is_reduced_once():
    area, inertia = 150**2 - 130**2, (150**4 - 130**4) / 12
    check = weightless(section(150, 150, 10, 10), strut(2e5)).checks[KEY]
    euler = pi**2 * E * inertia / SPAN**2
    assert check.utilisation == pytest.approx(GAMMA_Q * 2e5 / resistance(area, euler), rel=0.01)


def test_a_strut_with_unequal_flanges_twists_as_it_bends():
    """Timoshenko and Gere (1961), chapter 5: r0² (N − Nz)(N − NT) = N² z0², in a section too stocky to distort."""
    unequal = section(200, 160, 12, 12, shape="i", bottom_width=60) | {"girder.length": 4000, "girder.diaphragms": None}
    top, bottom, web = 160 * 12, 60 * 12, 176 * 12
    area, upper, lower = top + bottom + web, 12 * 160**3 / 12, 12 * 60**3 / 12
    centroid, weak = (top - bottom) * 94 / area, upper + lower + 176 * 12**3 / 12
    strong = (top + bottom) * (94**2 + 12) + 12 * 176**3 / 12 - area * centroid**2
    offset = 94 * (upper - lower) / (upper + lower) - centroid
    radius, wave = (weak + strong) / area + offset**2, (pi / 4000) ** 2
    torsion = (160 + 60 + 188) * 12**3 / 3 - 2 * 0.21 * 12**4
    bending, twisting = wave * E * weak, (G * torsion + wave * E * upper * lower / (upper + lower) * 188**2) / radius
    share, both = 1 - offset**2 / radius, bending + twisting
    critical = (both - sqrt(both**2 - 4 * share * bending * twisting)) / (2 * share)
    check = weightless(unequal, strut(1e5)).checks[KEY]
    assert critical < 0.9 * bending
    assert check.utilisation == pytest.approx(GAMMA_Q * 1e5 / resistance(area, critical), rel=0.01)


def test_a_welded_strut_with_thick_flanges_takes_curve_d():
    check = weightless(section(300, 200, 50, 20, shape="i"), strut(5e5)).checks[KEY]
    euler = pi**2 * E * (100 * 200**3 + 200 * 20**3) / 12 / SPAN**2
    assert check.utilisation == pytest.approx(GAMMA_Q * 5e5 / resistance(24000, euler, 0.76), rel=0.01)


@pytest.mark.parametrize(("force", "moment"), [(7e5, 1e7), (4e5, 4e7), (1e5, 9e7)])
def test_a_braced_strut_that_is_bent_is_no_stronger_than_second_order_theory_allows(force, moment):
    """The secant formula for the moment, and Perry's for the imperfection shape of curve c."""
    check = weightless(STOCKY, BRACED, strut(force, moment)).checks[KEY]
    euler, to_the_limit = pi**2 * E * STRONG / SPAN**2, 1.1 * GAMMA_Q
    share, shape = to_the_limit * force / euler, 0.49 * (sqrt(AREA * 355 / euler) - 0.2)
    stress = force / AREA * (1 + shape / (1 - share)) + moment * 100 / STRONG / cos(pi / 2 * sqrt(share))
    assert 1 <= check.utilisation / (to_the_limit * stress / 355) < 1.2


def checked_with(lateral_modes, critical):
    """Of two load cases, in which the beam's factors are 2 to 1 but for own weight."""
    moments = {"light": even_bending(1e8)["loads"], "heavy": even_bending(2e8)["loads"]}
    alone = {f"{name} alone": {"factors": {name: 1.5}} for name in moments}
    case = make_case({"girder": {}}, UNLOADED | {"load_cases": moments, "combinations": alone})
    plain = rules_of(case).proof_context(FormulaSearch(verification_of(case)))
    context = ProofContext(plain.stations, plain.constants, plain.margins, plain.worst_checks, critical, lateral_modes)
    for batch in context.batches():
        lateral_torsional_buckling(batch)
    (check,) = context.worst_checks.checks()
    return check


def by_fe(factor, case, plate=LATERAL_MODE):
    return Governing(value=factor, limit=1, place=Place(plate=plate, x=SPAN / 2, case=f"{case} alone factored"))


def test_a_lower_factor_by_fe_in_any_load_case_lowers_the_beams_in_all():
    beam = step(checked_with((), None), "α_b,op")
    check = checked_with([by_fe(0.7 * 2 * beam, "light")], by_fe(0.5 * beam, "heavy", "web"))
    assert step(check, "α_cr,op") == pytest.approx(0.7 * beam, rel=0.03)


@pytest.mark.parametrize("ratio", [0.7, 0.98, 1.1])
def test_fes_least_factor_counts_where_it_is_lateral(ratio):
    beam = step(checked_with((), None), "α_b,op")
    assert step(checked_with((), by_fe(ratio * beam, "heavy")), "α_cr,op") == pytest.approx(ratio * beam)
