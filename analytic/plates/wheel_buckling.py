"""The elastic buckling load of a web panel under a wheel, for any layout, by Ritz.

The wheel's stresses come from Airy's function for the whole web between two diaphragms, which carry it by shear.
The panel is simply supported on all four edges, so the flanges' restraint is left as a reserve. Thin plates.
"""

from functools import cache, lru_cache

import numpy as np

from analytic.plates.ritz_buckling import Bar, bar_stiffness, largest_ratio
from girdermodel.arrays import Array, Values, gauss_points

_LONGEST = 6.0  # a bay longer than this many web heights buckles like one of this length
_LATTICE = np.log(1.2)
_WAVES_DOWN, _MOST_WAVES_ALONG = 6, 120


def _web_stresses(k: Array, depth: Array) -> tuple[Array, Array]:
    """σz and τ at `depth` in a web of unit height, under unit pressures sin kx on its top edge: (k, depth)."""

    def solutions(at: Array, order: int) -> Array:
        near, far = k[:, None] * at, k[:, None] * (1 - at)
        down, up = (-1) ** order * np.exp(-near), np.exp(-far)
        return np.stack([down, down * (near - order), up, up * (far - order)], axis=-1)

    edges = np.array([0.0, 1.0])
    amounts = np.linalg.inv(np.concatenate([solutions(edges, 0), solutions(edges, 1)], axis=1))[:, :, :1]
    return -(solutions(depth, 0) @ amounts)[..., 0], -(solutions(depth, 1) @ amounts)[..., 0]


def _under_a_wheel(bay: float, loaded: float, harmonics: int, x: Array, depth: Array) -> Array:
    """σz and τ under a unit force in the middle of the bay: (2, x, depth)."""
    k = np.pi / bay * np.arange(1, 2 * harmonics, 2)
    pressure = 4 / (k * bay * loaded) * np.sin(k * bay / 2) * np.sin(k * loaded / 2)
    normal, shear = _web_stresses(k, depth)
    return np.array([np.sin(np.outer(x, k)) * pressure @ normal, np.cos(np.outer(x, k)) * pressure @ shear])


def _work(forces: Array, first: tuple[Array, Array], second: tuple[Array, Array]) -> Array:
    """Σ forces × first × second over the points (x, z). A slope is given by its factors (x, m) and (z, n)."""
    down = np.einsum("xz,zn,zq->xnq", forces, first[1], second[1], optimize=True)
    terms = np.einsum("xm,xp,xnq->mnpq", first[0], second[0], down, optimize=True)
    return np.asarray(terms).reshape(terms.shape[0] * terms.shape[1], -1)


@lru_cache(maxsize=1024)
def critical_load(bay: float, loaded: float, top: float, bottom: float, bars: tuple[Bar, ...] = ()) -> float:
    """F_cr b/(π² D) for the panel of width b from depth `top` to `bottom`, with stiffeners `bars` that bend with it.

    Lengths are in web heights.
    """
    bay, width = min(bay, _LONGEST), bottom - top
    loaded = min(loaded, bay)
    # Wave numbers of the buckle, which is symmetric about the wheel.
    along = np.pi / bay * np.arange(1, min(4 * bay / width * (1 + len(bars)) + 8, _MOST_WAVES_ALONG), 2)
    down = np.pi / width * np.arange(1, _WAVES_DOWN + 4 * len(bars) + 1)
    x, dx = gauss_points(np.linspace(0, bay, 2 * len(along) + 1), 6)
    z, dz = gauss_points(np.linspace(0, width, 9), 6)
    normal, shear = _under_a_wheel(bay, loaded, 2 * len(along) + 1, x, top + z) * np.outer(dx, dz)
    sin_x, sin_z = np.sin(np.outer(x, along)), np.sin(np.outer(z, down))
    slope_along, slope_down = (np.cos(np.outer(x, along)) * along, sin_z), (sin_x, np.cos(np.outer(z, down)) * down)
    sheared = _work(shear, slope_along, slope_down)
    softening = -_work(normal, slope_down, slope_down) - sheared - sheared.T
    stiffness = np.diag(((along[:, None] ** 2 + down**2) ** 2).ravel())
    stiffness += np.kron(np.diag(along**4), bar_stiffness(bars, down * width))
    return float(width / np.pi**2 / largest_ratio(softening, stiffness * bay * width / 4))


@cache
def _on_lattice(i: int, j: int, top: float, bottom: float) -> float:
    return critical_load(float(np.exp(i * _LATTICE)), float(np.exp(j * _LATTICE)), top, bottom)


def wheel_factor(bay: Values, loaded: Values, web_height: Values, top: float, bottom: float) -> Values:
    """Kσy of prEN 13001-3-1:2010, so that F_cr = Kσy σe t a. Interpolated between Ritz solutions 20 % apart."""
    ratios = np.broadcast_arrays(np.minimum(bay / web_height, _LONGEST), loaded / web_height)
    place = np.log(ratios).reshape(2, -1) / _LATTICE
    corner = np.floor(place).astype(int)
    cells, cell_of = np.unique(corner[0] + 1j * corner[1], return_inverse=True)
    (s, t), logarithm = place - corner, 0.0
    for i, j in ((0, 0), (0, 1), (1, 0), (1, 1)):
        known = np.log([_on_lattice(int(cell.real) + i, int(cell.imag) + j, top, bottom) for cell in cells])
        logarithm += known[cell_of] * (s if i else 1 - s) * (t if j else 1 - t)
    return np.exp(logarithm).reshape(ratios[0].shape) * (bottom - top) * web_height / bay
