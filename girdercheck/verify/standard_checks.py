"""The checks of a standard's rule set that rest on FE: hot spots, critical factors and frequencies."""

from collections.abc import Iterator, Mapping, Sequence

import numpy as np

from analytic.search.search import FormulaSearch
from girdercheck.case.case import Case
from girdercheck.rules.check import HOT_SPOT, check_between, frequency_check
from girdercheck.rules.standards.proof import Proof
from girdermodel.comparison.fe_result import FeResult
from girdermodel.demands.effects import Effect
from girdermodel.demands.failure_modes import FailureMode
from girdermodel.demands.records import (
    LEAST_MESHES,
    Check,
    FeFatigue,
    Governing,
    HotSpot,
    Unverified,
    WeldFatigue,
    cannot_verify,
)
from girdermodel.description.girder import Girder
from girdermodel.fatigue.damage import NORMAL_SLOPE, SHEAR_SLOPE, damage_term, size_factor
from girdermodel.geometry.weld_lines import Joint, cut_edges_of, weld_lines_of
from girdermodel.verification.verification import verification_of
from girdermodel.working.floors import LEAST_FACTOR
from girdermodel.working.lines import Basis, Clause
from girdermodel.working.terms import ONE, cube_root, given, let


def _meaning(spot: HotSpot) -> str:
    if spot.direction == "shear":
        return "largest range of shear along a fillet's throat"
    if spot.is_in_a_throat:
        return "largest range in a fillet's throat, from the hot-spot stresses on both faces of its plate"
    if spot.gauging == "corner":
        return "largest hot-spot range along an edge at its corner, 3 σ(4 mm) − 3 σ(8 mm) + σ(12 mm)"
    if spot.gauging == "point":
        return f"largest range {spot.direction} the girder at that point"
    return f"largest hot-spot range {spot.direction} the girder, 1.5 σ(0.5 t) − 0.5 σ(1.5 t)"


def hot_spot_check(case: Case, spot: HotSpot, model: str) -> Check:
    rules = case.standard
    assert rules is not None
    slope = SHEAR_SLOPE if spot.direction == "shear" else NORMAL_SLOPE
    read = given("Δσ_FE", spot.range, "MPa", _meaning(spot))
    stress_range = let("Δσ_hs", read + given("e", spot.error, "MPa", "mesh error"), "MPa")
    category = size_factor(given("t", spot.thickness, "mm", "thickness"), rules) * given(
        "Δσ_C", spot.category, "MPa", "category"
    )
    damage = damage_term("hs", stress_range, spot.cycles, category, rules.constant("fatigue_factor", "γ_Mf"), slope)
    clause = Clause(
        "Fatigue at the worst hot spot, by FE",
        f"FE {model}; IIW extrapolation, and EN 1993-1-9, annex B",
        Basis.SECOND_HAND,
    )
    used = let(
        "u", cube_root(damage) if slope == NORMAL_SLOPE else damage ** (1 / slope), "", "damage as a ratio of stresses"
    )
    place = spot.place.model_copy(update={"plate": f"{spot.weld} ({spot.place.plate})"})
    return check_between(clause, used, ONE, place)


def hot_spot_checks(case: Case, fatigue: FeFatigue | None, model: str) -> Iterator[tuple[str, Check]]:
    return ((HOT_SPOT, hot_spot_check(case, spot, model)) for spot in (fatigue.hot_spots if fatigue else ()))


def unverified_hot_spots(fatigue: FeFatigue | None) -> list[Unverified]:
    return [cannot_verify(text, FailureMode.FATIGUE) for text in (fatigue.unverified if fatigue else ())]


def frequency_checks(case: Case, result: FeResult) -> Iterator[tuple[str, Check]]:
    """From too few meshes an error is a guess, so such a frequency counts only if it fails as it stands."""
    for direction, least in case.least_frequencies.items():
        found = result.values.get(f"frequency_{direction}")
        if found and (len(found.history) >= LEAST_MESHES or found.value < least):
            yield f"fe_frequency_{direction}", frequency_check(case, direction, found.value, result.model, found.error)


def unverified_frequencies(case: Case, result: FeResult) -> Iterator[Unverified]:
    for direction in case.least_frequencies:
        found = result.values.get(f"frequency_{direction}")
        if found and len(found.history) < LEAST_MESHES:
            text = f"The {direction} frequency by the {result.model} model, since {result.stopped_by}."
            yield cannot_verify(text, FailureMode.SERVICE)


def critical_factor(by_fe: Mapping[str, Check]) -> Governing | None:
    """The least of any model, less its mesh error."""
    found = by_fe.get(f"fe_{Effect.BUCKLING}")
    if found is None or found.place is None:
        return None
    return Governing(value=max(found.value, LEAST_FACTOR), limit=found.limit, place=found.place)


def with_critical_factor(
    case: Case, checks: dict[str, Check], by_fe: Mapping[str, Check], lateral_modes: Sequence[Governing]
) -> dict[str, Check]:
    """The rule set's `checks`, with those that take a critical factor made again."""
    critical = critical_factor(by_fe)
    if case.standard is None or critical is None:
        return checks
    return checks | Proof(case, FormulaSearch(verification_of(case)), critical, lateral_modes).stability_checks()


def beside_nominal(girder: Girder, hot_spots: Sequence[HotSpot], welds: Sequence[WeldFatigue]) -> list[HotSpot]:
    """Each with the formulas' range in its plate, at its place and in its direction, where they have one.

    A weld along the girder reads the attached plate, so a toe on the flange takes the range of that flange.
    """
    lines, ranges, found = [*weld_lines_of(girder), *cut_edges_of(girder)], {weld.weld: weld for weld in welds}, []
    for spot in hot_spots:
        reading = [line for line in lines if spot.place.plate in line.plates]
        names = [line.name for line in reading if line.name == spot.weld]
        names += [line.name for line in reading if line.joint is Joint.PLAIN]
        weld = ranges.get(names[0]) if names else None
        along = weld.ranges.get(spot.direction) if weld and not spot.is_in_a_throat else None
        nominal = float(np.interp(spot.place.x, weld.x, along)) if weld and along else None
        found.append(spot.model_copy(update={"nominal": nominal or None}))
    return found
