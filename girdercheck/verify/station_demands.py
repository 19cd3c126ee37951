"""What the stations of the comparison add to a search: a solid bends and buckles a little otherwise than a shell."""

from collections.abc import Iterator, Mapping

from girdercheck.rules.rule_set import RuleSet
from girdermodel.comparison.comparison import Comparison
from girdermodel.comparison.fe_result import FeResult
from girdermodel.comparison.measures import Buckling, LocalDeflection
from girdermodel.demands.demands import Demands
from girdermodel.demands.effects import BUCKLINGS, Effect
from girdermodel.demands.failure_modes import FailureMode
from girdermodel.demands.records import Governing, Place, Unverified, cannot_verify
from girdermodel.phrases import amount, phrase

# A solid's local deflection beside a loaded flange was up to 1.22 times the mid-surface models' (docs/maps.md).
_THICK_JOINTS = 1.25


def _at_the_stations(rules: RuleSet, comparison: Comparison, result: FeResult) -> Iterator[tuple[Effect, Governing]]:
    """Each local deflection, and each buckling factor if no search has found one, that has a criterion."""
    loadings = {load_case.name: load_case.loadings for load_case in rules.load_cases}
    has_searched = any(effect in result.demands.governing for effect in BUCKLINGS)
    for measure in (measure for measure in comparison.measures if measure.name in result.values):
        if isinstance(measure, Buckling) and not has_searched:
            mode = result.first_modes[measure.name]
            place = Place(plate=mode.plate, x=mode.x, case=mode.case, trolley=mode.trolley)
            effects: tuple[Effect, ...] = BUCKLINGS
        elif isinstance(measure, LocalDeflection):
            effects, place = (Effect.LOCAL_DEFLECTION,), Place(plate=measure.plate, x=measure.x, case=measure.case)
        else:
            continue
        read = result.values[measure.name]
        for criterion in rules.verification.criteria_for(effects):
            # The load cases of a rule set's own comparison are all design loads.
            if criterion.loading in loadings.get(place.case, {"design"}):
                yield (
                    criterion.effect,
                    Governing(
                        value=read.value, limit=criterion.limit, place=place, error=read.error, history=read.history
                    ),
                )


def demands_of(rules: RuleSet, comparison: Comparison, solved: Mapping[str, FeResult]) -> Iterator[Demands]:
    """Yield the demands of each FE model, and then one for each of its stations that its search does not cover."""
    for model, result in solved.items():
        yield result.demands
        for effect, governing in _at_the_stations(rules, comparison, result):
            if model == "solid" or effect not in result.demands.governing:
                yield Demands(model=model, governing={effect: governing})


def beyond_thin_plates(
    rules: RuleSet, comparison: Comparison, by_formulas: Demands, solved: Mapping[str, FeResult]
) -> Iterator[Unverified]:
    """Report a local deflection that passes, but may not with the joints' thickness, which only the solid has.

    The shell is right for the loaded flange itself. The formulas leave out its shear, and are not.
    """
    if "solid" in solved:
        return
    read = _at_the_stations(rules, comparison, solved["shell"]) if solved else by_formulas.governing.items()
    bent = [governing for effect, governing in read if effect is Effect.LOCAL_DEFLECTION]
    beside = (governing for governing in bent if not (solved and governing.place.plate == "top_flange"))
    worst = max(beside, key=lambda governing: abs(governing.value), default=None)
    if worst and abs(worst.value) <= worst.limit < (raised := _THICK_JOINTS * abs(worst.value)):
        text = phrase(
            "The plates' thickness may raise the local deflection to " + amount(raised, "mm", ".3g"),
            " (" + worst.place.in_words,
            f"), above its limit. Run the {'solid' if solved else 'shell'} model.",
        )
        yield cannot_verify(text, FailureMode.SERVICE)
