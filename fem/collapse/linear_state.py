"""The perfect girder under the loads of a critical region, from which every imperfection shape is found."""

import math
from typing import NamedTuple

import numpy as np

from fem.collapse.critical_regions import CriticalRegion
from fem.model.girder_model import Model
from fem.results.buckling import tipping_of
from fem.solve.assembly import node_matrix
from girdermodel.arrays import Array

_STOCKY_FROM = 25.0  # buckling over yield: a slenderness of 0.2, below which no buckling curve reduces anything


class ImperfectionShape(NamedTuple):
    """One imperfection at its full amplitude: `shape` holds the offsets (nodes, 3) of a model's nodes, in mm.

    `factor` is the load factor at which it buckles, and `where` names the plate that does, if it is one plate.
    """

    name: str
    shape: Array
    factor: float = math.inf
    where: str = ""


def translations(unknowns: Array) -> Array:
    """Return the displacements (nodes, 3) among a shell's unknowns, without the rotations."""
    return unknowns.reshape(-1, 6)[:, :3]


def largest_offset(shape: Array) -> float:
    """Return how far the node of a shape (nodes, 3) moves that moves most."""
    return float(np.linalg.norm(shape, axis=1).max())


class LinearState:
    """The linear solution of a shell model without imperfections, and what its stresses do to its stiffness.

    `cell_stress_stiffness` holds a matrix for each cell, and `stress_stiffness` is their sum. `tipping` is the
    stiffness that loads take away by acting above the mesh.
    """

    def __init__(self, model: Model, region: CriticalRegion) -> None:
        self.model = model
        self.region = region
        self.cells = np.arange(len(model.mesh.cells))
        self.solution = model.solution(region.load_position.case).unknowns
        self.cell_stress_stiffness = model.elements.geometric(self.solution, self.cells, np.ones((3, 3)))
        self.stress_stiffness = node_matrix(model.elements, self.cells, self.cell_stress_stiffness)
        self.tipping = tipping_of(model, region.load_position.loads)

    def is_slender(self, buckling_factor: float) -> bool:
        """Return whether a mode that buckles at this factor does so early enough to lower the strength."""
        return buckling_factor < _STOCKY_FROM * self.region.yielding

    def as_the_loads_bend(self, shape: Array) -> Array:
        """Return the shape with the sign that the linear displacements excite, which is mostly the worse one."""
        excitation = -np.sum(shape * (self.stress_stiffness @ translations(self.solution)))
        return shape if excitation >= 0 else -shape
