"""A girder as boxes between key lines, in reference coordinates that a taper then stretches.

A key line is a coordinate that every mesh must have, such as a plate's edge. Its reference y or z is the mean of its
real one over the girder's stations, so that a tapered girder is prismatic in reference coordinates. Lengths are in mm.
"""

from collections.abc import Mapping
from dataclasses import dataclass, replace
from itertools import compress
from typing import NamedTuple

import numpy as np

from girdermodel.arrays import Array
from girdermodel.comparison.comparison import PlacedOpening
from girdermodel.description.girder import Girder
from girdermodel.geometry.cross_section import Plate
from girdermodel.geometry.fittings import Diaphragm, transverse_plates
from girdermodel.geometry.plates import SAME_LINE, kinks, section_at
from girdermodel.geometry.spots import DIAPHRAGM
from girdermodel.geometry.transverse import diaphragm_outline, fitting_lines, opening_outline

_BESIDE_KINK = 1.0  # mm to either side, where a plate has its own sloped depth
Keys = tuple[Array, Array]
Rects = list[list[float]]


class Window(NamedTuple):
    """The box of a plate, from key line to key line, that is meshed freely around an opening."""

    opening: PlacedOpening
    box: Array
    normal: int


@dataclass(frozen=True)
class Skeleton:
    """The pieces of a girder, and the lines that each of its meshes must have.

    - `boxes` holds [x, y, z][low, high] for each piece; a shell's piece is flat. `owners` names each one's plate.
    - `keys` are the ascending reference coordinates that must be mesh lines, along x, y and z.
    - `tracks` are the real y and z of those keys at each of the `stations`, between which they are straight.
    - `supports` holds the boxes in which each support acts.
    """

    solid: bool
    boxes: Array
    owners: list[str]
    keys: tuple[Array, Array, Array]
    stations: Array
    tracks: tuple[Array, Array]
    kinks: Array
    supports: dict[str, Array]
    windows: tuple[Window, ...] = ()

    def real_keys(self, axis: int, x: Array) -> Array:
        """Return the real y (axis 1) or z (axis 2) of the key lines at each `x`: (len(x), keys)."""
        return np.column_stack([np.interp(x, self.stations, track) for track in self.tracks[axis - 1].T])

    def to_reference(self, axis: int, x: float, coordinate: float) -> float:
        """Return the reference coordinate of a real y (axis 1) or z (axis 2) in the section at `x`."""
        return float(np.interp(coordinate, self.real_keys(axis, np.array([x]))[0], self.keys[axis]))

    def reference_point(self, point: Array) -> Array:
        """Return the reference coordinates of a real point."""
        return np.array([point[0], *(self.to_reference(axis, point[0], point[axis]) for axis in (1, 2))])

    def real_point(self, point: Array) -> Array:
        """Return the real x, y and z of a point in reference coordinates."""
        across = (np.interp(point[axis], self.keys[axis], self.real_keys(axis, point[:1])[0]) for axis in (1, 2))
        return np.array([point[0], *across])


def _distinct(values: Array) -> Array:
    """Return the indices that sort the values, less those of values that repeat the one before."""
    order = np.argsort(values, kind="stable")
    return order[np.diff(values[order], prepend=-np.inf) > SAME_LINE]


def _outlines(part: Plate, solid: bool) -> list[tuple[float, ...]]:
    """Return (y0, y1, z0, z1) of a plate's pieces: its real material in a solid, and its mid-line in a shell."""
    if solid:
        return list(part.rects)
    line = (part.start, part.end)
    flat = (part.level, part.level)
    return [line + flat if part.horizontal else flat + line]


def _rectangles_filling(frame: Array, taken: Array, keys: Keys) -> Rects:
    """Return rectangles between the key lines that fill `frame`, around those already `taken`."""
    rectangles: Rects = []
    for z0, z1 in zip(keys[1][:-1], keys[1][1:], strict=True):
        for y0, y1 in zip(keys[0][:-1], keys[0][1:], strict=True):
            centre = np.array([y0 + y1, z0 + z1]) / 2
            is_in_the_frame, is_taken = [
                ((rects[..., 0::2] < centre) & (centre < rects[..., 1::2])).all(axis=-1).any()
                for rects in (frame, taken)
            ]
            if is_in_the_frame and not is_taken:
                if rectangles and rectangles[-1][1:] == [y0, z0, z1]:
                    rectangles[-1][1] = y1
                else:
                    rectangles.append([y0, y1, z0, z1])
    return rectangles


def _end_plate_edges(girder: Girder, stations: Array) -> Array:
    """Return the y of the two bolt rows at each station.

    Between the ends they follow the flange's edge, so as to cross no other line.
    """
    if girder.end_plate is None:
        return np.zeros((len(stations), 0))
    half = np.array([section_at(girder, x).width / 2 for x in stations])
    edge = half + np.interp(stations, stations[[0, -1]], girder.end_plate.bolt_gauge / 2 - half[[0, -1]])
    return np.column_stack([-edge, edge])


def _support_names(count: int) -> list[str]:
    inner = [f"support_{n}" for n in range(2, count)]
    return ["support_root"] if count == 1 else ["support_left", *inner, "support_right"]


def _supports(girder: Girder, y_keys: Array, z_keys: Array, underside: float) -> dict[str, Array]:
    """Return the boxes in which each support acts: a pad, two bolt rows, or else the whole section."""
    across = y_keys[[0, -1]]
    up = z_keys[[0, -1]]
    supports = {}
    for name, x in zip(_support_names(len(girder.held_at)), girder.held_at, strict=True):
        if girder.bearing:
            boxes = [[(x - girder.bearing.length / 2, x + girder.bearing.length / 2), across, (underside, underside)]]
        else:
            rows = [(y, y) for y in across] if girder.end_plate else [across]
            boxes = [[(x, x), row, up] for row in rows]
        supports[name] = np.array(boxes)
    return supports


def _lengthwise_keys(girder: Girder, boxes: Array) -> Array:
    """Return the x of every kink, transverse plate and support, or of a pad's two ends."""
    reaches = (-girder.bearing.length / 2, girder.bearing.length / 2) if girder.bearing else (0.0,)
    keys = np.concatenate([kinks(girder), boxes[:, :2].ravel(), np.add.outer(girder.held_at, reaches).ravel()])
    return np.append(keys[_distinct(keys)][:-1], girder.length)


def _filling(girder: Girder, diaphragm: Diaphragm, outlines: Mapping[str, Array], stations: Array, keys: Keys) -> Rects:
    """Return the rectangles of one kind of diaphragm. `outlines` are by kind of plate, with "taken" for all."""
    top, bottom, webs = (outlines[kind] for kind in ("top", "bottom", "web"))
    if diaphragm.width:
        left, right = keys[0][[0, -1]]
    elif girder.section.is_closed:
        left, right = webs[0, :2].mean(), webs[-1, :2].mean()
    else:
        right = min(top[:, 1].max(), bottom[:, 1].max())
        left = -right
    frame = np.array([left, right, bottom[:, 2].min(), top[:, 3].max()])
    holes = outlines["taken"]
    if diaphragm.depth:
        frame[2] = np.mean([diaphragm_outline(girder, diaphragm, x).z0 for x in stations])
    if diaphragm.opening and not diaphragm.opening.radius:
        holes = np.vstack([holes, np.mean([opening_outline(girder, diaphragm.opening, x) for x in stations], axis=0)])
    return _rectangles_filling(frame, holes, keys) if len(holes) else [frame.tolist()]


def _stations(girder: Girder, solid: bool) -> Array:
    """Return the x between which every line of the skeleton is straight."""
    beside = [-_BESIDE_KINK, 0, _BESIDE_KINK] if solid else [0]
    return np.unique(np.clip(np.add.outer(kinks(girder), beside), 0, girder.length))


def _tracks(girder: Girder, stations: Array, outlines: Array, is_meshed: Array) -> tuple[Array, Array]:
    """Return the y and the z of every key line as (stations, keys), from the `outlines` (stations, pieces, 4)."""
    fitted_ys, fitted_zs = map(np.array, zip(*(fitting_lines(girder, x) for x in stations), strict=True))
    ys = np.hstack([outlines[:, :, :2].reshape(len(stations), -1), _end_plate_edges(girder, stations), fitted_ys])
    zs = np.hstack([outlines[:, is_meshed, 2:].reshape(len(stations), -1), fitted_zs])
    return ys[:, _distinct(ys.mean(axis=0))], zs[:, _distinct(zs.mean(axis=0))]


def _diaphragm_boxes(girder: Girder, solid: bool, outlines: Mapping[str, Array], stations: Array, keys: Keys) -> Rects:
    """Return (x0, x1, y0, y1, z0, z1) of each piece of every transverse plate."""
    boxes = []
    filling = dict[Diaphragm, Rects]()
    for diaphragm in transverse_plates(girder):
        if (kind := replace(diaphragm, x=0.0)) not in filling:
            filling[kind] = _filling(girder, kind, outlines, stations, keys)
        faces = diaphragm.faces(girder.length) if solid else (diaphragm.x, diaphragm.x)
        boxes += [[*faces, *rect] for rect in filling[kind]]
    return boxes


def skeleton_of(girder: Girder, solid: bool) -> Skeleton:
    """Return the skeleton of a girder's solid model, or of its shell."""
    stations = _stations(girder, solid)
    sections = [section_at(girder, x) for x in stations]
    parts = [part for part in sections[0].parts for _ in _outlines(part, solid)]
    outlines = np.array([[piece for part in section.parts for piece in _outlines(part, solid)] for section in sections])
    # A shell carries the laminate as plies of the flange, so only its two edges become lines.
    is_meshed = np.array([solid or part in sections[0].steel for part in parts])
    tracks = _tracks(girder, stations, outlines, is_meshed)
    y_keys, z_keys = (track.mean(axis=0) for track in tracks)

    parts = list(compress(parts, is_meshed))
    mean = outlines.mean(axis=0)[is_meshed]
    by_kind = {kind: mean[[part.kind == kind for part in parts]] for kind in ("top", "bottom", "web")}
    by_kind["taken"] = mean if solid else mean[:0]
    boxes = [[0, girder.length, *outline] for outline in mean]
    boxes += _diaphragm_boxes(girder, solid, by_kind, stations, (y_keys, z_keys))
    owners = [part.name for part in parts] + [DIAPHRAGM] * (len(boxes) - len(parts))
    return Skeleton(
        solid,
        np.reshape(boxes, (-1, 3, 2)),
        owners,
        (_lengthwise_keys(girder, np.array(boxes)), y_keys, z_keys),
        stations,
        tracks,
        np.array(kinks(girder)),
        _supports(girder, y_keys, z_keys, by_kind["bottom"][:, 2].min()),
    )
