"""A crane's load combinations, whichever rules they come from."""

from collections.abc import Sequence
from typing import NamedTuple

from girdermodel.description.girder import Girder
from girdermodel.working.lines import Clause
from girdermodel.working.terms import Operand


class CraneForces(NamedTuple):
    """The forces of one crane on this girder. The horizontal ones act together, and either way.

    Attributes:
        dead: The factor on all that rests on the girder.
        down: Downward, on all wheels together, in N.
        sway: The lateral acceleration of all that rests on the girder, in g.
        lateral: Across the girder in N, shared between the wheels like `down`.
        at_first, at_last: Across the girder in N, on the first or the last wheel alone.
        axial: Along the girder in N, shared between the wheels.
        wind: Across the girder, in N/mm.
        skewing: A moment in N·mm that bends the girder laterally, from support to support.
        trolley_skewing: A force in N that pushes the first wheel to one side, and the last wheel to the other.
        leg_moment: The moment in N·mm with which one rigid leg of a gantry bends the girder vertically.
        spreading: The same between two rigid legs.

    The last three change sign with `axial`.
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
        """The sizes of all its horizontal actions, each in its own unit."""
        forces = self.sway, self.lateral, self.at_first, self.at_last, self.axial, self.wind, self.skewing
        return tuple(map(float, (*forces, self.trolley_skewing)))

    @property
    def acts_across(self) -> bool:
        """Whether any of them acts across the girder."""
        return any(self._replace(axial=0.0).horizontal)

    @property
    def acts_along(self) -> bool:
        """Whether it matters which way along the girder the forces act."""
        return any(map(float, (self.axial, self.trolley_skewing, self.leg_moment, self.spreading)))

    def skews_either_way(self, girder: Girder) -> bool:
        """Return whether skewing against the inertia may be worse than skewing with it.

        It may be at a runway's other wheel, over a support, or on an overhang.
        """
        return bool(float(self.at_first) or (float(self.skewing) and not girder.is_one_simple_span))

    def skewed_the_other_way(self) -> "CraneForces":
        """Return the same forces with the crane's skewing reversed."""
        return self._replace(at_first=-self.at_first, at_last=-self.at_last, skewing=-self.skewing)

    def towards(self, other: "CraneForces", share: float) -> "CraneForces":
        """Return the forces that lie this `share` of the way from these to the `other`, with 0 ≤ share ≤ 1."""
        return CraneForces(
            *(float(start) + share * (float(end) - float(start)) for start, end in zip(self, other, strict=True))
        )


class Combination(NamedTuple):
    """One load combination of a crane, with all its factors.

    Under it, stresses in a plate's mid-plane may reach `allowance` times their ordinary limit.
    """

    name: str
    forces: CraneForces
    clause: Clause | None = None
    allowance: float = 1.0
    in_a_storm: bool = False

    def covers(self, other: "Combination", girder: Girder) -> bool:
        """Return whether the `other` need not be solved: none of its forces is larger, or of the opposite sign.

        Where own weight may be favourable, it must be the same in both. On pads, so must the load on the wheels.
        """
        mine = self.forces
        theirs = other.forces
        sizes = zip(map(float, mine), map(float, theirs), strict=True)
        weight_may_relieve = girder.bearing or len(girder.segments) > 1 or float(theirs.down) < 0
        return (
            self.allowance <= other.allowance
            and (float(mine.dead) == float(theirs.dead) or not weight_may_relieve)
            and (float(mine.down) == float(theirs.down) or not girder.bearing)
            and all(min(own, 0) <= lesser <= max(own, 0) for own, lesser in sizes)
        )


class Equilibrium(NamedTuple):
    """A state in which a crane must stay on its rails. All its numbers are factors.

    Attributes:
        hook: On the hook load. It is negative for the recoil from a lost load.
        across: The inertia over the weight across the girder, of the structure and of the hook load.
        along: The same along the girder, where only the trolley moves.
        wind: On the wind, which is that in service unless there is a `storm`.
        tipping_weight, holding_weight: On own weight that tips the crane, and that holds it down.
        on_an_overhang: Whether the state counts only with the hook on an overhang.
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
    """The forces for fatigue.

    A work cycle crosses `full` or lighter. It returns `empty`, or `released` if the crane drops its load.
    """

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
        """The combinations for lateral deflection that have a horizontal force."""
        return [combination for combination in self.lateral if any(combination.forces.horizontal)]

    def searched(self, girder: Girder) -> list[Combination]:
        """Return the design combinations that must be solved, as no earlier one covers them."""
        return not_covered(self.design, girder)


def not_covered(combinations: Sequence[Combination], girder: Girder) -> list[Combination]:
    """Return the combinations that no earlier one covers."""
    return [
        combination
        for n, combination in enumerate(combinations)
        if not any(earlier.covers(combination, girder) for earlier in combinations[:n])
    ]
