"""The section model of Kovács and Farkas (2017) as printed, eqs. 1-8, 36 and 38. Units N, mm and MPa.

Its steel inertia puts the flanges' centres h apart, while its levers put the flanges outside h. Use it to reproduce
the paper, never to design.
"""

from dataclasses import dataclass

from girdercheck.rules.papers.actions import Actions


@dataclass(frozen=True)
class PrintedSection:
    """On the sizes and loads of `actions`, with h its clear web height."""

    actions: Actions

    @property
    def centroid(self) -> float:
        """yG of eq. 5, towards the laminate."""
        box = self.actions.box
        moment = sum(n * b * t * (box.height / 2 - z) for n, b, t, z in box.bonded)
        return float(moment / (box.area + sum(n * b * t for n, b, t, _ in box.bonded)))

    @property
    def inertia(self) -> float:
        """EIx/Es of eqs. 2 and 3."""
        box, h = self.actions.box, self.actions.box.web_height
        steel = h**3 * (box.far_web + box.rail_web) / 12 + box.width * h**2 * box.top_flange / 2
        bonded = sum(n * b * t * (box.height / 2 - z - self.centroid) ** 2 for n, b, t, z in box.bonded)
        return float(steel + box.area * self.centroid**2 + bonded)

    @property
    def deflection(self) -> float:
        """Eq. 38."""
        return float(self.actions.deflection() * self.actions.box.inertia / self.inertia)

    @property
    def diaphragm_weld_stress(self) -> float:
        """Eq. 36."""
        return float(self.actions.vertical_moment * (self.actions.box.web_height / 2 + self.centroid) / self.inertia)
