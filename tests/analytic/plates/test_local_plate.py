"""The plate models against Navier's series, a plane frame, and the paper's own closed form."""

import numpy as np
import pytest

from analytic.beam.beam import Beam
from analytic.plates.folded_plate import FoldedPlates
from analytic.plates.levy import LevyPlate
from analytic.plates.local_plate import LocalField
from analytic.plates.printed_system import TwoCellBox, printed_deflections
from girdercheck import load_case, make_case
from girdercheck.claims import paper_case
from girdermodel.comparison.fields import read, von_mises
from girdermodel.comparison.measures import LocalDeflection
from girdermodel.geometry.spots import Spot, web_centres
from girdermodel.loading.loads import OwnWeight, Pressure
from tests.support import box, comparison_of, patch

PLATES = {3: "top_flange", 2: "web_pos_upper", 1: "web_pos_lower", 7: "mid_plate", 6: "bottom_flange"}


def local_field(case, printed=False):
    return LocalField(case.girder, case.material, comparison_of(case).cases["loads"], printed)


def peaks(case, printed=False):
    field = local_field(case, printed)
    return [read(case.girder, LocalDeflection("", "", name, case.girder.length / 2), field) for name in PLATES.values()]


@pytest.mark.parametrize(("length", "size"), [(1000, 100), (1000, 20), (40000, 20)])
def test_a_flange_on_limp_webs_is_naviers_plate(length, size):
    section = {"height": 600, "width": 300.5, "top_flange": 60, "bottom_flange": 12, "webs": 0.5}
    case = box({"girder.length": length, "girder.section": section, "loads": [patch(length / 2, 40, (size, size))]})
    # The plate forgets its length beyond a few widths, so the series may be summed for a short one.
    a = min(length, 2400)
    k, n = np.meshgrid(np.pi / a * np.arange(1, 6000, 2), np.pi / 300 * np.arange(1, 900))
    terms = (
        16e4
        / (size**2 * a * 300 * k * n)
        * np.sin(k * size / 2)
        * np.sin(n * size / 2)
        * np.sin(n * 190) ** 2
        / (k**2 + n**2) ** 2
    )
    field, spot = local_field(case), [Spot("top_flange", length / 2, 40, 240)]
    assert -field.displacements(spot)[0, 2] == pytest.approx(terms.sum() / (210000 * 60**3 / 10.92), rel=0.002)
    assert field.stresses(spot)[0, 1] == pytest.approx(6 * (terms * (n**2 + 0.3 * k**2)).sum() / 60**2, rel=0.002)


def test_both_bases_meet_where_they_change_over():
    plate = LevyPlate(np.array([2 - 1e-9, 2 + 1e-9]), 1.0, 1.0, 0.3, [(0.2, 0.5, np.ones(2))], free=1)
    assert plate.moments[0] == pytest.approx(plate.moments[1], abs=1e-7)


def test_a_very_long_plate_is_a_beam():
    plate = LevyPlate(np.array([1e-5]), 1.0, 1.0, 0.3, [(0, 1, np.ones(1))], free=None)
    assert plate.moments[0] == pytest.approx(np.array([[4, 2, -1 / 12], [2, 4, 1 / 12]]), rel=1e-6)


@pytest.mark.parametrize(
    ("variant", "deflections", "stress"),
    [(1, [3.155, 1.068, 0.292, 0.313, 0.0766], 512), (3, [1.831, 0.279, 0.288, 0.255, 0.0252], 423)],
)
def test_the_balanced_model_against_independent_kirchhoff_strips(variant, deflections, stress):
    case = load_case(paper_case(f"tepic-variant-{variant}"))
    assert peaks(case) == pytest.approx(deflections, rel=0.004)
    assert von_mises(local_field(case).stresses([Spot("top_flange", *case.probes["under_patch"].at)])) == pytest.approx(
        stress, rel=0.004
    )


def test_the_printed_system_is_the_general_model_with_a_limp_mid_plate():
    literal = printed_deflections(
        TwoCellBox(1000, 600, 400, {1: 10, 2: 10, 3: 15, 6: 8, 7: 8}), 1000, 1e5, (100, 100), 210000, mend_eq_16=True
    )
    assert peaks(load_case(paper_case("tepic-variant-1")), printed=True) == pytest.approx(
        [literal[n] for n in PLATES], rel=0.001
    )


def test_patches_add_up():
    case = load_case(paper_case("tepic-variant-1"))
    both = [patch(300, 80), patch(650, -120, (60, 40))]
    spots = [Spot("web_neg_lower", 420, -200, -100), Spot("top_flange", 700, 10, 500)]
    each = [local_field(make_case(case, {"loads": loads})).displacements(spots) for loads in (both, both[:1], both[1:])]
    assert each[0] == pytest.approx(each[1] + each[2], rel=0.003, abs=1e-5)


def test_slender_folded_plates_with_close_diaphragms_are_a_beam_in_bending_and_torsion():
    case = box({"girder.length": 30000, "girder.diaphragms": {"spacing": 1000, "thickness": 8}})
    loads, spots = [OwnWeight(), Pressure(9000, 146, 200, 8, 5e4)], web_centres(case.girder, 15000)
    folded = FoldedPlates(case.girder, case.material, loads, thin=False).field(loads).displacements(spots)[:, 2]
    beam = Beam(case.girder, case.material, "walls").field(loads).displacements(spots)[:, 2]
    assert folded == pytest.approx(beam, rel=0.003)
    assert np.diff(folded) == pytest.approx(np.diff(beam), rel=0.02)
