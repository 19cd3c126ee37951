"""Which longitudinal stiffeners are stiff enough to count as edges of a web's panels."""

from itertools import pairwise

from analytic.plates.buckling_coefficients import euler_stress
from analytic.plates.ritz_buckling import Bar, direct_coefficient
from analytic.search.panels import OUTSTAND_DIRECT, Panel, web_panels
from girdermodel.description.material import Material
from girdermodel.geometry.cross_section import CrossSection

# γ = EI/(b D). Bending asks nothing of a bar near the neutral axis, but a wheel still pushes it aside.
_LEAST_RIGIDITY = 10.0
_BAR_STRESS = 0.5  # of the yield strength, which a bar must reach before it buckles by itself


def _holds(panel: Panel, bars: tuple[Bar, ...], bay: float) -> bool:
    """In pure bending of the girder, the web with these bars buckles no sooner than its weakest hinged strip."""
    upper, lower = (1 - 2 * share for share in panel.depth_shares)
    length = bay / panel.width
    strips = (
        direct_coefficient(length / (b - a), upper + (lower - upper) * a, upper + (lower - upper) * b) / (b - a) ** 2
        for a, b in pairwise((0.0, *(bar.depth for bar in bars), 1.0))
    )
    return direct_coefficient(length, upper, lower, bars) >= min(strips)


def _holding_bars(panel: Panel, bay: float) -> tuple[Bar, ...]:
    """The weakest is left out until the rest hold."""
    bars = tuple(bar for bar in panel.bars if bar.rigidity >= _LEAST_RIGIDITY)
    while bars and not _holds(panel, bars, bay):
        weakest = min(bars, key=lambda bar: bar.rigidity)
        bars = tuple(bar for bar in bars if bar != weakest)
    return bars


def holding_levels(section: CrossSection, bay: float, material: Material) -> list[float]:
    """The z of the stiffeners that hold both webs over a bay of this length, and do not buckle themselves."""
    loose: set[float] = set()
    for panel in web_panels(section, material.nu):
        top = section.plates[panel.numbers[0]].end
        loose |= {top - bar.depth * panel.width for bar in set(panel.bars) - set(_holding_bars(panel, bay))}
    for bar in section.of_kind("stiffener"):
        outstand = euler_stress(material, bar.thickness, bar.width - sum(bar.overlap))
        if OUTSTAND_DIRECT * outstand < _BAR_STRESS * material.yield_strength:
            loose.add(bar.level)
    levels = {bar.level for bar in section.of_kind("stiffener")}
    return [z for z in levels if all(abs(z - other) > 1 for other in loose)]
