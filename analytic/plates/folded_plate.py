"""A prismatic, simply supported girder as folded plates: a sine series along it, with diaphragms as redundants.

It holds all that beam and local plate leave out: joints that move, shear lag, distortion of the section, the spread
of a wheel load in the web, and transverse shear in the plates. Units N and mm.
"""

from collections.abc import Iterable, Sequence

import numpy as np
from numpy.polynomial import legendre

from analytic.plates.local_plate import STRESS_HARMONICS, sine_amplitudes
from analytic.plates.strips import Strip, StripSection
from girdermodel.arrays import Array
from girdermodel.description.girder import Girder
from girdermodel.description.material import Material
from girdermodel.geometry.fittings import diaphragms_of
from girdermodel.geometry.mass import mass_per_length
from girdermodel.geometry.plates import section_at
from girdermodel.geometry.spots import DIAPHRAGM, Spot
from girdermodel.geometry.transverse import diaphragm_area
from girdermodel.loading.loads import Load, OwnWeight, Pressure, bends_the_flange
from girdermodel.units import GRAVITY

_EXACT_HARMONICS = 12
_SAMPLE_RATIO = 1.3
_MOST_REDUNDANTS = 2400
_MOST_GRADED_PATCHES = 6
_SHEET_DEGREE = 6
_THIN = 1e3  # times the shear stiffness, which turns Mindlin's plates into Kirchhoff's


def _sampling(count: int) -> tuple[Array, Array]:
    """The harmonics to solve, and weights that give all `count` from them. k² times a response is smooth in log k."""
    spaced = _EXACT_HARMONICS * _SAMPLE_RATIO ** np.arange(
        1, max(np.log(count / _EXACT_HARMONICS) / np.log(_SAMPLE_RATIO), 0) + 3
    )
    solved = np.append(np.arange(1, _EXACT_HARMONICS + 1), spaced)
    wanted = np.arange(1, count + 1)
    near = np.clip(np.searchsorted(solved, wanted) - 3, 0, len(solved) - 6)[:, None] + np.arange(6)
    knots, weights = np.log(solved)[near], np.zeros((count, len(solved)))
    for n in range(6):
        others = np.delete(knots, n, axis=1)
        lagrange = ((np.log(wanted)[:, None] - others) / (knots[:, n, None] - others)).prod(axis=1)
        weights[wanted - 1, near[:, n]] = lagrange * (solved[near[:, n]] / wanted) ** 2
    return solved, weights


def _sheet_flexibility(points: Array, material: Material) -> Array:
    """In y and z at points on the rim of a rectangular sheet of unit thickness, by Ritz with Legendre polynomials."""
    half, nu = np.ptp(points, axis=0) / 2, material.nu
    at, weights = legendre.leggauss(_SHEET_DEGREE + 1)
    values = legendre.legvander(at, _SHEET_DEGREE)
    slopes = legendre.legval(at, legendre.legder(np.eye(_SHEET_DEGREE + 1))).T
    dy, dz = np.kron(slopes, values) / half[0], np.kron(values, slopes) / half[1]
    strains = np.array([np.hstack(row) for row in ((dy, 0 * dy), (0 * dz, dz), (dz, dy))])
    law = material.E / (1 - nu**2) * np.array([[1, nu, 0], [nu, 1, 0], [0, 0, (1 - nu) / 2]])
    areas = np.kron(weights, weights)[:, None] * half.prod()
    stiffness = (strains.mT @ np.tensordot(law, strains * areas, 1)).sum(axis=0)
    y, z = ((points - points.min(axis=0)) / half - 1).T
    rim = legendre.legvander2d(y, z, [_SHEET_DEGREE] * 2)
    shapes = np.einsum("pm,de->pdem", rim, np.eye(2)).reshape(2 * len(points), -1)
    return np.asarray(shapes @ np.linalg.pinv(stiffness, rcond=1e-11, hermitian=True) @ shapes.T)


class FoldedPlates:
    """Solved once for all the patches in `loads`; `field` then combines any of them."""

    def __init__(self, girder: Girder, material: Material, loads: Iterable[Load], thin: bool) -> None:
        self.girder, self.material, self.length = girder, material, girder.length
        patches = sorted(
            {load for load in loads if isinstance(load, Pressure)}, key=lambda p: (-abs(p.down) / p.along, p.x, p.y)
        )
        graded = list(dict.fromkeys((*patch.y_range, patch.along) for patch in patches))[:_MOST_GRADED_PATCHES]
        bent = any(bends_the_flange(girder, patch) for patch in patches)
        self.section = StripSection(girder, material, section_at(girder, 0), graded, bent)
        cell = min(girder.section.height, girder.section.width)
        count = int(
            min(STRESS_HARMONICS * self.length / min([cell / 2, self.length / 2, *(p.along for p in patches)]), 40_000)
        )
        self.k = np.pi / self.length * np.arange(1, count + 1)
        solved, self.spread = _sampling(count)
        self.solved_k = np.pi / self.length * solved
        self.ranges = list(dict.fromkeys(patch.y_range for patch in patches))
        self.diaphragms = [plate for plate in diaphragms_of(girder) if 0 < plate.x < self.length]
        points = self._diaphragm_points()
        self.tied = [self.section.number(*point, field) for point in points for field in "yz"]
        patterns = [self.section.masses(), *(self.section.pressure(*span) for span in self.ranges)]
        right = np.vstack([*patterns, np.eye(self.section.size)[self.tied]]).T
        matrices = self.section.stiffness(_THIN if thin else 1.0)
        # (solved harmonics, unknowns, load patterns and then diaphragm forces)
        self.responses = self.section.solved(matrices, self.solved_k, right)
        self.patterns = 2 * len(patterns)
        self.waves = np.sin(np.outer([plate.x for plate in self.diaphragms], self.k))
        self.compatibility = self._compatibility(np.array(points)) if self.diaphragms else None

    def _diaphragm_points(self) -> list[tuple[float, float]]:
        """Where the diaphragms hold the plates: as many points as keep the redundants few."""
        box = self.girder.section.is_closed
        strips = [s for s in self.section.strips if s.plate.kind != "stiffener" and not (box and s.plate.free_edge)]
        choices = (
            [s.plate.point(at) for s in strips for at in (s.start, (s.start + s.end) / 2, s.end)],
            [s.plate.point(at) for s in strips for at in (s.start, s.end)],
            [s.plate.point(at) for s in strips for at in (s.plate.start, s.plate.end)],
        )
        for choice in choices:
            points = list({(round(y, 4), round(z, 4)): (y, z) for y, z in choice}.values())
            if 2 * len(points) * len(self.diaphragms) <= _MOST_REDUNDANTS:
                break
        return points if self.diaphragms else []

    def _compatibility(self, points: Array) -> Array:
        """From the gaps at the tied points to the forces that close them. Each diaphragm's forces are in balance."""
        count, (y, z) = len(self.diaphragms), (points - points.mean(axis=0)).T
        rigid = np.array([(y**0, 0 * y), (0 * y, y**0), (-z, y)]).transpose(2, 1, 0).reshape(-1, 3)
        own = np.kron(
            np.diag([1 / plate.thickness for plate in self.diaphragms]), _sheet_flexibility(points, self.material)
        )
        pairs = np.array([(self.waves * row) @ self.spread for row in self.waves]) * 2 / self.length
        girder = (
            np.tensordot(pairs, self.responses[:, self.tied, self.patterns :], 1)
            .transpose(0, 2, 1, 3)
            .reshape(own.shape)
        )
        balance = np.kron(np.eye(count), rigid * np.abs(np.diag(girder)).mean() / np.abs(rigid).max(axis=0))
        return np.linalg.inv(np.block([[girder + own, balance], [balance.T, np.zeros((3 * count, 3 * count))]]))[
            : len(own), : len(own)
        ]

    def _own_weight(self) -> Array:
        """Amplitudes along the girder, with each diaphragm as a length of girder of the same mass."""
        per_length = mass_per_length(self.girder, self.material, 0)
        lengths = [
            self.material.rho * diaphragm_area(self.girder, d) * d.thickness / per_length for d in self.diaphragms
        ]
        return np.asarray(
            GRAVITY * (sine_amplitudes(self.k, self.length, 0, self.length) + 2 / self.length * (lengths @ self.waves))
        )

    def field(self, loads: Sequence[Load]) -> "FoldedField":
        amplitudes = np.zeros((len(self.k), self.responses.shape[2]))
        for load in loads:
            if isinstance(load, Pressure):
                column = 2 + 2 * self.ranges.index(load.y_range)
                shape = sine_amplitudes(self.k, self.length, *load.x_range) / load.along
                amplitudes[:, column : column + 2] += np.outer(shape, (load.lateral, -load.down))
            elif isinstance(load, OwnWeight):
                amplitudes[:, :2] += np.outer(self._own_weight(), (load.lateral, -load.down))
        if self.compatibility is not None:
            free = self.responses[:, self.tied, : self.patterns]
            unverified = [
                np.einsum("jup,jp->u", free, self.spread.T @ (amplitudes[:, : self.patterns] * wave[:, None]))
                for wave in self.waves
            ]
            forces = -(self.compatibility @ np.ravel(unverified)).reshape(len(self.diaphragms), -1)
            amplitudes[:, self.patterns :] = 2 / self.length * self.waves.T @ forces
        return FoldedField(self, amplitudes)


class FoldedField:
    """One load case, as a `girdermodel.comparison.fields.Field`."""

    def __init__(self, model: FoldedPlates, amplitudes: Array) -> None:
        self.model, self.amplitudes = model, amplitudes
        self._sums: dict[tuple[float, bool], Array] = {}

    def _unknowns(self, x: float, cosine: bool = False) -> Array:
        """The series summed at `x`, kept apart by solved harmonic: (solved, unknowns)."""
        if (x, cosine) not in self._sums:
            waves = (np.cos if cosine else np.sin)(self.model.k * x)
            self._sums[x, cosine] = (
                self.model.responses @ ((self.model.spread.T * waves) @ self.amplitudes)[..., None]
            )[..., 0]
        return self._sums[x, cosine]

    def _place(self, spot: Spot) -> tuple[Strip, Array, float]:
        section = self.model.section
        kinds = ("bottom",) if spot.plate in ("adhesive", "laminate") else ()
        name = (
            section.section.nearest(spot.y, spot.z, *kinds)[0].name if kinds or spot.plate == DIAPHRAGM else spot.plate
        )
        strips = [strip for strip in section.strips if strip.plate.name == name]
        plate = strips[0].plate
        along, depth = (spot.y, spot.z - plate.level) if plate.horizontal else (spot.z, plate.level - spot.y)
        # On a boundary, take the strip nearer the centre line, which has the laminate if either does.
        strip = min(strips, key=lambda s: (max(s.start - along, along - s.end, 0), abs(s.start + s.end)))
        return strip, np.array([along]), depth

    def displacements(self, spots: Sequence[Spot]) -> Array:
        found = np.zeros((len(spots), 3))
        for row, spot in zip(found, spots, strict=True):
            strip, at, depth = self._place(spot)
            row[1:] = strip.motions(at, np.array([depth]))[0] @ self._unknowns(spot.x)[:, strip.unknowns.ravel()].sum(
                axis=0
            )
        return found

    def stresses(self, spots: Sequence[Spot]) -> Array:
        found = np.zeros((len(spots), 6))
        for row, spot in zip(found, spots, strict=True):
            if spot.plate == DIAPHRAGM:
                continue
            strip, at, depth = self._place(spot)
            fixed, growing = strip.strains(at)[:, 0, :6]
            sine, cosine = (self._unknowns(spot.x, flag)[:, strip.unknowns.ravel()] for flag in (False, True))
            normal, shear = (
                fixed @ sums.sum(axis=0) + growing @ (self.model.solved_k @ sums) for sums in (sine, cosine)
            )
            strains = np.where([True, True, False] * 2, normal, shear)
            law = next((ply for ply in strip.plies if ply.name == spot.plate), strip.plies[0]).law
            row[[0, 1, 5] if strip.plate.horizontal else [0, 2, 4]] = law @ (strains[:3] + depth * strains[3:])
        return found
