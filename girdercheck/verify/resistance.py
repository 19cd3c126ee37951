"""The load that a rule set's formulas allow a girder's plates to carry, for comparison with its collapse load."""

from collections.abc import Mapping

from girdermodel.demands.records import Check

_OF_THE_PAPERS = """
    strength flange_buckling web_upper_buckling web_lower_buckling lateral_stability jus_flange jus_web_upper
    jus_web_lower web_interaction
"""
_OF_THE_STANDARDS = """
    section_stress shear_and_torsion distortion web_under_load rail_eccentricity flange_under_wheel flange_local_stress
    plate_buckling reduced_stress shear_buckling bending_and_shear patch_loading web_at_support bending_and_patch
    lateral_torsional_buckling bearing_stiffener diaphragm_shear diaphragm_bending shear_at_bare_support
    stiffener_torsion flange_induced_buckling
"""
# Welds, fatigue, stiffness and the rigidity of stiffeners have no counterpart in a collapse analysis.
_RESISTANCES = frozenset(f"{_OF_THE_PAPERS} {_OF_THE_STANDARDS}".split())


def governing_resistance(checks: Mapping[str, Check]) -> str | None:
    """The most utilised of the checks that bound a load. One of that name may bound a slenderness λ instead."""
    names = [name for name in checks if name in _RESISTANCES and "λ" not in (checks[name].compared or ())]
    return max(names, key=lambda name: checks[name].utilisation, default=None)
