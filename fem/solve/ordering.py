"""The order in which nodes are eliminated, by nested dissection along planes of constant x, y or z.

Congruent parts of a mesh are cut alike, wherever they lie. METIS would not do that, and gives a tenth more fill.
"""

from collections.abc import Iterable
from typing import NamedTuple

import numpy as np

from fem.solve.stiffness import Stiffness
from girdermodel.arrays import Array

_LEAF = 20  # nodes in a domain that is cut no further
_MOST_PLANES_ACROSS = 256  # a taper gives nearly every cell a y or z of its own
_SAME_PLANE = 1e-9  # of the model's size
_DIAPHRAGM_BONUS = 2.0  # a cut at a diaphragm may be this much worse, as it leaves equal bays equal


class _Reach(NamedTuple):
    """How far each node's cells reach along each axis, as the ranks of their first and last centres: (3, nodes).

    A node lies left of plane t if all its cells do (last <= t), and right of it if none does (first > t).
    """

    first: Array
    last: Array


def _planes(points: Array, cells: Array) -> tuple[_Reach, list[Array]]:
    """Rank the planes through the cells' centres. Return each node's reach, and by axis each plane's handicap."""
    extent = np.ptp(points, axis=0)
    centres = np.round(points[cells].mean(axis=1) / (_SAME_PLANE * extent.max()))
    first = np.full((3, len(points)), len(cells))
    last = np.zeros((3, len(points)), dtype=np.int64)
    handicaps = []
    for axis in range(3):
        planes, rank, counts = np.unique(centres[:, axis], return_inverse=True, return_counts=True)
        is_lengthwise = axis == extent.argmax()
        if not is_lengthwise and len(planes) > _MOST_PLANES_ACROSS:
            rank = rank * _MOST_PLANES_ACROSS // len(planes)
        is_a_diaphragm = is_lengthwise & (np.diff(counts, append=0) > 0)
        handicaps.append(np.where(is_a_diaphragm, 1 / _DIAPHRAGM_BONUS, 1.0))
        of_each_node = np.repeat(rank, cells.shape[1])
        np.minimum.at(first[axis], cells.ravel(), of_each_node)
        np.maximum.at(last[axis], cells.ravel(), of_each_node)
    return _Reach(first, last), handicaps


def _best_planes(domain: Array, sizes: Array, first: Array, last: Array, handicaps: Array) -> tuple[Array, Array]:
    """Along one axis, find each domain's plane that cuts fewest nodes for the most even halves, and its score.

    The nodes are sorted by domain. The planes of all domains stand in one row, so that one running sum counts them.
    """
    nodes_before = np.cumsum(sizes) - sizes
    lowest_plane = np.minimum.reduceat(first, nodes_before)
    plane_counts = np.maximum.reduceat(last, nodes_before) - lowest_plane + 1
    planes_before = np.cumsum(plane_counts) - plane_counts
    domain_of_plane = np.repeat(np.arange(len(sizes)), plane_counts)
    to_row = (planes_before - lowest_plane)[domain]

    def nodes_up_to_each_plane(rank: Array) -> Array:
        running = np.cumsum(np.bincount(rank + to_row, minlength=len(domain_of_plane)))
        return np.asarray(running - nodes_before[domain_of_plane])

    left = nodes_up_to_each_plane(last)
    left_or_cut = nodes_up_to_each_plane(first)
    cut = left_or_cut - left
    right = sizes[domain_of_plane] - left_or_cut
    plane = np.arange(len(domain_of_plane)) - (planes_before - lowest_plane)[domain_of_plane]
    score = np.where(left * right > 0, handicaps[plane] * (cut + 0.5) / np.maximum(left * right, 1), np.inf)
    best = np.lexsort((score, domain_of_plane))[planes_before]
    return plane[best], score[best]


def _sides(domain: Array, sizes: Array, reach: _Reach, handicaps: list[Array]) -> tuple[Array, Array, Array]:
    """Say for each node whether its domain is cut, and whether it then lies left or right of the cut."""
    of_each_axis = [_best_planes(domain, sizes, *along) for along in zip(*reach, handicaps, strict=True)]
    planes, scores = np.stack(of_each_axis, axis=1)
    axis = scores.argmin(axis=0)[domain]
    nodes = np.arange(len(domain))
    plane = planes[axis, domain]
    is_cut = np.isfinite(scores[axis, domain]) & (sizes[domain] > _LEAF)
    return is_cut, reach.last[axis, nodes] <= plane, reach.first[axis, nodes] > plane


class Dissection(NamedTuple):
    """The nodes in `order`. Each cut, and each domain that is not cut, runs from one of the `starts` to the next."""

    order: Array
    starts: Array

    def twice(self) -> "Dissection":
        """Return the dissection of two such meshes, with the second's nodes numbered after the first's."""
        count = len(self.order)
        return Dissection(np.append(self.order, self.order + count), np.append(self.starts, self.starts[1:] + count))


def dissection(points: Array, cells: Array, coupled: Iterable[Array] = ()) -> Dissection:
    """Order the nodes by nested dissection: in each domain the left half, then the right one, then the cut.

    No cut parts the nodes of one group in `coupled`, as none parts those of a cell.
    """
    (first, last), handicaps = _planes(points, cells)
    for group in coupled:
        last[:, group] = np.maximum(last[:, group], first[:, group].max(axis=1, keepdims=True))
    domain_start = np.zeros(len(points), dtype=np.int64)
    active = np.arange(len(points))
    while len(active):
        is_first = np.diff(domain_start[active], prepend=-1) > 0
        domain = np.cumsum(is_first) - 1
        reach = _Reach(first[:, active], last[:, active])
        is_cut, left, right = _sides(domain, np.bincount(domain), reach, handicaps)
        lefts, rights = (np.bincount(domain, side).astype(np.int64)[domain] for side in (left, right))
        domain_start[active] += np.select([~is_cut | left, right], [0, lefts], lefts + rights)
        active = active[is_cut & (left | right)]
        active = active[np.argsort(domain_start[active], kind="stable")]
    # Within a cut by the domain beside it, and then by place, so that each domain touches a few runs of nodes.
    beside = domain_start.copy()
    np.minimum.at(beside, cells.ravel(), np.repeat(domain_start[cells].min(axis=1), cells.shape[1]))
    x, y, z = np.round(points / (_SAME_PLANE * np.ptp(points, axis=0).max())).T
    order = np.lexsort((x, z, y, beside, domain_start))
    return Dissection(order, np.flatnonzero(np.diff(domain_start[order], prepend=-1, append=len(points))))


def order_for(points: Array, stiffness: Stiffness) -> Dissection:
    """Order the nodes of a stiffness's cells, keeping those of each spring together."""
    dofs = stiffness.springs.rows.shape[1] // len(points)
    return dissection(points, stiffness.nodes_of_cells(dofs), stiffness.springs.tied_nodes(dofs))
