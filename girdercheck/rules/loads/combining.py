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
    """Return the loads of each load case that has any, by its name. Those under `loads` are one load case."""
    return {name: entries for name, entries in {MAIN_CASE: case.loads, **case.load_cases}.items() if entries}


def written_combinations(case: Case, *checks: str) -> list[Mix]:
    """Return the case's combinations whose `check` is one of these, without their members of factor 0."""
    return [
        Mix(name, {member: factor for member, factor in combination.factors.items() if factor})
        for name, combination in case.combinations.items()
        if combination.check in checks
    ]


def _for_strength(case: Case) -> list[Mix]:
    return written_combinations(case, "strength", "both")


def outside(case: Case, mixes: Sequence[Mix]) -> list[str]:
    """Return the names of the load cases that are in none of the `mixes`."""
    return [name for name in entries_of(case) if not any(name in mix.factors for mix in mixes)]


def _have_trains(case: Case, names: Sequence[str]) -> bool:
    """Return whether every one of these load cases has a train."""
    entries = entries_of(case)
    return all(any(isinstance(entry, TrainEntry) for entry in entries[name]) for name in names)


def _are_alternatives(case: Case, one: str, other: str) -> bool:
    return any(one in group and other in group for group in case.alternatives)


def _may_join(case: Case, name: str, members: Sequence[str]) -> bool:
    """Return whether a load case may act with the `members`.

    It may not if it is an alternative to one of them. Nor can two trains act together, which `uncombined` reports.
    """
    return not any(_are_alternatives(case, name, other) or _have_trains(case, (name, other)) for other in members)


def _selections(case: Case, members: tuple[str, ...], offered: Sequence[str]) -> Iterator[tuple[str, ...]]:
    """Yield every way to add some of the `offered` load cases to the `members`. The first few add the most."""
    for n, name in enumerate(offered):
        if _may_join(case, name, members):
            yield (name,)
            yield from ((name, *more) for more in _selections(case, (*members, name), offered[n + 1 :]))


def together(case: Case, combinations: Sequence[Mix], loose: Sequence[str]) -> list[Mix]:
    """Return each selection of the `loose` load cases, alone and on top of each combination, as any may be absent."""
    mixes = [Mix(name, {name: 1.0}) for name in loose]
    for name, factors in (Mix("", {}), *combinations):
        for added in islice(_selections(case, tuple(factors), loose), MOST_SELECTIONS):
            if name or added[1:]:
                mixes.append(Mix(" + ".join(filter(None, (name, *added))), {**factors, **dict.fromkeys(added, 1.0)}))
    return mixes


def strength_mixes(case: Case) -> list[Mix]:
    """Return all that is checked for strength.

    | What                                            | Is checked                                               |
    |-------------------------------------------------|----------------------------------------------------------|
    | A combination for strength                      | With its factors                                         |
    | Load cases in no combination for strength       | In every selection, alone and on top of each combination |
    | A combination for deflection only               | Too, unless one of the above holds all its load cases    |
    """
    combinations = _for_strength(case)
    mixes = [*combinations, *together(case, combinations, outside(case, combinations))]
    for mix in written_combinations(case, "deflection"):
        if not any(mix.factors.keys() <= other.factors.keys() for other in mixes):
            mixes.append(mix)
    return mixes


def _pushes_laterally(case: Case, name: str) -> bool:
    entries = entries_of(case)[name]
    loads = [load for entry in entries for load in loads_of(case.girder, entry)]
    wheels = (wheel for entry in entries if isinstance(entry, TrainEntry) for wheel in entry.train.wheels)
    forces = (load.by_y if isinstance(load, SectionForces) else load.lateral for load in loads)
    return any(forces) or any(wheel.sideways for wheel in wheels)


def _is_permanent(case: Case, name: str, partial: PartialFactors) -> bool:
    """Return whether a load case is permanent. Any one of these makes it so.

    - It holds `self_weight`.
    - It is listed under `duty.permanent`.
    - Its largest factor for strength is over 1 and at most γG, and another load case beside it has a larger one.
    """
    combinations = _for_strength(case)
    factor = _largest_factor(combinations, name)
    is_factored_so = 1 < factor <= partial.permanent and any(
        factor < max(mix.factors.values()) for mix in combinations if name in mix.factors
    )
    return is_factored_so or OWN_WEIGHT in entries_of(case)[name] or bool(case.duty and name in case.duty.permanent)


def _left_out_of_deflection(case: Case) -> list[str]:
    """Return the load cases that only combinations for strength name, if there are any for deflection."""
    written = [combination.factors for combination in case.combinations.values() if combination.check != "strength"]
    combined = entries_of(case).keys() - outside(case, _for_strength(case))
    return [
        name
        for name in entries_of(case)
        if written and name in combined and not any(name in factors for factors in written)
    ]


def deflection_mixes(case: Case, partial: PartialFactors) -> list[Mix]:
    """Return all that is checked for deflection. That depends on whether the case has a combination for it.

    | What                           | If it has one                              | If it has none                    |
    |--------------------------------|--------------------------------------------|-----------------------------------|
    | A combination for deflection   | With its factors                           |                                   |
    | A combination for strength     | Not checked                                | With each factor cut to at most 1 |
    | A load case only in the latter | Alone, if it is variable or acts laterally | Alone                             |

    Load cases in no combination are checked in every selection, alone and on top of each combination that is checked.
    """
    if combinations := written_combinations(case, "deflection", "both"):
        loose = outside(case, [*combinations, *_for_strength(case)])
        variable = (
            name
            for name in _left_out_of_deflection(case)
            if _pushes_laterally(case, name) or not _is_permanent(case, name, partial)
        )
        return [*combinations, *together(case, combinations, loose), *(Mix(name, {name: 1.0}) for name in variable)]
    unfactored = [
        Mix(
            f"{name} unfactored",
            {member: math.copysign(min(abs(factor), 1), factor) for member, factor in factors.items()},
        )
        for name, factors in _for_strength(case)
    ]
    alone = [Mix(name, {name: 1.0}) for name in entries_of(case)]
    several = [*unfactored, *together(case, unfactored, outside(case, unfactored))]
    return [*alone, *(mix for mix in several if len(mix.factors) > 1)]


def largest_mixes(case: Case) -> list[Mix]:
    """Return the written combinations, and each mix for strength that is no part of a larger one."""
    for_strength = strength_mixes(case)
    written = written_combinations(case, "strength", "deflection", "both")
    largest = [
        mix for mix in for_strength if not any(mix.factors.keys() < other.factors.keys() for other in for_strength)
    ]
    return [*written, *(mix for mix in largest if mix not in written)]


def uncombined(case: Case) -> Iterator[str]:
    """Yield, in words and with its remedy, what may act together and is not checked together."""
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
    """Return the members whose factor in this mix holds no partial factor.

    A combination for strength is "factored" if any of its factors is γG or more. Beside that one, a member may have
    less, as it accompanies another load or is favourable.

    | The member has γG or more | One factored combination holds the mix | Result                     |
    |---------------------------|----------------------------------------|----------------------------|
    | In no combination         | Either way                             | Missing, with None         |
    | In some combination       | No                                     | Missing, with that factor  |
    | In some combination       | Yes                                    | Not missing                |

    To hold the mix, a combination needs only those members that are in any combination for strength.
    """
    least = partial.permanent
    factored = [
        combination for combination in _for_strength(case) if max(map(abs, combination.factors.values())) >= least
    ]
    largest = {member: _largest_factor(factored, member) for member in mix.factors}
    combined = {member for member in mix.factors if member not in outside(case, _for_strength(case))}
    is_held = any(combined <= combination.factors.keys() for combination in factored)
    return {
        member: factor if factor >= least else None
        for member, factor in largest.items()
        if factor < least or not is_held
    }


def own_weight_factor(case: Case, mix: Mix) -> float:
    """Return the written factor on own weight: the largest of any member that lists it, or 0 if none does.

    So own weight counts once, however many members list it.
    """
    entries = entries_of(case)
    return max(
        (factor for member, factor in mix.factors.items() if OWN_WEIGHT in entries[member]), key=abs, default=0.0
    )


def masses_factor(case: Case, mix: Mix) -> float:
    """Return the written factor on the weight of the added masses.

    It is that of own weight if the mix, or a load case that may join it, lists own weight. Otherwise it is 1.
    """
    weighing = (name for name, entries in entries_of(case).items() if OWN_WEIGHT in entries)
    is_listed = any(name in mix.factors or _may_join(case, name, tuple(mix.factors)) for name in weighing)
    return own_weight_factor(case, mix) if is_listed else 1.0


def factored_mixes(case: Case, mix: Mix, partial: PartialFactors, weight_may_relieve: bool) -> list[FactoredMix]:
    """Return the mix with the partial factors that it lacks, and with own weight even if it lists none.

    | Name             | When                                      | Own weight                   | Other loads |
    |------------------|-------------------------------------------|------------------------------|-------------|
    | factored         | Always                                    | Times γG, unless it has that | Factored    |
    | factored (light) | `weight_may_relieve`                      | At most the relieving factor | Factored    |
    | as written       | The same, and it is a written combination | As written, or else light    | As written  |

    A member of `missing_factors` gets the factor that it has elsewhere, or else γQ. With `factored: true` it gets none.
    """
    missing = missing_factors(case, mix, partial)
    entries = entries_of(case)
    added = {member: 1.0 if case.factored else factor or partial.variable for member, factor in missing.items()}
    factors = {member: written_factor * added.get(member, 1.0) for member, written_factor in mix.factors.items()}
    written_weight = own_weight_factor(case, mix)
    weighing = [member for member in mix.factors if OWN_WEIGHT in entries[member]]
    weight_is_factored = any(member not in missing for member in weighing) or (
        case.factored and abs(written_weight) > 1
    )
    heavy = written_weight if weight_is_factored else (written_weight or 1.0) * partial.permanent
    light = min(written_weight or 1.0, partial.relieving)
    mixes = [FactoredMix(f"{mix.name} factored", factors, heavy)]
    if weight_may_relieve:
        mixes.append(FactoredMix(f"{mix.name} factored (light)", factors, light))
        if mix.name in case.combinations:
            mixes.append(FactoredMix(f"{mix.name} as written", mix.factors, written_weight or light))
    return mixes


def trains_of(case: Case) -> list[Train]:
    """Return the trains of wheels in all the case's load cases."""
    return [entry.train for entries in entries_of(case).values() for entry in entries if isinstance(entry, TrainEntry)]
