"""EN 1993-1-5 (2006): plated structural elements. Units N, mm and MPa; compression is positive."""

from typing import Literal

from girdermodel.working.terms import PI, Operand, Term, given, largest, least, let, sqrt, where

PatchType = Literal["a", "b", "c"]
_REFERENCE = given("f_0", 235.0, "MPa")
WARPING_RESERVE = 6.0  # θ of 9.2.1(9): σcr over the stress, of a stiffener whose warping is counted on. Recalled


def epsilon(fy: Term) -> Term:
    """4.4(2), with fy in MPa."""
    return let("ε", sqrt(_REFERENCE / fy))


def euler_stress(modulus: Term, nu: Term, thickness: Term, width: Term) -> Term:
    """A.1; for steel, 190,000 (t/b)²."""
    return let("σ_E", PI**2 * modulus / (12 * (1 - nu**2)) * (thickness / width) ** 2, "MPa", "Euler stress")


def internal_coefficient(psi: Term) -> Term:
    """kσ of table 4.1, for −3 ≤ ψ ≤ 1."""
    in_bending = where(psi.value > -1, 7.81 - 6.29 * psi + 9.78 * psi**2, 5.98 * (1 - psi) ** 2)
    return let("k_σ", where(psi.value > 0, 8.2 / (1.05 + psi), in_bending), "", "buckling coefficient")


def plate_slenderness(width: Term, thickness: Term, fy: Term, coefficient: Term) -> Term:
    """4.4(2), for steel of E = 210 GPa."""
    return let("λ_p", width / thickness / (28.4 * epsilon(fy) * sqrt(coefficient)), "", "plate slenderness")


def internal_reduction(slenderness: Term, psi: Term) -> Term:
    """ρ of eq. 4.2, for ψ ≥ −3."""
    stocky = slenderness.value <= 0.5 + (0.085 - 0.055 * psi.value) ** 0.5
    return where(stocky, 1, least((slenderness - 0.055 * (3 + psi)) / slenderness**2, 1))


def outstand_reduction(slenderness: Term) -> Term:
    """ρ of eq. 4.3."""
    return where(slenderness.value <= 0.748, 1, least((slenderness - 0.188) / slenderness**2, 1))


def column_reduction(slenderness: Term, imperfection: Operand, symbol: str = "χ") -> Term:
    """χ of EN 1993-1-1, eq. 6.49, which is also χLT of eq. 6.56."""
    phi = let(f"Φ{symbol[1:]}", (1 + imperfection * (slenderness - 0.2) + slenderness**2) / 2)
    return let(symbol, least(1 / (phi + sqrt(phi**2 - slenderness**2)), 1), "", "reduction factor")


def between_plate_and_column(plate: Term, column: Term, weight: Term) -> Term:
    """ρc of eq. 4.13, with 0 ≤ ξ ≤ 1."""
    return (plate - column) * weight * (2 - weight) + column


def plate_weight(as_plate: Term, as_column: Term) -> Term:
    """ξ of 4.5.4, from the two critical stresses."""
    return let("ξ", least(largest(as_plate / as_column - 1, 0), 1), "", "how far it buckles as a plate")


def stiffener_critical_stress(
    modulus: Term, nu: Term, inertia: Term, area: Term, thickness: Term, sides: tuple[Term, Term], length: Term
) -> Term:
    """σcr,sl of A.2.2: one stiffener with its plating, as a column on the elastic foundation of the plate."""
    (first, second), width = sides, sides[0] + sides[1]
    wave = 4.33 * (inertia * first**2 * second**2 / (thickness**3 * width)) ** 0.25
    long = 1.05 * modulus * sqrt(inertia * thickness**3 * width) / (area * first * second)
    bedding = modulus * thickness**3 * width * length**2 / (4 * PI**2 * (1 - nu**2) * area * first**2 * second**2)
    return let(
        "σ_cr,sl",
        where(length.value >= wave.value, long, PI**2 * modulus * inertia / (area * length**2) + bedding),
        "MPa",
    )


def shear_coefficient(length: Term, depth: Term) -> Term:
    """kτ of A.3, without longitudinal stiffeners."""
    ratio = (depth / length) ** 2
    return let(
        "k_τ", where(length.value >= depth.value, 5.34 + 4 * ratio, 4 + 5.34 * ratio), "", "buckling coefficient"
    )


def shear_slenderness(fy: Term, coefficient: Term, euler: Term) -> Term:
    """λw of eq. 5.3."""
    return let("λ_w", 0.76 * sqrt(fy / let("τ_cr", coefficient * euler, "MPa")), "", "slenderness in shear")


def shear_reduction(slenderness: Term, eta: Operand) -> Term:
    """χw of table 5.1, for a non-rigid end post."""
    return let("χ_w", least(0.83 / slenderness, eta), "", "reduction factor in shear")


def shear_resistance(reduction: Term, fy: Term, depth: Term, thickness: Term, margin: Term) -> Term:
    """Vbw,Rd of eq. 5.2. The flanges' contribution is left out."""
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
    """FRd of 6.2 to 6.5, for a `web` and a `flange` of (width, thickness, fy), and a stiff `bearing` of at most hw.

    Type (a) is carried by shear, (b) passes through to the other flange, and (c) stands at an unstiffened end. m2
    counts only if the web is slender without it, which is the lower resistance where both branches are consistent.
    """
    (depth, t_w, f_yw), (b_f, t_f, f_yf) = web, flange
    coefficients = {
        "a": 6 + 2 * (depth / length) ** 2,
        "b": 3.5 + 2 * (depth / length) ** 2,
        "c": least(2 + 6 * bearing / depth, 6),
    }
    coefficient = let("k_F", coefficients[kind], "", f"buckling coefficient of type ({kind})")
    critical = let("F_cr", 0.9 * coefficient * modulus * t_w**3 / depth, "N", "critical force")
    m_1, reach = (
        let("m_1", f_yf * b_f / (f_yw * t_w)),
        let("l_e", least(coefficient * modulus * t_w**2 / (2 * f_yw * depth), bearing), "mm"),
    )

    def loaded(m_2: Operand) -> Term:
        if kind != "c":
            return least(bearing + 2 * t_f * (1 + sqrt(m_1 + m_2)), length)
        return reach + t_f * sqrt(least(m_1 / 2 + (reach / t_f) ** 2, m_1) + m_2)

    is_slender = (loaded(0.0) * t_w * f_yw / critical).value > 0.5**2
    effective = let("l_y", loaded(let("m_2", where(is_slender, 0.02 * (depth / t_f) ** 2, 0))), "mm", "loaded length")
    slenderness = let("λ_F", sqrt(effective * t_w * f_yw / critical), "", "slenderness under the force")
    reduction = let("χ_F", least(0.5 / slenderness, 1), "", "reduction factor")
    return let("F_Rd", reduction * effective * t_w * f_yw / margin, "N", "resistance to the force")


def bending_and_shear(bending: Term, shear: Term, flanges_share: Term) -> Term:
    """The left side of eq. 7.1; `flanges_share` is Mf,Rd/Mpl,Rd."""
    return bending + (1 - flanges_share) * largest(2 * shear - 1, 0) ** 2


def bending_and_patch(bending: Term, patch: Term) -> Term:
    """The left side of eq. 7.2, whose limit is 1.4."""
    return patch + 0.8 * bending


def flange_induced_stress(factor: Term, modulus: Term, fy: Term, slenderness: Term, area_ratio: Term) -> Term:
    """The flange stress up to which a web of this hw/tw and Aw/Afc holds its flange: eq. 8.1, solved for the stress.

    The flange presses on the web with its force times its curvature, which is σ (σ + fy/2) with a residual stress of
    fy/2 (Basler). That returns the standard's k = 0.55, and eq. 8.1 itself at σ = fy.
    """
    at_yield = let("f_max", factor * modulus * sqrt(area_ratio) / slenderness, "MPa", "largest fy of eq. 8.1")
    return sqrt((fy / 4) ** 2 + 1.5 * at_yield**2) - fy / 4


def shear_without_an_end_post(depth: Term, thickness: Term) -> Term:
    """The τ up to which hw/t ≤ 72 ε/η of 5.1(2) holds, with √3 τ in place of fy and η = 1.2."""
    return _REFERENCE / sqrt(3) * (60 * thickness / depth) ** 2


def twisting_limit(modulus: Term, torsion: Term, polar: Term) -> Term:
    """The stress up to which IT/Ip ≥ 5.3 σ/E of eq. 9.3 holds. It is half of the critical stress without warping."""
    return modulus * torsion / (5.3 * polar)


def twisting_stress(moduli: tuple[Term, Term], constants: tuple[Term, Term, Term], spring: Term, length: Term) -> Term:
    """σcr of a stiffener that twists about its foot against a rotational `spring`, in half-waves of at most `length`.

    `moduli` are E and G, and `constants` are IT, Iw and Ip about the foot (Timoshenko and Gere 1961, chapter 5).
    """
    (modulus, shear_modulus), (torsion, warping, polar) = moduli, constants
    wave = let("l_cr", least(PI * (modulus * warping / spring) ** 0.25, length), "mm", "half-wave")
    resisting = shear_modulus * torsion + modulus * warping * (PI / wave) ** 2 + spring * (wave / PI) ** 2
    return let("σ_cr", resisting / polar, "MPa", "critical stress in torsion")


def tension_field_force(shear: Term, slenderness: Term, fy: Term, web_area: Term, margin: Term) -> Term:
    """The compression in an intermediate stiffener, from shear beyond the critical one: 9.3.3(3). Recalled."""
    return largest(shear - fy * web_area / (slenderness**2 * sqrt(3) * margin), 0)


def least_stiffener_inertia(depth: Term, thickness: Term, length: Term) -> Term:
    """Of a rigid transverse stiffener: eq. 9.6."""
    short = length.value < 2**0.5 * depth.value
    return where(short, 1.5 * depth**3 * thickness**3 / length**2, 0.75 * depth * thickness**3)


def yield_factor(fy: Term, along: Term, across: Term, shear: Term) -> Term:
    """αult,k of eq. 10.3."""
    return let("α_ult", fy / sqrt(along**2 + across**2 - along * across + 3 * shear**2), "", "factor to first yield")


def annex_b_reduction(slenderness: Term) -> Term:
    """ρ of eq. B.1 for a welded plate under transverse stress. Recalled, so it is used only where it is the lower."""
    phi = let("φ_p", (1 + 0.34 * (slenderness - 0.8) + slenderness) / 2)
    return where(slenderness.value <= 0.8, 1, 1 / (phi + sqrt(phi**2 - slenderness)))


def reduced_stress(stresses: tuple[Term, Term, Term], factors: tuple[Term, Term, Term], strength: Term) -> Term:
    """The left side of eq. 10.5 for (σx, σz, τ) with (ρx, ρz, χw), and V of the 2019 edition."""
    along, across, shear = (
        let(symbol, stress / (factor * strength))
        for symbol, stress, factor in zip("XZT", stresses, factors, strict=True)
    )
    both = let("V", where((along.value > 0) & (across.value > 0), factors[0] * factors[1], 1))
    return along**2 + across**2 - both * along * across + 3 * shear**2
