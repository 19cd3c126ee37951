"""Buckling coefficients and reduction factors, as the papers quote prEN 13001-3-1:2010 and JUS."""

import numpy as np

from girdermodel.arrays import Values
from girdermodel.description.material import Material


def euler_stress(material: Material, thickness: Values, width: Values) -> Values:
    """σe = π²E/(12(1 − ν²)) (t/b)² in MPa, of an elastic strip between hinges."""
    return np.pi**2 * material.E / (12 * (1 - material.nu**2)) * (thickness / width) ** 2


def buckling_coefficient(psi: Values) -> Values:
    """Kσ for edge stress ratio ψ ≤ 1: Savković et al. (2013), eqs. 44 and 68.

    Below -1 the form of EN 1993-1-5, held from -3.
    """
    psi = np.maximum(psi, -3)
    return np.where(
        psi >= 0,
        8.2 / (np.abs(psi) + 1.05),
        np.where(psi > -1, 7.81 - 6.29 * psi + 9.78 * psi**2, 5.98 * (1 - psi) ** 2),
    )


def jus_coefficient(psi: Values) -> Values:
    """Savković (multicriterion), eq. 44, for ψ ≥ 0. Below that Kσ, held at 23.9 from ψ = -1 (assumed)."""
    return np.where(psi >= 0, 8.4 / (np.abs(psi) + 1.1), np.minimum(buckling_coefficient(psi), 23.9))


def shear_coefficient(length: Values, width: Values) -> Values:
    """kτ on σe of `width`: Kovács and Farkas (2017), eq. 19, and its mirror for a panel shorter than wide."""
    return np.where(length >= width, 5.34 + 4 * (width / length) ** 2, 4 + 5.34 * (width / length) ** 2)


def _reduction(slenderness: Values, scale: Values, plateau: float) -> Values:
    beyond = np.maximum(slenderness, plateau)
    return np.where(slenderness <= plateau, 1.0, np.minimum(scale * (1 / beyond - 0.22 / beyond**2), 1))


def longitudinal_reduction(slenderness: Values, psi: Values) -> Values:
    """κx: Savković et al. (2013), eq. 40, for any slenderness."""
    return _reduction(slenderness, np.minimum(1.25 - 0.12 * psi, 1.25), 0.673)


def transverse_reduction(slenderness: Values) -> Values:
    """κy: Savković (multicriterion), eq. 38, for any slenderness."""
    return _reduction(slenderness, 1.13, 0.831)
