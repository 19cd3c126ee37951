"""Natural frequencies of the beam, and how far twist and distortion may lower them. Units N, mm and t."""

import math
from collections.abc import Iterator, Sequence
from dataclasses import replace

import numpy as np

from analytic.beam.beam import Beam
from analytic.beam.frequency import dominant_frequency
from analytic.search.distortion import DistortedField, Distortion
from girdermodel.comparison.comparison import Comparison
from girdermodel.demands.demands import NaturalFrequency
from girdermodel.demands.failure_modes import FailureMode
from girdermodel.demands.records import Unverified, cannot_verify
from girdermodel.geometry.spots import spot_at
from girdermodel.loading.loads import Pressure, bends_the_flange, loaded_level
from girdermodel.verification.verification import Verification

# The shares of the frequency that are left after the plates' own bending.
# A heavy mass took 1 % on a web, and 15 % on an outstand.
_LEFT_ON_THE_WEBS = 0.85
_LEFT_ON_A_FLANGE = 0.7


def _flexibility_beyond_bending(beam: Beam, masses: Sequence[Pressure], axis: int) -> float:
    """Return 1/ω² in s², of added masses on a girder that only twists and distorts.

    It is their mean motion under forces equal to their tonnes, along y (`axis` 0) or z (1).
    """
    girder = beam.girder
    twist = beam.field(masses).twist
    distorted = DistortedField(Distortion(beam), masses) if girder.section.is_closed else None
    work = 0.0
    for mass in masses:
        point = beam.point_at(mass.x)
        level = loaded_level(girder, mass.surface, mass.x)
        arm_y, arm_z = np.array([mass.y, level]) - beam.shear_centre[point]
        moved = twist[point] * np.array([-arm_z, arm_y])
        if distorted:
            moved += distorted.displacements([spot_at(girder, mass.x, mass.y, level, mass.flange)])[0, 1:]
        work += moved[axis] * (mass.lateral, -mass.down)[axis]
    return abs(work) / sum(mass.lateral + mass.down for mass in masses)


def lowered_frequency(beam: Beam, comparison: Comparison, direction: str) -> float:
    """Return a cautious estimate of a frequency in Hz, with twist, distortion and the plates' bending.

    It is Dunkerley's sum of the beam's bending and of how far the added masses give way beyond that, less a share.
    """
    axis = int(direction == "vertical")
    footprints = (added.footprint for added in comparison.masses)
    masses = [replace(footprint, lateral=0.0) if axis else replace(footprint, down=0.0) for footprint in footprints]
    any_moves = any(mass.lateral or mass.down for mass in masses)
    flexibility = _flexibility_beyond_bending(beam, masses, axis) if any_moves else 0.0
    share = _LEFT_ON_A_FLANGE if any(bends_the_flange(beam.girder, mass) for mass in masses) else _LEFT_ON_THE_WEBS
    return share / math.sqrt(dominant_frequency(beam, comparison, direction) ** -2 + 4 * math.pi**2 * flexibility)


def _vibrating(verification: Verification) -> Comparison:
    return replace(verification.bare_comparison, masses=verification.masses)


def natural_frequencies(verification: Verification, beam: Beam) -> dict[str, NaturalFrequency]:
    """Compute the beam's frequency in bending, in each direction that has a limit."""
    return {
        direction: NaturalFrequency(value=dominant_frequency(beam, _vibrating(verification), direction))
        for direction in verification.least_frequencies
    }


def unverified_frequencies(verification: Verification, beam: Beam) -> Iterator[Unverified]:
    """Report each frequency that reaches its limit in bending, but may not once the masses twist the girder."""
    vibrating = _vibrating(verification)
    for direction, least in verification.least_frequencies.items():
        lowered = lowered_frequency(beam, vibrating, direction)
        if lowered < least <= dominant_frequency(beam, vibrating, direction):
            text = f"Twist and the plates' bending may lower the {direction} frequency to {lowered:.2f} Hz."
            yield cannot_verify(f"{text} Run the shell model's modal analysis.", FailureMode.SERVICE)
