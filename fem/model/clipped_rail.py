"""A clipped rail: a beam that follows the flange up and down, and shares no force along or across the girder."""

from collections.abc import Sequence
from dataclasses import replace

import numpy as np
from scipy import sparse

from fem.model.footprints import Flange
from girdermodel.arrays import Array
from girdermodel.description.girder import Girder
from girdermodel.description.material import Material
from girdermodel.geometry.rails import rail_seat, rail_y
from girdermodel.loading.loads import Load, Pressure

_X, _Y, _Z = range(3)


def _plastic_modulus(widths: Array, heights: Array) -> float:
    """Return the plastic section modulus in mm³ of rectangles that are stacked from the foot up, with sizes in mm."""
    areas = widths * heights
    tops = heights.cumsum()
    # Half the area lies below the plastic neutral axis.
    neutral_axis = np.interp(areas.sum() / 2, np.append(0, areas.cumsum()), np.append(0, tops))
    to_top, to_bottom = tops - neutral_axis, tops - heights - neutral_axis
    return float(widths @ (to_top * abs(to_top) - to_bottom * abs(to_bottom)) / 2)


class ClippedRail:
    """The beam on one mesh, whose `lines` are the x of its element boundaries. Units are N and mm.

    It has no unknowns of its own. Its deflections are the means over pieces of its seat, two to an element.

    - `curvatures` is the matrix from the mesh's unknowns to its curvature at each `x`.
    - `rigidities` are EI times the length that each of those curvatures stands for.
    - `centroid` is the height of its section's centroid above its foot.
    - `stress_per_curvature` gives its outer fibre's stress, and `plastic_curvature` is its plastic moment over EI.
    """

    def __init__(self, girder: Girder, material: Material, flange: Flange, lines: Array) -> None:
        assert girder.rail is not None
        self.girder = girder
        self.rail = girder.rail
        self.flange = flange
        self._ends = np.union1d(lines, (lines[1:] + lines[:-1]) / 2)
        self._centres = (self._ends[1:] + self._ends[:-1]) / 2
        self._lengths = np.diff(self._ends)
        self._seat_y, width = rail_seat(girder)
        pieces = [
            Pressure(x, self._seat_y, along, width, 0) for x, along in zip(self._centres, self._lengths, strict=True)
        ]
        self._deflections = sparse.csr_array(flange.means(pieces)[_Z::3])
        widths, heights = np.array(self.rail.layers).T
        areas = widths * heights
        levels = heights.cumsum() - heights / 2
        self.centroid = float(areas @ levels / areas.sum())
        inertia = areas @ ((levels - self.centroid) ** 2 + heights**2 / 12)
        self.x = self._centres[1:-1]
        self.curvatures = sparse.csr_array(self._second_differences() @ self._deflections)
        self.rigidities = material.E * inertia * (self._centres[2:] - self._centres[:-2]) / 2
        self.stress_per_curvature = material.E * max(self.centroid, self.rail.worn_height - self.centroid)
        strength = self.rail.yield_strength or material.strength(np.minimum(widths, heights)).min()
        self.plastic_curvature = float(strength * _plastic_modulus(widths, heights) / (material.E * inertia))

    def _second_differences(self) -> sparse.csr_array:
        """Return the matrix from the pieces' mean deflections to curvatures, scaled to be exact for a parabola."""
        inverse = 1 / np.diff(self._centres)
        count = len(self._centres)
        diagonals = [inverse[:-1], -inverse[:-1] - inverse[1:], inverse[1:]]
        rows = sparse.diags_array(diagonals, offsets=[0, 1, 2], shape=(count - 2, count))
        of_a_parabola = (self._centres[2:] - self._centres[:-2]) / 2 + rows @ (self._lengths**2 / 24)
        return sparse.csr_array(sparse.diags_array(1 / of_a_parabola) @ rows)

    def _shares(self, patch: Pressure) -> Array:
        """Return each piece's share of a patch's force. The two about its centre make up for the moment of lumping."""
        shares = np.diff(np.clip(self._ends, *patch.x_range))
        shares /= shares.sum()
        before = int(np.clip(np.searchsorted(self._centres, patch.x) - 1, 0, len(shares) - 2))
        shares[before : before + 2] += (
            np.array([-1, 1]) * (patch.x - shares @ self._centres) / np.diff(self._centres)[before]
        )
        return np.asarray(shares)

    def _foot(self, patch: Pressure) -> Pressure:
        """Return the area of the rail's foot to which a patch on its head spreads, at 45°."""
        low, high = patch.x_range
        height = self.rail.worn_height
        start, end = max(low - height, 0), min(high + height, self.girder.length)
        return Pressure((start + end) / 2, rail_y(self.girder), end - start, self.rail.foot, 0)

    def _quarters(self, patches: Sequence[Pressure]) -> tuple[list[sparse.csr_array], Array]:
        """Return the mean displacements of each quarter of the foot under each patch, and the feet's lengths.

        The quarters are those at low x and low y, low x and high y, high x and low y, and high x and high y.
        """
        feet = [self._foot(patch) for patch in patches]
        quarters = [
            Pressure(
                foot.x + x_side * foot.along / 4, foot.y + y_side * foot.across / 4, foot.along / 2, foot.across / 2, 0
            )
            for x_side in (-1, 1)
            for y_side in (-1, 1)
            for foot in feet
        ]
        means = self.flange.means(quarters)
        count = 3 * len(feet)
        return [means[n * count : (n + 1) * count] for n in range(4)], np.array([foot.along for foot in feet])

    def rolls(self, patches: Sequence[Pressure]) -> sparse.csr_array:
        """Return a row for each patch, which gives how far the foot under it turns about x."""
        (low_low, low_high, high_low, high_high), _ = self._quarters(patches)
        return sparse.csr_array((low_high + high_high - low_low - high_low)[_Z::3] / self.rail.foot)

    def centred(self, load: Load) -> Load:
        """Return a horizontal load on the rail as one over its whole head, which makes no difference to `forces`."""
        if isinstance(load, Pressure) and load.surface == "rail" and not load.down:
            return replace(load, y=self._seat_y, across=self.rail.head)
        return load

    def forces(self, patches: Sequence[Pressure], height: float) -> sparse.csr_array:
        """Return a row of nodal forces for each patch, which acts `height` mm above the foot."""
        (low_low, low_high, high_low, high_high), lengths = self._quarters(patches)
        whole = (low_low + low_high + high_low + high_high) / 4
        roll = (low_high + high_high - low_low - high_low)[_Z::3] / self.rail.foot
        rise = (high_low + high_high - low_low - low_high)[_Z::3]
        y, down, lateral, axial = np.array([(patch.y, patch.down, patch.lateral, patch.axial) for patch in patches]).T
        pressed = sparse.csr_array(np.array([self._shares(patch) for patch in patches])) @ self._deflections
        terms = (
            (-down, pressed),
            (lateral, whole[_Y::3]),
            (axial, whole[_X::3]),
            (-down * (y - self._seat_y) - lateral * height, roll),
            (-axial * height / lengths, rise),
        )
        first, *others = (sparse.diags_array(factors) @ rows for factors, rows in terms)
        return sparse.csr_array(sum(others, first))
