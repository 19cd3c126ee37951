"""A girder's mesh with its materials and thicknesses."""

from dataclasses import replace

import numpy as np
import shapely

from fem.elements.materials import Elastic, Wall
from fem.elements.shell import ShellElements
from fem.elements.solid import SolidElements
from fem.mesh.mesher import GirderMesh
from fem.mesh.reference_cells import shares_of_part
from girdermodel.arrays import Array
from girdermodel.description.girder import Girder
from girdermodel.description.material import KG_PER_M3, Material
from girdermodel.geometry.cross_section import Plate
from girdermodel.geometry.fittings import Diaphragm, transverse_plates
from girdermodel.geometry.plates import kinks, outline, section_at
from girdermodel.geometry.rails import rail_y
from girdermodel.geometry.spots import DIAPHRAGM
from girdermodel.geometry.transverse import diaphragm_area, opening_area

_STIFFEST_FOOT = 6.0  # flange thicknesses; that is as good as rigid
_IN_LINE = 1e-6  # mm
_LEAST_REAL = 0.01  # keeps a wall that lies wholly inside another plate positive definite


def _layers(girder: Girder) -> dict[str, tuple[Elastic, float]]:
    """Return the material and the thickness in mm of a laminate and of its adhesive, if the girder has one."""
    cfrp = girder.laminate
    if cfrp is None:
        return {}
    glue = cfrp.adhesive
    fibres = Elastic(cfrp.E, cfrp.E_across, cfrp.G, cfrp.nu, cfrp.density * KG_PER_M3)
    return {
        "adhesive": (Elastic.isotropic(glue.E, glue.nu, glue.density * KG_PER_M3), glue.thickness),
        "laminate": (fibres, cfrp.layers * cfrp.layer_thickness),
    }


def solid_elements(mesh: GirderMesh, girder: Girder, material: Material) -> SolidElements:
    """Return a solid mesh's elements with their materials. A laminate's fibres follow the bottom flange's slope."""
    materials = [Elastic.isotropic(material.E, material.nu, material.rho)]
    material_of = np.zeros(len(mesh.cells), dtype=int)
    stations = kinks(girder)
    slopes = np.diff([outline(girder, x)[1] for x in stations]) / np.diff(stations)
    stretch = np.searchsorted(stations, mesh.points[mesh.cells, 0].mean(axis=1)) - 1
    for name, (layer, _) in _layers(girder).items():
        cells = mesh.part_of == mesh.parts.index(name)
        material_of[cells] = len(materials) + stretch[cells]
        materials += [replace(layer, slope=float(slope)) for slope in slopes]
    return SolidElements(mesh.skfem, materials, material_of)


def _real_shares(low: Array, high: Array) -> Array:
    """Return `shares_of_part`, kept positive as a stiffness must be."""
    shares = shares_of_part(low, high)
    mean = np.maximum(high - low, _LEAST_REAL)[:, None]
    # Where a share would turn negative, flatten the three towards their mean, which keeps the area.
    dip = np.maximum(mean - shares.min(axis=1, keepdims=True), 1e-12)
    return np.asarray(mean + np.minimum((mean - _LEAST_REAL) / dip, 1) * (shares - mean))


def _own_material(nodes: Array, girder: Girder, plate: Plate) -> Array:
    """Return the share at each Gauss point that lies inside no other plate, for the `nodes` of a plate's cells."""
    stations = kinks(girder)
    x = nodes[..., 0]
    across = nodes[..., 1 if plate.horizontal else 2]
    shapes = [section_at(girder, at).named(plate.name) for at in stations]
    start = np.array([shape.start + shape.overlap[0] for shape in shapes])
    end = np.array([shape.end - shape.overlap[1] for shape in shapes])
    # In a structured cell, nodes 4 and 6 are the middles of the two long sides.
    structured = (np.abs(x[:, [0, 1]] - x[:, [3, 2]]).max(axis=1) < _IN_LINE) & (x[:, 1] > x[:, 0])
    near, far = across[structured, 4], across[structured, 6]
    ends = (np.clip((np.interp(x[structured, 8], stations, edge) - near) / (far - near), 0, 1) for edge in (start, end))
    shares = np.empty((len(nodes), 9))
    shares[structured] = np.tile(_real_shares(*ends), 3)
    # A free cell has one share for all its points, by its area.
    own = shapely.Polygon([*zip(stations, start, strict=True), *zip(stations[::-1], end[::-1], strict=True)])
    free = shapely.polygons(np.stack([x, across], axis=-1)[~structured, :4])
    by_area = shapely.area(shapely.intersection(free, own)) / shapely.area(free)
    shares[~structured] = np.maximum(by_area, _LEAST_REAL)[:, None]
    return shares


def _under_a_welded_rail(steel: Elastic, thickness: float, foot_height: float) -> Elastic:
    """Return the material of a flange under a welded rail's foot.

    The rail's plate holds the foot's area, so the flange gains only what the foot adds to its bending across.
    """
    return replace(steel, E_across=steel.E * min(1 + foot_height / thickness, _STIFFEST_FOOT) ** 3, nu=0.0)


def _wall_of(girder: Girder, steel: Elastic, plate: Plate, thickness: float, y: float) -> Wall:
    """Return a plate's wall at `y`: plain steel, steel with a laminate, or steel under a welded rail."""
    rail = girder.rail
    if plate.kind == "bottom" and girder.laminate and abs(y) < (girder.laminate.width or np.inf) / 2:
        return Wall(((steel, thickness), *_layers(girder).values()))
    if plate.kind == "top" and rail and rail.fixing == "welded" and abs(y - rail_y(girder)) < rail.foot / 2:
        return Wall(((_under_a_welded_rail(steel, thickness, rail.layers[0].height), thickness),))
    return Wall(((steel, thickness),))


def _walls_of_plate(girder: Girder, steel: Elastic, plate: Plate, centres: Array) -> tuple[list[Wall], Array]:
    """Return the walls of a plate along the girder, and the number among them of each cell with these `centres`."""
    stations = kinks(girder)
    at_stations = [section_at(girder, x).named(plate.name).thickness for x in stations]
    thickness = np.interp(centres[:, 0], stations, at_stations)
    varies_across = girder.laminate if plate.kind == "bottom" else girder.rail and plate.kind == "top"
    y = centres[:, 1] if varies_across else np.zeros(len(thickness))
    kinds, kind_of = np.unique(np.column_stack([thickness, y]).round(6), axis=0, return_inverse=True)
    return [_wall_of(girder, steel, plate, *kind) for kind in kinds.tolist()], kind_of.ravel()


def _wall_of_diaphragm(girder: Girder, steel: Elastic, diaphragm: Diaphragm, points: Array) -> Wall:
    """Return the wall of a diaphragm whose nodes lie at these `points`.

    It is lighter than steel, since its mid-surface reaches into flanges and webs, whose mass is already counted.
    """
    meshed_area = np.ptp(points[:, 1:], axis=0).prod() - opening_area(diaphragm.opening)
    share = diaphragm_area(girder, diaphragm) / meshed_area
    return Wall(((replace(steel, rho=steel.rho * round(float(share), 9)), diaphragm.thickness),))


def shell_elements(mesh: GirderMesh, girder: Girder, material: Material) -> ShellElements:
    """Return a shell mesh's elements with their walls. Where two plates overlap, the material counts once."""
    steel = Elastic.isotropic(material.E, material.nu, material.rho)
    wall_numbers: dict[Wall, int] = {}
    wall_of = np.zeros(len(mesh.cells), dtype=int)
    real = np.ones((len(mesh.cells), 9))
    centres = mesh.points[mesh.centre_nodes]
    for plate in section_at(girder, girder.length / 2).steel:
        cells = np.flatnonzero(mesh.part_of == mesh.parts.index(plate.name))
        walls, kind_of = _walls_of_plate(girder, steel, plate, centres[cells])
        wall_of[cells] = np.array([wall_numbers.setdefault(wall, len(wall_numbers)) for wall in walls])[kind_of]
        if any(plate.overlap):
            real[cells] = _own_material(mesh.points[mesh.cells[cells]], girder, plate)
    for diaphragm in transverse_plates(girder):
        in_plane = np.abs(centres[:, 0] - diaphragm.x) < diaphragm.thickness / 2
        cells = np.flatnonzero((mesh.part_of == mesh.parts.index(DIAPHRAGM)) & in_plane)
        wall = _wall_of_diaphragm(girder, steel, diaphragm, mesh.points[mesh.cells[cells].ravel()])
        wall_of[cells] = wall_numbers.setdefault(wall, len(wall_numbers))
    return ShellElements(mesh.skfem, list(wall_numbers), wall_of, real)
