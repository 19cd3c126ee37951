"""Combinations of a critical region's imperfections, on any of its meshes."""

from typing import NamedTuple

import numpy as np

from fem.collapse.linear_state import ImperfectionShape
from fem.mesh.reference_cells import QUAD9
from fem.model.girder_model import Model
from girdermodel.arrays import Array
from girdermodel.phrases import Key, amount, joined, phrase, x_is

_ACCOMPANYING = 0.7  # EN 1993-1-5, C.5(5)


class ShapeCombination(NamedTuple):
    """The number of the `leading` imperfection shape, and those whose sign is `flipped`."""

    leading: int = 0
    flipped: frozenset[int] = frozenset()

    def flipping(self, number: int) -> "ShapeCombination":
        return self._replace(flipped=self.flipped ^ {number})

    def led_by(self, number: int) -> "ShapeCombination":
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
    """The `shapes` are those of the `source`, so that every mesh has the same girder."""

    def __init__(self, source: Model, shapes: list[ImperfectionShape]) -> None:
        self.source, self.shapes = source, shapes

    def shape(self, combination: ShapeCombination, model: Model) -> Array:
        whole = np.zeros_like(self.source.mesh.points)
        for number, shape in enumerate(self.shapes):
            whole += combination.share_of(number) * shape.shape
        return np.asarray(moved_over(whole[None], self.source, model)[0])

    def _in_words(self, shape: ImperfectionShape, share: float) -> str:
        mesh, offsets = self.source.mesh, share * shape.shape
        nodes = np.arange(len(offsets))
        if shape.where in mesh.parts:
            nodes = np.unique(mesh.cells[mesh.part_of == mesh.parts.index(shape.where)])
        peak, axis = np.unravel_index(np.abs(offsets[nodes]).round(6).argmax(), (len(nodes), 3))
        peak = nodes[peak]
        towards = f"{'+' if offsets[peak, axis] > 0 else '−'}{'xyz'[axis]}"
        where = phrase(Key(shape.where, "plate"), " ") if shape.where else ""
        size, x = amount(abs(offsets[peak, axis]), "mm", ".3g"), x_is(mesh.points[peak, 0], ".0f")
        return phrase(Key(shape.name, "plate"), " (", where, size, f" towards {towards} at ", x, ")")

    def in_words(self, combination: ShapeCombination) -> str:
        """The leading one first."""
        numbers = sorted(range(len(self.shapes)), key=lambda number: number != combination.leading)
        leading, *others = [self._in_words(self.shapes[n], combination.share_of(n)) for n in numbers] or ["none"]
        return phrase(leading, ", with ", joined(", ", others)) if others else leading
