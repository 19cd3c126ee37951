"""Buckling of panels by FEM 1.001, 3.4. Units N, mm and MPa."""

import numpy as np

from girdercheck.rules.fem_1001 import formulas as fem
from girdercheck.rules.standards.batch import Batch
from girdercheck.rules.standards.checks.panels import loaded_panels
from girdercheck.rules.standards.formulas import en_1993_1_5 as plated
from girdermodel.working.terms import Term, given, let, looked_up, sqrt

_LEAST_STRESS = 1e-6  # MPa; a panel with less is not loaded


def plate_buckling(batch: Batch, even: Term, relief: Term) -> None:
    """Check every panel for buckling under compression with shear, and each web under shear alone (3.4, A-3.4).

    The comparison stress in MPa is held to the reduced critical one over νV. `even` is νV in even compression, and
    `relief` what it loses for each unit that ψ is below 1; ψ counts as at least −1. FEM 1.001 gives no coefficients
    for outstands and stiffened panels, so those take the Ritz solution's.
    """
    for loaded in loaded_panels(batch):
        state = loaded.state
        psi = given("ψ", np.maximum(state.psi, -1), "", "ratio of the edge stresses")
        stress = given("σ", state.compression, "MPa", "largest compression")
        shear = given("τ", state.shear, "MPa", "mean shear")
        k_sigma = fem.direct_coefficient(psi, let("α", loaded.length / loaded.width))
        k_tau = plated.shear_coefficient(loaded.length, loaded.width)
        if loaded.is_outstand or loaded.panel.bars:
            euler = float(loaded.euler)
            k_sigma = given("K_σ", state.compression / np.maximum(state.by_compression * euler, 1e-15), "", "by Ritz")
            k_tau = given(
                "K_τ",
                np.maximum(state.shear, _LEAST_STRESS) / np.maximum(state.by_shear * euler, _LEAST_STRESS / 5),
                "",
                "by Ritz",
            )
        critical = let("σ_cr", k_sigma * loaded.euler, "MPa"), let("τ_cr", k_tau * loaded.euler, "MPa")
        elastic = fem.critical_comparison_stress(stress, shear, psi, *critical)
        limit = let("σ_adm", _reduced(elastic, loaded.fy) / fem.buckling_safety(even, relief, psi), "MPa")
        batch.offer(
            "plate_buckling",
            fem.comparison_stress(stress, shear),
            limit,
            loaded.where,
            state.compression > _LEAST_STRESS,
        )
        batch.offer(
            "shear_buckling",
            shear,
            let("τ_adm", _reduced(let("σ_cr,c", sqrt(3) * critical[1], "MPa"), loaded.fy) / (sqrt(3) * even), "MPa"),
            loaded.where,
            loaded.is_web,
        )


def _reduced(elastic: Term, fy: Term) -> Term:
    """Return an `elastic` critical stress in MPa, reduced above the proportional limit by table A.3.4.2."""
    stress = fem.reduced_critical_stress(elastic.value, fy.value)
    return looked_up("σ_cr,r", stress, "MPa", "reduced above the proportional limit", elastic, fy)
