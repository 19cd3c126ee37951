"""Where a girder's diaphragms and stiffeners are, and their sizes, with `auto` worked out. Units mm."""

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
    """A transverse plate at `x`.

    An end plate has the `width` between its bolt rows; the others fill the section. A short one reaches only `depth`
    below the top flange.
    """

    x: float
    thickness: float
    width: float | None = None
    opening: Opening | None = None
    depth: float | None = None

    def faces(self, length: float) -> tuple[float, float]:
        """Return the x of its two faces, in a girder of this `length`. At an end it lies inside the girder."""
        near = min(max(self.x - self.thickness / 2, 0.0), length - self.thickness)
        return near, near + self.thickness


def equal_bays(length: float, largest_spacing: float) -> int:
    """Return the least number of equal bays in `length` of which none is longer than `largest_spacing`."""
    return math.ceil(length / largest_spacing - 1e-9)


def _evenly_spaced(girder: Girder, spacing: float) -> list[float]:
    """Return the x that divide each span and overhang into equal bays of at most `spacing`, with both ends."""
    places = []
    for start, end in girder.segments:
        count = equal_bays(end - start, spacing)
        places += [start + (end - start) * bay / count for bay in range(count)]
    return [*places, girder.segments[-1][1]]


def _over_a_pad(girder: Girder, x: float, thickness: float | None) -> Diaphragm:
    """Return the diaphragm over a bearing pad. Without its own `thickness`, it is no stronger than the others."""
    others = girder.diaphragms
    web = max(girder.section.webs)
    if thickness or not isinstance(others, Diaphragms):
        return Diaphragm(x, thickness or web)
    return Diaphragm(x, min(web, others.thickness), opening=others.opening)


@cached_by_identity
def diaphragms_of(girder: Girder) -> list[Diaphragm]:
    """Return the full diaphragms, in ascending x.

    The plate of a bearing pad or an end plate replaces any diaphragm at that support, or beyond it on its pad.
    """
    given = girder.diaphragms
    section = girder.section
    plates = []
    if given == "auto":
        plates = [Diaphragm(x, max(section.webs)) for x in _evenly_spaced(girder, 2 * section.web_height)]
    elif given is not None:
        places = sorted(given.at) if given.at is not None else _evenly_spaced(girder, given.spacing or 0)
        plates = [Diaphragm(x, given.thickness, opening=given.opening) for x in places]
    if girder.bearing:
        at_supports = [_over_a_pad(girder, x, girder.bearing.diaphragm) for x in girder.held_at]
    elif girder.end_plate:
        at_supports = [Diaphragm(x, girder.end_plate.thickness, girder.end_plate.bolt_gauge) for x in girder.held_at]
    else:
        return plates
    first, last = girder.segments[0][0], girder.segments[-1][1]
    kept = [plate for plate in plates if first <= plate.x <= last and plate.x not in girder.held_at]
    return sorted(kept + at_supports, key=lambda plate: plate.x)


def bare_ends(girder: Girder) -> set[float]:
    """Return the x of each free end that has no diaphragm."""
    return set(girder.free_ends) - {plate.x for plate in diaphragms_of(girder)}


def transverse_plates(girder: Girder) -> list[Diaphragm]:
    """Return the full diaphragms and the short ones, in ascending x."""
    full = diaphragms_of(girder)
    given = girder.diaphragms
    if not (isinstance(given, Diaphragms) and given.short):
        return full
    count = given.short.per_bay + 1
    thickness = given.short.thickness or given.thickness
    places = [
        left.x + (right.x - left.x) * index / count for left, right in pairwise(full) for index in range(1, count)
    ]
    return sorted(full + [Diaphragm(x, thickness, depth=given.short.depth) for x in places], key=lambda plate: plate.x)


@cached_by_identity
def bays_of(girder: Girder) -> list[tuple[float, float]]:
    """Return the start and end of each bay: the stretches between full diaphragms, supports and ends."""
    return list(pairwise(sorted({0.0, girder.length, *girder.held_at, *(plate.x for plate in diaphragms_of(girder))})))


def bay_at(girder: Girder, x: float) -> tuple[float, float]:
    """Return the start and end of the bay that holds `x`. On a diaphragm, that is the bay to its right."""
    bays = bays_of(girder)
    return next((bay for bay in bays if x < bay[1]), bays[-1])


def stiffeners_of(girder: Girder) -> tuple[Stiffener, ...]:
    """Return the longitudinal stiffeners. `auto` is one flat in whole mm, a quarter of the web height from the top."""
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
