"""Distortion of a box under loads off its centre line, as a beam on an elastic foundation.

After Wright, Abdel-Samad and Robinson (1968), with the walls' shear added. The unknown w is how far the web at y > 0
rises, and the other sinks, beyond the twist of a rigid section. Units N and mm; one rectangular cell, so mid-plates
and stiffeners are left out, which overstates w.
"""

from collections.abc import Sequence
from typing import NamedTuple

import numpy as np

from analytic.beam.banded import solve_banded
from analytic.beam.beam import Beam
from girdermodel.arrays import Array
from girdermodel.description.girder import Girder
from girdermodel.geometry.fittings import diaphragms_of
from girdermodel.geometry.plates import kinks, section_at
from girdermodel.geometry.spots import Spot
from girdermodel.geometry.steps import thinnest_sizes
from girdermodel.geometry.transverse import opening_area
from girdermodel.loading.loads import Load, Pressure

_ELEMENTS = 200


class Distorted(NamedTuple):
    """A distorted box, at the points `Distortion.x`."""

    rise: Array  # w
    warping: Array  # σx at the corner with y, z > 0
    flow: Array  # the shear flow up the web at y > 0
    corner_moment: Array  # of the section as a frame, per length


def _between(values: Array) -> Array:
    """Return the mean of each two neighbouring values."""
    return np.asarray((values[1:] + values[:-1]) / 2)


def _nodes(girder: Girder) -> Array:
    """Return evenly spaced x, with the ends, the supports and the diaphragms among them."""
    even = np.linspace(0, girder.length, _ELEMENTS + 1)
    required = np.array([0.0, girder.length, *girder.held_at, *(plate.x for plate in diaphragms_of(girder))])
    is_apart = np.abs(even[:, None] - required).min(axis=1) > girder.length / _ELEMENTS / 3
    return np.unique(np.concatenate([even[is_apart], required]))


class Distortion:
    """The analogous beam of a box: its walls bend and shear in their planes, and its frame and diaphragms are springs.

    `width` and `depth` are the cell's, between mid-planes, at the nodes `x`. Each wall has its least thickness.
    """

    def __init__(self, beam: Beam) -> None:
        self.beam = beam
        girder, material = beam.girder, beam.material
        self.x = _nodes(girder)
        stations = kinks(girder)
        sections = [section_at(girder, x) for x in stations]
        depths = [section.of_kind("top")[0].level - section.of_kind("bottom")[0].level for section in sections]
        self.width = b = np.interp(self.x, stations, [np.ptp(section.web_levels) for section in sections])
        self.depth = h = np.interp(self.x, stations, depths)
        b_f = np.interp(self.x, stations, [section.narrower_flange for section in sections])
        thinnest = thinnest_sizes(girder)
        t_f = np.array([thinnest.top_flange, thinnest.bottom_flange])
        webs = [web for section in sections for web in section.of_kind("web")]
        t_w = np.array([min(web.thickness for web in webs if side * web.level > 0) for side in (-1, 1)])

        # Mean flexibilities stand for unequal walls.
        frame_flexibility = 12 * (1 - material.nu**2) / material.E * (b * np.mean(t_f**-3.0) + h * np.mean(t_w**-3.0))
        self._corner_stiffness = 6 / frame_flexibility
        self._bending_rigidity = material.E * (h**3 / np.mean(1 / t_w) + b_f**3 * (h / b) ** 2 / np.mean(1 / t_f)) / 6
        self._shear_rigidity = 16 * material.G * h**2 / (h * np.sum(1 / t_w) + b * np.sum(1 / t_f))

        springs = 4 * self._corner_stiffness * (4 / b) ** 2 * np.gradient(self.x)
        for plate in diaphragms_of(girder):
            node = int(np.abs(self.x - plate.x).argmin())
            # Around an opening it is a frame, whose stiffness goes roughly with the cube of what is left.
            share_left = 1 - np.sqrt(opening_area(plate.opening) / (h[node] * b[node]))
            springs[node] += material.G * plate.thickness * 16 * h[node] / b[node] * share_left**3
        self._flexibility = self._flexibility_on(springs)

    def _flexibility_on(self, springs: Array) -> Array:
        """Return the matrix from nodal forces to w and the turn φ, interleaved, by linear Timoshenko elements."""
        girder = self.beam.girder
        count = len(self.x)
        steps = np.diff(self.x)
        ones, zeros = np.ones(len(steps)), np.zeros(len(steps))
        curvature = np.column_stack([zeros, -1 / steps, zeros, 1 / steps])
        shear_strain = np.column_stack([-1 / steps, -ones / 2, 1 / steps, -ones / 2])
        stiffness = np.diag(np.column_stack([springs, 0 * springs]).ravel())
        unknowns = 2 * np.arange(len(steps))[:, None] + np.arange(4)
        for strain, rigidity in ((curvature, self._bending_rigidity), (shear_strain, self._shear_rigidity)):
            elements = (_between(rigidity) * steps)[:, None, None] * strain[:, :, None] * strain[:, None]
            np.add.at(stiffness, (unknowns[:, :, None], unknowns[:, None]), elements)
        # A support keeps the section's shape unless it is a pad. A fixed end holds its warping too.
        held = [2 * np.searchsorted(self.x, x) for x in girder.held_at if not girder.bearing]
        held += [2 * np.searchsorted(self.x, x) + 1 for x in girder.clamped_at]
        free = np.setdiff1d(np.arange(2 * count), held)
        flexibility = np.zeros((2 * count, count))
        flexibility[free] = solve_banded(stiffness[free][:, free], free[:, None] == 2 * np.arange(count))
        return flexibility

    def _forces(self, loads: Sequence[Load]) -> Array:
        """Return the patches' work at each node for a unit of w, which moves the top flange laterally by h/b."""
        rail = self.beam.girder.rail
        forces = np.zeros(len(self.x))
        cuts = np.concatenate([self.x[:1], _between(self.x), self.x[-1:]])
        for patch in (load for load in loads if isinstance(load, Pressure)):
            shares = np.diff(np.clip(cuts, *patch.x_range)) / patch.along
            above_flange = rail.worn_height if rail and patch.surface == "rail" else 0
            torque_on_flange = patch.y * patch.down + patch.lateral * above_flange
            along_flange = patch.lateral * (1 if patch.flange == "top" else -1)
            forces += shares * (-2 * torque_on_flange + self.depth * along_flange) / self.width
        return forces

    def under(self, loads: Sequence[Load]) -> Distorted:
        """Solve for the patches among these loads. No other load distorts the section."""
        rise, turn = (self._flexibility @ self._forces(loads)).reshape(-1, 2).T
        steps = np.diff(self.x)
        middles = _between(self.x)
        curvature = np.interp(self.x, middles, np.diff(turn) / steps)
        shear_force = np.interp(self.x, middles, np.diff(rise) / steps - _between(turn)) * self._shear_rigidity
        return Distorted(
            rise=rise,
            warping=-self.beam.material.E * curvature * self.depth / 2,
            flow=shear_force / (4 * self.depth),
            corner_moment=self._corner_stiffness * 4 * rise / self.width,
        )


class DistortedField:
    """What distortion adds to the beam's `girdermodel.comparison.fields.Field`."""

    def __init__(self, distortion: Distortion, loads: Sequence[Load]) -> None:
        self.distortion = distortion
        self.distorted = distortion.under(loads)

    def _coordinates(self, spots: Sequence[Spot]) -> tuple[Array, Array, Array]:
        """Return the spots' x, their y from the centre line, and their z from the centroid."""
        beam = self.distortion.beam
        x, y, z = np.array([spot[1:] for spot in spots]).T
        return x, y, z - np.interp(x, beam.x, beam.centroid[:, 1])

    def displacements(self, spots: Sequence[Spot]) -> Array:
        """Return the displacements in mm, as (spots, 3). Those along the girder are left at zero."""
        x, y, z = self._coordinates(spots)
        flange_turn = 2 * np.interp(x, self.distortion.x, self.distorted.rise / self.distortion.width)
        return np.asarray(flange_turn[:, None] * np.column_stack([0 * x, z, y]))

    def stresses(self, spots: Sequence[Spot]) -> Array:
        """Return the stresses in MPa, as (spots, 6). Only σx from warping is given."""
        x, y, z = self._coordinates(spots)
        distortion = self.distortion
        per_yz = np.interp(x, distortion.x, 4 * self.distorted.warping / (distortion.width * distortion.depth))
        return np.outer(per_yz * y * z, np.eye(6)[0])
