"""Which cells hold a point, and where in them. Any mesh will do, structured or free."""

from collections.abc import Sequence
from typing import NamedTuple

import numpy as np
import shapely

from fem.elements.base import Elements, Places
from fem.elements.shell import ShellElements
from fem.mesh.mesher import GirderMesh
from girdermodel.arrays import Array
from girdermodel.errors import ComputeError
from girdermodel.geometry.cross_section import CrossSection
from girdermodel.geometry.spots import DIAPHRAGM

_PLIES = {"adhesive": 1, "laminate": 2}
_SAME_PLACE = 1e-6  # mm; a point this near an element's boundary lies in both elements
_JUST_OUTSIDE = 1.0  # mm beyond a wall's own reach, for points that no cell holds
_ANY_AXIS = -1


class Located(NamedTuple):
    """One entry for each cell that holds a point: the point's number, the cell's share of it, and the place."""

    point: Array
    weight: Array
    places: Places


class _BoxIndex:
    """Finds the boxes around points. The tree is a plane one, over x and y + z, which every box projects onto."""

    def __init__(self, low: Array, high: Array) -> None:
        self.low, self.high = low, high
        self._tree = shapely.STRtree(
            shapely.box(low[:, 0], low[:, 1:].sum(axis=1), high[:, 0], high[:, 1:].sum(axis=1))
        )

    def around(self, points: Array) -> tuple[Array, Array]:
        """Return the numbers of a point and of a box, for each point that lies in a box."""
        point, box = self._tree.query(shapely.points(points[:, 0], points[:, 1:].sum(axis=1)))
        inside = ((self.low[box] <= points[point]) & (points[point] <= self.high[box])).all(axis=1)
        return point[inside], box[inside]


class Locator:
    """Finds the cells of one mesh that hold points of the real girder, which may lie off a shell's mid-surface."""

    def __init__(self, mesh: GirderMesh, elements: Elements, section: CrossSection) -> None:
        self.mesh = mesh
        self.elements = elements
        # A shell carries adhesive and laminate on the bottom flange.
        self._numbers = dict.fromkeys(_PLIES, mesh.parts.index(section.of_kind("bottom")[0].name))
        self._numbers |= {name: n for n, name in enumerate(mesh.parts)}
        self._normal_axis = np.full(len(mesh.parts), _ANY_AXIS)
        self._reach = np.zeros((len(mesh.cells), 1))
        if isinstance(elements, ShellElements):
            axes = {plate.name: 2 if plate.horizontal else 1 for plate in section.steel} | {DIAPHRAGM: 0}
            self._normal_axis = np.array([axes[name] for name in mesh.parts])
            # Twice the wall holds every ply, and a steep plate's depth.
            self._reach = np.array([[2 * sum(t for _, t in wall.plies)] for wall in elements.walls])[elements.wall_of]
        nodes = mesh.points[mesh.cells]
        self._low, self._high = nodes.min(axis=1), nodes.max(axis=1)
        through_the_wall = self._reach * (self._normal_axis[mesh.part_of, None] == np.arange(3))
        self._index = self._index_with(through_the_wall + _SAME_PLACE)

    def _index_with(self, margin: Array) -> _BoxIndex:
        return _BoxIndex(self._low - margin, self._high + margin)

    def _candidates(self, index: _BoxIndex, points: Array, parts: Array) -> tuple[Array, Array]:
        """Return pairs of a point and a cell that may hold it. In a shell, only cells that lie like its plate do."""
        point, cell = index.around(points)
        alike = self._normal_axis[self.mesh.part_of[cell]] == self._normal_axis[parts[point]]
        return point[alike], cell[alike]

    def _candidates_for_all(self, points: Array, parts: Array) -> tuple[Array, Array]:
        """Return `_candidates`, searching wider for points that have none. Raises ComputeError if that fails too."""
        point, cell = self._candidates(self._index, points, parts)
        if len(lost := np.setdiff1d(np.arange(len(points)), point)):
            recovered, near = self._candidates(self._index_with(self._reach + _JUST_OUTSIDE), points[lost], parts[lost])
            if len(outside := np.setdiff1d(lost, lost[recovered])):
                raise ComputeError(f"the point {points[outside[0]].round(1).tolist()} lies outside the mesh")
            point = np.append(point, lost[recovered])
            cell = np.append(cell, near)
        return point, cell

    def _feet(self, points: Array, cells: Array) -> Array:
        """Return the points moved through the wall onto their cells' mid-surface, if the mesh is a shell.

        Under a sloping plate a point keeps its x, and so does the centre of a load.
        """
        if not isinstance(self.elements, ShellElements):
            return points
        normals = self.elements.frames(cells)[:, 2]
        through = np.eye(3)[self._normal_axis[self.mesh.part_of[cells]]]
        heights = np.vecdot(points - self.mesh.points[self.mesh.cells[cells, 0]], normals)
        return np.asarray(points - through * (heights / np.vecdot(through, normals))[:, None])

    def locate(self, points: Array, names: Sequence[str]) -> Located:
        """Return the cells that hold some points (points, 3), and where. `names` are the points' plates.

        Of the nearest cells, those of the named plate share the point; if there are none, all do.
        """
        parts = np.array([self._numbers[name] for name in names])
        point, cell = self._candidates_for_all(points, parts)
        mapping = self.mesh.skfem.mapping()
        feet = self._feet(points[point], cell)
        local = np.clip(mapping.invF(feet.T[..., None], cell), 0, 1)
        on_mesh = mapping.F(local, cell)[..., 0].T
        offset = points[point] - on_mesh
        miss = np.linalg.norm(feet - on_mesh, axis=1)
        least = np.full(len(points), np.inf)
        np.minimum.at(least, point, miss)
        nearest = miss <= least[point] + _SAME_PLACE
        own = nearest & (self.mesh.part_of[cell] == parts[point])
        chosen = np.where(np.bincount(point, own)[point] > 0, own, nearest)
        point = point[chosen]
        ply = np.array([_PLIES.get(name, 0) for name in names])[point]
        places = Places(cell[chosen], local[:, chosen, 0].T, offset[chosen], ply)
        return Located(point, 1 / np.bincount(point)[point], places)
