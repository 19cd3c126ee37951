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
    """Elements of the first mesh are `size` long from `start` to `end`, and grow by `growth` per length beyond."""

    start: float
    end: float
    size: float
    growth: float = 0.8


@dataclass
class Spacing:
    """One axis. `wishes` become mesh lines too, unless they would make slivers.

    gmsh makes a free mesh all of quadrilaterals by halving a coarser one, so its edges need pairs of elements: between
    each two keys in `paired` the count is even, and in `halved` the two of a pair are equal too.
    """

    keys: Array
    foci: list[Focus]
    wishes: list[float] = field(default_factory=list)
    paired: list[tuple[float, float]] = field(default_factory=list)
    halved: list[tuple[float, float]] = field(default_factory=list)

    def size(self, at: Array) -> Array:
        start, end, size, growth = np.array(self.foci).T[:, :, None]
        return np.asarray((size + growth * np.maximum(np.maximum(start - at, at - end), 0)).min(axis=0))

    def _breaks(self) -> list[float]:
        breaks = list(self.keys)
        for wish in dict.fromkeys(self.wishes):
            clear = min(abs(wish - other) for other in breaks) > _SLIVER * self.size(np.array([wish]))[0]
            if clear and self.keys[0] < wish < self.keys[-1]:
                breaks.append(wish)
        return sorted(breaks)

    def _worth(self, start: float, end: float, samples: int) -> tuple[Array, Array]:
        """Places, and how many elements of the first mesh fit before each."""
        at = start + (end - start) * np.linspace(0, 1, samples)
        density = 1 / self.size(at)
        return at, np.append(0, np.cumsum(np.diff(at) * (density[1:] + density[:-1]) / 2))

    def lines(self, level: int) -> Array:
        breaks, lines = self._breaks(), [self.keys[:1]]
        samples = _SAMPLES if len(breaks) < _MANY_BREAKS else _FEWER_SAMPLES
        for low, high in pairwise(self.keys):
            ends = [at for at in breaks if low <= at <= high]
            pieces = [self._worth(start, end, samples) for start, end in pairwise(ends)]
            counts = [_count(worth[-1], level) for _, worth in pieces]
            if sum(counts) % 2 and _holds(self.paired + self.halved, low, high):
                counts[int(np.argmax([worth[-1] / n for (_, worth), n in zip(pieces, counts, strict=True)]))] += 1
            found = np.concatenate(
                [
                    np.append(np.interp(np.arange(1, n) / n * worth[-1], worth, at), end)
                    for (at, worth), n, end in zip(pieces, counts, ends[1:], strict=True)
                ]
            )
            if _holds(self.halved, low, high):
                found[::2] = (np.append(low, found[1:-1:2]) + found[1::2]) / 2
            lines.append(found)
        return np.concatenate(lines)


def _holds(ranges: list[tuple[float, float]], low: float, high: float) -> bool:
    return any(start <= low and high <= end for start, end in ranges)


def _count(worth: float, level: int) -> int:
    """Of the elements in an interval that is worth this many on the first mesh."""
    count = 0
    for step in range(level + 1):
        least = count + 1 if worth > _ALWAYS_REFINED else max(count, 1)
        count = max(math.ceil(worth * RATIO**step - _ROUNDED_DOWN), least)
    return count
