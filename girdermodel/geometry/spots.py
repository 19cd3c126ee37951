"""Points on a girder, each with the plate that it belongs to."""

from typing import NamedTuple

from girdermodel.description.girder import Girder
from girdermodel.geometry.fittings import transverse_plates
from girdermodel.geometry.plates import section_at
from girdermodel.geometry.transverse import depth_in_opening, diaphragm_outline

DIAPHRAGM = "diaphragm"
ON_A_PLATE = 0.5  # mm that a probe may lie outside the material


class Spot(NamedTuple):
    """A point (x, y, z) in mm, and the name of the plate that it belongs to."""

    plate: str
    x: float
    y: float
    z: float


def spot_at(girder: Girder, x: float, y: float, z: float, *kinds: str) -> Spot:
    """Return a point as a spot on the nearest plate, of one of `kinds` if given."""
    return Spot(section_at(girder, x).nearest(y, z, *kinds)[0].name, x, y, z)


def web_centres(girder: Girder, x: float) -> tuple[Spot, ...]:
    """Return the spot at mid-height of each web, at `x`."""
    section = section_at(girder, x)
    return tuple(spot_at(girder, x, y, (section.top + section.bottom) / 2, "web") for y in section.web_levels)


def flange_centres(girder: Girder, x: float) -> tuple[Spot, ...]:
    """Return the spots at the middle of the top and of the bottom flange, at `x`."""
    section = section_at(girder, x)
    return tuple(spot_at(girder, x, 0.0, section.of_kind(kind)[0].level, kind) for kind in ("top", "bottom"))


def probe_spot(girder: Girder, x: float, y: float, z: float) -> Spot | None:
    """Return the spot of a probe, moved onto its plate if it lies just outside; None if it is on no plate."""
    if not 0 <= x <= girder.length:
        return None
    part, distance = section_at(girder, x).nearest(y, z)
    if distance <= ON_A_PLATE:
        rect = min(part.rects, key=lambda rect: rect.distance(y, z))
        return Spot(part.name, x, min(max(y, rect.y0), rect.y1), min(max(z, rect.z0), rect.z1))
    for diaphragm in transverse_plates(girder):
        near, far = diaphragm.faces(girder.length)
        inside = diaphragm_outline(girder, diaphragm, x).distance(y, z) == 0
        if near <= x <= far and inside and depth_in_opening(girder, diaphragm, y, z) <= 0:
            return Spot(DIAPHRAGM, x, y, z)
    return None
