"""One check, for one section or for many candidates."""

from collections.abc import Callable, Sequence
from typing import NamedTuple

import numpy as np

from girdercheck.rules.check import Check, Requirement, check_between
from girdercheck.rules.papers.actions import Actions
from girdermodel.arrays import Values
from girdermodel.demands.failure_modes import FailureMode
from girdermodel.demands.records import Place
from girdermodel.working.lines import Basis
from girdermodel.working.terms import Term


class RuleKind(NamedTuple):
    """The way to fail that a rule guards, as in a `Requirement`. Its utilisation grows as that `power` of a stress."""

    mode: FailureMode
    is_resistance: bool = False
    proves: bool = False
    power: float = 1.0


class Rule(NamedTuple):
    """One of a paper's rules, evaluated for one section or for an array of candidates.

    `terms` are the `value` and the `limit` with their working. `formula` and `inputs` say the same in short.
    """

    value: Values
    limit: Values
    terms: tuple[Term, Term]
    title: str
    source: str
    formula: str
    inputs: dict[str, Values]

    @property
    def utilisation(self) -> Values:
        """The value over the limit. The rule is met up to 1."""
        return self.value / self.limit

    def as_check(self, key: str, kind: RuleKind, place: Place) -> Check:
        """Return the record of this rule for one section."""
        requirement = Requirement(
            key, self.title, self.source, Basis.PAPER, (kind.mode,), kind.proves, kind.is_resistance
        )
        inputs = {name: float(value) for name, value in self.inputs.items()}
        check = check_between(requirement, *self.terms, place)
        return check.model_copy(update={"formula": self.formula, "inputs": inputs})


def rule(title: str, source: str, formula: str, value: Term, limit: Term, inputs: dict[str, Values]) -> Rule:
    """Make the rule that a `value` stays at or below its `limit`."""
    return Rule(value.value, limit.value, (value, limit), title, source, formula, inputs)


def governing(rules: list[Rule]) -> Rule:
    """Return the most utilised of like rules at several places.

    For an array of candidates, only the utilisation is that of each one's worst place. The working is the first rule's.
    """
    if all(np.ndim(at_a_place.utilisation) == 0 for at_a_place in rules):
        return max(rules, key=lambda at_a_place: float(at_a_place.utilisation))
    worst = np.max(np.broadcast_arrays(*(at_a_place.utilisation for at_a_place in rules)), axis=0)
    return rules[0]._replace(value=worst * rules[0].limit)


def rules_along(
    stations: Sequence[Actions], rules_at: Callable[[Actions], dict[str, Rule]]
) -> dict[str, list[tuple[Actions, Rule]]]:
    """Evaluate each rule at every station that has it."""
    along: dict[str, list[tuple[Actions, Rule]]] = {}
    for actions in stations:
        for key, evaluated in rules_at(actions).items():
            along.setdefault(key, []).append((actions, evaluated))
    return along
