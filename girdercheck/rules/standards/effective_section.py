"""Stresses at the flanges' corners for a unit force or moment, in the gross or the effective section.

The effective section is that of EN 1993-1-5, 4, found for each force or moment acting alone. Units N, mm and MPa.
"""

from collections.abc import Iterable

import numpy as np

from analytic.section_properties import SectionProperties, section_properties, weighted
from girdercheck.rules.standards.effective_widths import (
    Compression,
    EffectiveWidths,
    Reduction,
    stiffened_lines,
)
from girdermodel.arrays import Array
from girdermodel.description.material import Material
from girdermodel.geometry.cross_section import CrossSection
from girdermodel.working.terms import Term

# Each corner is a flange, and the sign of y at its edge.
CORNERS = (("top", -1), ("top", 1), ("bottom", -1), ("bottom", 1))
# The resultants N, ∫σ y dA and ∫σ z dA, as columns of `_unit_stresses`.
_AXIAL_FORCE, _LATERAL_MOMENT, _VERTICAL_MOMENT = range(3)
# Each loading is one resultant, and its sign.
LOADINGS = {
    "tension": (_AXIAL_FORCE, 1),
    "compression": (_AXIAL_FORCE, -1),
    "left": (_LATERAL_MOMENT, 1),
    "right": (_LATERAL_MOMENT, -1),
    "hogging": (_VERTICAL_MOMENT, 1),
    "sagging": (_VERTICAL_MOMENT, -1),
}
_ON_THE_NEUTRAL_AXIS = 1e-6  # mm. Nearer than this, only rounding would give a stress its sign


def _unit_stresses(properties: SectionProperties, points: Array, gross_centroid: Array) -> Array:
    """Return σ at points (y, z) for a unit of each resultant, as (points, 3). Tension is positive.

    The axial force acts at the gross centroid, so it also bends a section whose own centroid has shifted by e_N.
    """
    by_moments = (points - properties.centroid) @ np.linalg.inv(properties.inertia_matrix)
    e_N = gross_centroid - properties.centroid
    by_axial_force = 1 / properties.area + by_moments @ e_N
    return np.column_stack([by_axial_force, by_moments])


class EffectiveSection:
    """The steel of a `section` in a bay that is `length` mm long. `imperfection` is α of its stiffeners."""

    def __init__(self, section: CrossSection, length: float, material: Material, imperfection: Term) -> None:
        self.section = section
        self._widths = EffectiveWidths(length, material, imperfection)
        self._steel = [weighted(rect) for plate in section.steel for rect in plate.rects]
        self._gross = section_properties(self._steel)

    def _after(self, reductions: Iterable[Reduction]) -> SectionProperties:
        """Return the properties of what these reductions leave of the section."""
        lost = [rectangle for reduction in reductions for rectangle in reduction.lost]
        return section_properties([*self._steel, *lost]) if lost else self._gross

    def _compression(self, properties: SectionProperties, loading: str) -> Compression:
        """Return the plane of compressive stress in a section with these properties. An axial force's is even."""
        resultant, sign = LOADINGS[loading]
        if resultant == _AXIAL_FORCE:
            properties = self._gross
        unit_stresses = _unit_stresses(properties, np.array([(0, 0), (1, 0), (0, 1)]), self._gross.centroid)
        at_origin, at_unit_y, at_unit_z = -sign * unit_stresses[:, resultant]
        per_y = at_unit_y - at_origin
        per_z = at_unit_z - at_origin
        rounding = _ON_THE_NEUTRAL_AXIS * np.hypot(per_y, per_z)

        def compression(y: float, z: float) -> float:
            stress = float(at_origin + per_y * y + per_z * z)
            return stress if abs(stress) > rounding else 0.0

        return compression

    def reductions(self, loading: str) -> list[Reduction]:
        """List each plate and stiffener that is not fully effective under one of the LOADINGS.

        The flanges are reduced under the gross section's stresses. All else is reduced under the stresses of the
        section with those effective flanges (4.4(3)).
        """
        flanges = self.section.of_kind("top", "bottom")
        compression = self._compression(self._gross, loading)
        of_flanges = [self._widths.of_a_plate(flange, compression) for flange in flanges]

        compression = self._compression(self._after(filter(None, of_flanges)), loading)
        other_plates = (plate for plate in self.section.plates if plate not in flanges)
        of_other_plates = [self._widths.of_a_plate(plate, compression) for plate in other_plates]
        of_stiffeners = [self._widths.of_a_stiffener(line, compression) for line in stiffened_lines(self.section)]

        compressed = filter(None, (*of_flanges, *of_other_plates, *of_stiffeners))
        return [reduction for reduction in compressed if float(reduction.factor) < 1]

    def corner_stresses(self, loading: str, effective: bool) -> Array:
        """Return σ at the CORNERS for +1 N or +1 N·mm of the loading's resultant, in MPa with tension positive.

        The loading's sign decides only which plates are reduced. Without `effective`, none is.
        """
        section = self.section
        resultant, _ = LOADINGS[loading]
        properties = self._after(self.reductions(loading) if effective else ())
        levels = {"top": section.top, "bottom": section.bottom}
        corners = np.array([(side * section.flange_width(flange) / 2, levels[flange]) for flange, side in CORNERS])
        return _unit_stresses(properties, corners, self._gross.centroid)[:, resultant]
