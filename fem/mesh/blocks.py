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
        start, axes = list(self.start), list(self.axes)
        axes.remove(axis)
        if far:
            start[axis] += 1
        return Block(tuple(start), tuple(axes))

    @property
    def sides(self) -> tuple["Block", ...]:
        return _sides(self)

    @property
    def corners(self) -> tuple["Block", ...]:
        """In gmsh's order: round the first two axes, and for a volume once more on the far side of the third."""
        if len(self.axes) < 2:
            return self.sides
        near, far = (side.corners for side in self.sides[-2:])
        return near + (far if len(self.axes) == 3 else far[::-1])


@lru_cache(maxsize=2**16)
def _sides(block: Block) -> tuple[Block, ...]:
    """Every mesh of a girder has the same blocks, and asks for their sides many times."""
    return tuple(block.side(axis, far) for axis in block.axes for far in (False, True))


def _lengthwise_cuts(grid: Grid) -> Array:
    """A sloped solid plate is cut deeper by a section than it is at its kink, and gets there within one element."""
    skeleton, lines = grid.skeleton, grid.x
    keys = skeleton.keys[0]
    if not skeleton.solid or not any(np.ptp(track, axis=0).any() for track in skeleton.tracks):
        return keys
    at_kinks = np.abs(skeleton.kinks[:, None] - lines).argmin(axis=1)
    return np.union1d(keys, lines[np.clip(at_kinks[:, None] + (-1, 1), 0, len(lines) - 1)])


class Blocks:
    """`cuts` are reference coordinates along each axis. `owners` holds the largest blocks, with their parts."""

    def __init__(self, grid: Grid) -> None:
        self.grid, skeleton = grid, grid.skeleton
        self.cuts = (_lengthwise_cuts(grid), *skeleton.keys[1:])
        self._real = [skeleton.real_keys(axis, self.cuts[0]).tolist() for axis in (1, 2)]
        self.owners = {
            block: owner
            for box, owner in zip(skeleton.boxes, skeleton.owners, strict=True)
            for block in self.filling(box)
        }

    def _cuts_of(self, box: Array) -> list[list[int]]:
        return [np.abs(ends[:, None] - cuts).argmin(axis=1).tolist() for ends, cuts in zip(box, self.cuts, strict=True)]

    def filling(self, box: Array) -> Iterator[Block]:
        spans = self._cuts_of(box)
        axes = tuple(axis for axis, (low, high) in enumerate(spans) if high > low)
        return (Block(start, axes) for start in product(*(range(low, max(high, low + 1)) for low, high in spans)))

    def within(self, box: Array, blocks: Iterable[Block]) -> list[Block]:
        spans = self._cuts_of(box)

        def fits(block: Block, axis: int) -> bool:
            (low, high), start = spans[axis], block.start[axis]
            return low <= start and (start + 1 if axis in block.axes else start) <= high

        return [block for block in blocks if all(fits(block, axis) for axis in range(3))]

    def place(self, corner: Block) -> tuple[float, float, float]:
        """Its real x, y and z."""
        i, j, k = corner.start
        return float(self.cuts[0][i]), self._real[0][i][j], self._real[1][i][k]

    def divisions(self, edge: Block) -> Array:
        """Where element boundaries lie inside an edge, as shares of its length."""
        (axis,) = edge.axes
        low, high = self.cuts[axis][edge.start[axis] :][:2]
        lines = self.grid.lines(axis, self.cuts[0][edge.start[0]])
        return np.asarray((lines[(low < lines) & (lines < high)] - low) / (high - low))
