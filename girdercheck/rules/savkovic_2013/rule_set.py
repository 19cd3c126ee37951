"""The rule set `savkovic-2013`."""

from collections.abc import Sequence
from typing import ClassVar

import numpy as np
from typing_extensions import override

from girdercheck.rules.papers.actions import Actions
from girdercheck.rules.papers.overrating import Overrating
from girdercheck.rules.papers.paper import Paper
from girdercheck.rules.papers.rule import Rule, RuleKind
from girdercheck.rules.savkovic_2013 import checks
from girdercheck.rules.savkovic_2013.closed_form import closed_form
from girdercheck.rules.savkovic_2013.constants import SavkovicConstants
from girdermodel.arrays import Values
from girdermodel.comparison.analytic_result import ClosedForm
from girdermodel.demands.failure_modes import FailureMode

_OVERRATINGS = (
    Overrating(is_stiffened=False, web=(70, 160), flange=(35, np.inf), share=0.94),  # by `make maps`
    Overrating(is_stiffened=True, web=(150, np.inf), flange=(35, np.inf), share=0.94),  # by `make cranes`
)
_NOT_CHECKED = ("Fatigue", "Welds, rail and end connections", "Skewing, wind, buffer and test loads")
KINDS = {
    "strength": RuleKind(FailureMode.YIELD, is_resistance=True),
    "flange_buckling": RuleKind(FailureMode.PLATE_BUCKLING, is_resistance=True),
    "web_upper_buckling": RuleKind(FailureMode.PLATE_BUCKLING, is_resistance=True, power=1.5),
    "web_lower_buckling": RuleKind(FailureMode.PLATE_BUCKLING, is_resistance=True, power=1.5),
    "deflection_vertical": RuleKind(FailureMode.SERVICE, proves=True),
    "deflection_horizontal": RuleKind(FailureMode.SERVICE),
    "damping_time": RuleKind(FailureMode.SERVICE),
}


class Savkovic2013(Paper[SavkovicConstants]):
    """Strength, plate buckling, deflections and damping time, with a closed-form optimum."""

    name = "savkovic-2013"
    crane_factors = SavkovicConstants
    kinds = KINDS
    not_checked = _NOT_CHECKED
    overratings: ClassVar[Sequence[Overrating]] = _OVERRATINGS

    @override
    def rules_at(self, actions: Actions) -> dict[str, Rule]:
        return checks.rules(actions, self.constants)

    @override
    def compared_values(self, actions: Actions) -> dict[str, Values]:
        return checks.compared_values(actions, self.constants)

    @override
    def closed_form(self) -> ClosedForm:
        return closed_form(self.actions(), self.constants)
