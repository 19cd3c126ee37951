"""Natural modes of a girder with its added masses, told apart by effective mass."""

from typing import NamedTuple

import numpy as np
from scipy import sparse

from fem.model.girder_model import Model
from fem.solve.assembly import mass_matrix, on_translations
from fem.solve.eigenvalues import vibration_modes
from girdermodel.arrays import Array
from girdermodel.demands.records import VibrationMode
from girdermodel.geometry.mass import loose_mass
from girdermodel.geometry.rails import rail_y
from girdermodel.loading.loads import Pressure

DIRECTIONS = ("horizontal", "vertical", "torsional")
_MODE_COUNTS = (5, 20, 60)
_PIECES_OF_A_RAIL = 12  # in each span
_LEAST_SHARE = 0.05


class Vibration(NamedTuple):
    """A girder's lowest natural modes, with their shapes.

    `unproven` lists the directions in which a mode beyond those found could still hold more mass.
    """

    modes: list[VibrationMode]
    shapes: list[Array]
    unproven: list[str]

    def dominant(self, direction: str) -> int:
        """Return the number of the mode with most effective mass in one direction."""
        return int(np.argmax([mode.effective_mass[direction] for mode in self.modes]))


def added_masses(model: Model) -> tuple[sparse.csr_array, Array]:
    """Return the masses that the mesh does not hold: rows of mean displacements, and the tonnes that follow each."""
    girder = model.girder
    areas = [mass.footprint for mass in model.comparison.masses]
    if model.clipped_rail:
        count = _PIECES_OF_A_RAIL * len(girder.segments)
        step = girder.length / count
        y = rail_y(girder)
        foot = model.clipped_rail.rail.foot
        mass = loose_mass(girder, model.comparison.material) * step
        areas += [Pressure((piece + 0.5) * step, y, step, foot, mass, mass) for piece in range(count)]
    if not areas:
        return sparse.csr_array((0, model.elements.unknowns)), np.zeros(0)
    tonnes = np.array([(0.0, area.lateral, area.down) for area in areas]).ravel()
    return model.mean_displacements(areas), tonnes


def natural_modes(model: Model) -> Vibration:
    """Find as many natural modes as it takes to be sure which holds most mass vertically and horizontally."""
    own = mass_matrix(model.elements) * model.comparison.mass_factor
    means, tonnes = added_masses(model)

    def inertia(vector: Array) -> Array:
        return np.asarray(on_translations(own, vector) + means.T @ (tonnes * (means @ vector)))

    # Sliding in y and z, and turning about the axis through the centre of mass.
    motions = model.equations.motions[:, 1:4].copy()
    for slide in motions.T[:2]:
        motions[:, 2] -= slide * (motions[:, 2] @ inertia(slide)) / (slide @ inertia(slide))
    forces = np.column_stack([inertia(motion) for motion in motions.T])
    for count in _MODE_COUNTS:
        frequencies, vectors = vibration_modes(model.equations, inertia, count)
        shares = (vectors.T @ forces) ** 2 / (motions * forces).sum(axis=0)
        unproven = [DIRECTIONS[axis] for axis in (0, 1) if shares[:, axis].max() < 1 - shares[:, axis].sum()]
        if not unproven:
            break
    modes = [
        VibrationMode(
            frequency=float(frequency),
            error=0.0,
            character=DIRECTIONS[share.argmax()] if share.max() > _LEAST_SHARE else "higher or local",
            effective_mass=dict(zip(DIRECTIONS, share.round(4).tolist(), strict=True)),
        )
        for frequency, share in zip(frequencies, shares, strict=True)
    ]
    shapes = [vector.reshape(-1, model.elements.dofs)[:, :3] for vector in vectors.T]
    return Vibration(modes, [shape / np.linalg.norm(shape, axis=1).max() for shape in shapes], unproven)
