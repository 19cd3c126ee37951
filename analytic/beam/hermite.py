"""Cubic Hermite shapes along a beam, for Ritz solutions. Unknown 2n is the value at node n, and 2n + 1 its slope."""

from collections.abc import Iterable
from itertools import pairwise

import numpy as np
from numpy.polynomial import polynomial

from boxgirder.arrays import Array

# The coefficients of 1, s, s² and s³ in the four shapes of an element of unit length.
_HERMITE = np.array([[1, 0, 0, 0], [0, 1, 0, 0], [-3, -2, 3, -1], [2, 1, -2, 1]])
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


def shapes(nodes: Array, x: Array, order: int) -> Array:
    """Their derivatives of that order: (x, unknowns)."""
    element = np.clip(np.searchsorted(nodes, x) - 1, 0, len(nodes) - 2)
    size = np.diff(nodes)[element, None]
    local = polynomial.polyval((x - nodes[element]) / size[:, 0], polynomial.polyder(_HERMITE, order)).T
    found = np.zeros((len(x), 2 * len(nodes)))
    np.put_along_axis(found, 2 * element[:, None] + np.arange(4), local * size ** (np.array([0, 1, 0, 1]) - order), 1)
    return found
