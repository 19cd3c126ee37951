"""Which of a case's load cases act together, and the partial factors on them."""

import math
from collections.abc import Iterator, Mapping, Sequence
from itertools import islice
from typing import NamedTuple

from girdercheck.case.case import Case
from girdermodel.description.loads import LoadEntry, Train, TrainEntry
from girdermodel.loading.load_cases import FactoredMix
from girdermodel.loading.loads import SectionForces
from girdermodel.loading.placing import loads_of
from girdermodel.working.lines import Basis

MAIN_CASE = "loads"
OWN_WEIGHT = "self_weight"
MOST_SELECTIONS = 64  # of the load cases that no combination holds


class Mix(NamedTuple):
    """Load cases that act together, each with its factor as written."""

    name: str
    factors: Mapping[str, float]


class PartialFactors(NamedTuple):
    """A rule set's factors on written loads: on own weight, on own weight that relieves, and on all other loads."""

    permanent: float
    relieving: float
    variable: float
    source: str
    basis: Basis


def entries_of(case: Case) -> dict[str, tuple[LoadEntry, ...]]:
    return {name: entries for name, entries in {MAIN_CASE: case.loads, **case.load_cases}.items() if entries}


def written_combinations(case: Case, *checks: str) -> list[Mix]:
    """Those whose `check` is one of these, without their members of factor 0."""
    return [
        Mix(name, {member: factor for member, factor in combination.factors.items() if factor})
        for name, combination in case.combinations.items()
        if combination.check in checks
    ]


def _for_strength(case: Case) -> list[Mix]:
    return written_combinations(case, "strength", "both")


def outside(case: Case, mixes: Sequence[Mix]) -> list[str]:
    """The load cases that are in none of them."""
    return [name for name in entries_of(case) if not any(name in mix.factors for mix in mixes)]


def _have_trains(case: Case, names: Sequence[str]) -> bool:
    entries = entries_of(case)
    return all(any(isinstance(entry, TrainEntry) for entry in entries[name]) for name in names)


def _are_alternatives(case: Case, one: str, other: str) -> bool:
    return any(one in group and other in group for group in case.alternatives)


def _may_join(case: Case, name: str, members: Sequence[str]) -> bool:
    """Two trains cannot be solved together, which `uncombined` reports."""
    return not any(_are_alternatives(case, name, other) or _have_trains(case, (name, other)) for other in members)


def _selections(case: Case, members: tuple[str, ...], offered: Sequence[str]) -> Iterator[tuple[str, ...]]:
    """Every way to add some of those offered to the members. The first few add the most."""
    for n, name in enumerate(offered):
        if _may_join(case, name, members):
            yield (name,)
            yield from ((name, *more) for more in _selections(case, (*members, name), offered[n + 1 :]))


def together(case: Case, combinations: Sequence[Mix], loose: Sequence[str]) -> list[Mix]:
    """Each selection of the `loose` load cases, alone and on top of each combination. Any of them may be absent."""
    found = [Mix(name, {name: 1.0}) for name in loose]
    for name, factors in (Mix("", {}), *combinations):
        for added in islice(_selections(case, tuple(factors), loose), MOST_SELECTIONS):
            if name or added[1:]:
                found.append(Mix(" + ".join(filter(None, (name, *added))), {**factors, **dict.fromkeys(added, 1.0)}))
    return found


def strength_mixes(case: Case) -> list[Mix]:
    """All that is checked for strength. What acts together for deflection does so for strength too."""
    combinations = _for_strength(case)
    found = [*combinations, *together(case, combinations, outside(case, combinations))]
    for mix in written_combinations(case, "deflection"):
        if not any(mix.factors.keys() <= each.factors.keys() for each in found):
            found.append(mix)
    return found


def _pushes_lateral(case: Case, name: str) -> bool:
    entries = entries_of(case)[name]
    loads = [load for entry in entries for load in loads_of(case.girder, entry)]
    wheels = (wheel for entry in entries if isinstance(entry, TrainEntry) for wheel in entry.train.wheels)
    forces = (load.by_y if isinstance(load, SectionForces) else load.lateral for load in loads)
    return any(forces) or any(wheel.sideways for wheel in wheels)


def _is_permanent(case: Case, name: str, partial: PartialFactors) -> bool:
    """Whether it holds own weight, is listed as permanent, or has a permanent load's factor beside a larger one."""
    combinations = _for_strength(case)
    factor = _largest_factor(combinations, name)
    is_factored_so = 1 < factor <= partial.permanent and any(
        factor < max(mix.factors.values()) for mix in combinations if name in mix.factors
    )
    return is_factored_so or OWN_WEIGHT in entries_of(case)[name] or bool(case.duty and name in case.duty.permanent)


def _left_out_of_deflection(case: Case) -> list[str]:
    """The load cases that only combinations for strength name, while there are some for deflection."""
    written = [each.factors for each in case.combinations.values() if each.check != "strength"]
    combined = entries_of(case).keys() - outside(case, _for_strength(case))
    return [name for name in entries_of(case) if written and name in combined and not any(name in f for f in written)]


def deflection_mixes(case: Case, partial: PartialFactors) -> list[Mix]:
    """All that is checked for deflection. Without a combination for it, those for strength count with no factor."""
    if combinations := written_combinations(case, "deflection", "both"):
        loose = outside(case, [*combinations, *_for_strength(case)])
        variable = (
            n for n in _left_out_of_deflection(case) if _pushes_lateral(case, n) or not _is_permanent(case, n, partial)
        )
        return [*combinations, *together(case, combinations, loose), *(Mix(name, {name: 1.0}) for name in variable)]
    unfactored = [
        Mix(f"{name} unfactored", {member: math.copysign(min(abs(k), 1), k) for member, k in factors.items()})
        for name, factors in _for_strength(case)
    ]
    alone = [Mix(name, {name: 1.0}) for name in entries_of(case)]
    several = [*unfactored, *together(case, unfactored, outside(case, unfactored))]
    return [*alone, *(mix for mix in several if len(mix.factors) > 1)]


def largest_mixes(case: Case) -> list[Mix]:
    """The written combinations, and each mix for strength that no other one holds."""
    every, written = strength_mixes(case), written_combinations(case, "strength", "deflection", "both")
    largest = [mix for mix in every if not any(mix.factors.keys() < other.factors.keys() for other in every)]
    return [*written, *(mix for mix in largest if mix not in written)]


def uncombined(case: Case) -> Iterator[str]:
    """What may act together, and is not checked together."""
    combinations = _for_strength(case)
    loose = outside(case, combinations)
    if next(islice(_selections(case, (), loose), MOST_SELECTIONS, None), None):
        yield (
            f"The load cases can act together in more than {MOST_SELECTIONS} ways: "
            "write 'combinations', or list those that exclude each other under 'alternatives'."
        )
    pairs = ((name, other) for name in loose for other in entries_of(case) if other != name)
    if pair := next((pair for pair in pairs if _have_trains(case, pair) and not _are_alternatives(case, *pair)), None):
        yield (
            f"The trains of “{pair[0]}” and “{pair[1]}” together: list all their wheels in one train, "
            "or both load cases under 'alternatives'."
        )


def _largest_factor(combinations: Sequence[Mix], member: str) -> float:
    return max((abs(mix.factors.get(member, 0.0)) for mix in combinations), default=0.0)


def missing_factors(case: Case, mix: Mix, partial: PartialFactors) -> dict[str, float | None]:
    """The members whose factor in this mix holds no partial factor, each with the one that it has elsewhere, if any.

    A factor of γG or more is a partial factor. A load case that has one somewhere may have less where it accompanies
    another or relieves, and so may all members of a mix that a factored combination holds.
    """
    least = partial.permanent
    factored = [each for each in _for_strength(case) if max(map(abs, each.factors.values())) >= least]
    given = {member: _largest_factor(factored, member) for member in mix.factors}
    combined = {member for member in mix.factors if member not in outside(case, _for_strength(case))}
    is_held = any(combined <= each.factors.keys() for each in factored)
    return {
        member: factor if factor >= least else None for member, factor in given.items() if factor < least or not is_held
    }


def own_weight_factor(case: Case, mix: Mix) -> float:
    """As written: the largest on any member that lists own weight, so that it counts once; 0 if none does."""
    entries = entries_of(case)
    return max((k for member, k in mix.factors.items() if OWN_WEIGHT in entries[member]), key=abs, default=0.0)


def masses_factor(case: Case, mix: Mix) -> float:
    """As written: added masses weigh with the girder, or alone if no load case that may join lists its weight."""
    weighing = (name for name, entries in entries_of(case).items() if OWN_WEIGHT in entries)
    is_listed = any(name in mix.factors or _may_join(case, name, tuple(mix.factors)) for name in weighing)
    return own_weight_factor(case, mix) if is_listed else 1.0


def factored_mixes(case: Case, mix: Mix, partial: PartialFactors, weight_may_relieve: bool) -> list[FactoredMix]:
    """The mix with the partial factors that it lacks, and with own weight even if it lists none.

    Where weight may relieve, it comes with the least weight too, and a combination also stands as it is written.
    """
    missing, entries = missing_factors(case, mix, partial), entries_of(case)
    added = {member: 1.0 if case.factored else factor or partial.variable for member, factor in missing.items()}
    factors = {member: k * added.get(member, 1.0) for member, k in mix.factors.items()}
    written = own_weight_factor(case, mix)
    weighing = [member for member in mix.factors if OWN_WEIGHT in entries[member]]
    weight_is_factored = any(member not in missing for member in weighing) or (case.factored and abs(written) > 1)
    heavy = written if weight_is_factored else (written or 1.0) * partial.permanent
    light = min(written or 1.0, partial.relieving)
    found = [FactoredMix(f"{mix.name} factored", factors, heavy)]
    if weight_may_relieve:
        found.append(FactoredMix(f"{mix.name} factored (light)", factors, light))
        if mix.name in case.combinations:
            found.append(FactoredMix(f"{mix.name} as written", mix.factors, written or light))
    return found


def trains_of(case: Case) -> list[Train]:
    return [entry.train for entries in entries_of(case).values() for entry in entries if isinstance(entry, TrainEntry)]
