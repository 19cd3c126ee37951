"""Equations that tie each unknown to its near neighbours only.

scipy has a solver for them, but takes longer to import than the formulas of a plain girder take to run.
"""

import numpy as np

from girdermodel.arrays import Array

_BLOCK = 32


def solve_banded(matrix: Array, right: Array) -> Array:
    """By blocks (Thomas). The matrix is positive definite, with no entry more than 32 places off its diagonal."""
    blocks = [slice(start, start + _BLOCK) for start in range(0, len(matrix), _BLOCK)]
    solution, pivot, multipliers = right.astype(float), matrix[blocks[0], blocks[0]], []
    for block, following in zip(blocks, [*blocks[1:], slice(0, 0)], strict=True):
        inverse = np.linalg.inv(pivot)
        solution[block] = inverse @ solution[block]
        solution[following] -= matrix[following, block] @ solution[block]
        multipliers.append((block, following, inverse @ matrix[block, following]))
        pivot = matrix[following, following] - matrix[following, block] @ multipliers[-1][2]
    for block, following, multiplier in reversed(multipliers):
        solution[block] -= multiplier @ solution[following]
    return solution
