"""A cross-section of folded plates whose joints move, for displacements that vary as sin kx along the girder.

Each plate is cut into graded strips with quartic polynomials across them (the finite strip method of Cheung, with
Mindlin's transverse shear). A strip's own axes are x, s across it, and its normal n. Its unknowns are the displacements
u, v and w along those, the turn θ about x, and the tilt β along x, each at five knots; u and β vary as cos kx.
Units N and mm; for prismatic girders.
"""

from dataclasses import dataclass
from itertools import pairwise

import numpy as np

from girdermodel.arrays import Array, gauss_points
from girdermodel.description.girder import Girder
from girdermodel.description.material import KG_PER_M3, Material
from girdermodel.geometry.cross_section import CrossSection, Plate

_KNOTS = (1 + np.array([-1, -np.sqrt(3 / 7), 0, np.sqrt(3 / 7), 1])) / 2  # Lobatto's points, as shares of a strip
_POWERS = np.arange(len(_KNOTS))
_TO_POLYNOMIAL = np.linalg.inv(_KNOTS[:, None] ** _POWERS)
_GROWTH = 3.0  # of the width, from one graded strip to the next
_NARROWEST = 0.5  # mm
_SHEAR_FACTOR = 5 / 6

_U, _V, _W, _TURN, _TILT = range(5)
# A strip's strains: of its mid-plane, its curvatures, and the transverse shears.
_EPS_X, _EPS_S, _GAMMA_XS, _KAPPA_X, _KAPPA_S, _KAPPA_XS, _GAMMA_XN, _GAMMA_SN = range(8)

# A patch's (y from, y to, length along the girder).
Footprint = tuple[float, float, float]


@dataclass(frozen=True)
class Ply:
    """A layer of a strip, from `low` to `high` along the normal from the steel's mid-plane.

    `law` is its plane-stress matrix in MPa, and `rho` its density in t/mm³.
    """

    name: str
    law: Array
    low: float
    high: float
    rho: float


def _plane_stress(along: float, across: float, nu: float, shear: float) -> Array:
    """Return the plane-stress matrix of a material with these moduli `along` the girder, `across` it and in `shear`."""
    return np.linalg.inv([[1 / along, -nu / along, 0], [-nu / along, 1 / across, 0], [0, 0, 1 / shear]])


@dataclass(frozen=True)
class Strip:
    """The part of a plate from `start` to `end` along its mid-line. Points `at` are coordinates along that line."""

    plate: Plate
    start: float
    end: float
    plies: tuple[Ply, ...]
    unknowns: Array  # (5 fields, 5 knots): their numbers in the section

    def shapes(self, at: Array) -> tuple[Array, Array]:
        """Return the values and the slopes of the five knots' polynomials, each as (points, 5)."""
        share = ((at - self.start) / (self.end - self.start))[:, None]
        slopes = _POWERS * share ** np.maximum(_POWERS - 1, 0) @ _TO_POLYNOMIAL / (self.end - self.start)
        return share**_POWERS @ _TO_POLYNOMIAL, slopes

    def _in_section_axes(self, rows: Array) -> Array:
        """Take rows for the strip's own unknowns to the section's. A web's normal is −y, so its w changes sign."""
        signs = np.array([1, 1, 1 if self.plate.horizontal else -1, 1, 1])
        return np.asarray(rows * signs[:, None]).reshape(*rows.shape[:-2], 25)

    def strains(self, at: Array) -> Array:
        """Return B0 and B1 of the strain matrix B0 + k B1, as (2, points, 8 strains, 25 unknowns)."""
        values, slopes = self.shapes(at)
        matrices = np.zeros((2, len(at), 8, 5, 5))
        B0, B1 = matrices
        B1[:, _EPS_X, _U] = -values
        B0[:, _EPS_S, _V] = slopes
        B0[:, _GAMMA_XS, _U] = slopes
        B1[:, _GAMMA_XS, _V] = values
        B1[:, _KAPPA_X, _TILT] = -values
        B0[:, _KAPPA_S, _TURN] = -slopes
        B0[:, _KAPPA_XS, _TILT] = slopes
        B1[:, _KAPPA_XS, _TURN] = -values
        B0[:, _GAMMA_XN, _TILT] = values
        B1[:, _GAMMA_XN, _W] = values
        B0[:, _GAMMA_SN, _W] = slopes
        B0[:, _GAMMA_SN, _TURN] = -values
        return self._in_section_axes(matrices)

    def motions(self, at: Array, offset: Array) -> Array:
        """Return the matrix of the displacements along y and z at an `offset` along the normal: (points, 2, 25)."""
        values, _ = self.shapes(at)
        rows = np.zeros((len(at), 2, 5, 5))
        across, normal = (0, 1) if self.plate.horizontal else (1, 0)
        rows[:, across, _V] = values
        rows[:, across, _TURN] = -offset[:, None] * values
        rows[:, normal, _W] = values if self.plate.horizontal else -values
        return self._in_section_axes(rows)

    def own_material(self) -> tuple[Array, Array]:
        """Return a Gauss rule over the part of the strip that lies in no other plate."""
        clear_ends = [self.plate.start + self.plate.overlap[0], self.plate.end - self.plate.overlap[1]]
        return gauss_points(np.clip(clear_ends, self.start, self.end), 5)


def _strip_edges(plate: Plate, section: CrossSection, patches: list[Footprint], bent: bool) -> list[float]:
    """Return where to cut a plate: at the edges of patches and of a laminate, and in growing steps from each focus."""
    edges: list[float] = []
    foci: list[tuple[float, float]] = []  # each a place, and the width of the first strip beside it
    if plate.kind == "top":
        edges = [y for low, high, _ in patches if high - low > 2 * plate.thickness for y in (low, high)]
        foci = [(y, max(along / 2, 2 * plate.thickness)) for low, high, along in patches for y in (low, high)]
    elif plate.kind == "web" and patches:
        foci = [(section.top, max(min(along for *_, along in patches) / 2, 3 * plate.thickness))]
    elif plate.kind == "bottom" and section.layers:
        edges = [section.layers[0].start, section.layers[0].end]
    if bent and plate.free_edge is None:
        foci += [(joint, plate.width / 5) for joint in (plate.start, plate.end)]

    wanted = [(edge, _NARROWEST) for edge in edges]  # each a cut, and how far it must be from all earlier ones
    for place, first_width in foci:
        distances = (first_width * _GROWTH**step for step in range(6))
        wanted += [(place + side * distance, distance / 2) for distance in distances for side in (-1, 1)]
    cuts = [plate.start, plate.end]
    for cut, clearance in wanted:
        if plate.start < cut < plate.end and min(abs(cut - earlier) for earlier in cuts) > clearance:
            cuts.append(cut)
    return sorted(cuts)


def _bonded_plies(girder: Girder, section: CrossSection, flange: Plate) -> list[Ply]:
    """Return the adhesive and the laminate, as plies of the bottom flange."""
    assert girder.cfrp is not None
    cfrp = girder.cfrp
    adhesive = cfrp.adhesive
    laws = (
        _plane_stress(adhesive.E, adhesive.E, adhesive.nu, adhesive.E / (2 + 2 * adhesive.nu)),
        _plane_stress(cfrp.E, cfrp.E_across, cfrp.nu, cfrp.G),
    )
    return [
        Ply(layer.name, law, layer.rects[0].z0 - flange.level, layer.rects[0].z1 - flange.level, density * KG_PER_M3)
        for layer, law, density in zip(section.layers, laws, (adhesive.density, cfrp.density), strict=True)
    ]


def _key(y: float, z: float, field: str) -> tuple[float, float, str]:
    """Return the key of an unknown, which all strips that meet at a point share. Adding 0.0 turns −0.0 into 0.0."""
    return round(y, 4) + 0.0, round(z, 4) + 0.0, field


class StripSection:
    """A section cut into strips, which are narrow beside the `patches`.

    `bent` says that a patch bends the plates across, so that each needs narrower strips at its joints too.
    """

    def __init__(
        self, girder: Girder, material: Material, section: CrossSection, patches: list[Footprint], bent: bool
    ) -> None:
        self.material = material
        self.section = section
        self._numbers: dict[tuple[float, float, str], int] = {}
        self.strips: list[Strip] = []
        steel = _plane_stress(material.E, material.E, material.nu, material.G)
        for plate in section.plates:
            for start, end in pairwise(_strip_edges(plate, section, patches, bent)):
                plies = [Ply(plate.name, steel, -plate.thickness / 2, plate.thickness / 2, material.rho)]
                if plate.kind == "bottom" and section.layers and abs(start + end) < section.layers[0].width:
                    plies += _bonded_plies(girder, section, plate)
                self.strips.append(Strip(plate, start, end, tuple(plies), self._numbered(plate, start, end)))
        self.size = len(self._numbers)

    def _numbered(self, plate: Plate, start: float, end: float) -> Array:
        """Return the numbers of a strip's unknowns, and give a number to each that has none yet."""
        fields = ("x", "y", "z", "turn", "tilt of flat") if plate.horizontal else ("x", "z", "y", "turn", "tilt of web")
        points = [plate.point(start + (end - start) * knot) for knot in _KNOTS]
        numbers = self._numbers
        return np.array([[numbers.setdefault(_key(y, z, field), len(numbers)) for y, z in points] for field in fields])

    def number(self, y: float, z: float, field: str) -> int:
        """Return the number of the unknown displacement along "x", "y" or "z" at a knot."""
        return self._numbers[_key(y, z, field)]

    def stiffness(self, shear_stiffening: float) -> Array:
        """Return K0, K1 and K2 of the stiffness K0 + k K1 + k² K2, with a factor on that in transverse shear."""
        matrices = np.zeros((3, self.size, self.size))
        for strip in self.strips:
            thickness = strip.plate.thickness
            law = np.zeros((8, 8))
            for ply in strip.plies:
                A, B, D = ((ply.high**power - ply.low**power) / power for power in (1, 2, 3))
                law[:_GAMMA_XN, :_GAMMA_XN] += np.kron([[A, B], [B, D]], ply.law)
            transverse_shear = _SHEAR_FACTOR * self.material.G * thickness * shear_stiffening
            law[_GAMMA_XN, _GAMMA_XN] = law[_GAMMA_SN, _GAMMA_SN] = transverse_shear
            # Where the mid-line runs inside another plate, the axial stiffness must not count twice.
            axial = np.diag([self.material.E * thickness, *[0] * 7])
            whole_width = gauss_points([strip.start, strip.end], 5)
            entries = np.ix_(np.arange(3), strip.unknowns.ravel(), strip.unknowns.ravel())
            for (at, weights), part_of_law in ((whole_width, law - axial), (strip.own_material(), axial)):
                strains = strip.strains(at)
                forces = (part_of_law @ strains * weights[:, None, None]).reshape(2, -1, 25)
                products = strains.reshape(2, 1, -1, 25).mT @ forces
                matrices[entries] += np.array([products[0, 0], products[0, 1] + products[1, 0], products[1, 1]])
        return matrices

    def solved(self, matrices: Array, waves: Array, loads: Array) -> Array:
        """Solve with the `matrices` of `stiffness` for each wave number, and return (waves, unknowns, loads).

        Each strip's inner knots are eliminated first.
        """
        inner = np.array([strip.unknowns[:, 1:-1].ravel() for strip in self.strips])
        edges = np.array([strip.unknowns[:, [0, -1]].ravel() for strip in self.strips])
        kept, place_among_kept = np.unique(edges, return_inverse=True)
        powers = waves[:, None] ** np.arange(3)
        K_inner = np.tensordot(powers, matrices[:, inner[:, :, None], inner[:, None]], 1)
        K_coupling = np.tensordot(powers, matrices[:, inner[:, :, None], edges[:, None]], 1)
        inverse = np.linalg.inv(K_inner)
        inner_by_edges = inverse @ K_coupling
        inner_by_loads = inverse @ loads[inner]

        K_kept: Array = np.tensordot(powers, matrices[:, kept[:, None], kept], 1)
        kept_loads: Array = np.tile(loads[kept], (len(waves), 1, 1))
        for strip, rows in enumerate(place_among_kept.reshape(edges.shape)):
            K_kept[:, rows[:, None], rows] -= K_coupling[:, strip].mT @ inner_by_edges[:, strip]
            kept_loads[:, rows] -= K_coupling[:, strip].mT @ inner_by_loads[:, strip]

        solution = np.empty((len(waves), *loads.shape))
        solution[:, kept] = np.linalg.solve(K_kept, kept_loads)
        solution[:, inner] = inner_by_loads - inner_by_edges @ solution[:, edges]
        return solution

    def pressure(self, low: float, high: float) -> Array:
        """Return the loads of unit forces in y and z, spread from `low` to `high` on top: (2, unknowns)."""
        loads = np.zeros((2, self.size))
        for strip in self.strips:
            if strip.plate.kind == "top":
                at, weights = gauss_points(np.clip([low, high], strip.start, strip.end), 3)
                motions = strip.motions(at, np.full(len(at), strip.plate.thickness / 2))
                loads[:, strip.unknowns.ravel()] += np.tensordot(weights, motions, 1) / (high - low)
        return loads

    def masses(self) -> Array:
        """Return the loads of unit accelerations in y and z: (2, unknowns)."""
        loads = np.zeros((2, self.size))
        for strip in self.strips:
            at, weights = strip.own_material()
            per_area = sum(ply.rho * (ply.high - ply.low) for ply in strip.plies)
            loads[:, strip.unknowns.ravel()] += per_area * np.tensordot(weights, strip.motions(at, 0 * at), 1)
        return loads
