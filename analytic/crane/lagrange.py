"""The closed-form optimum of Savković et al. (2013) and the multicriterion paper. Units N, mm and MPa.

With e = t1/t2, s = h/t2, k = h/b and f = b1/b fixed, the area is A = 2h²(e/k + 1)/s (eq. 13). Each criterion asks for
an area that falls with h; the optimum is where the two curves meet. Thin plates, doubly symmetric sections.
"""

from collections.abc import Callable
from dataclasses import dataclass

import numpy as np
from scipy.optimize import brentq

from girdermodel.arrays import Values

_HEIGHTS = (50.0, 20000.0)


def modulus_factors(k: float, e: float, f: float) -> tuple[float, float]:
    """αx and αy of Wx = αx h A and Wy = αy b A: eqs. 18 and 19."""
    return (k + 3 * e) / (6 * (e + k)), (3 * k * f**2 + e) / (6 * (e + k))


def optimum_ratio(e: float, f: float, moment_ratio: float) -> float:
    """k = √(e αy/αx · Mv/Mh): eq. 27, and eq. 55 with Mh times f."""

    def residual(k: float) -> float:
        alpha_x, alpha_y = modulus_factors(k, e, f)
        return k**2 - e * alpha_y / alpha_x * moment_ratio

    return float(brentq(residual, 1e-3, 1e3))


@dataclass(frozen=True)
class Problem:
    """Moments without own weight; `weight` is c, the own weight's moment for a unit of area."""

    e: float
    s: float
    f: float
    vertical: float
    lateral: float
    weight: float
    lateral_factor: float

    def area(self, h: Values, k: float) -> Values:
        """Eq. 13."""
        return 2 * h**2 * (self.e / k + 1) / self.s

    def stress_area(self, h: Values, k: float, limit: float, lateral_share: float) -> Values:
        """Eq. 28, and eq. 56 with `lateral_share` = f. Infinite where the girder cannot carry itself."""
        alpha_x, alpha_y = modulus_factors(k, self.e, self.f)
        side = lateral_share * k / alpha_y
        spare = limit * h - self.weight * (1 / alpha_x + self.lateral_factor * side)
        return (self.vertical / alpha_x + self.lateral * side) / np.maximum(spare, 1e-9)

    def height(self, needed: Callable[[Values, float], Values], k: float) -> float:
        return float(brentq(lambda h: np.log(self.area(h, k) / needed(h, k)), *_HEIGHTS))


def jus_web_ratio(
    problem: Problem, weights: tuple[float, float, float], wheel: float, limit: float, alphas: tuple[float, float]
) -> float:
    """kp of the multicriterion paper, eqs. 47 and 48 or 51 and 52, with αx and αy held constant.

    `weights` are those on σv, f σh and σy; `wheel` is γ F1/(15.91 cm · γy); `limit` is 0.6 σkr1 or 4 σkr2.
    """
    on_vertical, on_lateral, on_wheel = weights[0] / alphas[0], weights[1] * problem.f / alphas[1], weights[2] * wheel

    def moments(h: float, k: float) -> tuple[float, float]:
        own = problem.weight * problem.area(h, k)
        return on_vertical * (problem.vertical + own), on_lateral * (problem.lateral + problem.lateral_factor * own)

    def needed(h: Values, k: float) -> Values:
        vertical, lateral = moments(h, k)
        return (vertical / h + lateral * k / h + on_wheel * h) / limit

    def stationarity(k: float) -> float:
        h = problem.height(needed, k)
        vertical, lateral = moments(h, k)
        return (vertical * problem.e - lateral * k**2) / h**2 - on_wheel * problem.e

    return float(brentq(stationarity, 0.05, 10))
