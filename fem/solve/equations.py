"""Supported elements, factorised once; every solve is checked for residual and balance."""

from dataclasses import dataclass
from functools import cached_property
from typing import NamedTuple

import numpy as np
from scipy import sparse
from scipy.sparse.csgraph import connected_components

from boxgirder.arrays import Array
from boxgirder.errors import ComputeError
from fem.elements.base import Elements
from fem.solve.assembly import upper_stiffness
from fem.solve.cholesky import NotPositiveDefinite, factorise
from fem.solve.ordering import dissection

_MOTIONS = ("slide along x", "slide along y", "slide along z", "turn about x", "turn about y", "turn about z")
_MOST_RESIDUAL = 1e-4
_MOST_IMBALANCE = 1e-3
# A link is this much stiffer than the stiffest unknown it acts on.
_LINK_PENALTY = 1e2


class Springs(NamedTuple):
    """Each of the `rows` is a combination of displacements that no rigid motion has, and that its spring resists."""

    rows: sparse.csr_array
    stiffnesses: Array


@dataclass(frozen=True)
class Supports:
    """`fixed` marks held unknowns (nodes, dofs). Each row of `links` is a mean displacement that is held at zero."""

    fixed: Array
    links: sparse.csr_array | None = None
    springs: Springs | None = None


def rigid_motions(elements: Elements) -> Array:
    """(unknowns, 6), scaled so that none moves a node by much more than 1."""
    size = np.ptp(elements.points, axis=0).max()
    arms = (elements.points - elements.points.mean(axis=0)) / size
    motions = np.zeros((len(arms), elements.dofs, 6))
    motions[:, :3, :3] = np.eye(3)
    motions[:, :3, 3:] = np.cross(np.eye(3), arms[:, None]).mT
    motions[:, 3:, 3:] = np.eye(3)[: elements.dofs - 3] / size
    return motions.reshape(-1, 6)


def symmetric_product(upper: sparse.csr_array, diagonal: Array, vectors: Array) -> Array:
    return np.asarray(upper @ vectors + upper.T @ vectors - (diagonal * vectors.T).T)


class Equations:
    """`upper` is the stiffness with each held unknown reduced to its diagonal entry."""

    def __init__(self, elements: Elements, supports: Supports) -> None:
        self.elements, self.fixed = elements, supports.fixed.ravel()
        self.links = sparse.csr_array((0, elements.unknowns)) if supports.links is None else supports.links
        self.motions = rigid_motions(elements)
        self._refuse_free_motion()
        upper = upper_stiffness(elements)
        self.penalty = _LINK_PENALTY * upper.diagonal()[self.links.indices].max(initial=0)
        self.springs, of_ties = supports.springs, sparse.csr_array(self.penalty * (self.links.T @ self.links))
        if self.springs:
            of_ties += self.springs.rows.T @ sparse.diags_array(self.springs.stiffnesses) @ self.springs.rows
        if of_ties.nnz:
            upper = sparse.csr_array(upper + sparse.triu(of_ties))
        self.diagonal = upper.diagonal()
        touching = np.flatnonzero(self.fixed[upper.indices] | np.repeat(self.fixed, np.diff(upper.indptr)))
        rows, columns = np.searchsorted(upper.indptr, touching, side="right") - 1, upper.indices[touching]
        coupled = rows != columns
        half = sparse.csr_array((upper.data[touching[coupled]], (rows[coupled], columns[coupled])), shape=upper.shape)
        self._coupling = half + half.T
        upper.data[touching[coupled]] = 0
        upper.eliminate_zeros()
        self.upper = upper
        ties = [self.links, *([supports.springs.rows] if supports.springs else [])]
        coupled_nodes = (
            row // elements.dofs for rows in ties for row in np.split(rows.indices, rows.indptr[1:-1]) if len(row)
        )
        nodes = dissection(elements.points, elements.cells, coupled_nodes)
        self.order = (nodes[:, None] * elements.dofs + np.arange(elements.dofs)).ravel()
        try:
            self.invert, self.forward, self.backward = factorise(upper, self.order)
        except NotPositiveDefinite:
            raise ComputeError("the model is a mechanism: part of it moves without straining") from None

    def _refuse_free_motion(self) -> None:
        cells = self.elements.cells
        joined = (np.ones(cells.size, bool), (np.repeat(cells[:, 0], cells.shape[1]), cells.ravel()))
        neighbours = sparse.coo_array(joined, shape=(len(self.elements.points),) * 2)
        pieces, _ = connected_components(neighbours, directed=False)
        if pieces > 1:
            raise ComputeError(f"the mesh falls into {pieces} pieces that are free to move apart")
        held = np.vstack([self.motions[self.fixed], self.links @ self.motions, np.zeros((6, 6))])
        _, strengths, directions = np.linalg.svd(held, full_matrices=False)
        free = directions[strengths <= 1e-9 * strengths[0]]
        # A turn about an axis off the centre is also a slide, so turns name their motions first.
        names = []
        for n in (3, 4, 5, 0, 1, 2):
            if len(free) and np.abs(free[:, n]).max() > 1e-6:
                pivot = np.abs(free[:, n]).argmax()
                free = np.delete(free - np.outer(free[:, n] / free[pivot, n], free[pivot]), pivot, axis=0)
                names.append(_MOTIONS[n])
        if names:
            raise ComputeError(f"the supports leave the model free to {' and to '.join(sorted(names))}")

    @cached_property
    def free(self) -> Array:
        return (~self.fixed).astype(float)

    def stiffness_times(self, vectors: Array) -> Array:
        return symmetric_product(self.upper, self.diagonal, vectors)

    def reactions(self, loads: Array, solution: Array) -> Array:
        """The forces that the supports exert, on every unknown; for one load vector or for several as rows."""
        at_fixed = ((self._coupling @ solution.T).T + self.diagonal * solution - loads) * self.fixed
        return np.asarray(at_fixed - self.penalty * (self.links.T @ (self.links @ solution.T)).T)

    def solve(self, loads: Array, prescribed: Array | None = None) -> Array:
        """Displacements under one load vector, or several as rows, with the held unknowns at zero or `prescribed`."""
        held = np.zeros(len(self.fixed)) if prescribed is None else prescribed * self.fixed
        if not (loads.any(axis=-1).all() or held.any()):
            raise ComputeError("a load case puts no force on the model")
        right = (loads - self._coupling @ held) * self.free + self.diagonal * held
        solution = self.invert(right.T).T
        residual = np.linalg.norm(self.stiffness_times(solution.T).T - right, axis=-1)
        if not np.all(residual <= _MOST_RESIDUAL * np.abs(right).sum(axis=-1)):
            raise ComputeError("the solution does not satisfy its equations: the model is too ill-conditioned to trust")
        reactions = self.reactions(loads, solution)
        imbalance = np.abs((loads + reactions) @ self.motions).max(axis=-1)
        size = (np.abs(loads if loads.any() else reactions) @ np.abs(self.motions)).max(axis=-1)
        if not np.all(imbalance <= _MOST_IMBALANCE * size):
            raise ComputeError("the reactions do not balance the loads: the model is too ill-conditioned to trust")
        return solution
