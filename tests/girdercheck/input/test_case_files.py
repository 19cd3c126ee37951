import json
import pickle
import random

import jsonschema
import pytest
import yaml

from girdercheck import make_case
from girdercheck.input.designs import load_case, read_designs
from girdercheck.input.reference import json_schema
from girdercheck.input.schema import parse_case
from girdermodel.errors import InputError
from tests.support import BOX, ROOT, STARTERS, box, crane, patch, save

TEXT = """format: 2
title: Träger – Süd
material: S355
girder:
  length: 12500
  support: simple
  section: {height: 800, width: 400, top_flange: 10, bottom_flange: 10, webs: 6}
loads:
  - patch: {x: 6000, size: [100, 100], force: 50000}
"""
SHIPPED = sorted([*STARTERS.glob("*.yaml"), *ROOT.glob("cases/*/*.yaml"), *ROOT.glob("studies/*/*.yaml")])


@pytest.fixture
def read(tmp_path):
    def from_content(content):
        path = tmp_path / "my case [é] {1}.yaml"
        path.write_bytes(content.encode() if isinstance(content, str) else content)
        return load_case(path)

    return from_content


@pytest.mark.parametrize("encoding", ["utf-8-sig", "utf-16", "utf-16-le", "utf-16-be", "cp1252"])
def test_encodings_and_line_ends_make_no_difference(read, encoding):
    assert read(TEXT.replace("\n", "\r\n").encode(encoding)) == read(TEXT)


@pytest.mark.parametrize(
    ("old", "new"),
    [
        ("S355", "s355j2"),
        ("simple", "SIMPLE"),
        ("12500", "12,5 m"),
        ("50000", "50kN"),
        ("50000", "5e4"),
        ("height: 800, width: 400,", "<<: [{height: 800}, {height: 1, width: 400, webs: 1}],"),
        ("height: 800", "height: 0,8 m"),
    ],
)
def test_spellings_make_no_difference(read, old, new):
    assert read(TEXT.replace(old, new)) == read(TEXT)


@pytest.mark.parametrize(
    ("old", "new", "expected"),
    [
        ("  support: simple", "  length: 9000", ":6: girder.length: is repeated (first on line 5)"),
        ("height", "hieght", ":7: girder.section.hieght: unknown key: did you mean 'height'?"),
        (
            "12500",
            "12.5",
            ":5: girder.length: 12.5 mm is below the least of 200 mm, and a bare number is in mm: if metres",
        ),
        ("12500", "1,250 mm", ":5: girder.length: '1,250' is ambiguous"),
        ("50000", "50 mm", ":9: loads[0].patch.force: '50 mm' is not a force"),
        ("webs: 6", "webs: .nan", ":7: girder.section.webs: '.nan' is not a finite number"),
        ("x: 6000", "x: 13000", ":9: loads[0].patch.x: the patch covers x = 12950 to 13050, off the girder"),
        ("loads:", "probes:\n  a: [100, 0, 0]\nloads:", ":9: probes.a: is in the air"),
        ("format: 2", "format: 3\nnovelty: 1", ":1: format: format 3 is newer"),
        ("height: 800", "<<: 800", ":7: girder.section.<<: merges blocks only"),
        ("loads:", "limits: {deflection: 1/600}\nloads:", ":8: limits.deflection: '1/600' does not say of what"),
        ("loads:", "limits: {deflection: L/0}\nloads:", ":8: limits.deflection: 'L/0' is no deflection limit"),
        ("loads:", "verify: {modes: 2.5}\nloads:", ":8: verify.modes: expected a whole number"),
        ("S355", "S356", ":3: material: unknown steel grade"),
        ("  length", "\tlength", ":5: is not valid YAML"),
        ("S355", "!!python/name:os.getcwd ''", ":3: material: YAML tags are not read"),
    ],
)
def test_a_fault_names_file_line_key_and_mend(read, old, new, expected):
    with pytest.raises(InputError) as caught:
        read(TEXT.replace(old, new))
    assert f"my case [é] {{1}}.yaml{expected}" in str(caught.value)


def test_merged_blocks_keep_their_lines(read):
    loads = (
        "  - patch: &a {x: 100, size: [50, 50], force: 1 kN}\n  - patch: &b {x: 200, y: 9, size: [60, 60], force: 7}\n"
    )
    third = read(TEXT + loads + "  - patch: {<<: [*a, *b], x: 300}\n").loads[3].patch
    assert (third.x, third.y, third.size, third.force) == (300, 9, (50, 50), 1000)
    with pytest.raises(InputError) as caught:
        read(TEXT + loads.replace("y: 9", "y: far") + "  - patch: {<<: [*a, *b]}\n")
    assert [fault.line for fault in caught.value.faults] == [11, 11]


@pytest.mark.parametrize(
    "bad",
    [
        patch(4000, force="much"),
        {"x": 4000, "size": [100, 100], "force": 1e4},
        {"udl": 5},
        {"self_weight": True},
        {"ptach": patch(4000)["patch"]},
        "selfweight",
        None,
    ],
    ids=str,
)
@pytest.mark.parametrize("key", ["loads", "load_cases.wind"])
def test_one_bad_load_is_one_fault(bad, key):
    with pytest.raises(InputError) as caught:
        box({key: ["self_weight", bad], "verify.compare": ["deflection_vertical"]})
    (fault,) = caught.value.faults
    assert 1 in fault.path


@pytest.mark.parametrize(
    "changes",
    [
        {"loads": [patch(4000, force="much")], "verify.compare": "local_deflection"},
        {"probes.a": [1, 2], "verify.compare": "a.uz"},
        {"limits.stress": "high", "optimise.vary.height": [400, 900]},
        {"girder.support": "cantilever", "loads": [{"tip": {"force": 5}}]},
    ],
    ids=str,
)
def test_what_only_follows_from_a_fault_is_no_second_one(changes):
    with pytest.raises(InputError) as caught:
        box(changes)
    assert len(caught.value.faults) == 1


def test_a_bad_load_hides_no_true_fault_of_another():
    with pytest.raises(InputError, match=r"(?s)loads\[0\].*loads\[2\]: self_weight is listed twice"):
        box({"loads": [{"udl": 5}, "self_weight", "self_weight"]})


def test_counts_and_shares_of_the_span():
    case = box(
        {"verify.max_unknowns": "2 000 000", "limits": {"deflection": "L/500", "local_deflection": "span / 4000"}}
    )
    assert (case.verify.max_unknowns, case.limits.deflection, case.limits.local_deflection) == (2_000_000, 16, 2)
    assert make_case(pickle.loads(pickle.dumps(case)), {"girder.length": 4000}).limits.deflection == 8
    assert make_case(case, {"girder.bearing.length": 500}).limits.deflection == 15
    ratios = crane({"crane.deflection_limit": "L/800", "crane.horizontal_deflection_limit": "l / 1 000"}).crane_factors
    assert (ratios.deflection_limit, ratios.horizontal_deflection_limit) == (1 / 800, 1 / 1000)
    assert (
        crane({"crane.rules": "kovacs-2017", "crane.deflection_limit": "L/800"}).crane_factors.deflection_limit
        == 1 / 800
    )


def test_all_faults_come_at_once(read):
    with pytest.raises(InputError) as caught:
        read(
            TEXT.replace("S355", "iron").replace("width", "widht").replace("x: 6000", "x: -5")
            + "verify: {models: [beam]}\n"
        )
    assert [fault.line for fault in caught.value.faults] == [3, 7, 9, 10]


@pytest.mark.parametrize(
    ("text", "limit"),
    [
        ("a: " + "[" * 5000 + "]" * 5000, "nesting"),
        (
            "a: &a [x, x, x, x, x, x, x, x, x]\n"
            + "".join(f"{b}: &{b} [{f'*{a}, ' * 9}]\n" for a, b in zip("abcdefgh", "bcdefghi", strict=True)),
            "expands",
        ),
        ("a: &a [*a]", "expands"),
        ("a: &a 1\nb: [" + "*a, " * 200 + "]", "aliases"),
        ("#" * 1_100_000, "larger than"),
        ("", "holds no case"),
    ],
    ids=range(6),
)
def test_limits(read, text, limit):
    with pytest.raises(InputError, match=limit):
        read(text)


def test_damaged_files_give_a_case_or_faults_and_nothing_else(read):
    draw, accepted = random.Random(0), 0
    scraps = [*"{}[]:,-&*!?'\"\n\t 0", "null", "[]", "{}", "-1", "1e99", "auto", "\x00", "é", "<<", "yes", "0"]
    for _ in range(700):
        words = draw.choice(SHIPPED).read_text(encoding="utf-8").split(" ")
        for _ in range(draw.randint(1, 3)):
            words[draw.randrange(len(words))] = draw.choice(
                [draw.choice(scraps), draw.choice(words), draw.choice(scraps) + ","]
            )
        try:
            case = read(" ".join(words))
        except InputError as error:
            faults = error.faults
        else:
            accepted, faults = accepted + 1, ()
            assert parse_case(case.as_data()) == case
        assert all(fault.file and fault.message for fault in faults)
    assert 0 < accepted < 700


@pytest.mark.parametrize(
    ("make", "changes", "named"),
    [
        (
            box,
            {"girder.section.shape": "i", "girder.section.mid_plates": [{"above_bottom": 200, "thickness": 8}]},
            "one web",
        ),
        (box, {"girder.section.web_spacing": 298}, "outside the flanges"),
        (box, {"girder.section.mid_plates": [{"above_bottom": 595, "thickness": 8}]}, "not between the flanges"),
        (box, {"girder.stiffeners": [{"below_top": 100, "width": 160, "thickness": 8}]}, "too wide"),
        (box, {"girder.cfrp": {"layers": 2, "width": 400}}, "wider than the flange"),
        (box, {"girder.cfrp": {"layers": 2}, "girder.bearing": {"length": 200}}, "stand on the CFRP"),
        (box, {"girder.support": "cantilever", "girder.bearing": {"length": 200}}, "cantilever"),
        (box, {"girder.diaphragms": {"at": [3000, 3004], "thickness": 8}}, "touch"),
        (box, {"loads": [{"tip": {"down": 5}}]}, "needs 'support: cantilever'"),
        (box, {"loads": []}, "carries nothing"),
        (box, {"loads": [patch(4000, 140)]}, "off the top flange"),
        (box, {"optimise.vary.height": [400, 900]}, "nothing to satisfy"),
        (crane, {"loads": ["self_weight"]}, "cannot be combined"),
        (crane, {"girder.support": "cantilever"}, "simply supported box"),
        (crane, {"crane.rail_height": 70}, "does not belong"),
    ],
)
def test_what_cannot_be_built_is_refused_by_name(make, changes, named):
    with pytest.raises(InputError, match=named):
        make(changes)


@pytest.mark.parametrize("path", SHIPPED, ids=lambda path: path.stem)
def test_shipped_cases_are_valid_for_the_reader_and_for_the_json_schema(path):
    assert all(design.case for design in read_designs(path))
    jsonschema.validate(json.loads(json.dumps(yaml.safe_load(path.read_bytes()))), json_schema())


def test_a_sweep_is_a_grid_times_a_seeded_latin_hypercube(tmp_path):
    sweep = {
        "grid": {"girder.section.top_flange & girder.section.bottom_flange": [8, 20]},
        "sample": {"girder.length": ["4.5 m", "9.5 m"]},
        "count": 5,
    }
    path = save(tmp_path / "s.yaml", BOX | {"sweep": sweep})
    girders = [design.case.girder for design in read_designs(path)]
    assert [g.section.bottom_flange for g in girders] == [g.section.top_flange for g in girders] == [8] * 5 + [20] * 5
    assert sorted((g.length - 4500) // 1000 for g in girders[:5]) == [0, 1, 2, 3, 4]
    assert girders == [design.case.girder for design in read_designs(path)]


@pytest.mark.parametrize(
    ("sweep", "message"),
    [
        ({"grid": {"girder.lenght": [1]}}, "did you mean 'length'"),
        ({"grid": {f"loads[{n}]": [1] * 9 for n in range(9)}}, "more than the limit"),
    ],
)
def test_faulty_sweeps(tmp_path, sweep, message):
    with pytest.raises(InputError, match=message):
        read_designs(save(tmp_path / "s.yaml", BOX | {"sweep": sweep}))


@pytest.mark.parametrize(
    ("more", "remark"),
    [({"count": 5}, "sweep.count has no effect"), ({"sample": {"girder.length": [5000, 6000]}}, "in both"), ({}, "")],
)
def test_a_sweeps_idle_keys_are_named(tmp_path, more, remark):
    path = save(tmp_path / "s.yaml", BOX | {"sweep": {"grid": {"girder.length": [7000]}} | more})
    remarks = read_designs(path)[0].remarks
    assert [remark in each for each in remarks] == ([True] if remark else [])


def test_a_base_that_a_whole_case_cannot_use_is_remarked_on(tmp_path):
    path = save(tmp_path / "girder.yaml", BOX)
    assert read_designs(path)[0].remarks == ()
    (remark,) = read_designs(path, base=path)[0].remarks
    assert remark.startswith(f"{path}: --base has no effect")
