"""What a slender plate, or a longitudinal stiffener with its plating, loses by buckling: EN 1993-1-5, 4.4 and 4.5.

Units N, mm and MPa; compression is positive. Only ratios of stresses count, so they may be for any size of load.
"""

from collections.abc import Callable, Iterator
from typing import NamedTuple

import numpy as np

from analytic.section_properties import Rectangle, section_properties, weighted
from girdercheck.rules.standards.formulas import en_1993_1_5 as plated
from girdermodel.description.material import Material
from girdermodel.geometry.cross_section import CrossSection, Plate, Rect
from girdermodel.working.terms import PI, Term, given, let, sqrt

PLATE_AS_A_COLUMN = 0.21  # α of buckling curve a
_K_SIGMA_OF_AN_OUTSTAND = given("k_σ", 0.43, "", "buckling coefficient of an outstand")
_LEAST_PSI = -3.0  # where table 4.1 ends

# The compressive stress at a point (y, z) of the section.
Compression = Callable[[float, float], float]


class Reduction(NamedTuple):
    """The reduction `factor` of a plate, or of a stiffener with its plating, and the material that is `lost`.

    The lost rectangles have negative weights, so adding them to the gross section gives the effective one.
    """

    name: str
    factor: Term
    lost: list[Rectangle]


class StiffenedLine(NamedTuple):
    """The `bars` of one longitudinal stiffener, and the subpanels `before` and `after` it in the plate's direction.

    `is_alone` says that the plate has no other stiffener.
    """

    bars: list[Plate]
    before: Plate
    after: Plate
    is_alone: bool

    @property
    def position(self) -> float:
        """Where the stiffener stands, as a coordinate along the plate's mid-line."""
        return self.after.start


class _Edge(NamedTuple):
    """An edge of a plate's clear width: its compressive `stress`, and its `position` along the mid-line."""

    stress: float
    position: float


def stiffened_lines(section: CrossSection) -> Iterator[StiffenedLine]:
    """Yield each line of a flange or web on which a longitudinal stiffener stands, or a facing pair of them."""
    stems = [plate for plate in section.of_kind("stiffener") if any(plate.overlap)]
    feet = {stem: stem.point(stem.start if stem.overlap[0] else stem.end) for stem in stems}
    subpanels = section.of_kind("top", "bottom", "web")
    for foot in dict.fromkeys(feet.values()):
        names = {stem.name for stem in stems if feet[stem] == foot}
        bars = [plate for plate in section.plates if plate.member in names]
        before = next(plate for plate in subpanels if np.allclose(plate.point(plate.end), foot))
        after = next(plate for plate in subpanels if np.allclose(plate.point(plate.start), foot))
        far_edges = (before.point(before.start), after.point(after.end))
        is_alone = not any(np.allclose(edge, other_foot) for edge in far_edges for other_foot in feet.values())
        yield StiffenedLine(bars, before, after, is_alone)


def _strip(plate: Plate, start: float, end: float, weight: float) -> Rectangle:
    """Return the part of a plate between two coordinates along its mid-line, which may come in either order."""
    low, high = sorted((start, end))
    faces = (plate.level - plate.depth / 2, plate.level + plate.depth / 2)
    return weighted(Rect(low, high, *faces) if plate.horizontal else Rect(*faces, low, high), weight)


def _edges(plate: Plate, compression: Compression) -> list[_Edge]:
    """Return both edges of a plate's clear width, the more compressed one first: σ1 and σ2 of table 4.1."""
    positions = (plate.start + plate.overlap[0], plate.end - plate.overlap[1])
    return sorted((_Edge(compression(*plate.point(position)), position) for position in positions), reverse=True)


def _lost_from_an_internal_plate(plate: Plate, edge_1: _Edge, edge_2: _Edge, rho: float) -> Rectangle:
    """Return the strip between the effective widths b_e1 and b_e2 of table 4.1.

    Widths are measured from `edge_1`, and are negative where that is at the plate's end.
    """
    psi = edge_2.stress / edge_1.stress
    b_c = (edge_2.position - edge_1.position) / max(1 - psi, 1)  # the width in compression
    b_eff = rho * b_c
    b_e1 = b_eff * (2 / (5 - psi) if psi > 0 else 0.4)
    lost_from = edge_1.position + b_e1
    return _strip(plate, lost_from, lost_from + (1 - rho) * b_c, weight=-1)


def _lost_from_an_outstand(plate: Plate, edge_1: _Edge, edge_2: _Edge, rho: float) -> Rectangle:
    """Return the share 1 − ρ of the clear width, at the free edge."""
    low, high = sorted((edge_1.position, edge_2.position))
    lost_width = (1 - rho) * (high - low)
    if plate.free_edge == "start":
        return _strip(plate, low, low + lost_width, weight=-1)
    return _strip(plate, high, high - lost_width, weight=-1)


class EffectiveWidths:
    """The reductions in a bay that is `length` mm long. `imperfection` is α of its longitudinal stiffeners."""

    def __init__(self, length: float, material: Material, imperfection: Term) -> None:
        self.material = material
        self.alpha = imperfection
        self.a = given("a", length, "mm", "between transverse stiffeners")
        self.E = given("E", material.E, "MPa", "Young's modulus")
        self.nu = given("ν", material.nu)

    def _yield_strength(self, plate: Plate) -> Term:
        return given("f_y", float(self.material.strength(plate.thickness)), "MPa", "yield strength")

    def of_a_plate(self, plate: Plate, compression: Compression) -> Reduction | None:
        """Reduce a plate without longitudinal stiffeners, after 4.4. Return None if no part of it is compressed.

        An outstand is taken as evenly compressed, whatever its stresses are.
        """
        edge_1, edge_2 = _edges(plate, compression)
        if edge_1.stress <= 0:
            return None
        b = given("b", abs(edge_2.position - edge_1.position), "mm", "width")
        t = given("t", plate.thickness, "mm", "thickness")
        f_y = self._yield_strength(plate)
        if plate.free_edge:
            lambda_p = plated.plate_slenderness(b, t, f_y, _K_SIGMA_OF_AN_OUTSTAND)
            rho = let("ρ", plated.outstand_reduction(lambda_p))
            lost = _lost_from_an_outstand(plate, edge_1, edge_2, float(rho))
        else:
            rho = self._internal_plate_factor(b, t, f_y, edge_2.stress / edge_1.stress)
            lost = _lost_from_an_internal_plate(plate, edge_1, edge_2, min(float(rho), 1.0))
        return Reduction(plate.name, rho, [lost])

    def _internal_plate_factor(self, b: Term, t: Term, f_y: Term, stress_ratio: float) -> Term:
        """Return ρ of eq. 4.2, or ρc of eq. 4.13 for a plate that is shorter than wide, and so partly a column."""
        psi = given("ψ", max(stress_ratio, _LEAST_PSI), "", "ratio of the edge stresses")
        k_sigma = plated.internal_coefficient(psi)
        lambda_p = plated.plate_slenderness(b, t, f_y, k_sigma)
        rho = let("ρ", plated.internal_reduction(lambda_p, psi))
        if float(self.a) >= float(b):
            return rho

        sigma_E = plated.euler_stress(self.E, self.nu, t, b)
        sigma_cr_c = let("σ_cr,c", sigma_E * (b / self.a) ** 2, "MPa")
        lambda_c = let("λ_c", sqrt(f_y / sigma_cr_c))
        chi_c = plated.column_reduction(lambda_c, PLATE_AS_A_COLUMN, "χ_c")
        xi = plated.plate_weight(k_sigma * sigma_E, sigma_cr_c)
        return let("ρ_c", plated.between_plate_and_column(rho, chi_c, xi))

    def of_a_stiffener(self, line: StiffenedLine, compression: Compression) -> Reduction | None:
        """Reduce a longitudinal stiffener with its plating, after 4.5. Return None if it is not compressed.

        The factor applies to the bars, and to the half of each neighbouring subpanel that 4.4 leaves effective.
        """
        before, after = line.before, line.after
        at_the_stiffener = compression(*after.point(line.position))
        if at_the_stiffener <= 0:
            return None
        largest = max(compression(*before.point(before.start)), compression(*after.point(after.end)), at_the_stiffener)
        rho_c = self._stiffener_factor(line, largest / at_the_stiffener)

        loss = float(rho_c) - 1
        lost = [weighted(rect, loss) for bar in line.bars for rect in bar.rects]
        for subpanel, direction in ((before, -1), (after, 1)):
            local = self.of_a_plate(subpanel, compression)
            rho = min(float(local.factor), 1) if local else 1
            plating_width = rho * subpanel.width / 2
            at_its_end = compression(*subpanel.point(line.position + direction * plating_width))
            if at_its_end < 0:  # only the part up to the neutral axis can buckle
                plating_width *= at_the_stiffener / (at_the_stiffener - at_its_end)
            lost.append(_strip(subpanel, line.position, line.position + direction * plating_width, loss))
        return Reduction(f"{line.bars[0].name} with its plating", rho_c, lost)

    def _stiffener_factor(self, line: StiffenedLine, edge_stress_ratio: float) -> Term:
        """Return χc of the stiffener as a column, or ρc of eq. 4.13 if it is the plate's only one.

        One of several stiffeners is a bare column: the plate's support of it is left as a reserve.
        """
        A_sl, I_sl, e = _column_section(line)
        f_y = self._yield_strength(line.after)
        k_e = given("k_e", edge_stress_ratio, "", "stress at the compressed edge over that at the stiffener")

        # As a column between the transverse stiffeners.
        sigma_cr_c = let("σ_cr,c", k_e * PI**2 * self.E * I_sl / (A_sl * self.a**2), "MPa")
        alpha_e = let("α_e", self.alpha + 0.09 * e / sqrt(I_sl / A_sl))
        lambda_c = let("λ_c", sqrt(f_y / sigma_cr_c))
        chi_c = plated.column_reduction(lambda_c, alpha_e, "χ_c")
        if not line.is_alone:
            return chi_c

        # As a plate: the same column on the elastic foundation of its two subpanels (A.2.2).
        b_1 = given("b_1", line.before.width, "mm")
        b_2 = given("b_2", line.after.width, "mm")
        t = given("t", min(line.before.thickness, line.after.thickness), "mm", "thickness")
        sigma_cr_sl = plated.stiffener_critical_stress(self.E, self.nu, I_sl, A_sl, t, (b_1, b_2), self.a)
        sigma_cr_p = let("σ_cr,p", k_e * sigma_cr_sl, "MPa")
        lambda_p = let("λ_p", sqrt(f_y / sigma_cr_p))
        rho = let("ρ", plated.internal_reduction(lambda_p, given("ψ", 1.0)))

        # Between the two (4.5.4).
        xi = plated.plate_weight(sigma_cr_p, sigma_cr_c)
        return let("ρ_c", plated.between_plate_and_column(rho, chi_c, xi))


def _column_section(line: StiffenedLine) -> tuple[Term, Term, Term]:
    """Return A_sl, I_sl and e of a stiffener with half of each neighbouring subpanel, for bending out of the plate.

    e is the larger distance from their common centroid: to that of the plating, or to that of the bars.
    """
    plating = _strip(line.after, line.position - line.before.width / 2, line.position + line.after.width / 2, weight=1)
    bars = [weighted(rect) for bar in line.bars for rect in bar.rects]
    column = section_properties([plating, *bars])
    parts = (plating, section_properties(bars))
    if line.after.horizontal:
        inertia = column.vertical_inertia
        eccentricity = max(abs(part.z - column.z) for part in parts)
    else:
        inertia = column.lateral_inertia
        eccentricity = max(abs(part.y - column.y) for part in parts)
    return (
        given("A_sl", column.area, "mm²", "stiffener with its plating"),
        given("I_sl", inertia, "mm⁴", "the same, out of the plate"),
        given("e", eccentricity, "mm", "eccentricity"),
    )
