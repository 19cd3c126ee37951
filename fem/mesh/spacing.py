"""Element boundaries along one axis, from the sizes wanted along it."""

import math
from dataclasses import dataclass, field
from itertools import pairwise
from typing import NamedTuple

import numpy as np

from girdermodel.arrays import Array

_SAMPLES, _FEWER_SAMPLES, _MANY_BREAKS = 2001, 401, 12  # of the wanted size, in each interval between breaks
RATIO = 1.5  # of element sizes from one mesh to the next
_ALWAYS_REFINED = 0.4  # an interval worth this much of an element gains one on every mesh, so none stands still
_ROUNDED_DOWN = 0.3  # of an element, which an interval may exceed its count by
_SLIVER = 0.35  # of the local element size


class Focus(NamedTuple):
    """A range that wants elements of some size.

    On the first mesh they are `size` mm long from `start` to `end`, and grow by `growth` times the distance beyond.
    """

    start: float
    end: float
    size: float
    growth: float = 0.8


@dataclass
class Spacing:
    """The sizes that are wanted along one axis, and the mesh lines that follow from them.

    `keys` are always mesh lines. `wishes` become mesh lines too, unless they would make slivers.

    gmsh makes a free mesh all of quadrilaterals by halving a coarser one, so its edges need pairs of elements: between
    each two keys in `paired` the count is even, and in `halved` the two of a pair are equal too.
    """

    keys: Array
    foci: list[Focus]
    wishes: list[float] = field(default_factory=list)
    paired: list[tuple[float, float]] = field(default_factory=list)
    halved: list[tuple[float, float]] = field(default_factory=list)

    def size(self, at: Array) -> Array:
        """Return the first mesh's element size in mm at some places: the least that any focus wants there."""
        start, end, size, growth = np.array(self.foci).T[:, :, None]
        return np.asarray((size + growth * np.maximum(np.maximum(start - at, at - end), 0)).min(axis=0))

    def _breaks(self) -> list[float]:
        """Return the keys, and the wishes that keep clear of them and of each other, ascending."""
        breaks = list(self.keys)
        for wish in dict.fromkeys(self.wishes):
            clear = min(abs(wish - other) for other in breaks) > _SLIVER * self.size(np.array([wish]))[0]
            if clear and self.keys[0] < wish < self.keys[-1]:
                breaks.append(wish)
        return sorted(breaks)

    def _worth(self, start: float, end: float, samples: int) -> tuple[Array, Array]:
        """Return places from `start` to `end`, and how many elements of the first mesh fit before each."""
        at = start + (end - start) * np.linspace(0, 1, samples)
        density = 1 / self.size(at)
        return at, np.append(0, np.cumsum(np.diff(at) * (density[1:] + density[:-1]) / 2))

    def _lines_between_keys(self, breaks: list[float], samples: int, level: int) -> Array:
        """Return the mesh lines after one key up to the next, which are the first and the last of the `breaks`."""
        low, high = breaks[0], breaks[-1]
        pieces = [self._worth(start, end, samples) for start, end in pairwise(breaks)]
        counts = [_count(worth[-1], level) for _, worth in pieces]
        if sum(counts) % 2 and _holds(self.paired + self.halved, low, high):
            coarseness = [worth[-1] / count for (_, worth), count in zip(pieces, counts, strict=True)]
            counts[int(np.argmax(coarseness))] += 1
        lines = np.concatenate(
            [
                np.append(np.interp(np.arange(1, count) / count * worth[-1], worth, at), end)
                for (at, worth), count, end in zip(pieces, counts, breaks[1:], strict=True)
            ]
        )
        if _holds(self.halved, low, high):
            lines[::2] = (np.append(low, lines[1:-1:2]) + lines[1::2]) / 2
        return lines

    def lines(self, level: int) -> Array:
        """Return the ascending element boundaries at a level of refinement, which is 0 for the first mesh."""
        breaks = self._breaks()
        samples = _SAMPLES if len(breaks) < _MANY_BREAKS else _FEWER_SAMPLES
        lines = [self.keys[:1]]
        for low, high in pairwise(self.keys):
            lines.append(self._lines_between_keys([at for at in breaks if low <= at <= high], samples, level))
        return np.concatenate(lines)


def _holds(ranges: list[tuple[float, float]], low: float, high: float) -> bool:
    """Return whether one of the ranges holds all of the interval from `low` to `high`."""
    return any(start <= low and high <= end for start, end in ranges)


def _count(worth: float, level: int) -> int:
    """Return the number of elements at a level, in an interval that is worth this many on the first mesh."""
    count = 0
    for step in range(level + 1):
        least = count + 1 if worth > _ALWAYS_REFINED else max(count, 1)
        count = max(math.ceil(worth * RATIO**step - _ROUNDED_DOWN), least)
    return count
