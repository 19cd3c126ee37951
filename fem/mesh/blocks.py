"""A skeleton cut at its key lines into blocks that share their faces, edges and corners."""

from collections.abc import Iterable, Iterator
from functools import lru_cache
from itertools import product
from typing import NamedTuple

import numpy as np

from fem.mesh.grid import Grid
from girdermodel.arrays import Array


class Block(NamedTuple):
    """A corner, edge, face or volume: from the cuts numbered `start`, one cut further along each of `axes`."""

    start: tuple[int, ...]
    axes: tuple[int, ...] = ()

    def side(self, axis: int, far: bool) -> "Block":
        """Return the block of one dimension less that bounds this one at its near or `far` end along an axis."""
        start = list(self.start)
        axes = list(self.axes)
        axes.remove(axis)
        if far:
            start[axis] += 1
        return Block(tuple(start), tuple(axes))

    @property
    def sides(self) -> tuple["Block", ...]:
        """The blocks that bound it: the near and the far one along each of its axes."""
        return _sides(self)

    @property
    def corners(self) -> tuple["Block", ...]:
        """Its corners in gmsh's order: round the first two axes, and for a volume again on its far side."""
        if len(self.axes) < 2:
            return self.sides
        near, far = (side.corners for side in self.sides[-2:])
        return near + (far if len(self.axes) == 3 else far[::-1])


@lru_cache(maxsize=2**16)
def _sides(block: Block) -> tuple[Block, ...]:
    """Return a block's sides. They are cached, since every mesh of a girder asks for the same ones many times."""
    return tuple(block.side(axis, far) for axis in block.axes for far in (False, True))


def _lengthwise_cuts(grid: Grid) -> Array:
    """Return the x at which the girder is cut into blocks: its key lines, and in a tapered solid beside each kink.

    A section cuts a sloped solid plate deeper than it is at its kink, and the plate gets there within one element.
    """
    skeleton = grid.skeleton
    lines = grid.x
    keys = skeleton.keys[0]
    if not skeleton.solid or not any(np.ptp(track, axis=0).any() for track in skeleton.tracks):
        return keys
    at_kinks = np.abs(skeleton.kinks[:, None] - lines).argmin(axis=1)
    return np.union1d(keys, lines[np.clip(at_kinks[:, None] + (-1, 1), 0, len(lines) - 1)])


class Blocks:
    """The blocks of one grid.

    `cuts` are the reference coordinates between blocks, along each axis. `owners` maps each of the largest blocks,
    which are a shell's faces or a solid's volumes, to the name of its plate.
    """

    def __init__(self, grid: Grid) -> None:
        self.grid = grid
        skeleton = grid.skeleton
        self.cuts = (_lengthwise_cuts(grid), *skeleton.keys[1:])
        self._real = [skeleton.real_keys(axis, self.cuts[0]).tolist() for axis in (1, 2)]
        self.owners = {
            block: owner
            for box, owner in zip(skeleton.boxes, skeleton.owners, strict=True)
            for block in self.filling(box)
        }

    def _cuts_of(self, box: Array) -> list[list[int]]:
        """Return the numbers of the cuts nearest to a box's two ends, along each axis."""
        return [np.abs(ends[:, None] - cuts).argmin(axis=1).tolist() for ends, cuts in zip(box, self.cuts, strict=True)]

    def filling(self, box: Array) -> Iterator[Block]:
        """Return the largest blocks that fill a box, given as [x, y, z][low, high] in reference coordinates."""
        spans = self._cuts_of(box)
        axes = tuple(axis for axis, (low, high) in enumerate(spans) if high > low)
        return (Block(start, axes) for start in product(*(range(low, max(high, low + 1)) for low, high in spans)))

    def within(self, box: Array, blocks: Iterable[Block]) -> list[Block]:
        """Return those of the `blocks` that lie inside a box or on its boundary."""
        spans = self._cuts_of(box)

        def fits(block: Block, axis: int) -> bool:
            low, high = spans[axis]
            start = block.start[axis]
            return low <= start and (start + 1 if axis in block.axes else start) <= high

        return [block for block in blocks if all(fits(block, axis) for axis in range(3))]

    def place(self, corner: Block) -> tuple[float, float, float]:
        """Return the real x, y and z of a corner, in mm."""
        i, j, k = corner.start
        return float(self.cuts[0][i]), self._real[0][i][j], self._real[1][i][k]

    def divisions(self, edge: Block) -> Array:
        """Return where element boundaries lie inside an edge, as shares of its length."""
        (axis,) = edge.axes
        low, high = self.cuts[axis][edge.start[axis] :][:2]
        lines = self.grid.lines(axis, self.cuts[0][edge.start[0]])
        return np.asarray((lines[(low < lines) & (lines < high)] - low) / (high - low))
