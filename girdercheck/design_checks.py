"""A case's limits, checked on the formulas and on FE. An FE value is first made worse by its mesh error."""

from collections.abc import Iterable, Mapping

from boxgirder.limits import Limit
from boxgirder.records import AnalyticResult, Check, FeResult


def formula_checks(limits: Mapping[str, Limit], analytic: AnalyticResult) -> dict[str, Check]:
    checks = {}
    for name, limit in limits.items():
        if sizes := {
            measure: abs(analytic.steps[measure][0].value) for measure in limit.measures if measure in analytic.steps
        }:
            worst = max(sizes, key=lambda measure: sizes[measure])
            checks[name] = Check(
                value=sizes[worst],
                limit=limit.value,
                unit=limit.unit,
                utilisation=sizes[worst] / limit.value,
                source=f"Published model; {limit.source}",
                formula=f"|{worst}| ≤ limit",
            )
    return checks


def _fe_check(limit: Limit, result: FeResult, measure: str, least: bool) -> Check:
    found = result.values[measure]
    value = max(found.value - found.error, 1e-6) if least else abs(found.value) + found.error
    return Check(
        value=value,
        limit=limit.value,
        unit=limit.unit,
        utilisation=limit.value / value if least else value / limit.value,
        source=f"FE {result.model}; {limit.source}",
        formula=f"{measure} − mesh error ≥ limit" if least else f"|{measure}| + mesh error ≤ limit",
        inputs={"FE value": found.value, "mesh error": found.error},
    )


def fe_checks(limits: Mapping[str, Limit], solved: Iterable[FeResult]) -> dict[str, Check]:
    """The worst of all models and load cases for each limit, under the limit's own name."""
    checks: dict[str, list[Check]] = {}
    for result in solved:
        for name, limit in limits.items():
            for measure in (measure for measure in limit.measures if measure in result.values):
                checks.setdefault(name, []).append(_fe_check(limit, result, measure, least=name == "buckling"))
    return {name: max(found, key=lambda check: check.utilisation) for name, found in checks.items()}
