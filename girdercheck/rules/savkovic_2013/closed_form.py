"""The closed-form optimum of Savković et al. (2013) for one crane. Units N, mm and MPa."""

from collections.abc import Callable

import numpy as np

from analytic.crane.lagrange import Problem, modulus_factors, optimum_ratio
from girdercheck.rules.papers.actions import Actions
from girdercheck.rules.savkovic_2013.constants import SavkovicConstants
from girdercheck.rules.savkovic_2013.vibration import vibrating_mass
from girdermodel.arrays import Values
from girdermodel.comparison.analytic_result import ClosedForm, LoneOptimum
from girdermodel.units import GRAVITY


def lagrange_problem(actions: Actions, constants: SavkovicConstants) -> Problem:
    """Set up the paper's problem from the moments on a section, with own weight taken out of them."""
    box = actions.box
    weight = constants.duty_factor * constants.attachments * box.material.rho * GRAVITY * actions.span**2 / 8
    return Problem(
        e=constants.thickness_ratio,
        s=constants.web_slenderness,
        f=box.gap / box.width,
        vertical=actions.vertical_moment - weight * box.area,
        lateral=actions.lateral_moment - constants.lateral_factor * weight * box.area,
        weight=weight,
        lateral_factor=constants.lateral_factor,
    )


def closed_form(actions: Actions, constants: SavkovicConstants) -> ClosedForm:
    """Return the section that meets every criterion at the ratio k = h/b of eq. 27, and each criterion's own best.

    Heights are in mm and areas in mm². e is the flanges' thickness over the webs', and f the clear width between the
    webs over the flange's. The papers' ratios for deflection and damping (eqs. 37 and 97) are void, so vertical
    deflection and damping take that of the stiffest section, k = 3e.
    """
    problem = lagrange_problem(actions, constants)
    box = actions.box
    limit = actions.design_stress(actions.box.top_flange)
    e = problem.e
    f = problem.f
    load_ratio = sum(actions.loads.design) / sum(actions.loads.inertia)
    needed_inertia = actions.deflection() * box.inertia / (constants.deflection_limit * actions.span)
    needed_lateral_inertia = (
        actions.deflection(lateral=True) * box.lateral_inertia / (constants.horizontal_deflection_limit * actions.span)
    )
    own_mass = constants.reduced_mass * constants.attachments * box.material.rho * actions.span
    per_inertia = (
        48
        * box.material.E
        / actions.span**3
        * (constants.damping_time_limit * constants.log_decrement / (6 * np.pi)) ** 2
    )

    def radii(h: Values, k: float) -> tuple[Values, Values]:
        """Return I/A about both axes in mm²: β²h² and β²b², where β² = α/2."""
        alpha_x, alpha_y = modulus_factors(k, e, f)
        return alpha_x / 2 * h**2, alpha_y / 2 * (h / k) ** 2

    def damping_area(h: Values, k: float) -> Values:
        """Return the area in mm² that the damping time needs at a web height `h`, by eq. 38."""
        return (vibrating_mass(actions, constants) - own_mass * box.area) / np.maximum(
            per_inertia * radii(h, k)[0] - own_mass, 1e-15
        )

    strength_ratio = optimum_ratio(e, f, load_ratio)
    criteria: dict[str, tuple[float, Callable[[Values, float], Values]]] = {
        "strength": (strength_ratio, lambda h, k: problem.stress_area(h, k, limit, 1)),
        "flange buckling": (optimum_ratio(e, f, load_ratio / f), lambda h, k: problem.stress_area(h, k, limit, f)),
        "vertical deflection": (3 * e, lambda h, k: needed_inertia / radii(h, k)[0]),
        "horizontal deflection": (strength_ratio, lambda h, k: needed_lateral_inertia / radii(h, k)[1]),
        "damping time": (3 * e, damping_area),
    }
    heights = {name: problem.height(needed, strength_ratio) for name, (_, needed) in criteria.items()}
    governing = max(heights, key=lambda name: heights[name])
    plotted_heights = np.linspace(0.5, 1.4, 46) * heights[governing]
    return ClosedForm(
        ratio=strength_ratio,
        web_height=heights[governing],
        area=problem.area(heights[governing], strength_ratio),
        governing=governing,
        heights=plotted_heights.tolist(),
        areas=problem.area(plotted_heights, strength_ratio).tolist(),
        criteria={
            name: LoneOptimum(
                ratio=k,
                web_height=(h := problem.height(needed, k)),
                area=problem.area(h, k),
                areas=needed(plotted_heights, strength_ratio).tolist(),
            )
            for name, (k, needed) in criteria.items()
        },
    )
