"""The closed-form optimum of Savković et al. (2013) and the multicriterion paper. Units N, mm and MPa.

With e = t1/t2, s = h/t2, k = h/b and f = b1/b fixed, the area is A = 2h²(e/k + 1)/s (eq. 13). Each criterion asks for
an area that falls with h; the optimum is where the two curves meet. Thin plates, doubly symmetric sections.
"""

from collections.abc import Callable
from dataclasses import dataclass

import numpy as np
from scipy.optimize import brentq

from girdercheck.rules.papers.actions import Actions
from girdercheck.rules.savkovic_2013.constants import SavkovicCrane
from girdercheck.rules.savkovic_2013.vibration import vibrating_mass
from girdermodel.arrays import Values
from girdermodel.comparison.analytic_result import ClosedForm, LoneOptimum
from girdermodel.units import GRAVITY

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

    @classmethod
    def of(cls, actions: Actions, crane: SavkovicCrane) -> "Problem":
        box = actions.box
        weight = crane.duty_factor * crane.attachments * box.material.rho * GRAVITY * actions.span**2 / 8
        moments = (
            actions.vertical_moment - weight * box.area,
            actions.lateral_moment - crane.lateral_factor * weight * box.area,
        )
        return cls(
            crane.thickness_ratio, crane.web_slenderness, box.gap / box.width, *moments, weight, crane.lateral_factor
        )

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


def closed_form(actions: Actions, crane: SavkovicCrane) -> ClosedForm:
    """The criteria with their own best ratios, and the section that meets them all at the ratio of eq. 27.

    The papers' ratios for deflection and damping (eqs. 37 and 97) are void. The stiffest section has k = 3e.
    """
    problem, box, limit = Problem.of(actions, crane), actions.box, actions.design_stress(actions.box.top_flange)
    e, f, ratio = problem.e, problem.f, sum(actions.loads.design) / sum(actions.loads.inertia)
    inertia = actions.deflection() * box.inertia / (crane.deflection_limit * actions.span)
    lateral_inertia = (
        actions.deflection(lateral=True) * box.lateral_inertia / (crane.horizontal_deflection_limit * actions.span)
    )
    own_mass = crane.reduced_mass * crane.attachments * box.material.rho * actions.span
    per_inertia = (
        48 * box.material.E / actions.span**3 * (crane.damping_time_limit * crane.log_decrement / (6 * np.pi)) ** 2
    )

    def radii(h: Values, k: float) -> tuple[Values, Values]:
        """I/A both ways: β²h² and β²b², where β² = α/2."""
        alpha_x, alpha_y = modulus_factors(k, e, f)
        return alpha_x / 2 * h**2, alpha_y / 2 * (h / k) ** 2

    def damping_area(h: Values, k: float) -> Values:
        """Eq. 38."""
        return (vibrating_mass(actions, crane) - own_mass * box.area) / np.maximum(
            per_inertia * radii(h, k)[0] - own_mass, 1e-15
        )

    strength_ratio = optimum_ratio(e, f, ratio)
    criteria: dict[str, tuple[float, Callable[[Values, float], Values]]] = {
        "strength": (strength_ratio, lambda h, k: problem.stress_area(h, k, limit, 1)),
        "flange buckling": (optimum_ratio(e, f, ratio / f), lambda h, k: problem.stress_area(h, k, limit, f)),
        "vertical deflection": (3 * e, lambda h, k: inertia / radii(h, k)[0]),
        "horizontal deflection": (strength_ratio, lambda h, k: lateral_inertia / radii(h, k)[1]),
        "damping time": (3 * e, damping_area),
    }
    heights = {name: problem.height(needed, strength_ratio) for name, (_, needed) in criteria.items()}
    governing = max(heights, key=lambda name: heights[name])
    along = np.linspace(0.5, 1.4, 46) * heights[governing]
    return ClosedForm(
        ratio=strength_ratio,
        web_height=heights[governing],
        area=problem.area(heights[governing], strength_ratio),
        governing=governing,
        heights=along.tolist(),
        areas=problem.area(along, strength_ratio).tolist(),
        criteria={
            name: LoneOptimum(
                ratio=k,
                web_height=(h := problem.height(needed, k)),
                area=problem.area(h, k),
                areas=needed(along, strength_ratio).tolist(),
            )
            for name, (k, needed) in criteria.items()
        },
    )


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
