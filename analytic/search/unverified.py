"""What the formulas cannot assess on a given girder, so that only FE can pass it."""

from collections.abc import Iterable, Iterator, Mapping, Sequence
from enum import Enum, auto

import numpy as np

from analytic.plates.local_plate import is_covered
from analytic.search.diaphragms import doubtful_diaphragm
from analytic.search.stresses import FormulaStresses
from analytic.search.unverified_stresses import unverified_stresses
from girdermodel.demands.effects import Effect
from girdermodel.demands.failure_modes import BUCKLING_MODES, FailureMode
from girdermodel.demands.records import Governing, Unverified, cannot_verify
from girdermodel.description.girder import Girder
from girdermodel.geometry.fittings import bare_ends, diaphragms_of, transverse_plates
from girdermodel.geometry.plates import kinks, outline
from girdermodel.geometry.rails import web_under_rail
from girdermodel.loading.loads import Pressure, TipForce, bends_the_flange
from girdermodel.loading.moving_loads import LoadPosition
from girdermodel.loading.superposition import patches_in
from girdermodel.phrases import phrase, x_is
from girdermodel.verification.verification import Verification

_HIGH_FROM = 0.6  # of its limit, from which a face's stress leaves no room for what the formulas miss
_LEAST_KINK = 0.01  # change of slope
_AT_A_DIAPHRAGM = 1.0  # times its thickness
_SLENDER_CANTILEVER = 20.0  # section heights. From there on, the beam buckles within 5 % of the shell at a bare tip
_REMEDY = ". Run the shell model."


class _LoadLimit(Enum):
    """The ways in which a load can lie beyond the formulas. Only the first load of each is reported."""

    UNCOVERED_FLANGE = auto()
    NEAR_A_HINGE = auto()
    BARE_TIP = auto()


def _has_a_diaphragm(girder: Girder, x: float) -> bool:
    return any(abs(plate.x - x) <= _AT_A_DIAPHRAGM * plate.thickness for plate in diaphragms_of(girder))


def _bare_kinks(girder: Girder) -> list[float]:
    """Return the x at which a plate changes direction without a diaphragm."""
    stations = kinks(girder)
    slopes = np.diff([outline(girder, x) for x in stations], axis=0) / np.diff(stations)[:, None]
    changes = np.abs(np.diff(slopes, axis=0)).max(axis=1, initial=0)
    bent = (x for x, change in zip(stations[1:-1], changes, strict=True) if change > _LEAST_KINK)
    return [x for x in bent if not _has_a_diaphragm(girder, x)]


def _fittings_beyond_formulas(verification: Verification, is_highly_stressed: bool) -> Iterator[str]:
    """Yield a sentence for each kind of fitting that no formula covers.

    The standards have formulas for a rail over a web, but FE's stresses there are up to a third higher.
    """
    girder = verification.girder
    has_a_rule = FailureMode.WEBS in verification.checked_elsewhere
    has_uncovered_rail = girder.rail and (is_highly_stressed or not has_a_rule or web_under_rail(girder) is None)
    fittings = {
        "The rail's own stress, and the bending that it puts into flange and web": has_uncovered_rail,
        "Bending of the plates where their thickness steps": girder.steps,
        "Diaphragms with openings": any(plate.opening for plate in diaphragms_of(girder)),
        "Short diaphragms, and the webs below them": any(plate.depth for plate in transverse_plates(girder)),
    }
    yield from (f"{name}: no formula covers this{_REMEDY}" for name, is_there in fittings.items() if is_there)


def _distortion_beyond_formulas(
    girder: Girder, load_positions: Sequence[LoadPosition], is_highly_stressed: bool
) -> Iterator[str]:
    """Yield a sentence for each place where a box distorts more than the formulas find.

    They know no restraint's force, and are too low right under a short force that is largely lateral.
    """
    for x in girder.restrained_at:
        if not _has_a_diaphragm(girder, x):
            yield phrase("Distortion of the box at the restraint at ", x_is(x), ", which has no diaphragm" + _REMEDY)
    if is_highly_stressed:
        patches = (patch for position in load_positions for patch in position.patches)
        short = (patch for patch in patches if patch.along < girder.section.height)
        if patch := next((patch for patch in short if 2 * abs(patch.lateral) > abs(patch.down)), None):
            yield phrase("Distortion of the box under the lateral force at ", x_is(patch.x), _REMEDY)


def _bare_tip(x: float) -> Unverified:
    text = phrase("Buckling of the loaded tip at ", x_is(x), ": it has no diaphragm")
    return cannot_verify(text + _REMEDY, *BUCKLING_MODES)


def _flange_bending(patch: Pressure, circumstance: str) -> Unverified:
    text = "Bending of the flange under the patch at " + x_is(patch.x) + circumstance
    return cannot_verify(text + _REMEDY, FailureMode.YIELD)


def _loads_beyond_formulas(girder: Girder, load_positions: Sequence[LoadPosition]) -> Iterable[Unverified]:
    """Report the first load of each kind that bends a flange, or loads a bare tip, in a way that no formula covers."""
    section = girder.section
    inner_lines = (*(plate.x for plate in diaphragms_of(girder)), *(girder.supports_at or ()))
    hinges = [*(x for x in inner_lines if 0 < x < girder.length), *girder.clamped_at, *girder.free_ends]
    half_a_cell = max(section.spacing, max(section.flange_widths) - section.spacing) / 2
    bare = bare_ends(girder)
    first: dict[_LoadLimit, Unverified] = {}
    for patch in patches_in(load_positions):
        bends = bends_the_flange(girder, patch)
        if bends and not is_covered(girder, patch):
            circumstance = ", with its rail, stiffeners or short plates"
            first.setdefault(_LoadLimit.UNCOVERED_FLANGE, _flange_bending(patch, circumstance))
        elif bends and any(abs(patch.x - x) < patch.along / 2 + half_a_cell for x in hinges):
            circumstance = ", which is near a diaphragm, root or free end: the local plate model takes those as hinges"
            first.setdefault(_LoadLimit.NEAR_A_HINGE, _flange_bending(patch, circumstance))
        elif near_ends := [end for end in bare if abs(end - patch.x) - patch.along / 2 < section.height]:
            first.setdefault(_LoadLimit.BARE_TIP, _bare_tip(near_ends[0]))
    is_stubby = section.is_open and girder.length < _SLENDER_CANTILEVER * section.height
    loads = (load for position in load_positions for load in position.loads)
    if bare and is_stubby and any(isinstance(load, TipForce) for load in loads):
        first.setdefault(_LoadLimit.BARE_TIP, _bare_tip(girder.length))
    return first.values()


def unverified_by_formulas(stresses: FormulaStresses, governing: Mapping[Effect, Governing]) -> Iterator[Unverified]:
    """Yield all that the formulas leave unverified, given the `governing` values that they found."""
    verification, load_positions = stresses.verification, stresses.load_positions
    girder = verification.girder
    yield from unverified_stresses(stresses, governing)
    if plate := doubtful_diaphragm(verification, load_positions):
        where = "The diaphragm at " + x_is(plate.x, ".0f")
        yield cannot_verify(where + " may yield, buckle or bend" + _REMEDY, FailureMode.STIFFENERS)
    if girder.bearing or girder.end_plate:
        text = "Yield and buckling over the pads or in the end plates: no formula covers them" + _REMEDY
        yield cannot_verify(text, FailureMode.WEBS, *([FailureMode.STABILITY] if girder.bearing else []))

    on_faces = governing.get(Effect.VON_MISES)
    is_highly_stressed = on_faces is not None and on_faces.value > _HIGH_FROM * on_faces.limit
    plate_bending: list[str] = [
        phrase("Bending of the plates at the kink at ", x_is(x), ", which has no diaphragm" + _REMEDY)
        for x in _bare_kinks(girder)[:1]
    ]
    plate_bending += _fittings_beyond_formulas(verification, is_highly_stressed)
    if girder.section.is_closed:
        plate_bending += _distortion_beyond_formulas(girder, load_positions, is_highly_stressed)
    yield from (cannot_verify(text, FailureMode.YIELD) for text in plate_bending)
    yield from _loads_beyond_formulas(girder, load_positions)
