"""Buckling coefficients and reduction factors, as the papers quote prEN 13001-3-1:2010 and JUS.

Each takes floats, or arrays of an optimiser's candidates. ψ is the lesser edge compression over the larger.
"""

import numpy as np

from girdermodel.arrays import Values
from girdermodel.description.material import Material


def euler_stress(material: Material, thickness: Values, width: Values) -> Values:
    """Return σe = π²E/(12(1 − ν²)) (t/b)² in MPa, of an elastic strip between hinges. Both sizes are in mm."""
    return np.pi**2 * material.E / (12 * (1 - material.nu**2)) * (thickness / width) ** 2


def buckling_coefficient(psi: Values) -> Values:
    """Return Kσ of a hinged plate for ψ ≤ 1: Savković et al. (2013), eqs. 44 and 68.

    Below ψ = −1 it takes the form of EN 1993-1-5, and below −3 it is held constant.
    """
    psi = np.maximum(psi, -3)
    in_bending = np.where(psi > -1, 7.81 - 6.29 * psi + 9.78 * psi**2, 5.98 * (1 - psi) ** 2)
    return np.where(psi >= 0, 8.2 / (np.abs(psi) + 1.05), in_bending)


def jus_coefficient(psi: Values) -> Values:
    """Return the buckling coefficient of JUS: Savković (multicriterion), eq. 44, for 0 ≤ ψ ≤ 1.

    Below that range it is assumed to be Kσ, held at 23.9 from ψ = −1.
    """
    return np.where(psi >= 0, 8.4 / (np.abs(psi) + 1.1), np.minimum(buckling_coefficient(psi), 23.9))


def shear_coefficient(length: Values, width: Values) -> Values:
    """Return kτ of a hinged panel, on the σe of its `width`. Both sizes are in mm.

    It is eq. 19 of Kovács and Farkas (2017), and its mirror for a panel that is shorter than wide.
    """
    return np.where(length >= width, 5.34 + 4 * (width / length) ** 2, 4 + 5.34 * (width / length) ** 2)


def _reduction(slenderness: Values, c: Values, plateau: float) -> Values:
    """Return κ = c (1/λ − 0.22/λ²) ≤ 1, or 1 for a slenderness λ up to the `plateau`."""
    beyond = np.maximum(slenderness, plateau)
    return np.where(slenderness <= plateau, 1.0, np.minimum(c * (1 / beyond - 0.22 / beyond**2), 1))


def longitudinal_reduction(slenderness: Values, psi: Values) -> Values:
    """Return the reduction factor κx for stress along the girder: Savković et al. (2013), eq. 40, for any λ."""
    return _reduction(slenderness, np.minimum(1.25 - 0.12 * psi, 1.25), 0.673)


def transverse_reduction(slenderness: Values) -> Values:
    """Return the reduction factor κy for a wheel's pressure: Savković (multicriterion), eq. 38, for any λ."""
    return _reduction(slenderness, 1.13, 0.831)
