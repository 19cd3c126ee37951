"""The names that a reader sees for plates, welds and positions."""

import pytest

from girdercheck.report.units import Units
from girdercheck.report.words import Words
from girdermodel.demands.records import Place
from girdermodel.geometry.weld_lines import weld_lines_of
from tests.support import box, crane

CRANE = {
    "crane": {"capacity": "5 t", "layout": "double-girder", "trolley": "1 t", "wheel_base": 1000},
    "loads": [],
    "duty": "A3",
}


def rail_at(y):
    return {"girder.rail": {"profile": "A45", "y": y}}


@pytest.mark.parametrize(
    ("make", "changes", "names"),
    [
        (box, {}, ("-y", "+y")),
        (box, rail_at(0), ("-y", "+y")),
        (box, rail_at(70), ("-y", "+y")),
        (box, rail_at("over_web"), ("far", "rail-side")),
        (box, rail_at(-150), ("rail-side", "far")),
        (crane, {}, ("far", "rail-side")),
        (box, CRANE | rail_at(0) | {"girder.diaphragms": "auto"}, ("-y", "+y")),
        (box, CRANE | {"crane.layout": "single-girder", "girder.section.web_spacing": 150}, ("-y", "+y")),
    ],
    ids=[
        "no wheels",
        "centre rail",
        "rail between",
        "rail",
        "rail at -y",
        "no rail",
        "centre-rail crane",
        "underslung",
    ],
)
def test_only_a_web_under_the_wheels_is_called_rail_side(make, changes, names):
    case = make({"girder.section.width": 500, "girder.section.web_spacing": 300} if make is box else {}, changes)
    words = Words.of_case(case, Units())
    assert [words.plate(key) for key in ("web_neg", "web_pos")] == [f"{name} web" for name in names]
    top_welds = [words.plate(weld.name) for weld in weld_lines_of(case.girder) if weld.edge == "end"][:2]
    assert top_welds == [f"weld of the {name} web to the top flange" for name in names]


@pytest.mark.parametrize(
    ("key", "name"),
    [
        ("web_pos_upper", "upper panel of the rail-side web"),
        ("web_neg_3", "panel 3 of the far web"),
        ("top_overhang_neg", "far overhang of the top flange"),
        ("stiffener_pos_2_lip", "lip of the rail-side stiffener 2"),
        ("weld along stiffener_top", "weld along top flange's stiffener"),
        ("rail_foot", "foot of the rail"),
        ("mid_plate_1", "mid-plate 1"),
    ],
)
def test_plates_in_words(key, name):
    assert Words(rail_side=1).plate(key) == name


@pytest.mark.parametrize("system", ["si", "us"])
@pytest.mark.parametrize("x", [0.0, 304.8, 2666.667, 123456.7])
def test_a_position_reads_the_same_in_a_table_and_in_a_sentence(system, x):
    words = Words(Units(system))
    assert words.text(Place(plate="web", x=x).in_words) == f"web at {words.units.coordinate(x)}"
