"""What FE is asked of a case."""

from dataclasses import replace
from typing import TYPE_CHECKING

from fem.computing.progress import Progress, silent
from girdercheck.planning.comparison import plan
from girdercheck.rules.loads.combining import trains_of
from girdercheck.rules.rule_set import RuleSet
from girdermodel.demands.effects import BUCKLINGS
from girdermodel.verification.collapse import CollapseVerification

if TYPE_CHECKING:
    from fem.results.refinement import Solved


def solve_case(rules: RuleSet, model: str, progress: Progress = silent) -> "Solved":
    """Solve a case by the "shell" or "solid" model.

    The case's first model searches it for every criterion. Any model has to find where moving wheels make it buckle,
    and its hot spots.
    """
    from fem.tasks import solve  # the workflow plans with this module, and need not load the solver

    case, verification = rules.case, None
    if case.is_checked and model == case.verify.fe_models[0]:
        verification = rules.verification
    elif rules.fatigue or ((case.crane or trains_of(case)) and "buckling" in rules.analyses):
        buckling = {criterion.effect: criterion for criterion in rules.verification.criteria_for(BUCKLINGS)}
        verification = replace(rules.verification, criteria=buckling)
    return solve(plan(rules), model, progress, verification)


def runs_collapse(rules: RuleSet) -> bool:
    """Whether a collapse analysis runs. It has a shell of its own, whichever FE model the case names."""
    return "collapse" in rules.analyses and bool(rules.case.verify.fe_models)


def collapse_verification(rules: RuleSet) -> CollapseVerification:
    """Choose the load cases to follow to collapse: the design loads, or those for which a written factor holds."""
    case, is_written = rules.case, rules.case.limits.collapse_factor is not None
    loading = rules.loads_for_limits if is_written else "design"
    chosen = (
        replace(load_case, loadings=frozenset({"design"}), prefix="" if case.crane else load_case.prefix)
        for load_case in rules.load_cases
        if loading in load_case.loadings
    )
    return CollapseVerification(replace(rules.verification, load_cases=tuple(chosen)), case.collapse, not is_written)
