"""Points on a girder, each with the plate that it belongs to."""

from typing import NamedTuple

from girdermodel.description.girder import Girder
from girdermodel.geometry.fittings import transverse_plates
from girdermodel.geometry.plates import section_at
from girdermodel.geometry.transverse import depth_in_opening, diaphragm_outline

DIAPHRAGM = "diaphragm"
ON_A_PLATE = 0.5  # mm that a probe may lie outside the material


class Spot(NamedTuple):
    """A point, and the plate it belongs to."""

    plate: str
    x: float
    y: float
    z: float


def spot_at(girder: Girder, x: float, y: float, z: float, *kinds: str) -> Spot:
    return Spot(section_at(girder, x).nearest(y, z, *kinds)[0].name, x, y, z)


def web_centres(girder: Girder, x: float) -> tuple[Spot, ...]:
    section = section_at(girder, x)
    return tuple(spot_at(girder, x, y, (section.top + section.bottom) / 2, "web") for y in section.web_levels)


def flange_centres(girder: Girder, x: float) -> tuple[Spot, ...]:
    section = section_at(girder, x)
    return tuple(spot_at(girder, x, 0.0, section.of_kind(kind)[0].level, kind) for kind in ("top", "bottom"))


def probe_spot(girder: Girder, x: float, y: float, z: float) -> Spot | None:
    """The probe's plate, with the point moved onto it if it is a hair outside; None if it is in the air."""
    if not 0 <= x <= girder.length:
        return None
    part, gap = section_at(girder, x).nearest(y, z)
    if gap <= ON_A_PLATE:
        rect = min(part.rects, key=lambda rect: rect.distance(y, z))
        return Spot(part.name, x, min(max(y, rect.y0), rect.y1), min(max(z, rect.z0), rect.z1))
    for diaphragm in transverse_plates(girder):
        near, far = diaphragm.faces(girder.length)
        inside = diaphragm_outline(girder, diaphragm, x).distance(y, z) == 0
        if near <= x <= far and inside and depth_in_opening(girder, diaphragm, y, z) <= 0:
            return Spot(DIAPHRAGM, x, y, z)
    return None
