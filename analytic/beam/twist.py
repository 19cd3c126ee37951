"""Twist of a beam under torques at its points `x`. Units N, mm and radians.

`held` are the numbers of the points that cannot twist, and `clamped` of those that cannot warp either.
Rigidities are given for each interval between the points.
"""

from itertools import pairwise
from typing import NamedTuple

import numpy as np

from analytic.beam.hermite import Products, local_shapes, nodes_among, shapes
from girdermodel.arrays import Array

_ELEMENTS = 60


class Twisted(NamedTuple):
    """A twisted beam, at its points."""

    angle: Array  # θ
    torque: Array  # in a closed section; zero in an open one
    curvature: Array  # θ'' of an open section; zero in a closed one
    reactions: Array  # the supports' torques


def at_points(between: Array) -> Array:
    """Take values from a beam's intervals to its points, as the mean of the two intervals beside each."""
    padded = np.concatenate([between[:1], between, between[-1:]])
    return np.asarray((padded[1:] + padded[:-1]) / 2)


class SaintVenant:
    """Uniform torsion, θ' = T/GJ, for closed sections."""

    def __init__(self, x: Array, rigidity: Array, held: list[int]) -> None:
        self.flexibility = np.diff(x) / rigidity
        self.held = held

    def under(self, torques: Array) -> Twisted:
        """Solve for a torque in N·mm at each point."""
        # First the left support takes all. Then each span gets the torque that leaves no twist between its ends.
        is_left_overhang = np.arange(len(torques) - 1) < self.held[0]
        carried = np.cumsum(torques[::-1])[::-1][1:] - torques.sum() * is_left_overhang
        for span in (slice(*ends) for ends in pairwise(self.held)):
            carried[span] -= carried[span] @ self.flexibility[span] / self.flexibility[span].sum()
        angle = np.append(0, np.cumsum(carried * self.flexibility))
        reactions = -np.diff(carried, prepend=0, append=0) - torques
        return Twisted(angle - angle[self.held[0]], at_points(carried), 0 * angle, reactions)


class Vlasov:
    """Torsion with warping, (E Cw θ'')'' − (GJ θ')' = m, for open sections, by Ritz's method."""

    def __init__(self, x: Array, rigidity: Array, warping_rigidity: Array, held: list[int], clamped: list[int]) -> None:
        nodes = nodes_among(x, x[held], _ELEMENTS)
        count = 2 * len(nodes)
        middles = (x[1:] + x[:-1]) / 2
        steps = np.diff(x)
        self.stiffness = np.zeros((count, count))
        for gauss_x in (middles + side * steps / np.sqrt(12) for side in (-1, 1)):
            for order, weight in ((1, rigidity), (2, warping_rigidity)):
                derivatives = local_shapes(nodes, gauss_x, order)
                self.stiffness += Products(derivatives, derivatives, count)(weight * steps / 2)
        self.values = shapes(nodes, x, 0)
        self.curvatures = shapes(nodes, x, 2)
        self.held = held
        self.fixed_angles = 2 * np.searchsorted(nodes, x[held])
        fixed_slopes = 2 * np.searchsorted(nodes, x[clamped]) + 1
        self.free = np.setdiff1d(np.arange(count), [*self.fixed_angles, *fixed_slopes])
        self.flexibility = np.linalg.inv(self.stiffness[np.ix_(self.free, self.free)])

    def under(self, torques: Array) -> Twisted:
        """Solve for a torque in N·mm at each point."""
        loads = torques @ self.values
        solution = np.zeros(len(self.stiffness))
        solution[self.free] = self.flexibility @ loads[self.free]
        reactions = np.zeros(len(torques))
        reactions[self.held] = (self.stiffness @ solution - loads)[self.fixed_angles]
        return Twisted(self.values @ solution, 0 * torques, self.curvatures @ solution, reactions)
