"""The 20-node hexahedron, with reduced integration so that one thin element bends without locking."""

from collections.abc import Sequence

import numpy as np
from skfem import ElementVector
from typing_extensions import override

from fem.elements.base import Elements, Places, gradients_of
from fem.elements.materials import COLUMNS, ROWS, VOIGT, Elastic
from fem.mesh.meshes import Mesh
from fem.mesh.reference_cells import HEX20
from girdermodel.arrays import Array

# This share of full integration removes the hourglass modes of the reduced rule; more would lock thin plates.
FULL_SHARE = 1e-5


class SolidElements(Elements):
    """The hexahedra of one mesh. `material_of` holds each cell's number among the `materials`."""

    reference = HEX20
    element = ElementVector(HEX20.element)
    dofs = 3
    stress_rule = 2

    def __init__(self, mesh: Mesh, materials: Sequence[Elastic], material_of: Array) -> None:
        self.materials = materials
        self.material_of = material_of
        self._tensors = np.array([material.tensor for material in materials])
        super().__init__(mesh, material_of)

    def elasticity(self, cells: Array) -> Array:
        """Return the elasticity tensor C_ijkl of each cell, in MPa: (cells, 3, 3, 3, 3)."""
        return np.asarray(self._tensors[self.material_of[cells]])

    @override
    def stiffness(self, cells: Array) -> Array:
        """Return each cell's stiffness matrix, K[m, i, n, k] = C[i, j, k, l] ∫ ∂j Nm ∂l Nn dV."""
        reduced, full = self.basis(cells, 2), self.basis(cells, 3)
        gradients = np.concatenate([gradients_of(reduced), gradients_of(full)], axis=1).reshape(len(cells), -1, 60)
        volumes = np.concatenate([(1 - FULL_SHARE) * reduced.dx, FULL_SHARE * full.dx], axis=1)
        integrals = (gradients.mT @ (gradients * volumes[..., None])).reshape(-1, 3, 20, 3, 20)  # cell, j, m, l, n
        by_nodes = integrals.transpose(0, 2, 4, 1, 3).reshape(-1, 400, 9)  # cell, mn, jl
        law = self.elasticity(cells).transpose(0, 2, 4, 1, 3).reshape(-1, 9, 9)  # cell, jl, ik
        return np.asarray(by_nodes @ law).reshape(-1, 20, 20, 3, 3).swapaxes(2, 3).reshape(-1, 60, 60)

    @override
    def density(self, cells: Array) -> Array:
        return np.asarray(
            np.array([material.rho for material in self.materials])[self.material_of[cells], None] * np.ones(27)
        )

    @override
    def strain_operator(self, cells: Array) -> Array:
        gradient = gradients_of(self.basis(cells, 2))
        operator = np.zeros((len(cells), 8, 6, 20, 3))
        for strain, (i, j) in enumerate(zip(ROWS, COLUMNS, strict=True)):
            operator[:, :, strain, :, i] = gradient[:, :, j]
            operator[:, :, strain, :, j] = gradient[:, :, i]
        return operator.reshape(len(cells), 8, 6, 60)

    def _law(self, cells: Array) -> Array:
        """Return each cell's matrix from strains to stresses, in Voigt order: (cells, 6, 6)."""
        return np.asarray(self._tensors[:, ROWS, COLUMNS][:, :, ROWS, COLUMNS][self.material_of[cells]])

    @override
    def stress_tensors(self, solution: Array, cells: Array) -> Array:
        return np.asarray((self.strains(solution, cells) @ self._law(cells))[..., VOIGT])

    @override
    def stress_law(self, places: Places) -> Array:
        return self._law(places.cells)

    @override
    def displacement_rows(self, places: Places) -> Array:
        return np.asarray(HEX20.basis(places.local)[0][:, None, :, None] * np.eye(3)[:, None]).reshape(-1, 3, 60)

    @override
    def faces(self) -> dict[str, Places]:
        cells = np.arange(len(self.cells))
        return {"": Places(cells, np.full((len(cells), 3), 0.5), np.zeros((len(cells), 3)), 0 * cells)}
