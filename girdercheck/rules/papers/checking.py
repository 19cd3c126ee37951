"""A crane's rules at all its stations."""

from collections.abc import Sequence

from girdercheck.rules.papers.actions import Actions
from girdercheck.rules.papers.rule import Rule
from girdercheck.rules.papers.rule_set import rule_set_of
from girdermodel.demands.records import Check, Place


def rules_of(actions: Actions) -> dict[str, Rule]:
    return rule_set_of(actions.crane).rules(actions, actions.crane)


def rules_along(stations: Sequence[Actions]) -> dict[str, list[tuple[Actions, Rule]]]:
    """Each rule at every station that has it."""
    found: dict[str, list[tuple[Actions, Rule]]] = {}
    for actions in stations:
        for name, rule in rules_of(actions).items():
            found.setdefault(name, []).append((actions, rule))
    return found


def rule_checks(stations: Sequence[Actions]) -> dict[str, Check]:
    """Each rule where it is worst."""
    checks = {}
    for name, found in rules_along(stations).items():
        actions, rule = max(found, key=lambda pair: round(float(pair[1].utilisation), 9))
        x = actions.box.girder.length / 2 if actions.x is None else actions.x
        checks[name] = rule.as_check(Place(plate="section", x=round(x, 1)))
    return checks
