"""Where a crane's wheels run, and how they stand: each way round, and with a second crane."""

from collections.abc import Iterator
from dataclasses import replace
from itertools import accumulate, pairwise

import numpy as np

from girdercheck.case.case import Case
from girdermodel.description.crane import Crane
from girdermodel.description.girder import Girder
from girdermodel.description.loads import Placed
from girdermodel.loading.moving_loads import MovingLoad, whole_travel
from girdermodel.loading.placing import Forces, Track, over_web
from girdermodel.phrases import phrase, x_is

# Shares of a span at which a force hogs a neighbouring support most: 1 - 1/√3 from it.
_WORST_FOR_A_SUPPORT = (0.42, 0.58)


def track_of(girder: Girder, crane: Crane) -> Track:
    """Return where a crane's wheels run: on the bottom flange, on the rail, or else over the web."""
    if crane.is_underslung:
        return Track(girder, Placed(surface="bottom_flange", from_edge=crane.from_edge), crane.wheel_length)
    return Track(girder, Placed(), crane.wheel_length) if girder.rail else over_web(girder, crane.wheel_length)


def on_wheels(shares: tuple[float, ...], direction: Forces) -> tuple[Forces, ...]:
    """Return the forces on each wheel, as its share of a force in that `direction`."""
    return tuple(Forces(*(share * component for component in direction)) for share in shares)


def _one_crane(track: Track, crane: Crane) -> Iterator[MovingLoad]:
    """Yield one crane's wheels under a unit load, each way round that differs."""
    given = crane.wheel_shares or (1.0,) * (len(crane.wheel_base) + 1)
    ways = dict.fromkeys((crane.wheel_base[::way], given[::way]) for way in (1, -1))
    for (spacings, loads), name in zip(ways, ("", ", wheels reversed"), strict=False):
        offsets = tuple(accumulate(spacings, initial=0.0))
        shares = tuple(load / sum(loads) for load in loads)
        first, last = whole_travel(track, offsets, rolls_off=crane.is_runway)
        if not crane.is_runway and crane.approach:
            hook = float(np.dot(offsets, shares))
            first = max(first, crane.approach[0] - hook)
            last = min(last, track.girder.length - crane.approach[1] - hook)
        moving = ((1.0, on_wheels(shares, Forces(1))),)
        yield MovingLoad(name, track, offsets, (first, last), moving, may_relieve=len(track.girder.segments) > 1)


def _buffer_to_buffer(one: MovingLoad, gap: float) -> MovingLoad:
    """Return two such cranes as one train, with a `gap` in mm between their nearest wheels."""
    offsets = (*one.offsets, *(one.offsets[-1] + gap + offset for offset in one.offsets))
    travel = whole_travel(one.track, offsets, rolls_off=True)
    return MovingLoad(one.case + ", two cranes", one.track, offsets, travel, ((1.0, 2 * one.moving[0][1]),))


def _beside_a_parked_crane(one: MovingLoad, gap: float) -> Iterator[tuple[MovingLoad, float]]:
    """Yield a crane that passes on either side of a second one, with the x in mm at which that stands still.

    This is for more than one span, where two cranes may be worst apart.
    """
    girder = one.track.girder
    length = one.offsets[-1]
    if len(girder.segments) == 1:
        return
    centres = [
        left + share * (right - left) for left, right in pairwise(girder.held_at) for share in _WORST_FOR_A_SUPPORT
    ]
    first, last = whole_travel(one.track, one.offsets, rolls_off=False)
    for x in [
        *(round(centre - length / 2) for centre in centres),
        *(last if end else first for end in girder.free_ends),
    ]:
        for side, travel in (("left", (one.travel[0], x - gap - length)), ("right", (x + length + gap, one.travel[1]))):
            if travel[0] < travel[1]:
                case = phrase(one.case, f", {side} of a second crane at ", x_is(x, ".0f"))
                yield replace(one, case=case, travel=travel, supplements=True), x


def arrangements_on(track: Track, crane: Crane) -> Iterator[tuple[MovingLoad, float | None]]:
    """Yield each arrangement of the wheels under a unit load, with the x of a parked crane or None.

    Of each way round, the heaviest arrangement comes first.
    """
    for one in _one_crane(track, crane):
        if crane.gap:
            yield _buffer_to_buffer(one, crane.gap), None
            yield replace(one, supplements=True), None
            yield from _beside_a_parked_crane(one, crane.gap)
        else:
            yield one, None


def stands_on_wheels(case: Case) -> bool:
    """Return whether the girder is a bridge's or a gantry's, and has no fixed end to hold it."""
    return case.crane is not None and case.crane.has_end_carriages and not case.girder.clamped_at
