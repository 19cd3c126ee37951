"""The kinds of buckling that an optimiser estimates apart, since different sizes cure them."""

from girdermodel.demands.records import LATERAL_MODE
from girdermodel.description.girder import Girder
from girdermodel.geometry.plates import section_at

FLANGE_BUCKLING = "flange buckling"
WEB_BUCKLING = "web buckling"
LATERAL_BUCKLING = "lateral buckling"
FAMILIES = (FLANGE_BUCKLING, WEB_BUCKLING, LATERAL_BUCKLING)


def family_of(girder: Girder, plate: str) -> str:
    """Return the family of the buckling mode that lies in this plate. Stiffeners and diaphragms go with the webs."""
    if plate == LATERAL_MODE:
        return LATERAL_BUCKLING
    flanges = section_at(girder, 0).of_kind("top", "bottom", "mid_plate")
    return FLANGE_BUCKLING if any(flange.name == plate for flange in flanges) else WEB_BUCKLING
