"""A crane's box section as the rules see it: two flanges, two webs and perhaps a laminate. Units N and mm."""

from collections.abc import Mapping
from dataclasses import dataclass
from functools import cached_property

import numpy as np

from boxgirder.arrays import Values
from boxgirder.fittings import bay_at, stiffeners_of
from boxgirder.resize import plate_sizes, spacing_for
from boxgirder.schema.girder import Girder
from boxgirder.schema.material import Material


@dataclass(frozen=True)
class Box:
    """z is measured up from the underside of the steel.

    `lines` are the stiffeners' shares of the web height, from the top.
    """

    girder: Girder
    material: Material
    height: Values
    width: Values
    top_flange: Values
    bottom_flange: Values
    far_web: Values
    rail_web: Values
    spacing: Values
    layers: Values
    lines: tuple[float, ...]

    @classmethod
    def of(cls, girder: Girder, material: Material, values: Mapping[str, Values] | None = None) -> "Box":
        """The girder's section, or with `values` the candidates of an optimiser."""
        section, values = girder.section, values or {}
        height, width, top, bottom, far, rail = plate_sizes(section, values)
        spacing = spacing_for(section, width, (far + rail) / 2, np.maximum(far, rail)) if values else section.spacing
        depths = [bar.below_top for bar in stiffeners_of(girder)] + [
            section.height - p.above_bottom for p in section.mid_plates
        ]
        lines = tuple(sorted(round((depth - section.top_flange) / section.web_height, 6) for depth in depths))
        layers = values.get("cfrp_layers", girder.cfrp.layers) if girder.cfrp else 0
        return cls(girder, material, height, width, top, bottom, far, rail, spacing, layers, lines)

    @cached_property
    def web_height(self) -> Values:
        return self.height - self.top_flange - self.bottom_flange

    @cached_property
    def gap(self) -> Values:
        return self.spacing - (self.far_web + self.rail_web) / 2

    @cached_property
    def area(self) -> Values:
        return self.width * (self.top_flange + self.bottom_flange) + self.web_height * (self.far_web + self.rail_web)

    @cached_property
    def bay(self) -> Values:
        """Between diaphragms at midspan; `auto` counts as its largest value, twice the web height."""
        if self.girder.diaphragms == "auto":
            return 2 * self.web_height
        return max(float(np.ptp(bay_at(self.girder, self.girder.length / 2 + side))) for side in (-1, 1))

    @cached_property
    def bonded(self) -> list[tuple[Values, Values, Values, Values]]:
        """Adhesive and laminate as (modular ratio, width, thickness, z of the centre)."""
        cfrp = self.girder.cfrp
        if cfrp is None:
            return []
        width = self.width * (cfrp.width or self.girder.section.width) / self.girder.section.width
        glue, fibres = cfrp.adhesive.thickness * (self.layers > 0), self.layers * cfrp.layer_thickness
        return [
            (cfrp.adhesive.E / self.material.E, width, glue, -glue / 2),
            (cfrp.E / self.material.E, width, fibres, -glue - fibres / 2),
        ]

    @cached_property
    def _moments(self) -> tuple[Values, Values, Values, Values, Values]:
        middle = self.bottom_flange + self.web_height / 2
        rects = [
            (1.0, self.width, self.top_flange, 0.0, self.height - self.top_flange / 2),
            (1.0, self.width, self.bottom_flange, 0.0, self.bottom_flange / 2),
            (1.0, self.far_web, self.web_height, -self.spacing / 2, middle),
            (1.0, self.rail_web, self.web_height, self.spacing / 2, middle),
            *((ratio, width, t, 0.0, z) for ratio, width, t, z in self.bonded),
        ]
        parts = [(ratio * b * h, b, h, y, z) for ratio, b, h, y, z in rects]
        area = sum(part[0] for part in parts)
        y0, z0 = (sum(part[0] * part[n] for part in parts) / area for n in (3, 4))
        return (
            y0,
            z0,
            sum(a * (h * h / 12 + (z - z0) ** 2) for a, _, h, _, z in parts),
            sum(a * (b * b / 12 + (y - y0) ** 2) for a, b, _, y, _ in parts),
            sum(a * (y - y0) * (z - z0) for a, _, _, y, z in parts),
        )

    @property
    def neutral_axis(self) -> Values:
        return self._moments[1]

    @cached_property
    def inertia(self) -> Values:
        """For vertical bending, of the equivalent steel section, with its sideways bending left free."""
        _, _, vertical, lateral, product = self._moments
        return vertical - product**2 / lateral

    @cached_property
    def lateral_inertia(self) -> Values:
        _, _, vertical, lateral, product = self._moments
        return lateral - product**2 / vertical

    @cached_property
    def cell_area(self) -> Values:
        return self.spacing * (self.height - (self.top_flange + self.bottom_flange) / 2)

    @property
    def torsion_constant(self) -> Values:
        """Bredt."""
        depth = self.cell_area / self.spacing
        path = self.spacing * (1 / self.top_flange + 1 / self.bottom_flange) + depth * (
            1 / self.far_web + 1 / self.rail_web
        )
        return 4 * self.cell_area**2 / path

    def vertical_stress(self, moment: Values, y: Values, z: Values) -> Values:
        """In the steel under a sagging moment, compression positive."""
        y0, z0, _, lateral, product = self._moments
        return moment * (z - z0 - (y - y0) * product / lateral) / self.inertia

    def lateral_stress(self, moment: Values, y: Values, z: Values) -> Values:
        """Its size, since inertia acts either way."""
        y0, z0, vertical, _, product = self._moments
        return np.abs(moment * (y - y0 - (z - z0) * product / vertical) / self.lateral_inertia)

    def euler_stress(self, thickness: Values, width: Values) -> Values:
        """σe = π²E/(12(1 - ν²)) (t/b)², MPa."""
        return np.pi**2 * self.material.E / (12 * (1 - self.material.nu**2)) * (thickness / width) ** 2
