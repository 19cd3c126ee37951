"""What hot spots add to the verdict."""

import numpy as np
import pytest

from fem.computing.progress import silent
from fem.fatigue.hot_spots import search_fatigue
from girdercheck import make_case
from tests.support import BOX, FORMULAS, failing, patch, section, summary_of, verification_of

BEAM = section(300, 200, 14, 10, shape="i") | {
    "girder.length": 2000,
    "girder.welds.top": "full-penetration",
    "rules": "eurocode-3",
}
INERTIA = (200 * 300**3 - 190 * 272**3) / 12
# The load bends the flange between the webs of a box, which no nominal stress knows of.
BOX_BEAM = BEAM | section(300, 300, 10, 8, web_spacing=250) | {"loads": [patch(1000, 0, (80, 80), 8e3)]}


@pytest.mark.slow
def test_in_even_bending_the_hot_spot_beside_a_stiffener_is_near_the_nominal_stress():
    moments = {"loads": [{"end_moments": {"left": 5e7, "right": 5e7}}], "duty": {"cycles": 2e6}}
    summary = summary_of(BOX, BEAM | moments | {"girder.diaphragms": {"at": [1000], "thickness": 12}})
    spot = max(summary.hot_spots["shell"], key=lambda each: each.utilisation)
    assert spot.range == pytest.approx(5e7 * 136 / INERTIA, rel=0.05)
    assert spot.utilisation == pytest.approx(1.35 * spot.range / 100, rel=1e-6)
    assert "transverse stiffeners" in spot.weld
    assert summary.design == "pass"


@pytest.mark.slow
def test_only_the_hot_spot_fails_a_flange_that_its_load_bends():
    assert summary_of(BOX, BOX_BEAM | {"duty": "S1"}).design == "pass"
    summary = summary_of(BOX, BOX_BEAM | {"duty": "S9"})
    assert failing(summary) == ["fe_fatigue_hot_spot"]
    assert summary.checks["fe_fatigue_hot_spot"].place.x == pytest.approx(1000, abs=20)


def test_without_fe_that_flange_is_not_checked():
    assert summary_of(BOX, BOX_BEAM | {"duty": "S9"} | FORMULAS).design == "not checked"


@pytest.mark.slow
def test_a_train_wears_each_place_as_it_passes():
    """One wheel crosses, so the moment at x swings between nothing and F x (L − x)/L."""
    train = {"loads": [{"train": {"wheels": [{"at": 0, "force": 5e4}], "travel": [200, 3800]}}], "duty": "S7"}
    stiffened = {"girder.length": 4000, "girder.diaphragms": {"at": [1000, 2000], "thickness": 12}}
    summary = summary_of(BOX, BEAM | train | stiffened)
    (weld,) = (each for each in summary.welds["analytic"] if "stiffeners to the bottom flange" in each.weld)
    nominal = np.array([750, 1000]) * 5e4 * 143 / INERTIA
    assert (weld.x, weld.ranges["along"]) == ([1000, 2000], pytest.approx(nominal, rel=0.01))
    (spot,) = (each for each in summary.hot_spots["shell"] if each.joint == "diaphragm_weld")
    assert spot.place.x == pytest.approx(2000, abs=20)
    assert nominal[1] < spot.range < 1.2 * nominal[1]


@pytest.mark.slow
def test_a_flange_that_bends_wears_the_roots_of_its_fillets():
    """As a frame, the box has a corner moment of q b/8 times the web's share of the stiffness."""
    girder = section(400, 400, 20, 14, web_spacing=300) | {"girder.length": 3000, "rules": "eurocode-3", "duty": "S7"}
    girder |= {"loads": [{"line": {"load": 110, "y": 0, "start": 500, "end": 2500}}]}
    girder |= {"girder.diaphragms": {"at": [0, 3000], "thickness": 15}}
    summary = summary_of(BOX, girder | {"girder.welds.top": 3})
    spot = max(summary.hot_spots["shell"], key=lambda each: each.utilisation)
    moment = 110 * 300 / 8 * (4 * 14**3 / 380) / (4 * 14**3 / 380 + 2 * 20**3 / 300)
    assert spot.is_in_a_throat
    assert spot.range == pytest.approx(55 / 6 + moment / (3 * 17), rel=0.15)
    assert failing(summary) == ["fe_fatigue_hot_spot"]
    assert summary_of(BOX, girder | {"girder.welds.top": 7}).design == "pass"


@pytest.mark.slow
def test_the_formulas_do_not_pass_a_crane_whose_hot_spot_fails():
    """FEM 1.001 allows the weld under the rail 90 MPa of compression, and EN 1993-1-9 a range of only 59."""
    crane = section(450, 360, 10, 8, web_spacing=300) | {
        "girder.length": 3000,
        "girder.diaphragms": {"spacing": 1000, "thickness": 8},
        "girder.rail": {"width": 50, "height": 30, "y": "over_web"},
        "girder.welds": {"top": "full-penetration", "diaphragms": "full-penetration"},
        "crane": {"rules": "fem-1001", "capacity": "6 t", "trolley": "0.6 t", "wheel_base": 1000},
        "duty": "A8",
    }
    bare = {key: BOX[key] for key in ("material", "girder")}
    summary = summary_of(bare, crane | FORMULAS)
    assert (summary.design, failing(summary)) == ("not checked", [])
    fatigue, _ = search_fatigue(verification_of(make_case(bare, crane)), "shell", silent)
    bound = max(weld.hot_spot_bound for weld in summary.welds["analytic"])
    assert 1 < max(spot.utilisation for spot in fatigue.hot_spots) < bound


def test_the_formulas_bound_the_fillets_of_a_stiffener_that_the_twist_bends():
    twisted = section(860, 490, 41, 9, shape="i") | {"girder.length": 13_800, "girder.welds.diaphragms": 3}
    twisted |= {"girder.diaphragms": {"at": [0, 13_800], "thickness": 41}, "rules": "eurocode-3", "duty": "S5"}
    twisted |= {"loads": [{"line": {"load": 5, "sideways": 5}}]}
    summary = summary_of(BOX, twisted | FORMULAS)
    fatigue, _ = search_fatigue(verification_of(make_case(BOX, twisted)), "shell", silent)
    spot = max(fatigue.hot_spots, key=lambda each: each.utilisation)
    assert (spot.is_in_a_throat, spot.weld) == (True, "welds of the transverse stiffeners to the top flange")
    assert 1 < spot.utilisation < max(weld.hot_spot_bound for weld in summary.welds["analytic"])
    assert (summary.design, failing(summary)) == ("not checked", [])
