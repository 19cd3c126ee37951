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
from girdermodel.geometry.cross_section import CrossSection, Plate
from girdermodel.geometry.plates import kinks, section_at
from girdermodel.loading.loads import Load, Pressure
from girdermodel.verification.envelopes import Gauges
from girdermodel.verification.reactions import support_points

GAUGE_SHARES = np.linspace(0, 1, 5)  # of each plate's width
SIMPSON = np.array([1, 4, 2, 4, 1]) / 12  # from the values at those shares to their mean


class Nominal(NamedTuple):
    """The stresses of beam theory in MPa, tension positive. Each is (x, plates, GAUGE_SHARES)."""

    along: Array  # σx in the mid-plane
    outer: Array  # σx on a flange's outer face; zero in other plates
    shear: Array
    frame: Array  # bending across the plate, as a box distorts


def _sizes(plate: Plate) -> tuple[float, ...]:
    return plate.level, plate.start, plate.end, *plate.overlap, plate.depth, plate.thickness


class BeamStresses:
    """A grid of gauges across every plate at the stations `x`, and the beam's stresses at them.

    Arrays are (x, plates, GAUGE_SHARES, ...). A sloping flange's stress is that along its slope.
    """

    def __init__(self, beam: Beam, distortion: Distortion | None, x: Array) -> None:
        self.beam = beam
        self.distortion = distortion
        self.x = x
        sections = [section_at(beam.girder, station) for station in x]
        self.plates = sections[0].plates
        self.horizontal = np.array([plate.horizontal for plate in self.plates])[:, None]
        self.is_flange = np.array([plate.kind in ("top", "bottom") for plate in self.plates])[:, None]

        sizes = np.array([list(map(_sizes, section.plates)) for section in sections])
        level, start, end, at_start, at_end, depth, self.thickness = np.moveaxis(sizes[..., None], 2, 0)
        self.widths = (end - start)[..., 0]
        # The gauges span each plate's clear width, without its overlaps at the joints.
        across = start + at_start + GAUGE_SHARES * (end - at_end - start - at_start)
        self.y = np.where(self.horizontal, across, level)
        self.z = np.where(self.horizontal, level, across)
        self._slope_factor = (depth / self.thickness) ** 2  # 1/cos²α
        outward = np.array([{"top": 1, "bottom": -1}.get(plate.kind, 0) for plate in self.plates])[:, None]
        self._along, self._outer, self._shear = self._unit_stresses(
            (across - start) / (end - start), outward * depth / 2
        )

        self._in_the_cell = y, z = self._cell_coordinates(sections)
        self._is_wall = np.array(
            [[plate.kind in ("top", "bottom", "web") and plate.free_edge is None] for plate in self.plates]
        )
        self._shear_of_distortion = self._is_wall * np.sign(np.where(self.horizontal, z, y)) / self.thickness

    def _unit_stresses(self, shares: Array, to_outer_face: Array) -> tuple[Array, Array, Array]:
        """Return σx in the mid-plane, σx on the outer face and τ, with a last axis for a unit of each `Column`.

        `shares` are the gauges' places along each plate's mid-line, and `to_outer_face` is the step in z from there.
        """
        response = self.beam.profile.at(self.x)
        E = self.beam.material.E
        weights = interpolation(shares.ravel()).reshape(*shares.shape, -1)
        per_arm = E * np.linalg.inv(response.bending)
        arms = np.stack([self.y, self.z], axis=-1) - response.centroid[:, None, None]
        along = np.zeros((*shares.shape, len(Column)))
        along[..., MOMENTS] = np.einsum("xpsi,xij->xpsj", arms, per_arm)
        along[..., Column.WARPING] = -E * np.einsum("xpsk,xpk->xps", weights, response.warping)
        along[..., Column.AXIAL] = (E / response.axial)[:, None, None]
        outer = along.copy()
        outer[..., MOMENTS] += to_outer_face[..., None] * per_arm[:, None, None, 1]

        # The walls spread a stiffener's area up to the mid-plane that it stands on, so its whole flow arrives there.
        is_a_stiffener = np.array([plate.kind == "stiffener" for plate in self.plates])[:, None, None]
        weights = np.where(is_a_stiffener, interpolation(GAUGE_SHARES), weights)
        flow = np.zeros(along.shape)
        flow[..., MOMENTS_AND_SHEARS] = np.einsum("xpsk,xpkj->xpsj", weights, response.flows)
        flow[..., Column.TORQUE] = np.einsum("xpsk,xpk->xps", weights, response.torsion_flow)
        return along, outer, flow / self.thickness[..., None]

    def _cell_coordinates(self, sections: list[CrossSection]) -> tuple[Array, Array]:
        """Return the gauges' y and z from the middle of the cell, as shares of half its width and depth."""
        half_width = np.array([section.web_levels[-1] or 1.0 for section in sections])[:, None, None]
        top = np.array([section.of_kind("top")[0].level for section in sections])[:, None, None]
        bottom = np.array([section.of_kind("bottom")[0].level for section in sections])[:, None, None]
        return self.y / half_width, (2 * self.z - top - bottom) / (top - bottom)

    @property
    def gauges(self) -> Gauges:
        """All gauges of the grid in one row, in the order of its flattened arrays."""
        shape = self.y.shape
        names = np.broadcast_to(np.array([plate.name for plate in self.plates])[:, None], shape)
        points = np.stack(np.broadcast_arrays(self.x[:, None, None], self.y, self.z), axis=-1)
        return Gauges(names.ravel(), points.reshape(-1, 3), np.broadcast_to(self.thickness, shape).ravel())

    def of_plane_sections(self, resultants: Array) -> Array:
        """Return the part of σx that is neither warping nor distortion, from `BeamField.resultants`."""
        without_warping = resultants.copy()
        without_warping[:, Column.WARPING] = 0
        return np.asarray(np.einsum("xpsj,xj->xps", self._along, without_warping) * self._slope_factor)

    def of_torsion(self, resultants: Array) -> Array:
        """Return the part of τ that flows round the cells, from `BeamField.resultants`."""
        return np.asarray(self._shear[..., Column.TORQUE] * resultants[:, None, None, Column.TORQUE])

    def under(self, loads: Sequence[Load]) -> Nominal:
        """Return the stresses under these loads."""
        resultants = self.beam.field(loads).resultants(self.x)[..., None]
        along, outer, shear = (
            (unit.reshape(len(self.x), -1, len(Column)) @ resultants).reshape(self.y.shape)
            for unit in (self._along, self._outer, self._shear)
        )
        frame = np.zeros(along.shape)
        if self.distortion:
            distorted = self.distortion.under(loads)
            warping, flow, corner_moment = (
                np.interp(self.x, self.distortion.x, values)[:, None, None]
                for values in (distorted.warping, distorted.flow, distorted.corner_moment)
            )
            y, z = self._in_the_cell
            along = along + warping * y * z
            outer = outer + warping * y * z
            shear = shear + flow * self._shear_of_distortion
            frame = self._is_wall * 6 * corner_moment * y * z / self.thickness**2
        return Nominal(along * self._slope_factor, outer * self._slope_factor * self.is_flange, shear, frame)

    def shear_beside(self, loads: Sequence[Load]) -> tuple[Array, Array]:
        """Return what τ and the vertical shear force gain from the middle of each short patch to its two ends.

        Both have a first axis for the end. The shear passes through its jump under a patch, which presses all along.
        """
        beam = self.beam
        stress = np.zeros((2, *self.y.shape))
        force = np.zeros((2, len(self.x)))
        patches = (load for load in loads if isinstance(load, Pressure))
        for patch in (patch for patch in patches if patch.along < beam.girder.section.height):
            station = int(np.abs(self.x - patch.x).argmin())
            ends = patch.x + np.array([-1, 1]) * (patch.along / 2 + _clear_of_a_jump(beam))
            places = np.append(self.x[station], ends)
            resultants = beam.field(loads).resultants(places)
            gained = resultants[1:] - resultants[0]
            stress[:, station] = np.moveaxis(self._shear[station] @ gained.T, -1, 0)
            force[:, station] = gained[:, Column.SHEAR_Z]
            if self.distortion:
                flow = np.interp(places, self.distortion.x, self.distortion.under(loads).flow)
                stress[:, station] += np.multiply.outer(flow[1:] - flow[0], self._shear_of_distortion[station])
        return stress, force


def _clear_of_a_jump(beam: Beam) -> float:
    """Return the distance from a force at which the beam's shear has made its whole jump: two intervals."""
    return 2 * beam.girder.length / (len(beam.x) - 1)


def stations_along(beam: Beam, places: Sequence[float], count: int) -> Array:
    """Return `count` evenly spaced stations, the given `places`, and one on either side of every kink and support."""
    girder = beam.girder
    at_supports = [x + side * _clear_of_a_jump(beam) for x in support_points(girder)[:, 0] for side in (-1, 0, 1)]
    at_kinks = [x + side * 1e-3 for x in kinks(girder) for side in (-1, 1)]
    stations = np.concatenate([np.linspace(0, girder.length, count), places, at_supports, at_kinks])
    return np.unique(np.clip(stations, 0, girder.length).round(3))
