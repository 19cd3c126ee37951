"""One arrangement of loads."""

from collections.abc import Iterable, Sequence
from dataclasses import dataclass, field
from functools import cached_property
from typing import TYPE_CHECKING, Literal

import numpy as np

from girdermodel.arrays import Array
from girdermodel.loading.loads import Load, Part, Pressure

if TYPE_CHECKING:
    from girdermodel.loading.moving_loads import Passage

# Which loads a criterion is checked under: with partial factors, for strength; without them, for the stresses and
# buckling factor under `limits`; for vertical deflections; and for sideways ones.
Loading = Literal["design", "written", "service", "lateral"]


@dataclass(frozen=True)
class Situation:
    """A load case. With moving wheels, `trolley` is the x of the left one, and `passage` can move them on.

    Its loads are factors on `parts`, which situations share, so that each part is solved once.
    """

    case: str
    parts: tuple[tuple[float, Part], ...]
    trolley: float | None = None
    passage: "Passage | None" = field(default=None, compare=False, repr=False)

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
        return self.passage.allowance if self.passage else 1.0

    @property
    def patches(self) -> list[Pressure]:
        return [load for load in self.loads if isinstance(load, Pressure)]

    def moved_by(self, distances: Iterable[float]) -> list["Situation"]:
        """Within the wheels' travel; none if there are no wheels."""
        if self.passage is None or self.trolley is None:
            return []
        return self.passage.situations(self.trolley + distance for distance in distances)


def superposition(situations: Sequence[Situation]) -> tuple[list[Part], Array]:
    """The distinct parts, and the factor on each: (situations, parts)."""
    numbers: dict[Part, int] = {}
    entries = [
        (row, numbers.setdefault(part, len(numbers)), factor)
        for row, situation in enumerate(situations)
        for factor, part in situation.parts
    ]
    factors = np.zeros((len(situations), len(numbers)))
    for row, column, factor in entries:
        factors[row, column] += factor
    return list(numbers), factors


def patches_in(situations: Iterable[Situation]) -> list[Pressure]:
    """Each footprint once."""
    patches = (load for situation in situations for _, part in situation.parts for load in part)
    return list({p.times(0): p for p in patches if isinstance(p, Pressure)}.values())
