"""The free-meshed window around an opening: its face in gmsh, its curved rim, and a solid's layers behind it."""

import math
from itertools import pairwise, product
from typing import Any

import numpy as np

from fem.mesh.blocks import Block, Blocks
from fem.mesh.skeleton import Window
from girdermodel.arrays import Array
from girdermodel.errors import ComputeError

_RIM_SIZE = 0.25  # of the corner radius, on the first mesh; coarser cells can fold when their side is curved
_QUAD, _HEXAHEDRON = 3, 5  # gmsh's element types
_ON_THE_RIM = 1e-6  # mm


class OpeningFace:
    """`replaced` are the structured blocks that give way to it, and `border` its edges in order, with their senses."""

    def __init__(self, blocks: Blocks, window: Window) -> None:
        self.blocks, self.opening, self.normal = blocks, window.opening, window.normal
        self.replaced = list(blocks.filling(window.box))
        self.axes = first, second = tuple(axis for axis in range(3) if axis != self.normal)
        self._refuse_if_crossed()
        lowest = self.replaced[0].start[self.normal]
        faces = [Block(block.start, self.axes) for block in self.replaced if block.start[self.normal] == lowest]
        below, right, above, left = (
            sorted({face.side(axis, far) for face in faces} - {face.side(axis, not far) for face in faces})
            for axis, far in ((second, False), (first, True), (second, True), (first, False))
        )
        self.border = [(edge, 1) for edge in below + right] + [(edge, -1) for edge in above[::-1] + left[::-1]]
        start, along, across = (np.array(blocks.place(at)) for at in (*below[0].corners, left[0].corners[1]))
        up = np.cross(along - start, across - start)
        self.centre = np.array(self.opening.centre)
        self.centre[self.normal] -= up @ (self.centre - start) / up[self.normal]
        in_plane = np.cross(np.eye(3)[second], up)
        in_plane *= np.sign(in_plane[first])
        frame = np.array([in_plane, np.cross(up, in_plane)])
        self.frame = frame / np.linalg.norm(frame, axis=1, keepdims=True)
        self.rim_size = _RIM_SIZE * self.opening.radius * blocks.grid.scale
        self._inner_half = np.array(self.opening.size) / 2 - self.opening.radius

    def _refuse_if_crossed(self) -> None:
        owners, inside = self.blocks.owners, set(self.replaced)
        sides = [side for block in inside for side in block.sides]
        inner = {side for side in sides if sides.count(side) > 1}
        joined = any(inner.intersection(block.sides) for block in owners if block not in inside)
        if joined or any(owners.get(block) != self.opening.plate for block in inside):
            raise ComputeError(f"the opening in {self.opening.plate} at x = {self.opening.centre[0]:g} meets a joint")

    def add_rim(self, geo: Any) -> dict[int, int]:
        """Its curves in order, each with an even number of elements."""
        radius, corners = self.opening.radius, []
        for quarter, signs in enumerate([(1, 1), (-1, 1), (-1, -1), (1, -1)]):
            middle = self._inner_half * signs
            angles = np.pi / 2 * np.array([quarter, quarter + 1])
            corners.append((middle, *(middle + radius * np.column_stack([np.cos(angles), np.sin(angles)]))))
        tags: dict[tuple[float, ...], int] = {}

        def point(at: Array) -> int:
            key = tuple(at.round(6))
            if key not in tags:
                tags[key] = geo.addPoint(*(self.centre + at @ self.frame))
            return tags[key]

        lengths = {}
        for (middle, start, end), (_, following, _) in pairwise([*corners, corners[0]]):
            lengths[geo.addCircleArc(point(start), point(middle), point(end))] = np.pi / 2 * radius
            if point(end) != point(following):
                lengths[geo.addLine(point(end), point(following))] = float(np.linalg.norm(following - end))
        return {curve: 2 * math.ceil(length / self.rim_size / 2 - 0.1) or 2 for curve, length in lengths.items()}

    def sweep(self, mesh: Any, face: int, volume: int) -> None:
        """Fills a solid's window with its face's quadrilaterals, layer by layer. Shared nodes are merged later."""
        skeleton, grid = self.blocks.grid.skeleton, self.blocks.grid
        tags, quads = np.unique(mesh.getElementsByType(_QUAD, face)[1], return_inverse=True)
        on_face = np.array([skeleton.reference_point(mesh.getNode(int(tag))[0]) for tag in tags])
        cuts, lines = self.blocks.cuts[self.normal], grid.lines(self.normal, self.centre[0])
        low, high = cuts[self.replaced[0].start[self.normal]], cuts[self.replaced[-1].start[self.normal] + 1]
        levels = lines[(low <= lines) & (lines <= high)]
        points = [
            skeleton.real_point(np.where(np.arange(3) == self.normal, level, point))
            for level, point in product(levels, on_face)
        ]
        new = mesh.getMaxNodeTag() + 1 + np.arange(len(points)).reshape(len(levels), -1)
        mesh.addNodes(3, volume, new.ravel(), np.ravel(points))
        # The face's own axes and the normal are left-handed in a web.
        layers = new[:, quads.reshape(-1, 4)[:, :: -1 if self.normal == 1 else 1]]
        mesh.addElementsByType(volume, _HEXAHEDRON, [], np.concatenate([layers[:-1], layers[1:]], axis=2).ravel())

    def round_the_rim(self, mesh: Any, kind: int, entity: int) -> None:
        """Mid-side nodes lie on their chords, inside the opening, and move out to its edge."""
        tags, coordinates, _ = mesh.getNodesByElementType(kind, entity, returnParametricCoord=False)
        tags, first = np.unique(tags, return_index=True)
        points = coordinates.reshape(-1, 3)[first]
        flat = (points - self.centre) @ self.frame.T
        outward = flat - np.clip(flat, -self._inner_half, self._inner_half)
        reach = np.linalg.norm(outward, axis=1)
        for n in np.flatnonzero(reach < self.opening.radius - _ON_THE_RIM):
            mesh.setNode(int(tags[n]), points[n] + (self.opening.radius / reach[n] - 1) * outward[n] @ self.frame, [])
