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

# The most that FE's stress is taken to be, over the formulas'.
_SHELL_OVER_PLATE_MODEL = 1.1
_SHELL_BESIDE_A_DIAPHRAGM = 1.03  # for `stress`, which FE reads clear of a diaphragm


def _passing(governing: Mapping[Effect, Governing], *effects: Effect) -> list[Governing]:
    """Return the governing stresses of those `effects` that were searched for and are within their limits."""
    return [stress for effect in effects if (stress := governing.get(effect)) and stress.value <= stress.limit]


def _largest_near(stress: Governing, x: float, within: float = 0.0) -> float:
    """Return the largest stress at the stations near `x`, in MPa, scaled to the limit of the governing place."""
    stations, utilisations = np.array(stress.along)
    is_near = np.abs(stations - x) <= within + np.diff(stations).max()
    return float(stress.limit * utilisations[is_near].max(initial=0))


def _may_raise(cause: str, stress: float) -> str:
    raised = amount(stress, "MPa", ".0f")
    return phrase(cause, " may raise the stress to ", raised, ", above its limit. Run the shell model.")


def _stress_beyond_beam_theory(stresses: FormulaStresses, stress: Governing | None) -> Iterator[str]:
    """Yield a sentence if M/W passes, but not with shear lag or with what a load on the web adds."""
    if stress is None or stress.value > stress.limit:
        return
    if (peak := shear_lag(stresses.verification.girder) * stress.value) > stress.limit:
        yield _may_raise("Shear lag", peak)
    elif (raised := stresses.outer_fibre_at_most().governing()).value > raised.limit:
        yield _may_raise("The load at " + x_is(raised.place.x), raised.value)


def _stress_at_a_held_section(stresses: FormulaStresses, governing: Mapping[Effect, Governing]) -> Iterator[str]:
    """Yield a sentence for each support or transverse plate at which a passing stress may exceed its limit.

    Those keep the plates from contracting, which raises σx by up to 1/(1 − ν²). Over a support the web's shear strain
    also jumps. The flanges bend to follow that kink, by less than the web's shear stress in all that was measured.
    """
    girder = stresses.verification.girder
    if_held = 1 / (1 - stresses.verification.material.nu**2)
    beside_a_plate = _SHELL_BESIDE_A_DIAPHRAGM * shear_lag(girder)
    # Each support's x, and how far from it the stress is raised.
    supports = [(x, girder.section.height) for x in girder.clamped_at]
    supports += [(x, 0.0) for x in girder.held_at if 0 < x < girder.length]
    plates = [plate.x for plate in transverse_plates(girder)]

    estimates = []
    for stress in _passing(governing, Effect.STRESS):
        for x, reach in supports:
            estimates.append(("support", x, if_held * _largest_near(stress, x, reach), stress.limit))
        estimates += [("diaphragm", x, beside_a_plate * _largest_near(stress, x), stress.limit) for x in plates]
    for stress in _passing(governing, Effect.LOCAL_STRESS):
        for x, reach in supports:
            raised = if_held * _largest_near(stress, x, reach) + stresses.shear_near(x)
            estimates.append(("support", x, raised, stress.limit))
        estimates += [("diaphragm", x, if_held * _largest_near(stress, x), stress.limit) for x in plates]
    for cause, x, raised, limit in estimates:
        if raised > limit:
            yield _may_raise(f"The {cause} at " + x_is(x, ".0f"), raised)


def _allowance(verification: Verification, patch: Pressure) -> tuple[float, float]:
    """Return a factor on a face's stress under a patch, and a stress in MPa to add, for what the formulas miss.

    The local plate model is a few per cent off, and leaves out a patch that stands on a web. That one bends the plates
    too if it is wider than the web, or off its middle. Under any patch, the web's edge sinks.
    """
    girder = verification.girder
    added = added_by_the_sinking_web(verification, patch)
    if bends_the_flange(girder, patch):
        return _SHELL_OVER_PLATE_MODEL, added
    if patch.surface != "rail":
        added += bending_at_the_webs_face(girder, patch) + bending_by_the_offset(girder, patch)
    return 1.0, added


def _stress_under_a_patch(stresses: FormulaStresses, governing: Mapping[Effect, Governing]) -> Iterator[str]:
    """Yield a sentence for each patch under which a face's stress passes, but not with its `_allowance`."""
    on_faces = _passing(governing, Effect.VON_MISES, Effect.LOCAL_STRESS)
    if not on_faces:
        return
    patches = dict.fromkeys(patch for position in stresses.load_positions for patch in position.patches)
    allowances = {patch: _allowance(stresses.verification, patch) for patch in patches}
    for stress in on_faces:
        for patch, (factor, added) in allowances.items():
            raised = factor * _largest_near(stress, patch.x, patch.along / 2) + added
            if raised > stress.limit:
                yield _may_raise("The flange's bending under the patch at " + x_is(patch.x), raised)


def unverified_stresses(stresses: FormulaStresses, governing: Mapping[Effect, Governing]) -> Iterator[Unverified]:
    """Yield the first stress that passes by the formulas but may fail by FE, if there is one."""
    texts = chain(
        _stress_beyond_beam_theory(stresses, governing.get(Effect.STRESS)),
        _stress_at_a_held_section(stresses, governing),
        _stress_under_a_patch(stresses, governing),
    )
    return (cannot_verify(text, FailureMode.YIELD) for text in islice(texts, 1))
