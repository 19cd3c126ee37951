"""Cranes that are unsafe in one way each. Right values are from beam theory, the rules by hand, or solids."""

import pytest

from tests.support import FORMULAS, crane, failing, haunched, section, summary_of


def with_capacity(capacity, length, sizes, *changes):
    given = {"girder.length": length, "girder.stiffeners": [], "crane": {"capacity": capacity, "cab": "0 t"}}
    return crane(section(*sizes), given, *changes)


def crane_haunch(capacity):
    ends = haunched((1500, 300), (3000, 900), (9000, 900), (10500, 300))
    return with_capacity(
        capacity, 12000, (900, 350, 10, 8), ends, {"girder.diaphragms": {"thickness": 8, "spacing": 1500}}
    )


def long_trolley(capacity):
    return with_capacity(capacity, 8000, (400, 300, 10, 8), {"material": "S355", "crane.wheel_base": 3200})


def long_bay(mirrored):
    at = [0, 600, 1200, 1800, 2400, 3000, 3600, 4200, 4800, 8000]
    given = {
        "material": "S355",
        "girder.diaphragms": {"thickness": 6, "at": [8000 - x for x in at] if mirrored else at},
        "girder.stiffeners": [{"below_top": 180, "width": 25, "thickness": 4}],
        "crane.wheel_base": 1200,
        "limits.buckling_factor": 1.75,
    }
    return with_capacity("19 t", 8000, (700, 250, 10, 4), given)


LONG_END_BAYS = {
    "material": "S355",
    "girder.diaphragms": {"thickness": 8, "at": [0, 4400, 4700, 5000, 5300, 5600, 10000]},
    "crane": {"rules": "kovacs-2017", "capacity": "10 t", "wheel_base": 1500},
}
THIN_ABOVE = {"girder.section.mid_plates": [{"above_bottom": 560, "thickness": 6, "webs_above": 4}]}
TOKEN_BAR = {"girder.stiffeners": [{"below_top": 307, "width": 4, "thickness": 1}], "crane.capacity": "14 t"}
NEVER_SO_HIGH = haunched((0, 500), (2000, 760), (14000, 760), (16000, 500)) | {"crane.capacity": "18.5 t"}
# The crane, the check that must fail, which of its numbers is known, and that number.
CRANES = {
    "haunch": (crane_haunch("29 t"), "strength", "value", 237),
    "height never reached": (crane(section(1000, 400, 10, 6), NEVER_SO_HIGH), "strength", "value", 152),
    "thick plates": (
        with_capacity("126 t", 10000, (800, 400, 45, 20), {"crane.wheel_length": 300}),
        "strength",
        "utilisation",
        1.08,
    ),
    "thin upper web": (with_capacity("32 t", 10000, (700, 350, 12, 12), THIN_ABOVE), "web_upper_buckling", "σy", 191),
    "token stiffener": (crane(section(1214, 300, 7, 5), TOKEN_BAR), "web_upper_buckling", "utilisation", 2.33),
    "long end bays": (
        crane(section(620, 250, 12, 9), {"girder.length": 10000, "girder.stiffeners": []}, LONG_END_BAYS),
        "web_buckling_shear",
        "utilisation",
        1.11,
    ),
    "added mass": (crane(section(800, 300, 8, 6), {"masses": [{"x": 8000, "mass": 8}]}), "damping_time", "value", 16.7),
    "long trolley": (long_trolley("19 t"), "beam_deflection_vertical", "value", 15.3),
    "own stress limit": (crane({"limits.stress": 50}), "beam_stress", "limit", 50),
    "own deflection limit": (crane({"limits.deflection": 5}), "beam_deflection_vertical", "limit", 5),
    "own buckling limit": (crane({"limits.buckling_factor": 20}), "beam_buckling", "limit", 20),
    "sideways": (crane({"crane.horizontal_deflection_limit": "1/2000"}), "beam_deflection_horizontal", "limit", 8),
}


@pytest.mark.slow
@pytest.mark.parametrize("name", CRANES)
def test_the_rules_see_the_crane_as_written(name):
    case, failed, key, expected = CRANES[name]
    summary = summary_of(case, FORMULAS)
    assert failed in failing(summary)
    check = summary.checks[failed]
    assert (dict(check) | check.inputs)[key] == pytest.approx(expected, rel=0.05)


def test_the_rules_name_the_haunch_and_pass_it_under_a_lighter_load():
    x = summary_of(crane_haunch("29 t"), FORMULAS).checks["strength"].place.x
    assert min(x, 12000 - x) == pytest.approx(1500, abs=1)
    lighter = summary_of(crane_haunch("9 t"), FORMULAS)
    assert (lighter.meets_rules, failing(lighter), lighter.gaps[1:]) == (True, [], [])


def test_every_default_that_adds_a_load_is_listed():
    assumed = " ".join(summary_of(crane(), FORMULAS).assumed)
    for key in ("cab = 15 kN", "trolley = 2.47 t", "dynamic_factor = 1.15", "duty_factor", "lateral_factor"):
        assert f"crane.{key}" in assumed
    assert "crane.cab" not in " ".join(summary_of(crane({"crane.cab": "0 t"}), FORMULAS).assumed)


@pytest.mark.slow
def test_fe_finds_the_centred_trolley():
    summary = summary_of(long_trolley("19 t"), {"verify.analyses": ["static"]})
    check = summary.checks["fe_deflection_vertical"]
    assert failing(summary) == ["fe_deflection_vertical"]
    assert (check.value, check.place.trolley) == (pytest.approx(15.3, rel=0.02), pytest.approx(2400, abs=100))
    assert "fe_buckling" in summary.checks


@pytest.mark.slow
def test_fe_finds_the_long_bay_on_the_right():
    check = summary_of(long_bay(mirrored=False), {"verify.analyses": ["static"]}).checks["fe_buckling"]
    assert check.place.x > 4800
    assert 1.4 < check.value < 1.55  # its mirror image buckles at 1.54 with a wheel near the middle of that bay
