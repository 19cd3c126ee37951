"""The frequency of a beam's bending mode with most effective mass in one direction."""

import numpy as np

from analytic.beam.beam import Beam
from girdermodel.comparison.comparison import Comparison

_SHAPES_FOR_A_SPAN = 8


def dominant_frequency(beam: Beam, comparison: Comparison, direction: str) -> float:
    """Hz, by Lanczos on the beam's flexibility, from a rigid shift. Neglects rotary inertia and coupling with twist."""
    axis = 1 if direction == "vertical" else 0
    masses = beam.masses * comparison.mass_factor
    for added in comparison.masses:
        area = added.footprint
        masses = masses + (area.lateral, area.down)[axis] * beam.lumped(*area.x_range)
    root = np.sqrt(masses)
    basis, images = [root / np.linalg.norm(root)], []
    for _ in range(_SHAPES_FOR_A_SPAN * len(beam.girder.segments)):
        images.append(root * beam.deflections(np.outer(root * basis[-1], np.eye(2)[axis]))[:, axis])
        basis.append(np.linalg.qr(np.column_stack([*basis, images[-1]]))[0][:, -1])
    inverse_squares, modes = np.linalg.eigh(np.array(basis[:-1]) @ np.array(images).T)
    # The first shape is the rigid shift, so a mode's share of it is the root of its effective mass.
    return float(1 / (2 * np.pi * np.sqrt(inverse_squares[np.abs(modes[0]).argmax()])))
