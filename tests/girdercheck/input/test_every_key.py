"""Every form that the key reference gives for every key means the same in a YAML file, a table and Python."""

import csv
import re
from contextlib import suppress
from itertools import product

import pytest
import yaml

from girdercheck import make_case
from girdercheck.input import validation
from girdercheck.input.designs import load_case, read_designs
from girdercheck.input.key_paths import set_path
from girdercheck.input.reference import json_schema
from girdercheck.rules.registry import RULE_SETS
from girdermodel.errors import InputError, dotted
from tests.support import BOX, save

SCHEMA = json_schema()
BLOCKS = {"Case": SCHEMA} | SCHEMA["$defs"]
# Each unit of the reference: sizes to try, another unit, and how many of the first that one makes.
UNITS = {
    "mm": ([400, 40, 4], "cm", 10),
    "N": ([5e4], "kN", 1e3),
    "N*mm": ([5e7], "kNm", 1e6),
    "N/mm": ([2], "kN/m", 1),
    "MPa": ([250, 2e5], "GPa", 1e3),
    "kg/m^3": ([2000], "kg/m3", 1),
    "t": ([2], "kg", 1e-3),
    "s": ([120], "min", 60),
    "Hz": ([2], "Hz", 1),
    "GB": ([2], "MB", 1e-3),
    "": ([0.04, 1], "%", 0.01),
}
TEXTS = {"material": "S355", "section": "IPE 300", "rail": "A65", "profile": "IPE"}
# What a block needs beside its required keys, where that is one thing or another.
EITHER = {
    "Diaphragms": [{"spacing": 2000}, {}],
    "Stiffener": [{"below_top": 100, "thickness": 8}, {"flange": "top"}, {}],
    "Rail": [{"profile": "A150"}, {"width": 50, "height": 40}, {}],
    "Duty": [{"cycles": 1000}, {}],
    "Choices": [{"stock": [8]}, {}],
}
RUNWAY = {"layout": "runway", "bridge": "2 t", "bridge_span": 10_000}
CRANES = [{}, {"wheel_base": []}, RUNWAY, RUNWAY | {"cranes": 2}]
EITHER |= {rules.crane_factors.__name__: CRANES for rules in RULE_SETS.values()}


def options(node):
    return node.get("anyOf") or node.get("oneOf") or [node]


def forms(node, key):
    """For each form of a key, the values to try for it: each as Python has it, and as it is typed."""
    kind = node.get("type")
    if "anyOf" in node or "oneOf" in node:
        yield from (form for option in options(node) for form in forms(option, key))
    elif "$ref" in node:
        yield [(block, block) for block in least_of(node["$ref"].rpartition("/")[2])]
    elif "enum" in node or "const" in node:
        yield from ([(choice, str(choice).upper())] for choice in node.get("enum") or [node["const"]])
    elif node.get("x-unit", "").startswith("with a unit"):
        examples = re.findall(r"such as (.*)", node["x-unit"]) or ["2 t", "20 kN"]
        yield from ([(example, example)] for example in examples)
    elif "x-unit" in node:
        sizes, unit, factor = UNITS[node["x-unit"]]
        yield [(size, size) for size in sizes]
        yield [(size, f"{size / factor:g} {unit}") for size in sizes]
    elif kind == "boolean":
        yield from ([(switch, switch)] for switch in (True, False))
    elif kind == "integer":
        yield [(count, count) for count in (1, 4, 2000)]
    elif "prefixItems" in node:
        items = [next(forms(item, key)) for item in node["prefixItems"]]
        yield [tuple(map(list, zip(*values, strict=True))) for values in product(*items)]
    elif kind == "array":
        count = max(node.get("minItems", 1), 1)
        yield from (
            [([a] * count, [b] * count) for a, b in form] + [([a] * 2, [b] * 2) for a, b in form]
            for form in forms(node["items"], key)
        )
    elif kind == "object":
        yield from ([({"n": a}, {"n": b}) for a, b in form] for form in forms(named(node), key))
    elif kind != "null":
        yield [(TEXTS.get(key, "words"),) * 2]


def named(node):
    return next(iter(node.get("patternProperties", {}).values()), None) or node["additionalProperties"]


def least_of(name):
    """The block with its required keys alone, in each way that it can be written."""
    block = BLOCKS[name]
    required = {key: next(forms(block["properties"][key], key))[0][0] for key in block.get("required", ())}
    return [required | more for more in EITHER.get(name, [{}])]


def places(node, path, data):
    """Each block's name, where it stands, and a case that holds all the blocks around it."""
    for option in options(node):
        if "$ref" in option:
            name = option["$ref"].rpartition("/")[2]
            yield name, (path, data)
            for key, inner in BLOCKS[name]["properties"].items():
                yield from places(inner, (*path, key), set_path(data, path, least_of(name)[0]))
        elif option is not node:
            yield from places(option, path, data)
        elif "items" in option:
            filled = set_path(data, path, next(forms(option, path[-1]))[0][0])
            yield from places(option["items"], (*path, 0), filled)
        elif option.get("type") == "object":
            yield from places(named(option), (*path, "n"), data)


PLACES = {"Case": ((), BOX)}
for case_key, case_node in SCHEMA["properties"].items():
    PLACES = dict(places(case_node, (case_key,), BOX)) | PLACES


def first_that_fits(name, key, form):
    """The case without the key, the case with it, and the value as it is typed."""
    path, around = PLACES[name]
    for block, (value, typed) in product(least_of(name), form):
        base = set_path(around, path, block) | {"title": "row"}
        with suppress(InputError):
            return base, make_case(set_path(base, (*path, key), value)), typed
    pytest.fail(f"{name}.{key} takes none of {form}")


def test_every_block_has_its_place():
    assert PLACES.keys() == BLOCKS.keys()


@pytest.mark.parametrize("name", BLOCKS)
def test_every_form_of_every_key_is_read_from_a_file(name, tmp_path, monkeypatch):
    # Whether the keys make a sound girder together is another question.
    monkeypatch.setattr(validation, "faults_of", lambda case: [])
    for key, node in BLOCKS[name]["properties"].items():
        path = (*PLACES[name][0], key)
        for form in forms(node, key):
            base, expected, typed = first_that_fits(name, key, form)
            assert load_case(save(tmp_path / "case.yaml", set_path(base, path, typed))) == expected, (key, typed)
            if path[0] != "sweep":
                cell = yaml.safe_dump(typed, default_flow_style=True).removesuffix("...\n").strip().strip("'")
                with (tmp_path / "table.csv").open("w", newline="") as table:
                    csv.writer(table).writerows([["name", dotted(path)], ["row", cell]])
                (design,) = read_designs(tmp_path / "table.csv", save(tmp_path / "base.yaml", base))
                assert (design.faults, design.case) == ((), expected), (key, cell)


@pytest.mark.parametrize(
    ("block", "key", "limits"),
    [
        ("Girder", "length", "≥ 200, ≤ 300,000"),
        ("Girder", "supports_at", "at least 2 items, at most 12 items"),
        ("Section", "webs", "≥ 0.5"),
        ("Material", "nu", "≥ 0, < 0.5"),
        ("StandardCraneFactors", "hoist_speed", "≥ 0 m/min, ≤ 300 m/min"),
    ],
)
def test_the_reference_states_a_keys_limits(block, key, limits):
    assert BLOCKS[block]["properties"][key]["x-limits"] == limits
