"""The rule set `eurocode-3`: after EN 1993-1-1, -1-5, -1-8, -1-9 and -6, and not checked against their texts.

Sections are elastic throughout. A panel must pass both by effective widths and by reduced stresses.
"""

from functools import partial

import numpy as np

from girdercheck.case.case import Case
from girdercheck.compare.planning import trains_of
from girdercheck.rules.eurocode_3 import fatigue as fatigue
from girdercheck.rules.standards.checks import (
    diaphragms,
    lateral,
    panels,
    patch_loading,
    service,
    stiffeners,
    stresses,
    welds,
    wheels,
)
from girdercheck.rules.standards.margins import Margins, WeldStresses
from girdercheck.rules.standards.rule_set import RuleSet, weld_clauses
from girdermodel.arrays import Values
from girdermodel.geometry.weld_lines import WeldLine
from girdermodel.working.lines import Basis, Clause
from girdermodel.working.terms import Term, given, let, sqrt

_CORRELATION = (235, 275, 355), (0.8, 0.85, 0.9, 1.0)  # the most fy of each step, and βw

CLAUSES = {
    "section_stress": Clause("Bending of the effective section", "EN 1993-1-5, 3.2, 4.3 to 4.6", Basis.SECOND_HAND),
    "shear_and_torsion": Clause("Shear with torsion", "EN 1993-1-1, 6.2.6(4) and 6.2.7", Basis.RECALLED),
    "distortion": Clause("Distortion of the box", "Wright et al. (1968), held to fy/γM0", Basis.MECHANICS),
    "web_under_load": Clause("Web at a wheel or patch", "EN 1993-6, 5.7.1 and 5.7.2", Basis.SECOND_HAND),
    "rail_eccentricity": Clause("Web bent by an eccentric load", "EN 1993-6, 5.7.3", Basis.RECALLED),
    "rail_bending": Clause("Bending of the rail", "Biot (1937), held to fy/γM0", Basis.MECHANICS),
    "flange_under_wheel": Clause("Flange under a hoist's wheel", "EN 1993-6, 6.7", Basis.SECOND_HAND),
    "shear_buckling": Clause("Shear buckling of the web", "EN 1993-1-5, 5.2, 5.3 and A.3", Basis.CONFIRMED),
    "bending_and_shear": Clause("Bending and shear together", "EN 1993-1-5, 7.1", Basis.SECOND_HAND),
    "patch_loading": Clause("Web's resistance to a wheel or patch", "EN 1993-1-5, 6", Basis.CONFIRMED),
    "web_at_support": Clause("Unstiffened web at a support", "EN 1993-1-5, 6", Basis.SECOND_HAND),
    "shear_at_bare_support": Clause(
        "Slender web without a stiffener at its support", "EN 1993-1-5, 5.1(2), at the acting stress", Basis.MECHANICS
    ),
    "bending_and_patch": Clause("Bending and a transverse force together", "EN 1993-1-5, 7.2", Basis.SECOND_HAND),
    "reduced_stress": Clause("Buckling of panels by reduced stresses", "EN 1993-1-5, 10", Basis.CONFIRMED),
    "flange_induced_buckling": Clause(
        "Flange buckling into the web", "EN 1993-1-5, 8, at the acting stress", Basis.RECALLED
    ),
    "web_breathing": Clause("Breathing of the web", "EN 1993-6, 7.4", Basis.RECALLED),
    "lateral_torsional_buckling": Clause(
        "Lateral-torsional and flexural buckling", "EN 1993-1-1, 6.3.1 and 6.3.4; EN 1993-6, A.2", Basis.SECOND_HAND
    ),
    "stiffener_torsion": Clause(
        "Torsional buckling of stiffeners", "EN 1993-1-5, 9.2.1(8) and (9), at the acting stress", Basis.RECALLED
    ),
    "stiffener_rigidity": Clause(
        "Rigidity of transverse stiffeners", "EN 1993-1-5, 9.3.3, at the acting stress", Basis.SECOND_HAND
    ),
    "bearing_stiffener": Clause(
        "Transverse stiffener or diaphragm as a strut", "EN 1993-1-5, 9.3.3(3) and 9.4", Basis.RECALLED
    ),
    "diaphragm_shear": Clause("Diaphragm in shear", "EN 1993-1-5, 5.3, on Wright et al. (1968)", Basis.MECHANICS),
    "diaphragm_bending": Clause("Diaphragm under the rail", "A hinged beam, held to fy/γM0", Basis.MECHANICS),
    **weld_clauses("EN 1993-1-8, 4.5.3.2 and 4.7.1", Basis.SECOND_HAND),
    **fatigue.CLAUSES,
    "total_deflection": Clause("Deflection with own weight", "EN 1993-6, table 7.2", Basis.SECOND_HAND),
    "bottom_flange_vibration": Clause("Slenderness of the bottom flange", "EN 1993-6, 7.6", Basis.SECOND_HAND),
}


class _Margins(Margins):
    effective_widths = True

    def __init__(self, case: Case) -> None:
        self.rules, self.material = case.eurocode_3, case.material

    def stress(self, fy: Term, allowance: Values) -> Term:
        return self.rules.face_limit(fy)

    def buckling(self, allowance: Values) -> Term:
        return self.rules.constant("gamma_m1", "γ_M1")

    def weld(self, weld: WeldLine, stresses: WeldStresses, fy: Term, allowance: Values) -> tuple[Term, Term]:
        """The directional method, with σ⊥ = τ⊥ = σw/√2. A full penetration is as strong as its plate."""
        along, across, shear = stresses
        if not weld.has_fillets:
            return let("σ_v", sqrt(along**2 + across**2 - along * across + 3 * shear**2), "MPa"), self.rules.face_limit(
                fy
            )
        usual = _CORRELATION[1][int(np.searchsorted(_CORRELATION[0], self.material.yield_strength))]
        correlation = given("β_w", self.rules.weld_correlation or usual, "", "correlation factor")
        tensile = given("f_u", self.material.ultimate, "MPa", "tensile strength")
        limit = let("f_w,d", tensile / (correlation * self.rules.constant("gamma_m2", "γ_M2")), "MPa")
        return let("σ_v", sqrt(2 * across**2 + 3 * shear**2), "MPa", "in the throat"), limit


def rule_set(case: Case) -> RuleSet:
    under_loads = [
        stresses.section_stress,
        stresses.shear_and_torsion,
        stresses.distortion,
        wheels.web_edges,
        wheels.rail_bending,
        wheels.flange_under_a_hoist,
        panels.shear_buckling,
        patch_loading.patch_loading,
        panels.reduced_stress,
        lateral.lateral_torsional_buckling,
        stiffeners.flange_induced_buckling,
        stiffeners.shear_at_bare_supports,
        stiffeners.longitudinal_stiffeners,
        diaphragms.diaphragms,
        welds.lengthwise_welds,
    ]
    if case.crane or trains_of(case) or case.duty:
        rules = case.eurocode_3
        least = (
            1.0
            if case.combinations or case.factored
            else min(rules.gamma_g, rules.gamma_crane if case.crane else rules.gamma_q)
        )
        under_loads.append(partial(panels.web_breathing, load_factor=given("γ_F", least, "", "least partial factor")))
    of_proportions = [partial(service.runway_limits, case)]
    return RuleSet(CLAUSES, _Margins(case), under_loads, of_proportions, partial(fatigue.utilisation, case))
