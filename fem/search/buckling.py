"""The least buckling factor: of every load case, or with moving wheels at their worst place in any bay."""

import math
from collections.abc import Iterable, Iterator, Sequence
from typing import NamedTuple

from fem.computing.progress import Progress
from fem.mesh.cost import first_grid
from fem.model.girder_model import Model
from fem.results.buckling import rough_buckles
from girdermodel.comparison.comparison import Comparison, FineZone
from girdermodel.comparison.fe_result import FeResult
from girdermodel.comparison.measures import Buckling
from girdermodel.demands.effects import BUCKLINGS, Effect
from girdermodel.demands.records import LATERAL_MODE, BucklingMode, Governing, Place
from girdermodel.geometry.fittings import bay_at
from girdermodel.loading.loads import loaded_level, on_the_flange
from girdermodel.loading.moving_loads import LoadPosition, MovingLoad
from girdermodel.verification.criteria import Criterion
from girdermodel.verification.verification import Verification
from girdermodel.working.floors import LEAST_FACTOR

# The first mesh ranks modes only roughly, so these many within this ratio of the least go on to finer meshes.
_MOST_CANDIDATES, _RIVALS_UP_TO = 2, 1.1
_MOST_FOR_THE_MOMENT = 2  # positions at which the other ways are tried too
_TRAVELS_TO = 1.2  # times the least factor: a combination that comes so near is tried at every position too
_FAR = 1.4  # times the least factor
_KNOWN_TO = 0.1  # of a higher mode, which does not drive the refinement and may change places with another
_AMPLE = 2.0  # times the limit
_TROLLEY_STEP = 0.4  # section heights by which the trolley is moved about its worst place


class Screened(NamedTuple):
    """A load position with its first buckling mode, as the screening's mesh shows it."""

    load_position: LoadPosition
    mode: BucklingMode


class BucklingSearch(NamedTuple):
    """A comparison whose measures give the least factors, and the load position behind each of its cases.

    By a measure's name, `limits` has the factor that each effect needs, and `screened` its load positions, ascending.
    """

    comparison: Comparison
    load_positions: dict[str, LoadPosition]
    limits: dict[str, dict[Effect, float]]
    screened: dict[str, list[Screened]]


def screening_model(verification: Verification) -> Model:
    """Mesh the shell as finely all along as the first mesh of a buckling analysis is under a wheel."""
    girder = verification.girder
    zones = []
    for wheel in (on_the_flange(girder, wheel) for wheel in verification.sample_wheels):
        size = max(wheel.along, girder.section.height / 3)
        level = loaded_level(girder, wheel.surface, wheel.x)
        sizes = size, math.inf, size / 2
        zones.append(FineZone((0.0, girder.length), (wheel.y, wheel.y), (level, level), sizes, on_lines=False))
    comparison = Comparison(
        girder, verification.material, {}, (Buckling("", ()),), verification.settings, fine_zones=tuple(zones)
    )
    return Model(comparison, first_grid(comparison))


def _one_for_each_panel(screened: Sequence[Screened]) -> list[Screened]:
    """Keep the least factor of each plate and bay, ascending."""
    descending = sorted(screened, key=lambda trial: -trial.mode.factor)
    least = {(trial.mode.plate, trial.mode.bay): trial for trial in descending}
    return sorted(least.values(), key=lambda trial: trial.mode.factor)


def _whole_travel(moving_loads: Iterable[MovingLoad]) -> list[LoadPosition]:
    return [
        position for moving_load in moving_loads for position in moving_load.load_positions(moving_load.for_buckling())
    ]


def _other_ways(moving_loads: Sequence[MovingLoad], ranked: Sequence[Screened]) -> Iterator[LoadPosition]:
    """Place every moving load where its arrangement is worst for each plate, and in the worst panels."""
    by_plate = {trial.mode.plate: trial for trial in reversed(ranked)}
    in_doubt = [trial.load_position for trial in (*by_plate.values(), *_one_for_each_panel(ranked)[:_MOST_CANDIDATES])]
    for moving_load in moving_loads:
        if own := [
            position.trolley or 0.0
            for position in in_doubt
            if position.moving_load and position.moving_load.arrangement == moving_load.arrangement
        ]:
            yield from moving_load.load_positions([*own, *moving_load.for_largest_moment()[:_MOST_FOR_THE_MOMENT]])


def _rival_moving_loads(ranked: Sequence[Screened], travelled: Iterable[MovingLoad]) -> list[MovingLoad]:
    """Return the moving loads `travelled`, and the worst of each other combination and side near the least factor."""
    near = (
        trial.load_position.moving_load for trial in ranked if trial.mode.factor <= _TRAVELS_TO * ranked[0].mode.factor
    )
    chosen: dict[tuple[str, str, int], MovingLoad] = {}
    for moving_load in (*travelled, *filter(None, near)):
        chosen.setdefault((moving_load.arrangement, moving_load.combination, moving_load.side), moving_load)
    return list(chosen.values())


def screen_moving_loads(model: Model, moving_loads: Sequence[MovingLoad]) -> list[Screened]:
    """Rank the positions of moving loads by their buckling factor on one mesh, ascending.

    It tries every position of the leading combination and of its rivals, then the worst positions under all other
    combinations, and last a step to each side of the worst. Lateral forces always go both ways, since each way may be
    worst in another bay.
    """
    tried: dict[LoadPosition, BucklingMode] = {}

    def screen(load_positions: Iterable[LoadPosition]) -> list[Screened]:
        new = [load_position for load_position in dict.fromkeys(load_positions) if load_position not in tried]
        modes = rough_buckles(model, [load_position.loads for load_position in new])
        tried.update((load_position, mode) for load_position, mode in zip(new, modes, strict=True) if mode)
        return sorted((Screened(*pair) for pair in tried.items()), key=lambda trial: trial.mode.factor)

    leading = {
        (moving_load.arrangement, moving_load.side): moving_load for moving_load in reversed(moving_loads)
    }.values()
    if not (ranked := screen(_whole_travel(leading))):
        return []
    ranked = screen(_other_ways(moving_loads, ranked))
    ranked = screen(_whole_travel(_rival_moving_loads(ranked, leading)))
    worst = screen(_other_ways(moving_loads, ranked))[0].load_position
    step = _TROLLEY_STEP * model.girder.section.height
    return screen(worst.moved_by((-step, step)))


def _candidates(screened: Sequence[Screened]) -> list[Screened]:
    """Choose what goes on to finer meshes: the least factor, and a close rival in another kind of panel.

    The same buckle in an equal bay would only rank the same again.
    """
    panels = _one_for_each_panel(screened)
    least = panels[0].mode

    def is_alike(mode: BucklingMode) -> bool:
        return mode.plate == least.plate and abs(mode.bay[1] - mode.bay[0] - least.bay[1] + least.bay[0]) < 1

    rivals = [
        trial for trial in panels if trial.mode.factor <= _RIVALS_UP_TO * least.factor and not is_alike(trial.mode)
    ]
    return [panels[0], *rivals][:_MOST_CANDIDATES]


def _by_limit(screened: Sequence[Screened], criteria: Sequence[Criterion]) -> list[list[Screened]]:
    """Group load positions by the factor that they need, from the least up. Groups that cannot govern are left out."""
    groups: dict[float, list[Screened]] = {}
    for trial in screened:
        needed = max((criterion.least_factor(trial.load_position.allowance) for criterion in criteria), default=1.0)
        groups.setdefault(needed, []).append(trial)
    reserves = {limit: group[0].mode.factor / limit for limit, group in groups.items()}
    return [
        group
        for number, (limit, group) in enumerate(groups.items())
        if number == 0 or (limit > next(iter(groups)) and reserves[limit] <= _TRAVELS_TO * min(reserves.values()))
    ]


def _far_from_governing(verification: Verification, progress: Progress) -> set[str]:
    """Name those of a proof's many load cases that one mesh shows to buckle far later than the first."""
    loads = {
        case.name: case.reference.loads for case in verification.load_cases if case.factors and not case.moving_loads
    }
    if len(loads) <= _MOST_CANDIDATES:
        return set()
    comparison = Comparison(
        verification.girder, verification.material, loads, (Buckling("", tuple(loads)),), verification.settings
    )
    model = Model(comparison, first_grid(comparison))
    progress(f"search, buckling in every load case, {model.elements.unknowns:,} unknowns")
    modes = rough_buckles(model, list(loads.values()))
    factors = {name: mode.factor if mode else math.inf for name, mode in zip(loads, modes, strict=True)}
    return {name for name, factor in factors.items() if not factor < _FAR * min(factors.values())}


def buckling_search(verification: Verification, progress: Progress) -> BucklingSearch:
    """Choose the load cases and wheel positions that may buckle first, as a comparison to be refined."""
    girder = verification.girder
    reach = girder.section.height
    asked_for = "buckling" in (verification.settings.analyses or ()) or verification.settings.single_cell
    load_positions: dict[str, LoadPosition] = {}
    measures: list[Buckling] = []
    limits: dict[str, dict[Effect, float]] = {}
    screened: dict[str, list[Screened]] = {}
    model = screening_model(verification) if verification.moving_loads else None
    left_out = _far_from_governing(verification, progress)
    for load_case in (case for case in verification.load_cases if case.name not in left_out):
        criteria = [
            criterion for criterion in verification.criteria_for(BUCKLINGS) if criterion.loading in load_case.loadings
        ]
        if not (criteria or (asked_for and "written" in load_case.loadings)):
            continue
        name = f"{load_case.prefix}buckling_factor"
        if model is None or not load_case.moving_loads:
            load_positions[load_case.name] = load_case.reference
            limits[name] = {criterion.effect: criterion.limit for criterion in criteria}
            ample = math.inf if asked_for else _AMPLE * max(limits[name].values())
            measures.append(Buckling(name, (load_case.name,), ample=ample))
            continue
        progress(f"search, buckling in every bay, {model.elements.unknowns:,} unknowns")
        groups = _by_limit(screen_moving_loads(model, load_case.moving_loads), criteria)
        for quantity, group in zip((name, f"ordinary:{name}"), groups, strict=False):
            screened[quantity] = group
            allowance = group[0].load_position.allowance
            limits[quantity] = {criterion.effect: criterion.least_factor(allowance) for criterion in criteria}
            chosen = {
                f"{trial.load_position.case}, left wheel at x = {trial.load_position.trolley:.0f}": trial
                for trial in _candidates(group)
            }
            load_positions |= {label: trial.load_position for label, trial in chosen.items()}
            bays = [(*bay_at(girder, trial.mode.x), trial.mode.x) for trial in chosen.values()]
            zones = tuple((max(start, x - 2 * reach), min(end, x + 2 * reach)) for start, end, x in bays)
            measures.append(Buckling(quantity, tuple(chosen), zones))
    cases = {name: load_position.loads for name, load_position in load_positions.items()}
    comparison = Comparison(girder, verification.material, cases, tuple(measures), verification.settings)
    return BucklingSearch(comparison, load_positions, limits, screened)


def named_mode(search: BucklingSearch, mode: BucklingMode) -> BucklingMode:
    """Return a mode with its load case and the trolley's position in fields of their own."""
    cause = search.load_positions[mode.case]
    return mode.model_copy(update={"case": cause.case, "trolley": cause.trolley})


def _place_of(search: BucklingSearch, mode: BucklingMode) -> Place:
    named = named_mode(search, mode)
    return Place(plate=named.plate, x=round(named.x, 1), case=named.case, trolley=named.trolley)


def lateral_modes(search: BucklingSearch, result: FeResult) -> list[Governing]:
    """Return the factors of the lateral-torsional modes, less their mesh errors.

    They are taken from each load case's first mode, and from the lowest modes of all.
    """
    firsts = (mode.model_copy(update={"error": result.values[name].error}) for name, mode in result.first_modes.items())
    return [
        Governing(value=max(mode.factor - mode.error, LEAST_FACTOR), limit=1.0, place=_place_of(search, mode))
        for mode in (*firsts, *result.buckling[1:])
        if mode.plate == LATERAL_MODE and mode.error < _KNOWN_TO * mode.factor
    ]


def least_factor(effect: Effect, search: BucklingSearch, result: FeResult) -> Governing | None:
    """Return the factor with the least reserve over its limit; None if no load case compresses anything."""
    limits = {
        name: needed[effect] for name, needed in search.limits.items() if effect in needed and name in result.values
    }
    if not limits:
        return None
    name = min(limits, key=lambda name: (result.values[name].value - result.values[name].error) / limits[name])
    least = result.values[name]
    screened = search.screened.get(name, [])
    by_bay = {trial.mode.bay: trial.mode for trial in reversed(screened)}
    curve = sorted(
        (mode.x, limits[name] / least.value * screened[0].mode.factor / mode.factor) for mode in by_bay.values()
    )
    return Governing(
        value=least.value,
        limit=limits[name],
        place=_place_of(search, result.first_modes[name]),
        error=least.error,
        history=least.history,
        along=[[round(value, 4) for value in column] for column in zip(*curve, strict=True)],
    )
