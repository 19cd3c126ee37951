"""Webs and flanges under wheels, patches and reactions, from the case file to the summary, against hand values."""

from math import exp, sqrt

import pytest

from tests.girdercheck.rules.standards.girders import (
    GAMMA_Q,
    INERTIA,
    SPAN,
    UNLOADED,
    WHEEL,
    E,
    point_load,
    proved,
    weightless,
)
from tests.support import section


def resistance(loaded_length, coefficient):
    """Of the web of 560 × 10: EN 1993-1-5, 6.2 and 6.4."""
    slenderness = sqrt(loaded_length * 10 * 355 / (0.9 * coefficient * E * 10**3 / 560))
    assert slenderness > 0.5
    return 0.5 / slenderness * loaded_length * 10 * 355 / 1.1


M_1, M_2 = 300 / 10, 0.02 * (560 / 20) ** 2


def test_a_bare_end_is_of_type_c():
    check = weightless({"girder.diaphragms": None}).checks["web_at_support"]
    coefficient = 2 + 6 * 100 / 560
    reach = min(coefficient * E * 10**2 / (2 * 355 * 560), 100)
    length = reach + 20 * min(sqrt(M_1 / 2 + (reach / 20) ** 2 + M_2), sqrt(M_1 + M_2))
    assert check.value == pytest.approx(GAMMA_Q * WHEEL / 2, rel=0.01)
    assert check.limit == pytest.approx(resistance(length, coefficient), rel=0.01)


def test_a_bare_inner_support_is_of_type_b():
    """Two equal spans put 5/4 of one's load on it."""
    spans = {
        "girder.length": 2 * SPAN,
        "girder.supports_at": [0, SPAN, 2 * SPAN],
        "girder.diaphragms.at": [0, 2 * SPAN],
    }
    check = weightless(spans, {"loads": [{"line": {"load": 30}}]}).checks["web_at_support"]
    assert check.value == pytest.approx(GAMMA_Q * 1.25 * 30 * SPAN, rel=0.01)
    length = 100 + 2 * 20 * (1 + sqrt(M_1 + M_2))
    assert check.limit == pytest.approx(resistance(length, 3.5 + 2 * (560 / SPAN) ** 2), rel=0.01)


def test_bending_and_a_patch_together():
    checks = weightless(point_load(3 * WHEEL)).checks
    alone = resistance(100 + 2 * 20 * (1 + sqrt(M_1 + M_2)), 6 + 2 * (560 / SPAN) ** 2)
    bending = GAMMA_Q * 3 * WHEEL * (SPAN / 4 - 100 / 8) * 300 / INERTIA / 355
    assert checks["patch_loading"].limit == pytest.approx(alone, rel=0.01)
    assert checks["bending_and_patch"].value == pytest.approx(GAMMA_Q * 3 * WHEEL / alone + 0.8 * bending, rel=0.01)
    assert checks["bending_and_patch"].limit == 1.4


def hoist(*places):
    """Pairs of wheels, 25 mm from the edges and so 120 mm from the web's face."""
    wheels = {"force": WHEEL, "length": 10, "width": 10, "surface": "bottom_flange", "from_edge": 25}
    return {"loads": [{"point": {"x": x, **wheels}} for x in places]}


@pytest.mark.parametrize(
    ("places", "length", "moment"),
    [
        ((3000,), 4 * sqrt(2) * 145, WHEEL * SPAN / 4),
        ((2850, 3150), 2 * sqrt(2) * 145 + 300 / 2, WHEEL * 2850),
        ((100,), 2 * 145, WHEEL * 100),
    ],
    ids=["alone", "beside another", "at an end"],
)
def test_a_flange_yields_under_a_hoists_wheel(places, length, moment):
    check = weightless(hoist(*places)).checks["flange_under_wheel"]
    own = GAMMA_Q * moment * 290 / INERTIA
    assert check.value == pytest.approx(GAMMA_Q * WHEEL / 2)
    assert check.limit == pytest.approx(length * 20**2 * 355 / (4 * 120) * (1 - (own / 355) ** 2), rel=0.01)


def test_the_local_stress_under_a_hoist_after_fem_1001():
    """Two pairs of wheels far apart, with γc = 1.11 and ψ = 1.15. Three quarters of each local stress count."""
    crane = {"layout": "monorail", "rules": "fem-1001", "capacity": "50 kN", "trolley": "5 kN", "from_edge": 25}
    crane |= {"wheel_base": 600, "lateral_factor": 0, "braking_factor": 0}
    beam = {key: value for key, value in UNLOADED.items() if key != "rules"}
    summary = proved(beam, section(600, 300, 20, 10, shape="i"), {"crane": crane, "duty": "A5"})
    pair, mu = 1.11 * (5e3 + 1.15 * 5e4) / 2, 25 / 145
    weight = 1.11 * (2 * 300 * 20 + 560 * 10) * 7.85e-6 * 9.81
    own, unit = (
        (2 * pair * (SPAN - 300) ** 2 / (4 * SPAN) + weight * SPAN**2 / 8) * 300 / INERTIA,
        0.75 * pair / 2 / 20**2,
    )
    coefficients = [
        (0.050 - 0.580 * mu + 0.148 * exp(3.015 * mu), -2.110 + 1.977 * mu + 0.0076 * exp(6.53 * mu)),
        (2.230 - 1.490 * mu + 1.390 * exp(-18.33 * mu), 10.108 - 7.408 * mu - 10.108 * exp(-1.364 * mu)),
        (0.730 - 1.580 * mu + 2.910 * exp(-6 * mu), 0),
    ]
    stresses = [(own + face * unit * along, face * unit * across) for along, across in coefficients for face in (1, -1)]
    check = summary.checks["flange_local_stress"]
    assert check.value == pytest.approx(max(sqrt(x**2 + y**2 - x * y) for x, y in stresses), rel=0.01)
    assert check.limit == pytest.approx((355 + 470) / 870 * 240, rel=0.001)


@pytest.mark.parametrize("side", [-1, 1])
def test_two_close_patches_press_as_one_from_either_side(side):
    """From the far end of one to the far end of the other is 20 + 150 + 100 mm. A line load adds its part."""
    loads = [{"point": {"x": 3000 + side * x, "force": WHEEL, "length": length}} for x, length in ((0, 40), (150, 200))]
    check = weightless({"loads": [*loads, {"line": {"load": 20, "end": 4000}}]}).checks["patch_loading"]
    length = 270 + 2 * 20 * (1 + sqrt(M_1 + M_2))
    assert check.value == pytest.approx(GAMMA_Q * (2 * WHEEL + 20 * 270), rel=0.001)
    assert check.limit == pytest.approx(resistance(length, 6 + 2 * (560 / SPAN) ** 2), rel=0.01)
