"""From the results of all models to one summary, with its two verdicts."""

from collections.abc import Collection, Iterator, Mapping
from dataclasses import replace
from types import MappingProxyType
from typing import NamedTuple

from analytic.moving import StaticCrane
from analytic.search.search import FormulaSearch
from girdercheck.case.case import Case
from girdercheck.compare.formulas import Formulas
from girdercheck.compare.hot_spots import beside_nominal
from girdercheck.compare.quantities import agreement_of, compare, explanation
from girdercheck.planning.comparison import is_named, plan
from girdercheck.rules.check import Check
from girdercheck.rules.loads.combining import uncombined
from girdercheck.rules.rule_set import RuleSet
from girdercheck.store.fingerprints import versions
from girdercheck.summary import Design, MeshRecord, ReferenceGirder, Sizing, Summary
from girdercheck.verify import remarks
from girdercheck.verify.assessment import assess
from girdercheck.verify.collapse_check import collapse_quantities, collapse_warnings, unverified_collapse
from girdercheck.verify.coverage import coverage_of, unassessed
from girdercheck.verify.doubts import doubts
from girdercheck.verify.station_demands import beyond_thin_plates, demands_of
from girdercheck.verify.unknown_strengths import unknown_strengths
from girdermodel.comparison.analytic_result import Camber, CarriageLoad
from girdermodel.comparison.comparison import Comparison
from girdermodel.comparison.fe_result import FeResult
from girdermodel.comparison.measures import Buckling
from girdermodel.demands.collapse_records import Collapses
from girdermodel.demands.failure_modes import BUCKLING_MODES, FailureMode
from girdermodel.demands.records import Unverified, cannot_verify
from girdermodel.geometry.mass import flange_and_web_area, total_mass


def _design(case: Case, sizing: Sizing, checks: Mapping[str, Check], unverified: list[str]) -> Design:
    if sizing.blocked_by or any(check.utilisation > 1 for check in checks.values()):
        return "fail"
    return "pass" if case.is_checked and not unverified else "not checked"


def _with_searched_factors(comparison: Comparison, solved: Mapping[str, FeResult]) -> Comparison:
    """Add the buckling factors that the search found unasked, so that they are shown like the rest."""
    asked = {measure.name for measure in comparison.measures}
    searched = dict.fromkeys(name for result in solved.values() for name in result.values if name not in asked)
    return replace(comparison, measures=(*comparison.measures, *(Buckling(name, ()) for name in searched)))


def _beyond_any_section(rules: RuleSet, checks: Collection[Check], collapses: Collapses | None) -> Iterator[Unverified]:
    """Yield what keeps the case from passing, and what no other section would cure."""
    yield from map(cannot_verify, (*doubts(rules.case, checks), *uncombined(rules.case)))
    yield from rules.out_of_range()
    yield from (cannot_verify(text, FailureMode.YIELD) for text in unknown_strengths(rules))
    yield from (cannot_verify(text, *BUCKLING_MODES) for text in unverified_collapse(rules, collapses))


def _at_rest(rules: RuleSet, search: FormulaSearch) -> tuple[list[Camber], list[CarriageLoad]]:
    """Return a crane's camber, and its loads on the runway."""
    if rules.case.crane is None:
        return [], []
    static = StaticCrane(rules.crane, search.beam, rules.crane_loads.weight, rules.service_loads)
    return static.camber(), static.end_carriages()


def _meshes(result: FeResult) -> MeshRecord:
    return MeshRecord(
        unknowns=result.unknowns,
        elements=result.elements,
        converged=not result.unconverged,
        mass=result.mass,
        solver=result.solver,
        solver_difference=result.solver_difference,
    )


class Analyses(NamedTuple):
    """All that was computed for a case. `solved` is by FE model."""

    formulas: Formulas
    solved: Mapping[str, FeResult] = MappingProxyType({})
    collapses: Collapses | None = None
    reference_girders: Mapping[str, ReferenceGirder] = MappingProxyType({})


def conclude(name: str, rules: RuleSet, analyses: Analyses, sizing: Sizing | None = None, stamp: str = "") -> Summary:
    """Form the two verdicts, and gather all that the summary holds. `stamp` is the fingerprint of input and code.

    The rules' case holds the section that the results are for, which after an optimisation is the optimum.
    """
    (analytic, search), solved, collapses, reference_girders = analyses
    case, sizing = rules.case, sizing or Sizing()
    comparison = _with_searched_factors(plan(rules), solved)
    quantities = compare(rules, comparison, analytic, solved)
    checks, unverified, proof, by_formulas = assess(
        rules, search, list(demands_of(rules, comparison, solved)), collapses
    )
    if case.is_checked:
        unverified += beyond_thin_plates(rules, comparison, by_formulas, solved)
        unverified = [*_beyond_any_section(rules, checks.values(), collapses), *unverified]
    coverage = coverage_of(rules, checks.values(), unverified)
    left_open = [open_point.text for open_point in unverified]
    reasons = [*unassessed(rules, coverage, unverified), *left_open]
    # An optimum under a paper's rules is verified against those, although they are no complete proof.
    if _design(case, sizing, checks, left_open) != "pass" and sizing.verified_optimum:
        sizing = sizing.model_copy(update={"verified_optimum": None, "subject": "candidate"})
    searched = (result.demands.reactions for result in solved.values())
    reactions = next(filter(None, searched), analytic.reactions)
    fatigue = {model: result.demands.fatigue for model, result in solved.items() if result.demands.fatigue}
    welds = {"analytic": list(proof.welds), "shell": next((scan.welds for scan in fatigue.values()), [])}
    camber, end_carriages = _at_rest(rules, search)
    assumed = [*case.assumed, *rules.assumed()]
    warnings = [
        *remarks.sizing_warnings(sizing),
        *remarks.input_warnings(case),
        *remarks.result_warnings(case, checks, reactions),
        *remarks.model_warnings(case, quantities, solved),
        *collapse_warnings(rules, collapses),
        *analytic.warnings,
        *filter(None, [rules.caveat]),
        *rules.warnings(),
    ]
    if assumed:
        warnings.append(remarks.assumption_warning(assumed))
    return Summary(
        **dict(sizing),
        case=name,
        title=case.title,
        paper=case.paper,
        claimed=[key for key in quantities if any(is_named(key, named) for named in case.verify.compare)],
        design=_design(case, sizing, checks, reasons),
        meets_rules=all(check.utilisation <= 1 for check in proof.checks) if rules.why_no_proof else None,
        failure_modes=coverage,
        agreement=agreement_of(quantities),
        tolerance=case.verify.tolerance,
        explanation=explanation(quantities),
        area=flange_and_web_area(case.girder),
        mass=total_mass(case.girder, case.material),
        quantities=quantities | collapse_quantities(collapses),
        checks=checks,
        gaps=reasons,
        rules=case.rule_set,
        derivations=list(rules.derivations()),
        welds={model: along for model, along in welds.items() if along},
        hot_spots={model: beside_nominal(case.girder, scan.hot_spots, proof.welds) for model, scan in fatigue.items()},
        reactions=reactions,
        envelopes={
            key: {"analytic": curve}
            | {model: result.envelopes[key] for model, result in solved.items() if key in result.envelopes}
            for key, curve in analytic.envelopes.items()
        },
        camber=camber,
        end_carriages=end_carriages,
        equivalent_section=analytic.taper.equivalent if analytic.taper else None,
        taper=analytic.taper,
        companions=dict(reference_girders),
        buckling_modes={model: result.buckling for model, result in solved.items() if result.buckling},
        vibration_modes={model: result.vibration for model, result in solved.items() if result.vibration},
        collapse=collapses,
        meshes={model: _meshes(result) for model, result in solved.items()},
        cost=rules.cost(),
        ratios=analytic.ratios,
        assumed=assumed,
        not_checked=[*reasons, *remarks.not_checked(rules)],
        warnings=warnings,
        fingerprint=stamp,
        versions=versions(),
    )
