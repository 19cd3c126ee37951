"""Mesh the part of a plate around an opening with rounded corners. Lengths are in mm.

That part, the window, is a rectangle whose structured blocks are taken out. The mesher then takes these steps:

1. `border` and `add_rim` give gmsh the outer and the inner boundary of a face, which it fills with quadrilaterals.
2. In a solid, `sweep` repeats those quadrilaterals through the plate's thickness.
3. Once the elements are quadratic, `round_the_rim` curves their sides along the opening's corners.
"""

import math
from itertools import pairwise, product
from typing import Any, NamedTuple

import numpy as np

from fem.mesh.blocks import Block, Blocks
from fem.mesh.skeleton import Window
from girdermodel.arrays import Array
from girdermodel.errors import ComputeError

_RIM_SIZE = 0.25  # of the corner radius, on the first mesh; coarser cells can fold when their side is curved
_ROUNDED_DOWN = 0.1  # of a pair of elements, by which a curve may exceed its count
_QUAD, _HEXAHEDRON = 3, 5  # gmsh's element types
_ON_THE_RIM = 1e-6  # mm
_QUADRANTS = (1, 1), (-1, 1), (-1, -1), (1, -1)  # anticlockwise


class _Border(NamedTuple):
    """The edges on each side of a window, ascending. The plate's first axis points right, and its second up."""

    below: list[Block]
    right: list[Block]
    above: list[Block]
    left: list[Block]

    def anticlockwise(self) -> list[tuple[Block, int]]:
        """Return the edges as a closed loop, each with 1 where the loop runs along its axis and -1 where against."""
        forwards = [(edge, 1) for edge in self.below + self.right]
        backwards = [(edge, -1) for edge in self.above[::-1] + self.left[::-1]]
        return forwards + backwards


class _CornerArc(NamedTuple):
    """One rounded corner of an opening, anticlockwise, in the plate's plane and from the opening's centre."""

    centre: Array
    start: Array
    end: Array


def _outer_edges(faces: list[Block], axis: int, far: bool) -> list[Block]:
    """Return the edges that bound a rectangle of `faces` at its near or `far` end along an axis."""
    on_that_side = {face.side(axis, far) for face in faces}
    on_the_other_side = {face.side(axis, not far) for face in faces}
    return sorted(on_that_side - on_the_other_side)


class OpeningFace:
    """The freely meshed face between a window's border and the rim of its opening.

    - `normal` is the girder's axis through the plate's thickness, and `axes` are the other two.
    - `replaced` are the structured blocks that give way to the face.
    - `border` holds the face's outer edges in order, each with its sense.
    - `centre` is the opening's centre on the face, and `frame` holds two unit vectors in the face, which may slope.
    - `rim_size` is the length of the elements along the rim.
    """

    def __init__(self, blocks: Blocks, window: Window) -> None:
        self.blocks = blocks
        self.opening = window.opening
        self.normal = window.normal
        self.axes = tuple(axis for axis in range(3) if axis != self.normal)
        self.replaced = list(blocks.filling(window.box))
        self._refuse_if_it_meets_a_joint()

        border = self._find_border()
        self.border = border.anticlockwise()
        point_on_face, face_normal = self._plane_of(border)
        self.centre = self._centre_on_plane(point_on_face, face_normal)
        self.frame = self._frame_in_plane(face_normal)
        self.rim_size = _RIM_SIZE * self.opening.radius * blocks.grid.scale
        # The centres of the four corner arcs lie at ± these two coordinates.
        self._to_arc_centre = np.array(self.opening.size) / 2 - self.opening.radius

    def _refuse_if_it_meets_a_joint(self) -> None:
        """Raise ComputeError if another plate joins inside the window, or if the window is not all of one plate."""
        owners = self.blocks.owners
        inside = set(self.replaced)
        sides = [side for block in inside for side in block.sides]
        inner_sides = {side for side in sides if sides.count(side) > 1}
        is_joined = any(inner_sides.intersection(block.sides) for block in owners if block not in inside)
        leaves_its_plate = any(owners.get(block) != self.opening.plate for block in inside)
        if is_joined or leaves_its_plate:
            raise ComputeError(f"the opening in {self.opening.plate} at x = {self.opening.centre[0]:g} meets a joint")

    def _find_border(self) -> _Border:
        """Return the window's outer edges. In a solid they lie on the plate's face with the lower coordinate."""
        first, second = self.axes
        lowest = self.replaced[0].start[self.normal]
        faces = [Block(block.start, self.axes) for block in self.replaced if block.start[self.normal] == lowest]
        return _Border(
            below=_outer_edges(faces, second, far=False),
            right=_outer_edges(faces, first, far=True),
            above=_outer_edges(faces, second, far=True),
            left=_outer_edges(faces, first, far=False),
        )

    def _plane_of(self, border: _Border) -> tuple[Array, Array]:
        """Return a point of the face and a normal to it, from the two edges at its lower left corner."""
        corner, to_the_right = (np.array(self.blocks.place(end)) for end in border.below[0].corners)
        upwards = np.array(self.blocks.place(border.left[0].corners[1]))
        return corner, np.cross(to_the_right - corner, upwards - corner)

    def _centre_on_plane(self, point_on_face: Array, face_normal: Array) -> Array:
        """Return the opening's centre, moved through the plate's thickness onto the face."""
        centre = np.array(self.opening.centre)
        centre[self.normal] -= face_normal @ (centre - point_on_face) / face_normal[self.normal]
        return centre

    def _frame_in_plane(self, face_normal: Array) -> Array:
        """Return the two unit vectors in the face along which the opening's sizes are measured: (2, 3)."""
        first, second = self.axes
        rightwards = np.cross(np.eye(3)[second], face_normal)
        rightwards *= np.sign(rightwards[first])
        frame = np.array([rightwards, np.cross(face_normal, rightwards)])
        return np.asarray(frame / np.linalg.norm(frame, axis=1, keepdims=True))

    def _corner_arcs(self) -> list[_CornerArc]:
        arcs = []
        for quadrant, signs in enumerate(_QUADRANTS):
            centre = self._to_arc_centre * signs
            angles = np.pi / 2 * np.array([quadrant, quadrant + 1])
            start, end = centre + self.opening.radius * np.column_stack([np.cos(angles), np.sin(angles)])
            arcs.append(_CornerArc(centre, start, end))
        return arcs

    def _elements_along(self, length: float) -> int:
        """Return the number of elements on a curve of the rim. gmsh's free quadrilaterals need an even one."""
        pairs = math.ceil(length / self.rim_size / 2 - _ROUNDED_DOWN)
        return 2 * max(pairs, 1)

    def add_rim(self, geo: Any) -> dict[int, int]:
        """Add the opening's edge to gmsh's geometry, and return the tags of its curves in order, with element counts.

        The edge is four quarter circles, with a straight line between any two that do not touch.
        """
        point_tags: dict[tuple[float, ...], int] = {}

        def tag_of(in_plane: Array) -> int:
            key = tuple(in_plane.round(6))
            if key not in point_tags:
                point_tags[key] = geo.addPoint(*(self.centre + in_plane @ self.frame))
            return point_tags[key]

        arcs = self._corner_arcs()
        lengths = {}
        for arc, next_arc in pairwise([*arcs, arcs[0]]):
            curve = geo.addCircleArc(tag_of(arc.start), tag_of(arc.centre), tag_of(arc.end))
            lengths[curve] = np.pi / 2 * self.opening.radius
            if tag_of(arc.end) != tag_of(next_arc.start):
                line = geo.addLine(tag_of(arc.end), tag_of(next_arc.start))
                lengths[line] = float(np.linalg.norm(next_arc.start - arc.end))
        return {curve: self._elements_along(length) for curve, length in lengths.items()}

    def _levels_through_the_plate(self) -> Array:
        """Return the reference coordinates of a solid's layers of nodes, from one face of the plate to the other."""
        cuts = self.blocks.cuts[self.normal]
        near_face = cuts[self.replaced[0].start[self.normal]]
        far_face = cuts[self.replaced[-1].start[self.normal] + 1]
        lines = self.blocks.grid.lines(self.normal, self.centre[0])
        return np.asarray(lines[(near_face <= lines) & (lines <= far_face)])

    def _add_layers_of_nodes(self, mesh: Any, face_nodes: Array, volume: int) -> Array:
        """Copy the face's nodes to each level through the plate, and return the new tags: (levels, nodes)."""
        skeleton = self.blocks.grid.skeleton
        on_face = np.array([skeleton.reference_point(mesh.getNode(int(tag))[0]) for tag in face_nodes])
        levels = self._levels_through_the_plate()
        is_normal = np.arange(3) == self.normal
        points = [skeleton.real_point(np.where(is_normal, level, point)) for level, point in product(levels, on_face)]
        tags = mesh.getMaxNodeTag() + 1 + np.arange(len(points)).reshape(len(levels), -1)
        mesh.addNodes(3, volume, tags.ravel(), np.ravel(points))
        return np.asarray(tags)

    def sweep(self, mesh: Any, face: int, volume: int) -> None:
        """Fill a solid's window with hexahedra, by repeating the quadrilaterals of its `face` layer by layer.

        The nodes that it shares with its neighbours are doubled, and the caller merges them.
        """
        face_nodes, corners = np.unique(mesh.getElementsByType(_QUAD, face)[1], return_inverse=True)
        quadrilaterals = corners.reshape(-1, 4)
        if self.normal == 1:
            # In a web the face's own axes and the normal are left-handed, which would turn each cell inside out.
            quadrilaterals = quadrilaterals[:, ::-1]
        layers = self._add_layers_of_nodes(mesh, face_nodes, volume)[:, quadrilaterals]
        hexahedra = np.concatenate([layers[:-1], layers[1:]], axis=2)
        mesh.addElementsByType(volume, _HEXAHEDRON, [], hexahedra.ravel())

    def round_the_rim(self, mesh: Any, element_type: int, entity: int) -> None:
        """Move the mid-side nodes of the corner arcs from their chords, inside the opening, out onto its edge."""
        tags, coordinates, _ = mesh.getNodesByElementType(element_type, entity, returnParametricCoord=False)
        tags, first_mention = np.unique(tags, return_index=True)
        points = coordinates.reshape(-1, 3)[first_mention]
        in_plane = (points - self.centre) @ self.frame.T
        # The rim lies one radius outside the rectangle that joins the centres of the arcs.
        outward = in_plane - np.clip(in_plane, -self._to_arc_centre, self._to_arc_centre)
        distances = np.linalg.norm(outward, axis=1)
        for node in np.flatnonzero(distances < self.opening.radius - _ON_THE_RIM):
            onto_the_rim = (self.opening.radius / distances[node] - 1) * outward[node] @ self.frame
            mesh.setNode(int(tags[node]), points[node] + onto_the_rim, [])
