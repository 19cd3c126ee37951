"""FEM 1.001 (1998), 3.4 and 3.6 with their appendices, from one reader's notes on it.

An argument or a result with no unit beside it is a pure number.
"""

import numpy as np

from girdermodel.arrays import Values
from girdermodel.working.terms import Term, largest, least, let, sqrt, where

# St 37's critical stress above the proportional limit, and what it is reduced to. St 52's lies above it once scaled.
_YIELD_OF_ST_37 = 240.0
_ELASTIC, _REDUCED = (0, 190, 200, 220, 240, 260, 280, 300, 340), (0, 190, 194, 200, 204, 208, 212, 215, 221)
_LEAST_FOR_ST_52 = 355.0
# σw of the groups E1 to E8.
_BASIC_STRESSES = {
    "W0": (249.1, 224.4, 202.2, 182.1, 164.1, 147.8, 133.2, 120.0),
    "K0": (361.9, 293.8, 238.4, 193.5, 157.1, 127.5, 103.5, 84.0),
    "K1": (323.1, 262.3, 212.9, 172.8, 140.3, 113.8, 92.4, 75.0),
    "K2": (271.4, 220.3, 178.8, 145.1, 117.8, 95.6, 77.6, 63.0),
    "K3": (193.9, 157.4, 127.7, 103.7, 84.2, 68.3, 55.4, 45.0),
    "K4": (116.3, 94.4, 76.6, 62.2, 50.5, 41.0, 33.3, 27.0),
}
_PLAIN_ST_52 = (298.0, 261.7, 229.8, 201.8, 177.2, 155.6, 136.6, 120.0)


def direct_coefficient(psi: Term, ratio: Term) -> Term:
    """Return the buckling coefficient Kσ of a panel that is hinged on all edges, by table A.3.4.1.

    `psi` is the ratio ψ ≤ 1 of the edge stresses, and `ratio` the panel's length over its width.
    """

    def compressed(edge: Term | float) -> Term:
        return where(ratio.value >= 1, 8.4, 2.1 * (ratio + 1 / ratio) ** 2) / (edge + 1.1)

    bent = let("K_1", where(ratio.value >= 2 / 3, 23.9, 15.87 + 1.87 / ratio**2 + 8.6 * ratio**2), "", "for ψ = −1")
    mixed = (1 + psi) * let("K_0", compressed(0.0), "", "for ψ = 0") - psi * bent + 10 * psi * (1 + psi)
    return let(
        "K_σ", where(psi.value >= 0, compressed(psi), where(psi.value > -1, mixed, bent)), "", "buckling coefficient"
    )


def critical_comparison_stress(stress: Term, shear: Term, psi: Term, critical: Term, critical_shear: Term) -> Term:
    """Return the elastic critical comparison stress σcr,c of A-3.4 in MPa, for compression with shear.

    The standard is reported to print a product under the root. Only the sum that is used here returns its example.

    Args:
        stress: The largest compression σ, in MPa.
        shear: τ in MPa.
        psi: The ratio ψ of the edge stresses, with −1 ≤ ψ ≤ 1.
        critical: σcr under compression alone, in MPa.
        critical_shear: τcr under shear alone, in MPa.
    """
    direct = let("r_σ", stress / critical)
    inverse = (1 + psi) / 4 * direct + sqrt(((3 - psi) / 4 * direct) ** 2 + (shear / critical_shear) ** 2)
    return let("σ_cr,c", comparison_stress(stress, shear) / inverse, "MPa", "critical comparison stress")


def comparison_stress(stress: Term, shear: Term) -> Term:
    """Return the comparison stress σcp of A-3.4 in MPa, from a normal `stress` and a `shear` stress in MPa."""
    return let("σ_cp", sqrt(stress**2 + 3 * shear**2), "MPa", "comparison stress")


def reduced_critical_stress(critical: Values, fy: Values) -> Values:
    """Return a `critical` stress, reduced where it lies above the proportional limit. It and `fy` are in MPa.

    This is table A.3.4.2 for St 37, scaled to any yield strength. Beyond the table's last row it stays at 0.92 fy.
    """
    return np.interp(critical * _YIELD_OF_ST_37 / fy, _ELASTIC, _REDUCED) * fy / _YIELD_OF_ST_37


def buckling_safety(even: Term, relief: Term, psi: Term) -> Term:
    """Return the safety factor νV against plate buckling, by 3.4.

    `even` is its value in even compression, and `relief` what it loses for each unit that ψ is below 1.
    `psi` is the ratio ψ of the edge stresses, with −1 ≤ ψ ≤ 1.
    """
    return let("ν_V", even + relief * (psi - 1), "", "safety against buckling")


def basic_stress(notch: str, group: Values, fy: float) -> Values:
    """Return σw of table A.3.6.1 in MPa: the permissible stress under a fully alternating load.

    `notch` is the notch case, W0 or K0 to K4. `group` is the number of the component group, 1 to 8 for E1 to E8.
    `fy` is in MPa, and matters only for W0, which takes the row of St 52 from 355 MPa on.
    """
    row = _PLAIN_ST_52 if notch == "W0" and fy >= _LEAST_FOR_ST_52 else _BASIC_STRESSES[notch]
    return np.array(row)[np.asarray(group, dtype=int) - 1]


def fatigue_stress(basic: Term, kappa: Term, tensile: Term, in_tension: Values) -> Term:
    """Return the permissible stress in fatigue by A-3.6, in MPa and without its sign.

    Args:
        basic: σw in MPa.
        kappa: κ = σmin/σmax, the smaller extreme over the larger, with −1 ≤ κ ≤ 1.
        tensile: The tensile strength in MPa.
        in_tension: Whether the larger extreme is a tension.
    """
    ceiling = 0.75 * tensile
    pulsating = 5 * basic / 3
    without_reversal = least(pulsating, ceiling) / (1 - kappa * largest(1 - pulsating / ceiling, 0))
    tension = where(kappa.value <= 0, least(5 * basic / (3 - 2 * kappa), ceiling), without_reversal)
    compression = where(kappa.value <= 0, least(2 * basic / (1 - kappa), 1.2 * ceiling), 1.2 * without_reversal)
    return where(in_tension, tension, compression)


def fatigue_sum(along: Term, across: Term | None, shear: Term | None) -> Term:
    """Return the left side of A-3.6's check of combined stresses in fatigue. Its limit is 1.

    Each argument is a stress, with its sign, over its permissible one; or None where there is no such stress.
    """
    normal = along**2 if across is None else along**2 + across**2 - along * across
    return normal if shear is None else normal + shear**2
