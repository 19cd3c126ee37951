"""Formulas against finite elements, value by value."""

import math
from collections.abc import Iterable, Mapping
from itertools import pairwise

from girdercheck.case.case import Case
from girdercheck.compare.relevance import roles_of
from girdercheck.rules.rule_set import RuleSet
from girdercheck.summary import Quantity, Verdict
from girdermodel.comparison.analytic_result import AnalyticResult
from girdermodel.comparison.comparison import Comparison
from girdermodel.comparison.fe_result import FeResult
from girdermodel.comparison.fields import scales
from girdermodel.comparison.measures import UNITS, Buckling, Kind, PanelStress, Reading
from girdermodel.phrases import phrase, quantity_keys

UNEXPLAINED = "unexplained"  # the last step from the formulas to FE, which no refined model accounts for
_NIL = 1e-4  # of its scale: a value below this is rounding noise
_RESISTANCES = (Kind.CRITICAL_STRESS, Kind.FREQUENCY, Kind.FACTOR)


def verdict_of(deviation: float, mesh_error: float, tolerance: float) -> Verdict:
    """Judge a deviation from FE. It is inconclusive if the mesh error reaches to both sides of the tolerance."""
    if abs(deviation) + mesh_error <= tolerance:
        return "agree"
    return "disagree" if abs(deviation) - mesh_error > tolerance else "inconclusive"


def overall(verdicts: Iterable[Verdict]) -> Verdict:
    """Return the worst of several verdicts."""
    given_verdicts = set(verdicts)
    order: tuple[Verdict, ...] = ("disagree", "inconclusive", "agree")
    return next((verdict for verdict in order if verdict in given_verdicts), "not compared")


def _measured(case: Case) -> dict[str, float]:
    return {
        f"{name}.{key}": value
        for name, probe in case.probes.items()
        for key, value in probe.measured
        if value is not None
    }


def _largest_displacements(comparison: Comparison, scale_of: Mapping[str, float]) -> dict[str, float]:
    """Return, for each displacement, the largest that is compared in its load case."""
    moved = [
        m for m in comparison.measures if isinstance(m, Reading) and m.kind is Kind.DISPLACEMENT and m.name in scale_of
    ]
    return {
        measure.name: max(scale_of[other.name] for other in moved if other.case == measure.case) for measure in moved
    }


def compare(
    rules: RuleSet, comparison: Comparison, analytic: AnalyticResult, solved: Mapping[str, FeResult]
) -> dict[str, Quantity]:
    """Set each measure's values by all models side by side, with their deviations and verdicts.

    The reference is the solid if there is one, else the shell. Without FE, test readings face the formulas.
    """
    columns: dict[str, Mapping[str, float]] = {
        "analytic": {name: steps[0].value for name, steps in analytic.steps.items()},
        "refined": {name: steps[-1].value for name, steps in analytic.steps.items() if len(steps) > 1},
        "printed": analytic.printed,
        "measured": _measured(rules.case),
        **{
            model: {name: computed.value for name, computed in result.values.items()}
            for model, result in solved.items()
        },
    }
    reference = next(name for name in ("solid", "shell", "analytic") if name in columns)
    scale_of = scales(comparison.measures, {**columns["analytic"], **columns.get("shell", {}), **columns[reference]})
    scale_of |= _largest_displacements(comparison, scale_of)
    quantities = {}
    for measure in (measure for measure in comparison.measures if measure.name in scale_of):
        name, scale = measure.name, scale_of[measure.name]
        values = {column: computed[name] for column, computed in columns.items() if name in computed}
        errors = {model: result.values[name].error / scale for model, result in solved.items() if name in result.values}
        unsure = {model for model, result in solved.items() if name in result.unconverged}
        others = [column for column in values if column != reference] if reference in values else []
        compared = [column for column in others if solved or column == "measured"]
        deviations = {c: (values[c] - values[reference]) / math.copysign(scale, values[reference]) for c in compared}
        verdicts: dict[str, Verdict] = {
            column: "inconclusive"
            if unsure & {column, reference}
            else verdict_of(deviation, errors.get(reference, 0) + errors.get(column, 0), rules.case.verify.tolerance)
            for column, deviation in deviations.items()
        }
        deviation = deviations.pop("analytic", None)
        has_a_size = deviation is not None and max(abs(values["analytic"]), abs(values[reference])) >= _NIL * scale
        smaller = has_a_size and abs(values["analytic"]) < abs(values[reference])
        ratio = values["analytic"] / values[reference] if has_a_size and values[reference] else None
        # The formulas' panels are on hinges and FE's are held, so only a formula above FE is at odds with it.
        is_reserve = isinstance(measure, PanelStress | Buckling) and smaller and verdicts["analytic"] != "agree"
        if is_reserve:
            verdicts["analytic"] = "not compared"
        quantities[name] = Quantity.model_validate(
            {
                **values,
                "unit": UNITS[measure.kind],
                "mesh_error": errors,
                "deviation": deviation,
                "verdict": verdicts.pop("analytic", "inconclusive" if reference in unsure else "not compared"),
                "deviations": deviations,
                "verdicts": verdicts,
                "scale": scale,
                "on_safe_side": smaller == (measure.kind in _RESISTANCES) if has_a_size else None,
                "steps": analytic.steps.get(name, []),
                "ratio": ratio,
                "reserve": 1 / ratio if is_reserve and ratio else None,
                "plate": measure.spots[0].plate if isinstance(measure, Reading) and measure.probe else None,
            }
        )
    roles = roles_of(rules, comparison, quantities)
    return {name: quantity.model_copy(update={"role": roles[name]}) for name, quantity in quantities.items()}


def agreement_of(quantities: Mapping[str, Quantity]) -> Verdict:
    """Return the worst verdict of the quantities that decide, and of every test reading."""
    deciding = (q.verdict for q in quantities.values() if q.role == "decides" and q.analytic is not None)
    return overall([*deciding, *(q.verdicts["measured"] for q in quantities.values() if "measured" in q.verdicts)])


def waterfall(quantity: Quantity) -> list[tuple[str, float]]:
    """Break the step from the published value to FE's into effects, each as a fraction of the FE value."""
    reference = quantity.solid if quantity.solid is not None else quantity.shell
    if reference is None or not quantity.steps:
        return []
    values = [(step.effect, step.value) for step in quantity.steps]
    values += [(UNEXPLAINED, quantity.shell if quantity.shell is not None else reference)]
    if quantity.shell is not None and quantity.solid is not None:
        values.append(("thickness of the joints (solid against shell)", reference))
    return [
        (effect, (after - before) / math.copysign(quantity.scale, reference))
        for (_, before), (effect, after) in pairwise(values)
    ]


def explanation(quantities: Mapping[str, Quantity]) -> str:
    """Explain in one sentence the largest deviation that matters, and that the refined models can speak to."""
    apart = {
        n: q.deviation for n, q in quantities.items() if q.deviation is not None and q.steps and q.role == "decides"
    }
    if not apart:
        return ""
    name = max(apart, key=lambda name: (quantities[name].refined is not None, abs(apart[name])))
    parts = waterfall(quantities[name])
    effect, change = max(parts, key=lambda part: abs(part[1]))
    text = f" the published value is {abs(apart[name]):.1%} {'above' if apart[name] > 0 else 'below'} FE"
    if effect == UNEXPLAINED:
        text += f", and the refined models leave most of that unexplained ({change:+.1%})."
    else:
        rest = abs(dict(parts)[UNEXPLAINED])
        text += f"; what matters most is “{effect}” ({change:+.1%}), and {rest:.1%} stays unexplained."
    return phrase("For ", quantity_keys(name), text.replace("%", "\N{NO-BREAK SPACE}%"))
