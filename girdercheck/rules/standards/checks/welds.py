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
    """`actions` are σx, and the pull, moment and shear flow per length. Each side of the weld is checked."""
    parent, (along, pull, moment, flow) = thickness.value if parent is None else parent, actions
    even, bending, shear = weld_stresses(weld, thickness, parent, pull, moment, flow)
    for across in (even,) if bending is None else (even + bending, even - bending):
        stresses = WeldStresses(
            along, let("σ_w", across, "MPa", "across the weld"), let("τ_w", shear, "MPa", "along it")
        )
        batch.offer(weld.joint, *batch.margins.weld(weld, stresses, batch.demand.strength(parent), allowance), place)


def lengthwise_welds(batch: Batch) -> None:
    girder, verification = batch.demand.girder, batch.demand.verification
    patches = (*verification.fixed_patches, *verification.sample_wheels)
    for weld in weld_lines_of(girder):
        if not weld.edge or weld.joint is Joint.ROOT:
            continue
        loads = weld_loads(batch.demand, batch.fields, weld)
        thickness = given("t", loads.thickness, "mm", "attached plate")
        pull = given("p", loads.pull, "N/mm", "across the weld, from wheels and patches; pressure is negative")
        sign = np.where(loads.pull < 0, -1, 1)
        bending = sign * (np.abs(loads.moment) + np.abs(loads.frame))
        moment = given("m", bending, "N·mm/mm", "from eccentric loads and distortion")
        # No formula gives the moment with which a box's flange turns them.
        if girder.section.is_closed and turns_its_fillets(girder, weld, patches):
            most = batch.margins.face(batch.demand.strength(loads.thickness)) * thickness**2 / 6
            most = let("m", where(sign < 0, -most, most), "N·mm/mm", "the most that the web's faces allow")
            moment = where(loads.pull != 0, most, moment)
        flowing = given("q", np.abs(loads.flow), "N/mm", "shear flow, with torsion")
        actions = (
            given("σ_x", loads.along, "MPa", "along the weld"),
            pull,
            moment,
            let("q_w", flowing + LOCAL_SHEAR * abs(pull), "N/mm", "with the wheel's local shear"),
        )
        offer_weld(batch, weld, thickness, actions, batch.where(weld.name), batch.allowance(), loads.parent)
