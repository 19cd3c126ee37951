"""All the FE work of one model of one case, as tasks with meshes of their own, which may run side by side."""

from collections.abc import Mapping
from contextlib import suppress
from dataclasses import dataclass, field, replace
from functools import partial
from typing import Any, NamedTuple

from fem.computing.machine import threads_granted
from fem.computing.progress import Progress, prefixed, silent
from fem.computing.workers import side_by_side
from fem.fatigue.hot_spots import search_fatigue
from fem.mesh.cost import TooLarge, first_grid, parts_of
from fem.model.girder_model import Model
from fem.results.close_up import CloseUp
from fem.results.histories import Shapes
from fem.results.refinement import Solved, checked_against_scikit_fem, refine, refuse_if_too_large
from fem.search.buckling import buckling_search, lateral_modes, least_factor, named_mode
from fem.search.statics import search_statics
from girdermodel.comparison.comparison import Comparison
from girdermodel.comparison.fe_result import FeResult
from girdermodel.comparison.measures import FREQUENCIES, Buckling, Frequency
from girdermodel.demands.demands import Demands, NaturalFrequency
from girdermodel.demands.effects import BUCKLINGS, HOT_SPOT_VIEW
from girdermodel.demands.failure_modes import BUCKLING_MODES, FailureMode
from girdermodel.demands.records import LEAST_MESHES, FeFatigue, RefinedRecord, StopReason, cannot_verify
from girdermodel.loading.loads import OwnWeight
from girdermodel.verification.verification import Verification

Task = partial[Any]


@dataclass(frozen=True)
class _Apart:
    """Measures that had meshes of their own. `result` is None if there are none, or no mesh fits the limits."""

    result: FeResult | None = None
    shapes: Shapes = field(default_factory=dict)
    demands: Demands | None = None


@dataclass(frozen=True)
class _Statics:
    demands: Demands | None = None
    close_ups: dict[int, CloseUp] = field(default_factory=dict)


class _Fatigue(NamedTuple):
    record: FeFatigue | None = None
    close_up: CloseUp | None = None


def _stop_reasons(*records: RefinedRecord | None) -> list[StopReason]:
    return sorted({reason for record in records if record for reason in record.stop_reasons})


class _Done(NamedTuple):
    """What each task gives. One that was not needed leaves its default."""

    stations: Solved | None = None
    buckling: _Apart = _Apart()
    fatigue: _Fatigue = _Fatigue()
    statics: _Statics = _Statics()
    panels: _Apart = _Apart()
    vibration: _Apart = _Apart()

    def demands(self, kind: str, modal: FeResult | None) -> Demands:
        """Join what the tasks found. `modal` is the result that holds the frequencies, if any does."""
        statics = self.statics.demands or Demands(model=kind)
        buckled = self.buckling.demands or Demands(model=kind)
        fatigue = self.fatigue.record
        by_the_shell = {
            effect: governing.model_copy(update={"model": "shell"}) for effect, governing in statics.governing.items()
        }
        return Demands(
            model=kind,
            governing=by_the_shell | buckled.governing,
            reactions=statics.reactions,
            lateral_modes=buckled.lateral_modes,
            frequencies=_frequencies(modal) if modal else {},
            fatigue=fatigue,
            unverified=statics.unverified + buckled.unverified,
            warnings=statics.warnings + (fatigue.warnings if fatigue else []),
            stop_reasons=_stop_reasons(statics, buckled, fatigue, self.vibration.result),
        )


def _frequencies(result: FeResult) -> dict[str, NaturalFrequency]:
    return {
        measure.direction: NaturalFrequency(
            value=refined.value, error=refined.error, meshes=len(refined.history), stopped_by=result.stopped_by
        )
        for measure in FREQUENCIES
        if (refined := result.values.get(measure.name))
    }


def _apart(comparison: Comparison, kind: str, label: str, progress: Progress) -> _Apart:
    solved = refine(comparison, kind, prefixed(progress, f"{label}, "))
    return _Apart(solved.result, solved.shapes)


def _unsolved(what: str, kind: str, error: TooLarge, *modes: FailureMode) -> Demands:
    """Leave some ways to fail unverified, because no mesh for them is allowed."""
    unverified = cannot_verify(f"{what} by FE, since {error}.", *modes)
    return Demands(model=kind, unverified=[unverified], stop_reasons=[error.stop.reason])


def _statics(verification: Verification, progress: Progress) -> _Statics:
    try:
        return _Statics(*search_statics(verification, progress))
    except TooLarge as error:
        return _Statics(_unsolved("Stresses and deflections", "shell", error, FailureMode.YIELD, FailureMode.SERVICE))


def _fatigue(verification: Verification, kind: str, progress: Progress) -> _Fatigue:
    return _Fatigue(*search_fatigue(verification, kind, progress))


def _buckling(verification: Verification, kind: str, progress: Progress) -> _Apart:
    try:
        search = buckling_search(verification, progress)
        refuse_if_too_large(search.comparison, kind)
    except TooLarge as error:
        return _Apart(demands=_unsolved("Buckling", kind, error, *BUCKLING_MODES))
    if not search.comparison.cases:
        return _Apart()
    result, _, shapes, *_ = refine(search.comparison, kind, prefixed(progress, "buckling, "))
    governing = {effect: least for effect in BUCKLINGS if (least := least_factor(effect, search, result))}
    too_few = any(len(least.history) < LEAST_MESHES for least in governing.values())
    demands = Demands(
        model=kind,
        governing=governing,
        lateral_modes=lateral_modes(search, result),
        unverified=[cannot_verify(f"Buckling by FE, since {result.stopped_by}.", *BUCKLING_MODES)] if too_few else [],
        stop_reasons=result.stop_reasons,
    )
    modes = [named_mode(search, mode) for mode in result.buckling]
    return _Apart(result.model_copy(update={"buckling": modes}), shapes, demands)


def _side_by_side(tasks: Mapping[str, Task]) -> _Done:
    """Run tasks that are named by the fields of `_Done` that they fill. The long ones should come first."""
    return _Done(**dict(zip(tasks, side_by_side(list(tasks.values()), threads_granted()), strict=True)))


def _joined(result: FeResult, other: FeResult) -> FeResult:
    """Add the measures of another sequence of meshes to a result."""
    return result.model_copy(
        update={
            "values": result.values | other.values,
            "unconverged": result.unconverged + other.unconverged,
            "stopped_by": result.stopped_by or other.stopped_by,
            "stop_reasons": _stop_reasons(result, other),
            "buckling": result.buckling or other.buckling,
            "first_modes": result.first_modes | other.first_modes,
            "vibration": result.vibration or other.vibration,
        }
    )


def _search_tasks(verification: Verification, kind: str, progress: Progress) -> dict[str, Task]:
    tasks: dict[str, Task] = {"buckling": partial(_buckling, verification, kind, progress)}
    if verification.fatigue:
        tasks["fatigue"] = partial(_fatigue, verification, kind, progress)
    if verification.criteria.keys() - set(BUCKLINGS):
        tasks["statics"] = partial(_statics, verification, progress)
    return tasks


def _split_off(comparison: Comparison, kind: type) -> tuple[Comparison, Comparison]:
    """Return the comparison without one kind of measure, and with that kind alone."""
    chosen = tuple(measure for measure in comparison.measures if isinstance(measure, kind))
    rest = tuple(measure for measure in comparison.measures if not isinstance(measure, kind))
    return replace(comparison, measures=rest), replace(comparison, measures=chosen, envelopes=())


def _modal(comparison: Comparison) -> Comparison:
    """Return a comparison's frequencies alone, so that its loads do not shape their mesh."""
    return replace(_split_off(comparison, Frequency)[1], cases={"own weight": (OwnWeight(),)})


def _check_the_shell(comparison: Comparison) -> None:
    """Hold the solver to scikit-fem on the coarsest shell mesh. If that is too large, so is every other shell mesh."""
    with suppress(TooLarge):
        checked_against_scikit_fem(Model(comparison, first_grid(comparison)), "shell")


def search(
    verification: Verification, kind: str, progress: Progress = silent, modal: Comparison | None = None
) -> Demands:
    """Find the governing results alone, exactly as `solve` finds them, and the frequencies of `modal`.

    Stresses and deflections are always the shell's.
    """
    tasks = _search_tasks(verification, kind, progress)
    if modal:
        tasks["vibration"] = partial(_apart, _modal(modal), kind, "vibration", progress)
    done = _side_by_side(tasks)
    return done.demands(kind, done.vibration.result)


def solve(
    comparison: Comparison, kind: str, progress: Progress = silent, verification: Verification | None = None
) -> Solved:
    """Solve a comparison's measures by the "shell" or "solid" model.

    With a `verification` it also searches for the governing results, and that search then finds the buckling factors.
    scikit-fem solves the first mesh too, and a ComputeError ends the run unless girdercheck's solver matches it.
    """
    stations, *panels = parts_of(comparison)
    tasks = _search_tasks(verification, kind, progress) if verification else {}
    if verification:
        stations = _split_off(stations, Buckling)[0]
    for part in panels:
        tasks["panels"] = partial(_apart, part, kind, "panels", progress)
    if verification and verification.moving_loads:
        # A crane's stations need a mesh that is fine under the wheels, and its frequencies do not.
        stations, modal = _split_off(stations, Frequency)
        if modal.measures:
            tasks["vibration"] = partial(_apart, _modal(modal), kind, "vibration", progress)
    for part in (stations, *panels):
        refuse_if_too_large(part, kind)
    if verification and kind == "solid" and "shell" not in comparison.settings.fe_models:
        # The search scans on the shell in any case, and no other job would check that model.
        _check_the_shell(verification.bare_comparison)
    done = _side_by_side({"stations": partial(refine, stations, kind, progress, checks_the_solver=True), **tasks})
    assert done.stations is not None
    result = done.stations.result
    shapes = done.stations.shapes
    for apart in (done.buckling, done.vibration, done.panels):
        if apart.result:
            result = _joined(result, apart.result)
            shapes = shapes | apart.shapes
    demands = done.demands(kind, result)
    result = result.model_copy(update={"demands": demands, "stop_reasons": _stop_reasons(result, demands)})
    hot_spot = {HOT_SPOT_VIEW: done.fatigue.close_up} if done.fatigue.close_up else {}
    return done.stations._replace(result=result, shapes=shapes, close_ups=done.statics.close_ups | hot_spot)
