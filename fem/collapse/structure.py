"""A supported shell model with an imperfection: its inner forces and its tangent in any pose."""

from collections.abc import Sequence
from functools import partial
from typing import NamedTuple

import numpy as np

from fem.collapse.finite_shell import BY_DIRECTION, FiniteShell, Pose
from fem.collapse.gauge import gauge_of
from fem.collapse.plasticity import Steel
from fem.collapse.tensile_strains import for_green_strains, stretched
from fem.collapse.walls import Plastic, YieldingWalls
from fem.elements.base import for_batches, in_batches
from fem.elements.shell import ShellElements
from fem.solve.condensation import Solver
from fem.solve.equations import Equations
from fem.solve.ordering import order_for
from fem.solve.stiffness import Springs, Stiffness
from fem.solve.substitution import Factor
from girdermodel.arrays import Array

_AT_ONCE = 64  # cells whose work arrays fit in the processor's cache


class History(NamedTuple):
    """What has yielded so far: the `walls`, and by how much each of the `springs` has."""

    walls: Plastic
    springs: Array


class Response(NamedTuple):
    """The inner `forces` on the free unknowns, their derivative, and the history after it."""

    forces: Array
    tangent: Stiffness
    history: History


class Structure:
    """A shell with its supports and its imperfection, which may yield and move far.

    `steels` has one for each cell, or None where it stays elastic. Links stay linear. The supports' springs yield where
    their rows reach `spring_limit`. `tipping` is the stiffness that the loads take away for each unit of their factor,
    as they act above the mesh.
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
        self.equations = equations
        self.shell = FiniteShell(elements)
        self.walls = YieldingWalls(elements, steels)
        cells = np.arange(len(elements.cells))
        size = elements.unknowns
        self._cells = cells
        self._dofs = elements.dofs_of(cells)[:, BY_DIRECTION]
        self._springs = Springs.joined(size, equations.springs)
        self._spring_limit = spring_limit
        self._tipping = Springs.joined(size, tipping)
        self._ties = Springs.joined(size, equations.stiff_links, self._springs, self._tipping)
        pattern = Stiffness(np.empty(0), cells, self._dofs, self._ties)
        self._solver = Solver(order_for(elements.points, pattern), pattern, equations.fixed, springs_vary=True)
        self._gauge = gauge_of(elements, self.shell.areas[elements.kind_of])
        self.start_from(np.zeros(size))

    def start_from(self, imperfection: Array) -> None:
        """Take an `imperfection`, with six values for each node, as the unloaded shape. It is free of stress."""
        self.unloaded = Pose.at_rest(len(imperfection) // 6).moved(imperfection)
        self._unstrained = self._strains(self.unloaded)

    def virgin(self) -> History:
        """Return the history in which nothing has yielded."""
        return History(self.walls.virgin(), np.zeros(len(self._springs.stiffnesses)))

    def _strains(self, pose: Pose) -> Array:
        return in_batches(partial(self.shell.strains, pose), self._cells)

    def elastic_usage(self, pose: Pose) -> float:
        """Return the largest von Mises stress over its yield strength in a pose, if nothing yielded."""
        return self.walls.elastic_usage(self._strains(pose) - self._unstrained)

    def gauged_strain(self, history: History) -> float:
        """Return the largest plastic strain, as a mean over a gauge length."""
        return float((self._gauge @ self.walls.plastic_strains(history.walls).ravel()).max())

    def tipping_forces(self, pose: Pose) -> Array:
        """Return the nodal forces that loads above the mesh add as it rolls, for each unit of the load factor."""
        return self._tipping.forces(pose.sums.ravel())

    def respond(self, pose: Pose, history: History, factor: float = 0.0) -> Response:
        """Return the inner forces and the tangent stiffness in a pose, under `factor` times the loads.

        `history` is that at the last point of equilibrium.
        """
        strains = self._strains(pose) - self._unstrained
        resultants, laws, plastic = self.walls.respond(stretched(strains), history.walls)
        resultants, laws = for_green_strains(strains, resultants, laws)

        def tangents_and_forces(cells: Array) -> None:
            forces[cells], tangents[cells] = self.shell.forces_and_tangents(pose, cells, resultants[cells], laws[cells])

        forces = np.empty((len(strains), 54))
        tangents = np.empty((len(strains), 54, 54))
        for_batches(tangents_and_forces, self._cells, _AT_ONCE)
        inner = np.bincount(self._dofs.ravel(), forces.ravel())

        # The links stay elastic, and the supports' springs are elastic and perfectly plastic.
        rows, stiffnesses = self._springs
        moved = (pose.sums - self.unloaded.sums).ravel()
        trial = rows @ moved - history.springs
        links = self.equations.stiff_links
        elastic = np.clip(trial, -self._spring_limit, self._spring_limit)
        inner += links.forces(moved) + rows.T @ (stiffnesses * elastic)
        of_ties = links.stiffnesses, stiffnesses * (trial == elastic), -factor * self._tipping.stiffnesses
        tangent = Stiffness(tangents, self._cells, self._dofs, Springs(self._ties.rows, np.concatenate(of_ties)))
        return Response(inner * self.equations.free, tangent, History(plastic, history.springs + trial - elastic))

    def factorised(self, tangent: Stiffness) -> Factor:
        """Return the factors of a tangent stiffness, which may be indefinite. Raises Singular."""
        return self._solver.factorise(tangent, definite=False)
