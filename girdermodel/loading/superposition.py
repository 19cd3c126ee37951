"""The distinct parts that many load positions are made of, so that each part is solved once."""

from collections.abc import Iterable, Sequence

import numpy as np

from girdermodel.arrays import Array
from girdermodel.loading.loads import Part, Pressure
from girdermodel.loading.moving_loads import LoadPosition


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
