"""A crane's loads as pressures on its girder. Inertia towards -y compresses the rail side."""

from collections.abc import Sequence
from itertools import pairwise

from girdercheck.case.case import Case
from girdercheck.rules.papers.constants import PaperConstants
from girdermodel.description.crane import Crane
from girdermodel.geometry.mass import flange_and_web_area, total_mass
from girdermodel.geometry.plates import kinks, section_at
from girdermodel.loading.loads import Load, OwnWeight, Pressure
from girdermodel.units import GRAVITY

_CAB_LENGTH = 1000.0  # mm, long enough to add no local stress of its own


class PaperLoading:
    """Puts a paper's loads on the girder's webs, for an analysis. Units N and mm.

    `mass` is the girder's in t, and `weight_factor` raises it to the paper's allowance for attachments.
    """

    def __init__(self, case: Case, crane: Crane, constants: PaperConstants) -> None:
        self.crane = crane
        self.constants = constants
        self.girder = case.girder
        self.masses = case.masses
        self.left, self.right = self.girder.main_span
        self.loads = constants.loads(crane, self.girder.span)
        self.mass = total_mass(self.girder, case.material)
        # The rules allow for attachments by a factor on flanges and webs. What the model lacks is spread like it.
        allowed = constants.attachments * flange_and_web_area(self.girder) * self.girder.length * case.material.rho
        self.weight_factor = max(allowed / self.mass, 1.0)

    def over_web(self, side: int, x: float, along: float, down: float, lateral: float = 0.0) -> Pressure:
        """Return a force spread `along` the top of a web about `x`. `side` is 1 for the rail-side web, or else 0."""
        x = min(max(x, along / 2), self.girder.length - along / 2)
        y = section_at(self.girder, x).web_levels[side]
        return Pressure(x, y, along, self.girder.section.webs[side], down, lateral)

    def wheels(self, x: float, down: Sequence[float], lateral: Sequence[float] = (0, 0)) -> tuple[Pressure, ...]:
        """Return both wheels on the rail-side web: the first at `x`, and the other one a wheel base further."""
        return tuple(
            self.over_web(1, x + n * self.loads.wheel_base, self.loads.wheel_length, down[n], lateral[n])
            for n in (0, 1)
        )

    def _resting_weights(self) -> list[tuple[int, float, float]]:
        """Return (web, x, factored force) of the cab and the added masses, shared by the lever rule."""
        weights = [(self.left + self.loads.cab_at, 0.0, self.loads.cab)]
        weights += [(mass.x, mass.y or 0.0, self.loads.duty_factor * mass.mass * GRAVITY) for mass in self.masses]
        return [
            (side, x, force * (0.5 + sign * y / self.girder.section.spacing))
            for x, y, force in weights
            if force
            for side, sign in enumerate((-1, 1))
        ]

    def dead_loads(self, down: float, lateral: float) -> tuple[Load, ...]:
        """Return all that does not travel, with the duty factor, under accelerations in g."""
        duty = self.loads.duty_factor
        loads: list[Load] = [OwnWeight(duty * self.weight_factor * down, duty * self.weight_factor * lateral)]
        if self.crane.walkway:
            for start, end in pairwise(kinks(self.girder)):
                force = duty * self.crane.walkway * (end - start)
                loads.append(self.over_web(1, (start + end) / 2, end - start, force * down, force * lateral))
        along = min(_CAB_LENGTH, self.girder.length / 4)
        for side, x, force in self._resting_weights():
            loads.append(self.over_web(side, x, along, force * down, force * lateral))
        return tuple(loads)
