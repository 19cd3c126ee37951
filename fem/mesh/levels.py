"""The grid of a comparison's mesh at one level of refinement."""

from collections.abc import Sequence
from dataclasses import replace
from itertools import pairwise

import numpy as np

from fem.mesh.element_sizes import spacings
from fem.mesh.grid import Grid, Stretch
from fem.mesh.skeleton import Skeleton, skeleton_of
from fem.mesh.spacing import RATIO, Focus, Spacing
from fem.mesh.stretches import ZonedLength, zoned_lengths
from fem.mesh.windows import rounded_openings, with_window
from girdermodel.arrays import Array
from girdermodel.comparison.comparison import Comparison

_TYPICAL_LEVEL = 2
_ALONG_A_TRANSITION = 3  # elements on the first mesh
_BEYOND_A_TRANSITION = 10.0  # growth; structured elements may be long at once


def _lines_of_each_stretch(
    by_stretch: Sequence[Spacing], of_all: Spacing, least_width: float, level: int
) -> list[Array]:
    """Return each stretch's mesh lines along y or z.

    Between two stretches that divide a plate differently it is meshed freely, which needs its elements in pairs.
    A narrow plate has no room for free elements, and keeps the division `of_all` the zones throughout.
    """
    keys = of_all.keys
    finest = of_all.lines(level)
    counts = np.array([np.diff(np.searchsorted(spacing.lines(level), keys)) for spacing in by_stretch])
    differing = [ends for ends, spread in zip(pairwise(keys), np.ptp(counts, axis=0), strict=True) if spread]

    def in_a_narrow_plate(lines: Array) -> Array:
        return np.asarray(np.diff(keys)[np.searchsorted(keys[1:], lines)] < least_width)

    own = (replace(spacing, paired=differing).lines(level) for spacing in by_stretch)
    return [np.union1d(lines[~in_a_narrow_plate(lines)], finest[in_a_narrow_plate(finest)]) for lines in own]


def _grid(comparison: Comparison, skeleton: Skeleton, lengths: list[ZonedLength], level: int) -> Grid:
    """Divide the girder at one level. Each of the `lengths` has its own division of the cross-section."""
    x_keys = np.union1d(skeleton.keys[0], [length[:2] for length in lengths])
    skeleton = replace(skeleton, keys=(x_keys, *skeleton.keys[1:]))
    along, *across = spacings(comparison, skeleton)
    ys, zs = ([spacing.lines(level)] for spacing in across)
    if len(lengths) > 1:
        transitions = [(before.end, after.start) for before, after in pairwise(lengths)]
        size = min(end - start for start, end in transitions) / _ALONG_A_TRANSITION
        along.halved += transitions
        along.foci += [Focus(start, end, size, _BEYOND_A_TRANSITION) for start, end in transitions]
        own = [spacings(replace(comparison, local_zones=length.zones), skeleton)[1:] for length in lengths]
        ys, zs = (
            _lines_of_each_stretch(by_stretch, of_all, size, level)
            for *by_stretch, of_all in zip(*own, across, strict=True)
        )
    stretches = (Stretch(length.start, length.end, y, z) for length, y, z in zip(lengths, ys, zs, strict=True))
    return Grid(skeleton, along.lines(level), tuple(stretches), RATIO**-level)


def _lengths(comparison: Comparison, skeleton: Skeleton) -> list[ZonedLength]:
    """Cut the girder into lengths with fine zones of their own, if that saves elements.

    That is judged alike for every level, so that the meshes form one sequence. Solids and girders with openings stay
    whole: gmsh has no free hexahedra, and the edges of an opening's window need one division of the section.
    """
    whole = [ZonedLength(0.0, comparison.girder.length, comparison.local_zones)]
    if skeleton.solid or skeleton.windows or not comparison.local_zones:
        return whole
    zoned = zoned_lengths(comparison.local_zones, skeleton.keys[0], float(np.ptp(skeleton.keys[2])))
    if len(zoned) == 1:
        return whole
    return min(whole, zoned, key=lambda lengths: _grid(comparison, skeleton, lengths, _TYPICAL_LEVEL).elements)


def grid_of(comparison: Comparison, solid: bool, level: int) -> Grid:
    """Return the mesh lines of a comparison's shell or solid at one level of refinement, where 0 is the coarsest."""
    skeleton = skeleton_of(comparison.girder, solid)
    for opening in (*comparison.openings, *rounded_openings(comparison.girder)):
        skeleton = with_window(skeleton, comparison.girder, opening)
    return _grid(comparison, skeleton, _lengths(comparison, skeleton), level)
