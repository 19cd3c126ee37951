"""The rule set `savkovic-multicriterion`."""

from collections.abc import Iterator

from typing_extensions import override

from girdercheck.rules.papers.actions import Actions
from girdercheck.rules.papers.rule import Rule, RuleKind
from girdercheck.rules.savkovic_2013.rule_set import Savkovic2013
from girdercheck.rules.savkovic_multicriterion import checks
from girdermodel.demands.failure_modes import FailureMode

_KINDS = {
    "lateral_stability": RuleKind(FailureMode.MEMBER_BUCKLING, is_resistance=True),
    "jus_flange": RuleKind(FailureMode.PLATE_BUCKLING, is_resistance=True),
    "jus_web_upper": RuleKind(FailureMode.PLATE_BUCKLING, is_resistance=True),
    "jus_web_lower": RuleKind(FailureMode.PLATE_BUCKLING, is_resistance=True),
}


class SavkovicMulticriterion(Savkovic2013):
    """The rules of 2013, with lateral stability and the JUS plate checks."""

    name = "savkovic-multicriterion"
    kinds = Savkovic2013.kinds | _KINDS
    overratings = ()

    @override
    def rules_at(self, actions: Actions) -> dict[str, Rule]:
        return checks.rules(actions, self.constants)

    @override
    def assumed(self) -> Iterator[str]:
        yield from super().assumed()
        yield "lateral slenderness from the elastic critical moment, since the paper gives no buckling length"
        yield "σkr of the JUS web checks is the elastic critical stress of the panel"
