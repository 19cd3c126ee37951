"""Where the search's meshes are fine.

The first mesh, the scan, is fairly fine wherever a stress may be worst. The places that it finds are the suspects, and
the later meshes zoom in on those alone. Lengths are in mm.
"""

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
_SHAPED_WITHIN = 1.5  # clearances within which a singular point shapes the stress
# A place is refined too if it is within this share of the worst, and that is near enough to its limit to matter.
_NEAR_THE_WORST, _MATTERS_FROM = 0.85, 0.7
_MOST_SUSPECTS = 3  # places for each effect
_EQUAL_PEAKS = 1e-7  # mirror images differ by the rounding of the solve alone
_LONGEST_PATCH = 4.0  # section heights
_SHORT_WHEEL, _UNDER_A_WHEEL = 5.0, 1.5  # flange thicknesses
_WHEEL_NEAR_THE_WORST = 0.5  # of the worst utilisation


class Suspect(NamedTuple):
    """A place where an effect is, or may turn out to be, worst."""

    effect: Effect
    point: Array
    load_position: LoadPosition

    def near(self, girder: Girder, points: Array) -> Array:
        """Return which points the finer meshes search for this peak. For a deflection, which is smooth, all."""
        if self.effect in DEFLECTIONS:
            return np.ones(len(points), dtype=bool)
        top, bottom, _ = outline(girder, self.point[0])
        return np.asarray(np.linalg.norm(points - self.point, axis=1) <= (top - bottom) / 3)


def _around_point(point: Array, size: float) -> FineZone:
    x, y, z = point.tolist()
    return FineZone((x, x), (y, y), (z, z), (size, size, size))


def around_patch(girder: Girder, patch: Pressure) -> FineZone:
    """Return the fine zone under a patch load: over its footprint if it bends the flange, else along its web."""
    strip = on_the_flange(girder, patch)
    thickness = flange_under(girder, patch)
    level = (loaded_level(girder, strip.surface, patch.x),) * 2
    along = max(min(patch.along / 4, girder.section.height / 8), thickness)
    if bends_the_flange(girder, patch):
        across = max(min(strip.across / 4, girder.section.width / 8), thickness)
        return FineZone(patch.x_range, strip.y_range, level, (along, across, 2 * along))
    return FineZone(patch.x_range, (strip.y, strip.y), level, (along, along, along * 2 / 3))


def _under_patch(girder: Girder, patch: Pressure, places: Sequence[float]) -> list[FineZone]:
    """Return the fine zones under a patch. A long one is even for the most part, and gets them only at `places`."""
    zone = around_patch(girder, patch)
    height = girder.section.height
    if patch.along <= _LONGEST_PATCH * height:
        return [zone]
    ends = (np.clip((x - height / 4, x + height / 4), *patch.x_range).tolist() for x in places)
    return [zone._replace(x=(start, end)) for start, end in ends]


def scan_length(girder: Girder, wheel: Pressure) -> float:
    """Return the length in mm of the scan's elements along a wheel's travel."""
    return max(wheel.along, girder.length / _MOST_SCAN_RINGS)


def scan_zones(verification: Verification, singular: SingularPoints) -> tuple[FineZone, ...]:
    """Return the scan's fine zones: at every singular point, along every wheel's travel, and under every patch."""
    girder = verification.girder
    zones = [_around_point(point, _SCAN_SIZE * radius) for point, radius in zip(*singular, strict=True)]
    for wheel in verification.sample_wheels:
        size = scan_length(girder, wheel)
        zone = around_patch(girder, wheel)
        across = min(size / 2, 2 * zone.size[1]) if bends_the_flange(girder, wheel) else size / 2
        zones.append(zone._replace(x=(0.0, girder.length), size=(size, across, size / 4)))
    return (
        *zones,
        *(zone for patch in verification.fixed_patches for zone in _under_patch(girder, patch, patch.x_range)),
    )


def suspects_under_wheels(verification: Verification, effect: Effect, envelope: Envelope) -> list[Suspect]:
    """Return the worst place under any short wheel, unless it lies far below the worst of all.

    The scan's elements are too long to show all of a short wheel's stress, so that place is refined in any case.
    """
    girder = verification.girder
    x, y, z = envelope.gauges.points.T
    by_utilisation = {}
    short_wheels = [
        wheel for wheel in verification.sample_wheels if wheel.along < _SHORT_WHEEL * flange_under(girder, wheel)
    ]
    for wheel in (on_the_flange(girder, wheel) for wheel in short_wheels):
        levels = np.interp(x, kinks(girder), [loaded_level(girder, wheel.surface, at) for at in kinks(girder)])
        reach = _UNDER_A_WHEEL * flange_under(girder, wheel)
        under = (np.abs(y - wheel.y) < wheel.across / 2 + reach) & (np.abs(z - levels) < reach)
        utilisation = envelope.utilisation * under
        if utilisation.max() > _WHEEL_NEAR_THE_WORST * envelope.utilisation.max():
            by_utilisation[utilisation.max()] = _suspect(effect, envelope, int(utilisation.argmax()))
    return [by_utilisation[max(by_utilisation)]] if by_utilisation else []


def _suspect(effect: Effect, envelope: Envelope, gauge: int) -> Suspect:
    return Suspect(effect, envelope.gauges.points[gauge], envelope.cause(gauge))


def _worst_gauge(used: Array, points: Array, earlier: Sequence[Suspect]) -> int:
    """Return the most utilised gauge. Of equal ones it is that nearest an `earlier` suspect, to share its zone."""
    equal = np.flatnonzero(used >= (1 - _EQUAL_PEAKS) * used.max())
    distances = [np.linalg.norm(points[equal] - suspect.point, axis=1).round(3) for suspect in earlier]
    return int(equal[np.min(distances, axis=0).argmin() if earlier else 0])


def suspects_of(effect: Effect, envelope: Envelope, reach: float, earlier: Sequence[Suspect]) -> list[Suspect]:
    """Return the worst place of an effect, and the next worst as long as they are near both it and their limit.

    Each lies on another plate than those before it, or at least `reach` mm away along the girder.
    """
    gauges = envelope.gauges
    utilisation = envelope.utilisation.copy()
    worth_refining = max(_NEAR_THE_WORST * utilisation.max(), _MATTERS_FROM)
    suspects: list[Suspect] = []
    while not suspects or (len(suspects) < _MOST_SUSPECTS and utilisation.max() > worth_refining):
        worst = _worst_gauge(utilisation, gauges.points, [*earlier, *suspects])
        suspects.append(_suspect(effect, envelope, worst))
        is_within_reach = np.abs(gauges.points[:, 0] - gauges.points[worst, 0]) < reach
        utilisation[(gauges.plates == gauges.plates[worst]) & is_within_reach] = 0
    return suspects


def _zones_for(girder: Girder, singular: SingularPoints, suspect: Suspect) -> Iterator[FineZone]:
    """Yield the fine zones of one suspect: around itself, and at the singular point and the loads that shape it."""
    x = float(suspect.point[0])
    section = section_at(girder, suspect.point[0])
    height = section.top - section.bottom
    if suspect.effect in DEFLECTIONS and suspect.effect is not Effect.LOCAL_DEFLECTION:
        yield FineZone((x, x), (0, 0), (0, 0), (height, _ANY, _ANY), on_lines=False)
        return
    distances = np.linalg.norm(singular.points - suspect.point, axis=1) / singular.radii
    if distances.min() < _SHAPED_WITHIN:
        yield _around_point(singular.points[distances.argmin()], singular.radii[distances.argmin()])
    for patch in suspect.load_position.patches:
        levels = loaded_level(girder, on_the_flange(girder, patch).surface, x), loaded_level(girder, patch.surface, x)
        below = suspect.point[2] - np.clip(suspect.point[2], *levels)
        reach = patch.along
        if suspect.load_position.moving_load:
            reach = max(reach, _SHORT_WHEEL * flange_under(girder, patch))
        if math.hypot(max(abs(x - patch.x) - patch.along / 2, 0), below) < min(reach, height / 2):
            yield from _under_patch(girder, patch, [x])
    yield _around_point(suspect.point, min(section.width, height) / 3)._replace(on_lines=False)


def zoom_zones(
    verification: Verification, singular: SingularPoints, suspects: Sequence[Suspect]
) -> tuple[FineZone, ...]:
    """Return the fine zones of all suspects without repeats, the finest first."""
    zones = dict.fromkeys(zone for suspect in suspects for zone in _zones_for(verification.girder, singular, suspect))
    return tuple(sorted(zones, key=lambda zone: zone.size))
