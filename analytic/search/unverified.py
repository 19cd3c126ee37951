"""What the formulas cannot assess on a given girder, so that only FE can pass it."""

from collections.abc import Iterator, Mapping, Sequence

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
from girdermodel.loading.loads import TipForce, bends_the_flange
from girdermodel.loading.moving_loads import LoadPosition
from girdermodel.loading.superposition import patches_in
from girdermodel.phrases import phrase, x_is
from girdermodel.verification.verification import Verification

_ROUGH_FROM = 0.6  # of the limit
_LEAST_KINK = 0.01  # change of slope
_AT_A_DIAPHRAGM = 1.0  # times its thickness
_SLENDER_CANTILEVER = 20.0  # section heights. From there on, the beam buckles within 5 % of the shell at a bare tip


def _bare_kinks(verification: Verification) -> list[float]:
    girder, stations = verification.girder, kinks(verification.girder)
    slopes = np.diff([outline(girder, x) for x in stations], axis=0) / np.diff(stations)[:, None]
    bent = np.abs(np.diff(slopes, axis=0)).max(axis=1, initial=0) > _LEAST_KINK
    diaphragms = diaphragms_of(girder)
    return [
        x
        for x, is_bent in zip(stations[1:-1], bent, strict=True)
        if is_bent and not any(abs(plate.x - x) <= _AT_A_DIAPHRAGM * plate.thickness for plate in diaphragms)
    ]


def _fittings_beyond_formulas(verification: Verification, faces: Governing | None) -> Iterator[str]:
    """The standards have formulas for a rail over a web, but FE's stresses there are up to a third higher."""
    girder, is_rough = verification.girder, faces and faces.value > _ROUGH_FROM * faces.limit
    has_a_rule = FailureMode.WEBS in verification.checked_elsewhere
    bare_rail = girder.rail and (is_rough or not has_a_rule or web_under_rail(girder) is None)
    parts = {
        "The rail's own stress, and the bending that it puts into flange and web": bare_rail,
        "Bending of the plates where their thickness steps": girder.steps,
        "Diaphragms with openings": any(plate.opening for plate in diaphragms_of(girder)),
        "Short diaphragms, and the webs below them": any(plate.depth for plate in transverse_plates(girder)),
    }
    yield from (f"{name}: no formula covers this. Run the shell model." for name, given in parts.items() if given)


def _distortion_beyond_formulas(
    girder: Girder, load_positions: Sequence[LoadPosition], faces: Governing | None
) -> Iterator[str]:
    """Their distortion knows no restraint's force, and is too low right under a force that is mostly sideways."""
    plates = diaphragms_of(girder)
    for x in girder.restrained_at:
        if not any(abs(plate.x - x) <= _AT_A_DIAPHRAGM * plate.thickness for plate in plates):
            yield phrase(
                "Distortion of the box at the restraint at ", x_is(x), ", which has no diaphragm. Run the shell model."
            )
    if faces and faces.value > _ROUGH_FROM * faces.limit:
        patches = (patch for each in load_positions for patch in each.patches if patch.along < girder.section.height)
        if patch := next((patch for patch in patches if 2 * abs(patch.lateral) > abs(patch.down)), None):
            yield phrase("Distortion of the box under the sideways force at ", x_is(patch.x), ". Run the shell model.")


def unverified_by_formulas(stresses: FormulaStresses, governing: Mapping[Effect, Governing]) -> Iterator[Unverified]:
    verification, load_positions = stresses.verification, stresses.load_positions
    girder, faces = verification.girder, governing.get(Effect.VON_MISES)
    yield from unverified_stresses(stresses, governing)
    if plate := doubtful_diaphragm(verification, load_positions):
        where = "The diaphragm at " + x_is(plate.x, ".0f")
        yield cannot_verify(where + " may yield, buckle or bend. Run the shell model.", FailureMode.STIFFENERS)
    if girder.bearing or girder.end_plate:
        text = "Yield and buckling over the pads or in the end plates: no formula covers them. Run the shell model."
        yield cannot_verify(text, FailureMode.WEBS, *([FailureMode.STABILITY] if girder.bearing else []))
    bending: list[str] = [
        phrase("Bending of the plates at the kink at ", x_is(x), ", which has no diaphragm. Run the shell model.")
        for x in _bare_kinks(verification)[:1]
    ]
    bending += _fittings_beyond_formulas(verification, faces)
    if girder.section.is_closed:
        bending += _distortion_beyond_formulas(girder, load_positions, faces)
    yield from (cannot_verify(text, FailureMode.YIELD) for text in bending)
    yield from _loads_beyond_formulas(girder, load_positions)


def _bare_tip(x: float) -> str:
    return phrase("Buckling of the loaded tip at ", x_is(x), ": it has no diaphragm")


def _loads_beyond_formulas(girder: Girder, load_positions: Sequence[LoadPosition]) -> Iterator[Unverified]:
    section = girder.section
    lines = [plate.x for plate in diaphragms_of(girder) if 0 < plate.x < girder.length]
    lines += [*girder.clamped_at, *girder.free_ends, *(x for x in girder.supports_at or () if 0 < x < girder.length)]
    reach = max(section.spacing, max(section.flange_widths) - section.spacing) / 2
    bare = bare_ends(girder)
    found: dict[str, str] = {}
    for patch in patches_in(load_positions):
        bends = bends_the_flange(girder, patch)
        bending = "Bending of the flange under the patch at " + x_is(patch.x)
        if bends and not is_covered(girder, patch):
            found.setdefault("cover", bending + ", with its rail, stiffeners or short plates")
        elif bends and any(abs(patch.x - x) < patch.along / 2 + reach for x in lines):
            found.setdefault(
                "hinge",
                bending + ", which is near a diaphragm, root or free end: the local plate model takes those as hinges",
            )
        elif ends := [end for end in bare if abs(end - patch.x) - patch.along / 2 < section.height]:
            found.setdefault("tip", _bare_tip(ends[0]))
    is_stubby = section.is_open and girder.length < _SLENDER_CANTILEVER * section.height
    if bare and is_stubby and any(isinstance(load, TipForce) for each in load_positions for load in each.loads):
        found.setdefault("tip", _bare_tip(girder.length))
    for kind, text in found.items():
        yield cannot_verify(
            text + ". Run the shell model.", *(BUCKLING_MODES if kind == "tip" else [FailureMode.YIELD])
        )
