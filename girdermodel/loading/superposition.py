"""The distinct parts that many load positions are made of, so that each part is solved once."""

from collections.abc import Iterable, Sequence

import numpy as np

from girdermodel.arrays import Array
from girdermodel.loading.loads import Part, Pressure
from girdermodel.loading.moving_loads import LoadPosition


def superposition(load_positions: Sequence[LoadPosition]) -> tuple[list[Part], Array]:
    """Return the distinct parts, and the factor on each as an array (load positions, parts)."""
    columns: dict[Part, int] = {}
    entries = [
        (row, columns.setdefault(part, len(columns)), factor)
        for row, load_position in enumerate(load_positions)
        for factor, part in load_position.parts
    ]
    factors = np.zeros((len(load_positions), len(columns)))
    for row, column, factor in entries:
        factors[row, column] += factor
    return list(columns), factors


def patches_in(load_positions: Iterable[LoadPosition]) -> list[Pressure]:
    """Return one patch for each distinct footprint in the load positions."""
    loads = (load for load_position in load_positions for _, part in load_position.parts for load in part)
    return list({load.times(0): load for load in loads if isinstance(load, Pressure)}.values())
