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
_BUCKLE_LENGTH = 2.5  # section heights of web that one wheel position speaks for
Wheels = tuple[Forces, ...]


def whole_travel(track: Track, offsets: tuple[float, ...], rolls_off: bool) -> tuple[float, float]:
    """Half a wheel's length stays clear of the girder's end, where its edge would make a singular point."""
    girder, inset = track.girder, track.contact
    first, last = max(girder.segments[0][0], inset), min(girder.segments[-1][1], girder.length - inset)
    return (first - offsets[-1], last) if rolls_off else (first, last - offsets[-1])


def panel_centres(girder: Girder) -> Iterator[float]:
    """Of each bay; a long one counts as several."""
    for start, end in bays_of(girder):
        count = math.ceil((end - start) / (_BUCKLE_LENGTH * girder.section.height))
        yield from start + (end - start) * (np.arange(count) + 0.5) / count


@dataclass(frozen=True)
class LoadPosition:
    """A load case. With moving wheels, `trolley` is the x of the left one, and `moving_load` can move them on.

    Its loads are factors on `parts`, which load positions share, so that each part is solved once.
    """

    case: str
    parts: tuple[tuple[float, Part], ...]
    trolley: float | None = None
    moving_load: "MovingLoad | None" = field(default=None, compare=False, repr=False)

    @cached_property
    def loads(self) -> tuple[Load, ...]:
        """Parts that act on one footprint are joined."""
        joined: dict[tuple[int, Load], Load] = {}
        for factor, part in self.parts:
            for n, load in enumerate(part):
                footprint = n, load.times(0)
                joined[footprint] = joined.get(footprint, footprint[1]).plus(load.times(factor))
        return tuple(joined.values())

    @property
    def allowance(self) -> float:
        return self.moving_load.allowance if self.moving_load else 1.0

    @property
    def patches(self) -> list[Pressure]:
        return [load for load in self.loads if isinstance(load, Pressure)]

    def moved_by(self, distances: Iterable[float]) -> list["LoadPosition"]:
        """Within the wheels' travel; none if there are no wheels."""
        if self.moving_load is None or self.trolley is None:
            return []
        return self.moving_load.load_positions(self.trolley + distance for distance in distances)


@dataclass(frozen=True, eq=False)
class MovingLoad:
    """A position is the x of the left wheel, and lies within `travel`. `offsets` are those of all wheels from it.

    The loads are factors on `fixed` parts and on sets of forces on the `moving` wheels. Moving loads of one `arrangement`
    differ only in their `combination` and the signs of lesser forces. One that `supplements` another needs only a few
    buckling analyses. Wheels that `may_relieve` the fixed loads are worst as far away as they get. Mid-plane stresses
    may reach `allowance` times their ordinary limit. `side` is the sign in y of what acts either way, if anything does.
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
        """Of those on the girder."""
        first, last = whole_travel(self.track, (0.0,), rolls_off=False)
        length = self.track.girder.length
        return tuple(
            footprint
            for offset, forces in zip(self.offsets, wheels, strict=True)
            if 0 <= x + offset <= length
            for footprint in self.track.footprints(round(min(max(x + offset, first), last), 3), forces)
        )

    def at(self, x: float) -> LoadPosition:
        on_wheels = ((factor, self.wheels_at(x, wheels)) for factor, wheels in self.moving)
        parts = tuple((factor, part) for factor, part in (*self.fixed, *on_wheels) if factor and any(map(_acts, part)))
        return LoadPosition(self.case, parts, x, self)

    def within_travel(self, positions: Iterable[float]) -> list[float]:
        return sorted({round(min(max(float(x), self.travel[0]), self.travel[1]), 3) for x in positions})

    def load_positions(self, positions: Iterable[float]) -> list[LoadPosition]:
        """Without those in which nothing stands on the girder."""
        return [each for each in map(self.at, self.within_travel(positions)) if each.parts]

    @property
    def weights(self) -> list[float]:
        """The size of each wheel's leading forces."""
        return list(np.linalg.norm(self.moving[0][1], axis=1).tolist())

    def with_a_wheel_at(self, places: Iterable[float]) -> list[float]:
        return [x - offset for x in places for offset in self.offsets]

    @property
    def fixed_loads_at(self) -> list[float]:
        """The x of each patch that stays, and is short enough for even steps to miss."""
        girder = self.track.girder
        longest = max(girder.section.height, 2 * girder.span / _LEAST_STEPS)
        patches = (load for _, part in self.fixed for load in part if isinstance(load, Pressure))
        return [patch.x for patch in patches if patch.along < longest]

    def for_largest_moment(self) -> list[float]:
        """Each wheel as far to one side of a span's middle as the resultant is to the other; and at each free end."""
        girder, resultant = self.track.girder, float(np.average(self.offsets, weights=self.weights))
        middles = [(a + b) / 2 for a, b in pairwise(girder.held_at)]
        found = [middle - (offset + resultant) / 2 for middle in middles for offset in self.offsets]
        first, last = whole_travel(self.track, self.offsets, rolls_off=False)
        return found + [last if end else first for end in girder.free_ends]

    def for_buckling(self) -> list[float]:
        girder = self.track.girder
        if self.supplements:
            return self.for_largest_moment()
        at_the_ends = self.with_a_wheel_at(end + (-1 if end else 1) * self.track.contact for end in girder.free_ends)
        places = [*panel_centres(girder), *self.fixed_loads_at]
        return [*self.with_a_wheel_at(places), *at_the_ends, *(self.travel if self.may_relieve else ())]

    def for_estimates(self) -> list[float]:
        """For the largest moment, deflection and shear of each span."""
        girder = self.track.girder
        centred = [(a + b - self.offsets[-1]) / 2 for a, b in pairwise(girder.held_at)]
        inward = girder.section.height / 2
        sheared = [x for at in girder.held_at for x in (at + inward, at - inward - self.offsets[-1])]
        return [*self.for_largest_moment(), *centred, *sheared]

    def for_stresses(self) -> list[float]:
        """Each wheel in every panel, on every diaphragm and fixed load, and by every kink and support; then between."""
        girder, length = self.track.girder, self.track.contact
        inner = [x for x in girder.held_at if not girder.is_one_simple_span]
        beside = [x + side * length for x in (*kinks(girder), *inner) for side in (-1, 0, 1)]
        places = [*panel_centres(girder), *(x for bay in bays_of(girder) for x in bay), *beside, *self.fixed_loads_at]
        plates = transverse_plates(girder)
        places += [x for a, b in pairwise(plates) if a.depth or b.depth for x in (a.x, (a.x + b.x) / 2)]
        if self.supplements:
            places = beside
        chosen = [*self.with_a_wheel_at(places), *self.for_largest_moment(), sum(self.travel) / 2, *self.travel]
        step = min(self.travel[1] - self.travel[0], girder.span) / _LEAST_STEPS
        filled = self.within_travel(chosen)
        for a, b in pairwise(filled.copy()):
            filled += np.linspace(a, b, math.ceil((b - a) / step - 1e-6) + 1).tolist()
        return self.within_travel(filled)

    def reference_position(self) -> float:
        """With the heaviest wheel, or of several the first, where deflections are reported, but not on a diaphragm."""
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
    return not isinstance(load, Pressure) or bool(load.down or load.lateral or load.axial)
