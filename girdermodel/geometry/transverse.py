"""The shapes of diaphragms, and the lines that they and a rail add to a section."""

import math

import numpy as np

from girdermodel.arrays import Values
from girdermodel.description.fittings import Diaphragms, Opening
from girdermodel.description.girder import Girder
from girdermodel.geometry.cross_section import Rect
from girdermodel.geometry.fittings import Diaphragm
from girdermodel.geometry.plates import section_at
from girdermodel.geometry.rails import rail_seat, rail_y


def diaphragm_outline(girder: Girder, diaphragm: Diaphragm, x: float) -> Rect:
    """Return the rectangle that a diaphragm fills in the section at `x`, as far as the section's plates leave room."""
    section = section_at(girder, x)
    half = (diaphragm.width or 0) / 2 or section.web_levels[-1] or section.narrower_flange / 2
    lowest = section.top - girder.section.top_flange - diaphragm.depth if diaphragm.depth else section.bottom
    return Rect(-half, half, lowest, section.top)


def opening_outline(girder: Girder, opening: Opening, x: float) -> Rect:
    """Return the rectangle round a diaphragm's opening, in the section at `x`."""
    section = section_at(girder, x)
    middle = (section.top + section.bottom) / 2
    return Rect(-opening.width / 2, opening.width / 2, middle - opening.height / 2, middle + opening.height / 2)


def opening_area(opening: Opening | None) -> float:
    """Return the area of an opening with its rounded corners, in mm²; 0 for none."""
    return opening.width * opening.height - (4 - math.pi) * opening.radius**2 if opening else 0.0


def depth_in_opening(girder: Girder, diaphragm: Diaphragm, y: Values, z: Values) -> Values:
    """Return how far some points lie inside a diaphragm's opening, in mm; 0 or less on its material."""
    if (opening := diaphragm.opening) is None:
        return 0 * y
    middle = sum(opening_outline(girder, opening, diaphragm.x)[2:]) / 2
    across = np.abs(y) - opening.width / 2 + opening.radius
    up = np.abs(z - middle) - opening.height / 2 + opening.radius
    return opening.radius - np.hypot(np.maximum(across, 0), np.maximum(up, 0)) - np.minimum(np.maximum(across, up), 0)


def diaphragm_area(girder: Girder, diaphragm: Diaphragm) -> float:
    """Return the area in mm² of a diaphragm's own material, without the section's plates and its opening."""
    frame = diaphragm_outline(girder, diaphragm, diaphragm.x)
    taken = sum(rect.shared_area(frame) for plate in section_at(girder, diaphragm.x).plates for rect in plate.rects)
    return frame.area - taken - opening_area(diaphragm.opening)


def fitting_lines(girder: Girder, x: float) -> tuple[list[float], list[float]]:
    """Return the y and the z of the edges that fittings add to the section: openings, short diaphragms and a rail.

    They are given at any `x`, whether or not a diaphragm stands there.
    """
    ys: list[float] = []
    zs: list[float] = []
    given = girder.diaphragms
    if isinstance(given, Diaphragms) and given.opening and not given.opening.radius:
        hole = opening_outline(girder, given.opening, x)
        ys, zs = list(hole[:2]), list(hole[2:])
    if isinstance(given, Diaphragms) and given.short:
        zs.append(diaphragm_outline(girder, Diaphragm(x, 0, depth=given.short.depth), x).z0)
    if girder.rail:
        centre, width = (rail_y(girder), girder.rail.foot) if girder.rail.fixing == "welded" else rail_seat(girder)
        ys += [centre - width / 2, centre + width / 2]
    return ys, zs
