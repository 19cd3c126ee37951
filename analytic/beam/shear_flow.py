"""Thin-walled shear flow and torsion of any open or multicell section.

Each plate is an edge between joints. Flows that balance at the joints and do least work follow from one warping
displacement for each joint. Units N and mm; walls thin against their width.
"""

from dataclasses import dataclass

import numpy as np

from analytic.beam.section_stiffness import modulus_of, rail_torsion
from girdermodel.arrays import Array, gauss_points
from girdermodel.description.girder import Girder
from girdermodel.description.material import Material
from girdermodel.geometry.cross_section import CrossSection

GAUSS_SHARES, WEIGHTS = gauss_points([0, 1], 6)
_POWERS = np.arange(len(GAUSS_SHARES))
_TO_POLYNOMIAL = np.linalg.inv(GAUSS_SHARES[:, None] ** _POWERS)
_INTEGRAL = (GAUSS_SHARES[:, None] ** (_POWERS + 1) / (_POWERS + 1)) @ _TO_POLYNOMIAL


def interpolation(shares: Array) -> Array:
    """Weights from the values at GAUSS_SHARES to other shares of a plate's width."""
    return np.asarray(np.vander(shares, len(_POWERS), increasing=True) @ _TO_POLYNOMIAL)


@dataclass(frozen=True)
class Torsion:
    """Saint-Venant rigidity GJ, the shear centre (y, z), and the warping rigidity E·Cw.

    `flow` is for a unit torque; `warping` is the sectorial coordinate. Both are at GAUSS_SHARES of each plate.
    """

    rigidity: float
    centre: Array
    warping_rigidity: float
    flow: Array
    warping: Array


class Walls:
    """A section's steel plates as a network. Arrays are (plates, GAUSS_SHARES, ...)."""

    def __init__(self, section: CrossSection, girder: Girder, material: Material) -> None:
        self.plates, self.material = section.plates, material
        ends = np.array([[plate.point(plate.start), plate.point(plate.end)] for plate in self.plates])
        joints, joint_of = np.unique(ends.reshape(-1, 2).round(6), axis=0, return_inverse=True)
        self.incidence = np.diff(np.eye(len(joints))[joint_of.reshape(-1, 2)], axis=1)[:, 0]
        self.chords = ends[:, 1] - ends[:, 0]
        self.points = ends[:, :1] + GAUSS_SHARES[:, None] * self.chords[:, None]
        self.widths = np.array([plate.width for plate in self.plates])
        self.thickness = np.array([plate.thickness for plate in self.plates])
        self.conductance = material.G * self.thickness / self.widths
        # A laminate's axial stiffness rides on the flange that it is bonded to.
        bonded = sum(part.area * modulus_of(part, girder, material) for part in section.layers)
        bonded /= section.flange_width("bottom")
        self.axial = np.array([material.E * plate.area for plate in self.plates], dtype=float)
        self.axial += [bonded * plate.width if plate.kind == "bottom" else 0 for plate in self.plates]
        # A welded rail is left out of the network, and adds only the least that its rectangles twist with.
        self._rail_torsion = material.G * rail_torsion(section)

    def _warping(self, sources: Array) -> Array:
        """At the joints, the first held at zero."""
        network = self.incidence.T * self.conductance @ self.incidence
        return np.concatenate([0 * sources[:1], np.linalg.solve(network[1:, 1:], sources[1:])])

    def forces(self, softening: Array | float = 1.0) -> Array:
        """Axial force per share of width, for a unit of each moment: (plates, GAUSS_SHARES, 2). σ is linear."""
        weights = self.axial[:, None] * softening * np.ones(len(GAUSS_SHARES))
        mass = (weights * WEIGHTS).ravel()
        arms = self.points.reshape(-1, 2) - mass @ self.points.reshape(-1, 2) / mass.sum()
        return np.asarray(weights[..., None] * (arms @ np.linalg.inv(arms.T * mass @ arms)).reshape(self.points.shape))

    def flows(self, growth: Array) -> Array:
        """The shear flows, without twist, that balance `growth`: how fast `forces` grow along the girder."""
        passed = -_INTEGRAL @ growth
        mean, total = WEIGHTS @ passed, -WEIGHTS @ growth
        arriving, leaving = np.maximum(self.incidence, 0), np.maximum(-self.incidence, 0)
        warping = self._warping(-arriving.T @ (total - mean) - leaving.T @ mean)
        return np.asarray(passed + (self.conductance[:, None] * (self.incidence @ warping) - mean)[:, None])

    def shear_flexibility(self, flows: Array, webs_only: bool = False) -> Array:
        """∫ q qᵀ / (G t) ds."""
        counted = np.array([not (webs_only and plate.horizontal) for plate in self.plates])
        return np.asarray(np.einsum("p,s,psi,psj->ij", counted / self.conductance, WEIGHTS, flows, flows))

    def torsion(self) -> Torsion:
        """Bredt's cells plus Σ b t³/3; the shear centre is where the warping does no work with bending."""
        swept = self.points[:, 0, 0] * self.chords[:, 1] - self.points[:, 0, 1] * self.chords[:, 0]
        joints = self._warping(self.incidence.T @ (self.conductance * swept))
        flow = self.conductance * (swept - self.incidence @ joints)
        rigidity = flow @ swept + self.material.G * self.widths @ self.thickness**3 / 3 + self._rail_torsion
        warping = (np.maximum(-self.incidence, 0) @ joints)[:, None] + np.outer(self.incidence @ joints, GAUSS_SHARES)
        root = np.sqrt(np.outer(self.axial, WEIGHTS)).ravel()
        plane = np.column_stack([np.ones(root.size), self.points.reshape(-1, 2)])
        fit = np.linalg.lstsq(plane * root[:, None], warping.ravel() * root, rcond=None)[0]
        warping = warping - (plane @ fit).reshape(warping.shape)
        return Torsion(
            rigidity=float(rigidity),
            centre=np.array([fit[2], -fit[1]]),
            warping_rigidity=float(((warping.ravel() * root) ** 2).sum()),
            flow=np.outer(flow / rigidity, np.ones(len(GAUSS_SHARES))),
            warping=warping,
        )


def tapered_response(before: Walls, here: Walls, after: Walls, step: float) -> tuple[Array, Array, Array]:
    """For sections `step` apart on a taper, per unit (My, Mz, Vy, Vz): flexibility, extra axial stress and shear flow.

    Axial forces run along the sloping fibres, so inclined plates carry part of the shear (Résal's effect), and the
    flow balances what is left. A fibre at angle α takes cos⁴α of its straight share, as in an elastic wedge. The
    flexibility is the complementary energy of that field; the extra stress is that beyond plane sections.
    """
    slopes = (after.points - before.points) / (2 * step)
    softening = (1 + (slopes**2).sum(axis=-1)) ** -2.0
    forces = here.forces(softening)
    growth = np.concatenate([(after.forces(softening) - before.forces(softening)) / (2 * step), forces], axis=-1)
    flows = here.flows(growth)
    tangents = here.chords / here.widths[:, None]
    fanning = (slopes * tangents[:, None]).sum(axis=-1)
    tilt = np.sqrt(1 + (slopes**2).sum(axis=-1) - fanning**2)
    fanning, tilt = (fanning / tilt)[..., None], tilt[..., None]
    # Stresses in the plate's own plane: along it, across it, and shear.
    material, area = here.material, (here.axial / here.material.E)[:, None, None]
    along = np.concatenate([forces, 0 * forces], axis=-1) * tilt**2 / area
    skew = flows / here.thickness[:, None, None]
    shear, across = along * fanning + skew, along * fanning**2 + 2 * skew * fanning

    def work(first: Array, second: Array, areas: Array) -> Array:
        return np.asarray(np.einsum("psi,psj->ij", first * areas * WEIGHTS[:, None], second))

    poisson = material.nu * work(along, across, area)
    normal = (work(along, along, area) + work(across, across, area) - poisson - poisson.T) / material.E
    sheared = work(shear, shear, (here.thickness * here.widths)[:, None, None] * tilt) / material.G
    return normal + sheared, (forces - here.forces()) / area, shear * here.thickness[:, None, None]
