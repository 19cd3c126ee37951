"""Loads and limits that count wherever they apply, and not only on a plain span under its wheels."""

import pytest

from tests.analytic.standards.girders import BEAM, CRANE, GAMMA_Q, INERTIA, SPAN, UNLOADED, WHEEL, proved, step

GRAVITY = 9810
PADS = {"girder.bearing": {"length": 200}}
RAIL = {"girder.rail": {"width": 50, "height": 40, "fixing": "welded"}}
RUNWAY = {"layout": "runway", "rules": "eurocode-3", "capacity": "5 t", "trolley": "0.5 t", "bridge": "3 t"}
RUNWAY |= {"bridge_span": 12000, "wheel_base": 2000, "lateral_factor": 0, "braking_factor": 0, "travel_speed": "0 m/s"}
UNDER_A_CRANE = {key: value for key, value in UNLOADED.items() if key != "rules"} | RAIL


@pytest.mark.parametrize(("force", "passes"), [(800, False), (600, True)])
def test_own_weight_holds_a_pad_down_without_its_partial_factor(force, passes):
    """A force on the top flange tips each pad, whose halves are 150 apart, with half of its moment."""
    found = proved(BEAM, PADS, {"loads": ["self_weight", {"point": {"x": SPAN / 2, "sideways": force}}]})
    uplift = found.checks["uplift"]
    assert uplift.value == pytest.approx(GAMMA_Q * force * 600 / 2 / 150, rel=0.02)
    assert uplift.limit == pytest.approx(found.mass * GRAVITY / 4, rel=0.02)
    assert (uplift.utilisation <= 1) == passes


def test_a_storm_meets_a_crane_without_a_partial_factor_on_its_weight():
    outdoors = (
        CRANE
        | PADS
        | {
            "crane": CRANE["crane"]
            | {"rules": "eurocode-3", "wind": {"storm": "3000 Pa"}, "travel_speed": "0 m/s", "braking_factor": 0}
        }
    )
    usual, lighter = (proved(outdoors, {"eurocode_3.gamma_g_relieving": g}).checks["uplift"] for g in (1.0, 0.8))
    assert usual.place.case.startswith("storm (light)")
    assert lighter.limit == pytest.approx(0.8 * usual.limit)


def test_skewing_bends_a_runway_sideways_though_its_trolley_never_brakes():
    steady = UNDER_A_CRANE | {"crane": RUNWAY}
    assert proved(steady).checks["deflection_horizontal"].limit == pytest.approx(SPAN / 600)
    assert proved(steady, {"limits.sideways_deflection": 0.5}).checks["deflection_horizontal"].utilisation > 1


def test_the_cap_on_a_runways_sag_holds_on_an_overhang():
    supports = {"girder.supports_at": [0, 3000], "girder.diaphragms": {"at": [0, 3000, SPAN], "thickness": 15}}
    sag = proved(UNDER_A_CRANE, supports, {"crane": RUNWAY, "eurocode_3.largest_sag": 3}).checks["total_deflection"]
    assert (sag.place.x, sag.limit) == (SPAN, 3)
    assert sag.utilisation > 1


@pytest.mark.parametrize("placed", [{"surface": "webs"}, {"width": 50}], ids=["on the web", "as wide as the head"])
def test_a_train_runs_off_the_centre_of_its_rail_however_it_is_put_there(placed):
    def web_bending(more):
        train = {"train": {"wheels": [{"at": 0, "force": WHEEL}], **more}}
        return step(proved(BEAM, RAIL, {"loads": [train]}).checks["rail_eccentricity"], "m_T")

    assert web_bending(placed) == pytest.approx(web_bending({}))


@pytest.mark.parametrize(("strength", "passes"), [(60, False), (200, True)])
def test_a_rail_is_checked_where_no_wheel_stands_on_it(strength, passes):
    """Navier's stress at the top of a welded bar, from end moments and from an axial force."""
    area, raised = 17_600 + 2000, 2000 * 320 / 19_600
    inertia = INERTIA + 50 * 40**3 / 12 + 2000 * 320**2 - area * raised**2
    weak = RAIL | {"girder.rail.yield_strength": strength}
    bent = proved(BEAM, weak, {"loads": [{"end_moments": {"left": 2e8, "right": 2e8}}]}).checks["rail_bending"]
    assert bent.value == pytest.approx(GAMMA_Q * 2e8 * (340 - raised) / inertia, rel=0.01)
    assert (bent.utilisation <= 1) == passes
    pulled = proved(BEAM, weak, {"loads": [{"axial": 1e6}]}).checks["rail_bending"]
    assert pulled.value == pytest.approx(GAMMA_Q * 1e6 / area, rel=0.01)
