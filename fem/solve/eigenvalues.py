"""Buckling factors and natural frequencies on an existing factorisation.

Both solve A x = μ K x for the largest μ. As K is positive definite that finds the lowest positive factor 1/μ whatever
its size, so the first mode of an overloaded girder cannot be skipped. With K = C Cᵀ it is the plain symmetric problem
of C⁻¹ A C⁻ᵀ, which needs no product with K.
"""

from collections.abc import Sequence
from dataclasses import dataclass

import numpy as np
from scipy import sparse
from scipy.sparse.linalg import ArpackNoConvergence, LinearOperator, eigsh

from fem.solve.assembly import on_translations
from fem.solve.equations import Equations
from fem.solve.screening import Operator, largest_of_each
from fem.solve.stiffness import Springs
from girdermodel.arrays import Array
from girdermodel.errors import ComputeError

# On the residual; the error of an eigenvalue is of the order of its square.
_TOLERANCE, _SCOUTING_TOLERANCE, _ROUGH_TOLERANCE = 1e-3, 0.02, 0.03
_MOST_RESTARTS = 200
_TIE_TOLERANCE = 1e-4
_NO_BUCKLING = 1000.0  # a tie's factors beyond this come from its supports' corners, and never converge


def _lanczos(apply: Operator, start: Array, count: int, tolerance: float) -> tuple[Array, Array]:
    """Return the largest eigenvalues, descending, and their vectors as columns."""
    size = len(start)
    try:
        values, vectors = eigsh(
            LinearOperator((size, size), matvec=apply, dtype=float),
            count,
            which="LA",
            v0=start,
            ncv=min(2 * count + 10, size - 1),
            tol=tolerance,
            maxiter=_MOST_RESTARTS,
        )
    except ArpackNoConvergence:
        raise ComputeError("the eigenvalues did not converge: ask for fewer modes") from None
    return values[::-1], vectors[:, ::-1]


def _without(apply: Operator, vectors: Array) -> Operator:
    """Return the operator on the space that is orthogonal to the `vectors`."""

    def deflated(vector: Array) -> Array:
        result = apply(vector - vectors @ (vectors.T @ vector))
        return np.asarray(result - vectors @ (vectors.T @ result))

    return deflated


def _with_repeats(apply: Operator, values: Array, vectors: Array, draw: np.random.Generator) -> tuple[Array, Array]:
    """Add the repeats of eigenvalues, as equal bays have them.

    One starting vector finds a repeated value once only, so the rest of the space is searched from fresh ones.
    """
    count = len(values)
    for _ in range(count - 1):
        rest = _without(apply, vectors)
        value, vector = _lanczos(rest, draw.standard_normal(len(vectors)), 1, _SCOUTING_TOLERANCE)
        if value[0] <= values[count - 1] * (1 + _TOLERANCE):
            break
        value, vector = _lanczos(rest, vector[:, 0], 1, _TOLERANCE)
        place = int((values >= value[0]).sum())
        values = np.insert(values, place, value[0])
        vectors = np.insert(vectors, place, vector[:, 0], axis=1)
    return values[:count], vectors[:, :count]


def _transformed(equations: Equations, apply: Operator) -> Operator:
    return lambda vector: equations.factor.forward(apply(equations.factor.backward(vector)))


def _largest(equations: Equations, apply: Operator, count: int) -> tuple[Array, Array]:
    """Return up to `count` of the largest positive μ of A x = μ K x, and their x as columns."""
    transformed = _transformed(equations, apply)
    draw = np.random.default_rng(0)
    start = draw.standard_normal(equations.factor.size)
    values, vectors = _lanczos(transformed, start, count, _TOLERANCE)
    if values[-1] > 0:
        values, vectors = _with_repeats(transformed, values, vectors, draw)
    return values[values > 0], equations.factor.backward(vectors)[:, values > 0]


def _of_a_tie(equations: Equations, softening: Operator) -> tuple[Array, Array]:
    """Find the first buckling mode, if any, of a girder that is almost wholly in tension.

    Its largest μ crowd about zero, where no relative tolerance can be met. So they are shifted away from it.
    """
    opposite = _largest(equations, lambda vector: -softening(vector), 1)[0].max(initial=0.0)
    transformed = _transformed(equations, softening)
    draw = np.random.default_rng(0)
    start = draw.standard_normal(equations.factor.size)
    moved, vectors = _lanczos(lambda vector: transformed(vector) + opposite * vector, start, 1, _TIE_TOLERANCE)
    buckles = moved - opposite > 1 / _NO_BUCKLING
    return (moved - opposite)[buckles], equations.factor.backward(vectors)[:, buckles]


@dataclass(frozen=True)
class Softening:
    """What a load takes from the stiffness: by its stresses in `geometric`, and by `tipping`, from above the mesh."""

    geometric: sparse.csr_array
    tipping: Springs | None = None

    def __call__(self, vector: Array) -> Array:
        """Return the forces that are lost in a displacement."""
        lost = -on_translations(self.geometric, vector)
        return np.asarray(lost + self.tipping.forces(vector)) if self.tipping else lost


def buckling_modes(equations: Equations, softening: Softening, count: int) -> tuple[Array, Array]:
    """Return up to `count` of the lowest positive buckling factors, and their modes as columns."""
    try:
        values, vectors = _largest(equations, softening, count)
    except ComputeError:
        values, vectors = _of_a_tie(equations, softening)
    return 1 / values, vectors


def first_buckling_modes(
    equations: Equations, softenings: Sequence[Softening], rough: bool = False
) -> list[tuple[Array, Array]]:
    """Return the first buckling factor and mode under each of many loads, as `buckling_modes` does for one.

    A `rough` factor is mostly within 1 %, but may be up to 6 % too high.
    """
    pairs = largest_of_each(equations.factor, softenings, _ROUGH_TOLERANCE if rough else _TOLERANCE)
    modes = []
    for pair, softening in zip(pairs, softenings, strict=True):
        if pair:
            modes.append((np.array([1 / pair.value]), pair.vector[:, None]))
        elif rough:
            values, vectors = _of_a_tie(equations, softening)
            modes.append((1 / values, vectors))
        else:
            modes.append(buckling_modes(equations, softening, 1))
    return modes


def vibration_modes(equations: Equations, inertia: Operator, count: int) -> tuple[Array, Array]:
    """Return the lowest frequencies in Hz, and their modes as columns of unit modal mass."""
    values, vectors = _largest(equations, inertia, count)
    return 1 / (2 * np.pi * np.sqrt(values)), vectors / np.sqrt(values)
