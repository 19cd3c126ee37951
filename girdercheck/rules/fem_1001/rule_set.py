"""The rule set `fem-1001`: after FEM 1.001 (1998), and not checked against its text.

It has no rule for buckling under a wheel, for tipping or for stiffeners. Those are EN 1993's, with FEM's νV on the
resistance in place of all partial factors.
"""

from functools import partial

import numpy as np

from girdercheck.case.case import Case
from girdercheck.rules.eurocode_3 import rule_set as eurocode_3
from girdercheck.rules.fem_1001 import fatigue as fatigue
from girdercheck.rules.standards.batch import Batch
from girdercheck.rules.standards.checks import (
    diaphragms,
    lateral,
    panels,
    patch_loading,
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
from girdermodel.working.terms import Term, given, largest, let, sqrt, where

_BORROWED = (
    "web_under_load",
    "rail_eccentricity",
    "rail_bending",
    "flange_under_wheel",
    "patch_loading",
    "web_at_support",
    "shear_at_bare_support",
    "bending_and_patch",
    "lateral_torsional_buckling",
    "stiffener_torsion",
    "stiffener_rigidity",
    "bearing_stiffener",
    "diaphragm_shear",
    "diaphragm_bending",
)


def _borrowed(key: str) -> Clause:
    clause = eurocode_3.CLAUSES[key]
    source = clause.source.replace(", held to fy/γM0", "")
    return clause._replace(source=f"{source}, as FEM 1.001 has no rule for it")


CLAUSES = {
    "section_stress": Clause("Bending of the section", "FEM 1.001, 3.2.1.1", Basis.SECOND_HAND),
    "shear_and_torsion": Clause("Shear with torsion", "FEM 1.001, 3.2.1.2", Basis.SECOND_HAND),
    "distortion": _borrowed("distortion"),
    "flange_local_stress": Clause(
        "Flange bent by a hoist's wheel", "EN 1993-6, 5.8, which is FEM 9.341's", Basis.SECOND_HAND
    ),
    "plate_buckling": Clause("Buckling of panels", "FEM 1.001, 3.4 and A-3.4", Basis.CONFIRMED),
    "shear_buckling": Clause("Shear buckling of the web", "FEM 1.001, 3.4 and A-3.4", Basis.CONFIRMED),
    **{key: _borrowed(key) for key in _BORROWED},
    **weld_clauses("FEM 1.001, 3.2.2.3", Basis.SECOND_HAND),
    **fatigue.CLAUSES,
}


class _Margins(Margins):
    effective_widths = False

    def __init__(self, case: Case) -> None:
        self.rules, self.material = case.fem_1001, case.material

    def of_the_case(self, key: str, symbol: str, allowance: Values) -> Term:
        """One of three constants, by the load case that an allowance belongs to."""
        safety = np.array(self.rules.safety)
        case = np.abs(np.subtract.outer(allowance, safety[0] / safety)).argmin(axis=-1)
        return given(symbol, np.array(getattr(self.rules, key))[case], "", self.rules.meaning(key))

    def stress(self, fy: Term, allowance: Values) -> Term:
        return self.rules.allowable(fy, self.material, self.of_the_case("safety", "ν_E", allowance))

    def buckling(self, allowance: Values) -> Term:
        return self.of_the_case("buckling_safety", "ν_V", allowance)

    def weld(self, weld: WeldLine, stresses: WeldStresses, fy: Term, allowance: Values) -> tuple[Term, Term]:
        """The comparison stress, and each stress alone over its share of σa."""
        rules, (along, across, shear) = self.rules, stresses
        tension = rules.constant("fillet_tension" if weld.has_fillets else "penetration_tension", "k_t")
        share = where(across.value > 0, tension, rules.constant("fillet_compression", "k_c") if weld.has_fillets else 1)
        compared = let("σ_cp", sqrt(along**2 + across**2 - along * across + 2 * shear**2), "MPa", "comparison stress")
        worst = largest(compared, abs(across) / share, abs(shear) / rules.constant("weld_shear", "k_τ"))
        return let("σ_Ed", worst, "MPa"), self.stress(fy, allowance)


def rule_set(case: Case) -> RuleSet:
    margins = _Margins(case)

    def plate_buckling(batch: Batch) -> None:
        even, relief = (
            margins.of_the_case(*each, batch.allowance())
            for each in (("buckling_safety", "ν_1"), ("buckling_relief", "Δν"))
        )
        panels.plate_buckling(batch, even, relief)

    under_loads = [
        stresses.section_stress,
        stresses.shear_and_torsion,
        stresses.distortion,
        wheels.web_edges,
        wheels.rail_bending,
        wheels.flange_under_a_hoist,
        wheels.flange_stress_under_a_hoist,
        plate_buckling,
        patch_loading.patch_loading,
        lateral.lateral_torsional_buckling,
        stiffeners.shear_at_bare_supports,
        stiffeners.longitudinal_stiffeners,
        diaphragms.diaphragms,
        welds.lengthwise_welds,
    ]
    return RuleSet(CLAUSES, margins, under_loads, (), partial(fatigue.utilisation, case))
