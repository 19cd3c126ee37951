"""The path of equilibrium by arc length, until it shows the collapse load or that it cannot be followed."""

import math
from typing import NamedTuple

import numpy as np

from fem.collapse.equilibrium import Equilibrium, Normal, Point
from fem.collapse.structure import Structure
from fem.computing.progress import Progress, silent
from girdermodel.arrays import Array
from girdermodel.demands.collapse_records import Ending
from girdermodel.description.collapse import MOST_PLASTIC_STRAIN

_PEAK_WITHIN, _PAST_THE_PEAK = 0.002, 0.01  # of the factor
_STRAIN_IN_A_STEP = 0.01
_PLATEAU = 0.05  # of the first slope; a path that branches where it is flatter has little left to gain
_LINEAR_SHARE = 0.05  # of the linear translations, in the path's length
_LEAST_COSINE = 0.8  # between a step and the tangent that it set out on
_WANTED_ITERATIONS, _MOST_GROWTH, _CUT = 6, 2.0, 0.4
TOWARDS_A_PEAK, _NEARLY = 0.65, 0.93  # of the rest of the way, until that share of it
_SHORTEST, _MOST_STEPS = 1e-4, 200  # of the first step's length


class LoadPath(NamedTuple):
    """`reached` is the point that carries most, within the limit on strain."""

    points: list[Point]
    reached: Point
    ending: Ending

    @property
    def collapse_factor(self) -> float | None:
        return self.reached.factor if self.ending.is_collapse else None


class _Heading(NamedTuple):
    """The unit `direction` of the path, and the `slope` of the factor along it."""

    direction: Array
    slope: float


class _Follower:
    """It measures the path mostly by the translations beyond the linear ones.

    By the whole translations, a long girder's sag would hide a local buckle, whose peak would be a sharp corner.
    """

    def __init__(self, structure: Structure, most_strain: float, unloaded: Point) -> None:
        self.structure, self.most_strain = structure, most_strain
        self._moves = np.arange(len(unloaded.rates)) % 6 < 3
        self._linear = unloaded.rates * self._moves
        self._weight = _LINEAR_SHARE * float(np.linalg.norm(self._linear))

    def _measured(self, unknowns: Array, factor: float) -> Array:
        return np.append(unknowns * self._moves - factor * self._linear, self._weight * factor)

    def between(self, start: Point, end: Point) -> Array:
        return self._measured((end.pose.sums - start.pose.sums).ravel(), end.factor - start.factor)

    def heading(self, point: Point, came_along: Array | None = None) -> _Heading:
        moving = self._measured(point.rates, 1.0)
        slope = math.copysign(1 / float(np.linalg.norm(moving)), 1 if came_along is None else moving @ came_along)
        return _Heading(slope * moving, slope)

    def normal(self, heading: _Heading) -> Normal:
        along = heading.direction[:-1]
        return Normal(along, float(self._weight * heading.direction[-1] - along @ self._linear))

    def is_flat(self, point: Point) -> bool:
        return bool(_PLATEAU * np.linalg.norm(point.rates * self._moves) > np.linalg.norm(self._linear))

    def strain(self, point: Point) -> float:
        return self.structure.gauged_strain(point.history)

    def _turns_sharply(self, start: Point, heading: _Heading, end: Point) -> bool:
        set_out, moved = (
            heading.slope * start.rates * self._moves,
            (end.pose.sums - start.pose.sums).ravel() * self._moves,
        )
        return bool(set_out @ moved < _LEAST_COSINE * np.linalg.norm(set_out) * np.linalg.norm(moved))

    def is_too_long(self, start: Point, heading: _Heading, length: float, end: Point) -> bool:
        """Whether the step may have left its path, or passed over an event without placing it."""
        moved, strain = self.between(start, end), self.strain(end)
        if self._turns_sharply(start, heading, end) or strain > self.strain(start) + 2 * _STRAIN_IN_A_STEP:
            return True
        is_falling = self.heading(end, moved).slope < 0
        is_an_event = is_falling or not end.is_stable or strain > self.most_strain
        # No concave path rises above its tangent.
        may_be_missed = start.factor + heading.slope * length
        may_be_missed -= max(start.factor, end.factor) if is_falling else start.factor
        return is_an_event and start.is_stable and may_be_missed > _PEAK_WITHIN * start.factor

    def growth(self, start: Point, end: Point) -> float:
        by_strain = _STRAIN_IN_A_STEP / max(self.strain(end) - self.strain(start), 1e-12)
        return min(_WANTED_ITERATIONS / len(end.residuals), by_strain, _MOST_GROWTH)


def follow(
    equilibrium: Equilibrium,
    first: float,
    most_strain: float = MOST_PLASTIC_STRAIN,
    progress: Progress = silent,
    enough: float = math.inf,
    expected: float = math.inf,
) -> LoadPath:
    """From no load, with a `first` step of that factor. Once it carries `enough`, it is of no more interest.
    The peak that is `expected`, from a path much like it, only spares the steps that would overshoot.

    A peak counts once the load has fallen 1 % below it, so a path that only dips goes on. A run that stops converging
    has no collapse load, however near a peak it may be.
    """
    points = [reached := equilibrium.unloaded()]
    follower = _Follower(equilibrium.structure, most_strain, reached)
    heading = follower.heading(reached)
    length = first / heading.slope
    shortest = _SHORTEST * length
    while length > shortest and len(points) <= _MOST_STEPS:
        start = points[-1]
        if heading.slope > 0 and start.factor < _NEARLY * expected:
            length = min(length, TOWARDS_A_PEAK * (expected - start.factor) / heading.slope)
        end = equilibrium.step(start, length * heading.slope, follower.normal(heading))
        if end is None or follower.is_too_long(start, heading, length, end):
            length *= _CUT
            continue
        points.append(end)
        progress(f"step {len(points) - 1}, factor {end.factor:.4g}")
        moved = follower.between(start, end)
        heading, length = follower.heading(end, moved), float(np.linalg.norm(moved)) * follower.growth(start, end)
        if follower.strain(end) > most_strain:
            return LoadPath(points, reached, Ending.STRAIN if reached is start and heading.slope > 0 else Ending.PEAK)
        if end.factor > reached.factor:
            if not end.is_stable and heading.slope > 0:
                return LoadPath(points, reached, Ending.PEAK if follower.is_flat(start) else Ending.BIFURCATION)
            reached = end
        if reached.factor > enough:
            return LoadPath(points, reached, Ending.RULED_OUT)
        if end.factor < (1 - _PAST_THE_PEAK) * reached.factor:
            return LoadPath(points, reached, Ending.PEAK)
    return LoadPath(points, reached, Ending.STALLED)
