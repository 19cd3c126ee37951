"""The sections at which a crane's rules are checked: midspan as in the papers, and wherever the girder differs."""

from collections.abc import Mapping
from functools import lru_cache
from itertools import pairwise

import numpy as np

from analytic.crane.box import Box
from girdercheck.case.case import Case
from girdercheck.rules.papers.actions import Actions
from girdercheck.rules.papers.constants import PaperConstants
from girdermodel.arrays import Values
from girdermodel.description.girder import Girder
from girdermodel.geometry.fittings import bay_at, bays_of
from girdermodel.geometry.plates import kinks, outline

_ON_A_SLOPE = 7  # stations from one kink to the next
_INSIDE = 1e-3  # mm from a diaphragm or kink, to say which side is meant


@lru_cache(maxsize=16)
def _places(girder: Girder, weights_at: tuple[float, ...]) -> tuple[float, ...]:
    """Return the x in mm of each station beside midspan, and of the added weights.

    Of stations with the same section and bay length, only the one nearest to midspan counts, on each side of it.
    """
    middle = girder.length / 2
    left, right = girder.main_span
    places = [min(max(middle, start + _INSIDE), end - _INSIDE) for start, end in bays_of(girder)]
    for before, after in pairwise(kinks(girder)):
        if outline(girder, before) != outline(girder, after):
            places += [
                before - _INSIDE,
                *np.linspace(before + _INSIDE, after - _INSIDE, _ON_A_SLOPE).tolist(),
                after + _INSIDE,
            ]

    def kind_of(x: float) -> tuple[float, ...]:
        start, end = bay_at(girder, x)
        return *np.round(outline(girder, x), 1), round(end - start, 1)

    inside = sorted((x for x in places if left < x < right), key=lambda x: -abs(x - middle))
    nearest = {(*kind_of(x), x > middle): x for x in inside if kind_of(x) != kind_of(middle)}
    return *sorted(nearest.values()), *weights_at


def actions_along(case: Case, constants: PaperConstants, values: Mapping[str, Values] | None = None) -> list[Actions]:
    """Return the actions at every station. The first is that of the papers, at midspan.

    `values` are an optimiser's candidates for the sizes.
    """
    assert case.crane is not None
    girder = case.girder
    material = case.material
    places = _places(girder, tuple(mass.x for mass in case.masses))
    nominal = Box.of(girder, material, values)
    boxes = [Box.of(girder, material, values, x) for x in (girder.length / 2, *places)]
    heaviest = np.max(np.broadcast_arrays(*(box.area for box in boxes)), axis=0)
    return [
        Actions(box, case.crane, constants, case.masses, x, nominal, heaviest)
        for box, x in zip(boxes, (None, *places), strict=True)
    ]
