"""Lévy's solution for one long plate, w = Σ W(y) sin kx, for many wave numbers k at once.

W'''' - 2k²W'' + k⁴W = q/D (Tepić et al. 2014, eq. 5). Units N and mm; thin plates. Decaying exponentials serve for
kb > 2, where hyperbolic functions would overflow, and power series below, where the exponentials cancel.
"""

from collections.abc import Sequence
from functools import cache
from math import factorial

import numpy as np

from girdermodel.arrays import Array

_SERIES_UP_TO = 2.0
_TERMS = 12
_DIED_OUT = 50.0  # ky from which exp(−ky) is lost in rounding. It is slow to compute where it underflows
_EVEN = 2 * np.arange(_TERMS)


@cache
def _coefficients(power: int) -> tuple[Array, Array]:
    """And the powers of y that they go with. A term that a derivative has removed has none."""
    exponents = 2 * np.arange(_TERMS) + power
    return np.array([(n + 1) / factorial(e) if e >= 0 else 0.0 for n, e in enumerate(exponents)]), exponents.clip(0)


def _series(power: int, k: Array, y: Array) -> Array:
    """ψp = Σ (n+1) k²ⁿ y^(2n+p)/(2n+p)!. Each is the derivative of the next; ψ4 answers a step of load."""
    coefficients, exponents = _coefficients(power)
    return np.asarray(k**_EVEN * coefficients @ y ** exponents[:, None])


def _homogeneous(k: Array, y: Array, order: int) -> Array:
    """The `order`-th derivative of four solutions on a plate of unit width: (k, y, 4). The `k` ascend."""
    found = np.empty((len(k), len(y), 4))
    slow = np.searchsorted(k, _SERIES_UP_TO, "right")
    found[:slow] = np.stack([_series(power - order, k[:slow, None], y) for power in range(4)], axis=-1)
    fast = k[slow:, None]
    for n, (distance, sign) in enumerate(((y, -1), (1 - y, 1))):
        s = np.minimum(fast * distance, _DIED_OUT)
        decay = (sign * fast) ** order * np.exp(-s)
        found[slow:, :, 2 * n], found[slow:, :, 2 * n + 1] = decay, decay * (s - order)
    return found


def _step_response(k: Array, distance: Array, order: int) -> Array:
    """The same for a unit load that starts at distance zero: (k, y)."""
    found = np.empty((len(k), len(distance)))
    slow = np.searchsorted(k, _SERIES_UP_TO, "right")
    found[:slow] = _series(4 - order, k[:slow, None], np.maximum(distance, 0))
    fast = k[slow:, None]
    s, side = np.minimum(fast * np.abs(distance), _DIED_OUT), np.where(distance < 0, -1.0, 1.0)
    fading = (s + (2 - order)) * np.exp(-s)
    found[slow:] = side * (2 - fading) if order == 0 else (-side) ** (order + 1) * fading
    found[slow:] *= fast ** (order - 4) / 4
    return found


class LevyPlate:
    """`strips` are (from, to, amplitude of pressure for each k). A free edge is 0 or 1; the others do not move.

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
        self.width, self._k = width, k * width
        self._strips = [(a / width, b / width, q * width**4 / rigidity) for a, b, q in strips]
        edges, squared = np.array([0.0, 1.0]), self._k[:, None] ** 2
        slopes = [self._parts(edges, order) for order in range(4)]
        rows = np.concatenate([slopes[0], slopes[1]], axis=1)
        wanted = np.zeros((len(k), 4, 3))
        wanted[:, 2, 0] = wanted[:, 3, 1] = width
        if free is not None:
            rows[:, free] = slopes[2][:, free] - nu * squared * slopes[0][:, free]
            rows[:, 2 + free] = slopes[3][:, free] - (2 - nu) * squared * slopes[1][:, free]
            wanted[:, 2 + free] = 0
        wanted[:, :, 2] = -rows[:, :, 4]
        self._shapes = np.concatenate(
            [np.linalg.solve(rows[:, :, :4], wanted), np.tile([0, 0, 1], (len(k), 1, 1))], axis=1
        )
        self.moments = rigidity / width**2 * np.array([[-1], [1]]) * (slopes[2] @ self._shapes)
        if free is not None:
            self.moments[:, free] = 0

    def _parts(self, y: Array, order: int) -> Array:
        loaded = np.zeros((len(self._k), len(y)))
        for a, b, amplitude in self._strips:
            loaded += amplitude[:, None] * (
                _step_response(self._k, y - a, order) - _step_response(self._k, y - b, order)
            )
        return np.concatenate([_homogeneous(self._k, y, order), loaded[..., None]], axis=-1)

    def deflection(self, turns: Array, y: Array, order: int = 0) -> Array:
        """A derivative of W at each y, once the edges have turned by `turns` (k, 2): (k, y)."""
        amounts = self._shapes @ np.column_stack([turns, np.ones(len(turns))])[..., None]
        return np.asarray((self._parts(y / self.width, order) @ amounts)[..., 0] / self.width**order)
