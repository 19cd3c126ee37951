"""Forces that are spread over a cross-section of the mesh."""

from collections.abc import Iterator
from typing import Any

import numpy as np

from fem.elements import forms
from fem.mesh.meshes import SolidMesh
from fem.mesh.reference_cells import shares_of_part
from fem.model.sampling import Sampler
from girdermodel.arrays import Array
from girdermodel.description.girder import Girder
from girdermodel.geometry.cross_section import Plate
from girdermodel.geometry.plates import section_at


def _own_material(edges: Any, plate: Plate) -> Array:
    """Return the share that is not inside another plate, at the Gauss points of a facet basis on a shell's `edges`."""
    across = np.asarray(edges.global_coordinates())[1 if plate.horizontal else 2]
    points = edges.X[0]
    length = (across[:, -1] - across[:, 0]) / (points[-1] - points[0])
    start = across[:, 0] - points[0] * length
    own = np.array([[plate.start + plate.overlap[0]], [plate.end - plate.overlap[1]]])
    return shares_of_part(*np.sort(np.clip((own - start) / length, 0, 1), axis=0))


def _moments_of_area(sampler: Sampler, plates: list[Plate], x: float) -> Iterator[Array]:
    """Yield for each plate every node's part of ∫dA, ∫y dA and ∫z dA: (3, nodes). `x` must be a mesh line."""
    mesh = sampler.mesh.skfem
    in_the_section = np.isclose(mesh.doflocs[0, mesh.facets], x, rtol=0, atol=1e-6).all(axis=0)
    for plate in plates:
        facets = np.unique(mesh.t2f[:, mesh.subdomains[plate.name]])
        cut = sampler.elements.facet_basis(facets[in_the_section[facets]])
        own = 1.0 if isinstance(mesh, SolidMesh) else _own_material(cut, plate)
        _, y, z = np.asarray(cut.global_coordinates())
        parts = np.array([forms.spread_load.assemble(cut, intensity=own * arm) for arm in (y**0, y, z)])
        yield plate.area * parts / parts[0].sum()


def on_tip(sampler: Sampler, girder: Girder, *kinds: str) -> Array:
    """Return each node's share of a force on the girder's tip, which the plates of some kinds carry by their areas."""
    plates = section_at(girder, girder.length).of_kind(*kinds)
    areas = np.sum(list(_moments_of_area(sampler, plates, girder.length)), axis=0)[0]
    return np.asarray(areas / areas.sum())


def linear_tractions(sampler: Sampler, girder: Girder, x: float) -> Array:
    """Return the nodal forces along x for a unit of each resultant of `SectionForces` at `x`: (3, nodes)."""
    parts = np.sum(list(_moments_of_area(sampler, list(section_at(girder, x).steel), x)), axis=0)
    arms = sampler.mesh.points[:, 1:] - parts[1:].sum(axis=1) / parts[0].sum()
    resultants = np.column_stack([parts.sum(axis=1), parts @ arms])
    return np.asarray(np.linalg.solve(resultants, parts))
