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
from girdermodel.geometry.fittings import transverse_plates
from girdermodel.geometry.plates import kinks, section_at
from girdermodel.geometry.spots import DIAPHRAGM, Spot
from girdermodel.geometry.transverse import diaphragm_area
from girdermodel.loading.loads import Load, OwnWeight, Pressure, SectionForces, loaded_level
from girdermodel.units import GRAVITY
from girdermodel.verification.reactions import restraint_level, restraints_of, support_points

_INTERVALS = 1200
_SAME_POINT = 0.01  # of an interval
_LOADS_KEPT = 600  # each check of a crane asks for the same few hundred


def _cross(arm: Array, force: Array) -> Array:
    return np.asarray(arm[..., 0] * force[..., 1] - arm[..., 1] * force[..., 0])


class Beam:
    """Loads are lumped onto a fine row of points `x` by the lever rule, which keeps every moment at those points."""

    def __init__(self, girder: Girder, material: Material, theory: Theory, twists: bool = True) -> None:
        self.girder, self.material, self.twists = girder, material, twists
        self.profile = profile_of(girder, material, theory)
        even = np.linspace(0, girder.length, _INTERVALS + 1)
        given = np.concatenate([kinks(girder), support_points(girder)[:, 0]])
        apart = np.abs(even[:, None] - given).min(axis=1) > _SAME_POINT * girder.length / _INTERVALS
        self.x = np.unique(np.concatenate([even[apart], given]).round(6))
        self.between = self.profile.at((self.x[1:] + self.x[:-1]) / 2)
        self.shear_centre, self.centroid = at_points(self.between.shear_centre), at_points(self.between.centroid)
        self.mass_centre = at_points(self.between.mass_centre)
        self.held, self.clamped = ([self.point_at(x) for x in each] for each in (girder.held_at, girder.clamped_at))
        self._solution_of = lru_cache(_LOADS_KEPT)(lambda loads: self._solved(self.applied(loads)))
        self._field_of = lru_cache(_LOADS_KEPT)(lambda loads: BeamField(self, loads))

    def point_at(self, x: float) -> int:
        return int(np.abs(self.x - x).argmin())

    def lumped(self, start: float, end: float) -> Array:
        """Each point's share of a load spread evenly from `start` to `end`."""
        end = min(max(end, start + 1e-3), self.x[-1])
        edges = np.clip(self.x, min(start, end - 1e-3), end)
        amounts = np.diff(edges) / (edges[-1] - edges[0])
        far = ((edges[1:] + edges[:-1]) / 2 - self.x[:-1]) / np.diff(self.x)
        return np.asarray(np.append(amounts * (1 - far), 0) + np.append(0, amounts * far))

    @cached_property
    def masses(self) -> Array:
        """t at each point, with the diaphragms."""
        halves = self.between.mass * np.diff(self.x) / 2
        masses = np.append(halves, 0) + np.append(0, halves)
        for plate in transverse_plates(self.girder):
            tonnes = self.material.rho * diaphragm_area(self.girder, plate) * plate.thickness
            masses += tonnes * self.lumped(plate.x, plate.x)
        return np.asarray(masses)

    def applied(self, loads: Sequence[Load]) -> Array:
        """At the points, in the columns of `statics`."""
        found = np.zeros((len(self.x), statics.COLUMNS), order="F")
        for load in loads:
            if isinstance(load, SectionForces):
                point = self.point_at(load.x)
                found[point] += axial_force(load.axial, self.centroid[point])
                found[point, COUPLES] += load.by_y, load.by_z
                continue
            if isinstance(load, Pressure):
                shares = self.lumped(*load.x_range)
                place = np.array([load.y, loaded_level(self.girder, load.surface, load.x)])
                found += np.outer(shares, axial_force(load.axial, place)) if load.axial else 0
            elif isinstance(load, OwnWeight):
                shares, place = self.masses * GRAVITY, self.mass_centre
            else:
                shares, place = (self.x == self.x[-1]).astype(float), self._tip_point()
            loaded = slice(*np.flatnonzero(shares)[[0, -1]] + (0, 1))
            forces = np.outer((load.lateral, -load.down), shares[loaded]).T
            found[loaded, FORCES] += forces
            found[loaded, TORQUE] += _cross(place - self.shear_centre[loaded], forces)
        return found

    def _tip_point(self) -> Array:
        """The y of the webs' centroid and the z of the flanges'."""
        section = section_at(self.girder, self.girder.length)
        groups = (section.of_kind("web"), section.of_kind("top", "bottom"))
        return np.array([np.average([p.level for p in group], weights=[p.area for p in group]) for group in groups])

    @cached_property
    def _twisting(self) -> SaintVenant | Vlasov:
        if self.girder.section.is_closed:
            return SaintVenant(self.x, self.between.torsion, self.held)
        return Vlasov(self.x, self.between.torsion, self.between.warping_rigidity, self.held, self.clamped)

    def twisted(self, torques: Array) -> Twisted:
        return self._twisting.under(torques) if self.twists else Twisted(*np.zeros((4, len(self.x))))

    def _determinate(self, loads: Array) -> tuple[Resultants, Array]:
        """On the outer supports alone, and their reactions."""
        anchor = self.point_at(self.girder.anchored_at)
        reactions = statics.balancing(self.x, loads, (self.held[0], self.held[-1]), anchor, self.centroid[anchor])
        return statics.resultants(self.x, loads + reactions, self.between.centroid), reactions

    def _redundant_rows(self) -> Iterator[tuple[int, Array]]:
        unit = np.eye(statics.COLUMNS)
        yield from ((point, row) for point in self.held[1:-1] for row in unit[FORCES])
        yield from ((point, row) for point in self.clamped if len(self.held) > 1 for row in unit[COUPLES])
        yield from ((point, axial_force(1.0, self.centroid[point])) for point in self.clamped[1:])
        for x, flange in restraints_of(self.girder):
            point = self.point_at(x)
            yield (
                point,
                unit[0] - unit[TORQUE] * (restraint_level(self.girder, x, flange) - self.shear_centre[point, 1]),
            )

    def _strains(self, forces: Resultants) -> Array:
        """(between, 5): κ and γ in both planes, and ε."""
        strained = forces.strained
        bent = (self.between.flexibility @ strained[:, :4, None])[..., 0]
        return np.column_stack([bent, strained[:, 4] / self.between.axial])

    @cached_property
    def _redundants(self) -> tuple[Array, Array]:
        """Each as loads at the points; and the operator from resultants and torques, in one row, to their sizes."""
        units, weights, states = [], [], []
        for point, row in self._redundant_rows():
            units.append(np.outer(np.arange(len(self.x)) == point, row))
            forces, torques = self._determinate(units[-1])[0], units[-1][:, TORQUE]
            weights.append(np.append(self._strains(forces) * np.diff(self.x)[:, None], self.twisted(torques).angle))
            states.append(np.append(forces.strained, torques))
        if not units:
            return np.zeros(0), np.zeros(0)
        return np.array(units), -np.linalg.solve(np.array(weights) @ np.array(states).T, np.array(weights))

    def _solved(self, loads: Array) -> tuple[Resultants, Array, Twisted]:
        """With the reactions, as loads at the points."""
        units, sizes_of = self._redundants
        extra = np.zeros_like(loads)
        if len(units):
            extra = np.tensordot(sizes_of @ np.append(self._determinate(loads)[0].strained, loads[:, TORQUE]), units, 1)
        forces, reactions = self._determinate(loads + extra)
        twisted = self.twisted((loads + extra)[:, TORQUE])
        reactions[:, TORQUE] = twisted.reactions
        return forces, reactions + extra, twisted

    def solve(self, loads: Sequence[Load]) -> tuple[Resultants, Array, Twisted]:
        """The arrays are shared between all who ask."""
        return self._solution_of(tuple(loads))

    def support_forces(self, loads: Sequence[Load]) -> Array:
        """(supports, 6): forces on the girder, and moments about `support_points`."""
        points = support_points(self.girder)
        at = [self.point_at(x) for x in points[:, 0]]
        rows = self.solve(loads)[1][at]
        torque = rows[:, TORQUE] + _cross(self.shear_centre[at] - points[:, 1:], rows[:, FORCES])
        by_y, by_z = (rows[:, COUPLES] - rows[:, AXIAL, None] * points[:, 1:]).T
        return np.column_stack([rows[:, AXIAL], rows[:, FORCES], torque, by_z, -by_y])

    def deflected(self, forces: Resultants) -> Array:
        """(y, z) at the points: w' = φ + γ and φ' = -κ, with (κ, γ) = flexibility · (M, V)."""
        steps, strains = np.diff(self.x)[:, None], self._strains(forces)
        turns = -strains[:, :2] * steps
        slopes = np.cumsum(turns, axis=0) - turns / 2 + strains[:, 2:4]
        found = np.vstack([np.zeros(2), np.cumsum(slopes * steps, axis=0)])
        left, right = self.held[0], self.held[-1]
        if left != right:
            chord = (self.x - self.x[left]) / (self.x[right] - self.x[left])
            found -= found[left] + np.outer(chord, found[right] - found[left])
        return np.asarray(found)

    def deflections(self, forces: Array) -> Array:
        """Under (y, z) forces through the shear centre at each point."""
        return self.deflected(self._solved(np.pad(forces, ((0, 0), (0, statics.COLUMNS - 2))))[0])

    def field(self, loads: Sequence[Load]) -> "BeamField":
        return self._field_of(tuple(loads))


class Column(IntEnum):
    """Of `BeamField.resultants`. The moments are ∫σ y dA and ∫σ z dA, and `WARPING` is θ''."""

    MOMENT_BY_Y = 0
    MOMENT_BY_Z = 1
    SHEAR_Y = 2
    SHEAR_Z = 3
    TORQUE = 4
    WARPING = 5
    AXIAL = 6


MOMENTS, MOMENTS_AND_SHEARS = slice(Column.SHEAR_Y), slice(Column.TORQUE)


class BeamField:
    """One load case, as a `girdermodel.comparison.fields.Field`."""

    def __init__(self, beam: Beam, loads: Sequence[Load]) -> None:
        forces, _, twisted = beam.solve(loads)
        self.beam, self.deflection, self.twist = beam, beam.deflected(forces), twisted.angle
        self.moment = (np.vstack([forces.start, forces.end[-1:]]) + np.vstack([forces.start[:1], forces.end])) / 2
        self.shear = at_points(forces.shear)
        self._others = np.column_stack([twisted.torque, twisted.curvature, at_points(forces.normal)])

    def _at(self, x: Array, values: Array) -> Array:
        return np.column_stack([np.interp(x, self.beam.x, column) for column in values.reshape(len(values), -1).T])

    def displacements(self, spots: Sequence[Spot]) -> Array:
        """Along the girder they are not computed."""
        x, y, z = np.array([spot[1:] for spot in spots]).T
        centre, twist = self._at(x, self.beam.shear_centre), self._at(x, self.twist)
        moved = self._at(x, self.deflection) + twist * np.column_stack([centre[:, 1] - z, y - centre[:, 0]])
        return np.column_stack([0 * x, moved])

    def _stress(self, spot: Spot, response: Response, resultants: Array) -> Array:
        stress = np.zeros(6)
        if spot.plate == DIAPHRAGM:
            return stress
        girder, material = self.beam.girder, self.beam.material
        section = section_at(girder, spot.x)
        part, moment = section.named(spot.plate), resultants[MOMENTS]
        arm = np.array(spot[2:]) - response.centroid
        stress[0] = modulus_of(part, girder, material) * (
            arm @ np.linalg.solve(response.bending, moment) + resultants[Column.AXIAL] / response.axial
        )
        if part in section.plates:
            n = section.plates.index(part)
            weights = interpolation(np.array([((spot.y if part.horizontal else spot.z) - part.start) / part.width]))[0]
            stress[0] += weights @ (
                response.extra_stress[n] @ moment - material.E * response.warping[n] * resultants[Column.WARPING]
            )
            flow = (
                response.flows[n] @ resultants[MOMENTS_AND_SHEARS]
                + response.torsion_flow[n] * resultants[Column.TORQUE]
            )
            stress[5 if part.horizontal else 4] = weights @ flow / part.thickness
        return stress

    def resultants(self, x: Array) -> Array:
        """(x, `Column`)."""
        return self._at(x, np.column_stack([self.moment, self.shear, self._others]))

    def stresses(self, spots: Sequence[Spot]) -> Array:
        x = np.array([spot.x for spot in spots])
        resultants = self.resultants(x)
        responses = (Response(*fields) for fields in zip(*self.beam.profile.at(x), strict=True))
        return np.array([self._stress(*each) for each in zip(spots, responses, resultants, strict=True)])
