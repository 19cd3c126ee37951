"""Newton's method from one point of equilibrium to the next, at a given load or a given distance."""

from typing import NamedTuple

import numpy as np

from fem.collapse.finite_shell import Pose
from fem.collapse.plasticity import NoReturn
from fem.collapse.structure import History, Structure
from fem.solve.dense import Singular
from girdermodel.arrays import Array

TOLERANCE = 1e-4  # of the loads, with each force over the root of its unknown's stiffness
_MOST_ITERATIONS = 14
_MAY_RISE_FOR = 4  # iterations, after which the residual must have halved
_MAY_RISE_BY = 10.0  # times the first residual
_SAME_TANGENT = 0.02  # a residual from which the last correction hardly changes it
_INVERSE_ITERATIONS = 8


class Point(NamedTuple):
    """A point of equilibrium under `factor` times the loads.

    `rates` are the unknowns' derivatives by the factor, and `residuals` are those of each iteration that led to it.
    """

    factor: float
    pose: Pose
    history: History
    rates: Array
    is_stable: bool
    residuals: tuple[float, ...] = ()


def _is_lost(residuals: list[float]) -> bool:
    """Return whether the iterations with these residuals diverge, or have stopped converging."""
    if residuals[-1] > _MAY_RISE_BY * residuals[0]:
        return True
    return len(residuals) > _MAY_RISE_FOR and residuals[-1] > min(residuals[:-_MAY_RISE_FOR]) / 2


class Normal(NamedTuple):
    """The normal of a plane in the space of the `unknowns` and the load `factor`."""

    unknowns: Array
    factor: float


class Equilibrium:
    """Finds the points of equilibrium of a structure under multiples of some nodal `loads`.

    The loads keep their direction. A large moment among them must stay in one plane, to have a potential.
    """

    def __init__(self, structure: Structure, loads: Array, tolerance: float = TOLERANCE) -> None:
        self.structure = structure
        self.loads = loads * structure.equations.free
        self.tolerance = tolerance
        self._scales = 1 / np.sqrt(structure.equations.stiffness.diagonal())

    def _loads_in(self, pose: Pose) -> Array:
        return np.asarray(self.loads + self.structure.tipping_forces(pose) * self.structure.equations.free)

    def unloaded(self) -> Point:
        """Return the point at which the path starts: the imperfect girder without any load."""
        pose = self.structure.unloaded
        history = self.structure.virgin()
        tangent = self.structure.factorised(self.structure.respond(pose, history).tangent)
        return Point(0.0, pose, history, tangent.solve(self._loads_in(pose)), not tangent.negative_pivots)

    def step(self, start: Point, change: float, normal: Normal | None = None) -> Point | None:
        """Step along the tangent by a `change` of the factor, and iterate back to the path. Return None if that fails.

        The way back keeps the factor, or stays in the plane with that `normal` (Riks 1979).
        """
        factor = start.factor + change
        pose = start.pose.moved(change * start.rates)
        residuals = list[float]()
        for _ in range(_MOST_ITERATIONS):
            try:
                response = self.structure.respond(pose, start.history, factor)
                loads = self._loads_in(pose)
                unbalanced = factor * loads - response.forces
                residuals.append(self._size(unbalanced) / self._size(factor * self.loads))
                has_converged = residuals[-1] < self.tolerance
                if not has_converged and _is_lost(residuals):
                    return None
                if not (has_converged and len(residuals) > 1 and residuals[-2] < _SAME_TANGENT):
                    tangent = self.structure.factorised(response.tangent)
            except (NoReturn, Singular):
                return None
            rates, correction = tangent.solve(np.column_stack([loads, unbalanced])).T
            if not (np.isfinite(rates).all() and np.isfinite(correction).all()):
                return None
            if has_converged:
                return Point(factor, pose, response.history, rates, not tangent.negative_pivots, tuple(residuals))
            factor_correction = 0.0
            if normal is not None:
                factor_correction = -float(normal.unknowns @ correction / (normal.unknowns @ rates + normal.factor))
            factor = factor + factor_correction
            pose = pose.moved(correction + factor_correction * rates)
        return None

    def critical_mode(self, before: Point, point: Point) -> Array:
        """Return the softest direction at a `point` just past a bifurcation, by inverse iteration."""
        response = self.structure.respond(point.pose, before.history, point.factor)
        solve = self.structure.factorised(response.tangent).solve
        mode = np.random.default_rng(0).standard_normal(len(self.loads)) * self.structure.equations.free
        for _ in range(_INVERSE_ITERATIONS):
            mode = solve(mode / np.linalg.norm(mode) / self._scales**2)
        return np.asarray(mode)

    def _size(self, forces: Array) -> float:
        """Return a norm of nodal forces in which forces and moments count alike."""
        return float(np.linalg.norm(forces * self._scales))
