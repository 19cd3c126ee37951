"""Plastic strain over a gauge length, as a tensile test measures it.

At a point it would grow without end as the mesh gets finer, since steel that hardly hardens yields in one element.
"""

import numpy as np
from scipy import sparse
from scipy.spatial import KDTree

from fem.elements.shell import ShellElements
from fem.mesh.reference_cells import QUAD9
from girdermodel.arrays import Array
from girdermodel.description.collapse import GAUGE_LENGTH


def gauge_of(elements: ShellElements, areas: Array) -> sparse.csr_array:
    """Return the matrix that averages over a gauge length about each Gauss point, within walls of its own kind.

    `areas` are those of the Gauss points: (cells, points).
    """
    places = (QUAD9.basis(QUAD9.rule(3)[0])[0] @ elements.points[elements.cells]).reshape(-1, 3)
    wall_of = np.repeat(elements.wall_of, 9)
    pairs = []
    for number in np.unique(wall_of).tolist():
        points = np.flatnonzero(wall_of == number)
        reach = GAUGE_LENGTH / 2 * elements.walls[number].thickness
        pairs.append(points[KDTree(places[points]).query_pairs(reach, output_type="ndarray")])
    near = sparse.coo_array((np.ones(sum(map(len, pairs))), tuple(np.concatenate(pairs).T)), shape=(len(places),) * 2)
    weights = sparse.csr_array((near + near.T + sparse.eye_array(len(places))) * areas.ravel())
    return sparse.csr_array(weights / weights.sum(axis=1)[:, None])
