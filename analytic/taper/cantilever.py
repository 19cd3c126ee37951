"""Jovanović's (1998) comparison of a tapered cantilever, on the exact sections of a case."""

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
from girdermodel.loading.loads import OwnWeight

_THETAS = np.linspace(0.5, 3, 26).tolist()


def cantilever_of(girder: Girder, material: Material) -> Cantilever:
    def shape(height: float, width: float, factor: float) -> tuple[float, float, float]:
        stiffness = stiffness_of(section_at(prism(girder, height, width, factor), 0), girder, material)
        return stiffness.axial / material.E, stiffness.bending[1, 1] / material.E, stiffness.bending[0, 0] / material.E

    top, bottom, widths = zip(*(outline(girder, x) for x in kinks(girder)), strict=True)
    return Cantilever(shape, tuple(kinks(girder)), tuple(np.subtract(top, bottom)), widths)


def analyse_taper(comparison: Comparison) -> TaperAnalysis:
    """The parts are those of eqs. 23 and 24, under the first load case."""
    girder, loads = comparison.girder, comparison.cases[comparison.first_case]
    beams = [Beam(girder, comparison.material, theory) for theory in ("bending", "webs")]
    parts: dict[str, float] = {}
    for name, own in (("force", False), ("own weight", True)):
        chosen = [load for load in loads if isinstance(load, OwnWeight) == own]
        bending, both = (-float(beam.field(chosen).deflection[-1, 1]) for beam in beams)
        parts |= {f"bending, {name}": bending + 0.0, f"shear, {name}": both - bending}
    tapered = cantilever_of(girder, comparison.material)
    height, width, _ = equivalent_section(tapered)
    three: dict[str, float] = {}
    thetas, k_height, k_width = [], np.zeros(0), np.zeros(0)
    # Inner plates may not fit the odd sections that these two ask for; the rest of the comparison stands without them.
    with suppress(ComputeError):
        three = dict(
            zip(("height", "width", "thickness_factor"), equivalent_section(tapered, with_thickness=True), strict=True)
        )
    with suppress(ValueError):
        (k_height, k_width), thetas = coefficients(tapered, _THETAS), _THETAS
    mean = Beam(prism(girder, *tapered.mean), comparison.material, "bending").field(loads).deflection[-1]
    exact = beams[0].field(loads).deflection[-1]
    return TaperAnalysis(
        parts=parts,
        equivalent={"height": height, "width": width},
        equivalent_with_thickness=three,
        mean_section_error=float(np.linalg.norm(mean) / np.linalg.norm(exact) - 1),
        theta=thetas,
        k_height=k_height.tolist(),
        k_width=k_width.tolist(),
    )
