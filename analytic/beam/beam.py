"""A beam in two planes with bending, shear and torsion, for any taper and any supports. Units N and mm.

Sections stay plane. Inner supports, fixed ends and lateral restraints are the redundants of the force method.
"""

from collections.abc import Iterator, Sequence
from enum import IntEnum
from functools import cached_property, lru_cache

import numpy as np

from analytic.beam import statics
from analytic.beam.section_response import Response, Theory, profile_of
from analytic.beam.section_stiffness import modulus_of
from analytic.beam.shear_flow import interpolation
from analytic.beam.statics import AXIAL, COUPLES, FORCES, TORQUE, Resultants, axial_force
from analytic.beam.twist import SaintVenant, Twisted, Vlasov, at_points
from girdermodel.arrays import Array
from girdermodel.description.girder import Girder
from girdermodel.description.material import Material
from girdermodel.geometry.cross_section import Plate
from girdermodel.geometry.fittings import transverse_plates
from girdermodel.geometry.plates import kinks, section_at
from girdermodel.geometry.spots import DIAPHRAGM, Spot
from girdermodel.geometry.transverse import diaphragm_area
from girdermodel.loading.loads import Load, OwnWeight, Pressure, SectionForces, loaded_level
from girdermodel.units import GRAVITY
from girdermodel.verification.reactions import restraint_level, restraints_of, support_points

_INTERVALS = 1200
_SAME_POINT = 0.01  # of an interval
_SHORTEST_LOAD = 1e-3  # mm
_LOADS_KEPT = 600  # each check of a crane asks for the same few hundred


def _torque(arm: Array, force: Array) -> Array:
    """Return the moment about x of forces (y, z) at arms (y, z)."""
    return np.asarray(arm[..., 0] * force[..., 1] - arm[..., 1] * force[..., 0])


class Beam:
    """A girder as a beam after one `theory`. Without `twists`, torques are ignored.

    Loads are lumped onto a fine row of points `x` by the lever rule, which keeps every moment at those points.
    `between` is the section's response in each interval. `held` and `clamped` are the numbers of the supported points.
    """

    def __init__(self, girder: Girder, material: Material, theory: Theory, twists: bool = True) -> None:
        self.girder = girder
        self.material = material
        self.twists = twists
        self.profile = profile_of(girder, material, theory)
        even = np.linspace(0, girder.length, _INTERVALS + 1)
        required = np.concatenate([kinks(girder), support_points(girder)[:, 0]])
        is_apart = np.abs(even[:, None] - required).min(axis=1) > _SAME_POINT * girder.length / _INTERVALS
        self.x = np.unique(np.concatenate([even[is_apart], required]).round(6))
        self.between = self.profile.at((self.x[1:] + self.x[:-1]) / 2)
        self.shear_centre = at_points(self.between.shear_centre)
        self.centroid = at_points(self.between.centroid)
        self.mass_centre = at_points(self.between.mass_centre)
        self.held = [self.point_at(x) for x in girder.held_at]
        self.clamped = [self.point_at(x) for x in girder.clamped_at]
        self._solution_of = lru_cache(_LOADS_KEPT)(lambda loads: self._solved(self.applied(loads)))
        self._field_of = lru_cache(_LOADS_KEPT)(lambda loads: BeamField(self, loads))

    def point_at(self, x: float) -> int:
        """Return the number of the point nearest to `x`."""
        return int(np.abs(self.x - x).argmin())

    def lumped(self, start: float, end: float) -> Array:
        """Return each point's share of a load that is spread evenly from `start` to `end`."""
        end = min(max(end, start + _SHORTEST_LOAD), self.x[-1])
        edges = np.clip(self.x, min(start, end - _SHORTEST_LOAD), end)
        in_interval = np.diff(edges) / (edges[-1] - edges[0])
        to_the_right = ((edges[1:] + edges[:-1]) / 2 - self.x[:-1]) / np.diff(self.x)
        return np.asarray(np.append(in_interval * (1 - to_the_right), 0) + np.append(0, in_interval * to_the_right))

    @cached_property
    def masses(self) -> Array:
        """The girder's mass at each point in t, with the diaphragms."""
        halves = self.between.mass * np.diff(self.x) / 2
        masses = np.append(halves, 0) + np.append(0, halves)
        for plate in transverse_plates(self.girder):
            tonnes = self.material.rho * diaphragm_area(self.girder, plate) * plate.thickness
            masses += tonnes * self.lumped(plate.x, plate.x)
        return np.asarray(masses)

    def applied(self, loads: Sequence[Load]) -> Array:
        """Lump loads onto the points, as a table with the columns of `statics`."""
        table = np.zeros((len(self.x), statics.COLUMNS), order="F")
        for load in loads:
            if isinstance(load, SectionForces):
                point = self.point_at(load.x)
                table[point] += axial_force(load.axial, self.centroid[point])
                table[point, COUPLES] += load.by_y, load.by_z
                continue
            if isinstance(load, Pressure):
                shares = self.lumped(*load.x_range)
                place = np.array([load.y, loaded_level(self.girder, load.surface, load.x)])
                table += np.outer(shares, axial_force(load.axial, place)) if load.axial else 0
            elif isinstance(load, OwnWeight):
                shares = self.masses * GRAVITY
                place = self.mass_centre
            else:
                shares = (self.x == self.x[-1]).astype(float)
                place = self._tip_point()
            first, last = np.flatnonzero(shares)[[0, -1]]
            loaded = slice(first, last + 1)
            forces = np.outer((load.lateral, -load.down), shares[loaded]).T
            table[loaded, FORCES] += forces
            table[loaded, TORQUE] += _torque(place - self.shear_centre[loaded], forces)
        return table

    def _tip_point(self) -> Array:
        """Return where a tip force acts: at the y of the webs' centroid, and the z of the flanges'."""
        section = section_at(self.girder, self.girder.length)

        def mean_level(plates: list[Plate]) -> float:
            return float(np.average([plate.level for plate in plates], weights=[plate.area for plate in plates]))

        return np.array([mean_level(section.of_kind("web")), mean_level(section.of_kind("top", "bottom"))])

    @cached_property
    def _torsion_theory(self) -> SaintVenant | Vlasov:
        if self.girder.section.is_closed:
            return SaintVenant(self.x, self.between.torsion, self.held)
        return Vlasov(self.x, self.between.torsion, self.between.warping_rigidity, self.held, self.clamped)

    def twisted(self, torques: Array) -> Twisted:
        """Return the twist under a torque in N·mm at each point."""
        return self._torsion_theory.under(torques) if self.twists else Twisted(*np.zeros((4, len(self.x))))

    def _determinate(self, loads: Array) -> tuple[Resultants, Array]:
        """Return the section forces and the reactions of the beam on its outer supports alone."""
        anchor = self.point_at(self.girder.anchored_at)
        reactions = statics.balancing(self.x, loads, (self.held[0], self.held[-1]), anchor, self.centroid[anchor])
        return statics.resultants(self.x, loads + reactions, self.between.centroid), reactions

    def _redundant_rows(self) -> Iterator[tuple[int, Array]]:
        """Yield a unit of each redundant reaction, as its point and its row of loads."""
        unit = np.eye(statics.COLUMNS)
        yield from ((point, row) for point in self.held[1:-1] for row in unit[FORCES])
        yield from ((point, row) for point in self.clamped if len(self.held) > 1 for row in unit[COUPLES])
        yield from ((point, axial_force(1.0, self.centroid[point])) for point in self.clamped[1:])
        lateral_force = unit[0]
        for x, flange in restraints_of(self.girder):
            point = self.point_at(x)
            above_shear_centre = restraint_level(self.girder, x, flange) - self.shear_centre[point, 1]
            yield point, lateral_force - unit[TORQUE] * above_shear_centre

    def _strains(self, forces: Resultants) -> Array:
        """Return the curvatures κ and shear strains γ in both planes, and the axial strain ε: (intervals, 5)."""
        means = forces.means
        bending_and_shear = (self.between.flexibility @ means[:, :4, None])[..., 0]
        return np.column_stack([bending_and_shear, means[:, 4] / self.between.axial])

    @cached_property
    def _redundants(self) -> tuple[Array, Array]:
        """A unit of each redundant as a table of loads, and the matrix that gives their sizes, by virtual work.

        That matrix acts on the determinate beam's section forces and the applied torques, joined into one vector.
        """
        unit_loads, deformations, force_states = [], [], []
        for point, row in self._redundant_rows():
            loads = np.outer(np.arange(len(self.x)) == point, row)
            forces, _ = self._determinate(loads)
            torques = loads[:, TORQUE]
            unit_loads.append(loads)
            deformations.append(
                np.append(self._strains(forces) * np.diff(self.x)[:, None], self.twisted(torques).angle)
            )
            force_states.append(np.append(forces.means, torques))
        if not unit_loads:
            return np.zeros(0), np.zeros(0)
        flexibility = np.array(deformations) @ np.array(force_states).T
        return np.array(unit_loads), -np.linalg.solve(flexibility, np.array(deformations))

    def _solved(self, loads: Array) -> tuple[Resultants, Array, Twisted]:
        """Do what `solve` does, for a table of loads."""
        unit_loads, to_sizes = self._redundants
        redundant = np.zeros_like(loads)
        if len(unit_loads):
            determinate, _ = self._determinate(loads)
            redundant = np.tensordot(to_sizes @ np.append(determinate.means, loads[:, TORQUE]), unit_loads, 1)
        forces, reactions = self._determinate(loads + redundant)
        twisted = self.twisted((loads + redundant)[:, TORQUE])
        reactions[:, TORQUE] = twisted.reactions
        return forces, reactions + redundant, twisted

    def solve(self, loads: Sequence[Load]) -> tuple[Resultants, Array, Twisted]:
        """Return the section forces, the reactions as a table of loads, and the twist.

        The arrays are shared between all callers, so they must not be changed.
        """
        return self._solution_of(tuple(loads))

    def support_forces(self, loads: Sequence[Load]) -> Array:
        """Return the forces on the girder at its `support_points`, and the moments about those: (supports, 6)."""
        supports = support_points(self.girder)
        points = [self.point_at(x) for x in supports[:, 0]]
        _, reactions, _ = self.solve(loads)
        rows = reactions[points]
        torque = rows[:, TORQUE] + _torque(self.shear_centre[points] - supports[:, 1:], rows[:, FORCES])
        by_y, by_z = (rows[:, COUPLES] - rows[:, AXIAL, None] * supports[:, 1:]).T
        return np.column_stack([rows[:, AXIAL], rows[:, FORCES], torque, by_z, -by_y])

    def deflected(self, forces: Resultants) -> Array:
        """Return the deflections (y, z) at the points, from the section forces.

        It integrates w' = φ + γ and φ' = −κ, with (κ, γ) = flexibility · (M, V).
        """
        steps = np.diff(self.x)[:, None]
        strains = self._strains(forces)
        rotations = -strains[:, :2] * steps
        slopes = np.cumsum(rotations, axis=0) - rotations / 2 + strains[:, 2:4]
        deflections = np.vstack([np.zeros(2), np.cumsum(slopes * steps, axis=0)])
        left, right = self.held[0], self.held[-1]
        if left != right:  # measure from the chord between the outer supports
            along_chord = (self.x - self.x[left]) / (self.x[right] - self.x[left])
            deflections -= deflections[left] + np.outer(along_chord, deflections[right] - deflections[left])
        return np.asarray(deflections)

    def deflections(self, forces: Array) -> Array:
        """Return the deflections (y, z) at the points, under forces (y, z) through the shear centre at each."""
        loads = np.pad(forces, ((0, 0), (0, statics.COLUMNS - 2)))
        return self.deflected(self._solved(loads)[0])

    def field(self, loads: Sequence[Load]) -> "BeamField":
        """Return the displacements and stresses under these loads."""
        return self._field_of(tuple(loads))


class Column(IntEnum):
    """The columns of `BeamField.resultants`. The moments are ∫σ y dA and ∫σ z dA, and `WARPING` is θ''."""

    MOMENT_BY_Y = 0
    MOMENT_BY_Z = 1
    SHEAR_Y = 2
    SHEAR_Z = 3
    TORQUE = 4
    WARPING = 5
    AXIAL = 6


MOMENTS = slice(Column.SHEAR_Y)
MOMENTS_AND_SHEARS = slice(Column.TORQUE)


class BeamField:
    """A beam's displacements and stresses in one load case, as a `girdermodel.comparison.fields.Field`."""

    def __init__(self, beam: Beam, loads: Sequence[Load]) -> None:
        forces, _, twisted = beam.solve(loads)
        self.beam = beam
        self.deflection = beam.deflected(forces)
        self.twist = twisted.angle
        self.moment = (np.vstack([forces.start, forces.end[-1:]]) + np.vstack([forces.start[:1], forces.end])) / 2
        self.shear = at_points(forces.shear)
        self._last_columns = np.column_stack([twisted.torque, twisted.curvature, at_points(forces.normal)])

    def _at(self, x: Array, values: Array) -> Array:
        """Interpolate values from the beam's points to `x`."""
        return np.column_stack([np.interp(x, self.beam.x, column) for column in values.reshape(len(values), -1).T])

    def resultants(self, x: Array) -> Array:
        """Return the section forces, as (x, `Column`)."""
        return self._at(x, np.column_stack([self.moment, self.shear, self._last_columns]))

    def displacements(self, spots: Sequence[Spot]) -> Array:
        """Return the displacements in mm, as (spots, 3). Those along the girder are not computed, and left at zero."""
        x, y, z = np.array([spot[1:] for spot in spots]).T
        centre_y, centre_z = self._at(x, self.beam.shear_centre).T
        by_twist = self._at(x, self.twist) * np.column_stack([centre_z - z, y - centre_y])
        return np.column_stack([0 * x, self._at(x, self.deflection) + by_twist])

    def _stress(self, spot: Spot, response: Response, resultants: Array) -> Array:
        stress = np.zeros(6)
        if spot.plate == DIAPHRAGM:
            return stress
        girder, material = self.beam.girder, self.beam.material
        section = section_at(girder, spot.x)
        part = section.named(spot.plate)
        moments = resultants[MOMENTS]
        arm = np.array([spot.y, spot.z]) - response.centroid
        strain = arm @ np.linalg.solve(response.bending, moments) + resultants[Column.AXIAL] / response.axial
        stress[0] = modulus_of(part, girder, material) * strain
        if part in section.plates:  # a rail or a laminate has no warping and no shear flow
            number = section.plates.index(part)
            share = ((spot.y if part.horizontal else spot.z) - part.start) / part.width
            weights = interpolation(np.array([share]))[0]
            by_warping = -material.E * response.warping[number] * resultants[Column.WARPING]
            stress[0] += weights @ (response.extra_stress[number] @ moments + by_warping)
            by_torque = response.torsion_flow[number] * resultants[Column.TORQUE]
            flow = response.flows[number] @ resultants[MOMENTS_AND_SHEARS] + by_torque
            stress[5 if part.horizontal else 4] = weights @ flow / part.thickness
        return stress

    def stresses(self, spots: Sequence[Spot]) -> Array:
        """Return σx, σy, σz, τyz, τxz and τxy in MPa, as (spots, 6)."""
        x = np.array([spot.x for spot in spots])
        responses = (Response(*fields) for fields in zip(*self.beam.profile.at(x), strict=True))
        return np.array(list(map(self._stress, spots, responses, self.resultants(x))))
