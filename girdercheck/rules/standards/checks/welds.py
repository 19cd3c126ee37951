"""The static strength of welds."""

import numpy as np

from girdercheck.rules.standards.batch import Batch
from girdercheck.rules.standards.formulas.en_1993_6 import LOCAL_SHEAR
from girdercheck.rules.standards.governing_checks import Where
from girdercheck.rules.standards.margins import WeldStresses
from girdercheck.rules.standards.weld_loads import weld_loads, weld_stresses
from girdermodel.arrays import Values
from girdermodel.geometry.weld_lines import Joint, WeldLine, weld_lines_of
from girdermodel.loading.loads import turns_its_fillets
from girdermodel.working.terms import Term, given, let, where


def offer_weld(
    batch: Batch,
    weld: WeldLine,
    thickness: Term,
    actions: tuple[Term, Term, Term | None, Term],
    place: Where,
    allowance: Values,
    parent: Values = None,
) -> None:
    """Check each side of a weld for static strength, by the rule set's `Margins.weld`.

    Args:
        batch: The load positions, which also collects the result.
        weld: Its kind and size.
        thickness: That of the attached plate, in mm.
        actions: σx along the weld in MPa, the pull across it in N/mm, the moment about it in N·mm/mm or None,
            and the shear flow along it in N/mm.
        place: The place that the check reports.
        allowance: That of each load position, shaped like the actions.
        parent: The thickness in mm that sets fy and the default throat, if it is not the attached plate's.
    """
    parent = thickness.value if parent is None else parent
    along, pull, moment, flow = actions
    even, bending, shear = weld_stresses(weld, thickness, parent, pull, moment, flow)
    for across in (even,) if bending is None else (even + bending, even - bending):
        stresses = WeldStresses(
            along, let("σ_w", across, "MPa", "across the weld"), let("τ_w", shear, "MPa", "along it")
        )
        batch.offer(weld.joint, *batch.margins.weld(weld, stresses, batch.stations.strength(parent), allowance), place)


def lengthwise_welds(batch: Batch) -> None:
    """Check the welds along the girder: of webs to flanges, of the rail, and of stiffeners and mid-plates.

    Each carries its shear flow, a wheel's pressure and local shear (EN 1993-6, 5.7.2), and the moments from eccentric
    loads and distortion. The resistance is that of EN 1993-1-8, 4.5.3.2 and 4.7.1, or of FEM 1.001, 3.2.2.3.
    """
    girder = batch.stations.girder
    verification = batch.stations.verification
    patches = (*verification.fixed_patches, *verification.sample_wheels)
    for weld in weld_lines_of(girder):
        if not weld.edge or weld.joint is Joint.ROOT:
            continue
        loads = weld_loads(batch.stations, batch.response, weld)
        thickness = given("t", loads.thickness, "mm", "attached plate")
        pull = given("p", loads.pull, "N/mm", "across the weld, from wheels and patches; pressure is negative")
        sign = np.where(loads.pull < 0, -1, 1)
        bending = sign * (np.abs(loads.moment) + np.abs(loads.frame))
        moment = given("m", bending, "N·mm/mm", "from eccentric loads and distortion")
        # No formula gives the moment with which a box's flange turns its fillets, so they get all the web can take.
        if girder.section.is_closed and turns_its_fillets(girder, weld, patches):
            elastic_moment = batch.margins.face(batch.stations.strength(loads.thickness)) * thickness**2 / 6
            elastic_moment = let(
                "m", where(sign < 0, -elastic_moment, elastic_moment), "N·mm/mm", "the most that the web's faces allow"
            )
            moment = where(loads.pull != 0, elastic_moment, moment)
        shear_flow = given("q", np.abs(loads.flow), "N/mm", "shear flow, with torsion")
        actions = (
            given("σ_x", loads.along, "MPa", "along the weld"),
            pull,
            moment,
            let("q_w", shear_flow + LOCAL_SHEAR * abs(pull), "N/mm", "with the wheel's local shear"),
        )
        offer_weld(batch, weld, thickness, actions, batch.where(weld.name), batch.allowance(), loads.parent)
