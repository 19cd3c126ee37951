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

_PEAK_WITHIN = 0.002  # of the factor: how closely a peak is placed
_PAST_THE_PEAK = 0.01  # of the factor: the fall that shows a peak
_STRAIN_IN_A_STEP = 0.01
_PLATEAU = 0.05  # of the first slope; a path that branches where it is flatter has little left to gain
_LINEAR_SHARE = 0.05  # of the linear translations, in the path's length
_LEAST_COSINE = 0.8  # between a step and the tangent that it set out on
_WANTED_ITERATIONS = 6  # in a step
_MOST_GROWTH, _CUT = 2.0, 0.4  # of a step's length, after it succeeds and after it fails
TOWARDS_A_PEAK = 0.65  # of the way that is left to an expected peak, in one step
_NEARLY = 0.93  # of that peak, from which steps are no longer held back
_SHORTEST = 1e-4  # of the first step's length
_MOST_STEPS = 200


class LoadPath(NamedTuple):
    """The `points` of equilibrium along a path, and why it ended.

    `reached` is the point that carries most, within the limit on strain.
    """

    points: list[Point]
    reached: Point
    ending: Ending

    @property
    def collapse_factor(self) -> float | None:
        """The load factor at collapse, or None if the path ended without showing one."""
        return self.reached.factor if self.ending.is_collapse else None


class _Heading(NamedTuple):
    """The unit `direction` of the path, and the `slope` of the factor along it."""

    direction: Array
    slope: float


class _Follower:
    """Measures the steps along a path, and judges their length.

    It measures mostly by the translations beyond the linear ones. By the whole translations, a long girder's deflection
    would hide a local buckle, whose peak would be a sharp corner.
    """

    def __init__(self, structure: Structure, most_strain: float, unloaded: Point) -> None:
        self.structure = structure
        self.most_strain = most_strain
        self._moves = np.arange(len(unloaded.rates)) % 6 < 3
        self._linear = unloaded.rates * self._moves
        self._weight = _LINEAR_SHARE * float(np.linalg.norm(self._linear))

    def _measured(self, unknowns: Array, factor: float) -> Array:
        """Return a change of the unknowns and the factor as a vector in the space in which the path is measured."""
        return np.append(unknowns * self._moves - factor * self._linear, self._weight * factor)

    def between(self, start: Point, end: Point) -> Array:
        """Return the step from one point to another, as it is measured."""
        return self._measured((end.pose.sums - start.pose.sums).ravel(), end.factor - start.factor)

    def heading(self, point: Point, came_along: Array | None = None) -> _Heading:
        """Return the path's tangent at a point, in the sense that goes on from the step that it `came_along`."""
        moving = self._measured(point.rates, 1.0)
        slope = math.copysign(1 / float(np.linalg.norm(moving)), 1 if came_along is None else moving @ came_along)
        return _Heading(slope * moving, slope)

    def normal(self, heading: _Heading) -> Normal:
        """Return the normal of the plane across a heading, in which a step returns to the path."""
        along = heading.direction[:-1]
        return Normal(along, float(self._weight * heading.direction[-1] - along @ self._linear))

    def is_flat(self, point: Point) -> bool:
        """Return whether the load-deflection curve has all but levelled out at a point."""
        return bool(_PLATEAU * np.linalg.norm(point.rates * self._moves) > np.linalg.norm(self._linear))

    def strain(self, point: Point) -> float:
        """Return the largest plastic strain over a gauge length at a point."""
        return self.structure.gauged_strain(point.history)

    def _turns_sharply(self, start: Point, heading: _Heading, end: Point) -> bool:
        set_out = heading.slope * start.rates * self._moves
        moved = (end.pose.sums - start.pose.sums).ravel() * self._moves
        return bool(set_out @ moved < _LEAST_COSINE * np.linalg.norm(set_out) * np.linalg.norm(moved))

    def is_too_long(self, start: Point, heading: _Heading, length: float, end: Point) -> bool:
        """Return whether a step may have left its path, or passed a peak, a bifurcation or the strain limit too far."""
        moved = self.between(start, end)
        strain = self.strain(end)
        if self._turns_sharply(start, heading, end) or strain > self.strain(start) + 2 * _STRAIN_IN_A_STEP:
            return True
        is_falling = self.heading(end, moved).slope < 0
        is_an_event = is_falling or not end.is_stable or strain > self.most_strain
        # No concave path rises above its tangent.
        may_be_missed = start.factor + heading.slope * length
        may_be_missed -= max(start.factor, end.factor) if is_falling else start.factor
        return is_an_event and start.is_stable and may_be_missed > _PEAK_WITHIN * start.factor

    def growth(self, start: Point, end: Point) -> float:
        """Return the next step's length over this one's, by the iterations and the plastic strain that it took."""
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
    """Follow the path from no load until the girder collapses, or until the path ends otherwise.

    - `first` is the load factor of the first step.
    - `most_strain` is the plastic strain that counts as collapse.
    - `enough` is the factor beyond which the path is of no more interest.
    - `expected` is the peak of a path much like it. It only spares the steps that would overshoot.

    A peak counts once the load has fallen 1 % below it, so a path that only dips goes on. A run that stops converging
    has no collapse load, however near a peak it may be.
    """
    reached = equilibrium.unloaded()
    points = [reached]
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
        heading = follower.heading(end, moved)
        length = float(np.linalg.norm(moved)) * follower.growth(start, end)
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
