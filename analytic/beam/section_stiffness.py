"""Exact stiffness of a cross-section, from its rectangles. Units N and mm; valid for any section."""

from dataclasses import dataclass, replace

import numpy as np

from girdermodel.arrays import Array
from girdermodel.description.girder import Girder
from girdermodel.description.material import Material
from girdermodel.geometry.cross_section import CrossSection, Plate


@dataclass(frozen=True)
class Stiffness:
    """Modulus-weighted. `bending` is ∫E r rᵀ dA with r = (y, z) from the centroid, so [1, 1] resists vertical loads."""

    axial: float
    centroid: Array
    bending: Array


def modulus_of(part: Plate, girder: Girder, material: Material) -> float:
    """Along the girder."""
    if girder.cfrp and part.kind in ("laminate", "adhesive"):
        return girder.cfrp.E if part.kind == "laminate" else girder.cfrp.adhesive.E
    return material.E


def stiffness_of(section: CrossSection, girder: Girder, material: Material) -> Stiffness:
    rects = np.array([rect for part in section.parts for rect in part.rects]).reshape(-1, 2, 2)
    moduli = np.array([modulus_of(part, girder, material) for part in section.parts for _ in part.rects])
    sides, centres = np.diff(rects)[..., 0], rects.mean(axis=2)
    axial = moduli * sides.prod(axis=1)
    centroid = axial @ centres / axial.sum()
    arms = centres - centroid
    return Stiffness(float(axial.sum()), centroid, (arms.T * axial) @ arms + np.diag(axial @ sides**2 / 12))


def stack_inertia(widths: Array, heights: Array) -> float:
    """Of rectangles stacked on each other, about their common centroid."""
    areas, levels = widths * heights, heights.cumsum() - heights / 2
    return float(areas @ ((levels - areas @ levels / areas.sum()) ** 2 + heights**2 / 12))


def rail_inertia(girder: Girder) -> float:
    assert girder.rail is not None
    widths, heights = np.array(girder.rail.layers).T
    return stack_inertia(widths, heights)


def rail_centroid(girder: Girder) -> float:
    """Above its foot."""
    assert girder.rail is not None
    widths, heights = np.array(girder.rail.layers).T
    return float(np.average(heights.cumsum() - heights / 2, weights=widths * heights))


def rail_torsion(section: CrossSection) -> float:
    """Σ a³b (1/3 − 0.21 a/b) in mm⁴, over a welded rail's rectangles with a ≤ b: Roark's form, less its last term."""
    sides = [sorted((r.y1 - r.y0, r.z1 - r.z0)) for part in section.rail for r in part.rects]
    return sum(a**3 * b * (1 / 3 - 0.21 * a / b) for a, b in sides)


def without_inner_plates(section: CrossSection) -> CrossSection:
    """Flanges, webs and laminate only, as the crane rules take a section."""
    return replace(section, plates=tuple(section.of_kind("top", "bottom", "web")))


def properties(section: CrossSection, girder: Girder, material: Material) -> dict[str, float]:
    """For the report. With a laminate the inertias are those of the equivalent steel section."""
    stiffness = stiffness_of(section, girder, material)
    across, vertical = np.diag(stiffness.bending) / material.E
    y, z = stiffness.centroid
    return {
        "steel area (mm²)": sum(plate.area for plate in section.steel),
        "centroid y (mm)": round(float(y), 6),
        "centroid z (mm)": round(float(z), 6),
        "I, vertical bending (mm⁴)": float(vertical),
        "I, horizontal bending (mm⁴)": float(across),
        "W, top (mm³)": float(vertical / (section.top - z)),
        "W, bottom (mm³)": float(vertical / (z - section.bottom)),
    }
