"""Buckling of the girder as a whole by the energy method, for any moment diagram, supports, taper and loads' height.

A section keeps its shape, so a fibre at height z moves laterally by v − z θ. The axis z = 0 is straight, whatever the
plates do. A fibre of slope z' is then curved by v'' − z θ'' − 2 z' θ' (Kitipornchai and Trahair 1972; Andrade and
Camotim 2005). With the shear centre at zs, the slope m of the fibres there, and the depth h,

    U = ½∫ E Iz (v'' − zs θ'' − 2 m θ')² + E Cw (θ'' + 2 θ' h'/h)² + GJ θ'² + E Iy w''²
    V = ½∫ N (v'² + w'²) − 2 M v'θ' − 2 Q v'θ + K θ'²  +  ½ Σ Fz z θ²

where N, M and K are the integrals of σ, σ z and σ (y² + z²), and Q is the shear force. For a prism that is Trahair's
(1993) energy. An I section's web also bends, as `web_bending` has it. Supports are forks.
Units N and mm; elastic, without imperfections.
"""

from collections.abc import Sequence
from dataclasses import replace
from functools import lru_cache
from typing import NamedTuple

import numpy as np

from analytic.beam.beam import Beam
from analytic.beam.hermite import Integrals, LocalShapes, nodes_among, shapes
from analytic.beam.section_stiffness import stiffness_of
from analytic.search.web_bending import DEFLECTION, SWAY, TWIST, WebBending, couple
from girdermodel.arrays import Array
from girdermodel.description.girder import Girder
from girdermodel.geometry.plates import kinks, outline, section_at
from girdermodel.loading.loads import Load, OwnWeight, Part, Pressure, SectionForces, TipForce, loaded_level
from girdermodel.loading.moving_loads import LoadPosition
from girdermodel.loading.superposition import superposition
from girdermodel.verification.reactions import restraint_level, restraints_of, support_points

_ELEMENTS = 20
_SHORTEST_ELEMENT = 0.005  # of the length
_NEAREST_LOCAL = 0.8  # a local mode then amplifies what the web gives five times at most


def _wagner_length(beam: Beam, x: float) -> float:
    """Return ∫ z (y² + z²) dA / Iy in mm, with y and z from the centroid. It is zero for equal flanges."""
    section = section_at(beam.girder, x)
    stiffness = stiffness_of(section, beam.girder, beam.material)
    rects = np.array([rect for plate in section.steel for rect in plate.rects]) - np.repeat(stiffness.centroid, 2)
    y0, y1, z0, z1 = rects.T
    third_moment = ((y1**3 - y0**3) * (z1**2 - z0**2) / 6 + (y1 - y0) * (z1**4 - z0**4) / 4).sum()
    return float(third_moment * beam.material.E / stiffness.bending[1, 1])


def _element_ends(girder: Girder) -> list[float]:
    """Return where elements must end: at supports and restraints, and at those kinks that leave no sliver."""
    ends = [0.0, girder.length, *support_points(girder)[:, 0]]
    for x in kinks(girder):
        if min(abs(x - end) for end in ends) > _SHORTEST_ELEMENT * girder.length:
            ends.append(x)
    return ends


class _Taper(NamedTuple):
    """What a taper adds to the energy, in each of the beam's intervals."""

    fibre_slope: Array  # m
    fanning: Array  # h'/h
    stiffness_share: Array  # cos⁴α, which the steeper flange keeps of its stiffness


def _taper_of(beam: Beam) -> _Taper:
    stations = kinks(beam.girder)
    tops, bottoms, _ = np.array([outline(beam.girder, x) for x in stations]).T
    levels = np.array([np.interp(beam.x, stations, tops), np.interp(beam.x, stations, bottoms)])
    top_slope, bottom_slope = np.diff(levels) / np.diff(beam.x)
    top, bottom = (levels[:, 1:] + levels[:, :-1]) / 2
    fanning = (top_slope - bottom_slope) / (top - bottom)
    return _Taper(
        fibre_slope=top_slope - fanning * (top - beam.between.shear_centre[:, 1]),
        fanning=fanning,
        stiffness_share=(1 + np.maximum(top_slope**2, bottom_slope**2)) ** -2.0,
    )


def _loaded_levels(beam: Beam, patch: Pressure) -> Array:
    """Return the z of the surface that a patch lies on, which may slope, at the beam's points."""
    start, end = patch.x_range
    places = [start, *(x for x in kinks(beam.girder) if start < x < end), end]
    return np.asarray(np.interp(beam.x, places, [loaded_level(beam.girder, patch.surface, x) for x in places]))


def _in_the_plane(load_position: LoadPosition) -> LoadPosition:
    """Strip a load position of all that is lateral or off centre. That does no work here, so many become one."""

    def centred(load: Load) -> Load:
        if isinstance(load, Pressure):
            return replace(load, y=0.0, lateral=0.0)
        return replace(load, by_y=0.0) if isinstance(load, SectionForces) else replace(load, lateral=0.0)

    parts = ((factor, tuple(map(centred, part))) for factor, part in load_position.parts)
    acting = tuple((factor, part) for factor, part in parts if factor and any(load != load.times(0) for load in part))
    return LoadPosition("", acting or ((0.0, ()),))


class LateralBuckling:
    """The elastic buckling of one beam, under any loads.

    Each field along the girder (v, θ, w and those of a web) is a sum of Hermite shapes. A "softening" is the matrix of
    the loads' work, −V, in motions that are scaled so that the stiffness is the unit matrix. Its largest eigenvalue is
    then the inverse factor, 1/αcr. The motions fall into three groups, in this order: the web bends between straight
    flanges; the girder buckles out of its plane; it buckles in its plane, as a strut.
    """

    def __init__(self, beam: Beam) -> None:
        self.beam = beam
        girder, section = beam.girder, beam.between
        self._last_softenings: dict[Part, Array] = {}
        self._inverse_factors: dict[LoadPosition, Array] = {}
        self._integrals = integrals = Integrals(nodes_among(beam.x, _element_ends(girder), _ELEMENTS), beam.x)
        self._shapes_at_points = integrals.values_at_points.in_full(integrals.count)
        # A closed section keeps its shape, and warps too little to count on.
        self._web = WebBending(beam, integrals) if girder.section.is_open else None
        self._field_count = len((SWAY, TWIST, DEFLECTION, *(self._web.fields if self._web else ())))
        self._taper = _taper_of(beam)

        groups = self._free_motions()
        local_end, lateral_end, _ = np.cumsum([group.shape[1] for group in groups])
        self._local = slice(local_end)
        self._lateral = slice(local_end, lateral_end)
        self._out_of_plane = slice(lateral_end)
        self._in_plane = slice(lateral_end, None)
        free = np.hstack(groups)
        # (motions, unknowns)
        self._motions = np.linalg.solve(np.linalg.cholesky(free.T @ self._stiffness() @ free), free.T)

        # K of the energy for a unit of M and of N, both of which act about the centroid.
        stations = np.union1d(kinks(girder), integrals.nodes if girder.taper else [])
        self._centroid = section.centroid[:, 1]
        wagner = np.interp(integrals.middles, stations, [_wagner_length(beam, x) for x in stations])
        self._K_by_moment = wagner + 2 * self._centroid
        self._K_by_force = np.trace(section.bending, axis1=1, axis2=2) / section.axial + self._centroid**2

    def _empty_blocks(self) -> Array:
        return np.zeros((self._field_count, self._field_count, self._integrals.count, self._integrals.count))

    def _stiffness(self) -> Array:
        """Return the matrix of the strain energy U."""
        section, integrals, taper = self.beam.between, self._integrals, self._taper
        _, slopes, curvatures = integrals.shapes

        def of_twist(by_curvature: Array, by_slope: Array) -> LocalShapes:
            mixed = by_curvature[:, None] * curvatures.values + by_slope[:, None] * slopes.values
            return curvatures._replace(values=mixed)

        # In each plane the girder is free to bend in the other, which takes off the product of inertia's part.
        (lateral, product), (_, vertical) = section.bending.transpose(1, 2, 0)
        EI_z = taper.stiffness_share * (lateral - product**2 / vertical)
        EI_y = vertical - product**2 / lateral
        by_twist = of_twist(-section.shear_centre[:, 1], -2 * taper.fibre_slope)  # −zs θ'' − 2 m θ'

        blocks = self._empty_blocks()
        blocks[SWAY, SWAY] = integrals.of(2, 2)(EI_z)
        blocks[DEFLECTION, DEFLECTION] = integrals.of(2, 2)(EI_y)
        blocks[TWIST, TWIST] = integrals.of(1, 1)(section.torsion) + integrals.between(by_twist, by_twist)(EI_z)
        couple(blocks, SWAY, TWIST, integrals.between(curvatures, by_twist)(EI_z))
        if self._web:
            warping = of_twist(np.ones(len(EI_z)), 2 * taper.fanning)  # θ'' + 2 θ' h'/h
            EC_w = taper.stiffness_share * section.warping_rigidity
            blocks[TWIST, TWIST] += integrals.between(warping, warping)(EC_w)
            self._web.add_stiffness(blocks)
        return _joined(blocks)

    def _free_motions(self) -> list[Array]:
        """Return, for each of the three groups, columns that span all that the supports and restraints allow."""
        beam, girder, nodes = self.beam, self.beam.girder, self._integrals.nodes
        at_supports = shapes(nodes, np.array(girder.held_at), 0)
        at_fixed_ends = shapes(nodes, np.array(girder.clamped_at), 1)

        # Constraints on (v, θ). A fork holds both; a fixed end holds the shear centre's slope, and any warping.
        constraints = [
            np.kron(np.eye(2), at_supports),
            np.hstack([at_fixed_ends, -beam.shear_centre[beam.clamped, 1:] * at_fixed_ends]),
        ]
        if self._web:
            constraints.append(np.hstack([0 * at_fixed_ends, at_fixed_ends]))
        for x, flange in restraints_of(girder):
            at_restraint = self._shapes_at_points[beam.point_at(x)]
            constraints.append(np.concatenate([at_restraint, -restraint_level(girder, x, flange) * at_restraint]))

        # In these units v, θ and their slopes are of one size, which keeps the null space sharp.
        units = np.tile([1, _ELEMENTS / girder.length], len(nodes))
        height = girder.section.height
        of_the_web = _null_space(at_supports, units)
        out_of_plane = _null_space(np.vstack(constraints), np.kron([height, 1], units))
        in_plane = _null_space(np.vstack([at_supports, at_fixed_ends]), height * units)
        fields = np.eye(self._field_count)
        return [
            np.kron(fields[:, DEFLECTION + 1 :], of_the_web),
            np.kron(fields[:, :DEFLECTION], np.eye(len(units))) @ out_of_plane,
            np.kron(fields[:, DEFLECTION, None], in_plane),
        ]

    def _forces_by_height(self, loads: Sequence[Load]) -> Array:
        """Return the downward force at each of the beam's points, times the z at which it acts."""
        beam = self.beam
        products = np.zeros(len(beam.x))
        for load in loads:
            if isinstance(load, Pressure):
                z = _loaded_levels(beam, load)
            elif isinstance(load, OwnWeight):
                z = beam.mass_centre[:, 1]
            elif isinstance(load, TipForce):
                z = np.full(len(beam.x), np.mean(outline(beam.girder, beam.girder.length)[:2]))
            else:
                continue
            products -= beam.applied([load])[:, 1] * z
        return products

    def _linear_softening(self, loads: Sequence[Load]) -> Array:
        """Return the softening with the web's local buckles still in it, which is linear in the loads."""
        _, moment, _, shear, normal = self.beam.solve(loads)[0].means.T
        integrals = self._integrals
        of_slopes = integrals.of(1, 1)
        blocks = self._empty_blocks()
        blocks[SWAY, SWAY] = blocks[DEFLECTION, DEFLECTION] = -of_slopes(normal)
        blocks[TWIST, TWIST] = integrals.at_points(self._forces_by_height(loads))
        blocks[TWIST, TWIST] -= of_slopes(moment * self._K_by_moment + normal * self._K_by_force)
        couple(blocks, SWAY, TWIST, of_slopes(moment + normal * self._centroid) + integrals.of(1, 0)(shear))
        if self._web:
            self._web.add_softening(blocks, loads, self._taper.fanning)
        return np.asarray(self._motions @ _joined(blocks) @ self._motions.T)

    def _without_local_buckles(self, softenings: Array) -> Array:
        """Cap the web's local modes in place, at a share of the inverse factor that the girder has without them.

        A plate that is near its own buckle gives way more, but that buckle is the panels' matter.
        """
        if self._web is None:
            return softenings
        local, lateral = self._local, self._lateral
        with_a_rigid_web = np.linalg.eigvalsh(softenings[..., lateral, lateral])[..., -1:]
        of_local_modes, modes = np.linalg.eigh(softenings[..., local, local])
        capped = np.minimum(of_local_modes, _NEAREST_LOCAL * np.maximum(with_a_rigid_web, 0))
        softenings[..., local, local] = (modes * capped[..., None, :]) @ modes.mT
        return softenings

    def softening(self, loads: Sequence[Load]) -> Array:
        """Return the softening under these loads."""
        return self._without_local_buckles(self._linear_softening(loads))

    def softenings(self, load_positions: Sequence[LoadPosition]) -> Array:
        """Return the softening in each load position, by superposition of their parts."""
        parts, factors = superposition([_in_the_plane(position) for position in load_positions])
        known = self._last_softenings
        self._last_softenings = {part: known[part] if part in known else self._linear_softening(part) for part in parts}
        return self._without_local_buckles(np.tensordot(factors, list(self._last_softenings.values()), 1))

    def inverse_factors(self, load_positions: Sequence[LoadPosition]) -> Array:
        """Return 1/αcr as (2, load positions): for buckling out of the girder's plane, and as a strut in it."""
        centred = [_in_the_plane(position) for position in load_positions]
        if new := [position for position in dict.fromkeys(centred) if position not in self._inverse_factors]:
            softenings = self.softenings(new)
            groups = (self._out_of_plane, self._in_plane)
            largest = [np.linalg.eigvalsh(softenings[:, group, group])[:, -1] for group in groups]
            self._inverse_factors.update(zip(new, np.transpose(largest), strict=True))
        return np.transpose([self._inverse_factors[position] for position in centred])

    def least(self, softening: Array) -> tuple[float, float]:
        """Return 1/αcr of the first mode, and the x at which the flanges move most in it."""
        inverse_factors, modes = np.linalg.eigh(softening)
        unknowns = (self._motions.T @ modes[:, -1]).reshape(self._field_count, -1)
        fields = np.abs(unknowns @ self._shapes_at_points.T)
        moved = fields[SWAY] + fields[TWIST] * self.beam.girder.section.height / 2 + fields[DEFLECTION]
        return float(inverse_factors[-1]), float(self.beam.x[moved.argmax()])


@lru_cache(maxsize=1)
def lateral_buckling_of(beam: Beam) -> LateralBuckling:
    """Return a beam's model, which the search and the rule set's proof share, so that each load is solved once."""
    return LateralBuckling(beam)


def _null_space(constraints: Array, units: Array) -> Array:
    """Return columns that span all motions which meet independent `constraints`, with the unknowns in `units`."""
    return np.asarray(units[:, None] * np.linalg.svd(constraints * units).Vh[len(constraints) :].T)


def _joined(blocks: Array) -> Array:
    """Join blocks (fields, fields, unknowns, unknowns) into one matrix."""
    return blocks.transpose(0, 2, 1, 3).reshape(len(blocks) * blocks.shape[-1], -1)
