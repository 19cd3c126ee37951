"""The section model of Kovács and Farkas (2017) as printed, eqs. 1-8, 36 and 38. Units N, mm and MPa.

Its steel inertia puts the flanges' centres h apart, while its levers put the flanges outside h. Use it to reproduce
the paper, never to design.
"""

from dataclasses import dataclass

from girdercheck.rules.papers.actions import Actions


@dataclass(frozen=True)
class PrintedSection:
    """The paper's own section properties, for the sizes and loads of `actions`. h is the clear web height."""

    actions: Actions

    @property
    def centroid(self) -> float:
        """The centroid's shift yG from the steel's axis towards the laminate, in mm, by eq. 5."""
        box = self.actions.box
        moment = sum(n * b * t * (box.height / 2 - z) for n, b, t, z in box.bonded)
        return float(moment / (box.area + sum(n * b * t for n, b, t, _ in box.bonded)))

    @property
    def inertia(self) -> float:
        """The second moment of area as steel, EIx/Es, in mm⁴, by eqs. 2 and 3."""
        box = self.actions.box
        h = self.actions.box.web_height
        steel = h**3 * (box.far_web + box.rail_web) / 12 + box.width * h**2 * box.top_flange / 2
        bonded = sum(n * b * t * (box.height / 2 - z - self.centroid) ** 2 for n, b, t, z in box.bonded)
        return float(steel + box.area * self.centroid**2 + bonded)

    @property
    def deflection(self) -> float:
        """The deflection at midspan under the hook load, in mm, by eq. 38."""
        return float(self.actions.deflection() * self.actions.box.inertia / self.inertia)

    @property
    def diaphragm_weld_stress(self) -> float:
        """The stress at the diaphragms' welds, in MPa, by eq. 36."""
        return float(self.actions.vertical_moment * (self.actions.box.web_height / 2 + self.centroid) / self.inertia)
