"""From the results of all models to one summary, with its two verdicts."""

from collections.abc import Mapping
from dataclasses import replace

from girdercheck.case.case import Case
from girdercheck.compare.planning import is_named, plan
from girdercheck.compare.quantities import agreement_of, compare, explanation
from girdercheck.summary import Design, MeshRecord, ReferenceGirder, Sizing, Summary
from girdercheck.verify import remarks
from girdercheck.verify.collapse_check import collapse_quantities, collapse_warnings
from girdercheck.verify.coverage import coverage_of, unassessed
from girdercheck.verify.design_checks import assess
from girdercheck.verify.standard_checks import beside_nominal
from girdermodel.comparison.analytic_result import AnalyticResult
from girdermodel.comparison.comparison import Comparison
from girdermodel.comparison.fe_result import FeResult
from girdermodel.comparison.measures import Buckling
from girdermodel.demands.collapse_records import Collapses
from girdermodel.demands.records import Check, Reaction
from girdermodel.geometry.mass import flange_and_web_area, total_mass


def _design(case: Case, sizing: Sizing, checks: Mapping[str, Check], unverified: list[str]) -> Design:
    if sizing.blocked_by or any(check.utilisation > 1 for check in checks.values()):
        return "fail"
    return "pass" if case.is_checked and not unverified else "not checked"


def _reactions(analytic: AnalyticResult, solved: Mapping[str, FeResult]) -> list[Reaction]:
    """The shell's, if it has searched the girder."""
    every = (*(result.demands for result in solved.values()), analytic.demands)
    return next((demands.reactions for demands in every if demands and demands.reactions), analytic.reactions)


def _with_searched_factors(comparison: Comparison, solved: Mapping[str, FeResult]) -> Comparison:
    """The search finds buckling factors whether or not the comparison asks for them, and they are shown like the rest."""
    asked = {measure.name for measure in comparison.measures}
    found = dict.fromkeys(name for result in solved.values() for name in result.values if name not in asked)
    return replace(comparison, measures=(*comparison.measures, *(Buckling(name, ()) for name in found)))


def conclude(
    name: str,
    case: Case,
    sizing: Sizing,
    analytic: AnalyticResult,
    solved: Mapping[str, FeResult],
    reference_girders: Mapping[str, ReferenceGirder],
    fingerprint: str,
    versions: dict[str, str],
    collapses: Collapses | None = None,
) -> Summary:
    """`case` holds the section that the results are for, which after an optimisation is the optimum."""
    comparison = _with_searched_factors(plan(case), solved)
    quantities, assessment = (
        compare(case, comparison, analytic, solved),
        assess(case, comparison, analytic, solved, collapses),
    )
    coverage, reactions = coverage_of(case, *assessment), _reactions(analytic, solved)
    left_open = [each.text for each in assessment.unverified]
    unverified = [*unassessed(case, coverage, assessment.unverified), *left_open]
    # An optimum under a paper's rules is verified against those, although they are no complete proof.
    if _design(case, sizing, assessment.checks, left_open) != "pass" and sizing.verified_optimum:
        sizing = sizing.model_copy(update={"verified_optimum": None, "subject": "candidate"})
    fatigue = {model: result.fatigue for model, result in solved.items() if result.fatigue}
    scanned = next((each.welds for each in fatigue.values()), [])
    assumed = [*case.assumed, *remarks.assumed_of_the_loads(case), *analytic.assumed]
    warnings = [
        *remarks.sizing_warnings(sizing),
        *remarks.input_warnings(case),
        *remarks.result_warnings(case, assessment.checks, reactions),
        *remarks.model_warnings(case, quantities, solved),
        *collapse_warnings(case, collapses),
        *analytic.warnings,
    ]
    if assumed:
        warnings.append(remarks.assumption_warning(assumed))
    return Summary(
        **dict(sizing),
        case=name,
        title=case.title,
        paper=case.paper,
        claimed=[each for each in quantities if any(is_named(each, name) for name in case.verify.compare)],
        design=_design(case, sizing, assessment.checks, unverified),
        meets_rules=all(check.utilisation <= 1 for check in analytic.checks.values()) if case.paper_crane else None,
        failure_modes=coverage,
        agreement=agreement_of(quantities),
        tolerance=case.verify.tolerance,
        explanation=explanation(quantities),
        area=flange_and_web_area(case.girder),
        mass=total_mass(case.girder, case.material),
        quantities=quantities | collapse_quantities(collapses),
        checks=assessment.checks,
        gaps=unverified,
        rules=case.rule_set,
        derivations=analytic.derivations,
        welds={name: welds for name, welds in (("analytic", analytic.welds), ("shell", scanned)) if welds},
        hot_spots={
            model: beside_nominal(case.girder, each.hot_spots, analytic.welds) for model, each in fatigue.items()
        },
        reactions=reactions,
        envelopes={
            name: {"analytic": curve} | {m: r.envelopes[name] for m, r in solved.items() if name in r.envelopes}
            for name, curve in analytic.envelopes.items()
        },
        camber=analytic.camber,
        end_carriages=analytic.end_carriages,
        equivalent_section=analytic.taper.equivalent if analytic.taper else None,
        taper=analytic.taper,
        companions=dict(reference_girders),
        buckling_modes={model: result.buckling for model, result in solved.items() if result.buckling},
        vibration_modes={model: result.vibration for model, result in solved.items() if result.vibration},
        collapse=collapses,
        meshes={
            m: MeshRecord(unknowns=r.unknowns, elements=r.elements, converged=not r.unconverged, mass=r.mass)
            for m, r in solved.items()
        },
        cost=analytic.cost,
        ratios=analytic.ratios,
        assumed=assumed,
        not_checked=[*unverified, *remarks.not_checked(case, analytic)],
        warnings=warnings,
        fingerprint=fingerprint,
        versions=versions,
    )
