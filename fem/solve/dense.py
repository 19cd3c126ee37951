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
    pass


def _routine(name: str, arguments: int) -> Callable[..., None]:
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
    """OpenBLAS maps its workspace at the first call, and crashes or hangs if the factor has left no room for it."""
    np.empty(_BLAS_WORKSPACE_BYTES, np.uint8)  # raises MemoryError where OpenBLAS would not
    front = np.eye(256)
    eliminate_definite(front @ front, np.zeros((128, 128)))


def eliminate_definite(front: Array, inverse: Array) -> bool:
    """With [[A, B], [Bᵀ, C]] and A = UᵀU, it puts U⁻ᵀB in B's place, C − BᵀA⁻¹B in C's, and U⁻¹ in `inverse`.

    That holds zeros, and sets the size of A. False if A is not positive definite; then only A is spoilt.
    """
    size, count, failed = len(front), len(inverse), ctypes.c_int()
    stride, pivots, rest = _integer(size), _integer(count), _integer(size - count)
    a, into = front.ctypes.data, inverse.ctypes.data
    b, c = a + _BYTES * count, a + _BYTES * count * (size + 1)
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
    """The same with A = Uᵀ diag(signs) U from A's eigenvalues, and the signs on U⁻ᵀB. Returns the signs."""
    count = len(inverse)
    block, coupling = front[:count, :count], front[:count, count:]
    if not (block.diagonal().all() and np.isfinite(block).all()):
        raise Singular
    scales = 1 / np.sqrt(np.abs(block.diagonal()))  # moments and forces differ by many orders
    values, vectors = np.linalg.eigh(scales[:, None] * block * scales, "U")
    if not values.all():
        raise Singular
    inverse[:], signs = scales[:, None] * vectors / np.sqrt(np.abs(values)), np.sign(values)
    unsigned = inverse.T @ coupling
    coupling[:] = signs[:, None] * unsigned
    front[count:, count:] -= unsigned.T @ coupling
    return np.asarray(signs)
