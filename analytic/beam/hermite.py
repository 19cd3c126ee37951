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
_LEAST_IN_A_STRETCH = 4  # elements, unless the stretch is shorter than one


def nodes_among(x: Array, breaks: Iterable[float], count: int) -> Array:
    """Choose about `count` of the points `x` as nodes, evenly spaced from each of the `breaks` to the next."""
    evenly_spaced = []
    for start, end in pairwise(sorted({x[0], x[-1], *breaks})):
        length = float(end - start)
        elements = max(round(count * length / x[-1]), _LEAST_IN_A_STRETCH if length > x[-1] / count else 1)
        evenly_spaced.append(np.linspace(start, end, elements + 1))
    nearest = np.abs(np.concatenate(evenly_spaced)[:, None] - x).argmin(axis=1)
    return np.asarray(x[np.unique(nearest)])


class LocalShapes(NamedTuple):
    """The `values` of the four shapes that are not zero at each point, and their `unknowns`. Both are (points, 4)."""

    unknowns: Array
    values: Array

    def in_full(self, count: int) -> Array:
        """Return the values of all `count` shapes, as (points, unknowns)."""
        values = np.zeros((len(self.values), count))
        np.put_along_axis(values, self.unknowns, self.values, axis=1)
        return values


def local_shapes(nodes: Array, x: Array, order: int) -> LocalShapes:
    """Return the shapes' derivatives of an `order` from 0 to 2, at the points `x`."""
    element = np.clip(np.searchsorted(nodes, x) - 1, 0, len(nodes) - 2)
    sizes = np.diff(nodes)
    of_unit_length = polynomial.polyval((x - nodes[element]) / sizes[element], _DERIVATIVES[order]).T
    scales = sizes[:, None] ** (np.array([0, 1, 0, 1]) - order)
    return LocalShapes(2 * element[:, None] + np.arange(4), of_unit_length * scales[element])


def shapes(nodes: Array, x: Array, order: int) -> Array:
    """Return `local_shapes` as a full table, (x, unknowns)."""
    return local_shapes(nodes, x, order).in_full(2 * len(nodes))


class Products:
    """The products of two sets of shapes at the same ascending points, ready to be summed with any weights."""

    def __init__(self, first: LocalShapes, second: LocalShapes, count: int) -> None:
        self._count = count
        self._element_starts = np.flatnonzero(np.diff(first.unknowns[:, 0], prepend=-1))
        unknowns = first.unknowns[self._element_starts]
        self._entries = (count * unknowns[:, :, None] + unknowns[:, None]).reshape(-1, 16).T.ravel()
        self._products = (first.values.T[:, None] * second.values.T).reshape(16, -1)

    def __call__(self, weight: Array) -> Array:
        """Return Σ weight × first × second over the points, as a matrix of all unknowns."""
        by_element = np.add.reduceat(weight * self._products, self._element_starts, axis=1)
        return np.bincount(self._entries, by_element.ravel(), self._count**2).reshape(self._count, self._count)


class Integrals:
    """Integrals of products of shapes along a beam with these `nodes`, by the midpoint rule between its points `x`.

    `of(i, j)(weight)` is ∫ weight × (i-th derivative) × (j-th derivative) dx, for a weight in each interval.
    `at_points(weight)` is the sum of weight × value × value, for a weight at each point.
    """

    def __init__(self, nodes: Array, x: Array) -> None:
        self.nodes = nodes
        self.count = 2 * len(nodes)
        self.middles = (x[1:] + x[:-1]) / 2
        self._steps = np.diff(x)
        self.shapes = [local_shapes(nodes, self.middles, order) for order in range(3)]
        self.values_at_points = local_shapes(nodes, x, 0)
        self.at_points = Products(self.values_at_points, self.values_at_points, self.count)
        self.of = cache(lambda first, second: self.between(self.shapes[first], self.shapes[second]))

    def between(self, first: LocalShapes, second: LocalShapes) -> Products:
        """Return ∫ weight × first × second dx as a function of the weight, for any two sets of shapes."""
        return Products(first._replace(values=first.values * self._steps[:, None]), second, self.count)
