"""One check, for one section or for many candidates."""

from typing import NamedTuple

import numpy as np

from girdercheck.rules.check import check_between
from girdermodel.arrays import Values
from girdermodel.demands.records import Check, Place
from girdermodel.working.lines import Basis, Clause
from girdermodel.working.terms import Term


class Rule(NamedTuple):
    """`terms` are the value and the limit with their working. `formula` and `inputs` say the same in short."""

    value: Values
    limit: Values
    terms: tuple[Term, Term]
    title: str
    source: str
    formula: str
    inputs: dict[str, Values]

    @property
    def utilisation(self) -> Values:
        return self.value / self.limit

    def as_check(self, place: Place | None = None) -> Check:
        check = check_between(Clause(self.title, self.source, Basis.PAPER), *self.terms, place)
        inputs = {name: float(value) for name, value in self.inputs.items()}
        return check.model_copy(update={"formula": self.formula, "inputs": inputs})


def rule(title: str, source: str, formula: str, value: Term, limit: Term, inputs: dict[str, Values]) -> Rule:
    return Rule(value.value, limit.value, (value, limit), title, source, formula, inputs)


def governing(rules: list[Rule]) -> Rule:
    """Of like rules at several places, the most utilised.

    For candidates, only value and limit follow each one's worst.
    """
    if all(np.ndim(each.utilisation) == 0 for each in rules):
        return max(rules, key=lambda each: float(each.utilisation))
    worst = np.max(np.broadcast_arrays(*(each.utilisation for each in rules)), axis=0)
    return rules[0]._replace(value=worst * rules[0].limit)
