"""What shell and solid elements share: congruent elements are found once and computed once."""

from abc import ABC, abstractmethod
from collections.abc import Callable
from concurrent.futures import ThreadPoolExecutor
from functools import cached_property
from typing import Any, ClassVar, NamedTuple

import numpy as np
from scipy import sparse
from skfem import CellBasis, FacetBasis
from skfem.assembly import Dofs

from fem.computing.machine import threads_granted
from fem.elements import forms
from fem.mesh.meshes import Mesh, cells_of, points_of
from fem.mesh.reference_cells import Reference, line_rule, tensor_points
from girdermodel.arrays import Array

_BATCH = 256  # elements whose work arrays fit in the processor's cache


class Places(NamedTuple):
    """Points by cell and reference coordinates. In a shell they lie `offset` (a vector) off the mesh, in a `ply`."""

    cells: Array
    local: Array
    offset: Array
    ply: Array


def for_batches(work: Callable[[Array], None], items: Array, size: int = _BATCH) -> None:
    """Do some work on the items, batch by batch. Batches and results are the same for any number of threads."""
    batches = [items[start : start + size] for start in range(0, len(items), size)]
    threads = threads_granted()
    with ThreadPoolExecutor(threads) as pool:
        list((pool.map if threads > 1 and len(batches) > 1 else map)(work, batches))


def in_batches(compute: Callable[[Array], Array], items: Array, size: int = _BATCH) -> Array:
    """Compute an array with a row for each item, batch by batch."""
    first = compute(items[:size])
    result = np.empty((len(items), *first.shape[1:]))
    result[:size] = first

    def fill(numbers: Array) -> None:
        result[numbers[0] : numbers[-1] + 1] = compute(items[numbers])

    for_batches(fill, np.arange(size, len(items)), size)
    return result


def gradients_of(basis: Any) -> Array:
    """Return the gradients of a scalar basis's shape functions: (cells, points, d, nodes)."""
    return np.ascontiguousarray(np.array([shape.grad for (shape,) in basis.basis]).transpose(2, 3, 1, 0))


class Elements(ABC):
    """One scikit-fem `element` on a mesh, with `dofs` unknowns at each node.

    `kind_of` numbers the sets of congruent cells, and `examples` holds one cell of each.
    """

    reference: ClassVar[Reference]
    element: ClassVar[Any]
    dofs: ClassVar[int]
    stress_rule: ClassVar[int]  # Gauss points along each axis for the stress stiffness

    def __init__(self, mesh: Mesh, properties: Array) -> None:
        self.mesh = mesh
        self.points = points_of(mesh)
        self.cells = cells_of(mesh)
        self.numbering = Dofs(mesh, self.element)
        nodes = self.points[self.cells]
        shape = (nodes - nodes[:, :1]).reshape(len(nodes), -1) / np.ptp(self.points, axis=0).max()
        rows = np.ascontiguousarray(np.round(np.column_stack([shape, properties]) * 1e11).astype(np.int64))
        as_bytes = rows.view(f"V{rows.shape[1] * 8}").ravel()
        _, self.examples, self.kind_of = np.unique(as_bytes, return_index=True, return_inverse=True)

    @property
    def unknowns(self) -> int:
        """The number of unknowns of the whole mesh, held ones included."""
        return int(self.numbering.N)

    def dofs_of(self, cells: Array) -> Array:
        """Return the numbers of each cell's unknowns: (cells, unknowns)."""
        return np.asarray(self.numbering.element_dofs[:, cells].T)

    def basis(self, cells: Array, count: int, element: Any = None, mapping: Any = None) -> Any:
        """Return scikit-fem's basis on some cells, with `count` Gauss points along each axis.

        It is the scalar one, unless `element` is given. `mapping` takes the place of the mesh's own.
        """
        points, weights = self.reference.rule(count)
        return CellBasis(
            self.mesh,
            element or self.reference.element,
            mapping=mapping,
            elements=cells,
            quadrature=(points.T, weights),
            dofs=self.numbering if element else self.mesh.dofs,
            disable_doflocs=True,
        )

    def facet_basis(self, facets: Array) -> Any:
        """Return the scalar basis on a solid's facets or a shell's edges, with 3 Gauss points along each axis."""
        points, weights = line_rule(3)
        across = self.reference.dimension - 1
        return FacetBasis(
            self.mesh,
            self.reference.element,
            facets=facets,
            quadrature=(tensor_points(*[points] * across).T, tensor_points(*[weights] * across).prod(axis=1)),
            dofs=self.mesh.dofs,
            disable_doflocs=True,
        )

    def mass(self) -> Array:
        """Return the consistent mass matrix of one direction: (examples, nodes, nodes)."""
        basis = self.basis(self.examples, 3)
        return np.asarray(forms.mass.elemental(basis, density=self.density(self.examples)).tolocal())

    def mass_shares(self) -> Array:
        """Return the row sums of `mass`: (examples, nodes)."""

        def of(batch: Array) -> Array:
            return np.asarray(
                forms.spread_load.elemental(self.basis(batch, 3), intensity=self.density(batch)).tolocal()
            )

        return in_batches(of, self.examples)

    @cached_property
    def _whole_basis(self) -> Any:
        return self.basis(np.arange(len(self.cells)), self.stress_rule)

    def geometric(self, solution: Array, cells: Array, components: Array) -> Array:
        """Return the stress stiffness of one direction, with the stresses weighted by `components` (3 × 3).

        `cells` ascend. The result is (cells, nodes, nodes).
        """
        basis = self._whole_basis if len(cells) == len(self.cells) else self.basis(cells, self.stress_rule)
        axes = slice(self.reference.dimension)
        stress = in_batches(lambda batch: self.stress_tensors(solution, batch), cells) * components[axes, axes]
        by_component = np.ascontiguousarray(stress.transpose(2, 3, 0, 1))
        return np.asarray(forms.stress_stiffness.elemental(basis, stress=by_component).tolocal())

    @cached_property
    def _samplers(self) -> Array:
        return in_batches(self.strain_operator, self.examples)

    def strains(self, solution: Array, cells: Array) -> Array:
        """Return a solution's strains at the 2-point Gauss rule: (cells, samples, strains)."""

        def of(batch: Array) -> Array:
            return np.asarray(
                np.einsum("eqsd,ed->eqs", self._samplers[self.kind_of[batch]], solution[self.dofs_of(batch)])
            )

        return in_batches(of, cells)

    def strain_matrix(self, count: int) -> sparse.csr_array:
        """Return one matrix that gives the first `count` `strains` of all cells. It pays from a few solutions on."""
        rows = self._samplers[:, :, :count].reshape(len(self.examples), -1, self._samplers.shape[-1])[self.kind_of]
        cell, row, unknown = np.nonzero(rows)
        where = cell * rows.shape[1] + row, self.dofs_of(np.arange(len(self.cells)))[cell, unknown]
        return sparse.csr_array((rows[cell, row, unknown], where), shape=(len(rows) * rows.shape[1], self.unknowns))

    def stress_rows(self, places: Places) -> Array:
        """Return the matrices from each cell's unknowns to the stresses at the places: (places, 6, unknowns)."""
        weights = self.reference.from_samples(places.local)
        strain = np.einsum("eq,eqsd->esd", weights, self._samplers[self.kind_of[places.cells]])
        return np.asarray(self.stress_law(places) @ strain)

    @abstractmethod
    def stiffness(self, cells: Array) -> Array:
        """Return the cells' stiffness matrices: (cells, unknowns, unknowns). They equal the weak form's, sooner."""

    @abstractmethod
    def density(self, cells: Array) -> Array:
        """Return the density at the 3-point Gauss rule, for a shell per area: (cells, points)."""

    @abstractmethod
    def stress_tensors(self, solution: Array, cells: Array) -> Array:
        """Return a solution's stresses at the `stress_rule`, in the axes of the gradients: (cells, points, d, d)."""

    @abstractmethod
    def strain_operator(self, cells: Array) -> Array:
        """Return the matrices from unknowns to `strains`: (cells, samples, strains, unknowns)."""

    @abstractmethod
    def stress_law(self, places: Places) -> Array:
        """Return the matrices from strains to stresses in girder axes: (places, 6, strains)."""

    @abstractmethod
    def displacement_rows(self, places: Places) -> Array:
        """Return the matrices from each cell's unknowns to the places' displacements: (places, 3, unknowns)."""

    @abstractmethod
    def faces(self) -> dict[str, Places]:
        """Return the places at which every cell's stresses are shown, by the face's suffix in a field's name."""
