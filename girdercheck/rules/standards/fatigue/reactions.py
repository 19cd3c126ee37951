"""What a support's reaction presses through the welds above it. Linear in the loads. Units N, mm and MPa."""

from collections.abc import Iterator
from typing import NamedTuple

import numpy as np

from girdercheck.rules.standards.checks.patch_loading import stiffens
from girdercheck.rules.standards.forces import GirderStations, NominalResponse
from girdermodel.arrays import Array
from girdermodel.geometry.fittings import Diaphragm, diaphragms_of
from girdermodel.geometry.plates import section_at
from girdermodel.geometry.transverse import diaphragm_outline

_ACTING_WIDTH = 15.0  # times ε t, to either side (EN 1993-1-5, 9.1)


class SupportStress(NamedTuple):
    """The vertical `stress` in MPa at the foot of one `web` at a support, for each part of the loads.

    The `stiffener` beside it, if the support has one, has the same stress.
    """

    x: float
    web: str
    stiffener: Diaphragm | None
    stress: Array


def _bearing_area(stations: GirderStations, x: float, web: float, stiffener: Diaphragm | None) -> float:
    """Return the area in mm² that takes the reaction of one web, which is `web` mm thick.

    With a bearing stiffener it is that of the strut (EN 1993-1-5, 9.1). Without one it is the web over the support's
    length, spread at 45° through the flange.
    """
    girder = stations.girder
    if stiffener is None:
        flange = section_at(girder, x).of_kind("bottom")[0].thickness
        return web * (stations.support_length + min(flange, x) + min(flange, girder.length - x))
    reach = _ACTING_WIDTH * float(np.sqrt(235 / stations.material.strength(stiffener.thickness)))
    room = (max(length - stiffener.thickness / 2, 0) for length in (x, girder.length - x))
    along = stiffener.thickness + sum(min(length, reach * web) for length in room)
    beside = (
        diaphragm_outline(girder, stiffener, x).y1 - web / 2 - (stiffener.opening.width / 2 if stiffener.opening else 0)
    )
    outstands = (2 if girder.section.is_open else 1) * min(beside, reach * stiffener.thickness)
    return along * web + outstands * stiffener.thickness


def support_stresses(stations: GirderStations, response: NominalResponse) -> Iterator[SupportStress]:
    """Yield the stress at the foot of each web at each support. Pressure is negative.

    No plate is taken to be fitted, so the welds carry it all. A torque is a couple between the webs. Fixed ends and
    girders with end plates are left out.
    """
    girder = stations.girder
    for support, x in enumerate(girder.held_at):
        if x in girder.clamped_at or girder.end_plate:
            continue
        section = section_at(girder, x)
        forces = response.supports[:, support]
        stiffener = next((plate for plate in diaphragms_of(girder) if stiffens(plate, x)), None)
        for y in section.web_levels:
            web = [plate for plate in section.of_kind("web") if plate.level == y][-1]
            reaction = forces[:, 2] / len(section.web_levels) + (forces[:, 3] / (2 * y) if y else 0)
            yield SupportStress(
                x, web.name, stiffener, -reaction / _bearing_area(stations, x, web.thickness, stiffener)
            )
