"""The check of girdercheck's own solver against scikit-fem, which every run makes on the first mesh of each model."""

import numpy as np

from fem.solve.equations import Equations
from girdermodel.arrays import Array
from girdermodel.errors import ComputeError

# The solvers may differ by the first, and by so many times the rounding error besides, but never by more than the last.
_ALWAYS_ALLOWED, _ROUNDINGS_ALLOWED, _NEVER_ALLOWED = 1e-5, 100, 1e-2


def _scattered_forces(equations: Equations) -> Array:
    """Put a force of its own on every node. Real loads may be symmetric, or leave some plates unstrained."""
    forces = np.zeros((len(equations.elements.points), equations.elements.dofs))
    forces[:, :3] = np.random.default_rng(0).standard_normal((len(forces), 3))
    return forces.ravel()


def _rounding_error(diagonal: Array, solutions: Array, work: Array) -> float:
    """Estimate the relative error that rounding leaves in any solver's solutions, which are columns.

    It is the machine's precision, times the ratio by which the terms of the strain energy cancel. That gives about
    1e-9 for a usual shell, and 1e-4 for a solid of very slender plates.
    """
    return float(np.finfo(float).eps * np.max(diagonal @ solutions**2 / work))


def solver_difference(equations: Equations, loads: Array, called: str) -> float:
    """Solve by both solvers, and return their largest relative difference. Raises ComputeError if they do not match.

    `loads` has a row of nodal forces for each load case, and may be empty; scattered forces are always added. The
    difference is the larger of two: in displacement, over the largest one, and in the energy norm, which follows the
    stresses. The mesh is `called` so in the message.
    """
    forces = np.vstack([loads, _scattered_forces(equations)]).T
    forces = forces[:, (forces * equations.free[:, None]).any(axis=0)]
    reference = equations.scikit_fem.solve(forces)
    work = np.abs((reference * forces).sum(axis=0))
    rounding = _rounding_error(equations.scikit_fem.matrix.diagonal(), reference[equations.scikit_fem.free], work)
    if equations.solver != "scikit-fem":
        del equations.scikit_fem  # its memory is free again before the other factorisation takes any
    apart = equations.factor.solve(forces) - reference

    def largest_displacement(solutions: Array) -> Array:
        by_node = solutions.reshape(-1, equations.elements.dofs, solutions.shape[1])
        return np.asarray(np.abs(by_node[:, :3]).max(axis=(0, 1)))

    in_displacement = largest_displacement(apart) / largest_displacement(reference)
    in_energy = np.sqrt(np.abs((apart * equations.stiffness.times(apart)).sum(axis=0)) / work)
    difference = float(np.max([in_displacement, in_energy]))
    allowed = min(_ALWAYS_ALLOWED + _ROUNDINGS_ALLOWED * rounding, _NEVER_ALLOWED)
    if not difference <= allowed:
        is_rounding = difference <= _ROUNDINGS_ALLOWED * rounding
        raise ComputeError(
            f"girdercheck's solver and scikit-fem differ by {100 * difference:.2g} % on {called}, where "
            f"{100 * allowed:.2g} % is allowed: "
            + (
                "the model is too ill-conditioned to trust"
                if is_rounding
                else "that is a fault in the program, so please report it with the case file"
            )
        )
    return difference
