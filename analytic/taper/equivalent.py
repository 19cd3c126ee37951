"""Prismatic sections that bend like a tapered cantilever: Jovanović (1998), eqs. 11-19 and 29-34. Units N and mm."""

from collections.abc import Callable
from dataclasses import dataclass

import numpy as np
from scipy.optimize import brentq, root

from girdermodel.arrays import Array, gauss_points
from girdermodel.errors import ComputeError

# From height, width and a factor on every thickness to area, vertical inertia and horizontal inertia.
Shape = Callable[[float, float, float], tuple[float, float, float]]


def printed_box(t: float) -> Shape:
    """Eqs. 13 and 32, in outer dimensions; within 0.4 % of exact for H/t of about 35 and more."""

    def shape(h: float, b: float, factor: float) -> tuple[float, float, float]:
        wall = t * factor
        vertical, lateral = (
            w * d**2 * wall / 2 - w * d * wall**2 + d**3 * wall / 6 - d**2 * wall**2 for d, w in ((h, b), (b, h))
        )
        return 2 * (h + b) * wall, vertical, lateral

    return shape


def printed_i(flange: float, web: float) -> Shape:
    """Eq. 20-a; within 0.5 % of exact for H/δ1 of 17 and more."""

    def shape(h: float, b: float, factor: float) -> tuple[float, float, float]:
        d1, d2 = flange * factor, web * factor
        vertical = b * h**2 * d1 / 2 - b * h * d1**2 + h**3 * d2 / 12 - h**2 * d1 * d2 / 2 + h * d1**2 * d2
        return 2 * b * d1 + (h - 2 * d1) * d2, vertical, d1 * b**3 / 6

    return shape


@dataclass(frozen=True)
class Cantilever:
    """Heights and widths at `places`, measured from the root and linear between."""

    shape: Shape
    places: tuple[float, ...]
    heights: tuple[float, ...]
    widths: tuple[float, ...]

    @property
    def length(self) -> float:
        return self.places[-1]

    @property
    def mean(self) -> tuple[float, float]:
        """H_SR and B_SR."""
        height, width = (float(np.trapezoid(sizes, self.places)) / self.length for sizes in (self.heights, self.widths))
        return height, width

    def sizes(self, x: Array) -> tuple[Array, Array]:
        return np.interp(x, self.places, self.heights), np.interp(x, self.places, self.widths)

    def sampled(self) -> tuple[Array, Array, Array]:
        """Gauss points, their weights, and area and inertias there."""
        x, dx = gauss_points(self.places, 24)
        return x, dx, np.array([self.shape(h, b, 1.0) for h, b in zip(*self.sizes(x), strict=True)])

    def weight_resultants(self, x: Array) -> tuple[Array, Array]:
        """Shear and moment for a unit weight per volume: eqs. 8 and 5."""
        found = []
        for at in x:
            beyond, dx = gauss_points([at, *(place for place in self.places if place > at)], 3)
            areas = np.array([self.shape(h, b, 1.0)[0] for h, b in zip(*self.sizes(beyond), strict=True)])
            found.append((areas @ dx, areas * (beyond - at) @ dx))
        shear, moment = np.array(found).T
        return shear, moment

    def required(self) -> Array:
        """The area and inertias of a prism with the same tip flexibilities: L/∫dx/A, and eq. 34."""
        x, dx, found = self.sampled()
        lever = 3 * ((self.length - x) / self.length) ** 2
        return np.asarray(self.length / (dx @ (np.column_stack([lever**0, lever, lever]) / found)))

    def bending(self, force: float, weight: float) -> tuple[float, float]:
        """E times the tip deflection from the force and from own weight (N/mm³): eq. 6."""
        x, dx, found = self.sampled()
        unit = (self.length - x) * dx / found[:, 1]
        return float(force * (self.length - x) @ unit), float(
            weight * self.weight_resultants(x)[1] @ unit
        ) if weight else 0.0

    def prism(self, height: float, width: float) -> "Cantilever":
        return Cantilever(self.shape, (0.0, self.length), (height, height), (width, width))


def coefficients(
    girder: Cantilever, thetas: list[float], force: float = 1.0, weight: float = 0.0
) -> tuple[Array, Array]:
    """k_H and k_B of the prism with H/B = θ and the same vertical bending deflection: eqs. 14-19."""
    wanted, (height, width), length = sum(girder.bending(force, weight)), girder.mean, girder.length

    def excess(h: float, theta: float) -> float:
        area, inertia, _ = girder.shape(h, h / theta, 1.0)
        return (weight * area * length**4 / 8 + force * length**3 / 3) - wanted * inertia

    heights = np.array([brentq(excess, height / 8, 8 * height, args=(theta,)) for theta in thetas])
    return heights / height, heights / thetas / width


def equivalent_section(girder: Cantilever, with_thickness: bool = False) -> tuple[float, float, float]:
    """Height, width and thickness factor for the same two tip-force bending deflections (eq. 34).

    The paper does not name its third condition; here it is the same axial stiffness.
    """
    wanted, start = girder.required(), np.array([*girder.mean, 1.0])
    free = 3 if with_thickness else 2

    def sizes(logs: Array) -> Array:
        return np.asarray(start * np.exp(np.append(logs, np.zeros(3 - free))))

    def residual(logs: Array) -> Array:
        return np.asarray(np.array(girder.shape(*sizes(logs))) / wanted - 1)[-free:]

    found = root(residual, np.zeros(free))
    if np.abs(found.fun).max() > 1e-6:
        raise ComputeError("no prismatic section is equivalent to this taper")
    height, width, factor = sizes(found.x).tolist()
    return height, width, factor


def web_shear(girder: Cantilever, t: float, force: float, weight: float) -> tuple[float, float]:
    """G times the tip deflection from shear in the webs of a box with walls t, by force and by own weight: eq. 10."""
    x, dx, found = girder.sampled()
    h, b = girder.sizes(x)
    c = h / 2 - t
    flexibility = (8 / 15 * t * c**5 + 2 / 3 * t * b * (h - t) * c**3 + t * b**2 * (h - t) ** 2 * c / 4) / found[
        :, 1
    ] ** 2
    return float(force * flexibility @ dx), float(weight * (girder.weight_resultants(x)[0] * flexibility) @ dx)
