"""Every check of `eurocode-3`, in the order of the report."""

from girdercheck.rules.check import Requirement
from girdercheck.rules.standards import requirements as shared
from girdermodel.demands.failure_modes import FailureMode
from girdermodel.working.lines import Basis

_PLATES, _SERVICE = (FailureMode.PLATE_BUCKLING,), (FailureMode.SERVICE,)


def _held_to_yield(requirement: Requirement) -> Requirement:
    return requirement._replace(source=f"{requirement.source}, held to fy/γM0")


REQUIREMENTS = (
    shared.SECTION_STRESS,
    shared.SHEAR_AND_TORSION,
    _held_to_yield(shared.DISTORTION),
    shared.WEB_UNDER_LOAD,
    shared.RAIL_ECCENTRICITY,
    _held_to_yield(shared.RAIL_BENDING),
    shared.FLANGE_UNDER_WHEEL,
    shared.SHEAR_BUCKLING,
    shared.resistance(
        "bending_and_shear", "Bending and shear together", "EN 1993-1-5, 7.1", Basis.SECOND_HAND, _PLATES
    ),
    shared.PATCH_LOADING,
    shared.WEB_AT_SUPPORT,
    shared.SHEAR_AT_BARE_SUPPORT,
    shared.BENDING_AND_PATCH,
    shared.resistance(
        "reduced_stress",
        "Buckling of panels by reduced stresses",
        "EN 1993-1-5, 10",
        Basis.CONFIRMED,
        _PLATES,
        proves=True,
    ),
    shared.resistance(
        "flange_induced_buckling",
        "Flange buckling into the web",
        "EN 1993-1-5, 8, at the acting stress",
        Basis.RECALLED,
        _PLATES,
    ),
    Requirement("web_breathing", "Breathing of the web", "EN 1993-6, 7.4", Basis.RECALLED, (FailureMode.FATIGUE,)),
    shared.LATERAL_TORSIONAL_BUCKLING,
    shared.STIFFENER_TORSION,
    shared.STIFFENER_RIGIDITY,
    shared.BEARING_STIFFENER,
    shared.DIAPHRAGM_SHEAR,
    _held_to_yield(shared.DIAPHRAGM_BENDING),
    *shared.weld_requirements("EN 1993-1-8, 4.5.3.2 and 4.7.1", Basis.SECOND_HAND),
    *shared.fatigue_requirements("EN 1993-1-9, 7.1, 8 and annex A; EN 1993-6, 9", Basis.SECOND_HAND, Basis.RECALLED),
    Requirement("total_deflection", "Deflection with own weight", "EN 1993-6, table 7.2", Basis.SECOND_HAND, _SERVICE),
    Requirement(
        "bottom_flange_vibration", "Slenderness of the bottom flange", "EN 1993-6, 7.6", Basis.SECOND_HAND, _SERVICE
    ),
)
