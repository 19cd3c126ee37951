"""What each weld along the girder carries, per length. Linear in the loads. Units N, mm and MPa."""

from typing import NamedTuple

import numpy as np

from analytic.beam.section_stiffness import stiffness_of
from girdercheck.rules.standards.forces import Demand, Fields
from girdermodel.arrays import Array, Values
from girdermodel.geometry.weld_lines import Joint, WeldLine
from girdermodel.working.terms import Term, given, let


class WeldLoads(NamedTuple):
    """(…, x): σx there, then the `pull` across the weld, the moments about it, and the shear `flow` along it.

    `moment` is from eccentric wheels and `frame` from distortion. The checks let them add.
    `force` is that of the wheels on it. `thickness` is the attached plate's, and `parent` that for fy and throat.
    """

    along: Array
    pull: Array
    moment: Array
    frame: Array
    flow: Array
    force: Array
    thickness: Array
    parent: Array


def _rail_flow(demand: Demand, fields: Fields) -> Array:
    """V S/I of a welded rail, which the shear flow of the walls leaves out."""
    per_force = {}
    for section in dict.fromkeys(demand.sections):
        whole = stiffness_of(section, demand.girder, demand.material)
        moment = sum(r.area * ((r.z0 + r.z1) / 2 - whole.centroid[1]) for part in section.rail for r in part.rects)
        per_force[section] = demand.material.E * moment / whole.bending[1, 1]
    return np.asarray(fields.shear_force * [per_force[section] for section in demand.sections])


def _under_a_rail(demand: Demand, fields: Fields) -> WeldLoads:
    rail, top = demand.girder.rail, [n for n, plate in enumerate(demand.grid.plates) if plate.kind == "top"]
    assert rail is not None
    level = demand.sections[0].rail[0].level
    nearest = np.abs(demand.grid.y[0, top] - level).argmin()
    along = fields.outer[:, :, top].reshape(*fields.sagging.shape, -1)[..., nearest]
    pull, moment, force = (each[..., 0].sum(axis=-1) for each in (fields.pull, fields.moment, fields.force))
    return WeldLoads(
        along,
        pull,
        moment,
        0 * moment,
        _rail_flow(demand, fields),
        force,
        0 * demand.x + rail.foot,
        demand.grid.thickness[:, top[0], 0],
    )


def weld_loads(demand: Demand, fields: Fields, weld: WeldLine) -> WeldLoads:
    if weld.joint is Joint.RAIL:
        return _under_a_rail(demand, fields)
    plate, gauge = demand.names.index(weld.plates[0]), 0 if weld.edge == "start" else -1
    thickness, none = demand.thickness(weld.plates[0]), np.zeros(fields.sagging.shape)
    flow, frame = fields.shear[:, :, plate, gauge] * thickness, fields.frame[:, :, plate, gauge] * thickness**2 / 6
    found = WeldLoads(fields.along[:, :, plate, gauge], none, none, frame, flow, none, thickness, thickness)
    for web, edge, _, _ in (each for each in demand.web_edges if each[2:] == (plate, gauge)):
        if edge == 0 and demand.sections[0].rail:
            flow = flow + _rail_flow(demand, fields) * np.sign((flow * fields.shear_force).sum() or 1)
        force, pull, twisting = (each[:, :, web, edge] for each in (fields.force, fields.pull, fields.moment))
        found = found._replace(pull=pull, moment=twisting, flow=flow, force=force)
    return found


def weld_stresses(
    weld: WeldLine, thickness: Term, parent: Values, pull: Term, moment: Term | None, flow: Term
) -> tuple[Term, Term | None, Term]:
    """The even stress across the weld, the bending stress that one side adds and the other takes away, and τ.

    Two fillets carry a moment as a couple. One alone bends, also under the pull that it carries off its centre.
    """
    if not weld.has_fillets:
        return pull / thickness, None if moment is None else 6 * moment / thickness**2, flow / thickness
    throat = given("a_w", weld.throat(parent), "mm", "throat of each fillet")
    if weld.size.sides == 2:
        bending = None if moment is None else moment / (throat * (thickness + throat))
        return pull / (2 * throat), bending, flow / (2 * throat)
    bending = (
        None if moment is None else 6 * let("m_1", moment + pull * (thickness + throat) / 2, "N·mm/mm") / throat**2
    )
    return pull / throat, bending, flow / throat
