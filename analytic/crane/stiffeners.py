"""Which longitudinal stiffeners are stiff enough to count as edges of a web's panels."""

from itertools import pairwise

from analytic.plates.buckling_coefficients import euler_stress
from analytic.plates.ritz_buckling import Bar, direct_coefficient
from analytic.search.panel_layout import OUTSTAND_DIRECT, Panel, web_panels
from girdermodel.description.material import Material
from girdermodel.geometry.cross_section import CrossSection

# γ = EI/(b D). Bending asks nothing of a bar near the neutral axis, but a wheel still pushes it aside.
_LEAST_RIGIDITY = 10.0
_BAR_STRESS = 0.5  # of the yield strength, which a bar must reach before it buckles by itself
_SAME_LEVEL = 1.0  # mm


def _bars_hold(panel: Panel, bars: tuple[Bar, ...], bay: float) -> bool:
    """Tell whether, in pure bending, the web with these bars buckles no sooner than its weakest hinged subpanel."""
    at_top, at_bottom = (1 - 2 * share for share in panel.depth_shares)  # compression, with 1 at the top flange
    length = bay / panel.width

    def stress_at(depth: float) -> float:
        return at_top + (at_bottom - at_top) * depth

    of_subpanels = (
        direct_coefficient(length / (lower - upper), stress_at(upper), stress_at(lower)) / (lower - upper) ** 2
        for upper, lower in pairwise((0.0, *(bar.depth for bar in bars), 1.0))
    )
    return direct_coefficient(length, at_top, at_bottom, bars) >= min(of_subpanels)


def _holding_bars(panel: Panel, bay: float) -> tuple[Bar, ...]:
    """Return the bars that hold a panel. The weakest is left out until the rest do."""
    bars = tuple(bar for bar in panel.bars if bar.rigidity >= _LEAST_RIGIDITY)
    while bars and not _bars_hold(panel, bars, bay):
        weakest = min(bars, key=lambda bar: bar.rigidity)
        bars = tuple(bar for bar in bars if bar != weakest)
    return bars


def holding_levels(section: CrossSection, bay: float, material: Material) -> list[float]:
    """Return the z of the stiffeners that hold both webs over a `bay` in mm, and do not buckle themselves."""
    too_weak: set[float] = set()
    for panel in web_panels(section, material.nu):
        top = section.plates[panel.numbers[0]].end
        too_weak |= {top - bar.depth * panel.width for bar in set(panel.bars) - set(_holding_bars(panel, bay))}
    for stiffener in section.of_kind("stiffener"):
        sigma_e = euler_stress(material, stiffener.thickness, stiffener.width - sum(stiffener.overlap))
        if OUTSTAND_DIRECT * sigma_e < _BAR_STRESS * material.yield_strength:
            too_weak.add(stiffener.level)
    levels = {stiffener.level for stiffener in section.of_kind("stiffener")}
    return [z for z in levels if all(abs(z - weak) > _SAME_LEVEL for weak in too_weak)]
