"""A crane's box section as the rules see it: two flanges, two webs and perhaps a laminate. Units N and mm."""

from collections.abc import Mapping
from dataclasses import dataclass
from functools import cached_property, lru_cache, reduce
from typing import NamedTuple

import numpy as np

from analytic.crane.stiffeners import holding_levels
from analytic.plates.buckling_coefficients import euler_stress
from girdermodel.arrays import Values
from girdermodel.description.girder import Girder
from girdermodel.description.material import Material
from girdermodel.geometry.fittings import bay_at
from girdermodel.geometry.plates import outline, section_at
from girdermodel.geometry.resizing import plate_sizes, spacing_for

_BESIDE = 1e-4  # mm; a section on a diaphragm counts with the longer of its two bays


class WebStep(NamedTuple):
    """The thickness of both webs down to a share of their height."""

    down_to: float
    far: Values
    rail: Values


def _longer_bay(girder: Girder, x: float) -> float:
    """On a diaphragm, of the two beside it."""
    return max(float(np.ptp(bay_at(girder, x + side))) for side in (-_BESIDE, _BESIDE))


@lru_cache(maxsize=256)
def _layout(girder: Girder, material: Material, x: float) -> tuple[tuple[float, ...], tuple[WebStep, ...]]:
    """The lines that divide the webs into panels at `x`, and the webs above each mid-plate."""
    section, given = section_at(girder, x), girder.section
    ceiling, floor = section.top - given.top_flange, section.bottom + given.bottom_flange
    bay = _longer_bay(girder, x)
    levels = [*holding_levels(section, bay, material), *(plate.level for plate in section.of_kind("mid_plate"))]
    steps = [
        WebStep((ceiling - section.bottom - plate.above_bottom) / (ceiling - floor), *plate.webs_above)
        for plate in given.mid_plates
        if plate.webs_above
    ]
    return tuple(sorted(round((ceiling - z) / (ceiling - floor), 6) for z in levels)), tuple(sorted(steps))


@dataclass(frozen=True)
class Box:
    """z is measured up from the underside of the steel.

    `lines` are the shares of the web height, from the top, at which a mid-plate or a stiff enough bar holds the webs.
    `far_web` and `rail_web` are the thicknesses below all `steps`. `bay` is the length between diaphragms.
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
    steps: tuple[WebStep, ...]
    bay: Values

    @classmethod
    def of(
        cls, girder: Girder, material: Material, values: Mapping[str, Values] | None = None, x: float | None = None
    ) -> "Box":
        """The girder's `section`, or its section at `x`; with `values`, the candidates of an optimiser.

        `auto` diaphragms count at their largest spacing, twice the web height of `section`.
        """
        section, values = girder.section, values or {}
        height, width, top, bottom, far, rail = plate_sizes(section, values)
        spacing = spacing_for(section, width, (far + rail) / 2, np.maximum(far, rail)) if values else section.spacing
        at = girder.length / 2 if x is None else x
        bay: Values = _longer_bay(girder, at)
        if girder.diaphragms == "auto":
            bay = 2 * (height - top - bottom)
        if x is not None and girder.taper:
            upper, lower, local_width = outline(girder, x)
            height, narrower = height * (upper - lower) / section.height, width * (1 - local_width / section.width)
            width, spacing = width - narrower, spacing - narrower
        layers = values.get("cfrp_layers", girder.cfrp.layers) if girder.cfrp else 0
        sizes = height, width, top, bottom, far, rail, spacing, layers
        return cls(girder, material, *sizes, *_layout(girder, material, at), bay)

    @cached_property
    def web_pieces(self) -> list[tuple[float, WebStep]]:
        """From the top down: the share of the web height at which each piece starts, and the piece."""
        pieces = [*self.steps, WebStep(1.0, self.far_web, self.rail_web)]
        return list(zip([0.0, *(step.down_to for step in self.steps)], pieces, strict=True))

    def web_between(self, side: int, top: float, bottom: float) -> Values:
        """The least thickness, between two shares of its height, of the rail's web (`side` 1) or the far one (-1)."""
        pieces = [piece for start, piece in self.web_pieces if start < bottom - 1e-5 and piece.down_to > top + 1e-5]
        return reduce(np.minimum, (piece.rail if side > 0 else piece.far for piece in pieces))

    @property
    def web_under_rail(self) -> Values:
        return self.web_pieces[0][1].rail

    def strength(self, thickness: Values) -> Values:
        """fy of a plate this thick."""
        return self.material.strength(thickness)

    @cached_property
    def web_height(self) -> Values:
        return self.height - self.top_flange - self.bottom_flange

    @cached_property
    def gap(self) -> Values:
        return self.spacing - (self.far_web + self.rail_web) / 2

    @cached_property
    def area(self) -> Values:
        webs = sum((piece.down_to - start) * (piece.far + piece.rail) for start, piece in self.web_pieces)
        return self.width * (self.top_flange + self.bottom_flange) + self.web_height * webs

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
        h, ceiling = self.web_height, self.height - self.top_flange
        rects = [
            (1.0, self.width, self.top_flange, 0.0, self.height - self.top_flange / 2),
            (1.0, self.width, self.bottom_flange, 0.0, self.bottom_flange / 2),
            *(
                (
                    1.0,
                    t,
                    h * (piece.down_to - start),
                    side * self.spacing / 2,
                    ceiling - h * (start + piece.down_to) / 2,
                )
                for start, piece in self.web_pieces
                for side, t in ((-1, piece.far), (1, piece.rail))
            ),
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
            sum((piece.down_to - start) * (1 / piece.far + 1 / piece.rail) for start, piece in self.web_pieces)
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
        return euler_stress(self.material, thickness, width)
