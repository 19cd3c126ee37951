"""Girders that cannot be built, refused by name."""

from collections.abc import Iterator
from itertools import combinations, pairwise

from girdercheck.input.fitting_faults import fitting_faults
from girdercheck.input.support_faults import support_faults
from girdermodel.description.girder import Girder
from girdermodel.description.section import Rolled
from girdermodel.errors import Fault
from girdermodel.geometry.cross_section import CrossSection
from girdermodel.geometry.fittings import stiffeners_of, transverse_plates
from girdermodel.geometry.plates import SAME_LINE, kinks, outline, section_at
from girdermodel.geometry.steps import ramps, with_thicknesses
from girdermodel.geometry.transverse import fitting_lines

_SECTION = ("girder", "section")
_CLEAR = 1.0  # mm of air between two plates
_CLEAR_OF_A_STEP = 10.0  # mm from a step's taper to an end, a support, a station or the next step
_THINNEST = 0.5  # mm
_MOST_DIAPHRAGMS = 400
_STEEPEST = 1.0  # 45°


def _section_faults(girder: Girder) -> Iterator[Fault]:
    section = girder.section
    if section.web_height < 2 * section.thickest_web:
        yield Fault((*_SECTION, "height"), "leaves no web between the flanges: raise it, or thin the plates")
    if girder.length < section.height / 2:
        yield Fault(("girder", "length"), "is less than half the height, and a bare number is in mm: check the unit")
    if section.is_open:
        if any(bar.flange for bar in stiffeners_of(girder)):
            yield Fault(("girder", "stiffeners"), "an I section takes them on its web only: give 'below_top'")
        for key in ("mid_plates", "web_spacing"):
            if getattr(section, key):
                yield Fault((*_SECTION, key), "an I section has one web: remove this key, or use 'shape: box'")
        if section.webs[0] != section.webs[1]:
            yield Fault((*_SECTION, "webs"), "an I section has one web: give one thickness")
    elif section.spacing + section.thickest_web > section.narrower_flange + 1e-9:
        most = section.narrower_flange - section.thickest_web
        yield Fault((*_SECTION, "web_spacing"), f"puts a web outside the flanges: the most is {most:g} mm")
    elif section.spacing < 2 * section.thickest_web:
        yield Fault((*_SECTION, "webs"), "leave no room between them: widen the section, or thin them")


def _taper_faults(girder: Girder) -> Iterator[Fault]:
    stations = girder.taper.stations if girder.taper else ()
    for index, station in enumerate(stations):
        path = ("girder", "taper", "stations", index, "x")
        if not 0 <= station.x <= girder.length:
            yield Fault(path, f"is off the girder (0 to {girder.length:g} mm): move it")
        elif index and station.x < stations[index - 1].x + 20:
            yield Fault(path, "must be at least 20 mm beyond the station before it; a bare number is in mm")
        elif index:
            previous = stations[index - 1]
            outlines = zip(outline(girder, previous.x), outline(girder, station.x), strict=True)
            top, bottom, width = (abs(after - before) for before, after in outlines)
            if max(top, bottom, width / 2) > _STEEPEST * (station.x - previous.x):
                yield Fault(path, "makes a plate steeper than 45°: lengthen the taper")


def _step_faults(girder: Girder) -> Iterator[Fault]:
    supports_and_stations = [
        *girder.held_at,
        *(station.x for station in (girder.taper.stations if girder.taper else ())),
    ]
    reached = 0.0
    before = girder.section
    for index, ramp in enumerate(ramps(girder)):
        path = ("girder", "steps", index)
        after = with_thicknesses(girder.section, ramp.thicknesses)
        where = f"its taper from x = {ramp.start:g} to {ramp.end:g}"
        if ramp.start < reached + _CLEAR_OF_A_STEP or ramp.end > girder.length - _CLEAR_OF_A_STEP:
            yield Fault((*path, "x"), f"{where} must lie within the girder, and beyond the step before it")
        elif after == before:
            yield Fault(path, "changes nothing: give another 'top_flange', 'bottom_flange' or 'webs'")
        elif min(ramp.thicknesses) < _THINNEST or (after.is_open and after.webs[0] != after.webs[1]):
            yield Fault(path, f"needs plates of at least {_THINNEST:g} mm, and one thickness for an I section's web")
        elif any(ramp.start - _CLEAR_OF_A_STEP < x < ramp.end + _CLEAR_OF_A_STEP for x in supports_and_stations):
            yield Fault((*path, "x"), f"{where} meets a support or a taper's station: move it")
        elif after.web_spacing and after.spacing + after.thickest_web > after.narrower_flange + 1e-9:
            yield Fault((*path, "webs"), "puts a web outside the flanges: reduce 'web_spacing'")
        reached = ramp.end
        before = after
    if girder.steps and isinstance(girder.section, Rolled):
        yield Fault(("girder", "steps"), "a rolled profile has one thickness: give the section as plates")


def _diaphragm_faults(girder: Girder) -> Iterator[Fault]:
    given = girder.diaphragms
    path = ("girder", "diaphragms")
    if given is not None and given != "auto":
        for x in given.at or ():
            if not 0 <= x <= girder.length:
                yield Fault((*path, "at"), f"{x:g} is off the girder (0 to {girder.length:g} mm): move it")
                return
            if 0 < min(x, girder.length - x) < 2 * given.thickness:
                yield Fault((*path, "at"), f"{x:g} mm is all but at the end: put it at the end, or check the unit")
                return
    plates = transverse_plates(girder)
    if len(plates) > _MOST_DIAPHRAGMS:
        yield Fault(path, f"makes {len(plates)} diaphragms, more than the limit of {_MOST_DIAPHRAGMS}: space them out")
    elif any(left.faces(girder.length)[1] + _CLEAR > right.faces(girder.length)[0] for left, right in pairwise(plates)):
        yield Fault(path, "two diaphragms touch: space them out")


def _key_of(kind: str) -> tuple[str, ...]:
    """Return the path of the key that describes an inner plate of this kind."""
    return ("girder", "stiffeners") if kind == "stiffener" else (*_SECTION, "mid_plates")


def _inner_plate_faults(section: CrossSection, floor: float, ceiling: float, place: str) -> Iterator[Fault]:
    """Yield each mid-plate or stiffener that leaves the section or touches another plate.

    `floor` and `ceiling` are the z of the flanges' inner faces. Only the first fault is reported, as the others may
    follow from it.
    """
    inner = section.of_kind("mid_plate", "stiffener")
    webs = section.of_kind("web")
    for plate in inner:
        low, high = plate.rects[0].z0, plate.rects[-1].z1
        stands_on_a_flange = not plate.horizontal and any(plate.overlap)
        touches = low < floor + _CLEAR, high > ceiling - _CLEAR
        if all(touches) if stands_on_a_flange else any(touches):
            yield Fault(_key_of(plate.kind), f"{plate.name} is not between the flanges{place}: move it")
        if plate.kind == "stiffener" and plate.horizontal and any(plate.overlap):
            near, far = sorted((abs(plate.start), abs(plate.end)))
            crosses = len(section.web_levels) == 2 and (plate.start * plate.end <= 0 or near < _CLEAR)
            if far > section.narrower_flange / 2 or crosses:
                yield Fault(_key_of(plate.kind), f"{plate.name} is too wide for the section{place}: narrow it")
        elif plate.kind == "stiffener":
            room = plate.rects[0].grown(_CLEAR)
            outside = len(section.web_levels) == 2 and max(-room.y0, room.y1) > section.web_levels[1]
            if outside or any(room.shared_area(web.rects[0]) for web in webs):
                yield Fault(_key_of(plate.kind), f"{plate.name} is not clear of the webs{place}: move it")
    for first, second in combinations(inner, 2):
        on_webs = all(plate.horizontal and any(plate.overlap) for plate in (first, second))
        facing_pair = first.kind == second.kind == "stiffener" and bool(first.overlap[0]) != bool(second.overlap[0])
        if on_webs:
            touch = not facing_pair and abs(first.level - second.level) < (first.depth + second.depth) / 2 + _CLEAR
        else:
            touch = not (second.kind == "stiffener" and second.member == first.name) and any(
                rect.grown(_CLEAR).shared_area(other) for rect in first.rects for other in second.rects
            )
        if touch:
            yield Fault(_key_of(second.kind), f"{second.name} touches {first.name}{place}: move one")


def _fit_faults(girder: Girder, section: CrossSection, place: str) -> Iterator[Fault]:
    """Yield what does not fit into one cross-section: the webs, the inner plates or the laminate."""
    floor = section.of_kind("bottom")[0].rects[0].z1
    ceiling = section.of_kind("top")[0].rects[0].z0
    webs = section.web_levels
    thickest = girder.section.thickest_web
    if (
        ceiling - floor < 2 * thickest
        or (len(webs) == 2 and webs[1] < thickest)
        or section.narrower_flange < 2 * thickest
    ):
        yield Fault(
            ("girder", "taper") if girder.taper else _SECTION, f"leaves no room for the webs{place}: enlarge it"
        )
        return
    if faults := list(_inner_plate_faults(section, floor, ceiling, place)):
        yield faults[0]
        return
    widest = section.flange_width("bottom")
    if section.layers and section.layers[0].width > widest + 1e-9:
        yield Fault(("girder", "cfrp", "width"), f"is wider than the flange{place}: the most is {widest:g} mm")


def _edge_order(girder: Girder, x: float) -> tuple[int, ...]:
    """Return how every two plate edges lie to each other at `x`, as -1, 0 or 1.

    One structured mesh needs that order to be the same all along the girder.
    """
    section = section_at(girder, x)
    ys, zs = fitting_lines(girder, x)
    ys += [y for part in section.parts for rect in part.rects for y in rect[:2]]
    zs += [z for part in section.parts for rect in part.rects for z in rect[2:]]
    ys += [plate.level for plate in section.steel if not plate.horizontal]
    return tuple(
        int(first > second + SAME_LINE) - int(second > first + SAME_LINE)
        for edges in (ys, zs)
        for first, second in combinations(edges, 2)
    )


def geometry_faults(girder: Girder) -> Iterator[Fault]:
    """Yield why a girder cannot be built or meshed. A later test runs only if those that it relies on find nothing."""
    if faults := [*_section_faults(girder), *_taper_faults(girder), *support_faults(girder)] or [*_step_faults(girder)]:
        yield from faults
        return
    yield from _diaphragm_faults(girder)
    for x in kinks(girder):
        place = f" at x = {x:g}" if girder.taper or girder.steps else ""
        if faults := list(_fit_faults(girder, section_at(girder, x), place)) or list(fitting_faults(girder, x, place)):
            yield from faults
            return
    if len({_edge_order(girder, x) for x in kinks(girder)}) > 1:
        yield Fault(
            ("girder", "taper" if girder.taper else "steps"),
            "makes the edge of a plate, stiffener, opening, rail or laminate meet another plate's line along the "
            "girder: move or resize that part",
        )
