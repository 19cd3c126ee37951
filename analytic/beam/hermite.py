"""Cubic Hermite shapes along a beam, for Ritz solutions. Unknown 2n is the value at node n, and 2n + 1 its slope."""

from collections.abc import Iterable
from functools import cache
from itertools import pairwise
from typing import NamedTuple

import numpy as np
from numpy.polynomial import polynomial

from girdermodel.arrays import Array

# The coefficients of 1, s, s² and s³ in the four shapes of an element of unit length.
_HERMITE = np.array([[1, 0, 0, 0], [0, 1, 0, 0], [-3, -2, 3, -1], [2, 1, -2, 1]])
_DERIVATIVES = [polynomial.polyder(_HERMITE, order) for order in range(3)]
_LEAST_IN_A_STRETCH = 4


def nodes_among(x: Array, breaks: Iterable[float], count: int) -> Array:
    """About `count` of the points `x`, evenly spaced from each of the `breaks` to the next."""
    ends = sorted({x[0], x[-1], *breaks})
    counts = [
        max(round(count * length / x[-1]), _LEAST_IN_A_STRETCH if length > x[-1] / count else 1)
        for length in np.diff(ends).tolist()
    ]
    wanted = np.concatenate([np.linspace(a, b, n + 1) for (a, b), n in zip(pairwise(ends), counts, strict=True)])
    return np.asarray(x[np.unique(np.abs(wanted[:, None] - x).argmin(axis=1))])


class LocalShapes(NamedTuple):
    """(points, 4): the unknowns of each point's element, and the values of their shapes. All others are zero there."""

    unknowns: Array
    values: Array

    def in_full(self, count: int) -> Array:
        """As (points, so many unknowns)."""
        found = np.zeros((len(self.values), count))
        np.put_along_axis(found, self.unknowns, self.values, axis=1)
        return found


def local_shapes(nodes: Array, x: Array, order: int) -> LocalShapes:
    """Their derivatives of that order."""
    element = np.clip(np.searchsorted(nodes, x) - 1, 0, len(nodes) - 2)
    sizes = np.diff(nodes)
    of_unit_length = polynomial.polyval((x - nodes[element]) / sizes[element], _DERIVATIVES[order]).T
    scales = sizes[:, None] ** (np.array([0, 1, 0, 1]) - order)
    return LocalShapes(2 * element[:, None] + np.arange(4), of_unit_length * scales[element])


def shapes(nodes: Array, x: Array, order: int) -> Array:
    """The same as (x, unknowns)."""
    return local_shapes(nodes, x, order).in_full(2 * len(nodes))


class Products:
    """Sums of weight × first × second over some points, as a matrix of so many unknowns."""

    def __init__(self, first: LocalShapes, second: LocalShapes, count: int) -> None:
        self._count, self._firsts = count, np.flatnonzero(np.diff(first.unknowns[:, 0], prepend=-1))
        unknowns = first.unknowns[self._firsts]  # of each run of points in one element
        self._entries = (count * unknowns[:, :, None] + unknowns[:, None]).reshape(-1, 16).T.ravel()
        self._products = (first.values.T[:, None] * second.values.T).reshape(16, -1)

    def __call__(self, weight: Array) -> Array:
        by_element = np.add.reduceat(weight * self._products, self._firsts, axis=1)
        return np.bincount(self._entries, by_element.ravel(), self._count**2).reshape(self._count, self._count)


class Integrals:
    """Along a beam with these `nodes`, by the midpoint rule between its points `x`."""

    def __init__(self, nodes: Array, x: Array) -> None:
        self.nodes, self.count = nodes, 2 * len(nodes)
        self.middles, self._steps = (x[1:] + x[:-1]) / 2, np.diff(x)
        self.shapes = [local_shapes(nodes, self.middles, order) for order in range(3)]
        self.values_at_points = local_shapes(nodes, x, 0)
        self.at_points = Products(self.values_at_points, self.values_at_points, self.count)
        self.of = cache(lambda first, second: self.between(self.shapes[first], self.shapes[second]))

    def between(self, first: LocalShapes, second: LocalShapes) -> Products:
        """∫ weight × first × second dx. `of` gives it for two orders of the shapes' derivatives."""
        return Products(first._replace(values=first.values * self._steps[:, None]), second, self.count)
