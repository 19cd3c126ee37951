"""The rule set `kovacs-2017`."""

from typing_extensions import override

from girdercheck.rules.kovacs_2017 import checks
from girdercheck.rules.kovacs_2017.constants import KovacsConstants
from girdercheck.rules.papers.actions import Actions
from girdercheck.rules.papers.paper import Paper
from girdercheck.rules.papers.rule import Rule, RuleKind
from girdermodel.arrays import Values
from girdermodel.demands.failure_modes import FailureMode

_NOT_CHECKED = (
    "Horizontal deflection and vibration",
    "Deflection under the trolley and own weight",
    "Peeling and peak shear at the ends of the laminate, and its creep and temperature",
    "Static strength of welds, rail and end connections",
    "Skewing, wind, buffer and test loads",
)
_KINDS = {
    "strength": RuleKind(FailureMode.YIELD, is_resistance=True),
    # These five bound a slenderness, whatever the load.
    "web_buckling_bending": RuleKind(FailureMode.PLATE_BUCKLING),
    "web_buckling_shear": RuleKind(FailureMode.PLATE_BUCKLING),
    "web_buckling_wheel": RuleKind(FailureMode.PLATE_BUCKLING),
    "flange_buckling": RuleKind(FailureMode.PLATE_BUCKLING),
    "flange_buckling_torsion": RuleKind(FailureMode.PLATE_BUCKLING),
    "web_interaction": RuleKind(FailureMode.WEBS, is_resistance=True),
    "fatigue_rail_weld": RuleKind(FailureMode.FATIGUE, power=4),
    "fatigue_diaphragm_weld": RuleKind(FailureMode.FATIGUE),
    "fatigue_laminate": RuleKind(FailureMode.FATIGUE),
    "adhesive_shear": RuleKind(FailureMode.YIELD),
    "deflection_vertical": RuleKind(FailureMode.SERVICE, proves=True),
}


class Kovacs2017(Paper[KovacsConstants]):
    """Strength, slenderness, fatigue and deflection of a box with a CFRP laminate, and its cost."""

    name = "kovacs-2017"
    crane_factors = KovacsConstants
    kinds = _KINDS
    not_checked = _NOT_CHECKED
    covers_laminate = True

    @override
    def rules_at(self, actions: Actions) -> dict[str, Rule]:
        return checks.rules(actions, self.constants)

    @override
    def compared_values(self, actions: Actions) -> dict[str, Values]:
        return checks.compared_values(actions, self.constants)

    @property
    @override
    def shows_cost(self) -> bool:
        return True
