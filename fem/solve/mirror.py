"""A structure that is its own mirror image about y = 0, as two problems on one half of it.

Any load is the sum of a symmetric and an antisymmetric one, and the two do no work on each other.
The halves differ only at the plane, so all that does not touch it is condensed once for both.
"""

from typing import NamedTuple

import numpy as np
from scipy import sparse

from fem.solve.ordering import Dissection, dissection
from fem.solve.stiffness import Springs, Stiffness
from fem.solve.substitution import Factor
from girdermodel.arrays import Array

_REFLECTED = np.array([1, -1, 1, -1, 1, -1])  # the signs of a node's displacements and turns in the mirror
_SORTED_TO, _SAME_PLACE = 1e-7, 1e-11  # of the model's size
_SAME_STIFFNESS = 1e-8  # of the diagonal
_LARGEST_HALF = 0.6  # of the nodes. Each half of an I section's shell would hold its whole web


class Halves(NamedTuple):
    """The symmetric problem and then the antisymmetric one, as one structure in two pieces.

    `unfolding` gives the whole structure's unknowns from theirs. `anchor` is a node off the plane that alone stops the
    whole from sliding along x, if there is one. The halves hold its mean with its image instead.
    """

    order: Dissection
    stiffness: Stiffness
    fixed: Array
    unfolding: sparse.csr_array
    anchor: int | None


def _images(points: Array) -> Array | None:
    """Return the node that mirrors each node; None unless all have one."""
    scaled = points / np.ptp(points, axis=0).max()
    reflected = scaled * _REFLECTED[:3]
    images = np.empty(len(points), dtype=np.int64)
    images[np.lexsort(np.round(reflected / _SORTED_TO).T)] = np.lexsort(np.round(scaled / _SORTED_TO).T)
    return images if np.abs(scaled[images] - reflected).max() <= _SAME_PLACE else None


def _is_symmetric(stiffness: Stiffness, images: Array, signs: Array) -> bool:
    """Test a stiffness by one random motion and its image, which shows any wall, link or spring without a twin."""

    def mirrored(vector: Array) -> Array:
        return np.asarray(vector.reshape(len(images), -1)[images] * signs).ravel()

    scales = 1 / np.sqrt(stiffness.diagonal())
    motion = scales * np.random.default_rng(0).standard_normal(len(scales))
    forces, of_the_image = stiffness.times(np.column_stack([motion, mirrored(motion)])).T
    return bool(np.abs(scales * (of_the_image - mirrored(forces))).max() <= _SAME_STIFFNESS)


def _sliding_anchor(held: Array, images: Array, springs: Springs) -> int | None:
    """Return the `anchor` of `Halves`, if there is one. `held` is (nodes, dofs)."""
    nodes = np.flatnonzero(held[:, 0])
    if len(nodes) != 1 or images[nodes[0]] == nodes[0]:
        return None
    sliding = np.resize(np.eye(held.shape[1])[0], held.size)
    resisted = np.abs(springs.rows @ sliding) > _SAME_STIFFNESS * abs(springs.rows).sum(axis=1)
    return None if resisted.any() else int(nodes[0])


def _folded_cells(stiffness: Stiffness, side: Array, signs: Array, into: Array) -> tuple[Array, Array, Array]:
    """Return the `matrices`, `kind_of` and `unknowns` of both halves. `signs` and `into` are (2, unknowns).

    A cell on the `side` of 1 is kept as it is, and stands for its image too. One on 0 is its own, and counts half.
    """
    whole = np.flatnonzero(side > 0)
    crossing = np.flatnonzero(side == 0)
    kinds, kind_of = np.unique(stiffness.kind_of[whole], return_inverse=True)
    crossing_kinds, examples, crossing_kind_of = np.unique(
        stiffness.kind_of[crossing], return_index=True, return_inverse=True
    )
    matrices = [stiffness.matrices[kinds]]
    kinds_of_cells = []
    for of_a_half in signs[:, stiffness.unknowns[crossing[examples]]]:
        kinds_of_cells += [kind_of, sum(map(len, matrices)) + crossing_kind_of]
        matrices.append(of_a_half[:, :, None] * stiffness.matrices[crossing_kinds] * of_a_half[:, None] / 2)
    unknowns = into[:, stiffness.unknowns[np.append(whole, crossing)]]
    return np.concatenate(matrices), np.concatenate(kinds_of_cells), np.concatenate(unknowns)


def _split(points: Array, stiffness: Stiffness, held: Array, images: Array, anchor: int | None) -> Halves:
    """Fold a symmetric structure into its two problems. `held` is (nodes, dofs), without the `anchor`."""
    dofs = held.shape[1]
    is_on_the_plane = images == np.arange(len(points))
    side = np.where(is_on_the_plane, 0, np.sign(points[:, 1]))
    kept = np.flatnonzero(side >= 0)
    folded = np.searchsorted(kept, np.where(side >= 0, np.arange(len(points)), images))

    # (2, nodes, dofs): where each unknown goes in each half, and with which sign.
    parities = np.array([1, -1])[:, None, None] * _REFLECTED[:dofs]
    into = dofs * np.array([folded, folded + len(kept)])[..., None] + np.arange(dofs)
    signs = np.where(side[:, None] < 0, parities, 1)
    fixed = held[kept] | (is_on_the_plane[kept, None] & (parities < 0))
    if anchor is not None:
        fixed[0, folded[anchor], 0] = True

    into = into.reshape(2, -1)
    signs = signs.reshape(2, -1)
    unfoldings = [
        sparse.csr_array((sign / np.sqrt(2), columns, np.arange(held.size + 1)), (held.size, fixed.size))
        for sign, columns in zip(signs, into, strict=True)
    ]
    springs = Springs.joined(fixed.size, *(stiffness.springs.on(unfolding) for unfolding in unfoldings))
    side_of_cells = np.sign(side[stiffness.nodes_of_cells(dofs)].sum(axis=1))
    both = Stiffness(*_folded_cells(stiffness, side_of_cells, signs, into), springs)
    cells = both.nodes_of_cells(dofs)
    tied = (nodes % len(kept) for nodes in springs.tied_nodes(dofs))
    order = dissection(points[kept], cells[: len(cells) // 2], tied)
    return Halves(order.twice(), both, fixed.ravel(), sparse.csr_array(unfoldings[0] + unfoldings[1]), anchor)


def halves_of(points: Array, stiffness: Stiffness, fixed: Array) -> Halves | None:
    """Split a structure into its halves; None unless mesh, stiffness and supports are all symmetric."""
    images = _images(points)
    held = fixed.reshape(len(points), -1).copy()
    if images is None or np.mean(images == np.arange(len(points))) > 2 * _LARGEST_HALF - 1:
        return None
    if (anchor := _sliding_anchor(held, images, stiffness.springs)) is not None:
        held[anchor, 0] = False
    if np.array_equal(held, held[images]) and _is_symmetric(stiffness, images, _REFLECTED[: held.shape[1]]):
        return _split(points, stiffness, held, images, anchor)
    return None


class MirroredFactor:
    """The whole structure's `Factor`, from that of its halves."""

    def __init__(self, halves: Halves, factor: Factor) -> None:
        self._factor = factor
        self._unfolding = halves.unfolding
        self._anchor = halves.anchor
        self.size = factor.size
        self._folding = sparse.csr_array(halves.unfolding.T)
        self._dofs = factor.schedule.dofs

    def forward(self, loads: Array) -> Array:
        """Fold loads onto the halves, and substitute forward; see `Factor.forward`."""
        folded = self._folding @ loads
        if self._anchor is not None:
            # The anchor takes what the loads leave over along x.
            entries = slice(*self._unfolding.indptr[self._dofs * self._anchor :][:2])
            left_over = np.multiply.outer(self._unfolding.data[entries], loads[:: self._dofs].sum(axis=0))
            folded[self._unfolding.indices[entries]] -= left_over
        return self._factor.forward(folded)

    def backward(self, values: Array) -> Array:
        """Substitute backward, and unfold the result onto the whole structure; see `Factor.backward`."""
        whole = np.asarray(self._unfolding @ self._factor.backward(values))
        if self._anchor is not None:
            whole[:: self._dofs] -= whole[self._dofs * self._anchor].copy()
        return whole

    def solve(self, loads: Array) -> Array:
        """Return the whole structure's displacements under the loads."""
        return self.backward(self.forward(loads))
