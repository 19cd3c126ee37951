"""Displacements, stresses and mode shapes as .vtu files, which ParaView opens."""

from pathlib import Path

import meshio
import numpy as np

from fem.mesh.mesher import GirderMesh
from fem.mesh.reference_cells import HEX20
from fem.model.girder_model import Model
from fem.results.recovery import Sampled, nodal_stresses, split_at_joints
from girdermodel.arrays import Array

_CORNERS = np.array([[0, 0, 0], [1, 0, 0], [1, 1, 0], [0, 1, 0], [0, 0, 1], [1, 0, 1], [1, 1, 1], [0, 1, 1]])
_EDGES = [(0, 1), (1, 2), (2, 3), (3, 0), (4, 5), (5, 6), (6, 7), (7, 4), (0, 4), (1, 5), (2, 6), (3, 7)]
_VTK_NODES = np.vstack([_CORNERS, _CORNERS[np.array(_EDGES)].mean(axis=1)])
_HEX20_TO_VTK = np.linalg.norm(_VTK_NODES[:, None] - HEX20.nodes, axis=2).argmin(axis=1)
_VOIGT_ORDER, _VTK_ORDER = ["xx", "yy", "zz", "yz", "xz", "xy"], ["xx", "yy", "zz", "xy", "yz", "xz"]
_VOIGT_TO_VTK = [_VOIGT_ORDER.index(name) for name in _VTK_ORDER]


def vtk_cells(cells: Array) -> tuple[str, Array]:
    """Return the cell type, and the cells in the node order of VTK and CalculiX."""
    return ("quad9", cells) if cells.shape[1] == 9 else ("hexahedron20", cells[:, _HEX20_TO_VTK])


def write_fields(model: Model, stresses: Sampled, path: Path) -> None:
    """Write displacements and stresses at the nodes, with the stress tensors in VTK's order.

    The first load case has the plain names, and the others `name_case2` and so on.
    """
    split = split_at_joints(model)
    fields: dict[str, Array] = {}
    for number, (case, sampled) in enumerate(zip(model.comparison.cases, stresses, strict=True)):
        of_the_case = {"displacement": model.solution(case).unknowns.reshape(-1, model.elements.dofs)[split.nodes, :3]}
        nodal = nodal_stresses(model, split, sampled)
        of_the_case |= {f"stress_tensor{face}": nodal[f"stress{face}"][:, _VOIGT_TO_VTK] for face in sampled}
        of_the_case["von_mises"] = nodal["von_mises"]
        fields |= {f"{name}_case{number + 1}" if number else name: values for name, values in of_the_case.items()}
    mesh = meshio.Mesh(
        model.mesh.points[split.nodes],
        [vtk_cells(split.cells.astype(np.int32))],
        point_data={name: values.astype(np.float32) for name, values in fields.items()},
        cell_data={"plate": [model.mesh.part_of.astype(np.int32)]},
    )
    meshio.write(path, mesh, "vtu", compression=None)


def write_modes(mesh_and_shapes: tuple[GirderMesh, list[Array]] | None, path: Path) -> None:
    """Write a mesh with its mode shapes, or an empty grid if the analysis found no mode."""
    modes = meshio.Mesh(np.zeros((0, 3)), [("quad9", np.zeros((0, 9), dtype=np.int32))])
    if mesh_and_shapes:
        mesh, shapes = mesh_and_shapes
        fields = {f"mode_{number}": shape.astype(np.float32) for number, shape in enumerate(shapes, 1)}
        modes = meshio.Mesh(mesh.points, [vtk_cells(mesh.cells.astype(np.int32))], point_data=fields)
    meshio.write(path, modes, "vtu", compression=None)
