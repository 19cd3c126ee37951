"""How a beam's section responds to moments, shears and torque, at every x."""

from dataclasses import replace
from functools import lru_cache
from itertools import pairwise
from typing import Literal, NamedTuple

import numpy as np
from numpy.polynomial import chebyshev

from analytic.beam.section_stiffness import rail_centroid, rail_inertia, stiffness_of, without_inner_plates
from analytic.beam.shear_flow import Walls, tapered_response
from girdermodel.arrays import Array
from girdermodel.description.girder import Girder
from girdermodel.description.material import Material
from girdermodel.geometry.mass import density_of, loose_mass
from girdermodel.geometry.plates import kinks, outline, section_at
from girdermodel.geometry.rails import rail_y

# "rules": bending of flanges and webs alone. "bending": of the whole section. "webs": plus prismatic shear flow in the
# webs (Jovanović 1998, eq. 7). "walls": in all walls. "tapered": with the sloping plates' share.
Theory = Literal["rules", "bending", "webs", "walls", "tapered"]
_STATIONS = chebyshev.chebpts1(11)
_STEP = 1e-3  # of a stretch, for derivatives along it


class Response(NamedTuple):
    """Resultants are ordered My, Mz, Vy, Vz, with M = ∫σ (y, z) dA and V = dM/dx. Each field may gain an axis for x.

    `extra_stress`, `flows`, `torsion_flow` and `warping` are given at the shear flow's GAUSS_SHARES of each plate.
    """

    bending: Array
    flexibility: Array
    centroid: Array
    shear_centre: Array
    torsion: Array
    warping_rigidity: Array
    mass: Array
    mass_centre: Array
    extra_stress: Array
    flows: Array
    torsion_flow: Array
    warping: Array
    axial: Array


def _response(girder: Girder, material: Material, theory: Theory, x: float, step: float) -> Response:
    section = section_at(girder, x)
    stiffness = stiffness_of(without_inner_plates(section) if theory == "rules" else section, girder, material)
    if loose_mass(girder, material):
        # A clipped rail bends with the girder, but about its own centroid.
        stiffness = replace(stiffness, bending=stiffness.bending + np.diag([0, material.E * rail_inertia(girder)]))
    walls = Walls(section, girder, material)
    flexibility, prismatic = np.zeros((4, 4)), walls.flows(walls.forces())
    extra, flows = 0 * prismatic, np.concatenate([0 * prismatic, prismatic], axis=-1)
    if theory == "tapered" and step:
        before, after = (Walls(section_at(girder, x + side * step), girder, material) for side in (-1, 1))
        flexibility, extra, flows = tapered_response(before, walls, after, step)
        # The walls leave out each plate's own inertia; the exact section puts it back.
        straight = tapered_response(walls, walls, walls, step)[0]
        flexibility[:2, :2] -= straight[:2, :2]
    elif theory in ("webs", "walls", "tapered"):
        flexibility[2:, 2:] = walls.shear_flexibility(prismatic)
        if theory == "webs":
            flexibility[3, 3] = walls.shear_flexibility(prismatic, webs_only=True)[1, 1]
    flexibility[:2, :2] += np.linalg.inv(stiffness.bending)
    torsion = walls.torsion()
    masses = np.array([rect.area * density_of(part, girder, material) for part in section.parts for rect in part.rects])
    centres = np.array([rect for part in section.parts for rect in part.rects]).reshape(-1, 2, 2).mean(axis=2)
    if girder.rail and (loose := loose_mass(girder, material)):
        masses, centres = (
            np.append(masses, loose),
            np.vstack([centres, (rail_y(girder), section.top + rail_centroid(girder))]),
        )
    return Response(
        stiffness.bending,
        # Times the inertia it is nearly constant, so it interpolates well.
        flexibility * stiffness.bending[1, 1],
        stiffness.centroid,
        torsion.centre,
        np.array(torsion.rigidity),
        np.array(torsion.warping_rigidity),
        masses.sum(),
        masses @ centres / masses.sum(),
        extra * stiffness.bending[1, 1],
        flows * stiffness.bending[1, 1],
        torsion.flow * torsion.rigidity,
        torsion.warping,
        np.array(stiffness.axial),
    )


class Profile:
    """A Chebyshev fit of the response over each straight stretch."""

    def __init__(self, girder: Girder, material: Material, theory: Theory) -> None:
        self.ends = np.array(kinks(girder))
        self._fits: list[list[Array]] = []
        for a, b in pairwise(self.ends):
            tapers = outline(girder, a) != outline(girder, b)
            stations = _STATIONS if tapers else np.zeros(1)
            places = a + (b - a) * (1 + stations) / 2
            found = [_response(girder, material, theory, x, _STEP * (b - a) * tapers) for x in places]
            fit = np.linalg.inv(chebyshev.chebvander(stations, len(stations) - 1))
            self._fits.append([np.tensordot(fit, np.array(values), 1) for values in zip(*found, strict=True)])
        self._of_a_prism = None if girder.taper or girder.steps else self._fitted(self.ends[:1])

    def at(self, x: Array) -> Response:
        """The arrays may be read only."""
        if self._of_a_prism:
            return Response(*(np.broadcast_to(field, (len(x), *field.shape[1:])) for field in self._of_a_prism))
        return self._fitted(x)

    def _fitted(self, x: Array) -> Response:
        stretch = np.clip(np.searchsorted(self.ends, x) - 1, 0, len(self._fits) - 1)
        fields = [np.empty((len(x), *field.shape[1:])) for field in self._fits[0]]
        for n in np.unique(stretch):
            inside, (a, b) = stretch == n, self.ends[n : n + 2]
            terms = chebyshev.chebvander(2 * (x[inside] - a) / (b - a) - 1, len(self._fits[n][0]) - 1)
            for field, fit in zip(fields, self._fits[n], strict=True):
                field[inside] = np.tensordot(terms, fit, 1)
        found = Response(*fields)
        inertia = found.bending[:, 1, 1, None, None]
        return found._replace(
            flexibility=found.flexibility / inertia,
            extra_stress=found.extra_stress / inertia[..., None],
            flows=found.flows / inertia[..., None],
            torsion_flow=found.torsion_flow / found.torsion[:, None, None],
        )


@lru_cache(maxsize=16)
def profile_of(girder: Girder, material: Material, theory: Theory) -> Profile:
    return Profile(girder, material, theory)
