"""Sparse matrices with one row for each node, from element matrices."""

import numpy as np
from scipy import sparse

from fem.elements.base import Elements
from girdermodel.arrays import Array


def node_matrix(elements: Elements, cells: Array, matrices: Array) -> sparse.csr_array:
    """Assemble cell matrices with one row for each node, as mass and stress stiffness have for each direction."""
    nodes = elements.cells[cells].astype(np.int32)
    rows, columns = np.broadcast_arrays(nodes[:, :, None], nodes[:, None, :])
    return sparse.csr_array((matrices.ravel(), (rows.ravel(), columns.ravel())), shape=(len(elements.points),) * 2)


def mass_matrix(elements: Elements) -> sparse.csr_array:
    """Assemble the consistent mass matrix of one direction, in t."""
    matrices = elements.mass()[elements.kind_of]
    return node_matrix(elements, np.arange(len(elements.cells)), matrices)


def node_masses(elements: Elements) -> Array:
    """Return the row sums of the mass matrix in t, which times an acceleration give consistent body loads."""
    sums = elements.mass_shares()[elements.kind_of]
    return np.bincount(elements.cells.ravel(), sums.ravel(), len(elements.points))


def on_translations(matrix: sparse.csr_array, vector: Array) -> Array:
    """Apply a node matrix to each of a vector's three displacements. Rotations give and get nothing."""
    by_node = vector.reshape(matrix.shape[0], -1)
    result = np.zeros_like(by_node)
    result[:, :3] = matrix @ by_node[:, :3]
    return result.ravel()
