"""A girder's life as work cycles, and the strengths that their stress ranges are measured against."""

from collections.abc import Callable, Iterable, Sequence
from dataclasses import dataclass
from typing import NamedTuple

import numpy as np

from girdermodel.arrays import Array
from girdermodel.description.duty import Duty
from girdermodel.loading.loads import Part
from girdermodel.loading.moving_loads import LoadPosition, MovingLoad
from girdermodel.loading.superposition import superposition

# A function that chooses the positions of a moving load: the x at which its left wheel stands in turn.
Positions = Callable[[MovingLoad], Sequence[float]]


class WorkCycle(NamedTuple):
    """A sequence of load positions that occurs `repeats` times. Its last position is followed by its first."""

    repeats: float
    load_positions: list[LoadPosition]


# One way that the whole life may go.
Life = list[WorkCycle]


class Histories(NamedTuple):
    """The load histories of a girder, as factors on `parts` of the loads.

    `lives` holds, for each life and each of its work cycles, the number of repeats and the factors (steps, parts).
    """

    parts: list[Part]
    lives: list[list[tuple[float, Array]]]


class FatigueStrengths(NamedTuple):
    """The detail categories in MPa for stresses that are read locally, as at a hot spot.

    A category falls by (25 mm/t)^`size_exponent` in a thicker plate, and is divided by `fatigue_factor`.
    """

    hot_spot: float
    hot_spot_load_carrying: float
    fillet: float
    single_fillet: float
    shear_weld: float
    rolled: float
    cut_edge: float
    size_exponent: float
    fatigue_factor: float


@dataclass(frozen=True)
class FatigueLoading:
    """What formulas and finite elements are both asked about fatigue.

    `lives` gives each way that the whole life may go, with the wheels at the positions that the analysis chooses.
    """

    duty: Duty
    strengths: FatigueStrengths
    lives: Callable[[Positions], Iterable[Life]]

    @property
    def with_knee(self) -> bool:
        """Whether the S-N curve has its knee and cut-off.

        They count only with a spectrum that the case lists, as a class does not show its small ranges.
        """
        return bool(self.duty.levels)

    def histories(self, positions: Positions) -> Histories:
        """Express every work cycle of every life as factors on parts of the loads, which are then solved once."""
        lives = list(self.lives(positions))
        cycles = [cycle for life in lives for cycle in life]
        parts, factors = superposition([position for cycle in cycles for position in cycle.load_positions])
        rows = iter(np.split(factors, np.cumsum([len(cycle.load_positions) for cycle in cycles])))
        return Histories(parts, [[(cycle.repeats, next(rows)) for cycle in life] for life in lives])
