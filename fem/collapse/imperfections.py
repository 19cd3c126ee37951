"""Combinations of a site's imperfections, on any of its meshes."""

from typing import NamedTuple

import numpy as np

from fem.collapse.imperfection_shapes import Bow
from fem.mesh.reference_cells import QUAD9
from fem.model.girder_model import Model
from girdermodel.arrays import Array
from girdermodel.phrases import Key, amount, joined, phrase, x_is

_ACCOMPANYING = 0.7  # EN 1993-1-5, C.5(5)


class BowMix(NamedTuple):
    """The number of the `leading` bow, and those whose sign is `flipped`."""

    leading: int = 0
    flipped: frozenset[int] = frozenset()

    def flipping(self, number: int) -> "BowMix":
        return self._replace(flipped=self.flipped ^ {number})

    def led_by(self, number: int) -> "BowMix":
        return self._replace(leading=number)

    def share_of(self, number: int) -> float:
        return (-1 if number in self.flipped else 1) * (1.0 if number == self.leading else _ACCOMPANYING)


def moved_over(shapes: Array, source: Model, target: Model) -> Array:
    """Displacements (shapes, nodes, 3) of one mesh, at the nodes of another of that girder."""
    if source is target:
        return shapes
    part_of_node = np.zeros(len(target.mesh.points), dtype=int)
    part_of_node[target.mesh.cells] = target.mesh.part_of[:, None]
    point, weight, places = source.sampler.locate(target.mesh.points, [target.mesh.parts[n] for n in part_of_node])
    weights = QUAD9.basis(places.local)[0] * weight[:, None]
    found = np.zeros((len(target.mesh.points), len(shapes), 3))
    np.add.at(found, point, np.einsum("pn,spnd->psd", weights, shapes[:, source.mesh.cells[places.cells]]))
    return found.swapaxes(0, 1)


class Imperfections:
    """The `bows` are those of the `source`, so that every mesh has the same girder."""

    def __init__(self, source: Model, bows: list[Bow]) -> None:
        self.source, self.bows = source, bows

    def shape(self, combination: BowMix, model: Model) -> Array:
        whole = np.zeros_like(self.source.mesh.points)
        for number, bow in enumerate(self.bows):
            whole += combination.share_of(number) * bow.shape
        return np.asarray(moved_over(whole[None], self.source, model)[0])

    def _in_words(self, bow: Bow, share: float) -> str:
        mesh, shape = self.source.mesh, share * bow.shape
        nodes = np.arange(len(shape))
        if bow.where in mesh.parts:
            nodes = np.unique(mesh.cells[mesh.part_of == mesh.parts.index(bow.where)])
        peak, axis = np.unravel_index(np.abs(shape[nodes]).round(6).argmax(), (len(nodes), 3))
        peak = nodes[peak]
        towards = f"{'+' if shape[peak, axis] > 0 else '−'}{'xyz'[axis]}"
        where = phrase(Key(bow.where, "plate"), " ") if bow.where else ""
        size, x = amount(abs(shape[peak, axis]), "mm", ".3g"), x_is(mesh.points[peak, 0], ".0f")
        return phrase(Key(bow.name, "plate"), " (", where, size, f" towards {towards} at ", x, ")")

    def in_words(self, combination: BowMix) -> str:
        """The leading one first."""
        numbers = sorted(range(len(self.bows)), key=lambda number: number != combination.leading)
        leading, *others = [self._in_words(self.bows[n], combination.share_of(n)) for n in numbers] or ["none"]
        return phrase(leading, ", with ", joined(", ", others)) if others else leading
