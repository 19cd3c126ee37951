"""Where along a girder its section is divided finely, so that a fine zone's lines end beside it."""

from collections.abc import Sequence
from itertools import pairwise
from typing import NamedTuple

from girdermodel.arrays import Array
from girdermodel.comparison.comparison import FineZone

# In section heights. Stresses are read within a third of one from a zone, and free elements stay well clear of that.
_CLEARANCE, _TRANSITION = 0.8, 0.6
_GAP = 0.25  # of a transition's length
# A shorter coarse stretch cannot save the elements that its transitions cost.
_LEAST_COARSE = 3.0


class ZonedLength(NamedTuple):
    """A stretch before it is divided, and the zones that shape its section."""

    start: float
    end: float
    zones: tuple[FineZone, ...]


def _free_lengths(start: float, end: float, keys: Array, length: float) -> list[tuple[float, float]]:
    """The lengths between `start` and `end` that hold a transition.

    They keep off the key lines, since gmsh shifts the nodes on a free face's edges, which a diaphragm could not follow.
    """
    bounds, gap = [start, *(float(key) for key in keys if start < key < end), end], _GAP * length
    return [(a + gap, b - gap) for a, b in pairwise(bounds) if b - a >= length + 2 * gap]


def zoned_lengths(zones: Sequence[FineZone], keys: Array, height: float) -> list[ZonedLength]:
    """Ascending, with a transition between each two. `keys` are the x that must be mesh lines."""
    first, last, length = float(keys[0]), float(keys[-1]), _TRANSITION * height
    reaches = sorted((zone.x[0] - _CLEARANCE * height, zone.x[1] + _CLEARANCE * height) for zone in zones)
    transitions, reached = list[tuple[float, float]](), first
    for start, end in [*reaches, (last, last)]:
        room = _free_lengths(reached, start, keys, length)
        if room:
            leaving, entering = (room[0][0], room[0][0] + length), (room[-1][1] - length, room[-1][1])
            coarse_from = first if reached == first else leaving[1]
            coarse_to = last if start == last else entering[0]
            if coarse_to - coarse_from >= _LEAST_COARSE * height:
                transitions += [
                    each for each, needed in ((leaving, reached > first), (entering, start < last)) if needed
                ]
        reached = max(reached, end)
    bounds = [first, *(x for transition in transitions for x in transition), last]
    return [
        ZonedLength(start, end, tuple(zone for zone in zones if zone.x[0] <= end and start <= zone.x[1]))
        for start, end in zip(bounds[::2], bounds[1::2], strict=True)
    ]
