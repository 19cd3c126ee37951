"""Every check of `fem-1001`, in the order of the report."""

from girdercheck.rules.check import Requirement
from girdercheck.rules.standards import requirements as shared
from girdermodel.demands.failure_modes import FailureMode
from girdermodel.working.lines import Basis


def _borrowed(*requirements: Requirement) -> list[Requirement]:
    return [
        requirement._replace(source=f"{requirement.source}, as FEM 1.001 has no rule for it")
        for requirement in requirements
    ]


REQUIREMENTS = (
    shared.by_clause(shared.SECTION_STRESS, "FEM 1.001, 3.2.1.1", Basis.SECOND_HAND)._replace(
        title="Bending of the section"
    ),
    shared.by_clause(shared.SHEAR_AND_TORSION, "FEM 1.001, 3.2.1.2", Basis.SECOND_HAND),
    *_borrowed(shared.DISTORTION),
    shared.resistance(
        "flange_local_stress",
        "Flange bent by a hoist's wheel",
        "EN 1993-6, 5.8, which is FEM 9.341's",
        Basis.SECOND_HAND,
        (FailureMode.YIELD,),
    ),
    shared.resistance(
        "plate_buckling",
        "Buckling of panels",
        "FEM 1.001, 3.4 and A-3.4",
        Basis.CONFIRMED,
        (FailureMode.PLATE_BUCKLING,),
        proves=True,
    ),
    shared.by_clause(shared.SHEAR_BUCKLING, "FEM 1.001, 3.4 and A-3.4", Basis.CONFIRMED),
    *_borrowed(
        shared.WEB_UNDER_LOAD,
        shared.RAIL_ECCENTRICITY,
        shared.RAIL_BENDING,
        shared.FLANGE_UNDER_WHEEL,
        shared.PATCH_LOADING,
        shared.WEB_AT_SUPPORT,
        shared.SHEAR_AT_BARE_SUPPORT,
        shared.BENDING_AND_PATCH,
        shared.LATERAL_TORSIONAL_BUCKLING,
        shared.STIFFENER_TORSION,
        shared.STIFFENER_RIGIDITY,
        shared.BEARING_STIFFENER,
        shared.DIAPHRAGM_SHEAR,
        shared.DIAPHRAGM_BENDING,
    ),
    *shared.weld_requirements("FEM 1.001, 3.2.2.3", Basis.SECOND_HAND),
    *shared.fatigue_requirements(
        "FEM 1.001, 3.6 and A-3.6; the notch cases are recalled", Basis.RECALLED, Basis.RECALLED
    ),
)
