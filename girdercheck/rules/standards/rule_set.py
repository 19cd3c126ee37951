"""What a standard's rule set consists of, and how the one that a case names is found."""

from collections.abc import Callable, Mapping, Sequence
from dataclasses import dataclass
from importlib import import_module

from girdercheck.case.case import Case
from girdercheck.rules.standards.batch import Batch, Setting
from girdercheck.rules.standards.fatigue.histories import Judge
from girdercheck.rules.standards.margins import Margins
from girdermodel.working.lines import Basis, Clause


@dataclass(frozen=True)
class RuleSet:
    """`clauses` has an entry for every check's key, in the order of the report."""

    clauses: Mapping[str, Clause]
    margins: Margins
    under_loads: Sequence[Callable[[Batch], None]]
    of_proportions: Sequence[Callable[[Setting], None]]
    fatigue: Judge


def rule_set_of(case: Case) -> RuleSet:
    """By `rule_set` of the module that is named after the rules."""
    assert case.standard is not None
    found: RuleSet = import_module(f"girdercheck.rules.{case.standard.key}.rule_set").rule_set(case)
    return found


def weld_clauses(source: str, basis: Basis) -> dict[str, Clause]:
    welds = {
        "web_weld": "Welds of web to flange",
        "rail_weld": "Welds of the rail",
        "stiffener_weld": "Welds along stiffeners and mid-plates",
        "diaphragm_weld": "Welds of diaphragms and transverse stiffeners",
    }
    return {key: Clause(title, source, basis) for key, title in welds.items()}
