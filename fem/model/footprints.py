"""Mean displacements over loaded areas. Transposed, they are the consistent loads of an even pressure."""

from collections.abc import Sequence

import numpy as np
import shapely
from scipy import sparse
from skfem import ElementQuad1

from fem.mesh.meshes import SolidMesh
from fem.mesh.reference_cells import Reference
from fem.model.sampling import Sampler
from girdermodel.arrays import Array
from girdermodel.description.girder import Girder
from girdermodel.geometry.plates import kinks, section_at
from girdermodel.loading.loads import Pressure, loaded_level

_BILINEAR = Reference(ElementQuad1())
_SLIVER = 1e-9  # of a rectangle's area
_UNDERSIDE = [7, 4, 1, 5]  # of a hexahedron
_LOWER, _ABOVE_IT = 7, 6  # two of its corners


def _gauss_rule_on(polygons: Array) -> tuple[Array, Array, Array]:
    """Return Gauss points (x, y) on convex polygons, their weights, and the number of each one's polygon.

    Each polygon is split into a fan of quadrilaterals.
    """
    corners, owner = shapely.get_coordinates(polygons, return_index=True)
    counts = np.bincount(owner) - 1  # a ring ends with its first corner again
    first = np.cumsum(counts + 1) - counts - 1
    fans = (counts - 1) // 2
    polygon = np.repeat(np.arange(len(counts)), fans)
    blade = np.arange(len(polygon)) - (np.cumsum(fans) - fans)[polygon]
    # Each blade starts at the polygon's first corner. An odd count of corners makes the last one a triangle.
    around = np.minimum(2 * blade[:, None] + (0, 1, 2, 3), counts[polygon, None] - 1)
    around[:, 0] = 0
    quadrilaterals = corners[first[polygon, None] + around]
    points, weights = _BILINEAR.rule(2)
    values, slopes = _BILINEAR.basis(points)
    areas = np.abs(np.linalg.det(slopes @ quadrilaterals[:, None])) * weights
    return (values @ quadrilaterals).reshape(-1, 2), areas.ravel(), polygon.repeat(len(weights))


def _means(sampler: Sampler, points: Array, names: Sequence[str], weights: Array, group: Array) -> sparse.csr_array:
    """Return three rows for each group of points, which give its weighted mean displacements."""
    shares = sparse.csr_array((weights / np.bincount(group, weights)[group], (group, np.arange(len(group)))))
    return sparse.csr_array(sparse.kron(shares, np.eye(3), format="csr") @ sampler.operator(points, names))


def _level(girder: Girder, surface: str, x: float) -> float:
    """Return the z of a named surface at `x`."""
    section = section_at(girder, x)
    levels = {
        "top": section.top,
        "rail": loaded_level(girder, "rail", x),
        "top mid-plane": section.of_kind("top")[0].level,
        "bottom_flange": loaded_level(girder, "bottom_flange", x),
        "bottom mid-plane": section.of_kind("bottom")[0].level,
        "underside": section.bottom,
    }
    return levels[surface]


class Flange:
    """One level of a flange, or a welded rail's head, seen in plan.

    A loaded rectangle may lie anywhere on it, and need not follow the cells' boundaries.
    """

    def __init__(self, sampler: Sampler, girder: Girder, surface: str) -> None:
        kind = "top" if surface in ("top", "rail", "top mid-plane") else "bottom"
        self.sampler = sampler
        mesh = sampler.mesh
        plates = section_at(girder, 0).of_kind(kind)
        self._name = "rail" if surface == "rail" else plates[1].name
        self._kinks = kinks(girder)
        self._levels = [_level(girder, surface, x) for x in self._kinks]
        cells = mesh.cells[np.concatenate([mesh.skfem.subdomains[plate.name] for plate in plates])]
        if isinstance(mesh.skfem, SolidMesh):
            # Of the layers through the thickness, only the lowest has no cell under it.
            corners = cells[~np.isin(cells[:, _LOWER], cells[:, _ABOVE_IT])][:, _UNDERSIDE]
        else:
            corners = cells[:, :4]
        self._cells = shapely.STRtree(shapely.polygons(mesh.points[corners, :2]))
        self._bounds = shapely.bounds(self._cells.geometries)
        boxed = np.prod(self._bounds[:, 2:] - self._bounds[:, :2], axis=1)
        self._is_a_box = shapely.area(self._cells.geometries) > (1 - _SLIVER) * boxed

    def means(self, areas: Sequence[Pressure]) -> sparse.csr_array:
        """Return three rows for each rectangle, which give its mean displacements along x, y and z."""
        corners = np.array([(*area.x_range, *area.y_range) for area in areas])
        distinct, which = np.unique(corners, axis=0, return_inverse=True)
        return sparse.csr_array(self._means_over(*distinct.T)[(3 * which[:, None] + np.arange(3)).ravel()])

    def _means_over(self, x0: Array, x1: Array, y0: Array, y1: Array) -> sparse.csr_array:
        rectangles = shapely.box(x0, y0, x1, y1)
        area, cell = self._cells.query(rectangles)
        # Two boxes meet in a box, which is many times as quick to find.
        low = np.maximum(np.column_stack([x0, y0])[area], self._bounds[cell, :2])
        high = np.minimum(np.column_stack([x1, y1])[area], self._bounds[cell, 2:])
        pieces = shapely.box(*low.T, *high.T)
        others = ~self._is_a_box[cell]
        pieces[others] = shapely.intersection(rectangles[area[others]], self._cells.geometries[cell[others]])
        covered = shapely.area(pieces) > _SLIVER * shapely.area(rectangles[area])
        plan, weights, piece = _gauss_rule_on(pieces[covered])
        points = np.column_stack([plan, np.interp(plan[:, 0], self._kinks, self._levels)])
        return _means(self.sampler, points, [self._name] * len(points), weights, area[covered][piece])
