"""Section moduli at the flanges' corners, gross or with the effective widths of EN 1993-1-5, 4. Units N, mm and MPa."""

from collections.abc import Callable, Iterator
from typing import NamedTuple

import numpy as np

from girdercheck.rules.standards.formulas import en_1993_1_5 as plated
from girdermodel.arrays import Array
from girdermodel.description.material import Material
from girdermodel.geometry.bars import LIP
from girdermodel.geometry.cross_section import CrossSection, Plate, Rect
from girdermodel.working.terms import PI, Term, given, let, sqrt

CORNERS = (("top", -1), ("top", 1), ("bottom", -1), ("bottom", 1))
# A unit of N, ∫σ y dA and ∫σ z dA, each either way.
LOADINGS = {
    "tension": (0, 1),
    "compression": (0, -1),
    "left": (1, 1),
    "right": (1, -1),
    "hogging": (2, 1),
    "sagging": (2, -1),
}
_OUTSTAND = given("k_σ", 0.43, "", "buckling coefficient of an outstand")
PLATE_AS_A_COLUMN = 0.21  # curve a
_LEAST_PSI = -3.0

# Material, and the share of it that counts; what buckles away is a piece with a negative share.
Piece = tuple[Rect, float]
Compression = Callable[[float, float], float]


def unit_stresses(pieces: list[Piece]) -> Callable[[Array, Array], Array]:
    """From points and the gross centroid, to σ for a unit of N there and of both moments: (points, 3)."""
    rects, shares = np.array([rect for rect, _ in pieces]).reshape(-1, 2, 2), np.array([share for _, share in pieces])
    sides, centres = np.diff(rects)[..., 0], rects.mean(axis=2)
    areas = shares * sides.prod(axis=1)
    centroid = areas @ centres / areas.sum()
    arms = centres - centroid
    per_arm = np.linalg.inv((arms.T * areas) @ arms + np.diag(areas @ sides**2 / 12))

    def at(points: Array, gross_centroid: Array) -> Array:
        bending = (points - centroid) @ per_arm
        return np.column_stack([1 / areas.sum() + bending @ (gross_centroid - centroid), bending])

    return at


def _strip(plate: Plate, start: float, end: float) -> Rect:
    along, through = sorted((start, end)), (plate.level - plate.depth / 2, plate.level + plate.depth / 2)
    return Rect(along[0], along[1], *through) if plate.horizontal else Rect(*through, along[0], along[1])


class Reduced(NamedTuple):
    """A plate or a stiffener with its plating, its reduction factor, and the material that it loses."""

    name: str
    factor: Term
    lost: list[Piece]


class EffectiveSection:
    """Of a `section` in a bay of this `length`. `imperfection` is α of its stiffeners."""

    def __init__(self, section: CrossSection, length: float, material: Material, imperfection: Term) -> None:
        self.section, self.material, self.imperfection = section, material, imperfection
        self.length = given("a", length, "mm", "between transverse stiffeners")
        self.modulus, self.nu = given("E", material.E, "MPa", "Young's modulus"), given("ν", material.nu)
        self.gross: list[Piece] = [(rect, 1.0) for plate in section.steel for rect in plate.rects]
        centres = np.array([rect for rect, _ in self.gross]).reshape(-1, 2, 2).mean(axis=2)
        self.centroid = np.average(centres, axis=0, weights=[rect.area for rect, _ in self.gross])

    def _strength(self, plate: Plate) -> Term:
        return given("f_y", float(self.material.strength(plate.thickness)), "MPa", "yield strength")

    def _edges(self, plate: Plate, compression: Compression) -> list[tuple[float, float]]:
        """The compression at each end of its own material and where that is, the larger first."""
        ends = plate.start + plate.overlap[0], plate.end - plate.overlap[1]
        return sorted(((compression(*plate.point(end)), end) for end in ends), reverse=True)

    def _plate(self, plate: Plate, compression: Compression) -> Reduced | None:
        (first, near), (second, far) = self._edges(plate, compression)
        if first <= 0:
            return None
        width, thickness = given("b", abs(far - near), "mm", "width"), given("t", plate.thickness, "mm", "thickness")
        fy = self._strength(plate)
        if plate.free_edge:
            factor = let("ρ", plated.outstand_reduction(plated.plate_slenderness(width, thickness, fy, _OUTSTAND)))
            tip, inward = (min(near, far), 1) if plate.free_edge == "start" else (max(near, far), -1)
            return Reduced(
                plate.name, factor, [(_strip(plate, tip, tip + inward * (1 - float(factor)) * float(width)), -1)]
            )
        psi = given("ψ", max(second / first, _LEAST_PSI), "", "ratio of the edge stresses")
        coefficient = plated.internal_coefficient(psi)
        factor = let("ρ", plated.internal_reduction(plated.plate_slenderness(width, thickness, fy, coefficient), psi))
        if float(self.length) < float(width):
            euler = plated.euler_stress(self.modulus, self.nu, thickness, width)
            as_column = let("σ_cr,c", euler * (width / self.length) ** 2, "MPa")
            column = plated.column_reduction(let("λ_c", sqrt(fy / as_column)), PLATE_AS_A_COLUMN, "χ_c")
            weight = plated.plate_weight(coefficient * euler, as_column)
            factor = let("ρ_c", plated.between_plate_and_column(factor, column, weight))
        ratio, kept = second / first, min(float(factor), 1.0)
        compressed = (far - near) / max(1 - ratio, 1)
        start = near + kept * compressed * (2 / (5 - ratio) if ratio > 0 else 0.4)
        return Reduced(plate.name, factor, [(_strip(plate, start, start + (1 - kept) * compressed), -1)])

    def _stiffened(self) -> Iterator[tuple[list[Plate], Plate, Plate, bool]]:
        """The bars at one line of a plate, the strips before and after them, and whether that plate has no others."""
        stems = [plate for plate in self.section.of_kind("stiffener") if any(plate.overlap)]
        roots = {stem: stem.point(stem.start if stem.overlap[0] else stem.end) for stem in stems}
        walls = self.section.of_kind("top", "bottom", "web")
        for root in dict.fromkeys(roots.values()):
            names = {name for stem in stems if roots[stem] == root for name in (stem.name, stem.name + LIP)}
            before = next(p for p in walls if np.allclose(p.point(p.end), root))
            after = next(p for p in walls if np.allclose(p.point(p.start), root))
            others = (before.point(before.start), after.point(after.end))
            is_alone = not any(np.allclose(end, other) for end in others for other in roots.values())
            yield [plate for plate in self.section.plates if plate.name in names], before, after, is_alone

    def _stiffener(
        self, bars: list[Plate], before: Plate, after: Plate, is_alone: bool, compression: Compression
    ) -> Reduced | None:
        """4.5, with half of each neighbouring strip. One of several stiffeners is a bare column."""
        own = compression(*after.point(after.start))
        if own <= 0:
            return None
        edge = max(compression(*before.point(before.start)), compression(*after.point(after.end)), own)
        plating = _strip(after, after.start - before.width / 2, after.start + after.width / 2)
        rects = np.array([plating, *(rect for bar in bars for rect in bar.rects)]).reshape(-1, 2, 2)
        areas, depths = np.diff(rects)[..., 0].prod(axis=1), rects[:, 1 if after.horizontal else 0]
        arms = depths.mean(axis=1) - np.average(depths.mean(axis=1), weights=areas)
        area = given("A_sl", areas.sum(), "mm²", "stiffener with its plating")
        inertia = given(
            "I_sl", areas @ (arms**2 + np.diff(depths)[:, 0] ** 2 / 12), "mm⁴", "the same, out of the plate"
        )
        to_edge = given("k_e", edge / own, "", "stress at the compressed edge over that at the stiffener")
        as_column = let("σ_cr,c", to_edge * PI**2 * self.modulus * inertia / (area * self.length**2), "MPa")
        offset = given("e", max(abs(arms[0]), abs(np.average(arms[1:], weights=areas[1:]))), "mm", "eccentricity")
        imperfection = let("α_e", self.imperfection + 0.09 * offset / sqrt(inertia / area))
        fy = self._strength(after)
        factor = plated.column_reduction(let("λ_c", sqrt(fy / as_column)), imperfection, "χ_c")
        if is_alone:
            sides = given("b_1", before.width, "mm"), given("b_2", after.width, "mm")
            thickness = given("t", min(before.thickness, after.thickness), "mm", "thickness")
            bedded = plated.stiffener_critical_stress(
                self.modulus, self.nu, inertia, area, thickness, sides, self.length
            )
            as_plate = let("σ_cr,p", to_edge * bedded, "MPa")
            plate = let("ρ", plated.internal_reduction(let("λ_p", sqrt(fy / as_plate)), given("ψ", 1.0)))
            factor = let(
                "ρ_c", plated.between_plate_and_column(plate, factor, plated.plate_weight(as_plate, as_column))
            )
        lost = [(rect, float(factor) - 1) for bar in bars for rect in bar.rects]
        for plate_beside, way in ((before, -1), (after, 1)):
            local = self._plate(plate_beside, compression)
            reach = (min(float(local.factor), 1) if local else 1) * plate_beside.width / 2
            if compression(*plate_beside.point(after.start + way * reach)) < 0:
                reach *= own / (own - compression(*plate_beside.point(after.start + way * reach)))
            lost.append((_strip(plate_beside, after.start, after.start + way * reach), float(factor) - 1))
        return Reduced(f"{bars[0].name} with its plating", factor, lost)

    def _compression(self, pieces: list[Piece], loading: str) -> Compression:
        column, sign = LOADINGS[loading]
        at = unit_stresses(pieces if column else self.gross)
        origin, by_y, by_z = -sign * at(np.array([(0, 0), (1, 0), (0, 1)]), self.centroid)[:, column]
        return lambda y, z: float(origin + (by_y - origin) * y + (by_z - origin) * z)

    def reductions(self, loading: str) -> list[Reduced]:
        """The flanges under the gross section's stresses, and then the rest with those flanges effective (4.4(3))."""
        flanges, compression = self.section.of_kind("top", "bottom"), self._compression(self.gross, loading)
        found = [each for plate in flanges if (each := self._plate(plate, compression))]
        compression = self._compression([*self.gross, *(piece for each in found for piece in each.lost)], loading)
        others = (self._plate(plate, compression) for plate in self.section.plates if plate not in flanges)
        stiffeners = (self._stiffener(*each, compression) for each in self._stiffened())
        return [each for each in (*found, *others, *stiffeners) if each and float(each.factor) < 1]

    def corner_stresses(self, loading: str, effective: bool) -> Array:
        """At the CORNERS, for a unit of that force or moment taken as positive."""
        section, column = self.section, LOADINGS[loading][0]
        lost = [piece for each in self.reductions(loading) for piece in each.lost] if effective else []
        points = [(side * section.flange_width(kind) / 2, getattr(section, kind)) for kind, side in CORNERS]
        return np.asarray(unit_stresses([*self.gross, *lost])(np.array(points), self.centroid)[:, column])
