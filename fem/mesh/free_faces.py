"""Faces that gmsh fills with free quadrilaterals, and the size fields that grade them."""

from collections.abc import Sequence
from typing import Any, NamedTuple

import numpy as np

from fem.mesh.blocks import Block
from fem.mesh.geometry import Geometry
from girdermodel.arrays import Array
from girdermodel.errors import ComputeError

_GROWTH = 0.5  # of element size per length on the first mesh, away from a rim or a fine edge
_QUAD = 3  # gmsh's element type
_POINTS_ON_A_CURVE = 20  # from which a distance is measured


class FreeFace(NamedTuple):
    """A face without a structured mesh. Its elements are `size` mm long at its `curves`, and grow away from them."""

    tag: int
    curves: list[int]
    size: float


def _transition(geometry: Geometry, face: Block) -> FreeFace | None:
    """Return a face as a free one if its two ends are divided differently, and None if it can be structured."""
    blocks = geometry.blocks
    ends = face.sides[:2]
    counts = [len(blocks.divisions(end)) + 1 for end in ends]
    if counts[0] == counts[1]:
        return None
    finer = ends[int(np.argmax(counts))]
    start, end = np.array([blocks.place(corner) for corner in finer.corners])
    return FreeFace(geometry.tags[face], [geometry.tags[finer]], float(np.linalg.norm(end - start)) / max(counts))


def free_faces(geometry: Geometry) -> list[FreeFace]:
    """Return the faces that need a free mesh: the transitions between stretches, and the windows of openings."""
    transitions = (_transition(geometry, block) for block in geometry.tags if len(block.axes) == 2)
    around_openings = (FreeFace(hole.face, list(hole.rim), hole.window.rim_size) for hole in geometry.holes)
    return [*filter(None, transitions), *around_openings]


def set_size_fields(field: Any, faces: Sequence[FreeFace], scale: float, largest: float) -> None:
    """Give each free face a field of element sizes. The divisions of its edges reach into it too, where finer.

    `scale` is the grid's, and `largest` is the distance in mm over which the sizes go on growing.
    """
    restricted = []
    for face in faces:
        distance = field.add("Distance")
        graded = field.add("Threshold")
        own = field.add("Restrict")
        field.setNumbers(distance, "CurvesList", face.curves)
        field.setNumber(distance, "Sampling", _POINTS_ON_A_CURVE)
        grading = {"SizeMin": face.size, "SizeMax": face.size + _GROWTH * scale * largest, "DistMax": largest}
        for name, value in (grading | {"InField": distance, "DistMin": 0}).items():
            field.setNumber(graded, name, value)
        field.setNumber(own, "InField", graded)
        field.setNumbers(own, "SurfacesList", [face.tag])
        restricted.append(own)
    least = field.add("Min")
    field.setNumbers(least, "FieldsList", restricted)
    field.setAsBackgroundMesh(least)


def is_tangled(quadrilaterals: Array) -> bool:
    """Return whether any corner of some quadrilaterals (cells, 4, 3) in one plane turns against the rest."""
    turns = np.cross(
        np.roll(quadrilaterals, -1, axis=1) - quadrilaterals, np.roll(quadrilaterals, 1, axis=1) - quadrilaterals
    )
    return bool((turns @ turns.sum(axis=(0, 1)) <= 0).any())


def refuse_bad_cells(mesh: Any, faces: Sequence[FreeFace]) -> None:
    """Raise ComputeError if a free face has a triangle, or a folded or dented quadrilateral.

    A shell cell that lies folded over its neighbours has a normal of its own, so nothing later would notice it.
    """
    for face in faces:
        kinds, _, nodes = mesh.getElements(2, face.tag)
        tags, coordinates, _ = mesh.getNodes(2, face.tag, includeBoundary=True, returnParametricCoord=False)
        order = np.argsort(tags)
        corners = coordinates.reshape(-1, 3)[order[np.searchsorted(tags[order], nodes[0])]]
        if list(kinds) != [_QUAD] or is_tangled(corners.reshape(-1, 4, 3)):
            raise ComputeError(f"gmsh found no sound mesh of quadrilaterals near x = {corners[:, 0].mean():.0f}")
