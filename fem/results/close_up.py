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
    """`distance` is that of each point from the place."""

    points: Array
    cells: Array
    von_mises: Array
    distance: Array


def close_up(model: Model, solution: Array, place: Array, reach: float) -> CloseUp:
    """The cells that come within `reach` of the place along every axis."""
    split = split_at_joints(model)
    points = model.mesh.points[split.nodes]
    corners = points[split.cells]
    is_near = ((corners.min(axis=1) < place + reach) & (corners.max(axis=1) > place - reach)).all(axis=1)
    kept, cells = np.unique(split.cells[is_near], return_inverse=True)
    von_mises = nodal_stresses(model, split, stresses_of(model, [solution])[0])["von_mises"]
    return CloseUp(
        points[kept], cells.reshape(is_near.sum(), -1), von_mises[kept], np.linalg.norm(points[kept] - place, axis=1)
    )


def write_close_ups(found: dict[int, CloseUp], path: Path) -> None:
    """One grid, whose cells' `view` tells them apart; an empty one if there are none."""
    mesh = meshio.Mesh(np.zeros((0, 3)), [("quad9", np.zeros((0, 9), dtype=np.int32))])
    if found:
        starts = np.cumsum([0, *(len(each.points) for each in found.values())])
        mesh = meshio.Mesh(
            np.vstack([each.points for each in found.values()]),
            [
                vtk_cells((each.cells + start).astype(np.int32))
                for each, start in zip(found.values(), starts, strict=False)
            ],
            point_data={
                name: np.concatenate([getattr(each, name) for each in found.values()]).astype(np.float32)
                for name in ("von_mises", "distance")
            },
            cell_data={"view": [np.full(len(each.cells), view, dtype=np.int32) for view, each in found.items()]},
        )
    meshio.write(path, mesh, "vtu", compression=None)
