"""EN 1993-6: crane runways. Units N, mm and MPa. For a crane's own girder these are an analogy."""

from girdermodel.arrays import Values
from girdermodel.working.terms import PI, Term, applied, least, let, sqrt, where

LOCAL_SHEAR = 0.2  # of σoz, on either side of a wheel (5.7.2)
BREATHING_LIMIT = 1.1


def web_bending_factor(length: Term, depth: Term, thickness: Term, torsion: Term) -> Term:
    """η tanh η/a of 5.7.3, in 1/mm: a wheel's torque times this is the web's moment per length. Recalled.

    `torsion` is the flange's It. For a web between rigid transverse stiffeners `length` apart.
    """
    wave = let("κ", PI * depth / length)
    bedding = applied("sinh", wave) ** 2 / (applied("sinh", 2 * wave) - 2 * wave)
    eta = let("η", sqrt(0.75 * length * thickness**3 / torsion * bedding))
    return let("k_T", eta * applied("tanh", eta) / length, "1/mm", "moment per length in the web, over the torque")


def breathing(by_compression: Term, by_shear: Term) -> Term:
    """The left side of eq. 7.3, from each stress over its critical one. Recalled."""
    return sqrt(by_compression**2 + (1.1 * by_shear) ** 2)


def flange_length(arm: Term, edge: Term, spacing: Term, at_an_end: Values) -> Term:
    """leff of table 6.2, for a wheel `arm` from the root and `edge` from the flange's edge."""
    reach = arm + edge
    within = least(4 * sqrt(2) * reach, 2 * sqrt(2) * reach + spacing / 2)
    return let("l_eff", where(at_an_end, 2 * reach, within), "mm", "effective length of the flange")


def flange_resistance(length: Term, thickness: Term, arm: Term, strength: Term, stress: Term) -> Term:
    """Ff,Rd of eq. 6.2 under one wheel, with the girder's own `stress` in the flange below the design `strength`."""
    return length * thickness**2 * strength / (4 * arm) * (1 - (stress / strength) ** 2)
