"""Area, centroid and second moments of a section made of rectangles. Lengths in mm; y is across and z is up.

Every number may be a float, or an array with one value for each candidate section of an optimiser.
The finite elements do not use this module, so that their agreement with the formulas stays evidence.
"""

from collections.abc import Iterable
from typing import NamedTuple

import numpy as np

from girdermodel.arrays import Array, Values
from girdermodel.geometry.cross_section import Rect


class Rectangle(NamedTuple):
    """A rectangle `width` along y and `height` along z, with its centre at (`y`, `z`).

    Its area counts `weight` times. That may be a modulus, a modular ratio or a density; −1 takes material away.
    """

    width: Values
    height: Values
    y: Values
    z: Values
    weight: Values = 1.0


class SectionProperties(NamedTuple):
    """The `area` in mm², the centroid (`y`, `z`) in mm, and the second moments about it in mm⁴.

    Area and second moments are weighted: with moduli as weights they are EA and EI.
    """

    area: Values
    y: Values
    z: Values
    vertical_inertia: Values  # ∫ z² dA, which resists vertical loads
    lateral_inertia: Values  # ∫ y² dA
    product_of_inertia: Values  # ∫ y z dA

    @property
    def centroid(self) -> Array:
        """The centroid as one array, (y, z)."""
        return np.array([self.y, self.z])

    @property
    def inertia_matrix(self) -> Array:
        """The second moments as ∫ r rᵀ dA, with r = (y, z) from the centroid."""
        product = self.product_of_inertia
        return np.array([[self.lateral_inertia, product], [product, self.vertical_inertia]])


def weighted(rect: Rect, weight: float = 1.0) -> Rectangle:
    """Return a plate's rectangle, which is given by its edges, with a weight."""
    y0, y1, z0, z1 = rect
    return Rectangle(y1 - y0, z1 - z0, (y0 + y1) / 2, (z0 + z1) / 2, weight)


def section_properties(rectangles: Iterable[Rectangle]) -> SectionProperties:
    """Sum the rectangles by the parallel axis theorem. That is exact wherever the weighted area is not zero."""
    parts = [(weight * width * height, width, height, y, z) for width, height, y, z, weight in rectangles]
    # Sums are rebound and not added to in place, since a later array may broadcast to a larger shape.
    area = first_moment_y = first_moment_z = 0.0
    for part_area, _, _, y, z in parts:
        area = area + part_area
        first_moment_y = first_moment_y + part_area * y
        first_moment_z = first_moment_z + part_area * z
    centroid_y = first_moment_y / area
    centroid_z = first_moment_z / area

    vertical = lateral = product = 0.0
    for part_area, width, height, y, z in parts:
        arm_y = y - centroid_y
        arm_z = z - centroid_z
        vertical = vertical + part_area * (height * height / 12 + arm_z**2)
        lateral = lateral + part_area * (width * width / 12 + arm_y**2)
        product = product + part_area * arm_y * arm_z
    return SectionProperties(area, centroid_y, centroid_z, vertical, lateral, product)
