"""The elastic buckling load of a web panel under a wheel, for any layout, by Ritz's method.

1. The wheel's stresses come from Airy's function for the whole web between two diaphragms, which carry it by shear.
2. The panel buckles as w = Σ A sin(k_x x) sin(k_z z). It is simply supported on all four edges, so the flanges'
   restraint is left as a reserve.
3. The critical load is the least at which the work of those stresses equals the energy of bending.

Lengths are in web heights. x runs along the bay, and z down from the top. For thin plates.
"""

from functools import cache, lru_cache
from typing import NamedTuple

import numpy as np

from analytic.plates.ritz_buckling import Bar, bending_stiffness, largest_ratio
from girdermodel.arrays import Array, Values, gauss_points

_LONGEST_BAY = 6.0  # a bay longer than this many web heights buckles like one of this length
_TABLE_STEP = np.log(1.2)  # between the sizes at which `wheel_factor` solves
_WAVES_DOWN = 6
_WAVES_DOWN_FOR_A_BAR = 4
_MOST_WAVES_ALONG = 120


class _Slope(NamedTuple):
    """A slope of every term of the buckle, as the product of a factor (x, k_x) `along` and one (z, k_z) `down`."""

    along: Array
    down: Array


def _airy_solutions(k: Array, z: Array, order: int) -> Array:
    """Return the four solutions f of Airy's function f(z) sin kx, as (k, z, 4); with `order` 1, their f'/k.

    Two decay from the top edge, as exp(−kz) and kz exp(−kz). The others do so from the bottom edge.
    """
    from_top = k[:, None] * z
    from_bottom = k[:, None] * (1 - z)
    decay_down = (-1) ** order * np.exp(-from_top)
    decay_up = np.exp(-from_bottom)
    return np.stack([decay_down, decay_down * (from_top - order), decay_up, decay_up * (from_bottom - order)], axis=-1)


def _harmonic_stresses(k: Array, z: Array) -> tuple[Array, Array]:
    """Return the amplitudes of σz and τ under unit pressures sin kx on the web's top edge, each as (k, z)."""
    edges = np.array([0.0, 1.0])
    # The rows are σz at the top and the bottom, and then τ there. Only the first is not zero.
    edge_conditions = np.concatenate([_airy_solutions(k, edges, 0), _airy_solutions(k, edges, 1)], axis=1)
    constants = np.linalg.inv(edge_conditions)[:, :, :1]
    sigma_z = -(_airy_solutions(k, z, 0) @ constants)[..., 0]
    tau = -(_airy_solutions(k, z, 1) @ constants)[..., 0]
    return sigma_z, tau


def _wheel_stresses(bay: float, loaded: float, harmonics: int, x: Array, z: Array) -> Array:
    """Return σz t and τ t under a unit force, spread over the length `loaded` in the middle of the bay: (2, x, z)."""
    k = np.pi / bay * np.arange(1, 2 * harmonics, 2)
    pressures = 4 / (k * bay * loaded) * np.sin(k * bay / 2) * np.sin(k * loaded / 2)  # the wheel's Fourier series
    sigma_z, tau = _harmonic_stresses(k, z)
    return np.array([np.sin(np.outer(x, k)) * pressures @ sigma_z, np.cos(np.outer(x, k)) * pressures @ tau])


def _work(forces: Array, first: _Slope, second: _Slope) -> Array:
    """Return Σ force × first slope × second slope over the points (x, z), for every pair of the buckle's terms."""
    over_z = np.einsum("xz,zn,zq->xnq", forces, first.down, second.down, optimize=True)
    pairs = np.einsum("xm,xp,xnq->mnpq", first.along, second.along, over_z, optimize=True)
    return np.asarray(pairs).reshape(pairs.shape[0] * pairs.shape[1], -1)


@lru_cache(maxsize=1024)
def critical_load(bay: float, loaded: float, top: float, bottom: float, bars: tuple[Bar, ...] = ()) -> float:
    """Return F_cr b/(π² D), which is F_cr/(σe t b), for a wheel in the middle of a bay.

    `bay` is the distance between the diaphragms, and `loaded` the length over which the wheel presses on the web.
    The panel, of width b, reaches from the depth `top` to `bottom`. All four are in web heights.
    The longitudinal stiffeners `bars` bend with the panel.
    """
    a = min(bay, _LONGEST_BAY)
    b = bottom - top

    # The buckle is symmetric about the wheel, so it has odd numbers of half-waves along the bay.
    k_x = np.pi / a * np.arange(1, min(4 * a / b * (1 + len(bars)) + 8, _MOST_WAVES_ALONG), 2)
    k_z = np.pi / b * np.arange(1, _WAVES_DOWN + _WAVES_DOWN_FOR_A_BAR * len(bars) + 1)

    # The membrane forces at Gauss points over the panel, each times the area that its point stands for.
    x, dx = gauss_points(np.linspace(0, a, 2 * len(k_x) + 1), 6)
    z, dz = gauss_points(np.linspace(0, b, 9), 6)
    n_z, n_xz = _wheel_stresses(a, min(loaded, a), 2 * len(k_x) + 1, x, top + z) * np.outer(dx, dz)

    # Their work, −∫ n_z (∂w/∂z)² + 2 n_xz ∂w/∂x ∂w/∂z.
    dw_dx = _Slope(np.cos(np.outer(x, k_x)) * k_x, np.sin(np.outer(z, k_z)))
    dw_dz = _Slope(np.sin(np.outer(x, k_x)), np.cos(np.outer(z, k_z)) * k_z)
    by_shear = _work(n_xz, dw_dx, dw_dz)
    softening = -_work(n_z, dw_dz, dw_dz) - by_shear - by_shear.T

    stiffness = bending_stiffness(k_x, k_z, bars, b) * a * b / 4
    return float(b / np.pi**2 / largest_ratio(softening, stiffness))


@cache
def _tabulated_load(bay_step: int, loaded_step: int, top: float, bottom: float) -> float:
    """Return `critical_load` for a bay and a loaded length that are these powers of 1.2."""
    return critical_load(float(np.exp(bay_step * _TABLE_STEP)), float(np.exp(loaded_step * _TABLE_STEP)), top, bottom)


def wheel_factor(bay: Values, loaded: Values, web_height: Values, top: float, bottom: float) -> Values:
    """Return Kσy of prEN 13001-3-1:2010, so that F_cr = Kσy σe t a, for one web or an optimiser's candidates.

    The `bay` a, the `loaded` length and the `web_height` are in mm. The panel's `top` and `bottom` are depths in web
    heights, and σe is for its width. The logarithm is interpolated between Ritz solutions that are 20 % apart.
    """
    ratios = np.broadcast_arrays(np.minimum(bay / web_height, _LONGEST_BAY), loaded / web_height)
    steps = np.log(ratios).reshape(2, -1) / _TABLE_STEP
    whole_steps = np.floor(steps).astype(int)
    bay_share, loaded_share = steps - whole_steps
    # Many candidates fall in one cell of the table. A cell's two steps are packed into one complex number.
    cells, cell_of_candidate = np.unique(whole_steps[0] + 1j * whole_steps[1], return_inverse=True)

    log_load = 0.0
    for i, bay_weight in enumerate((1 - bay_share, bay_share)):
        for j, loaded_weight in enumerate((1 - loaded_share, loaded_share)):
            at_corner = np.log([_tabulated_load(int(cell.real) + i, int(cell.imag) + j, top, bottom) for cell in cells])
            log_load += at_corner[cell_of_candidate] * bay_weight * loaded_weight
    return np.exp(log_load).reshape(ratios[0].shape) * (bottom - top) * web_height / bay
