"""Buckling of the girder as a whole by the energy method, for any moment diagram, supports, taper and loads' height.

Π = ½∫(E Iz v''² + GJ θ'² + E Cw θ''²) + λ[∫M v'' θ + ½∫M βx θ'² − ½ Σ F a θ²], as in Trahair (1993). An axial force
adds ½λ∫N (v'² − 2 z0 v'θ' + r0² θ'²), and may buckle the girder in its own plane. Supports are forks. Units N and mm;
elastic, without imperfections.
"""

from collections.abc import Sequence

import numpy as np

from analytic.beam.beam import Beam
from analytic.beam.hermite import Products, local_shapes, nodes_among, shapes
from analytic.beam.section_stiffness import stiffness_of
from boxgirder.arrays import Array
from boxgirder.geometry.plates import kinks, outline, section_at
from boxgirder.geometry.steps import thinnest_sizes
from boxgirder.study.loads import Load, OwnWeight, Part, Pressure, TipForce, loaded_level
from boxgirder.study.situations import Situation, superposition
from boxgirder.survey.reactions import restraint_level, restraints_of, support_points

_ELEMENTS = 20


def _monosymmetry(beam: Beam, x: float) -> float:
    """∫ z (y² + z²) dA / Iy − 2 z0, from the centroid with z up. Times M = ∫σ z dA it adds to GJ."""
    section = section_at(beam.girder, x)
    stiffness = stiffness_of(section, beam.girder, beam.material)
    rects = np.array([rect for plate in section.steel for rect in plate.rects]) - np.repeat(stiffness.centroid, 2)
    y0, y1, z0, z1 = rects.T
    moment = ((y1**3 - y0**3) * (z1**2 - z0**2) / 6 + (y1 - y0) * (z1**4 - z0**4) / 4).sum()
    shear_centre = beam.profile.at(np.array([x])).shear_centre[0, 1] - stiffness.centroid[1]
    return float(moment * beam.material.E / stiffness.bending[1, 1] - 2 * shear_centre)


def _with_web_distortion(beam: Beam, torsion: Array) -> Array:
    """An I section's flanges twist only as far as its web makes them: GJ in series with 12 D L²/(π² h).

    Derived here, for a web that bends in double curvature along a half sine wave over the shortest span L.
    """
    girder, material, section = beam.girder, beam.material, thinnest_sizes(beam.girder)
    if section.shape == "box":
        return torsion
    plate = material.E * section.webs[0] ** 3 / (12 * (1 - material.nu**2))
    depth = max(top - bottom for top, bottom, _ in (outline(girder, x) for x in kinks(girder)))
    held = np.sort(support_points(girder)[:, 0])
    length = np.diff(held).min() if len(held) > 1 else girder.length
    return np.asarray(1 / (1 / torsion + np.pi**2 * depth / (12 * plate * length**2)))


class LateralBuckling:
    """The unknowns are those of Hermite shapes for v, θ and w in turn. Shapes are read between the beam's points."""

    def __init__(self, beam: Beam) -> None:
        self.beam, girder, between = beam, beam.girder, beam.between
        self._known: dict[Part, Array] = {}  # the softening of the parts that were last asked for
        middles, self.steps = (beam.x[1:] + beam.x[:-1]) / 2, np.diff(beam.x)
        self.nodes = nodes_among(beam.x, support_points(girder)[:, 0], _ELEMENTS)
        values, slopes, curvatures = (local_shapes(self.nodes, middles, order) for order in range(3))
        count, at_points = 2 * len(self.nodes), local_shapes(self.nodes, beam.x, 0)
        self._of_slopes, self._of_curvatures, self._of_curvature_and_value = (
            Products(first._replace(values=first.values * self.steps[:, None]), second, count)
            for first, second in ((slopes, slopes), (curvatures, curvatures), (curvatures, values))
        )
        self._at_points, stations = at_points.in_full(count), kinks(girder)
        self._of_values_at_points = Products(at_points, at_points, count)
        # A closed section warps too little to count on: it adds no stiffness, and a clamped end does not hold θ'.
        self._warps = girder.section.shape == "i"
        twisting = self._of_slopes(_with_web_distortion(beam, between.torsion))
        if self._warps:
            twisting += self._of_curvatures(between.warping_rigidity)
        (by_y, product), (_, by_z) = between.bending.transpose(1, 2, 0)
        lateral, vertical = (
            self._of_curvatures(own - product**2 / other) for own, other in ((by_y, by_z), (by_z, by_y))
        )
        stiffness, free = _blocks(lateral, 0 * lateral, twisting, vertical), self._free_motions()
        self._whitening = np.linalg.solve(np.linalg.cholesky(free.T @ stiffness @ free), free.T)
        self._wagner = np.interp(middles, stations, [_monosymmetry(beam, x) for x in stations])
        self._offset = (between.centroid - between.shear_centre)[:, 1]
        self._gyration = np.trace(between.bending, axis1=1, axis2=2) / between.axial + self._offset**2

    def _free_motions(self) -> Array:
        """Columns that span all that the supports and restraints allow."""
        beam, girder, none = self.beam, self.beam.girder, np.zeros(2 * len(self.nodes))
        held = np.array(girder.held_at), np.array(girder.clamped_at)
        values, slopes = (shapes(self.nodes, places, order) for order, places in enumerate(held))
        rows = [np.kron(np.eye(3), values), np.kron(np.eye(3)[[0, 1, 2] if self._warps else [0, 2]], slopes)]
        for x, flange in restraints_of(girder):
            here = self._at_points[beam.point_at(x)]
            arm = restraint_level(girder, x, flange) - beam.shear_centre[beam.point_at(x), 1]
            rows.append(np.concatenate([here, -arm * here, none]))
        # In these units v, θ and their slopes are of one size, which keeps the null space sharp.
        units = np.kron(
            [girder.section.height, 1, girder.section.height], np.tile([1, _ELEMENTS / girder.length], len(self.nodes))
        )
        constraints = np.vstack(rows) * units
        return np.asarray(units[:, None] * np.linalg.svd(constraints)[2][len(constraints) :].T)

    def _lifted(self, loads: Sequence[Load]) -> Array:
        """At each point, the downward force times its height above the shear centre."""
        beam, lifted = self.beam, np.zeros(len(self.beam.x))
        for load in loads:
            if isinstance(load, Pressure):
                height = np.full(len(beam.x), loaded_level(beam.girder, load.surface, load.x))
            elif isinstance(load, OwnWeight):
                height = beam.mass_centre[:, 1]
            elif isinstance(load, TipForce):
                height = np.full(len(beam.x), np.mean(outline(beam.girder, beam.girder.length)[:2]))
            else:
                continue
            lifted -= beam.applied([load])[:, 1] * (height - beam.shear_centre[:, 1])
        return lifted

    def softening(self, loads: Sequence[Load]) -> Array:
        """What the loads take from the stiffness, in unknowns for which that is the unit matrix."""
        _, moment, _, _, normal = self.beam.solve(loads)[0].strained.T
        twisting = self._of_values_at_points(self._lifted(loads))
        twisting -= self._of_slopes(moment * self._wagner + normal * self._gyration)
        coupling, swaying = -self._of_curvature_and_value(moment), 0 * twisting
        if normal.any():
            coupling += self._of_slopes(normal * self._offset)
            swaying = -self._of_slopes(normal)
        return np.asarray(self._whitening @ _blocks(swaying, coupling, twisting, swaying) @ self._whitening.T)

    def softenings(self, situations: Sequence[Situation]) -> Array:
        parts, factors = superposition(situations)
        self._known = {part: self._known[part] if part in self._known else self.softening(part) for part in parts}
        return np.tensordot(factors, list(self._known.values()), 1)

    def least(self, softening: Array) -> tuple[float, float]:
        """The inverse of the buckling factor, and the x where the flanges move most in the mode."""
        values, vectors = np.linalg.eigh(softening)
        sway, twist, sag = (self._whitening.T @ vectors[:, -1]).reshape(3, -1) @ self._at_points.T
        moved = np.abs(sway) + np.abs(twist) * self.beam.girder.section.height / 2 + np.abs(sag)
        return float(values[-1]), float(self.beam.x[moved.argmax()])


def _blocks(sway: Array, coupling: Array, twist: Array, sag: Array) -> Array:
    none = np.zeros(sway.shape)
    return np.block([[sway, coupling, none], [coupling.T, twist, none], [none, none, sag]])
