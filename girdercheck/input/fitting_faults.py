"""Openings, short diaphragms and rails that do not fit a girder's section."""

from collections.abc import Iterator

from girdermodel.description.fittings import Diaphragms
from girdermodel.description.girder import Girder
from girdermodel.errors import Fault
from girdermodel.geometry.fittings import Diaphragm, diaphragms_of
from girdermodel.geometry.plates import outline, section_at
from girdermodel.geometry.rails import rail_y
from girdermodel.geometry.transverse import diaphragm_outline, opening_outline

_LEAST_RIM = 10.0  # mm of diaphragm around an opening


def _diaphragm_faults(girder: Girder, given: Diaphragms, x: float, place: str) -> Iterator[Fault]:
    section = section_at(girder, x)
    path = ("girder", "diaphragms")
    if girder.section.is_open:
        for key in (key for key in ("opening", "short") if getattr(given, key)):
            yield Fault((*path, key), "is for a box section: remove it")
        return
    frame = diaphragm_outline(girder, Diaphragm(x, given.thickness), x)
    if given.opening:
        room = opening_outline(girder, given.opening, x).grown(_LEAST_RIM)
        touched = [plate.name for plate in section.plates if any(room.shared_area(rect) > 1e-6 for rect in plate.rects)]
        if touched or room.shared_area(frame) < room.area - 1e-6:
            other = touched[0] if touched else "the section"
            yield Fault((*path, "opening"), f"leaves under {_LEAST_RIM:g} mm to {other}{place}: make it smaller")
        if 0 < given.opening.radius < given.thickness:
            yield Fault((*path, "opening", "radius"), "is less than the plate's thickness: write 0, or enlarge it")
    if given.short:
        lowest = diaphragm_outline(girder, Diaphragm(x, given.thickness, depth=given.short.depth), x).z0
        if lowest < section.of_kind("bottom")[0].rects[0].z1 + _LEAST_RIM:
            yield Fault((*path, "short", "depth"), f"reaches the bottom flange{place}: reduce it")
        if len(diaphragms_of(girder)) < 2:
            yield Fault((*path, "short"), "stand between full diaphragms: give at least two of those")


def _rail_faults(girder: Girder, x: float, place: str) -> Iterator[Fault]:
    assert girder.rail is not None
    half = section_at(girder, x).flange_width("top") / 2
    if abs(rail_y(girder)) + girder.rail.foot / 2 > half + 1e-6:
        message = f"its foot of {girder.rail.foot:g} mm reaches off the top flange (y = ±{half:g} mm){place}"
        yield Fault(("girder", "rail"), f"{message}: move it, or widen the flange beyond the web")
    if outline(girder, x)[::2] != outline(girder, 0)[::2]:
        yield Fault(("girder", "taper"), "a rail needs a flat, straight flange: write 'align: top', and keep the width")


def fitting_faults(girder: Girder, x: float, place: str) -> Iterator[Fault]:
    """Yield each opening, short diaphragm or rail that does not fit the section at `x`, which `place` names."""
    if isinstance(girder.diaphragms, Diaphragms):
        yield from _diaphragm_faults(girder, girder.diaphragms, x, place)
    if girder.rail:
        yield from _rail_faults(girder, x, place)
