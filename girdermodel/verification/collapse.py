"""What a collapse analysis is asked, and the factor that its result must reach."""

import math
from dataclasses import replace
from typing import NamedTuple

from girdercheck.case.case import Case
from girdercheck.rules.limits import written_loading
from girdermodel.description.collapse import Collapse
from girdermodel.verification.verification import Verification, verification_of
from girdermodel.working.terms import Term, given, let

# EN 1993-1-5, C.9: α1, for the model. Its largest excess over a test is in docs/validation.md.
MODEL_FACTOR = 1.1


class CollapseVerification(NamedTuple):
    """If the limit is `eased`, it falls with a load position's allowance, and so load positions rank by that too.

    Paths that carry far more than the rank `sought` are not followed, and may leave a load case without a result.
    """

    verification: Verification
    assumptions: Collapse
    eased: bool
    sought: float = math.inf


def runs_collapse(case: Case) -> bool:
    """It has a shell of its own, whichever FE model the case names."""
    return "collapse" in case.analyses and bool(case.verify.fe_models)


def collapse_verification(case: Case) -> CollapseVerification:
    """A written factor holds for the loads as written, which then take the place of the design loads."""
    verification, is_written = verification_of(case), case.limits.collapse_factor is not None
    loading = written_loading(case) if is_written else "design"
    chosen = (
        replace(each, loadings=frozenset({"design"}), prefix="" if case.crane else each.prefix)
        for each in verification.load_cases
        if loading in each.loadings
    )
    return CollapseVerification(replace(verification, load_cases=tuple(chosen)), case.collapse, not is_written)


def margin_of(case: Case, allowance: float = 1.0) -> Term:
    """What the rule set asks of a resistance, beyond the factors that are on the loads."""
    if case.standard:
        return case.standard.collapse_margin(allowance)
    if crane := case.paper_crane:
        margin = crane.stress_factor * crane.resistance_factor
        return given("γ", margin, "", "yield strength over the design stress")
    return given("γ", 1.0, "", "no rule set: the loads are taken as design loads")


def required_factor(case: Case, allowance: float = 1.0) -> Term:
    if case.limits.collapse_factor:
        return given("α_u,lim", case.limits.collapse_factor, "", "limits.collapse_factor")
    model = given("α_1", MODEL_FACTOR, "", "for the uncertainty of the model")
    return let("α_u,lim", model * margin_of(case, allowance), "", "default of limits.collapse_factor")
