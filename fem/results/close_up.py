"""The stresses about one governing place, cut from the mesh that found it."""

from pathlib import Path
from typing import NamedTuple

import meshio
import numpy as np

from fem.model.girder_model import Model
from fem.results.files import vtk_cells
from fem.results.recovery import nodal_stresses, split_at_joints, stresses_of
from girdermodel.arrays import Array


class CloseUp(NamedTuple):
    """A piece of a mesh with its von Mises stress in MPa. `distance` is that of each point from the place, in mm."""

    points: Array
    cells: Array
    von_mises: Array
    distance: Array


def close_up(model: Model, solution: Array, place: Array, reach: float) -> CloseUp:
    """Cut out the cells that come within `reach` mm of the place along every axis, with their stresses."""
    split = split_at_joints(model)
    points = model.mesh.points[split.nodes]
    corners = points[split.cells]
    is_near = ((corners.min(axis=1) < place + reach) & (corners.max(axis=1) > place - reach)).all(axis=1)
    kept, cells = np.unique(split.cells[is_near], return_inverse=True)
    von_mises = nodal_stresses(model, split, stresses_of(model, [solution])[0])["von_mises"]
    return CloseUp(
        points[kept], cells.reshape(is_near.sum(), -1), von_mises[kept], np.linalg.norm(points[kept] - place, axis=1)
    )


def write_close_ups(close_ups: dict[int, CloseUp], path: Path) -> None:
    """Write close-ups as one grid, in which each cell's `view` tells them apart; an empty grid if there are none."""
    mesh = meshio.Mesh(np.zeros((0, 3)), [("quad9", np.zeros((0, 9), dtype=np.int32))])
    if close_ups:
        starts = np.cumsum([0, *(len(piece.points) for piece in close_ups.values())])
        mesh = meshio.Mesh(
            np.vstack([piece.points for piece in close_ups.values()]),
            [
                vtk_cells((piece.cells + start).astype(np.int32))
                for piece, start in zip(close_ups.values(), starts, strict=False)
            ],
            point_data={
                name: np.concatenate([getattr(piece, name) for piece in close_ups.values()]).astype(np.float32)
                for name in ("von_mises", "distance")
            },
            cell_data={"view": [np.full(len(piece.cells), view, dtype=np.int32) for view, piece in close_ups.items()]},
        )
    meshio.write(path, mesh, "vtu", compression=None)
