"""A stiffness matrix as the sum of its parts. It is never assembled."""

from itertools import pairwise
from typing import NamedTuple

import numpy as np
from scipy import sparse

from girdermodel.arrays import Array

_AT_ONCE = 32  # cells whose matrices fit in the processor's cache
_ROUNDING = 1e-11  # of the largest entry in a row


class Springs(NamedTuple):
    """Springs between unknowns. Each of the `rows` is a combination of displacements that its spring resists."""

    rows: sparse.csr_array
    stiffnesses: Array

    @classmethod
    def joined(cls, unknowns: int, *parts: "Springs | None") -> "Springs":
        """Join sets of springs, without the entries that are only rounding, which would make equal springs differ."""
        given = [cls(sparse.csr_array((0, unknowns)), np.zeros(0)), *(part for part in parts if part)]
        rows = sparse.csr_array(sparse.vstack([part.rows for part in given], format="csr"))
        rows.sum_duplicates()
        largest = np.repeat(abs(rows).max(axis=1).toarray(), np.diff(rows.indptr))
        rows.data[np.abs(rows.data) < _ROUNDING * largest] = 0
        rows.eliminate_zeros()
        return cls(rows, np.concatenate([part.stiffnesses for part in given]))

    def on(self, basis: sparse.csr_array) -> "Springs":
        """Express the springs in other unknowns, from which `basis` gives these. Unstrained ones are left out."""
        rows = sparse.csr_array(self.rows @ basis)
        is_strained = abs(rows).sum(axis=1) > _ROUNDING * abs(self.rows).sum(axis=1)
        return Springs(rows[is_strained], self.stiffnesses[is_strained])

    @property
    def tied_unknowns(self) -> list[Array]:
        """The unknowns that each spring acts on."""
        return [self.rows.indices[start:end] for start, end in pairwise(self.rows.indptr)]

    def tied_nodes(self, dofs: int) -> list[Array]:
        """Return the nodes that each spring acts on, leaving out springs that act on none."""
        return [unknowns // dofs for unknowns in self.tied_unknowns if len(unknowns)]

    def forces(self, vectors: Array) -> Array:
        """Return the springs' nodal forces for one vector of displacements, or for several as columns."""
        return np.asarray(self.rows.T @ (self.stiffnesses * (self.rows @ vectors).T).T)


class Stiffness(NamedTuple):
    """A stiffness in parts. Cell c adds `matrices[kind_of[c]]` on its `unknowns[c]`, and the `springs` add theirs."""

    matrices: Array
    kind_of: Array
    unknowns: Array
    springs: Springs

    def nodes_of_cells(self, dofs: int) -> Array:
        """Return the numbers of each cell's nodes: (cells, nodes)."""
        return np.asarray(self.unknowns[:, self.unknowns[0] % dofs == 0] // dofs)

    def diagonal(self) -> Array:
        """Return the diagonal of the whole matrix."""
        of_cells = self.matrices.diagonal(axis1=1, axis2=2)[self.kind_of]
        of_springs = self.springs.rows.power(2).T @ self.springs.stiffnesses
        return np.asarray(np.bincount(self.unknowns.ravel(), of_cells.ravel(), len(of_springs)) + of_springs)

    def times(self, vectors: Array) -> Array:
        """Multiply the whole matrix, cell by cell, with one vector or with several as columns."""
        columns = np.ascontiguousarray(vectors.reshape(len(vectors), -1))
        count = self.unknowns.size
        by_cell = np.empty((*self.unknowns.shape, columns.shape[1]))
        alike = np.argsort(self.kind_of, kind="stable")
        kinds = self.kind_of[alike]
        unknowns = self.unknowns[alike]
        for start in range(0, len(alike), _AT_ONCE):
            batch = slice(start, start + _AT_ONCE)
            first, last = kinds[batch][[0, -1]]
            matrices = self.matrices[first if first == last else kinds[batch]]
            np.matmul(matrices, columns.take(unknowns[batch], axis=0), out=by_cell[batch])
        summing = sparse.csc_array((np.ones(count), unknowns.ravel(), np.arange(count + 1)), (len(columns), count))
        total = summing @ by_cell.reshape(count, -1)
        if len(self.springs.stiffnesses):
            total += self.springs.forces(columns)
        return np.asarray(total).reshape(vectors.shape)
