"""Where a stress passes by the formulas, but FE's may not, so that only FE can pass it."""

from collections.abc import Iterator, Mapping
from itertools import chain, islice

import numpy as np

from analytic.search.patches import added_by_the_sinking_web, bending_at_the_webs_face, bending_by_the_offset
from analytic.search.stresses import FormulaStresses, shear_lag
from girdermodel.demands.effects import Effect
from girdermodel.demands.failure_modes import FailureMode
from girdermodel.demands.records import Governing, Unverified, cannot_verify
from girdermodel.geometry.fittings import transverse_plates
from girdermodel.loading.loads import Pressure, bends_the_flange
from girdermodel.phrases import amount, phrase, x_is
from girdermodel.verification.verification import Verification

_OF_THE_PLATE_MODEL = 1.1  # the most that FE's stress is taken to be
_BESIDE_A_DIAPHRAGM = 1.03  # likewise for `stress`, which FE reads clear of a diaphragm


def _passing(governing: Mapping[Effect, Governing], *effects: Effect) -> list[Governing]:
    return [found for effect in effects if (found := governing.get(effect)) and found.value <= found.limit]


def _near(found: Governing, x: float, within: float = 0.0) -> float:
    """The largest stress there, for the limit of the worst place."""
    stations, used = np.array(found.along)
    return float(found.limit * used[np.abs(stations - x) <= within + np.diff(stations).max()].max(initial=0))


def _may_raise(cause: str, stress: float) -> str:
    raised = amount(stress, "MPa", ".0f")
    return phrase(cause, " may raise the stress to ", raised, ", above its limit. Run the shell model.")


def _stress_beyond_beam_theory(stresses: FormulaStresses, stress: Governing | None) -> Iterator[str]:
    if stress is None or stress.value > stress.limit:
        return
    if (peak := shear_lag(stresses.verification.girder) * stress.value) > stress.limit:
        yield _may_raise("Shear lag", peak)
    elif (raised := stresses.outer_fibre_at_most().governing()).value > raised.limit:
        yield _may_raise("The load at " + x_is(raised.place.x), raised.value)


def _stress_at_a_held_section(stresses: FormulaStresses, governing: Mapping[Effect, Governing]) -> Iterator[str]:
    """A support or a transverse plate keeps the plates from contracting, which raises σx by up to 1/(1 − ν²).

    Over a support the web's shear strain also jumps. The flanges bend to follow that kink, by less than the web's
    shear stress in all that was measured.
    """
    girder, held = stresses.verification.girder, 1 / (1 - stresses.verification.material.nu**2)
    supports = [(x, girder.section.height) for x in girder.clamped_at]
    supports += [(x, 0.0) for x in girder.held_at if 0 < x < girder.length]
    plates, beside = [plate.x for plate in transverse_plates(girder)], _BESIDE_A_DIAPHRAGM * shear_lag(girder)
    places = []
    for found in _passing(governing, Effect.STRESS):
        places += [("support", x, held * _near(found, x, reach), found.limit) for x, reach in supports]
        places += [("diaphragm", x, beside * _near(found, x), found.limit) for x in plates]
    for found in _passing(governing, Effect.LOCAL_STRESS):
        places += [
            ("support", x, held * _near(found, x, reach) + stresses.shear_near(x), found.limit) for x, reach in supports
        ]
        places += [("diaphragm", x, held * _near(found, x), found.limit) for x in plates]
    for name, x, raised, limit in places:
        if raised > limit:
            yield _may_raise(f"The {name} at " + x_is(x, ".0f"), raised)


def _allowance(verification: Verification, patch: Pressure) -> tuple[float, float]:
    """A factor on a face's stress under the patch, and a stress to add.

    The local plate model is a few per cent off, and leaves out a patch that stands on a web. That one bends the plates
    too if it is wider than the web, or off its middle. Under any patch, the web's edge sinks.
    """
    girder, added = verification.girder, added_by_the_sinking_web(verification, patch)
    if bends_the_flange(girder, patch):
        return _OF_THE_PLATE_MODEL, added
    if patch.surface != "rail":
        added += bending_at_the_webs_face(girder, patch) + bending_by_the_offset(girder, patch)
    return 1.0, added


def _stress_under_a_patch(stresses: FormulaStresses, governing: Mapping[Effect, Governing]) -> Iterator[str]:
    faces = _passing(governing, Effect.VON_MISES, Effect.LOCAL_STRESS)
    patches = dict.fromkeys(patch for each in stresses.load_positions for patch in each.patches) if faces else {}
    allowances = {patch: _allowance(stresses.verification, patch) for patch in patches}
    for found in faces:
        for patch, (factor, added) in allowances.items():
            raised = factor * _near(found, patch.x, patch.along / 2) + added
            if raised > found.limit:
                yield _may_raise("The flange's bending under the patch at " + x_is(patch.x), raised)


def unverified_stresses(stresses: FormulaStresses, governing: Mapping[Effect, Governing]) -> Iterator[Unverified]:
    """The first one found, if any."""
    texts = chain(
        _stress_beyond_beam_theory(stresses, governing.get(Effect.STRESS)),
        _stress_at_a_held_section(stresses, governing),
        _stress_under_a_patch(stresses, governing),
    )
    return (cannot_verify(text, FailureMode.YIELD) for text in islice(texts, 1))
