"""Solving with a multifrontal factor. Fronts of one height and shape are applied in one product."""

from itertools import groupby
from typing import NamedTuple

import numpy as np
from scipy import sparse

from fem.solve.fronts import Front, Plan
from girdermodel.arrays import Array


class Batch(NamedTuple):
    """Kinds of front that are applied in one product, since they have equally many `copies`, pivots and other unknowns.

    All their pivots are the rows `own` of a vector in the schedule's order; all their others, its level's `passed`.
    """

    kinds: list[int]
    copies: int
    pivots: int
    others: int
    own: slice
    passed: slice


class _Level(NamedTuple):
    """The fronts of one height. They pass values to the `nodes`, which `summing` adds up for all from `end` on."""

    batches: list[Batch]
    nodes: Array
    end: int
    summing: sparse.csr_array


def _shape(front: Front) -> tuple[int, int, int, int]:
    return front.height, len(front.nodes), front.pivots, front.size


class Schedule:
    """A plan's fronts in levels and batches. `order` lists the nodes as the levels eliminate them."""

    def __init__(self, plan: Plan) -> None:
        fronts, dofs = plan
        self.dofs = dofs
        self.levels: list[_Level] = []
        done = 0
        kinds = sorted(range(len(fronts)), key=lambda kind: _shape(fronts[kind]))
        nodes = [np.array(front.nodes) for front in fronts]
        self.order = np.concatenate([nodes[kind][:, : fronts[kind].pivots].ravel() for kind in kinds])
        self.rank = np.argsort(self.order)
        for _, of_a_height in groupby(kinds, key=lambda kind: fronts[kind].height):
            batches: list[Batch] = []
            others: list[Array] = []
            passed = 0
            for (_, copies, pivots, size), alike in groupby(of_a_height, key=lambda kind: _shape(fronts[kind])):
                members = list(alike)
                count = len(members) * copies
                rest = size - pivots
                own = slice(dofs * done, dofs * (done := done + count * pivots))
                onward = slice(dofs * passed, dofs * (passed := passed + count * rest))
                batches.append(Batch(members, copies, dofs * pivots, dofs * rest, own, onward))
                others += [nodes[kind][:, pivots:].ravel() for kind in members]
            ranks = self.rank[np.concatenate(others)]
            summing = (np.ones(passed), (ranks - done, np.arange(passed)))
            self.levels.append(
                _Level(batches, ranks, done, sparse.csr_array(summing, (len(self.order) - done, passed)))
            )


class Factor:
    """The factors K = C diag(signs) Cᵀ on the free unknowns. Each method takes one vector, or several as columns.

    For each batch `blocks` holds the two results of `eliminate_definite`, as (kinds, 1, pivots, pivots or others).
    """

    def __init__(self, schedule: Schedule) -> None:
        self.schedule = schedule
        self.blocks = [
            [
                (np.zeros((len(kinds), 1, pivots, pivots)), np.empty((len(kinds), 1, pivots, others)))
                for kinds, _, pivots, others, *_ in level.batches
            ]
            for level in schedule.levels
        ]
        self.size = len(schedule.order) * schedule.dofs
        self.signs = np.ones(self.size)

    @property
    def negative_pivots(self) -> int:
        """The number of negative pivots, which is that of K's negative eigenvalues."""
        return int((self.signs < 0).sum())

    def forward(self, loads: Array) -> Array:
        """Substitute forward, which applies C⁻¹. Loads on held unknowns have no effect."""
        by_node = loads.reshape(len(self.schedule.order), -1).take(self.schedule.order, axis=0)
        left = by_node.reshape(len(loads), -1)
        result = np.empty_like(left)
        columns = left.shape[1]
        for level, blocks in zip(self.schedule.levels, self.blocks, strict=True):
            passed = np.empty((len(level.nodes) * self.schedule.dofs, columns))
            for (kinds, copies, pivots, others, own, onward), (inverse, coupling) in zip(
                level.batches, blocks, strict=True
            ):
                shape = len(kinds), copies, pivots, columns
                halved = np.matmul(inverse.mT, left[own].reshape(shape), out=result[own].reshape(shape))
                np.matmul(coupling.mT, halved, out=passed[onward].reshape(len(kinds), copies, others, columns))
            by_node[level.end :] -= level.summing @ passed.reshape(-1, by_node.shape[1])
        return result.reshape(loads.shape)

    def backward(self, values: Array) -> Array:
        """Substitute backward, which applies C⁻ᵀ. Held unknowns come out as zero."""
        given = np.ascontiguousarray(values.reshape(len(values), -1))
        result = np.empty_like(given)
        columns = given.shape[1]
        by_node = result.reshape(len(self.schedule.order), -1)
        for level, blocks in zip(self.schedule.levels[::-1], self.blocks[::-1], strict=True):
            passed = by_node.take(level.nodes, axis=0).reshape(-1, columns)
            for (kinds, copies, pivots, others, own, onward), (inverse, coupling) in zip(
                level.batches, blocks, strict=True
            ):
                shape = len(kinds), copies, pivots, columns
                known = coupling @ passed[onward].reshape(len(kinds), copies, others, columns)
                np.matmul(
                    inverse, np.subtract(given[own].reshape(shape), known, out=known), out=result[own].reshape(shape)
                )
        return np.asarray(by_node.take(self.schedule.rank, axis=0).reshape(values.shape))

    def solve(self, loads: Array) -> Array:
        """Return the displacements K⁻¹ `loads`."""
        halved = self.forward(loads)
        halved[self.signs < 0] *= -1
        return self.backward(halved)
