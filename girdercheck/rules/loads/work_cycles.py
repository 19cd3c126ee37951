"""A girder's life, as work cycles of load positions that follow each other."""

import math
from collections.abc import Callable, Iterator, Sequence
from dataclasses import dataclass, replace
from itertools import combinations, product
from typing import NamedTuple

import numpy as np

from girdercheck.case.case import Case
from girdercheck.case.crane_kinds import GeneralCrane
from girdercheck.case.standard_kinds import Standard
from girdercheck.compare.planning import trains_of
from girdercheck.rules.loads.combination import CraneForces
from girdercheck.rules.loads.combining import largest_mixes
from girdercheck.rules.loads.crane import arrangements_on, loaded, rigid_legs, track_of
from girdercheck.rules.loads.written import eccentricity_of, off_the_centre, train_moving_loads, varying_entries
from girdercheck.rules.standards.combinations import combinations_of
from girdermodel.arrays import Array
from girdermodel.description.crane import Runway
from girdermodel.description.duty import ASSUMED_DUTY, Duty
from girdermodel.description.loads import TrainEntry
from girdermodel.loading.load_positions import LoadPosition, superposition
from girdermodel.loading.loads import Part
from girdermodel.loading.moving_loads import MovingLoad
from girdermodel.loading.placing import loads_of

_MOST_APART = 2
# Where the left wheel of a moving load stands in turn.
Positions = Callable[[MovingLoad], Sequence[float]]
# Load cases, each with the sign of its factor.
Signs = frozenset[tuple[str, float]]


class WorkCycle(NamedTuple):
    """It `repeats` so many times, and its last load position is followed by its first."""

    repeats: float
    load_positions: list[LoadPosition]


# One way that the whole life may go.
Life = list[WorkCycle]


def _levels(duty: Duty, empty_share: float) -> list[tuple[float, float]]:
    """Load and count, from the heaviest. `empty_share` is the empty wheels' load over the full ones'.

    A class bounds only the mean cube of the load. Its worst is one even load, and cycles at full load that do the
    same damage under a slope of 3 do at least as much under a steeper one. The other cycles still return empty.
    """
    if duty.levels:
        return sorted(duty.levels, reverse=True)
    full = duty.count * (empty_share + (1 - empty_share) * duty.spectrum_factor ** (1 / 3)) ** 3
    return [(1.0, full), *([(0.0, (duty.count - full) / 2)] if empty_share and duty.spectrum_factor < 1 else [])]


def _crossing(moving_load: MovingLoad, positions: Positions) -> list[LoadPosition]:
    """Wheels that roll off leave the girder bare before and after."""
    on_the_girder = [moving_load.at(x) for x in moving_load.within_travel(positions(moving_load))]
    if moving_load.travel[0] >= 0:
        return on_the_girder
    bare = LoadPosition(moving_load.case, tuple(each for each in moving_load.fixed if each[1]))
    return [bare, *on_the_girder, bare]


def _fatigue_eccentricity(case: Case, crane: GeneralCrane, duty: Duty) -> float:
    """EN 1993-6, 9.3.3, counts the usual eccentricity from class S3 on. One that the case gives always counts."""
    is_written = case.girder.rail is not None and "eccentricity" in case.girder.rail.model_fields_set
    is_waived = isinstance(crane, Runway) and crane.rule_set == "eurocode-3" and duty.is_light and not is_written
    return 0.0 if is_waived else eccentricity_of(case)


def _crane_lives(case: Case, crane: GeneralCrane, duty: Duty, positions: Positions) -> Iterator[Life]:
    """Loaded from end to end, and back empty with all horizontal forces reversed, or as if the load had just dropped.

    The wheels keep to one side of the rail. A life has one `side` for inertia, and one `way` for braking and skewing.
    """
    rules, track = combinations_of(case, crane), track_of(case.girder, crane)
    levels = _levels(duty, float(rules.empty.down) / float(rules.full.down))
    tracks = off_the_centre(track, _fatigue_eccentricity(case, crane, duty))
    skews_either_way = rules.full.skews_either_way(case.girder)

    def cycles(unit: MovingLoad, side: int, way: int, leg: float | None, times: float) -> Iterator[WorkCycle]:
        def crossing(name: str, forces: CraneForces, sign: int) -> list[LoadPosition]:
            forces = forces.skewed_the_other_way() if skews_either_way and side != way else forces
            moving_load = loaded(case, unit, forces, sign * side, sign * way, rigid_leg=leg)
            return _crossing(replace(moving_load, case=name), positions)

        for load, count in levels if times else ():
            there = crossing("loaded", rules.empty.towards(rules.full, load), 1)
            back = crossing("empty", rules.empty.towards(rules.released, load), -1)
            yield WorkCycle(times * count, there + back[::-1])

    sides = (-1, 1) if len(tracks) > 1 or any(rules.full.horizontal) else (1,)
    # Braking alone adds too little to be worth the lives in which it goes against the side.
    turns = (1, -1) if skews_either_way or float(rules.full.trolley_skewing) or float(rules.full.leg_moment) else (1,)
    for side, turn, leg in product(sides, turns, rigid_legs(case.girder, rules.full)):
        moving = [unit for unit, parked_at in arrangements_on(tracks.get(side, track), crane) if parked_at is None]
        if isinstance(crane, Runway) and crane.gap:
            for pair, one in zip(moving[::2], moving[1::2], strict=True):
                yield [*cycles(pair, side, turn * side, leg, duty.together), *cycles(one, side, turn * side, leg, 2)]
        else:
            yield from (list(cycles(one, side, turn * side, leg, 1)) for one in moving)


def _applied(case: Case, name: str, signs: Signs, load: float, positions: Positions) -> list[list[LoadPosition]]:
    """Each way that some load cases may come and go together. What stays makes no range, and is left out."""
    entries, varying, trains = varying_entries(case), [], list[MovingLoad]()
    for member, sign in sorted(signs):
        for entry in entries[member]:
            if isinstance(entry, TrainEntry):
                trains += train_moving_loads(case, name, entry.train, sign * load, ())
            else:
                varying.append((sign * load, tuple(loads_of(case.girder, entry))))
    unloaded, fixed = LoadPosition(name, ()), tuple(varying)
    crossings = [_crossing(replace(train, fixed=fixed), positions) for train in trains]
    return [[unloaded, *between, unloaded] for between in crossings or [[LoadPosition(name, fixed)]]]


def _acting_together(case: Case) -> list[tuple[str, Signs]]:
    """The load cases of each combination, and all others that may act together, without factors. Each set once."""
    found: dict[Signs, str] = {}
    for name, factors in largest_mixes(case):
        found.setdefault(frozenset((member, math.copysign(1, factor)) for member, factor in factors.items()), name)
    return [(name, signs) for signs, name in found.items()]


def _groupings(case: Case) -> list[list[tuple[str, Signs]]]:
    """As combined, and with any one or two load cases apart from the rest, since one that relieves may stay away."""
    together, varying = _acting_together(case), {name for name, entries in varying_entries(case).items() if entries}
    sets = [{member for member, _ in signs} & varying for _, signs in together]
    members = sorted({member for each in sets if len(each) > 1 for member in each})
    found = [together]
    for count in range(1, min(len(members) // 2, _MOST_APART) + 1):
        for apart in combinations(members, count):
            halves = (
                (frozenset(each for each in signs if each[0] in varying and (each[0] in apart) == is_apart), name)
                for name, signs in together
                for is_apart in (True, False)
            )
            found.append([(name, signs) for signs, name in dict(halves).items() if signs])
    return found


def _written_lives(case: Case, duty: Duty, positions: Positions) -> Iterator[Life]:
    """In one work cycle, each set of loads that act together is applied and removed in turn."""
    levels = _levels(duty, 0.0)
    for sets in _groupings(case):
        ways = [[_applied(case, *each, load, positions) for each in sets] for load, _ in levels]
        for n in range(max(map(len, ways[0]))):
            histories = ([each for way in at_a_level for each in way[n % len(way)]] for at_a_level in ways)
            yield [WorkCycle(count, history) for (_, count), history in zip(levels, histories, strict=True)]


class Histories(NamedTuple):
    """For each life and each of its work cycles: how often that repeats, and its factors (steps, `parts`)."""

    parts: list[Part]
    lives: list[list[tuple[float, Array]]]


def _superposed(lives: Sequence[Life]) -> Histories:
    cycles = [cycle for life in lives for cycle in life]
    parts, factors = superposition([load_position for cycle in cycles for load_position in cycle.load_positions])
    rows = iter(np.split(factors, np.cumsum([len(cycle.load_positions) for cycle in cycles])))
    return Histories(parts, [[(cycle.repeats, next(rows)) for cycle in life] for life in lives])


@dataclass(frozen=True)
class Service:
    """What formulas and finite elements are both asked about fatigue."""

    case: Case
    rules: Standard
    duty: Duty

    @property
    def with_knee(self) -> bool:
        """A class says nothing of its small ranges, so only the user's own spectrum earns the knee and cut-off."""
        return bool(self.duty.levels)

    def histories(self, positions: Positions) -> Histories:
        crane = self.case.crane
        if isinstance(crane, GeneralCrane):
            return _superposed(list(_crane_lives(self.case, crane, self.duty, positions)))
        return _superposed(list(_written_lives(self.case, self.duty, positions)))


def service_of(case: Case) -> Service | None:
    """None if the case has no fatigue."""
    duty = case.duty or (ASSUMED_DUTY if case.crane or trains_of(case) else None)
    return Service(case, case.standard, duty) if case.standard and duty else None
