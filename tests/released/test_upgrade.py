"""What a case of format 1 becomes."""

import pytest

from girdercheck import InputError, load_case, make_case, read_result
from girdercheck.rules.registry import rules_of
from tests.released.test_released_formats import FORMAT_1
from tests.support import BOX, FORMULAS, LAMINATE, patch, summary_of

GIRDER = {key: BOX[key] for key in ("material", "girder")}
HOIST = {"capacity": "2 t", "trolley": "200 kg", "wheel_base": 1000}
RUNWAY = HOIST | {"layout": "runway", "bridge": "3 t", "bridge_span": "12 m"}


@pytest.mark.parametrize(
    ("written", "rules"),
    [
        ({"format": 1, "crane": HOIST}, "savkovic-2013"),
        ({"format": "1.0", "crane": HOIST}, "savkovic-2013"),
        ({"crane": HOIST | {"cab": "0 t"}}, "savkovic-2013"),
        ({"format": 2, "crane": HOIST | {"load_factor": 1.6}}, "savkovic-2013"),
        ({"crane": HOIST}, "fem-1001"),
        ({"format": 2, "crane": HOIST}, "fem-1001"),
        ({"format": 1, "crane": HOIST | {"rules": "kovacs-2017"}}, "kovacs-2017"),
        ({"format": 1, "crane": HOIST | {"layout": "double-girder"}}, "fem-1001"),
        ({"format": 1, "crane": RUNWAY}, "eurocode-3"),
        ({"format": 1, "loads": ["self_weight"], "limits": {"stress": 100}}, "eurocode-3"),
        ({"format": 1, "loads": ["self_weight"]}, None),
    ],
)
def test_only_a_crane_written_for_the_papers_keeps_their_rules(written, rules):
    case = make_case(GIRDER | written)
    assert (case.format, case.rule_set) == (2, rules)
    assert make_case(case.as_data()) == case


def test_a_bridges_own_safety_factors_carry_over():
    crane = HOIST | {"layout": "double-girder", "load_factor": "1.6", "resistance_factor": 1.2, "duty_factor": 1.1}
    case = make_case(GIRDER | {"format": 1, "crane": crane})
    assert (*rules_of(case).constants.safety, case.crane_factors.duty_factor) == pytest.approx(
        (1.6 * 1.2, 1.33, 1.2, 1.1)
    )


def test_a_runways_own_safety_factors_carry_over_where_they_are_the_stricter():
    rules = rules_of(make_case(GIRDER | {"crane": RUNWAY | {"load_factor": 1.4, "resistance_factor": 1}})).constants
    assert (rules.gamma_crane, rules.gamma_m0, rules.gamma_m1) == pytest.approx((1.4 * 1.05, 1.0, 1.1))


def test_format_2_has_no_such_factors():
    with pytest.raises(InputError, match=r"crane\.load_factor"):
        make_case(GIRDER | {"format": 2, "crane": RUNWAY | {"load_factor": 1.4}})


def test_load_cases_that_were_each_complete_become_alternatives():
    complete = {"lifting": ["self_weight", patch(4000)], "braking": ["self_weight", patch(3000)], "snow": [patch(2000)]}
    written = GIRDER | {"load_cases": complete, "limits": {"stress": 100}}
    assert make_case(written | {"format": 1}).alternatives == (("lifting", "braking"),)
    assert make_case(written).alternatives == ()


@pytest.mark.parametrize(
    ("factors", "is_factored"),
    [({"dead": 1.2, "live": "1.6"}, True), ({"dead": 1, "live": 1}, False), ({"dead": 1.2}, False)],
)
def test_combinations_that_gave_their_own_factors_keep_them(factors, is_factored):
    cases = {
        "load_cases": {"dead": ["self_weight"], "live": [patch(4000)]},
        "combinations": {"all": {"factors": factors}},
    }
    assert make_case(GIRDER | cases | {"format": 1, "rules": "eurocode-3"}).factored == is_factored


def test_a_laminate_under_limits_opens_and_is_not_passed():
    summary = summary_of(BOX | {"format": 1, "limits": {"stress": 100}}, FORMULAS | LAMINATE)
    assert (summary.design, any("laminate and its adhesive" in gap for gap in summary.gaps)) == (
        "not checked",
        True,
    )


def test_a_newer_format_is_refused():
    with pytest.raises(InputError, match=r"format 3 is newer than this release reads \(2\)"):
        make_case(BOX | {"format": 3})


def test_a_stored_pass_is_marked_as_outdated_and_a_new_one_is_not():
    stored = read_result(FORMAT_1 / "results" / "tapered").summary
    assert (stored.format, stored.design, "Run the case again" in stored.outdated) == (1, "pass", True)
    new = summary_of(load_case(FORMAT_1 / "tapered.yaml"), FORMULAS)
    assert (new.format, new.outdated) == (2, None)


def test_a_blank_wind_meant_indoors():
    indoors = GIRDER | {"crane": HOIST | {"rules": "fem-1001", "wind": None}}
    assert make_case(indoors | {"format": 1}).crane.wind is None
    with pytest.raises(InputError, match="wind: has no value"):
        make_case(indoors)
