"""How much a girder weighs, from its plates."""

from girdermodel.arrays import gauss_points
from girdermodel.description.girder import Girder
from girdermodel.description.material import KG_PER_M3, Material
from girdermodel.geometry.cross_section import Plate
from girdermodel.geometry.fittings import transverse_plates
from girdermodel.geometry.plates import kinks, section_at
from girdermodel.geometry.transverse import diaphragm_area


def density_of(part: Plate, girder: Girder, material: Material) -> float:
    """Return the density of one part of the section, in t/mm³."""
    if girder.cfrp and part.kind in ("laminate", "adhesive"):
        return (girder.cfrp if part.kind == "laminate" else girder.cfrp.adhesive).density * KG_PER_M3
    return material.rho


def loose_mass(girder: Girder, material: Material) -> float:
    """Return the mass in t/mm of a clipped rail, which is no part of the section; 0 without one."""
    return girder.rail.area * material.rho if girder.rail and girder.rail.fixing == "clipped" else 0.0


def mass_per_length(girder: Girder, material: Material, x: float) -> float:
    """Return the mass in t/mm at `x`, with the rail and the laminate, but without diaphragms."""
    own = sum(part.area * density_of(part, girder, material) for part in section_at(girder, x).parts)
    return own + loose_mass(girder, material)


def total_mass(girder: Girder, material: Material) -> float:
    """Return the mass of the whole girder in t, with its rail, laminate and diaphragms."""
    places, lengths = gauss_points(kinks(girder), 2)
    along = sum(mass_per_length(girder, material, x) * dx for x, dx in zip(places, lengths, strict=True))
    diaphragm_volume = sum(diaphragm_area(girder, plate) * plate.thickness for plate in transverse_plates(girder))
    return float(along) + material.rho * diaphragm_volume


def flange_and_web_area(girder: Girder) -> float:
    """Return the area in mm² that the papers minimise: of flanges, webs and mid-plates, at midspan or the root."""
    section = section_at(girder, girder.main_section_x)
    return sum(plate.area for plate in section.plates if plate.kind != "stiffener")
