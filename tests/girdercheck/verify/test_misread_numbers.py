"""A number that may mean a thousand times as much is refused, or keeps the girder from passing."""

import pytest

from girdercheck import InputError, load_case, make_case
from tests.support import summary_of

BEAM = {
    "material": "S355",
    "girder": {"length": "4 m", "section": "HEB 300"},
    "loads": ["self_weight", {"line": {"load": "1 kN/m", "sideways": 0.1}}],
    "limits": {"deflection": "L/250"},
    "verify": {"models": ["analytic"]},
}


@pytest.mark.parametrize(
    ("bare", "with_its_unit", "named"),
    [
        ({"point": {"x": 2000, "force": 90}}, {"point": {"x": 2000, "force": "90 N"}}, "'force: 90'"),
        (
            {"point": {"x": 2000, "force": "20 kN", "sideways": -9}},
            {"point": {"x": 2000, "force": "20 kN", "sideways": "-9 N"}},
            "'sideways: -9'",
        ),
        ({"axial": -800}, {"axial": "-0.8 kN"}, "'axial: -800'"),
        ({"end_moments": {"left": 120}}, {"end_moments": {"left": "120 Nmm"}}, "'left: 120'"),
        ({"line": {"load": 1, "y": 0.02}}, {"line": {"load": 1, "y": "0.002 m"}}, "'y: 0.02'"),
    ],
)
def test_a_slight_load_without_its_unit_is_not_passed(bare, with_its_unit, named):
    doubted = summary_of(BEAM, {"loads[2]": bare})
    assert (doubted.design, named in doubted.gaps[0]) == ("not checked", True)
    assert summary_of(make_case(BEAM, {"loads[2]": with_its_unit})).design == "pass"


def test_an_ordinary_force_needs_no_unit():
    assert summary_of(BEAM, {"loads[2]": {"point": {"x": 2000, "force": 20000}}}).design == "pass"


LONG = {"girder.length": "24 m", "girder.supports_at": [0, "8 m", "16 m", "24 m"]}
GANTRY = {
    "layout": "gantry",
    "girders": 1,
    "capacity": "1 t",
    "trolley": "100 kg",
    "wheel_base": 400,
    "leg_height": 6,
    "end_carriage": {"weight": "1 t"},
}


@pytest.mark.slow
@pytest.mark.parametrize(
    ("changes", "named"),
    [
        ({"limits.deflection": 600}, "L/600"),
        ({"limits.local_deflection": "L/150"}, "is 26.7 mm"),
        ({"masses": [{"x": 2, "mass": "1 t"}]}, "'x' is 2 mm"),
        (LONG | {"loads[1].line.end": 24}, "'end' is 24 mm"),
        (LONG | {"loads[2]": {"point": {"x": 12, "force": "5 kN", "surface": "bottom_flange"}}}, "'x' is 12 mm"),
        ({"loads": [], "girder.supports_at": [0, 4000], "crane": GANTRY}, "leg_height is 6 mm"),
    ],
)
def test_a_length_that_was_meant_otherwise_is_not_passed(changes, named):
    summary = summary_of(BEAM, changes)
    assert (summary.design, any(named in gap for gap in summary.gaps)) == ("not checked", True)


@pytest.mark.parametrize(("load", "design"), [("9 kN/m", "pass"), ("12 kN/m", "not checked")])
def test_a_deflection_limit_with_two_readings_passes_only_if_both_are_met(load, design):
    """5 w L⁴ / 384 E I is 5.3 mm for each kN/m, so 48 and 64 mm: on either side of L/200, and far below 200 mm."""
    held = {"girder.length": "12 m", "girder.lateral_restraints": {"at": ["2 m", "4 m", "6 m", "8 m", "10 m"]}}
    summary = summary_of(BEAM, held | {"loads": [{"line": {"load": load}}], "limits.deflection": 200})
    assert (summary.design, any("1/60 of the span" in gap for gap in summary.gaps)) == (design, design != "pass")


@pytest.mark.parametrize(
    ("written", "is_outdoors"), [("true", True), ("Yes", True), ("{}", True), ("false", False), ("OFF", False)]
)
def test_wind_is_a_switch_in_a_case_file(tmp_path, written, is_outdoors):
    text = "material: S355\ngirder: {length: 9 m, section: HEA 340}\ncrane: {capacity: 2 t, wind: %s}\n"
    (tmp_path / "crane.yaml").write_text(text % written)
    assert bool(load_case(tmp_path / "crane.yaml").crane.wind) == is_outdoors


@pytest.mark.parametrize(
    ("changes", "message"),
    [
        ({"duty.cycles": "500.000"}, "write 500000"),
        ({"loads[1].line.load": "1.500 kg/m"}, "the point may mark thousands"),
        ({"girder.section": "HSS 6.625x0.280"}, "round tube"),
        ({"girder.section": "HSS 203x102x1/4"}, "mixes inches and millimetres"),
    ],
)
def test_what_can_be_read_in_two_ways_is_refused(changes, message):
    with pytest.raises(InputError, match=message):
        make_case(BEAM, changes)


@pytest.mark.parametrize(("name", "side", "wall"), [("HSS 51x51x3.2", 51, 3.2), ("HSS 2x2x1/8", 50.8, 3.175)])
def test_an_hss_is_in_millimetres_or_inches_by_its_wall(name, side, wall):
    profile = make_case(BEAM, {"girder.section": name}).girder.section.profile
    assert (profile.height, profile.hollow_wall) == pytest.approx((side, 0.93 * wall), abs=0.01)
