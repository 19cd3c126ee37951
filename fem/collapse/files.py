"""The girder at its collapse load, as .vtu."""

from pathlib import Path

import meshio
import numpy as np

from fem.collapse.search import Collapsed
from fem.results.files import write_modes


def write_collapsed(collapsed: Collapsed | None, path: Path) -> None:
    """Write the collapsed girder's fields, or an empty file if there is none.

    The points are the perfect girder's, and `displacement` is measured from its `imperfection`.
    """
    if collapsed is None:
        write_modes(None, path)
        return
    mesh = collapsed.model.mesh
    run = collapsed.run
    at_points = {"imperfection": run.imperfection, "displacement": run.displacements}
    grid = meshio.Mesh(
        mesh.points,
        [("quad9", mesh.cells.astype(np.int32))],
        point_data={name: values.astype(np.float32) for name, values in at_points.items()},
        cell_data={
            "plastic_strain": [run.plastic_strains.astype(np.float32)],
            "plate": [mesh.part_of.astype(np.int32)],
        },
    )
    meshio.write(path, grid, "vtu", compression=None)
