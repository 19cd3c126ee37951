"""The girder at its collapse load, as .vtu."""

from pathlib import Path

import meshio
import numpy as np

from fem.collapse.search import Collapsed
from fem.results.files import write_modes


def write_collapsed(found: Collapsed | None, path: Path) -> None:
    """The points are the perfect girder's, and `displacement` is from its `imperfection`. Without one it is empty."""
    if found is None:
        write_modes(None, path)
        return
    mesh, run = found.model.mesh, found.run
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
