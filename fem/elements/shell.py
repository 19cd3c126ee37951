"""Shell elements with their walls. Strains are the nine of `forms.shell_strains`, in each plate's own axes."""

from collections.abc import Sequence
from functools import cache, cached_property
from typing import Any

import numpy as np
from typing_extensions import override

from fem.elements.base import Elements, Places, gradients_of
from fem.elements.materials import COLUMNS, ROWS, Wall
from fem.elements.mitc9 import ElementMITC9, Tying, tyings
from fem.mesh.meshes import Mesh
from fem.mesh.reference_cells import QUAD9
from girdermodel.arrays import Array

_PLANE_TENSOR = np.array([[0, 2], [2, 1]])
_TO_THE_FULL_RULE = QUAD9.from_samples(QUAD9.rule(3)[0])
# A node's unknowns in the plate's axes, and the strains.
_U1, _U2, _W, _R1, _R2, _R3 = range(6)
_MEMBRANE_11, _MEMBRANE_22, _MEMBRANE_12, _CURVATURE_11, _CURVATURE_22, _CURVATURE_12 = range(6)
_SHEARS, _DRILLING = slice(6, 8), 8


@cache
def _tyings(count: int) -> list[Tying]:
    return tyings(QUAD9.rule(count)[0])


def _assumed_shears(basis: Any, count: int) -> Array:
    """Return the operator of the tied transverse shears: (cells, points, 2 shears, nodes, 3 unknowns w, θ1, θ2)."""
    plane = basis.mapping.own_coordinates(basis.tind)
    covariant = np.empty((*basis.dx.shape, 2, 9, 3))
    for axis, (spread, values, slopes) in enumerate(_tyings(count)):
        tangent = slopes @ plane
        covariant[:, :, axis, :, 0] = spread @ slopes
        covariant[:, :, axis, :, 1] = spread @ (-tangent[..., 1:] * values)
        covariant[:, :, axis, :, 2] = spread @ (tangent[..., :1] * values)
    to_plate_axes = basis.mapping.invDF(basis.X, basis.tind).transpose(2, 3, 1, 0)
    return np.asarray(to_plate_axes @ covariant.reshape(*basis.dx.shape, 2, 27)).reshape(covariant.shape)


def _strains_in_plate_axes(basis: Any, count: int) -> Array:
    """Return the strain operator from a scalar basis: (cells, points, 9 strains, nodes, 6 unknowns)."""
    along_1, along_2 = np.moveaxis(gradients_of(basis), 2, 0)
    terms = {
        (_MEMBRANE_11, _U1): along_1,
        (_MEMBRANE_22, _U2): along_2,
        (_MEMBRANE_12, _U1): along_2,
        (_MEMBRANE_12, _U2): along_1,
        (_CURVATURE_11, _R2): along_1,
        (_CURVATURE_22, _R1): -along_2,
        (_CURVATURE_12, _R1): -along_1,
        (_CURVATURE_12, _R2): along_2,
        (_DRILLING, _U1): along_2 / 2,
        (_DRILLING, _U2): -along_1 / 2,
        (_DRILLING, _R3): QUAD9.basis(basis.X.T)[0],
    }
    strains = np.zeros((*basis.dx.shape, 9, 9, 6))
    for (strain, unknown), term in terms.items():
        strains[:, :, strain, :, unknown] = term
    strains[:, :, _SHEARS, :, _W : _R2 + 1] = _assumed_shears(basis, count)
    return strains


class ShellElements(Elements):
    """The MITC9 shells of one mesh. `wall_of` holds each cell's number among the `walls`.

    `real` is the share of the wall, at each 3 × 3 Gauss point, that does not lie inside another plate.
    """

    reference = QUAD9
    element = ElementMITC9()
    dofs = 6
    stress_rule = 3

    def __init__(self, mesh: Mesh, walls: Sequence[Wall], wall_of: Array, real: Array | None = None) -> None:
        self.walls = walls
        self.wall_of = wall_of
        self.real = np.ones((len(wall_of), 9)) if real is None else real
        self._wall_stiffness = np.array([wall.stiffness for wall in walls])
        self._axial = np.array([wall.plies[0][0].E * wall.thickness for wall in walls])
        self._flexural = self._axial * np.array([wall.thickness**2 / 12 for wall in walls])
        super().__init__(mesh, np.column_stack([wall_of, self.real.round(8)]))

    @cached_property
    def _frames(self) -> Array:
        return np.asarray(self.mesh.mapping().frames(self.examples))

    def frames(self, cells: Array) -> Array:
        """Return each cell's own axes e1, e2 and its normal, as the rows of (cells, 3, 3)."""
        return np.asarray(self._frames[self.kind_of[cells]])

    def _operator(self, cells: Array, count: int) -> tuple[Array, Array]:
        """Return the strain operator (cells, points, 9 strains, 54 unknowns in girder axes), and the points' areas."""
        basis = self.basis(cells, count)
        in_girder_axes = _strains_in_plate_axes(basis, count).reshape(len(cells), -1, 3) @ self.frames(cells)
        return in_girder_axes.reshape(*basis.dx.shape, 9, 54), basis.dx

    def wall_stiffness(self, cells: Array) -> Array:
        """Return the matrix from strains to stress resultants at each 3 × 3 Gauss point: (cells, 9, 9, 9).

        Material inside another plate carries no stress along x, but still joins the two.
        """
        law = np.repeat(self._wall_stiffness[self.wall_of[cells], None], 9, axis=1)
        law[:, :, 0, 0] -= (1 - self.real[cells]) * self._axial[self.wall_of[cells], None]
        lost = (1 - self.real[cells]) * self._flexural[self.wall_of[cells], None]
        law[:, :, _CURVATURE_11, _CURVATURE_11] -= lost
        return law

    @override
    def stiffness(self, cells: Array) -> Array:
        operator, area = self._operator(cells, 3)
        forces = (self.wall_stiffness(cells) * area[..., None, None]) @ operator
        return np.asarray(operator.reshape(-1, 81, 54).mT @ forces.reshape(-1, 81, 54))

    @override
    def density(self, cells: Array) -> Array:
        return np.asarray(np.array([wall.mass for wall in self.walls])[self.wall_of[cells], None] * self.real[cells])

    @override
    def strain_operator(self, cells: Array) -> Array:
        return self._operator(cells, 2)[0][:, :, :_DRILLING]

    @override
    def stress_tensors(self, solution: Array, cells: Array) -> Array:
        strains = _TO_THE_FULL_RULE @ self.strains(solution, cells)[..., :6]
        return np.asarray(
            np.einsum("eqij,eqj->eqi", self.wall_stiffness(cells)[:, :, :3, :6], strains)[..., _PLANE_TENSOR]
        )

    @override
    def stress_law(self, places: Places) -> Array:
        frames = self.frames(places.cells)
        wall_of = self.wall_of[places.cells]
        depth = (places.offset * frames[:, 2]).sum(axis=1)
        plies = np.array(
            [[wall.plies[min(n, len(wall.plies) - 1)][0].plane_stress for n in range(3)] for wall in self.walls]
        )
        thickness = np.array([wall.thickness for wall in self.walls])[wall_of]
        parabola = 1.5 * np.clip(1 - (2 * depth / thickness) ** 2, 0, 1)
        # In the plate's axes: σ11, σ22 and τ12 at that depth, and the two transverse shears with their parabola.
        local = np.zeros((len(depth), 5, 8))
        local[:, :3, :3] = plies[wall_of, places.ply]
        local[:, :3, 3:6] = local[:, :3, :3] * depth[:, None, None]
        local[:, 3, 6] = local[:, 4, 7] = self._wall_stiffness[wall_of, 6, 6] / thickness * parabola
        first, second = frames[:, [0, 1, 0, 0, 1]], frames[:, [0, 1, 1, 2, 2]]
        to_girder_axes = first[..., ROWS] * second[..., COLUMNS] + second[..., ROWS] * first[..., COLUMNS]
        return np.asarray((to_girder_axes * np.array([0.5, 0.5, 1, 1, 1])[:, None]).mT @ local)

    @override
    def displacement_rows(self, places: Places) -> Array:
        rigid = np.zeros((len(places.cells), 3, 6))
        rigid[:, :, :3] = np.eye(3)
        rigid[:, :, 3:] = np.cross(np.eye(3), places.offset[:, None]).mT
        return np.asarray(QUAD9.basis(places.local)[0][:, None, :, None] * rigid[:, :, None]).reshape(-1, 3, 54)

    @override
    def faces(self) -> dict[str, Places]:
        cells = np.arange(len(self.cells))
        half = np.array([wall.thickness / 2 for wall in self.walls])[self.wall_of, None] * self.frames(cells)[:, 2]
        centre = np.full((len(cells), 2), 0.5)
        return {name: Places(cells, centre, sign * half, 0 * cells) for name, sign in (("_above", 1), ("_below", -1))}
