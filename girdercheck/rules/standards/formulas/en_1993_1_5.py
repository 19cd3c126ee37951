"""EN 1993-1-5 (2006): plated structural elements.

Compression is positive. An argument or a result with no unit beside it is a pure number.
"""

from typing import Literal

from girdermodel.working.terms import PI, Operand, Term, given, largest, least, let, sqrt, where

PatchType = Literal["a", "b", "c"]
_REFERENCE = given("f_0", 235.0, "MPa")
WARPING_RESERVE = 6.0  # θ of 9.2.1(9): σcr over the stress, of a stiffener whose warping is counted on. Recalled


def epsilon(fy: Term) -> Term:
    """Return ε = √(235/fy) of 4.4(2), for a yield strength `fy` in MPa."""
    return let("ε", sqrt(_REFERENCE / fy))


def euler_stress(modulus: Term, nu: Term, thickness: Term, width: Term) -> Term:
    """Return the Euler stress σE of a plate in MPa, by A.1. For steel it is 190,000 (t/b)².

    `modulus` is E in MPa and `nu` Poisson's ratio. The plate's `thickness` and `width` are in mm.
    """
    return let("σ_E", PI**2 * modulus / (12 * (1 - nu**2)) * (thickness / width) ** 2, "MPa", "Euler stress")


def internal_coefficient(psi: Term) -> Term:
    """Return the buckling coefficient kσ of a plate held at both edges, by table 4.1.

    `psi` is the ratio ψ of the edge stresses, with −3 ≤ ψ ≤ 1.
    """
    in_bending = where(psi.value > -1, 7.81 - 6.29 * psi + 9.78 * psi**2, 5.98 * (1 - psi) ** 2)
    return let("k_σ", where(psi.value > 0, 8.2 / (1.05 + psi), in_bending), "", "buckling coefficient")


def plate_slenderness(width: Term, thickness: Term, fy: Term, coefficient: Term) -> Term:
    """Return the plate slenderness λp of 4.4(2). It holds for steel of E = 210 GPa.

    `width` and `thickness` are in mm, `fy` is in MPa, and `coefficient` is kσ.
    """
    return let("λ_p", width / thickness / (28.4 * epsilon(fy) * sqrt(coefficient)), "", "plate slenderness")


def internal_reduction(slenderness: Term, psi: Term) -> Term:
    """Return the reduction factor ρ ≤ 1 of a plate held at both edges, by eq. 4.2.

    `slenderness` is λp, and `psi` the ratio ψ of the edge stresses, with −3 ≤ ψ ≤ 1.
    """
    stocky = slenderness.value <= 0.5 + (0.085 - 0.055 * psi.value) ** 0.5
    return where(stocky, 1, least((slenderness - 0.055 * (3 + psi)) / slenderness**2, 1))


def outstand_reduction(slenderness: Term) -> Term:
    """Return the reduction factor ρ ≤ 1 of an outstand of any `slenderness` λp, by eq. 4.3."""
    return where(slenderness.value <= 0.748, 1, least((slenderness - 0.188) / slenderness**2, 1))


def column_reduction(slenderness: Term, imperfection: Operand, symbol: str = "χ") -> Term:
    """Return the reduction factor χ ≤ 1 of EN 1993-1-1, eq. 6.49, which is also χLT of its eq. 6.56.

    `slenderness` is λ ≥ 0, and `imperfection` is α of the buckling curve. `symbol` names the result in the working.
    """
    phi = let(f"Φ{symbol[1:]}", (1 + imperfection * (slenderness - 0.2) + slenderness**2) / 2)
    return let(symbol, least(1 / (phi + sqrt(phi**2 - slenderness**2)), 1), "", "reduction factor")


def between_plate_and_column(plate: Term, column: Term, weight: Term) -> Term:
    """Return the reduction factor ρc of a plate that buckles partly as a column, by eq. 4.13.

    `plate` is ρ, `column` is χc, and `weight` is ξ, with 0 ≤ ξ ≤ 1.
    """
    return (plate - column) * weight * (2 - weight) + column


def plate_weight(as_plate: Term, as_column: Term) -> Term:
    """Return ξ of 4.5.4, from 0 for a plate that buckles as a column to 1 for one that buckles as a plate.

    `as_plate` is σcr,p and `as_column` is σcr,c, both in MPa or both as multiples of σE.
    """
    return let("ξ", least(largest(as_plate / as_column - 1, 0), 1), "", "how far it buckles as a plate")


def stiffener_critical_stress(
    modulus: Term, nu: Term, inertia: Term, area: Term, thickness: Term, sides: tuple[Term, Term], length: Term
) -> Term:
    """Return the critical stress σcr,sl of a stiffener in MPa, by A.2.2.

    It holds for a plate with one stiffener, which buckles as a column on the elastic foundation of the plate.

    Args:
        modulus: E in MPa.
        nu: Poisson's ratio.
        inertia: Isl of the stiffener with its plating, out of the plate's plane, in mm⁴.
        area: Asl of the same, in mm².
        thickness: t of the plate, in mm.
        sides: b1 and b2, from the stiffener to each edge of the plate, in mm.
        length: a, between transverse stiffeners, in mm.
    """
    b_1, b_2 = sides
    width = b_1 + b_2
    a_c = 4.33 * (inertia * b_1**2 * b_2**2 / (thickness**3 * width)) ** 0.25
    in_a_long_bay = 1.05 * modulus * sqrt(inertia * thickness**3 * width) / (area * b_1 * b_2)
    bedding = modulus * thickness**3 * width * length**2 / (4 * PI**2 * (1 - nu**2) * area * b_1**2 * b_2**2)
    return let(
        "σ_cr,sl",
        where(length.value >= a_c.value, in_a_long_bay, PI**2 * modulus * inertia / (area * length**2) + bedding),
        "MPa",
    )


def shear_coefficient(length: Term, depth: Term) -> Term:
    """Return the shear buckling coefficient kτ of A.3. It holds for a panel without longitudinal stiffeners.

    `length` is a, between rigid transverse stiffeners, and `depth` is hw. Both are in mm.
    """
    ratio = (depth / length) ** 2
    return let(
        "k_τ", where(length.value >= depth.value, 5.34 + 4 * ratio, 4 + 5.34 * ratio), "", "buckling coefficient"
    )


def shear_slenderness(fy: Term, coefficient: Term, euler: Term) -> Term:
    """Return the slenderness λw of a web in shear, by eq. 5.3.

    `coefficient` is kτ. `fy` and the `euler` stress σE are in MPa.
    """
    return let("λ_w", 0.76 * sqrt(fy / let("τ_cr", coefficient * euler, "MPa")), "", "slenderness in shear")


def shear_reduction(slenderness: Term, eta: Operand) -> Term:
    """Return the reduction factor χw ≤ η of table 5.1. It holds for a non-rigid end post, at any `slenderness` λw.

    `eta` is the factor η for hardening, from 1 to 1.2.
    """
    return let("χ_w", least(0.83 / slenderness, eta), "", "reduction factor in shear")


def shear_resistance(reduction: Term, fy: Term, depth: Term, thickness: Term, margin: Term) -> Term:
    """Return the shear buckling resistance Vbw,Rd of a web in N, by eq. 5.2, without the flanges' contribution.

    `reduction` is χw and `margin` is γM1. `fy` is in MPa, and the web's `depth` and `thickness` are in mm.
    """
    return let("V_b,Rd", reduction * fy * depth * thickness / (sqrt(3) * margin), "N", "shear resistance")


def patch_resistance(
    kind: PatchType,
    web: tuple[Term, Term, Term],
    flange: tuple[Term, Term, Term],
    bearing: Term,
    length: Term,
    modulus: Term,
    margin: Term,
) -> Term:
    """Return the resistance FRd of a web to a transverse force in N, by 6.2 to 6.5.

    It holds for a web without longitudinal stiffeners. m2 counts only if the web is slender without it, which gives
    the lower resistance where both branches are consistent.

    Args:
        kind: Type (a) is carried by shear, (b) passes through to the other flange, and (c) is at an unstiffened end.
        web: hw and tw in mm, and fyw in MPa.
        flange: bf and tf of the loaded flange in mm, and fyf in MPa.
        bearing: ss, the length of stiff bearing in mm, at most hw.
        length: a, between transverse stiffeners, in mm.
        modulus: E in MPa.
        margin: γM1.
    """
    h_w, t_w, f_yw = web
    b_f, t_f, f_yf = flange
    coefficients = {
        "a": 6 + 2 * (h_w / length) ** 2,
        "b": 3.5 + 2 * (h_w / length) ** 2,
        "c": least(2 + 6 * bearing / h_w, 6),
    }
    coefficient = let("k_F", coefficients[kind], "", f"buckling coefficient of type ({kind})")
    critical = let("F_cr", 0.9 * coefficient * modulus * t_w**3 / h_w, "N", "critical force")
    m_1 = let("m_1", f_yf * b_f / (f_yw * t_w))
    l_e = let("l_e", least(coefficient * modulus * t_w**2 / (2 * f_yw * h_w), bearing), "mm")

    def loaded_length(m_2: Operand) -> Term:
        if kind != "c":
            return least(bearing + 2 * t_f * (1 + sqrt(m_1 + m_2)), length)
        return l_e + t_f * sqrt(least(m_1 / 2 + (l_e / t_f) ** 2, m_1) + m_2)

    is_slender = (loaded_length(0.0) * t_w * f_yw / critical).value > 0.5**2
    l_y = let("l_y", loaded_length(let("m_2", where(is_slender, 0.02 * (h_w / t_f) ** 2, 0))), "mm", "loaded length")
    slenderness = let("λ_F", sqrt(l_y * t_w * f_yw / critical), "", "slenderness under the force")
    reduction = let("χ_F", least(0.5 / slenderness, 1), "", "reduction factor")
    return let("F_Rd", reduction * l_y * t_w * f_yw / margin, "N", "resistance to the force")


def bending_and_shear(bending: Term, shear: Term, flanges_share: Term) -> Term:
    """Return the left side of eq. 7.1, for bending with shear. Its limit is 1, and it applies where η3 > 0.5.

    `bending` and `shear` are the utilisations η1 and η3, and `flanges_share` is Mf,Rd/Mpl,Rd.
    """
    return bending + (1 - flanges_share) * largest(2 * shear - 1, 0) ** 2


def bending_and_patch(bending: Term, patch: Term) -> Term:
    """Return the left side of eq. 7.2, for bending with a transverse force. Its limit is 1.4.

    `bending` and `patch` are the utilisations η1 and η2, each of which must also stay at or below 1.
    """
    return patch + 0.8 * bending


def flange_induced_stress(factor: Term, modulus: Term, fy: Term, slenderness: Term, area_ratio: Term) -> Term:
    """Return the stress in MPa up to which a flange does not buckle into its web: eq. 8.1, solved for the stress.

    The flange presses on the web with its force times its curvature, which is σ (σ + fy/2) with a residual stress of
    fy/2 (Basler). That returns the standard's k = 0.55, and eq. 8.1 itself at σ = fy.

    Args:
        factor: k, which is 0.55 for an elastic section.
        modulus: E in MPa.
        fy: The flange's yield strength in MPa.
        slenderness: hw/tw of the web.
        area_ratio: Aw/Afc, the web's area over the compressed flange's.
    """
    at_yield = let("f_max", factor * modulus * sqrt(area_ratio) / slenderness, "MPa", "largest fy of eq. 8.1")
    return sqrt((fy / 4) ** 2 + 1.5 * at_yield**2) - fy / 4


def shear_without_an_end_post(depth: Term, thickness: Term) -> Term:
    """Return the shear stress in MPa up to which a web needs no stiffener at its support.

    This is hw/t ≤ 72 ε/η of 5.1(2), with √3 τ in place of fy and η = 1.2. `depth` and `thickness` are in mm.
    """
    return _REFERENCE / sqrt(3) * (60 * thickness / depth) ** 2


def twisting_limit(modulus: Term, torsion: Term, polar: Term) -> Term:
    """Return the compression in MPa up to which an open stiffener is safe from torsional buckling, by eq. 9.3.

    This is IT/Ip ≥ 5.3 σ/E, solved for σ, and is half of the critical stress without warping. `modulus` is E in MPa.
    `torsion` is IT, and `polar` is Ip about the stiffener's foot, both in mm⁴.
    """
    return modulus * torsion / (5.3 * polar)


def twisting_stress(moduli: tuple[Term, Term], constants: tuple[Term, Term, Term], spring: Term, length: Term) -> Term:
    """Return the elastic critical stress in MPa of a stiffener that twists about its foot.

    The standard gives no formula. This one is from Timoshenko and Gere (1961), chapter 5.

    Args:
        moduli: E and G in MPa.
        constants: IT in mm⁴, Iw in mm⁶ and Ip in mm⁴, about the foot.
        spring: The rotational restraint at the foot, in N·mm per mm and radian.
        length: The longest half-wave that fits, in mm.
    """
    modulus, shear_modulus = moduli
    torsion, warping, polar = constants
    wave = let("l_cr", least(PI * (modulus * warping / spring) ** 0.25, length), "mm", "half-wave")
    resisting = shear_modulus * torsion + modulus * warping * (PI / wave) ** 2 + spring * (wave / PI) ** 2
    return let("σ_cr", resisting / polar, "MPa", "critical stress in torsion")


def tension_field_force(shear: Term, slenderness: Term, fy: Term, web_area: Term, margin: Term) -> Term:
    """Return the compression in N in an intermediate stiffener, by 9.3.3(3), as recalled.

    It is the web's shear beyond the critical one, and 0 below that. `shear` is VEd in N, `slenderness` is λw,
    `fy` is in MPa, `web_area` is hw t in mm², and `margin` is γM1.
    """
    return largest(shear - fy * web_area / (slenderness**2 * sqrt(3) * margin), 0)


def least_stiffener_inertia(depth: Term, thickness: Term, length: Term) -> Term:
    """Return the second moment of area in mm⁴ that makes an intermediate transverse stiffener rigid, by eq. 9.6.

    The web's `depth` and `thickness`, and the `length` of its panel, are in mm.
    """
    short = length.value < 2**0.5 * depth.value
    return where(short, 1.5 * depth**3 * thickness**3 / length**2, 0.75 * depth * thickness**3)


def yield_factor(fy: Term, along: Term, across: Term, shear: Term) -> Term:
    """Return αult,k of eq. 10.3: the factor on a panel's stresses at which it first yields.

    `along` is σx, `across` is σz and `shear` is τ. They and `fy` are in MPa.
    """
    return let("α_ult", fy / sqrt(along**2 + across**2 - along * across + 3 * shear**2), "", "factor to first yield")


def annex_b_reduction(slenderness: Term) -> Term:
    """Return the reduction factor ρ ≤ 1 of eq. B.1, for a welded plate of `slenderness` λp under transverse stress.

    It is recalled, so it is used only where it is lower than that of eq. 4.2.
    """
    phi = let("φ_p", (1 + 0.34 * (slenderness - 0.8) + slenderness) / 2)
    return where(slenderness.value <= 0.8, 1, 1 / (phi + sqrt(phi**2 - slenderness)))


def reduced_stress(stresses: tuple[Term, Term, Term], factors: tuple[Term, Term, Term], strength: Term) -> Term:
    """Return the left side of eq. 10.5, the reduced stress method, with V of the 2019 edition. Its limit is 1.

    `stresses` are σx, σz and τ in MPa, and `factors` are ρx, ρz and χw. `strength` is fy/γM1 in MPa.
    """
    along, across, shear = (
        let(symbol, stress / (factor * strength))
        for symbol, stress, factor in zip("XZT", stresses, factors, strict=True)
    )
    both = let("V", where((along.value > 0) & (across.value > 0), factors[0] * factors[1], 1))
    return along**2 + across**2 - both * along * across + 3 * shear**2
