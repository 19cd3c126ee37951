"""A crane's load combinations, whichever rules they come from."""

from collections.abc import Sequence
from typing import NamedTuple

from girdermodel.description.girder import Girder
from girdermodel.working.lines import Clause
from girdermodel.working.terms import Operand


class CraneForces(NamedTuple):
    """Wheel forces are those of one crane on this girder, in N. Horizontal ones act together, and either way.

    `dead` is a factor on all that rests on the girder, and `sway` its sideways acceleration in g. `lateral` is
    shared between the wheels like `down`, while `at_first` and `at_last` act on one wheel. `wind` is in N/mm.
    `skewing` is a moment that bends the girder sideways from support to support. `trolley_skewing` pushes the first
    wheel one way and the last wheel the other, and changes sign with `axial`. So do the moments with which a gantry's
    legs bend the girder vertically: `leg_moment` at one rigid leg, and `spreading` between two.
    """

    dead: Operand = 0.0
    down: Operand = 0.0
    sway: Operand = 0.0
    lateral: Operand = 0.0
    at_first: Operand = 0.0
    at_last: Operand = 0.0
    axial: Operand = 0.0
    wind: Operand = 0.0
    skewing: Operand = 0.0
    trolley_skewing: Operand = 0.0
    leg_moment: Operand = 0.0
    spreading: Operand = 0.0

    @property
    def horizontal(self) -> tuple[float, ...]:
        forces = self.sway, self.lateral, self.at_first, self.at_last, self.axial, self.wind, self.skewing
        return tuple(map(float, (*forces, self.trolley_skewing)))

    @property
    def acts_across(self) -> bool:
        return any(self._replace(axial=0.0).horizontal)

    @property
    def acts_along(self) -> bool:
        """Whether it matters which way along the girder the forces act."""
        return any(map(float, (self.axial, self.trolley_skewing, self.leg_moment, self.spreading)))

    def skews_either_way(self, girder: Girder) -> bool:
        """Whether skewing against the inertia may be worse: at the other wheel, over a support or on an overhang."""
        return bool(float(self.at_first) or (float(self.skewing) and not girder.is_one_simple_span))

    def skewed_the_other_way(self) -> "CraneForces":
        return self._replace(at_first=-self.at_first, at_last=-self.at_last, skewing=-self.skewing)

    def towards(self, other: "CraneForces", share: float) -> "CraneForces":
        return CraneForces(*(float(a) + share * (float(b) - float(a)) for a, b in zip(self, other, strict=True)))


class Combination(NamedTuple):
    """Under it, mid-plane stresses may reach `allowance` times their ordinary limit."""

    name: str
    forces: CraneForces
    clause: Clause | None = None
    allowance: float = 1.0
    in_a_storm: bool = False

    def covers(self, other: "Combination", girder: Girder) -> bool:
        """Whether no force of the other is larger, or of the opposite sign.

        Weight may relieve the next span, so there it must be the same. On pads so must that on the wheels.
        """
        mine, theirs = self.forces, other.forces
        sizes = zip(map(float, mine), map(float, theirs), strict=True)
        weight_may_relieve = girder.bearing or len(girder.segments) > 1 or float(theirs.down) < 0
        return (
            self.allowance <= other.allowance
            and (float(mine.dead) == float(theirs.dead) or not weight_may_relieve)
            and (float(mine.down) == float(theirs.down) or not girder.bearing)
            and all(min(own, 0) <= lesser <= max(own, 0) for own, lesser in sizes)
        )


class Equilibrium(NamedTuple):
    """A state in which a crane must stay on its rails. All are factors on weights or on the wind.

    `hook` is negative for the recoil from a lost load, which counts only `on_an_overhang` if that is set. `across` and
    `along` the girder are the inertia of the structure and of the hook load; along it, only the trolley moves.
    """

    name: str
    clause: Clause
    hook: Operand = 0.0
    across: tuple[Operand, Operand] = (0.0, 0.0)
    along: tuple[Operand, Operand] = (0.0, 0.0)
    wind: Operand = 0.0
    storm: bool = False
    tipping_weight: Operand = 1.0
    holding_weight: Operand = 1.0
    on_an_overhang: bool = False


class WorkCycleForces(NamedTuple):
    """A work cycle crosses `full` or lighter, and returns `empty`; or `released`, if the crane drops its load."""

    empty: CraneForces
    full: CraneForces
    released: CraneForces
    clause: Clause


class Combinations(NamedTuple):
    """All that a rule set puts on a crane's girder.

    `design` has every factor. `service` is for the vertical deflection, and `lateral` for the lateral one. `working` is
    ordinary work without partial factors, for the case's own limits. `stability` is for overturning.
    """

    design: list[Combination]
    service: CraneForces
    lateral: list[Combination]
    working: Sequence[Combination] = ()
    stability: Sequence[Equilibrium] = ()
    fatigue: WorkCycleForces | None = None

    @property
    def swaying(self) -> list[Combination]:
        """Those of `lateral` that have a horizontal force."""
        return [each for each in self.lateral if any(each.forces.horizontal)]

    def searched(self, girder: Girder) -> list[Combination]:
        return not_covered(self.design, girder)


def not_covered(combinations: Sequence[Combination], girder: Girder) -> list[Combination]:
    """Those that no earlier one covers."""
    return [
        each
        for n, each in enumerate(combinations)
        if not any(earlier.covers(each, girder) for earlier in combinations[:n])
    ]
