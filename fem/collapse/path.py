"""The path of equilibrium by arc length, until it shows the collapse load or that it cannot be followed."""

import math
from enum import StrEnum
from typing import NamedTuple

import numpy as np

from boxgirder.arrays import Array
from boxgirder.progress import Progress, silent
from fem.collapse.equilibrium import Equilibrium, Point
from fem.collapse.walls import YieldingWalls

MOST_PLASTIC_STRAIN = 0.05  # EN 1993-1-5, C.8
_PEAK_WITHIN, _PAST_THE_PEAK = 0.002, 0.01  # of the factor
_STRAIN_IN_A_STEP = 0.01
_PLATEAU = 0.05  # of the first slope; a path that branches where it is flatter has little left to gain
_LEAST_COSINE = 0.8  # between a step and the tangent that it set out on
_WANTED_ITERATIONS, _MOST_GROWTH, _CUT = 6, 2.0, 0.4
_SHORTEST, _MOST_STEPS = 1e-4, 200  # of the first step's length


class Ending(StrEnum):
    """Only the first two give a collapse load. After a bifurcation another path exists, which was not followed."""

    PEAK = "peak"
    STRAIN = "plastic strain"
    BIFURCATION = "bifurcation"
    STALLED = "no convergence"


class Path(NamedTuple):
    """`reached` is the point that carries most, within the limit on strain."""

    points: list[Point]
    reached: Point
    ending: Ending

    @property
    def collapse_factor(self) -> float | None:
        return self.reached.factor if self.ending in (Ending.PEAK, Ending.STRAIN) else None


class _Heading(NamedTuple):
    """The unit `direction` of the displacements, and the `slope` of the factor along it."""

    direction: Array
    slope: float


def _translations(by_node: Array) -> Array:
    """The path's length is measured in these alone. It keeps a zero for each rotation."""
    return np.asarray(by_node.reshape(-1, 6) * (np.arange(6) < 3)).ravel()


def _between(start: Point, end: Point) -> Array:
    return _translations(end.pose.sums - start.pose.sums)


def _heading(point: Point, came_along: Array | None) -> _Heading:
    moving = _translations(point.rates)
    slope = math.copysign(1 / float(np.linalg.norm(moving)), 1 if came_along is None else moving @ came_along)
    return _Heading(slope * moving, slope)


class _Follower:
    def __init__(self, walls: YieldingWalls, most_strain: float) -> None:
        self.walls, self.most_strain = walls, most_strain

    def strain(self, point: Point) -> float:
        return float(self.walls.plastic_strains(point.history.walls).max())

    def is_too_long(self, start: Point, heading: _Heading, length: float, end: Point) -> bool:
        """Whether the step may have left its path, or passed over an event without placing it."""
        moved, strain = _between(start, end), self.strain(end)
        if length < _LEAST_COSINE * np.linalg.norm(moved) or strain > self.strain(start) + 2 * _STRAIN_IN_A_STEP:
            return True
        is_falling = _heading(end, moved).slope < 0
        is_an_event = is_falling or not end.is_stable or strain > self.most_strain
        # No concave path rises above its tangent.
        may_be_missed = start.factor + heading.slope * length
        may_be_missed -= max(start.factor, end.factor) if is_falling else start.factor
        return is_an_event and start.is_stable and may_be_missed > _PEAK_WITHIN * start.factor

    def growth(self, start: Point, end: Point) -> float:
        by_strain = _STRAIN_IN_A_STEP / max(self.strain(end) - self.strain(start), 1e-12)
        return min(_WANTED_ITERATIONS / len(end.residuals), by_strain, _MOST_GROWTH)


def follow(
    equilibrium: Equilibrium, first: float, most_strain: float = MOST_PLASTIC_STRAIN, progress: Progress = silent
) -> Path:
    """From no load, with a `first` step of that factor.

    A peak counts once the load has fallen 1 % below it, so a path that only dips goes on. A run that stops converging
    has no collapse load, however near a peak it may be.
    """
    follower, points = _Follower(equilibrium.structure.walls, most_strain), [equilibrium.unloaded()]
    reached, heading = points[0], _heading(points[0], None)
    length = first / heading.slope
    flat, shortest = _PLATEAU * heading.slope, _SHORTEST * length
    while length > shortest and len(points) <= _MOST_STEPS:
        start = points[-1]
        end = equilibrium.step(start, length * heading.slope, heading.direction)
        if end is None or follower.is_too_long(start, heading, length, end):
            length *= _CUT
            continue
        points.append(end)
        progress(f"step {len(points) - 1}, factor {end.factor:.4g}")
        heading, length = _heading(end, _between(start, end)), length * follower.growth(start, end)
        if follower.strain(end) > most_strain:
            return Path(points, reached, Ending.STRAIN if reached is start and heading.slope > 0 else Ending.PEAK)
        if end.factor > reached.factor:
            if not end.is_stable and heading.slope > 0:
                is_flat = _heading(start, _between(start, end)).slope < flat
                return Path(points, reached, Ending.PEAK if is_flat else Ending.BIFURCATION)
            reached = end
        if end.factor < (1 - _PAST_THE_PEAK) * reached.factor:
            return Path(points, reached, Ending.PEAK)
    return Path(points, reached, Ending.STALLED)
