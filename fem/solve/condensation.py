"""The numbers of a multifrontal factorisation: each kind of front is summed and eliminated once."""

from collections import Counter
from concurrent.futures import ThreadPoolExecutor
from itertools import combinations_with_replacement
from threading import Lock
from typing import NamedTuple

import numpy as np

from fem.computing.machine import threads_granted
from fem.solve.dense import eliminate_definite, eliminate_indefinite, reserve_workspace
from fem.solve.fronts import Front, plan_of
from fem.solve.ordering import Dissection
from fem.solve.stiffness import Stiffness
from fem.solve.substitution import Batch, Factor, Schedule
from girdermodel.arrays import Array

_ENTRIES_FOR_A_SLICE = 300  # adding one slice takes as long as adding so many entries by index
_UNBUFFERED = 64  # with a larger buffer numpy copies the rows of a block before it adds them
_SHARED_DEPTH = 4  # threads take whole subtrees from this many fronts below a root

Block = tuple[slice, slice]


class NotPositiveDefinite(ArithmeticError):
    """The structure can move without straining, or has passed a point of instability."""


def _blocks(places: Array, dofs: int) -> list[tuple[Block | tuple[Array, ...], Block]]:
    """Return where the upper triangle of a child's matrix goes in its parent's, as pairs of indices."""
    starts = [0, *(np.flatnonzero(places[1:] - places[:-1] > 1) + 1).tolist()]
    if _ENTRIES_FOR_A_SLICE * len(starts) ** 2 > 2 * (dofs * len(places)) ** 2:
        unknowns = (dofs * places[:, None] + np.arange(dofs)).ravel()
        return [(np.ix_(unknowns, unknowns), (slice(None), slice(None)))]
    runs = [
        (slice(dofs * first, dofs * (first + end - start)), slice(dofs * start, dofs * end))
        for first, start, end in zip(places[starts].tolist(), starts, [*starts[1:], len(places)], strict=True)
    ]
    return [((rows[0], columns[0]), (rows[1], columns[1])) for rows, columns in combinations_with_replacement(runs, 2)]


class _Slot(NamedTuple):
    """Where a kind's results go: it is the `member` of that batch."""

    batch: Batch
    member: int
    inverse: Array
    coupling: Array


class Solver:
    """girdercheck's own sparse solver. It plans once, for any number of matrices like `stiffness`; see `plan_of`."""

    def __init__(self, order: Dissection, stiffness: Stiffness, fixed: Array, springs_vary: bool = False) -> None:
        self.plan = plan_of(order, stiffness, fixed, springs_vary)
        self.schedule = Schedule(self.plan)
        self._known_blocks: dict[bytes, list[tuple[Block | tuple[Array, ...], Block]]] = {}

    def summed(self, front: Front, stiffness: Stiffness, left_by_children: list[Array]) -> Array:
        """Sum the upper triangle of a front from its cells, springs and children. Held unknowns are cut loose."""
        size = front.size * self.plan.dofs
        matrix = np.zeros((size, size))
        rows = stiffness.springs.rows
        if len(front.cells):
            entries = size * front.cell_places[:, :, None] + front.cell_places[:, None]
            np.add.at(matrix.reshape(-1), entries.reshape(-1), stiffness.matrices[front.cells].reshape(-1))
        for number, places in front.springs:
            row = rows.data[rows.indptr[number] : rows.indptr[number + 1]]
            matrix[places[:, None], places] += stiffness.springs.stiffnesses[number] * row[:, None] * row
        for child, left in zip(front.children, left_by_children, strict=True):
            if (key := child.places.tobytes()) not in self._known_blocks:
                self._known_blocks[key] = _blocks(child.places, self.plan.dofs)
            with np.errstate():
                np.setbufsize(_UNBUFFERED)
                for into, block in self._known_blocks[key]:
                    matrix[into] += left[block]
        if len(front.held):
            matrix[front.held] = matrix[:, front.held] = 0
            matrix[front.held, front.held] = 1
        return matrix

    def factorise(self, stiffness: Stiffness, definite: bool = True) -> Factor:
        """Factorise a stiffness, to the same digits on any number of threads.

        Raises NotPositiveDefinite; or, if the matrix need not be `definite`, Singular.
        """
        reserve_workspace()
        elimination = _Elimination(self, stiffness, definite)
        fronts = self.plan.fronts
        layers = [[kind for kind, front in enumerate(fronts) if front.pivots == front.size]]
        for _ in range(_SHARED_DEPTH if threads_granted() > 1 else 0):
            layers.append(list(dict.fromkeys(child.kind for kind in layers[-1] for child in fronts[kind].children)))
        with ThreadPoolExecutor(threads_granted()) as pool:
            for layer in reversed(layers):
                list((pool.map if len(layer) > 1 else map)(elimination.complete, layer))
        return elimination.factor


class _Elimination:
    """One factorisation under way.

    It goes depth first, so that what a front leaves is used while it is in the cache, and dropped after its last use.
    """

    def __init__(self, solver: Solver, stiffness: Stiffness, definite: bool) -> None:
        self.solver = solver
        self.stiffness = stiffness
        self.definite = definite
        self.fronts = solver.plan.fronts
        self.factor = Factor(solver.schedule)
        self._slots = {
            kind: _Slot(batch, member, inverses[member, 0], couplings[member, 0])
            for level, blocks in zip(solver.schedule.levels, self.factor.blocks, strict=True)
            for batch, (inverses, couplings) in zip(level.batches, blocks, strict=True)
            for member, kind in enumerate(batch.kinds)
        }
        self._uses = Counter(child.kind for front in self.fronts for child in front.children)
        self._left: dict[int, Array] = {}
        self._locks = [Lock() for _ in self.fronts]

    def complete(self, kind: int) -> None:
        """Eliminate one kind of front after its children, unless that has been done."""
        with self._locks[kind]:
            if kind in self._slots:
                children = self.fronts[kind].children
                for child in children:
                    self.complete(child.kind)
                left = [self._take(child.kind) for child in children]
                matrix = self.solver.summed(self.fronts[kind], self.stiffness, left)
                self._left[kind] = self._eliminated(matrix, self.fronts[kind].held, self._slots.pop(kind))

    def _take(self, kind: int) -> Array:
        with self._locks[kind]:
            self._uses[kind] -= 1
            return self._left[kind] if self._uses[kind] else self._left.pop(kind)

    def _eliminated(self, matrix: Array, held: Array, slot: _Slot) -> Array:
        """Eliminate a front's pivots into its slot of the factor, and return what is left for its parent."""
        batch = slot.batch
        pivots = batch.pivots
        before = None if self.definite else matrix[:pivots, :pivots].copy()
        if not eliminate_definite(matrix, slot.inverse):
            if before is None:
                raise NotPositiveDefinite
            matrix[:pivots, :pivots] = before
            signs = self.factor.signs[batch.own].reshape(-1, batch.copies, pivots)
            signs[slot.member] = eliminate_indefinite(matrix, slot.inverse)
        if len(held):
            slot.inverse[held] = 0
        slot.coupling[:] = matrix[:pivots, pivots:]
        return matrix[pivots:, pivots:]
