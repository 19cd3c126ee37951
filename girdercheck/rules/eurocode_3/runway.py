"""What EN 1993-6, 7, asks of a runway beside its deflection under the wheels."""

from itertools import pairwise

import numpy as np

from girdercheck.case.case import Case
from girdercheck.rules.limits import CRANE_DEFLECTION
from girdercheck.rules.loads.crane_loads import resting_loads
from girdercheck.rules.standards.batch import ProofContext
from girdercheck.rules.standards.governing_checks import Where
from girdermodel.geometry.plates import section_at
from girdermodel.loading.placing import Forces
from girdermodel.verification.reactions import restraints_of
from girdermodel.working.terms import given, least, let, sqrt


def runway_limits(case: Case, context: ProofContext) -> None:
    """Check a runway's total deflection (table 7.2), and an I section's bottom flange for vibration (7.6).

    The deflection in mm under wheels and own weight is held to L/600, and to the cap `largest_sag`. A written
    `limits.deflection` takes the place of L/600, but not of the cap. An overhang has the cap alone.
    """
    if not (case.crane and case.crane.is_runway):
        return
    girder = case.girder
    beam = context.stations.beam
    worst_checks = context.worst_checks
    dead = -beam.field(resting_loads(case, case.crane, Forces(1))).deflection[:, 1]
    # A tip deflects most under one wheel alone, which is none of the few positions.
    load_positions = context.stations.verification.load_positions("service", few=not girder.free_ends)
    live = np.max([-beam.field(position.loads).deflection[:, 1] for position in load_positions], axis=0)
    for start, end in girder.segments:
        inside = (start <= beam.x) & (beam.x <= end)
        span = given("L", end - start, "mm", "span")
        by_own_weight = given("δ_G", dead[inside], "mm", "under own weight, without camber")
        deflection = by_own_weight + given("δ_Q", live[inside], "mm", "under the wheels")
        cap = context.constants.constant("largest_sag", "δ_cap", "mm")
        has_a_tip = start in girder.free_ends or end in girder.free_ends
        limit = let("δ_max", cap if case.limits.deflection or has_a_tip else least(span / CRANE_DEFLECTION, cap), "mm")
        worst_checks.offer("total_deflection", let("δ", deflection, "mm"), limit, Where("web", beam.x[inside]))
    if girder.section.is_open:
        _bottom_flange_vibration(context)


def _bottom_flange_vibration(context: ProofContext) -> None:
    """Check the slenderness L/iz of the bottom flange between its lateral restraints, by 7.6.

    An overhang counts at twice its length, as it does in buckling.
    """
    girder = context.stations.girder
    worst_checks = context.worst_checks
    held = {*girder.held_at, *(x for x, flange in restraints_of(girder) if flange == "bottom")}
    for start, end in pairwise(sorted({*held, *girder.free_ends})):
        width = given("b", section_at(girder, (start + end) / 2).flange_width("bottom"), "mm", "bottom flange")
        length = given("L", end - start, "mm", "between its restraints")
        if not {start, end} <= held:
            length = 2 * given("a", end - start, "mm", "beyond its last restraint")
        slenderness = let("s", length / (width / sqrt(12)), "", "L/i_z")
        limit = context.constants.constant("bottom_flange_slenderness", "s_max")
        worst_checks.offer("bottom_flange_vibration", slenderness, limit, Where("bottom_flange", (start + end) / 2))
