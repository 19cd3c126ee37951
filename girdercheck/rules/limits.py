"""The criteria that every rule set searches a girder for: yield, the usual deflections, and the case's limits."""

import math
from collections.abc import Iterator
from typing import NamedTuple

from girdercheck.case.case import Case
from girdercheck.rules.loads.combining import trains_of
from girdermodel.demands.effects import Effect
from girdermodel.description.deflection_limits import ShareOfSpan
from girdermodel.geometry.fittings import transverse_plates
from girdermodel.geometry.rails import web_under_rail
from girdermodel.loading.load_cases import Loading
from girdermodel.verification.criteria import Criterion, deflecting_lengths

CRANE_DEFLECTION, OTHER_DEFLECTION = 600.0, 250.0  # divisors of the span


class StressLimit(NamedTuple):
    """A limit as a `share` of the yield strength, with its `source` in words."""

    share: float
    source: str


class StressLimits(NamedTuple):
    """What a rule set allows in a plate's mid-plane, and on its faces, where the plate's own bending adds.

    A rule set with plastic resistances may have no `mid_plane` limit. On the bottom flange, `on_a_face` is raised by
    the `bottom_flange` factor, for the reason that it gives.
    """

    mid_plane: StressLimit | None
    on_a_face: StressLimit
    bottom_flange: tuple[float, str] = (1.0, "")


def _has_underslung_wheels(case: Case) -> bool:
    if case.crane:
        return case.crane.is_underslung
    return any(train.surface == "bottom_flange" for train in trains_of(case))


def stress_criteria(case: Case, limits: StressLimits) -> Iterator[Criterion]:
    """Yield a criterion for each stress in the plates, the rail and the diaphragms under it."""
    girder, (share, source), (raised, reason) = case.girder, limits.on_a_face, limits.bottom_flange

    def on_a_face(effect: Effect) -> Criterion:
        return Criterion(effect, share, source + reason, of_yield=True, on_bottom_flange=raised)

    if rail := girder.rail:
        limit = share * (rail.yield_strength or 1.0)
        yield Criterion(Effect.RAIL_STRESS, limit, source, of_yield=rail.yield_strength is None)
        if web_under_rail(girder) is None and transverse_plates(girder):
            yield Criterion(Effect.DIAPHRAGM_BEARING, share, source, of_yield=True)
    if girder.section.is_open and _has_underslung_wheels(case):
        yield on_a_face(Effect.FLANGE_BENDING)
    if direct := limits.mid_plane:
        yield Criterion(Effect.STRESS, *direct, of_yield=True, eased=True)
        yield Criterion(
            Effect.SHEAR, direct.share / math.sqrt(3), f"{direct.source} over √3", of_yield=True, eased=True
        )
        yield Criterion(Effect.TRANSVERSE_STRESS, *direct, of_yield=True, eased=True)
        yield Criterion(Effect.COMBINED_STRESS, *direct, of_yield=True, eased=True)
    yield on_a_face(Effect.LOCAL_STRESS)
    yield on_a_face(Effect.VON_MISES)


def usual_deflections(case: Case, sways: bool) -> Iterator[Criterion]:
    """Yield the customary deflection limits: L/600 under wheels, and L/250 otherwise. A lateral one only if it `sways`.

    L/600 is EN 1993-6's for runways. For cranes and other girders the standards leave the limit to the designer.
    Under static loads a cantilever or an overhang counts at twice its length, as it commonly does in building codes.
    """
    girder, has_wheels = case.girder, bool(case.crane or trains_of(case))
    limit = ShareOfSpan(girder.span, CRANE_DEFLECTION if has_wheels else OTHER_DEFLECTION)
    overhangs = case.limits.overhang_deflection
    if not has_wheels and girder.support == "cantilever":
        limit = ShareOfSpan(girder.span, OTHER_DEFLECTION / 2)
    elif not has_wheels and any(is_overhang for _, _, is_overhang in deflecting_lengths(girder)):
        overhangs = overhangs or ShareOfSpan(girder.span, OTHER_DEFLECTION / 2)
    source = f"{limit.written}, {'EN 1993-6, 7.3' if case.crane and case.crane.is_runway else 'assumed'}"
    yield Criterion(Effect.DEFLECTION_VERTICAL, limit, source, loading="service", on_overhangs=overhangs)
    if sways:
        yield Criterion(Effect.DEFLECTION_HORIZONTAL, limit, source, loading="lateral")


def written_criteria(case: Case, for_stresses: Loading) -> list[Criterion]:
    """List the stresses and deflections under `limits`. The stresses hold under the loads `for_stresses`."""
    keys: dict[str, tuple[Effect, Loading]] = {
        "stress": (Effect.STRESS, for_stresses),
        "local_stress": (Effect.LOCAL_STRESS, for_stresses),
        "deflection": (Effect.DEFLECTION_VERTICAL, "service"),
        "sideways_deflection": (Effect.DEFLECTION_HORIZONTAL, "lateral"),
        "local_deflection": (Effect.LOCAL_DEFLECTION, "service"),
    }
    overhangs = {"deflection": case.limits.overhang_deflection}
    return [
        Criterion(effect, limit, f"limits.{key}", loading=loading, on_overhangs=overhangs.get(key), is_written=True)
        for key, (effect, loading) in keys.items()
        if (limit := getattr(case.limits, key))
    ]
