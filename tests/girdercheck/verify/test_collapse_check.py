"""The design check on a collapse factor, which is given here."""

import pytest

from girdercheck.compare.formulas import by_formulas
from girdercheck.rules.check import governing_resistance
from girdercheck.rules.registry import rules_of
from girdercheck.verify.collapse_check import required_factor
from girdercheck.verify.conclusion import Analyses, conclude
from girdermodel.demands.collapse_records import CollapseLoad, Collapses, CollapseTrial, Ending
from girdermodel.demands.records import Place, Refinement
from tests.support import FORMULAS, box, crane, failing, patch, summary_of

LIMIT = {"limits.collapse_factor": 2}


def load(value, error=0.0, name="collapse_factor", ending=Ending.PEAK):
    trial = CollapseTrial(case="loads", x=1, reason="", imperfection="", mesh=3, reached=value, ending=ending)
    factor = Refinement(history=[value] * 3, error=error, behaviour="settled") if ending.is_collapse else None
    path = {"deflections": [0, 1], "factors": [0, value], "trials": [trial], "plastic_strain": 0.01}
    return CollapseLoad(quantity=name, factor=factor, governing=trial, place=Place(plate="web_pos", x=1), **path)


def concluded(changes, *loads, unverified=()):
    rules = rules_of(box(FORMULAS, changes))
    return conclude("a", rules, Analyses(by_formulas(rules), collapses=Collapses(loads=loads, gaps=unverified)))


@pytest.mark.parametrize(("error", "design"), [(0.05, "pass"), (0.15, "fail")])
def test_the_factor_less_its_mesh_error_must_reach_the_limit(error, design):
    summary = concluded(LIMIT, load(2.1, error))
    assert (summary.design, summary.quantities["collapse_factor"].shell) == (design, 2.1)
    assert summary.checks["fe_collapse"].utilisation == pytest.approx(2 / (2.1 - error))


def test_the_worst_load_case_decides():
    assert failing(concluded(LIMIT, load(3), load(1.9, name="wind:collapse_factor"), load(4))) == ["fe_collapse"]


def test_an_inconclusive_path_is_no_pass_however_far_it_got():
    summary = concluded(LIMIT, load(5, ending=Ending.STALLED), unverified=["Collapse is inconclusive."])
    assert (summary.design, summary.falls_short("design")) == ("not checked", True)
    assert "collapse_factor" not in summary.quantities


def test_formulas_alone_cannot_pass_a_case_that_asks_for_collapse():
    summary = summary_of(box(FORMULAS, LIMIT))
    assert summary.design == "not checked"
    assert "needs FE" in summary.gaps[0]


@pytest.mark.parametrize(("factor", "design"), [(3, "not checked"), (0.9, "fail")])
def test_without_limits_a_girder_can_only_fail(factor, design):
    assert concluded({"collapse": {}}, load(factor)).design == design


def test_a_limit_on_strain_is_told_from_a_peak():
    assert any("is no peak" in text for text in concluded(LIMIT, load(3, ending=Ending.STRAIN)).warnings)


@pytest.mark.parametrize(
    ("rules", "allowance", "margin"),
    [
        ("savkovic-2013", 1, 1.5 * 1.1),
        ("kovacs-2017", 1, 1.1),
        ("eurocode-3", 1, 1.1),
        ("fem-1001", 1, 1.5),
        ("fem-1001", 1.5 / 1.1, 1.1),
    ],
)
def test_the_default_limit_is_a_tenth_above_the_rule_sets_margin(rules, allowance, margin):
    assert float(required_factor(rules_of(crane({"crane.rules": rules})), allowance)) == pytest.approx(1.1 * margin)


def test_a_rules_resistance_is_neither_a_deflection_nor_a_proportion():
    case = crane(
        FORMULAS, {"crane.rules": "kovacs-2017", "girder.section.width": 600, "girder.section.web_spacing": 560}
    )
    checks = summary_of(case).checks
    assert checks["flange_buckling"].utilisation > checks["strength"].utilisation
    assert governing_resistance(checks) in ("strength", "web_interaction")


def test_a_pad_that_would_have_to_pull_is_named_even_without_limits():
    overhang = {"girder.supports_at": [200, 4000], "girder.bearing": {"length": 200}, "loads": [patch(7800, force=3e4)]}
    assert any("No pad can" in text for text in concluded(overhang | {"collapse": {}}, load(8)).warnings)
