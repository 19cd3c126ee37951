"""Which quantities decide whether formulas and FE agree."""

from collections.abc import Mapping

from girdercheck.planning.comparison import is_named
from girdercheck.rules.rule_set import RuleSet
from girdercheck.summary import Quantity, Role
from girdermodel.comparison.comparison import Comparison
from girdermodel.comparison.fields import NEAR_ZERO
from girdermodel.comparison.measures import Kind, LocalDeflection, Measure, Reading

# A value that takes this share of its limit matters, however much larger another one is.
# Below it, a stress that only yield limits does not.
_MATTERS_FROM = 0.25


def _size(quantity: Quantity) -> float:
    return max(abs(value or 0) for value in (quantity.analytic, quantity.shell, quantity.solid))


def _is_negligible(rules: RuleSet, measure: Measure, sizes: Mapping[Measure, float]) -> bool:
    """Tell whether, in every model, a measure is tiny beside the largest of its kind in its load case.

    The whole girder's displacement is also tiny beside a plate's own bending, but not the other way round.
    """
    if not isinstance(measure, Reading | LocalDeflection):
        return False
    kinds = (measure.kind, LocalDeflection.kind) if measure.kind is Kind.DISPLACEMENT else (measure.kind,)
    peers = (m for m in sizes if isinstance(m, Reading | LocalDeflection) and m.case == measure.case)
    largest = max(sizes[peer] for peer in peers if peer.kind in kinds)
    criterion = rules.criteria.get(measure.effect) if measure.effect else None
    if criterion and not criterion.of_yield and sizes[measure] >= _MATTERS_FROM * criterion.limit:
        return False
    return sizes[measure] < max(NEAR_ZERO[measure.kind] * largest, 1e-6)


def _used_by_checks(rules: RuleSet, measure: Measure, sizes: Mapping[Measure, float]) -> bool:
    """Tell whether a check rests on this measure.

    A rule set uses all the stations of its own comparison, and a probe is there because it matters.
    """
    if (
        rules.own_comparison
        or not isinstance(measure, Reading | LocalDeflection)
        or (isinstance(measure, Reading) and measure.probe)
    ):
        return True
    criterion = rules.criteria.get(measure.effect) if measure.effect else None
    if criterion is None:
        return False
    if criterion.of_yield:
        return sizes[measure] >= _MATTERS_FROM * criterion.limit * rules.case.material.yield_strength
    if isinstance(measure, LocalDeflection):
        plates = (m for m in sizes if isinstance(m, LocalDeflection) and m.case == measure.case)
        return sizes[measure] == max(sizes[plate] for plate in plates)
    return True


def roles_of(rules: RuleSet, comparison: Comparison, quantities: Mapping[str, Quantity]) -> dict[str, Role]:
    """Say of each quantity whether it decides the agreement, or is only shown.

    Those that the case names decide; or else those that its checks use; or, with no checks, all.
    """
    sizes = {measure: _size(quantities[measure.name]) for measure in comparison.measures if measure.name in quantities}
    roles: dict[str, Role] = {}
    for measure in sizes:
        if rules.case.verify.compare:
            matters = any(is_named(measure.name, name) for name in rules.case.verify.compare)
        else:
            matters = not rules.case.is_checked or _used_by_checks(rules, measure, sizes)
        if quantities[measure.name].reserve is not None:
            roles[measure.name] = "reserve"
        elif _is_negligible(rules, measure, sizes):
            roles[measure.name] = "negligible"
        else:
            roles[measure.name] = "decides" if matters else "shown"
    return roles
