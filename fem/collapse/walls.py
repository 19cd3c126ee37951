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
        """Return the strains (points, layers, 3), from those of the shell at all Gauss points."""
        return np.asarray(strains[self.points, _IN_PLANE] @ self.to_layers.T).reshape(len(self.points), -1, 3)


# Each material's plastic state, as (points, layers, 4).
Plastic = tuple[Array, ...]


class Resultants(NamedTuple):
    """The walls' response: `forces` (cells, points, 9), `tangents` (cells, points, 9, 9), and the new state."""

    forces: Array
    tangents: Array
    plastic: Plastic


def _beyond_its_steel(wall: Wall) -> Array:
    """Return the stiffness that a welded rail's foot adds to a flange across the girder. It stays elastic."""
    ((ply, t),) = wall.plies
    return np.diag((ply.E_across - ply.E) * np.array([0, t, 0, 0, t**3 / 12, 0]))


class YieldingWalls:
    """The walls of a shell's cells, each as five layers of steel that may yield.

    `steels` has one for each cell, or None for a cell that stays elastic, as in benchmarks of large deflections.
    Transverse shear stays elastic in all. As in the linear shell, material inside another plate has no stiffness of its
    own along x, but still joins the two.
    """

    def __init__(self, elements: ShellElements, steels: Sequence[Steel | None]) -> None:
        self._elastic = elements.wall_stiffness(np.arange(len(elements.cells))).reshape(-1, 9, 9)
        cells_of: dict[tuple[int, Steel], list[int]] = {}
        for cell, (number, steel) in enumerate(zip(elements.wall_of.tolist(), steels, strict=True)):
            if steel is not None:
                cells_of.setdefault((number, steel), []).append(cell)
        self._materials = list[_Material]()
        for (number, steel), cells in cells_of.items():
            wall = elements.walls[number]
            real = elements.real[cells].ravel()
            points = (9 * np.array(cells)[:, None] + np.arange(9)).ravel()
            self._elastic[points, _IN_PLANE, _IN_PLANE] = _beyond_its_steel(wall)
            only_across = np.array([[0, 0, 0], [steel.nu, 1, 0], [0, 0, 1]])
            by_depth = np.column_stack([np.ones(len(_DEPTHS)), wall.thickness * _DEPTHS])
            for weights, felt in ((real, np.eye(3)), (1 - real, only_across)):
                if (counts := np.abs(weights) > 1e-9).any():
                    to_layers = np.kron(by_depth, felt)
                    self._materials.append(_Material(steel, wall.thickness, points[counts], weights[counts], to_layers))

    def virgin(self) -> Plastic:
        """Return the plastic state in which nothing has yielded."""
        return tuple(np.zeros((len(material.points), len(_DEPTHS), 4)) for material in self._materials)

    def respond(self, strains: Array, plastic: Plastic) -> Resultants:
        """Return the stress resultants for the `strains` (cells, points, 9), from an earlier `plastic` state."""
        flat = strains.reshape(-1, 9)
        states = []
        forces = np.einsum("pij,pj->pi", self._elastic, flat)
        tangents = self._elastic.copy()
        for material, before in zip(self._materials, plastic, strict=True):
            count = len(material.points)
            layers = material.to_layers.reshape(-1, 3, 6)
            yielded = material.steel.respond(material.layer_strains(flat), before)
            integrate_forces = material.thickness * _SHARES[:, None, None] * layers
            integrate_tangents = np.einsum("lia,ljb->lijab", integrate_forces, layers).reshape(-1, 36)
            weights = material.weights[:, None]
            forces[material.points, _IN_PLANE] += weights * (
                yielded.stresses.reshape(count, -1) @ integrate_forces.reshape(-1, 6)
            )
            stiffness = weights * (yielded.tangents.reshape(count, -1) @ integrate_tangents)
            tangents[material.points, _IN_PLANE, _IN_PLANE] += stiffness.reshape(count, 6, 6)
            states.append(yielded.plastic)
        return Resultants(forces.reshape(strains.shape), tangents.reshape(*strains.shape, 9), tuple(states))

    def elastic_usage(self, strains: Array) -> float:
        """Return the largest von Mises stress over the yield strength in any layer, if nothing yielded."""
        flat = strains.reshape(-1, 9)
        return max(
            (material.steel.elastic_usage(material.layer_strains(flat)) for material in self._materials), default=0.0
        )

    def plastic_strains(self, plastic: Plastic) -> Array:
        """Return the equivalent plastic strain at each (cell, point), in the layer that has most."""
        largest = np.zeros(len(self._elastic))
        for material, state in zip(self._materials, plastic, strict=True):
            largest[material.points] = np.maximum(largest[material.points], state[..., 3].max(axis=1))
        return largest.reshape(-1, 9)
