"""Sparse Cholesky by CHOLMOD, or by SuperLU in symmetric mode where cvxopt is missing."""

import os
from collections.abc import Callable
from functools import cache, partial
from typing import NamedTuple

import numpy as np
from scipy import sparse

from boxgirder.arrays import Array

Solve = Callable[[Array], Array]
# cvxopt's dense solve reads the whole factor for every column; its sparse one reads it once for this many.
_COLUMNS_AT_ONCE = 4
_BLAS_WORKSPACE_BYTES = 160 * 2**20  # it takes 128 MiB on x86-64


class Cholesky(NamedTuple):
    """Of K = C Cᵀ: `solve` applies K⁻¹, `forward` C⁻¹ and `backward` C⁻ᵀ."""

    solve: Solve
    forward: Solve
    backward: Solve


class NotPositiveDefinite(ArithmeticError):
    pass


@cache
def _reserve_blas_workspace() -> None:
    """cvxopt's OpenBLAS maps its workspace at the first call, and crashes if the factor has left no room for it."""
    from cvxopt import lapack, matrix

    np.empty(_BLAS_WORKSPACE_BYTES, np.uint8)  # raises MemoryError where OpenBLAS would crash
    lapack.potrf(matrix(1.0))


def cholmod(upper: sparse.csr_array, order: Array) -> Cholesky:
    from cvxopt import cholmod as library
    from cvxopt import matrix, spmatrix
    from cvxopt import sparse as as_sparse

    _reserve_blas_workspace()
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

    def solve(systems: tuple[int, ...], loads: Array) -> Array:
        unknown = matrix(np.asfortranarray(loads))
        if systems == (0,) and unknown.size[1] >= _COLUMNS_AT_ONCE:
            return np.asarray(matrix(library.spsolve(factor, as_sparse(unknown))))
        for system in systems:
            library.solve(factor, unknown, sys=system)
        return np.asarray(unknown).reshape(loads.shape)

    # CHOLMOD numbers its systems: 0 is K, 4 and 5 are L and Lᵀ, 7 and 8 permute there and back.
    return Cholesky(partial(solve, (0,)), partial(solve, (7, 4)), partial(solve, (5, 8)))


def superlu(upper: sparse.csr_array, order: Array) -> Cholesky:
    """Its pivots stay on the diagonal, which keeps the order's fill."""
    from scipy.sparse.linalg import splu

    whole = (upper + sparse.triu(upper, 1).T).tocsr()[order].tocsc()[:, order]
    try:
        factor = splu(whole, permc_spec="NATURAL", diag_pivot_thresh=0, options={"SymmetricMode": True})
    except RuntimeError:
        raise NotPositiveDefinite from None
    undo = np.argsort(order)

    def solve(loads: Array) -> Array:
        return np.asarray(factor.solve(loads[order]))[undo]

    if not (factor.U.diagonal() > 0).all():
        raise NotPositiveDefinite

    @cache
    def lower() -> sparse.csc_array:
        return sparse.csc_array(factor.L @ sparse.diags_array(np.sqrt(factor.U.diagonal())))

    # SuperLU reorders once more, within its elimination tree.
    pivots, places = order[np.argsort(factor.perm_c)], factor.perm_c[np.argsort(order)]

    # C⁻¹ = Cᵀ K⁻¹, which is far quicker than scipy's triangular solve.
    return Cholesky(
        solve, lambda loads: lower().T @ solve(loads)[pivots], lambda values: solve((lower() @ values)[places])
    )


def factorise(upper: sparse.csr_array, order: Array) -> Cholesky:
    """A solver for the symmetric matrix with this upper triangle. GIRDERCHECK_SOLVER=superlu forces the fallback."""
    if os.environ.get("GIRDERCHECK_SOLVER") != "superlu":
        try:
            return cholmod(upper, order)
        except ImportError:
            pass
    return superlu(upper, order)
