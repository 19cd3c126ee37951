"""Lévy's solution for one long plate, w = Σ W(y) sin kx, for many wave numbers k at once.

W'''' - 2k²W'' + k⁴W = q/D (Tepić et al. 2014, eq. 5). Units N and mm; for thin plates. Decaying exponentials serve for
kb > 2, where hyperbolic functions would overflow, and power series below, where the exponentials cancel.
The private functions are for a plate of unit width, and their wave numbers must ascend.
"""

from collections.abc import Sequence
from functools import cache
from math import factorial

import numpy as np

from girdermodel.arrays import Array

_SERIES_UP_TO = 2.0  # kb
_TERMS = 12
_DIED_OUT = 50.0  # ky from which exp(−ky) is lost in rounding. It is slow to compute where it underflows
_EVEN_POWERS = 2 * np.arange(_TERMS)


@cache
def _series_terms(power: int) -> tuple[Array, Array]:
    """Return the coefficients of `_series`, and the powers of y. A term that a derivative has removed is zero."""
    exponents = 2 * np.arange(_TERMS) + power
    coefficients = [(n + 1) / factorial(exponent) if exponent >= 0 else 0.0 for n, exponent in enumerate(exponents)]
    return np.array(coefficients), exponents.clip(0)


def _series(power: int, k: Array, y: Array) -> Array:
    """Return ψp = Σ (n+1) k²ⁿ y^(2n+p)/(2n+p)!. Each is the derivative of the next, and ψ4 answers a step of load."""
    coefficients, exponents = _series_terms(power)
    return np.asarray(k**_EVEN_POWERS * coefficients @ y ** exponents[:, None])


def _homogeneous(k: Array, y: Array, order: int) -> Array:
    """Return the `order`-th derivative of the four solutions without load, as (k, y, 4)."""
    solutions = np.empty((len(k), len(y), 4))
    long_waves = np.searchsorted(k, _SERIES_UP_TO, "right")
    solutions[:long_waves] = np.stack([_series(power - order, k[:long_waves, None], y) for power in range(4)], axis=-1)
    k_short = k[long_waves:, None]
    for edge, (distance, sign) in enumerate(((y, -1), (1 - y, 1))):
        ky = np.minimum(k_short * distance, _DIED_OUT)
        decay = (sign * k_short) ** order * np.exp(-ky)
        solutions[long_waves:, :, 2 * edge] = decay
        solutions[long_waves:, :, 2 * edge + 1] = decay * (ky - order)
    return solutions


def _step_response(k: Array, distance: Array, order: int) -> Array:
    """Return the `order`-th derivative of a solution for a unit load that starts at distance zero, as (k, y)."""
    solution = np.empty((len(k), len(distance)))
    long_waves = np.searchsorted(k, _SERIES_UP_TO, "right")
    solution[:long_waves] = _series(4 - order, k[:long_waves, None], np.maximum(distance, 0))
    k_short = k[long_waves:, None]
    ky = np.minimum(k_short * np.abs(distance), _DIED_OUT)
    side = np.where(distance < 0, -1.0, 1.0)
    decay = (ky + (2 - order)) * np.exp(-ky)
    solution[long_waves:] = side * (2 - decay) if order == 0 else (-side) ** (order + 1) * decay
    solution[long_waves:] *= k_short ** (order - 4) / 4
    return solution


class LevyPlate:
    """A plate of this `width` and `rigidity` D, whose edges turn but do not move, unless one (0 or 1) is `free`.

    `strips` are its loads: (from y, to y, the pressure's amplitude for each k).
    `moments` is (k, 2, 3): the moments on the two edges for a unit turn of each, and with both held under the load.
    """

    def __init__(
        self,
        k: Array,
        width: float,
        rigidity: float,
        nu: float,
        strips: Sequence[tuple[float, float, Array]],
        free: int | None,
    ) -> None:
        self.width = width
        self._k = k * width
        self._strips = [(start / width, end / width, q * width**4 / rigidity) for start, end, q in strips]
        w, slope, curvature, third = (self._solutions(np.array([0.0, 1.0]), order) for order in range(4))

        # Four conditions, W and W' at both edges, for three cases: a unit turn of either edge, and the load.
        conditions = np.concatenate([w, slope], axis=1)
        prescribed = np.zeros((len(k), 4, 3))
        prescribed[:, 2, 0] = prescribed[:, 3, 1] = width
        if free is not None:  # no moment and no Kirchhoff shear instead
            k_squared = self._k[:, None] ** 2
            conditions[:, free] = curvature[:, free] - nu * k_squared * w[:, free]
            conditions[:, 2 + free] = third[:, free] - (2 - nu) * k_squared * slope[:, free]
            prescribed[:, 2 + free] = 0
        prescribed[:, :, 2] = -conditions[:, :, 4]
        of_homogeneous = np.linalg.solve(conditions[:, :, :4], prescribed)
        of_particular = np.tile([0, 0, 1], (len(k), 1, 1))
        self._constants = np.concatenate([of_homogeneous, of_particular], axis=1)

        self.moments = rigidity / width**2 * np.array([[-1], [1]]) * (curvature @ self._constants)
        if free is not None:
            self.moments[:, free] = 0

    def _solutions(self, y: Array, order: int) -> Array:
        """Return a derivative of the four homogeneous solutions and of the particular one, as (k, y, 5)."""
        particular = np.zeros((len(self._k), len(y)))
        for start, end, amplitude in self._strips:
            of_the_strip = _step_response(self._k, y - start, order) - _step_response(self._k, y - end, order)
            particular += amplitude[:, None] * of_the_strip
        return np.concatenate([_homogeneous(self._k, y, order), particular[..., None]], axis=-1)

    def deflection(self, turns: Array, y: Array, order: int = 0) -> Array:
        """Return W in mm, or a derivative of it, as (k, y), once the edges have turned by `turns` (k, 2)."""
        constants = self._constants @ np.column_stack([turns, np.ones(len(turns))])[..., None]
        return np.asarray((self._solutions(y / self.width, order) @ constants)[..., 0] / self.width**order)
