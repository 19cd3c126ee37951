"""Sparse operators from a model's unknowns to displacements and stresses at points."""

from collections.abc import Sequence

import numpy as np
from scipy import sparse

from fem.elements.base import Elements
from fem.elements.shell import ShellElements
from fem.mesh.mesher import GirderMesh
from fem.model.locating import Locator
from girdermodel.arrays import Array
from girdermodel.description.girder import Girder
from girdermodel.geometry.fittings import transverse_plates
from girdermodel.geometry.plates import section_at
from girdermodel.geometry.spots import DIAPHRAGM, Spot


class Sampler:
    """Builds the matrices that read displacements in mm or stresses in MPa from the unknowns of one mesh."""

    def __init__(self, mesh: GirderMesh, elements: Elements, girder: Girder) -> None:
        self.mesh = mesh
        self.elements = elements
        self.girder = girder
        self.locate = Locator(mesh, elements, section_at(girder, 0)).locate

    def operator(self, points: Array, names: Sequence[str], stress: bool = False) -> sparse.csr_array:
        """Return three rows for each point's displacements, or six for its stresses. `names` are the points' plates."""
        point, weight, places = self.locate(points, names)
        unweighted = self.elements.stress_rows(places) if stress else self.elements.displacement_rows(places)
        rows = unweighted * weight[:, None, None]
        entry, component, unknown = np.nonzero(rows)
        where = (point[entry] * rows.shape[1] + component, self.elements.dofs_of(places.cells)[entry, unknown])
        shape = (len(points) * rows.shape[1], self.elements.unknowns)
        return sparse.csr_array((rows[entry, component, unknown], where), shape=shape)

    def _in_the_mesh(self, spot: Spot) -> Spot:
        """Return a spot where the mesh has it: a plate at an end lies inside the girder, but its shell on the end."""
        if spot.plate != DIAPHRAGM or not isinstance(self.elements, ShellElements):
            return spot
        plate = min(transverse_plates(self.girder), key=lambda other: abs(other.x - spot.x))
        return spot._replace(x=spot.x + plate.x - sum(plate.faces(self.girder.length)) / 2)

    def at_spots(self, spots: Sequence[Spot], stress: bool = False) -> sparse.csr_array:
        """Return the `operator` for some spots of the real girder."""
        points = np.array([self._in_the_mesh(spot)[1:] for spot in spots], dtype=float)
        return self.operator(points, [spot.plate for spot in spots], stress)


class Solution:
    """One load case's unknowns, as a `girdermodel.comparison.fields.Field`."""

    def __init__(self, sampler: Sampler, unknowns: Array) -> None:
        self.sampler = sampler
        self.unknowns = unknowns

    def displacements(self, spots: Sequence[Spot]) -> Array:
        """Return the displacements along x, y and z in mm: (spots, 3)."""
        return np.asarray(self.sampler.at_spots(spots) @ self.unknowns).reshape(-1, 3)

    def stresses(self, spots: Sequence[Spot]) -> Array:
        """Return σx, σy, σz, τyz, τxz and τxy in MPa: (spots, 6)."""
        return np.asarray(self.sampler.at_spots(spots, stress=True) @ self.unknowns).reshape(-1, 6)
