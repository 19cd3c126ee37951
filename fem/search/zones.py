"""Where the search's meshes are fine: everywhere that may be worst for the scan, then only where something is."""

import math
from collections.abc import Iterator, Sequence
from typing import NamedTuple

import numpy as np

from fem.search.singular import SingularPoints
from girdermodel.arrays import Array
from girdermodel.comparison.comparison import FineZone
from girdermodel.demands.effects import DEFLECTIONS, Effect
from girdermodel.description.girder import Girder
from girdermodel.geometry.plates import kinks, outline, section_at
from girdermodel.loading.loads import Pressure, bends_the_flange, flange_under, loaded_level, on_the_flange
from girdermodel.loading.moving_loads import LoadPosition
from girdermodel.verification.envelopes import Envelope
from girdermodel.verification.verification import Verification

_ANY = math.inf
_SCAN_SIZE = 1.5  # element size at singular points in the scan, in clearances
_MOST_SCAN_RINGS = 120  # along a trolley's travel
_NEAR = 1.5  # clearances within which a singular point shapes the stress
# A place is refined too if it is within this share of the worst, and that is near enough to its limit to matter.
_CONTENDS_FROM, _MATTERS_FROM = 0.85, 0.7
_MOST_CANDIDATES = 3
_EQUAL_PEAKS = 1e-7  # mirror images differ by the rounding of the solve alone
_LONGEST_PATCH = 4.0  # section heights
_SHORT_WHEEL, _UNDER_A_WHEEL = 5.0, 1.5  # flange thicknesses
_WHEEL_CONTENDS_FROM = 0.5


class Suspect(NamedTuple):
    """A place where an effect is, or may turn out to be, worst."""

    effect: Effect
    point: Array
    load_position: LoadPosition

    def near(self, girder: Girder, points: Array) -> Array:
        """Which points the finer meshes search for this peak. A deflection is smooth, so for it they search all."""
        if self.effect in DEFLECTIONS:
            return np.ones(len(points), dtype=bool)
        top, bottom, _ = outline(girder, self.point[0])
        return np.asarray(np.linalg.norm(points - self.point, axis=1) <= (top - bottom) / 3)


def _around_point(point: Array, size: float) -> FineZone:
    x, y, z = point.tolist()
    return FineZone((x, x), (y, y), (z, z), (size, size, size))


def around_patch(girder: Girder, patch: Pressure) -> FineZone:
    strip, thickness = on_the_flange(girder, patch), flange_under(girder, patch)
    level = (loaded_level(girder, strip.surface, patch.x),) * 2
    along = max(min(patch.along / 4, girder.section.height / 8), thickness)
    if bends_the_flange(girder, patch):
        across = max(min(strip.across / 4, girder.section.width / 8), thickness)
        return FineZone(patch.x_range, strip.y_range, level, (along, across, 2 * along))
    return FineZone(patch.x_range, (strip.y, strip.y), level, (along, along, along * 2 / 3))


def _near(girder: Girder, patch: Pressure, places: Sequence[float]) -> list[FineZone]:
    """A line load is even over most of its length, so it needs fine elements only about some places."""
    zone, height = around_patch(girder, patch), girder.section.height
    if patch.along <= _LONGEST_PATCH * height:
        return [zone]
    ends = (np.clip((x - height / 4, x + height / 4), *patch.x_range).tolist() for x in places)
    return [zone._replace(x=(start, end)) for start, end in ends]


def scan_length(girder: Girder, wheel: Pressure) -> float:
    """Of the scan's elements along a wheel's travel."""
    return max(wheel.along, girder.length / _MOST_SCAN_RINGS)


def scan_zones(verification: Verification, singular: SingularPoints) -> tuple[FineZone, ...]:
    girder = verification.girder
    zones = [_around_point(point, _SCAN_SIZE * radius) for point, radius in zip(*singular, strict=True)]
    for wheel in verification.sample_wheels:
        size, zone = scan_length(girder, wheel), around_patch(girder, wheel)
        across = min(size / 2, 2 * zone.size[1]) if bends_the_flange(girder, wheel) else size / 2
        zones.append(zone._replace(x=(0.0, girder.length), size=(size, across, size / 4)))
    return (*zones, *(zone for patch in verification.fixed_patches for zone in _near(girder, patch, patch.x_range)))


def suspects_under_wheels(verification: Verification, effect: Effect, envelope: Envelope) -> list[Suspect]:
    """The scan's elements are too long to show all of a short wheel's stress, so its worst is refined in any case."""
    girder, (x, y, z), found = verification.girder, envelope.gauges.points.T, {}
    short = [wheel for wheel in verification.sample_wheels if wheel.along < _SHORT_WHEEL * flange_under(girder, wheel)]
    for wheel in (on_the_flange(girder, wheel) for wheel in short):
        levels = np.interp(x, kinks(girder), [loaded_level(girder, wheel.surface, at) for at in kinks(girder)])
        reach = _UNDER_A_WHEEL * flange_under(girder, wheel)
        under = (np.abs(y - wheel.y) < wheel.across / 2 + reach) & (np.abs(z - levels) < reach)
        used = envelope.utilisation * under
        if used.max() > _WHEEL_CONTENDS_FROM * envelope.utilisation.max():
            found[used.max()] = _suspect(effect, envelope, int(used.argmax()))
    return [found[max(found)]] if found else []


def _suspect(effect: Effect, envelope: Envelope, n: int) -> Suspect:
    return Suspect(effect, envelope.gauges.points[n], envelope.cause(n))


def _worst_gauge(used: Array, points: Array, earlier: Sequence[Suspect]) -> int:
    """Of equal peaks the one nearest to an `earlier` suspect, whose fine zone it may share; or else the first."""
    equal = np.flatnonzero(used >= (1 - _EQUAL_PEAKS) * used.max())
    distances = [np.linalg.norm(points[equal] - suspect.point, axis=1).round(3) for suspect in earlier]
    return int(equal[np.min(distances, axis=0).argmin() if earlier else 0])


def suspects_of(effect: Effect, envelope: Envelope, reach: float, earlier: Sequence[Suspect]) -> list[Suspect]:
    """The worst place, then the worst on other plates or more than `reach` away, as long as they contend."""
    used, gauges = envelope.utilisation.copy(), envelope.gauges
    worst, found = used.max(), list[Suspect]()
    while not found or (len(found) < _MOST_CANDIDATES and used.max() > max(_CONTENDS_FROM * worst, _MATTERS_FROM)):
        n = _worst_gauge(used, gauges.points, [*earlier, *found])
        found.append(_suspect(effect, envelope, n))
        used[(gauges.plates == gauges.plates[n]) & (np.abs(gauges.points[:, 0] - gauges.points[n, 0]) < reach)] = 0
    return found


def _zones_for(girder: Girder, singular: SingularPoints, suspect: Suspect) -> Iterator[FineZone]:
    x, section = float(suspect.point[0]), section_at(girder, suspect.point[0])
    height = section.top - section.bottom
    if suspect.effect in DEFLECTIONS and suspect.effect is not Effect.LOCAL_DEFLECTION:
        yield FineZone((x, x), (0, 0), (0, 0), (height, _ANY, _ANY), on_lines=False)
        return
    distances = np.linalg.norm(singular.points - suspect.point, axis=1) / singular.radii
    if distances.min() < _NEAR:
        yield _around_point(singular.points[distances.argmin()], singular.radii[distances.argmin()])
    for patch in suspect.load_position.patches:
        levels = loaded_level(girder, on_the_flange(girder, patch).surface, x), loaded_level(girder, patch.surface, x)
        below = suspect.point[2] - np.clip(suspect.point[2], *levels)
        reach = (
            max(patch.along, _SHORT_WHEEL * flange_under(girder, patch))
            if suspect.load_position.moving_load
            else patch.along
        )
        if math.hypot(max(abs(x - patch.x) - patch.along / 2, 0), below) < min(reach, height / 2):
            yield from _near(girder, patch, [x])
    yield _around_point(suspect.point, min(section.width, height) / 3)._replace(on_lines=False)


def zoom_zones(
    verification: Verification, singular: SingularPoints, suspects: Sequence[Suspect]
) -> tuple[FineZone, ...]:
    zones = dict.fromkeys(zone for suspect in suspects for zone in _zones_for(verification.girder, singular, suspect))
    return tuple(sorted(zones, key=lambda zone: zone.size))
