"""From a rule set's combinations to the load cases of a crane.

"design" has every factor, "written" is ordinary work without partial factors, and "service" and "lateral" have none.
"""

from collections.abc import Iterable, Iterator
from dataclasses import dataclass, replace
from itertools import chain, product

from girdercheck.case.case import Case
from girdercheck.rules.loads.combination import Combination, Combinations, CraneForces, not_covered
from girdercheck.rules.loads.wheels import arrangements_on, on_wheels, track_of
from girdercheck.rules.loads.written import eccentricity_of
from girdermodel.description.crane import Crane
from girdermodel.description.girder import Girder
from girdermodel.description.material import Material
from girdermodel.geometry.mass import mass_per_length
from girdermodel.geometry.plates import kinks
from girdermodel.loading.load_cases import LoadCase, Loading
from girdermodel.loading.loads import Load, OwnWeight, Part, SectionForces
from girdermodel.loading.moving_loads import MovingLoad, Wheels
from girdermodel.loading.placing import Forces, Track, along_a_line, off_the_centre, over_web, weight_of
from girdermodel.phrases import x_is
from girdermodel.units import GRAVITY

_SIGNS = {-1: "-", 1: "+"}


def resting_loads(case: Case, crane: Crane, direction: Forces) -> Part:
    """Return own weight, walkway and added masses, without factors, under an acceleration in g."""
    girder = case.girder
    loads: list[Load] = [OwnWeight(direction.down, direction.lateral)]
    if crane.walkway:
        loads += [load.times(crane.walkway) for load in along_a_line(over_web(girder), 0, girder.length, direction)]
    loads += [load for mass in case.masses for load in weight_of(girder, mass, direction)]
    return tuple(loads)


def _on_one_wheel(crane: Crane, count: int, wheel: int) -> Wheels:
    """Return a unit lateral force on that `wheel` of each crane, among `count` wheels in all."""
    per_crane = len(crane.wheel_base) + 1
    return tuple(Forces(0, float(n % per_crane == wheel % per_crane)) for n in range(count))


def _on_the_outer_wheels(count: int) -> Wheels:
    """Return a couple of unit lateral forces, on the first and the last of `count` wheels."""
    return tuple(Forces(0, float(n == 0) - float(n == count - 1)) for n in range(count))


def _skewing(girder: Girder) -> Part:
    """Return a unit lateral moment that bends the girder from its first support to its last."""
    return SectionForces(girder.held_at[0], by_y=1.0), SectionForces(girder.held_at[-1], by_y=-1.0)


def rigid_legs(girder: Girder, forces: CraneForces) -> tuple[float | None, ...]:
    """Return the x in mm of each leg that may be the rigid one; None alone if that makes no difference."""
    return girder.held_at if float(forces.leg_moment) else (None,)


@dataclass(frozen=True)
class CraneLoads:
    """Puts a crane's forces on its girder.

    `weight` is all that rests on the girder, without factors, and `inertia` the same under 1 g towards +y.
    """

    girder: Girder
    material: Material
    crane: Crane
    weight: Part
    inertia: Part

    @property
    def track(self) -> Track:
        """Where the wheels run."""
        return track_of(self.girder, self.crane)

    def _resting(self, forces: CraneForces, side: int) -> Iterator[tuple[float, Part]]:
        """Yield the loads that do not travel, each as a factor and a part. `side` is their sign in y."""
        girder = self.girder
        if float(forces.dead):
            yield float(forces.dead), self.weight
        if float(forces.sway):
            yield side * float(forces.sway), self.inertia
        if float(forces.wind):
            # As a share of the lightest section's weight, which gives every section at least its due.
            weight = GRAVITY * min(mass_per_length(girder, self.material, x) for x in kinks(girder))
            yield side * float(forces.wind) / weight, (OwnWeight(0, 1),)
        if float(forces.skewing):
            yield -side * float(forces.skewing), _skewing(girder)

    def loaded(
        self,
        unit: MovingLoad,
        forces: CraneForces,
        side: int = 1,
        way: int = 1,
        parked_at: float | None = None,
        rigid_leg: float | None = None,
    ) -> MovingLoad:
        """Put the `forces` on wheels that carry a `unit` load. `side` is their sign in y, and `way` that in x.

        Each direction is a part of its own, so that moving loads with other signs and factors share its solutions.
        """
        crane = self.crane
        shares = tuple(wheel.down for wheel in unit.moving[0][1])
        patterns = (
            (float(forces.down), on_wheels(shares, Forces(1))),
            (side * float(forces.lateral), on_wheels(shares, Forces(0, 1))),
            (way * float(forces.axial), on_wheels(shares, Forces(0, 0, 1))),
            (side * float(forces.at_first), _on_one_wheel(crane, len(shares), 0)),
            (side * float(forces.at_last), _on_one_wheel(crane, len(shares), -1)),
            (way * float(forces.trolley_skewing), _on_the_outer_wheels(len(shares))),
        )
        moving = tuple(pattern for pattern in patterns if pattern[0]) or patterns[:1]
        parked = [(force, unit.wheels_at(parked_at, wheels)) for force, wheels in moving if parked_at is not None]
        fixed = [*self._resting(forces, side), *parked]
        if rigid_leg is not None:
            fixed.append((way * float(forces.leg_moment), (SectionForces(rigid_leg, by_z=1.0),)))
        if float(forces.spreading):
            first, *_, last = self.girder.held_at
            couple = SectionForces(first, by_z=1.0), SectionForces(last, by_z=-1.0)
            fixed.append((way * float(forces.spreading), couple))
        return replace(unit, moving=moving, fixed=tuple(fixed))

    def _either_way(self, combination: Combination, loading: Loading) -> Iterator[MovingLoad]:
        """Yield a combination for each sign of its horizontal forces, each rigid leg and each arrangement.

        The rail's eccentricity goes with the lateral force, since both then twist the girder the same way.
        """
        forces = combination.forces
        tracks = off_the_centre(self.track, eccentricity_of(self.girder))
        sides = (-1, 1) if forces.acts_across or len(tracks) > 1 else (0,)
        for side, way, leg in product(sides, (-1, 1) if forces.acts_along else (0,), rigid_legs(self.girder, forces)):
            signs = f", lateral to {_SIGNS[side]}y" if side else ""
            signs += f", {'braking' if float(forces.axial) else 'lengthwise'} to {_SIGNS[way]}x" if way else ""
            signs += "" if leg is None else ", rigid leg at " + x_is(leg, ".0f")
            for unit, parked_at in arrangements_on(tracks.get(side, self.track), self.crane):
                yield replace(
                    self.loaded(unit, forces, side, way, parked_at, leg),
                    case=combination.name + unit.case + signs,
                    arrangement=loading + unit.case,
                    combination=combination.name,
                    allowance=combination.allowance,
                    side=side,
                )

    def _one_way(self, name: str, forces: CraneForces) -> Iterator[MovingLoad]:
        """Yield the forces as they are, for each arrangement of the wheels."""
        for unit, parked_at in arrangements_on(self.track, self.crane):
            label = name + unit.case
            yield replace(self.loaded(unit, forces, parked_at=parked_at), case=label, arrangement=label)

    def load_cases(self, combinations: Combinations, with_working: bool) -> list[LoadCase]:
        """Make one load case for each purpose. Ordinary work is among them only `with_working`."""
        design = combinations.searched(self.girder)
        working = not_covered(combinations.working, self.girder) if with_working else []
        at_work = [combination._replace(name=f"{combination.name} at work") for combination in working]
        moving_loads: dict[Loading, Iterable[Iterable[MovingLoad]]] = {
            "design": (self._either_way(combination, "design") for combination in design),
            "service": [self._one_way("service", combinations.service)],
            "lateral": (self._one_way(combination.name, combination.forces) for combination in combinations.swaying),
            "written": (self._either_way(combination, "written") for combination in at_work),
        }
        return [
            LoadCase(name, frozenset({name}), moving_loads=loads, prefix="written:" if name == "written" else "")
            for name, groups in moving_loads.items()
            if (loads := tuple(chain.from_iterable(groups)))
        ]
