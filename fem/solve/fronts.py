"""The plan of a multifrontal factorisation (Duff and Reid 1983), in which congruent substructures are one.

A front is a dense matrix. It sums some cells and what its children left, eliminates its pivots, and leaves the rest to
its parent. Two fronts that sum the same things at the same places are of one kind, and only one of them is computed.
"""

from collections.abc import Hashable
from itertools import pairwise
from typing import NamedTuple

import numpy as np

from fem.solve.ordering import Dissection
from fem.solve.stiffness import Springs, Stiffness
from girdermodel.arrays import Array

_SAME_SPRING = 1e-9  # of its largest entry


class Child(NamedTuple):
    """A front below another. `places` says where the nodes that it leaves lie among its parent's."""

    kind: int
    places: Array


class Front(NamedTuple):
    """One kind of front. It has `size` nodes, of which the first are its `pivots`; `held` are unknowns of those.

    Its `cells` and `springs` are given by kind and by number, with the places of their unknowns in the front.
    `height` is the longest way down to a leaf, and `nodes` has a row for each front of this kind.
    """

    pivots: int
    size: int
    held: Array
    cells: Array
    cell_places: Array
    springs: list[tuple[int, Array]]
    children: list[Child]
    height: int
    nodes: list[Array]


class Plan(NamedTuple):
    """The kinds of front, children before their parents. Each node has `dofs` unknowns."""

    fronts: list[Front]
    dofs: int


def _spring_kinds(springs: Springs) -> list[bytes]:
    """Return a key for each spring, which is the same for springs that are equal but for rounding."""
    kinds = []
    for (start, end), stiffness in zip(pairwise(springs.rows.indptr), springs.stiffnesses, strict=True):
        entries = springs.rows.data[start:end] * np.sqrt(stiffness)
        exponent = np.frexp(np.abs(entries).max(initial=0))[1]
        kinds.append(
            np.append(np.rint(np.ldexp(entries, -exponent) / _SAME_SPRING), exponent).astype(np.int64).tobytes()
        )
    return kinds


def _union(parts: list[Array]) -> Array:
    """Return the distinct numbers, ascending. `np.unique` takes several times as long on so few."""
    every = np.concatenate(parts)
    every.sort()
    return np.asarray(every[np.concatenate(([True], every[1:] != every[:-1]))])


class _Planner:
    """Builds the fronts one by one, and merges those of one kind.

    Here a node goes by its rank in the order. Each cell and spring goes to the front of its first node.
    """

    def __init__(self, order: Dissection, stiffness: Stiffness, fixed: Array, springs_vary: bool) -> None:
        self.dofs = dofs = len(fixed) // len(order.order)
        self._kind_of = stiffness.kind_of
        self._components = stiffness.unknowns[0] % dofs
        self._spring_unknowns = stiffness.springs.tied_unknowns
        self._spring_kinds = range(len(self._spring_unknowns)) if springs_vary else _spring_kinds(stiffness.springs)
        cells = stiffness.nodes_of_cells(dofs)
        self._order, starts = order
        rank = np.argsort(self._order)
        self.starts = starts.tolist()
        self._front_of = np.repeat(np.arange(len(starts) - 1), np.diff(starts))
        self._is_held = fixed.reshape(-1, dofs)[self._order]

        # (cells, nodes) and (cells, unknowns). Congruent fronts list their cells in the same order.
        self._nodes_of = rank[cells]
        self._node_of_each_unknown = rank[stiffness.unknowns // dofs]
        ascending = np.sort(self._nodes_of, axis=1)
        by_first_node = np.lexsort(ascending.T[::-1])
        self._cells_of = np.split(by_first_node, np.searchsorted(ascending[by_first_node, 0], starts[1:-1]))

        # For each front: (number, nodes) of its springs, and (kind, nodes) of what its children leave.
        self._springs_of: list[list[tuple[int, Array]]] = [[] for _ in starts]
        self._left_to: list[list[tuple[int, Array]]] = [[] for _ in starts]
        for number, unknowns in enumerate(self._spring_unknowns):
            if len(nodes := rank[unknowns // dofs]):
                self._springs_of[self._front_of[nodes.min()]].append((number, nodes))
        self.fronts: list[Front] = []
        self._kinds: dict[Hashable, int] = {}
        self._place = np.empty(len(rank), dtype=np.int64)  # in the present front

    def add(self, number: int) -> None:
        """Plan one front, after its children."""
        start, end = self.starts[number : number + 2]
        cells = self._cells_of[number]
        place = self._place
        others = (nodes for _, nodes in self._left_to[number] + self._springs_of[number])
        nodes = _union([np.arange(start, end), self._nodes_of[cells].ravel(), *others])
        place[nodes] = np.arange(len(nodes))
        children = [Child(kind, place[left]) for kind, left in self._left_to[number]]
        springs = [
            (spring, self.dofs * place[tied] + self._spring_unknowns[spring] % self.dofs)
            for spring, tied in self._springs_of[number]
        ]
        is_held = self._is_held[start:end]
        cell_kinds = self._kind_of[cells]
        what_it_sums = (
            is_held.tobytes(),
            cell_kinds.tobytes(),
            place[self._nodes_of[cells]].tobytes(),
            tuple((kind, places.tobytes()) for kind, places in children),
            tuple(sorted((self._spring_kinds[spring], places.tobytes()) for spring, places in springs)),
        )
        kind = self._kinds.setdefault(what_it_sums, len(self.fronts))
        if kind == len(self.fronts):
            height = 1 + max((self.fronts[child.kind].height for child in children), default=-1)
            held = np.flatnonzero(is_held)
            cell_places = self.dofs * place[self._node_of_each_unknown[cells]] + self._components
            self.fronts.append(
                Front(end - start, len(nodes), held, cell_kinds, cell_places, springs, children, height, [])
            )
        self.fronts[kind].nodes.append(self._order[nodes])
        if len(rest := nodes[end - start :]):
            self._left_to[self._front_of[rest[0]]].append((kind, rest))


def plan_of(order: Dissection, stiffness: Stiffness, fixed: Array, springs_vary: bool = False) -> Plan:
    """Plan the factorisation of a stiffness in one order of its nodes.

    The plan serves any stiffness with these kinds of cells, and if `springs_vary`, any stiffnesses of these springs.
    """
    planner = _Planner(order, stiffness, fixed, springs_vary)
    for number in range(len(planner.starts) - 1):
        planner.add(number)
    return Plan(planner.fronts, planner.dofs)
