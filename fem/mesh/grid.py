"""How one mesh divides a skeleton's edges."""

from dataclasses import dataclass
from itertools import pairwise
from typing import NamedTuple

import numpy as np

from fem.mesh.skeleton import Skeleton
from girdermodel.arrays import Array

_FREE_OVER_STRUCTURED = 1.3  # elements in a transition, against its finer end's division all along it
_AROUND_AN_OPENING = 150  # elements on the first mesh


class Stretch(NamedTuple):
    """A length of the girder with one division of its section: the element boundaries in y and z."""

    start: float
    end: float
    y: Array
    z: Array


@dataclass(frozen=True)
class Grid:
    """The element boundaries of one mesh, in reference coordinates.

    Between two `stretches` lies a transition of free quadrilaterals. `scale` is the size of the elements over that of
    the first mesh.
    """

    skeleton: Skeleton
    x: Array
    stretches: tuple[Stretch, ...]
    scale: float = 1.0

    def lines(self, axis: int, x: float) -> Array:
        """Return the element boundaries along an axis, in the stretch that holds `x`."""
        stretch = next(stretch for stretch in self.stretches if x <= stretch.end)
        return (self.x, stretch.y, stretch.z)[axis]

    def _elements_in(self, stretch: Stretch) -> int:
        boxes = self.skeleton.boxes
        boxes = boxes[(boxes[:, 0, 1] >= stretch.start) & (boxes[:, 0, 0] <= stretch.end)]
        lines = self.x[(stretch.start <= self.x) & (self.x <= stretch.end)], stretch.y, stretch.z
        counts = [np.diff(np.abs(boxes[:, axis, :, None] - lines[axis]).argmin(axis=-1))[:, 0] for axis in range(3)]
        return int(np.maximum(counts, 1).prod(axis=0).sum())

    @property
    def elements(self) -> int:
        """The number of elements: exact for structured blocks, and an estimate for free ones."""
        count = sum(map(self._elements_in, self.stretches))
        for pair in pairwise(self.stretches):
            between = (stretch._replace(start=pair[0].end, end=pair[1].start) for stretch in pair)
            count += round(_FREE_OVER_STRUCTURED * max(map(self._elements_in, between)))
        return count + round(len(self.skeleton.windows) * _AROUND_AN_OPENING / self.scale**2)
