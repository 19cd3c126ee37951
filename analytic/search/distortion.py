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
from girdermodel.geometry.fittings import diaphragms_of
from girdermodel.geometry.plates import kinks, section_at
from girdermodel.geometry.spots import Spot
from girdermodel.geometry.steps import thinnest_sizes
from girdermodel.geometry.transverse import opening_area
from girdermodel.loading.loads import Load, Pressure

_ELEMENTS = 200


class Distorted(NamedTuple):
    """Along the last axis, at `Distortion.x`.

    `warping` is σx at the corner with y, z > 0, `flow` the shear flow up the web at y > 0, and `corner_moment` the
    frame moment per length.
    """

    rise: Array
    warping: Array
    flow: Array
    corner_moment: Array


class Distortion:
    def __init__(self, beam: Beam) -> None:
        self.beam, girder, material = beam, beam.girder, beam.material
        diaphragms, stations = diaphragms_of(girder), kinks(girder)
        even = np.linspace(0, girder.length, _ELEMENTS + 1)
        fixed = np.array([0.0, girder.length, *girder.held_at, *(plate.x for plate in diaphragms)])
        clear = np.abs(even[:, None] - fixed).min(axis=1) > girder.length / _ELEMENTS / 3
        self.x = np.unique(np.concatenate([even[clear], fixed]))
        sections = [section_at(girder, x) for x in stations]
        self.width = np.interp(self.x, stations, [np.ptp(section.web_levels) for section in sections])
        levels = [section.of_kind("top")[0].level - section.of_kind("bottom")[0].level for section in sections]
        self.depth = np.interp(self.x, stations, levels)
        b, h, given = self.width, self.depth, thinnest_sizes(girder)
        overall = np.interp(self.x, stations, [s.narrower_flange for s in sections])
        flanges = np.array([given.top_flange, given.bottom_flange])
        webs = np.array(
            [min(p.thickness for s in sections for p in s.of_kind("web") if side * p.level > 0) for side in (-1, 1)]
        )
        # Mean flexibilities stand for unequal walls.
        limp = 12 * (1 - material.nu**2) / material.E * (b * np.mean(flanges**-3.0) + h * np.mean(webs**-3.0))
        self._corner_stiffness = 6 / limp
        self._bending = material.E * (h**3 / np.mean(1 / webs) + overall**3 * (h / b) ** 2 / np.mean(1 / flanges)) / 6
        self._shear = 16 * material.G * h**2 / (h * np.sum(1 / webs) + b * np.sum(1 / flanges))
        springs = 4 * self._corner_stiffness * (4 / b) ** 2 * np.gradient(self.x)
        for plate in diaphragms:
            n = int(np.abs(self.x - plate.x).argmin())
            # Around an opening it is a frame, whose stiffness goes roughly with the cube of what is left.
            left = 1 - np.sqrt(opening_area(plate.opening) / (h[n] * b[n]))
            springs[n] += material.G * plate.thickness * 16 * h[n] / b[n] * left**3
        self._flexibility = self._inverse(springs)

    def _between(self, values: Array) -> Array:
        return np.asarray((values[1:] + values[:-1]) / 2)

    def _inverse(self, springs: Array) -> Array:
        """From forces at the nodes to w and the turn φ, interleaved. Linear Timoshenko elements."""
        girder, count, steps = self.beam.girder, len(self.x), np.diff(self.x)
        ones, zeros = np.ones(len(steps)), np.zeros(len(steps))
        curvature = np.column_stack([zeros, -1 / steps, zeros, 1 / steps])
        slide = np.column_stack([-1 / steps, -ones / 2, 1 / steps, -ones / 2])
        stiffness = np.diag(np.column_stack([springs, 0 * springs]).ravel())
        unknowns = 2 * np.arange(len(steps))[:, None] + np.arange(4)
        for strain, rigidity in ((curvature, self._bending), (slide, self._shear)):
            blocks = (self._between(rigidity) * steps)[:, None, None] * strain[:, :, None] * strain[:, None]
            np.add.at(stiffness, (unknowns[:, :, None], unknowns[:, None]), blocks)
        held = [2 * np.searchsorted(self.x, x) for x in girder.held_at if not girder.bearing]
        held += [2 * np.searchsorted(self.x, x) + 1 for x in girder.clamped_at]
        free = np.setdiff1d(np.arange(2 * count), held)
        inverse = np.zeros((2 * count, count))
        inverse[free] = solve_banded(stiffness[free][:, free], free[:, None] == 2 * np.arange(count))
        return inverse

    def _forces(self, loads: Sequence[Load]) -> Array:
        """The work of the patches for a unit of w, which moves the top flange sideways by h/b."""
        forces = np.zeros(len(self.x))
        cuts = np.concatenate([self.x[:1], self._between(self.x), self.x[-1:]])
        for load in loads:
            if isinstance(load, Pressure):
                shares = np.diff(np.clip(cuts, *load.x_range)) / load.along
                rail = self.beam.girder.rail
                turning = load.y * load.down + load.lateral * (
                    rail.worn_height if rail and load.surface == "rail" else 0
                )
                pushing = load.lateral * (1 if load.flange == "top" else -1)
                forces += shares * (-2 * turning + self.depth * pushing) / self.width
        return forces

    def under(self, loads: Sequence[Load]) -> Distorted:
        rise, turn = (self._flexibility @ self._forces(loads)).reshape(-1, 2).T
        steps, middles = np.diff(self.x), self._between(self.x)
        curvature = np.interp(self.x, middles, np.diff(turn) / steps)
        shear = np.interp(self.x, middles, np.diff(rise) / steps - self._between(turn)) * self._shear
        return Distorted(
            rise=rise,
            warping=-self.beam.material.E * curvature * self.depth / 2,
            flow=shear / (4 * self.depth),
            corner_moment=self._corner_stiffness * 4 * rise / self.width,
        )


class DistortedField:
    """What distortion adds to the beam's `girdermodel.comparison.fields.Field`."""

    def __init__(self, distortion: Distortion, loads: Sequence[Load]) -> None:
        self.distortion, self.found = distortion, distortion.under(loads)

    def _shape(self, spots: Sequence[Spot]) -> tuple[Array, Array, Array]:
        """x, and y and z from the middle of the cell."""
        x, y, z = np.array([spot[1:] for spot in spots]).T
        return x, y, z - np.interp(x, self.distortion.beam.x, self.distortion.beam.centroid[:, 1])

    def displacements(self, spots: Sequence[Spot]) -> Array:
        (x, y, z), distortion = self._shape(spots), self.distortion
        return np.asarray(
            2 * np.interp(x, distortion.x, self.found.rise / distortion.width)[:, None] * np.column_stack([0 * x, z, y])
        )

    def stresses(self, spots: Sequence[Spot]) -> Array:
        (x, y, z), distortion = self._shape(spots), self.distortion
        per_area = np.interp(x, distortion.x, 4 * self.found.warping / (distortion.width * distortion.depth))
        return np.outer(per_area * y * z, np.eye(6)[0])
