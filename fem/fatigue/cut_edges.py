"""The stress along the cut edges of diaphragms and transverse stiffeners.

At a sharp inner corner, and where an edge runs into a weld, that stress has no limit. There it is extrapolated as at
a weld's end on a plate's edge (IIW, type b), which has the same shape, and it takes a load-carrying weld's category.
"""

from collections.abc import Iterator, Sequence
from itertools import product

import numpy as np

from fem.fatigue.readings import END_DISTANCES, END_WEIGHTS, Component, Toe, at_a_point
from girdermodel.description.girder import Girder
from girdermodel.geometry.fittings import Diaphragm
from girdermodel.geometry.plates import section_at
from girdermodel.geometry.spots import DIAPHRAGM, Spot
from girdermodel.geometry.transverse import diaphragm_outline, opening_outline
from girdermodel.geometry.weld_lines import WeldLine

_POINTS_ALONG = 9  # of a straight edge
_ANGLES = np.radians(np.linspace(0, 90, 13))  # round a corner; the peak of cos 2θ is missed by under 1 %

Point = tuple[float, float]


def _tangential(along_y: float, along_z: float) -> Component:
    """Return the normal stress along a unit vector in a diaphragm's plane."""
    return (0.0, along_y**2, along_z**2, 2 * along_y * along_z, 0.0, 0.0)


class _Edges:
    """Makes the readings on the cut edges of one transverse plate."""

    def __init__(self, girder: Girder, weld: WeldLine, diaphragm: Diaphragm) -> None:
        self.weld = weld
        self.diaphragm = diaphragm
        self.faces = diaphragm.faces(girder.length)

    def at(self, point: Point, component: Component) -> Iterator[Toe]:
        """Yield the readings on both faces at one (y, z)."""
        for face in self.faces:
            toe = at_a_point(self.weld, Spot(DIAPHRAGM, face, *point), component, self.diaphragm.thickness, "cut_edge")
            yield toe._replace(x=self.diaphragm.x)

    def straight(self, start: Point, end: Point, has_corners: bool, ys: Sequence[float] = ()) -> Iterator[Toe]:
        """Yield readings along a straight edge: at even steps, at any `ys` that it crosses, and at sharp corners."""
        length = float(np.hypot(*np.subtract(end, start)))
        if length <= END_DISTANCES[-1]:
            return
        direction = np.subtract(end, start) / length
        component = _tangential(*direction.tolist())
        steps = np.linspace(0, length, _POINTS_ALONG)[1:-1].tolist()
        steps += [y - start[0] for y in ys if start[0] + steps[0] < y < end[0] - steps[0]]
        for y, z in (start + step * direction for step in steps):
            yield from self.at((float(y), float(z)), component)
        for (corner, way), face in product(((start, 1), (end, -1)) if has_corners else (), self.faces):
            points = (corner + way * distance * direction for distance in END_DISTANCES)
            spots = tuple(Spot(DIAPHRAGM, face, *point.tolist()) for point in points)
            x = self.diaphragm.x
            thickness = self.diaphragm.thickness
            yield Toe(self.weld, x, spots, component, thickness, "hot_spot_load_carrying", END_WEIGHTS, "corner")


def round_an_opening(girder: Girder, weld: WeldLine, diaphragm: Diaphragm, ys: Sequence[float]) -> Iterator[Toe]:
    """Yield the readings around a diaphragm's opening. `ys` are those of the loads near it."""
    assert diaphragm.opening is not None
    edges = _Edges(girder, weld, diaphragm)
    radius = diaphragm.opening.radius
    hole = opening_outline(girder, diaphragm.opening, diaphragm.x)
    centres = hole.grown(-radius)
    for z in hole[2:]:
        yield from edges.straight((centres.y0, z), (centres.y1, z), not radius, ys)
    for y in hole[:2]:
        yield from edges.straight((y, centres.z0), (y, centres.z1), not radius)
    if not radius:
        return
    left_and_right = (centres.y0, -1), (centres.y1, 1)
    lower_and_upper = (centres.z0, -1), (centres.z1, 1)
    for (y, right), (z, up), angle in product(left_and_right, lower_and_upper, _ANGLES):
        outward_y, outward_z = right * float(np.cos(angle)), up * float(np.sin(angle))
        yield from edges.at((y + radius * outward_y, z + radius * outward_z), _tangential(-outward_z, outward_y))


def along_free_edges(girder: Girder, weld: WeldLine, diaphragm: Diaphragm, ys: Sequence[float]) -> Iterator[Toe]:
    """Yield the readings along a short diaphragm's lower edge, or along the two edges of an I section's stiffener."""
    edges = _Edges(girder, weld, diaphragm)
    section = section_at(girder, diaphragm.x)
    frame = diaphragm_outline(girder, diaphragm, diaphragm.x)
    if diaphragm.depth:
        left, right = (section.nearest(y, frame.z0, "web")[0].rects[0] for y in frame[:2])
        yield from edges.straight((left.y1, frame.z0), (right.y0, frame.z0), True, ys)
    else:
        low, high = section.of_kind("bottom")[0].rects[0].z1, section.of_kind("top")[0].rects[0].z0
        for y in frame[:2]:
            yield from edges.straight((y, low), (y, high), False)
