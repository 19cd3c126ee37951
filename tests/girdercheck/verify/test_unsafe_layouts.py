"""For each layout a girder that is unsafe in one way, and its twin under less load. Right values are from theory."""

import math
from typing import NamedTuple

import pytest

from tests.support import FORMULAS, box, failing, section, summary_of

E, TONNE = 210e3, 9810
SMALL = section(300, 200, 12, 10)
W = (200 * 300**3 - 180 * 276**3) / 12 / 150
RIGIDITY, SHEAR = E * W * 150, E / 2.6 * 2 * 288 * 10
WEIGHT = 7.85e-9 * 9810 * (200 * 300 - 180 * 276)
SLENDER_I = section(300, 100, 10, 10, shape="i")
WEAK_AXIS = (2 * 10 * 100**3 + 280 * 10**3) / 12
# Case I of FEM 1.001 with the static loads alone.
UNFACTORED = {"rules": "fem-1001", "dynamic_factor": 1, "duty_factor": 1, "lateral_factor": 0, "braking_factor": 0}
UNFACTORED |= {"skewing_factor": 0, "travel_speed": "0 m/s", "trolley_speed": "0 m/s"}
UPRIGHT = {"girders": 2, "trolley_skewing_factor": 0, "leg_height": 1000, "hold_down": "500 kN"}
CHEAP = {"verify.analyses": ["static"]}


class Unsafe(NamedTuple):
    """`right` is the check's value under the whole load, to within a share; `x` is where it is worst."""

    changes: dict
    check: str
    right: float
    within: float = 0.03
    x: tuple[float, ...] = ()


def point(x, force, **more):
    return {"point": {"x": x, "force": force, "length": 200, **more}}


def crane(layout, tonnes, **more):
    given = {"layout": layout, "capacity": f"{tonnes} t", "trolley": "0 t", "wheel_base": 1000}
    light = {"duty": {"cycles": 100}, "fem_1001": {"dynamic_test": 1, "static_test": 1}}
    return {"loads": [], "factored": False, "crane": given | UNFACTORED | more} | light


def overhang(share):
    given = {"girder.supports_at": [1200, 4000], "loads": [point(200, share * 1.6e5)], "limits.stress": 160}
    return Unsafe(given, "stress", 1.6e8 / W, x=(1200,))


def short_overhang_by_its_own_length(share):
    """Its tip rises with the span's end slope, F L²/16EI, while the span keeps well within its limit."""
    given = {"girder.supports_at": [0, 3400], "loads": [point(1700, share * 1e5)], "limits.deflection": "L/500"}
    return Unsafe(given, "deflection_vertical", 600 * 1e5 * 3400**2 / (16 * RIGIDITY), x=(4000,))


def two_spans(share):
    given = {"girder.length": 8000, "girder.supports_at": [0, 4000, 8000], "loads": [{"line": {"load": share * 80}}]}
    hogging = 80 * 4000**2 / 8 / (1 + 3 * RIGIDITY / (SHEAR * 4000**2))
    return Unsafe(given | {"limits.stress": 160}, "stress", hogging / W, x=(4000,))


def fixed_ends(share):
    given = {"girder.fixed_ends": "both", "loads": [{"line": {"load": share * 120}}], "limits.stress": 160}
    return Unsafe(given, "stress", 120 * 4000**2 / 12 / W, x=(0, 4000))


def restrained_strut(share):
    held = {"girder.lateral_restraints": {"at": [3000], "flange": "both"}, "girder.length": 6000}
    given = SLENDER_I | held | {"loads": [{"axial": -share * 4.5e5}], "limits.stress": 300}
    return Unsafe(given, "buckling", math.pi**2 * E * WEAK_AXIS / 3000**2 / 4.5e5)


def narrow_compressed_flange(share):
    """Kitipornchai and Trahair (1980), with βx = 0.9 h (2ρ − 1)(1 − (Iy/Ix)²)."""
    top, bottom, h, length = 12 * 120**3 / 12, 12 * 220**3 / 12, 288, 6000
    euler, wagner = math.pi**2 * E * (top + bottom) / length**2, 0.9 * h * (2 * top / (top + bottom) - 1) * 0.97
    twisting = E / 2.6 * (340 * 12**3 + h * 10**3) / 3 / euler + top * bottom * h**2 / (top + bottom) ** 2
    critical = euler * (wagner / 2 + math.sqrt(wagner**2 / 4 + twisting))
    moments = {"loads": [{"end_moments": {"left": share * 1.1e8, "right": share * 1.1e8}}], "limits.stress": 300}
    given = section(300, 120, 12, 10, shape="i", bottom_width=220) | {"girder.length": length} | moments
    return Unsafe(given, "buckling", critical / 1.1e8, 0.06)


def step_too_early(share):
    """Midspan is the thicker part's, and passes."""
    steps = [{"x": 1500, "top_flange": 24, "bottom_flange": 24}, {"x": 2800, "top_flange": 12, "bottom_flange": 12}]
    given = {"girder.steps": steps, "loads": [point(2000, share * 2e5)], "limits.stress": 160}
    return Unsafe(given, "stress", 1e5 * 1500 / W, x=(1500,))


def stiffened_flange(share):
    """A stout stiffener halves the panel. Its real edges are between hinged (k = 4) and clamped (6.97)."""
    bar = {"flange": "top", "width": 80, "thickness": 8, "lip": 30}
    given = section(300, 606, 4, 6, bottom_flange=12) | {"girder.length": 1500, "girder.stiffeners": [bar]}
    loads = {"loads": [{"axial": -share * 3.5e6}], "limits.stress": 355}
    area = 606 * 16 + 2 * 284 * 6 + 102 * 8
    return Unsafe(given | loads, "buckling", 5.4 * 189_800 * (4 / 300) ** 2 * area / 3.5e6, 0.3)


def opening(share):
    """Bredt's torque passes, but the frame around the hole cannot hold the section square: by FE alone."""
    plates = {"at": [2000], "thickness": 4, "opening": {"width": 330, "height": 330}}
    couple = [point(2000, side * share * 2.2e5, y=side * 197, width=6, length=400) for side in (-1, 1)]
    return Unsafe(
        section(400, 400, 6, 6) | {"girder.diaphragms": plates, "loads": couple, "limits.stress": 355}, "von_mises", 0
    )


def centre_rail(share):
    """A continuous beam on the diaphragms has 0.171 F a under a wheel; the thin flange takes little of it."""
    plates = {"spacing": 1000, "thickness": 12, "short": {"depth": 150}}
    given = section(400, 600, 6, 10, bottom_flange=20) | {"girder.length": 2000, "girder.diaphragms": plates}
    rail = {
        "girder.rail": {"width": 50, "height": 50},
        "loads": [point(750, share * 1.05e5, length=40)],
        "limits.stress": 355,
    }
    return Unsafe(given | rail, "rail_stress", 0.171 * 1.05e5 * 500 / (50**3 / 6), 0.12, x=(750,))


def thin_diaphragm_under_a_rail(share):
    given = {"girder.diaphragms": {"spacing": 500, "thickness": 4}, "girder.length": 2000, "limits.stress": 355}
    rail = {"girder.rail": {"width": 50, "height": 70, "fixing": "welded"}, "loads": [point(1000, share * 1.3e5)]}
    return Unsafe(given | rail, "diaphragm_bearing", 1.3e5 / (74 * 4), 1e-6, x=(1000,))


def hoist_on_a_thin_flange(share):
    """The beam's stress is small. EN 1993-6 has 2.3 F/t² under a wheel a tenth of the outstand from its edge."""
    given = section(400, 210, 16, 10, shape="i", bottom_flange=8) | {"girder.length": 2000}
    hoist = crane("single-girder", 4.4 * share, wheel_base=600, approach=600)
    moment = 4.4 * TONNE * 850**2 / 2000
    return Unsafe(given | hoist, "flange_bending", 2.2 * 1.1 * TONNE / 8**2 + moment / 0.95e6, 0.05)


def trolley_on_a_cantilever(share):
    given = {"girder.length": 5000, "girder.supports_at": [0, 3500]}
    given["limits"] = {"stress": 160, "deflection": "L/100"}
    given["girder.diaphragms"] = {"spacing": 500, "thickness": 10}
    moment = 18 * TONNE * (1500 - 600) + WEIGHT * 1500**2 / 2
    return Unsafe(
        given | crane("gantry", 36 * share, approach=600, wheel_length=200, wheel_base=700, **UPRIGHT),
        "stress",
        moment / W,
        x=(3500,),
    )


def two_cranes_on_a_runway(share):
    """One crane's wheels are too far apart to be on the span together; two cranes' nearest wheels are not."""
    given = crane("runway", 20 * share, bridge="0 t", bridge_span=9000, wheel_base=3900, cranes=2, gap=600)
    plates = section(300, 300, 20, 14, shape="i") | {
        "girder.rail": {"profile": "A45", "wear": 0, "eccentricity": 0},
        "limits.stress": 90,
    }
    modulus = ((300 * 300**3 - 286 * 260**3) / 12 + 90e4) / 150
    return Unsafe(given | plates, "stress", (20 * TONNE * 1850**2 / 4000 + 1.42 * 4000**2 / 8) / modulus)


def factored_train(share):
    wheels = {"wheels": [{"at": 0, "force": share * 8e4}, {"at": 1000, "force": share * 4e4}], "length": 200}
    cases = {"loads": [{"train": wheels}], "combinations": {"ULS": {"factors": {"loads": 1.5}}}, "limits.stress": 160}
    return Unsafe(cases, "stress", 1.5 * 1.2e5 * (2000 - 1000 / 6) ** 2 / 4000 / W, x=(1833,))


LAYOUTS = [
    overhang,
    short_overhang_by_its_own_length,
    two_spans,
    fixed_ends,
    restrained_strut,
    narrow_compressed_flange,
    step_too_early,
    stiffened_flange,
    opening,
    centre_rail,
    thin_diaphragm_under_a_rail,
    hoist_on_a_thin_flange,
    trolley_on_a_cantilever,
    two_cranes_on_a_runway,
    factored_train,
]
EACH = pytest.mark.parametrize("layout", LAYOUTS, ids=lambda layout: layout.__name__)
SAFE_SHARE = {opening: 0.08, stiffened_flange: 0.45, restrained_strut: 0.5, narrow_compressed_flange: 0.4}


def summary(unsafe, *more):
    return summary_of(box(SMALL, {"girder.length": 4000, "factored": True}, CHEAP, unsafe.changes, *more))


def assert_right(found, unsafe):
    names = [name for name in (unsafe.check, f"fe_{unsafe.check}") if name in found.checks]
    assert set(names) & set(failing(found))
    check = found.checks[names[0]]
    assert not unsafe.right or check.value == pytest.approx(unsafe.right, rel=unsafe.within)
    assert not unsafe.x or min(abs(check.place.x - x) for x in unsafe.x) < 70


@EACH
def test_the_formulas_alone_never_pass_it(layout):
    found = summary(layout(1.0), FORMULAS)
    if layout in (opening, centre_rail):
        assert found.design != "pass"
    else:
        assert found.design == "fail"
        assert_right(found, layout(1.0))


@pytest.mark.slow
@EACH
def test_fe_fails_it_and_passes_its_twin(layout):
    unsafe = layout(1.0)
    found = summary(unsafe)
    assert found.design == "fail"
    assert_right(found, unsafe)
    twin = summary(layout(SAFE_SHARE.get(layout, 0.6)))
    assert (twin.design, failing(twin)) == ("pass", [])


@pytest.mark.parametrize(
    ("changes", "gap"),
    [
        ({"girder.lateral_restraints": {"at": [2000], "flange": "bottom"}}, "restraint at x = 2000"),
        ({"loads": [{"point": {"x": 2000, "sideways": 5.5e4}}]}, "lateral force at x = 2000"),
    ],
    ids=["restraint", "lateral force"],
)
def test_the_formulas_leave_a_distorted_box_to_fe(changes, gap):
    found = summary_of(box(section(300, 300, 6, 6), {"girder.length": 4000, "limits.stress": 355}, changes), FORMULAS)
    assert found.design != "pass"
    assert any(gap in each for each in found.gaps)


def test_lateral_buckling_short_of_a_cranes_margin_fails_without_fe():
    hoist = {"layout": "monorail", "capacity": "2 t", "trolley": "0.2 t", "wheel_base": 300}
    hoist |= {"rules": "fem-1001", "lateral_factor": 0}
    found = summary_of(box({"girder.length": 9000, "girder.section": "IPE 300", "loads": [], "crane": hoist}), FORMULAS)
    assert 1 < found.checks["buckling"].value < 1.5
    assert ("buckling" in failing(found), found.checks["buckling"].place.plate) == (True, "lateral-torsional")


@pytest.mark.slow
def test_a_wheel_that_relieves_the_girder_does_not_hide_its_buckling():
    """The wheel only takes from the upward load's moment, so the factor is that of the upward load alone."""
    lifted = {"line": {"load": -12}}
    wheel = {"train": {"wheels": [{"at": 0, "force": 2e4}], "length": 100}}
    given = {"girder.length": 5000, "limits.stress": 355}
    alone, crossed = (summary_of(box(SLENDER_I, given, {"loads": loads})) for loads in ([lifted], [lifted, wheel]))
    assert crossed.checks["fe_buckling"].value == pytest.approx(alone.checks["fe_buckling"].value, rel=0.04)
