"""Elastic constants of solids and of layered walls. Voigt order is xx, yy, zz, yz, xz, xy."""

from dataclasses import dataclass

import numpy as np

from girdermodel.arrays import Array

VOIGT = np.array([[0, 5, 4], [5, 1, 3], [4, 3, 2]])
ROWS, COLUMNS = np.array([0, 1, 2, 1, 0, 0]), np.array([0, 1, 2, 2, 2, 1])
_IN_PLANE = np.ix_([0, 1, 5], [0, 1, 5])
_SHEAR_FACTOR = 5 / 6
# Hughes and Brezzi (1989): small enough to add no stiffness of note, large enough to keep the matrix well conditioned.
_DRILLING_FACTOR = 1e-3


@dataclass(frozen=True)
class Elastic:
    """A transversely isotropic solid (MPa, t/mm³) with its stiff axis along x, rising by `slope` (dz/dx)."""

    E: float
    E_across: float
    G: float
    nu: float
    rho: float
    slope: float = 0.0

    @classmethod
    def isotropic(cls, E: float, nu: float, rho: float = 0.0) -> "Elastic":
        """Return an isotropic solid, from Young's modulus in MPa, Poisson's ratio and the density in t/mm³."""
        return cls(E, E, E / (2 * (1 + nu)), nu, rho)

    @property
    def is_isotropic(self) -> bool:
        """Whether it is equally stiff in every direction."""
        return self.E_across == self.E and self.G == self.isotropic(self.E, self.nu).G

    @property
    def compliance(self) -> Array:
        """The 6 × 6 matrix from stresses to strains in its own axes, in 1/MPa."""
        matrix = np.diag([1 / self.E, 1 / self.E_across, 1 / self.E_across, 1 / self.G, 1 / self.G, 1 / self.G])
        matrix[0, 1:3] = matrix[1:3, 0] = -self.nu / self.E
        matrix[1, 2] = matrix[2, 1] = -self.nu / self.E_across
        return matrix

    @property
    def plane_stress(self) -> Array:
        """The 3 × 3 matrix from (εxx, εyy, γxy) to (σxx, σyy, τxy) in a thin plate, in MPa."""
        return np.linalg.inv(self.compliance[_IN_PLANE])

    @property
    def tensor(self) -> Array:
        """The elasticity tensor C_ijkl in girder axes, in MPa."""
        own = np.linalg.inv(self.compliance)[VOIGT[:, :, None, None], VOIGT]
        turn = np.array([[1, 0, -self.slope], [0, np.hypot(1, self.slope), 0], [self.slope, 0, 1]])
        return np.asarray(
            np.einsum("ia,jb,kc,ld,abcd->ijkl", *[turn / np.hypot(1, self.slope)] * 4, own, optimize=True)
        )


@dataclass(frozen=True)
class Wall:
    """A shell's plies as (material, thickness). The mesh lies mid-way in the first; the rest are bonded below it."""

    plies: tuple[tuple[Elastic, float], ...]

    @property
    def thickness(self) -> float:
        """The thickness of the first ply, which is the steel plate, in mm."""
        return self.plies[0][1]

    @property
    def mass(self) -> float:
        """The mass of all plies for each unit of area, in t/mm²."""
        return sum(ply.rho * t for ply, t in self.plies)

    @property
    def stiffness(self) -> Array:
        """The 9 × 9 matrix from strains to stress resultants, by classical lamination theory, in N and mm.

        The strains are three of the membrane, three curvatures, two transverse shears and the drilling strain.
        """
        matrix = np.zeros((9, 9))
        top = self.thickness / 2
        for ply, t in self.plies:
            a, b, d = ((top**n - (top - t) ** n) / n for n in (1, 2, 3))
            matrix[:6, :6] += np.kron([[a, b], [b, d]], ply.plane_stress)
            top -= t
        matrix[6:, 6:] = self.plies[0][0].G * self.thickness * np.diag([_SHEAR_FACTOR, _SHEAR_FACTOR, _DRILLING_FACTOR])
        return matrix
