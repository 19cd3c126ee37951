"""Many symmetric matrices of one pattern, definite or not: LDLᵀ by rslab, which orders the pattern once."""

from typing import NamedTuple

import numpy as np
from scipy import sparse

from boxgirder.arrays import Array
from fem.elements.base import threads_granted
from fem.solve.cholesky import Solve


class Singular(ArithmeticError):
    pass


class Factorised(NamedTuple):
    solve: Solve
    negative_pivots: int


class Pattern:
    """The upper triangle that holds each pair of `rows` and `columns`, in either order."""

    def __init__(self, size: int, rows: Array, columns: Array) -> None:
        import rslab

        self._size = size
        keys = np.sort(self._keys_of(rows, columns))  # np.unique would hash them, which takes many times as long
        self._keys = keys[np.diff(keys, prepend=-1) > 0]
        self.rows, self.columns = np.divmod(self._keys, size)
        # The rows of the upper triangle are the columns of the lower one.
        lower = sparse.csc_matrix(self.upper(np.ones(len(self._keys))).T)
        self._symbolic = rslab.analyze(lower, path="ldlt", threads=threads_granted())

    def _keys_of(self, rows: Array, columns: Array) -> Array:
        return np.asarray(np.minimum(rows, columns).astype(np.int64) * self._size + np.maximum(rows, columns))

    def entries(self, rows: Array, columns: Array) -> Array:
        """Where these pairs lie among the values."""
        return np.asarray(np.searchsorted(self._keys, self._keys_of(rows, columns)))

    def values_of(self, symmetric: sparse.csr_array) -> Array:
        upper = sparse.triu(symmetric, format="coo")
        return np.bincount(self.entries(upper.row, upper.col), upper.data, len(self._keys))

    def upper(self, values: Array) -> sparse.csr_array:
        return sparse.csr_array((values, (self.rows, self.columns)), shape=(self._size, self._size))

    def factorise(self, values: Array) -> Factorised:
        if not np.isfinite(values).all():
            raise Singular
        try:
            factor = self._symbolic.factor(values)
        except RuntimeError:
            raise Singular from None
        return Factorised(factor.solve, factor.inertia[1])
