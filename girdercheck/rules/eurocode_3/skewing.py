"""Forces from a crane that runs askew, by the model of EN 1991-3, 2.7.4, as others implement it. Units N and mm.

All wheels are taken to be fixed laterally, which gives the largest forces.
"""

import math
from itertools import accumulate

from girdercheck.rules.loads.combination import CraneForces
from girdercheck.rules.standards.crane_facts import CraneFacts
from girdermodel.working.terms import Operand, Term, given, largest, let

_LARGEST_ANGLE = 0.015  # rad
_SLIP = 0.3 * (1 - math.exp(-250 * _LARGEST_ANGLE))  # the factor f at that angle


def _on_a_runway(facts: CraneFacts, slip: Term) -> CraneForces:
    """Return the skewing forces in N on one runway, for the skewing factor f, which is `slip`.

    The first wheel leads, and takes the guide force. The other wheels' forces are joined on the last. The guide is
    taken on the lighter rail, where least of its force is relieved, and yet beside the heavier wheel loads. That
    covers a guide on the heavier rail, and the rail that does not guide.
    """
    crane = facts.crane
    if facts.crane.wheel_count == 1 and not crane.guide_rollers:
        return CraneForces(at_first=let("H_S", slip * facts.corner_load, "N", "on the guiding wheel"))
    ways = (list(accumulate(crane.wheel_base[::way], initial=crane.guide_rollers)) for way in (1, -1))
    # The guide force is largest where the wheels crowd towards the leading end.
    behind = min(ways, key=lambda places: sum(places) ** 2 / sum(d**2 for d in places))
    sum_d = given("Σd", sum(behind), "mm", "of the wheels' distances behind the guide")
    sum_d_squared = given("Σd²", sum(d**2 for d in behind), "mm²", "of their squares")
    pairs = given("n_w", facts.crane.wheel_count, "", "pairs of wheels")
    coupled_pairs = {"independent": 0, "coupled": 1, "all-coupled": facts.crane.wheel_count}[crane.drives]
    coupled = given("p", coupled_pairs, "", "coupled pairs")
    weight = let("W_c", facts.bridge + facts.trolley + facts.capacity, "N", "the loaded crane")
    heavier = let("ξ_1", (facts.empty_on_wheels + facts.hook_on_wheels) / weight, "", "this rail's share of the weight")
    lighter = let("ξ_2", 1 - heavier)
    pole = (coupled * heavier * lighter * facts.span**2 + sum_d_squared) / sum_d
    pole = let("h_s", pole, "mm", "from the guide to the centre of rotation")
    guide = let("S", slip * weight * (1 - sum_d / (pairs * pole)), "N", "guide force")
    relief = 0.0 if crane.guide_rollers else slip * weight * lighter / pairs
    leading = let("H_S", guide - relief, "N", "on the guiding wheel or roller")
    trailing: Operand = let("H_S,n", relief - lighter * guide, "N", "on the other wheels")
    along = let(
        "H_S,L", coupled * slip * weight * heavier * lighter * facts.span / (pairs * pole), "N", "along the rail"
    )
    if facts.crane.wheel_count == 1 or abs(float(trailing)) < 1e-6:
        trailing = 0.0
    return CraneForces(at_first=leading, at_last=trailing, axial=along)


def skewing_forces(facts: CraneFacts) -> CraneForces:
    """Return the forces of skewing on this girder, by 2.7.4, without a partial factor.

    A crane's own girder takes the couple on an end carriage, and its trolley's skewing. With coupled wheels the guide
    force can reach f times the whole weight, at half of the wheel base from the girder. The force also spreads a
    gantry's legs, or draws them together.
    """
    slip = facts.written_or("skewing_factor", "f", _SLIP, f"skewing factor at the largest angle, {_LARGEST_ANGLE} rad")
    if facts.crane.is_runway:
        return _on_a_runway(facts, slip)
    load = facts.corner_load
    if facts.crane.drives != "independent":
        load = largest(load, (facts.bridge + facts.trolley + facts.capacity) / 2)
    forces = CraneForces(skewing=facts.skewing_moment(slip * load), trolley_skewing=facts.trolley_skewing)
    if facts.crane.layout != "gantry":
        return forces
    return forces._replace(spreading=slip * load * facts.leg_lever / facts.crane.girder_count)
