"""How a girder's plates divide into panels that buckle on their own. Lengths in mm.

Flanges, mid-plates and diaphragms are hinges. A longitudinal stiffener is a beam that bends with its panel.
"""

from collections.abc import Iterator
from dataclasses import dataclass, replace
from itertools import pairwise

import numpy as np

from analytic.plates.buckling_coefficients import euler_stress
from analytic.plates.ritz_buckling import Bar
from analytic.section_properties import section_properties, weighted
from girdermodel.arrays import Array
from girdermodel.description.girder import Girder
from girdermodel.description.material import Material
from girdermodel.geometry.cross_section import CrossSection, Plate
from girdermodel.geometry.plates import kinks, outline, section_at

OUTSTAND_DIRECT = 0.425  # kσ of a long plate with a hinged and a free edge
_PLATING = 25.0  # the width that bends with a stiffener, in plate thicknesses
_MOST_GROWTH = 1.2  # of the depth or the width, along one stretch of a tapered bay


@dataclass(frozen=True)
class Panel:
    """The plates between two hinges, as wide and as thin as they are anywhere in a stretch of a bay."""

    numbers: tuple[int, ...]  # of its plates in the section, from the top down
    width: float
    thickness: float
    bars: tuple[Bar, ...] = ()
    depth_shares: tuple[float, float] = (0.0, 1.0)  # of the web's whole depth, at the panel's top and bottom

    def euler_stress(self, material: Material) -> float:
        """Return σe of the whole panel without its bars, in MPa."""
        return float(euler_stress(material, self.thickness, self.width))


def _flat_on_a_web(stem: Plate, is_a_pair: bool) -> tuple[float, float]:
    """Return the second moment and the area of a flat bar on a web.

    A single bar bends about the web's face. A facing pair bends about the web's mid-plane.
    """
    if is_a_pair:
        return 2 * stem.thickness * stem.width**3 / 3, 2 * stem.area
    return stem.thickness * (stem.width - sum(stem.overlap)) ** 3 / 3, stem.area


def _with_plating(section: CrossSection, stem: Plate, panel_width: float, thickness: float) -> tuple[float, float]:
    """Return the second moment and the bare area of an angle, or of a bar on a flange.

    It bends about its common centroid with a strip of the plate, whose own second moment is left out. On an I section
    it is one of a pair, which bends about the plate's mid-plane.
    """
    legs = [plate for plate in section.plates if plate.member == stem.name]
    bar = section_properties(weighted(leg.rects[0]) for leg in legs)
    foot = stem.start if stem.overlap[0] else stem.end
    own_inertia, centroid = (bar.lateral_inertia, bar.y) if stem.horizontal else (bar.vertical_inertia, bar.z)
    lever = centroid - foot
    if len(section.web_levels) == 1:
        return 2 * (own_inertia + bar.area * lever**2), 2 * bar.area
    plating_area = min(_PLATING * thickness, panel_width / 4) * thickness
    return own_inertia + bar.area * plating_area / (bar.area + plating_area) * lever**2, bar.area


def _bar(section: CrossSection, stem: Plate, edge: float, width: float, thickness: float, nu: float) -> Bar:
    """Describe a stiffener for Ritz's method, on a panel whose first edge is at the coordinate `edge`.

    Its ratios are rounded to four digits, so that nearly equal panels share one solution.
    """
    if stem.horizontal and stem.free_edge:
        inertia, area = _flat_on_a_web(stem, is_a_pair=len(section.web_levels) == 1)
    else:
        inertia, area = _with_plating(section, stem, width, thickness)
    depth = (edge - stem.level) / width
    gamma = inertia * 12 * (1 - nu**2) / (width * thickness**3)
    delta = area / (width * thickness)
    return Bar(*(float(f"{ratio:.4g}") for ratio in (depth, gamma, delta)))


def _stems(section: CrossSection, horizontal: bool) -> list[Plate]:
    """Return the stiffeners' legs that are welded to a plate: `horizontal` ones to a web, the others to a flange."""
    return [plate for plate in section.of_kind("stiffener") if any(plate.overlap) and plate.horizontal == horizontal]


def flange_panels(section: CrossSection, nu: float) -> Iterator[Panel]:
    """Yield the panel from web to web of each flange that has stiffeners."""
    for flange in ("top", "bottom"):
        subpanels = [plate for plate in section.of_kind(flange) if plate.free_edge is None][::-1]
        if len(subpanels) > 1:
            edge = subpanels[0].end
            width = edge - subpanels[-1].start
            thickness = subpanels[0].thickness
            stems = [stem for stem in _stems(section, horizontal=False) if bool(stem.overlap[1]) == (flange == "top")]
            bars = sorted(_bar(section, stem, edge, width, thickness, nu) for stem in stems)
            yield Panel(tuple(map(section.plates.index, subpanels)), width, thickness, tuple(bars))


def web_panels(section: CrossSection, nu: float) -> Iterator[Panel]:
    """Yield the panels of each web between its flanges and mid-plates, from the top down."""
    hinges = sorted({plate.level for plate in section.of_kind("top", "bottom", "mid_plate")}, reverse=True)
    for y in section.web_levels:
        pieces = [web for web in section.of_kind("web") if web.level == y]
        stems = [stem for stem in _stems(section, horizontal=True) if y in (stem.start, stem.end)]
        for top, bottom in pairwise(hinges):
            subpanels = [piece for piece in pieces if bottom < (piece.start + piece.end) / 2 < top]
            width = top - bottom
            thickness = subpanels[0].thickness
            # Both stiffeners of a facing pair give the same bar.
            bars = {_bar(section, stem, top, width, thickness, nu) for stem in stems if bottom < stem.level < top}
            upper, lower = (round((hinges[0] - z) / (hinges[0] - hinges[-1]), 4) for z in (top, bottom))
            numbers = tuple(map(section.plates.index, subpanels))
            yield Panel(numbers, width, thickness, tuple(sorted(bars)), (upper, lower))


def worst_panels(girder: Girder, nu: float, start: float, end: float) -> list[Panel]:
    """List the panels of the deepest section from `start` to `end`, each as wide and as thin as anywhere between."""
    places = [start, end, *(x for x in kinks(girder) if start < x < end)]
    sections = [section_at(girder, x) for x in places]
    widest = np.max([[plate.width for plate in section.plates] for section in sections], axis=0)
    thinnest = np.min([[plate.thickness for plate in section.plates] for section in sections], axis=0)
    deepest = max(sections, key=lambda section: section.top - section.bottom)

    of_flanges = [replace(panel, width=widest[list(panel.numbers)].sum()) for panel in flange_panels(deepest, nu)]
    of_webs = list(web_panels(deepest, nu))
    taken = {number for panel in (*of_flanges, *of_webs) for number in panel.numbers}
    single = [Panel((number,), widest[number], 0.0) for number in range(len(deepest.plates)) if number not in taken]
    return [replace(panel, thickness=float(thinnest[panel.numbers[0]])) for panel in (*single, *of_flanges, *of_webs)]


def _depth_and_width(girder: Girder, x: float) -> Array:
    top, bottom, width = outline(girder, x)
    return np.array([top - bottom, width])


def buckle_reach(girder: Girder, x: float) -> float:
    """Return how far a buckle at `x` feels the plates to either side: half the girder's depth."""
    return float(_depth_and_width(girder, x)[0] / 2)


def stretches_of(girder: Girder, bay: tuple[float, float]) -> Iterator[tuple[float, float]]:
    """Divide a bay into stretches within which its plates change little.

    What lies within a buckle's reach of a kink or step is a stretch of its own.
    """
    inner_kinks = [x for x in kinks(girder) if bay[0] < x < bay[1]]
    ends = {x + side * buckle_reach(girder, x) for x in inner_kinks for side in (-1, 0, 1)}
    for start, end in pairwise([bay[0], *sorted(x for x in ends if bay[0] < x < bay[1]), bay[1]]):
        ratios = _depth_and_width(girder, end) / _depth_and_width(girder, start)
        growth = max(ratios, key=lambda ratio: abs(np.log(ratio)))
        count = int(np.ceil(abs(np.log(growth)) / np.log(_MOST_GROWTH)))
        # Each stretch grows by the same factor.
        cuts = start + (end - start) * (growth ** (np.arange(1, count) / count) - 1) / (growth - 1) if count > 1 else []
        yield from pairwise([start, *cuts, end])
