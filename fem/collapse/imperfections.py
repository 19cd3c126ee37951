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
    """One way to combine imperfection shapes: the number of the `leading` one, and those whose sign is `flipped`."""

    leading: int = 0
    flipped: frozenset[int] = frozenset()

    def flipping(self, number: int) -> "ShapeCombination":
        """Return the combination with one shape's sign reversed."""
        return self._replace(flipped=self.flipped ^ {number})

    def led_by(self, number: int) -> "ShapeCombination":
        """Return the combination with another leading shape."""
        return self._replace(leading=number)

    def share_of(self, number: int) -> float:
        """Return the factor on a shape: ±1 for the leading one, and ±0.7 for the others (EN 1993-1-5, C.5(5))."""
        return (-1 if number in self.flipped else 1) * (1.0 if number == self.leading else _ACCOMPANYING)


def moved_over(shapes: Array, source: Model, target: Model) -> Array:
    """Interpolate displacements (shapes, nodes, 3) from one mesh to the nodes of another of the same girder."""
    if source is target:
        return shapes
    part_of_node = np.zeros(len(target.mesh.points), dtype=int)
    part_of_node[target.mesh.cells] = target.mesh.part_of[:, None]
    point, weight, places = source.sampler.locate(
        target.mesh.points, [target.mesh.parts[part] for part in part_of_node]
    )
    weights = QUAD9.basis(places.local)[0] * weight[:, None]
    at_target = np.zeros((len(target.mesh.points), len(shapes), 3))
    np.add.at(at_target, point, np.einsum("pn,spnd->psd", weights, shapes[:, source.mesh.cells[places.cells]]))
    return at_target.swapaxes(0, 1)


class Imperfections:
    """The imperfection shapes of one critical region.

    They are found once, on the `source` model, so that every mesh has the same imperfect girder.
    """

    def __init__(self, source: Model, shapes: list[ImperfectionShape]) -> None:
        self.source = source
        self.shapes = shapes

    def shape(self, combination: ShapeCombination, model: Model) -> Array:
        """Return the offsets (nodes, 3) in mm that a combination gives the nodes of a model."""
        whole = np.zeros_like(self.source.mesh.points)
        for number, shape in enumerate(self.shapes):
            whole += combination.share_of(number) * shape.shape
        return np.asarray(moved_over(whole[None], self.source, model)[0])

    def _in_words(self, shape: ImperfectionShape, share: float) -> str:
        """Describe one shape by the size, direction and place of its largest offset."""
        mesh = self.source.mesh
        offsets = share * shape.shape
        nodes = np.arange(len(offsets))
        if shape.where in mesh.parts:
            nodes = np.unique(mesh.cells[mesh.part_of == mesh.parts.index(shape.where)])
        peak, axis = np.unravel_index(np.abs(offsets[nodes]).round(6).argmax(), (len(nodes), 3))
        peak = nodes[peak]
        towards = f"{'+' if offsets[peak, axis] > 0 else '−'}{'xyz'[axis]}"
        where = phrase(Key(shape.where, "plate"), " ") if shape.where else ""
        size = amount(abs(offsets[peak, axis]), "mm", ".3g")
        x = x_is(mesh.points[peak, 0], ".0f")
        return phrase(Key(shape.name, "plate"), " (", where, size, f" towards {towards} at ", x, ")")

    def in_words(self, combination: ShapeCombination) -> str:
        """Describe a combination for the report, with the leading shape first."""
        numbers = sorted(range(len(self.shapes)), key=lambda number: number != combination.leading)
        leading, *others = [self._in_words(self.shapes[n], combination.share_of(n)) for n in numbers] or ["none"]
        return phrase(leading, ", with ", joined(", ", others)) if others else leading
