"""A supported shell model with an imperfection: its inner forces and its tangent in any pose."""

from collections.abc import Sequence
from functools import partial
from typing import NamedTuple

import numpy as np
from scipy import sparse

from boxgirder.arrays import Array
from fem.collapse.finite_shell import BY_DIRECTION, FiniteShell, Pose
from fem.collapse.gauge import gauge_of
from fem.collapse.steel import Steel
from fem.collapse.stretch import for_green_strains, stretched
from fem.collapse.walls import Plastic, YieldingWalls
from fem.elements.base import in_batches
from fem.elements.shell import ShellElements
from fem.solve.equations import Equations, Springs
from fem.solve.indefinite import Pattern

_AT_ONCE = 64  # cells whose work arrays fit in the processor's cache
_ROWS, _COLUMNS = np.triu_indices(54)


class History(NamedTuple):
    """What has yielded so far: the `walls`, and by how much each of the `springs` has."""

    walls: Plastic
    springs: Array


class Response(NamedTuple):
    """The inner `forces` on the free unknowns, the values of their derivative, and the history after it."""

    forces: Array
    tangent: Array
    history: History


def _matrix_of(rows: sparse.csr_array, stiffnesses: Array) -> sparse.csr_array:
    return sparse.csr_array(rows.T @ sparse.diags_array(stiffnesses) @ rows)


class Structure:
    """`steels` has one for each cell, or None where it stays elastic. Links stay linear.

    The supports' springs yield where their rows reach `spring_limit`. `tipping` is the stiffness that the loads take
    away for each unit of their factor, as they act above the mesh.
    """

    def __init__(
        self,
        equations: Equations,
        steels: Sequence[Steel | None],
        spring_limit: float = np.inf,
        tipping: Springs | None = None,
    ) -> None:
        elements = equations.elements
        assert isinstance(elements, ShellElements)
        self.equations, self.shell, self.walls = equations, FiniteShell(elements), YieldingWalls(elements, steels)
        cells, size = np.arange(len(elements.cells)), elements.unknowns
        self._cells, self._dofs = cells, elements.dofs_of(cells)[:, BY_DIRECTION]
        none = Springs(sparse.csr_array((0, size)), np.zeros(0))
        self._springs, self._spring_limit = equations.springs or none, spring_limit
        self._links = _matrix_of(equations.links, np.full(equations.links.shape[0], equations.penalty))
        self._tipping = _matrix_of(*(tipping or none))
        ties = abs(sparse.vstack([equations.links, self._springs.rows, (tipping or none).rows], format="csr"))
        tied, in_cells = sparse.triu(ties.T @ ties, format="coo"), (self._dofs[:, _ROWS], self._dofs[:, _COLUMNS])
        self.pattern = Pattern(size, np.append(in_cells[0], tied.row), np.append(in_cells[1], tied.col))
        self._entry_of = self.pattern.entries(*in_cells).ravel()
        self._is_free = equations.free[self.pattern.rows] * equations.free[self.pattern.columns]
        held = sparse.csr_array(sparse.diags_array(equations.diagonal * equations.fixed))
        self._constant = self.pattern.values_of(self._links) * self._is_free + self.pattern.values_of(held)
        self._gauge = gauge_of(elements, self.shell.areas[elements.kind_of])
        self.start_from(np.zeros(size))

    def start_from(self, imperfection: Array) -> None:
        """It has six values for each node, and is free of stress."""
        self.unloaded = Pose.at_rest(len(imperfection) // 6).moved(imperfection)
        self._unstrained = self._strains(self.unloaded)

    def virgin(self) -> History:
        return History(self.walls.virgin(), np.zeros(len(self._springs.stiffnesses)))

    def _strains(self, pose: Pose) -> Array:
        return in_batches(partial(self.shell.strains, pose), self._cells)

    def elastic_usage(self, pose: Pose) -> float:
        """The largest stress over its yield strength, if nothing yielded."""
        return self.walls.elastic_usage(self._strains(pose) - self._unstrained)

    def gauged_strain(self, history: History) -> float:
        """The largest plastic one."""
        return float((self._gauge @ self.walls.plastic_strains(history.walls).ravel()).max())

    def tipping_forces(self, pose: Pose) -> Array:
        """For each unit of the factor."""
        return np.asarray(self._tipping @ pose.sums.ravel())

    def respond(self, pose: Pose, history: History, factor: float = 0.0) -> Response:
        """`history` is that at the last point of equilibrium."""
        strains = self._strains(pose) - self._unstrained
        resultants, laws, plastic = self.walls.respond(stretched(strains), history.walls)
        resultants, laws = for_green_strains(strains, resultants, laws)

        def forces_and_entries(cells: Array) -> Array:
            forces, tangents = self.shell.forces_and_tangents(pose, cells, resultants[cells], laws[cells])
            return np.hstack([forces, tangents.reshape(len(cells), -1).take(54 * _ROWS + _COLUMNS, axis=1)])

        forces, entries = np.hsplit(in_batches(forces_and_entries, self._cells, _AT_ONCE), [54])
        inner = np.bincount(self._dofs.ravel(), forces.ravel())
        values = np.bincount(self._entry_of, entries.ravel(), len(self._constant))

        (rows, stiffnesses), moved = self._springs, (pose.sums - self.unloaded.sums).ravel()
        trial = rows @ moved - history.springs
        elastic = np.clip(trial, -self._spring_limit, self._spring_limit)
        inner += self._links @ moved + rows.T @ (stiffnesses * elastic)
        if len(stiffnesses) or self._tipping.nnz:
            values += self.pattern.values_of(
                _matrix_of(rows, stiffnesses * (trial == elastic)) - factor * self._tipping
            )
        after = History(plastic, history.springs + trial - elastic)
        return Response(inner * self.equations.free, values * self._is_free + self._constant, after)
