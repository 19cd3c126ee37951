"""Sparse Cholesky by CHOLMOD, or by SuperLU in symmetric mode where cvxopt is missing."""

import os
from collections.abc import Callable

import numpy as np
from scipy import sparse

from boxgirder.arrays import Array

Solve = Callable[[Array], Array]


class NotPositiveDefinite(ArithmeticError):
    pass


def cholmod(upper: sparse.csr_array, order: Array) -> Solve:
    from cvxopt import cholmod as library
    from cvxopt import matrix, spmatrix

    library.options.update(supernodal=2, nmethods=1)
    # The rows of the upper triangle are the columns of the lower one.
    columns = np.repeat(np.arange(upper.shape[0]), np.diff(upper.indptr))
    lower = spmatrix(matrix(upper.data), matrix(upper.indices.astype(np.int64)), matrix(columns), upper.shape)
    del columns
    factor = library.symbolic(lower, p=matrix(order))
    try:
        library.numeric(lower, factor)
    except ArithmeticError:
        raise NotPositiveDefinite from None

    def solve(loads: Array) -> Array:
        unknown = matrix(np.asfortranarray(loads))
        library.solve(factor, unknown)
        return np.asarray(unknown).reshape(loads.shape)

    return solve


def superlu(upper: sparse.csr_array) -> Solve:
    from scipy.sparse.linalg import splu

    whole = (upper + sparse.triu(upper, 1).T).tocsc()
    try:
        factor = splu(whole, permc_spec="MMD_AT_PLUS_A", diag_pivot_thresh=0, options={"SymmetricMode": True})
    except RuntimeError:
        raise NotPositiveDefinite from None
    if not (factor.U.diagonal() > 0).all():
        raise NotPositiveDefinite
    return lambda loads: np.asarray(factor.solve(loads))


def factorise(upper: sparse.csr_array, order: Array) -> Solve:
    """A solver for the symmetric matrix with this upper triangle. GIRDERCHECK_SOLVER=superlu forces the fallback."""
    if os.environ.get("GIRDERCHECK_SOLVER") != "superlu":
        try:
            return cholmod(upper, order)
        except ImportError:
            pass
    return superlu(upper)
