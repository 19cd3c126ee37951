"""Moments on a crane girder and the stresses they cause at the checked points. Units N, mm and MPa."""

from collections.abc import Iterator
from dataclasses import dataclass
from functools import cached_property, lru_cache
from itertools import pairwise
from typing import NamedTuple

import numpy as np

from analytic.beam import Beam
from analytic.crane.box import Box
from boxgirder.arrays import Values
from boxgirder.crane_loads import CraneLoads, crane_loads
from boxgirder.schema.crane import KovacsCrane, SavkovicCrane
from boxgirder.schema.girder import Girder
from boxgirder.schema.material import Material
from boxgirder.units import GRAVITY


class Panel(NamedTuple):
    """A web between stiffeners, from share `top` to `bottom` of its height. `stress` compresses its upper edge."""

    top: float
    bottom: float
    width: Values
    thickness: Values
    stress: Values
    psi: Values
    under_rail: bool


@lru_cache(maxsize=16)
def haunch_factors(girder: Girder, material: Material) -> tuple[float, float]:
    """Midspan deflection over that of the prismatic `section`: horizontal and vertical."""
    if girder.taper is None:
        return 1.0, 1.0
    found = []
    for shape in (girder, girder.model_copy(update={"taper": None})):
        beam = Beam(shape, material, "rules")
        shares = beam.lumped(girder.length / 2, girder.length / 2)
        found.append(shares @ beam.deflections(np.outer(shares, (1, 1))))
    horizontal, vertical = found[0] / found[1]
    return float(horizontal), float(vertical)


@dataclass(frozen=True)
class Actions:
    box: Box
    crane: SavkovicCrane | KovacsCrane

    @property
    def span(self) -> float:
        return self.box.girder.span

    @cached_property
    def loads(self) -> CraneLoads:
        return crane_loads(self.crane, self.span)

    @cached_property
    def line_load(self) -> Values:
        """N/mm: flanges and webs with their allowance, and the walkway."""
        weight = self.crane.attachments * self.box.material.rho * GRAVITY * self.box.area
        return self.loads.duty_factor * (weight + self.crane.walkway)

    @property
    def _arm(self) -> float:
        """The moment under the heavier wheel for a unit of total wheel load."""
        return (self.span - self.loads.resultant_offset) ** 2 / (4 * self.span)

    @cached_property
    def _dead_moment(self) -> Values:
        cab = self.loads.cab * self.loads.cab_at * (self.span + self.loads.resultant_offset) / (2 * self.span)
        return cab + self.line_load * self.span**2 / 8

    @cached_property
    def vertical_moment(self) -> Values:
        """Savković et al. (2013), eq. 24; Kovács and Farkas (2017), eq. 8."""
        return sum(self.loads.design) * self._arm + self._dead_moment

    @cached_property
    def lateral_moment(self) -> Values:
        """Savković et al. (2013), eq. 25; Kovács and Farkas (2017), eq. 9 with L²/8 restored."""
        return sum(self.loads.inertia) * self._arm + self.crane.lateral_factor * self._dead_moment

    @property
    def shear(self) -> Values:
        """At a support, with the heavier wheel on it: Kovács and Farkas (2017), eq. 15, mended."""
        return self.wheel_reaction + self.loads.cab + self.line_load * self.span / 2

    @property
    def wheel_reaction(self) -> float:
        return sum(self.loads.design) * (1 - self.loads.resultant_offset / self.span)

    @property
    def design_stress(self) -> float:
        """fy/(ν1 γm); Kovács and Farkas have no ν1."""
        return self.box.material.yield_strength / (
            getattr(self.crane, "load_factor", 1.0) * self.crane.resistance_factor
        )

    def stresses(self, y: Values, z: Values) -> tuple[Values, Values]:
        """From vertical bending (compression positive) and from horizontal bending."""
        return self.box.vertical_stress(self.vertical_moment, y, z), self.box.lateral_stress(self.lateral_moment, y, z)

    def corners(self) -> list[tuple[Values, Values]]:
        return [self.stresses(side * self.box.width / 2, z) for side in (1, -1) for z in (self.box.height, 0)]

    def _face(self, side: int) -> Values:
        """The y of a web's inner face."""
        return side * (self.box.spacing - (self.box.rail_web if side > 0 else self.box.far_web)) / 2

    def flange_edges(self) -> Iterator[tuple[Values, Values]]:
        """σ1 and ψ of the top flange between the webs, for inertia each way."""
        edges = [self.stresses(self._face(side), self.box.height) for side in (1, -1)]
        for (vertical, lateral), (other_vertical, other_lateral) in (edges, edges[::-1]):
            yield vertical + lateral, np.minimum((other_vertical - other_lateral) / (vertical + lateral), 1)

    def panels(self, lines: tuple[float, ...]) -> Iterator[Panel]:
        """Of both webs.

        As in the papers, the stress runs from the top fibre to the bottom fibre over the clear height.
        """
        box = self.box
        for side, thickness in ((1, box.rail_web), (-1, box.far_web)):
            (upper, lateral), (lower, _) = (self.stresses(self._face(side), z) for z in (box.height, 0))
            for top, bottom in pairwise((0.0, *lines, 1.0)):
                stress, below = (upper + (lower - upper) * share + lateral for share in (top, bottom))
                stress = np.maximum(stress, 1e-6)
                yield Panel(top, bottom, (bottom - top) * box.web_height, thickness, stress, below / stress, side > 0)

    def deflection(self, lateral: bool = False) -> Values:
        """At midspan under the service wheels, in bending: Savković et al. (2013), eqs. 93 and 94 with the bracket
        completed; Kovács and Farkas (2017), eq. 38. Haunches enter through the beam's integral."""
        box, loads = self.box, self.loads
        nearest = [min(x, self.span - x) for x in (loads.service_at, loads.service_at + loads.wheel_base)]
        work = sum(
            force * a * (3 * self.span**2 - 4 * a**2) / 48 for force, a in zip(loads.service, nearest, strict=True)
        )
        work *= haunch_factors(box.girder, box.material)[not lateral] * (self.crane.lateral_factor if lateral else 1)
        return work / (box.material.E * (box.lateral_inertia if lateral else box.inertia))
