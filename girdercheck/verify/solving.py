"""One FE model of one case, with as much of the search for the worst places as falls to it."""

from dataclasses import replace

from fem.computing.progress import Progress, silent
from fem.results.refinement import Solved
from fem.tasks import solve
from girdercheck.case.case import Case
from girdercheck.compare.planning import plan, trains_of
from girdercheck.rules.loads.work_cycles import service_of
from girdermodel.demands.effects import BUCKLINGS
from girdermodel.verification.verification import verification_of


def solve_case(case: Case, model: str, progress: Progress = silent) -> Solved:
    """The first model searches. Any model has to find where moving wheels make it buckle, and its hot spots."""
    comparison = plan(case)
    if case.is_checked and model == case.verify.fe_models[0]:
        return solve(comparison, model, progress, verification_of(case))
    if service_of(case) or ((case.crane or trains_of(case)) and "buckling" in case.analyses):
        verification = verification_of(case)
        buckling = {criterion.effect: criterion for criterion in verification.criteria_for(BUCKLINGS)}
        return solve(comparison, model, progress, replace(verification, criteria=buckling))
    return solve(comparison, model, progress)
