"""A cross-section of folded plates whose joints move, for displacements that vary as sin kx along the girder.

Each plate is cut into graded strips with quartic polynomials across them (the finite strip method of Cheung, with
Mindlin's transverse shear). A strip's own unknowns are u, v, w, the turn θ about x, and the tilt β along x; u and β
vary as cos kx. Units N and mm; prismatic girders.
"""

from collections.abc import Iterable
from dataclasses import dataclass
from itertools import pairwise

import numpy as np

from girdermodel.arrays import Array, gauss_points
from girdermodel.description.girder import Girder
from girdermodel.description.material import KG_PER_M3, Material
from girdermodel.geometry.cross_section import CrossSection, Plate

_KNOTS = (1 + np.array([-1, -np.sqrt(3 / 7), 0, np.sqrt(3 / 7), 1])) / 2
_POWERS = np.arange(len(_KNOTS))
_TO_POLYNOMIAL = np.linalg.inv(_KNOTS[:, None] ** _POWERS)
_GROWTH = 3.0
_SHEAR_FACTOR = 5 / 6


@dataclass(frozen=True)
class Ply:
    """`law` is the plane-stress matrix; depths are along the plate's normal from the steel's mid-plane."""

    name: str
    law: Array
    low: float
    high: float
    rho: float


def _plane_stress(along: float, across: float, nu: float, shear: float) -> Array:
    return np.linalg.inv([[1 / along, -nu / along, 0], [-nu / along, 1 / across, 0], [0, 0, 1 / shear]])


@dataclass(frozen=True)
class Strip:
    plate: Plate
    start: float
    end: float
    plies: tuple[Ply, ...]
    unknowns: Array  # (5 fields, 5 knots) into the section's

    def shapes(self, at: Array) -> tuple[Array, Array]:
        share = ((at - self.start) / (self.end - self.start))[:, None]
        slopes = _POWERS * share ** np.maximum(_POWERS - 1, 0) @ _TO_POLYNOMIAL / (self.end - self.start)
        return share**_POWERS @ _TO_POLYNOMIAL, slopes

    def _signed(self, rows: Array) -> Array:
        """A web's normal is -y, so its w is minus the section's y displacement."""
        signs = np.array([1, 1, 1 if self.plate.horizontal else -1, 1, 1])
        return np.asarray(rows * signs[:, None]).reshape(*rows.shape[:-2], 25)

    def strains(self, at: Array) -> Array:
        """B0 and B1 of B0 + k B1: (2, points, 8, 25). Membrane xx, ss, xs; curvature the same; shear xn, sn."""
        values, slopes = self.shapes(at)
        rows = np.zeros((2, len(at), 8, 5, 5))
        u, v, w, turn, tilt = range(5)
        for strain, field, sign in ((1, v, 1), (2, u, 1), (4, turn, -1), (5, tilt, 1), (7, w, 1)):
            rows[0, :, strain, field] = sign * slopes
        rows[0, :, 6, tilt], rows[0, :, 7, turn] = values, -values
        for strain, field, sign in ((0, u, -1), (2, v, 1), (3, tilt, -1), (5, turn, -1), (6, w, 1)):
            rows[1, :, strain, field] = sign * values
        return self._signed(rows)

    def motions(self, at: Array, depth: Array) -> Array:
        """(points, y and z, 25), at `depth` along the normal."""
        values = self.shapes(at)[0]
        rows = np.zeros((len(at), 2, 5, 5))
        along, normal, sign = (0, 1, 1) if self.plate.horizontal else (1, 0, -1)
        rows[:, along, 1], rows[:, along, 3], rows[:, normal, 2] = values, -depth[:, None] * values, sign * values
        return self._signed(rows)

    def real_part(self) -> tuple[Array, Array]:
        """A Gauss rule over the part that lies in no other plate."""
        plate = self.plate
        return gauss_points(
            np.clip([plate.start + plate.overlap[0], plate.end - plate.overlap[1]], self.start, self.end), 5
        )


def _breaks(plate: Plate, edges: Iterable[float], foci: Iterable[tuple[float, float]]) -> list[float]:
    """The plate's ends, the given edges, and steps that grow away from each (place, size)."""
    breaks = [plate.start, plate.end]
    wishes = [(edge, 0.5) for edge in edges]
    for place, size in foci:
        wishes += [(place + side * size * _GROWTH**n, size * _GROWTH**n / 2) for n in range(6) for side in (-1, 1)]
    for wish, clearance in wishes:
        if plate.start < wish < plate.end and min(abs(wish - known) for known in breaks) > clearance:
            breaks.append(wish)
    return sorted(breaks)


class StripSection:
    """`loaded` are the (y from, y to, length along) of the patches, which set where the strips are narrow.

    `bent` says that a patch bends the plates across, so that each needs narrower strips at its joints.
    """

    def __init__(
        self,
        girder: Girder,
        material: Material,
        section: CrossSection,
        loaded: list[tuple[float, float, float]],
        bent: bool,
    ) -> None:
        self.material, self.section = material, section
        self._numbers: dict[tuple[float, float, str], int] = {}
        self.strips: list[Strip] = []
        steel = _plane_stress(material.E, material.E, material.nu, material.G)
        for plate in section.plates:
            edges, foci = [], []
            if plate.kind == "top":
                edges = [y for low, high, _ in loaded if high - low > 2 * plate.thickness for y in (low, high)]
                foci = [(y, max(along / 2, 2 * plate.thickness)) for low, high, along in loaded for y in (low, high)]
            elif plate.kind == "web" and loaded:
                foci = [(section.top, max(min(along for *_, along in loaded) / 2, 3 * plate.thickness))]
            elif plate.kind == "bottom" and section.layers:
                edges = [section.layers[0].start, section.layers[0].end]
            if bent and plate.free_edge is None:
                foci += [(joint, plate.width / 5) for joint in (plate.start, plate.end)]
            for start, end in pairwise(_breaks(plate, edges, foci)):
                plies = [Ply(plate.name, steel, -plate.thickness / 2, plate.thickness / 2, material.rho)]
                if plate.kind == "bottom" and section.layers and abs(start + end) < section.layers[0].width:
                    plies += self._bonded(girder, plate)
                self.strips.append(Strip(plate, start, end, tuple(plies), self._unknowns(plate, start, end)))
        self.size = len(self._numbers)

    def _bonded(self, girder: Girder, flange: Plate) -> list[Ply]:
        assert girder.cfrp is not None
        cfrp, glue = girder.cfrp, girder.cfrp.adhesive
        laws = (
            _plane_stress(glue.E, glue.E, glue.nu, glue.E / (2 + 2 * glue.nu)),
            _plane_stress(cfrp.E, cfrp.E_across, cfrp.nu, cfrp.G),
        )
        return [
            Ply(part.name, law, part.rects[0].z0 - flange.level, part.rects[0].z1 - flange.level, density * KG_PER_M3)
            for part, law, density in zip(self.section.layers, laws, (glue.density, cfrp.density), strict=True)
        ]

    def _unknowns(self, plate: Plate, start: float, end: float) -> Array:
        fields = ("x", "y", "z", "turn", "tilt of flat") if plate.horizontal else ("x", "z", "y", "turn", "tilt of web")
        points = [plate.point(start + (end - start) * knot) for knot in _KNOTS]
        keys = [[(round(y, 4) + 0.0, round(z, 4) + 0.0, field) for y, z in points] for field in fields]
        return np.array([[self._numbers.setdefault(key, len(self._numbers)) for key in row] for row in keys])

    def number(self, y: float, z: float, field: str) -> int:
        return self._numbers[round(y, 4) + 0.0, round(z, 4) + 0.0, field]

    def stiffness(self, shear_stiffening: float) -> Array:
        """K0, K1 and K2 of K0 + k K1 + k² K2."""
        matrices = np.zeros((3, self.size, self.size))
        for strip in self.strips:
            law, thickness = np.zeros((8, 8)), strip.plate.thickness
            for ply in strip.plies:
                a, b, d = ((ply.high**n - ply.low**n) / n for n in (1, 2, 3))
                law[:6, :6] += np.kron([[a, b], [b, d]], ply.law)
            law[6, 6] = law[7, 7] = _SHEAR_FACTOR * self.material.G * thickness * shear_stiffening
            # Where the mid-line runs inside another plate there is no second helping of axial stiffness.
            axial = np.diag([self.material.E * thickness, *[0] * 7])
            for (at, weights), part in (
                (gauss_points([strip.start, strip.end], 5), law - axial),
                (strip.real_part(), axial),
            ):
                rows = strip.strains(at)
                forces = (part @ rows * weights[:, None, None]).reshape(2, -1, 25)
                products = rows.reshape(2, 1, -1, 25).mT @ forces
                where = np.ix_(np.arange(3), strip.unknowns.ravel(), strip.unknowns.ravel())
                matrices[where] += np.array([products[0, 0], products[0, 1] + products[1, 0], products[1, 1]])
        return matrices

    def solved(self, matrices: Array, waves: Array, loads: Array) -> Array:
        """The unknowns under `loads` for each wave number. Each strip's inner knots are eliminated first."""
        inner = np.array([strip.unknowns[:, 1:-1].ravel() for strip in self.strips])
        ends = np.array([strip.unknowns[:, [0, -1]].ravel() for strip in self.strips])
        outer, place = np.unique(ends, return_inverse=True)
        place = place.reshape(ends.shape)
        powers = waves[:, None] ** np.arange(3)
        own, shared = (
            np.tensordot(powers, matrices[:, inner[:, :, None], columns[:, None]], 1) for columns in (inner, ends)
        )
        inverse = np.linalg.inv(own)
        followed, loaded = inverse @ shared, inverse @ loads[inner]
        reduced: Array = np.tensordot(powers, matrices[:, outer[:, None], outer], 1)
        right: Array = np.tile(loads[outer], (len(waves), 1, 1))
        for n, rows in enumerate(place):
            reduced[:, rows[:, None], rows] -= shared[:, n].mT @ followed[:, n]
            right[:, rows] -= shared[:, n].mT @ loaded[:, n]
        found = np.empty((len(waves), *loads.shape))
        found[:, outer] = np.linalg.solve(reduced, right)
        found[:, inner] = loaded - followed @ found[:, ends]
        return found

    def pressure(self, low: float, high: float) -> Array:
        """The loads of unit forces in y and z, spread from `low` to `high` on the top surface: (2, unknowns)."""
        loads = np.zeros((2, self.size))
        for strip in self.strips:
            if strip.plate.kind == "top":
                at, weights = gauss_points(np.clip([low, high], strip.start, strip.end), 3)
                rows = strip.motions(at, np.full(len(at), strip.plate.thickness / 2))
                loads[:, strip.unknowns.ravel()] += np.tensordot(weights, rows, 1) / (high - low)
        return loads

    def masses(self) -> Array:
        """The loads of unit accelerations in y and z: (2, unknowns)."""
        loads = np.zeros((2, self.size))
        for strip in self.strips:
            at, weights = strip.real_part()
            per_area = sum(ply.rho * (ply.high - ply.low) for ply in strip.plies)
            loads[:, strip.unknowns.ravel()] += per_area * np.tensordot(weights, strip.motions(at, 0 * at), 1)
        return loads
