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
from girdermodel.demands.demands import Demands
from girdermodel.demands.effects import DEFLECTIONS, STRESS_VIEW, STRESSES, WRITTEN_VIEWS, Effect
from girdermodel.demands.failure_modes import FailureMode
from girdermodel.demands.records import LEAST_MESHES, Governing, cannot_verify
from girdermodel.loading.load_cases import Loading
from girdermodel.loading.moving_loads import LoadPosition
from girdermodel.verification.envelopes import Envelope
from girdermodel.verification.reactions import reaction_ranges, uplift
from girdermodel.verification.verification import Verification

_CLOSE_UP = 0.4  # section heights to each side of the place
_TROLLEY_STEPS = (-1.0, -0.5, 0.5, 1.0)  # wheel lengths by which the trolley is moved about its worst places
_RAISED_BY_A_WHEEL = (Effect.TRANSVERSE_STRESS, Effect.COMBINED_STRESS, Effect.LOCAL_STRESS, Effect.VON_MISES)
# Refinement ends once each error is a share of the tolerance, taken of the limit; or, at up to some tolerances, once
# the value is several errors away from its limit.
_ERROR_SHARE, _DECIDED_BY, _ROUGHEST = 0.25, 4.0, 2.0


def _suspects(verification: Verification, envelopes: Mapping[Effect, Envelope]) -> list[Suspect]:
    # Under moving wheels the same peak comes again in every bay, and the scan ranks those rightly.
    reach = verification.girder.span / 4 if verification.moving_loads else verification.girder.section.height / 2
    found = list[Suspect]()
    for effect, envelope in envelopes.items():
        found += suspects_of(effect, envelope, reach, found)
    for effect in (effect for effect in _RAISED_BY_A_WHEEL if effect in envelopes):
        found += suspects_under_wheels(verification, effect, envelopes[effect])
    return found


class _Scan(NamedTuple):
    """`forces` are those of the supports in each of the `design` load positions."""

    envelopes: dict[Effect, Envelope]
    design: list[LoadPosition]
    forces: Array


def _a_little_moved(load_position: LoadPosition) -> list[LoadPosition]:
    contact = load_position.moving_load.track.contact if load_position.moving_load else 0.0
    return load_position.moved_by(step * contact for step in _TROLLEY_STEPS)


def _scanned_stresses(inspection: Inspection, loading: Loading) -> tuple[dict[Effect, Envelope], list[LoadPosition]]:
    """The envelopes, and the load positions tried: those of the loading, and the worst with their wheels a little moved."""
    load_positions = inspection.verification.load_positions(loading)
    envelopes = inspection.stresses(load_positions, loading)
    worst = dict.fromkeys(suspect.load_position for suspect in _suspects(inspection.verification, envelopes))
    moved = [near for each in worst for near in _a_little_moved(each)]
    return inspection.stresses(moved, loading, envelopes) if moved else envelopes, load_positions + moved


def _scan(verification: Verification, singular: SingularPoints, progress: Progress) -> _Scan:
    comparison = replace(verification.bare_comparison, fine_zones=scan_zones(verification, singular))
    model = Model(comparison, first_grid(comparison))
    progress(f"search, scan of {model.elements.unknowns:,} unknowns")
    inspection = Inspection(verification, singular, model)
    envelopes, design = _scanned_stresses(inspection, "design")
    if any(criterion.loading == "written" for criterion in verification.criteria_for(STRESSES)):
        envelopes |= _scanned_stresses(inspection, "written")[0]
    for criterion in verification.criteria_for(DEFLECTIONS):
        envelopes[criterion.effect] = inspection.deflections(criterion, verification.load_positions(criterion.loading))
    return _Scan(envelopes, design, inspection.reactions(design))


def _peaks(inspection: Inspection, suspects: Sequence[Suspect]) -> Iterator[Governing]:
    """The worst near each suspect, in the load position that made it one."""
    verification, stresses = (
        inspection.verification,
        cache(lambda load_position, loading: inspection.stresses([load_position], loading)),
    )
    inspection.solve([suspect.load_position for suspect in suspects])
    for suspect in suspects:
        if suspect.effect in DEFLECTIONS:
            envelope = inspection.deflections(verification.criteria[suspect.effect], [suspect.load_position])
        else:
            envelope = stresses(suspect.load_position, verification.criteria[suspect.effect].loading)[suspect.effect]
        yield envelope.governing(suspect.near(verification.girder, envelope.gauges.points))


def _with_error(effect: Effect, meshes: Sequence[Governing]) -> Governing:
    """The limit goes with the place, which may move, so it is the utilisation that converges."""
    last = meshes[-1]
    history = [mesh.value / mesh.limit * last.limit for mesh in meshes]
    error = mesh_error(history, RATIO, OTHER_ORDER if effect in DEFLECTIONS else STRESS_ORDER, last.value).error
    return last.model_copy(update={"error": error, "history": history})


def _is_settled(verification: Verification, effect: Effect, found: Governing) -> bool:
    """A written limit stands in for any looser one, so only a value well below it is decided."""
    scale, margin = verification.settings.tolerance * max(found.limit, found.value), found.limit - found.value
    is_precise = found.error <= _ERROR_SHARE * scale
    is_far = _DECIDED_BY * found.error <= (margin if verification.criteria[effect].is_written else abs(margin))
    return len(found.history) >= LEAST_MESHES and (is_precise or (is_far and found.error <= _ROUGHEST * scale))


class _Zoomed(NamedTuple):
    """Each effect's worst on the finest mesh, and what stopped refinement before they settled, if anything did."""

    worst: dict[Effect, Governing]
    stopped_by: str
    close_ups: dict[int, CloseUp]


def _close_ups(inspection: Inspection, ranked: Sequence[tuple[Suspect, Governing]]) -> dict[int, CloseUp]:
    """Of the most utilised stress of each view, which comes last."""
    verification, found = inspection.verification, {}
    stresses = ((suspect, worst) for suspect, worst in ranked if suspect.effect not in DEFLECTIONS)
    views = {
        WRITTEN_VIEWS[s.effect] if verification.criteria[s.effect].is_written else STRESS_VIEW: (s, w)
        for s, w in stresses
    }
    for view, (suspect, worst) in views.items():
        place, reach = (
            np.array([worst.place.x, worst.place.y, worst.place.z]),
            _CLOSE_UP * verification.girder.section.height,
        )
        found[view] = close_up(inspection.model, inspection.solution(suspect.load_position), place, reach)
    return found


def _zoom(
    verification: Verification, singular: SingularPoints, suspects: Sequence[Suspect], progress: Progress
) -> _Zoomed:
    comparison = replace(verification.bare_comparison, local_zones=zoom_zones(verification, singular, suspects))
    histories: list[list[Governing]] = [[] for _ in suspects]
    worst: dict[Effect, Governing] = {}
    for number, grid in enumerate(grids := Grids(comparison, "shell"), 1):
        inspection = Inspection(verification, singular, Model(comparison, grid))
        progress(f"search, mesh {number}, {inspection.model.elements.unknowns:,} unknowns")
        for history, peak in zip(histories, _peaks(inspection, suspects), strict=True):
            history.append(peak)
        found = [_with_error(s.effect, history) for s, history in zip(suspects, histories, strict=True)]
        ranked = sorted(
            zip(suspects, found, strict=True), key=lambda pair: (pair[1].value + pair[1].error) / pair[1].limit
        )
        worst = {suspect.effect: governing for suspect, governing in ranked}
        if all(_is_settled(verification, *pair) for pair in worst.items()):
            return _Zoomed(worst, "", _close_ups(inspection, ranked))
    return _Zoomed(worst, grids.stopped_by, _close_ups(inspection, ranked) if worst else {})


def _with_curve(refined: Governing, scanned: Governing) -> Governing:
    """Only the scan has every place in every load position; its curve is scaled to the refined peak."""
    x, used = np.array(scanned.along)
    scale = refined.value / refined.limit / max(used.max(), 1e-9)
    return refined.model_copy(update={"along": [x.tolist(), (scale * used).round(4).tolist()]})


def search_statics(verification: Verification, progress: Progress) -> tuple[Demands, dict[int, CloseUp]]:
    singular = singular_points(verification)
    scan = _scan(verification, singular, progress)
    refined, stopped_by, close_ups = _zoom(verification, singular, _suspects(verification, scan.envelopes), progress)
    scanned = {effect: envelope.governing() for effect, envelope in scan.envelopes.items()}
    governing = {effect: _with_curve(refined.get(effect, first), first) for effect, first in scanned.items()}
    unsettled = ", ".join(e for e, found in governing.items() if not _is_settled(verification, e, found))
    notes = [f"The search's mesh is not converged for {unsettled}, since {stopped_by}."] if unsettled else []
    too_few = any(len(found.history) < LEAST_MESHES for found in governing.values())
    if Effect.UPLIFT in verification.criteria:
        governing[Effect.UPLIFT] = uplift(verification.girder, scan.design, scan.forces)
    demands = Demands(
        model="shell",
        governing=governing,
        reactions=reaction_ranges(verification.girder, scan.forces),
        unverified=[cannot_verify(note, FailureMode.YIELD, FailureMode.SERVICE) for note in notes if too_few],
        warnings=[] if too_few else notes,
    )
    return demands, close_ups
