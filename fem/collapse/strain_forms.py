"""The MITC9 shell's strains under finite rotations, as bilinear forms of its nodes' positions and triads.

With the position x, and the triad (t1, t2, d) that each node turns from its cell's own axes:

    membrane ½ x,α·x,β    curvature ½ (x,α·d,β + x,β·d,α)    shear x,α·d    drilling ½ (x,2·t1 − x,1·t2)

No rigid motion changes them. Shear is tied as in the linear shell. Membrane strains are tied too (Bucalem and Bathe
1993), since a cell that has bent would otherwise lock; they are tied in the directions of the cell's centre, which
keeps an even strain exact in a distorted cell.
"""

from typing import NamedTuple

import numpy as np

from fem.elements.mitc9 import tyings
from fem.mesh.reference_cells import QUAD9, line_rule, tensor_lagrange, tensor_points
from girdermodel.arrays import Array

_POINTS, _WEIGHTS = QUAD9.rule(3)
_CENTRE = np.array([[0.5, 0.5]])


class StrainForms(NamedTuple):
    """The forms of some cells. Each is (cells, points, strains, nodes of x, nodes of the other vector).

    `stretching` is symmetric, and gives twice the three membrane strains. `bending` pairs x with d, for three
    curvatures and two shears. `drilling` has one row each for t1 and t2, which add up to one strain. `areas` are those
    of the Gauss points: (cells, points).
    """

    stretching: Array
    bending: Array
    drilling: Array
    areas: Array


def _jacobians(plane: Array, points: Array) -> Array:
    """Return the Jacobians at some reference points: (cells, points, reference axis, own axis)."""
    return np.asarray(QUAD9.basis(points)[1] @ plane[:, None])


def _gradients(plane: Array, points: Array) -> Array:
    """Return the shape functions' gradients at some reference points: (cells, points, own axis, nodes)."""
    return np.asarray(np.linalg.solve(_jacobians(plane, points), QUAD9.basis(points)[1][None]))


def _engineering(tensor: Array) -> Array:
    """Return the strains 11, 22 and 12 + 21 of a tensor (cells, points, 2, 2, …)."""
    return np.stack([tensor[:, :, 0, 0], tensor[:, :, 1, 1], tensor[:, :, 0, 1] + tensor[:, :, 1, 0]], axis=2)


def _stretching(plane: Array) -> Array:
    """Return the forms of the tied membrane strains."""
    two_points, three_points = line_rule(2)[0], line_rule(3)[0]
    centre = _jacobians(plane, _CENTRE)
    tied = np.empty((len(plane), len(_POINTS), 2, 2, 9, 9))
    for (r, s), knots in {
        (0, 0): [two_points, three_points],
        (1, 1): [three_points, two_points],
        (0, 1): [two_points, two_points],
        (1, 0): [two_points, two_points],
    }.items():
        slopes = centre @ _gradients(plane, tensor_points(*knots))
        spread = tensor_lagrange(knots, _POINTS)
        tied[:, :, r, s] = np.einsum("qt,cta,ctb->cqab", spread, slopes[:, :, r], slopes[:, :, s], optimize=True)
    to_own = np.linalg.inv(centre[:, 0])
    return _engineering(np.einsum("cir,cjs,cqrsab->cqijab", to_own, to_own, tied, optimize=True))


def _shears(plane: Array) -> Array:
    """Return the forms of the tied transverse shears."""
    tied = [np.einsum("qt,ta,tb->qab", tying.spread, tying.slopes, tying.values) for tying in tyings(_POINTS)]
    return np.asarray(np.einsum("cqir,rqab->cqiab", np.linalg.inv(_jacobians(plane, _POINTS)), np.array(tied)))


def strain_forms(plane: Array) -> StrainForms:
    """Return the strain forms of flat cells. `plane` holds the nodes in each cell's own axes: (cells, nodes, 2)."""
    gradients = _gradients(plane, _POINTS)
    values = QUAD9.basis(_POINTS)[0]
    curvatures = _engineering(np.einsum("cqia,cqjb->cqijab", gradients, gradients))
    across = gradients[:, :, ::-1] * np.array([0.5, -0.5])[:, None]
    return StrainForms(
        _stretching(plane),
        np.concatenate([curvatures, _shears(plane)], axis=2),
        np.einsum("cqka,qb->cqkab", across, values),
        np.linalg.det(_jacobians(plane, _POINTS)) * _WEIGHTS,
    )
