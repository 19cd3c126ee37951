"""The data of the page's 3-D view: a model's outer faces, with displacements and colours."""

import base64
from pathlib import Path
from typing import Any

import meshio
import numpy as np
from matplotlib import colormaps
from matplotlib.colors import to_hex

from girdercheck.report.units import Units
from girdermodel.arrays import Array
from girdermodel.comparison.fe_result import FeResult

_HEX_FACES = np.array([[0, 1, 2, 3], [4, 5, 6, 7], [0, 1, 5, 4], [1, 2, 6, 5], [2, 3, 7, 6], [3, 0, 4, 7]])
_SHADES = 32


def _encoded(values: Array, kind: str) -> str:
    return base64.b64encode(np.ascontiguousarray(values, dtype=kind).tobytes()).decode()


def _faces(mesh: Any) -> Array:
    """Return the corner nodes of each visible face: every shell element, or the faces that only one solid has."""
    cells = mesh.cells[0].data
    if cells.shape[1] == 9:
        return np.asarray(cells[:, :4])
    faces = cells[:, _HEX_FACES].reshape(-1, 4)
    _, first, count = np.unique(np.sort(faces), axis=0, return_index=True, return_counts=True)
    return np.asarray(faces[first[count == 1]])


def viewer_data(folder: Path, result: FeResult, units: Units) -> dict[str, Any]:
    """Return what the page's script draws: the faces, and the stress, displacement and buckling modes on them."""
    meshes: list[dict[str, str]] = []
    views = []
    for suffix in ("", ".buckling") if result.buckling else ("",):
        mesh = meshio.read(folder / f"{result.model}{suffix}.vtu")
        faces = _faces(mesh)
        fields = mesh.point_data
        nodes, quads = np.unique(faces, return_inverse=True)
        low, high = mesh.points.min(axis=0), mesh.points.max(axis=0)
        if suffix:
            shown = [
                (f"buckling mode {number}, factor {mode.factor:.3g}", fields[f"mode_{number}"], None, "")
                for number, mode in enumerate(result.buckling, 1)
            ]
        else:
            shown = [
                ("von Mises stress", fields["displacement"], fields["von_mises"], "MPa"),
                ("displacement", fields["displacement"], None, "mm"),
            ]
        for name, moved, values, unit in shown:
            size = np.linalg.norm(moved, axis=1)
            colour = size if values is None else values
            shade = np.minimum(colour[faces].mean(axis=1) / colour.max() * _SHADES, _SHADES - 1)
            view = {
                "name": name,
                "mesh": len(meshes),
                "range": f"0 to {units.of(colour.max(), unit):.3g} {units.name(unit)}",
                "shade": _encoded(shade, "u1"),
            }
            views.append(view | {"moved": _encoded(moved[nodes] / size.max() * 32767, "<i2")})
        meshes.append(
            {
                "points": _encoded((mesh.points[nodes] - (low + high) / 2) / (high - low).max(), "<f4"),
                "quads": _encoded(quads, "<u4"),
            }
        )
    depth = float((high - low)[1:].max() / (high - low).max())
    colours = [to_hex(colour) for colour in colormaps["turbo"](np.linspace(0.05, 1, _SHADES))]
    return {
        "meshes": meshes,
        "views": views,
        "colours": colours,
        "amplitude": 0.2 * depth,
        "fit": min(0.95, 0.4 / (depth + 0.3)),
    }
