"""Prismatic sections that bend like a tapered cantilever: Jovanović (1998), eqs. 11-19 and 29-34. Units N and mm."""

from collections.abc import Callable
from dataclasses import dataclass
from typing import NamedTuple

import numpy as np

from girdermodel.arrays import Array, gauss_points
from girdermodel.errors import ComputeError

# From height, width and a factor on every thickness, to area, vertical inertia and lateral inertia.
Shape = Callable[[float, float, float], tuple[float, float, float]]
_GAUSS_POINTS = 24  # in each straight stretch
_SOLVED_WITHIN = 1e-6  # of each stiffness


def printed_box(t: float) -> Shape:
    """Return the paper's box with walls of t mm, in outer dimensions: eqs. 13 and 32.

    It is within 0.4 % of exact for H/t of about 35 and more.
    """

    def shape(h: float, b: float, factor: float) -> tuple[float, float, float]:
        wall = t * factor

        def inertia(depth: float, width: float) -> float:
            return width * depth**2 * wall / 2 - width * depth * wall**2 + depth**3 * wall / 6 - depth**2 * wall**2

        return 2 * (h + b) * wall, inertia(h, b), inertia(b, h)

    return shape


def printed_i(flange: float, web: float) -> Shape:
    """Return the paper's I section with a `flange` δ1 and a `web` δ2 in mm: eq. 20-a.

    It is within 0.5 % of exact for H/δ1 of 17 and more.
    """

    def shape(h: float, b: float, factor: float) -> tuple[float, float, float]:
        d1 = flange * factor
        d2 = web * factor
        vertical = b * h**2 * d1 / 2 - b * h * d1**2 + h**3 * d2 / 12 - h**2 * d1 * d2 / 2 + h * d1**2 * d2
        return 2 * b * d1 + (h - 2 * d1) * d2, vertical, d1 * b**3 / 6

    return shape


class Samples(NamedTuple):
    """Gauss points `x` along a cantilever, their weights `dx`, and what its `Shape` gives there, as (x, 3)."""

    x: Array
    dx: Array
    properties: Array

    @property
    def vertical_inertia(self) -> Array:
        """The second moment for vertical bending at each point."""
        return self.properties[:, 1]


@dataclass(frozen=True)
class Cantilever:
    """A cantilever with `heights` and `widths` at `places`, which are measured from the root. It is linear between."""

    shape: Shape
    places: tuple[float, ...]
    heights: tuple[float, ...]
    widths: tuple[float, ...]

    @property
    def length(self) -> float:
        """The distance from root to tip."""
        return self.places[-1]

    @property
    def mean(self) -> tuple[float, float]:
        """The mean height and width, the paper's H_SR and B_SR."""
        height, width = (float(np.trapezoid(sizes, self.places)) / self.length for sizes in (self.heights, self.widths))
        return height, width

    def sizes(self, x: Array) -> tuple[Array, Array]:
        """Return the heights and the widths at `x`."""
        return np.interp(x, self.places, self.heights), np.interp(x, self.places, self.widths)

    def _properties(self, x: Array) -> Array:
        return np.array([self.shape(h, b, 1.0) for h, b in zip(*self.sizes(x), strict=True)])

    def sampled(self) -> Samples:
        """Return the section's properties at Gauss points, for integrals along the cantilever."""
        x, dx = gauss_points(self.places, _GAUSS_POINTS)
        return Samples(x, dx, self._properties(x))

    def weight_resultants(self, x: Array) -> tuple[Array, Array]:
        """Return the shear force and the moment at `x` under an own weight of 1 N/mm³: eqs. 8 and 5."""
        shears, moments = [], []
        for cut in x:
            beyond, dx = gauss_points([cut, *(place for place in self.places if place > cut)], 3)
            areas = self._properties(beyond)[:, 0]
            shears.append(areas @ dx)
            moments.append(areas * (beyond - cut) @ dx)
        return np.array(shears), np.array(moments)

    def required(self) -> Array:
        """Return the area and both inertias of a prism with the same tip flexibilities: L/∫dx/A, and eq. 34."""
        x, dx, properties = self.sampled()
        in_bending = 3 * ((self.length - x) / self.length) ** 2
        weights = np.column_stack([np.ones(len(x)), in_bending, in_bending])
        return np.asarray(self.length / (dx @ (weights / properties)))

    def bending(self, force: float, weight: float) -> tuple[float, float]:
        """Return E times the tip's deflection in bending, by a tip `force` in N and by own `weight` in N/mm³: eq. 6."""
        samples = self.sampled()
        lever = self.length - samples.x
        per_moment = lever * samples.dx / samples.vertical_inertia
        by_weight = weight * self.weight_resultants(samples.x)[1] @ per_moment if weight else 0.0
        return float(force * lever @ per_moment), float(by_weight)

    def prism(self, height: float, width: float) -> "Cantilever":
        """Return the prismatic cantilever of the same shape and length."""
        return Cantilever(self.shape, (0.0, self.length), (height, height), (width, width))


def coefficients(
    girder: Cantilever, thetas: list[float], force: float = 1.0, weight: float = 0.0
) -> tuple[Array, Array]:
    """Return k_H and k_B for each θ = H/B, of the prism with the same vertical deflection in bending: eqs. 14-19.

    They are its height and width over the cantilever's mean ones. `force` is in N, and `weight` in N/mm³.
    """
    from scipy.optimize import brentq  # slow to import, and few runs need it

    deflection = sum(girder.bending(force, weight))
    mean_height, mean_width = girder.mean
    length = girder.length

    def excess(h: float, theta: float) -> float:
        area, inertia, _ = girder.shape(h, h / theta, 1.0)
        return (weight * area * length**4 / 8 + force * length**3 / 3) - deflection * inertia

    heights = np.array([brentq(excess, mean_height / 8, 8 * mean_height, args=(theta,)) for theta in thetas])
    return heights / mean_height, heights / thetas / mean_width


def equivalent_section(girder: Cantilever, with_thickness: bool = False) -> tuple[float, float, float]:
    """Return the height, width and thickness factor of the prism that bends alike under both tip forces: eq. 34.

    The factor is 1 unless it is sought too, `with_thickness`. The paper does not name the third condition which that
    needs; here it is the same axial stiffness.
    """
    from scipy.optimize import root  # slow to import, and few runs need it

    required = girder.required()
    start = np.array([*girder.mean, 1.0])
    unknowns = 3 if with_thickness else 2

    def sizes(logarithms: Array) -> Array:
        return np.asarray(start * np.exp(np.append(logarithms, np.zeros(3 - unknowns))))

    def residual(logarithms: Array) -> Array:
        return np.asarray(np.array(girder.shape(*sizes(logarithms))) / required - 1)[-unknowns:]

    solution = root(residual, np.zeros(unknowns))
    if np.abs(solution.fun).max() > _SOLVED_WITHIN:
        raise ComputeError("no prismatic section is equivalent to this taper")
    height, width, factor = sizes(solution.x).tolist()
    return height, width, factor


def web_shear(girder: Cantilever, t: float, force: float, weight: float) -> tuple[float, float]:
    """Return G times the tip's deflection from shear in the webs of a box with walls of t mm: eq. 10.

    The two parts are by a tip `force` in N, and by own `weight` in N/mm³.
    """
    samples = girder.sampled()
    h, b = girder.sizes(samples.x)
    c = h / 2 - t  # half the webs' clear height
    squared_first_moments = 8 / 15 * t * c**5 + 2 / 3 * t * b * (h - t) * c**3 + t * b**2 * (h - t) ** 2 * c / 4
    flexibility = squared_first_moments / samples.vertical_inertia**2
    weight_shear, _ = girder.weight_resultants(samples.x)
    return float(force * flexibility @ samples.dx), float(weight * (weight_shear * flexibility) @ samples.dx)
