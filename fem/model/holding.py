"""What holds a girder's mesh: ideal supports, fixed ends, pads, bolt rows and lateral restraints."""

import numpy as np
from scipy import sparse

from fem.model.footprints import Flange
from fem.model.sampling import Sampler
from girdermodel.arrays import Array
from girdermodel.description.girder import Girder
from girdermodel.geometry.plates import section_at
from girdermodel.loading.loads import Pressure
from girdermodel.verification.reactions import pad_width, restraints_of


def fixed_unknowns(sampler: Sampler, girder: Girder) -> Array:
    """Return which unknowns the supports hold at zero: (nodes, unknowns of a node). Pads hold by links instead."""
    points = sampler.mesh.points
    fixed = np.zeros((len(points), sampler.elements.dofs), dtype=bool)
    for x, held in zip(girder.held_at, sampler.mesh.supports.values(), strict=True):
        if x in girder.clamped_at:
            fixed[held] = True
        elif girder.end_plate:
            fixed[held, 1:3] = True
        elif not girder.bearing:
            # A section held in y and z through its thickness cannot turn about x either.
            fixed[held, 1:4] = True
    if not girder.clamped_at:
        # Sliding is stopped at midspan on a web's mid-height, which symmetric bending and vibration leave at rest.
        section = section_at(girder, girder.length / 2)
        anchor = (girder.length / 2, section.web_levels[0], (section.top + section.bottom) / 2)
        distances = np.linalg.norm(points - anchor, axis=1)
        fixed[np.lexsort((*points.T[::-1].round(6), distances.round(6)))[0], 0] = True
    return fixed


def pad_links(sampler: Sampler, girder: Girder) -> list[sparse.csr_array]:
    """Return the rows of the constraints by which bearing pads hold the girder.

    Each half of a pad keeps its mean height, which stops twist; the whole pad keeps its mean y.
    """
    if girder.bearing is None:
        return []
    areas = []
    for x in girder.held_at:
        width = pad_width(girder, x)
        areas += [Pressure(x, side * width / 4, girder.bearing.length, width / 2, 0) for side in (-1, 1)]
    means = Flange(sampler, girder, "underside").means(areas)
    return [sparse.csr_array(means[2::3]), sparse.csr_array((means[1::6] + means[4::6]) / 2)]


def restraint_links(sampler: Sampler, girder: Girder) -> list[sparse.csr_array]:
    """Return a row for each lateral restraint, by which a short length of its flange keeps its mean y.

    A single point would give way as the mesh is refined.
    """
    links = []
    for x, flange in restraints_of(girder):
        width = section_at(girder, x).flange_width(flange)
        along = min(width / 2, girder.section.height / 4)
        area = Pressure(min(max(x, along / 2), girder.length - along / 2), 0, along, width, 0)
        links.append(sparse.csr_array(Flange(sampler, girder, f"{flange} mid-plane").means([area])[1:2]))
    return links
