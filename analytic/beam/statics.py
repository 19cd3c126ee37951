"""Equilibrium of a beam on two supports or one root. Units N and mm.

Loads at the points are rows of FY, FZ, the TORQUE about the shear centre, the AXIAL force, and the first moments of
that force about y = 0 and z = 0, which also hold any bending couples.
"""

from typing import NamedTuple

import numpy as np

from girdermodel.arrays import Array

FORCES, TORQUE, AXIAL, COUPLES = slice(0, 2), 2, 3, slice(4, 6)
COLUMNS = 6


class Resultants(NamedTuple):
    """Between the points: M = ∫σ (y, z) dA about the centroid at each `start` and `end`, V = dM/dx, and N."""

    start: Array
    end: Array
    shear: Array
    normal: Array

    @property
    def strained(self) -> Array:
        """(between, 5): the mean moments, the shears and N."""
        return np.column_stack([(self.start + self.end) / 2, self.shear, self.normal])


def axial_force(force: float, place: Array) -> Array:
    """One row."""
    return np.array([0, 0, 0, force, *(force * place)])


def balancing(x: Array, loads: Array, ends: tuple[int, int], anchor: int, anchor_centroid: Array) -> Array:
    """The reactions, as loads, of supports at `ends`, or of a root if those are one. Torque is left to the twist."""
    (left, right), reactions = ends, np.zeros_like(loads)
    reactions[anchor] = axial_force(-loads[:, AXIAL].sum(), anchor_centroid)
    moment = (loads + reactions)[:, COUPLES].sum(axis=0) - (x - x[left]) @ loads[:, FORCES]
    if left == right:
        reactions[left, COUPLES] -= moment
    else:
        reactions[right, FORCES] = moment / (x[right] - x[left])
    reactions[left, FORCES] -= (loads + reactions)[:, FORCES].sum(axis=0)
    return reactions


def resultants(x: Array, balanced: Array, centroids: Array) -> Resultants:
    """From loads in equilibrium, by what lies beyond each cut."""
    beyond = np.cumsum(balanced[::-1], axis=0)[::-1][1:]
    shear, normal = beyond[:, FORCES], beyond[:, AXIAL]
    by_forces = np.vstack([np.zeros(2), np.cumsum(shear * np.diff(x)[:, None], axis=0)])
    by_forces -= by_forces[-1]
    by_couples = beyond[:, COUPLES] - normal[:, None] * centroids
    return Resultants(by_forces[:-1] + by_couples, by_forces[1:] + by_couples, shear, normal)
