"""All the FE work of one model of one case, as tasks with a mesh each, which may run side by side."""

from collections.abc import Mapping
from dataclasses import dataclass, field, replace
from functools import partial
from typing import Any, NamedTuple

from fem.computing.machine import threads_granted
from fem.computing.progress import Progress, prefixed, silent
from fem.computing.workers import side_by_side
from fem.fatigue.hot_spots import search_fatigue
from fem.mesh.cost import TooLarge, parts_of
from fem.results.close_up import CloseUp
from fem.results.histories import Shapes
from fem.results.refinement import Solved, refine, refuse_if_too_large
from fem.search.buckling import buckling_search, lateral_modes, least_factor, named_mode
from fem.search.statics import search_statics
from girdermodel.comparison.comparison import Study
from girdermodel.comparison.fe_result import FeResult
from girdermodel.comparison.measures import Buckling, Frequency
from girdermodel.demands.effects import BUCKLINGS, HOT_SPOT_VIEW
from girdermodel.demands.failure_modes import BUCKLING_MODES, FailureMode
from girdermodel.demands.records import LEAST_MESHES, FeFatigue, Findings, gap
from girdermodel.loading.loads import OwnWeight
from girdermodel.verification.verification import Survey

Task = partial[Any]


def _nothing_found() -> Findings:
    return Findings(extremes={})


@dataclass(frozen=True)
class _Apart:
    """Measures that had a mesh of their own. `result` is None if there are none, or no mesh fits the limits."""

    result: FeResult | None = None
    shapes: Shapes = field(default_factory=dict)
    findings: Findings = field(default_factory=_nothing_found)


@dataclass(frozen=True)
class _Statics:
    findings: Findings = field(default_factory=_nothing_found)
    close_ups: dict[int, CloseUp] = field(default_factory=dict)


class _Fatigue(NamedTuple):
    found: FeFatigue | None = None
    close_up: CloseUp | None = None


class _Done(NamedTuple):
    """What each task gives. One that was not needed leaves its default."""

    stations: Solved | None = None
    buckling: _Apart = _Apart()
    fatigue: _Fatigue = _Fatigue()
    statics: _Statics = _Statics()
    panels: _Apart = _Apart()
    vibration: _Apart = _Apart()

    @property
    def findings(self) -> Findings:
        statics, buckled = self.statics.findings, self.buckling.findings
        joined = {"extremes": statics.extremes | buckled.extremes, "gaps": statics.gaps + buckled.gaps}
        return statics.model_copy(update=joined | {"lateral_modes": buckled.lateral_modes})


def _apart(study: Study, kind: str, label: str, progress: Progress) -> _Apart:
    solved = refine(study, kind, prefixed(progress, f"{label}, "))
    return _Apart(solved.result, solved.shapes)


def _statics(survey: Survey, progress: Progress) -> _Statics:
    try:
        return _Statics(*search_statics(survey, progress))
    except TooLarge as error:
        unsolved = gap(f"Stresses and deflections by FE, since {error}.", FailureMode.YIELD, FailureMode.SERVICE)
        return _Statics(Findings(extremes={}, gaps=[unsolved]))


def _fatigue(survey: Survey, kind: str, progress: Progress) -> _Fatigue:
    return _Fatigue(*search_fatigue(survey, kind, progress))


def _buckling(survey: Survey, kind: str, progress: Progress) -> _Apart:
    try:
        search = buckling_search(survey, progress)
        refuse_if_too_large(search.study, kind)
    except TooLarge as error:
        return _Apart(findings=Findings(extremes={}, gaps=[gap(f"Buckling by FE, since {error}.", *BUCKLING_MODES)]))
    if not search.study.cases:
        return _Apart()
    result, _, shapes, *_ = refine(search.study, kind, prefixed(progress, "buckling, "))
    extremes = {effect: least for effect in BUCKLINGS if (least := least_factor(effect, search, result))}
    too_few = any(len(least.history) < LEAST_MESHES for least in extremes.values())
    gaps = [gap(f"Buckling by FE, since {result.stopped_by}.", *BUCKLING_MODES)] if too_few else []
    modes = [named_mode(search, mode) for mode in result.buckling]
    findings = Findings(extremes=extremes, lateral_modes=lateral_modes(search, result), gaps=gaps)
    return _Apart(result.model_copy(update={"buckling": modes}), shapes, findings)


def _side_by_side(tasks: Mapping[str, Task]) -> _Done:
    """By the fields that they fill. The long ones should come first."""
    return _Done(**dict(zip(tasks, side_by_side(list(tasks.values()), threads_granted()), strict=True)))


def _joined(result: FeResult, other: FeResult) -> FeResult:
    return result.model_copy(
        update={
            "values": result.values | other.values,
            "unconverged": result.unconverged + other.unconverged,
            "stopped_by": result.stopped_by or other.stopped_by,
            "buckling": result.buckling or other.buckling,
            "first_modes": result.first_modes | other.first_modes,
            "vibration": result.vibration or other.vibration,
        }
    )


def _search_tasks(survey: Survey, kind: str, progress: Progress) -> dict[str, Task]:
    tasks: dict[str, Task] = {"buckling": partial(_buckling, survey, kind, progress)}
    if survey.service:
        tasks["fatigue"] = partial(_fatigue, survey, kind, progress)
    if survey.criteria.keys() - set(BUCKLINGS):
        tasks["statics"] = partial(_statics, survey, progress)
    return tasks


def search(survey: Survey, kind: str, progress: Progress = silent) -> tuple[Findings, FeFatigue | None]:
    """The worst places alone, exactly as `solve` finds them. Stresses and deflections are always the shell's."""
    done = _side_by_side(_search_tasks(survey, kind, progress))
    return done.findings, done.fatigue.found


def _split_off(study: Study, kind: type) -> tuple[Study, Study]:
    """The study without one kind of measure, and with that kind alone."""
    chosen = tuple(measure for measure in study.measures if isinstance(measure, kind))
    rest = tuple(measure for measure in study.measures if not isinstance(measure, kind))
    return replace(study, measures=rest), replace(study, measures=chosen, envelopes=())


def _modal(study: Study) -> Study:
    """Its frequencies alone, on a mesh that its loads do not shape."""
    return replace(_split_off(study, Frequency)[1], cases={"own weight": (OwnWeight(),)})


def frequencies(study: Study, kind: str, progress: Progress = silent) -> FeResult:
    return refine(_modal(study), kind, prefixed(progress, "vibration, ")).result


def solve(study: Study, kind: str, progress: Progress = silent, survey: Survey | None = None) -> Solved:
    """The study's measures by the "shell" or "solid" model; with a `survey`, its worst places too.

    The search then finds the buckling factors.
    """
    stations, *panels = parts_of(study)
    tasks = _search_tasks(survey, kind, progress) if survey else {}
    if survey:
        stations = _split_off(stations, Buckling)[0]
    for part in panels:
        tasks["panels"] = partial(_apart, part, kind, "panels", progress)
    if survey and survey.passages:
        # A crane's stations need a mesh that is fine under the wheels, and its frequencies do not.
        stations, modal = _split_off(stations, Frequency)
        if modal.measures:
            tasks["vibration"] = partial(_apart, _modal(modal), kind, "vibration", progress)
    for part in (stations, *panels):
        refuse_if_too_large(part, kind)
    done = _side_by_side({"stations": partial(refine, stations, kind, progress), **tasks})
    assert done.stations is not None
    result, shapes = done.stations.result, done.stations.shapes
    for apart in (done.buckling, done.vibration, done.panels):
        if apart.result:
            result, shapes = _joined(result, apart.result), shapes | apart.shapes
    if survey:
        result = result.model_copy(update={"findings": done.findings, "fatigue": done.fatigue.found})
    hot_spot = {HOT_SPOT_VIEW: done.fatigue.close_up} if done.fatigue.close_up else {}
    return done.stations._replace(result=result, shapes=shapes, close_ups=done.statics.close_ups | hot_spot)
