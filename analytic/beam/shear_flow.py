"""Thin-walled shear flow and torsion of any open or multicell section.

Each plate is an edge between joints. Flows that balance at the joints and do least work follow from one warping
displacement for each joint. Units N and mm; for walls that are thin against their width.
"""

from dataclasses import dataclass

import numpy as np

from analytic.beam.section_stiffness import modulus_of, rail_torsion
from girdermodel.arrays import Array, gauss_points
from girdermodel.description.girder import Girder
from girdermodel.description.material import Material
from girdermodel.geometry.cross_section import CrossSection

# Whatever varies across a plate is held at these shares of its width.
GAUSS_SHARES, WEIGHTS = gauss_points([0, 1], 6)
_POWERS = np.arange(len(GAUSS_SHARES))
_TO_POLYNOMIAL = np.linalg.inv(GAUSS_SHARES[:, None] ** _POWERS)
# From such values to their integrals from the plate's start up to each share.
_INTEGRAL = (GAUSS_SHARES[:, None] ** (_POWERS + 1) / (_POWERS + 1)) @ _TO_POLYNOMIAL


def interpolation(shares: Array) -> Array:
    """Return the weights that take values at GAUSS_SHARES to other `shares` of a plate's width."""
    return np.asarray(np.vander(shares, len(_POWERS), increasing=True) @ _TO_POLYNOMIAL)


@dataclass(frozen=True)
class Torsion:
    """A section's properties in torsion. `flow` and `warping` are (plates, GAUSS_SHARES)."""

    rigidity: float  # Saint-Venant's GJ, in N·mm²
    centre: Array  # (y, z) of the shear centre
    warping_rigidity: float  # E Cw, in N·mm⁴
    flow: Array  # the shear flow under a unit torque
    warping: Array  # the sectorial coordinate, in mm²


class Walls:
    """A section's steel plates as a network. Arrays are (plates, GAUSS_SHARES, ...)."""

    def __init__(self, section: CrossSection, girder: Girder, material: Material) -> None:
        self.plates = section.plates
        self.material = material
        ends = np.array([[plate.point(plate.start), plate.point(plate.end)] for plate in self.plates])
        joints, joint_of_end = np.unique(ends.reshape(-1, 2).round(6), axis=0, return_inverse=True)
        # (plates, joints): −1 where a plate starts, and +1 where it ends.
        self.incidence = np.diff(np.eye(len(joints))[joint_of_end.reshape(-1, 2)], axis=1)[:, 0]
        self.chords = ends[:, 1] - ends[:, 0]
        self.points = ends[:, :1] + GAUSS_SHARES[:, None] * self.chords[:, None]
        self.widths = np.array([plate.width for plate in self.plates])
        self.thickness = np.array([plate.thickness for plate in self.plates])
        self.shear_stiffness = material.G * self.thickness / self.widths
        # A laminate's axial stiffness EA rides on the flange that it is bonded to.
        bonded = sum(layer.area * modulus_of(layer, girder, material) for layer in section.layers)
        bonded_per_width = bonded / section.flange_width("bottom")
        self.axial = np.array([material.E * plate.area for plate in self.plates], dtype=float)
        self.axial += [bonded_per_width * plate.width if plate.kind == "bottom" else 0 for plate in self.plates]
        # A welded rail is left out of the network, and adds only the least that its rectangles twist with.
        self._rail_torsion = material.G * rail_torsion(section)

    def _joint_warping(self, inflows: Array) -> Array:
        """Return the joints' warping displacements that carry these flows away. The first joint is held at zero."""
        network = self.incidence.T * self.shear_stiffness @ self.incidence
        return np.concatenate([0 * inflows[:1], np.linalg.solve(network[1:, 1:], inflows[1:])])

    def forces(self, stiffness_share: Array | float = 1.0) -> Array:
        """Return the axial force per share of width, for a unit of each moment: (plates, GAUSS_SHARES, 2).

        The strain is linear over the section. Each fibre counts with its `stiffness_share`.
        """
        axial = self.axial[:, None] * stiffness_share * np.ones(len(GAUSS_SHARES))
        lumped = (axial * WEIGHTS).ravel()
        arms = self.points.reshape(-1, 2) - lumped @ self.points.reshape(-1, 2) / lumped.sum()
        strains = arms @ np.linalg.inv(arms.T * lumped @ arms)
        return np.asarray(axial[..., None] * strains.reshape(self.points.shape))

    def flows(self, growth: Array) -> Array:
        """Return the shear flows, without twist, that balance the `growth` of `forces` along the girder."""
        from_the_start = -_INTEGRAL @ growth
        mean = WEIGHTS @ from_the_start
        at_the_end = -WEIGHTS @ growth
        arriving = np.maximum(self.incidence, 0)
        leaving = np.maximum(-self.incidence, 0)
        warping = self._joint_warping(-arriving.T @ (at_the_end - mean) - leaving.T @ mean)
        at_the_start = self.shear_stiffness[:, None] * (self.incidence @ warping) - mean
        return np.asarray(from_the_start + at_the_start[:, None])

    def shear_flexibility(self, flows: Array, webs_only: bool = False) -> Array:
        """Return ∫ q qᵀ/(G t) ds in 1/N, for the `flows` q of unit shear forces along y and z."""
        is_counted = np.array([not (webs_only and plate.horizontal) for plate in self.plates])
        return np.asarray(np.einsum("p,s,psi,psj->ij", is_counted / self.shear_stiffness, WEIGHTS, flows, flows))

    def torsion(self) -> Torsion:
        """Return the properties in torsion, from Bredt's cells plus Σ b t³/3."""
        # Under a unit rate of twist about the origin. `swept` is twice the area that each plate sweeps from there.
        swept = self.points[:, 0, 0] * self.chords[:, 1] - self.points[:, 0, 1] * self.chords[:, 0]
        at_joints = self._joint_warping(self.incidence.T @ (self.shear_stiffness * swept))
        flow = self.shear_stiffness * (swept - self.incidence @ at_joints)
        rigidity = flow @ swept + self.material.G * self.widths @ self.thickness**3 / 3 + self._rail_torsion
        at_starts = np.maximum(-self.incidence, 0) @ at_joints
        warping = at_starts[:, None] + np.outer(self.incidence @ at_joints, GAUSS_SHARES)

        # The shear centre is where the warping does no work with bending, so the best plane is taken out of it.
        root_stiffness = np.sqrt(np.outer(self.axial, WEIGHTS)).ravel()
        plane = np.column_stack([np.ones(root_stiffness.size), self.points.reshape(-1, 2)])
        fit = np.linalg.lstsq(plane * root_stiffness[:, None], warping.ravel() * root_stiffness, rcond=None)[0]
        warping = warping - (plane @ fit).reshape(warping.shape)
        return Torsion(
            rigidity=float(rigidity),
            centre=np.array([fit[2], -fit[1]]),
            warping_rigidity=float(((warping.ravel() * root_stiffness) ** 2).sum()),
            flow=np.outer(flow / rigidity, np.ones(len(GAUSS_SHARES))),
            warping=warping,
        )


def _work(first: Array, second: Array, areas: Array) -> Array:
    """Return ∫ first × second dA over the walls, for each pair of unit resultants."""
    return np.asarray(np.einsum("psi,psj->ij", first * areas * WEIGHTS[:, None], second))


def tapered_response(before: Walls, here: Walls, after: Walls, step: float) -> tuple[Array, Array, Array]:
    """Return a tapered section's flexibility, extra axial stress and shear flow, per unit of (My, Mz, Vy, Vz).

    The three sections are `step` mm apart. Axial forces run along the sloping fibres, so inclined plates carry part of
    the shear (Résal's effect), and the flow balances what is left. A fibre at angle α takes cos⁴α of its straight
    share, as in an elastic wedge. The flexibility is the complementary energy of that field. The extra stress is that
    beyond plane sections.
    """
    material = here.material
    slopes = (after.points - before.points) / (2 * step)
    cos4_alpha = (1 + (slopes**2).sum(axis=-1)) ** -2.0
    forces = here.forces(cos4_alpha)
    by_the_taper = (after.forces(cos4_alpha) - before.forces(cos4_alpha)) / (2 * step)
    flows = here.flows(np.concatenate([by_the_taper, forces], axis=-1))

    # A fibre's slope has a part in its plate's plane, by which the fibres fan out, and one that tilts the plate.
    tangents = here.chords / here.widths[:, None]
    in_plane = (slopes * tangents[:, None]).sum(axis=-1)
    tilt_secant = np.sqrt(1 + (slopes**2).sum(axis=-1) - in_plane**2)[..., None]
    fanning = in_plane[..., None] / tilt_secant

    # The stresses in the plate's own plane.
    area = (here.axial / material.E)[:, None, None]
    along = np.concatenate([forces, 0 * forces], axis=-1) * tilt_secant**2 / area
    by_the_flow = flows / here.thickness[:, None, None]
    shear = along * fanning + by_the_flow
    across = along * fanning**2 + 2 * by_the_flow * fanning

    poisson = material.nu * _work(along, across, area)
    by_normal_stress = (_work(along, along, area) + _work(across, across, area) - poisson - poisson.T) / material.E
    by_shear = _work(shear, shear, (here.thickness * here.widths)[:, None, None] * tilt_secant) / material.G
    return by_normal_stress + by_shear, (forces - here.forces()) / area, shear * here.thickness[:, None, None]
