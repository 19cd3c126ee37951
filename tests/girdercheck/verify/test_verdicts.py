"""The rules of an honest comparison, and the design verdict."""

import pytest

from fem.tasks import search
from girdercheck import ComputeError, load_case, make_case
from girdercheck.claims import paper_case
from girdercheck.compare.quantities import compare, overall, verdict_of, waterfall
from girdercheck.design.optimum import size
from girdercheck.rules.registry import rules_of
from girdercheck.verify.demand_checks import fe_checks, unverified_by_fe
from girdermodel.comparison.fe_result import FeResult
from girdermodel.demands.demands import Demands, NaturalFrequency
from girdermodel.demands.records import Refinement
from tests.support import (
    CANTILEVER,
    FORMULAS,
    box,
    comparison_of,
    crane,
    failing,
    formulas_of,
    on_both_webs,
    patch,
    summary_of,
    verification_of,
)

BRACED = {"girder.diaphragms": {"spacing": 2000, "thickness": 8}}


@pytest.mark.parametrize(
    ("deviation", "error", "verdict"),
    [
        (0.03, 0.009, "agree"),
        (-0.035, 0.009, "inconclusive"),
        (0.045, 0.009, "inconclusive"),
        (-0.05, 0.009, "disagree"),
    ],
)
def test_the_mesh_error_counts_against_both_verdicts(deviation, error, verdict):
    assert verdict_of(deviation, error, 0.04) == verdict


def test_the_worst_verdict_decides():
    assert [
        overall(found)
        for found in (["agree", "not compared"], ["agree", "inconclusive"], ["inconclusive", "disagree"], [])
    ] == [
        "agree",
        "inconclusive",
        "disagree",
        "not compared",
    ]


def test_the_solid_is_the_reference_and_the_waterfall_closes_the_gap():
    taper = {
        "girder.taper.stations": [{"x": 0, "height": 1500}, {"x": 8000, "height": 300}],
        "verify.models": ["shell", "solid"],
    }
    summary = summary_of(box(CANTILEVER, taper))
    found = summary.quantities["deflection_vertical"]
    assert found.deviation == pytest.approx(found.analytic / found.solid - 1)
    assert sum(change for _, change in waterfall(found)) == pytest.approx(-found.deviation)
    assert abs(found.deviations["refined"]) < 0.005 < found.deviation
    assert "sloping plates carry shear" in summary.explanation
    assert summary.quantities["deflection_horizontal"].verdict == "agree"
    assert summary.design == "not checked"


def test_refinement_that_stops_at_its_limit_is_inconclusive():
    summary = summary_of(box(BRACED, {"verify.max_unknowns": 9000}))
    assert abs(summary.quantities["deflection_vertical"].deviation) < 0.01
    assert summary.agreement == "inconclusive"
    assert any("max_unknowns" in warning for warning in summary.warnings)


@pytest.mark.parametrize(("factor", "verdict"), [(1.01, "agree"), (1.2, "disagree")])
def test_a_test_reading_is_compared_like_a_model(factor, verdict):
    stress = 16416 * 7.85e-9 * 9810 * 3000 * 5000 / 2 * 294 / 8.77244e8
    summary = summary_of(box(BRACED, {"probes.gauge": {"at": [3000, 0, -294], "measured": {"sx": factor * stress}}}))
    assert summary.quantities["gauge.sx"].verdicts["measured"] == summary.agreement == verdict


@pytest.mark.slow
def test_a_papers_case_is_judged_on_what_the_paper_claims_and_shows_the_plain_ratio():
    summary = summary_of(load_case(paper_case("tepic-variant-3")))
    bottom = summary.quantities["local_deflection.bottom_flange"]
    assert summary.agreement == "agree"
    assert all(name.startswith("local_deflection") for name in summary.deciding)
    assert (bottom.role, bottom.ratio) == ("negligible", pytest.approx(0.0252 / 0.0241, abs=0.005))


@pytest.mark.slow
def test_only_what_matters_decides_the_agreement():
    """On a stubby girder the beam's formula misses the deflection, while the plate's holds."""
    stubby = box({"girder.length": 800, "loads": [patch(400, force=4e3)]})
    assert summary_of(stubby, {"verify.compare": ["local_deflection.top_flange"]}).agreement == "agree"
    summary = summary_of(stubby, {"limits.local_deflection": 1})
    assert (summary.agreement, list(summary.deciding)) == ("agree", ["local_deflection.top_flange"])
    assert summary.quantities["deflection_vertical"].verdict == "disagree"
    assert summary.quantities["deflection_horizontal"].role == "negligible"
    assert summary_of(stubby, {"limits.deflection": 0.05, "loads": [patch(400, force=2e5)]}).agreement == "disagree"


def test_a_displacements_difference_is_judged_against_the_largest_of_its_load_case():
    """The formulas miss a slight sideways motion by a third of itself, which is under 4 % of the deflection."""
    case = box(BRACED, {"loads": ["self_weight", patch(4000, 146, (200, 8), 2e4, sideways=300.0)]})
    analytic = formulas_of(case)
    down, lateral = (analytic.steps[f"deflection_{way}"][0].value for way in ("vertical", "horizontal"))
    by_fe = {"deflection_vertical": down, "deflection_horizontal": 1.5 * lateral}
    values = {name: Refinement(history=[value] * 3, error=0, behaviour="settled") for name, value in by_fe.items()}
    quantities = compare(
        rules_of(case),
        comparison_of(case),
        analytic,
        {"shell": FeResult.model_construct(values=values, unconverged=[])},
    )
    found = quantities["deflection_horizontal"]
    assert (found.ratio, found.deviation) == pytest.approx((1 / 1.5, -0.5 * abs(lateral) / down))
    assert (found.role, found.verdict) == ("decides", "agree")


def test_two_values_that_are_both_nil_have_no_ratio_and_no_safe_side():
    """By symmetry the box does not move sideways, so all that either model gives is rounding."""
    case = box(BRACED, {"loads": ["self_weight", *on_both_webs(4000, 146, (200, 8), 2e4)]})
    quantities = summary_of(case).quantities
    lateral, vertical = quantities["deflection_horizontal"], quantities["deflection_vertical"]
    assert (lateral.ratio, lateral.on_safe_side, lateral.verdict) == (None, None, "agree")
    assert vertical.ratio == pytest.approx(1, abs=0.04)


def test_without_fe_an_optimum_is_bound_by_the_formulas_search():
    """The rules leave out shear and twist, so their optimum is over the limit on deflection."""
    vary = {"optimise.vary": {"height": [500, 1200]}, "crane.deflection_limit": "1/1500", "girder.length": 8000}
    case = crane(vary, FORMULAS)
    sizing, chosen = size(case)
    assert (sizing.subject, failing(summary_of(chosen))) == ("checked_optimum", [])
    assert summary_of(make_case(case, {"girder.section": sizing.optimum.section})).design == "fail"


def test_warnings_for_yield_range_and_assumed_inputs():
    stocky = {
        "girder.section.top_flange": 40,
        "loads": [patch(4000, force=3e6)],
        "assumed": ["the load"],
        "verify.models": ["analytic"],
    }
    warnings = " ".join(summary_of(box(stocky, {"probes.p": [4000, 0, 260]})).warnings)
    for expected in ("above the yield strength", "Outside the range of the local plate model", "Assumed: the load"):
        assert expected in warnings


def test_a_girder_that_buckles_under_its_load_fails_without_any_limit_set():
    changes = {"girder.section.webs": 1.5, "girder.length": 2000, "loads": [patch(1000, 149, (200, 2), 5e4)]}
    summary = summary_of(box(changes, {"verify": {"analyses": ["buckling"], "tolerance": 0.2}}))
    assert (summary.design, summary.governing_check) == ("fail", "fe_buckling")


@pytest.mark.slow
def test_a_crane_that_passes_the_rules_and_fails_fe_fails():
    summary = summary_of(crane({"limits.buckling_factor": 6}))
    assert [name for name, check in summary.checks.items() if check.utilisation > 1] == ["fe_buckling"]
    assert summary.design == "fail"
    assert all(abs(q.deviations["refined"]) < 0.025 for q in summary.quantities.values() if q.refined is not None)
    # Hinged panels are a lower bound on panels that their neighbours hold.
    panels = [q for name, q in summary.quantities.items() if name.startswith("critical_stress")]
    assert all(q.analytic < q.shell and q.role == "reserve" and q.verdict != "disagree" for q in panels)
    pressure = summary.quantities["wheel_pressure"]
    assert (pressure.role, pressure.on_safe_side, summary.agreement) == ("decides", False, "disagree")


@pytest.mark.slow
@pytest.mark.parametrize(
    "case",
    [
        crane(
            {
                "limits.buckling_factor": 4,
                "optimise.vary": {"height": [500, 1200], "width": [240, 600], "flanges": [5, 16], "webs": [5, 9]},
            }
        ),
        box(
            {
                "girder.length": 4000,
                "loads": [patch(2000, force=6e4)],
                "limits": {"deflection": 1.5, "local_deflection": 3, "buckling_factor": 25},
            },
            {"optimise.vary": {"height": [300, 900], "top_flange": [6, 20], "webs": [2, 10]}},
        ),
    ],
    ids=["crane", "loads"],
)
def test_the_verified_optimum_passes_a_fresh_fe_run_where_the_formulas_optimum_does_not(case):
    sizing, chosen = size(case)
    assert sizing.optimum.buckling_factor < case.limits.buckling_factor
    assert sizing.optimum.area < sizing.verified_optimum.area
    assert len(sizing.trials) <= 6
    summary = summary_of(chosen)
    assert (failing(summary), summary.design) == ([], "not checked" if case.crane else "pass")
    assert max(check.utilisation for check in summary.checks.values()) > 0.95


@pytest.mark.parametrize(("grade", "design"), [("E250", "not checked"), ("S355", "pass")])
def test_a_thinned_wall_does_not_earn_a_thinner_plates_strength(grade, design):
    """E250 steps down just under 20 mm, and S355 at 16 and 40."""
    tube = {"girder.section": "RHS 400x200x20", "girder.length": 4000, "material": grade, "limits.stress": 100}
    assert summary_of(box(tube, FORMULAS)).design == design


@pytest.mark.parametrize(
    ("history", "error", "passes", "has_a_gap"),
    [([5, 5, 5], 0.1, True, False), ([9, 2, 5], 21, False, False), ([5], 5, None, True), ([1], 1, False, True)],
    ids=["converged", "error above the value", "one mesh", "one mesh, too low"],
)
def test_an_fe_frequency_counts_only_as_far_as_its_meshes_show_it(history, error, passes, has_a_gap):
    rules = rules_of(box({"rules": "eurocode-3", "eurocode_3.least_frequency": 2}))
    frequency = NaturalFrequency(value=history[-1], error=error, meshes=len(history))
    demands = Demands(model="shell", frequencies={"vertical": frequency})
    check = next(fe_checks(rules, demands), None)
    assert (check and check.utilisation <= 1) == passes
    assert bool(list(unverified_by_fe(rules, demands))) == has_a_gap


def test_frequencies_without_room_for_a_mesh_say_so():
    case = box(BRACED, {"verify.analyses": ["modal"], "verify.max_unknowns": 1000})
    with pytest.raises(ComputeError, match="coarsest shell mesh is too large"):
        search(verification_of(case), "shell", modal=comparison_of(case))
