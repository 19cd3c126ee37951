"""Elastic buckling of a hinged web with flexible longitudinal stiffeners, by Ritz's method with sine series.

Lengths are in panel depths b, and the results are coefficients k on σe = π²D/(b² t). A stiffener bends with the plate,
has no torsional stiffness, and is loaded by the plate's σx (Timoshenko and Gere 1961, chapter 9). For thin plates.

The buckle is w = Σ A sin(k_x x) sin(k_z z). "Softening" is the matrix of the work that the stresses do on it.
"""

from functools import lru_cache
from typing import NamedTuple

import numpy as np

from girdermodel.arrays import Array, gauss_points

_WAVES_DOWN = 14
_HALF_WAVE_LENGTHS = np.geomspace(0.04, 12, 70)
_LONGEST_IN_SHEAR = 6.0
_LEFT_TO_A_LONGER_PANEL = 0.98


class Bar(NamedTuple):
    """A longitudinal stiffener: its `depth` below the panel's top over b, γ = EI/(b D), and δ = A/(b t)."""

    depth: float
    rigidity: float
    area: float


def _bar_stiffness(bars: tuple[Bar, ...], k_z: Array) -> Array:
    """Return Σ 2γ s sᵀ, where s are the sines of the wave numbers `k_z` at a bar. It is to be multiplied by k_x⁴."""
    sines = np.sin(np.outer([bar.depth for bar in bars], k_z))
    return np.asarray((sines.T * [2 * bar.rigidity for bar in bars]) @ sines)


def bending_stiffness(k_x: Array, k_z: Array, bars: tuple[Bar, ...], width: float = 1.0) -> Array:
    """Return the stiffness of a panel and its bars over D a b/4, with a row for each pair of `k_x` and `k_z`.

    `width` is b, in the unit of length that the wave numbers are for.
    """
    of_the_plate = np.diag(((k_x[:, None] ** 2 + k_z**2) ** 2).ravel())
    return np.asarray(of_the_plate + np.kron(np.diag(k_x**4), _bar_stiffness(bars, k_z * width)))


def largest_ratio(softening: Array, stiffness: Array) -> Array:
    """Return the largest eigenvalue of each softening matrix against its stiffness: 1 over the buckling factor."""
    inverse_root = np.linalg.inv(np.linalg.cholesky(stiffness))
    return np.asarray(np.linalg.eigvalsh(inverse_root @ softening @ inverse_root.mT)[..., -1])


@lru_cache(maxsize=1024)
def direct_coefficient(length: float, top: float, bottom: float, bars: tuple[Bar, ...] = ()) -> float:
    """Return kσ for a compression that runs linearly from `top` times kσ σe to `bottom` times kσ σe.

    It is the least for half-waves of any length up to the panel's `length`, which is in panel depths.
    """
    k_z = np.pi * np.arange(1, _WAVES_DOWN + 1)
    # The stress works on the plate, at Gauss points, and on each bar's area.
    z, dz = gauss_points(np.linspace(0, 1, 9), 6)
    z = np.append(z, [bar.depth for bar in bars])
    areas = np.append(dz, [bar.area for bar in bars])
    sines = np.sin(np.outer(z, k_z))
    softening = (sines.T * (2 * areas * (top + (bottom - top) * z))) @ sines

    # Half-waves of different lengths do not interact, so each has a matrix of its own.
    k_x = np.pi / np.append(_HALF_WAVE_LENGTHS[length > _HALF_WAVE_LENGTHS], length)[:, None, None]
    stiffness = (k_x**2 + k_z**2) ** 2 * np.eye(_WAVES_DOWN) + k_x**4 * _bar_stiffness(bars, k_z)
    return float(1 / np.pi**2 / max(largest_ratio(k_x**2 * softening, stiffness).max(), 1e-12))


def _sine_by_slope(waves: Array) -> Array:
    """Return ∫ sin(iπs) d/ds sin(jπs) ds from 0 to 1, for all pairs i, j of these numbers of half-waves."""
    is_odd = (waves[:, None] + waves) % 2 == 1
    return np.asarray(is_odd * 2 * np.outer(waves, waves) / np.where(is_odd, waves[:, None] ** 2 - waves**2, 1))


@lru_cache(maxsize=256)
def shear_buckling_coefficient(length: float, bars: tuple[Bar, ...] = ()) -> float:
    """Return kτ of a panel in even shear, whose `length` is in panel depths.

    A panel longer than six depths counts as six long, with the 2 % that a longer one could lose taken off.
    """
    share = _LEFT_TO_A_LONGER_PANEL if length > _LONGEST_IN_SHEAR else 1
    length = min(length, _LONGEST_IN_SHEAR)
    subpanels = len(bars) + 1
    waves_along = np.arange(1, int(2 * length * subpanels) + 7)
    waves_down = np.arange(1, min(int(2 / length), 20) + 4 * subpanels + 3)
    stiffness = bending_stiffness(np.pi * waves_along / length, np.pi * waves_down, bars)
    softening = 8 / length * np.kron(_sine_by_slope(waves_along), _sine_by_slope(waves_down))
    return float(share / np.pi**2 / largest_ratio(softening, stiffness))
