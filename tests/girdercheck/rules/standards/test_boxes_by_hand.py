"""A box's distortion and its diaphragms, from the case file to the summary, against calculations by hand."""

from math import pi, sin, sqrt

import pytest

from tests.girdercheck.rules.standards.girders import GAMMA_Q, SPAN, WHEEL, E, G, euler_stress, point_load, weightless
from tests.support import section

SQUARE = section(408, 408, 8, 8)  # 400 × 400 between its walls' mid-planes
TWISTED = {"loads": [{"line": {"load": side * 10, "y": side * 200, "width": 8}} for side in (-1, 1)]}


def test_a_square_box_distorts_as_four_beams_on_its_own_frame():
    """Each wall takes half of one line load, on a foundation of 48 D/b³. The series is that of a hinged span."""
    check = weightless(SQUARE, TWISTED).checks["distortion"]
    plate, bending, shear = E * 8**3 / 10.92, E * 8 * 400**3 / 12, G * 8 * 400
    rise = curvature = 0
    for n in range(1, 200, 2):
        wave = n * pi / SPAN
        wall = 1 / (1 / (bending * wave**4) + 1 / (shear * wave**2))
        term = 4 * GAMMA_Q * 5 / (n * pi) / (wall + 48 * plate / 400**3) * sin(n * pi / 2)
        rise, curvature = rise + term, curvature + term * wall / (bending * wave**2)
    across, along = 6 * (12 * plate * rise / 400**2) / 8**2, E * curvature * 200
    assert check.place.x == pytest.approx(SPAN / 2, abs=200)
    assert check.value == pytest.approx(sqrt(along**2 + across**2 + along * across), rel=0.01)


def test_an_end_diaphragm_passes_a_webs_reaction_in_shear():
    check = weightless(section(808, 608, 8, 8), {"girder.diaphragms.thickness": 6}).checks["diaphragm_shear"]
    slenderness = 0.76 * sqrt(355 / ((5.34 + 4 * (600 / 800) ** 2) * euler_stress(6, 600)))
    assert check.value == pytest.approx(GAMMA_Q * WHEEL / 4 / (800 * 6), rel=0.01)
    assert check.limit == pytest.approx(0.83 / slenderness * 355 / (sqrt(3) * 1.1), rel=0.01)


def test_a_diaphragm_takes_the_racking_of_a_couple_that_stands_on_it():
    """Half of the couple flows round the box as torque. The other half, F/2 on each web, shears the diaphragm."""
    couple = [{"patch": {"x": 3000, "y": side * 200, "size": [20, 8], "force": side * WHEEL}} for side in (-1, 1)]
    long = {"girder.diaphragms": {"at": [3000], "thickness": 12}, "loads": couple}
    check = weightless(SQUARE, long).checks["diaphragm_shear"]
    assert check.value == pytest.approx(GAMMA_Q * WHEEL / 2 / (400 * 12), rel=0.01)


def test_a_diaphragm_carries_a_wheel_between_the_webs_as_a_beam():
    """It acts over a depth of at most its span."""
    rail = {"girder.rail": {"width": 50, "height": 40, "y": 0}, "girder.diaphragms": {"spacing": 750, "thickness": 10}}
    check = weightless(section(608, 408, 8, 8), rail, point_load(WHEEL, length=20)).checks["diaphragm_bending"]
    bending, shear = GAMMA_Q * WHEEL * 400 / 4 / (10 * 400**2 / 6), GAMMA_Q * WHEEL / 2 / (10 * 400)
    assert check.value == pytest.approx(sqrt(bending**2 + 3 * shear**2), rel=0.01)
    assert check.limit == 355
