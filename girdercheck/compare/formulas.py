"""The formulas' values for a case, with those of its rule set where that has formulas of its own."""

from typing import NamedTuple

from analytic.analysis import analyse
from analytic.search.search import FormulaSearch
from girdercheck.planning.comparison import plan
from girdercheck.rules.rule_set import RuleSet
from girdermodel.comparison.analytic_result import AnalyticResult, Step
from girdermodel.loading.load_cases import LoadCase


def _buckled(rules: RuleSet) -> list[LoadCase]:
    """The load cases for which FE finds a buckling factor."""
    case, is_asked = rules.case, "buckling" in rules.analyses
    if not (is_asked or (case.is_checked and case.verify.fe_models)):
        return []
    loadings = {"design", "written"} if is_asked else {"design"}
    return [load_case for load_case in rules.load_cases if load_case.loadings & loadings]


class Formulas(NamedTuple):
    """The formulas' `result` for the comparison, and their `search`, which the checks go on with."""

    result: AnalyticResult
    search: FormulaSearch


def by_formulas(rules: RuleSet, with_curves: bool = True, refined: bool = True) -> Formulas:
    """Compute the compared quantities. Only a report needs them `with_curves`, and no check needs them `refined`."""
    comparison, search = plan(rules), FormulaSearch(rules.verification)
    result = analyse(comparison, search, _buckled(rules), with_curves, refined)
    steps, compared = dict(result.steps), {measure.name for measure in comparison.measures}
    for name, value in rules.published_values().items():
        if name in compared:
            # A beam knows nothing of the pressure under a wheel, so the rule's value stands until the plates take over.
            later = [step for step in steps.get(name, [])[1:] if step.value]
            steps[name] = [Step(effect="published formula", value=value), *later]
    return Formulas(result.model_copy(update={"steps": steps}), search)
