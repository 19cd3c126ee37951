"""From a shell's nine strains to its stress resultants, through the layers of walls that yield."""

from collections.abc import Sequence
from typing import NamedTuple

import numpy as np

from fem.collapse.plasticity import Steel
from fem.elements.materials import Wall
from fem.elements.shell import ShellElements
from girdermodel.arrays import Array

# Simpson's rule through the thickness is exact for both the elastic and the fully plastic moment.
_DEPTHS, _SHARES = np.linspace(-0.5, 0.5, 5), np.array([1, 4, 2, 4, 1]) / 12
_IN_PLANE = slice(6)


class _Material(NamedTuple):
    """The steel at some Gauss `points`, each with a weight. `to_layers` is (layers × 3 strains, 6 of the shell)."""

    steel: Steel
    thickness: float
    points: Array
    weights: Array
    to_layers: Array

    def layer_strains(self, strains: Array) -> Array:
        """(points, layers, 3), from those of the shell at all Gauss points."""
        return np.asarray(strains[self.points, _IN_PLANE] @ self.to_layers.T).reshape(len(self.points), -1, 3)


# Each material's plastic state, as (points, layers, 4).
Plastic = tuple[Array, ...]


class Resultants(NamedTuple):
    """`forces` are (cells, points, 9), and `tangents` (cells, points, 9, 9)."""

    forces: Array
    tangents: Array
    plastic: Plastic


def _beyond_its_steel(wall: Wall) -> Array:
    """What a welded rail's foot adds to a flange across the girder. It stays elastic."""
    ((ply, t),) = wall.plies
    return np.diag((ply.E_across - ply.E) * np.array([0, t, 0, 0, t**3 / 12, 0]))


class YieldingWalls:
    """`steels` has one for each cell, or None for a cell that stays elastic, as in benchmarks of large deflections.

    Transverse shear stays elastic in all. As in the linear shell, material inside another plate has no stiffness of
    its own along x, but still joins the two.
    """

    def __init__(self, elements: ShellElements, steels: Sequence[Steel | None]) -> None:
        self._elastic = elements.wall_stiffness(np.arange(len(elements.cells))).reshape(-1, 9, 9)
        cells_of: dict[tuple[int, Steel], list[int]] = {}
        for cell, (number, steel) in enumerate(zip(elements.wall_of.tolist(), steels, strict=True)):
            if steel is not None:
                cells_of.setdefault((number, steel), []).append(cell)
        self._materials = list[_Material]()
        for (number, steel), cells in cells_of.items():
            wall, real = elements.walls[number], elements.real[cells].ravel()
            points = (9 * np.array(cells)[:, None] + np.arange(9)).ravel()
            self._elastic[points, _IN_PLANE, _IN_PLANE] = _beyond_its_steel(wall)
            only_across = np.array([[0, 0, 0], [steel.nu, 1, 0], [0, 0, 1]])
            by_depth = np.column_stack([np.ones(len(_DEPTHS)), wall.thickness * _DEPTHS])
            for weights, felt in ((real, np.eye(3)), (1 - real, only_across)):
                if (counts := np.abs(weights) > 1e-9).any():
                    to_layers = np.kron(by_depth, felt)
                    self._materials.append(_Material(steel, wall.thickness, points[counts], weights[counts], to_layers))

    def virgin(self) -> Plastic:
        return tuple(np.zeros((len(each.points), len(_DEPTHS), 4)) for each in self._materials)

    def respond(self, strains: Array, plastic: Plastic) -> Resultants:
        flat, states = strains.reshape(-1, 9), []
        forces, tangents = np.einsum("pij,pj->pi", self._elastic, flat), self._elastic.copy()
        for each, before in zip(self._materials, plastic, strict=True):
            count, layers = len(each.points), each.to_layers.reshape(-1, 3, 6)
            found = each.steel.respond(each.layer_strains(flat), before)
            summing = each.thickness * _SHARES[:, None, None] * layers
            squared = np.einsum("lia,ljb->lijab", summing, layers).reshape(-1, 36)
            weights = each.weights[:, None]
            forces[each.points, _IN_PLANE] += weights * (found.stresses.reshape(count, -1) @ summing.reshape(-1, 6))
            stiffness = weights * (found.tangents.reshape(count, -1) @ squared)
            tangents[each.points, _IN_PLANE, _IN_PLANE] += stiffness.reshape(count, 6, 6)
            states.append(found.plastic)
        return Resultants(forces.reshape(strains.shape), tangents.reshape(*strains.shape, 9), tuple(states))

    def elastic_usage(self, strains: Array) -> float:
        flat = strains.reshape(-1, 9)
        return max((each.steel.elastic_usage(each.layer_strains(flat)) for each in self._materials), default=0.0)

    def plastic_strains(self, plastic: Plastic) -> Array:
        """The equivalent one at each (cell, point), in the layer that has most."""
        found = np.zeros(len(self._elastic))
        for each, state in zip(self._materials, plastic, strict=True):
            found[each.points] = np.maximum(found[each.points], state[..., 3].max(axis=1))
        return found.reshape(-1, 9)
