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

# Shares of the frequency, for the plates' own bending. A heavy mass took 15 % on an outstand, and 1 % on a web.
_ON_THE_WEBS, _ON_A_FLANGE = 0.85, 0.7


def _give(beam: Beam, weights: Sequence[Pressure], axis: int) -> float:
    """In s²: the masses' mean motion from twist and distortion, under forces equal to their tonnes along y or z."""
    girder, twist, work = beam.girder, beam.field(weights).twist, 0.0
    distorted = DistortedField(Distortion(beam), weights) if girder.section.is_closed else None
    for weight in weights:
        n, level = beam.point_at(weight.x), loaded_level(girder, weight.surface, weight.x)
        arm_y, arm_z = np.array([weight.y, level]) - beam.shear_centre[n]
        moved = twist[n] * np.array([-arm_z, arm_y])
        if distorted:
            moved += distorted.displacements([spot_at(girder, weight.x, weight.y, level, weight.flange)])[0, 1:]
        work += moved[axis] * (weight.lateral, -weight.down)[axis]
    return abs(work) / sum(weight.lateral + weight.down for weight in weights)


def lowered_frequency(beam: Beam, comparison: Comparison, direction: str) -> float:
    """Hz, by Dunkerley's sum of the beam's bending and what its added masses give way beyond that."""
    axis, footprints = int(direction == "vertical"), (added.footprint for added in comparison.masses)
    weights = [replace(each, lateral=0.0) if axis else replace(each, down=0.0) for each in footprints]
    give = _give(beam, weights, axis) if any(each.lateral or each.down for each in weights) else 0.0
    share = _ON_A_FLANGE if any(bends_the_flange(beam.girder, each) for each in weights) else _ON_THE_WEBS
    return share / math.sqrt(dominant_frequency(beam, comparison, direction) ** -2 + 4 * math.pi**2 * give)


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
