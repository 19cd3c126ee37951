"""The checks that the standards share, each with its key, its title and the ways to fail that it guards.

Their sources are EN 1993's. A rule set that has a clause of its own for one gives it with `by_clause`.
"""

from girdercheck.rules.check import HOT_SPOT, Requirement
from girdermodel.demands.failure_modes import FailureMode
from girdermodel.geometry.weld_lines import Joint
from girdermodel.working.lines import Basis

_YIELD, _WEBS, _STIFFENERS = (FailureMode.YIELD,), (FailureMode.WEBS,), (FailureMode.STIFFENERS,)


def resistance(
    key: str, title: str, source: str, basis: Basis, modes: tuple[FailureMode, ...], proves: bool = False
) -> Requirement:
    """Describe a check that bounds a load at which the plates give way."""
    return Requirement(key, title, source, basis, modes, proves, is_resistance=True)


def by_clause(requirement: Requirement, source: str, basis: Basis) -> Requirement:
    """Return the same check after another standard's clause."""
    return requirement._replace(source=source, basis=basis)


SECTION_STRESS = resistance(
    "section_stress",
    "Bending of the effective section",
    "EN 1993-1-5, 3.2, 4.3 to 4.6",
    Basis.SECOND_HAND,
    _YIELD,
    proves=True,
)
SHEAR_AND_TORSION = resistance(
    "shear_and_torsion", "Shear with torsion", "EN 1993-1-1, 6.2.6(4) and 6.2.7", Basis.RECALLED, _YIELD
)
DISTORTION = resistance("distortion", "Distortion of the box", "Wright et al. (1968)", Basis.MECHANICS, _YIELD)
WEB_UNDER_LOAD = resistance(
    "web_under_load", "Web at a wheel or patch", "EN 1993-6, 5.7.1 and 5.7.2", Basis.SECOND_HAND, _WEBS, proves=True
)
RAIL_ECCENTRICITY = resistance(
    "rail_eccentricity", "Web bent by an eccentric load", "EN 1993-6, 5.7.3", Basis.RECALLED, _WEBS
)
RAIL_BENDING = Requirement("rail_bending", "Bending of the rail", "Biot (1937)", Basis.MECHANICS, _YIELD)
FLANGE_UNDER_WHEEL = resistance(
    "flange_under_wheel", "Flange under a hoist's wheel", "EN 1993-6, 6.7", Basis.SECOND_HAND, _YIELD
)
SHEAR_BUCKLING = resistance(
    "shear_buckling",
    "Shear buckling of the web",
    "EN 1993-1-5, 5.2, 5.3 and A.3",
    Basis.CONFIRMED,
    (FailureMode.PLATE_BUCKLING,),
    proves=True,
)
PATCH_LOADING = resistance(
    "patch_loading", "Web's resistance to a wheel or patch", "EN 1993-1-5, 6", Basis.CONFIRMED, _WEBS, proves=True
)
WEB_AT_SUPPORT = resistance(
    "web_at_support", "Unstiffened web at a support", "EN 1993-1-5, 6", Basis.SECOND_HAND, _WEBS, proves=True
)
SHEAR_AT_BARE_SUPPORT = resistance(
    "shear_at_bare_support",
    "Slender web without a stiffener at its support",
    "EN 1993-1-5, 5.1(2), at the acting stress",
    Basis.MECHANICS,
    _WEBS,
)
BENDING_AND_PATCH = resistance(
    "bending_and_patch", "Bending and a transverse force together", "EN 1993-1-5, 7.2", Basis.SECOND_HAND, _WEBS
)
LATERAL_TORSIONAL_BUCKLING = resistance(
    "lateral_torsional_buckling",
    "Lateral-torsional and flexural buckling",
    "EN 1993-1-1, 6.3.1 and 6.3.4; EN 1993-6, A.2",
    Basis.SECOND_HAND,
    (FailureMode.MEMBER_BUCKLING,),
    proves=True,
)
STIFFENER_TORSION = resistance(
    "stiffener_torsion",
    "Torsional buckling of stiffeners",
    "EN 1993-1-5, 9.2.1(8) and (9), at the acting stress",
    Basis.RECALLED,
    _STIFFENERS,
    proves=True,
)
STIFFENER_RIGIDITY = Requirement(
    "stiffener_rigidity",
    "Rigidity of transverse stiffeners",
    "EN 1993-1-5, 9.3.3, at the acting stress",
    Basis.SECOND_HAND,
    _STIFFENERS,
)
BEARING_STIFFENER = resistance(
    "bearing_stiffener",
    "Transverse stiffener or diaphragm as a strut",
    "EN 1993-1-5, 9.3.3(3) and 9.4",
    Basis.RECALLED,
    _STIFFENERS,
    proves=True,
)
DIAPHRAGM_SHEAR = resistance(
    "diaphragm_shear",
    "Diaphragm in shear",
    "EN 1993-1-5, 5.3, on Wright et al. (1968)",
    Basis.MECHANICS,
    _STIFFENERS,
    proves=True,
)
DIAPHRAGM_BENDING = resistance(
    "diaphragm_bending", "Diaphragm under the rail", "A hinged beam", Basis.MECHANICS, _STIFFENERS, proves=True
)


def weld_requirements(source: str, basis: Basis) -> list[Requirement]:
    """Describe the check of each kind of weld for static strength."""
    titles = {
        Joint.WEB: "Welds of web to flange",
        Joint.RAIL: "Welds of the rail",
        Joint.STIFFENER: "Welds along stiffeners and mid-plates",
        Joint.DIAPHRAGM: "Welds of diaphragms and transverse stiffeners",
    }
    return [
        Requirement(joint.value, title, source, basis, (FailureMode.WELDS,), proves=True)
        for joint, title in titles.items()
    ]


def fatigue_requirements(source: str, basis: Basis, under_wheels: Basis) -> list[Requirement]:
    """Describe the check of each kind of detail for fatigue. Every girder has plain metal, so that one proves it."""
    details = {
        Joint.WEB: "the welds of web to flange",
        Joint.ROOT: "the root of the web",
        Joint.RAIL: "the rail's welds",
        Joint.STIFFENER: "the welds along stiffeners and mid-plates",
        Joint.DIAPHRAGM: "the welds of diaphragms and transverse stiffeners",
        Joint.BUTT: "the butt joints",
        Joint.PLAIN: "the flanges' plain metal",
        Joint.EDGE: "the stiffeners' free edges",
    }
    return [
        Requirement(
            key=f"fatigue_{joint}",
            title=f"Fatigue of {words}",
            source=source,
            basis=under_wheels if joint in (Joint.WEB, Joint.ROOT, Joint.RAIL) else basis,
            modes=(FailureMode.FATIGUE,),
            proves=joint is Joint.PLAIN,
            foretells=HOT_SPOT,
        )
        for joint, words in details.items()
    ]
