"""Loads and limits that count wherever they apply, and not only on a plain span under its wheels."""

from functools import reduce
from operator import or_

import pytest

from girdercheck import make_case
from girdercheck.rules.registry import rules_of
from tests.girdercheck.rules.standards.girders import (
    BEAM,
    CRANE,
    GAMMA_Q,
    INERTIA,
    SPAN,
    UNLOADED,
    WHEEL,
    E,
    G,
    proved,
    step,
)
from tests.support import BOX, section

GRAVITY = 9810
AREA, RAISED = 17_600 + 2000, 2000 * 320 / 19_600  # of the I section with its rail, and the centroid's rise
INERTIA_WITH_RAIL = INERTIA + 50 * 40**3 / 12 + 2000 * 320**2 - AREA * RAISED**2
PADS = {"girder.bearing": {"length": 200}}
RAIL = {"girder.rail": {"width": 50, "height": 40, "fixing": "welded", "wear": 0}}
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


@pytest.mark.slow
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


def design_moving_loads(*changes):
    return (
        rules_of(make_case({key: BOX[key] for key in ("material", "girder")}, reduce(or_, changes)))
        .load_cases[0]
        .moving_loads
    )


def test_on_pads_heavier_wheels_do_not_stand_in_for_the_buffer():
    """At this speed the buffer's force is below that of the drive, but it meets wheels without any factor."""
    slow = {"crane": CRANE["crane"] | {"rules": "eurocode-3", "travel_speed": "10 m/min"}}
    assert "group 9" in {each.combination for each in design_moving_loads(CRANE, PADS, slow)}


@pytest.mark.parametrize("rules", ["eurocode-3", "fem-1001"])
def test_a_runway_on_pads_is_also_pushed_laterally_by_wheels_that_carry_half_the_bridge_alone(rules):
    braking = {"crane": RUNWAY | {"rules": rules, "lateral_factor": 0.1}}
    wheels = (each.at(SPAN / 3).patches for each in design_moving_loads(UNDER_A_CRANE, PADS, braking))
    pushing = (patches for patches in wheels if any(patch.lateral for patch in patches))
    assert min(sum(patch.down for patch in patches) for patches in pushing) == pytest.approx(1.5 * GRAVITY)


@pytest.mark.parametrize("rules", ["eurocode-3", "fem-1001"])
@pytest.mark.slow
def test_skewing_bends_a_runway_laterally_though_its_trolley_never_brakes(rules):
    steady = UNDER_A_CRANE | {"crane": RUNWAY | {"rules": rules}}
    assert proved(steady, {"limits.sideways_deflection": 0.1}).checks["deflection_horizontal"].utilisation > 1


@pytest.mark.slow
def test_the_cap_on_a_runways_sag_holds_on_an_overhang():
    """One wheel at the tip gives P a² (L + a)/3EI, more than two do, as the other then lifts it."""
    supports = {"girder.supports_at": [0, 4500], "girder.diaphragms": {"at": [0, 4500, SPAN], "thickness": 15}}
    crane = {"crane": RUNWAY | {"wheel_base": 3000, "capacity": "25 t"}, "eurocode_3.largest_sag": 2}
    deflection = proved(UNDER_A_CRANE, supports, crane).checks["total_deflection"]
    assert (deflection.place.x, deflection.limit, deflection.utilisation > 1) == (SPAN, 2, True)
    bending = 13.5 * GRAVITY * 1500**2 * SPAN / (3 * E * INERTIA_WITH_RAIL)
    shear = 13.5 * GRAVITY * 1500 * (SPAN / 4500) / (G * 580 * 10)
    assert step(deflection, "δ_Q") == pytest.approx(bending + shear, rel=0.05)


@pytest.mark.parametrize("placed", [{"surface": "webs"}, {"width": 50}], ids=["on the web", "as wide as the head"])
def test_a_train_runs_off_the_centre_of_its_rail_however_it_is_put_there(placed):
    def web_bending(more):
        train = {"train": {"wheels": [{"at": 0, "force": WHEEL}], **more}}
        return step(proved(BEAM, RAIL, {"loads": [train]}).checks["rail_eccentricity"], "m_T")

    assert web_bending(placed) == pytest.approx(web_bending({}))


@pytest.mark.parametrize(("strength", "passes"), [(60, False), (200, True)])
def test_a_rail_is_checked_where_no_wheel_stands_on_it(strength, passes):
    """Navier's stress at the top of a welded bar, from end moments and from an axial force."""
    weak = RAIL | {"girder.rail.yield_strength": strength}
    bent = proved(BEAM, weak, {"loads": [{"end_moments": {"left": 2e8, "right": 2e8}}]}).checks["rail_bending"]
    own = 1.35 * 7.85e-9 * GRAVITY * AREA * SPAN**2 / 8 * (340 - RAISED) / INERTIA_WITH_RAIL
    assert bent.value == pytest.approx(own + GAMMA_Q * 2e8 * (340 - RAISED) / INERTIA_WITH_RAIL, rel=0.01)
    assert (bent.utilisation <= 1) == passes
    pulled = proved(BEAM, weak, {"loads": [{"axial": -1e6}]}).checks["rail_bending"]
    assert pulled.value == pytest.approx(own + GAMMA_Q * 1e6 / AREA, rel=0.01)


def test_a_wheel_at_the_edge_of_its_rail_stays_on_the_head():
    train = {"loads": [{"train": {"wheels": [{"at": 0, "force": WHEEL}], "y": 15, "width": 10}}]}
    case = make_case({key: BOX[key] for key in ("material", "girder")}, BEAM | RAIL | train)
    moving_loads = rules_of(case).load_cases[0].moving_loads
    assert [each.at(SPAN / 2).patches[0].y_range for each in moving_loads] == [(-2.5, 7.5), (15, 25)]


@pytest.mark.slow
@pytest.mark.parametrize("supports", [[0, 3500], [2500, SPAN]], ids=["right", "left"])
@pytest.mark.parametrize(("most", "passes"), [(50, False), (60, True)])
def test_the_bottom_flange_of_an_overhang_may_vibrate_at_twice_its_length(supports, most, passes):
    layout = {
        "girder.supports_at": supports,
        "girder.diaphragms": {"at": sorted({0, *supports, SPAN}), "thickness": 15},
    }
    rules = {"crane": RUNWAY, "eurocode_3.bottom_flange_slenderness": most}
    check = proved(UNDER_A_CRANE, layout, rules).checks["bottom_flange_vibration"]
    assert check.value == pytest.approx(2 * 2500 / (300 / 12**0.5))
    assert (check.utilisation <= 1) == passes


@pytest.mark.parametrize("rules", ["eurocode-3", "fem-1001"])
def test_a_crane_on_pads_also_hits_its_buffers_with_an_empty_hook(rules):
    crane = {"crane": CRANE["crane"] | {"rules": rules, "travel_speed": "1 m/s"}}
    empty = [each for each in design_moving_loads(CRANE, PADS, crane) if each.combination.endswith("(empty hook)")]
    wheels = (each.at(SPAN / 3).patches for each in empty)
    assert min(sum(patch.down for patch in patches) for patches in wheels) == pytest.approx(10e3 / 2)
    assert not any("empty hook" in each.combination for each in design_moving_loads(CRANE, crane))


@pytest.mark.slow
@pytest.mark.parametrize(("speed", "passes"), [(40, False), (20, True)])
def test_the_hook_load_does_not_hold_a_pad_down_at_the_buffer(speed, passes):
    """The empty trolley stands at one end. The crane meets a buffer of 100 mm at 70 % of its speed in m/min."""
    layout = section(400, 300, 16, 10) | RAIL | {"girder.length": 3000, "girder.diaphragms.spacing": 1000}
    crane = {"capacity": "8 t", "trolley": "2 t", "travel_speed": f"{speed} m/min"}
    layout |= {"fem_1001.least_buffer_speed": "0 m/s"}
    found = proved(CRANE, layout, PADS, {"crane": CRANE["crane"] | crane})
    deceleration = (0.7 * speed * 1000 / 60) ** 2 / (GRAVITY * 100)
    own, wheels = found.mass * GRAVITY / 2, GRAVITY * (1 - 500 / 2800)
    centroid = 200 + 2000 * 220 / (16_960 + 2000)
    tipping = deceleration * (own * centroid + wheels * 440) + wheels * 50 / 4  # they run off the rail's centre
    uplift = found.checks["uplift"]
    if not passes:  # at the lower speed another combination governs
        assert (uplift.value, uplift.limit) == pytest.approx((tipping / 150, (own + wheels) / 2), rel=0.02)
    # A crane whose hook is empty is the same crane at any capacity.
    idle = proved(CRANE, layout, PADS, {"crane": CRANE["crane"] | crane | {"capacity": "1 kg"}}).checks["uplift"]
    assert uplift.utilisation >= 0.99 * idle.utilisation
    assert (uplift.utilisation <= 1) == passes
