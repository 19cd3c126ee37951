"""What a case is checked for, and against which limits."""

import math
from collections.abc import Iterator
from dataclasses import dataclass

import numpy as np

from girdercheck.case.case import Case
from girdercheck.case.crane_kinds import GeneralCrane
from girdercheck.compare.planning import has_a_steady_crane, has_underslung_wheels, trains_of
from girdercheck.rules.eurocode_3.constants import Eurocode3
from girdercheck.rules.fem_1001.constants import Fem1001
from girdercheck.rules.loads.combining import entries_of
from girdermodel.arrays import Array
from girdermodel.demands.effects import DEFLECTIONS, Effect
from girdermodel.description.crane import Runway
from girdermodel.description.deflection_limits import ShareOfSpan
from girdermodel.description.girder import Girder
from girdermodel.description.material import Material
from girdermodel.geometry.fittings import transverse_plates
from girdermodel.geometry.rails import web_under_rail
from girdermodel.loading.load_positions import Loading
from girdermodel.loading.loads import Pressure
from girdermodel.loading.placing import loads_of
from girdermodel.verification.envelopes import Envelope, Gauges
from girdermodel.working.terms import given

# On loads that already hold the rule set's dynamic and duty factors; it mirrors ν1 of Savković et al.
BUCKLING_FACTOR = 1.5
CRANE_DEFLECTION, OTHER_DEFLECTION = 600.0, 250.0  # divisors of the span
SPAN_DEFLECTIONS = (Effect.DEFLECTION_VERTICAL, Effect.DEFLECTION_HORIZONTAL)


@dataclass(frozen=True)
class Criterion:
    """With `of_yield`, `limit` is a share of each plate's yield strength. A buckling factor must reach its limit.

    A `ShareOfSpan` holds for each span and overhang by its own length. A limit that is `eased` grows with a
    load position's allowance. One that `is_written` comes from `limits`. `exceptional` is the allowance of the rarest
    load combinations, and the buckling factor that those need. `on_bottom_flange` multiplies a share of yield there.
    """

    effect: Effect
    limit: float
    source: str
    of_yield: bool = False
    loading: Loading = "design"
    on_overhangs: float | None = None
    eased: bool = False
    is_written: bool = False
    exceptional: tuple[float, float] | None = None
    on_bottom_flange: float = 1.0

    def least_factor(self, allowance: float) -> float:
        """The buckling factor that a load position with this allowance needs."""
        return self.exceptional[1] if self.exceptional and allowance >= self.exceptional[0] else self.limit

    def envelope(self, girder: Girder, material: Material, gauges: Gauges) -> Envelope:
        """An empty one."""
        return Envelope(gauges, self.limits_at(girder, material, gauges), self.eased)

    def limits_at(self, girder: Girder, material: Material, gauges: Gauges) -> Array:
        if self.of_yield:
            raised = np.where(np.char.startswith(gauges.plates.astype(str), "bottom_flange"), self.on_bottom_flange, 1)
            return np.asarray(self.limit * raised * material.strength(gauges.thickness))
        x, limits = gauges.points[:, 0], np.full(len(gauges.points), float(self.limit))
        for start, end, is_overhang in deflecting_lengths(girder) if self.effect in SPAN_DEFLECTIONS else ():
            limit = self.on_overhangs if is_overhang and self.on_overhangs else self.limit
            if isinstance(limit, ShareOfSpan):
                limit = (end - start) / limit.divisor
            limits[(start < x) & (x < end) | np.isin(x, list({start, end} - set(girder.held_at)))] = limit
        return limits


def deflecting_lengths(girder: Girder) -> list[tuple[float, float, bool]]:
    """Start and end of each span and overhang, and which it is. A stub shorter than the section is high is neither."""
    found = [(a, b, bool(girder.supports_at and {a, b} & set(girder.free_ends))) for a, b in girder.segments]
    return [(a, b, is_overhang) for a, b, is_overhang in found if not is_overhang or b - a >= girder.section.height]


def _design_over_service(case: Case) -> float:
    """The least partial factor on a hoist's wheels under `eurocode-3`; 1 for any other girder.

    EN 1993-6 holds an I section's flange to its plastic resistance under design loads (6.7), and the stress on its
    faces to yield under service and test loads only (7.5). A long load on that flange has no such resistance.
    """
    rules, section = case.standard, case.girder.section
    if not isinstance(rules, Eurocode3) or section.is_closed:
        return 1.0
    least = min(rules.gamma_g, rules.gamma_crane, rules.gamma_q)
    if isinstance(case.crane, GeneralCrane):
        return min(least, rules.gamma_test) if case.crane.is_underslung else 1.0
    entries = [entry for each in entries_of(case).values() for entry in each]
    hanging = (load for entry in entries for load in loads_of(case.girder, entry) if isinstance(load, Pressure))
    lengths = [load.along for load in hanging if load.flange == "bottom"]
    lengths += [train.length or 0 for train in trains_of(case) if train.surface == "bottom_flange"]
    return least if lengths and max(lengths) < section.height else 1.0


def _on_a_face(case: Case, effect: Effect, share: float, source: str) -> Criterion:
    if (factor := _design_over_service(case)) > 1:
        source += f"; on the bottom flange {factor:g} times that, for service loads (EN 1993-6, 7.5)"
    return Criterion(effect, share, source, of_yield=True, on_bottom_flange=factor)


def _wheel_criteria(case: Case, share: float, source: str) -> Iterator[Criterion]:
    if rail := case.girder.rail:
        limit = share * (rail.yield_strength or 1.0)
        yield Criterion(Effect.RAIL_STRESS, limit, source, of_yield=rail.yield_strength is None)
        if web_under_rail(case.girder) is None and transverse_plates(case.girder):
            yield Criterion(Effect.DIAPHRAGM_BEARING, share, source, of_yield=True)
    if case.girder.section.is_open and has_underslung_wheels(case):
        yield _on_a_face(case, Effect.FLANGE_BENDING, share, source)


def _stress_criteria(case: Case) -> list[Criterion]:
    """A crane's mid-planes are held to the rule set's design stress, and its faces to fy/γm."""
    mid_plane, face = (1.0, "fy"), (1.0, "fy")
    if rules := case.standard:
        unit = given("f_y", 1.0)
        mid_plane = float(rules.mid_plane_limit(unit, case.material)), f"the limit after {rules.title}"
        face = float(rules.face_limit(unit)), f"the limit on a plate's face after {rules.title}"
    elif crane := case.paper_crane:
        face = 1 / crane.resistance_factor, "fy/γm"
        mid_plane = face[0] / crane.stress_factor, "the rule set's design stress"
    return [
        *_wheel_criteria(case, *face),
        Criterion(Effect.STRESS, *mid_plane, of_yield=True, eased=True),
        Criterion(Effect.SHEAR, mid_plane[0] / math.sqrt(3), f"{mid_plane[1]} over √3", of_yield=True, eased=True),
        Criterion(Effect.TRANSVERSE_STRESS, *mid_plane, of_yield=True, eased=True),
        Criterion(Effect.COMBINED_STRESS, *mid_plane, of_yield=True, eased=True),
        _on_a_face(case, Effect.LOCAL_STRESS, *face),
        _on_a_face(case, Effect.VON_MISES, *face),
    ]


def _crane_deflections(case: Case) -> list[Criterion]:
    crane, span, source = case.paper_crane, case.girder.span, "the rule set's limit"
    if crane is None:
        return []
    found = [Criterion(Effect.DEFLECTION_VERTICAL, crane.deflection_limit * span, source, loading="service")]
    if crane.lateral_limit:
        limit = crane.lateral_limit * span
        found.append(Criterion(Effect.DEFLECTION_HORIZONTAL, limit, source, loading="lateral"))
    return found


def _standard_deflections(case: Case) -> list[Criterion]:
    """L/600 is EN 1993-6's for runways. For cranes and other girders the standards leave the limit to the designer.

    Under static loads a cantilever or an overhang counts at twice its length, as it commonly does in building codes.
    """
    if case.standard is None:
        return []
    girder, has_wheels = case.girder, bool(case.crane or trains_of(case))
    limit = ShareOfSpan(girder.span, CRANE_DEFLECTION if has_wheels else OTHER_DEFLECTION)
    overhangs = case.limits.overhang_deflection
    if not has_wheels and girder.support == "cantilever":
        limit = ShareOfSpan(girder.span, OTHER_DEFLECTION / 2)
    elif not has_wheels and any(is_overhang for _, _, is_overhang in deflecting_lengths(girder)):
        overhangs = overhangs or ShareOfSpan(girder.span, OTHER_DEFLECTION / 2)
    source = f"{limit.written}, {'EN 1993-6, 7.3' if isinstance(case.crane, Runway) else 'assumed'}"
    found = [Criterion(Effect.DEFLECTION_VERTICAL, limit, source, loading="service", on_overhangs=overhangs)]
    if not has_a_steady_crane(case):
        found.append(Criterion(Effect.DEFLECTION_HORIZONTAL, limit, source, loading="lateral"))
    return found


def _buckling(case: Case) -> Iterator[Criterion]:
    """A standard asks its own factor of the design loads. A paper has none, so a written one replaces the default."""
    written, source = case.limits.buckling_factor, "limits.buckling_factor"
    if rules := case.standard:
        limit, exceptional = rules.least_buckling_factor, None
        if isinstance(rules, Fem1001) and rules.safety[2] < min(rules.safety[:2]):
            exceptional = rules.safety[0] / rules.safety[2], min(limit, rules.buckling_safety[2])
        yield Criterion(
            Effect.BUCKLING,
            limit,
            f"the margin under {rules.title}" if limit > 1 else "the load itself",
            exceptional=exceptional,
        )
        if written:
            yield Criterion(Effect.WRITTEN_BUCKLING, max(written, 1.0), source, loading="written", is_written=True)
    elif written is None and case.crane:
        yield Criterion(Effect.BUCKLING, BUCKLING_FACTOR, f"default of {source}")
    elif written is None or written < 1:
        yield Criterion(Effect.BUCKLING, 1.0, "the load itself")
    else:
        yield Criterion(Effect.BUCKLING, written, source, is_written=True)


def written_loading(case: Case) -> Loading:
    """The loads for which written stresses and factors hold. A paper's rules have only their design loads."""
    return "written" if case.standard else "design"


def written_criteria(case: Case) -> list[Criterion]:
    """The stresses and deflections under `limits`."""
    keys: dict[str, tuple[Effect, Loading]] = {
        "stress": (Effect.STRESS, written_loading(case)),
        "local_stress": (Effect.LOCAL_STRESS, written_loading(case)),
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


def left_to_formulas(case: Case, with_fe: bool) -> tuple[Effect, ...]:
    """FE replaces the formulas, except for the beam's stress, which alone reaches into a root or kink.

    Without a rule set, their deflections stand beside FE's too, and so do their stresses right under a wheel.
    """
    if not with_fe:
        return tuple(Effect)
    return (
        (Effect.STRESS,)
        if case.paper_crane
        else (Effect.STRESS, Effect.FLANGE_BENDING, Effect.DIAPHRAGM_BEARING, *DEFLECTIONS)
    )


def criteria_of(case: Case) -> dict[Effect, Criterion]:
    """A written limit replaces its default. The design loads stay held to the von Mises stresses, which have no key."""
    found = [*_stress_criteria(case), *_crane_deflections(case), *_standard_deflections(case)]
    found += [*written_criteria(case), *_buckling(case)]
    if case.girder.bearing:
        found.append(Criterion(Effect.UPLIFT, 1.0, "a pad cannot pull"))
    return {criterion.effect: criterion for criterion in found}
