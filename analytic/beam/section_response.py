"""How a beam's section responds to moments, shears and torque, at every x. Units N, mm and t.

A `Theory` says which deformations count:

    rules     bending of flanges and webs alone
    bending   bending of the whole section
    webs      that, and the shear flow of a prism in the webs (Jovanović 1998, eq. 7)
    walls     that, with the shear flow in all walls
    tapered   that, with the share of the shear force that sloping plates carry
"""

from dataclasses import replace
from functools import lru_cache
from itertools import pairwise
from typing import Literal, NamedTuple

import numpy as np
from numpy.polynomial import chebyshev

from analytic.beam.section_stiffness import rail_centroid, rail_inertia, stiffness_of, without_inner_plates
from analytic.beam.shear_flow import Walls, tapered_response
from analytic.section_properties import section_properties, weighted
from girdermodel.arrays import Array
from girdermodel.description.girder import Girder
from girdermodel.description.material import Material
from girdermodel.geometry.cross_section import CrossSection
from girdermodel.geometry.mass import density_of, loose_mass
from girdermodel.geometry.plates import kinks, outline, section_at
from girdermodel.geometry.rails import rail_y

Theory = Literal["rules", "bending", "webs", "walls", "tapered"]
_STATIONS = chebyshev.chebpts1(11)
_STEP = 1e-3  # of a stretch, for derivatives along it


class Response(NamedTuple):
    """A section's stiffness, mass and unit stresses. Each field may have a first axis for x.

    Resultants are ordered My, Mz, Vy, Vz, with M = ∫σ (y, z) dA and V = dM/dx. `extra_stress`, `flows`,
    `torsion_flow` and `warping` are given at the shear flow's GAUSS_SHARES of each plate.
    """

    bending: Array  # ∫E r rᵀ dA
    flexibility: Array  # from the resultants to curvatures and shear strains
    centroid: Array
    shear_centre: Array
    torsion: Array  # GJ
    warping_rigidity: Array  # E Cw
    mass: Array  # t/mm
    mass_centre: Array
    extra_stress: Array  # σx beyond plane sections, for a unit of each moment
    flows: Array  # for a unit of each resultant
    torsion_flow: Array  # for a unit torque
    warping: Array  # the sectorial coordinate
    axial: Array  # EA


def _mass(section: CrossSection, girder: Girder, material: Material) -> tuple[Array, Array]:
    """Return a section's mass per length and its centre (y, z), with a clipped rail."""
    by_density = section_properties(
        weighted(rect, density_of(part, girder, material)) for part in section.parts for rect in part.rects
    )
    mass, centre = by_density.area, by_density.centroid
    if girder.rail and (rail_mass := loose_mass(girder, material)):
        rail_centre = np.array([rail_y(girder), section.top + rail_centroid(girder)])
        centre = (mass * centre + rail_mass * rail_centre) / (mass + rail_mass)
        mass += rail_mass
    return np.array(mass), centre


def _scaled_response(girder: Girder, material: Material, theory: Theory, x: float, step: float) -> Response:
    """Return the response at `x`, with what goes as 1/EI or 1/GJ multiplied by that, so that it interpolates well.

    `step` is the distance in mm for derivatives along a taper, or 0 on a prism.
    """
    section = section_at(girder, x)
    stiffness = stiffness_of(without_inner_plates(section) if theory == "rules" else section, girder, material)
    if loose_mass(girder, material):
        # A clipped rail bends with the girder, but about its own centroid.
        stiffness = replace(stiffness, bending=stiffness.bending + np.diag([0, material.E * rail_inertia(girder)]))

    walls = Walls(section, girder, material)
    prismatic_flows = walls.flows(walls.forces())
    flexibility = np.zeros((4, 4))
    extra_stress = 0 * prismatic_flows
    flows = np.concatenate([0 * prismatic_flows, prismatic_flows], axis=-1)
    if theory == "tapered" and step:
        before, after = (Walls(section_at(girder, x + side * step), girder, material) for side in (-1, 1))
        flexibility, extra_stress, flows = tapered_response(before, walls, after, step)
        # The walls leave out each plate's own inertia, so their straight bending gives way to the exact section's.
        straight = tapered_response(walls, walls, walls, step)[0]
        flexibility[:2, :2] -= straight[:2, :2]
    elif theory in ("webs", "walls", "tapered"):
        flexibility[2:, 2:] = walls.shear_flexibility(prismatic_flows)
        if theory == "webs":
            flexibility[3, 3] = walls.shear_flexibility(prismatic_flows, webs_only=True)[1, 1]
    flexibility[:2, :2] += np.linalg.inv(stiffness.bending)

    torsion = walls.torsion()
    mass, mass_centre = _mass(section, girder, material)
    EI = stiffness.bending[1, 1]
    return Response(
        bending=stiffness.bending,
        flexibility=flexibility * EI,
        centroid=stiffness.centroid,
        shear_centre=torsion.centre,
        torsion=np.array(torsion.rigidity),
        warping_rigidity=np.array(torsion.warping_rigidity),
        mass=mass,
        mass_centre=mass_centre,
        extra_stress=extra_stress * EI,
        flows=flows * EI,
        torsion_flow=torsion.flow * torsion.rigidity,
        warping=torsion.warping,
        axial=np.array(stiffness.axial),
    )


def _unscaled(scaled: Response) -> Response:
    """Undo the scaling of `_scaled_response`, in a response with an axis for x."""
    EI = scaled.bending[:, 1, 1, None, None]
    return scaled._replace(
        flexibility=scaled.flexibility / EI,
        extra_stress=scaled.extra_stress / EI[..., None],
        flows=scaled.flows / EI[..., None],
        torsion_flow=scaled.torsion_flow / scaled.torsion[:, None, None],
    )


class Profile:
    """The response all along a girder, as a Chebyshev fit over each stretch between its kinks."""

    def __init__(self, girder: Girder, material: Material, theory: Theory) -> None:
        self.ends = np.array(kinks(girder))
        self._fits: list[list[Array]] = []  # for each stretch and each field of a `Response`
        for start, end in pairwise(self.ends):
            tapers = outline(girder, start) != outline(girder, end)
            stations = _STATIONS if tapers else np.zeros(1)
            places = start + (end - start) * (1 + stations) / 2
            responses = [_scaled_response(girder, material, theory, x, _STEP * (end - start) * tapers) for x in places]
            to_coefficients = np.linalg.inv(chebyshev.chebvander(stations, len(stations) - 1))
            fields = zip(*responses, strict=True)
            self._fits.append([np.tensordot(to_coefficients, np.array(field), 1) for field in fields])
        self._of_a_prism = None if girder.taper or girder.steps else self._fitted(self.ends[:1])

    def at(self, x: Array) -> Response:
        """Return the response at each of `x`. Its arrays must not be changed."""
        if self._of_a_prism:
            return Response(*(np.broadcast_to(field, (len(x), *field.shape[1:])) for field in self._of_a_prism))
        return self._fitted(x)

    def _fitted(self, x: Array) -> Response:
        stretch_of_x = np.clip(np.searchsorted(self.ends, x) - 1, 0, len(self._fits) - 1)
        fields = [np.empty((len(x), *fit.shape[1:])) for fit in self._fits[0]]
        for stretch in np.unique(stretch_of_x):
            inside = stretch_of_x == stretch
            start, end = self.ends[stretch : stretch + 2]
            fits = self._fits[stretch]
            terms = chebyshev.chebvander(2 * (x[inside] - start) / (end - start) - 1, len(fits[0]) - 1)
            for field, fit in zip(fields, fits, strict=True):
                field[inside] = np.tensordot(terms, fit, 1)
        return _unscaled(Response(*fields))


@lru_cache(maxsize=16)
def profile_of(girder: Girder, material: Material, theory: Theory) -> Profile:
    """Return a girder's `Profile`, which all its beams share."""
    return Profile(girder, material, theory)
