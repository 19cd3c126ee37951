"""The frequency of a beam's bending mode with most effective mass in one direction. Units N, mm and t."""

import numpy as np

from analytic.beam.beam import Beam
from girdermodel.comparison.comparison import Comparison

_SHAPES_FOR_A_SPAN = 8


def dominant_frequency(beam: Beam, comparison: Comparison, direction: str) -> float:
    """Return that frequency in Hz, with the comparison's added masses. Any `direction` but "vertical" is lateral.

    It is found by Lanczos's method on the beam's flexibility, starting from a rigid shift. Rotary inertia and the
    coupling with twist are neglected.
    """
    axis = 1 if direction == "vertical" else 0
    masses = beam.masses * comparison.mass_factor
    for added in comparison.masses:
        footprint = added.footprint
        masses = masses + (footprint.lateral, footprint.down)[axis] * beam.lumped(*footprint.x_range)

    # Shapes are scaled by the root of the mass, which makes the problem symmetric.
    root_mass = np.sqrt(masses)
    shapes = [root_mass / np.linalg.norm(root_mass)]
    responses = []
    for _ in range(_SHAPES_FOR_A_SPAN * len(beam.girder.segments)):
        inertia_forces = np.outer(root_mass * shapes[-1], np.eye(2)[axis])
        responses.append(root_mass * beam.deflections(inertia_forces)[:, axis])
        orthonormal = np.linalg.qr(np.column_stack([*shapes, responses[-1]])).Q
        shapes.append(orthonormal[:, -1])
    inverse_omega_squared, modes = np.linalg.eigh(np.array(shapes[:-1]) @ np.array(responses).T)
    # The first shape is the rigid shift, so a mode's share of it is the root of its effective mass.
    dominant = np.abs(modes[0]).argmax()
    return float(1 / (2 * np.pi * np.sqrt(inverse_omega_squared[dominant])))
