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

    def __init__(self, constants: Fem1001Constants, material: Material) -> None:
        self.constants = constants
        self.material = material

    def of_the_case(self, key: str, symbol: str, allowance: Values) -> Term:
        """Return the constant `key` for load case I, II or III, whichever each `allowance` belongs to."""
        safety = np.array(self.constants.safety)
        case = np.abs(np.subtract.outer(allowance, safety[0] / safety)).argmin(axis=-1)
        return given(symbol, np.array(getattr(self.constants, key))[case], "", self.constants.meaning(key))

    @override
    def stress(self, fy: Term, allowance: Values) -> Term:
        return self.constants.allowable(fy, self.material, self.of_the_case("safety", "ν_E", allowance))

    @override
    def face(self, fy: Term) -> Term:
        safety = given("ν_E,III", self.constants.safety[2], "", "safety against yield, case III")
        return let("σ_face", fy / safety, "MPa", "limit on a plate's face")

    @override
    def buckling(self, allowance: Values) -> Term:
        return self.of_the_case("buckling_safety", "ν_V", allowance)

    @override
    def weld(self, weld: WeldLine, stresses: WeldStresses, fy: Term, allowance: Values) -> tuple[Term, Term]:
        """Return a weld's governing stress and the allowable stress σa in MPa, by 3.2.2.3.

        That is the largest of the comparison stress, and of each stress alone over the share of σa that it may reach.
        """
        constants = self.constants
        along, across, shear = stresses
        tension = constants.constant("fillet_tension" if weld.has_fillets else "penetration_tension", "k_t")
        share = where(
            across.value > 0, tension, constants.constant("fillet_compression", "k_c") if weld.has_fillets else 1
        )
        compared = let("σ_cp", sqrt(along**2 + across**2 - along * across + 2 * shear**2), "MPa", "comparison stress")
        worst = largest(compared, abs(across) / share, abs(shear) / constants.constant("weld_shear", "k_τ"))
        return let("σ_Ed", worst, "MPa"), self.stress(fy, allowance)
