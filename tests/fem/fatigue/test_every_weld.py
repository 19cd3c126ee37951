"""FE reads every weld and cut edge. In class S7 a utilisation is 1.35 times the range over the category."""

import numpy as np
import pytest

from fem.computing.progress import silent
from fem.fatigue.hot_spots import search_fatigue
from fem.fatigue.readings import Toe, Z, sheared_throat, throats
from fem.fatigue.toes import toes_of
from girdercheck.rules.registry import rules_of
from girdercheck.verify.demand_checks import hot_spot_check
from girdermodel.description.welds import Weld
from girdermodel.geometry.spots import DIAPHRAGM, Spot
from girdermodel.geometry.weld_lines import Joint, WeldLine, cut_edges_of, weld_lines_of
from tests.support import box, comparison_of, model_of, patch, section, verification_of

IN_SERVICE = {"rules": "eurocode-3", "duty": "S7", "girder.length": 1600}
SQUARE = IN_SERVICE | section(408, 440, 8, 8, web_spacing=400) | {"girder.diaphragms": {"at": [800], "thickness": 12}}


def fatigue_of(*changes):
    return search_fatigue(verification_of(box(*changes)), "shell", silent)[0]


def worst(fatigue):
    return max(fatigue.hot_spots, key=lambda spot: spot.utilisation)


def in_throats(toes, stresses):
    """`stresses` are even on each face, and keyed by its x."""
    return sorted(sum(w * stresses[spot.x] for w, spot in zip(toe.weights, toe.spots, strict=True)) for toe in toes)


def test_the_stresses_in_a_throat_follow_from_those_on_the_plates_faces():
    """In a plate of 10 mm, 70 and 10 MPa are a pull of 400 N/mm and a moment of 500 N·mm/mm. The throat is 4 mm."""
    stresses = {0: 70, 10: 10}
    two, one = (
        [Toe(weld, 5, (Spot(DIAPHRAGM, x, 0, 0),) * 2, Z, 10, "hot_spot") for x in stresses]
        for weld in (WeldLine("", Joint.DIAPHRAGM, (), Weld(sides=sides)) for sides in (2, 1))
    )
    assert in_throats(throats(two, 4), stresses) == pytest.approx([50 - 500 / 56, 50 + 500 / 56])
    assert in_throats(throats(one, 4), stresses)[-1] == pytest.approx(100 + 6 * (500 + 400 * 7) / 16)
    assert in_throats([sheared_throat(two, 4), sheared_throat(one, 4)], stresses) == pytest.approx([50, 100])


@pytest.mark.parametrize(
    "fittings",
    [
        {"girder.diaphragms": {"spacing": 800, "thickness": 8, "opening": {"width": 200, "height": 200}}},
        {"girder.diaphragms": {"spacing": 800, "thickness": 8, "short": {"depth": 100}}},
        {"girder.stiffeners": [{"flange": "top", "width": 80, "thickness": 8, "lip": 40}]},
        {"girder.rail": {"width": 40, "height": 40, "y": 0, "fixing": "welded"}},
        {"girder.end_plate": {"thickness": 20, "bolt_gauge": 520}},
        section(400, 200, 12, 8, shape="i") | {"girder.bearing": {"length": 100}},
    ],
    ids=lambda fittings: next(reversed(fittings)),
)
def test_every_weld_and_edge_is_read_and_every_diaphragms_fillets(fittings):
    case = box(SQUARE, fittings, {"loads": [patch(400, 0, (100, 8))]})
    toes = toes_of(verification_of(case))
    every = [
        weld for weld in (*weld_lines_of(case.girder), *cut_edges_of(case.girder)) if weld.joint is not Joint.PLAIN
    ]
    assert {toe.weld for toe in toes} >= set(every)
    crosswise = {(weld.name, x) for weld in every if weld.joint is Joint.DIAPHRAGM for x in weld.places}
    assert {(toe.weld.name, toe.x) for toe in toes if toe.gauging == "throat"} >= crosswise


@pytest.mark.slow
@pytest.mark.parametrize(("sides", "raised", "category"), [(2, 1 / 2, 36), (1, 1 + 3 * (12 + 4) / 4, 71)])
def test_a_load_on_a_diaphragm_passes_through_its_fillets(sides, raised, category):
    """It is as wide as the diaphragm and as long as that is thick, so the thin flange spreads none of it."""
    changes = {"loads": [patch(800, 0, (12, 392), 6e4)], "girder.welds.diaphragms": {"throat": 4, "sides": sides}}
    spot = worst(fatigue_of(SQUARE, changes))
    assert (spot.weld, spot.is_in_a_throat) == ("welds of the diaphragms to the top flange", True)
    assert spot.range == pytest.approx(raised * 6e4 / 392 / 4, rel=0.01)
    assert spot.utilisation == pytest.approx(1.35 * spot.range / category, rel=1e-6)


@pytest.mark.parametrize("faces", [(0, 12), (1588, 1600)])
def test_an_end_stiffener_bends_about_its_own_middle(faces):
    """The support holds it in its plane, so the twist of the girder can only bend it."""
    plates = section(300, 200, 14, 10, shape="i") | {"girder.diaphragms": {"at": [0, 1600], "thickness": 12}}
    case = box(IN_SERVICE, plates, {"loads": [patch(800, 60, (100, 40), 3e4)]})
    model = model_of(case)
    solution = model.equations.solve(model.load_rows([comparison_of(case).cases["loads"]]).toarray())[0]
    spots = [Spot(DIAPHRAGM, x, 70, 125) for x in faces]
    near, far = (model.sampler.at_spots(spots, stress=True) @ solution)[2::6]
    assert abs(near) > 10
    assert far == pytest.approx(-near)


def test_shear_in_a_throat_has_a_slope_of_five():
    case = box(SQUARE, {"loads": [patch(800, 0, (12, 392), 6e4)]})
    spot = worst(fatigue_of(SQUARE, {"loads": [patch(800, 0, (12, 392), 6e4)]}))
    sheared = spot.model_copy(update={"direction": "shear", "range": 60, "error": 0, "category": 80, "cycles": 62_500})
    assert hot_spot_check(rules_of(case).constants.fatigue_strengths, sheared, "shell").utilisation == pytest.approx(
        1.35 * 60 / 80 / 2
    )


@pytest.mark.slow
def test_a_round_opening_in_shear_raises_the_stress_fourfold():
    """Kirsch (1898). A couple on the webs shears the diaphragm, and the far field is its stress without the opening."""
    couple = [patch(800, side * 200, (100, 8), side * 5e4) for side in (-1, 1)]
    opening = {"girder.diaphragms.opening": {"width": 24, "height": 24, "radius": 12}}
    welds = {"girder.welds": dict.fromkeys(("top", "bottom", "diaphragms"), "full-penetration")}
    fatigue = fatigue_of(SQUARE, opening, welds, {"loads": couple})
    (rim,) = (weld for weld in fatigue.welds if weld.weld == "rims of the openings")
    closed = box(SQUARE, {"loads": couple})
    model, loads = model_of(closed, level=2), comparison_of(closed).cases["loads"]
    solution = model.equations.solve(model.load_rows([loads]).toarray())[0]
    shear = (model.sampler.at_spots([Spot(DIAPHRAGM, 800, 0, 0)], stress=True) @ solution)[3]
    assert rim.utilisation == pytest.approx([1.35 * 4 * abs(shear) / 125], rel=0.05)


def test_a_welded_rail_and_a_stiffeners_edge_bend_with_the_girder():
    bars = {"girder.stiffeners": [{"below_top": 100, "width": 60, "thickness": 8}], "girder.diaphragms": None}
    rail = {"girder.rail": {"width": 40, "height": 40, "fixing": "welded", "wear": 0}}
    moments = {"loads": [{"end_moments": {"left": 5e7, "right": 5e7}}]}
    fatigue = fatigue_of(IN_SERVICE, section(400, 200, 12, 8, shape="i"), bars, rail, moments)
    areas, levels = np.array([4800 + 376 * 8, 960, 1600]), np.array([0, 100, 220])
    centroid = areas @ levels / areas.sum()
    inertia = (200 * 400**3 - 192 * 376**3 + 120 * 8**3 + 40**4) / 12 + areas @ (levels - centroid) ** 2
    at_midspan = {weld.weld: np.interp(800, weld.x, weld.utilisation) for weld in fatigue.welds}
    per_mm = 1.35 * 5e7 / inertia
    assert at_midspan["weld of the rail to the top flange"] == pytest.approx(per_mm * (200 - centroid) / 100, rel=0.01)
    assert at_midspan["free edge of stiffener_pos"] == pytest.approx(per_mm * (104 - centroid) / 125, rel=0.01)


@pytest.mark.slow
def test_a_wheel_that_is_shorter_than_the_scans_elements_is_found():
    """The scan reads a third of its pressure, and takes the fixed load for the worse of the two."""
    wheel = {"train": {"wheels": [{"at": 0, "force": 3e4}], "length": 40, "travel": [20_000, 23_000]}}
    girder = section(1200, 400, 10, 8, shape="i") | {"girder.length": 24_000, "girder.diaphragms": None}
    loads = {"loads": [wheel, patch(2000, 0, (100, 8), 3e4)], "girder.welds.top": "full-penetration"}
    fatigue = fatigue_of(IN_SERVICE, girder, loads)
    (scanned,) = (weld for weld in fatigue.welds if weld.weld == "weld of the web to the top flange")
    assert scanned.x[np.argmax(scanned.utilisation)] == 2000
    assert worst(fatigue).place.x > 20_000
    spread_at_45_degrees, not_spread = 3e4 / ((40 + 2 * 10) * 8), 3e4 / (40 * 8)
    assert spread_at_45_degrees < worst(fatigue).range < not_spread
