"""Buckling of panels by FEM 1.001, 3.4. Units N, mm and MPa."""

import numpy as np

from girdercheck.rules.fem_1001 import formulas as fem
from girdercheck.rules.standards.batch import Batch
from girdercheck.rules.standards.checks.panels import loaded_panels
from girdercheck.rules.standards.formulas import en_1993_1_5 as plated
from girdermodel.working.terms import Term, given, let, looked_up, sqrt

_SOME = 1e-6  # MPa


def plate_buckling(batch: Batch, even: Term, relief: Term) -> None:
    """By FEM 1.001, which gives no coefficients for outstands and stiffened panels. Those take the Ritz solution's."""
    for each in loaded_panels(batch):
        state = each.state
        psi = given("ψ", np.maximum(state.psi, -1), "", "ratio of the edge stresses")
        stress, shear = (
            given("σ", state.compression, "MPa", "largest compression"),
            given("τ", state.shear, "MPa", "mean shear"),
        )
        direct = fem.direct_coefficient(psi, let("α", each.length / each.width))
        sheared = plated.shear_coefficient(each.length, each.width)
        if each.is_outstand or each.panel.bars:
            euler = float(each.euler)
            direct = given("K_σ", state.compression / np.maximum(state.by_compression * euler, 1e-15), "", "by Ritz")
            sheared = given(
                "K_τ", np.maximum(state.shear, _SOME) / np.maximum(state.by_shear * euler, _SOME / 5), "", "by Ritz"
            )
        critical = let("σ_cr", direct * each.euler, "MPa"), let("τ_cr", sheared * each.euler, "MPa")
        elastic = fem.critical_comparison_stress(stress, shear, psi, *critical)
        limit = let("σ_adm", _reduced(elastic, each.fy) / fem.buckling_safety(even, relief, psi), "MPa")
        batch.offer(
            "plate_buckling", fem.comparison_stress(stress, shear), limit, each.where, state.compression > _SOME
        )
        batch.offer(
            "shear_buckling",
            shear,
            let("τ_adm", _reduced(let("σ_cr,c", sqrt(3) * critical[1], "MPa"), each.fy) / (sqrt(3) * even), "MPa"),
            each.where,
            each.is_web,
        )


def _reduced(elastic: Term, fy: Term) -> Term:
    stress = fem.reduced_critical_stress(elastic.value, fy.value)
    return looked_up("σ_cr,r", stress, "MPa", "reduced above the proportional limit", elastic, fy)
