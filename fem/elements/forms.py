"""The weak forms. `u` is the trial function, `v` the test function, and `w` holds values at the Gauss points.

The stiffness forms define the elements. Their faster `stiffness` methods are tested against them.
"""

from typing import Any

import numpy as np
from skfem import BilinearForm, LinearForm
from skfem.helpers import ddot, dot, grad, mul, sym_grad

from girdermodel.arrays import Array


def _solid_stiffness(u: Any, v: Any, w: Any) -> Any:
    """∫ ε(v) : C : ε(u) dV."""
    stress = np.einsum("ijkl...,kl...->ij...", w.elasticity, sym_grad(u))
    return ddot(stress, sym_grad(v))


def shell_strains(displacement: Any, rotation: Any, shear: Any) -> Array:
    """Membrane 11, 22, 12; curvature 11, 22, 12; transverse shear 1, 2; drilling. The normal turns by (θ2, -θ1)."""
    (u1_1, u1_2), (u2_1, u2_2), _ = grad(displacement)
    (r1_1, r1_2), (r2_1, r2_2), _ = grad(rotation)
    membrane, curvature = (u1_1, u2_2, u1_2 + u2_1), (r2_1, -r1_2, r2_2 - r1_1)
    return np.array([*membrane, *curvature, *shear, rotation[2] - (u2_1 - u1_2) / 2])


def _shell_stiffness(u: Any, u_rotation: Any, u_shear: Any, v: Any, v_rotation: Any, v_shear: Any, w: Any) -> Any:
    """∫ e(v) · D e(u) dA, with the nine `shell_strains` and the wall's stiffness D."""
    return dot(mul(w.wall, shell_strains(u, u_rotation, u_shear)), shell_strains(v, v_rotation, v_shear))


def _mass(u: Any, v: Any, w: Any) -> Any:
    """∫ ρ u v, for each direction alike. A shell's density is per area."""
    return w.density * u * v


def _stress_stiffness(u: Any, v: Any, w: Any) -> Any:
    """∫ ∇v · σ ∇u, for each direction alike. A shell's stress is its membrane force."""
    return dot(mul(w.stress, grad(u)), grad(v))


def _spread_load(v: Any, w: Any) -> Any:
    """∫ q v, over cells or facets."""
    return w.intensity * v


solid_stiffness = BilinearForm(_solid_stiffness)
shell_stiffness = BilinearForm(_shell_stiffness)
mass = BilinearForm(_mass)
stress_stiffness = BilinearForm(_stress_stiffness)
spread_load = LinearForm(_spread_load)
