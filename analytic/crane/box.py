"""A crane's box section as the papers' rules see it: two flanges, two webs and perhaps a laminate. Units N and mm."""

from collections.abc import Mapping
from dataclasses import dataclass
from functools import cached_property, lru_cache, reduce
from typing import NamedTuple

import numpy as np

from analytic.crane.stiffeners import holding_levels
from analytic.plates.buckling_coefficients import euler_stress
from analytic.section_properties import Rectangle, SectionProperties, section_properties
from girdermodel.arrays import Values
from girdermodel.description.girder import Girder
from girdermodel.description.material import Material
from girdermodel.geometry.fittings import bay_at
from girdermodel.geometry.plates import outline, section_at
from girdermodel.geometry.resizing import plate_sizes, spacing_for

_BESIDE = 1e-4  # mm to either side of a section, to find both bays at a diaphragm
_SAME_DEPTH = 1e-5  # of the web height


class WebStep(NamedTuple):
    """The thickness of the `far` web and of the `rail`-side web, `down_to` a share of their height from the top."""

    down_to: float
    far: Values
    rail: Values


class BondedLayer(NamedTuple):
    """The adhesive or the laminate under the bottom flange: its E over the steel's, its sizes, and z of its centre."""

    modular_ratio: Values
    width: Values
    thickness: Values
    z: Values


def _longer_bay(girder: Girder, x: float) -> float:
    """Return the length of the bay at `x`. On a diaphragm, that is the longer of the two beside it."""
    return max(float(np.ptp(bay_at(girder, x + side))) for side in (-_BESIDE, _BESIDE))


@lru_cache(maxsize=256)
def _web_layout(girder: Girder, material: Material, x: float) -> tuple[tuple[float, ...], tuple[WebStep, ...]]:
    """Return the `lines` and the `steps` of a `Box` at `x`."""
    section = section_at(girder, x)
    web_top = section.top - girder.section.top_flange
    web_height = web_top - (section.bottom + girder.section.bottom_flange)
    levels = holding_levels(section, _longer_bay(girder, x), material)
    levels += [plate.level for plate in section.of_kind("mid_plate")]
    lines = [round((web_top - z) / web_height, 6) for z in levels]
    steps = [
        WebStep((web_top - section.bottom - plate.above_bottom) / web_height, *plate.webs_above)
        for plate in girder.section.mid_plates
        if plate.webs_above
    ]
    return tuple(sorted(lines)), tuple(sorted(steps))


@dataclass(frozen=True)
class Box:
    """One box section, or with arrays for its sizes, many candidates at once.

    z is measured up from the underside of the steel, and the rail-side web is at y > 0.
    """

    girder: Girder
    material: Material
    height: Values
    width: Values
    top_flange: Values
    bottom_flange: Values
    far_web: Values  # the thickness below all `steps`
    rail_web: Values  # likewise
    spacing: Values  # between the webs' mid-planes
    layers: Values  # of the laminate
    lines: tuple[float, ...]  # shares of the web height, from the top, at which a mid-plate or a stiff bar holds it
    steps: tuple[WebStep, ...]  # the webs above each mid-plate at which their thickness changes
    bay: Values  # the length between diaphragms

    @classmethod
    def of(
        cls, girder: Girder, material: Material, values: Mapping[str, Values] | None = None, x: float | None = None
    ) -> "Box":
        """Build the girder's `section`, or its section at `x`. With `values`, build an optimiser's candidates.

        `auto` diaphragms count at their largest spacing, twice the web height of `section`.
        """
        section = girder.section
        values = values or {}
        height, width, top, bottom, far, rail = plate_sizes(section, values)
        spacing = spacing_for(section, width, (far + rail) / 2, np.maximum(far, rail)) if values else section.spacing
        station = girder.length / 2 if x is None else x
        bay: Values = _longer_bay(girder, station)
        if girder.diaphragms == "auto":
            bay = 2 * (height - top - bottom)
        if x is not None and girder.taper:
            top_level, bottom_level, local_width = outline(girder, x)
            narrower_by = width * (1 - local_width / section.width)
            height = height * (top_level - bottom_level) / section.height
            width = width - narrower_by
            spacing = spacing - narrower_by
        layers = values.get("cfrp_layers", girder.cfrp.layers) if girder.cfrp else 0
        lines, steps = _web_layout(girder, material, station)
        return cls(girder, material, height, width, top, bottom, far, rail, spacing, layers, lines, steps, bay)

    @cached_property
    def web_pieces(self) -> list[tuple[float, WebStep]]:
        """The webs' pieces of one thickness from the top down, each after the share of the height where it starts."""
        pieces = [*self.steps, WebStep(1.0, self.far_web, self.rail_web)]
        return list(zip([0.0, *(step.down_to for step in self.steps)], pieces, strict=True))

    def web_between(self, side: int, top: float, bottom: float) -> Values:
        """Return a web's least thickness between two shares of its height. `side` is 1 for the rail's web, else −1."""
        pieces = [
            piece
            for start, piece in self.web_pieces
            if start < bottom - _SAME_DEPTH and piece.down_to > top + _SAME_DEPTH
        ]
        return reduce(np.minimum, (piece.rail if side > 0 else piece.far for piece in pieces))

    @property
    def web_under_rail(self) -> Values:
        """The thickness of the rail-side web at its top."""
        return self.web_pieces[0][1].rail

    def strength(self, thickness: Values) -> Values:
        """Return fy in MPa of a plate this thick."""
        return self.material.strength(thickness)

    @cached_property
    def web_height(self) -> Values:
        """The clear height between the flanges."""
        return self.height - self.top_flange - self.bottom_flange

    @cached_property
    def gap(self) -> Values:
        """The clear width between the webs."""
        return self.spacing - (self.far_web + self.rail_web) / 2

    @cached_property
    def area(self) -> Values:
        """The steel area of flanges and webs, in mm²."""
        webs = sum((piece.down_to - start) * (piece.far + piece.rail) for start, piece in self.web_pieces)
        return self.width * (self.top_flange + self.bottom_flange) + self.web_height * webs

    @cached_property
    def bonded(self) -> list[BondedLayer]:
        """The adhesive and then the laminate, or nothing if the girder has no laminate."""
        cfrp = self.girder.cfrp
        if cfrp is None:
            return []
        width = self.width * (cfrp.width or self.girder.section.width) / self.girder.section.width
        adhesive = cfrp.adhesive.thickness * (self.layers > 0)
        laminate = self.layers * cfrp.layer_thickness
        return [
            BondedLayer(cfrp.adhesive.E / self.material.E, width, adhesive, -adhesive / 2),
            BondedLayer(cfrp.E / self.material.E, width, laminate, -adhesive - laminate / 2),
        ]

    @cached_property
    def _properties(self) -> SectionProperties:
        """The properties of the equivalent steel section."""
        rectangles = [
            Rectangle(self.width, self.top_flange, 0.0, self.height - self.top_flange / 2),
            Rectangle(self.width, self.bottom_flange, 0.0, self.bottom_flange / 2),
        ]
        web_top = self.height - self.top_flange
        for start, piece in self.web_pieces:
            height = self.web_height * (piece.down_to - start)
            z = web_top - self.web_height * (start + piece.down_to) / 2
            rectangles.append(Rectangle(piece.far, height, -self.spacing / 2, z))
            rectangles.append(Rectangle(piece.rail, height, self.spacing / 2, z))
        rectangles += [
            Rectangle(layer.width, layer.thickness, 0.0, layer.z, layer.modular_ratio) for layer in self.bonded
        ]
        return section_properties(rectangles)

    @property
    def neutral_axis(self) -> Values:
        """The z of the centroid of the equivalent steel section."""
        return self._properties.z

    @cached_property
    def inertia(self) -> Values:
        """The second moment for vertical bending in mm⁴, with the girder free to bend laterally."""
        section = self._properties
        return section.vertical_inertia - section.product_of_inertia**2 / section.lateral_inertia

    @cached_property
    def lateral_inertia(self) -> Values:
        """The second moment for lateral bending in mm⁴, with the girder free to bend vertically."""
        section = self._properties
        return section.lateral_inertia - section.product_of_inertia**2 / section.vertical_inertia

    @cached_property
    def cell_area(self) -> Values:
        """The area that the walls' mid-lines enclose, in mm²."""
        return self.spacing * (self.height - (self.top_flange + self.bottom_flange) / 2)

    @property
    def torsion_constant(self) -> Values:
        """Bredt's torsion constant of the thin-walled cell, 4A²/∮ds/t, in mm⁴."""
        depth = self.cell_area / self.spacing
        along_flanges = self.spacing * (1 / self.top_flange + 1 / self.bottom_flange)
        along_webs = depth * sum(
            (piece.down_to - start) * (1 / piece.far + 1 / piece.rail) for start, piece in self.web_pieces
        )
        return 4 * self.cell_area**2 / (along_flanges + along_webs)

    def vertical_stress(self, moment: Values, y: Values, z: Values) -> Values:
        """Return the steel's stress in MPa at (y, z) under a sagging moment in N·mm. Compression is positive."""
        section = self._properties
        lever = z - section.z - (y - section.y) * section.product_of_inertia / section.lateral_inertia
        return moment * lever / self.inertia

    def lateral_stress(self, moment: Values, y: Values, z: Values) -> Values:
        """Return the size of the stress in MPa at (y, z) under a lateral moment in N·mm, which may act either way."""
        section = self._properties
        lever = y - section.y - (z - section.z) * section.product_of_inertia / section.vertical_inertia
        return np.abs(moment * lever / self.lateral_inertia)

    def euler_stress(self, thickness: Values, width: Values) -> Values:
        """Return σe in MPa of a plate of this steel, with its sizes in mm."""
        return euler_stress(self.material, thickness, width)
