"""One arrangement of loads."""

from collections.abc import Iterable, Sequence
from dataclasses import dataclass, field
from functools import cached_property
from typing import TYPE_CHECKING, Literal

import numpy as np

from girdermodel.arrays import Array
from girdermodel.loading.loads import Load, Part, Pressure

if TYPE_CHECKING:
    pass

# Which loads a criterion is checked under: with partial factors, for strength; without them, for the stresses and
# buckling factor under `limits`; for vertical deflections; and for sideways ones.
Loading = Literal["design", "written", "service", "lateral"]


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


def superposition(load_positions: Sequence[LoadPosition]) -> tuple[list[Part], Array]:
    """The distinct parts, and the factor on each: (load positions, parts)."""
    numbers: dict[Part, int] = {}
    entries = [
        (row, numbers.setdefault(part, len(numbers)), factor)
        for row, load_position in enumerate(load_positions)
        for factor, part in load_position.parts
    ]
    factors = np.zeros((len(load_positions), len(numbers)))
    for row, column, factor in entries:
        factors[row, column] += factor
    return list(numbers), factors


def patches_in(load_positions: Iterable[LoadPosition]) -> list[Pressure]:
    """Each footprint once."""
    patches = (load for load_position in load_positions for _, part in load_position.parts for load in part)
    return list({p.times(0): p for p in patches if isinstance(p, Pressure)}.values())
