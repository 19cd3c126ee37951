"""The rule sets by name. A new one is a folder beside this file, and a line here."""

from girdercheck.case.case import Case
from girdercheck.rules.eurocode_3.rule_set import Eurocode3
from girdercheck.rules.fem_1001.rule_set import Fem1001
from girdercheck.rules.kovacs_2017.rule_set import Kovacs2017
from girdercheck.rules.rule_set import RuleSet
from girdercheck.rules.savkovic_2013.rule_set import Savkovic2013
from girdercheck.rules.savkovic_multicriterion.rule_set import SavkovicMulticriterion

RULE_SETS: dict[str, type[RuleSet]] = {
    "fem-1001": Fem1001,
    "eurocode-3": Eurocode3,
    "savkovic-2013": Savkovic2013,
    "savkovic-multicriterion": SavkovicMulticriterion,
    "kovacs-2017": Kovacs2017,
}


def default_rules(layout: str | None) -> str:
    """Name the rule set of a crane with this layout that names none, or with no layout that of written loads."""
    return "eurocode-3" if layout in (None, "runway", "monorail") else "fem-1001"


def rules_of(case: Case) -> RuleSet:
    """Return the rules that a case is checked by."""
    return RULE_SETS[case.rule_set](case) if case.rule_set else RuleSet(case)
