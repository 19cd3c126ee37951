"""scikit-fem's meshes of 9-node shells in space and of 20-node solids."""

from dataclasses import dataclass
from typing import Any

import numpy as np
from skfem import ElementHexS2, ElementQuadS2, MeshHex1, MeshQuad2

from fem.mesh.mappings import CellMapping, FlatCellMapping
from girdermodel.arrays import Array


@dataclass(repr=False)
class ShellMesh(MeshQuad2):  # type: ignore[misc]
    def _mapping(self) -> FlatCellMapping:
        return FlatCellMapping(self)


@dataclass(repr=False)
class SolidMesh(MeshHex1):  # type: ignore[misc]
    elem: Any = ElementHexS2

    @property
    def bndelem(self) -> Any:
        return ElementQuadS2()

    def _mapping(self) -> CellMapping:
        return CellMapping(self)


Mesh = ShellMesh | SolidMesh


def mesh_of(points: Array, cells: Array, subdomains: dict[str, Array] | None = None) -> Mesh:
    """From cells with their nodes in scikit-fem's order. The cells keep their numbers; the nodes get new ones."""
    kind: Any = ShellMesh if cells.shape[1] == 9 else SolidMesh
    mesh: Mesh = kind(np.ascontiguousarray(points.T), np.ascontiguousarray(cells.T), _subdomains=subdomains)
    return mesh


def points_of(mesh: Mesh) -> Array:
    """(nodes, 3)."""
    return np.ascontiguousarray(mesh.doflocs.T)


def cells_of(mesh: Mesh) -> Array:
    """(cells, nodes)."""
    return np.ascontiguousarray(mesh.dofs.element_dofs.T, dtype=np.int64)
