"""scikit-fem's meshes of 9-node shells in space and of 20-node solids."""

from dataclasses import dataclass
from typing import Any

import numpy as np
from skfem import ElementHexS2, ElementQuadS2, MeshHex1, MeshQuad2

from fem.mesh.mappings import CellMapping, FlatCellMapping
from girdermodel.arrays import Array


@dataclass(repr=False)
class ShellMesh(MeshQuad2):  # type: ignore[misc]
    """Flat 9-node quadrilaterals in space."""

    def _mapping(self) -> FlatCellMapping:
        return FlatCellMapping(self)


@dataclass(repr=False)
class SolidMesh(MeshHex1):  # type: ignore[misc]
    """20-node hexahedra."""

    elem: Any = ElementHexS2

    @property
    def bndelem(self) -> Any:
        """The element of a cell's face, under scikit-fem's name for it."""
        return ElementQuadS2()

    def _mapping(self) -> CellMapping:
        return CellMapping(self)


Mesh = ShellMesh | SolidMesh


def mesh_of(points: Array, cells: Array, subdomains: dict[str, Array] | None = None) -> Mesh:
    """Build a mesh from cells whose nodes are in scikit-fem's order. The nodes get new numbers; the cells do not."""
    kind: Any = ShellMesh if cells.shape[1] == 9 else SolidMesh
    mesh: Mesh = kind(np.ascontiguousarray(points.T), np.ascontiguousarray(cells.T), _subdomains=subdomains)
    return mesh


def points_of(mesh: Mesh) -> Array:
    """Return the coordinates of all nodes: (nodes, 3)."""
    return np.ascontiguousarray(mesh.doflocs.T)


def cells_of(mesh: Mesh) -> Array:
    """Return the numbers of each cell's nodes: (cells, nodes)."""
    return np.ascontiguousarray(mesh.dofs.element_dofs.T, dtype=np.int64)
