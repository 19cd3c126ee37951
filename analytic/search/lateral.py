"""Buckling of the girder as a whole by the energy method, for any moment diagram, supports, taper and loads' height.

A section keeps its shape, so a fibre at height z moves sideways by v − z θ. The axis z = 0 is straight, whatever the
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

import numpy as np

from analytic.beam.beam import Beam
from analytic.beam.hermite import Integrals, LocalShapes, nodes_among, shapes
from analytic.beam.section_stiffness import stiffness_of
from analytic.search.web_bending import DEFLECTION, SWAY, TWIST, WebBending, couple
from girdermodel.arrays import Array
from girdermodel.geometry.plates import kinks, outline, section_at
from girdermodel.loading.loads import Load, OwnWeight, Part, Pressure, SectionForces, TipForce, loaded_level
from girdermodel.loading.moving_loads import LoadPosition
from girdermodel.loading.superposition import superposition
from girdermodel.verification.reactions import restraint_level, restraints_of, support_points

_ELEMENTS = 20
_SHORTEST_ELEMENT = 0.005  # of the length
_NEAREST_LOCAL = 0.8  # a local mode then amplifies what the web gives five times at most


def _wagner_length(beam: Beam, x: float) -> float:
    """∫ z (y² + z²) dA / Iy, from the centroid with z up."""
    section = section_at(beam.girder, x)
    stiffness = stiffness_of(section, beam.girder, beam.material)
    rects = np.array([rect for plate in section.steel for rect in plate.rects]) - np.repeat(stiffness.centroid, 2)
    y0, y1, z0, z1 = rects.T
    moment = ((y1**3 - y0**3) * (z1**2 - z0**2) / 6 + (y1 - y0) * (z1**4 - z0**4) / 4).sum()
    return float(moment * beam.material.E / stiffness.bending[1, 1])


def _breaks(beam: Beam) -> list[float]:
    """Where elements must end: at supports and restraints, and at those kinks that leave no sliver."""
    girder = beam.girder
    breaks = [0.0, girder.length, *support_points(girder)[:, 0]]
    for x in kinks(girder):
        if min(abs(x - other) for other in breaks) > _SHORTEST_ELEMENT * girder.length:
            breaks.append(x)
    return breaks


def _slopes(beam: Beam) -> tuple[Array, Array, Array]:
    """Between the beam's points: m, h'/h, and the share cos⁴α of its stiffness that the steeper flange keeps."""
    stations = kinks(beam.girder)
    top, bottom, _ = (
        np.interp(beam.x, stations, each) for each in np.array([outline(beam.girder, x) for x in stations]).T
    )
    of_top, of_bottom = np.diff([top, bottom]) / np.diff(beam.x)
    top, bottom = (top[1:] + top[:-1]) / 2, (bottom[1:] + bottom[:-1]) / 2
    fanning = (of_top - of_bottom) / (top - bottom)
    at_shear_centre = of_top - fanning * (top - beam.between.shear_centre[:, 1])
    return at_shear_centre, fanning, (1 + np.maximum(of_top**2, of_bottom**2)) ** -2.0


def _loaded_levels(beam: Beam, load: Pressure) -> Array:
    """At the beam's points, the z of the surface that a load lies on, which may slope."""
    start, end = load.x_range
    places = [start, *(x for x in kinks(beam.girder) if start < x < end), end]
    return np.asarray(np.interp(beam.x, places, [loaded_level(beam.girder, load.surface, x) for x in places]))


def _in_the_plane(load_position: LoadPosition) -> LoadPosition:
    """Without what acts sideways or off the centre. That does no work here, so many load positions become one."""

    def centred(load: Load) -> Load:
        if isinstance(load, Pressure):
            return replace(load, y=0.0, lateral=0.0)
        return replace(load, by_y=0.0) if isinstance(load, SectionForces) else replace(load, lateral=0.0)

    parts = ((factor, tuple(map(centred, part))) for factor, part in load_position.parts)
    acting = tuple((factor, part) for factor, part in parts if factor and any(load != load.times(0) for load in part))
    return LoadPosition("", acting or ((0.0, ()),))


class LateralBuckling:
    """The unknowns are those of Hermite shapes for each field in turn.

    Softenings are in other unknowns, for which the stiffness is the unit matrix. They fall into three groups: the web
    bends between straight flanges; the girder buckles out of its plane; it buckles in its plane, as a strut.
    """

    def __init__(self, beam: Beam) -> None:
        self.beam, girder, between = beam, beam.girder, beam.between
        self._known: dict[Part, Array] = {}  # the softening of the parts that were last asked for
        self._inverse_factors: dict[LoadPosition, Array] = {}
        self._integrals = integrals = Integrals(nodes_among(beam.x, _breaks(beam), _ELEMENTS), beam.x)
        self._at_points = integrals.values_at_points.in_full(integrals.count)
        # A closed section keeps its shape, and warps too little to count on.
        self._web = WebBending(beam, integrals) if girder.section.is_open else None
        self._fields = len((SWAY, TWIST, DEFLECTION, *(self._web.fields if self._web else ())))
        self._fibre_slope, self._fanning, self._kept = _slopes(beam)
        groups = self._free_motions()
        free, (local, lateral, _) = np.hstack(groups), np.cumsum([group.shape[1] for group in groups])
        self._local, self._out_of_plane, self._in_plane = slice(local), slice(lateral), slice(lateral, None)
        self._whitening = np.linalg.solve(np.linalg.cholesky(free.T @ self._stiffness() @ free), free.T)
        stations = np.union1d(kinks(girder), integrals.nodes if girder.taper else [])
        self._centroid = between.centroid[:, 1]
        wagner = np.interp(integrals.middles, stations, [_wagner_length(beam, x) for x in stations])
        self._wagner = wagner + 2 * self._centroid
        self._gyration = np.trace(between.bending, axis1=1, axis2=2) / between.axial + self._centroid**2

    def _empty_blocks(self) -> Array:
        return np.zeros((self._fields, self._fields, self._integrals.count, self._integrals.count))

    def _stiffness(self) -> Array:
        between, integrals, blocks = self.beam.between, self._integrals, self._empty_blocks()
        _, slopes, curvatures = integrals.shapes

        def of_twist(by_curvature: Array, by_slope: Array) -> LocalShapes:
            mixed = by_curvature[:, None] * curvatures.values + by_slope[:, None] * slopes.values
            return curvatures._replace(values=mixed)

        (by_y, product), (_, by_z) = between.bending.transpose(1, 2, 0)
        lateral = self._kept * (by_y - product**2 / by_z)
        swinging = of_twist(-between.shear_centre[:, 1], -2 * self._fibre_slope)
        blocks[SWAY, SWAY] = integrals.of(2, 2)(lateral)
        blocks[DEFLECTION, DEFLECTION] = integrals.of(2, 2)(by_z - product**2 / by_y)
        blocks[TWIST, TWIST] = integrals.of(1, 1)(between.torsion) + integrals.between(swinging, swinging)(lateral)
        couple(blocks, SWAY, TWIST, integrals.between(curvatures, swinging)(lateral))
        if self._web:
            warping = of_twist(np.ones(len(lateral)), 2 * self._fanning)
            blocks[TWIST, TWIST] += integrals.between(warping, warping)(self._kept * between.warping_rigidity)
            self._web.add_stiffness(blocks)
        return _joined(blocks)

    def _free_motions(self) -> list[Array]:
        """For each group, columns that span all that the supports and restraints allow."""
        beam, girder, nodes = self.beam, self.beam.girder, self._integrals.nodes
        held = np.array(girder.held_at), np.array(girder.clamped_at)
        values, slopes = (shapes(nodes, places, order) for order, places in enumerate(held))
        rows = [np.kron(np.eye(2), values), np.hstack([slopes, -beam.shear_centre[beam.clamped, 1:] * slopes])]
        rows += [np.hstack([0 * slopes, slopes])] if self._web else []
        for x, flange in restraints_of(girder):
            here = self._at_points[beam.point_at(x)]
            rows.append(np.concatenate([here, -restraint_level(girder, x, flange) * here]))
        # In these units v, θ and their slopes are of one size, which keeps the null space sharp.
        units, height = np.tile([1, _ELEMENTS / girder.length], len(nodes)), girder.section.height
        out_of_plane = _null_space(np.vstack(rows), np.kron([height, 1], units))
        in_plane = _null_space(np.vstack([values, slopes]), height * units)
        fields = np.eye(self._fields)
        return [
            np.kron(fields[:, DEFLECTION + 1 :], _null_space(values, units)),
            np.kron(fields[:, :DEFLECTION], np.eye(len(units))) @ out_of_plane,
            np.kron(fields[:, DEFLECTION, None], in_plane),
        ]

    def _lifted(self, loads: Sequence[Load]) -> Array:
        """At each point, the downward force times its z."""
        beam, lifted = self.beam, np.zeros(len(self.beam.x))
        for load in loads:
            if isinstance(load, Pressure):
                height = _loaded_levels(beam, load)
            elif isinstance(load, OwnWeight):
                height = beam.mass_centre[:, 1]
            elif isinstance(load, TipForce):
                height = np.full(len(beam.x), np.mean(outline(beam.girder, beam.girder.length)[:2]))
            else:
                continue
            lifted -= beam.applied([load])[:, 1] * height
        return lifted

    def _of_a_part(self, loads: Sequence[Load]) -> Array:
        _, moment, _, shear, normal = self.beam.solve(loads)[0].strained.T
        integrals, blocks, of_slopes = self._integrals, self._empty_blocks(), self._integrals.of(1, 1)
        blocks[SWAY, SWAY] = blocks[DEFLECTION, DEFLECTION] = -of_slopes(normal)
        blocks[TWIST, TWIST] = integrals.at_points(self._lifted(loads))
        blocks[TWIST, TWIST] -= of_slopes(moment * self._wagner + normal * self._gyration)
        couple(blocks, SWAY, TWIST, of_slopes(moment + normal * self._centroid) + integrals.of(1, 0)(shear))
        if self._web:
            self._web.add_softening(blocks, loads, self._fanning)
        return np.asarray(self._whitening @ _joined(blocks) @ self._whitening.T)

    def _without_local_buckles(self, softenings: Array) -> Array:
        """A plate that is near its own buckle gives way more, but that buckle is the panels' matter.

        So no local mode is let come nearer than a share of the inverse factor that the girder has without them.
        """
        if self._web is None:
            return softenings
        local, lateral = self._local, slice(self._local.stop, self._out_of_plane.stop)
        whole = np.linalg.eigvalsh(softenings[..., lateral, lateral])[..., -1:]
        values, vectors = np.linalg.eigh(softenings[..., local, local])
        capped = np.minimum(values, _NEAREST_LOCAL * np.maximum(whole, 0))
        softenings[..., local, local] = (vectors * capped[..., None, :]) @ vectors.mT
        return softenings

    def softening(self, loads: Sequence[Load]) -> Array:
        """What the loads take from the stiffness. Its largest eigenvalue is the inverse of the buckling factor."""
        return self._without_local_buckles(self._of_a_part(loads))

    def softenings(self, load_positions: Sequence[LoadPosition]) -> Array:
        parts, factors = superposition([_in_the_plane(each) for each in load_positions])
        self._known = {part: self._known[part] if part in self._known else self._of_a_part(part) for part in parts}
        return self._without_local_buckles(np.tensordot(factors, list(self._known.values()), 1))

    def inverse_factors(self, load_positions: Sequence[LoadPosition]) -> Array:
        """(2, load positions): out of the girder's plane, and as a strut in it."""
        plain = [_in_the_plane(each) for each in load_positions]
        if new := [each for each in dict.fromkeys(plain) if each not in self._inverse_factors]:
            softenings, groups = self.softenings(new), (self._out_of_plane, self._in_plane)
            inverses = [np.linalg.eigvalsh(softenings[:, group, group])[:, -1] for group in groups]
            self._inverse_factors.update(zip(new, np.transpose(inverses), strict=True))
        return np.transpose([self._inverse_factors[each] for each in plain])

    def least(self, softening: Array) -> tuple[float, float]:
        """The inverse of the buckling factor, and the x where the flanges move most in the mode."""
        values, vectors = np.linalg.eigh(softening)
        mode = np.abs((self._whitening.T @ vectors[:, -1]).reshape(self._fields, -1) @ self._at_points.T)
        moved = mode[SWAY] + mode[TWIST] * self.beam.girder.section.height / 2 + mode[DEFLECTION]
        return float(values[-1]), float(self.beam.x[moved.argmax()])


@lru_cache(maxsize=1)
def lateral_buckling_of(beam: Beam) -> LateralBuckling:
    """One for the search and for the rule set's proof, so that each load position is solved once."""
    return LateralBuckling(beam)


def _null_space(constraints: Array, units: Array) -> Array:
    return np.asarray(units[:, None] * np.linalg.svd(constraints * units)[2][len(constraints) :].T)


def _joined(blocks: Array) -> Array:
    return blocks.transpose(0, 2, 1, 3).reshape(len(blocks) * blocks.shape[-1], -1)
