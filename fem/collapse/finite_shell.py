"""Strains, forces and tangents of shell cells in any position. Total Lagrangian, with small strains.

A node's rotation is updated as exp(θ) R. The tangent is the second derivative in those θ, so it is symmetric, and
Newton's method converges quadratically.
"""

from typing import NamedTuple

import numpy as np
from scipy.spatial.transform import Rotation

from fem.collapse.strain_forms import strain_forms
from fem.elements.shell import ShellElements
from girdermodel.arrays import Array

_MEMBRANE, _BENDING, _DRILLING = slice(3), slice(3, 8), slice(8, 9)
_MOVED, _TURNED = slice(3), slice(3, 6)
_NODES = np.arange(9)
# A cell's unknowns run by direction and then by node, which keeps the inner loops of every product long.
BY_DIRECTION = np.arange(54).reshape(9, 6).T.ravel()


class Pose(NamedTuple):
    """Where every node is: the `sums` (nodes, 6) of all its increments so far, and its `rotations` (nodes, 3, 3)."""

    sums: Array
    rotations: Array

    @classmethod
    def at_rest(cls, nodes: int) -> "Pose":
        """Return the pose in which none of so many nodes has moved or turned."""
        return cls(np.zeros((nodes, 6)), np.tile(np.eye(3), (nodes, 1, 1)))

    @property
    def displacements(self) -> Array:
        """The nodes' displacements from the perfect girder, in mm: (nodes, 3)."""
        return self.sums[:, _MOVED]

    def moved(self, increment: Array) -> "Pose":
        """Return the pose after an `increment` of three displacements and three rotations at each node."""
        by_node = increment.reshape(-1, 6)
        return Pose(self.sums + by_node, Rotation.from_rotvec(by_node[:, _TURNED]).as_matrix() @ self.rotations)


class _Pairing(NamedTuple):
    """The `strains` that pair x with one vector of the triad.

    The forms are (kinds, nodes of that vector, nodes of x × strains × points), and with the two nodes swapped.
    """

    strains: slice
    vector: int
    by_vector: Array
    by_position: Array


def _flat(forms: Array, axes: tuple[int, ...]) -> Array:
    return np.ascontiguousarray(forms.transpose(axes)).reshape(len(forms), 9, -1)


def _pairing(strains: slice, vector: int, forms: Array) -> _Pairing:
    return _Pairing(strains, vector, _flat(forms, (0, 4, 3, 2, 1)), _flat(forms, (0, 3, 4, 2, 1)))


def _skew(vectors: Array) -> Array:
    """Return the matrices (cells, nodes, 3, 3) of the cross product v ×, for `vectors` (cells, nodes, 3)."""
    x, y, z = np.moveaxis(vectors, -1, 0)
    return np.stack([0 * x, -z, y, z, 0 * x, -x, -y, x, 0 * x], axis=-1).reshape(*x.shape, 3, 3)


class FiniteShell:
    """The cells of a shell under finite rotations. `areas` are those of the Gauss points of each kind of cell."""

    def __init__(self, elements: ShellElements) -> None:
        self.elements = elements
        self._frames = elements.frames(np.arange(len(elements.cells)))
        forms = strain_forms(elements.mesh.mapping().own_coordinates(elements.examples))
        self.areas = forms.areas
        self._stretching = _flat(forms.stretching, (0, 4, 3, 2, 1))
        self._pairings = [
            _pairing(_BENDING, 2, forms.bending),
            _pairing(_DRILLING, 0, forms.drilling[:, :, :1]),
            _pairing(_DRILLING, 1, forms.drilling[:, :, 1:]),
        ]

    def _vectors(self, pose: Pose, cells: Array) -> tuple[Array, Array]:
        """Return positions from each cell's first node (cells, nodes, 3), and the triads (3, cells, nodes, 3)."""
        nodes = self.elements.cells[cells]
        points = self.elements.points[nodes]
        moved = pose.displacements[nodes]
        turned = pose.rotations[nodes].reshape(len(cells), 27, 3) @ self._frames[cells].mT
        triads = np.ascontiguousarray(np.moveaxis(turned.reshape(-1, 9, 3, 3), -1, 0))
        return (points - points[:, :1]) + (moved - moved[:, :1]), triads

    def strains(self, pose: Pose, cells: Array) -> Array:
        """Return the strains (cells, points, 9). They hold a constant, so only differences between poses count."""
        positions, triads = self._vectors(pose, cells)
        kinds = self.elements.kind_of[cells]
        pairs = [(_MEMBRANE, self._stretching, positions / 2)]
        pairs += [(pairing.strains, pairing.by_vector, triads[pairing.vector]) for pairing in self._pairings]
        total = np.zeros((len(cells), 9, 9))
        for strains, forms, vectors in pairs:
            products = (vectors @ positions.mT).reshape(-1, 1, 81)
            total[:, strains] += (products @ forms[kinds].reshape(len(cells), 81, -1)).reshape(len(cells), -1, 9)
        return total.mT

    def forces_and_tangents(self, pose: Pose, cells: Array, resultants: Array, laws: Array) -> tuple[Array, Array]:
        """Return the cells' nodal forces (cells, 54) and tangents (cells, 54, 54), in the order BY_DIRECTION.

        `resultants` are the walls' stress resultants, and `laws` their derivatives D by the strains. With the strain
        `operator` B, the tangent is Bᵀ D B plus the stiffness `by_stress`: the resultants times the strains' second
        derivatives.
        """
        count = len(cells)
        kinds = self.elements.kind_of[cells]
        positions, triads = self._vectors(pose, cells)
        areas = self.areas[kinds]
        weighted = np.ascontiguousarray((resultants * areas[..., None]).mT)  # (cells, strains, points)
        operator = np.zeros((count, 6, 9, 9, 9))  # (cells, directions, nodes, strains, points)
        by_stress = np.zeros((count, 6, 9, 6, 9))  # (cells, directions, nodes, directions, nodes)

        def stressed(strains: slice, forms: Array) -> Array:
            """Return the forms of some strains, summed with their resultants: (cells, nodes, nodes)."""
            summed = forms.reshape(count, 81, -1) @ weighted[:, strains].reshape(count, -1, 1)
            return np.asarray(summed).reshape(-1, 9, 9)

        # The membrane strains depend on the positions alone.
        stretching = self._stretching[kinds]
        operator[:, _MOVED, :, _MEMBRANE] = (positions.mT @ stretching).reshape(count, 3, 9, -1, 9)
        stretched = stressed(_MEMBRANE, stretching)
        for direction in range(3):
            by_stress[:, direction, :, direction] = stretched

        # Bending, shear and drilling pair the positions with a vector of the triad, which the rotations turn.
        moved_by_turned = np.zeros((count, 9, 9, 9))
        on_own_node = np.zeros((count, 9, 3, 3))
        for strains, vector, by_vector, by_position in self._pairings:
            vectors = triads[vector]
            forms = by_position[kinds]
            skew = _skew(triads[vector])
            operator[:, _MOVED, :, strains] += (vectors.mT @ by_vector[kinds]).reshape(count, 3, 9, -1, 9)
            slopes = (positions.mT @ forms).reshape(count, 3, 9, -1)
            operator[:, _TURNED, :, strains] += (
                (skew @ slopes.swapaxes(1, 2)).swapaxes(1, 2).reshape(count, 3, 9, -1, 9)
            )
            pairs = stressed(strains, forms).mT  # (cells, nodes of the vector, nodes of x)
            moved_by_turned -= skew.reshape(count, 9, 9, 1) * pairs[:, :, None]
            pulls = pairs @ positions
            outer = pulls[..., None] * vectors[:, :, None]
            on_own_node += (outer + outer.mT) / 2 - (pulls * vectors).sum(axis=-1)[..., None, None] * np.eye(3)
        coupling = moved_by_turned.reshape(count, 9, 3, 3, 9)  # (cells, nodes of θ, of x, of θ, nodes of x)
        by_stress[:, _MOVED, :, _TURNED] = coupling.transpose(0, 2, 4, 3, 1)
        by_stress[:, _TURNED, :, _MOVED] = coupling.transpose(0, 3, 1, 2, 4)
        by_stress[:, _TURNED, _NODES, _TURNED, _NODES] = on_own_node.swapaxes(0, 1)

        rows = np.ascontiguousarray(operator.reshape(count, 54, 9, 9).transpose(0, 3, 2, 1))  # (…, points, strains, 54)
        tangents = rows.reshape(count, 81, 54).mT @ ((laws * areas[..., None, None]) @ rows).reshape(count, 81, 54)
        tangents += by_stress.reshape(count, 54, 54)
        return (operator.reshape(count, 54, 81) @ weighted.reshape(count, 81, 1))[..., 0], tangents
