"""What an I section's web adds to the energy of lateral buckling when it bends across its depth. Units N and mm.

Each flange may twist by d more than the section does. The web follows as a cubic, D = h Σ φ(ξ) d with ξ from the bottom
flange to the top one (Bradford and Trahair 1981). A cantilever without a diaphragm at its tip also bulges between its
flanges, as a quartic. Longitudinal stiffeners are left out, which errs on the safe side.
"""

from collections.abc import Sequence
from itertools import product
from typing import NamedTuple

import numpy as np
from numpy.polynomial import Polynomial

from analytic.beam.beam import Beam
from analytic.beam.hermite import Integrals
from analytic.beam.section_stiffness import rail_torsion
from girdermodel.arrays import Array
from girdermodel.geometry.cross_section import CrossSection
from girdermodel.geometry.fittings import bare_ends, diaphragms_of
from girdermodel.geometry.plates import kinks, section_at
from girdermodel.geometry.transverse import diaphragm_outline
from girdermodel.loading.loads import Load, Pressure, TipForce, loaded_level

FLANGES = ("bottom", "top")
# The fields, in the order of the unknowns: v, θ and w of the section; then d of each flange, and the bulge.
SWAY, TWIST, DEFLECTION, *_OF_THE_WEB = range(6)
FLANGE_TWISTS = _OF_THE_WEB[:2]
_XI = Polynomial([0, 1])
_SHAPES = (-_XI * (1 - _XI) ** 2, _XI**2 * (1 - _XI), _XI**2 * (1 - _XI) ** 2)  # φ of the web's three fields


def _mean(polynomial: Polynomial) -> float:
    """Return the mean of a polynomial in ξ over the web's depth."""
    return float(polynomial.integ()(1))


def _mean_products(first: int, second: int, weight: Polynomial = _XI**0) -> Array:
    """Return the mean of weight × φi × φj for each pair of shapes, differentiated `first` and `second` times."""
    return np.array([[_mean(weight * a.deriv(first) * b.deriv(second)) for b in _SHAPES] for a in _SHAPES])


_MOMENTS = np.array([[_mean(shape * _XI**power) for power in range(3)] for shape in _SHAPES])
_VALUES = _mean_products(0, 0)
_SLOPES = _mean_products(1, 1)
_CURVATURES = _mean_products(2, 2)
_VALUE_AND_SLOPE = _mean_products(0, 1)
_VALUES_BY_XI = _mean_products(0, 0, _XI)
_SLOPES_BY_XI = _mean_products(1, 1, _XI)


class _Flange(NamedTuple):
    """What the energy needs of one flange."""

    level: float  # z of its mid-plane
    thin_walled_torsion: float  # b t³/3, with the torsion constant of a welded rail
    inertia: float  # about the web
    edge_correction: float  # what Saint-Venant's exact torsion constant lacks of b t³/3


def _flange(section: CrossSection, kind: str) -> _Flange:
    plate = section.of_kind(kind)[0]
    b = section.flange_width(kind)
    t = plate.thickness
    torsion = b * t**3 / 3 + (rail_torsion(section) if kind == "top" else 0)
    return _Flange(plate.level, torsion, t * b**3 / 12, 0.21 * t**4)


class WebBending:
    """The web's terms in the energy of lateral buckling.

    Its methods add to a matrix of `blocks`, (fields, fields, unknowns, unknowns), on both sides of the diagonal.
    Its sizes are given for each of the beam's intervals; those of the flanges are (FLANGES, intervals).
    """

    def __init__(self, beam: Beam, integrals: Integrals) -> None:
        self.beam = beam
        self.integrals = integrals
        girder = beam.girder
        stations = np.union1d(kinks(girder), integrals.nodes if girder.taper else [])
        sections = [section_at(girder, x) for x in stations]
        webs = [min(web.thickness for web in section.of_kind("web")) for section in sections]
        self.thickness = np.interp(integrals.middles, stations, webs)
        flanges = np.array([[_flange(section, kind) for kind in FLANGES] for section in sections])
        self.levels, thin_walled_torsion, self.inertia, edge_correction = (
            np.array([np.interp(integrals.middles, stations, of_a_flange) for of_a_flange in size])
            for size in flanges.T
        )
        self.torsion = thin_walled_torsion - edge_correction
        self.edge_correction = edge_correction.sum(axis=0)
        self.depth = self.levels[1] - self.levels[0]
        self.depth_at_points = np.interp(beam.x, integrals.middles, self.depth)
        has_a_bare_tip = girder.support == "cantilever" and bare_ends(girder)
        self.fields = _OF_THE_WEB if has_a_bare_tip else FLANGE_TWISTS
        self._pairs = list(product(range(len(self.fields)), repeat=2))

    def _stiffener_rigidities(self) -> Array:
        """Return EI of the transverse stiffeners at each of the beam's points, for bending with the web."""
        beam = self.beam
        rigidities = np.zeros(len(beam.x))
        for stiffener in diaphragms_of(beam.girder):
            edges = diaphragm_outline(beam.girder, stiffener, stiffener.x)
            width = edges.y1 - edges.y0
            rigidities[beam.point_at(stiffener.x)] += beam.material.E * stiffener.thickness * width**3 / 12
        return rigidities

    def add_stiffness(self, blocks: Array) -> None:
        """Add the strain energy of the web as a plate, of its transverse stiffeners, and of the flanges' own twist."""
        integrals, material, h = self.integrals, self.beam.material, self.depth
        D = material.E * self.thickness**3 / (12 * (1 - material.nu**2))
        of_stiffeners = integrals.at_points(self._stiffener_rigidities() / self.depth_at_points)
        across = integrals.of(0, 0)(D / h) + of_stiffeners
        twisting = integrals.of(1, 1)(2 * D * h)
        along = integrals.of(2, 2)(D * h**3)
        for i, j in self._pairs:
            of_the_plate = _CURVATURES[i, j] * across + _SLOPES[i, j] * twisting + _VALUES[i, j] * along
            blocks[self.fields[i], self.fields[j]] += of_the_plate
        blocks[TWIST, TWIST] -= integrals.of(1, 1)(material.G * self.edge_correction)
        for field, torsion in zip(FLANGE_TWISTS, self.torsion, strict=True):
            _add_to_a_flanges_twist(blocks, field, integrals.of(1, 1)(material.G * torsion))

    def add_softening(self, blocks: Array, loads: Sequence[Load], fanning: Array) -> None:
        """Add the work that the stresses and the loads do as the web bends.

        `fanning` is h'/h, with which sloping flanges take their share of the shear force.
        """
        beam, h = self.beam, self.depth
        section = beam.between
        of_slopes = self.integrals.of(1, 1)
        _, moment, _, shear, normal = beam.solve(loads)[0].means.T
        curvature = moment / section.bending[:, 1, 1]
        in_flanges = beam.material.E * (normal / section.axial + curvature * (self.levels - section.centroid[:, 1]))
        # The web's axial force per ξ is `at_bottom` + `growth` ξ.
        at_bottom = self.thickness * h * in_flanges[0]
        growth = self.thickness * h * (in_flanges[1] - in_flanges[0])
        by_shear = self.integrals.of(1, 0)((shear - moment * fanning) * h)

        # Between the web's fields and the section's.
        for i, field in enumerate(self.fields):
            force = at_bottom * _MOMENTS[i, 0] + growth * _MOMENTS[i, 1]
            first_moment = at_bottom * _MOMENTS[i, 1] + growth * _MOMENTS[i, 2]
            couple(blocks, SWAY, field, -of_slopes(force * h))
            by_stress = of_slopes((force * self.levels[0] + first_moment * h) * h)
            couple(blocks, TWIST, field, by_stress - 2 * _MOMENTS[i, 0] * by_shear)
        for field, stress, inertia in zip(FLANGE_TWISTS, in_flanges, self.inertia, strict=True):
            _add_to_a_flanges_twist(blocks, field, -of_slopes(stress * inertia))

        # Among the web's own fields.
        by_even_force = of_slopes(at_bottom * h**2)
        by_growth = of_slopes(growth * h**2)
        for i, j in self._pairs:
            blocks[self.fields[i], self.fields[j]] -= _VALUES[i, j] * by_even_force + _VALUES_BY_XI[i, j] * by_growth
            couple(blocks, self.fields[i], self.fields[j], -_VALUE_AND_SLOPE[i, j] * by_shear)

        for load in loads:
            if isinstance(load, Pressure):
                self._add_a_patch(blocks, load)
            elif isinstance(load, TipForce):
                self._add_a_tip_force(blocks, load)

    def _add_a_tip_force(self, blocks: Array, tip: TipForce) -> None:
        """Add the term that integrating the shear's work by parts leaves where a force enters.

        A patch's pressure on the web cancels that term. A force on the web's end has no such pressure.
        """
        entering = self.integrals.at_points(self.beam.applied([tip])[:, 1] * self.depth_at_points)
        for i, field in enumerate(self.fields):
            couple(blocks, TWIST, field, _MOMENTS[i, 0] * entering)

    def _add_a_patch(self, blocks: Array, patch: Pressure) -> None:
        """Add the work of a patch, which presses on the web or hangs from it, and tips the flange that it is on."""
        girder = self.beam.girder
        forces = patch.down * self.beam.lumped(*patch.x_range)
        pressing = self.integrals.at_points(forces * self.depth_at_points)
        # The pressure falls linearly to nothing at the other flange.
        shares = _SLOPES_BY_XI if patch.flange == "top" else _SLOPES_BY_XI - _SLOPES
        for i, j in self._pairs:
            blocks[self.fields[i], self.fields[j]] += shares[i, j] * pressing
        flange = section_at(girder, patch.x).of_kind(patch.flange)[0]
        above_flange = loaded_level(girder, patch.surface, patch.x) - flange.level
        field = FLANGE_TWISTS[FLANGES.index(patch.flange)]
        _add_to_a_flanges_twist(blocks, field, self.integrals.at_points(forces * above_flange))


def couple(blocks: Array, first: int, second: int, matrix: Array) -> None:
    """Add the energy firstᵀ `matrix` second between two fields, on both sides of the diagonal."""
    blocks[first, second] += matrix
    blocks[second, first] += matrix.T


def _add_to_a_flanges_twist(blocks: Array, field: int, matrix: Array) -> None:
    """Add an energy in θ + d, of which the section's own already holds the part in θ alone."""
    couple(blocks, TWIST, field, matrix)
    blocks[field, field] += matrix
