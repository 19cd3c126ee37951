"""Where a shell model's stresses are read: at gauges all over its plates, clear of its singular points.

Stress is bilinear in an element, so it peaks at a corner, and every corner node is a gauge. No stress is read within a
singular point's radius; a ring of gauges on that radius reads it instead. Lengths are in mm.

A plate's own two coordinates are x and the one across its width: y in a flange, z in a web. A diaphragm's are y and z.
"""

from collections.abc import Iterator
from typing import NamedTuple

import numpy as np
from scipy.spatial import KDTree

from fem.model.girder_model import Model
from fem.search.singular import SingularPoints
from girdermodel.arrays import Array
from girdermodel.description.girder import Girder
from girdermodel.geometry.cross_section import CrossSection, Plate
from girdermodel.geometry.fittings import transverse_plates
from girdermodel.geometry.plates import SAME_LINE, kinks, section_at
from girdermodel.geometry.rails import rail_y
from girdermodel.geometry.spots import DIAPHRAGM
from girdermodel.geometry.transverse import depth_in_opening
from girdermodel.verification.envelopes import Gauges

_HAIR = 1e-3  # mm that a gauge stands beside a diaphragm or kink, so that the two sides are not averaged
_IN_ITS_PLANE = 1.0  # mm from a plate's mid-plane, within which a singular point belongs to it
_RING_ANGLES = np.linspace(0, 2 * np.pi, 16, endpoint=False)


def _clear_width(section: CrossSection, name: str) -> tuple[float, float, float]:
    """Return a plate's level, and where it starts and ends between the faces of the plates that it joins.

    A web bears its flange over its whole thickness, so the shell's peak moment on the web's mid-line is not real.
    """
    plate = section.named(name)
    if plate.kind not in ("top", "bottom"):
        return plate.level, plate.start + plate.overlap[0], plate.end - plate.overlap[1]

    def half_the_web_at(y: float) -> float:
        return min((web.depth / 2 for web in section.of_kind("web") if abs(web.level - y) < SAME_LINE), default=0.0)

    start = min(plate.start + half_the_web_at(plate.start), plate.end)
    end = max(plate.end - half_the_web_at(plate.end), plate.start)
    return plate.level, start, end


class _Extent(NamedTuple):
    """At each of some x, the `level` of a plate's mid-plane, and the `start` and `end` of its clear width."""

    level: Array
    start: Array
    end: Array


class _LengthwisePlate:
    """A plate that runs along the girder, and may taper. `across` is the axis of its width."""

    def __init__(self, girder: Girder, plate: Plate) -> None:
        self.across = 1 if plate.horizontal else 2
        self.through = 2 if plate.horizontal else 1
        self._kinks = kinks(girder)
        sections = [section_at(girder, x) for x in self._kinks]
        self._extents = np.array([_clear_width(section, plate.name) for section in sections]).T
        self._thicknesses = [section.named(plate.name).thickness for section in sections]

    def extent_at(self, x: Array) -> _Extent:
        return _Extent(*(np.interp(x, self._kinks, at_kinks) for at_kinks in self._extents))

    def thickness_at(self, x: Array) -> Array:
        return np.asarray(np.interp(x, self._kinks, self._thicknesses))

    def in_space(self, x: Array, across: Array) -> Array:
        """Return (x, y, z) on the mid-plane, from the plate's own coordinates."""
        points = np.empty((len(x), 3))
        points[:, 0] = x
        points[:, self.across] = across
        points[:, self.through] = self.extent_at(x).level
        return points


def _corner_nodes(model: Model, name: str) -> Array:
    """Return (x, y, z) of the corners of a plate's cells."""
    mesh = model.mesh
    return np.asarray(mesh.points[np.unique(mesh.cells[mesh.part_of == mesh.parts.index(name), :4])])


def _rings(centres: Array, radii: Array) -> Array:
    """Return points on a circle around each centre, in a plate's own coordinates."""
    circle = np.column_stack([np.cos(_RING_ANGLES), np.sin(_RING_ANGLES)])
    return np.asarray(centres[:, None] + radii[:, None, None] * circle).reshape(-1, 2)


def _rings_on(plate: _LengthwisePlate, singular: SingularPoints) -> Array:
    """Return the rings of the singular points that lie in a plate's plane and reach its clear width."""
    extent = plate.extent_at(singular.points[:, 0])
    across = singular.points[:, plate.across]
    off_plane = np.abs(singular.points[:, plate.through] - extent.level)
    beyond_its_edges = np.maximum(extent.start - across, across - extent.end)
    touches = (off_plane < _IN_ITS_PLANE) & (beyond_its_edges < singular.radii)
    return _rings(singular.points[touches][:, [0, plate.across]], singular.radii[touches])


def _to_both_sides_of_lines(girder: Girder, in_plane: Array) -> Array:
    """Replace each point on a kink, diaphragm or support, where stress jumps, by one to each side within the girder."""
    lines = np.array([*kinks(girder), *(diaphragm.x for diaphragm in transverse_plates(girder)), *girder.held_at])
    on_a_line = np.abs(in_plane[:, :1] - lines).min(axis=1) < _HAIR
    points = np.vstack([in_plane[~on_a_line], in_plane[on_a_line] - (_HAIR, 0), in_plane[on_a_line] + (_HAIR, 0)])
    return np.asarray(points[(points[:, 0] >= 0) & (points[:, 0] <= girder.length)])


def _beside_a_welded_rail(girder: Girder, plate: _LengthwisePlate, x: Array, y: Array) -> tuple[Array, Array]:
    """Return the x and y of those points of a top flange's plate that lie beside a welded rail, if there is one.

    Under the rail's foot the flange is part of the rail. A point on the foot's edge moves just clear of it, and is
    dropped if that takes it off the plate.
    """
    is_beside = np.ones(len(x), dtype=bool)
    if girder.rail is not None and girder.rail.fixing == "welded":
        from_the_rail = y - rail_y(girder)
        beyond_the_foot = np.abs(from_the_rail) - girder.rail.foot / 2
        y = y + np.sign(from_the_rail) * np.clip(_HAIR - beyond_the_foot, 0, None)
        is_beside = beyond_the_foot > -SAME_LINE
    extent = plate.extent_at(x)
    kept = is_beside & (extent.start <= y) & (y <= extent.end)
    return x[kept], y[kept]


def _plate_gauges(model: Model, plate: Plate, singular: SingularPoints) -> Gauges:
    """Return the gauges of a plate along the girder: its cells' corners and its rings, moved onto its clear width."""
    lengthwise = _LengthwisePlate(model.girder, plate)
    corners = _corner_nodes(model, plate.name)[:, [0, lengthwise.across]]
    x, across = _to_both_sides_of_lines(model.girder, np.vstack([corners, _rings_on(lengthwise, singular)])).T
    extent = lengthwise.extent_at(x)
    across = np.clip(across, extent.start, extent.end)
    if plate.kind == "top":
        x, across = _beside_a_welded_rail(model.girder, lengthwise, x, across)
    return Gauges(np.full(len(x), plate.name), lengthwise.in_space(x, across), lengthwise.thickness_at(x))


def _diaphragm_gauges(model: Model, singular: SingularPoints) -> Iterator[Gauges]:
    """Yield the gauges of each transverse plate: its cells' corners and its rings, less those inside its opening."""
    diaphragms = transverse_plates(model.girder)
    if not diaphragms:
        return
    corners_of_all = _corner_nodes(model, DIAPHRAGM)
    for diaphragm in diaphragms:
        corners = corners_of_all[np.abs(corners_of_all[:, 0] - diaphragm.x) < diaphragm.thickness / 2, 1:]
        in_its_plane = np.abs(singular.points[:, 0] - diaphragm.x) < _HAIR
        rings = _rings(singular.points[in_its_plane, 1:], singular.radii[in_its_plane])
        in_plane = np.vstack([corners, np.clip(rings, corners.min(axis=0), corners.max(axis=0))])
        on_steel = in_plane[depth_in_opening(model.girder, diaphragm, *in_plane.T) < _HAIR]
        count = len(on_steel)
        points = np.column_stack([np.full(count, diaphragm.x), on_steel])
        yield Gauges(np.full(count, DIAPHRAGM), points, np.full(count, diaphragm.thickness))


def _is_clear(points: Array, singular: SingularPoints) -> Array:
    """Return whether each point lies outside the radius of every singular point. The rings themselves do."""
    is_clear = np.ones(len(points), dtype=bool)
    for inside in KDTree(points).query_ball_point(singular.points, singular.radii - 2 * _HAIR):
        is_clear[inside] = False
    return is_clear


def joined_gauges(*groups: Gauges) -> Gauges:
    """Return several groups of gauges as one, in their order."""
    return Gauges(*map(np.concatenate, zip(*groups, strict=True)))


def stress_gauges(model: Model, singular: SingularPoints) -> Gauges:
    """Return every point of a shell's mesh at which the search reads stress."""
    of_plates = (_plate_gauges(model, plate, singular) for plate in section_at(model.girder, 0).steel)
    gauges = joined_gauges(*of_plates, *_diaphragm_gauges(model, singular))
    is_clear = _is_clear(gauges.points, singular)
    return Gauges(gauges.plates[is_clear], gauges.points[is_clear], gauges.thickness[is_clear])
