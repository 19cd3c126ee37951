"""The steel of each cell of a girder's shell."""

from functools import cache

import numpy as np

from fem.collapse.plasticity import Steel
from fem.elements.shell import ShellElements
from fem.model.girder_model import Model
from girdermodel.arrays import Array
from girdermodel.description.collapse import Collapse
from girdermodel.description.material import Material
from girdermodel.geometry.plates import section_at


def yield_strengths(model: Model) -> Array:
    """Return the yield strength of each cell in MPa, by its plate's thickness, or a welded rail's own."""
    elements = model.elements
    rail = model.girder.rail
    assert isinstance(elements, ShellElements)
    thickness = np.array([wall.thickness for wall in elements.walls])[elements.wall_of]
    strengths = np.array(model.comparison.material.strength(thickness), dtype=float)
    if rail and rail.yield_strength:
        of_the_rail = [model.mesh.parts.index(plate.name) for plate in section_at(model.girder, 0).rail]
        strengths[np.isin(model.mesh.part_of, of_the_rail)] = rail.yield_strength
    return strengths


@cache
def _steel(material: Material, assumptions: Collapse, strength: float) -> Steel:
    """Return the steel of a plate with that yield `strength` in MPa. A user's curve is scaled to it."""
    if not assumptions.curve:
        return Steel.bilinear(material.E, material.nu, strength, assumptions.hardening)
    points = assumptions.plastic_curve(material.E, material.yield_strength)
    scaled = [(strain, stress * strength / material.yield_strength) for strain, stress in points]
    plateau = Steel.bilinear(material.E, material.nu, scaled[-1][1]).curve[-1]
    return Steel(material.E, material.nu, (*scaled, (scaled[-1][0] + plateau[0], plateau[1])))


def steels_of(model: Model, assumptions: Collapse) -> list[Steel]:
    """Return the steel of each cell of a shell model."""
    return [_steel(model.comparison.material, assumptions, strength) for strength in yield_strengths(model).tolist()]
