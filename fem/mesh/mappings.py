"""scikit-fem's isoparametric mapping, for solids and for flat cells in space.

Arrays that go to or come from scikit-fem have its axes: components first, then cells, then points.
"""

from typing import Any

import numpy as np
from skfem.mapping import MappingIsoparametric
from typing_extensions import override

from fem.mesh.reference_cells import Reference
from girdermodel.arrays import Array
from girdermodel.errors import ComputeError

_NEWTON_STEPS = 12
_SETTLED = 1e-10  # of a cell's size
_MOST_BEYOND = 0.05  # of a cell's size; further out a distorted cell's mapping may fold
_ROUNDING = 1e-11
_ACROSS_THE_GIRDER = 0.99  # a normal with more than this along x is a diaphragm's


class CellMapping(MappingIsoparametric):  # type: ignore[misc]
    """Maps reference coordinates to points of a mesh, and back.

    It keeps the last Jacobian, which scikit-fem asks for with every basis function. So it serves only one thread. The
    methods with scikit-fem's names take reference points `X`, and the numbers of cells `tind` or of facets `find`.
    """

    def __init__(self, mesh: Any) -> None:
        super().__init__(mesh, mesh.elem(), mesh.bndelem)
        self._reference = Reference(self.elem)
        self._asked: tuple[Array | None, Array | None] = None, None

    def nodes(self, cells: Array | None) -> Array:
        """Return the x, y and z of the nodes of some cells, or of all: (cells, nodes, 3)."""
        numbers = self.mesh.dofs.element_dofs
        return np.asarray(self.mesh.doflocs.T[(numbers if cells is None else numbers[:, cells]).T])

    def own_coordinates(self, cells: Array | None) -> Array:
        """Return the nodes from each cell's first one, in the axes that gradients refer to: (cells, nodes, d)."""
        nodes = self.nodes(cells)
        return np.asarray(nodes - nodes[:, :1])

    def _shapes(self, local: Array) -> tuple[Array, Array]:
        """Return the shape functions (cells or 1, points, nodes) and their slopes (cells or 1, points, d, nodes)."""
        values, slopes = self._reference.basis(local.reshape(self.dim, -1).T)
        count = local.shape[-1]
        return values.reshape(-1, count, values.shape[-1]), slopes.reshape(-1, count, *slopes.shape[1:])

    def _update(self, local: Array, cells: Array | None) -> None:
        """Compute the Jacobian's determinant and inverse, unless these points and cells were the last asked for."""
        if self._asked[0] is local and self._asked[1] is cells:
            return
        jacobian = np.ascontiguousarray(
            (self._shapes(local)[1] @ self.own_coordinates(cells)[:, None]).transpose(3, 2, 0, 1)
        )
        if self.dim == 2:
            (a, b), (c, d) = jacobian
            adjugate = np.array([[d, -b], [-c, a]])
        else:
            adjugate = np.array([np.cross(jacobian[:, n - 2], jacobian[:, n - 1], axis=0) for n in range(3)])
        self._determinant = (adjugate[0] * jacobian[:, 0]).sum(axis=0)
        if not (self._determinant > 0).all():
            raise ComputeError("an element is inside out or has no size")
        self._inverse = adjugate / self._determinant
        self._asked = (local, cells)

    def detDF(self, X: Array, tind: Array | None = None) -> Array:
        """Return the Jacobian's determinant: (cells, points)."""
        self._update(X, tind)
        return np.asarray(self._determinant)

    def invDF(self, X: Array, tind: Array | None = None) -> Array:
        """Return the Jacobian's inverse: (d, d, cells, points)."""
        self._update(X, tind)
        return np.asarray(self._inverse)

    def F(self, X: Array, tind: Array | None = None) -> Array:
        """Return the x, y and z of reference points: (3, cells, points)."""
        return np.moveaxis(self._shapes(X)[0] @ self.nodes(tind), -1, 0)

    def invF(self, x: Array, tind: Array | None = None) -> Array:
        """Return the reference coordinates of the points `x`, by the Gauss-Newton method: (d, cells, points).

        A point beside a flat cell goes to its foot on that cell. For one far outside its cell the result stops short.
        """
        nodes = self.nodes(tind).repeat(x.shape[-1], axis=0)
        wanted = x.reshape(3, -1).T - nodes[:, 0]
        nodes = nodes - nodes[:, :1]
        local = np.full((len(wanted), self.dim), 0.5)
        moving = np.arange(len(wanted))
        values, slopes = self._reference.basis(local[:1])
        for _ in range(_NEWTON_STEPS):
            tangents = slopes @ nodes[moving]
            miss = wanted[moving, :, None] - (values[:, None] @ nodes[moving]).mT
            step = np.linalg.solve(tangents @ tangents.mT, tangents @ miss)[..., 0]
            before = local[moving]
            local[moving] = np.clip(before + step, -_MOST_BEYOND, 1 + _MOST_BEYOND)
            moving = moving[np.abs(local[moving] - before).max(axis=1) > _SETTLED]
            if not len(moving):
                break
            values, slopes = self._reference.basis(local[moving])
        return local.T.reshape(self.dim, *x.shape[1:])

    def G(self, X: Array, find: Array | None = None) -> Array:
        """Return the x, y and z of reference points on facets: (3, facets, points)."""
        return np.array([self.bndmap(axis, X, find) for axis in range(3)])

    def detDG(self, X: Array, find: Array | None = None) -> Array:
        """Return a facet's length or area over that of its reference: (facets, points)."""
        tangents = np.array([[self.bndJ(axis, n, X, find) for axis in range(3)] for n in range(self.dim - 1)])
        return np.asarray(np.sqrt(np.linalg.det(np.einsum("aifq,bifq->fqab", tangents, tangents))))


class FlatCellMapping(CellMapping):
    """The mapping of flat shell cells in space. Gradients refer to two axes in each cell's own plane."""

    def frames(self, cells: Array | None) -> Array:
        """Return each cell's own axes e1, e2 and its normal, as the rows of (cells, 3, 3).

        e1 runs along the girder, or across it in a diaphragm.
        """
        nodes = self.nodes(cells)
        normal = np.cross(nodes[:, 2] - nodes[:, 0], nodes[:, 3] - nodes[:, 1])
        normal /= np.linalg.norm(normal, axis=1, keepdims=True)
        # An exactly level or upright plate has no entries between its bending and its stretching.
        normal[np.abs(normal) < _ROUNDING] = 0
        first = np.where(np.abs(normal[:, :1]) > _ACROSS_THE_GIRDER, (0.0, 1, 0), (1.0, 0, 0))
        first -= (first * normal).sum(axis=1, keepdims=True) * normal
        first /= np.linalg.norm(first, axis=1, keepdims=True)
        return np.stack([first, np.cross(normal, first), normal], axis=1)

    @override
    def own_coordinates(self, cells: Array | None) -> Array:
        return np.asarray(super().own_coordinates(cells) @ self.frames(cells)[:, :2].mT)
