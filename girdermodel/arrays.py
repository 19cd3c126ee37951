"""Array types and the one quadrature helper that every layer needs."""

from functools import cache
from typing import Any, TypeAlias

import numpy as np
from numpy.typing import ArrayLike, NDArray

Array: TypeAlias = NDArray[Any]
# One float, or an array with one value for each candidate of an optimiser.
Values: TypeAlias = Any
_unit_rule = cache(np.polynomial.legendre.leggauss)


def gauss_points(breaks: ArrayLike, order: int) -> tuple[Array, Array]:
    """Return the points and weights of a Gauss rule of `order` points on each interval between ascending `breaks`."""
    edges = np.asarray(breaks, dtype=float)
    unit_points, unit_weights = _unit_rule(order)
    half = np.diff(edges)[:, None] / 2
    return (edges[:-1, None] + half * (1 + unit_points)).ravel(), (half * unit_weights).ravel()
