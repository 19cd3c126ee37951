"""A case's loads, combinations and trains as the load cases that are solved."""

from collections.abc import Iterator, Sequence
from dataclasses import dataclass, replace
from typing import get_args

from boxgirder.schema.case import Case
from boxgirder.schema.loads import LoadEntry, Train, TrainEntry
from boxgirder.study.loads import Part
from boxgirder.study.passages import Passage, whole_travel
from boxgirder.study.placing import Forces, Track, loads_of
from boxgirder.study.situations import Loading, Situation

MAIN_CASE = "loads"
EVERY_LOADING: frozenset[Loading] = frozenset(get_args(Loading))
_STRENGTH: frozenset[Loading] = frozenset({"design"})
_CHECKED_FOR = {"both": EVERY_LOADING, "strength": _STRENGTH, "deflection": EVERY_LOADING - _STRENGTH}


@dataclass(frozen=True)
class LoadCase:
    """Either `fixed` loads, or `passages`. Its quantities' names start with `prefix`."""

    name: str
    loadings: frozenset[Loading]
    fixed: Part = ()
    passages: tuple[Passage, ...] = ()
    prefix: str = ""

    @property
    def reference(self) -> Situation:
        """In which formulas and FE are compared."""
        if self.passages:
            return self.passages[0].at(self.passages[0].reference_position())
        return Situation(self.name, ((1.0, self.fixed),))

    def situations(self, few: bool = False) -> list[Situation]:
        """From left to right, so that those which share parts follow each other. `few` are enough for an estimate."""
        moving = [each for p in self.passages for each in p.situations(p.for_estimates() if few else p.for_stresses())]
        return sorted(moving, key=lambda each: each.trolley or 0.0) or [self.reference]


def prefix_of(load_case: str) -> str:
    return "" if load_case == MAIN_CASE else f"{load_case}:"


def eccentricity_of(case: Case) -> float:
    """Of moving wheels on the rail. The standards' rule sets default to a quarter of its head (EN 1991-3, 2.5.2.1)."""
    rail = case.girder.rail
    if rail is None:
        return 0.0
    return rail.head / 4 if case.standard and "eccentricity" not in rail.model_fields_set else rail.eccentricity


def off_the_centre(track: Track, eccentricity: float) -> dict[int, Track]:
    """By its side, the track with that eccentricity on its rail either way; as it is, if that does not apply."""
    if eccentricity and track.is_on_a_rail:
        return {side: replace(track, shift=side * eccentricity) for side in (-1, 1)}
    return {0: track}


def train_passages(case: Case, name: str, train: Train, factor: float, fixed: Part) -> Iterator[Passage]:
    for way in (1, -1) if train.reversible else (1,):
        wheels = sorted(train.wheels, key=lambda wheel: way * wheel.at)
        offsets = tuple(abs(wheel.at - wheels[0].at) for wheel in wheels)
        forces = tuple(Forces(wheel.force, wheel.sideways, way * wheel.axial) for wheel in wheels)
        arrangement = name + (", reversed" if way < 0 else "")
        for side, track in off_the_centre(Track(case.girder, train, train.length), eccentricity_of(case)).items():
            travel = whole_travel(track, offsets, rolls_off=train.travel is None)
            if train.travel:
                travel = max(travel[0], train.travel[0]), min(travel[1], train.travel[1] - offsets[-1])
            label = arrangement + (f", wheels towards {'+' if side > 0 else '-'}y" if side else "")
            yield Passage(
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


def entries_of(case: Case) -> dict[str, tuple[LoadEntry, ...]]:
    return {name: entries for name, entries in {MAIN_CASE: case.loads, **case.load_cases}.items() if entries}


def varying_entries(case: Case) -> dict[str, list[LoadEntry]]:
    """Those that come and go in a work cycle. A train does, even in a permanent load case."""
    permanent = case.duty.permanent if case.duty else ()
    return {
        name: [
            each for each in entries if isinstance(each, TrainEntry) or not (each == "self_weight" or name in permanent)
        ]
        for name, entries in entries_of(case).items()
    }


def _combined(
    name: str, case: Case, entries: Sequence[tuple[float, LoadEntry]], loadings: frozenset[Loading]
) -> LoadCase:
    fixed = tuple(load.times(factor) for factor, entry in entries for load in loads_of(case.girder, entry))
    trains = [(entry.train, factor) for factor, entry in entries if isinstance(entry, TrainEntry)]
    passages = tuple(each for train in trains for each in train_passages(case, name, *train, fixed))
    return LoadCase(name, loadings, () if passages else fixed, passages, prefix_of(name))


def partial_factors(case: Case, entries: Sequence[LoadEntry]) -> dict[str, tuple[float, float]]:
    """Under `rules`, by the suffix of each factored load case: γ on own weight, and γ on the other loads."""
    rules = case.eurocode_3
    found = {" factored": (rules.gamma_g, rules.gamma_q)}
    loads = (load for entry in entries for load in loads_of(case.girder, entry))
    wheels = (wheel for entry in entries if isinstance(entry, TrainEntry) for wheel in entry.train.wheels)
    may_oppose = any(getattr(load, "down", -1) < 0 for load in loads) or any(wheel.force < 0 for wheel in wheels)
    if (
        "self_weight" in entries
        and len(entries) > 1
        and (may_oppose or case.girder.bearing or len(case.girder.segments) > 1)
    ):
        found[" factored (light)"] = rules.gamma_g_relieving, rules.gamma_q
    return found


def _alone(case: Case, name: str, loadings: frozenset[Loading]) -> Iterator[LoadCase]:
    """Under `rules`, its strength is checked in load cases of their own."""
    entries = entries_of(case)[name]
    if as_written := loadings - _STRENGTH if case.rules else loadings:
        yield _combined(name, case, [(1.0, entry) for entry in entries], as_written)
    for suffix, (own, other) in partial_factors(case, entries).items() if as_written != loadings else ():
        factored = [(own if entry == "self_weight" else other, entry) for entry in entries]
        yield _combined(name + suffix, case, factored, _STRENGTH)


def written_load_cases(case: Case) -> list[LoadCase]:
    """No load case escapes the checks for strength, nor do all of them escape those for deflection."""
    found, listed = [], entries_of(case)
    for name, combination in case.combinations.items():
        entries = [(k, entry) for member, k in combination.factors.items() if k for entry in listed[member]]
        found.append(_combined(name, case, entries, _CHECKED_FOR[combination.check]))
    for_deflection = any(c.check != "strength" for c in case.combinations.values())
    for name in listed:
        uses = {c.check for c in case.combinations.values() if c.factors.get(name)}
        loadings = EVERY_LOADING - _STRENGTH if not (uses and for_deflection) else frozenset()
        found += _alone(case, name, loadings if uses - {"deflection"} else loadings | _STRENGTH)
    return found
