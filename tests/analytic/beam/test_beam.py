"""Against the closed forms of elementary beam theory."""

import numpy as np
import pytest

from analytic.beam.beam import Beam
from analytic.beam.frequency import dominant_frequency
from analytic.beam.section_stiffness import stiffness_of
from analytic.beam.shear_flow import Walls
from girdermodel.geometry.plates import section_at
from girdermodel.geometry.spots import Spot, web_centres
from girdermodel.loading.loads import OwnWeight, Pressure, TipForce
from tests.support import CANTILEVER, box, comparison_of

E, G, L = 210000, 210000 / 2.6, 8000
AREA, INERTIA = 300 * 600 - 284 * 576, (300 * 600**3 - 284 * 576**3) / 12
I_SECTION = {"girder.section.shape": "i"}


def deflection(case, theory, *loads):
    field = Beam(case.girder, case.material, theory).field(loads)
    return -field.displacements(web_centres(case.girder, case.girder.reference_x))[:, 2].mean()


def walls_of(case):
    return Walls(section_at(case.girder, 0), case.girder, case.material)


def test_section_properties_are_exact():
    case = box()
    found = stiffness_of(section_at(case.girder, 0), case.girder, case.material)
    assert found.axial == pytest.approx(E * AREA)
    assert np.diag(found.bending) == pytest.approx([E * (600 * 300**3 - 576 * 284**3) / 12, E * INERTIA])


def test_bending_deflections():
    weight = AREA * 7.85e-9 * 9810
    assert deflection(box(), "bending", OwnWeight()) == pytest.approx(5 * weight * L**4 / (384 * E * INERTIA), rel=1e-5)
    assert deflection(box(), "bending", Pressure(4000, 0, 2, 2, 1e4)) == pytest.approx(
        1e4 * L**3 / (48 * E * INERTIA), rel=1e-5
    )
    assert deflection(box(CANTILEVER), "bending", TipForce(1e4)) == pytest.approx(
        1e4 * L**3 / (3 * E * INERTIA), rel=1e-5
    )


def test_shear_area_of_a_thin_square_tube_is_five_twelfths_of_its_area():
    case = box(
        CANTILEVER, {"girder.section": {"height": 1001, "width": 1001, "top_flange": 1, "bottom_flange": 1, "webs": 1}}
    )
    shear = deflection(case, "walls", TipForce(1e4)) - deflection(case, "bending", TipForce(1e4))
    assert shear == pytest.approx(1e4 * L / (G * 4000 * 5 / 12), rel=0.002)


def test_torsion_of_one_cell_follows_bredt_and_a_central_plate_adds_nothing():
    bredt = 4 * (292 * 588) ** 2 / (2 * 292 / 12 + 2 * 588 / 8)
    halved = {"girder.section.mid_plates": [{"above_bottom": 300, "thickness": 8}]}
    assert [walls_of(case).torsion().rigidity / G for case in (box(), box(halved))] == pytest.approx(
        [bredt] * 2, rel=0.001
    )


def test_shear_centre_and_warping_constant_of_an_unequal_i_section():
    found = walls_of(box(I_SECTION, {"girder.section.top_flange": 24})).torsion()
    top, bottom, depth = 24 * 300**3 / 12, 12 * 300**3 / 12, 582
    assert found.centre == pytest.approx([0, 288 - depth * bottom / (top + bottom)], abs=1e-6)
    assert found.warping_rigidity / E == pytest.approx(depth**2 * top * bottom / (top + bottom))


def test_twist_of_a_box_and_of_an_i_beam_under_a_central_torque():
    for case in (box(), box(I_SECTION)):
        torsion, torque = walls_of(case).torsion(), 1e4 * 100
        reach = np.sqrt(torsion.warping_rigidity / torsion.rigidity) * (case.girder.section.shape == "i") + 1e-9
        field = Beam(case.girder, case.material, "walls").field([Pressure(4000, -100, 2, 2, 1e4)])
        assert field.twist.max() == pytest.approx(
            torque / (2 * torsion.rigidity) * (L / 2 - reach * np.tanh(L / 2 / reach)), rel=0.001
        )


def test_a_laminate_is_stressed_by_its_modular_ratio():
    case = box({"girder.cfrp": {"layers": 10, "E": 420000}})
    field = Beam(case.girder, case.material, "walls").field([Pressure(4000, 0, 2, 2, 1e4)])
    parts = [(AREA, 0, INERTIA), (600 * 3800 / E, -301, 0), (2 * 3000, -307, 2 * 300 * 1000 / 12)]
    centroid = sum(a * z for a, z, _ in parts) / sum(a for a, _, _ in parts)
    inertia = sum(own + a * (z - centroid) ** 2 for a, z, own in parts)
    assert field.stresses([Spot("laminate", 2000, 0, -312)])[0, 0] == pytest.approx(
        2 * 1e7 * (312 + centroid) / inertia, rel=1e-5
    )


def test_frequencies():
    root = np.sqrt(E * INERTIA / (AREA * 7.85e-9)) / L**2 / (2 * np.pi)
    for changes, factor in (({}, np.pi**2), ({"girder.support": "cantilever"}, 1.875104**2)):
        case = box(changes)
        assert dominant_frequency(
            Beam(case.girder, case.material, "bending"), comparison_of(case), "vertical"
        ) == pytest.approx(factor * root, rel=1e-4)
