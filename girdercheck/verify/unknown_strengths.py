"""Materials whose strength the case does not tell, so that no girder of them can pass."""

import math
from collections.abc import Iterator

from girdercheck.rules.rule_set import RuleSet
from girdermodel.description.section import Rolled
from girdermodel.phrases import amount, phrase

_LONGEST_TRANSFER = 1 / 30  # of the span; the laminate then carries about 1 % less than if it could not slip


def unknown_strengths(rules: RuleSet) -> Iterator[str]:
    """Report plates beyond their grade's table, and a laminate that no rule covers or that is not fully bonded."""
    case = rules.case
    steps, cfrp = case.material.thickness_steps, case.girder.laminate
    if steps and case.girder.thickest_plate > steps[0][-1]:
        thickest = amount(steps[0][-1], "mm")
        yield phrase("Yield of plates over ", thickest, ", where the grade's table ends: give its yield_strength.")
    if isinstance(section := case.girder.section, Rolled):
        modelled, real = section.profile.web, section.profile.hollow_wall or section.profile.web
        if case.material.strength(real) < case.material.strength(modelled):
            wall = "Yield of a wall of " + amount(real, "mm")
            yield wall + ", which is modelled thinner and stronger: give its yield_strength."
    if cfrp and not rules.covers_laminate:
        yield f"The laminate and its adhesive, for which {case.rule_set} has no rules. Prove them by hand."
    if cfrp:
        glue = cfrp.adhesive
        # Volkersen's length, over which the adhesive's shear passes force to the laminate.
        transfer = math.sqrt(cfrp.E * cfrp.layers * cfrp.layer_thickness * glue.thickness * 2 * (1 + glue.nu) / glue.E)
        if transfer > _LONGEST_TRANSFER * case.girder.span:
            takes = "The laminate takes " + amount(transfer, "mm", ".0f")
            yield takes + " to pick up its force, so it is not the full bond assumed."
