"""Structural stresses all over a shell model: linear through the thickness, and read clear of singular points."""

from collections.abc import Iterator

import numpy as np
from scipy import sparse
from scipy.spatial import KDTree

from fem.elements.materials import Elastic
from fem.elements.shell import ShellElements
from fem.model.girder_model import Model
from fem.search.singular import SingularPoints
from girdermodel.arrays import Array
from girdermodel.demands.effects import Effect
from girdermodel.description.girder import Girder
from girdermodel.geometry.cross_section import CrossSection, Plate
from girdermodel.geometry.fittings import transverse_plates
from girdermodel.geometry.plates import SAME_LINE, kinks, section_at
from girdermodel.geometry.rails import rail_y
from girdermodel.geometry.spots import DIAPHRAGM
from girdermodel.geometry.transverse import depth_in_opening
from girdermodel.loading.loads import loaded_level
from girdermodel.verification.envelopes import Gauges, plate_effects

_HAIR = 1e-3  # mm that a gauge stands beside a diaphragm or kink, so that the two sides are not averaged
_RIM = np.linspace(0, 2 * np.pi, 16, endpoint=False)


def _is_clear(points: Array, singular: SingularPoints) -> Array:
    """Whether each point lies outside the radius of every singular point."""
    clear = np.ones(len(points), dtype=bool)
    for inside in KDTree(points).query_ball_point(singular.points, singular.radii - 2 * _HAIR):
        clear[inside] = False
    return clear


def _rims(centres: Array, radii: Array) -> Array:
    """Points on a circle around each centre, in a plate's two coordinates."""
    circle = np.column_stack([np.cos(_RIM), np.sin(_RIM)])
    return np.asarray(centres[:, None] + radii[:, None, None] * circle).reshape(-1, 2)


def _corner_nodes(model: Model, name: str) -> Array:
    """Stress is bilinear in an element, so it peaks at a corner."""
    mesh = model.mesh
    return np.asarray(mesh.points[np.unique(mesh.cells[mesh.part_of == mesh.parts.index(name), :4])])


def _beside_a_welded_rail(girder: Girder, flat: Array) -> Array:
    """Under its foot the flange is part of the rail. A point on the foot's edge moves just clear of it."""
    if girder.rail is None or girder.rail.fixing != "welded":
        return flat
    offset = flat[:, 1] - rail_y(girder)
    beyond = np.abs(offset) - girder.rail.foot / 2
    moved = flat + np.outer(np.sign(offset) * np.clip(_HAIR - beyond, 0, None), (0, 1))
    return np.asarray(moved[beyond > -SAME_LINE])


def _between_the_faces(section: CrossSection, name: str) -> tuple[float, float, float]:
    """A plate's level, and where it leaves and meets the plates at its ends.

    A web bears its flange over its whole thickness, so the shell's peak moment on the web's mid-line is not real.
    """
    plate = section.named(name)
    if plate.kind not in ("top", "bottom"):
        return plate.level, plate.start + plate.overlap[0], plate.end - plate.overlap[1]
    before, after = (
        min((web.depth / 2 for web in section.of_kind("web") if abs(web.level - y) < SAME_LINE), default=0.0)
        for y in (plate.start, plate.end)
    )
    return plate.level, min(plate.start + before, plate.end), max(plate.end - after, plate.start)


def _plate_points(model: Model, plate: Plate, singular: SingularPoints) -> Array:
    """The mesh's corners, and the rim of each singular point, moved onto the plate's own material."""
    girder, across = model.girder, 1 if plate.horizontal else 2
    stations = kinks(girder)
    tracks = np.array([_between_the_faces(section_at(girder, x), plate.name) for x in stations]).T

    def edges(x: Array) -> list[Array]:
        return [np.interp(x, stations, track) for track in tracks]

    level, start, end = edges(singular.points[:, 0])
    off_plane = np.abs(singular.points[:, 3 - across] - level)
    beyond = np.maximum(start - singular.points[:, across], singular.points[:, across] - end)
    touching = (off_plane < 1) & (beyond < singular.radii)
    rims = _rims(singular.points[touching][:, [0, across]], singular.radii[touching])
    flat = np.vstack([_corner_nodes(model, plate.name)[:, [0, across]], rims])
    lines = np.array([*stations, *(diaphragm.x for diaphragm in transverse_plates(girder)), *girder.held_at])
    on_line = np.abs(flat[:, :1] - lines).min(axis=1) < _HAIR
    flat = np.vstack([flat[~on_line], flat[on_line] - (_HAIR, 0), flat[on_line] + (_HAIR, 0)])
    x, along = flat[(flat[:, 0] >= 0) & (flat[:, 0] <= girder.length)].T
    level, start, end = edges(x)
    along = np.clip(along, start, end)
    if plate.kind == "top":
        x, along = _beside_a_welded_rail(girder, np.column_stack([x, along])).T
        level, start, end = edges(x)
        x, along, level = (each[(start <= along) & (along <= end)] for each in (x, along, level))
    return np.column_stack([x, along, level] if plate.horizontal else [x, level, along])


def _diaphragm_points(model: Model, singular: SingularPoints) -> Iterator[tuple[Array, float]]:
    diaphragms = transverse_plates(model.girder)
    nodes = _corner_nodes(model, DIAPHRAGM) if diaphragms else np.zeros((0, 3))
    for diaphragm in diaphragms:
        own = nodes[np.abs(nodes[:, 0] - diaphragm.x) < diaphragm.thickness / 2, 1:]
        here = np.abs(singular.points[:, 0] - diaphragm.x) < _HAIR
        rims = _rims(singular.points[here, 1:], singular.radii[here])
        flat = np.vstack([own, np.clip(rims, own.min(axis=0), own.max(axis=0))])
        flat = flat[depth_in_opening(model.girder, diaphragm, *flat.T) < _HAIR]
        yield np.column_stack([np.full(len(flat), diaphragm.x), flat]), diaphragm.thickness


def stress_gauges(model: Model, singular: SingularPoints) -> Gauges:
    girder, groups = model.girder, []
    for plate in section_at(girder, 0).steel:
        points = _plate_points(model, plate, singular)
        thickness = [section_at(girder, x).named(plate.name).thickness for x in kinks(girder)]
        groups.append((plate.name, points, np.interp(points[:, 0], kinks(girder), thickness)))
    groups += [(DIAPHRAGM, points, np.full(len(points), t)) for points, t in _diaphragm_points(model, singular)]
    names, point_sets, thicknesses = zip(*groups, strict=True)
    counts, points = list(map(len, point_sets)), np.vstack(point_sets)
    clear = _is_clear(points, singular)
    return Gauges(np.repeat(names, counts)[clear], points[clear], np.concatenate(thicknesses)[clear])


def _with_a_clipped_rail(gauges: Gauges, model: Model) -> Gauges:
    if (rail := model.clipped_rail) is None:
        return gauges
    y, z = rail_y(model.girder), loaded_level(model.girder, "rail", 0)
    own = np.full(len(rail.x), "rail"), np.array([(x, y, z) for x in rail.x]), np.full(len(rail.x), rail.rail.head)
    return Gauges(*map(np.concatenate, zip(gauges, own, strict=True)))


class PlateStresses:
    """Reads every stress effect at the gauges of one mesh."""

    def __init__(self, model: Model, singular: SingularPoints) -> None:
        assert isinstance(model.elements, ShellElements)
        self.model, self.elements, self._meshed = model, model.elements, stress_gauges(model, singular)
        self.gauges = _with_a_clipped_rail(self._meshed, model)
        self._in_the_rail = np.isin(self.gauges.plates, ["rail", *(p.name for p in section_at(model.girder, 0).rail)])
        self._law = Elastic.isotropic(model.comparison.material.E, model.comparison.material.nu).plane_stress
        self._strains = self.elements.strain_matrix(6)
        self._at_gauges = self._interpolation(self._meshed.points, self._meshed.plates.tolist())
        flanges = [plate.name for plate in section_at(model.girder, 0).of_kind("top", "bottom")]
        self._in_a_flange = np.isin(self.gauges.plates, flanges)
        self._to_outer_fibre = self._outer_fibre_share()

    def _interpolation(self, points: Array, plates: list[str]) -> sparse.csr_array:
        """From the four sample points of every cell to some points, averaged within their plates."""
        point, weight, places = self.model.sampler.locate(points, plates)
        shares = self.elements.reference.from_samples(places.local) * weight[:, None]
        where = np.repeat(point, 4), (4 * places.cells[:, None] + np.arange(4)).ravel()
        return sparse.csr_array((shares.ravel(), where), shape=(len(points), 4 * len(self.elements.cells)))

    def _outer_fibre_share(self) -> sparse.csr_array:
        """What the girder's curvature adds between a flange's mid-plane and its outer face, as plane sections give it.

        The curvature is that of the two flange centres, so the plate's own bending stays out. Other plates get nothing.
        """
        girder, x = self.model.girder, self._meshed.points[:, 0]
        stations, section = kinks(girder), section_at(girder, 0)
        places, place_of = np.unique(x, return_inverse=True)
        centres, levels, half = [], [], np.zeros(len(x))
        for kind, sign in (("top", 1), ("bottom", -1)):
            flange = section.of_kind(kind)
            level = np.interp(places, stations, [section_at(girder, at).of_kind(kind)[0].level for at in stations])
            points = np.column_stack([places, 0 * places, level])
            centres.append(self._interpolation(points, [flange[1].name] * len(places)))
            levels.append(level)
            half += sign * np.isin(self._meshed.plates, [plate.name for plate in flange]) * self._meshed.thickness / 2
        share = half / (levels[0] - levels[1])[place_of]
        return sparse.csr_array(sparse.diags_array(share) @ (centres[0] - centres[1])[place_of])

    def linear(self, solution: Array) -> Array:
        """(7, gauges): three membrane stresses, three bending stresses of a face, and σx at the outer fibre."""
        strains = (self._strains @ solution).reshape(-1, 6)
        at_gauges = (self._at_gauges @ strains).T
        membrane, bending = self._law @ at_gauges[:3], self._law @ at_gauges[3:] * self._meshed.thickness / 2
        outer = membrane[0] + self._to_outer_fibre @ (strains[:, :3] @ self._law[0])
        found = np.vstack([membrane, bending, outer])
        if rail := self.model.clipped_rail:
            found = np.hstack([found, np.outer(np.eye(7)[0], rail.stress_per_curvature * (rail.curvatures @ solution))])
        return found

    def effects(self, linear: Array) -> dict[Effect, Array]:
        """From `linear` of several load positions, (7, load positions, gauges), to (load positions, gauges) for each effect."""
        found = plate_effects(linear[:3], linear[3:6])
        # A diaphragm's first axis runs across the girder too.
        crosswise = self.gauges.plates == DIAPHRAGM
        found[Effect.TRANSVERSE_STRESS] = np.maximum(np.abs(linear[1]), crosswise * np.abs(linear[0]))
        found[Effect.STRESS] = linear[6] * self._in_a_flange
        if self.model.girder.rail is None:
            return found
        in_the_rail = {Effect.RAIL_STRESS: (np.abs(linear[0]) + np.abs(linear[3])) * self._in_the_rail}
        return {effect: values * ~self._in_the_rail for effect, values in found.items()} | in_the_rail
