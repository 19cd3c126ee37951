"""The checks of Kovács and Farkas (2017), with their errors corrected. Units N, mm and MPa; simply supported boxes.

The paper allows no reduction for slenderness: every plate must be stocky enough for κ = 1. Stiffeners are ignored.
"""

import numpy as np

from analytic.plates.buckling_coefficients import buckling_coefficient, shear_coefficient
from analytic.plates.wheel_buckling import wheel_factor
from girdercheck.rules.kovacs_2017.constants import KovacsConstants
from girdercheck.rules.papers.actions import Actions, corner_stress_term, deflection_terms, design_stress_term
from girdercheck.rules.papers.compared_values import panels_under_the_rail, plate_values
from girdercheck.rules.papers.rule import Rule, governing, rule
from girdermodel.arrays import Values
from girdermodel.working.terms import ONE, Term, as_term, given, let, sqrt

# The slendernesses up to which the paper takes a plate not to buckle.
_MOST_IN_BENDING, _MOST_IN_SHEAR, _MOST_UNDER_A_WHEEL = 0.673, 0.84, 0.831
_AS_READ_BAY, _AS_READ_LOAD = 2.7, 0.15  # a/h and c/a of the panel that the paper reads its kσy for
SOURCE = "Kovács and Farkas (2017)"


def _fatigue_limit(constants: KovacsConstants, detail_class: float, slope: int, letter: str) -> Term:
    detail = given(f"Δ{letter}_C", detail_class, "MPa", "class")
    spectrum = given("s_3", constants.spectrum_factor, "", "spectrum factor")
    return detail / (given("γ_f", constants.fatigue_factor, "", "fatigue factor") * spectrum ** (as_term(1) / slope))


def fatigue_limit(constants: KovacsConstants, detail_class: float, slope: int = 3) -> float:
    """Return the design stress range ΔσC/(γf s3^(1/m)) in MPa, by eqs. 31, 32 and 35.

    `detail_class` is ΔσC in MPa. The `slope` m is 3 for a normal stress, and 5 in shear.
    """
    return float(_fatigue_limit(constants, detail_class, slope, "σ"))


def _slenderness(title: str, strength: Values, coefficient: Values, euler: Values, limit: float, equation: int) -> Rule:
    """Return the rule that a plate's slenderness √(f/(k σe)) stays within the `limit` of that `equation`.

    `strength` is f and `euler` is σe, both in MPa, and `coefficient` is k.
    """
    critical = given("k", coefficient, "", "buckling coefficient") * given("σ_e", euler, "MPa", "Euler stress")
    value = let("λ", sqrt(given("f", strength, "MPa", "yield strength, over √3 in shear") / critical))
    inputs = {"f": strength, "k": coefficient, "σe": euler}
    most = given("λ_max", limit, "", "up to which there is no reduction")
    return rule(
        f"Slenderness of the {title}", f"{SOURCE}, eq. {equation}", "λ = √(f/(k σe)) ≤ limit", value, most, inputs
    )


def web_wheel_factor(actions: Actions, constants: KovacsConstants) -> Values:
    """Return the web's buckling coefficient kσy under a wheel.

    One that the case sets comes first. The paper's 1 holds only for the panel that it was read for, with a/h = 2.7 and
    c/a = 0.15. For any other it is computed.
    """
    box = actions.box
    loaded = constants.wheel_contact + 2 * (constants.rail_height + actions.box.top_flange)
    if constants.wheel_factor:
        return constants.wheel_factor
    as_read = (np.abs(box.bay / box.web_height - _AS_READ_BAY) <= 0.05) & (
        np.abs(loaded / box.bay - _AS_READ_LOAD) <= 0.01
    )
    return np.where(as_read, 1.0, wheel_factor(box.bay, loaded, box.web_height, 0.0, 1.0))


def _buckling(actions: Actions, constants: KovacsConstants, loaded: Values) -> dict[str, Rule]:
    """Return the limits on the slenderness of webs and top flange, by eqs. 12, 19, 23, 29 and 30.

    `loaded` is the length c of web under a wheel, in mm. No longitudinal stiffener counts.
    """
    box = actions.box
    fy = actions.box.strength(actions.box.top_flange)
    webs = [
        (box.strength(panel.thickness), buckling_coefficient(panel.psi), box.euler_stress(panel.thickness, panel.width))
        for panel in actions.panels(())
    ]
    flange = box.euler_stress(box.top_flange, box.width)
    web_shear = shear_coefficient(box.bay, box.web_height)
    return {
        "web_buckling_bending": governing([_slenderness("web in bending", *web, _MOST_IN_BENDING, 12) for web in webs]),
        "web_buckling_shear": governing(
            [
                _slenderness("web in shear", strength / 3**0.5, web_shear, euler, _MOST_IN_SHEAR, 19)
                for strength, _, euler in webs
            ]
        ),
        "web_buckling_wheel": _slenderness(
            "web under a wheel",
            webs[0][0],
            web_wheel_factor(actions, constants) * box.bay / loaded,
            webs[0][2],
            _MOST_UNDER_A_WHEEL,
            23,
        ),
        "flange_buckling": governing(
            [
                _slenderness("top flange", fy, buckling_coefficient(psi), flange, _MOST_IN_BENDING, 29)
                for _, psi in actions.flange_edges()
            ]
        ),
        "flange_buckling_torsion": _slenderness(
            "top flange in shear", fy / 3**0.5, shear_coefficient(box.bay, box.width), flange, _MOST_IN_SHEAR, 30
        ),
    }


def _laminate(actions: Actions, constants: KovacsConstants) -> dict[str, Rule]:
    """Return the checks of any laminate, in MPa: its fatigue (eqs. 7 and 37), and the shear in its adhesive.

    The latter is eq. 16, corrected to V S/(I b). It leaves out the peak at the laminate's ends.
    """
    box = actions.box
    if not box.bonded or not np.any(box.layers):
        return {}
    ratio, width, thickness, centre = box.bonded[1]
    stress = np.where(box.layers > 0, -ratio * actions.stresses(0, centre - thickness / 2)[0], 0.0)
    first_moment = sum(n * b * t * (box.neutral_axis - z) for n, b, t, z in box.bonded)
    endurance = given("k_f", constants.laminate_endurance, "", "laminate endurance")
    strength = given("σ_B,c", constants.laminate_strength, "MPa", "laminate strength")
    limit = let("σ_adm", endurance * strength / given("γ_f", constants.fatigue_factor, "", "fatigue factor"), "MPa")
    inputs = {"V": actions.shear, "S": first_moment, "I": box.inertia, "b": width}
    force = given("V", actions.shear, "N", "shear force")
    flow = force * given("S", first_moment, "mm³", "first moment of the laminate")
    shear = let(
        "τ",
        flow / (given("I", box.inertia, "mm⁴", "of the section") * given("b", width, "mm", "of the laminate")),
        "MPa",
    )
    bond = given("τ_adm", constants.adhesive_strength, "MPa", "adhesive strength")
    tension = given("σ_c", stress, "MPa", "in the laminate")
    shown = {"Mx": actions.vertical_moment, "σc": stress}
    return {
        "fatigue_laminate": rule(
            "Fatigue of the laminate",
            f"{SOURCE}, eq. 37",
            f"σc ≤ {constants.laminate_endurance:g} σBc/γf",
            tension,
            limit,
            shown,
        ),
        "adhesive_shear": rule("Shear in the adhesive", f"{SOURCE}, eq. 16", "V S/(I b) ≤ τadm", shear, bond, inputs),
    }


def _under_the_rail(actions: Actions, constants: KovacsConstants, loaded: Values) -> dict[str, Rule]:
    """Return the checks at the top of the rail-side web: its yield (eq. 28), and its weld's fatigue (eq. 33).

    `loaded` is the length c of web under a wheel, in mm. Eq. 4 is corrected, as this web meets the top flange, far
    from the laminate.
    """
    box = actions.box
    along = given(
        "σ_x", sum(actions.stresses(box.width / 2, box.height - box.top_flange / 2)), "MPa", "from both moments"
    )
    area = given("c", loaded, "mm", "loaded length") * given("t_w", box.web_under_rail, "mm", "web")
    pressure = let("σ_y1", given("F", actions.loads.design[0], "N", "wheel") / area, "MPa")
    torque = (actions.wheel_reaction + actions.crane.walkway * actions.span / 2) * box.spacing / 2
    far_web, rail_web = (box.web_between(side, 0, 1) for side in (-1, 1))
    webs_area = given("A_w", box.web_height * (far_web + rail_web), "mm²", "webs")
    by_force = given("V", actions.shear, "N", "shear force") / webs_area
    cell = 2 * given("A_0", box.cell_area, "mm²", "enclosed") * given("t", rail_web, "mm", "thinnest part of the web")
    shear = let("τ", by_force + given("T", torque, "N·mm", "torque") / cell, "MPa")
    stresses = {"σx + σy": along.value, "σy1": pressure.value, "τ": shear.value}
    equivalent = let("σ_v", sqrt(along**2 + pressure**2 - along * pressure + 3 * shear**2), "MPa")
    normal_limit = let("Δσ_Rd", _fatigue_limit(constants, constants.rail_weld_class, 3, "σ"), "MPa")
    shear_limit = let("Δτ_Rd", _fatigue_limit(constants, constants.rail_weld_shear_class, 5, "τ"), "MPa")
    damage = let("D", (along / normal_limit) ** 3 + (pressure / normal_limit) ** 3 + (shear / shear_limit) ** 5)
    return {
        "web_interaction": rule(
            "Web under the rail",
            f"{SOURCE}, eq. 28",
            "√((σx + σy)² + σy1² − (σx + σy) σy1 + 3τ²) ≤ fy/γm",
            equivalent,
            design_stress_term(actions, box.web_under_rail),
            stresses,
        ),
        "fatigue_rail_weld": rule(
            "Fatigue of the weld under the rail",
            f"{SOURCE}, eq. 33",
            "((σx + σy)/ΔσRd)³ + (σy1/ΔσRd)³ + (τ/ΔτRd)⁵ ≤ 1",
            damage,
            ONE,
            stresses | {"ΔσRd": normal_limit.value, "ΔτRd": shear_limit.value},
        ),
    }


def _diaphragm_weld(actions: Actions, constants: KovacsConstants) -> Rule:
    """Return the check of the diaphragms' welds for fatigue, by eq. 36, at the flanges' inner faces in MPa."""
    box = actions.box
    stress = np.maximum(*(np.abs(actions.stresses(0, z)[0]) for z in (box.height - box.top_flange, box.bottom_flange)))
    limit = _fatigue_limit(constants, constants.diaphragm_weld_class, 3, "σ")
    if constants.welds_peened:
        limit = given("k_p", constants.peening_gain, "", "peening gain") * limit
    terms = given("Δσ", stress, "MPa", "from the vertical moment, at the weld"), let("Δσ_Rd", limit, "MPa")
    inputs = {"Mx": actions.vertical_moment, "I": box.inertia}
    return rule("Fatigue of the diaphragms' welds", f"{SOURCE}, eq. 36", "Mx yb/I ≤ ΔσC/(γf ∛s3)", *terms, inputs)


def rules(actions: Actions, constants: KovacsConstants) -> dict[str, Rule]:
    """Return every rule of the paper at one station, by key."""
    loaded = constants.wheel_contact + 2 * (constants.rail_height + actions.box.top_flange)
    moments = {"Mx": actions.vertical_moment, "My": actions.lateral_moment}
    corners = [
        (corner_stress_term(actions, vertical, lateral), design_stress_term(actions, flange))
        for vertical, lateral, flange in actions.corners()
    ]
    return {
        "strength": governing(
            [
                rule("Strength at a corner", f"{SOURCE}, eqs. 1, 10", "σx + σy ≤ fy/γm", *terms, moments)
                for terms in corners
            ]
        ),
        **_buckling(actions, constants, loaded),
        **_under_the_rail(actions, constants, loaded),
        "fatigue_diaphragm_weld": _diaphragm_weld(actions, constants),
        **_laminate(actions, constants),
        "deflection_vertical": rule(
            "Vertical deflection",
            f"{SOURCE}, eq. 38",
            f"P (L − k) [3L² − (L − k)²]/(192 E I) ≤ L/{1 / constants.deflection_limit:.4g}",
            *deflection_terms(actions, constants.deflection_limit),
            {"P": actions.crane.capacity, "k": actions.loads.wheel_base, "I": actions.whole.inertia},
        ),
    }


def compared_values(actions: Actions, constants: KovacsConstants) -> dict[str, Values]:
    """Return the paper's wheel pressure and critical stresses in MPa, to set against FE."""
    return plate_values(
        actions, panels_under_the_rail(actions), actions.box.width, web_wheel_factor(actions, constants)
    )
