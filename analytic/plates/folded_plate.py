"""A prismatic, simply supported girder as folded plates: a sine series along it, with diaphragms as redundants.

It holds all that beam and local plate leave out: joints that move, shear lag, distortion of the section, the spread
of a wheel load in the web, and transverse shear in the plates. Units N and mm.
"""

from collections.abc import Iterable, Sequence

import numpy as np
from numpy.polynomial import legendre

from analytic.plates.local_plate import STRESS_HARMONICS, in_plane_components, plate_coordinates, sine_amplitudes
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

_EXACT_HARMONICS = 12  # are all solved; higher ones are interpolated
_SAMPLE_RATIO = 1.3  # between the higher harmonics that are solved
_NEAREST_SAMPLES = 6
_MOST_HARMONICS = 40_000
_MOST_REDUNDANTS = 2400
_MOST_GRADED_PATCHES = 6
_DIAPHRAGM_DEGREE = 6
_THIN = 1e3  # times the shear stiffness, which turns Mindlin's plates into Kirchhoff's


def _sampling(count: int) -> tuple[Array, Array]:
    """Return the harmonics to solve, and the weights (count, solved) that give all `count` from them.

    k² times a response is smooth in log k, so Lagrange's polynomial through the nearest samples gives it.
    """
    steps = max(np.log(count / _EXACT_HARMONICS) / np.log(_SAMPLE_RATIO), 0)
    samples = _EXACT_HARMONICS * _SAMPLE_RATIO ** np.arange(1, steps + 3)
    solved = np.append(np.arange(1, _EXACT_HARMONICS + 1), samples)
    wanted = np.arange(1, count + 1)
    first = np.clip(np.searchsorted(solved, wanted) - _NEAREST_SAMPLES // 2, 0, len(solved) - _NEAREST_SAMPLES)
    nearest = first[:, None] + np.arange(_NEAREST_SAMPLES)
    knots = np.log(solved)[nearest]
    weights = np.zeros((count, len(solved)))
    for n in range(_NEAREST_SAMPLES):
        others = np.delete(knots, n, axis=1)
        lagrange = ((np.log(wanted)[:, None] - others) / (knots[:, n, None] - others)).prod(axis=1)
        weights[wanted - 1, nearest[:, n]] = lagrange * (solved[nearest[:, n]] / wanted) ** 2
    return solved, weights


def _diaphragm_flexibility(points: Array, material: Material) -> Array:
    """Return the flexibility in y and z at points on the rim of a rectangular diaphragm of unit thickness.

    It is in plane stress, and solved by Ritz's method with Legendre polynomials.
    """
    nu = material.nu
    half_sides = np.ptp(points, axis=0) / 2
    at, weights = legendre.leggauss(_DIAPHRAGM_DEGREE + 1)
    values = legendre.legvander(at, _DIAPHRAGM_DEGREE)
    slopes = legendre.legval(at, legendre.legder(np.eye(_DIAPHRAGM_DEGREE + 1))).T
    d_dy = np.kron(slopes, values) / half_sides[0]
    d_dz = np.kron(values, slopes) / half_sides[1]
    strains = np.array([np.hstack(row) for row in ((d_dy, 0 * d_dy), (0 * d_dz, d_dz), (d_dz, d_dy))])
    law = material.E / (1 - nu**2) * np.array([[1, nu, 0], [nu, 1, 0], [0, 0, (1 - nu) / 2]])
    areas = np.kron(weights, weights)[:, None] * half_sides.prod()
    stiffness = (strains.mT @ np.tensordot(law, strains * areas, 1)).sum(axis=0)
    y, z = ((points - points.min(axis=0)) / half_sides - 1).T
    on_the_rim = legendre.legvander2d(y, z, [_DIAPHRAGM_DEGREE] * 2)
    shapes = np.einsum("pm,de->pdem", on_the_rim, np.eye(2)).reshape(2 * len(points), -1)
    return np.asarray(shapes @ np.linalg.pinv(stiffness, rcond=1e-11, hermitian=True) @ shapes.T)


class FoldedPlates:
    """The girder, solved once for all the patches in `loads`. `field` then combines any of them.

    `thin` plates have no transverse shear. `responses` is (solved harmonics, unknowns, unit loads). The unit loads are
    first the load patterns, in y and z: own weight, and a pressure on each of `y_ranges`. Then comes a force on each
    of the unknowns that are `tied` to the diaphragms.
    """

    def __init__(self, girder: Girder, material: Material, loads: Iterable[Load], thin: bool) -> None:
        self.girder = girder
        self.material = material
        self.length = girder.length
        patches = sorted(
            {load for load in loads if isinstance(load, Pressure)},
            key=lambda patch: (-abs(patch.down) / patch.along, patch.x, patch.y),
        )
        footprints = list(dict.fromkeys((*patch.y_range, patch.along) for patch in patches))[:_MOST_GRADED_PATCHES]
        bent = any(bends_the_flange(girder, patch) for patch in patches)
        self.section = StripSection(girder, material, section_at(girder, 0), footprints, bent)

        narrower_side = min(girder.section.height, girder.section.width)
        shortest = min([narrower_side / 2, self.length / 2, *(patch.along for patch in patches)])
        count = int(min(STRESS_HARMONICS * self.length / shortest, _MOST_HARMONICS))
        solved, self.interpolation = _sampling(count)
        self.k = np.pi / self.length * np.arange(1, count + 1)
        self.solved_k = np.pi / self.length * solved

        self.diaphragms = [plate for plate in diaphragms_of(girder) if 0 < plate.x < self.length]
        self.sines_at_diaphragms = np.sin(np.outer([plate.x for plate in self.diaphragms], self.k))
        points = self._diaphragm_points()
        self.tied = [self.section.number(*point, field) for point in points for field in "yz"]

        self.y_ranges = list(dict.fromkeys(patch.y_range for patch in patches))
        patterns = [self.section.masses(), *(self.section.pressure(*y_range) for y_range in self.y_ranges)]
        self.pattern_count = 2 * len(patterns)
        unit_loads = np.vstack([*patterns, np.eye(self.section.size)[self.tied]]).T
        self.responses = self.section.solved(self.section.stiffness(_THIN if thin else 1.0), self.solved_k, unit_loads)
        self.compatibility = self._compatibility(np.array(points)) if self.diaphragms else None

    def _diaphragm_points(self) -> list[tuple[float, float]]:
        """Return the points (y, z) at which the diaphragms hold the plates: as many as keep the redundants few."""
        is_a_box = self.girder.section.is_closed
        strips = [
            strip
            for strip in self.section.strips
            if strip.plate.kind != "stiffener" and not (is_a_box and strip.plate.free_edge)
        ]
        from_fine_to_coarse = (
            [
                strip.plate.point(at)
                for strip in strips
                for at in (strip.start, (strip.start + strip.end) / 2, strip.end)
            ],
            [strip.plate.point(at) for strip in strips for at in (strip.start, strip.end)],
            [strip.plate.point(at) for strip in strips for at in (strip.plate.start, strip.plate.end)],
        )
        for choice in from_fine_to_coarse:
            points = list({(round(y, 4), round(z, 4)): (y, z) for y, z in choice}.values())
            if 2 * len(points) * len(self.diaphragms) <= _MOST_REDUNDANTS:
                break
        return points if self.diaphragms else []

    def _compatibility(self, points: Array) -> Array:
        """Return the matrix from the misfits at the tied points to the forces that close them.

        Each diaphragm's forces are held in balance, by Lagrange multipliers on its three rigid motions.
        """
        count = len(self.diaphragms)
        per_thickness = np.diag([1 / plate.thickness for plate in self.diaphragms])
        of_diaphragms = np.kron(per_thickness, _diaphragm_flexibility(points, self.material))
        sines = self.sines_at_diaphragms
        between_pairs = np.array([(sines * row) @ self.interpolation for row in sines]) * 2 / self.length
        of_girder = np.tensordot(between_pairs, self.responses[:, self.tied, self.pattern_count :], 1)
        of_girder = of_girder.transpose(0, 2, 1, 3).reshape(of_diaphragms.shape)

        y, z = (points - points.mean(axis=0)).T
        rigid_motions = np.array([(y**0, 0 * y), (0 * y, y**0), (-z, y)]).transpose(2, 1, 0).reshape(-1, 3)
        scaled = rigid_motions * np.abs(np.diag(of_girder)).mean() / np.abs(rigid_motions).max(axis=0)
        balance = np.kron(np.eye(count), scaled)
        system = np.block([[of_girder + of_diaphragms, balance], [balance.T, np.zeros((3 * count, 3 * count))]])
        return np.linalg.inv(system)[: len(of_girder), : len(of_girder)]

    def _own_weight(self) -> Array:
        """Return the sine amplitudes of own weight, with each diaphragm as a length of girder of the same mass."""
        per_length = mass_per_length(self.girder, self.material, 0)
        lengths = [
            self.material.rho * diaphragm_area(self.girder, plate) * plate.thickness / per_length
            for plate in self.diaphragms
        ]
        of_diaphragms = 2 / self.length * (lengths @ self.sines_at_diaphragms)
        return np.asarray(GRAVITY * (sine_amplitudes(self.k, self.length, 0, self.length) + of_diaphragms))

    def field(self, loads: Sequence[Load]) -> "FoldedField":
        """Return the displacements and stresses under own weight and any of the patches that it was solved for."""
        amplitudes = np.zeros((len(self.k), self.responses.shape[2]))
        for load in loads:
            if isinstance(load, Pressure):
                column = 2 + 2 * self.y_ranges.index(load.y_range)
                along_girder = sine_amplitudes(self.k, self.length, *load.x_range) / load.along
                amplitudes[:, column : column + 2] += np.outer(along_girder, (load.lateral, -load.down))
            elif isinstance(load, OwnWeight):
                amplitudes[:, :2] += np.outer(self._own_weight(), (load.lateral, -load.down))
        if self.compatibility is not None:
            patterns = slice(self.pattern_count)
            without_diaphragms = self.responses[:, self.tied, patterns]
            misfits = [
                np.einsum("jup,jp->u", without_diaphragms, self.interpolation.T @ (amplitudes[:, patterns] * sines))
                for sines in self.sines_at_diaphragms[..., None]
            ]
            forces = -(self.compatibility @ np.ravel(misfits)).reshape(len(self.diaphragms), -1)
            amplitudes[:, self.pattern_count :] = 2 / self.length * self.sines_at_diaphragms.T @ forces
        return FoldedField(self, amplitudes)


class FoldedField:
    """The folded plates in one load case, as a `girdermodel.comparison.fields.Field`.

    `amplitudes` are those of the model's unit loads, for every harmonic.
    """

    def __init__(self, model: FoldedPlates, amplitudes: Array) -> None:
        self.model = model
        self.amplitudes = amplitudes
        self._sums: dict[tuple[float, bool], Array] = {}

    def _unknowns(self, x: float, strip: Strip, cosine: bool = False) -> Array:
        """Return a strip's unknowns with the series summed at `x`, but kept apart by solved harmonic: (solved, 25)."""
        if (x, cosine) not in self._sums:
            waves = (np.cos if cosine else np.sin)(self.model.k * x)
            unit_loads = (self.model.interpolation.T * waves) @ self.amplitudes
            self._sums[x, cosine] = (self.model.responses @ unit_loads[..., None])[..., 0]
        return self._sums[x, cosine][:, strip.unknowns.ravel()]

    def _place(self, spot: Spot) -> tuple[Strip, Array, float]:
        """Return the strip that a spot lies on, its coordinate along that, and its offset from the mid-plane."""
        section = self.model.section.section
        if spot.plate in (layer.name for layer in section.layers):
            plate, _ = section.nearest(spot.y, spot.z, "bottom")
        elif spot.plate == DIAPHRAGM:
            plate, _ = section.nearest(spot.y, spot.z)
        else:
            plate = section.named(spot.plate)
        along, offset = plate_coordinates(plate, spot)
        # On a boundary, take the strip nearer the centre line, which has the laminate if either does.
        nearest = min(
            (strip for strip in self.model.section.strips if strip.plate.name == plate.name),
            key=lambda strip: (max(strip.start - along, along - strip.end, 0), abs(strip.start + strip.end)),
        )
        return nearest, np.array([along]), offset

    def displacements(self, spots: Sequence[Spot]) -> Array:
        """Return the displacements in mm, as (spots, 3). Those along the girder are left at zero."""
        moved = np.zeros((len(spots), 3))
        for row, spot in zip(moved, spots, strict=True):
            strip, at, offset = self._place(spot)
            row[1:] = strip.motions(at, np.array([offset]))[0] @ self._unknowns(spot.x, strip).sum(axis=0)
        return moved

    def stresses(self, spots: Sequence[Spot]) -> Array:
        """Return the stresses in MPa, as (spots, 6). Those in a diaphragm are left at zero."""
        stresses = np.zeros((len(spots), 6))
        for row, spot in zip(stresses, spots, strict=True):
            if spot.plate == DIAPHRAGM:
                continue
            strip, at, offset = self._place(spot)
            B0, B1 = strip.strains(at)[:, 0, :6]
            # Normal strains vary as sin kx, and shear strains as cos kx.
            sums = (self._unknowns(spot.x, strip), self._unknowns(spot.x, strip, cosine=True))
            normal, shear = (B0 @ unknowns.sum(axis=0) + B1 @ (self.model.solved_k @ unknowns) for unknowns in sums)
            membrane, curvature = np.where([True, True, False] * 2, normal, shear).reshape(2, 3)
            law = next((ply for ply in strip.plies if ply.name == spot.plate), strip.plies[0]).law
            row[in_plane_components(strip.plate)] = law @ (membrane + offset * curvature)
        return stresses
