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
    """The stretch of x over which the plates taper at one step, and the `thicknesses` after it: top, bottom, webs."""

    start: float
    end: float
    thicknesses: tuple[float, ...]


def _thicknesses(section: Section) -> tuple[float, ...]:
    return section.top_flange, section.bottom_flange, *section.webs


def with_thicknesses(section: Section, thicknesses: Sequence[float]) -> Section:
    """Return the section with these thicknesses in mm: of the top flange, the bottom flange and both webs."""
    top, bottom, *webs = thicknesses
    return section.model_copy(update={"top_flange": top, "bottom_flange": bottom, "webs": tuple(webs)})


@cached_by_identity
def ramps(girder: Girder) -> list[Ramp]:
    """Return the ramp of each step. It lies on the thicker side of the joint, judged by the plate that changes most."""
    before = _thicknesses(girder.section)
    by_step = []
    for step in girder.steps:
        given = step.top_flange, step.bottom_flange, *(step.webs or (None, None))
        after = tuple(new or old for new, old in zip(given, before, strict=True))
        change = max(np.subtract(after, before).tolist(), key=abs)
        length = max(_SLOPE * abs(change), _SHORTEST)
        by_step.append(Ramp(step.x, step.x + length, after) if change > 0 else Ramp(step.x - length, step.x, after))
        before = after
    return by_step


def sizes_at(girder: Girder, x: float) -> Section:
    """Return `girder.section` with the plate thicknesses at `x`."""
    if not girder.steps:
        return girder.section
    sizes = np.array(_thicknesses(girder.section))
    for ramp in ramps(girder):
        sizes += np.clip((x - ramp.start) / (ramp.end - ramp.start), 0, 1) * (ramp.thicknesses - sizes)
    return with_thicknesses(girder.section, sizes.tolist())


def thinnest_sizes(girder: Girder) -> Section:
    """Return `girder.section` with each plate as thin as it is anywhere."""
    every = [_thicknesses(girder.section), *(ramp.thicknesses for ramp in ramps(girder))]
    return with_thicknesses(girder.section, np.min(every, axis=0).tolist())
