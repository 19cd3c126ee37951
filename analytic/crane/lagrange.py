"""The closed-form optimum of Savković et al. (2013) and the multicriterion paper. Units N, mm and MPa.

Four ratios are fixed: e = t1/t2 of flange to web thickness, the web's slenderness s = h/t2, k = h/b of height to
width, and f = b1/b of the clear to the whole width. The area is then A = 2h²(e/k + 1)/s (eq. 13). Each criterion asks
for an area that falls with h; the optimum is where the two curves meet. For thin plates and doubly symmetric sections.
"""

from collections.abc import Callable
from dataclasses import dataclass

import numpy as np

from girdermodel.arrays import Values

_HEIGHTS = (50.0, 20000.0)  # between which a height is sought


def _root(function: Callable[[float], float], low: float, high: float) -> float:
    """Return where a function changes its sign between two bounds."""
    from scipy.optimize import brentq  # slow to import, and few runs need it

    return float(brentq(function, low, high))


def modulus_factors(k: float, e: float, f: float) -> tuple[float, float]:
    """Return αx and αy of the section moduli Wx = αx h A and Wy = αy b A: eqs. 18 and 19."""
    return (k + 3 * e) / (6 * (e + k)), (3 * k * f**2 + e) / (6 * (e + k))


def optimum_ratio(e: float, f: float, moment_ratio: float) -> float:
    """Return the best k = √(e αy/αx · Mv/Mh) for a `moment_ratio` Mv/Mh: eq. 27, and eq. 55 with Mh times f."""

    def residual(k: float) -> float:
        alpha_x, alpha_y = modulus_factors(k, e, f)
        return k**2 - e * alpha_y / alpha_x * moment_ratio

    return _root(residual, 1e-3, 1e3)


@dataclass(frozen=True)
class Problem:
    """The papers' sizing problem: the fixed ratios, and the moments that the section must carry."""

    e: float
    s: float
    f: float
    vertical: float  # N·mm, without own weight
    lateral: float  # likewise
    weight: float  # c, the own weight's moment for each mm² of area
    lateral_factor: float  # the share of own weight that acts laterally

    def area(self, h: Values, k: float) -> Values:
        """Return the area in mm² of the section that is h mm high: eq. 13."""
        return 2 * h**2 * (self.e / k + 1) / self.s

    def stress_area(self, h: Values, k: float, limit: float, lateral_share: float) -> Values:
        """Return the area in mm² that keeps the stress at a `limit` in MPa: eq. 28, or 56 with `lateral_share` = f.

        It grows without bound where the girder cannot carry itself.
        """
        alpha_x, alpha_y = modulus_factors(k, self.e, self.f)
        on_lateral = lateral_share * k / alpha_y
        beyond_own_weight = limit * h - self.weight * (1 / alpha_x + self.lateral_factor * on_lateral)
        return (self.vertical / alpha_x + self.lateral * on_lateral) / np.maximum(beyond_own_weight, 1e-9)

    def height(self, needed: Callable[[Values, float], Values], k: float) -> float:
        """Return the height in mm at which the section has just the area that a criterion `needed`(h, k) asks for."""
        return _root(lambda h: np.log(self.area(h, k) / needed(h, k)), *_HEIGHTS)


def jus_web_ratio(
    problem: Problem, weights: tuple[float, float, float], wheel: float, limit: float, alphas: tuple[float, float]
) -> float:
    """Return kp, the best k for web buckling after JUS: the multicriterion paper, eqs. 47 and 48, or 51 and 52.

    `weights` are those on σv, f σh and σy. `wheel` is γ F1/(15.91 cm · γy), and `limit` is 0.6 σkr1 or 4 σkr2.
    `alphas` are αx and αy, which are held constant.
    """
    alpha_x, alpha_y = alphas
    on_vertical = weights[0] / alpha_x
    on_lateral = weights[1] * problem.f / alpha_y
    on_wheel = weights[2] * wheel

    def weighted_moments(h: float, k: float) -> tuple[float, float]:
        by_own_weight = problem.weight * problem.area(h, k)
        vertical = problem.vertical + by_own_weight
        lateral = problem.lateral + problem.lateral_factor * by_own_weight
        return on_vertical * vertical, on_lateral * lateral

    def needed_area(h: Values, k: float) -> Values:
        vertical, lateral = weighted_moments(h, k)
        return (vertical / h + lateral * k / h + on_wheel * h) / limit

    def lagrange_condition(k: float) -> float:
        h = problem.height(needed_area, k)
        vertical, lateral = weighted_moments(h, k)
        return (vertical * problem.e - lateral * k**2) / h**2 - on_wheel * problem.e

    return _root(lagrange_condition, 0.05, 10)
