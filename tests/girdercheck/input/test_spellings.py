"""Names and sizes as drawings, catalogues and data sheets spell them."""

import re

import openpyxl
import pytest

from girdercheck import make_case
from girdercheck.input.designs import load_case, read_designs
from girdercheck.input.key_paths import parse_path
from girdermodel.errors import InputError
from tests.support import BOX, box, girdercheck, patch, save, summary_in

PROVED = BOX | {"loads": [patch(4000)], "rules": "eurocode-3", "duty": "A5"}
HOISTING = {key: BOX[key] for key in ("material", "girder")} | {"crane": {"capacity": "5 t"}}
COMBINED = BOX | {
    "loads": [],
    "load_cases": {"G": ["self_weight"], "Q 1.1": [patch(4000, 146, (100, 8), "50 kN")]},
    "combinations": {"ULS 6.10a": {"factors": {"G": 1.35, "Q 1.1": 1.5}}},
    "limits": {"deflection": "L/300"},
}


def faults(data, changes):
    with pytest.raises(InputError) as caught:
        make_case(data, changes)
    return [str(fault) for fault in caught.value.faults]


@pytest.mark.parametrize(
    ("name", "height", "width"),
    [
        *((name, 300, 150) for name in ("IPE-300", "IPE\xa0300", "ipe\u202f300", "IPE‑300", "IPE – 300")),
        *((name, 400, 300) for name in ("HEB-400", "HE-B 400", "HE 400-B", "IPB 400", "IPB-400")),
        ("IPBl 400", 390, 300),
        ("IPBv 400", 432, 307),
        *((name, 453.4, 189.9) for name in ("UKB 457x191x67", "457 x 191 x 67 UKB", "457x191 UB 67")),
        ("UKC 305*305*97", 307.9, 305.3),
        ("HSS 3 1/2x2 1/2x1/4", 88.9, 63.5),
        ("HSS8x8x.375", 203.2, 203.2),
    ],
)
def test_profiles(name, height, width):
    section = box({"girder.section": name}).girder.section
    assert (section.height, section.width) == pytest.approx((height, width))


def test_a_decimal_comma_in_a_profile_survives_a_block_in_braces(tmp_path):
    (tmp_path / "a.yaml").write_text(
        "material: S355\ngirder: {section: RHS 200x100x6,3, length: 4 m}\nloads: [self_weight]\n"
    )
    assert load_case(tmp_path / "a.yaml").girder.section.profile.hollow_wall == 6.3


@pytest.mark.parametrize(
    "name", ["S12x50", "S10x35", "HP12x53", "WT6x25", "IPN 300", "UPE 300", "HE 300 AA", "310UB40.4"]
)
def test_no_profile_of_another_family_is_suggested(name):
    (fault,) = faults(BOX, {"girder.section": name})
    assert "did you mean" not in fault
    assert "Give any other as plates" in fault


@pytest.mark.parametrize(("name", "family"), [("HEB 310", "HEB"), ("IPBl 310", "HEA"), ("UC 305x165x40", "UC")])
def test_a_profile_of_the_same_family_is_suggested(name, family):
    (fault,) = faults(BOX, {"girder.section": name})
    assert set(re.findall("[A-Z]+", fault.partition("did you mean")[2])) == {family}


@pytest.mark.parametrize(
    ("data", "key", "plain", "spellings"),
    [
        (PROVED, "rules", "eurocode-3", ["Eurocode 3", "EC3", "ec 3", "EN 1993", "eurocode_3"]),
        (HOISTING, "crane.rules", "eurocode-3", ["Eurocode 3", "EC3", "EN 1993-6", "DIN EN 1993-6"]),
        (PROVED, "duty", "A3", ["А3"]),
        (HOISTING, "crane.hoist_speed", "8 m/min", ["8 м/мин"]),
        (HOISTING, "crane.rules", "fem-1001", ["FEM 1.001", "FEM1001", "F.E.M. 1.001"]),
        (HOISTING, "crane.rules", "kovacs-2017", ["Kovacs 2017"]),
        (HOISTING, "duty", "A5", ["A 5", "a-5", "A\xa05"]),
        (PROVED, "loads[0].patch.surface", "top", [" Top"]),
        (HOISTING, "girder.rail", {"width": 50, "height": 30}, ["50x30", "50 × 30 mm", "5x3 cm", "Fl 50X30"]),
        (HOISTING, "girder.rail", {"width": 50, "height": 30, "wear": 0}, [{"profile": "50x30", "wear": 0}]),
        (HOISTING, "girder.rail", "A55", ["A-55", "a\xa055"]),
        (PROVED, "girder.welds.top", 4.5, ["a4.5", "a 4,5", "a=4.5 mm", {"throat": "a4.5"}]),
        (PROVED, "girder.welds.top", "full-penetration", ["Full penetration"]),
    ],
)
def test_spellings_of_one_thing(data, key, plain, spellings):
    assert [make_case(data, {key: each}) for each in spellings] == [make_case(data, {key: plain})] * len(spellings)


def test_a_metric_name_is_no_imperial_one():
    assert "did you mean W 10x" not in faults(BOX, {"girder.section": "W310x39"})[0]


def table_of(tmp_path, text):
    (tmp_path / "rows.csv").write_text(text, encoding="utf-8")
    return read_designs(tmp_path / "rows.csv", save(tmp_path / "base.yaml", HOISTING))


def test_a_headers_unit_holds_for_a_weld_and_a_rail(tmp_path):
    text = "name;welds.top [cm];rail [in]\na;a0,6;2x1.5\nb;a6 mm;A65\n"
    bar, profile = (design.case.girder for design in table_of(tmp_path, text))
    assert (bar.welds.top.throat, bar.rail.width, bar.rail.height) == pytest.approx((6, 50.8, 38.1))
    assert (profile.welds.top.throat, profile.rail.profile) == (6, "A65")


@pytest.mark.parametrize("text", ["name;wheel_base [m]\na;[3,6]", "name\twheel_base [m]\na\t[1,2, 3,6, 1,2]"])
def test_a_list_whose_commas_may_mark_decimals_is_refused(tmp_path, text):
    (design,) = table_of(tmp_path, text)
    assert "a comma may mark decimals or part items" in str(design.faults[0])


def test_a_list_whose_commas_are_plain_is_read(tmp_path):
    designs = [
        *table_of(tmp_path, "name;wheel_base [m]\na;[1, 2]\nb;['1,0', 2]"),
        *table_of(tmp_path, 'name,wheel_base [m]\na,"[1,2]"'),
    ]
    assert [design.case.crane.wheel_base for design in designs] == [(1000, 2000)] * 3


def test_a_row_with_only_a_name_is_said_to_be_the_base(tmp_path):
    design, _ = table_of(tmp_path, "name,span [m]\nHall B,\nnorth,9")
    assert "no value is set in row 2, so the base is run" in design.remarks[0]


def test_a_rail_in_inches():
    rail = make_case(HOISTING, {"girder.rail": "2 1/2 x 1 1/2 in"}).girder.rail
    assert (rail.width, rail.height) == pytest.approx((63.5, 38.1))


def test_a_welds_leg_is_not_its_throat():
    assert make_case(PROVED, {"girder.welds.top": "z7"}).girder.welds.top.throat == pytest.approx(4.95, abs=0.005)
    assert "no size of a fillet" in faults(PROVED, {"girder.welds.top": "s8"})[0]


def test_a_weld_keeps_its_size_when_its_sides_are_set():
    weld = make_case(PROVED, {"girder.welds.top": 3, "girder.welds.top.sides": 1}).girder.welds.top
    assert (weld.throat, weld.sides) == (3, 1)


@pytest.mark.parametrize("group", ["M5", "2m", "1Am", "FEM 2m", "ISO M6", "2m/M5", {"group": "m 4"}], ids=str)
def test_a_mechanisms_class_is_explained(group):
    (fault,) = faults(HOISTING, {"duty": group})
    assert re.search("classes a mechanism.*A1 to A8", fault)


CRANE_RULES = ["fem-1001", "eurocode-3", "savkovic-2013", "savkovic-multicriterion", "kovacs-2017"]
RUNWAY = {"trolley": "1 t", "wheel_base": 2000, "bridge": "5 t", "bridge_span": "15 m", "hoist_speed": "5 m/min"}


@pytest.mark.parametrize(
    ("data", "changes", "choices"),
    [
        (HOISTING, {"crane.rules": "DIN 15018", "crane.hoist_speed": "5 m/min", "duty": "A5"}, CRANE_RULES),
        (HOISTING, {"crane.rules": "kovac", "crane.rail_height": 70}, CRANE_RULES),
        (HOISTING, {"crane": {"capacity": "5 t", "layout": "runway", "rules": "cmaa"} | RUNWAY}, CRANE_RULES),
        (
            HOISTING,
            {"crane": {"capacity": "5 t", "layout": "runaway"} | RUNWAY},
            ["double-girder", "single-girder", "monorail", "gantry", "runway"],
        ),
        (PROVED, {"rules": "aisc", "girder.welds.top": 4, "eurocode_3.gamma_m1": 1.2}, ["eurocode-3"]),
    ],
)
def test_wrong_rules_or_a_wrong_layout_is_one_fault_with_every_choice(data, changes, choices):
    (fault,) = faults(data, changes)
    assert re.findall("'(.*?)'", fault.partition("is not a choice")[2].partition("(")[0]) == choices


def test_a_blank_wind_is_not_indoors(tmp_path):
    path = save(tmp_path / "a.yaml", HOISTING)
    path.write_text(path.read_text() + "  wind:\n")
    with pytest.raises(InputError, match=r"a.yaml:12: crane.wind: has no value"):
        load_case(path)
    indoors = make_case(HOISTING, {"crane.wind": False})
    assert make_case(indoors.as_data()) == indoors


def test_wind_is_a_switch_in_a_workbook(tmp_path):
    book = openpyxl.Workbook()
    for row in (["name", "wind"], ["a", True], ["b", False], ["c", "TRUE"]):
        book.active.append(row)
    book.save(tmp_path / "t.xlsx")
    designs = read_designs(tmp_path / "t.xlsx", save(tmp_path / "base.yaml", HOISTING))
    assert [design.case.crane.wind is not None for design in designs] == [True, False, True]


@pytest.mark.parametrize(
    ("text", "path"),
    [
        ("combinations.ULS 6.10a.factors.Q 1.1", ("combinations", "ULS 6.10a", "factors", "Q 1.1")),
        ("combinations.6.10.check", ("combinations", "6.10", "check")),
        ("combinations.Eq. 6.10b", ("combinations", "Eq. 6.10b")),
        ("load_cases.Q 1.1[0].patch.force", ("load_cases", "Q 1.1", 0, "patch", "force")),
        ("load_cases.wind.0.patch.force", ("load_cases", "wind", 0, "patch", "force")),
        ("load_cases.G.1[0]", ("load_cases", "G.1", 0)),
        ("load_cases.2[1]", ("load_cases", "2", 1)),
        ("probes.a.measured.sx", ("probes", "a", "measured", "sx")),
    ],
)
def test_a_name_with_dots_in_a_key_path(text, path):
    assert parse_path(text) == path


def test_a_name_with_dots_in_a_header(tmp_path):
    (tmp_path / "t.csv").write_text(
        "name,combinations.ULS 6.10a.factors.Q 1.1,load_cases.Q 1.1[0].patch.force [t]\na,2,1\n"
    )
    (design,) = read_designs(tmp_path / "t.csv", save(tmp_path / "base.yaml", COMBINED))
    assert design.case.combinations["ULS 6.10a"].factors == {"G": 1.35, "Q 1.1": 2}
    assert design.case.load_cases["Q 1.1"][0].patch.force == 9810


def test_a_probes_name_takes_no_dot():
    assert "nor a probe's a '.'" in faults(BOX | {"probes": {"a.b": [4000, 0, 300]}}, {})[0]


@pytest.mark.slow
def test_a_name_with_dots_goes_through_a_run(tmp_path):
    compared = "ULS 6.10a:deflection_vertical"
    save(tmp_path / "a.yaml", COMBINED | {"verify": {"models": "analytic", "compare": [compared]}})
    done = girdercheck("run", "a.yaml", cwd=tmp_path)
    assert done.returncode in (0, 1), done.stderr
    assert compared in summary_in(tmp_path / "results" / "a")["quantities"]
    assert "“ULS 6.10a”" in (tmp_path / "results" / "a" / "report.html").read_text(encoding="utf-8")


@pytest.mark.parametrize("length", ["500 m", "300001", "16000 m"])
def test_a_span_that_no_girder_has_is_refused(length):
    (fault,) = faults(BOX, {"girder.length": length})
    assert re.match("girder.length: .* m is beyond the limit of 300 m", fault)
