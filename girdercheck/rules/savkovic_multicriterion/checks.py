"""The checks that Savković's multicriterion paper adds: lateral stability and the JUS plate checks.

Units N, mm, MPa.
"""

import numpy as np

from analytic.plates.buckling_coefficients import jus_coefficient
from girdercheck.rules.papers.actions import Actions, Panel, critical_moment
from girdercheck.rules.papers.rule import Rule, governing, rule
from girdercheck.rules.savkovic_2013 import checks as savkovic
from girdercheck.rules.savkovic_2013.constants import SavkovicConstants
from girdermodel.working.terms import given, largest, least, let, looked_up, sqrt

SOURCE = "Savković (multicriterion)"


def lateral_stability(actions: Actions, constants: SavkovicConstants) -> Rule:
    """Return the check of lateral-torsional buckling: the compressed chord's stress in MPa, by eqs. 19-21.

    Eq. 20 is corrected to 4λ² under its root. The paper gives no buckling length, so λ comes from `critical_moment`.
    """
    box = actions.box
    critical = critical_moment(actions)
    fy = given("f_y", box.strength(box.top_flange), "MPa", "yield strength")
    slenderness = let(
        "λ", sqrt(fy / given("σ_cr", box.vertical_stress(critical, 0, box.height), "MPa", "under the critical moment"))
    )
    beta = let("β", 1 + given("α", constants.imperfection, "", "imperfection") * (slenderness - 0.2) + slenderness**2)
    chi = let("χ", least(2 / (beta + sqrt(largest(beta**2 - 4 * slenderness**2, 0))), 1))
    chord = given("σ_D", actions.stresses(0, box.height - box.top_flange / 2)[0], "MPa", "in the compressed chord")
    corners = (actions.stresses(side * box.width / 2, box.height)[1] for side in (1, -1))
    lateral = given("σ_h", np.maximum(*corners), "MPa", "from lateral bending")
    inputs = {"D/Ap": chord.value, "σh": lateral.value, "Mcr": critical, "λ": slenderness.value, "χ": chi.value}
    terms = (
        let("σ", chord / chi + 0.9 * lateral, "MPa"),
        let("σ_adm", fy / given("ν_1", constants.load_factor, "", "load factor"), "MPa"),
    )
    return rule("Lateral stability", f"{SOURCE}, eq. 19", "D/(Ap χ) + 0.9 σh ≤ fy/ν1", *terms, inputs)


def jus_flange(actions: Actions, constants: SavkovicConstants) -> Rule:
    """Return the worse of the top flange's two JUS checks: its stress in MPa, and its width over its thickness.

    The first is eqs. 43 and 44. The second is eq. 67, with the ratio under its root turned over, since as printed it
    would allow thinner flanges in stronger steel.
    """
    box = actions.box
    title = "Buckling of the top flange by JUS"
    fy = given("f_y", box.strength(box.top_flange), "MPa", "yield strength")
    euler = given("σ_e", box.euler_stress(box.top_flange, box.gap), "MPa", "Euler stress")
    by_stress = []
    for stress, ratio in actions.flange_edges():
        psi = given("ψ", ratio, "", "ratio of the edge stresses")
        slenderness = let("λ", sqrt(fy / (looked_up("K_σ", jus_coefficient(ratio), "", "by eq. 44", psi) * euler)))
        kappa = let("κ", least(least(1.25 - 0.25 * psi, 1.25) * 0.6 / sqrt(largest(slenderness**2, 0.49) - 0.13), 1))
        inputs = {"σ1": stress, "ψ": ratio, "λ": slenderness.value, "cσ·κ": kappa.value}
        acting = given("σ_1", stress, "MPa", "larger edge stress")
        limit = let("σ_b", kappa * fy / given("ν_1", constants.load_factor, "", "load factor"), "MPa")
        by_stress.append(rule(title, f"{SOURCE}, eq. 43", "σ1 ≤ cσ κ fy/ν1", acting, limit, inputs))
    slender = let("s", given("b_1", box.gap, "mm", "clear width") / given("t_1", box.top_flange, "mm", "flange"))
    of_s235 = given("s_0", constants.jus_flange_slenderness, "", "flange slenderness")
    most = let("s_max", of_s235 * sqrt(given("f_0", 235.0, "MPa") / fy))
    formula = f"b1/t1 ≤ {constants.jus_flange_slenderness:g} √(235/fy)"
    by_proportion = rule(title, f"{SOURCE}, eq. 67", formula, slender, most, {"b1": box.gap, "t1": box.top_flange})
    return governing([*by_stress, by_proportion])


def jus_web(actions: Actions, constants: SavkovicConstants, panel: Panel) -> Rule:
    """Return the JUS check of one web panel under bending and a wheel, in MPa: eq. 46 at the top, and eq. 50 below.

    Their weights on σy hold for a stiffener at a quarter of the web's height.
    """
    coefficient = looked_up(
        "K_σ", jus_coefficient(panel.psi), "", "by eq. 44", given("ψ", panel.psi, "", "ratio of the edge stresses")
    )
    critical = let(
        "σ_kr",
        coefficient * given("σ_e", actions.box.euler_stress(panel.thickness, panel.width), "MPa", "Euler stress"),
        "MPa",
    )
    wheel = given("F_1", panel.under_rail * actions.loads.design[0], "N", "wheel on this web")
    area = given("c", constants.jus_wheel_length, "mm", "wheel length") * given("t", panel.thickness, "mm", "web")
    along = given("σ_x", panel.stress, "MPa", "at the panel's upper edge")
    pressure = let("σ_y", wheel / area, "MPa")
    inputs = {"σx": panel.stress, "σy": pressure.value, "σkr": critical.value}
    if panel.top:
        terms = let("σ", 6 * along + 18.3 * pressure, "MPa"), let("σ_adm", 4 * critical, "MPa")
        return rule(
            "Buckling of the web's lower panel by JUS", f"{SOURCE}, eq. 50", "6 σx + 18.3 σy ≤ 4 σkr", *terms, inputs
        )
    terms = let("σ", along + 3 * pressure, "MPa"), let("σ_adm", 0.6 * critical, "MPa")
    return rule("Buckling of the web's upper panel by JUS", f"{SOURCE}, eq. 46", "σx + 3 σy ≤ 0.6 σkr", *terms, inputs)


def rules(actions: Actions, constants: SavkovicConstants) -> dict[str, Rule]:
    """Return every rule of the paper at one station, by key: those of 2013 and the ones that it adds."""
    webs = [(panel, jus_web(actions, constants, panel)) for panel in actions.panels(actions.box.lines)]
    return savkovic.rules(actions, constants) | {
        "lateral_stability": lateral_stability(actions, constants),
        "jus_flange": jus_flange(actions, constants),
        **savkovic.by_panel("jus_web_upper", "jus_web_lower", webs),
    }
