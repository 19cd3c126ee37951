"""A solver for equations that tie each unknown to its near neighbours only.

scipy has one, but takes longer to import than the formulas of a plain girder take to run.
"""

import numpy as np

from girdermodel.arrays import Array

_BLOCK = 32


def solve_banded(matrix: Array, right: Array) -> Array:
    """Solve `matrix` · x = `right` by Thomas's algorithm on blocks.

    The matrix must be positive definite, with no entry more than 32 places off its diagonal.
    """
    blocks = [slice(start, start + _BLOCK) for start in range(0, len(matrix), _BLOCK)]
    solution = right.astype(float)
    pivot = matrix[blocks[0], blocks[0]]
    eliminated = []
    for block, following in zip(blocks, [*blocks[1:], slice(0, 0)], strict=True):
        inverse = np.linalg.inv(pivot)
        solution[block] = inverse @ solution[block]
        solution[following] -= matrix[following, block] @ solution[block]
        multiplier = inverse @ matrix[block, following]
        pivot = matrix[following, following] - matrix[following, block] @ multiplier
        eliminated.append((block, following, multiplier))
    for block, following, multiplier in reversed(eliminated):
        solution[block] -= multiplier @ solution[following]
    return solution
