"""Elastic buckling of a hinged web with flexible longitudinal stiffeners, by Ritz with sine series.

Lengths are in panel depths b, and the results are coefficients k on σe = π²D/(b² t). A stiffener bends with the plate,
has no torsional stiffness, and is loaded by the plate's σx (Timoshenko and Gere 1961, chapter 9). Thin plates.
"""

from functools import lru_cache
from typing import NamedTuple

import numpy as np

from girdermodel.arrays import Array, gauss_points

_WAVES_DOWN = 14
_HALF_WAVES = np.geomspace(0.04, 12, 70)
_LONGEST_IN_SHEAR = 6.0


class Bar(NamedTuple):
    """A stiffener: its depth below the panel's top, γ = EI/(b D), and δ = A/(b t)."""

    depth: float
    rigidity: float
    area: float


def bar_stiffness(bars: tuple[Bar, ...], down: Array) -> Array:
    """Σ 2γ s sᵀ, with s the sines of wave numbers `down` at each bar. It is to be multiplied by k_x⁴."""
    sines = np.sin(np.outer([bar.depth for bar in bars], down))
    return np.asarray((sines.T * [2 * bar.rigidity for bar in bars]) @ sines)


def largest_ratio(softening: Array, stiffness: Array) -> Array:
    """The largest eigenvalue of each softening matrix against its stiffness."""
    whitening = np.linalg.inv(np.linalg.cholesky(stiffness))
    return np.asarray(np.linalg.eigvalsh(whitening @ softening @ whitening.mT)[..., -1])


@lru_cache(maxsize=1024)
def direct_coefficient(length: float, top: float, bottom: float, bars: tuple[Bar, ...] = ()) -> float:
    """k for compression that runs from `top` to `bottom` times k σe, in half-waves of any length up to `length`."""
    down, (z, dz) = np.pi * np.arange(1, _WAVES_DOWN + 1), gauss_points(np.linspace(0, 1, 9), 6)
    z, dz = np.append(z, [bar.depth for bar in bars]), np.append(dz, [bar.area for bar in bars])
    sines = np.sin(np.outer(z, down))
    softening = (sines.T * (2 * dz * (top + (bottom - top) * z))) @ sines
    along = np.pi / np.append(_HALF_WAVES[length > _HALF_WAVES], length)[:, None, None]
    stiffness = (along**2 + down**2) ** 2 * np.eye(_WAVES_DOWN) + along**4 * bar_stiffness(bars, down)
    return float(1 / np.pi**2 / max(largest_ratio(along**2 * softening, stiffness).max(), 1e-12))


@lru_cache(maxsize=256)
def shear_buckling_coefficient(length: float, bars: tuple[Bar, ...] = ()) -> float:
    """kτ. A panel longer than six depths counts as six long, with the 2 % that a longer one could lose taken off."""
    longer, length = length > _LONGEST_IN_SHEAR, min(length, _LONGEST_IN_SHEAR)
    panels = len(bars) + 1
    m, n = np.arange(1, int(2 * length * panels) + 7), np.arange(1, min(int(2 / length), 20) + 4 * panels + 3)

    def crossed(waves: Array) -> Array:
        """∫ sin(iπs) d/ds sin(jπs) ds."""
        odd = (waves[:, None] + waves) % 2 == 1
        return np.asarray(odd * 2 * np.outer(waves, waves) / np.where(odd, waves[:, None] ** 2 - waves**2, 1))

    along, down = np.pi * m / length, np.pi * n
    stiffness = np.diag(((along[:, None] ** 2 + down**2) ** 2).ravel()) + np.kron(
        np.diag(along**4), bar_stiffness(bars, down)
    )
    softening = 8 / length * np.kron(crossed(m), crossed(n))
    return float((0.98 if longer else 1) / np.pi**2 / largest_ratio(softening, stiffness))
