"""Names of grades, profiles and rails, and layouts that are refused by their key."""

import numpy as np
import pytest

from analytic.beam.section_stiffness import rail_inertia
from girdercheck import make_case
from girdercheck.case.resizing import resized
from girdercheck.verify.remarks import input_warnings
from girdermodel.description.profiles import profile_named, profiles_among
from girdermodel.errors import InputError, dotted
from girdermodel.geometry.mass import total_mass
from tests.layouts import random_layout
from tests.support import box, crane, patch, section

I_SECTION = section(400, 200, 16, 12, shape="i")
WHEELS = [{"at": 0, "force": 1e4}, {"at": 500, "force": 1e4}]
HOIST = {"layout": "single-girder", "capacity": "1 t", "trolley": "0.1 t", "wheel_base": 300}
BAYS = {"spacing": 2000, "thickness": 8}


@pytest.mark.parametrize(
    ("name", "strengths", "modulus"),
    [
        ("ASTM A36", [250, 250, 250], 200e3),
        ("A572 Gr. 50", [345, 345, 345], 200e3),
        ("a992", [345, 345, 345], 200e3),
        ("Q235B", [235, 225, 215], 206e3),
        ("Q345", [345, 335, 325], 206e3),
        ("Q355B", [355, 345, 335], 206e3),
        ("E250BR", [250, 240, 230], 200e3),
        ("E350", [350, 330, 320], 200e3),
        ("St 37-2", [235, 225, 215], 210e3),
        ("St52", [355, 345, 335], 210e3),
    ],
)
def test_grades(name, strengths, modulus):
    material = make_case(box({"material": name})).material
    assert (material.strength(np.array([16, 20, 50])).tolist(), material.E) == (strengths, modulus)


@pytest.mark.parametrize(
    ("name", "square_cm", "cm4"),
    [
        ("IPE300", 53.8, 8356),
        ("HE 300 B", 149.1, 25170),
        ("457x191x67 UB", 85.5, 29400),
        ("W12×26", 7.65 * 2.54**2, 204 * 2.54**4),
        ("RHS 200x100x8", 43.2, 2091),
        ("HFRHS 200x100x8", 44.8, 2234),
        ("HSS8x4x1/4", 5.24 * 2.54**2, 42.5 * 2.54**4),
    ],
)
def test_profiles_against_catalogues(name, square_cm, cm4):
    found = profile_named(name)
    assert (found.area / 100, found.inertia / 1e4) == pytest.approx((square_cm, cm4), rel=0.005)
    hole = found.width - found.web * (2 if found.hollow else 1)
    assert (
        0.94 < (found.width * found.height**3 - hole * (found.height - 2 * found.flange) ** 3) / 12 / found.inertia <= 1
    )


def test_every_tabulated_profile_is_as_near_to_its_plates_as_the_manual_says():
    for each in profiles_among(["IPE", "HEA", "HEB", "HEM", "UB", "UC", "W"]):
        hole = np.array([each.width - each.web, each.height - 2 * each.flange])
        area, inertia = each.width * each.height - hole.prod(), each.width * each.height**3 - hole[0] * hole[1] ** 3
        assert (area / each.area, inertia / 12 / each.inertia) == pytest.approx((0.965, 0.965), abs=0.047), each.name


def test_a_rolled_section_is_saved_by_name_and_says_how_far_its_plates_are_off():
    case = box({"girder.section": "ipe300"})
    assert (case.as_data()["girder"]["section"], make_case(case)) == ("IPE 300", case)
    # 2 × 150 × 10.7 + 278.6 × 7.1 of 5380 mm².
    assert "96.4% of its area" in next(input_warnings(case))


@pytest.mark.parametrize(("name", "kg_per_m", "cm4"), [("A45", 22.1, 90), ("a 75", 56.2, 531), ("A120", 100, 1361)])
def test_a_rail_has_its_catalogues_mass_and_inertia(name, kg_per_m, cm4):
    bare, case = box(), box({"girder.rail": name})
    assert total_mass(case.girder, case.material) - total_mass(bare.girder, bare.material) == pytest.approx(
        kg_per_m * 8e-3, rel=0.005
    )
    assert rail_inertia(case.girder) == pytest.approx(cm4 * 1e4, rel=0.002)


@pytest.mark.parametrize("seed", range(12))
def test_any_layout_is_saved_and_resized_whole(seed):
    case = random_layout(seed)
    assert make_case(case) == case
    larger = make_case(resized(case, {"height": 700, "width": case.girder.section.width + 20}))
    assert larger.girder.section.flange_widths == pytest.approx(np.add(case.girder.section.flange_widths, 20))


@pytest.mark.parametrize(
    ("changes", "key"),
    [
        ({"girder.supports_at": [0, 9000]}, "girder.supports_at"),
        ({"girder.supports_at": [0, 4, 8]}, "girder.supports_at"),
        ({"girder.supports_at": [0, 5000], "girder.fixed_ends": "right"}, "girder.fixed_ends"),
        ({"girder.supports_at": [0, 5000], "girder.support": "cantilever"}, "girder.supports_at"),
        ({"girder.lateral_restraints": {"at": [8000]}}, "girder.lateral_restraints.at"),
        ({"girder.section": "IPE 310"}, "girder.section"),
        ({"girder.section.top_width": 250, "girder.section.web_spacing": 280}, "girder.section.web_spacing"),
        ({"girder.steps": [{"x": 3000, "webs": 8}]}, "girder.steps[0]"),
        ({"girder.steps": [{"x": 3000, "webs": 10}, {"x": 2000, "webs": 8}]}, "girder.steps[1].x"),
        ({"girder.steps": [{"x": 3000, "webs": [8, 12]}]}, "girder.steps"),
        ({"girder.diaphragms": BAYS | {"opening": {"width": 280, "height": 300}}}, "girder.diaphragms.opening"),
        ({"girder.diaphragms": BAYS | {"short": {"depth": 590}}}, "girder.diaphragms.short.depth"),
        (I_SECTION | {"girder.diaphragms": BAYS | {"short": {"depth": 90}}}, "girder.diaphragms.short"),
        ({"girder.stiffeners": [{"flange": "top", "y": 140, "width": 60, "thickness": 8}]}, "girder.stiffeners"),
        ({"girder.stiffeners": [{"below_top": 560, "width": 60, "thickness": 6, "lip": 40}]}, "girder.stiffeners"),
        ({"girder.rail": {"profile": "A65", "y": "over_web"}}, "girder.rail"),
        ({"girder.rail": {"profile": "A65", "eccentricity": 10}}, "girder.rail.eccentricity"),
        ({"girder.rail": "A65", "loads": [patch(3000, 50, (50, 20))]}, "loads[0].patch.y"),
        ({"loads": [patch(3000, 100, (50, 20), surface="bottom_flange")]}, "loads[0].patch.y"),
        ({"loads": [{"point": {"x": 3000, "force": 1e4, "surface": "webs", "y": 20}}]}, "loads[0].point.y"),
        ({"loads": [{"point": {"x": 3000}}]}, "loads[0].point"),
        ({"loads": [{"line": {"load": 5, "start": 2, "end": 6}}]}, "loads[0].line.end"),
        ({"loads": [{"axial": 1e5}], "girder.fixed_ends": "both"}, "loads[0].axial"),
        ({"loads": [{"end_moments": {"left": 1e7}}], "girder.fixed_ends": "left"}, "loads[0].end_moments"),
        ({"loads": [{"train": {"wheels": WHEELS, "travel": [0, 400]}}]}, "loads[0].train.travel"),
        ({"loads": [{"train": {"wheels": WHEELS}}] * 2}, "loads"),
        ({"combinations": {"ULS": {"factors": {"live": 1.5}}}}, "combinations.ULS.factors.live"),
        ({"limits": {"deflection": 10, "overhang_deflection": 5}}, "limits.overhang_deflection"),
        ({"loads": [], "crane": HOIST}, "crane.layout"),
        ({"loads": [], "crane": HOIST | {"rules": "savkovic-2013"}}, "crane.layout"),
        ({"loads": [], "crane": {"rules": "savkovic-2013", "capacity": "1 t", "wind": True}}, "crane.wind"),
        ({"loads": [], "crane": {"rules": "kovacs-2017", "capacity": "1 t", "wheel_base": []}}, "crane.wheel_base"),
        (I_SECTION | {"loads": [], "crane": HOIST | {"bridge": "2 t"}}, "crane.bridge"),
        (I_SECTION | {"loads": [], "crane": HOIST | {"layout": "runway", "bridge": "2 t"}}, "crane.bridge_span"),
        (I_SECTION | {"loads": [], "crane": HOIST | {"approach": 4100}}, "crane.approach"),
        (I_SECTION | {"loads": [], "crane": HOIST | {"layout": "monorail", "end_carriage": {}}}, "crane.end_carriage"),
        (I_SECTION | {"loads": [], "crane": HOIST | {"layout": "gantry"}}, "crane.layout"),
        ({"girder.section": "IPE 300", "limits.stress": 200, "optimise.vary.height": [200, 400]}, "optimise.vary"),
    ],
    ids=lambda value: value if isinstance(value, str) else "",
)
def test_refused_by_key(changes, key):
    with pytest.raises(InputError) as refusal:
        box(changes)
    assert dotted(refusal.value.faults[0].path) == key


@pytest.mark.parametrize(
    ("key", "value"),
    [
        ("girder.supports_at", [0, 14000]),
        ("girder.fixed_ends", "both"),
        ("girder.rail", {"width": 50, "height": 40}),
        ("girder.section.bottom_width", 300),
        ("girder.steps", [{"x": 4000, "top_flange": 5}]),
    ],
)
def test_the_papers_rules_refuse_what_they_would_ignore(key, value):
    with pytest.raises(InputError, match=f"{key}: savkovic-2013 does not cover this"):
        crane({key: value})
