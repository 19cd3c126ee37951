"""Wheels that cross a girder, and where they may be worst. No symmetry is assumed."""

import math
from collections.abc import Iterable, Iterator
from dataclasses import dataclass, field
from functools import cached_property
from itertools import pairwise

import numpy as np

from girdermodel.description.girder import Girder
from girdermodel.geometry.fittings import bays_of, transverse_plates
from girdermodel.geometry.plates import kinks
from girdermodel.loading.loads import Load, Part, Pressure
from girdermodel.loading.placing import Forces, Track

_LEAST_STEPS = 24  # over a span, which misses the peak of a smooth envelope by under 0.2 %
_BUCKLE_LENGTH = 2.5  # in section heights: the length of web whose buckling one wheel position covers
# The forces on each wheel, from the left.
Wheels = tuple[Forces, ...]


def whole_travel(track: Track, offsets: tuple[float, ...], rolls_off: bool) -> tuple[float, float]:
    """Return the least and the largest x of the left wheel, in mm, for wheels at `offsets` from it.

    Wheels that may roll off go on until only one is left on the girder; otherwise all stay on it. Half a contact length
    stays clear of the girder's end, where a wheel's edge would make a singular point.
    """
    girder = track.girder
    first = max(girder.segments[0][0], track.contact)
    last = min(girder.segments[-1][1], girder.length - track.contact)
    return (first - offsets[-1], last) if rolls_off else (first, last - offsets[-1])


def panel_centres(girder: Girder) -> Iterator[float]:
    """Yield the x of the centre of each bay. A long bay counts as several panels."""
    for start, end in bays_of(girder):
        count = math.ceil((end - start) / (_BUCKLE_LENGTH * girder.section.height))
        yield from start + (end - start) * (np.arange(count) + 0.5) / count


@dataclass(frozen=True)
class LoadPosition:
    """All the loads of the load case named `case` at one instant, with any wheels at one place.

    The loads are factors on `parts`, which load positions share, so that each part is solved once. With moving wheels,
    `trolley` is the x of the left one, and `moving_load` can move them on.
    """

    case: str
    parts: tuple[tuple[float, Part], ...]
    trolley: float | None = None
    moving_load: "MovingLoad | None" = field(default=None, compare=False, repr=False)

    @cached_property
    def loads(self) -> tuple[Load, ...]:
        """The loads with their factors applied. Those that act on one footprint are added up."""
        joined: dict[tuple[int, Load], Load] = {}
        for factor, part in self.parts:
            for index, load in enumerate(part):
                footprint = load.times(0)
                key = index, footprint
                joined[key] = joined.get(key, footprint).plus(load.times(factor))
        return tuple(joined.values())

    @property
    def allowance(self) -> float:
        """The factor by which mid-plane stresses may exceed their ordinary limit, as in a rare load combination."""
        return self.moving_load.allowance if self.moving_load else 1.0

    @property
    def patches(self) -> list[Pressure]:
        """The patch loads, with their factors applied."""
        return [load for load in self.loads if isinstance(load, Pressure)]

    def moved_by(self, distances: Iterable[float]) -> list["LoadPosition"]:
        """Return the load positions with the wheels moved by each distance, within their travel; none if fixed."""
        if self.moving_load is None or self.trolley is None:
            return []
        return self.moving_load.load_positions(self.trolley + distance for distance in distances)


@dataclass(frozen=True, eq=False)
class MovingLoad:
    """Wheels that move along the girder together, and the loads that stay in place meanwhile.

    A position is the x of the left wheel, in mm. The `for_...` methods choose the positions to search.

    Attributes:
        case: The name of its load case.
        track: The line that the wheels run on.
        offsets: The distance of each wheel from the left one, in mm.
        travel: The least and the largest position.
        moving: Factors, each with a set of forces on the wheels. The first set leads.
        fixed: Factors, each with a part that stays in place.
        arrangement: Names the moving loads that differ only in `combination` and in the signs of lesser forces.
        supplements: It adds to another moving load, and so needs only a few buckling analyses.
        may_relieve: The wheels may relieve the fixed loads, and are then worst as far away as they get.
        combination: The name of the rule set's load combination.
        allowance: The factor by which mid-plane stresses may exceed their ordinary limit.
        side: The sign in y of the forces that can act either way; 0 if there are none.
    """

    case: str
    track: Track
    offsets: tuple[float, ...]
    travel: tuple[float, float]
    moving: tuple[tuple[float, Wheels], ...]
    fixed: tuple[tuple[float, Part], ...] = ()
    arrangement: str = ""
    supplements: bool = False
    may_relieve: bool = False
    combination: str = ""
    allowance: float = 1.0
    side: int = 0

    def wheels_at(self, x: float, wheels: Wheels) -> tuple[Pressure, ...]:
        """Return the footprints of the wheels that are on the girder, with the left wheel at `x`."""
        first, last = whole_travel(self.track, (0.0,), rolls_off=False)
        length = self.track.girder.length
        return tuple(
            footprint
            for offset, forces in zip(self.offsets, wheels, strict=True)
            if 0 <= x + offset <= length
            for footprint in self.track.footprints(round(min(max(x + offset, first), last), 3), forces)
        )

    def at(self, x: float) -> LoadPosition:
        """Return the load position with the left wheel at `x`."""
        on_wheels = ((factor, self.wheels_at(x, wheels)) for factor, wheels in self.moving)
        parts = tuple((factor, part) for factor, part in (*self.fixed, *on_wheels) if factor and any(map(_acts, part)))
        return LoadPosition(self.case, parts, x, self)

    def within_travel(self, positions: Iterable[float]) -> list[float]:
        """Return the positions clipped to the travel, rounded to 0.001 mm, ascending and each once."""
        return sorted({round(min(max(float(x), self.travel[0]), self.travel[1]), 3) for x in positions})

    def load_positions(self, positions: Iterable[float]) -> list[LoadPosition]:
        """Return the load position at each of `positions`, but for those in which no load acts."""
        return [position for position in map(self.at, self.within_travel(positions)) if position.parts]

    @property
    def weights(self) -> list[float]:
        """The magnitude of the leading force on each wheel, in N."""
        return list(np.linalg.norm(self.moving[0][1], axis=1).tolist())

    def with_a_wheel_at(self, places: Iterable[float]) -> list[float]:
        """Return the positions that put each wheel in turn at each x of `places`."""
        return [x - offset for x in places for offset in self.offsets]

    @property
    def fixed_loads_at(self) -> list[float]:
        """The x of each fixed patch that is short enough for evenly spaced positions to miss it."""
        girder = self.track.girder
        longest = max(girder.section.height, 2 * girder.span / _LEAST_STEPS)
        patches = (load for _, part in self.fixed for load in part if isinstance(load, Pressure))
        return [patch.x for patch in patches if patch.along < longest]

    def for_largest_moment(self) -> list[float]:
        """Return the positions for the largest bending moment.

        Each wheel in turn stands as far to one side of a span's middle as the resultant does to the other. The wheels
        also stand at each free end.
        """
        girder = self.track.girder
        resultant = float(np.average(self.offsets, weights=self.weights))
        middles = [(left + right) / 2 for left, right in pairwise(girder.held_at)]
        in_spans = [middle - (offset + resultant) / 2 for middle in middles for offset in self.offsets]
        first, last = whole_travel(self.track, self.offsets, rolls_off=False)
        return in_spans + [last if end else first for end in girder.free_ends]

    def for_buckling(self) -> list[float]:
        """Return the positions for buckling: each wheel in every panel, on every fixed load and at each free end."""
        girder = self.track.girder
        if self.supplements:
            return self.for_largest_moment()
        at_the_ends = self.with_a_wheel_at(end + (-1 if end else 1) * self.track.contact for end in girder.free_ends)
        places = [*panel_centres(girder), *self.fixed_loads_at]
        return [*self.with_a_wheel_at(places), *at_the_ends, *(self.travel if self.may_relieve else ())]

    def for_estimates(self) -> list[float]:
        """Return a few positions for an estimate: those of the largest moment, deflection and shear of each span."""
        girder = self.track.girder
        centred = [(left + right - self.offsets[-1]) / 2 for left, right in pairwise(girder.held_at)]
        inward = girder.section.height / 2
        sheared = [x for at in girder.held_at for x in (at + inward, at - inward - self.offsets[-1])]
        return [*self.for_largest_moment(), *centred, *sheared]

    def for_stresses(self) -> list[float]:
        """Return the positions for stresses.

        Each wheel stands in every panel, on every diaphragm and fixed load, and on and beside every kink and inner
        support. Even steps then fill the distances between those.
        """
        girder = self.track.girder
        supports = [] if girder.is_one_simple_span else girder.held_at
        beside = [x + side * self.track.contact for x in (*kinks(girder), *supports) for side in (-1, 0, 1)]
        places = [*panel_centres(girder), *(x for bay in bays_of(girder) for x in bay), *beside, *self.fixed_loads_at]
        plates = transverse_plates(girder)
        for left, right in pairwise(plates):
            if left.depth or right.depth:  # a short diaphragm
                places += [left.x, (left.x + right.x) / 2]
        if self.supplements:
            places = beside
        chosen = [*self.with_a_wheel_at(places), *self.for_largest_moment(), sum(self.travel) / 2, *self.travel]
        step = min(self.travel[1] - self.travel[0], girder.span) / _LEAST_STEPS
        filled = self.within_travel(chosen)
        for start, end in pairwise(filled.copy()):
            filled += np.linspace(start, end, math.ceil((end - start) / step - 1e-6) + 1).tolist()
        return self.within_travel(filled)

    def reference_position(self) -> float:
        """Return the position at which formulas and FE are compared.

        The heaviest wheel, or the first of several, stands where deflections are reported, but clear of a diaphragm. On
        a cantilever that is the outermost wheel.
        """
        girder = self.track.girder
        wheel = min(girder.reference_x, girder.length - self.track.contact)
        plates = [plate.x for plate in transverse_plates(girder)]
        if girder.support == "simple" and any(abs(x - wheel) < girder.section.height / 2 for x in plates):
            nearest = min(plates, key=lambda x: abs(x - wheel))
            before = max((x for x in (0.0, *plates) if x < nearest), default=0.0)
            wheel = nearest - min((nearest - before) / 2, girder.section.height)
        heaviest = self.offsets[-1] if girder.support == "cantilever" else self.offsets[int(np.argmax(self.weights))]
        return self.within_travel([wheel - heaviest])[0]


def _acts(load: object) -> bool:
    """Whether a load is anything but a patch without force."""
    return not isinstance(load, Pressure) or bool(load.down or load.lateral or load.axial)
