"""Stresses in the section: bending, shear with torsion, and the distortion of a box."""

import numpy as np

from girdercheck.rules.standards.batch import Batch
from girdermodel.working.terms import given, let, sqrt


def section_stress(batch: Batch) -> None:
    """Check the stress along the girder at the flanges' four corners, in MPa, against the mid-plane limit.

    It holds axial force, bending about both axes, warping and shear lag. The section is elastic: effective by
    EN 1993-1-5, 3.2 and 4.3 to 4.6, or gross by FEM 1.001, 3.2.1.1.
    """
    corners = batch.corners
    stress = let("σ_Ed", corners.major + corners.minor, "MPa", "at a corner of the flange")
    batch.offer(
        "section_stress", stress, batch.margins.stress(corners.fy, batch.allowance(3)), batch.where(corners.plates, 3)
    )


def shear_and_torsion(batch: Batch) -> None:
    """Check the elastic shear stress in every plate, in MPa, against the mid-plane limit over √3.

    Torsion adds a flow round the cells of a box, and G θ′ t on the faces of an open section's plates. The clauses are
    EN 1993-1-1, 6.2.6(4) and 6.2.7, and FEM 1.001, 3.2.1.2.
    """
    response = batch.response
    stations = batch.stations
    grid = batch.stations.grid
    flowing = given("τ_V", response.shear - response.torsion_shear, "MPa", "from shear forces and distortion")
    stress = abs(flowing + given("τ_t", response.torsion_shear, "MPa", "from torque that flows round the cells"))
    if stations.girder.section.is_open:
        rate = given("θ′", np.abs(response.twist_rate)[..., None, None], "1/mm", "rate of twist")
        twisting = (
            given("G", stations.material.G, "MPa", "shear modulus")
            * rate
            * given("t", grid.thickness, "mm", "thickness")
        )
        stress = abs(flowing) + let("τ_t", twisting, "MPa", "from Saint-Venant torsion")
    limit = let("τ_Rd", batch.margins.stress(stations.strength(grid.thickness), batch.allowance(4)) / sqrt(3), "MPa")
    batch.offer(
        "shear_and_torsion", let("τ_Ed", stress, "MPa"), limit, batch.where(np.array(stations.names)[:, None], 4)
    )


def distortion(batch: Batch) -> None:
    """Check the von Mises stress in a box whose section bends as a frame, in MPa, against the limit on a face.

    It is taken on the face where the frame's bending has the opposite sign to σx. No clause is known, so the stresses
    are those of Wright et al. (1968).
    """
    response = batch.response
    stations = batch.stations
    if stations.search.distortion is None:
        return
    along = given("σ_x", np.abs(response.along), "MPa", "along the girder, with warping")
    across = given("σ_d", np.abs(response.frame), "MPa", "from bending of the section as a frame")
    shear = given("τ", np.abs(response.shear), "MPa", "shear")
    stress = let("σ_v", sqrt(along**2 + across**2 + along * across + 3 * shear**2), "MPa", "on the plate's face")
    limit = batch.margins.face(stations.strength(stations.grid.thickness))
    batch.offer("distortion", stress, limit, batch.where(np.array(stations.names)[:, None], 4), response.frame != 0)
