"""Shapes and amplitudes against EN 1993-1-5, table C.2, and the places where they are put."""

import numpy as np
import pytest

from fem.collapse.candidate import RegionModels, Setting
from fem.collapse.cell_steels import steels_of
from fem.collapse.critical_regions import critical_regions_of
from fem.collapse.imperfections import ShapeCombination
from fem.collapse.runs import Logbook
from fem.computing.progress import silent
from girdercheck.planning.solving import collapse_verification
from girdercheck.rules.registry import rules_of
from tests.support import box, model_of, on_both_webs, patch, section

SLENDER_BOX = section(608, 404, 4, 4) | {"girder.length": 6000, "loads": on_both_webs(3000, 200, (2000, 4), 1e5)}
SLENDER_I = section(410, 200, 5, 4, shape="i") | {"girder.length": 6000, "loads": [patch(3000, 0, (2000, 4), 2e4)]}


def regions(*changes):
    asked = collapse_verification(rules_of(box(*changes)))
    return asked, critical_regions_of(asked.verification, asked.verification.load_cases[0], asked.eased, False)


def imperfections(*changes):
    asked, found = regions(*changes)
    return RegionModels(Setting(asked, Logbook(None), silent, []), found[0]).imperfections


def amplitudes(*changes):
    return {shape.name: np.abs(shape.shape).max(axis=0)[1:] for shape in imperfections(*changes).shapes}


def test_a_panel_bows_by_a_two_hundredth_of_its_width():
    found = amplitudes(SLENDER_BOX)
    assert found["flanges"] == pytest.approx([0, 400 / 200], abs=0.02)
    assert found["webs"] == pytest.approx([604 / 200, 0], abs=0.03)
    assert found["lateral"][0] == pytest.approx(6000 / 400, rel=0.01)


def test_an_outstand_twists_by_a_fiftieth_and_the_girder_bows_by_a_three_hundredth():
    found = amplitudes(SLENDER_I)
    assert found["flanges"][1] == pytest.approx(100 / 50, rel=0.03)
    assert found["lateral"][0] == pytest.approx(6000 / 300, rel=0.01)


def test_a_restraint_halves_the_lateral_wave():
    found = amplitudes(SLENDER_I, {"girder.lateral_restraints": {"at": [3000]}})
    assert found["lateral"][0] == pytest.approx(3000 / 300, rel=0.03)


def test_a_stiffener_bows_by_a_four_hundredth():
    stiffened = {"girder.stiffeners": [{"below_top": 150, "width": 50, "thickness": 6}]}
    assert amplitudes(SLENDER_BOX, stiffened)["stiffeners"][0] == pytest.approx(604 / 400, rel=0.02)


def test_a_users_amplitudes_replace_them():
    found = amplitudes(SLENDER_I, {"collapse": {"local_imperfection": 1.25, "lateral_imperfection": 7}})
    assert (found["flanges"][1], found["lateral"][0]) == pytest.approx((1.25, 7), rel=0.01)


def test_one_leads_and_the_others_accompany_it_at_seventy_per_cent():
    found = imperfections(SLENDER_BOX)
    first, second, third = (shape.shape for shape in found.shapes)
    assert found.shape(ShapeCombination().flipping(0).led_by(1), found.source) == pytest.approx(
        second + 0.7 * (third - first)
    )


def test_a_wheel_near_a_support_and_the_largest_moment_are_both_regions():
    loads = [*on_both_webs(3000, 200, (2000, 4), 6e4), patch(5500, -200, (100, 4), 6e4)]
    asked, found = regions(SLENDER_BOX, {"loads": loads})
    assert all(any(region.covers(asked.verification.girder, x) for region in found) for x in (3000, 5500))


def test_a_users_curve_is_scaled_to_the_strength_of_a_thick_plate():
    case = box(section(600, 300, 20, 8), {"collapse": {"curve": [[0.02, 355], [0.15, 497]]}})
    tops = {steel.curve[0][1]: steel.curve[2][1] for steel in steels_of(model_of(case), case.collapse)}
    assert tops == pytest.approx({355: 497, 345: 497 * 345 / 355})


def test_a_strut_that_is_held_laterally_bows_in_its_own_plane():
    held = {"girder.length": 4700, "girder.lateral_restraints": {"at": [2350], "flange": "both"}}
    found = amplitudes(section(150, 300, 20, 14, shape="i"), held, {"loads": [{"axial": -3.3e6}]})
    assert found["vertical"][1] == pytest.approx(4700 / 300, rel=0.01)
    assert found["lateral flexural"][0] == pytest.approx(2350 / 300, rel=0.03)


def test_a_short_girder_under_a_wheel_still_bows_laterally():
    short = section(620, 160, 10, 4, shape="i") | {"girder.length": 1200, "loads": [patch(600, 0, (120, 4), 1e5)]}
    assert amplitudes(short)["lateral"][0] == pytest.approx(1200 / 300, rel=0.01)
