"""What an I section's web adds to the energy of lateral buckling when it bends across its depth. Units N and mm.

Each flange may twist by d more than the section does. The web follows as a cubic, D = h Σ φ(ξ) d with ξ from the bottom
flange to the top one (Bradford and Trahair 1981). A cantilever without a diaphragm at its tip also bulges between its
flanges, as a quartic. Longitudinal stiffeners are left out, which errs on the safe side.
"""

from collections.abc import Sequence
from itertools import product

import numpy as np
from numpy.polynomial import Polynomial

from analytic.beam.beam import Beam
from analytic.beam.hermite import Integrals
from analytic.beam.section_stiffness import rail_torsion
from girdermodel.arrays import Array
from girdermodel.geometry.fittings import bare_ends, diaphragms_of
from girdermodel.geometry.plates import kinks, section_at
from girdermodel.geometry.transverse import diaphragm_outline
from girdermodel.loading.loads import Load, Pressure, TipForce, loaded_level

FLANGES = ("bottom", "top")
SWAY, TWIST, DEFLECTION, *_OF_THE_WEB = range(6)  # the fields, in the order of the unknowns
FLANGE_TWISTS = _OF_THE_WEB[:2]
_XI = Polynomial([0, 1])
_SHAPES = (-_XI * (1 - _XI) ** 2, _XI**2 * (1 - _XI), _XI**2 * (1 - _XI) ** 2)


def _mean(polynomial: Polynomial) -> float:
    """Over the web's depth."""
    return float(polynomial.integ()(1))


def _of_pairs(first: int, second: int, weight: Polynomial = _XI**0) -> Array:
    """The mean of each pair of the shapes' derivatives of these orders."""
    return np.array([[_mean(weight * a.deriv(first) * b.deriv(second)) for b in _SHAPES] for a in _SHAPES])


_MOMENTS = np.array([[_mean(shape * _XI**power) for power in range(3)] for shape in _SHAPES])
_VALUES, _SLOPES, _CURVATURES = (_of_pairs(order, order) for order in range(3))
_VALUES_UPWARD, _SLOPES_UPWARD, _VALUE_AND_SLOPE = _of_pairs(0, 0, _XI), _of_pairs(1, 1, _XI), _of_pairs(0, 1)


def _sizes(beam: Beam, x: float) -> list[float]:
    """The web's thickness; then of each flange its z, its torsion constant and its inertia about the web.

    The last of each is what Saint-Venant's exact torsion constant lacks of b t³/3, which a thin wall has.
    """
    section = section_at(beam.girder, x)
    sizes = [min(web.thickness for web in section.of_kind("web"))]
    for kind in FLANGES:
        flange, width = section.of_kind(kind)[0], section.flange_width(kind)
        torsion = width * flange.thickness**3 / 3 + (rail_torsion(section) if kind == "top" else 0)
        sizes += [flange.level, torsion, flange.thickness * width**3 / 12, 0.21 * flange.thickness**4]
    return sizes


class WebBending:
    """Its methods add to a matrix of blocks, (fields, fields, unknowns, unknowns), on both sides of the diagonal."""

    def __init__(self, beam: Beam, integrals: Integrals) -> None:
        self.beam, self.integrals, girder = beam, integrals, beam.girder
        stations = np.union1d(kinks(girder), integrals.nodes if girder.taper else [])
        table = np.array([_sizes(beam, x) for x in stations])
        sizes = np.array([np.interp(integrals.middles, stations, column) for column in table.T])
        self.thickness, self.levels, self.inertia = sizes[0], sizes[1::4], sizes[3::4]
        self.torsion, self.lacking_torsion = sizes[2::4] - sizes[4::4], sizes[4::4].sum(axis=0)
        self.depth = self.levels[1] - self.levels[0]
        self.depth_at_points = np.interp(beam.x, integrals.middles, self.depth)
        has_a_bare_tip = girder.support == "cantilever" and bare_ends(girder)
        self.fields = _OF_THE_WEB if has_a_bare_tip else FLANGE_TWISTS
        self._pairs = list(product(range(len(self.fields)), repeat=2))

    def add_stiffness(self, blocks: Array) -> None:
        beam, integrals, material, depth = self.beam, self.integrals, self.beam.material, self.depth
        plate = material.E * self.thickness**3 / (12 * (1 - material.nu**2))
        stiffeners = np.zeros(len(beam.x))
        for stiffener in diaphragms_of(beam.girder):
            frame = diaphragm_outline(beam.girder, stiffener, stiffener.x)
            stiffeners[beam.point_at(stiffener.x)] += material.E * stiffener.thickness * (frame.y1 - frame.y0) ** 3 / 12
        across = integrals.of(0, 0)(plate / depth) + integrals.at_points(stiffeners / self.depth_at_points)
        twisting, along = integrals.of(1, 1)(2 * plate * depth), integrals.of(2, 2)(plate * depth**3)
        for i, j in self._pairs:
            own = _CURVATURES[i, j] * across + _SLOPES[i, j] * twisting + _VALUES[i, j] * along
            blocks[self.fields[i], self.fields[j]] += own
        blocks[TWIST, TWIST] -= integrals.of(1, 1)(material.G * self.lacking_torsion)
        for field, torsion in zip(FLANGE_TWISTS, self.torsion, strict=True):
            _add_to_a_flanges_twist(blocks, field, integrals.of(1, 1)(material.G * torsion))

    def add_softening(self, blocks: Array, loads: Sequence[Load], fanning: Array) -> None:
        """`fanning` is h'/h, with which sloping flanges take their share of the shear force."""
        beam, integrals, depth, between = self.beam, self.integrals, self.depth, self.beam.between
        _, moment, _, shear, normal = beam.solve(loads)[0].strained.T
        curvature, of_slopes, mixed = moment / between.bending[:, 1, 1], integrals.of(1, 1), integrals.of(1, 0)
        stresses = beam.material.E * (normal / between.axial + curvature * (self.levels - between.centroid[:, 1]))
        # The web's force per ξ is `lowest` + `growth` ξ.
        lowest, growth = self.thickness * depth * [stresses[0], stresses[1] - stresses[0]]
        sheared = mixed((shear - moment * fanning) * depth)
        for i, field in enumerate(self.fields):
            force, raised = (lowest * _MOMENTS[i, power] + growth * _MOMENTS[i, power + 1] for power in (0, 1))
            couple(blocks, SWAY, field, -of_slopes(force * depth))
            by_stress = of_slopes((force * self.levels[0] + raised * depth) * depth)
            couple(blocks, TWIST, field, by_stress - 2 * _MOMENTS[i, 0] * sheared)
        for field, stress, inertia in zip(FLANGE_TWISTS, stresses, self.inertia, strict=True):
            _add_to_a_flanges_twist(blocks, field, -of_slopes(stress * inertia))
        even, rising = of_slopes(lowest * depth**2), of_slopes(growth * depth**2)
        for i, j in self._pairs:
            blocks[self.fields[i], self.fields[j]] -= _VALUES[i, j] * even + _VALUES_UPWARD[i, j] * rising
            couple(blocks, self.fields[i], self.fields[j], -_VALUE_AND_SLOPE[i, j] * sheared)
        for load in loads:
            if isinstance(load, Pressure):
                self._add_a_patch(blocks, load)
            elif isinstance(load, TipForce):
                self._add_a_tip_force(blocks, load)

    def _add_a_tip_force(self, blocks: Array, tip: TipForce) -> None:
        """The shear's work is integrated by parts, which leaves a term wherever a force enters.

        A patch's pressure on the web cancels that term. A force on the web's end has no such pressure.
        """
        entering = self.integrals.at_points(self.beam.applied([tip])[:, 1] * self.depth_at_points)
        for i, field in enumerate(self.fields):
            couple(blocks, TWIST, field, _MOMENTS[i, 0] * entering)

    def _add_a_patch(self, blocks: Array, patch: Pressure) -> None:
        """It presses on the web, or hangs from it, and tips the flange that it stands on."""
        girder, forces = self.beam.girder, patch.down * self.beam.lumped(*patch.x_range)
        pressing = self.integrals.at_points(forces * self.depth_at_points)
        shares = _SLOPES_UPWARD if patch.flange == "top" else _SLOPES_UPWARD - _SLOPES
        for i, j in self._pairs:
            blocks[self.fields[i], self.fields[j]] += shares[i, j] * pressing
        flange = section_at(girder, patch.x).of_kind(patch.flange)[0]
        above = loaded_level(girder, patch.surface, patch.x) - flange.level
        field = FLANGE_TWISTS[FLANGES.index(patch.flange)]
        _add_to_a_flanges_twist(blocks, field, self.integrals.at_points(forces * above))


def couple(blocks: Array, first: int, second: int, matrix: Array) -> None:
    """Adds the energy firstᵀ `matrix` second."""
    blocks[first, second] += matrix
    blocks[second, first] += matrix.T


def _add_to_a_flanges_twist(blocks: Array, field: int, matrix: Array) -> None:
    """Adds an energy in θ + d, of which the section's own already holds the part in θ alone."""
    couple(blocks, TWIST, field, matrix)
    blocks[field, field] += matrix
