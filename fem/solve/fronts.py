"""The plan of a multifrontal factorisation (Duff and Reid 1983), in which congruent substructures are one.

A front is a dense matrix. It sums some cells and what its children left, eliminates its pivots, and leaves the rest to
its parent. Two fronts that sum the same things at the same places are of one kind, and only one of them is computed.
"""

from collections.abc import Hashable
from itertools import pairwise
from typing import NamedTuple

import numpy as np

from boxgirder.arrays import Array
from fem.solve.ordering import dissection
from fem.solve.stiffness import Springs, Stiffness

_SAME_SPRING = 1e-9  # of its largest entry


class Child(NamedTuple):
    """The `places` of what it leaves, among its parent's nodes."""

    kind: int
    places: Array


class Front(NamedTuple):
    """One kind. It has `size` nodes, of which the first are its `pivots`; `held` are unknowns of those.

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
    """Children come before their parents. Each node has `dofs` unknowns."""

    fronts: list[Front]
    dofs: int


def _spring_kinds(springs: Springs) -> list[bytes]:
    kinds = []
    for (start, end), stiffness in zip(pairwise(springs.rows.indptr), springs.stiffnesses, strict=True):
        entries = springs.rows.data[start:end] * np.sqrt(stiffness)
        exponent = np.frexp(np.abs(entries).max(initial=0))[1]
        kinds.append(
            np.append(np.rint(np.ldexp(entries, -exponent) / _SAME_SPRING), exponent).astype(np.int64).tobytes()
        )
    return kinds


def plan_of(points: Array, stiffness: Stiffness, fixed: Array, springs_vary: bool = False) -> Plan:
    """It serves any stiffness with these kinds of cells, and with these rows of springs if `springs_vary`."""
    dofs, rows = len(fixed) // len(points), stiffness.springs.rows
    of_springs = [rows.indices[start:end] for start, end in pairwise(rows.indptr)]
    spring_kinds = range(len(of_springs)) if springs_vary else _spring_kinds(stiffness.springs)
    cells = stiffness.unknowns[:, stiffness.unknowns[0] % dofs == 0] // dofs
    order, starts = dissection(points, cells, (each // dofs for each in of_springs if len(each)))

    # From here on a node goes by its rank in that order. Each part goes to the front that eliminates its first node.
    rank = np.argsort(order)
    front_of = np.repeat(np.arange(len(starts) - 1), np.diff(starts))
    cell_ranks, components = rank[stiffness.unknowns // dofs], stiffness.unknowns[0] % dofs
    node_ranks = rank[cells]
    ascending = np.sort(node_ranks, axis=1)
    by_front = np.lexsort(ascending.T[::-1])
    cells_before = np.searchsorted(ascending[by_front, 0], starts).tolist()
    springs_of: list[list[tuple[int, Array]]] = [[] for _ in starts]
    for number, unknowns in enumerate(of_springs):
        if len(unknowns):
            ranks = rank[unknowns // dofs]
            springs_of[front_of[ranks.min()]].append((number, ranks))
    left_to: list[list[tuple[int, Array]]] = [[] for _ in starts]
    is_held = fixed.reshape(-1, dofs)[order]

    fronts, kinds, place = list[Front](), dict[Hashable, int](), np.empty(len(points), dtype=np.int64)
    for n, (start, end) in enumerate(pairwise(starts.tolist())):
        own = by_front[cells_before[n] : cells_before[n + 1]]
        parts = [np.arange(start, end), node_ranks[own].ravel(), *(ranks for _, ranks in left_to[n] + springs_of[n])]
        nodes = np.concatenate(parts)
        nodes.sort()
        nodes = nodes[np.concatenate(([True], nodes[1:] != nodes[:-1]))]
        place[nodes] = np.arange(len(nodes))
        children = [Child(kind, place[ranks]) for kind, ranks in left_to[n]]
        springs = [(number, dofs * place[ranks] + of_springs[number] % dofs) for number, ranks in springs_of[n]]
        key = (
            is_held[start:end].tobytes(),
            stiffness.kind_of[own].tobytes(),
            place[node_ranks[own]].tobytes(),
            tuple((kind, places.tobytes()) for kind, places in children),
            tuple(sorted((spring_kinds[number], places.tobytes()) for number, places in springs)),
        )
        kind = kinds.setdefault(key, len(fronts))
        if kind == len(fronts):
            height = 1 + max((fronts[child.kind].height for child in children), default=-1)
            held, cell_places = np.flatnonzero(is_held[start:end]), dofs * place[cell_ranks[own]] + components
            fronts.append(
                Front(end - start, len(nodes), held, stiffness.kind_of[own], cell_places, springs, children, height, [])
            )
        fronts[kind].nodes.append(order[nodes])
        if len(rest := nodes[end - start :]):
            left_to[front_of[rest[0]]].append((kind, rest))
    return Plan(fronts, dofs)
