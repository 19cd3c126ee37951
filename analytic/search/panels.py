"""Elastic buckling of every panel in every bay, each on hinges, under σx, τ and patches together. Units N and mm.

Flanges, mid-plates and diaphragms are hinges. A longitudinal stiffener is a beam that bends with its web.
"""

from collections.abc import Iterator, Sequence
from dataclasses import dataclass, replace
from functools import cached_property
from itertools import pairwise
from typing import NamedTuple

import numpy as np

from analytic.plates.buckling_coefficients import euler_stress
from analytic.plates.ritz_buckling import Bar, direct_coefficient, shear_buckling_coefficient
from analytic.plates.wheel_buckling import critical_load
from analytic.plates.wheels import spread_by_the_rail
from analytic.search.nominal import SIMPSON, Nominal
from analytic.search.patches import share_on_web
from analytic.search.stresses import FormulaStresses
from girdermodel.arrays import Array
from girdermodel.description.girder import Girder
from girdermodel.description.material import Material
from girdermodel.geometry.bars import LIP
from girdermodel.geometry.cross_section import CrossSection, Plate
from girdermodel.geometry.fittings import bare_ends, bays_of
from girdermodel.geometry.plates import kinks, outline, section_at
from girdermodel.loading.loads import Pressure
from girdermodel.verification.envelopes import Envelope, Gauges

OUTSTAND_DIRECT = 0.425  # k of a long plate with a hinged and a free edge
_OUTSTAND_SHEAR = 0.66
_RATIOS = np.array([-3.0, -2, -1.5, -1.25, -1, -0.75, -0.5, -0.25, 0, 0.5, 1])  # ψ at which k is computed
_STRIP = 25.0  # plate thicknesses that bend with a stiffener
_FELT = 4.0  # web depths
_ENDLESS = 12.0  # panel widths, beyond which no coefficient falls much further
_AT_ONCE = 64
_GROWTH = 1.2  # of the depth or the width, at most, along one stretch of a tapered bay


def combined(direct: Array, psi: Array, transverse: Array, shear: Array) -> Array:
    """1/αcr from the inverse factors of each stress alone: EN 1993-1-5, eq. 10.6, with ψz = 1."""
    mean = (1 + psi) / 4 * direct + transverse / 2
    return np.asarray(mean + np.sqrt(mean**2 + (1 - psi) / 2 * direct**2 + shear**2))


@dataclass(frozen=True)
class Panel:
    """Plates between two hinges, as numbers in the section from the top down, at their largest in a stretch."""

    numbers: tuple[int, ...]
    width: float
    thickness: float
    bars: tuple[Bar, ...] = ()
    depth_shares: tuple[float, float] = (0.0, 1.0)

    def euler_stress(self, material: Material) -> float:
        return float(euler_stress(material, self.thickness, self.width))


def bar_of(stiffener: Plate, top: float, width: float, thickness: float, nu: float, facing: bool) -> Bar:
    """On one side it bends about the web's face; a `facing` pair bends about the mid-plane."""
    reach, sides = (stiffener.width, 2) if facing else (stiffener.width - sum(stiffener.overlap), 1)
    rigidity = sides * stiffener.thickness * reach**3 / 3 * 12 * (1 - nu**2) / (width * thickness**3)
    numbers = (top - stiffener.level) / width, rigidity, sides * stiffener.area / (width * thickness)
    return Bar(*(float(f"{number:.4g}") for number in numbers))


def _stout_bar(section: CrossSection, stem: Plate, top: float, width: float, thickness: float, nu: float) -> Bar:
    """An angle, or a bar on a flange. It bends about its common centroid with a strip of the plate."""
    legs = [plate for plate in section.plates if plate.name in (stem.name, stem.name + LIP)]
    root = stem.start if stem.overlap[0] else stem.end
    near, far = np.array([leg.rects[0][:2] if stem.horizontal else leg.rects[0][2:] for leg in legs]).T - root
    areas, sides = np.array([leg.area for leg in legs]), 2 if len(section.web_levels) == 1 else 1
    inertia = sides * areas @ (near**2 + near * far + far**2) / 3
    if sides == 1:
        inertia -= (areas @ (near + far) / 2) ** 2 / (areas.sum() + min(_STRIP * thickness, width / 4) * thickness)
    rigidity = inertia * 12 * (1 - nu**2) / (width * thickness**3)
    numbers = (top - stem.level) / width, rigidity, sides * areas.sum() / (width * thickness)
    return Bar(*(float(f"{number:.4g}") for number in numbers))


def _stems(section: CrossSection, horizontal: bool) -> list[Plate]:
    return [plate for plate in section.of_kind("stiffener") if any(plate.overlap) and plate.horizontal == horizontal]


def flange_panels(section: CrossSection, nu: float) -> Iterator[Panel]:
    """From web to web, of the flanges that have stiffeners."""
    for kind in ("top", "bottom"):
        strips = [plate for plate in section.of_kind(kind) if plate.free_edge is None][::-1]
        if len(strips) > 1:
            edge, width, thickness = strips[0].end, strips[0].end - strips[-1].start, strips[0].thickness
            stems = [stem for stem in _stems(section, horizontal=False) if bool(stem.overlap[1]) == (kind == "top")]
            bars = sorted(_stout_bar(section, stem, edge, width, thickness, nu) for stem in stems)
            yield Panel(tuple(map(section.plates.index, strips)), width, thickness, tuple(bars))


def web_panels(section: CrossSection, nu: float) -> Iterator[Panel]:
    hinges = sorted({plate.level for plate in section.of_kind("top", "bottom", "mid_plate")}, reverse=True)
    for y in section.web_levels:
        for top, bottom in pairwise(hinges):
            webs = [p for p in section.of_kind("web") if p.level == y and bottom < (p.start + p.end) / 2 < top]
            bars = [p for p in _stems(section, horizontal=True) if y in (p.start, p.end) and bottom < p.level < top]
            thickness, facing = webs[0].thickness, len(section.web_levels) == 1
            beams = {
                bar_of(bar, top, top - bottom, thickness, nu, facing)
                if bar.free_edge
                else _stout_bar(section, bar, top, top - bottom, thickness, nu)
                for bar in bars
            }
            shares = [round((hinges[0] - z) / (hinges[0] - hinges[-1]), 4) for z in (top, bottom)]
            numbers = tuple(section.plates.index(web) for web in webs)
            yield Panel(numbers, top - bottom, thickness, tuple(sorted(beams)), (shares[0], shares[1]))


def _depth_and_width(girder: Girder, x: float) -> Array:
    top, bottom, width = outline(girder, x)
    return np.array([top - bottom, width])


def _reach(girder: Girder, x: float) -> float:
    """How far a buckle at `x` feels the plates to either side."""
    return float(_depth_and_width(girder, x)[0] / 2)


def stretches_of(girder: Girder, bay: tuple[float, float]) -> Iterator[tuple[float, float]]:
    """The parts of a bay within which its plates change little. What lies within reach of a kink or step is apart."""
    inner = [x for x in kinks(girder) if bay[0] < x < bay[1]]
    ends = {x + side * _reach(girder, x) for x in inner for side in (-1, 0, 1)}
    for start, end in pairwise([bay[0], *sorted(x for x in ends if bay[0] < x < bay[1]), bay[1]]):
        growth = max(_depth_and_width(girder, end) / _depth_and_width(girder, start), key=lambda g: abs(np.log(g)))
        count = int(np.ceil(abs(np.log(growth)) / np.log(_GROWTH)))
        cuts = start + (end - start) * (growth ** (np.arange(1, count) / count) - 1) / (growth - 1) if count > 1 else []
        yield from pairwise([start, *cuts, end])


class PanelState(NamedTuple):
    """(load positions, x in the bay): the largest `compression` along the girder with its ψ, and the mean `shear`.

    Then the inverse buckling factors of each stress alone. `length` is over the panel's width.
    """

    compression: Array
    psi: Array
    shear: Array
    by_compression: Array
    by_patches: Array
    by_shear: Array
    length: float

    @property
    def inverse_factor(self) -> Array:
        return combined(self.by_compression, self.psi, self.by_patches, self.by_shear)


class PanelBuckling:
    def __init__(self, stresses: FormulaStresses) -> None:
        self.stresses, self.grid = stresses, stresses.grid
        self.girder, self.material = stresses.verification.girder, stresses.verification.material
        self._patches = [
            [spread_by_the_rail(self.girder, patch) for patch in each.patches] for each in stresses.load_positions
        ]

    def _panels(self, start: float, end: float) -> list[Panel]:
        """Of the deepest section from `start` to `end`, each as wide and as thin as it is anywhere between."""
        places = [start, end, *(x for x in kinks(self.girder) if start < x < end)]
        sections = [section_at(self.girder, x) for x in places]
        sizes = np.array([[(plate.width, plate.thickness) for plate in section.plates] for section in sections])
        widths, thinnest = sizes[..., 0].max(axis=0), sizes[..., 1].min(axis=0)
        section, nu = max(sections, key=lambda section: section.top - section.bottom), self.material.nu
        stiffened = [*flange_panels(section, nu), *web_panels(section, nu)]
        in_those = {n for panel in stiffened for n in panel.numbers}
        panels = [Panel((n,), widths[n], 0.0) for n in range(len(section.plates)) if n not in in_those]
        for panel in stiffened:
            is_flange = section.plates[panel.numbers[0]].horizontal
            panels.append(replace(panel, width=widths[list(panel.numbers)].sum()) if is_flange else panel)
        return [replace(panel, thickness=float(thinnest[panel.numbers[0]])) for panel in panels]

    def is_outstand(self, panel: Panel) -> bool:
        """An angle's stem counts as one too, since its lip may be too small to hold it."""
        plate = self.grid.plates[panel.numbers[0]]
        return bool(plate.free_edge) or plate.kind == "stiffener"

    def _direct(self, panel: Panel, length: float, first: Array, second: Array) -> tuple[Array, Array]:
        """The inverse factor and ψ, from the compression at the panel's upper and lower edge."""
        peak = np.maximum(np.maximum(first, second), 1e-9)
        psi = np.maximum(np.minimum(first, second) / peak, _RATIOS[0])
        if self.is_outstand(panel):
            return peak / (OUTSTAND_DIRECT * panel.euler_stress(self.material)), np.ones(psi.shape)
        inverse = np.zeros(psi.shape)
        for upper_edge in (True, False):
            chosen = (first >= second) == upper_edge
            if chosen.any():
                low, high = np.searchsorted(_RATIOS, (psi[chosen].min(), psi[chosen].max()))
                ratios = _RATIOS[max(low - 1, 0) : high + 1].tolist()
                edges = [(1.0, ratio) if upper_edge else (ratio, 1.0) for ratio in ratios]
                # 1/k is convex in ψ, so its chords err on the safe side.
                table = [1 / direct_coefficient(length, *pair, panel.bars) for pair in edges]
                inverse[chosen] = np.interp(psi[chosen], ratios, table)
        return peak * inverse / panel.euler_stress(self.material), psi

    def _transverse(self, panel: Panel, bay: tuple[float, float], x: Array, patches: Sequence[Pressure]) -> Array:
        """The inverse factor of the patches alone. Each counts in full within a web's depth, and fades over another."""
        web, found = self.grid.plates[panel.numbers[0]], np.zeros(len(x))
        depth = panel.width / (panel.depth_shares[1] - panel.depth_shares[0])
        unit = panel.euler_stress(self.material) * panel.thickness * panel.width
        for patch in patches if web.kind == "web" else ():
            start, end = max(patch.x_range[0], bay[0]), min(patch.x_range[1], bay[1])
            if end > start:
                # A long patch counts by the piece of it that one buckle can feel.
                loaded = min(patch.along, bay[1] - bay[0], _FELT * depth)
                level = section_at(self.girder, patch.x).plates[panel.numbers[0]].level
                on_web = max(
                    patch.down * share_on_web(self.girder, patch, level) * (1 if patch.flange == "top" else -1), 0
                )
                if force := on_web * min(end - start, loaded) / patch.along:
                    sizes = (float(f"{size / depth:.3g}") for size in (bay[1] - bay[0], loaded))
                    critical = unit * critical_load(next(sizes), next(sizes), *panel.depth_shares, panel.bars)
                    beside = np.maximum(np.maximum(start - x, x - end), 0) / depth
                    found += force / critical * np.clip(2 - 2 * beside, 0, 1)
        return found

    def state(self, panel: Panel, bay: tuple[float, float], inside: Array, rows: slice, beam: Nominal) -> PanelState:
        # A free end without a diaphragm holds nothing, so its bay counts as endless.
        held = not set(bay) & bare_ends(self.girder)
        length = float(f"{(bay[1] - bay[0]) / panel.width:.3g}") if held else _ENDLESS
        along = -beam.along[:, inside]
        edges = along[:, :, panel.numbers[0], -1], along[:, :, panel.numbers[-1], 0]
        direct, psi = self._direct(panel, length, *edges)
        shear = np.abs(beam.shear[:, inside][:, :, list(panel.numbers)] @ SIMPSON).max(axis=-1)
        coefficient = _OUTSTAND_SHEAR if self.is_outstand(panel) else shear_buckling_coefficient(length, panel.bars)
        x = self.grid.x[inside]
        transverse = np.array([self._transverse(panel, bay, x, patches) for patches in self._patches[rows]])
        sheared = shear / (coefficient * panel.euler_stress(self.material))
        return PanelState(np.maximum(*edges).clip(1e-9), psi, shear, direct, transverse, sheared, length)

    @cached_property
    def panels(self) -> list[tuple[Panel, tuple[float, float], Array]]:
        """Each panel of each bay, with the stations at which it has those sizes.

        A buckle is about as long as the girder is deep. So where plates taper or step, the stresses of each stretch
        meet the worst sizes within half a depth of it, in a panel as long as the whole bay.
        """
        x, stations = self.grid.x, dict[tuple[Panel, tuple[float, float]], Array]()
        for bay in bays_of(self.girder):
            for start, end in stretches_of(self.girder, bay):
                inside = (start <= x) & (x <= end)
                before, after = (_reach(self.girder, at) for at in (start, end))
                for panel in self._panels(max(start - before, bay[0]), min(end + after, bay[1])):
                    stations[panel, bay] = stations.get((panel, bay), False) | inside
        return [(panel, bay, inside) for (panel, bay), inside in stations.items() if inside.any()]

    def envelope(self) -> Envelope:
        """Of the inverse buckling factor, with one gauge for each panel and station."""
        grid, load_positions, work = self.grid, self.stresses.load_positions, self.panels
        names = np.concatenate([[grid.plates[panel.numbers[0]].name] * inside.sum() for panel, _, inside in work])
        points = np.vstack(
            [
                np.column_stack(
                    [grid.x[inside], grid.y[inside, panel.numbers[0], 2], grid.z[inside, panel.numbers[0], 2]]
                )
                for panel, _, inside in work
            ]
        )
        envelope = Envelope(Gauges(names, points, np.zeros(len(names))), np.ones(len(names)))
        for start in range(0, len(load_positions), _AT_ONCE):
            rows = slice(start, start + _AT_ONCE)
            beam = self.stresses.nominal(rows)
            envelope.add(
                load_positions[rows], np.hstack([self.state(*each, rows, beam).inverse_factor for each in work])
            )
        return envelope
