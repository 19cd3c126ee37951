"""Tensile strengths, FEM 1.001's allowable stress, and the wear of a rail."""

import pytest

from girdercheck.rules.fem_1001.constants import Fem1001Constants
from girdermodel.description.rail import Rail
from tests.support import box, terms


@pytest.mark.parametrize(
    ("name", "strength"),
    [
        ("S355MC", 430),
        ("s 420 mc", 480),
        ("S460MC", 520),
        ("S500MC", 550),
        ("S550MC", 600),
        ("S700MC", 750),
        ("S355MLH", 450),
        ("S355J2+N", 470),
    ],
)
def test_tensile_strengths(name, strength):
    assert box({"material": name}).material.ultimate == strength


@pytest.mark.parametrize(
    ("material", "allowed"),
    [
        ("S355", 355 / 1.5),
        ("S355MC", (355 + 430) / 870 * 240),
        ({"name": "S355", "yield_strength": 355, "tensile_strength": 440}, (355 + 440) / 870 * 240),
    ],
)
def test_fem_1001_reduces_every_steel_of_a_high_yield_ratio_but_its_own_st_52(material, allowed):
    fy, safety = terms(355, 1.5)
    steel = box({"material": material, "rules": "eurocode-3"}).material
    assert float(Fem1001Constants().allowable(fy, steel, safety)) == pytest.approx(allowed)


def test_a_rail_in_service_has_lost_a_quarter_of_its_head_unless_it_says_otherwise():
    bar = Rail(width=50, height=40).in_service()
    assert (bar.worn_height, bar.in_service().worn_height) == (30, 30)
    assert bar.model_dump(exclude_unset=True) == {"width": 50, "height": 40}
    assert Rail(width=50, height=40, wear=0).in_service().worn_height == 40
