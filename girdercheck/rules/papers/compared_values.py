"""What the rule sets' formulas give for the measures of `girdercheck.rules.papers.comparison`. Units N, mm and MPa."""

from collections.abc import Sequence

from analytic.plates.buckling_coefficients import buckling_coefficient
from girdercheck.rules.papers.actions import Actions, Panel
from girdermodel.arrays import Values


def panels_under_the_rail(actions: Actions) -> list[Panel]:
    """Return the panels of the rail-side web from the top down, as the paper's rules divide it."""
    lines = actions.box.lines if actions.constants.counts_stiffeners else ()
    return [panel for panel in actions.panels(lines) if panel.under_rail]


def plate_values(
    actions: Actions, panels: Sequence[Panel], flange_width: Values, wheel_factor: Values
) -> dict[str, Values]:
    """Return the wheel's pressure on the web and the critical stresses of hinged panels, in MPa.

    The wheel spreads at 45° through the flange. `panels` are those of the rail-side web, `flange_width` is the top
    flange's width that buckles, in mm, and `wheel_factor` the upper panel's buckling coefficient under the wheel.
    """
    box = actions.box
    upper = panels[0]
    loaded = actions.loaded_length
    psi = next(actions.flange_edges())[1]
    values = {
        "wheel_pressure": -actions.loads.design[0] / (box.web_under_rail * loaded),
        "critical_stress.flange": buckling_coefficient(psi) * box.euler_stress(box.top_flange, flange_width),
        "critical_wheel_pressure": wheel_factor * box.euler_stress(upper.thickness, upper.width) * box.bay / loaded,
    }
    for name, panel in zip(("web_upper", "web_lower"), panels, strict=False):
        euler = box.euler_stress(panel.thickness, panel.width)
        values[f"critical_stress.{name}"] = buckling_coefficient(panel.psi) * euler
    return values
