"""The loads that the rule sets put on a crane, against values by hand."""

import math

import pytest

from girdercheck import make_case
from girdercheck.rules.registry import rules_of
from girdercheck.rules.rule_set import Proof
from tests.support import FORMULAS, summary_of

G = 9810
GIRDER = {
    "length": 12000,
    "section": {"height": 600, "width": 300, "top_flange": 12, "bottom_flange": 12, "webs": 8},
}
GIRDER_WEIGHT = 7.85e-9 * G * (300 * 600 - 284 * 576) * 12000
BRIDGE = {"layout": "double-girder", "rules": "fem-1001", "capacity": "100 kN", "trolley": "10 kN", "wheel_base": 1500}
RUNWAY = BRIDGE | {"layout": "runway", "rules": "eurocode-3", "bridge": "90 kN", "bridge_span": 20000}
RUNWAY |= {"wheel_base": 4000}
RAIL = {"girder.rail": {"width": 60, "height": 40}}
GAMMA_C, SLIP = 1.11, 0.3 * (1 - math.exp(-3.75))


def case_of(crane, changes=None, **keys):
    return make_case({"material": "S355", "girder": GIRDER, "crane": crane | keys}, changes)


def combinations(crane, changes=None, **keys):
    case = case_of(crane, changes, **keys)
    return rules_of(case).combinations


def forces(crane, changes=None, **keys):
    """By the name of each design combination, as plain numbers."""
    return {each.name: each.forces.towards(each.forces, 0) for each in combinations(crane, changes, **keys).design}


def unverified(case):
    return rules_of(case).unverified(Proof(), with_fe=True)


def searched(crane, **keys):
    return {moving_load.combination for moving_load in rules_of(case_of(crane, **keys)).load_cases[0].moving_loads}


def test_the_load_swings_against_the_mass_that_moves():
    def inertia(moving):
        ratio = 100e3 / moving
        return 300 / G * (2 * 10e3 + math.sqrt(2 + ratio + 1 / ratio) * 100e3) / 2

    case_1 = forces(BRIDGE)["case I"]
    assert case_1.axial == pytest.approx(GAMMA_C * inertia(10e3))
    assert case_1.lateral == pytest.approx(GAMMA_C * inertia(10e3 + 2 * GIRDER_WEIGHT))
    assert forces(RUNWAY, rules="fem-1001")["case I"].lateral == pytest.approx(GAMMA_C * 2 * inertia(10e3))


def test_a_weightless_trolley_is_driven_with_a_quarter_of_its_load():
    assert forces(BRIDGE, trolley="0 N")["case I"].axial == pytest.approx(GAMMA_C * 50e3 / 4)


def test_a_trolley_on_two_girders_skews_either_way_against_its_inertia():
    moving_loads = rules_of(case_of(BRIDGE, lateral_factor=0.1)).load_cases[0].moving_loads
    pushes = {
        tuple(round(wheel.lateral / GAMMA_C) for wheel in each.at(3000).patches)
        for each in moving_loads
        if each.combination == "case I"
    }
    more, less = 2750 + 1375, 2750 - 1375
    assert pushes == {(more, less), (less, more), (-more, -less), (-less, -more)}
    assert forces(BRIDGE, layout="single-girder", surface="top")["case I"].trolley_skewing == 0
    assert forces(BRIDGE, rules="eurocode-3")["group 5"].trolley_skewing == pytest.approx(1.35 * 0.05 * 27500)


def test_fem_1001_waives_the_buffers_below_its_speed_unless_the_load_is_guided():
    assert not {"case III (buffer)", "case III (trolley's buffer)"} & set(forces(BRIDGE))
    stop = 700**2 / (G * 100)
    fast = forces(BRIDGE, travel_speed="1 m/s", trolley_speed="1 m/s")
    assert fast["case III (buffer)"].lateral == pytest.approx(stop * 5e3)
    assert fast["case III (trolley's buffer)"].axial == pytest.approx(stop * 5e3)
    guided = forces(BRIDGE, travel_speed="0.5 m/s", lifts_with="mast")
    assert guided["case III (buffer)"].lateral == pytest.approx(stop / 4 * 55e3)


def test_the_trolleys_buffer_under_the_eurocode():
    """A tenth of trolley and load, which a runway's group 6 covers until the trolley is fast."""
    assert forces(RUNWAY, trolley_speed="10 m/min")["trolley's buffer"].lateral == pytest.approx(11e3)
    assert "trolley's buffer" not in searched(RUNWAY)
    fast = {"trolley_speed": "2 m/s"}
    assert forces(RUNWAY, **fast)["trolley's buffer"].lateral == pytest.approx(1.25 * 1400**2 / (G * 100) * 10e3 + 10e3)
    assert "trolley's buffer" in searched(RUNWAY, **fast)


def test_setting_a_load_down_is_searched_only_where_it_pulls_upward():
    assert forces(BRIDGE, dynamic_factor=1.6)["case I (setting down)"].down == pytest.approx(GAMMA_C * (5e3 - 15e3))
    assert "case I (setting down)" in searched(BRIDGE, dynamic_factor=1.6)
    assert searched(BRIDGE) == {"case I", "case III (test)"}


@pytest.mark.parametrize(("tool", "share", "factor"), [("grab", 1, -0.5), ("magnet", 1, -1), ("magnet", 0.75, -0.5)])
def test_a_dropped_load_pulls_upward(tool, share, factor):
    keys = {"lifts_with": tool, "released": share}
    assert forces(BRIDGE, **keys)["case I (release)"].down == pytest.approx(GAMMA_C * (5e3 + factor * 50e3))
    group_2 = forces(BRIDGE, rules="eurocode-3", **keys)["group 2"]
    assert (group_2.dead, group_2.down) == pytest.approx((1, 1.35 * (1.1 * 5e3 + factor * 50e3)))
    assert "group 2" in searched(BRIDGE, rules="eurocode-3", **keys)
    assert float(combinations(BRIDGE, **keys).fatigue.released.down) == pytest.approx(5e3 + factor * 50e3)


def test_guide_rollers_take_the_whole_guide_force():
    """Wheels at 500 and 4500 behind the roller: S = f W (1 − (Σd)²/(n Σd²)), of which the lighter rail has 0.225."""
    group_5 = forces(RUNWAY, guide_rollers=500)["group 5"]
    guide = 1.35 * SLIP * 200e3 * (1 - 5000**2 / (2 * (500**2 + 4500**2)))
    assert (group_5.at_first, group_5.at_last) == pytest.approx((guide, -0.225 * guide))
    fem = forces(RUNWAY, rules="fem-1001", guide_rollers=500)["case I"]
    assert fem.at_first * 4000 == pytest.approx(GAMMA_C * 0.025 * 20000 / 5000 * 155e3 / 2 * 5000)


def test_coupled_wheels_skew_a_bridge_with_its_whole_weight():
    keys = {"rules": "eurocode-3", "bridge_wheel_base": 2000}
    for drives, load in (("independent", GIRDER_WEIGHT + 110e3), ("coupled", 2 * GIRDER_WEIGHT + 110e3)):
        moment = forces(BRIDGE, drives=drives, **keys)["group 5"].skewing
        assert moment == pytest.approx(1.35 * SLIP * load / 2 * 2000 / 2)


def test_wind_and_skewing_bend_a_gantrys_girder_through_its_legs():
    wind = {"storm": "1000 Pa", "trolley_area": "2 m2", "leg_area": "5 m2"}
    keys = {"layout": "gantry", "girders": 2, "leg_height": 4000, "wind": wind}
    legs, storm = {"girder.supports_at": [0, 12000]}, (2e3 * 4300 + 2 * 5e3 * 2000) / 2
    assert forces(BRIDGE, legs, **keys)["case III (storm)"].leg_moment == pytest.approx(storm)
    eurocode = forces(BRIDGE, legs, rules="eurocode-3", **keys)
    assert eurocode["storm"].leg_moment == pytest.approx(1.5 * storm)
    assert eurocode["group 5"].spreading == pytest.approx(1.35 * SLIP * (GIRDER_WEIGHT + 110e3) / 2 * 4300 / 2)


def test_working_loads_have_no_partial_factor():
    working = combinations(RUNWAY, dynamic_factor=1.2).working
    assert [each.name for each in working] == ["group 1", "group 5", "group 5 (last wheel)", "group 6"]
    assert (float(working[0].forces.dead), float(working[0].forces.down)) == pytest.approx((1, 1.1 * 55e3 + 120e3))
    assert float(working[3].forces.lateral) == pytest.approx(11e3)
    assert [each.name for each in combinations(BRIDGE, wind=True).working] == ["case I", "case I (setting down)"]


def test_a_written_stress_limit_holds_for_the_working_loads():
    assert "written" not in [each.name for each in rules_of(case_of(RUNWAY, {"limits.deflection": 20})).load_cases]
    written = rules_of(case_of(RUNWAY, {"limits.stress": 150}, dynamic_factor=1.2)).load_cases[-1]
    assert written.loadings == {"written"}
    heaviest = max(sum(wheel.down for wheel in each.at(3000).patches) for each in written.moving_loads)
    assert heaviest == pytest.approx(1.1 * 55e3 + 1.2 * 100e3)


def crossings(case):
    """Of each life: the wheels in its first work cycle, there and back."""
    parts, lives = rules_of(case).fatigue.histories(lambda _: [3000])
    for (_, factors), *_ in lives:
        rows = ([load.times(k) for k, part in zip(row, parts, strict=True) for load in part if k] for row in factors)
        yield [wheels for row in rows if (wheels := [load for load in row if hasattr(load, "axial")])]


def test_fatigue_under_fem_1001_has_skewing_and_braking():
    """λ is 0.125 of each wheel's 77.5 kN or, with an empty hook, 27.5 kN."""
    found = set()
    for cycle in crossings(case_of(RUNWAY, rules="fem-1001", lateral_factor=0, braking_factor=0.1)):
        on_the_first = [sum(wheel.lateral for wheel in wheels if wheel.x == 3000) for wheels in cycle]
        braking = [sum(wheel.axial for wheel in wheels) for wheels in cycle]
        assert abs(braking[0]) == pytest.approx(15.5e3)
        assert braking[1] == pytest.approx(-braking[0] * 55 / 155)
        found.add(tuple(round(force, 3) for force in on_the_first))
    assert found == {(-9687.5, 3437.5), (9687.5, -3437.5)}


@pytest.mark.parametrize(
    ("changes", "eccentricities"),
    [
        ({"duty": "S2"}, {0}),
        ({"duty": "A4"}, {0}),
        ({"duty": "S3"}, {-15, 15}),
        ({"duty": "S2", "girder.rail.eccentricity": 5}, {-5, 5}),
        ({"duty": "S2", "crane.rules": "fem-1001"}, {-15, 15}),
    ],
)
def test_a_runways_usual_eccentricity_counts_in_fatigue_from_class_s3(changes, eccentricities):
    assert {cycle[0][0].y for cycle in crossings(case_of(RUNWAY, RAIL | changes))} == eccentricities


@pytest.mark.parametrize("layout", [{"layout": "gantry"}, {}], ids=["gantry", "no layout"])
def test_a_hoist_under_one_beam_gets_its_whole_load(layout):
    crane = {key: value for key, value in BRIDGE.items() if key != "layout"} | layout | {"surface": "bottom_flange"}
    case = case_of(crane, {"girder.supports_at": [0, 12000], "girder.section": "HEB 400"})
    assert case.crane.load_on_wheels() == make_case(case).crane.load_on_wheels() == 110e3
    assert any("with the whole load on this girder" in line for line in rules_of(case).assumed())


def test_two_girders_are_listed_where_the_wheels_run_on_top_and_asked_for_where_nothing_says_so():
    gantry, legs = BRIDGE | {"layout": "gantry"}, {"girder.supports_at": [0, 12000]}
    on_a_rail = case_of(gantry, legs | RAIL)
    assert "crane.girders = 2, with half of the load on this girder" in rules_of(on_a_rail).assumed()
    assert not list(unverified(on_a_rail))
    (gap,) = unverified(case_of(gantry, legs))
    assert "'crane.girders'" in gap.text
    (gap,) = unverified(case_of({"rules": "fem-1001", "capacity": "1 t"}, {"girder.section": "HEB 400"}))
    assert "'crane.layout'" in gap.text


def test_the_cycles_of_a8_are_asked_for_where_damage_is_summed():
    (gap,) = unverified(case_of(RUNWAY, {"duty": "A8"}))
    assert "'duty.cycles'" in gap.text
    assert not list(unverified(case_of(BRIDGE, {"duty": "A8"})))


def test_moving_wheels_under_a_standard_wear_the_rail_and_say_so():
    case = case_of(RUNWAY, RAIL)
    assert case.girder.rail.worn_height == make_case(case).girder.rail.worn_height == 30
    assert any(line.startswith("girder.rail.wear = 10 mm") for line in rules_of(case).assumed())
    unchecked = {"material": "S355", "girder": GIRDER, "loads": [{"train": {"wheels": [{"at": 0, "force": 1e4}]}}]}
    assert make_case(unchecked, RAIL).girder.rail.worn_height == 40


def test_a_mast_leaves_tilting_unassessed():
    (gap,) = unverified(case_of(RUNWAY, lifts_with="mast"))
    assert gap.text.startswith("Tilting")


def test_a_hoist_does_not_pass_on_a_trolleys_wheel_base():
    """Two wheels 2 m apart deflect this beam by 0.89 of what one at midspan does, which would pass it."""
    case = {
        "material": "S355",
        "girder": {"length": 7200, "section": "HEB 280"},
        "crane": {"capacity": "3.2 t", "trolley": "500 kg", "surface": "bottom_flange"},
        "duty": "A4",
        "limits": {"deflection": "L/1000"},
    }
    guessed, real = (summary_of(case, FORMULAS | changes) for changes in ({}, {"crane.wheel_base": 400}))
    assert (guessed.design, real.design) == ("not checked", "fail")
    assert any("crane.wheel_base" in reason for reason in guessed.gaps)
    at_midspan = 3700 * 9.81 * 7200**3 / (48 * 210e3 * 1.86e8)
    assert real.checks["deflection_vertical"].value == pytest.approx(at_midspan, rel=0.05)
