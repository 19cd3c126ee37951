"""The part of a plate around an opening that is left to a free mesh."""

from collections.abc import Iterator
from dataclasses import replace

import numpy as np

from fem.mesh.skeleton import Skeleton, Window
from girdermodel.comparison.comparison import PlacedOpening
from girdermodel.description.girder import Girder
from girdermodel.errors import ComputeError
from girdermodel.geometry.fittings import diaphragms_of
from girdermodel.geometry.plates import SAME_LINE, section_at
from girdermodel.geometry.spots import DIAPHRAGM
from girdermodel.geometry.transverse import opening_outline

_MARGIN = 0.5  # plate widths before and after an opening


def rounded_openings(girder: Girder) -> Iterator[PlacedOpening]:
    """Of the diaphragms. One with sharp corners needs no free mesh."""
    for diaphragm in diaphragms_of(girder):
        if (hole := diaphragm.opening) and hole.radius:
            z = sum(opening_outline(girder, hole, diaphragm.x)[2:]) / 2
            yield PlacedOpening(DIAPHRAGM, (diaphragm.x, 0.0, z), (hole.width, hole.height), hole.radius)


def with_window(skeleton: Skeleton, girder: Girder, opening: PlacedOpening) -> Skeleton:
    """Across the plate a window ends on the nearest key lines. Along the girder it gets its own, if none is near."""
    centre, keys, normal = np.array(opening.centre), list(skeleton.keys), 0
    half = np.array([0.0, *opening.size]) / 2
    if opening.plate != DIAPHRAGM:
        plate = section_at(girder, centre[0]).named(opening.plate)
        normal = 2 if plate.horizontal else 1
        half, margin = np.insert(half[1:], normal, 0), _MARGIN * plate.width
        for x in centre[0] + np.array([-1, 1]) * (half[0] + margin):
            if np.abs(keys[0] - x).min() > margin / 2 and 0 < x < girder.length:
                keys[0] = np.union1d(keys[0], x)
    ends = np.column_stack([skeleton.reference_point(centre + side * half) for side in (-1, 1)])
    own = skeleton.boxes[np.array(skeleton.owners) == opening.plate][:, normal]
    box = np.empty((3, 2))
    for axis, (low, high) in enumerate(ends):
        before, after = keys[axis][keys[axis] < low - SAME_LINE], keys[axis][keys[axis] > high + SAME_LINE]
        if axis == normal:
            box[axis] = own[np.abs(own.mean(axis=1) - low).argmin()]
        elif len(before) and len(after):
            box[axis] = before[-1], after[0]
        else:
            raise ComputeError(f"the opening in {opening.plate} at x = {centre[0]:g} reaches the plate's edge")
    if ((box[0, 0] < skeleton.kinks) & (skeleton.kinks < box[0, 1])).any() and normal:
        raise ComputeError(f"the opening in {opening.plate} at x = {centre[0]:g} lies on a kink")
    return replace(
        skeleton, keys=(keys[0], keys[1], keys[2]), windows=(*skeleton.windows, Window(opening, box, normal))
    )
