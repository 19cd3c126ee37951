"""The weak forms. `u` is the trial function, `v` the test function, and `w` holds values at the Gauss points.

The stiffness forms define the elements. scikit-fem assembles them for its own solve, which checks the elements' faster
`stiffness` methods in every run. Arrays have scikit-fem's axes: components first, then cells, then Gauss points.
"""

from collections.abc import Callable
from copy import copy
from typing import Any

import numpy as np
from skfem import BilinearForm, LinearForm
from skfem.helpers import dot, grad, mul, sym_grad

from fem.elements.materials import COLUMNS, ROWS
from girdermodel.arrays import Array


def solid_strains(displacement: Any) -> Array:
    """Return the strains xx, yy, zz and the engineering shears yz, xz, xy."""
    tensor = sym_grad(displacement)
    return np.array([tensor[i, j] if i == j else 2 * tensor[i, j] for i, j in zip(ROWS, COLUMNS, strict=True)])


def shell_strains(displacement: Any, rotation: Any, shear: Any) -> Array:
    """Return a shell's nine strains: membrane 11, 22, 12; curvature 11, 22, 12; transverse shear 1, 2; drilling.

    They are in the plate's own axes, in which the normal turns by (θ2, -θ1).
    """
    (u1_1, u1_2), (u2_1, u2_2), _ = grad(displacement)
    (r1_1, r1_2), (r2_1, r2_2), _ = grad(rotation)
    membrane = u1_1, u2_2, u1_2 + u2_1
    curvature = r2_1, -r1_2, r2_2 - r1_1
    return np.array([*membrane, *curvature, *shear, rotation[2] - (u2_1 - u1_2) / 2])


def _virtual_work(stress_of_u: Any, strain_of_v: Any, _: Any) -> Any:
    """∫ ε(v) · σ(u)."""
    return dot(stress_of_u, strain_of_v)


def _stiffness(basis: Any, strains_of: Callable[..., Array], law: Array) -> Any:
    """∫ ε(v) · law ε(u), as scikit-fem's unassembled element matrices.

    scikit-fem calls a form once for each pair of basis functions. So the strains and stresses are worked out before,
    once for each function, and take the functions' places in the test basis and in the trial basis.
    """
    law = np.ascontiguousarray(law)
    trial, test = copy(basis), copy(basis)
    test.basis = [(strains_of(*fields),) for fields in basis.basis]
    trial.basis = [(mul(law, strains),) for (strains,) in test.basis]
    return BilinearForm(_virtual_work).elemental(trial, test)


def solid_stiffness(basis: Any, elasticity: Array) -> Any:
    """∫ ε(v) · C ε(u) dV, with the six `solid_strains` and the material's 6 × 6 `elasticity` C."""
    return _stiffness(basis, solid_strains, elasticity)


def shell_stiffness(basis: Any, wall: Array) -> Any:
    """∫ e(v) · D e(u) dA, with the nine `shell_strains` and the `wall`'s 9 × 9 stiffness D."""
    return _stiffness(basis, shell_strains, wall)


def _mass(u: Any, v: Any, w: Any) -> Any:
    """∫ ρ u v, for each direction alike. A shell's density is per area."""
    return w.density * u * v


def _stress_stiffness(u: Any, v: Any, w: Any) -> Any:
    """∫ ∇v · σ ∇u, for each direction alike. A shell's stress is its membrane force."""
    return dot(mul(w.stress, grad(u)), grad(v))


def _spread_load(v: Any, w: Any) -> Any:
    """∫ q v, over cells or facets."""
    return w.intensity * v


mass = BilinearForm(_mass)
stress_stiffness = BilinearForm(_stress_stiffness)
spread_load = LinearForm(_spread_load)
