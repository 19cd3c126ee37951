"""The membrane stresses of beam theory on a grid over every plate. Units N and mm.

Plane sections and warping give σx, and the shear flow of all walls gives τ. A box adds its distortion.
"""

from collections.abc import Sequence
from typing import NamedTuple

import numpy as np

from analytic.beam.beam import MOMENTS, MOMENTS_AND_SHEARS, Beam, Column
from analytic.beam.shear_flow import interpolation
from analytic.search.distortion import Distortion
from girdermodel.arrays import Array
from girdermodel.geometry.cross_section import CrossSection
from girdermodel.geometry.plates import kinks, section_at
from girdermodel.loading.loads import Load, Pressure
from girdermodel.verification.envelopes import Gauges
from girdermodel.verification.reactions import support_points

GAUGE_SHARES = np.linspace(0, 1, 5)  # of each plate's width
SIMPSON = np.array([1, 4, 2, 4, 1]) / 12  # from the values at those shares to their mean


class Nominal(NamedTuple):
    """(x, plates, GAUGE_SHARES): σx of the mid-plane and of a flange's outer face, τ, and the frame's bending."""

    along: Array
    outer: Array
    shear: Array
    frame: Array


class BeamStresses:
    """Arrays are (x, plates, GAUGE_SHARES, ...). A sloping flange's stress is that along its slope."""

    def __init__(self, beam: Beam, distortion: Distortion | None, x: Array) -> None:
        self.beam, self.distortion, self.x = beam, distortion, x
        sections = [section_at(beam.girder, at) for at in x]
        self.plates = sections[0].plates
        self.horizontal = np.array([plate.horizontal for plate in self.plates])[:, None]
        self.is_flange = np.array([plate.kind in ("top", "bottom") for plate in self.plates])[:, None]
        table = np.array(
            [[(p.level, p.start, p.end, *p.overlap, p.depth, p.thickness) for p in s.plates] for s in sections]
        )
        level, start, end, first_overlap, last_overlap, depth, self.thickness = np.moveaxis(table[..., None], 2, 0)
        self.widths = (end - start)[..., 0]
        across = start + first_overlap + GAUGE_SHARES * (end - last_overlap - start - first_overlap)
        self.y, self.z = np.where(self.horizontal, across, level), np.where(self.horizontal, level, across)
        outward = np.array([{"top": 1, "bottom": -1}.get(plate.kind, 0) for plate in self.plates])[:, None]
        self._slope_factor = (depth / self.thickness) ** 2
        self._unit_stresses(((across - start) / (end - start)), outward * depth / 2)
        self._corner_shape = y, z = self._distortion_shape(sections)
        self._is_wall = np.array([[p.kind in ("top", "bottom", "web") and p.free_edge is None] for p in self.plates])
        self._shear_of_distortion = self._is_wall * np.sign(np.where(self.horizontal, z, y)) / self.thickness

    def _unit_stresses(self, shares: Array, to_outer_face: Array) -> None:
        """For a unit of each of `BeamField.resultants`."""
        response, modulus = self.beam.profile.at(self.x), self.beam.material.E
        weights = interpolation(shares.ravel()).reshape(*shares.shape, -1)
        per_arm = modulus * np.linalg.inv(response.bending)
        arms = np.stack([self.y, self.z], axis=-1) - response.centroid[:, None, None]
        self._along = np.zeros((*shares.shape, len(Column)))
        self._along[..., MOMENTS] = np.einsum("xpsi,xij->xpsj", arms, per_arm)
        self._along[..., Column.WARPING] = -modulus * np.einsum("xpsk,xpk->xps", weights, response.warping)
        self._along[..., Column.AXIAL] = (modulus / response.axial)[:, None, None]
        self._outer = self._along.copy()
        self._outer[..., MOMENTS] += to_outer_face[..., None] * per_arm[:, None, None, 1]
        # The walls spread a stiffener's area up to the mid-plane that it stands on, so its whole flow arrives there.
        is_a_stiffener = np.array([plate.kind == "stiffener" for plate in self.plates])[:, None, None]
        weights = np.where(is_a_stiffener, interpolation(GAUGE_SHARES), weights)
        self._shear = np.zeros(self._along.shape)
        self._shear[..., MOMENTS_AND_SHEARS] = np.einsum("xpsk,xpkj->xpsj", weights, response.flows)
        self._shear[..., Column.TORQUE] = np.einsum("xpsk,xpk->xps", weights, response.torsion_flow)
        self._shear /= self.thickness[..., None]

    def _distortion_shape(self, sections: list[CrossSection]) -> tuple[Array, Array]:
        """y and z from the middle of the cell, as shares of half its width and depth."""
        half_width = np.array([section.web_levels[-1] or 1.0 for section in sections])[:, None, None]
        top, bottom = (
            np.array([s.of_kind(kind)[0].level for s in sections])[:, None, None] for kind in ("top", "bottom")
        )
        return self.y / half_width, (2 * self.z - top - bottom) / (top - bottom)

    @property
    def gauges(self) -> Gauges:
        shape = self.y.shape
        names = np.broadcast_to(np.array([plate.name for plate in self.plates])[:, None], shape)
        points = np.stack(np.broadcast_arrays(self.x[:, None, None], self.y, self.z), axis=-1)
        return Gauges(names.ravel(), points.reshape(-1, 3), np.broadcast_to(self.thickness, shape).ravel())

    def of_plane_sections(self, resultants: Array) -> Array:
        """The part of σx that is neither warping nor distortion, from `BeamField.resultants`."""
        plane = resultants.copy()
        plane[:, Column.WARPING] = 0
        return np.asarray(np.einsum("xpsj,xj->xps", self._along, plane) * self._slope_factor)

    def of_torsion(self, resultants: Array) -> Array:
        """The part of τ that flows round the cells."""
        return np.asarray(self._shear[..., Column.TORQUE] * resultants[:, None, None, Column.TORQUE])

    def under(self, loads: Sequence[Load]) -> Nominal:
        resultants = self.beam.field(loads).resultants(self.x)[..., None]
        along, outer, shear = (
            (unit.reshape(len(self.x), -1, len(Column)) @ resultants).reshape(self.y.shape)
            for unit in (self._along, self._outer, self._shear)
        )
        frame = np.zeros(along.shape)
        if self.distortion:
            found = self.distortion.under(loads)
            warping, flow, moment = (np.interp(self.x, self.distortion.x, each)[:, None, None] for each in found[1:])
            y, z = self._corner_shape
            along, outer = along + warping * y * z, outer + warping * y * z
            shear = shear + flow * self._shear_of_distortion
            frame = self._is_wall * 6 * moment * y * z / self.thickness**2
        return Nominal(along * self._slope_factor, outer * self._slope_factor * self.is_flange, shear, frame)

    def shear_beside(self, loads: Sequence[Load]) -> tuple[Array, Array]:
        """What τ and the vertical shear force gain from the middle of each short patch to its two ends.

        Both have an axis for the end first. The shear passes through its jump under a patch, which presses all along.
        """
        stress, force = np.zeros((2, *self.y.shape)), np.zeros((2, len(self.x)))
        beam, step = self.beam, self.beam.girder.length / (len(self.beam.x) - 1)
        for patch in (p for p in loads if isinstance(p, Pressure) and p.along < beam.girder.section.height):
            n = int(np.abs(self.x - patch.x).argmin())
            places = np.append(self.x[n], patch.x + np.array([-1, 1]) * (patch.along / 2 + 2 * step))
            resultants = beam.field(loads).resultants(places)
            gained = resultants[1:] - resultants[0]
            stress[:, n], force[:, n] = np.moveaxis(self._shear[n] @ gained.T, -1, 0), gained[:, Column.SHEAR_Z]
            if self.distortion:
                flow = np.interp(places, self.distortion.x, self.distortion.under(loads).flow)
                stress[:, n] += np.multiply.outer(flow[1:] - flow[0], self._shear_of_distortion[n])
        return stress, force


def stations_along(beam: Beam, places: Sequence[float], count: int) -> Array:
    """`count` even ones, those given, and one on either side of every kink and support."""
    girder = beam.girder
    step = 2 * girder.length / (len(beam.x) - 1)
    jumps = [x + side * step for x in support_points(girder)[:, 0] for side in (-1, 0, 1)]
    jumps += [x + side * 1e-3 for x in kinks(girder) for side in (-1, 1)]
    every = np.concatenate([np.linspace(0, girder.length, count), places, jumps])
    return np.unique(np.clip(every, 0, girder.length).round(3))
