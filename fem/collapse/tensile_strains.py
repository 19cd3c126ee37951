"""From Green's membrane strains E to the stretches e = E − E²/2 that a tensile test measures.

With Green's own, a bar at 5 % strain would carry 5 % more than its steel's curve. With these it carries 0.4 % less.
"""

import numpy as np

from girdermodel.arrays import Array

# Second derivatives of (e11, e22, γ12) by (E11, E22, 2 E12).
_SECOND_DERIVATIVES = -np.array(
    [np.diag([1, 0, 0.25]), np.diag([0, 1, 0.25]), [[0, 0, 0.5], [0, 0, 0.5], [0.5, 0.5, 0]]]
)
_MEMBRANE = slice(3)


def _slopes(strains: Array) -> Array:
    """Return the derivatives of the three stretches by Green's membrane strains: (…, 3, 3)."""
    return np.asarray(np.eye(3) + np.tensordot(strains[..., _MEMBRANE], _SECOND_DERIVATIVES, (-1, -1)))


def stretched(strains: Array) -> Array:
    """Return a shell's strains (…, 9) with stretches in place of Green's membrane strains."""
    converted = strains.copy()
    converted[..., _MEMBRANE] = ((np.eye(3) + _slopes(strains)) @ strains[..., _MEMBRANE, None])[..., 0] / 2
    return converted


def for_green_strains(strains: Array, forces: Array, tangents: Array) -> tuple[Array, Array]:
    """Convert `forces` and `tangents` for the stretches into those for Green's `strains`, by the chain rule."""
    slopes = _slopes(strains)
    by_stress = np.tensordot(forces[..., _MEMBRANE], _SECOND_DERIVATIVES, 1)
    forces = forces.copy()
    tangents = tangents.copy()
    forces[..., _MEMBRANE] = (forces[..., None, _MEMBRANE] @ slopes)[..., 0, :]
    tangents[..., _MEMBRANE] = tangents[..., _MEMBRANE] @ slopes
    tangents[..., _MEMBRANE, :] = slopes.mT @ tangents[..., _MEMBRANE, :]
    tangents[..., _MEMBRANE, _MEMBRANE] += by_stress
    return forces, tangents
