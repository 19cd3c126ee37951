"""Structural stresses in MPa all over a shell model: linear through the thickness, and clear of singular points.

They are read in two steps. `linear` gives the components at each gauge, which may be superposed. `effects` forms from
them what is checked, such as the von Mises stress, which may not.
"""

import numpy as np
from scipy import sparse

from fem.elements.materials import Elastic
from fem.elements.shell import ShellElements
from fem.model.clipped_rail import ClippedRail
from fem.model.girder_model import Model
from fem.search.gauges import joined_gauges, stress_gauges
from fem.search.singular import SingularPoints
from girdermodel.arrays import Array
from girdermodel.demands.effects import Effect
from girdermodel.geometry.plates import kinks, section_at
from girdermodel.geometry.rails import rail_y
from girdermodel.geometry.spots import DIAPHRAGM
from girdermodel.loading.loads import loaded_level
from girdermodel.verification.envelopes import Gauges, plate_effects

# The rows of `linear`. Membrane and bending stresses are each (along the girder, across it, shear), as are the strains.
_MEMBRANE, _BENDING = slice(3), slice(3, 6)
_MEMBRANE_ALONG, _MEMBRANE_ACROSS, _BENDING_ALONG, _OUTER_FIBRE = 0, 1, 3, 6
_STRAINS, _ROWS = 6, 7
_SAMPLES = 4  # points in a cell at which its strains are sampled
_RAIL = "rail"


def _clipped_rail_gauges(rail: ClippedRail) -> Gauges:
    """Return gauges along the head of a clipped rail, which is a beam and has no cells."""
    y = rail_y(rail.girder)
    z = loaded_level(rail.girder, "rail", 0)
    count = len(rail.x)
    return Gauges(np.full(count, _RAIL), np.array([(x, y, z) for x in rail.x]), np.full(count, rail.rail.head))


def _clipped_rail_stresses(rail: ClippedRail, solution: Array) -> Array:
    """Return the rows of `linear` for a clipped rail. Its outer fibre's bending stress is the first; the rest are 0."""
    return np.outer(np.eye(_ROWS)[_MEMBRANE_ALONG], rail.stress_per_curvature * (rail.curvatures @ solution))


class PlateStresses:
    """Reads every stress effect at the `gauges` of one shell mesh. Those of a clipped rail come last."""

    def __init__(self, model: Model, singular: SingularPoints) -> None:
        assert isinstance(model.elements, ShellElements)
        self.model = model
        self.elements = model.elements
        self._in_the_mesh = stress_gauges(model, singular)
        self.gauges = self._in_the_mesh
        if model.clipped_rail is not None:
            self.gauges = joined_gauges(self._in_the_mesh, _clipped_rail_gauges(model.clipped_rail))

        section = section_at(model.girder, 0)
        self._is_in_the_rail = np.isin(self.gauges.plates, [_RAIL, *(plate.name for plate in section.rail)])
        self._is_in_a_flange = np.isin(self.gauges.plates, [plate.name for plate in section.of_kind("top", "bottom")])

        material = model.comparison.material
        self._plane_stress = Elastic.isotropic(material.E, material.nu).plane_stress
        self._unknowns_to_samples = self.elements.strain_matrix(_STRAINS)
        self._samples_to_gauges = self._interpolation(self._in_the_mesh.points, self._in_the_mesh.plates.tolist())
        self._samples_to_outer_fibre = self._outer_fibre_increase()

    def _interpolation(self, points: Array, plates: list[str]) -> sparse.csr_array:
        """Return the matrix from the sample points of all cells to some points, averaged within their own plates."""
        point, weight, places = self.model.sampler.locate(points, plates)
        shares = self.elements.reference.from_samples(places.local) * weight[:, None]
        rows = np.repeat(point, _SAMPLES)
        columns = (_SAMPLES * places.cells[:, None] + np.arange(_SAMPLES)).ravel()
        shape = len(points), _SAMPLES * len(self.elements.cells)
        return sparse.csr_array((shares.ravel(), (rows, columns)), shape=shape)

    def _flange_centre(self, flange: str, x: Array) -> tuple[Array, sparse.csr_array]:
        """Return the z of the middle of the "top" or "bottom" flange at each `x`, and the `_interpolation` to it."""
        girder = self.model.girder
        z = np.interp(x, kinks(girder), [section_at(girder, kink).of_kind(flange)[0].level for kink in kinks(girder)])
        plate = section_at(girder, 0).of_kind(flange)[1]
        return z, self._interpolation(np.column_stack([x, 0 * x, z]), [plate.name] * len(x))

    def _rise_to_outer_face(self) -> Array:
        """Return the z from each gauge to its flange's outer face: t/2 in the top, -t/2 in the bottom, else 0."""
        gauges = self._in_the_mesh
        section = section_at(self.model.girder, 0)
        rise = np.zeros(len(gauges.points))
        for flange, outward in (("top", 1), ("bottom", -1)):
            is_in_it = np.isin(gauges.plates, [plate.name for plate in section.of_kind(flange)])
            rise += outward * is_in_it * gauges.thickness / 2
        return rise

    def _outer_fibre_increase(self) -> sparse.csr_array:
        """Return the matrix from σx at the sample points to what it gains from each gauge to its flange's outer face.

        By plane sections that is (σ_top − σ_bottom) / (z_top − z_bottom) times the rise to that face. The two stresses
        are those in the middle of the flanges, so a plate's own bending stays out.
        """
        stations, station_of = np.unique(self._in_the_mesh.points[:, 0], return_inverse=True)
        z_top, at_top = self._flange_centre("top", stations)
        z_bottom, at_bottom = self._flange_centre("bottom", stations)
        share = self._rise_to_outer_face() / (z_top - z_bottom)[station_of]
        return sparse.csr_array(sparse.diags_array(share) @ (at_top - at_bottom)[station_of])

    def linear(self, solution: Array) -> Array:
        """Return (7, gauges): three membrane stresses, three bending stresses of a face, and σx at the outer fibre."""
        at_samples = (self._unknowns_to_samples @ solution).reshape(-1, _STRAINS)
        at_gauges = (self._samples_to_gauges @ at_samples).T
        membrane = self._plane_stress @ at_gauges[_MEMBRANE]
        bending = self._plane_stress @ at_gauges[_BENDING] * self._in_the_mesh.thickness / 2
        sigma_x_at_samples = at_samples[:, _MEMBRANE] @ self._plane_stress[0]
        outer_fibre = membrane[0] + self._samples_to_outer_fibre @ sigma_x_at_samples
        stresses = np.vstack([membrane, bending, outer_fibre])
        if rail := self.model.clipped_rail:
            return np.hstack([stresses, _clipped_rail_stresses(rail, solution)])
        return stresses

    def effects(self, linear: Array) -> dict[Effect, Array]:
        """Return each stress effect as (load positions, gauges), from `linear` stacked as (7, load positions, gauges).

        A rail's gauges count only for the rail's own stress, and are zero in every other effect.
        """
        effects = plate_effects(linear[_MEMBRANE], linear[_BENDING])
        along = np.abs(linear[_MEMBRANE_ALONG])
        across = np.abs(linear[_MEMBRANE_ACROSS])
        # Both axes of a diaphragm run across the girder.
        is_in_a_diaphragm = self.gauges.plates == DIAPHRAGM
        effects[Effect.TRANSVERSE_STRESS] = np.maximum(across, is_in_a_diaphragm * along)
        effects[Effect.STRESS] = linear[_OUTER_FIBRE] * self._is_in_a_flange
        if self.model.girder.rail is None:
            return effects
        effects = {effect: values * ~self._is_in_the_rail for effect, values in effects.items()}
        effects[Effect.RAIL_STRESS] = (along + np.abs(linear[_BENDING_ALONG])) * self._is_in_the_rail
        return effects
