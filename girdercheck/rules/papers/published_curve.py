"""A warning for panels that pass the papers' draft of EN 13001-3-1, and might fail the edition that was published."""

from collections.abc import Iterator, Sequence

import numpy as np

from analytic.plates.buckling_coefficients import buckling_coefficient
from analytic.plates.wheel_buckling import wheel_factor
from girdercheck.rules.papers.actions import Actions


def published_reduction(slenderness: float) -> float:
    """Return the reduction factors κx and κy of EN 13001-3-1, 8.3, for a plate of any `slenderness` λ.

    They are recalled, and no source for their constants was found. The curve's plateau of 1.05 is held at 1.
    """
    return min(1.474 - 0.677 * slenderness, 1.0) if slenderness < 1.26 else 1 / slenderness**2


def _utilisations(actions: Actions) -> Iterator[tuple[str, float]]:
    """Yield each panel's name and its utilisation on the published curve, under each stress alone.

    Stiffeners count if they hold, whether or not the rule set counts them.
    """
    box = actions.box

    def utilisation(stress: float, critical: float, thickness: float) -> float:
        return float(
            stress
            / (published_reduction(np.sqrt(box.strength(thickness) / critical)) * actions.design_stress(thickness))
        )

    for stress, psi in actions.flange_edges():
        yield (
            "the top flange",
            utilisation(stress, buckling_coefficient(psi) * box.euler_stress(box.top_flange, box.gap), box.top_flange),
        )
    for panel in actions.panels(box.lines):
        name = f"the web's {'lower' if panel.top else 'upper'} panel"
        euler = box.euler_stress(panel.thickness, panel.width)
        yield name, utilisation(panel.stress, buckling_coefficient(panel.psi) * euler, panel.thickness)
        if panel.under_rail:
            loaded = actions.loaded_length
            spread = loaded + 2 * panel.top * box.web_height
            critical = wheel_factor(box.bay, loaded, box.web_height, panel.top, panel.bottom) * euler * box.bay / spread
            yield (
                f"{name} under a wheel",
                utilisation(actions.loads.design[0] / (panel.thickness * spread), critical, panel.thickness),
            )


def published_curve_warnings(stations: Sequence[Actions]) -> list[str]:
    """Return one warning that names the panels which would fail the published curve, or none if all pass."""
    worst: dict[str, float] = {}
    for name, utilisation in (panel for actions in stations for panel in _utilisations(actions)):
        worst[name] = max(worst.get(name, 0.0), utilisation)
    failing = ", ".join(f"{name} ({utilisation:.2f})" for name, utilisation in worst.items() if utilisation > 1)
    if not failing:
        return []
    return [
        "The final edition of EN 13001-3-1 is recalled to have a lower buckling curve than the draft. "
        f"These would fail it: {failing}."
    ]
