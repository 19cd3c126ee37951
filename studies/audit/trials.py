"""The three questions that the audit asks of a random girder."""

import traceback
from collections.abc import Callable
from typing import Any, Literal

from fem.collapse.search import search_collapse
from girdercheck import make_case
from girdercheck.case.case import Case
from girdercheck.compare.formulas import by_formulas
from girdercheck.planning.solving import collapse_verification, solve_case
from girdercheck.rules.fem_1001.rule_set import Fem1001
from girdercheck.rules.registry import rules_of
from girdercheck.summary import Summary
from girdercheck.verify.conclusion import Analyses, conclude
from girdermodel.demands.collapse_records import CollapseLoad
from girdermodel.demands.records import LEAST_MESHES, Record
from girdermodel.units import FORCE, MOMENT, parse_quantity
from studies.audit.cases import any_case, case_for_collapse
from studies.audit.ordinary import ordinary_design

JUST_PASSES = 0.97  # the least utilisation that counts as just passing
_AIM = 0.99
_MOST_STEPS, _MOST_STEPS_BY_FE, _BISECTIONS = 6, 3, 4
_LIGHT = 0.1  # of the loads as drawn. What is unverified there is taken to be so at any load
_FORCES = ("force", "down", "sideways", "axial", "capacity", "trolley", "bridge")


class Trial(Record):
    """What came of one question for one random girder.

    `skipped` is a girder that passes at no load tried, and `fault` an error of the product. `first` is the largest
    utilisation of the verdict under test. `second` is what tests it: FE's largest utilisation, or the collapse factor
    on the design loads unless that is ample. `note` names the governing check, or what is unverified.
    """

    seed: int
    outcome: Literal["holds", "false pass", "fail", "not checked", "skipped", "inconclusive", "fault"]
    first: float | None = None
    second: float | None = None
    note: str = ""
    case: dict[str, Any]


def _times(value: Any, factor: float, key: str = "", is_per_length: bool = False) -> Any:
    """Return case data with every force, line load and moment in it multiplied by `factor`."""
    if isinstance(value, dict):
        return {name: _times(item, factor, name, key == "line") for name, item in value.items()}
    if isinstance(value, list):
        return [_times(item, factor) for item in value]
    if is_per_length and key in ("load", "sideways"):
        return factor * value
    dimension = FORCE if key in _FORCES else MOMENT if key in ("left", "right") else None
    return f"{factor * parse_quantity(value, dimension):.7g} {dimension.unit}" if dimension else value


def scaled(case: Case, factor: float) -> Case:
    """Return the case with all its loads, or its crane's hook load and weights, multiplied by `factor`."""
    data = case.as_data()
    return make_case(data | {key: _times(data[key], factor) for key in data.keys() & {"loads", "load_cases", "crane"}})


def summary_by(model: str, case: Case) -> Summary:
    """Verify a case by one model, "analytic" or "shell", without writing any file."""
    rules = rules_of(make_case(case, {"verify.models": [model]}))
    solved = {name: solve_case(rules, name).result for name in rules.case.verify.fe_models}
    return conclude("audit", rules, Analyses(by_formulas(rules, with_curves=False, refined=False), solved))


def _utilisation(summary: Summary) -> float:
    return max(check.utilisation for check in summary.checks.values())


def _reason(summary: Summary) -> str:
    return summary.gaps[0] if summary.design == "not checked" else summary.governing_check or ""


def _at_the_limit(model: str, case: Case, factor: float, steps: int) -> tuple[float, Summary]:
    """Seek the load factor at which the girder just passes, by secants that stay within a bracket.

    Returns the largest factor tried at which no check fails, or else the last, with its summary.
    """
    tried = {factor: summary_by(model, scaled(case, factor))}
    while len(tried) < steps and not JUST_PASSES <= (used := _utilisation(tried[factor])) <= 1:
        below = max((known for known in tried if _utilisation(tried[known]) <= 1), default=None)
        above = min((known for known in tried if _utilisation(tried[known]) > 1), default=None)
        if below and above:
            low, high = _utilisation(tried[below]), _utilisation(tried[above])
            factor = below + (above - below) * min(max((_AIM - low) / (high - low), 0.1), 0.9)
        else:
            factor *= min(max(_AIM / used, 0.1), 10) ** (1 + (len(tried) - 1) / 2)
        tried[factor] = summary_by(model, scaled(case, factor))
    factor = max((known for known in tried if _utilisation(tried[known]) <= 1), default=factor)
    return factor, tried[factor]


def _just_passing_by_formulas(case: Case) -> tuple[float, Summary]:
    """Return the largest load factor at which the formulas pass the girder, with its summary.

    Some things become unverified only as the load rises. Then that factor is sought below the limit, by bisection.
    """
    low = _LIGHT
    summary = summary_by("analytic", scaled(case, low))
    if summary.gaps:
        return low, summary
    high, at_the_limit = _at_the_limit("analytic", case, 1.0, _MOST_STEPS)
    if at_the_limit.design != "not checked":
        return high, at_the_limit
    for _ in range(_BISECTIONS if summary.design == "pass" else 0):
        between = summary_by("analytic", scaled(case, middle := (low + high) / 2))
        low, high, summary = (middle, high, between) if between.design == "pass" else (low, middle, summary)
    return low, summary


def _formulas_against_fe(seed: int, case: Case) -> Trial:
    factor, formulas_summary = _just_passing_by_formulas(case)
    case = scaled(case, factor)
    first = _utilisation(formulas_summary)
    if formulas_summary.design != "pass":
        return Trial(seed=seed, outcome="skipped", first=first, note=_reason(formulas_summary), case=case.as_data())
    by_fe = summary_by("shell", case)
    outcome = {"pass": "holds", "fail": "false pass", "not checked": "inconclusive"}[by_fe.design]
    results = {"first": first, "second": _utilisation(by_fe), "note": _reason(by_fe), "case": case.as_data()}
    return Trial.model_validate({"seed": seed, "outcome": outcome} | results)


def _carried(load: CollapseLoad) -> float:
    """Return the load factor that a girder is shown to carry: for a path that ends before its peak, what it reached."""
    return load.allowance * (load.factor.value - load.factor.error if load.factor else load.governing.reached)


def _pass_against_collapse(seed: int, case: Case) -> Trial:
    factor, summary = _at_the_limit("analytic", case, 1.0, _MOST_STEPS)
    factor, summary = _at_the_limit("shell", case, factor, _MOST_STEPS_BY_FE)
    case = make_case(scaled(case, factor), {"verify.max_meshes": LEAST_MESHES})
    trial = Trial(seed=seed, outcome="skipped", first=_utilisation(summary), note=_reason(summary), case=case.as_data())
    if summary.design != "pass":
        return trial
    # Allowable stresses keep their safety factor apart from the loads.
    rules = rules_of(case)
    design = rules.constants.safety[0] if isinstance(rules, Fem1001) else 1.0
    collapses, _ = search_collapse(collapse_verification(rules)._replace(sought=design))
    carried = {_carried(load) / design: load for load in collapses.loads}
    least = min(carried, default=None)
    if least is not None and least < 1:
        outcome = "false pass" if carried[least].factor else "inconclusive"
    else:
        outcome = (
            "inconclusive" if len(collapses.gaps) > sum(load.factor is None for load in collapses.loads) else "holds"
        )
    return trial.model_copy(update={"outcome": outcome, "second": least})


def _sound_design(seed: int, case: Case) -> Trial:
    formulas_summary, by_fe = summary_by("analytic", case), summary_by("shell", case)
    worse = formulas_summary if formulas_summary.design == "fail" else by_fe
    results = {"first": _utilisation(formulas_summary), "second": _utilisation(by_fe), "note": _reason(worse)}
    outcome = "holds" if worse.design == "pass" else worse.design
    return Trial.model_validate({"seed": seed, "outcome": outcome, "case": case.as_data()} | results)


QUESTIONS: dict[str, tuple[Callable[[int], Case], Callable[[int, Case], Trial]]] = {
    "formulas": (any_case, _formulas_against_fe),
    "collapse": (case_for_collapse, _pass_against_collapse),
    "sound": (ordinary_design, _sound_design),
}


def trial_of(question: str, seed: int) -> Trial:
    """Ask one question of the girder with this seed. An error of the product is an outcome too, and ends nothing."""
    draw, ask = QUESTIONS[question]
    case = draw(seed)
    try:
        return ask(seed, case)
    except Exception:
        return Trial(seed=seed, outcome="fault", note=traceback.format_exc(limit=-3), case=case.as_data())
