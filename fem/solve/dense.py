"""The elimination within one dense front, by the LAPACK that scipy ships.

scipy's Python wrappers would copy each block of the front and hold the interpreter's lock, so these calls go to its
Cython interface. Matrices are in C order with their upper triangle valid, which LAPACK takes for the lower one.
"""

import ctypes
from collections.abc import Callable
from functools import cache

import numpy as np
from scipy.linalg import cython_blas, cython_lapack

from girdermodel.arrays import Array

_BYTES = 8
_ONE, _MINUS_ONE = (ctypes.byref(ctypes.c_double(value)) for value in (1, -1))
_BLAS_WORKSPACE_BYTES = 160 * 2**20  # it takes 128 MiB on x86-64, in some builds


class Singular(ArithmeticError):
    """A front's pivots have no inverse."""


def _routine(name: str, arguments: int) -> Callable[..., None]:
    """Return a BLAS or LAPACK routine that takes so many pointers."""
    capsule = {**cython_blas.__pyx_capi__, **cython_lapack.__pyx_capi__}[name]
    name_of = ctypes.PYFUNCTYPE(ctypes.c_char_p, ctypes.py_object)(("PyCapsule_GetName", ctypes.pythonapi))
    address_of = ctypes.PYFUNCTYPE(ctypes.c_void_p, ctypes.py_object, ctypes.c_char_p)(
        ("PyCapsule_GetPointer", ctypes.pythonapi)
    )
    return ctypes.CFUNCTYPE(None, *[ctypes.c_void_p] * arguments)(address_of(capsule, name_of(capsule)))


_POTRF, _TRTRI, _LACPY = _routine("dpotrf", 5), _routine("dtrtri", 6), _routine("dlacpy", 7)
_TRMM, _SYRK = _routine("dtrmm", 11), _routine("dsyrk", 10)


@cache
def _integer(value: int) -> object:
    return ctypes.byref(ctypes.c_int(value))


@cache
def reserve_workspace() -> None:
    """Have OpenBLAS map its workspace now, or raise MemoryError.

    It would do so at its first call, and crashes or hangs if a factorisation has left no room by then.
    """
    np.empty(_BLAS_WORKSPACE_BYTES, np.uint8)  # raises MemoryError where OpenBLAS would not
    front = np.eye(256)
    eliminate_definite(front @ front, np.zeros((128, 128)))


def eliminate_definite(front: Array, inverse: Array) -> bool:
    """Eliminate the pivots A of the front [[A, B], [Bᵀ, C]] in place, by Cholesky's A = UᵀU.

    It puts U⁻ᵀB in B's place, C − BᵀA⁻¹B in C's, and U⁻¹ in `inverse`, which must hold zeros and sets the size of A.
    Returns False if A is not positive definite; then only A has been overwritten.
    """
    size = len(front)
    count = len(inverse)
    failed = ctypes.c_int()
    stride, pivots, rest = _integer(size), _integer(count), _integer(size - count)
    # The addresses of the blocks.
    a = front.ctypes.data
    b = a + _BYTES * count
    c = a + _BYTES * count * (size + 1)
    into = inverse.ctypes.data
    _POTRF(b"L", pivots, a, stride, ctypes.byref(failed))
    if failed.value or not front[count - 1, count - 1] > 0:  # OpenBLAS lets NaN through
        return False
    _LACPY(b"L", pivots, pivots, a, stride, into, pivots)
    _TRTRI(b"L", b"N", pivots, into, pivots, ctypes.byref(failed))
    if size > count:
        _TRMM(b"R", b"L", b"T", b"N", rest, pivots, _ONE, into, pivots, b, stride)
        _SYRK(b"L", b"N", rest, pivots, _MINUS_ONE, b, stride, _ONE, c, stride)
    return True


def eliminate_indefinite(front: Array, inverse: Array) -> Array:
    """Eliminate pivots that need not be positive definite, and return their signs. Raises Singular.

    It works as `eliminate_definite` does, with A = Uᵀ diag(signs) U from A's eigenvalues, and the signs on U⁻ᵀB.
    """
    count = len(inverse)
    block = front[:count, :count]
    coupling = front[:count, count:]
    if not (block.diagonal().all() and np.isfinite(block).all()):
        raise Singular
    scales = 1 / np.sqrt(np.abs(block.diagonal()))  # moments and forces differ by many orders
    values, vectors = np.linalg.eigh(scales[:, None] * block * scales, "U")
    if not values.all():
        raise Singular
    inverse[:] = scales[:, None] * vectors / np.sqrt(np.abs(values))
    signs = np.sign(values)
    unsigned = inverse.T @ coupling
    coupling[:] = signs[:, None] * unsigned
    front[count:, count:] -= unsigned.T @ coupling
    return np.asarray(signs)
