"""Checks that follow straight from the demands: a governing value, a frequency or a hot spot against its limit."""

from collections.abc import Iterator

from girdercheck.rules.check import HOT_SPOT, Check, Requirement, check_between
from girdercheck.rules.rule_set import RuleSet
from girdermodel.demands.demands import Demands, NaturalFrequency, is_evidence
from girdermodel.demands.effects import BUCKLINGS, DEFLECTIONS, MEANINGS, STRESSES, SYMBOLS, TITLES, UNITS, Effect
from girdermodel.demands.failure_modes import BUCKLING_MODES, FailureMode
from girdermodel.demands.records import FORMULAS, LEAST_MESHES, Governing, HotSpot, Place, Unverified, cannot_verify
from girdermodel.fatigue.damage import NORMAL_SLOPE, SHEAR_SLOPE, damage_term, size_factor
from girdermodel.fatigue.life import FatigueStrengths
from girdermodel.verification.criteria import Criterion
from girdermodel.working.floors import LEAST_FACTOR, less_its_error
from girdermodel.working.lines import Basis
from girdermodel.working.terms import ONE, Term, cube_root, given, let

_MODES = {
    **dict.fromkeys((*STRESSES, Effect.FLANGE_BENDING, Effect.RAIL_STRESS), (FailureMode.YIELD,)),
    **dict.fromkeys(BUCKLINGS, BUCKLING_MODES),
    **dict.fromkeys(DEFLECTIONS, (FailureMode.SERVICE,)),
    Effect.DIAPHRAGM_BEARING: (FailureMode.STIFFENERS,),
    Effect.UPLIFT: (FailureMode.STABILITY,),
}
# The others are not enough alone: a single stress is no yield criterion, and an elastic factor is no strength.
_PROVING = (Effect.VON_MISES, Effect.COMBINED_STRESS, Effect.DEFLECTION_VERTICAL, Effect.UPLIFT)


def _terms(criterion: Criterion, governing: Governing, by_fe: bool) -> tuple[Term, Term]:
    effect, unit, letter = criterion.effect, UNITS[criterion.effect], SYMBOLS[criterion.effect]
    limit = given(f"{letter}_lim", governing.limit, unit, criterion.source)
    if not by_fe:
        size = max(governing.value, LEAST_FACTOR) if effect in BUCKLINGS else abs(governing.value)
        return given(letter, size, unit, MEANINGS[effect]), limit
    error = given("e", governing.error, unit, "mesh error")
    if effect in BUCKLINGS:
        return let(letter, less_its_error(given(f"{letter}_FE", governing.value, unit, MEANINGS[effect]), error)), limit
    return let(letter, given(f"{letter}_FE", abs(governing.value), unit, MEANINGS[effect]) + error, unit), limit


def effect_check(key: str, criterion: Criterion, governing: Governing, model: str) -> Check:
    """Check one effect's governing value. That of an FE `model` is first made worse by its mesh error."""
    effect, by_fe = criterion.effect, model != FORMULAS
    meaning, at_least = MEANINGS[effect], effect in BUCKLINGS
    if at_least:
        formula = (
            f"{meaning} − mesh error ≥ limit"
            if by_fe
            else f"{meaning}, of hinged panels or of the whole girder ≥ limit"
        )
    else:
        formula = f"{meaning} + mesh error ≤ limit" if by_fe else f"{meaning} ≤ limit"
    requirement = Requirement(
        key=key,
        title=f"{TITLES[effect]}, by {'FE' if by_fe else 'formulas'}",
        source=f"FE {model}; {criterion.source}" if by_fe else f"Formulas; {criterion.source}",
        basis=Basis.MECHANICS,
        modes=_MODES[effect],
        proves=effect in _PROVING,
    )
    check = check_between(requirement, *_terms(criterion, governing, by_fe), governing.place, at_least=at_least)
    inputs = {"FE value": governing.value, "mesh error": governing.error} if by_fe else {}
    return check.model_copy(update={"formula": formula, "inputs": inputs, "effect": effect, "along": governing.along})


def frequency_check(rules: RuleSet, direction: str, frequency: NaturalFrequency, model: str) -> Check:
    """Check a natural frequency against its least value. That of an FE `model` is less its mesh error."""
    by_fe, by_fe_key = model != FORMULAS, f"fe_frequency_{direction}"
    requirement = Requirement(
        key=by_fe_key if by_fe else f"frequency_{direction}",
        title=f"{'Vertical' if direction == 'vertical' else 'Lateral'} frequency, by {'FE' if by_fe else 'formulas'}",
        source=f"{f'FE {model}' if by_fe else 'The beam'}; the standards set no limit, so it is the designer's",
        basis=Basis.MECHANICS,
        modes=(FailureMode.SERVICE,),
        foretells="" if by_fe else by_fe_key,
    )
    value = given("f", frequency.value, "Hz", "of the mode with most effective mass that way")
    if by_fe:
        value = let("f_d", less_its_error(value, given("e", frequency.error, "Hz", "mesh error")), "Hz")
    limit = given("f_min", rules.least_frequencies[direction], "Hz", "least frequency")
    place = Place(plate="girder", x=rules.case.girder.reference_x)
    return check_between(requirement, value, limit, place, at_least=True)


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


def hot_spot_check(strengths: FatigueStrengths, spot: HotSpot, model: str) -> Check:
    """Check the Miner damage at one hot spot, as a ratio of stresses. Its range is first raised by its mesh error."""
    slope = SHEAR_SLOPE if spot.direction == "shear" else NORMAL_SLOPE
    read = given("Δσ_FE", spot.range, "MPa", _meaning(spot))
    stress_range = let("Δσ_hs", read + given("e", spot.error, "MPa", "mesh error"), "MPa")
    size_effect = size_factor(given("t", spot.thickness, "mm", "thickness"), strengths.size_exponent)
    category = size_effect * given("Δσ_C", spot.category, "MPa", "category")
    margin = given("γ_Mf", strengths.fatigue_factor, "", "partial factor on fatigue")
    damage = damage_term("hs", stress_range, spot.cycles, category, margin, slope)
    requirement = Requirement(
        key=HOT_SPOT,
        title="Fatigue at the worst hot spot, by FE",
        source=f"FE {model}; IIW extrapolation, and EN 1993-1-9, annex B",
        basis=Basis.SECOND_HAND,
        modes=(FailureMode.FATIGUE,),
    )
    as_a_stress = cube_root(damage) if slope == NORMAL_SLOPE else damage ** (1 / slope)
    place = spot.place.model_copy(update={"plate": f"{spot.weld} ({spot.place.plate})"})
    return check_between(requirement, let("u", as_a_stress, "", "damage as a ratio of stresses"), ONE, place)


def formula_checks(rules: RuleSet, demands: Demands) -> Iterator[Check]:
    """Check all that the formulas found."""
    for direction, frequency in demands.frequencies.items():
        yield frequency_check(rules, direction, frequency, FORMULAS)
    for effect, governing in demands.governing.items():
        yield effect_check(rules.formula_key_prefix + effect, rules.criteria[effect], governing, FORMULAS)


def _by(model: str, check: Check) -> Check:
    return check.model_copy(update={"model": model})


def fe_checks(rules: RuleSet, demands: Demands) -> Iterator[Check]:
    """Check all that one FE model found. A value from too few meshes counts only if it fails as it stands."""
    for effect, governing in demands.governing.items():
        if is_evidence(effect, governing):
            model = governing.model or demands.model
            yield _by(model, effect_check(f"fe_{effect}", rules.criteria[effect], governing, model))
    if demands.fatigue and rules.fatigue:
        for spot in demands.fatigue.hot_spots:
            yield _by(demands.model, hot_spot_check(rules.fatigue.strengths, spot, demands.model))
    for direction, least in rules.least_frequencies.items():
        frequency = demands.frequencies.get(direction)
        if frequency and (frequency.meshes >= LEAST_MESHES or frequency.value < least):
            yield _by(demands.model, frequency_check(rules, direction, frequency, demands.model))


def unverified_by_fe(rules: RuleSet, demands: Demands) -> Iterator[Unverified]:
    """Report all that one FE model could not settle."""
    yield from demands.unverified
    for text in demands.fatigue.unverified if demands.fatigue else ():
        yield cannot_verify(text, FailureMode.FATIGUE)
    for direction, frequency in demands.frequencies.items():
        if direction in rules.least_frequencies and frequency.meshes < LEAST_MESHES:
            text = f"The {direction} frequency by the {demands.model} model, since {frequency.stopped_by}."
            yield cannot_verify(text, FailureMode.SERVICE)
