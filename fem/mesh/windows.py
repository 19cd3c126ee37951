"""The part of a plate around an opening that is left to a free mesh."""

from collections.abc import Iterator
from dataclasses import replace

import numpy as np

from fem.mesh.skeleton import Skeleton, Window
from girdermodel.arrays import Array
from girdermodel.comparison.comparison import PlacedOpening
from girdermodel.description.girder import Girder
from girdermodel.errors import ComputeError
from girdermodel.geometry.fittings import diaphragms_of
from girdermodel.geometry.plates import SAME_LINE, section_at
from girdermodel.geometry.spots import DIAPHRAGM
from girdermodel.geometry.transverse import opening_outline

_MARGIN = 0.5  # plate widths before and after an opening


def rounded_openings(girder: Girder) -> Iterator[PlacedOpening]:
    """Yield the diaphragms' openings that have rounded corners. One with sharp corners needs no free mesh."""
    for diaphragm in diaphragms_of(girder):
        if (hole := diaphragm.opening) and hole.radius:
            z = sum(opening_outline(girder, hole, diaphragm.x)[2:]) / 2
            yield PlacedOpening(DIAPHRAGM, (diaphragm.x, 0.0, z), (hole.width, hole.height), hole.radius)


def _with_keys_beside(x_keys: Array, girder: Girder, x: float, half_length: float, plate_width: float) -> Array:
    """Return the key lines along the girder, with one more before and after an opening at `x` where none is near."""
    margin = _MARGIN * plate_width
    for end in x + np.array([-1, 1]) * (half_length + margin):
        if np.abs(x_keys - end).min() > margin / 2 and 0 < end < girder.length:
            x_keys = np.union1d(x_keys, end)
    return x_keys


def _box_around(skeleton: Skeleton, opening: PlacedOpening, half_sizes: Array, normal: int) -> Array:
    """Return a window as [x, y, z][low, high]: through its plate, and to the nearest key lines around the opening."""
    centre = np.array(opening.centre)
    ends = np.column_stack([skeleton.reference_point(centre + side * half_sizes) for side in (-1, 1)])
    plate_faces = skeleton.boxes[np.array(skeleton.owners) == opening.plate][:, normal]
    box = np.empty((3, 2))
    for axis, (keys, (low, high)) in enumerate(zip(skeleton.keys, ends, strict=True)):
        before, after = keys[keys < low - SAME_LINE], keys[keys > high + SAME_LINE]
        if axis == normal:
            box[axis] = plate_faces[np.abs(plate_faces.mean(axis=1) - low).argmin()]
        elif len(before) and len(after):
            box[axis] = before[-1], after[0]
        else:
            raise ComputeError(f"the opening in {opening.plate} at x = {centre[0]:g} reaches the plate's edge")
    return box


def with_window(skeleton: Skeleton, girder: Girder, opening: PlacedOpening) -> Skeleton:
    """Return the skeleton with a window around one more opening.

    Across the plate a window ends on the nearest key lines. Along the girder it gets its own, if none is near.
    """
    x = opening.centre[0]
    normal = 0
    if opening.plate != DIAPHRAGM:
        plate = section_at(girder, x).named(opening.plate)
        normal = 2 if plate.horizontal else 1
        x_keys = _with_keys_beside(skeleton.keys[0], girder, x, opening.size[0] / 2, plate.width)
        skeleton = replace(skeleton, keys=(x_keys, *skeleton.keys[1:]))
    half_sizes = np.insert(np.array(opening.size) / 2, normal, 0)
    box = _box_around(skeleton, opening, half_sizes, normal)
    if normal != 0 and ((box[0, 0] < skeleton.kinks) & (skeleton.kinks < box[0, 1])).any():
        raise ComputeError(f"the opening in {opening.plate} at x = {x:g} lies on a kink")
    return replace(skeleton, windows=(*skeleton.windows, Window(opening, box, normal)))
