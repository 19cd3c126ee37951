"""The design verdict's checks, from the rules and from each model's worst places."""

import math
from collections.abc import Iterable, Iterator, Mapping
from typing import NamedTuple

from girdercheck.case.case import Case
from girdercheck.compare.planning import load_cases_of
from girdercheck.rules.check import check_between
from girdercheck.rules.limits import Criterion, criteria_of
from girdercheck.rules.loads.combining import uncombined
from girdercheck.verify.collapse_check import collapse_checks, unverified_collapse
from girdercheck.verify.doubts import doubts
from girdercheck.verify.standard_checks import (
    frequency_checks,
    hot_spot_checks,
    unverified_frequencies,
    unverified_hot_spots,
    with_critical_factor,
)
from girdermodel.comparison.analytic_result import AnalyticResult
from girdermodel.comparison.comparison import Comparison
from girdermodel.comparison.fe_result import FeResult
from girdermodel.comparison.measures import Buckling, LocalDeflection
from girdermodel.demands.collapse_records import Collapses
from girdermodel.demands.effects import BUCKLINGS, MEANINGS, SYMBOLS, TITLES, UNITS, Effect
from girdermodel.demands.failure_modes import BUCKLING_MODES, FailureMode
from girdermodel.demands.records import (
    LATERAL_MODE,
    LEAST_MESHES,
    Check,
    Demands,
    Governing,
    Place,
    Unverified,
    cannot_verify,
)
from girdermodel.description.section import Rolled
from girdermodel.phrases import amount, phrase
from girdermodel.working.floors import LEAST_FACTOR, less_its_error
from girdermodel.working.lines import Basis, Clause
from girdermodel.working.terms import Term, given, let

_LONGEST_TRANSFER = 1 / 30  # of the span; the laminate then carries about 1 % less than if it could not slip
# A solid's local deflection beside a loaded flange was up to 1.22 times the mid-surface models' (docs/maps.md).
_THICK_JOINTS = 1.25
_MODULI_OF_STEEL = 180e3, 230e3  # MPa


class Assessment(NamedTuple):
    """`unverified` are what could not be assessed, and keep a girder from passing."""

    checks: dict[str, Check]
    unverified: list[Unverified]


def _terms(criterion: Criterion, found: Governing, by_fe: bool) -> tuple[Term, Term]:
    effect, unit, letter = criterion.effect, UNITS[criterion.effect], SYMBOLS[criterion.effect]
    limit = given(f"{letter}_lim", found.limit, unit, criterion.source)
    if not by_fe:
        size = max(found.value, LEAST_FACTOR) if effect in BUCKLINGS else abs(found.value)
        return given(letter, size, unit, MEANINGS[effect]), limit
    error = given("e", found.error, unit, "mesh error")
    if effect in BUCKLINGS:
        return let(letter, less_its_error(given(f"{letter}_FE", found.value, unit, MEANINGS[effect]), error)), limit
    return let(letter, given(f"{letter}_FE", abs(found.value), unit, MEANINGS[effect]) + error, unit), limit


def check_of(criterion: Criterion, found: Governing, model: str = "") -> Check:
    """The value of an FE `model` is first made worse by its mesh error."""
    meaning, least = MEANINGS[criterion.effect], criterion.effect in BUCKLINGS
    if least:
        formula = f"{meaning} − mesh error ≥ limit" if model else f"{meaning}, of hinged panels or sideways ≥ limit"
    else:
        formula = f"{meaning} + mesh error ≤ limit" if model else f"{meaning} ≤ limit"
    source = f"FE {model}; {criterion.source}" if model else f"Formulas; {criterion.source}"
    clause = Clause(f"{TITLES[criterion.effect]}, by {'FE' if model else 'formulas'}", source, Basis.MECHANICS)
    check = check_between(clause, *_terms(criterion, found, bool(model)), found.place, at_least=least)
    inputs = {"FE value": found.value, "mesh error": found.error} if model else {}
    return check.model_copy(
        update={"formula": formula, "inputs": inputs, "effect": criterion.effect, "along": found.along}
    )


def _is_only_a_lower_bound(buckling: Governing) -> bool:
    return 1 <= buckling.value < buckling.limit and buckling.place.plate != LATERAL_MODE


def formula_checks(case: Case, demands: Demands, with_fe: bool) -> Assessment:
    criteria, prefix = criteria_of(case), "beam_" if case.paper_crane else ""
    governing, unverified = dict(demands.governing), list(demands.unverified)
    if not (with_fe or criteria[Effect.BUCKLING].is_written) and _is_only_a_lower_bound(governing[Effect.BUCKLING]):
        # The default margin is meant for FE. Hinged panels are a lower bound, so to miss it with them proves nothing.
        buckling = governing.pop(Effect.BUCKLING)
        text = phrase(
            f"A buckling factor of {buckling.limit:g}: hinged panels show only {buckling.value:.2f} (",
            buckling.place.in_words,
            "). Run the shell model, which counts their restraint.",
        )
        unverified.append(cannot_verify(text, FailureMode.PLATE_BUCKLING))
    return Assessment(
        {prefix + effect: check_of(criteria[effect], found) for effect, found in governing.items()}, unverified
    )


def _is_evidence(effect: Effect, found: Governing) -> bool:
    """From too few meshes an error is a guess, so such a value counts only if it fails as it stands."""
    if effect == Effect.UPLIFT or len(found.history) >= LEAST_MESHES:
        return True
    return found.value < found.limit if effect in BUCKLINGS else found.value > found.limit


def search_checks(case: Case, demands: Demands, model: str) -> dict[str, Check]:
    """Only the buckling factor is the `model`'s own; the rest of a search is always the shell's."""
    criteria = criteria_of(case)
    return {
        f"fe_{effect}": check_of(criteria[effect], found, model if effect in BUCKLINGS else "shell")
        for effect, found in demands.governing.items()
        if _is_evidence(effect, found)
    }


def _station_results(case: Case, comparison: Comparison, result: FeResult) -> Iterator[tuple[Effect, Governing]]:
    """A solid bends and buckles a little differently, so what it reads at the stations counts too."""
    criteria, loadings = criteria_of(case), {each.name: each.loadings for each in load_cases_of(case)}
    for measure in (measure for measure in comparison.measures if measure.name in result.values):
        if isinstance(measure, Buckling) and not result.demands:
            mode = result.first_modes[measure.name]
            place = Place(plate=mode.plate, x=mode.x, case=mode.case, trolley=mode.trolley)
            effects: tuple[Effect, ...] = BUCKLINGS
        elif isinstance(measure, LocalDeflection):
            effects, place = (Effect.LOCAL_DEFLECTION,), Place(plate=measure.plate, x=measure.x, case=measure.case)
        else:
            continue
        found = result.values[measure.name]
        for effect in effects:
            # A paper's crane has stations of its own, which are all under design loads.
            if effect in criteria and criteria[effect].loading in loadings.get(place.case, {"design"}):
                yield effect, Governing(value=found.value, limit=criteria[effect].limit, place=place, error=found.error)


def worst_of_each(named: Iterable[tuple[str, Check]]) -> dict[str, Check]:
    worst: dict[str, Check] = {}
    for name, check in named:
        if name not in worst or check.utilisation > worst[name].utilisation:
            worst[name] = check
    return worst


def _fe_checks(case: Case, comparison: Comparison, solved: Mapping[str, FeResult]) -> dict[str, Check]:
    criteria, found = criteria_of(case), list[tuple[str, Check]]()
    for model, result in solved.items():
        if result.demands:
            found += search_checks(case, result.demands, model).items()
        if model == "solid" or not result.demands:
            found += [
                (f"fe_{e}", check_of(criteria[e], at, model)) for e, at in _station_results(case, comparison, result)
            ]
        found += [*hot_spot_checks(case, result.fatigue, model), *frequency_checks(case, result)]
    return worst_of_each(found)


def _not_steel(case: Case) -> Iterator[str]:
    least, most = _MODULI_OF_STEEL
    if case.standard and not least <= case.material.E <= most:
        modulus = f"{case.material.E / 1000:.0f} GPa"
        yield f"A material with E = {modulus}: {case.rule_set} is for steel. Prove it by that material's own standard."


def _unknown_strengths(case: Case) -> Iterator[str]:
    steps, cfrp = case.material.thickness_steps, case.girder.laminate
    if steps and case.girder.thickest_plate > steps[0][-1]:
        thickest = amount(steps[0][-1], "mm")
        yield phrase("Yield of plates over ", thickest, ", where the grade's table ends: give its yield_strength.")
    if isinstance(section := case.girder.section, Rolled):
        modelled, real = section.profile.web, section.profile.hollow_wall or section.profile.web
        if case.material.strength(real) < case.material.strength(modelled):
            wall = "Yield of a wall of " + amount(real, "mm")
            yield wall + ", which is modelled thinner and stronger: give its yield_strength."
    if cfrp and case.standard:
        yield f"The laminate and its adhesive, for which {case.rule_set} has no rules. Prove them by hand."
    if cfrp:
        glue = cfrp.adhesive
        # Volkersen's length, over which the adhesive's shear passes force to the laminate.
        transfer = math.sqrt(cfrp.E * cfrp.layers * cfrp.layer_thickness * glue.thickness * 2 * (1 + glue.nu) / glue.E)
        if transfer > _LONGEST_TRANSFER * case.girder.span:
            takes = "The laminate takes " + amount(transfer, "mm", ".0f")
            yield takes + " to pick up its force, so it is not the full bond assumed."


def _beyond_thin_plates(
    case: Case, comparison: Comparison, formulas: Demands, solved: Mapping[str, FeResult]
) -> Iterator[Unverified]:
    """A local deflection that passes, but may not with the joints' thickness, which only the solid has.

    The shell is right for the loaded flange itself. The formulas leave out its shear, and are not.
    """
    if "solid" in solved:
        return
    read = _station_results(case, comparison, solved["shell"]) if solved else formulas.governing.items()
    bent = [found for effect, found in read if effect is Effect.LOCAL_DEFLECTION]
    beside = (found for found in bent if not (solved and found.place.plate == "top_flange"))
    worst = max(beside, key=lambda found: abs(found.value), default=None)
    if worst and abs(worst.value) <= worst.limit < (raised := _THICK_JOINTS * abs(worst.value)):
        text = phrase(
            "The plates' thickness may raise the local deflection to " + amount(raised, "mm", ".3g"),
            " (" + worst.place.in_words,
            f"), above its limit. Run the {'solid' if solved else 'shell'} model.",
        )
        yield cannot_verify(text, FailureMode.SERVICE)


def assess(
    case: Case,
    comparison: Comparison,
    analytic: AnalyticResult,
    solved: Mapping[str, FeResult],
    collapses: Collapses | None,
) -> Assessment:
    by_fe = _fe_checks(case, comparison, solved) | worst_of_each(collapse_checks(case, collapses))
    if analytic.demands is None:
        # Not buckling under its own load is too little to call an otherwise unchecked design a pass.
        return Assessment({name: check for name, check in by_fe.items() if check.utilisation > 1}, [])
    by_formulas, unverified = formula_checks(case, analytic.demands, with_fe=bool(solved))
    searches = [result.demands for result in solved.values() if result.demands]
    unverified += [each for demands in searches for each in demands.unverified]
    unverified += _beyond_thin_plates(case, comparison, analytic.demands, solved)
    unverified += map(
        cannot_verify, (*doubts(case, (by_formulas | by_fe).values()), *uncombined(case), *_not_steel(case))
    )
    unverified += [cannot_verify(text, FailureMode.YIELD) for text in _unknown_strengths(case)]
    unverified += [
        *analytic.unverified,
        *(cannot_verify(text, *BUCKLING_MODES) for text in unverified_collapse(case, collapses)),
    ]
    for result in solved.values():
        unverified += [*unverified_hot_spots(result.fatigue), *unverified_frequencies(case, result)]
    lateral_modes = [mode for demands in searches for mode in demands.lateral_modes]
    return Assessment(
        with_critical_factor(case, analytic.checks, by_fe, lateral_modes) | by_formulas | by_fe, unverified
    )
