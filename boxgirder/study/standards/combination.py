"""A crane's load combinations, whichever rules they come from."""

from typing import NamedTuple

from boxgirder.schema.girder import Girder
from boxgirder.working.lines import Clause
from boxgirder.working.terms import Operand


class CraneForces(NamedTuple):
    """Wheel forces are those of one crane on this girder, in N. Horizontal ones act together, and either way.

    `dead` is a factor on all that rests on the girder, and `sway` its sideways acceleration in g. `sideways` is
    shared between the wheels like `down`, while `at_first` and `at_last` act on one wheel. `wind` is in N/mm.
    `skewing` is a moment that bends the girder sideways from support to support.
    """

    dead: Operand = 0.0
    down: Operand = 0.0
    sway: Operand = 0.0
    sideways: Operand = 0.0
    at_first: Operand = 0.0
    at_last: Operand = 0.0
    axial: Operand = 0.0
    wind: Operand = 0.0
    skewing: Operand = 0.0

    @property
    def horizontal(self) -> tuple[float, ...]:
        forces = self.sway, self.sideways, self.at_first, self.at_last, self.axial, self.wind, self.skewing
        return tuple(map(float, forces))

    @property
    def acts_across(self) -> bool:
        return any(self._replace(axial=0.0).horizontal)

    def towards(self, other: "CraneForces", share: float) -> "CraneForces":
        return CraneForces(*(float(a) + share * (float(b) - float(a)) for a, b in zip(self, other, strict=True)))


class Combination(NamedTuple):
    """Under it, mid-plane stresses may reach `allowance` times their ordinary limit."""

    name: str
    forces: CraneForces
    clause: Clause | None = None
    allowance: float = 1.0

    def covers(self, other: "Combination", on_pads: bool) -> bool:
        """Whether the other has the same dead load, and no force that is larger. Lighter wheels may let a pad lift."""
        mine, theirs = self.forces, other.forces
        heavier_by = float(mine.down) - float(theirs.down)
        pairs = zip(mine.horizontal, theirs.horizontal, strict=True)
        return (
            self.allowance <= other.allowance
            and float(mine.dead) == float(theirs.dead)
            and (heavier_by == 0 if on_pads else heavier_by >= 0)
            and all(min(own, 0) <= lesser <= max(own, 0) for own, lesser in pairs)
        )


class Combinations(NamedTuple):
    """`lateral` are the forces for sideways deflection. A work cycle crosses `full` or lighter, and returns `empty`."""

    design: list[Combination]
    lateral: list[Combination]
    empty: CraneForces = CraneForces()
    full: CraneForces = CraneForces()
    fatigue: Clause | None = None

    @property
    def swaying(self) -> list[Combination]:
        """Those of `lateral` that have a horizontal force."""
        return [each for each in self.lateral if any(each.forces.horizontal)]

    def searched(self, girder: Girder) -> list[Combination]:
        """Those of `design` that no earlier one covers."""
        on_pads = girder.bearing is not None
        return [
            each
            for n, each in enumerate(self.design)
            if not any(earlier.covers(each, on_pads) for earlier in self.design[:n])
        ]
