"""The load cases of a crane under a standard.

"design" has every factor, "written" is ordinary work without partial factors, and "service" and "lateral" have none.
"""

from collections.abc import Iterator
from dataclasses import replace
from itertools import accumulate, pairwise, product

import numpy as np

from girdercheck.case.case import Case
from girdercheck.case.crane_kinds import GeneralCrane
from girdercheck.rules.loads.combination import Combination, CraneForces, not_covered
from girdercheck.rules.loads.written import LoadCase, eccentricity_of, off_the_centre
from girdercheck.rules.standards.combinations import combinations_of, load_on_wheels
from girdermodel.description.crane import Runway
from girdermodel.description.girder import Girder
from girdermodel.description.loads import Placed
from girdermodel.geometry.mass import mass_per_length
from girdermodel.geometry.plates import kinks
from girdermodel.loading.load_positions import Loading
from girdermodel.loading.loads import Load, OwnWeight, Part, SectionForces
from girdermodel.loading.moving_loads import MovingLoad, Wheels, whole_travel
from girdermodel.loading.placing import Forces, Track, along_a_line, over_web, weight_of
from girdermodel.phrases import phrase, x_is
from girdermodel.units import GRAVITY

# Shares of a span at which a force hogs a neighbouring support most: 1 - 1/√3 from it.
_WORST_FOR_A_SUPPORT = (0.42, 0.58)
_SIGNS = {-1: "-", 1: "+"}


def track_of(girder: Girder, crane: GeneralCrane) -> Track:
    if crane.is_underslung:
        return Track(girder, Placed(surface="bottom_flange", from_edge=crane.from_edge), crane.wheel_length)
    return Track(girder, Placed(), crane.wheel_length) if girder.rail else over_web(girder, crane.wheel_length)


def resting_loads(case: Case, crane: GeneralCrane, direction: Forces) -> Part:
    """Own weight, walkway and added masses, without factors, under an acceleration in g."""
    girder = case.girder
    loads: list[Load] = [OwnWeight(direction.down, direction.lateral)]
    if crane.walkway:
        loads += [each.times(crane.walkway) for each in along_a_line(over_web(girder), 0, girder.length, direction)]
    loads += [each for mass in case.masses for each in weight_of(girder, mass, direction)]
    return tuple(loads)


def _on_wheels(shares: tuple[float, ...], direction: Forces) -> tuple[Forces, ...]:
    return tuple(Forces(*(share * each for each in direction)) for share in shares)


def _one_crane(track: Track, crane: GeneralCrane) -> Iterator[MovingLoad]:
    """Under a unit load, each way round that differs."""
    given = crane.wheel_shares or (1.0,) * (len(crane.wheel_base) + 1)
    ways = dict.fromkeys((crane.wheel_base[::way], given[::way]) for way in (1, -1))
    for (spacings, loads), name in zip(ways, ("", ", wheels reversed"), strict=False):
        offsets, shares = tuple(accumulate(spacings, initial=0.0)), tuple(load / sum(loads) for load in loads)
        first, last = whole_travel(track, offsets, rolls_off=isinstance(crane, Runway))
        if not isinstance(crane, Runway) and crane.approach:
            hook = float(np.dot(offsets, shares))
            first = max(first, crane.approach[0] - hook)
            last = min(last, track.girder.length - crane.approach[1] - hook)
        moving = ((1.0, _on_wheels(shares, Forces(1))),)
        yield MovingLoad(name, track, offsets, (first, last), moving, may_relieve=len(track.girder.segments) > 1)


def _buffer_to_buffer(one: MovingLoad, gap: float) -> MovingLoad:
    offsets = (*one.offsets, *(one.offsets[-1] + gap + offset for offset in one.offsets))
    travel = whole_travel(one.track, offsets, rolls_off=True)
    return MovingLoad(one.case + ", two cranes", one.track, offsets, travel, ((1.0, 2 * one.moving[0][1]),))


def _beside_a_parked_crane(one: MovingLoad, gap: float) -> Iterator[tuple[MovingLoad, float]]:
    """On more than one span, two cranes may be worst apart. One stands still, and the other passes on either side."""
    girder, length = one.track.girder, one.offsets[-1]
    if len(girder.segments) == 1:
        return
    centres = [a + share * (b - a) for a, b in pairwise(girder.held_at) for share in _WORST_FOR_A_SUPPORT]
    first, last = whole_travel(one.track, one.offsets, rolls_off=False)
    for x in [
        *(round(centre - length / 2) for centre in centres),
        *(last if end else first for end in girder.free_ends),
    ]:
        for side, travel in (("left", (one.travel[0], x - gap - length)), ("right", (x + length + gap, one.travel[1]))):
            if travel[0] < travel[1]:
                case = phrase(one.case, f", {side} of a second crane at ", x_is(x, ".0f"))
                yield replace(one, case=case, travel=travel, supplements=True), x


def arrangements_on(track: Track, crane: GeneralCrane) -> Iterator[tuple[MovingLoad, float | None]]:
    """Under unit loads, with the position of a parked crane, if there is one. The heaviest comes first."""
    for one in _one_crane(track, crane):
        if isinstance(crane, Runway) and crane.gap:
            yield _buffer_to_buffer(one, crane.gap), None
            yield replace(one, supplements=True), None
            yield from _beside_a_parked_crane(one, crane.gap)
        else:
            yield one, None


def _on_one_wheel(crane: GeneralCrane, count: int, wheel: int) -> Wheels:
    """A unit force sideways on that wheel of each crane."""
    each = len(crane.wheel_base) + 1
    return tuple(Forces(0, float(n % each == wheel % each)) for n in range(count))


def _on_the_outer_wheels(count: int) -> Wheels:
    """A couple of unit forces sideways."""
    return tuple(Forces(0, float(n == 0) - float(n == count - 1)) for n in range(count))


def _skewing(girder: Girder) -> Part:
    return SectionForces(girder.held_at[0], by_y=1.0), SectionForces(girder.held_at[-1], by_y=-1.0)


def _resting(case: Case, crane: GeneralCrane, forces: CraneForces, side: int) -> Iterator[tuple[float, Part]]:
    girder = case.girder
    if float(forces.dead):
        yield float(forces.dead), resting_loads(case, crane, Forces(1))
    if float(forces.sway):
        yield side * float(forces.sway), resting_loads(case, crane, Forces(0, 1))
    if float(forces.wind):
        # As a share of the lightest section's weight, which gives every section at least its due.
        weight = GRAVITY * min(mass_per_length(girder, case.material, x) for x in kinks(girder))
        yield side * float(forces.wind) / weight, (OwnWeight(0, 1),)
    if float(forces.skewing):
        yield -side * float(forces.skewing), _skewing(girder)


def rigid_legs(girder: Girder, forces: CraneForces) -> tuple[float | None, ...]:
    """The x of each leg that may be the rigid one; None alone if that makes no difference."""
    return girder.held_at if float(forces.leg_moment) else (None,)


def loaded(
    case: Case,
    unit: MovingLoad,
    forces: CraneForces,
    side: int = 1,
    way: int = 1,
    parked_at: float | None = None,
    rigid_leg: float | None = None,
) -> MovingLoad:
    """Each direction is a part of its own, so that moving loads with other signs and factors share its solutions."""
    crane, shares = case.crane, tuple(wheel.down for wheel in unit.moving[0][1])
    assert isinstance(crane, GeneralCrane)
    patterns = (
        (float(forces.down), _on_wheels(shares, Forces(1))),
        (side * float(forces.lateral), _on_wheels(shares, Forces(0, 1))),
        (way * float(forces.axial), _on_wheels(shares, Forces(0, 0, 1))),
        (side * float(forces.at_first), _on_one_wheel(crane, len(shares), 0)),
        (side * float(forces.at_last), _on_one_wheel(crane, len(shares), -1)),
        (way * float(forces.trolley_skewing), _on_the_outer_wheels(len(shares))),
    )
    moving = tuple(pattern for pattern in patterns if pattern[0]) or patterns[:1]
    parked = [(force, unit.wheels_at(parked_at, wheels)) for force, wheels in moving if parked_at is not None]
    fixed = [*_resting(case, crane, forces, side), *parked]
    if rigid_leg is not None:
        fixed.append((way * float(forces.leg_moment), (SectionForces(rigid_leg, by_z=1.0),)))
    if float(forces.spreading):
        first, *_, last = case.girder.held_at
        fixed.append((way * float(forces.spreading), (SectionForces(first, by_z=1.0), SectionForces(last, by_z=-1.0))))
    return replace(unit, moving=moving, fixed=tuple(fixed))


def _moving_loads_of(
    case: Case, crane: GeneralCrane, combination: Combination, loading: Loading
) -> Iterator[MovingLoad]:
    """The rail's eccentricity goes with the sideways force, since both then twist the girder the same way."""
    track, forces = track_of(case.girder, crane), combination.forces
    tracks = off_the_centre(track, eccentricity_of(case))
    sides = (-1, 1) if forces.acts_across or len(tracks) > 1 else (0,)
    for side, way, leg in product(sides, (-1, 1) if forces.acts_along else (0,), rigid_legs(case.girder, forces)):
        signs = f", sideways to {_SIGNS[side]}y" if side else ""
        signs += f", {'braking' if float(forces.axial) else 'lengthwise'} to {_SIGNS[way]}x" if way else ""
        signs += "" if leg is None else ", rigid leg at " + x_is(leg, ".0f")
        for unit, parked_at in arrangements_on(tracks.get(side, track), crane):
            yield replace(
                loaded(case, unit, forces, side, way, parked_at, leg),
                case=combination.name + unit.case + signs,
                arrangement=loading + unit.case,
                combination=combination.name,
                allowance=combination.allowance,
                side=side,
            )


def general_load_cases(case: Case, crane: GeneralCrane) -> list[LoadCase]:
    combinations = combinations_of(case, crane)

    def moving_loads(name: str, forces: CraneForces) -> Iterator[MovingLoad]:
        for unit, parked_at in arrangements_on(track_of(case.girder, crane), crane):
            label = name + unit.case
            yield replace(loaded(case, unit, forces, parked_at=parked_at), case=label, arrangement=label)

    found: dict[Loading, list[MovingLoad]] = {
        "design": [
            moving_load
            for each in combinations.searched(case.girder)
            for moving_load in _moving_loads_of(case, crane, each, "design")
        ],
        "service": list(moving_loads("service", CraneForces(down=load_on_wheels(crane)))),
        "lateral": [
            moving_load for each in combinations.swaying for moving_load in moving_loads(each.name, each.forces)
        ],
    }
    load_cases = [LoadCase(name, frozenset({name}), moving_loads=tuple(each)) for name, each in found.items() if each]
    limits = case.limits
    if limits.stress or limits.local_stress or limits.buckling_factor or limits.collapse_factor:
        working = (
            each._replace(name=f"{each.name} at work") for each in not_covered(combinations.working, case.girder)
        )
        written = tuple(
            moving_load for each in working for moving_load in _moving_loads_of(case, crane, each, "written")
        )
        load_cases.append(LoadCase("written", frozenset({"written"}), moving_loads=written, prefix="written:"))
    return load_cases
