"""Equilibrium of a beam on two supports or one root. Units N and mm.

Loads are a table with one row for each of the beam's points, and these columns:

    FORCES   along y and z
    TORQUE   about the shear centre
    AXIAL    the force along x
    COUPLES  the first moments of that force about y = 0 and z = 0, together with any bending couples
"""

from typing import NamedTuple

import numpy as np

from girdermodel.arrays import Array

FORCES = slice(0, 2)
TORQUE = 2
AXIAL = 3
COUPLES = slice(4, 6)
COLUMNS = 6


class Resultants(NamedTuple):
    """The section forces in each interval between the beam's points.

    `start` and `end` are the moments M = ∫σ (y, z) dA about the centroid, `shear` is V = dM/dx, and `normal` is N.
    """

    start: Array
    end: Array
    shear: Array
    normal: Array

    @property
    def means(self) -> Array:
        """The mean moments, the shears and N in one table: (intervals, 5)."""
        return np.column_stack([(self.start + self.end) / 2, self.shear, self.normal])


def axial_force(force: float, place: Array) -> Array:
    """Return the row of loads for a force along x that acts at a `place` (y, z)."""
    return np.array([0, 0, 0, force, *(force * place)])


def balancing(x: Array, loads: Array, ends: tuple[int, int], anchor: int, anchor_centroid: Array) -> Array:
    """Return the reactions that balance `loads`, as a table of loads. The torque is left to the twist.

    `ends` are the numbers of the two supported points; if they are the same, that point is a root. The point `anchor`
    takes the axial force, at its centroid.
    """
    left, right = ends
    reactions = np.zeros_like(loads)
    reactions[anchor] = axial_force(-loads[:, AXIAL].sum(), anchor_centroid)
    moment_about_left = (loads + reactions)[:, COUPLES].sum(axis=0) - (x - x[left]) @ loads[:, FORCES]
    if left == right:
        reactions[left, COUPLES] -= moment_about_left
    else:
        reactions[right, FORCES] = moment_about_left / (x[right] - x[left])
    reactions[left, FORCES] -= (loads + reactions)[:, FORCES].sum(axis=0)
    return reactions


def resultants(x: Array, balanced: Array, centroids: Array) -> Resultants:
    """Return the section forces under loads that are in equilibrium, by summing what lies beyond each cut."""
    beyond = np.cumsum(balanced[::-1], axis=0)[::-1][1:]
    shear = beyond[:, FORCES]
    normal = beyond[:, AXIAL]
    by_forces = np.vstack([np.zeros(2), np.cumsum(shear * np.diff(x)[:, None], axis=0)])
    by_forces -= by_forces[-1]
    by_couples = beyond[:, COUPLES] - normal[:, None] * centroids
    return Resultants(by_forces[:-1] + by_couples, by_forces[1:] + by_couples, shear, normal)
