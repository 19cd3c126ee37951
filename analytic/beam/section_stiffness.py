"""The exact stiffness of a cross-section and of a rail, from their rectangles. Units N and mm; for any section."""

from collections.abc import Iterable
from dataclasses import dataclass, replace

import numpy as np

from analytic.section_properties import Rectangle, SectionProperties, section_properties, weighted
from girdermodel.arrays import Array
from girdermodel.comparison.analytic_result import GrossSection
from girdermodel.description.girder import Girder
from girdermodel.description.material import Material
from girdermodel.geometry.cross_section import CrossSection, Plate


@dataclass(frozen=True)
class Stiffness:
    """A section's `axial` stiffness EA in N, its elastic `centroid` (y, z), and its `bending` stiffness in N·mm².

    `bending` is ∫E r rᵀ dA with r = (y, z) from the centroid, so [1, 1] resists vertical loads.
    """

    axial: float
    centroid: Array
    bending: Array


def modulus_of(part: Plate, girder: Girder, material: Material) -> float:
    """Return Young's modulus of steel, adhesive or laminate along the girder, in MPa."""
    if girder.cfrp and part.kind in ("laminate", "adhesive"):
        return girder.cfrp.E if part.kind == "laminate" else girder.cfrp.adhesive.E
    return material.E


def stiffness_of(section: CrossSection, girder: Girder, material: Material) -> Stiffness:
    """Return the stiffness of all parts of a section, with a welded rail and a laminate."""
    by_modulus = section_properties(
        weighted(rect, modulus_of(part, girder, material)) for part in section.parts for rect in part.rects
    )
    return Stiffness(float(by_modulus.area), by_modulus.centroid, by_modulus.inertia_matrix)


def stacked(layers: Iterable[tuple[float, float]]) -> SectionProperties:
    """Return the properties of rectangles (width, height) that are stacked on each other, from z = 0 upward."""
    rectangles = []
    level = 0.0
    for width, height in layers:
        rectangles.append(Rectangle(width, height, 0.0, level + height / 2))
        level += height
    return section_properties(rectangles)


def rail_inertia(girder: Girder) -> float:
    """Return the second moment of the girder's rail about its own horizontal axis, in mm⁴."""
    assert girder.rail is not None
    return float(stacked(girder.rail.layers).vertical_inertia)


def rail_centroid(girder: Girder) -> float:
    """Return the height of the rail's centroid above its foot, in mm."""
    assert girder.rail is not None
    return float(stacked(girder.rail.layers).z)


def rail_torsion(section: CrossSection) -> float:
    """Return the torsion constant of a welded rail in mm⁴, or 0 without one.

    It is Σ a³b (1/3 − 0.21 a/b) over the rail's rectangles, with a ≤ b: Roark's form, less its last term.
    """
    sides = [sorted((rect.y1 - rect.y0, rect.z1 - rect.z0)) for part in section.rail for rect in part.rects]
    return sum(a**3 * b * (1 / 3 - 0.21 * a / b) for a, b in sides)


def without_inner_plates(section: CrossSection) -> CrossSection:
    """Return a section without its stiffeners and mid-plates, as the papers' crane rules take it."""
    return replace(section, plates=tuple(section.of_kind("top", "bottom", "web")))


def gross_section(section: CrossSection, girder: Girder, material: Material) -> GrossSection:
    """Return the properties of a whole section, with no reduction for shear lag or buckling."""
    stiffness = stiffness_of(section, girder, material)
    lateral, vertical = np.diag(stiffness.bending) / material.E
    y, z = stiffness.centroid
    return GrossSection(
        steel_area=sum(plate.area for plate in section.steel),
        centroid=(round(y, 6), round(z, 6)),
        vertical_inertia=vertical,
        lateral_inertia=lateral,
        top_modulus=vertical / (section.top - z),
        bottom_modulus=vertical / (z - section.bottom),
    )
