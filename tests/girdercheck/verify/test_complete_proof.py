"""What a case gets when it leaves things out: the complete proof, with partial factors on loads that act together.

The beam is an HEB 300 of 4 m in S235. As plates without root radii it has I = 24,187 cm⁴ and weighs 1.100 kN/m.
"""

import pytest

from girdercheck import InputError, make_case
from girdercheck.rules.registry import rules_of
from girdermodel.demands.failure_modes import FailureMode
from tests.support import CRANE, FORMULAS, failing, summary_of

BEAM = {
    "material": "S235",
    "girder": {"length": "4 m", "section": "HEB 300", "diaphragms": {"at": [0, "4 m"], "thickness": 15}},
    "limits": {"deflection": "L/100"},
    "verify": {"models": ["analytic"]},
}
INERTIA = (300 * 300**3 - 289 * 262**3) / 12
WEIGHT = (2 * 300 * 19 + 262 * 11) * 7850e-12 * 9810  # N/mm
TRAIN = {"train": {"wheels": [{"at": 0, "force": "20 kN"}]}}


def line(load):
    return {"line": {"load": load}}


def stress_under(load):
    """M/W at midspan under an even load in N/mm."""
    return load * 4000**2 / 8 / (INERTIA / 150)


def beam(**keys):
    return summary_of(BEAM | keys)


def states(summary):
    return {each.mode: each.state for each in summary.failure_modes}


DEAD_AND_LIVE = {"dead": ["self_weight", line(40)], "live": [line(30)]}


@pytest.mark.parametrize(
    ("keys", "design_load"),
    [
        ({"loads": ["self_weight", line(40)]}, 1.35 * WEIGHT + 1.5 * 40),
        ({"loads": [line(40)]}, 1.35 * WEIGHT + 1.5 * 40),
        ({"loads": ["self_weight", line(40)], "factored": True}, 1.35 * WEIGHT + 40),
        ({"load_cases": DEAD_AND_LIVE}, 1.35 * WEIGHT + 1.5 * 70),
        ({"loads": [line(5)], "load_cases": DEAD_AND_LIVE}, 1.35 * WEIGHT + 1.5 * 75),
        ({"load_cases": DEAD_AND_LIVE, "alternatives": ["dead", "live"]}, 1.35 * WEIGHT + 1.5 * 40),
        ({"load_cases": {"a": ["self_weight", line(40)], "b": ["self_weight", line(30)]}}, 1.35 * WEIGHT + 1.5 * 70),
        ({"load_cases": DEAD_AND_LIVE | {"suction": [line(-50)]}}, 1.35 * WEIGHT + 1.5 * 70),
    ],
    ids=["factors", "no own weight", "factored", "together", "with loads", "alternatives", "weight once", "relief"],
)
def test_loads_get_partial_factors_and_act_together(keys, design_load):
    summary = beam(**keys)
    assert summary.rules == "eurocode-3"
    assert summary.checks["stress"].value == pytest.approx(stress_under(design_load), rel=0.002)


@pytest.mark.parametrize(
    ("combinations", "design_load"),
    [
        ([{"dead": 1.35, "live": 1.5}], 1.35 * (WEIGHT + 40) + 1.5 * 30),
        ([{"dead": 1, "live": 1}], 1.35 * WEIGHT + 1.5 * 70),
        ([{"dead": 1.35, "live": 1}], 1.35 * (WEIGHT + 40) + 1.5 * 30),
        ([{"dead": 1.35, "live": 1.5}, {"dead": 1, "live": 1}], 1.35 * (WEIGHT + 40) + 1.5 * 30),
        ([{"dead": 1.35}, {"live": 1.5}, {"dead": 1, "live": 1}], 1.35 * (WEIGHT + 40) + 1.5 * 30),
        ([{"dead": 1.35, "live": 1.05}, {"dead": 1.15, "live": 1.5}], 1.15 * (WEIGHT + 40) + 1.5 * 30),
        ([{"dead": 1.35}], 1.35 * (WEIGHT + 40) + 1.5 * 30),
    ],
    ids=["factored", "bare", "one bare", "with service", "together only bare", "6.10a and b", "one left out"],
)
def test_a_combination_gets_the_partial_factors_that_it_lacks(combinations, design_load):
    written = {f"c{n}": {"factors": factors} for n, factors in enumerate(combinations)}
    summary = beam(load_cases=DEAD_AND_LIVE, combinations=written)
    assert summary.checks["stress"].value == pytest.approx(stress_under(design_load), rel=0.002)


def test_another_codes_factors_stand_if_the_case_says_so():
    written = {"strength": {"factors": {"dead": 1.2, "live": 1.6}}}
    summary = beam(load_cases=DEAD_AND_LIVE, combinations=written, factored=True)
    assert summary.checks["stress"].value == pytest.approx(stress_under(1.2 * (WEIGHT + 40) + 1.6 * 30), rel=0.002)


def test_written_limits_hold_for_the_loads_as_written_and_together():
    summary = beam(load_cases=DEAD_AND_LIVE, limits={"stress": 100, "deflection": 10})
    bending = 5 * (WEIGHT + 70) * 4000**4 / (384 * 210e3 * INERTIA)
    shear = (WEIGHT + 70) * 4000**2 / (8 * 210e3 / 2.6 * 281 * 11)
    assert summary.checks["stress"].value == pytest.approx(stress_under(WEIGHT + 70), rel=0.002)
    assert summary.checks["deflection_vertical"].value == pytest.approx(bending + shear, rel=0.02)
    assert summary.design == "pass"


def test_a_loose_written_limit_takes_nothing_from_the_proof():
    summary = beam(loads=[line(160)], limits={"stress": 400})
    assert stress_under(160) < 235 < stress_under(1.5 * 160)
    assert "section_stress" in failing(summary)


def test_a_written_buckling_factor_is_on_the_loads_as_written():
    checks = beam(loads=["self_weight", line(40)], limits={"buckling_factor": 3}).checks
    ratio = checks["buckling_as_written"].value / checks["buckling"].value
    assert (checks["buckling"].limit, checks["buckling_as_written"].limit) == (1, 3)
    assert ratio == pytest.approx((1.35 * WEIGHT + 1.5 * 40) / (WEIGHT + 40), rel=0.003)


@pytest.mark.slow
def test_fe_reads_written_limits_under_the_loads_as_written():
    keys = {"loads": ["self_weight", line(40)], "limits": {"stress": 100, "buckling_factor": 3}, "verify": {}}
    summary = beam(**keys)
    checks, factors = summary.checks, (1.35 * WEIGHT + 1.5 * 40) / (WEIGHT + 40)
    assert checks["fe_stress"].value == pytest.approx(stress_under(WEIGHT + 40), rel=0.04)
    assert checks["fe_buckling_as_written"].value / checks["fe_buckling"].value == pytest.approx(factors, rel=0.01)
    assert summary.quantities["loads factored:buckling_factor"].deviation == pytest.approx(0, abs=0.15)


def test_masses_weigh():
    """Each rests on a quarter of the height."""
    summary = beam(loads=["self_weight"], masses=[{"x": "2 m", "mass": "8 t"}])
    moment = 1.35 * (WEIGHT * 4000**2 / 8 + 8 * 9810 * (4000 / 4 - 75 / 8))
    assert summary.checks["stress"].value == pytest.approx(moment / (INERTIA / 150), rel=0.002)


def test_a_beam_that_buckles_laterally_below_its_elastic_load_fails():
    """EN 1993-1-1 gives this IPE 300 a utilisation of 1.08 before any partial factor."""
    girder = {"length": "5 m", "section": "IPE 300", "diaphragms": {"at": [0, "5 m"], "thickness": 10}}
    summary = beam(material="S355", girder=girder, loads=[{"point": {"x": "2.5 m", "force": "74 kN", "length": 150}}])
    assert summary.checks["lateral_torsional_buckling"].utilisation > 1.5 * 1.08
    assert states(summary)[FailureMode.MEMBER_BUCKLING] == "fail"


def test_a_pass_has_every_way_to_fail_assessed_or_ruled_out():
    summary = beam(girder={"length": "4 m", "section": "HEB 300"}, loads=[line(20)])
    exempt = {FailureMode.STIFFENERS, FailureMode.WELDS, FailureMode.FATIGUE, FailureMode.STABILITY}
    assert summary.design == "pass"
    assert states(summary) == {mode: "does not apply" if mode in exempt else "pass" for mode in FailureMode}
    assert all(each.reason for each in summary.failure_modes if each.mode in exempt)


@pytest.mark.parametrize(
    ("layout", "rules"),
    [({}, "fem-1001"), ({"layout": "double-girder"}, "fem-1001"), ({"layout": "monorail"}, "eurocode-3")],
)
def test_a_crane_without_rules_gets_a_standard(layout, rules):
    crane = {"capacity": "1 t", "trolley": "100 kg", "wheel_base": 400} | layout
    assert make_case(BEAM | {"crane": crane}).rule_set == rules


@pytest.mark.parametrize("rules", ["savkovic-2013", "savkovic-multicriterion", "kovacs-2017"])
def test_a_papers_rules_are_met_but_are_no_complete_proof(rules):
    plates = {"height": 900, "width": 450, "top_flange": 16, "bottom_flange": 16, "webs": 14}
    summary = summary_of(CRANE, FORMULAS | {"crane.rules": rules, "crane.capacity": "5 t", "girder.section": plates})
    assert (summary.meets_rules, summary.design) == (True, "not checked")
    assert "rules: fem-1001" in summary.gaps[0]
    assert states(summary)[FailureMode.WELDS] == "not checked"
    assert {name for each in summary.failure_modes for name in each.checks} == summary.checks.keys()


def test_a_crane_that_misses_its_papers_rules_fails():
    summary = summary_of(CRANE, FORMULAS | {"crane.rules": "savkovic-2013", "crane.capacity": "40 t"})
    assert (summary.meets_rules, summary.design) == (False, "fail")


def test_two_trains_are_not_passed_unless_they_are_alternatives():
    trains = {"load_cases": {"one": [TRAIN], "other": [TRAIN]}, "duty": {"cycles": 1000}}
    assert [gap for gap in beam(**trains).gaps if "trains of “one” and “other” together" in gap] != []
    assert [gap for gap in beam(**trains, alternatives=["one", "other"]).gaps if "trains" in gap] == []


@pytest.mark.slow
def test_too_many_load_cases_to_combine_are_not_passed_but_still_add_up():
    summary = beam(load_cases={f"floor {n}": [line(5)] for n in range(7)})
    assert summary.checks["stress"].value == pytest.approx(stress_under(1.35 * WEIGHT + 1.5 * 35), rel=0.002)
    assert (summary.design, "more than 64 ways" in summary.gaps[0]) == ("not checked", True)


def test_a_name_that_the_proof_would_use_stays_the_users():
    case = make_case(BEAM | {"load_cases": {"dead": [line(1)], "dead factored": [line(2)]}})
    names = [each.name for each in rules_of(case).load_cases]
    assert (names[:2], len(set(names))) == (["dead", "dead factored"], len(names))


def test_an_alternative_must_be_a_load_case():
    with pytest.raises(InputError, match="alternatives: 'snow' is no load case"):
        make_case(BEAM | {"load_cases": DEAD_AND_LIVE, "alternatives": ["live", "snow"]})


@pytest.mark.parametrize(
    ("hanging", "limit"),
    [({"point": {"x": 2000, "force": "80 kN"}}, 1.35 * 225), ({"line": {"load": 60}}, 225)],
    ids=["hoist", "long load"],
)
def test_a_flange_under_a_hoist_is_held_to_yield_under_service_loads(hanging, limit):
    ((kind, load),) = hanging.items()
    check = beam(loads=[{kind: load | {"surface": "bottom_flange"}}]).checks["von_mises"]
    assert (check.place.plate.startswith("bottom_flange"), check.limit) == (True, pytest.approx(limit))


def test_a_gap_leaves_its_own_way_to_fail_open():
    summary = beam(girder=BEAM["girder"] | {"welds": {"diaphragms": 2}}, loads=[line(20)])
    left_open = {each.mode: each.reason for each in summary.failure_modes if each.state == "not checked"}
    assert (summary.design, left_open) == ("not checked", {FailureMode.WELDS: summary.gaps[0]})


@pytest.mark.parametrize(
    ("supports", "limit"), [({"support": "cantilever"}, 4000 / 125), ({"supports_at": [0, 2500]}, 1500 / 125)]
)
def test_by_default_a_free_end_may_deflect_as_a_span_of_twice_its_length(supports, limit):
    summary = beam(girder=BEAM["girder"] | supports, loads=[line(10)], limits={"stress": 200})
    assert summary.checks["deflection_vertical"].limit == pytest.approx(limit)
