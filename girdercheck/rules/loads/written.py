"""A case's loads, combinations and trains as the load cases that are solved."""

from collections.abc import Iterator, Mapping, Sequence
from dataclasses import replace
from typing import NamedTuple, get_args

from girdercheck.case.case import Case
from girdercheck.rules.check import Derivation
from girdercheck.rules.loads.combining import (
    MAIN_CASE,
    OWN_WEIGHT,
    Mix,
    PartialFactors,
    deflection_mixes,
    entries_of,
    factored_mixes,
    largest_mixes,
    masses_factor,
    missing_factors,
    own_weight_factor,
    strength_mixes,
    written_combinations,
)
from girdermodel.description.girder import Girder
from girdermodel.description.loads import LineEntry, LoadEntry, PointEntry, Train, TrainEntry
from girdermodel.loading.load_cases import FactoredMix, LoadCase, Loading
from girdermodel.loading.loads import Load, OwnWeight, Part
from girdermodel.loading.moving_loads import MovingLoad, whole_travel
from girdermodel.loading.placing import Forces, Track, loads_of, off_the_centre, weight_of
from girdermodel.phrases import amount, phrase
from girdermodel.verification.criteria import deflecting_lengths
from girdermodel.working.lines import lines_of
from girdermodel.working.terms import given

_DEFLECTION: frozenset[Loading] = frozenset({"service", "lateral"})
_STRENGTH: frozenset[Loading] = frozenset(get_args(Loading)) - _DEFLECTION


def prefix_of(load_case: str) -> str:
    """Return what the keys of a load case's results start with: its name, or nothing for `loads`."""
    return "" if load_case == MAIN_CASE else f"{load_case}:"


def eccentricity_of(girder: Girder) -> float:
    """Return how far moving wheels stand off the rail's centre line, in mm."""
    return girder.rail.eccentricity if girder.rail else 0.0


def train_moving_loads(case: Case, name: str, train: Train, factor: float, fixed: Part) -> Iterator[MovingLoad]:
    """Yield a train as a moving load, for each way that it faces and each side of the rail's centre line.

    Its wheels' forces are multiplied by `factor`, and the `fixed` loads act beside them.
    """
    for way in (1, -1) if train.reversible else (1,):
        wheels = sorted(train.wheels, key=lambda wheel: way * wheel.at)
        offsets = tuple(abs(wheel.at - wheels[0].at) for wheel in wheels)
        forces = tuple(Forces(wheel.force, wheel.sideways, way * wheel.axial) for wheel in wheels)
        arrangement = name + (", reversed" if way < 0 else "")
        for side, track in off_the_centre(
            Track(case.girder, train, train.length), eccentricity_of(case.girder)
        ).items():
            travel = whole_travel(track, offsets, rolls_off=train.travel is None)
            if train.travel:
                travel = max(travel[0], train.travel[0]), min(travel[1], train.travel[1] - offsets[-1])
            label = arrangement + (f", wheels towards {'+' if side > 0 else '-'}y" if side else "")
            yield MovingLoad(
                label,
                track,
                offsets,
                travel,
                ((factor, forces),),
                ((1.0, fixed),),
                arrangement,
                may_relieve=bool(fixed),
                side=side,
            )


def varying_entries(case: Case) -> dict[str, list[LoadEntry]]:
    """Return, by load case, the loads that come and go in a work cycle. A train does, even in a permanent one."""
    permanent = case.duty.permanent if case.duty else ()
    return {
        name: [
            entry
            for entry in entries
            if isinstance(entry, TrainEntry) or not (entry == OWN_WEIGHT or name in permanent)
        ]
        for name, entries in entries_of(case).items()
    }


class _Loaded(NamedTuple):
    """A factor on each load entry, on the girder's own weight, and on the weight of the added masses."""

    entries: tuple[tuple[float, LoadEntry], ...]
    own_weight: float
    masses: float


def _entries(case: Case, factors: Mapping[str, float]) -> tuple[tuple[float, LoadEntry], ...]:
    """Return each load of these load cases with its factor, except own weight."""
    listed = entries_of(case)
    return tuple(
        (factor, entry) for member, factor in factors.items() for entry in listed[member] if entry != OWN_WEIGHT
    )


def _as_written(case: Case, mix: Mix) -> _Loaded:
    masses = masses_factor(case, mix) if case.masses else 0.0
    return _Loaded(_entries(case, mix.factors), own_weight_factor(case, mix), masses)


def _load_case(case: Case, name: str, loaded: _Loaded, loadings: frozenset[Loading]) -> LoadCase:
    """Put the factored loads on the girder, as a load case that serves the purposes in `loadings`."""
    girder = case.girder
    loads = list[Load]()
    if loaded.own_weight:
        loads.append(OwnWeight(loaded.own_weight))
    loads += [load.times(factor) for factor, entry in loaded.entries for load in loads_of(girder, entry)]
    if loaded.masses:
        loads += [load for mass in case.masses for load in weight_of(girder, mass, Forces(loaded.masses))]
    trains = [(entry.train, factor) for factor, entry in loaded.entries if isinstance(entry, TrainEntry)]
    moving_loads = tuple(
        moving_load for train in trains for moving_load in train_moving_loads(case, name, *train, tuple(loads))
    )
    return LoadCase(name, loadings, () if moving_loads else tuple(loads), moving_loads, prefix_of(name))


def _weight_may_relieve(case: Case, mix: Mix) -> bool:
    """Return whether own weight may be favourable: on pads, on several spans, or against an upward load."""
    entries = _entries(case, mix.factors)
    # A load that has no downward force to read, such as an end moment, counts as one that may lift.
    downward = [
        factor * getattr(load, "down", -factor) for factor, entry in entries for load in loads_of(case.girder, entry)
    ]
    trains = ((factor, entry.train) for factor, entry in entries if isinstance(entry, TrainEntry))
    downward += [factor * wheel.force for factor, train in trains for wheel in train.wheels]
    return bool(entries) and (min(downward) < 0 or bool(case.girder.bearing) or len(case.girder.segments) > 1)


def _compared_only(case: Case) -> list[LoadCase]:
    """Return the load cases of a case without a rule set, where each is solved as it is written.

    A combination is solved for what its `check` says. A load case is also solved alone:

    | For        | If                                                                          |
    |------------|-----------------------------------------------------------------------------|
    | Strength   | It is in no combination for strength                                        |
    | Deflection | It is in no combination at all, or the case has none for deflection         |
    """
    uses = {"both": _STRENGTH | _DEFLECTION, "strength": _STRENGTH, "deflection": _DEFLECTION}
    combinations = written_combinations(case, *uses)
    solved = [(mix, uses[case.combinations[mix.name].check]) for mix in combinations]
    for name in entries_of(case):
        covered = [loadings for mix, loadings in solved[: len(combinations)] if name in mix.factors]
        is_exempt = covered and any(loadings >= _DEFLECTION for _, loadings in solved[: len(combinations)])
        alone_for = (_STRENGTH if is_exempt else _STRENGTH | _DEFLECTION) - frozenset().union(*covered)
        solved += [(Mix(name, {name: 1.0}), alone_for)] if alone_for else []
    return [_load_case(case, mix.name, _as_written(case, mix), loadings) for mix, loadings in solved]


def written_load_cases(case: Case, partial: PartialFactors | None) -> list[LoadCase]:
    """Return the load cases that are solved for a case's `loads`, `load_cases` and `combinations`.

    | Purpose               | Loads                                 |
    |-----------------------|---------------------------------------|
    | Deflections           | `deflection_mixes`, as written        |
    | The case's own limits | `strength_mixes`, as written          |
    | The proof of strength | `factored_mixes` of each of those     |

    Where a factored mix has the same loads as one for strength that is already there, that one serves both purposes.
    Without `partial` factors, see `_compared_only`.
    """
    if partial is None:
        return _compared_only(case)
    for_strength = strength_mixes(case)
    uses = dict[tuple[str, _Loaded], set[Loading]]()
    purposes: tuple[tuple[list[Mix], frozenset[Loading]], ...] = (
        (deflection_mixes(case, partial), _DEFLECTION),
        (for_strength, frozenset({"written"})),
    )
    for mixes, loadings in purposes:
        for mix in mixes:
            uses.setdefault((mix.name, _as_written(case, mix)), set()).update(loadings)
    derived: dict[tuple[str, _Loaded], FactoredMix] = {}
    for mix in for_strength:
        for factored in factored_mixes(case, mix, partial, _weight_may_relieve(case, mix)):
            loaded = _Loaded(
                _entries(case, factored.factors), factored.own_weight, factored.own_weight if case.masses else 0.0
            )
            equal = next((key for key, used_for in uses.items() if key[1] == loaded and used_for & _STRENGTH), None)
            uses.setdefault(equal or (factored.name, loaded), set()).add("design")
            derived |= {} if equal else {(factored.name, loaded): factored}
    by_name: dict[str, LoadCase] = {}
    for key, used_for in uses.items():
        name, loaded = key
        while name in by_name:
            name += "′"
        by_name[name] = replace(_load_case(case, name, loaded, frozenset(used_for)), factors=derived.get(key))
    return list(by_name.values())


def partial_factor_derivations(load_cases: Sequence[LoadCase], partial: PartialFactors) -> Iterator[Derivation]:
    """List the factors in each load case that was made by putting partial factors on written loads."""
    for name, mix in ((load_case.name, load_case.factors) for load_case in load_cases if load_case.factors):
        factors = [given("γ_G", mix.own_weight, "", "on own weight and added masses")]
        for n, (member, factor) in enumerate(mix.factors.items(), 1):
            factors.append(given(f"γ_{n}", factor, "", f"on the other loads of “{member}”"))
        title = f"Load case “{name}”"
        working = lines_of(*factors)
        yield Derivation(topic="loads", title=title, source=partial.source, basis=partial.basis, working=working)


def assumed_of_written_loads(case: Case, partial: PartialFactors) -> Iterator[str]:
    """List what a proof takes for granted of `loads` and `load_cases`."""
    if case.rules is None:
        yield f"rules = {case.rule_set}"
    if not case.factored and any(missing_factors(case, mix, partial) for mix in strength_mixes(case)):
        yield "factored = false, so the loads get partial factors"
    if any(len(mix.factors) > 1 and mix.name not in case.combinations for mix in strength_mixes(case)):
        yield "load cases act together, unless they are listed under 'alternatives'"
    if not all(own_weight_factor(case, mix) for mix in largest_mixes(case)):
        yield (
            "the girder's own weight is added for the proof of strength, "
            "and counts for deflections and written limits only where it is listed"
        )
    entries = [entry for listed in entries_of(case).values() for entry in listed]
    if any(isinstance(entry, PointEntry) and entry.point.length is None for entry in entries):
        yield phrase(
            "the length of a point load = ", amount(50, "mm"), ", or ", amount(20, "mm"), " on the bottom flange"
        )
    if len(deflecting_lengths(case.girder)) > 1 and any(isinstance(entry, LineEntry) for entry in entries):
        yield "a line load acts on its whole length at once: give each span a load case if it can be loaded alone"
