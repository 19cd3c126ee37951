"""The equations of a supported mesh. They are factorised once, and every solve is checked for residual and balance."""

from dataclasses import dataclass
from functools import cached_property

import numpy as np
from scipy import sparse
from scipy.sparse.csgraph import connected_components

from fem.elements.base import Elements, in_batches
from fem.solve.condensation import NotPositiveDefinite, Solver
from fem.solve.mirror import MirroredFactor, halves_of
from fem.solve.ordering import order_for
from fem.solve.scikit_fem import ScikitFemSolver
from fem.solve.stiffness import Springs, Stiffness
from fem.solve.substitution import Factor
from girdermodel.arrays import Array
from girdermodel.description.settings import SolverName
from girdermodel.errors import ComputeError

_MOTIONS = ("slide along x", "slide along y", "slide along z", "turn about x", "turn about y", "turn about z")
_MOST_RESIDUAL = 1e-4
_MOST_IMBALANCE = 1e-3
# A link is this much stiffer than the stiffest unknown it acts on.
_LINK_PENALTY = 1e2


@dataclass(frozen=True)
class Supports:
    """What holds a mesh.

    `fixed` marks the held unknowns, as (nodes, dofs). Each row of `links` is a mean displacement that is held at zero.
    No rigid motion strains the `springs`.
    """

    fixed: Array
    links: sparse.csr_array | None = None
    springs: Springs | None = None


def rigid_motions(elements: Elements) -> Array:
    """Return the three slides and the three turns of the whole mesh as columns. None moves a node by much over 1."""
    size = np.ptp(elements.points, axis=0).max()
    arms = (elements.points - elements.points.mean(axis=0)) / size
    motions = np.zeros((len(arms), elements.dofs, 6))
    motions[:, :3, :3] = np.eye(3)
    motions[:, :3, 3:] = np.cross(np.eye(3), arms[:, None]).mT
    motions[:, 3:, 3:] = np.eye(3)[: elements.dofs - 3] / size
    return motions.reshape(-1, 6)


def stiffness_of(elements: Elements) -> Stiffness:
    """Return the stiffness of the cells alone, with one matrix for each set of congruent cells."""
    matrices = in_batches(elements.stiffness, elements.examples)
    cells = np.arange(len(elements.cells))
    return Stiffness(matrices, elements.kind_of, elements.dofs_of(cells), Springs.joined(elements.unknowns))


def factor_of(points: Array, whole: Stiffness, fixed: Array, solver: type[Solver] = Solver) -> Factor | MirroredFactor:
    """Factorise a stiffness by girdercheck's own solver, as two halves if it is symmetric about y = 0.

    Linear analyses reach that solver only through this function. Raises NotPositiveDefinite.
    """
    if halves := halves_of(points, whole, fixed):
        return MirroredFactor(halves, solver(halves.order, halves.stiffness, halves.fixed).factorise(halves.stiffness))
    return solver(order_for(points, whole), whole, fixed).factorise(whole)


class Equations:
    """K u = f for one mesh on its supports. `stiffness` is that of cells, links and springs, with no unknown held.

    `solver` names who solves for static loads. Eigenproblems always work on girdercheck's own `factor`.
    """

    def __init__(self, elements: Elements, supports: Supports, solver: SolverName = "girdercheck") -> None:
        self.elements = elements
        self.solver = solver
        self.fixed = supports.fixed.ravel()
        self.springs = supports.springs
        self.links = sparse.csr_array((0, elements.unknowns)) if supports.links is None else supports.links
        self.motions = rigid_motions(elements)
        self._refuse_free_motion()
        of_cells = stiffness_of(elements)
        self.penalty = _LINK_PENALTY * of_cells.diagonal()[self.links.indices].max(initial=0)
        self.stiff_links = Springs(self.links, np.full(self.links.shape[0], self.penalty))
        self.stiffness = of_cells._replace(springs=Springs.joined(elements.unknowns, self.stiff_links, self.springs))

    @cached_property
    def factor(self) -> Factor | MirroredFactor:
        """The factorisation by girdercheck's own solver."""
        try:
            return factor_of(self.elements.points, self.stiffness, self.fixed)
        except NotPositiveDefinite:
            raise ComputeError("the model is a mechanism: part of it moves without straining") from None

    @cached_property
    def scikit_fem(self) -> ScikitFemSolver:
        """The same equations as scikit-fem assembles them from the weak forms."""
        return ScikitFemSolver(self.elements, self.stiffness.springs, self.fixed)

    def release(self) -> None:
        """Free the memory of the factorisations. A later solve would make them again."""
        for name in ("factor", "scikit_fem"):
            vars(self).pop(name, None)

    def _refuse_free_motion(self) -> None:
        """Raise ComputeError, naming the motion, if the mesh or a part of it is not held."""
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
        for motion in (3, 4, 5, 0, 1, 2):
            if len(free) and np.abs(free[:, motion]).max() > 1e-6:
                pivot = np.abs(free[:, motion]).argmax()
                free = np.delete(free - np.outer(free[:, motion] / free[pivot, motion], free[pivot]), pivot, axis=0)
                names.append(_MOTIONS[motion])
        if names:
            raise ComputeError(f"the supports leave the model free to {' and to '.join(sorted(names))}")

    @cached_property
    def free(self) -> Array:
        """1 for each unknown that is free, and 0 for each that is held."""
        return (~self.fixed).astype(float)

    def solve_with_reactions(self, loads: Array, prescribed: Array | None = None) -> tuple[Array, Array]:
        """Return the displacements, and the forces that the supports exert on every unknown.

        There is one load vector, or several as rows. The held unknowns are at zero, or for a patch test
        at `prescribed`.
        """
        held = np.zeros(len(self.fixed)) if prescribed is None else prescribed * self.fixed
        if not (loads.any(axis=-1).all() or held.any()):
            raise ComputeError("a load case puts no force on the model")
        right = loads - self.stiffness.times(held) if held.any() else loads
        solver = self.scikit_fem if self.solver == "scikit-fem" else self.factor
        solution = solver.solve(right.T).T
        solution[..., self.fixed] = held[self.fixed]
        # Cell by cell, so it also shows any error in taking two substructures for congruent.
        unbalanced = self.stiffness.times(solution.T).T - loads
        reactions = np.zeros_like(unbalanced)
        reactions[..., self.fixed] = unbalanced[..., self.fixed]
        unbalanced[..., self.fixed] = 0
        residual = np.sqrt(np.einsum("...i,...i", unbalanced, unbalanced))
        if not np.all(residual <= _MOST_RESIDUAL * (np.abs(right) @ self.free)):
            raise ComputeError("the solution does not satisfy its equations: the model is too ill-conditioned to trust")
        if self.links.nnz:
            reactions -= self.stiff_links.forces(solution.T).T
        imbalance = np.abs(loads @ self.motions + reactions @ self.motions).max(axis=-1)
        size = (np.abs(loads if loads.any() else reactions) @ np.abs(self.motions)).max(axis=-1)
        if not np.all(imbalance <= _MOST_IMBALANCE * size):
            raise ComputeError("the reactions do not balance the loads: the model is too ill-conditioned to trust")
        return solution, reactions

    def solve(self, loads: Array, prescribed: Array | None = None) -> Array:
        """Return the displacements alone; see `solve_with_reactions`."""
        return self.solve_with_reactions(loads, prescribed)[0]
