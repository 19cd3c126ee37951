"""The largest eigenvalue of many problems on one factor: Lanczos's method on all of them in step.

One pass over the factor then serves every problem, where each alone would wait for the memory.
"""

from collections.abc import Callable, Sequence
from typing import NamedTuple

import numpy as np
from scipy.linalg import eigh_tridiagonal

from fem.solve.mirror import MirroredFactor
from fem.solve.substitution import Factor
from girdermodel.arrays import Array

Operator = Callable[[Array], Array]
_LEAST_STEPS, _MOST_STEPS = 12, 120


class Eigenpair(NamedTuple):
    """An eigenvalue μ of A x = μ K x, with its x."""

    value: float
    vector: Array


class _Recurrence:
    """Lanczos's recurrence for one problem, with the `diagonal` of its tridiagonal matrix and the entries `beside` it.

    It keeps no orthogonality, whose loss only repeats values that have converged.
    """

    def __init__(self, apply: Operator) -> None:
        self.apply = apply
        self.diagonal: list[float] = []
        self.beside: list[float] = []
        self._basis: list[Array] = []

    def applied_to(self, vector: Array) -> Array:
        """Keep the next basis vector, and return A times it."""
        self._basis.append(vector.astype(np.float32))
        return self.apply(vector)

    def converged(self, tolerance: float) -> Eigenpair | None:
        """Return the largest eigenvalue with its vector, once its relative residual is within the tolerance."""
        last = len(self.diagonal) - 1
        if last + 1 < _LEAST_STEPS:
            return None
        (value,), shares = eigh_tridiagonal(self.diagonal, self.beside[:-1], select="i", select_range=(last, last))
        if not abs(self.beside[-1] * shares[-1, 0]) <= tolerance * value:
            return None
        return Eigenpair(float(value), (shares[:, 0].astype(np.float32) @ self._basis).astype(float))


def largest_of_each(
    factor: Factor | MirroredFactor, problems: Sequence[Operator], tolerance: float
) -> list[Eigenpair | None]:
    """Find the largest μ of A x = μ K x for each operator A, to a `tolerance` on the residual.

    A problem that does not reach it gives None. No result depends on the other problems.
    """
    start = np.random.default_rng(0).standard_normal(factor.size)
    current = np.outer(start / np.linalg.norm(start), np.ones(len(problems)))  # a column for each open problem
    before = np.zeros_like(current)
    solved: dict[int, Eigenpair] = {}
    still_open = {number: _Recurrence(apply) for number, apply in enumerate(problems)}
    for _ in range(_MOST_STEPS):
        vectors = np.ascontiguousarray(factor.backward(current).T)
        pushed = [
            recurrence.applied_to(vector) for recurrence, vector in zip(still_open.values(), vectors, strict=True)
        ]
        following = factor.forward(np.array(pushed).T) - before
        diagonal = np.einsum("ij,ij->j", following, current)
        following -= diagonal * current
        beside = np.sqrt(np.einsum("ij,ij->j", following, following))
        goes_on = beside > 0
        for column, (number, recurrence) in enumerate(list(still_open.items())):
            recurrence.diagonal.append(diagonal[column])
            recurrence.beside.append(beside[column])
            if pair := recurrence.converged(tolerance):
                solved[number] = pair
                goes_on[column] = False
            if not goes_on[column]:
                del still_open[number]
        if not still_open:
            break
        if not goes_on.all():
            current, following, beside = current[:, goes_on], following[:, goes_on], beside[goes_on]
        before = beside * current
        current = following / beside
    return [solved.get(number) for number in range(len(problems))]
