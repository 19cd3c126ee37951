"""The beam on any supports, against the tables of every handbook. Bending alone, unless a test says otherwise."""

import numpy as np
import pytest

from analytic.beam.beam import Beam
from analytic.beam.frequency import dominant_frequency
from analytic.search.lateral import LateralBuckling
from girdermodel.geometry.spots import Spot
from tests.support import box, comparison_of, section

E, L, Q, F = 210e3, 8000, 10.0, 1e4
INERTIA, AREA = (300 * 600**3 - 284 * 576**3) / 12, 300 * 600 - 284 * 576
EVEN = {"loads": [{"line": {"load": Q}}]}
I_SECTION = section(400, 200, 16, 12, shape="i")


def solved(*changes, theory="bending"):
    case = box(*changes)
    beam, loads = Beam(case.girder, case.material, theory), comparison_of(case).cases["loads"]
    return beam, beam.field(loads), beam.support_forces(loads)


def deflection(beam, field, x):
    return -np.interp(x, beam.x, field.deflection[:, 1])


@pytest.mark.parametrize(
    ("supports", "shares", "hogging"),
    [
        ({"girder.supports_at": [0, L / 2, L]}, [3 / 16, 10 / 16, 3 / 16], 1 / 32),
        ({"girder.supports_at": [0, L / 3, 2 * L / 3, L]}, np.array([4, 11, 11, 4]) / 30, 1 / 90),
        ({"girder.fixed_ends": "left"}, [5 / 8, 3 / 8], 1 / 8),
        ({"girder.fixed_ends": "right"}, [3 / 8, 5 / 8], 1 / 8),
        ({"girder.fixed_ends": "both"}, [1 / 2, 1 / 2], 1 / 12),
        ({"girder.supports_at": [L / 4, L]}, [2 / 3, 1 / 3], 1 / 32),
    ],
)
def test_reactions_and_hogging_under_an_even_load(supports, shares, hogging):
    _, field, reactions = solved(EVEN, supports)
    assert reactions[:, 2] == pytest.approx(Q * L * np.array(shares), rel=1e-4)
    assert field.moment[:, 1].max() == pytest.approx(hogging * Q * L**2, rel=1e-4)


def test_fixed_ends_deflect_a_fifth_and_their_moments_oppose():
    beam, field, reactions = solved(EVEN, {"girder.fixed_ends": "both"})
    assert deflection(beam, field, L / 2) == pytest.approx(Q * L**4 / (384 * E * INERTIA), rel=1e-4)
    assert reactions[:, 4] == pytest.approx(np.array([-1, 1]) * Q * L**2 / 12, rel=1e-4)


def test_shear_deformation_relieves_a_propped_cantilevers_root():
    """M = q L²/8 / (1 + 3 EI/(G As L²)), with As of the two webs."""
    _, field, _ = solved({"girder.length": 2000, "girder.fixed_ends": "left"}, EVEN, theory="webs")
    softness = 3 * 2.6 * INERTIA / (2 * 588 * 8 * 2000**2)
    assert field.moment[0, 1] == pytest.approx(Q * 2000**2 / 8 / (1 + softness), rel=0.01)


def test_a_force_on_an_overhang():
    beam, field, _ = solved({"girder.supports_at": [0, 6000], "loads": [{"point": {"x": 7500, "force": F}}]})
    assert deflection(beam, field, 7500) == pytest.approx(F * 1500**2 * 7500 / (3 * E * INERTIA), rel=1e-3)


def test_a_thicker_half_by_virtual_work():
    thick = (300 * 600**3 - 284 * 560**3) / 12
    step = {"girder.steps": [{"x": L / 2, "top_flange": 20, "bottom_flange": 20}]}
    beam, field, _ = solved(step, {"loads": [{"point": {"x": L / 2, "force": F}}]})
    assert deflection(beam, field, L / 2) == pytest.approx(F * L**3 / (96 * E) * (1 / INERTIA + 1 / thick), rel=0.005)


def test_end_moments_and_an_axial_force():
    beam, field, _ = solved({"loads": [{"end_moments": {"left": "50 kNm", "right": "50 kN m"}}, {"axial": "-1 MN"}]})
    assert deflection(beam, field, L / 2) == pytest.approx(5e7 * L**2 / (8 * E * INERTIA), rel=1e-4)
    assert field.stresses([Spot("top_flange", 100, 0, 300)])[0, 0] == pytest.approx(-1e6 / AREA - 5e7 * 300 / INERTIA)


def test_braking_on_top_is_a_couple_that_the_supports_take():
    _, _, reactions = solved({"loads": [{"point": {"x": 3000, "axial": F}}]})
    assert reactions[:, [0, 2]] == pytest.approx(np.array([[-F, -F * 300 / L], [0, F * 300 / L]]), abs=1e-3)


def test_restraints_on_both_flanges_act_as_a_support_laterally():
    held = {"girder.lateral_restraints": {"at": [L / 2], "flange": "both"}, "loads": [{"line": {"sideways": Q}}]}
    assert solved(held)[2][:, 1] == pytest.approx(-Q * L * np.array([3, 3, 10]) / 16, rel=1e-4)


def test_a_torque_stays_within_its_span():
    off_centre = {"loads": [{"point": {"x": 1000, "y": 100, "force": F}}], "girder.supports_at": [0, L / 2, L]}
    assert solved(off_centre)[2][:, 3] == pytest.approx(F * 100 * np.array([0.75, 0.25, 0]), abs=1)


def test_of_two_equal_spans_the_mode_that_holds_the_mass_is_that_of_a_propped_one():
    case = box({"girder.supports_at": [0, L / 2, L]})
    found = dominant_frequency(Beam(case.girder, case.material, "bending"), comparison_of(case), "vertical")
    assert found == pytest.approx(3.9266**2 / (2 * np.pi) * np.sqrt(E * INERTIA / (7.85e-9 * AREA * 4000**4)), rel=1e-3)


def buckling_factor(*changes):
    case = box(I_SECTION, *changes)
    lateral = LateralBuckling(Beam(case.girder, case.material, "walls"))
    return 1 / lateral.least(lateral.softening(comparison_of(case).cases["loads"]))[0]


@pytest.mark.parametrize(
    ("held", "length"),
    [
        ({}, L),
        ({"girder.lateral_restraints": {"at": [L / 2], "flange": "both"}}, L / 2),
        ({"girder.fixed_ends": "left"}, 0.6992 * L),
    ],
)
def test_eulers_load(held, length):
    """The compressed web bulges between its flanges, which takes a little off."""
    euler = np.pi**2 * E * (2 * 16 * 200**3 + 368 * 12**3) / 12 / length**2
    assert 0.996 * euler < 1e3 * buckling_factor(held, {"loads": [{"axial": -1e3}]}) < 1.001 * euler


@pytest.mark.parametrize(("flange", "length", "least"), [(None, L, 0.95), ("top", L / 2, 0.9), ("bottom", L, 0.95)])
def test_the_critical_moment_rises_only_if_the_compressed_flange_is_held(flange, length, least):
    """Timoshenko and Gere (1961), eq. 6-11. The web's give takes a little off.

    A tension flange that is held at one point gains less than one held all along, which turns about that flange.
    """
    weak, torsion = (2 * 16 * 200**3 + 368 * 12**3) / 12, (2 * 200 * 16**3 + 384 * 12**3) / 3
    critical = np.pi / length * E * np.sqrt(weak * (torsion / 2.6 + (np.pi / length) ** 2 * 16 * 200**3 * 384**2 / 24))
    held = {"girder.lateral_restraints": flange and {"at": [L / 2], "flange": flange}}
    found = 1e6 * buckling_factor(held, {"loads": [{"end_moments": {"left": 1e6, "right": 1e6}}]})
    held_all_along = E * (torsion / 2.6 + (np.pi / L) ** 2 * 16 * 200**3 * 384**2 / 12) / 384
    assert least * critical < found < (held_all_along if flange == "bottom" else 1.001 * critical)
