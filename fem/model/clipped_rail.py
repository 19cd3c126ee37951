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


class ClippedRail:
    """It has no unknowns of its own. Its deflections are the means over pieces of its seat, two to an element."""

    def __init__(self, girder: Girder, material: Material, flange: Flange, lines: Array) -> None:
        assert girder.rail is not None
        self.girder, self.rail, self.flange = girder, girder.rail, flange
        self._ends = np.union1d(lines, (lines[1:] + lines[:-1]) / 2)
        self._centres, self._lengths = (self._ends[1:] + self._ends[:-1]) / 2, np.diff(self._ends)
        self._seat_y, width = rail_seat(girder)
        pieces = [
            Pressure(x, self._seat_y, along, width, 0) for x, along in zip(self._centres, self._lengths, strict=True)
        ]
        self._deflections = sparse.csr_array(flange.means(pieces)[_Z::3])
        widths, heights = np.array(self.rail.layers).T
        areas, levels = widths * heights, heights.cumsum() - heights / 2
        self.centroid = float(areas @ levels / areas.sum())
        inertia = areas @ ((levels - self.centroid) ** 2 + heights**2 / 12)
        self.x = self._centres[1:-1]
        self.curvatures = sparse.csr_array(self._second_differences() @ self._deflections)
        self.rigidities = material.E * inertia * (self._centres[2:] - self._centres[:-2]) / 2
        self.stress_per_curvature = material.E * max(self.centroid, self.rail.worn_height - self.centroid)
        # Half the area lies below the plastic neutral axis.
        tops = heights.cumsum()
        neutral = np.interp(areas.sum() / 2, np.append(0, areas.cumsum()), np.append(0, tops))
        above, below = tops - neutral, tops - heights - neutral
        plastic_modulus = widths @ (above * abs(above) - below * abs(below)) / 2
        strength = self.rail.yield_strength or material.strength(np.minimum(widths, heights)).min()
        self.plastic_curvature = float(strength * plastic_modulus / (material.E * inertia))

    def _second_differences(self) -> sparse.csr_array:
        """Scaled to be exact for the means of a parabola."""
        inverse, count = 1 / np.diff(self._centres), len(self._centres)
        diagonals = [inverse[:-1], -inverse[:-1] - inverse[1:], inverse[1:]]
        rows = sparse.diags_array(diagonals, offsets=[0, 1, 2], shape=(count - 2, count))
        of_a_parabola = (self._centres[2:] - self._centres[:-2]) / 2 + rows @ (self._lengths**2 / 24)
        return sparse.csr_array(sparse.diags_array(1 / of_a_parabola) @ rows)

    def _shares(self, patch: Pressure) -> Array:
        """Of a force, on each piece. The two pieces about its centre make up for the moment that lumping adds."""
        shares = np.diff(np.clip(self._ends, *patch.x_range))
        shares /= shares.sum()
        n = int(np.clip(np.searchsorted(self._centres, patch.x) - 1, 0, len(shares) - 2))
        shares[n : n + 2] += np.array([-1, 1]) * (patch.x - shares @ self._centres) / np.diff(self._centres)[n]
        return np.asarray(shares)

    def _foot(self, patch: Pressure) -> Pressure:
        """The length of the foot under a patch, at 45°."""
        (low, high), height = patch.x_range, self.rail.worn_height
        start, end = max(low - height, 0), min(high + height, self.girder.length)
        return Pressure((start + end) / 2, rail_y(self.girder), end - start, self.rail.foot, 0)

    def _quarters(self, patches: Sequence[Pressure]) -> tuple[list[sparse.csr_array], Array]:
        """The means of each quarter of the foot under each patch, and the foot's lengths."""
        feet = [self._foot(patch) for patch in patches]
        quarters = [
            Pressure(f.x + a * f.along / 4, f.y + b * f.across / 4, f.along / 2, f.across / 2, 0)
            for a in (-1, 1)
            for b in (-1, 1)
            for f in feet
        ]
        means, count = self.flange.means(quarters), 3 * len(feet)
        return [means[n * count : (n + 1) * count] for n in range(4)], np.array([foot.along for foot in feet])

    def rolls(self, patches: Sequence[Pressure]) -> sparse.csr_array:
        """A row for each patch: how far the foot turns about x."""
        (a, b, c, d), _ = self._quarters(patches)
        return sparse.csr_array((b + d - a - c)[_Z::3] / self.rail.foot)

    def centred(self, load: Load) -> Load:
        """Where a horizontal force acts across the head makes no difference to `forces`."""
        if isinstance(load, Pressure) and load.surface == "rail" and not load.down:
            return replace(load, y=self._seat_y, across=self.rail.head)
        return load

    def forces(self, patches: Sequence[Pressure], height: float) -> sparse.csr_array:
        """A row of nodal forces for each patch, which acts `height` above the foot."""
        (a, b, c, d), lengths = self._quarters(patches)
        whole, roll, rise = (a + b + c + d) / 4, (b + d - a - c)[_Z::3] / self.rail.foot, (c + d - a - b)[_Z::3]
        y, down, lateral, axial = np.array([(p.y, p.down, p.lateral, p.axial) for p in patches]).T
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
