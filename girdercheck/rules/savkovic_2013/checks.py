"""The checks of Savković et al. (2013). Units N, mm, MPa, t and s; simply supported box girders, rail over a web."""

import numpy as np

from analytic.plates.buckling_coefficients import buckling_coefficient, longitudinal_reduction, transverse_reduction
from analytic.plates.wheel_buckling import wheel_factor
from girdercheck.rules.papers.actions import Actions, Panel, corner_stress_term, deflection_terms, design_stress_term
from girdercheck.rules.papers.compared_values import panels_under_the_rail, plate_values
from girdercheck.rules.papers.rule import Rule, governing, rule
from girdercheck.rules.savkovic_2013.constants import SavkovicConstants
from girdercheck.rules.savkovic_2013.vibration import period, vibrating_mass
from girdermodel.arrays import Values
from girdermodel.working.terms import ONE, given, largest, let, looked_up, sqrt, where

SOURCE = "Savković et al. (2013)"
_PRINTED_UPPER_FACTOR, _PRINTED_LOWER_FACTOR = 0.5, 1.2


def strength(actions: Actions) -> Rule:
    """Eq. 20, at the worst corner."""
    inputs = {"Mv": actions.vertical_moment, "Mh": actions.lateral_moment}
    rules = []
    for v, h, flange in actions.corners():
        terms = corner_stress_term(actions, v, h), design_stress_term(actions, flange)
        shown = inputs | {"σv": np.abs(v), "σh": h}
        rules.append(rule("Strength at a corner", f"{SOURCE}, eq. 20", "σv + σh ≤ fy/(ν1 γm)", *terms, shown))
    return governing(rules)


def flange_buckling(actions: Actions) -> Rule:
    """Eqs. 39-44 and 53, for the top flange between the webs."""
    box, rules = actions.box, []
    design_stress, fy = design_stress_term(actions, box.top_flange), box.strength(box.top_flange)
    for stress, psi in actions.flange_edges():
        ratio = given("ψ", psi, "", "ratio of the edge stresses")
        coefficient = looked_up("K_σ", buckling_coefficient(psi), "", "by eq. 44", ratio)
        critical = coefficient * given("σ_e", box.euler_stress(box.top_flange, box.gap), "MPa", "Euler stress")
        slenderness = let("λ", sqrt(given("f_y", fy, "MPa") / critical), "", "slenderness")
        kappa = looked_up("κ_x", longitudinal_reduction(slenderness.value, psi), "", "by eq. 40", slenderness, ratio)
        inputs = {"σ1": stress, "ψ": psi, "Kσ·σe": critical.value, "κx": kappa.value, "σ0": design_stress.value}
        terms = given("σ_1", stress, "MPa", "larger edge stress"), let("σ_b", kappa * design_stress, "MPa")
        rules.append(rule("Buckling of the top flange", f"{SOURCE}, eq. 53", "σ1 ≤ κx σ0", *terms, inputs))
    return governing(rules)


def panel_wheel_factor(actions: Actions, constants: SavkovicConstants, panel: Panel) -> Values:
    """Kσy: as set; as printed for diaphragms at 2h, a stiffener at h/4 and equal plates; otherwise computed."""
    box, lower = actions.box, panel.top > 0
    if written := constants.lower_wheel_factor if lower else constants.upper_wheel_factor:
        return written
    printed = len(box.lines) == 1 and not box.steps and abs(box.lines[0] - 0.25) <= 0.01
    printed &= (
        (np.abs(box.bay / box.web_height - 2) <= 0.04)
        & (box.far_web == box.rail_web)
        & (box.top_flange == box.bottom_flange)
    )
    as_printed = _PRINTED_LOWER_FACTOR if lower else _PRINTED_UPPER_FACTOR
    if np.all(printed):
        return as_printed
    computed = wheel_factor(box.bay, actions.loaded_length, box.web_height, panel.top, panel.bottom)
    return np.where(printed, as_printed, computed)


def web_buckling(actions: Actions, constants: SavkovicConstants, panel: Panel) -> Rule:
    """Eqs. 57-84, mended. The wheel spreads at 45° down to the panel's upper edge."""
    box, design_stress = actions.box, design_stress_term(actions, panel.thickness)
    fy, psi = (
        given("f_y", box.strength(panel.thickness), "MPa"),
        given("ψ", panel.psi, "", "ratio of the edge stresses"),
    )
    euler = given("σ_e", box.euler_stress(panel.thickness, panel.width), "MPa", "Euler stress")
    along = let("λ_x", sqrt(fy / (looked_up("K_σ", buckling_coefficient(panel.psi), "", "by eq. 68", psi) * euler)))
    kappa_x = looked_up("κ_x", longitudinal_reduction(along.value, panel.psi), "", "by eq. 40", along, psi)
    spread = actions.loaded_length + 2 * panel.top * box.web_height
    length, bay = given("c", spread, "mm", "loaded length"), given("a", box.bay, "mm", "between diaphragms")
    factor = given("K_σy", panel_wheel_factor(actions, constants, panel), "", "buckling coefficient under the wheel")
    across = let("λ_y", sqrt(fy * length / (factor * euler * bay)))
    kappa_y = looked_up("κ_y", transverse_reduction(across.value), "", "reduction under the wheel", across)
    wheel = given("F_1", panel.under_rail * actions.loads.design[0], "N", "wheel on this web")
    pressure = let("σ_y", wheel / (given("t", panel.thickness, "mm", "web") * length), "MPa")
    x = let("X", given("σ_x", panel.stress, "MPa", "at the panel's upper edge") / (kappa_x * design_stress))
    y = let("Y", pressure / (kappa_y * design_stress))
    both = x ** (1 + kappa_x**4) + y ** (1 + kappa_y**4) - (kappa_x * kappa_y) ** 6 * x * y
    inputs = {"σx": panel.stress, "ψ": panel.psi, "κx": kappa_x.value, "σy": pressure.value, "Kσy": factor.value}
    inputs |= {"κy": kappa_y.value, "X": x.value, "Y": y.value}
    formula = "max(X, Y, X^(1+κx⁴) + Y^(1+κy⁴) − (κx κy)⁶ X Y) ≤ 1, X = σx/(κx σ0), Y = σy/(κy σ0)"
    used = let("u", where(panel.under_rail, largest(x, y, let("Z", both)), largest(x, y)))
    title = f"Buckling of the web's {'lower' if panel.top else 'upper'} panel"
    return rule(title, f"{SOURCE}, eq. {83 if panel.top else 57}", formula, used, ONE, inputs)


def deflection(actions: Actions, limit: float, lateral: bool) -> Rule:
    """Eqs. 93 and 94, under the wheels without dynamic factor, as in eq. 98."""
    box, loads = actions.whole, actions.loads
    inputs = {
        "F1": loads.service[0] * (actions.constants.lateral_factor if lateral else 1),
        "p": loads.wheel_base / actions.span,
    }
    inputs |= {"w": loads.service[1] / loads.service[0], "I": box.lateral_inertia if lateral else box.inertia}
    formula = "F1 L³ [1 + w (1 − 6p² + 4p³)]/(48 E I) ≤ K L"
    title, source = f"{'Sideways' if lateral else 'Vertical'} deflection", f"{SOURCE}, eq. {94 if lateral else 93}"
    return rule(title, source, formula, *deflection_terms(actions, limit, lateral), inputs)


def damping_time(actions: Actions, constants: SavkovicConstants) -> Rule:
    """Eq. 30."""
    tau = period(actions, constants)
    inputs = {"m1": vibrating_mass(actions, constants), "τ": tau, "γd": constants.log_decrement}
    formula = "3τ/γd ≤ Td, τ = 2π √(m1 L³/(48 E I))"
    time = let(
        "T", 3 * given("τ", tau, "s", "period") / given("γ_d", constants.log_decrement, "", "log decrement"), "s"
    )
    limit = given("T_d", constants.damping_time_limit, "s", "damping time limit")
    return rule("Damping time", f"{SOURCE}, eq. 30", formula, time, limit, inputs)


def by_panel(upper_name: str, lower_name: str, rules: list[tuple[Panel, Rule]]) -> dict[str, Rule]:
    """The worst of the top panels, and of all those below. A web without stiffeners has only the first."""
    groups = {
        upper_name: [found for panel, found in rules if panel.top == 0],
        lower_name: [found for panel, found in rules if panel.top > 0],
    }
    return {name: governing(group) for name, group in groups.items() if group}


def rules(actions: Actions, constants: SavkovicConstants) -> dict[str, Rule]:
    webs = [(panel, web_buckling(actions, constants, panel)) for panel in actions.panels(actions.box.lines)]
    return {
        "strength": strength(actions),
        "flange_buckling": flange_buckling(actions),
        **by_panel("web_upper_buckling", "web_lower_buckling", webs),
        "deflection_vertical": deflection(actions, constants.deflection_limit, lateral=False),
        "deflection_horizontal": deflection(actions, constants.horizontal_deflection_limit, lateral=True),
        "damping_time": damping_time(actions, constants),
    }


def compared_values(actions: Actions, constants: SavkovicConstants) -> dict[str, Values]:
    panels = panels_under_the_rail(actions)
    found = plate_values(actions, panels, actions.box.gap, panel_wheel_factor(actions, constants, panels[0]))
    return found | {"frequency_vertical": 1 / period(actions, constants)}
