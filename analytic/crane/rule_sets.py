"""A crane's rule set by name, and what its formulas say about the quantities that FE computes."""

import numpy as np

from analytic.crane import kovacs, multicriterion, savkovic
from analytic.crane.actions import Actions
from analytic.crane.plate_buckling import buckling_coefficient, shear_coefficient
from analytic.crane.rule import Rule
from analytic.crane.wheel_buckling import wheel_factor
from boxgirder.arrays import Values
from boxgirder.schema.crane import KovacsCrane

DRAFT = (
    "The rule sets are the papers', built on a 2010 draft of EN 13001-3-1. "
    "Passing them is not conformity with any standard."
)


def rules_of(actions: Actions) -> dict[str, Rule]:
    crane = actions.crane
    if isinstance(crane, KovacsCrane):
        return kovacs.rules(actions, crane)
    return (savkovic.rules if crane.rules == "savkovic-2013" else multicriterion.rules)(actions, crane)


def not_checked(actions: Actions) -> list[str]:
    if isinstance(actions.crane, KovacsCrane):
        return kovacs.NOT_CHECKED
    return savkovic.NOT_CHECKED + ["Lateral stability"] * (actions.crane.rules == "savkovic-2013")


def published_values(actions: Actions) -> dict[str, float]:
    """Where the rules have their own formula for a measure of `boxgirder.crane_study`."""
    box, crane = actions.box, actions.crane
    loaded = actions.loads.wheel_length + 2 * box.top_flange
    psi = next(actions.flange_edges())[1]
    found = {"wheel_pressure": -actions.loads.design[0] / (box.rail_web * loaded)}
    upper, *lower = (
        panel for panel in actions.panels(() if isinstance(crane, KovacsCrane) else box.lines) if panel.under_rail
    )
    for name, panel in zip(("web_upper", "web_lower"), (upper, *lower), strict=False):
        found[f"critical_stress.{name}"] = buckling_coefficient(panel.psi) * box.euler_stress(
            panel.thickness, panel.width
        )
    if isinstance(crane, KovacsCrane):
        flange_width, factor = box.width, kovacs.web_wheel_factor(actions, crane)
    else:
        flange_width, factor = box.gap, savkovic.panel_wheel_factor(actions, crane, upper)
        found["frequency_vertical"] = 1 / savkovic.period(actions, crane)
    found["critical_stress.flange"] = buckling_coefficient(psi) * box.euler_stress(box.top_flange, flange_width)
    found["critical_wheel_pressure"] = factor * box.euler_stress(upper.thickness, upper.width) * box.bay / loaded
    return {name: float(value) for name, value in found.items()}


def estimates(actions: Actions) -> dict[str, Values]:
    """Rough values of what FE is limited on, with the right trends. The verified optimum corrects each by FE results.

    The buckling entries are inverse factors of simply supported panels, with the stresses' effects combined by root
    sum of squares (bending with shear) or added (with the wheel).
    """
    box, loaded = actions.box, actions.loads.wheel_length + 2 * actions.box.top_flange
    corner = np.max(np.broadcast_arrays(*(np.abs(v) + h for v, h in actions.corners())), axis=0)
    stress, psi = next(actions.flange_edges())
    webs = []
    for panel in actions.panels(box.lines):
        euler = box.euler_stress(panel.thickness, panel.width)
        bending = panel.stress / (buckling_coefficient(panel.psi) * euler)
        shear = actions.shear / (2 * box.web_height * panel.thickness * shear_coefficient(box.bay, panel.width) * euler)
        critical = (
            wheel_factor(box.bay, loaded, box.web_height, panel.top, panel.bottom) * euler * panel.thickness * box.bay
        )
        webs.append(np.hypot(bending, shear / 2) + 0.6 * panel.under_rail * actions.loads.design[0] / critical)
    return {
        "stress": corner,
        "local_stress": corner + actions.loads.design[0] / (3 * box.rail_web * loaded),
        "deflection_vertical": actions.deflection(),
        "deflection_horizontal": actions.deflection(lateral=True),
        "buckling.flange": stress / (buckling_coefficient(psi) * box.euler_stress(box.top_flange, box.gap)),
        "buckling.web": np.max(np.broadcast_arrays(*webs), axis=0),
    }
