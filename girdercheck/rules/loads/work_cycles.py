"""A girder's life, as work cycles of load positions that follow each other."""

import math
from collections.abc import Iterator
from dataclasses import replace
from itertools import combinations, product

from girdercheck.case.case import Case
from girdercheck.rules.loads.combination import CraneForces, WorkCycleForces
from girdercheck.rules.loads.combining import largest_mixes
from girdercheck.rules.loads.crane_loads import CraneLoads, rigid_legs
from girdercheck.rules.loads.wheels import arrangements_on
from girdercheck.rules.loads.written import train_moving_loads, varying_entries
from girdermodel.description.duty import Duty
from girdermodel.description.loads import TrainEntry
from girdermodel.fatigue.life import Life, Positions, WorkCycle
from girdermodel.loading.moving_loads import LoadPosition, MovingLoad
from girdermodel.loading.placing import loads_of, off_the_centre

_MOST_APART = 2  # load cases that are tried apart from the rest
# Load cases, each with the sign of its factor.
Signs = frozenset[tuple[str, float]]


def _levels(duty: Duty, empty_share: float) -> list[tuple[float, float]]:
    """Return the duty's spectrum as pairs of a share of the full load and a count of cycles, from the heaviest.

    `empty_share` is the empty wheels' load over the full ones'. A class bounds only the mean cube of the load. Its
    worst is one even load, and cycles at full load that do the same damage under a slope of 3 do at least as much
    under a steeper one. The other cycles still return empty.
    """
    if duty.levels:
        return sorted(duty.levels, reverse=True)
    full = duty.count * (empty_share + (1 - empty_share) * duty.spectrum_factor ** (1 / 3)) ** 3
    return [(1.0, full), *([(0.0, (duty.count - full) / 2)] if empty_share and duty.spectrum_factor < 1 else [])]


def _crossing(moving_load: MovingLoad, positions: Positions) -> list[LoadPosition]:
    """Return the load positions of one crossing. Wheels that roll off leave the girder bare before and after."""
    on_the_girder = [moving_load.at(x) for x in moving_load.within_travel(positions(moving_load))]
    if moving_load.travel[0] >= 0:
        return on_the_girder
    bare = LoadPosition(
        moving_load.case, tuple(factored_part for factored_part in moving_load.fixed if factored_part[1])
    )
    return [bare, *on_the_girder, bare]


def crane_lives(
    loads: CraneLoads, cycle: WorkCycleForces, duty: Duty, eccentricity: float, positions: Positions
) -> Iterator[Life]:
    """List each way that a crane's life may go, with its wheels `eccentricity` mm off the rail's centre line.

    It crosses loaded, and returns empty with all horizontal forces reversed, or as if the load had just dropped.
    The wheels keep to one side of the rail. A life has one `side` for inertia, and one `way` for braking and skewing.
    """
    girder = loads.girder
    crane = loads.crane
    track = loads.track
    levels = _levels(duty, float(cycle.empty.down) / float(cycle.full.down))
    tracks = off_the_centre(track, eccentricity)
    skews_either_way = cycle.full.skews_either_way(girder)

    def cycles(unit: MovingLoad, side: int, way: int, leg: float | None, times: float) -> Iterator[WorkCycle]:
        def crossing(name: str, forces: CraneForces, sign: int) -> list[LoadPosition]:
            forces = forces.skewed_the_other_way() if skews_either_way and side != way else forces
            moving_load = loads.loaded(unit, forces, sign * side, sign * way, rigid_leg=leg)
            return _crossing(replace(moving_load, case=name), positions)

        for load, count in levels if times else ():
            there = crossing("loaded", cycle.empty.towards(cycle.full, load), 1)
            back = crossing("empty", cycle.empty.towards(cycle.released, load), -1)
            yield WorkCycle(times * count, there + back[::-1])

    sides = (-1, 1) if len(tracks) > 1 or any(cycle.full.horizontal) else (1,)
    # Braking alone adds too little to be worth the lives in which it goes against the side.
    turns = (1, -1) if skews_either_way or float(cycle.full.trolley_skewing) or float(cycle.full.leg_moment) else (1,)
    for side, turn, leg in product(sides, turns, rigid_legs(girder, cycle.full)):
        moving = [unit for unit, parked_at in arrangements_on(tracks.get(side, track), crane) if parked_at is None]
        if crane.gap:
            for pair, one in zip(moving[::2], moving[1::2], strict=True):
                yield [*cycles(pair, side, turn * side, leg, duty.together), *cycles(one, side, turn * side, leg, 2)]
        else:
            yield from (list(cycles(one, side, turn * side, leg, 1)) for one in moving)


def _applied(case: Case, name: str, signs: Signs, load: float, positions: Positions) -> list[list[LoadPosition]]:
    """Return each way that some load cases may come and go together, at a share `load` of their size.

    A load that stays makes no stress range, and is left out.
    """
    entries = varying_entries(case)
    varying = []
    trains = list[MovingLoad]()
    for member, sign in sorted(signs):
        for entry in entries[member]:
            if isinstance(entry, TrainEntry):
                trains += train_moving_loads(case, name, entry.train, sign * load, ())
            else:
                varying.append((sign * load, tuple(loads_of(case.girder, entry))))
    unloaded = LoadPosition(name, ())
    fixed = tuple(varying)
    crossings = [_crossing(replace(train, fixed=fixed), positions) for train in trains]
    return [[unloaded, *between, unloaded] for between in crossings or [[LoadPosition(name, fixed)]]]


def _acting_together(case: Case) -> list[tuple[str, Signs]]:
    """Return each set of load cases that may act together, once, with its name and the signs of its factors."""
    names: dict[Signs, str] = {}
    for name, factors in largest_mixes(case):
        names.setdefault(frozenset((member, math.copysign(1, factor)) for member, factor in factors.items()), name)
    return [(name, signs) for signs, name in names.items()]


def _groupings(case: Case) -> list[list[tuple[str, Signs]]]:
    """Return each way to group the load cases into sets that come and go together.

    The first is as they are combined. The others have any one or two apart from the rest, since a favourable one may
    stay away.
    """
    together = _acting_together(case)
    varying = {name for name, entries in varying_entries(case).items() if entries}
    sets = [{member for member, _ in signs} & varying for _, signs in together]
    members = sorted({member for group in sets if len(group) > 1 for member in group})
    groupings = [together]
    for count in range(1, min(len(members) // 2, _MOST_APART) + 1):
        for apart in combinations(members, count):
            halves = (
                (frozenset(pair for pair in signs if pair[0] in varying and (pair[0] in apart) == is_apart), name)
                for name, signs in together
                for is_apart in (True, False)
            )
            groupings.append([(name, signs) for signs, name in dict(halves).items() if signs])
    return groupings


def written_lives(case: Case, duty: Duty, positions: Positions) -> Iterator[Life]:
    """List each way that a life under written loads may go.

    In one work cycle, each set of loads that act together is applied and removed in turn.
    """
    levels = _levels(duty, 0.0)
    for sets in _groupings(case):
        ways = [[_applied(case, name, signs, load, positions) for name, signs in sets] for load, _ in levels]
        for n in range(max(map(len, ways[0]))):
            histories = ([position for way in at_a_level for position in way[n % len(way)]] for at_a_level in ways)
            yield [WorkCycle(count, history) for (_, count), history in zip(levels, histories, strict=True)]
