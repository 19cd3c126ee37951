"""What EN 1993 holds a stress, a buckle and a weld to."""

import numpy as np
from typing_extensions import override

from girdercheck.rules.eurocode_3.constants import Eurocode3Constants
from girdercheck.rules.standards.margins import Margins, WeldStresses
from girdermodel.arrays import Values
from girdermodel.description.material import Material
from girdermodel.geometry.weld_lines import WeldLine
from girdermodel.working.terms import Term, given, let, sqrt

_CORRELATION = (235, 275, 355), (0.8, 0.85, 0.9, 1.0)  # the most fy of each step, and βw


class Eurocode3Margins(Margins):
    """Yield over γM0, buckling over γM1, and welds by the directional method."""

    effective_widths = True

    def __init__(self, constants: Eurocode3Constants, material: Material) -> None:
        self.constants = constants
        self.material = material

    @override
    def stress(self, fy: Term, allowance: Values) -> Term:
        return self.face(fy)

    @override
    def face(self, fy: Term) -> Term:
        return let("f_yd", fy / self.constants.constant("gamma_m0", "γ_M0"), "MPa", "design strength")

    @override
    def buckling(self, allowance: Values) -> Term:
        return self.constants.constant("gamma_m1", "γ_M1")

    @override
    def weld(self, weld: WeldLine, stresses: WeldStresses, fy: Term, allowance: Values) -> tuple[Term, Term]:
        """Return a weld's equivalent stress and its limit in MPa, by EN 1993-1-8, 4.5.3.2 and 4.7.1.

        A fillet goes by the directional method, with σ⊥ = τ⊥ = σw/√2. A full penetration is as strong as its plate.
        """
        along, across, shear = stresses
        if not weld.has_fillets:
            return let("σ_v", sqrt(along**2 + across**2 - along * across + 3 * shear**2), "MPa"), self.face(fy)
        usual = _CORRELATION[1][int(np.searchsorted(_CORRELATION[0], self.material.yield_strength))]
        correlation = given("β_w", self.constants.weld_correlation or usual, "", "correlation factor")
        tensile = given("f_u", self.material.ultimate, "MPa", "tensile strength")
        limit = let("f_w,d", tensile / (correlation * self.constants.constant("gamma_m2", "γ_M2")), "MPa")
        return let("σ_v", sqrt(2 * across**2 + 3 * shear**2), "MPa", "in the throat"), limit
