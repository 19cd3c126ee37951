"""The static strength of welds, from the case file to the summary, against EN 1993-1-8's directional method by hand."""

from math import sqrt

import pytest

from tests.girdercheck.rules.standards.girders import GAMMA_Q, INERTIA, SPAN, WHEEL, point_load, weightless

AREA, STRENGTH = 2 * 300 * 20 + 560 * 10, 470 / (0.9 * 1.25)
EVEN_SHEAR = {"loads": [{"end_moments": {"left": 3e8, "right": -3e8}}]}
RAIL = {"girder.rail": {"width": 50, "height": 40, "fixing": "welded"}, "girder.welds.rail": 4}


def flow_per_force(area, height, own_inertia=0):
    """S/I of a part that is added to the I section at this height."""
    rise = area * height / (AREA + area)
    return area * (height - rise) / (INERTIA + own_inertia + area * height**2 - (AREA + area) * rise**2)


def test_the_fillets_of_a_rail_carry_its_shear_flow():
    check = weightless(RAIL, EVEN_SHEAR).checks["rail_weld"]
    flow = GAMMA_Q * 6e8 / SPAN * flow_per_force(50 * 40, 320, 50 * 40**3 / 12)
    assert check.value == pytest.approx(sqrt(3) * flow / (2 * 4), rel=0.01)
    assert check.limit == pytest.approx(STRENGTH)


def test_the_fillets_of_a_rail_carry_its_wheel_too():
    """The rail and 110 mm of flange spread it. A fifth of its pressure adds to the shear beside it."""
    check = weightless(RAIL, point_load(WHEEL, x=1500, length=5)).checks["rail_weld"]
    drop = 110 * 20 * 30 / (110 * 20 + 2000)
    inertia = 50 * 40**3 / 12 + 110 * 20**3 / 12 + 2000 * drop**2 + 110 * 20 * (30 - drop) ** 2
    pressure = GAMMA_Q * WHEEL / (3.25 * (inertia / 10) ** (1 / 3))
    flow = GAMMA_Q * 0.75 * WHEEL * flow_per_force(50 * 40, 320, 50 * 40**3 / 12) + 0.2 * pressure
    assert check.value == pytest.approx(sqrt(2 * pressure**2 + 3 * flow**2) / (2 * 4), rel=0.01)


def test_the_fillets_of_a_longitudinal_stiffener_carry_its_shear_flow():
    flats = {"girder.stiffeners": [{"below_top": 120, "width": 100, "thickness": 12}], "girder.welds.stiffeners": 3}
    check = weightless(flats, EVEN_SHEAR).checks["stiffener_weld"]
    flow = GAMMA_Q * 6e8 / SPAN * flow_per_force(2 * 100 * 12, 180) / 2
    assert check.value == pytest.approx(sqrt(3) * flow / (2 * 3), rel=0.01)


def test_the_fillets_at_the_foot_of_a_bearing_stiffener_carry_its_share_of_the_reaction():
    check = weightless({"girder.welds.diaphragms": 4}).checks["diaphragm_weld"]
    area = 290 * 15 + (15 * sqrt(235 / 355) * 10 + 15) * 10
    pressure = GAMMA_Q * WHEEL / 2 / area * 15
    assert check.value == pytest.approx(sqrt(2) * pressure / (2 * 4), rel=0.01)
    assert check.limit == pytest.approx(STRENGTH)


def test_the_fillets_along_a_shallow_bearing_stiffener_pass_the_reaction_to_the_web():
    shallow = {"girder.section.height": 150, "girder.welds.diaphragms": 4}
    check = weightless(shallow).checks["diaphragm_weld"]
    assert check.value == pytest.approx(sqrt(3) * GAMMA_Q * WHEEL / 2 / (4 * 130 * 4), rel=0.01)


def test_the_fillets_under_a_load_at_midspan_carry_the_shear_beside_it():
    """The shear force is 0 in the middle of the patch, and half the load at its ends."""
    check = weightless({"girder.welds.top": 4}, point_load(WHEEL, length=400)).checks["web_weld"]
    pressure = GAMMA_Q * WHEEL / 400
    flow = GAMMA_Q * WHEEL / 2 * 300 * 20 * 290 / INERTIA + 0.2 * pressure
    assert check.value == pytest.approx(sqrt(2 * pressure**2 + 3 * flow**2) / (2 * 4), rel=0.01)
