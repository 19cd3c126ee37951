"""What FEM 1.001 holds a stress, a buckle and a weld to."""

import numpy as np
from typing_extensions import override

from girdercheck.rules.fem_1001.constants import Fem1001Constants
from girdercheck.rules.standards.margins import Margins, WeldStresses
from girdermodel.arrays import Values
from girdermodel.description.material import Material
from girdermodel.geometry.weld_lines import WeldLine
from girdermodel.working.terms import Term, given, largest, let, sqrt, where


class Fem1001Margins(Margins):
    """Allowable stresses, with a safety for each of the load cases I, II and III."""

    effective_widths = False

    def __init__(self, rules: Fem1001Constants, material: Material) -> None:
        self.rules, self.material = rules, material

    def of_the_case(self, key: str, symbol: str, allowance: Values) -> Term:
        """One of three constants, by the load case that an allowance belongs to."""
        safety = np.array(self.rules.safety)
        case = np.abs(np.subtract.outer(allowance, safety[0] / safety)).argmin(axis=-1)
        return given(symbol, np.array(getattr(self.rules, key))[case], "", self.rules.meaning(key))

    @override
    def stress(self, fy: Term, allowance: Values) -> Term:
        return self.rules.allowable(fy, self.material, self.of_the_case("safety", "ν_E", allowance))

    @override
    def face(self, fy: Term) -> Term:
        safety = given("ν_E,III", self.rules.safety[2], "", "safety against yield, case III")
        return let("σ_face", fy / safety, "MPa", "limit on a plate's face")

    @override
    def buckling(self, allowance: Values) -> Term:
        return self.of_the_case("buckling_safety", "ν_V", allowance)

    @override
    def weld(self, weld: WeldLine, stresses: WeldStresses, fy: Term, allowance: Values) -> tuple[Term, Term]:
        """The comparison stress, and each stress alone over its share of σa."""
        rules, (along, across, shear) = self.rules, stresses
        tension = rules.constant("fillet_tension" if weld.has_fillets else "penetration_tension", "k_t")
        share = where(across.value > 0, tension, rules.constant("fillet_compression", "k_c") if weld.has_fillets else 1)
        compared = let("σ_cp", sqrt(along**2 + across**2 - along * across + 2 * shear**2), "MPa", "comparison stress")
        worst = largest(compared, abs(across) / share, abs(shear) / rules.constant("weld_shear", "k_τ"))
        return let("σ_Ed", worst, "MPa"), self.stress(fy, allowance)
