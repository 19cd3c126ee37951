"""The plain way to solve a mesh: one global matrix is assembled from the weak forms, and `skfem.solve` solves it.

It shares the mesh, the materials, the supports and the loads with girdercheck's own solver, but neither the element
matrices, nor the search for congruent cells, nor the use of symmetry, nor the elimination.
"""

from collections.abc import Iterator
from typing import Any

import numpy as np
import skfem
from scipy import sparse
from scipy.sparse.linalg import splu
from typing_extensions import override

from fem.elements import forms
from fem.elements.base import Elements
from fem.elements.materials import COLUMNS, ROWS
from fem.elements.shell import ShellElements
from fem.elements.solid import FULL_SHARE, SolidElements
from fem.mesh.mappings import FlatCellMapping
from fem.mesh.meshes import Mesh
from fem.solve.dense import reserve_workspace
from fem.solve.ordering import dissection
from fem.solve.stiffness import Springs
from girdermodel.arrays import Array
from girdermodel.errors import ComputeError

_CELLS_AT_ONCE = 400  # a basis holds every function at every Gauss point, which is up to 0.3 MB for each cell
_SAME_PLACE = 1e-11  # of the model's size


class _MappingOfABatch(FlatCellMapping):
    """The mapping of one batch of shell cells. It finds their axes once, and not for each of 54 basis functions."""

    def __init__(self, mesh: Mesh, cells: Array) -> None:
        super().__init__(mesh)
        self._frames = super().frames(cells)
        self._own_coordinates = super().own_coordinates(cells)

    @override
    def frames(self, cells: Array | None) -> Array:
        return self._frames

    @override
    def own_coordinates(self, cells: Array | None) -> Array:
        return self._own_coordinates


def _batches(cells: Array) -> list[Array]:
    return np.array_split(cells, -(-len(cells) // _CELLS_AT_ONCE))


def _law(elements: Elements, cells: Array) -> Array:
    """Return the matrix from strains to stresses: (cells, Gauss points or 1, strains, strains)."""
    if isinstance(elements, ShellElements):
        return elements.wall_stiffness(cells)
    assert isinstance(elements, SolidElements)
    return np.asarray(elements.elasticity(cells)[:, None, ROWS, COLUMNS][..., ROWS, COLUMNS])


def cell_matrices(elements: Elements, cells: Array) -> Array:
    """Have scikit-fem integrate the weak form of the stiffness over each cell: (cells, unknowns, unknowns)."""
    law = _law(elements, cells).transpose(2, 3, 0, 1)
    if isinstance(elements, ShellElements):
        basis = elements.basis(cells, 3, elements.element, _MappingOfABatch(elements.mesh, cells))
        return np.asarray(forms.shell_stiffness(basis, law).tolocal())
    reduced, full = (
        forms.solid_stiffness(elements.basis(cells, gauss_points, elements.element), law).tolocal()
        for gauss_points in (2, 3)
    )
    return np.asarray((1 - FULL_SHARE) * reduced + FULL_SHARE * full)


def _first_equal_cells(elements: Elements) -> Array:
    """For each cell, return the first that gives the form the very same shape and law.

    The elements know their congruent cells too, but a fault in that must not reach both solvers.
    """
    first: dict[bytes, int] = {}
    equal_to = []
    unit = _SAME_PLACE * np.ptp(elements.points, axis=0).max()
    for batch in _batches(np.arange(len(elements.cells))):
        nodes = elements.points[elements.cells[batch]]
        shapes = np.rint((nodes - nodes[:, :1]) / unit).astype(np.int64)
        for cell, shape, law in zip(batch.tolist(), shapes, _law(elements, batch).astype(np.float32), strict=True):
            equal_to.append(first.setdefault(shape.tobytes() + law.tobytes(), cell))
    return np.array(equal_to)


def _parts(elements: Elements, springs: Springs) -> Iterator[sparse.coo_array]:
    """Give the stiffness in parts that add up to the whole. Each batch of cells is summed first, to save memory."""
    distinct, number_of = np.unique(_first_equal_cells(elements), return_inverse=True)
    matrices = np.concatenate([cell_matrices(elements, batch) for batch in _batches(distinct)])
    for batch in _batches(np.arange(len(elements.cells))):
        unknowns = elements.dofs_of(batch).astype(np.int32)
        rows, columns = np.broadcast_arrays(unknowns[:, :, None], unknowns[:, None])
        values = matrices[number_of[batch]]
        is_entry = values != 0
        entries = values[is_entry], (rows[is_entry], columns[is_entry])
        yield sparse.csr_array(entries, shape=(elements.unknowns,) * 2).tocoo()
    yield sparse.coo_array(springs.rows.T @ sparse.diags_array(springs.stiffnesses) @ springs.rows)


def assembled_stiffness(elements: Elements, springs: Springs) -> sparse.csr_array:
    """Assemble the whole stiffness matrix of cells and springs, with no unknown held."""
    parts = [(part.data, *(axis.astype(np.int32) for axis in part.coords)) for part in _parts(elements, springs)]
    values, rows, columns = map(np.concatenate, zip(*parts, strict=True))
    del parts
    return sparse.csr_array((values, (rows, columns)), shape=(elements.unknowns,) * 2)


class ScikitFemSolver:
    """One mesh's assembled equations. SuperLU factorises them at the first solve, and serves every later one.

    `fixed` marks the unknowns that are held at zero. `matrix` is the stiffness of the others, which are `free`.
    """

    def __init__(self, elements: Elements, springs: Springs, fixed: Array) -> None:
        # The order changes only the time and the memory: nested dissection takes half the time of SuperLU's own.
        nodes = dissection(elements.points, elements.cells, springs.tied_nodes(elements.dofs)).order
        unknowns = (elements.dofs * nodes[:, None] + np.arange(elements.dofs)).ravel()
        self.free = unknowns[~fixed[unknowns]]
        held_at_zero = skfem.condense(assembled_stiffness(elements, springs), I=self.free, expand=False)
        self.matrix = sparse.csc_array(held_at_zero)
        self._factor: Any = None

    def _by_superlu(self, matrix: sparse.csc_array, loads: Array) -> Array:
        """Solve for `skfem.solve`. A stiffness is symmetric and positive definite, so pivots stay on the diagonal."""
        if self._factor is None:
            reserve_workspace()
            try:
                self._factor = splu(matrix, "NATURAL", diag_pivot_thresh=0, options={"SymmetricMode": True})
            except RuntimeError as error:
                raise ComputeError(f"scikit-fem could not solve the mesh: {error}") from None
        return np.asarray(self._factor.solve(loads))

    def solve(self, loads: Array) -> Array:
        """Return the displacements under one load vector, or under several as columns."""
        return np.asarray(
            skfem.solve(self.matrix, loads[self.free], np.zeros(loads.shape), self.free, solver=self._by_superlu)
        )
