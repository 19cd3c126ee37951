"""Diaphragms and stiffeners, with `auto` worked out."""

import math
from dataclasses import dataclass
from itertools import pairwise

from girdermodel.caching import cached_by_identity
from girdermodel.description.fittings import Diaphragms, Opening, Stiffener
from girdermodel.description.girder import Girder

# EI of an automatic stiffener over D·h of its web. FE models the bar itself, so any give shows in the buckling factor.
STIFFENER_RIGIDITY = 100.0
# Width over thickness, stocky enough for the bar not to buckle before the web.
STIFFENER_SLENDERNESS = 11.0
_MOST_OF_THE_ROOM = 0.4  # so that facing bars stay apart, and those of an I section inside its flanges
_POISSON = 0.3


@dataclass(frozen=True)
class Diaphragm:
    """A transverse plate. An end plate has the `width` between its bolt rows; the others fill the section.

    A short one reaches only `depth` below the top flange.
    """

    x: float
    thickness: float
    width: float | None = None
    opening: Opening | None = None
    depth: float | None = None

    def faces(self, length: float) -> tuple[float, float]:
        """The x of its two faces; at an end it lies inside the girder."""
        near = min(max(self.x - self.thickness / 2, 0.0), length - self.thickness)
        return near, near + self.thickness


def equal_bays(length: float, largest_spacing: float) -> int:
    return math.ceil(length / largest_spacing - 1e-9)


def _evenly_spaced(girder: Girder, spacing: float) -> list[float]:
    counts = [equal_bays(end - start, spacing) for start, end in girder.segments]
    places = [
        a + (b - a) * n / count for (a, b), count in zip(girder.segments, counts, strict=True) for n in range(count)
    ]
    return [*places, girder.segments[-1][1]]


def _over_a_pad(girder: Girder, x: float, thickness: float | None) -> Diaphragm:
    """Unless it is given its own `thickness`, it is no stronger than the other diaphragms."""
    others, web = girder.diaphragms, max(girder.section.webs)
    if thickness or not isinstance(others, Diaphragms):
        return Diaphragm(x, thickness or web)
    return Diaphragm(x, min(web, others.thickness), opening=others.opening)


@cached_by_identity
def diaphragms_of(girder: Girder) -> list[Diaphragm]:
    """The full transverse plates in ascending x. Those of a real support replace any at it, or beyond it on its pad."""
    given, section, plates = girder.diaphragms, girder.section, []
    if given == "auto":
        plates = [Diaphragm(x, max(section.webs)) for x in _evenly_spaced(girder, 2 * section.web_height)]
    elif given is not None:
        places = sorted(given.at) if given.at is not None else _evenly_spaced(girder, given.spacing or 0)
        plates = [Diaphragm(x, given.thickness, opening=given.opening) for x in places]
    if girder.bearing:
        own = [_over_a_pad(girder, x, girder.bearing.diaphragm) for x in girder.held_at]
    elif girder.end_plate:
        own = [Diaphragm(x, girder.end_plate.thickness, girder.end_plate.bolt_gauge) for x in girder.held_at]
    else:
        return plates
    first, last = girder.segments[0][0], girder.segments[-1][1]
    kept = [plate for plate in plates if first <= plate.x <= last and plate.x not in girder.held_at]
    return sorted(kept + own, key=lambda plate: plate.x)


def bare_ends(girder: Girder) -> set[float]:
    """The x of each free end that has no diaphragm."""
    return set(girder.free_ends) - {plate.x for plate in diaphragms_of(girder)}


def transverse_plates(girder: Girder) -> list[Diaphragm]:
    """The full diaphragms and the short ones, in ascending x."""
    full, given = diaphragms_of(girder), girder.diaphragms
    if not (isinstance(given, Diaphragms) and given.short):
        return full
    count, thickness = given.short.per_bay + 1, given.short.thickness or given.thickness
    places = [a.x + (b.x - a.x) * n / count for a, b in pairwise(full) for n in range(1, count)]
    return sorted(full + [Diaphragm(x, thickness, depth=given.short.depth) for x in places], key=lambda plate: plate.x)


@cached_by_identity
def bays_of(girder: Girder) -> list[tuple[float, float]]:
    """The stretches between full diaphragms, supports and ends."""
    return list(pairwise(sorted({0.0, girder.length, *girder.held_at, *(plate.x for plate in diaphragms_of(girder))})))


def bay_at(girder: Girder, x: float) -> tuple[float, float]:
    bays = bays_of(girder)
    return next((bay for bay in bays if x < bay[1]), bays[-1])


def stiffeners_of(girder: Girder) -> tuple[Stiffener, ...]:
    """The longitudinal stiffeners; `auto` is one bar in whole mm, at a quarter of the web height."""
    if girder.stiffeners != "auto":
        return girder.stiffeners
    section = girder.section
    web = max(section.webs)
    inertia = STIFFENER_RIGIDITY * section.web_height * web**3 / (12 * (1 - _POISSON**2))
    room = _MOST_OF_THE_ROOM * (section.narrower_flange if section.is_open else section.gap)
    # About the face of the web, a bar has I = t b³/3.
    width = max(2, math.ceil(min((3 * inertia * STIFFENER_SLENDERNESS) ** 0.25, room)))
    thickness = math.ceil(min(max(3 * inertia / width**3, width / STIFFENER_SLENDERNESS), width / 2))
    return (Stiffener(below_top=section.top_flange + section.web_height / 4, width=width, thickness=thickness),)
