"""The worst stresses and deflections: a scan of everything on one mesh, then finer meshes where it finds them."""

from collections.abc import Iterator, Mapping, Sequence
from dataclasses import replace
from functools import cache
from typing import NamedTuple

import numpy as np

from fem.computing.progress import Progress
from fem.mesh.cost import Grids, first_grid
from fem.mesh.spacing import RATIO
from fem.model.girder_model import Model
from fem.results.close_up import CloseUp, close_up
from fem.results.mesh_error import OTHER_ORDER, STRESS_ORDER, mesh_error
from fem.search.inspection import Inspection
from fem.search.singular import SingularPoints, singular_points
from fem.search.zones import Suspect, scan_zones, suspects_of, suspects_under_wheels, zoom_zones
from girdermodel.arrays import Array
from girdermodel.demands.effects import DEFLECTIONS, STRESS_VIEW, STRESSES, WRITTEN_VIEWS, Effect
from girdermodel.demands.failure_modes import FailureMode
from girdermodel.demands.records import LEAST_MESHES, Extreme, Findings, gap
from girdermodel.loading.load_positions import Loading, Situation
from girdermodel.verification.envelopes import Envelope
from girdermodel.verification.reactions import reaction_ranges, uplift
from girdermodel.verification.verification import Survey

_CLOSE_UP = 0.4  # section heights to each side of the place
_TROLLEY_STEPS = (-1.0, -0.5, 0.5, 1.0)  # wheel lengths by which the trolley is moved about its worst places
_RAISED_BY_A_WHEEL = (Effect.TRANSVERSE_STRESS, Effect.COMBINED_STRESS, Effect.LOCAL_STRESS, Effect.VON_MISES)
# Refinement ends once each error is a share of the tolerance, taken of the limit; or, at up to some tolerances, once
# the value is several errors away from its limit.
_ERROR_SHARE, _DECIDED_BY, _ROUGHEST = 0.25, 4.0, 2.0


def _suspects(survey: Survey, envelopes: Mapping[Effect, Envelope]) -> list[Suspect]:
    # Under moving wheels the same peak comes again in every bay, and the scan ranks those rightly.
    reach = survey.girder.span / 4 if survey.passages else survey.girder.section.height / 2
    found = list[Suspect]()
    for effect, envelope in envelopes.items():
        found += suspects_of(effect, envelope, reach, found)
    for effect in (effect for effect in _RAISED_BY_A_WHEEL if effect in envelopes):
        found += suspects_under_wheels(survey, effect, envelopes[effect])
    return found


class _Scan(NamedTuple):
    """`forces` are those of the supports in each of the `design` situations."""

    envelopes: dict[Effect, Envelope]
    design: list[Situation]
    forces: Array


def _a_little_moved(situation: Situation) -> list[Situation]:
    contact = situation.passage.track.contact if situation.passage else 0.0
    return situation.moved_by(step * contact for step in _TROLLEY_STEPS)


def _scanned_stresses(inspection: Inspection, loading: Loading) -> tuple[dict[Effect, Envelope], list[Situation]]:
    """The envelopes, and the situations tried: those of the loading, and the worst with their wheels a little moved."""
    situations = inspection.survey.situations(loading)
    envelopes = inspection.stresses(situations, loading)
    worst = dict.fromkeys(suspect.situation for suspect in _suspects(inspection.survey, envelopes))
    moved = [near for each in worst for near in _a_little_moved(each)]
    return inspection.stresses(moved, loading, envelopes) if moved else envelopes, situations + moved


def _scan(survey: Survey, singular: SingularPoints, progress: Progress) -> _Scan:
    study = replace(survey.bare_study, fine_zones=scan_zones(survey, singular))
    model = Model(study, first_grid(study))
    progress(f"search, scan of {model.elements.unknowns:,} unknowns")
    inspection = Inspection(survey, singular, model)
    envelopes, design = _scanned_stresses(inspection, "design")
    if any(criterion.loading == "written" for criterion in survey.criteria_for(STRESSES)):
        envelopes |= _scanned_stresses(inspection, "written")[0]
    for criterion in survey.criteria_for(DEFLECTIONS):
        envelopes[criterion.effect] = inspection.deflections(criterion, survey.situations(criterion.loading))
    return _Scan(envelopes, design, inspection.reactions(design))


def _peaks(inspection: Inspection, suspects: Sequence[Suspect]) -> Iterator[Extreme]:
    """The worst near each suspect, in the situation that made it one."""
    survey, stresses = inspection.survey, cache(lambda situation, loading: inspection.stresses([situation], loading))
    inspection.solve([suspect.situation for suspect in suspects])
    for suspect in suspects:
        if suspect.effect in DEFLECTIONS:
            envelope = inspection.deflections(survey.criteria[suspect.effect], [suspect.situation])
        else:
            envelope = stresses(suspect.situation, survey.criteria[suspect.effect].loading)[suspect.effect]
        yield envelope.extreme(suspect.near(survey.girder, envelope.gauges.points))


def _with_error(effect: Effect, meshes: Sequence[Extreme]) -> Extreme:
    """The limit goes with the place, which may move, so it is the utilisation that converges."""
    last = meshes[-1]
    history = [mesh.value / mesh.limit * last.limit for mesh in meshes]
    error = mesh_error(history, RATIO, OTHER_ORDER if effect in DEFLECTIONS else STRESS_ORDER, last.value).error
    return last.model_copy(update={"error": error, "history": history})


def _is_settled(survey: Survey, effect: Effect, found: Extreme) -> bool:
    """A written limit stands in for any looser one, so only a value well below it is decided."""
    scale, margin = survey.settings.tolerance * max(found.limit, found.value), found.limit - found.value
    is_precise = found.error <= _ERROR_SHARE * scale
    is_far = _DECIDED_BY * found.error <= (margin if survey.criteria[effect].is_written else abs(margin))
    return len(found.history) >= LEAST_MESHES and (is_precise or (is_far and found.error <= _ROUGHEST * scale))


class _Zoomed(NamedTuple):
    """Each effect's worst on the finest mesh, and what stopped refinement before they settled, if anything did."""

    worst: dict[Effect, Extreme]
    stopped_by: str
    close_ups: dict[int, CloseUp]


def _close_ups(inspection: Inspection, ranked: Sequence[tuple[Suspect, Extreme]]) -> dict[int, CloseUp]:
    """Of the most utilised stress of each view, which comes last."""
    survey, found = inspection.survey, {}
    stresses = ((suspect, worst) for suspect, worst in ranked if suspect.effect not in DEFLECTIONS)
    views = {
        WRITTEN_VIEWS[s.effect] if survey.criteria[s.effect].is_written else STRESS_VIEW: (s, w) for s, w in stresses
    }
    for view, (suspect, worst) in views.items():
        place, reach = np.array([worst.place.x, worst.place.y, worst.place.z]), _CLOSE_UP * survey.girder.section.height
        found[view] = close_up(inspection.model, inspection.solution(suspect.situation), place, reach)
    return found


def _zoom(survey: Survey, singular: SingularPoints, suspects: Sequence[Suspect], progress: Progress) -> _Zoomed:
    study = replace(survey.bare_study, local_zones=zoom_zones(survey, singular, suspects))
    histories: list[list[Extreme]] = [[] for _ in suspects]
    worst: dict[Effect, Extreme] = {}
    for number, grid in enumerate(grids := Grids(study, "shell"), 1):
        inspection = Inspection(survey, singular, Model(study, grid))
        progress(f"search, mesh {number}, {inspection.model.elements.unknowns:,} unknowns")
        for history, peak in zip(histories, _peaks(inspection, suspects), strict=True):
            history.append(peak)
        found = [_with_error(s.effect, history) for s, history in zip(suspects, histories, strict=True)]
        ranked = sorted(
            zip(suspects, found, strict=True), key=lambda pair: (pair[1].value + pair[1].error) / pair[1].limit
        )
        worst = {suspect.effect: extreme for suspect, extreme in ranked}
        if all(_is_settled(survey, *pair) for pair in worst.items()):
            return _Zoomed(worst, "", _close_ups(inspection, ranked))
    return _Zoomed(worst, grids.stopped_by, _close_ups(inspection, ranked) if worst else {})


def _with_curve(refined: Extreme, scanned: Extreme) -> Extreme:
    """Only the scan has every place in every situation; its curve is scaled to the refined peak."""
    x, used = np.array(scanned.along)
    scale = refined.value / refined.limit / max(used.max(), 1e-9)
    return refined.model_copy(update={"along": [x.tolist(), (scale * used).round(4).tolist()]})


def search_statics(survey: Survey, progress: Progress) -> tuple[Findings, dict[int, CloseUp]]:
    singular = singular_points(survey)
    scan = _scan(survey, singular, progress)
    refined, stopped_by, close_ups = _zoom(survey, singular, _suspects(survey, scan.envelopes), progress)
    scanned = {effect: envelope.extreme() for effect, envelope in scan.envelopes.items()}
    extremes = {effect: _with_curve(refined.get(effect, first), first) for effect, first in scanned.items()}
    unsettled = ", ".join(e for e, found in extremes.items() if not _is_settled(survey, e, found))
    notes = [f"The search's mesh is not converged for {unsettled}, since {stopped_by}."] if unsettled else []
    too_few = any(len(found.history) < LEAST_MESHES for found in extremes.values())
    if Effect.UPLIFT in survey.criteria:
        extremes[Effect.UPLIFT] = uplift(survey.girder, scan.design, scan.forces)
    findings = Findings(
        extremes=extremes,
        reactions=reaction_ranges(survey.girder, scan.forces),
        gaps=[gap(note, FailureMode.YIELD, FailureMode.SERVICE) for note in notes if too_few],
        warnings=[] if too_few else notes,
    )
    return findings, close_ups
