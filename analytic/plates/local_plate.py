"""The local plate model of Tepić et al. (2014), eqs. 1-11, for any number of cells and patches.

Joints turn but do not move, and their moments balance. Each bay between diaphragms is simply supported at its ends.
Units N and mm; for thin plates, and for the ratios in `analytic.ranges`.
"""

from collections import defaultdict
from collections.abc import Hashable, Iterator, Sequence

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
STRESS_HARMONICS, DEFLECTION_HARMONICS = 20, 3


def rigidity_of(plate: Plate, material: Material) -> float:
    return material.E * plate.thickness**3 / (12 * (1 - material.nu**2))


def sine_amplitudes(k: Array, length: float, start: float, end: float) -> Array:
    """Of a unit load from `start` to `end`."""
    return np.asarray(2 / (k * length) * (np.cos(k * start) - np.cos(k * end)))


def is_covered(girder: Girder, patch: Pressure) -> bool:
    """Whether the plate under a patch has only joints that stay put, and no rail to help it."""
    if patch.flange == "bottom":
        return True
    stiffened = any(bar.flange == "top" for bar in stiffeners_of(girder))
    return not (girder.rail or stiffened or any(plate.depth for plate in transverse_plates(girder)))


def _normal(plate: Plate) -> Array:
    """The plate's direction turned by +90° about x, so that W' is the same joint rotation for every plate."""
    return np.array([0.0, 0, 1] if plate.horizontal else [0.0, -1, 0])


def _patches_in(loads: Sequence[Load], bay: tuple[float, float]) -> list[Pressure]:
    return [p for p in loads if isinstance(p, Pressure) and p.x_range[0] < bay[1] and p.x_range[1] > bay[0]]


class Bay:
    """With `printed`, mid-plates follow the joints without resisting them, which is what system (12) amounts to."""

    def __init__(
        self,
        girder: Girder,
        material: Material,
        loads: Sequence[Load],
        ends: tuple[float, float],
        printed: bool,
        harmonics: int,
    ) -> None:
        self.material, (self.start, end) = material, ends
        self.length, patches = end - self.start, _patches_in(loads, ends)
        heaviest = max(patches, key=lambda patch: abs(patch.down), default=None)
        self.section = section_at(girder, min(max(heaviest.x, self.start), end) if heaviest else sum(ends) / 2)
        cell = girder.section.spacing or girder.section.width
        shortest = min([cell / 4, self.length / 2, *(patch.along for patch in patches)])
        self.k = np.pi / self.length * np.arange(1, min(harmonics * self.length / shortest, 100_000) + 1)
        weights = [load for load in loads if isinstance(load, OwnWeight)]
        plates = self.section.plates
        self.plates = {plate.name: self._plate(plate, patches, weights) for plate in plates}
        corners = np.array([plate.point(s) for plate in plates for s in (plate.start, plate.end)]).round(6)
        joints = np.unique(corners, axis=0, return_inverse=True)[1].reshape(-1, 2)
        system = np.zeros((len(self.k), joints.max() + 1, joints.max() + 2))
        for plate, pair in zip(plates, joints, strict=True):
            # The paper's flanges end at the webs' mid-planes, so the rest of a flush corner has no stiffness.
            flush = plate.free_edge and plate.width <= 0.51 * girder.section.thickest_web
            stiff = 0 if flush or (printed and plate.kind == "mid_plate") else 1
            system[:, pair[:, None], np.append(pair, -1)] += self.plates[plate.name].moments * [stiff, stiff, 1]
        # A free edge is no joint, so its row is empty.
        system[:, :, :-1] += np.diag(~system[0, :, :-1].any(axis=1))
        turns = np.linalg.solve(system[:, :, :-1], -system[:, :, -1:])[..., 0]
        self.turns = {plate.name: turns[:, pair] for plate, pair in zip(plates, joints, strict=True)}

    def _plate(self, plate: Plate, patches: list[Pressure], weights: list[OwnWeight]) -> LevyPlate:
        strips = []
        for patch in (patch for patch in patches if patch.flange == plate.kind and patch.surface != "rail"):
            low, high = np.clip(np.array(patch.y_range) - plate.start, 0, plate.width)
            if high > low:
                start, end = np.clip(np.array(patch.x_range) - self.start, 0, self.length)
                strips.append(
                    (
                        low,
                        high,
                        -patch.down / patch.along / patch.across * sine_amplitudes(self.k, self.length, start, end),
                    )
                )
        for weight in weights:
            pressure = (
                self.material.rho * GRAVITY * plate.thickness * _normal(plate) @ (0, weight.lateral, -weight.down)
            )
            strips.append((0.0, plate.width, pressure * sine_amplitudes(self.k, self.length, 0, self.length)))
        free = {None: None, "start": 0, "end": 1}[plate.free_edge]
        return LevyPlate(self.k, plate.width, rigidity_of(plate, self.material), self.material.nu, strips, free)

    def derivative(self, name: str, x: Array, share: Array, along: int, across: int) -> Array:
        """∂^along/∂x ∂^across/∂y of w, at `x` from the bay's start."""
        plate = self.plates[name]
        (places, place_of), (shares, share_of) = (np.unique(each, return_inverse=True) for each in (x, share))
        waves = self.k[:, None] ** along * np.sin(np.outer(self.k, places) + along * np.pi / 2)
        return np.asarray(
            (waves.T @ plate.deflection(self.turns[name], shares * plate.width, across))[place_of, share_of]
        )


class LocalField:
    """The plates' bending between their joints, as a `girdermodel.comparison.fields.Field`."""

    def __init__(self, girder: Girder, material: Material, loads: Sequence[Load], printed: bool = False) -> None:
        self.girder, self.material, self.loads, self.printed = girder, material, loads, printed
        self._bays: dict[Hashable, Bay] = {}

    def _bay(self, ends: tuple[float, float], harmonics: int) -> Bay | None:
        """None if nothing loads its plates. Equal bays under their own weight alone are one."""
        key: Hashable = ends, harmonics
        if not _patches_in(self.loads, ends):
            if not any(isinstance(load, OwnWeight) for load in self.loads):
                return None
            key = round(ends[1] - ends[0], 6), section_at(self.girder, sum(ends) / 2), harmonics
        if key not in self._bays:
            self._bays[key] = Bay(self.girder, self.material, self.loads, ends, self.printed, harmonics)
        return self._bays[key]

    def _groups(
        self, spots: Sequence[Spot], harmonics: int, off_the_mid_plane: bool = False
    ) -> Iterator[tuple[Bay, Plate, list[int], Array, Array, Array]]:
        """Spots by bay and plate, with their x in it, share of the plate's width, and depth from its mid-plane."""
        members: dict[tuple[tuple[float, float], str], list[tuple[int, float, float, float]]] = defaultdict(list)
        for n, spot in enumerate(spots):
            for plate in section_at(self.girder, spot.x).plates:
                if plate.name == spot.plate:
                    along, depth = (
                        (spot.y, spot.z - plate.level) if plate.horizontal else (spot.z, plate.level - spot.y)
                    )
                    members[bay_at(self.girder, spot.x), plate.name].append(
                        (n, spot.x, (along - plate.start) / plate.width, depth)
                    )
        for (ends, name), rows in members.items():
            _, x, share, depth = np.array(rows).T
            if (depth.any() or not off_the_mid_plane) and (bay := self._bay(ends, harmonics)):
                yield bay, bay.section.named(name), [row[0] for row in rows], x - ends[0], np.clip(share, 0, 1), depth

    def displacements(self, spots: Sequence[Spot]) -> Array:
        found = np.zeros((len(spots), 3))
        for bay, plate, rows, x, share, depth in self._groups(spots, DEFLECTION_HARMONICS):
            found[rows] = np.outer(bay.derivative(plate.name, x, share, 0, 0), _normal(plate))
            if depth.any():
                found[rows, 1 if plate.horizontal else 2] -= depth * bay.derivative(plate.name, x, share, 0, 1)
        return found

    def stresses(self, spots: Sequence[Spot], harmonics: int = STRESS_HARMONICS) -> Array:
        found, nu = np.zeros((len(spots), 6)), self.material.nu
        for bay, plate, rows, x, share, depth in self._groups(spots, harmonics, off_the_mid_plane=True):
            xx, yy, xy = (bay.derivative(plate.name, x, share, *orders) for orders in ((2, 0), (0, 2), (1, 1)))
            bending = -self.material.E / (1 - nu**2) * depth * np.array([xx + nu * yy, yy + nu * xx, (1 - nu) * xy])
            found[np.ix_(rows, [0, 1, 5] if plate.horizontal else [0, 2, 4])] = bending.T
        return found
