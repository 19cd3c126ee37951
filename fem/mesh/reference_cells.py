"""Reference elements on [0, 1]^d, from scikit-fem's bases and quadrature."""

from dataclasses import dataclass
from functools import cache
from typing import Any

import numpy as np
from skfem import ElementHexS2, ElementQuad2
from skfem.quadrature import get_quadrature_line

from girdermodel.arrays import Array


@cache
def line_rule(count: int) -> tuple[Array, Array]:
    """Return the ascending points and the weights of the Gauss rule with `count` points on [0, 1]."""
    points, weights = get_quadrature_line(2 * count - 1)
    order = np.argsort(points[0])
    return points[0][order], weights[order]


def tensor_points(*axes: Array) -> Array:
    """Return every combination of coordinates along some axes, the last running fastest: (points, d)."""
    return np.stack(np.meshgrid(*axes, indexing="ij"), axis=-1).reshape(-1, len(axes))


def lagrange(knots: Array, at: Array) -> Array:
    """Return the Lagrange polynomials of `knots` at some points: (points, knots)."""
    return np.asarray(np.vander(at, len(knots)) @ np.linalg.inv(np.vander(knots)))


def shares_of_part(low: Array, high: Array) -> Array:
    """Return the factors with which the 3-point rule integrates a quadratic over [low, high] alone: (parts, 3)."""
    points, weights = line_rule(3)
    length = (high - low)[:, None]
    shapes = lagrange(points, (low[:, None] + length * points).ravel()).reshape(-1, 3, 3)
    return np.asarray(weights @ shapes * length / weights)


def tensor_lagrange(knots: list[Array], at: Array) -> Array:
    """Return the weights that interpolate from `tensor_points(*knots)` to the points `at`."""
    weights = np.ones((len(at), 1))
    for axis, along in enumerate(knots):
        weights = (weights[:, :, None] * lagrange(along, at[:, axis])[:, None, :]).reshape(len(at), -1)
    return weights


@dataclass(frozen=True)
class Reference:
    """The reference cell of a scalar scikit-fem `element`."""

    element: Any

    @property
    def nodes(self) -> Array:
        """The reference coordinates of its nodes: (nodes, d)."""
        return np.asarray(self.element.doflocs)

    @property
    def dimension(self) -> int:
        """The number of its axes: 2 for a shell, and 3 for a solid."""
        return int(self.nodes.shape[1])

    def basis(self, at: Array) -> tuple[Array, Array]:
        """Return the shape functions (points, nodes) and their derivatives (points, d, nodes) at some points."""
        values, slopes = zip(*(self.element.lbasis(at.T, n) for n in range(len(self.nodes))), strict=True)
        return np.array(values).T, np.array(slopes).transpose(2, 1, 0)

    def rule(self, count: int) -> tuple[Array, Array]:
        """Return the points and the weights of the Gauss rule with `count` points along each axis."""
        points, weights = line_rule(count)
        return tensor_points(*[points] * self.dimension), tensor_points(*[weights] * self.dimension).prod(axis=1)

    def from_samples(self, at: Array) -> Array:
        """Return the weights that extrapolate to the points `at` from the 2-point rule.

        That is where a quadratic element's strains are most accurate.
        """
        return tensor_lagrange([line_rule(2)[0]] * self.dimension, at)


QUAD9 = Reference(ElementQuad2())
HEX20 = Reference(ElementHexS2())
