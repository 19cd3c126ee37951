"""Where along a girder its section is divided finely, so that a fine zone's lines end beside it."""

from collections.abc import Sequence
from itertools import pairwise
from typing import NamedTuple

from girdermodel.arrays import Array
from girdermodel.comparison.comparison import FineZone

# In section heights. Stresses are read within a third of one from a zone, and free elements stay well clear of that.
_CLEARANCE, _TRANSITION = 0.8, 0.6
_OFF_A_KEY_LINE = 0.25  # of a transition's length
# A shorter coarse stretch cannot save the elements that its transitions cost.
_LEAST_COARSE = 3.0


class ZonedLength(NamedTuple):
    """A stretch before it is divided, and the zones that shape its section."""

    start: float
    end: float
    zones: tuple[FineZone, ...]


def _room_for_transitions(start: float, end: float, keys: Array, length: float) -> list[tuple[float, float]]:
    """Return the ranges of x between `start` and `end` that can hold a transition of that `length`.

    They keep off the key lines, since gmsh shifts the nodes on a free face's edges, which a diaphragm could not follow.
    """
    bounds = [start, *(float(key) for key in keys if start < key < end), end]
    clearance = _OFF_A_KEY_LINE * length
    return [
        (low + clearance, high - clearance) for low, high in pairwise(bounds) if high - low >= length + 2 * clearance
    ]


def _transitions_between(start: float, end: float, keys: Array, height: float) -> list[tuple[float, float]]:
    """Return the transitions to a coarse section and back again, between two fine stretches, if that pays.

    At an end of the girder the section stays coarse, and needs none.
    """
    length = _TRANSITION * height
    room = _room_for_transitions(start, end, keys, length)
    if not room:
        return []
    to_coarse = [(room[0][0], room[0][0] + length)] if start > keys[0] else []
    to_fine = [(room[-1][1] - length, room[-1][1])] if end < keys[-1] else []
    coarse_from = start if start == keys[0] else room[0][0] + length
    coarse_to = end if end == keys[-1] else room[-1][1] - length
    return to_coarse + to_fine if coarse_to - coarse_from >= _LEAST_COARSE * height else []


def zoned_lengths(zones: Sequence[FineZone], keys: Array, height: float) -> list[ZonedLength]:
    """Split a girder into lengths with and without fine zones, ascending and with a transition between each two.

    `keys` are the x that must be mesh lines, and `height` is the section's, in mm.
    """
    first, last = float(keys[0]), float(keys[-1])
    fine_ranges = sorted((zone.x[0] - _CLEARANCE * height, zone.x[1] + _CLEARANCE * height) for zone in zones)
    transitions = []
    fine_until = first
    for start, end in [*fine_ranges, (last, last)]:
        transitions += _transitions_between(fine_until, start, keys, height)
        fine_until = max(fine_until, end)
    bounds = [first, *(x for transition in transitions for x in transition), last]
    return [
        ZonedLength(start, end, tuple(zone for zone in zones if zone.x[0] <= end and start <= zone.x[1]))
        for start, end in zip(bounds[::2], bounds[1::2], strict=True)
    ]
