"""The local plate model of Tepić et al. (2014), eqs. 1-11, for any number of cells and patches.

Joints turn but do not move, and their moments balance. Each bay between diaphragms is simply supported at its ends.
Units N and mm; for thin plates, and for the ratios in `analytic.ranges`.
"""

from collections import defaultdict
from collections.abc import Hashable, Iterator, Sequence
from typing import NamedTuple

import numpy as np

from analytic.plates.levy import LevyPlate
from girdermodel.arrays import Array
from girdermodel.description.girder import Girder
from girdermodel.description.material import Material
from girdermodel.geometry.cross_section import Plate
from girdermodel.geometry.fittings import bay_at, stiffeners_of, transverse_plates
from girdermodel.geometry.plates import section_at
from girdermodel.geometry.spots import Spot
from girdermodel.loading.loads import Load, OwnWeight, Pressure
from girdermodel.units import GRAVITY

# Harmonics for each ratio of bay to patch length; 20 gives stresses to 0.1 %, and 3 gives deflections to the same.
STRESS_HARMONICS = 20
DEFLECTION_HARMONICS = 3
_MOST_HARMONICS = 100_000
_FLUSH = 0.51  # of the web's thickness: an outstand up to this wide ends at the web's face


def rigidity_of(plate: Plate, material: Material) -> float:
    """Return a plate's bending rigidity D = E t³/(12 (1 − ν²)), in N·mm."""
    return material.E * plate.thickness**3 / (12 * (1 - material.nu**2))


def sine_amplitudes(k: Array, length: float, start: float, end: float) -> Array:
    """Return the amplitudes of sin kx in a load of unit intensity from `start` to `end`, on a span of `length`."""
    return np.asarray(2 / (k * length) * (np.cos(k * start) - np.cos(k * end)))


def is_covered(girder: Girder, patch: Pressure) -> bool:
    """Tell whether this model covers a patch: the plate under it has only joints that stay put, and no rail."""
    if patch.flange == "bottom":
        return True
    is_stiffened = any(bar.flange == "top" for bar in stiffeners_of(girder))
    has_short_diaphragms = any(plate.depth for plate in transverse_plates(girder))
    return not (girder.rail or is_stiffened or has_short_diaphragms)


def plate_coordinates(plate: Plate, spot: Spot) -> tuple[float, float]:
    """Return a spot's coordinate along a plate's mid-line, and its offset along the plate's normal."""
    return (spot.y, spot.z - plate.level) if plate.horizontal else (spot.z, plate.level - spot.y)


def in_plane_components(plate: Plate) -> list[int]:
    """Return where a plate's stresses along the girder, across it and in shear stand among the six of a `Field`."""
    return [0, 1, 5] if plate.horizontal else [0, 2, 4]


def _normal(plate: Plate) -> Array:
    """Return the plate's direction turned by +90° about x, so that W' is the same joint rotation for every plate."""
    return np.array([0.0, 0, 1] if plate.horizontal else [0.0, -1, 0])


def _patches_in(loads: Sequence[Load], bay: tuple[float, float]) -> list[Pressure]:
    patches = (load for load in loads if isinstance(load, Pressure))
    return [patch for patch in patches if patch.x_range[0] < bay[1] and patch.x_range[1] > bay[0]]


class Bay:
    """The plates of one bay, solved for its loads. A tapered bay has the section under its heaviest patch all along.

    With `printed`, mid-plates follow the joints without resisting them, which is what system (12) amounts to.
    """

    def __init__(
        self,
        girder: Girder,
        material: Material,
        loads: Sequence[Load],
        ends: tuple[float, float],
        printed: bool,
        harmonics: int,
    ) -> None:
        self.material = material
        self.start, end = ends
        self.length = end - self.start
        patches = _patches_in(loads, ends)
        weights = [load for load in loads if isinstance(load, OwnWeight)]
        heaviest = max(patches, key=lambda patch: abs(patch.down), default=None)
        self.section = section_at(girder, min(max(heaviest.x, self.start), end) if heaviest else sum(ends) / 2)
        cell_width = girder.section.spacing or girder.section.width
        shortest = min([cell_width / 4, self.length / 2, *(patch.along for patch in patches)])
        self.k = np.pi / self.length * np.arange(1, min(harmonics * self.length / shortest, _MOST_HARMONICS) + 1)
        self.plates = {plate.name: self._loaded_plate(plate, patches, weights) for plate in self.section.plates}
        self.turns = self._edge_turns(girder, printed)

    def _loaded_plate(self, plate: Plate, patches: list[Pressure], weights: list[OwnWeight]) -> LevyPlate:
        strips = []
        for patch in (patch for patch in patches if patch.flange == plate.kind and patch.surface != "rail"):
            low, high = np.clip(np.array(patch.y_range) - plate.start, 0, plate.width)
            if high > low:
                start, end = np.clip(np.array(patch.x_range) - self.start, 0, self.length)
                pressure = -patch.down / patch.along / patch.across
                strips.append((low, high, pressure * sine_amplitudes(self.k, self.length, start, end)))
        for weight in weights:
            per_area = self.material.rho * GRAVITY * plate.thickness
            pressure = float(per_area * _normal(plate) @ (0, weight.lateral, -weight.down))
            strips.append((0.0, plate.width, pressure * sine_amplitudes(self.k, self.length, 0, self.length)))
        free = {None: None, "start": 0, "end": 1}[plate.free_edge]
        return LevyPlate(self.k, plate.width, rigidity_of(plate, self.material), self.material.nu, strips, free)

    def _edge_turns(self, girder: Girder, printed: bool) -> dict[str, Array]:
        """Balance the moments at every joint, and return the turns of each plate's two edges as (k, 2)."""
        plates = self.section.plates
        edges = np.array([plate.point(end) for plate in plates for end in (plate.start, plate.end)]).round(6)
        joints_of_plates = np.unique(edges, axis=0, return_inverse=True)[1].reshape(-1, 2)
        count = joints_of_plates.max() + 1
        # The moment on each joint for a unit turn of each joint, and in the last column under the loads.
        moments = np.zeros((len(self.k), count, count + 1))
        for plate, joints in zip(plates, joints_of_plates, strict=True):
            # The paper's flanges end at the webs' mid-planes, so the rest of a flush corner has no stiffness.
            is_flush = plate.free_edge and plate.width <= _FLUSH * girder.section.thickest_web
            resists = 0 if is_flush or (printed and plate.kind == "mid_plate") else 1
            moments[:, joints[:, None], np.append(joints, -1)] += self.plates[plate.name].moments * [
                resists,
                resists,
                1,
            ]
        # A free edge is no joint, so its row is empty. A 1 on the diagonal keeps the system regular.
        moments[:, :, :-1] += np.diag(~moments[0, :, :-1].any(axis=1))
        turns = np.linalg.solve(moments[:, :, :-1], -moments[:, :, -1:])[..., 0]
        return {plate.name: turns[:, joints] for plate, joints in zip(plates, joints_of_plates, strict=True)}

    def derivative(self, name: str, x: Array, share: Array, along: int, across: int) -> Array:
        """Return a plate's deflection w, differentiated `along` times by x and `across` times across the plate.

        The points are at `x` from the bay's start, and at a `share` of the plate's width.
        """
        plate = self.plates[name]
        places, place_of_point = np.unique(x, return_inverse=True)
        shares, share_of_point = np.unique(share, return_inverse=True)
        waves = self.k[:, None] ** along * np.sin(np.outer(self.k, places) + along * np.pi / 2)
        on_a_grid = waves.T @ plate.deflection(self.turns[name], shares * plate.width, across)
        return np.asarray(on_a_grid[place_of_point, share_of_point])


class _SpotsOnAPlate(NamedTuple):
    """Those of some spots that lie on one plate of one bay."""

    bay: Bay
    plate: Plate
    rows: list[int]  # their numbers among all the spots
    x: Array  # from the bay's start
    share: Array  # of the plate's width
    offset: Array  # from its mid-plane

    def derivative(self, along: int, across: int) -> Array:
        return self.bay.derivative(self.plate.name, self.x, self.share, along, across)


class LocalField:
    """The plates' bending between their joints, as a `girdermodel.comparison.fields.Field`."""

    def __init__(self, girder: Girder, material: Material, loads: Sequence[Load], printed: bool = False) -> None:
        self.girder = girder
        self.material = material
        self.loads = loads
        self.printed = printed
        self._bays: dict[Hashable, Bay] = {}

    def _bay(self, ends: tuple[float, float], harmonics: int) -> Bay | None:
        """Return a solved bay, or None if nothing loads its plates. Equal bays under own weight alone share one."""
        key: Hashable = ends, harmonics
        if not _patches_in(self.loads, ends):
            if not any(isinstance(load, OwnWeight) for load in self.loads):
                return None
            key = round(ends[1] - ends[0], 6), section_at(self.girder, sum(ends) / 2), harmonics
        if key not in self._bays:
            self._bays[key] = Bay(self.girder, self.material, self.loads, ends, self.printed, harmonics)
        return self._bays[key]

    def _groups(self, spots: Sequence[Spot], harmonics: int, skip_mid_planes: bool = False) -> Iterator[_SpotsOnAPlate]:
        """Group spots by bay and plate. Unloaded bays are left out, and so may be groups that lie in a mid-plane."""
        members: dict[tuple[tuple[float, float], str], list[tuple[int, float, float, float]]] = defaultdict(list)
        for row, spot in enumerate(spots):
            for plate in section_at(self.girder, spot.x).plates:
                if plate.name == spot.plate:
                    along, offset = plate_coordinates(plate, spot)
                    share = (along - plate.start) / plate.width
                    members[bay_at(self.girder, spot.x), plate.name].append((row, spot.x, share, offset))
        for (ends, name), table in members.items():
            _, x, shares, offsets = np.array(table).T
            if (offsets.any() or not skip_mid_planes) and (bay := self._bay(ends, harmonics)):
                rows = [row for row, *_ in table]
                yield _SpotsOnAPlate(bay, bay.section.named(name), rows, x - ends[0], np.clip(shares, 0, 1), offsets)

    def displacements(self, spots: Sequence[Spot]) -> Array:
        """Return the displacements in mm, as (spots, 3)."""
        moved = np.zeros((len(spots), 3))
        for group in self._groups(spots, DEFLECTION_HARMONICS):
            moved[group.rows] = np.outer(group.derivative(0, 0), _normal(group.plate))
            if group.offset.any():
                moved[group.rows, 1 if group.plate.horizontal else 2] -= group.offset * group.derivative(0, 1)
        return moved

    def stresses(self, spots: Sequence[Spot], harmonics: int = STRESS_HARMONICS) -> Array:
        """Return the bending stresses in MPa, as (spots, 6). They are zero in a plate's mid-plane."""
        stresses = np.zeros((len(spots), 6))
        E, nu = self.material.E, self.material.nu
        for group in self._groups(spots, harmonics, skip_mid_planes=True):
            w_xx, w_yy, w_xy = (group.derivative(*orders) for orders in ((2, 0), (0, 2), (1, 1)))
            bending = -E / (1 - nu**2) * group.offset * np.array([w_xx + nu * w_yy, w_yy + nu * w_xx, (1 - nu) * w_xy])
            stresses[np.ix_(group.rows, in_plane_components(group.plate))] = bending.T
        return stresses
