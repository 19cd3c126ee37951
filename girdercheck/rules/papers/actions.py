"""Moments on a crane girder and the stresses they cause at the checked points. Units N, mm and MPa."""

from collections.abc import Iterator
from dataclasses import dataclass
from functools import cached_property, lru_cache
from itertools import pairwise
from typing import NamedTuple

import numpy as np

from analytic.beam.beam import Beam
from analytic.crane.box import Box
from girdercheck.rules.papers.constants import PaperConstants, PaperLoads
from girdermodel.arrays import Values
from girdermodel.description.crane import Crane
from girdermodel.description.girder import Girder
from girdermodel.description.loads import PointMass
from girdermodel.description.material import Material
from girdermodel.units import GRAVITY
from girdermodel.working.terms import Term, given, let


class Panel(NamedTuple):
    """A panel of a web between stiffeners, from share `top` to share `bottom` of the web's height.

    `width` and `thickness` are in mm. `stress` is the compression at its upper edge in MPa, and `psi` the ratio of
    that at its lower edge to it.
    """

    top: float
    bottom: float
    width: Values
    thickness: Values
    stress: Values
    psi: Values
    under_rail: bool


class HaunchFactors(NamedTuple):
    """The midspan deflection of a haunched girder over that of a prism with its `section`."""

    horizontal: float
    vertical: float


@lru_cache(maxsize=16)
def haunch_factors(girder: Girder, material: Material) -> HaunchFactors:
    """Return the factors by which haunches raise the deflections under a load at midspan; 1 without a taper."""
    if girder.taper is None:
        return HaunchFactors(1.0, 1.0)
    deflections = []
    for shape in (girder, girder.model_copy(update={"taper": None})):
        beam = Beam(shape, material, "rules")
        shares = beam.lumped(girder.length / 2, girder.length / 2)
        deflections.append(shares @ beam.deflections(np.outer(shares, (1, 1))))
    horizontal, vertical = deflections[0] / deflections[1]
    return HaunchFactors(float(horizontal), float(vertical))


@dataclass(frozen=True)
class Actions:
    """The moments, forces and stresses on the section `box` at `x` mm; with no `x`, under the largest moment.

    It holds for a simply supported box with two wheels over one web. Along a taper, `nominal` is the girder's
    `section`, to which deflections refer, and `weighed_area` is that of its heaviest section, in mm².
    """

    box: Box
    crane: Crane
    constants: PaperConstants
    masses: tuple[PointMass, ...] = ()
    x: float | None = None
    nominal: Box | None = None
    weighed_area: Values = None

    @property
    def whole(self) -> Box:
        """The section that stands for the whole girder, in deflections, vibration and cost."""
        return self.nominal or self.box

    @property
    def span(self) -> float:
        """The span in mm."""
        return self.box.girder.span

    @cached_property
    def loads(self) -> PaperLoads:
        """The paper's loads on this girder."""
        return self.constants.loads(self.crane, self.span)

    @cached_property
    def line_load(self) -> Values:
        """The factored weight in N/mm of flanges and webs, with their allowance, and of the walkway."""
        area = self.box.area if self.weighed_area is None else self.weighed_area
        weight = self.constants.attachments * self.box.material.rho * GRAVITY * area
        return self.loads.duty_factor * (weight + self.crane.walkway)

    @property
    def _arm(self) -> float:
        """The moment under the heavier wheel over the load of both, in mm. The other stands towards midspan."""
        nearer = min(self._from_left, self.span - self._from_left)
        both = nearer * (self.span - nearer - self.loads.resultant_offset) / self.span
        if self.loads.wheel_base <= self.span / 2:
            return both
        # A long trolley's other wheel may be at the support, where it adds nothing.
        alone = self.span / 4 if self.x is None else nearer * (self.span - nearer) / self.span
        return max(both, alone * self.loads.design[0] / sum(self.loads.design))

    @property
    def _from_left(self) -> float:
        """The station's distance from the left support, in mm."""
        if self.x is None:
            return (self.span - self.loads.resultant_offset) / 2
        return self.x - self.box.girder.held_at[0]

    @property
    def added_weights(self) -> list[tuple[float, float]]:
        """The factored weight of each added mass in N, and its distance from the left support in mm."""
        left = self.box.girder.held_at[0]
        return [(self.loads.duty_factor * mass.mass * GRAVITY, mass.x - left) for mass in self.masses]

    @cached_property
    def _dead_moment(self) -> Values:
        """The factored moment in N·mm from own weight, walkway, cab and added masses."""
        x = self._from_left
        span = self.span
        weights = [(self.loads.cab, self.loads.cab_at), *self.added_weights]
        # The largest moment of the wheels occurs on either side of midspan.
        sides = (x, span - x) if self.x is None else (x,)
        resting = max(
            sum(force * min(side, at) * (span - max(side, at)) / span for force, at in weights) for side in sides
        )
        return resting + self.line_load * (span**2 / 8 if self.x is None else x * (span - x) / 2)

    @cached_property
    def vertical_moment(self) -> Values:
        """The vertical moment in N·mm: Savković et al. (2013), eq. 24; Kovács and Farkas (2017), eq. 8."""
        return sum(self.loads.design) * self._arm + self._dead_moment

    @cached_property
    def lateral_moment(self) -> Values:
        """The lateral moment in N·mm: Savković et al. (2013), eq. 25.

        It is also eq. 9 of Kovács and Farkas (2017), with the factor L²/8 that their print lacks.
        """
        return sum(self.loads.inertia) * self._arm + self.constants.lateral_factor * self._dead_moment

    @property
    def shear(self) -> Values:
        """The shear force in N at a support, with the heavier wheel on it.

        This is eq. 15 of Kovács and Farkas (2017), corrected to the largest reaction and to q L/2.
        """
        resting = self.loads.cab + sum(force for force, _ in self.added_weights)
        return self.wheel_reaction + resting + self.line_load * self.span / 2

    @property
    def wheel_reaction(self) -> float:
        """The reaction in N from both wheels, with the heavier one on the support."""
        return sum(self.loads.design) * (1 - self.loads.resultant_offset / self.span)

    def design_stress(self, thickness: Values) -> Values:
        """Return fy/(ν1 γm) in MPa, for a plate `thickness` mm thick. Kovács and Farkas have no ν1."""
        return self.box.strength(thickness) / (self.constants.stress_factor * self.constants.resistance_factor)

    def stresses(self, y: Values, z: Values) -> tuple[Values, Values]:
        """Return the stresses in MPa from vertical bending, with compression positive, and from lateral bending.

        The latter is a size, as inertia acts either way. `y` is in mm from the box's middle, and `z` from its
        underside.
        """
        return self.box.vertical_stress(self.vertical_moment, y, z), self.box.lateral_stress(self.lateral_moment, y, z)

    def corners(self) -> list[tuple[Values, Values, Values]]:
        """Return, for each corner of the flanges, its two `stresses` in MPa and its flange's thickness in mm."""
        box = self.box
        flanges = (box.height, box.top_flange), (0, box.bottom_flange)
        return [(*self.stresses(side * box.width / 2, z), thickness) for side in (1, -1) for z, thickness in flanges]

    @property
    def loaded_length(self) -> Values:
        """The length in mm of the web's edge under a wheel, which spreads at 45° through the flange."""
        return self.loads.wheel_length + 2 * self.box.top_flange

    def _face(self, side: int) -> Values:
        """Return the y in mm of a web's inner face. `side` is 1 for the rail-side web, and −1 for the other."""
        return side * (self.box.spacing - (self.box.rail_web if side > 0 else self.box.far_web)) / 2

    def flange_edges(self) -> Iterator[tuple[Values, Values]]:
        """Yield σ1 in MPa and ψ of the top flange between the webs, for inertia each way."""
        edges = [self.stresses(self._face(side), self.box.height) for side in (1, -1)]
        for (vertical, lateral), (other_vertical, other_lateral) in (edges, edges[::-1]):
            yield vertical + lateral, np.minimum((other_vertical - other_lateral) / (vertical + lateral), 1)

    def panels(self, lines: tuple[float, ...]) -> Iterator[Panel]:
        """Yield the panels of both webs, which stiffeners divide at the shares `lines` of their height.

        As in the papers, the stress runs from the top fibre to the bottom fibre over the clear height.
        """
        box = self.box
        for side in (1, -1):
            (upper, lateral), (lower, _) = (self.stresses(self._face(side), z) for z in (box.height, 0))
            for top, bottom in pairwise((0.0, *lines, 1.0)):
                stress, below = (upper + (lower - upper) * share + lateral for share in (top, bottom))
                stress = np.maximum(stress, 1e-6)
                thickness = box.web_between(side, top, bottom)
                yield Panel(top, bottom, (bottom - top) * box.web_height, thickness, stress, below / stress, side > 0)

    def deflection(self, lateral: bool = False) -> Values:
        """Return the vertical or `lateral` deflection at midspan in mm, from bending under the service wheels.

        This is Savković et al. (2013), eqs. 93 and 94 with the bracket completed, and Kovács and Farkas (2017),
        eq. 38. Haunches enter through `haunch_factors`.
        """
        box = self.whole
        loads = self.loads
        nearest = [max(min(x, self.span - x), 0) for x in (loads.service_at, loads.service_at + loads.wheel_base)]
        work = sum(
            force * a * (3 * self.span**2 - 4 * a**2) / 48 for force, a in zip(loads.service, nearest, strict=True)
        )
        haunches = haunch_factors(box.girder, box.material)
        if lateral:
            return work * haunches.horizontal * self.constants.lateral_factor / (box.material.E * box.lateral_inertia)
        return work * haunches.vertical / (box.material.E * box.inertia)


def design_stress_term(actions: Actions, thickness: Values) -> Term:
    """Return `Actions.design_stress` in MPa with its working, for a plate `thickness` mm thick."""
    constants = actions.constants
    fy = given("f_y", actions.box.strength(thickness), "MPa", "yield strength at this thickness")
    factors = given("γ_m", constants.resistance_factor, "", "resistance factor")
    if constants.stress_factor != 1:
        factors = given("ν_1", constants.stress_factor, "", "load factor") * factors
    return let("σ_0", fy / factors, "MPa", "design stress")


def corner_stress_term(actions: Actions, vertical: Values, lateral: Values) -> Term:
    """Return the sum of a corner's `vertical` and `lateral` stress in MPa, worked as moments over moduli."""
    terms = []
    for letter, words, moment, stress in (
        ("v", "vertical", actions.vertical_moment, np.abs(vertical)),
        ("h", "lateral", actions.lateral_moment, lateral),
    ):
        modulus = given(f"W_{letter}", moment / np.where(stress == 0, 1e-12, stress), "mm³", "for this corner")
        terms.append(let(f"σ_{letter}", given(f"M_{letter}", moment, "N·mm", f"{words} moment") / modulus, "MPa"))
    return let("σ", terms[0] + terms[1], "MPa")


def deflection_terms(actions: Actions, share: float, lateral: bool = False) -> tuple[Term, Term]:
    """Return `Actions.deflection` and its limit, a `share` of the span, both in mm.

    The working shows it as a multiple of the deflection under one wheel at midspan.
    """
    box = actions.whole
    span = given("L", actions.span, "mm", "span")
    force = given(
        "F_1", actions.loads.service[0] * (actions.constants.lateral_factor if lateral else 1), "N", "heavier wheel"
    )
    inertia = given("I", box.lateral_inertia if lateral else box.inertia, "mm⁴", "second moment of area")
    alone = force * span**3 / (48 * given("E", box.material.E, "MPa", "Young's modulus") * inertia)
    factor = given("k_w", actions.deflection(lateral) / alone.value, "", "for the other wheel, and any haunches")
    return let("δ", factor * alone, "mm"), let("δ_max", span / given("n", 1 / share, "", "divisor of the span"), "mm")


def critical_moment(actions: Actions) -> Values:
    """Return the elastic critical moment of lateral-torsional buckling in N·mm, Mcr = π/L √(E Iz G It).

    It is the classical solution for a prism under a uniform moment, with forked ends and a section that does not warp.
    """
    box = actions.box
    material = actions.box.material
    return np.pi / actions.span * np.sqrt(material.E * box.lateral_inertia * material.G * box.torsion_constant)
