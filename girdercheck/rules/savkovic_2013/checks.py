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
    """Return the check of the stress in MPa from both moments at the worst corner, by eq. 20."""
    inputs = {"Mv": actions.vertical_moment, "Mh": actions.lateral_moment}
    rules = []
    for vertical, lateral, flange in actions.corners():
        terms = corner_stress_term(actions, vertical, lateral), design_stress_term(actions, flange)
        shown = inputs | {"σv": np.abs(vertical), "σh": lateral}
        rules.append(rule("Strength at a corner", f"{SOURCE}, eq. 20", "σv + σh ≤ fy/(ν1 γm)", *terms, shown))
    return governing(rules)


def flange_buckling(actions: Actions) -> Rule:
    """Return the check of the top flange between the webs for buckling, in MPa, by eqs. 39-44 and 53."""
    box = actions.box
    rules = []
    design_stress = design_stress_term(actions, box.top_flange)
    fy = box.strength(box.top_flange)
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
    """Return a web panel's buckling coefficient Kσy under a wheel.

    One that the case sets comes first. The printed 0.5 and 1.2 hold only for diaphragms at 2h, one stiffener at h/4
    and equal plates. For any other layout it is computed.
    """
    box = actions.box
    lower = panel.top > 0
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
    """Return the check of one web panel for buckling under bending and a wheel, as a ratio with a limit of 1.

    These are eqs. 57-84, with their misprints corrected. The wheel spreads at 45° down to the panel's upper edge.
    """
    box = actions.box
    design_stress = design_stress_term(actions, panel.thickness)
    fy = given("f_y", box.strength(panel.thickness), "MPa")
    psi = given("ψ", panel.psi, "", "ratio of the edge stresses")
    euler = given("σ_e", box.euler_stress(panel.thickness, panel.width), "MPa", "Euler stress")
    lambda_x = let("λ_x", sqrt(fy / (looked_up("K_σ", buckling_coefficient(panel.psi), "", "by eq. 68", psi) * euler)))
    kappa_x = looked_up("κ_x", longitudinal_reduction(lambda_x.value, panel.psi), "", "by eq. 40", lambda_x, psi)
    spread = actions.loaded_length + 2 * panel.top * box.web_height
    length = given("c", spread, "mm", "loaded length")
    bay = given("a", box.bay, "mm", "between diaphragms")
    factor = given("K_σy", panel_wheel_factor(actions, constants, panel), "", "buckling coefficient under the wheel")
    lambda_y = let("λ_y", sqrt(fy * length / (factor * euler * bay)))
    kappa_y = looked_up("κ_y", transverse_reduction(lambda_y.value), "", "reduction under the wheel", lambda_y)
    wheel = given("F_1", panel.under_rail * actions.loads.design[0], "N", "wheel on this web")
    pressure = let("σ_y", wheel / (given("t", panel.thickness, "mm", "web") * length), "MPa")
    use_x = let("X", given("σ_x", panel.stress, "MPa", "at the panel's upper edge") / (kappa_x * design_stress))
    use_y = let("Y", pressure / (kappa_y * design_stress))
    both = use_x ** (1 + kappa_x**4) + use_y ** (1 + kappa_y**4) - (kappa_x * kappa_y) ** 6 * use_x * use_y
    inputs = {"σx": panel.stress, "ψ": panel.psi, "κx": kappa_x.value, "σy": pressure.value, "Kσy": factor.value}
    inputs |= {"κy": kappa_y.value, "X": use_x.value, "Y": use_y.value}
    formula = "max(X, Y, X^(1+κx⁴) + Y^(1+κy⁴) − (κx κy)⁶ X Y) ≤ 1, X = σx/(κx σ0), Y = σy/(κy σ0)"
    utilisation = let("u", where(panel.under_rail, largest(use_x, use_y, let("Z", both)), largest(use_x, use_y)))
    title = f"Buckling of the web's {'lower' if panel.top else 'upper'} panel"
    return rule(title, f"{SOURCE}, eq. {83 if panel.top else 57}", formula, utilisation, ONE, inputs)


def deflection(actions: Actions, limit: float, lateral: bool) -> Rule:
    """Return the check of the vertical or `lateral` deflection in mm, by eq. 93 or 94.

    `limit` is a share of the span. The wheels have no dynamic factor, as in eq. 98.
    """
    box = actions.whole
    loads = actions.loads
    inputs = {
        "F1": loads.service[0] * (actions.constants.lateral_factor if lateral else 1),
        "p": loads.wheel_base / actions.span,
    }
    inputs |= {"w": loads.service[1] / loads.service[0], "I": box.lateral_inertia if lateral else box.inertia}
    formula = "F1 L³ [1 + w (1 − 6p² + 4p³)]/(48 E I) ≤ K L"
    title = f"{'Lateral' if lateral else 'Vertical'} deflection"
    source = f"{SOURCE}, eq. {94 if lateral else 93}"
    return rule(title, source, formula, *deflection_terms(actions, limit, lateral), inputs)


def damping_time(actions: Actions, constants: SavkovicConstants) -> Rule:
    """Return the check of the time in s that a vertical vibration takes to die away, by eq. 30."""
    tau = period(actions, constants)
    inputs = {"m1": vibrating_mass(actions, constants), "τ": tau, "γd": constants.log_decrement}
    formula = "3τ/γd ≤ Td, τ = 2π √(m1 L³/(48 E I))"
    time = let(
        "T", 3 * given("τ", tau, "s", "period") / given("γ_d", constants.log_decrement, "", "log decrement"), "s"
    )
    limit = given("T_d", constants.damping_time_limit, "s", "damping time limit")
    return rule("Damping time", f"{SOURCE}, eq. 30", formula, time, limit, inputs)


def by_panel(upper_name: str, lower_name: str, rules: list[tuple[Panel, Rule]]) -> dict[str, Rule]:
    """Return the worst rule of the top panels and that of all below, under these names.

    A web without stiffeners has only the first.
    """
    groups = {
        upper_name: [of_the_panel for panel, of_the_panel in rules if panel.top == 0],
        lower_name: [of_the_panel for panel, of_the_panel in rules if panel.top > 0],
    }
    return {name: governing(group) for name, group in groups.items() if group}


def rules(actions: Actions, constants: SavkovicConstants) -> dict[str, Rule]:
    """Return every rule of the paper at one station, by key."""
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
    """Return the paper's wheel pressure and critical stresses in MPa, and its frequency in Hz, to set against FE."""
    panels = panels_under_the_rail(actions)
    of_plates = plate_values(actions, panels, actions.box.gap, panel_wheel_factor(actions, constants, panels[0]))
    return of_plates | {"frequency_vertical": 1 / period(actions, constants)}
