"""What wheels and patches do to the edges of the webs, and to the flange under a hoist. Units N and mm.

All of it is linear in the loads. As in the rules, a wheel presses evenly over its effective length.
"""

from collections.abc import Sequence
from functools import lru_cache
from typing import NamedTuple

import numpy as np

from analytic.beam.section_stiffness import rail_torsion
from analytic.plates.wheels import effective_length, flange_stresses, rail_and_flange_inertia
from analytic.search.patches import share_on_web, wheel_pressure
from girdercheck.rules.standards.formulas.en_1993_6 import web_bending_factor
from girdermodel.arrays import Array
from girdermodel.description.girder import Girder
from girdermodel.geometry.cross_section import Plate
from girdermodel.geometry.fittings import bay_at
from girdermodel.geometry.plates import section_at
from girdermodel.geometry.rails import web_under_rail
from girdermodel.loading.loads import Load, Pressure, flange_under
from girdermodel.working.terms import Term, given

_DEEPEST_PANEL = 5  # bays; the factor changes no more beyond it
EDGES = ("top", "bottom")
_SPREAD_ACROSS_A_FLANGE = 1.5  # times the distance to the web; a clamped plate's peak shear is that of π/2
_NEIGHBOURS_WITHIN = 1.5  # flange widths (EN 1993-6, 5.8(8))


class EdgeLoads(NamedTuple):
    """What wheels and patches put on the edges of the webs. Each array is (x, webs, EDGES).

    `force` is the downward force of the wheels there, in N. `pull` is their force per length in N/mm, negative where
    it presses. `moment` bends the web out of its plane, in N·mm/mm.
    """

    force: Array
    pull: Array
    moment: Array


def loaded_web(girder: Girder, patch: Pressure, level: float) -> Plate:
    """Return the panel of the web at y = `level` that meets the patch's flange."""
    panels = [plate for plate in section_at(girder, patch.x).of_kind("web") if plate.level == level]
    return panels[0 if patch.flange == "top" else -1]


def loaded_length(girder: Girder, patch: Pressure, web: Plate, nu: float) -> float:
    """Return the effective length leff in mm over which a patch presses on the edge of a web.

    Through a rail it is that of EN 1993-6, 5.7.1, and otherwise it comes from plate theory, with Poisson's ratio `nu`.
    It is never less than the patch's own length.
    """
    if patch.surface == "rail":
        return max(effective_length(rail_and_flange_inertia(girder, patch), web.thickness), patch.along)
    peak = wheel_pressure(1.0, patch.along, web.thickness, flange_under(girder, patch), nu)
    beside = abs(patch.y - web.level) - (patch.across + web.thickness) / 2
    return float(max(1 / (peak * web.thickness), patch.along + _SPREAD_ACROSS_A_FLANGE * beside))


def bending_factor(girder: Girder, x: float, web: Plate, flange: str = "top") -> Term:
    """Return a web's moment per length over the torque on its `flange` at `x` mm, in 1/mm (EN 1993-6, 5.7.3).

    A longitudinal stiffener counts as the web's other edge, which raises the stress.
    """
    section = section_at(girder, x)
    start, end = bay_at(girder, x)
    torsion = section.flange_width(flange) * section.of_kind(flange)[0].thickness ** 3 / 3
    if flange == "top":
        torsion += rail_torsion(section)
    return web_bending_factor(
        given("a", end - start, "mm", "between transverse stiffeners"),
        given("h_w", min(web.width, _DEEPEST_PANEL * (end - start)), "mm", f"depth of the web's {flange} panel"),
        given("t_w", web.thickness, "mm", "web"),
        given("I_t", torsion, "mm⁴", "torsion constant of the flange, and of the rail if that is welded"),
    )


@lru_cache(maxsize=512)
def _bending_factor(girder: Girder, x: float, web: Plate, flange: str) -> float:
    return float(bending_factor(girder, x, web, flange))


def _twists_the_flange_over(girder: Girder, patch: Pressure, web: Plate) -> bool:
    """Return whether this web takes the patch's torque.

    An I section's web takes that of every load. A box's web takes only that of a rail over it.
    """
    if girder.section.is_open:
        return True
    level = web_under_rail(girder) if patch.surface == "rail" else None
    return level is not None and level * web.level > 0


def _web_moment(girder: Girder, patch: Pressure, web: Plate, x: Array) -> Array | float:
    """Return the moment in N·mm/mm that a patch's torque puts on a web's edge, at each `x`.

    It dies away to either side of the wheel, so that it sums to the torque.
    """
    rail = girder.rail.worn_height if girder.rail and patch.surface == "rail" else 0.0
    torque = patch.down * (patch.y - web.level) + patch.lateral * (rail + flange_under(girder, patch) / 2)
    if not torque or not _twists_the_flange_over(girder, patch, web):
        return 0.0
    factor = min(_bending_factor(girder, patch.x, web, patch.flange), 1 / patch.along)
    return np.asarray(torque * factor * np.exp(-2 * factor * np.maximum(np.abs(x - patch.x) - patch.along / 2, 0)))


def edge_loads(girder: Girder, nu: float, loads: Sequence[Load], x: Array) -> EdgeLoads:
    """Return what the patches among the `loads` put on the webs' edges, at each `x` in mm. `nu` is Poisson's ratio."""
    on_edges = EdgeLoads(*np.zeros((3, len(x), len(section_at(girder, 0).web_levels), len(EDGES))))
    for patch in (load for load in loads if isinstance(load, Pressure)):
        edge = EDGES.index(patch.flange)
        for side, level in enumerate(section_at(girder, patch.x).web_levels):
            web = loaded_web(girder, patch, level)
            length = loaded_length(girder, patch, web, nu)
            force = patch.down * share_on_web(girder, patch, level)
            under = np.abs(x - patch.x) <= length / 2
            on_edges.force[under, side, edge] += force * min(1, girder.section.height / patch.along)
            on_edges.pull[under, side, edge] += (1 if edge else -1) * force / length
            on_edges.moment[:, side, edge] += _web_moment(girder, patch, web, x)
    return on_edges


def hoist_stresses(girder: Girder, loads: Sequence[Load], x: Array) -> Array:
    """Return the local stresses in MPa that wheels cause in an I section's bottom flange (EN 1993-6, 5.8).

    The axes are x, the side of the web, the three points of `flange_stresses`, and along or across the flange.
    A wheel's stresses fade linearly to nothing at 1.5 flange widths from it.
    """
    stresses = np.zeros((len(x), 2, 3, 2))
    for patch in (load for load in loads if isinstance(load, Pressure) and load.flange == "bottom"):
        width = section_at(girder, patch.x).flange_width("bottom")
        if girder.section.is_open and patch.along < width:
            shape = np.clip(1 - np.abs(x - patch.x) / (_NEIGHBOURS_WITHIN * width), 0, 1)
            shape[np.abs(x - patch.x) <= patch.along / 2] = 1
            stresses[:, 1 if patch.y > 0 else 0] += np.multiply.outer(shape, flange_stresses(girder, patch))
    return stresses
