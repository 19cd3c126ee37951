"""What a rule set consists of, and how the one that a case names is found."""

from collections.abc import Callable, Mapping, Sequence
from dataclasses import dataclass, field
from importlib import import_module
from typing import Any, Generic, TypeVar

from girdercheck.case.crane_kinds import PaperCrane
from girdercheck.rules.papers.actions import Actions
from girdercheck.rules.papers.overrating import Overrating
from girdercheck.rules.papers.rule import Rule
from girdermodel.arrays import Values
from girdermodel.comparison.analytic_result import ClosedForm

Constants = TypeVar("Constants", bound=PaperCrane)
DRAFT = (
    "The rule sets are the papers', built on a 2010 draft of EN 13001-3-1. "
    "Passing them is not conformity with any standard."
)


@dataclass(frozen=True)
class RuleSet(Generic[Constants]):
    """`compared_values` are its formulas for quantities that FE computes too. `caveat` is shown as a warning.

    `powers` names the rules whose utilisation is a power of a stress, which an optimiser's bounds must know.
    `overratings` are the ranges in which girders collapse below its resistance.
    """

    rules: Callable[[Actions, Constants], dict[str, Rule]]
    compared_values: Callable[[Actions, Constants], dict[str, Values]]
    not_checked: Sequence[str]
    caveat: str
    assumed: Sequence[str] = ()
    powers: Mapping[str, float] = field(default_factory=dict)
    overratings: Sequence[Overrating] = ()
    shows_cost: bool = False
    closed_form: Callable[[Actions, Constants], ClosedForm] | None = None


def rule_set_of(crane: PaperCrane) -> RuleSet[Any]:
    """The `RULE_SET` of the module that is named after `crane.rules`, which the schema has held to its choices."""
    found: RuleSet[Any] = import_module(f"girdercheck.rules.{crane.rules.replace('-', '_')}.checks").RULE_SET
    return found
