"""What each weld along the girder carries, per length. Linear in the loads. Units N, mm and MPa."""

from typing import NamedTuple

import numpy as np

from analytic.beam.section_stiffness import stiffness_of
from girdercheck.rules.standards.forces import GirderStations, NominalResponse
from girdermodel.arrays import Array, Values
from girdermodel.geometry.weld_lines import Joint, WeldLine
from girdermodel.working.terms import Term, given, let


class WeldLoads(NamedTuple):
    """What one weld carries at each station. Each array is (…, x).

    Attributes:
        along: σx at the weld, in MPa.
        pull: Across the weld in N/mm. Pressure is negative.
        moment, frame: About the weld in N·mm/mm, from eccentric wheels and from distortion. The checks let them add.
        flow: The shear flow along it, in N/mm.
        force: That of the wheels on it, in N.
        thickness: That of the attached plate, in mm.
        parent: The thickness in mm that sets fy and the default throat.
    """

    along: Array
    pull: Array
    moment: Array
    frame: Array
    flow: Array
    force: Array
    thickness: Array
    parent: Array


def _rail_flow(stations: GirderStations, response: NominalResponse) -> Array:
    """Return the shear flow V S/I in N/mm into a welded rail, which the shear flow of the walls leaves out."""
    per_force = {}
    for section in dict.fromkeys(stations.sections):
        stiffness = stiffness_of(section, stations.girder, stations.material)
        first_moment = sum(
            rect.area * ((rect.z0 + rect.z1) / 2 - stiffness.centroid[1])
            for part in section.rail
            for rect in part.rects
        )
        per_force[section] = stations.material.E * first_moment / stiffness.bending[1, 1]
    return np.asarray(response.shear_force * [per_force[section] for section in stations.sections])


def _under_a_rail(stations: GirderStations, response: NominalResponse) -> WeldLoads:
    """Return what the welds of a rail carry. The rail's foot counts as their attached plate."""
    rail = stations.girder.rail
    top = [n for n, plate in enumerate(stations.grid.plates) if plate.kind == "top"]
    assert rail is not None
    level = stations.sections[0].rail[0].level
    nearest = np.abs(stations.grid.y[0, top] - level).argmin()
    along = response.outer[:, :, top].reshape(*response.vertical_moment.shape, -1)[..., nearest]
    pull, moment, force = (field[..., 0].sum(axis=-1) for field in (response.pull, response.moment, response.force))
    return WeldLoads(
        along,
        pull,
        moment,
        0 * moment,
        _rail_flow(stations, response),
        force,
        0 * stations.x + rail.foot,
        stations.grid.thickness[:, top[0], 0],
    )


def weld_loads(stations: GirderStations, response: NominalResponse, weld: WeldLine) -> WeldLoads:
    """Return what a weld along the girder carries. At a web's edge that includes the wheels and patches there."""
    if weld.joint is Joint.RAIL:
        return _under_a_rail(stations, response)
    plate = stations.names.index(weld.plates[0])
    gauge = 0 if weld.edge == "start" else -1
    thickness = stations.thickness(weld.plates[0])
    zero = np.zeros(response.vertical_moment.shape)
    flow = response.shear[:, :, plate, gauge] * thickness
    frame = response.frame[:, :, plate, gauge] * thickness**2 / 6
    loads = WeldLoads(response.along[:, :, plate, gauge], zero, zero, frame, flow, zero, thickness, thickness)
    for web, edge, _, _ in (numbers for numbers in stations.web_edges if numbers[2:] == (plate, gauge)):
        if edge == 0 and stations.sections[0].rail:
            flow = flow + _rail_flow(stations, response) * np.sign((flow * response.shear_force).sum() or 1)
        force, pull, twisting = (field[:, :, web, edge] for field in (response.force, response.pull, response.moment))
        loads = loads._replace(pull=pull, moment=twisting, flow=flow, force=force)
    return loads


def weld_stresses(
    weld: WeldLine, thickness: Term, parent: Values, pull: Term, moment: Term | None, flow: Term
) -> tuple[Term, Term | None, Term]:
    """Return three stresses in MPa in a weld's throat, or in its plate if it is fully penetrated.

    They are the even stress across the weld, the bending stress that one side adds and the other takes away, and τ.
    Two fillets carry a moment as a couple. One alone bends, also under the pull that it carries off its centre.

    Args:
        weld: Its kind and size.
        thickness: That of the attached plate, in mm.
        parent: The thickness in mm that sets the default throat.
        pull: Across the weld, in N/mm.
        moment: About the weld, in N·mm/mm. With None there is no bending stress.
        flow: The shear flow along it, in N/mm.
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
