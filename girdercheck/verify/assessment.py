"""The one place where checks are collected, for the verdict and for the optimisers alike."""

from collections.abc import Iterable, Sequence
from typing import NamedTuple

from analytic.search.frequencies import unverified_frequencies
from analytic.search.search import FormulaSearch
from girdercheck.rules.check import Check
from girdercheck.rules.rule_set import Proof, RuleSet
from girdercheck.verify.collapse_check import collapse_checks
from girdercheck.verify.demand_checks import fe_checks, formula_checks, unverified_by_fe
from girdermodel.demands.collapse_records import Collapses
from girdermodel.demands.demands import Demands
from girdermodel.demands.effects import Effect
from girdermodel.demands.failure_modes import FailureMode
from girdermodel.demands.records import FORMULAS, LATERAL_MODE, Unverified, cannot_verify
from girdermodel.phrases import phrase


class Assessment(NamedTuple):
    """All `checks` by their keys, and what is `unverified`, which keeps a girder from passing.

    `proof` is the rule set's own part, and `by_formulas` what the formulas' search found.
    """

    checks: dict[str, Check]
    unverified: list[Unverified]
    proof: Proof
    by_formulas: Demands


def _worst_by_key(checks: Iterable[Check]) -> dict[str, Check]:
    worst: dict[str, Check] = {}
    for check in checks:
        if check.key not in worst or check.utilisation > worst[check.key].utilisation:
            worst[check.key] = check
    return worst


def collect_checks(
    rules: RuleSet,
    search: FormulaSearch,
    by_formulas: Demands,
    by_fe: Sequence[Demands] = (),
    collapses: Collapses | None = None,
) -> tuple[dict[str, Check], Proof]:
    """Collect the rule set's own checks and those of all demands. Of several with one key, the worst stands."""
    proof = rules.proof(search, by_fe)
    checks = [
        *proof.checks,
        *formula_checks(rules, by_formulas),
        *(check for demands in by_fe for check in fe_checks(rules, demands)),
        *collapse_checks(rules, collapses),
    ]
    return _worst_by_key(checks), proof


def _without_a_mere_lower_bound(rules: RuleSet, demands: Demands) -> Demands:
    """A rule set's buckling factor is meant for FE. Hinged panels are a lower bound, so a miss proves nothing."""
    buckling = demands.governing[Effect.BUCKLING]
    is_a_lower_bound = 1 <= buckling.value < buckling.limit and buckling.place.plate != LATERAL_MODE
    if rules.criteria[Effect.BUCKLING].is_written or not is_a_lower_bound:
        return demands
    text = phrase(
        f"A buckling factor of {buckling.limit:g}: hinged panels show only {buckling.value:.2f} (",
        buckling.place.in_words,
        "). Run the shell model, which counts their restraint.",
    )
    others = {effect: governing for effect, governing in demands.governing.items() if effect is not Effect.BUCKLING}
    unverified = [*demands.unverified, cannot_verify(text, FailureMode.PLATE_BUCKLING)]
    return demands.model_copy(update={"governing": others, "unverified": unverified})


def assess(
    rules: RuleSet, search: FormulaSearch, by_fe: Sequence[Demands] = (), collapses: Collapses | None = None
) -> Assessment:
    """Check a girder by its rule set, by the formulas' `search`, and by the demands of each FE model that has run."""
    if not rules.case.is_checked:
        # Not buckling under its own load is too little for a pass, so only what fails is kept.
        nothing = Demands(model=FORMULAS)
        checks, proof = collect_checks(rules, search, nothing, by_fe, collapses)
        return Assessment({key: check for key, check in checks.items() if check.utilisation > 1}, [], proof, nothing)
    if by_fe:
        by_formulas = search.demands(rules.kept_beside_fe, with_fe=True)
    else:
        by_formulas = _without_a_mere_lower_bound(rules, search.demands())
    checks, proof = collect_checks(rules, search, by_formulas, by_fe, collapses)
    unverified = [
        *by_formulas.unverified,
        *(open_point for demands in by_fe for open_point in unverified_by_fe(rules, demands)),
        *rules.unverified(proof, with_fe=bool(by_fe)),
    ]
    if not any(demands.frequencies for demands in by_fe):
        unverified += unverified_frequencies(rules.verification, search.beam)
    return Assessment(checks, unverified, proof, by_formulas)
