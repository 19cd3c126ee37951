"""Jovanović's (1998) comparison of a tapered cantilever, on the exact sections of a case."""

from collections.abc import Sequence
from contextlib import suppress

import numpy as np

from analytic.beam.beam import Beam
from analytic.beam.section_stiffness import stiffness_of
from analytic.taper.equivalent import Cantilever, coefficients, equivalent_section
from girdermodel.comparison.analytic_result import TaperAnalysis
from girdermodel.comparison.comparison import Comparison
from girdermodel.description.girder import Girder
from girdermodel.description.material import Material
from girdermodel.errors import ComputeError
from girdermodel.geometry.plates import kinks, outline, section_at
from girdermodel.geometry.resizing import prism
from girdermodel.loading.loads import Load, OwnWeight

_THETAS = np.linspace(0.5, 3, 26).tolist()  # ratios H/B at which k_H and k_B are given


def cantilever_of(girder: Girder, material: Material) -> Cantilever:
    """Describe a girder as the paper's cantilever, but with exact section properties."""

    def shape(height: float, width: float, factor: float) -> tuple[float, float, float]:
        stiffness = stiffness_of(section_at(prism(girder, height, width, factor), 0), girder, material)
        return stiffness.axial / material.E, stiffness.bending[1, 1] / material.E, stiffness.bending[0, 0] / material.E

    tops, bottoms, widths = zip(*(outline(girder, x) for x in kinks(girder)), strict=True)
    return Cantilever(shape, tuple(kinks(girder)), tuple(np.subtract(tops, bottoms)), widths)


def _tip_deflection_parts(without_shear: Beam, with_shear: Beam, loads: Sequence[Load]) -> dict[str, float]:
    """Return the tip's downward deflection in mm, split as in eqs. 23 and 24."""
    parts: dict[str, float] = {}
    for name, is_weight in (("force", False), ("own weight", True)):
        chosen = [load for load in loads if isinstance(load, OwnWeight) == is_weight]
        bending, whole = (-float(beam.field(chosen).deflection[-1, 1]) for beam in (without_shear, with_shear))
        parts[f"bending, {name}"] = bending + 0.0  # never −0.0
        parts[f"shear, {name}"] = whole - bending
    return parts


def analyse_taper(comparison: Comparison) -> TaperAnalysis:
    """Find a tapered cantilever's equivalent prisms, and the parts of its deflection under the first load case."""
    girder, material = comparison.girder, comparison.material
    loads = comparison.cases[comparison.first_case]
    without_shear = Beam(girder, material, "bending")
    parts = _tip_deflection_parts(without_shear, Beam(girder, material, "webs"), loads)
    cantilever = cantilever_of(girder, material)
    height, width, _ = equivalent_section(cantilever)

    # Inner plates may not fit the odd sections that these two ask for; the rest of the comparison stands without them.
    with_thickness: dict[str, float] = {}
    with suppress(ComputeError):
        sizes = equivalent_section(cantilever, with_thickness=True)
        with_thickness = dict(zip(("height", "width", "thickness_factor"), sizes, strict=True))
    thetas = []
    k_height = k_width = np.zeros(0)
    with suppress(ValueError):
        k_height, k_width = coefficients(cantilever, _THETAS)
        thetas = _THETAS

    of_mean_section = Beam(prism(girder, *cantilever.mean), material, "bending").field(loads).deflection[-1]
    exact = without_shear.field(loads).deflection[-1]
    return TaperAnalysis(
        parts=parts,
        equivalent={"height": height, "width": width},
        equivalent_with_thickness=with_thickness,
        mean_section_error=float(np.linalg.norm(of_mean_section) / np.linalg.norm(exact) - 1),
        theta=thetas,
        k_height=k_height.tolist(),
        k_width=k_width.tolist(),
    )
