"""The flat 9-node MITC9 shell of Bucalem and Bathe (1993) as a scikit-fem element, with a drilling rotation.

Each node has three displacements and three rotations in girder axes, so that plates can fold.
"""

from functools import lru_cache
from typing import Any, NamedTuple

import numpy as np
from skfem import ElementQuad2, ElementVector
from skfem.element import DiscreteField

from fem.mesh.mappings import FlatCellMapping
from fem.mesh.reference_cells import QUAD9, line_rule, tensor_lagrange, tensor_points
from girdermodel.arrays import Array


class Tying(NamedTuple):
    """The assumed shear along one reference axis, which is read at six tying points and interpolated between them.

    `spread` is (points, tying points). `values` and `slopes` along that axis are (tying points, nodes).
    """

    spread: Array
    values: Array
    slopes: Array


def tyings(points: Array) -> list[Tying]:
    """Return the tying of the shear along both reference axes, for `points` given as (points, 2)."""
    two_points, three_points = line_rule(2)[0], line_rule(3)[0]
    by_axis = []
    for axis, knots in enumerate(([two_points, three_points], [three_points, two_points])):
        values, slopes = QUAD9.basis(tensor_points(*knots))
        by_axis.append(Tying(tensor_lagrange(knots, points), values, slopes[:, axis]))
    return by_axis


@lru_cache(maxsize=8)
def _tyings_at(points: tuple[tuple[float, ...], ...]) -> list[Tying]:
    """All 54 basis functions ask at the same Gauss points."""
    return tyings(np.array(points))


class ElementMITC9(ElementVector):  # type: ignore[misc]
    """The element. A basis function is three fields in the cell's own axes: displacement, rotation and shear."""

    def __init__(self) -> None:
        super().__init__(ElementQuad2(), 6)

    def gbasis(self, mapping: FlatCellMapping, X: Array, i: int, tind: Array | None = None) -> tuple[Any, Any, Any]:
        """Return the fields of the unknown numbered `i` at the reference points `X` of the cells `tind`."""
        node, unknown = divmod(i, 6)
        (shape,) = self.elem.gbasis(mapping, X, node, tind)
        # The node's displacement and rotation in each cell's own axes, as (3, cells, 1).
        frames = mapping.frames(tind)
        unit = np.eye(6)[unknown]
        moved, turned = ((frames @ vector).T[..., None] for vector in (unit[:3], unit[3:]))
        covariant = []
        for tying in _tyings_at(tuple(map(tuple, X.T.tolist()))):
            along_1, along_2 = np.moveaxis(tying.slopes @ mapping.own_coordinates(tind), -1, 0)
            tilt = (turned[1] * along_1 - turned[0] * along_2) * tying.values[:, node]
            covariant.append((moved[2] * tying.slopes[:, node] + tilt) @ tying.spread.T)
        shear = np.einsum("ijcq,icq->jcq", mapping.invDF(X, tind), covariant)
        displacement, rotation = (
            DiscreteField(at * np.asarray(shape), at[:, None] * shape.grad) for at in (moved, turned)
        )
        return displacement, rotation, DiscreteField(shear)
