"""The governing stresses and deflections: a scan of the whole girder on one mesh, then finer meshes at its peaks."""

from collections.abc import Iterator, Mapping, Sequence
from dataclasses import replace
from functools import cache
from typing import NamedTuple

import numpy as np
from typing_extensions import override

from fem.computing.progress import Progress
from fem.mesh.cost import first_grid
from fem.mesh.grid import Grid
from fem.mesh.spacing import RATIO
from fem.model.girder_model import Model
from fem.results.close_up import CloseUp, close_up
from fem.results.convergence import Accuracy, MeshedAnalysis, allowed_in_a_check, converge
from fem.results.mesh_error import OTHER_ORDER, STRESS_ORDER, mesh_error
from fem.search.inspection import Inspection
from fem.search.singular import SingularPoints, singular_points
from fem.search.zones import Suspect, scan_zones, suspects_of, suspects_under_wheels, zoom_zones
from girdermodel.arrays import Array
from girdermodel.comparison.comparison import Comparison
from girdermodel.demands.demands import Demands
from girdermodel.demands.effects import DEFLECTIONS, STRESS_VIEW, STRESSES, Effect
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
_ERROR_SHARE = 0.25  # of the tolerance, for a result near its limit


def _suspects(verification: Verification, envelopes: Mapping[Effect, Envelope]) -> list[Suspect]:
    """List the places at which the scan shows that an effect governs, or may govern on a finer mesh."""
    # Under moving wheels the same peak comes again in every bay, and the scan ranks those rightly.
    reach = verification.girder.span / 4 if verification.moving_loads else verification.girder.section.height / 2
    suspects: list[Suspect] = []
    for effect, envelope in envelopes.items():
        suspects += suspects_of(effect, envelope, reach, suspects)
    for effect in (effect for effect in _RAISED_BY_A_WHEEL if effect in envelopes):
        suspects += suspects_under_wheels(verification, effect, envelopes[effect])
    return suspects


class _Scan(NamedTuple):
    """Every effect's envelope on the scan's mesh, and the supports' `forces` in each `design` load position."""

    envelopes: dict[Effect, Envelope]
    design: list[LoadPosition]
    forces: Array


def _a_little_moved(load_position: LoadPosition) -> list[LoadPosition]:
    contact = load_position.moving_load.track.contact if load_position.moving_load else 0.0
    return load_position.moved_by(step * contact for step in _TROLLEY_STEPS)


def _scanned_stresses(inspection: Inspection, loading: Loading) -> tuple[dict[Effect, Envelope], list[LoadPosition]]:
    """Return the stresses' envelopes and the load positions tried.

    Those are all positions of the loading, and then the worst of them with their wheels moved a little.
    """
    load_positions = inspection.verification.load_positions(loading)
    envelopes = inspection.stresses(load_positions, loading)
    worst = dict.fromkeys(suspect.load_position for suspect in _suspects(inspection.verification, envelopes))
    moved = [near for load_position in worst for near in _a_little_moved(load_position)]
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
    """Find the worst value near each suspect, in the load position that made it one."""
    verification = inspection.verification
    stresses = cache(lambda load_position, loading: inspection.stresses([load_position], loading))
    inspection.solve([suspect.load_position for suspect in suspects])
    for suspect in suspects:
        criterion = verification.criteria[suspect.effect]
        if suspect.effect in DEFLECTIONS:
            envelope = inspection.deflections(criterion, [suspect.load_position])
        else:
            envelope = stresses(suspect.load_position, criterion.loading)[suspect.effect]
        yield envelope.governing(suspect.near(verification.girder, envelope.gauges.points))


def _with_error(effect: Effect, meshes: Sequence[Governing]) -> Governing:
    """Return the finest mesh's peak with its mesh error.

    The limit goes with the place, which may move from mesh to mesh, so it is the utilisation that converges.
    """
    finest = meshes[-1]
    history = [peak.value / peak.limit * finest.limit for peak in meshes]
    error = mesh_error(history, RATIO, OTHER_ORDER if effect in DEFLECTIONS else STRESS_ORDER, finest.value).error
    return finest.model_copy(update={"error": error, "history": history})


class _Peaks(MeshedAnalysis):
    """The suspects of the scan, on shell meshes that are fine at all of them."""

    _finest: Inspection

    def __init__(
        self, verification: Verification, singular: SingularPoints, suspects: Sequence[Suspect], progress: Progress
    ) -> None:
        self.verification = verification
        self.singular = singular
        self.suspects = suspects
        self.progress = progress
        zones = zoom_zones(verification, singular, suspects)
        self._comparison = replace(verification.bare_comparison, local_zones=zones)
        self._histories: list[list[Governing]] = [[] for _ in suspects]
        self._ranked: list[tuple[Suspect, Governing]] = []  # by utilisation with the mesh error, ascending

    @property
    def governing(self) -> dict[Effect, Governing]:
        """Each effect's worst peak on the finest mesh, counting its mesh error. Empty before the first mesh."""
        return {suspect.effect: peak for suspect, peak in self._ranked}

    @override
    def to_be_meshed(self) -> list[Comparison]:
        return [self._comparison]

    @override
    def solve(self, level: int, grids: Sequence[Grid]) -> Mapping[str, Accuracy]:
        self._finest = Inspection(self.verification, self.singular, Model(self._comparison, grids[0]))
        self.progress(f"search, mesh {level + 1}, {self._finest.model.elements.unknowns:,} unknowns")
        peaks = []
        on_this_mesh = _peaks(self._finest, self.suspects)
        for suspect, history, peak in zip(self.suspects, self._histories, on_this_mesh, strict=True):
            history.append(peak)
            peaks.append((suspect, _with_error(suspect.effect, history)))
        self._ranked = sorted(peaks, key=lambda pair: (pair[1].value + pair[1].error) / pair[1].limit)
        tolerance = self.verification.settings.tolerance
        return {
            effect: Accuracy(level + 1, peak.error, allowed_in_a_check(peak.value, peak.limit, tolerance, _ERROR_SHARE))
            for effect, peak in self.governing.items()
        }

    def close_ups(self) -> dict[int, CloseUp]:
        """Cut the most utilised stress out of the finest mesh, for the report's picture."""
        stresses = [(suspect, peak) for suspect, peak in self._ranked if suspect.effect not in DEFLECTIONS]
        if not stresses:
            return {}
        suspect, peak = stresses[-1]
        place = np.array([peak.place.x, peak.place.y, peak.place.z])
        reach = _CLOSE_UP * self.verification.girder.section.height
        return {STRESS_VIEW: close_up(self._finest.model, self._finest.solution(suspect.load_position), place, reach)}


def _with_curve(refined: Governing, scanned: Governing) -> Governing:
    """Add the utilisation along the girder. Only the scan has it, so its curve is scaled to the refined peak."""
    x, utilisation = np.array(scanned.along)
    scale = refined.value / refined.limit / max(utilisation.max(), 1e-9)
    return refined.model_copy(update={"along": [x.tolist(), (scale * utilisation).round(4).tolist()]})


def search_statics(verification: Verification, progress: Progress) -> tuple[Demands, dict[int, CloseUp]]:
    """Find the governing stresses, deflections and reactions on the shell, and a close-up of the worst stress.

    With too few meshes for a mesh error they stay unverified. Raises TooLarge if not even the scan's mesh is allowed.
    """
    singular = singular_points(verification)
    scan = _scan(verification, singular, progress)
    peaks = _Peaks(verification, singular, _suspects(verification, scan.envelopes), progress)
    convergence = converge(peaks, verification.settings)
    scanned = {effect: envelope.governing() for effect, envelope in scan.envelopes.items()}
    governing = {effect: _with_curve(peaks.governing.get(effect, rough), rough) for effect, rough in scanned.items()}
    has_errors = convergence.meshes >= LEAST_MESHES
    unconverged = ", ".join(effect for effect in governing if effect in convergence.unconverged or not has_errors)
    notes = [f"The search's mesh is not converged for {unconverged}, since {convergence.stopped_by}."]
    notes = notes if unconverged else []
    if Effect.UPLIFT in verification.criteria:
        governing[Effect.UPLIFT] = uplift(verification.girder, scan.design, scan.forces)
    demands = Demands(
        model="shell",
        governing=governing,
        reactions=reaction_ranges(verification.girder, scan.forces),
        unverified=[cannot_verify(note, FailureMode.YIELD, FailureMode.SERVICE) for note in notes if not has_errors],
        warnings=notes if has_errors else [],
        stop_reasons=convergence.stop_reasons,
    )
    return demands, peaks.close_ups()
