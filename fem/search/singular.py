"""The points of a shell model at which stress has no limit, and how far from them it is read.

They are where a joint or a free edge meets a line across the girder: an end, a support, a diaphragm or a kink.
The sharp corners of an opening, a short diaphragm and a welded rail's foot are more of them.
"""

from collections.abc import Callable, Iterator, Sequence
from dataclasses import replace
from functools import partial
from itertools import pairwise
from typing import NamedTuple

import numpy as np

from girdermodel.arrays import Array
from girdermodel.description.girder import Girder
from girdermodel.geometry.cross_section import Rect
from girdermodel.geometry.fittings import Diaphragm, diaphragms_of, transverse_plates
from girdermodel.geometry.plates import kinks, outline, section_at
from girdermodel.geometry.rails import rail_y
from girdermodel.geometry.steps import ramps
from girdermodel.geometry.transverse import depth_in_opening, diaphragm_outline, opening_outline
from girdermodel.loading.loads import Pressure, loaded_level, on_the_flange
from girdermodel.verification.reactions import pad_width
from girdermodel.verification.verification import Verification

# The clearance is a share of the section's lesser side or of the bay, where a corner's peak has died down. Beside a
# narrow member it is that share of the member's depth, and beside a load it shrinks to a share of that load's size.
# It is never under some thicknesses of the plates that meet there.
_SHARE_OF_THE_SECTION = 1 / 4
_SHARE_OF_A_LOAD = 1 / 8
_LEAST_THICKNESSES = 2.0
_SAME_POINT = 1.0  # mm
_LEAST_KINK, _SLIGHT_KINK = 1e-4, 0.01  # changes of slope


class SingularPoints(NamedTuple):
    """The singular `points` (points, 3), and the `radii` around them in which no stress is read, in mm."""

    points: Array
    radii: Array


def _plate_ends(girder: Girder, x: float) -> Array:
    """Return (y, z) of both ends of each plate in the section at `x`: (2 × plates, 2)."""
    return np.array([plate.point(s) for plate in section_at(girder, x).plates for s in (plate.start, plate.end)])


def kinked_ends(girder: Girder) -> dict[float, Array]:
    """Return for the x of each inner kink whether each plate's start and end change direction there."""
    stations = kinks(girder)
    slopes = [
        (_plate_ends(girder, end) - _plate_ends(girder, start)) / (end - start) for start, end in pairwise(stations)
    ]
    return {
        x: np.abs(after - before).max(axis=1) > _LEAST_KINK
        for x, (before, after) in zip(stations[1:-1], pairwise(slopes), strict=True)
    }


def bare_kinks(girder: Girder) -> list[float]:
    """Return the x at which a flange changes its slope, with no diaphragm to take the force that this causes."""
    stations = kinks(girder)
    stiffened = {plate.x for plate in diaphragms_of(girder)}
    slopes = np.diff([outline(girder, x)[:2] for x in stations], axis=0) / np.diff(stations)[:, None]
    is_bent = np.abs(np.diff(slopes, axis=0)).max(axis=1, initial=0) > _SLIGHT_KINK
    return [x for x, bends in zip(stations[1:-1], is_bent, strict=True) if bends and x not in stiffened]


def _corners_at(girder: Girder, x: float, diaphragm: Diaphragm | None, kinked: Array | None) -> Array:
    """Return (y, z, thickest plate that meets there) of the singular points in one section."""
    ends = _plate_ends(girder, x)
    thicknesses = np.repeat([plate.thickness for plate in section_at(girder, x).plates], 2)
    meets = np.linalg.norm(ends[:, None] - ends, axis=2) < _SAME_POINT
    corners = np.column_stack([ends, (meets * thicknesses).max(axis=1)])
    is_held = x in girder.held_at and not girder.bearing
    is_singular = np.full(len(ends), x in (0, girder.length) or is_held) | (False if kinked is None else kinked)
    if girder.rail and girder.rail.fixing == "welded" and (diaphragm or is_singular.all()):
        flange = section_at(girder, x).of_kind("top")[0]
        foot = [(rail_y(girder) + side * girder.rail.foot / 2, flange.level, flange.thickness) for side in (-1, 0, 1)]
        corners = np.vstack([corners, foot])
        is_singular = np.append(is_singular, [True] * len(foot))
    if diaphragm is None:
        return np.asarray(corners[is_singular])
    frame = diaphragm_outline(girder, diaphragm, x)
    corners = corners[is_singular | [frame.distance(y, z) < _SAME_POINT for y, z, _ in corners]]
    corners = np.vstack([corners, np.reshape(_own_corners(girder, diaphragm, frame, ends), (-1, 3))])
    corners[:, 2] = np.maximum(corners[:, 2], diaphragm.thickness)
    return np.asarray(corners)


def _own_corners(girder: Girder, diaphragm: Diaphragm, frame: Rect, ends: Array) -> list[tuple[float, float, float]]:
    """Return (y, z, thickness of the plate there) of a transverse plate's corners that lie at no plate's end."""
    section = section_at(girder, diaphragm.x)
    if diaphragm.width:
        return [(y, z, 0) for y in frame[:2] for z in (ends[:, 1].min(), ends[:, 1].max())]
    if diaphragm.depth:
        return [(y, frame.z0, girder.section.thickest_web) for y in frame[:2]]
    if diaphragm.opening and not diaphragm.opening.radius:
        hole = opening_outline(girder, diaphragm.opening, diaphragm.x)
        return [(y, z, 0) for y in hole[:2] for z in hole[2:]]
    # An I section's stiffener ends within the wider flange.
    flanges = [section.of_kind(kind)[0] for kind in ("top", "bottom") if girder.section.is_open]
    return [(y, flange.level, flange.thickness) for flange in flanges for y in frame[:2]]


def _loaded_areas(verification: Verification) -> Iterator[tuple[Pressure, Callable[[float], float], float]]:
    """Yield each patch, line of wheels and pad, with the z of its face along x, and the size of what presses on it."""
    girder = verification.girder
    for patch in (on_the_flange(girder, patch) for patch in verification.fixed_patches):
        yield patch, partial(loaded_level, girder, patch.surface), max(patch.along, patch.across)
    for wheel in (on_the_flange(girder, wheel) for wheel in verification.sample_wheels):
        yield replace(wheel, along=girder.length), partial(loaded_level, girder, wheel.surface), wheel.along
    if girder.bearing:
        for x in girder.held_at:
            pad = Pressure(x, 0, girder.bearing.length, pad_width(girder, x), 0)
            yield pad, lambda at: outline(girder, at)[1], max(pad.along, pad.across)


def _room_left_by_loads(verification: Verification, points: Array) -> Array:
    """Return the largest radius around each point that does not hide what a load does to the plate under it."""
    room = np.full(len(points), np.inf)
    places, place_of = np.unique(points[:, 0], return_inverse=True)
    for area, level_at, size in _loaded_areas(verification):
        beside = np.maximum(np.abs(points[:, :2] - (area.x, area.y)) - (area.along / 2, area.across / 2), 0)
        below = points[:, 2] - np.array([level_at(x) for x in places])[place_of]
        distance = np.linalg.norm(np.column_stack([beside, below]), axis=1)
        room = np.minimum(room, np.maximum(distance, _SHARE_OF_A_LOAD * size))
    return room


def _room_left_by_narrow_members(girder: Girder, x: float, diaphragm: Diaphragm | None, corners: Array) -> Array:
    """Return the largest radius around each (y, z) of one section that does not hide a narrow member's bending.

    Those are the frame that an opening leaves, a short diaphragm, a flange's stiffener and a welded rail. Each bends
    most at the singular point itself, and in its free edge.
    """
    section = section_at(girder, x)
    y, z = corners.T
    members = []  # the depth of each, and the distances to its free edge
    if diaphragm and diaphragm.opening:
        hole = opening_outline(girder, diaphragm.opening, x)
        frame = diaphragm_outline(girder, diaphragm, x)
        members.append((np.abs(np.subtract(frame, hole)).min(), -depth_in_opening(girder, diaphragm, y, z)))
    if diaphragm and diaphragm.depth:
        members.append((diaphragm.depth, np.abs(z - diaphragm_outline(girder, diaphragm, x).z0)))
    for stem in (plate for plate in section.of_kind("stiffener") if not plate.horizontal and any(plate.overlap)):
        tip = stem.end if stem.overlap[0] else stem.start
        members.append((stem.width, np.hypot(y - stem.level, z - tip)))
    if section.rail:
        head = section.rail[-1]
        members.append((head.end - section.top, np.hypot(y - head.level, z - head.end)))
    rooms = [np.maximum(distances, _SHARE_OF_THE_SECTION * depth) for depth, distances in members]
    return np.asarray(np.min([np.full(len(corners), np.inf), *rooms], axis=0))


def _usual_radius(girder: Girder, x: float, lines: Sequence[float]) -> float:
    """Return the radius in mm on the line across the girder at `x`, where no load or narrow member makes it less."""
    # A step's short taper is one line, not two.
    start_of_taper = {ramp.end: ramp.start for ramp in ramps(girder)}
    other_lines = set(lines) - set(start_of_taper) - {x, start_of_taper.get(x)}
    to_next_line = min(abs(x - other) for other in other_lines)
    section = section_at(girder, x)
    top, bottom, _ = outline(girder, x)
    radius = _SHARE_OF_THE_SECTION * min(top - bottom, section.narrower_flange, to_next_line)
    if x in bare_kinks(girder):
        # The kinked flange's force turns there, and loads each of its plates along their whole width.
        return min(radius, _SHARE_OF_A_LOAD * max(plate.width for plate in section.of_kind("top", "bottom")))
    return radius


def singular_points(verification: Verification) -> SingularPoints:
    """Return all singular points of a girder's shell model, each with the radius at which stress is read."""
    girder = verification.girder
    diaphragms = {plate.x: plate for plate in transverse_plates(girder)}
    kinked = kinked_ends(girder)
    lines = sorted({*kinks(girder), *diaphragms, *girder.held_at})
    rows = []  # x, y, z, the thickest plate there, and the radius that the geometry allows
    for x in lines:
        usual = _usual_radius(girder, x, lines)
        corners = _corners_at(girder, x, diaphragms.get(x), kinked.get(x))
        rooms = _room_left_by_narrow_members(girder, x, diaphragms.get(x), corners[:, :2])
        rows += [(x, *corner, min(usual, room)) for corner, room in zip(corners, rooms, strict=True)]
    # Rounded points would give equal bays meshes that differ a little, and each would be condensed on its own.
    distinct = np.array(rows)[np.unique(np.round(rows, 6), axis=0, return_index=True)[1]]
    points, thickest, by_geometry = distinct[:, :3], distinct[:, 3], distinct[:, 4]
    radii = np.minimum(by_geometry, _room_left_by_loads(verification, points))
    return SingularPoints(points, np.maximum(radii, _LEAST_THICKNESSES * thickest))
