"""A warning for panels that pass the papers' draft of EN 13001-3-1, and might fail the edition that was published."""

from collections.abc import Iterator, Sequence

import numpy as np

from analytic.plates.buckling_coefficients import buckling_coefficient
from analytic.plates.wheel_buckling import wheel_factor
from girdercheck.rules.papers.actions import Actions


def published_reduction(slenderness: float) -> float:
    """κx and κy of EN 13001-3-1, 8.3, as recalled; no source for these constants was found. Its 1.05 is held at 1."""
    return min(1.474 - 0.677 * slenderness, 1.0) if slenderness < 1.26 else 1 / slenderness**2


def _utilisations(actions: Actions) -> Iterator[tuple[str, float]]:
    """Of each stress alone. Stiffeners count if they hold, whether or not the rule set counts them."""
    box = actions.box

    def used(stress: float, critical: float, thickness: float) -> float:
        return float(
            stress
            / (published_reduction(np.sqrt(box.strength(thickness) / critical)) * actions.design_stress(thickness))
        )

    for stress, psi in actions.flange_edges():
        yield (
            "the top flange",
            used(stress, buckling_coefficient(psi) * box.euler_stress(box.top_flange, box.gap), box.top_flange),
        )
    for panel in actions.panels(box.lines):
        name, euler = (
            f"the web's {'lower' if panel.top else 'upper'} panel",
            box.euler_stress(panel.thickness, panel.width),
        )
        yield name, used(panel.stress, buckling_coefficient(panel.psi) * euler, panel.thickness)
        if panel.under_rail:
            loaded = actions.loaded_length
            spread = loaded + 2 * panel.top * box.web_height
            critical = wheel_factor(box.bay, loaded, box.web_height, panel.top, panel.bottom) * euler * box.bay / spread
            yield (
                f"{name} under a wheel",
                used(actions.loads.design[0] / (panel.thickness * spread), critical, panel.thickness),
            )


def published_curve_warnings(stations: Sequence[Actions]) -> list[str]:
    worst: dict[str, float] = {}
    for name, used in (each for actions in stations for each in _utilisations(actions)):
        worst[name] = max(worst.get(name, 0.0), used)
    failing = ", ".join(f"{name} ({used:.2f})" for name, used in worst.items() if used > 1)
    if not failing:
        return []
    return [
        "The published EN 13001-3-1 is recalled to have a lower buckling curve than the draft. "
        f"These would fail it: {failing}."
    ]
