"""What the formulas leave `not checked` near its limit, on the HEB 300 of test_complete_proof.py."""

import pytest

from analytic.search.search import FormulaSearch
from analytic.search.unverified_stresses import unverified_stresses
from girdercheck import make_case
from girdermodel.demands.effects import Effect
from girdermodel.demands.records import Governing, Place
from tests.girdercheck.verify.test_complete_proof import BEAM, INERTIA, beam, line
from tests.support import verification_of


@pytest.mark.parametrize(("share", "design"), [(0.9, "not checked"), (0.67, "not checked"), (0.62, "pass")])
def test_the_formulas_leave_a_stress_near_its_limit_at_a_fixed_end_to_fe(share, design):
    """Shear lag adds 7 % to an M/W of 27.9 MPa, the fixed end 10 % more, and the web's shear 10 MPa: 43 in all."""
    girder = {
        "length": 3000,
        "section": "HEB 300",
        "support": "cantilever",
        "diaphragms": {"at": [3000], "thickness": 15},
    }
    at_the_root = 10 * 3000**2 / 2 / (INERTIA / 150)
    assert beam(girder=girder, loads=[line(10)], limits={"local_stress": at_the_root / share}).design == design


@pytest.mark.parametrize(
    ("changes", "design"),
    [({}, "not checked"), ({"diaphragms": {"at": [1650], "thickness": 12}}, "pass"), ({"length": 6000}, "pass")],
)
def test_the_formulas_leave_the_bare_tip_of_a_short_cantilever_to_fe(changes, design):
    girder = {"length": 1650, "section": "HEB 300", "support": "cantilever"} | changes
    assert beam(girder=girder, loads=[{"tip": {"down": "10 kN"}}]).design == design


@pytest.mark.parametrize(("across", "added"), [(11, 7.6), (41, 7.6 + 3 * 100e3 / (200 * 41) * (15 / 19) ** 2)])
def test_the_formulas_allow_for_a_patch_that_overhangs_its_web(across, added):
    """The flange is 19 thick and the web 11, so a patch of 41 loads a strip of 15, which adds 23 MPa.

    The web sinks under 45.5 MPa, with ℓ = 11.5 mm. That bends the flange by 45.5 × 19/(2π × 11.5) × (1.29 + 0.12), or
    17.0 MPa, which adds 1.25 × 17.0 − 0.3 × 45.5 = 7.6 MPa.
    """
    patch = {"patch": {"x": 2000, "size": [200, across], "force": "100 kN"}}

    def under(limit):
        return beam(loads=[patch], limits={"local_stress": limit})

    stress = under(300).checks["local_stress"].value
    assert under(stress + added + 1).design == "pass"
    assert under(stress + added - 1).design == "not checked"
    assert under(stress - 1).design == "fail"


@pytest.mark.slow
@pytest.mark.parametrize(
    ("section", "length", "contact"),
    [
        ({"height": 450, "width": 250, "top_flange": 20, "bottom_flange": 20, "webs": [25, 25]}, 6300, 20),
        ({"height": 450, "width": 400, "top_flange": 14, "bottom_flange": 14, "webs": [14, 14]}, 1800, 50),
        ({"shape": "i", "height": 450, "width": 150, "top_flange": 28, "bottom_flange": 28, "webs": 20}, 3600, 50),
    ],
    ids=["a box's flange", "a box's web", "an I's flange"],
)
def test_the_formulas_do_not_pass_a_face_that_the_shell_fails_under_a_load_on_a_web(section, length, contact):
    girder = {"length": length, "section": section, "diaphragms": {"at": [0, length], "thickness": 12}}
    keys = {"girder": girder, "loads": [{"point": {"x": length / 2, "force": "20 kN", "length": contact}}]}
    by_fe = beam(**keys, limits={"local_stress": 100}, verify={"models": ["shell"]}).checks["fe_local_stress"].value
    assert beam(**keys, limits={"local_stress": 0.99 * by_fe}).design == "not checked"
    assert beam(**keys, limits={"local_stress": 2 * by_fe}).design == "pass"


@pytest.mark.parametrize(("spare", "design"), [(-1, "not checked"), (1, "pass")])
def test_the_formulas_allow_for_a_patch_off_the_middle_of_its_web(spare, design):
    """500 N/mm stand 2 mm off, and within the web's faces. The sinking web adds 7.6 MPa, as above."""
    patch = {"patch": {"x": 2000, "y": 2, "size": [200, 6], "force": "100 kN"}}
    stress = beam(loads=[patch], limits={"local_stress": 300}).checks["local_stress"].value
    added = 7.6 + 6 * 500 * 2 * 19 / (19**3 + 11**3)
    assert beam(loads=[patch], limits={"local_stress": stress + added + spare}).design == design


@pytest.mark.parametrize(
    ("key", "share", "design"),
    [
        ("local_stress", 0.92, "not checked"),
        ("local_stress", 0.9, "pass"),
        ("stress", 0.97, "not checked"),
        ("stress", 0.95, "pass"),
    ],
)
def test_the_formulas_leave_a_stress_near_its_limit_at_a_diaphragm_to_fe(key, share, design):
    """A face gets 1/0.91. `stress` gets 3 %, and 0.9 % for shear lag."""
    keys = {"girder": BEAM["girder"] | {"diaphragms": {"at": [0, 2000, 4000], "thickness": 15}}, "loads": [line(60)]}
    stress = beam(**keys, limits={key: 100}).checks[key].value
    assert beam(**keys, limits={key: stress / share}).design == design


@pytest.mark.slow
@pytest.mark.parametrize("supports", [[0, 3600], [0, 2340]], ids=["a diaphragm", "an inner support"])
def test_the_formulas_do_not_pass_a_face_that_the_shell_fails_at_a_held_section(supports):
    section = {"height": 400, "width": 150, "top_flange": 30, "bottom_flange": 30, "webs": [8, 8]}
    plates = {"at": sorted({1800, 3600, *supports}), "thickness": 15}
    keys = {"girder": {"length": 3600, "section": section, "supports_at": supports, "diaphragms": plates}}
    keys["loads"] = [line(20)]
    by_fe = beam(**keys, limits={"local_stress": 1}, verify={"models": ["shell"]}).checks["fe_local_stress"].value
    assert beam(**keys, limits={"local_stress": 0.995 * by_fe}).design == "not checked"
    assert beam(**keys, limits={"local_stress": 2 * by_fe}).design == "pass"


@pytest.mark.parametrize(("spare", "design"), [(-1, "not checked"), (1, "pass")])
def test_the_formulas_leave_a_flange_that_is_bent_near_its_limit_to_fe(spare, design):
    """The sinking web adds 1.25 × 18.2 × 19/(2π × 11.5) × (1.29 + 0.27) − 0.3 × 18.0 = 4.0 MPa."""
    patch = {"patch": {"x": 2000, "y": 80, "size": [100, 40], "force": "20 kN"}}
    stress = beam(loads=[patch], limits={"local_stress": 200}).checks["local_stress"].value
    assert beam(loads=[patch], limits={"local_stress": 1.1 * stress + 4.0 + spare}).design == design


@pytest.mark.parametrize(("peak_at", "unverified"), [(250, 1), (600, 0)])
def test_a_fixed_end_raises_a_peak_within_a_height_of_it(peak_at, unverified):
    """92 MPa over 0.91 is 101. Shear lag alone gives 97."""
    girder = {"length": 3000, "section": "HEB 300", "support": "cantilever"}
    search = FormulaSearch(verification_of(make_case(BEAM | {"girder": girder, "loads": [line(1)]})))
    stations = list(range(0, 3001, 50))
    along = [stations, [0.92 if x == peak_at else 0.5 for x in stations]]
    peak = Governing(value=92, limit=100, place=Place(plate="top_flange", x=peak_at, case="loads"), along=along)
    assert len(list(unverified_stresses(search._stresses, {Effect.STRESS: peak}))) == unverified
