"""Twist of a beam under torques at points. Units N, mm and radians. `held` and `clamped` index the points `x`."""

from itertools import pairwise
from typing import NamedTuple

import numpy as np

from analytic.beam.hermite import Products, local_shapes, nodes_among, shapes
from girdermodel.arrays import Array

_ELEMENTS = 60


class Twisted(NamedTuple):
    """At the points: θ, the torque of a closed section, θ'' of an open one, and the supports' torques."""

    angle: Array
    torque: Array
    curvature: Array
    reactions: Array


def at_points(between: Array) -> Array:
    padded = np.concatenate([between[:1], between, between[-1:]])
    return np.asarray((padded[1:] + padded[:-1]) / 2)


class SaintVenant:
    """θ' = T/GJ, for closed sections."""

    def __init__(self, x: Array, rigidity: Array, held: list[int]) -> None:
        self.flexibility, self.held = np.diff(x) / rigidity, held

    def under(self, torques: Array) -> Twisted:
        carried = np.cumsum(torques[::-1])[::-1][1:] - torques.sum() * (np.arange(len(torques) - 1) < self.held[0])
        for span in (slice(*ends) for ends in pairwise(self.held)):
            carried[span] -= carried[span] @ self.flexibility[span] / self.flexibility[span].sum()
        angle = np.append(0, np.cumsum(carried * self.flexibility))
        reactions = -np.diff(carried, prepend=0, append=0) - torques
        return Twisted(angle - angle[self.held[0]], at_points(carried), 0 * angle, reactions)


class Vlasov:
    """(E Cw θ'')'' - (GJ θ')' = m, for open sections, by Ritz. A clamped end holds warping too."""

    def __init__(self, x: Array, rigidity: Array, warping_rigidity: Array, held: list[int], clamped: list[int]) -> None:
        nodes, middles, steps = nodes_among(x, x[held], _ELEMENTS), (x[1:] + x[:-1]) / 2, np.diff(x)
        self.stiffness = np.zeros((2 * len(nodes),) * 2)
        for at in (middles + side * steps / np.sqrt(12) for side in (-1, 1)):
            for order, weight in ((1, rigidity), (2, warping_rigidity)):
                local = local_shapes(nodes, at, order)
                self.stiffness += Products(local, local, 2 * len(nodes))(weight * steps / 2)
        self.values, self.curvatures = shapes(nodes, x, 0), shapes(nodes, x, 2)
        self.held, self.fixed = held, 2 * np.searchsorted(nodes, x[held])
        self.free = np.setdiff1d(
            np.arange(2 * len(nodes)), [*self.fixed, *(2 * np.searchsorted(nodes, x[clamped]) + 1)]
        )
        self.flexibility = np.linalg.inv(self.stiffness[np.ix_(self.free, self.free)])

    def under(self, torques: Array) -> Twisted:
        loads, solution, reactions = torques @ self.values, np.zeros(len(self.stiffness)), np.zeros(len(torques))
        solution[self.free] = self.flexibility @ loads[self.free]
        reactions[self.held] = (self.stiffness @ solution - loads)[self.fixed]
        return Twisted(self.values @ solution, 0 * torques, self.curvatures @ solution, reactions)
