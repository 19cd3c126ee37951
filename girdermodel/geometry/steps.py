"""Plate thickness along a girder with steps."""

from collections.abc import Sequence
from typing import NamedTuple

import numpy as np

from girdermodel.caching import cached_by_identity
from girdermodel.description.girder import Girder
from girdermodel.description.section import Section

_SLOPE = 4.0  # a ramp's length over its rise, as butt joints are usually tapered
_SHORTEST = 40.0  # mm


class Ramp(NamedTuple):
    """The length over which one step is made, and the thicknesses after it: top, bottom and both webs."""

    start: float
    end: float
    thicknesses: tuple[float, ...]


def _thicknesses(section: Section) -> tuple[float, ...]:
    return section.top_flange, section.bottom_flange, *section.webs


def with_thicknesses(section: Section, thicknesses: Sequence[float]) -> Section:
    top, bottom, *webs = thicknesses
    return section.model_copy(update={"top_flange": top, "bottom_flange": bottom, "webs": tuple(webs)})


@cached_by_identity
def ramps(girder: Girder) -> list[Ramp]:
    """Each lies on the thicker side of its joint, by the plate that changes most."""
    before, found = _thicknesses(girder.section), []
    for step in girder.steps:
        given = step.top_flange, step.bottom_flange, *(step.webs or (None, None))
        after = tuple(new or old for new, old in zip(given, before, strict=True))
        change = max(np.subtract(after, before).tolist(), key=abs)
        length = max(_SLOPE * abs(change), _SHORTEST)
        found.append(Ramp(step.x, step.x + length, after) if change > 0 else Ramp(step.x - length, step.x, after))
        before = after
    return found


def sizes_at(girder: Girder, x: float) -> Section:
    """`girder.section` with the thicknesses at `x`."""
    if not girder.steps:
        return girder.section
    sizes = np.array(_thicknesses(girder.section))
    for ramp in ramps(girder):
        sizes += np.clip((x - ramp.start) / (ramp.end - ramp.start), 0, 1) * (ramp.thicknesses - sizes)
    return with_thicknesses(girder.section, sizes.tolist())


def thinnest_sizes(girder: Girder) -> Section:
    """`girder.section` with each plate as thin as it is anywhere."""
    every = [_thicknesses(girder.section), *(ramp.thicknesses for ramp in ramps(girder))]
    return with_thicknesses(girder.section, np.min(every, axis=0).tolist())
