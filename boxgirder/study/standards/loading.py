"""The combinations of a crane with a `layout`, under its rules or without any."""

from collections.abc import Iterator
from importlib import import_module

from boxgirder.schema.case import Case
from boxgirder.schema.crane import GeneralCrane
from boxgirder.schema.cranes.general import Runway
from boxgirder.schema.duty import ASSUMED_DUTY
from boxgirder.study.standards.combination import Combination, Combinations, CraneForces
from boxgirder.study.standards.crane_facts import CraneFacts
from boxgirder.working.lines import Basis, Clause
from boxgirder.working.terms import let


def load_on_wheels(crane: GeneralCrane, hook_factor: float = 1.0) -> float:
    """N on this girder from one crane. A runway has the hook at its nearest, and half of the bridge."""
    carried = crane.trolley_weight + hook_factor * crane.capacity
    if isinstance(crane, Runway):
        return crane.bridge / 2 + carried * (1 - crane.approach / crane.bridge_span)
    return carried / crane.girder_count


def _without_rules(facts: CraneFacts) -> Combinations:
    """One rail of a runway takes all of the sideways force."""
    duty, lateral, is_runway = (
        facts.key("duty_factor", "γ"),
        facts.key("lateral_factor", "k_l,y"),
        isinstance(facts.crane, Runway),
    )
    static = facts.empty_on_wheels + facts.hook_on_wheels
    sideways = lateral * (facts.trolley + facts.capacity if is_runway else static)
    design = CraneForces(
        dead=duty,
        down=duty * (facts.empty_on_wheels + facts.key("dynamic_factor", "ψ") * facts.hook_on_wheels),
        sway=0.0 if is_runway else duty * lateral,
        sideways=duty * sideways,
        axial=duty * facts.key("braking_factor", "k_l,x") * static,
    )
    clause = Clause("Design loads", "The crane's own factors", Basis.MECHANICS)
    return Combinations(
        [Combination("design", design, clause)], [Combination("lateral", CraneForces(sideways=sideways))]
    )


def _with_the_trolley_away(facts: CraneFacts, design: list[Combination]) -> Iterator[Combination]:
    """The same horizontal forces on the lightest wheels: no factor, no hook load, and the trolley at the far runway."""
    carried = facts.trolley * facts.key("approach", "e", "mm") / facts.span
    down = let("F_z", facts.bridge / 2 + carried, "N")
    for each in design:
        if any(each.forces._replace(axial=0.0).horizontal):
            title = f"{each.clause.title if each.clause else each.name}, with the trolley at the other runway"
            clause = Clause(title, "The least load on the wheels", Basis.MECHANICS)
            yield Combination(f"{each.name} (trolley away)", each.forces._replace(down=down), clause, each.allowance)


def combinations_of(case: Case, crane: GeneralCrane) -> Combinations:
    """By `combinations_of` of the module that is named after the rules."""
    facts = CraneFacts(case, crane)
    if case.standard is None:
        found = _without_rules(facts)
    else:
        module = import_module(f"boxgirder.study.standards.{case.standard.key}")
        found = module.combinations_of(facts, case.standard, case.duty or ASSUMED_DUTY)
    if isinstance(crane, Runway) and case.girder.bearing:
        return found._replace(design=[*found.design, *_with_the_trolley_away(facts, found.design)])
    return found
