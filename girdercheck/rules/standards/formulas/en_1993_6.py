"""EN 1993-6: crane runways. For a crane's own girder these formulas are an analogy."""

from girdermodel.arrays import Values
from girdermodel.working.terms import PI, Term, applied, least, let, sqrt, where

LOCAL_SHEAR = 0.2  # of σoz, on either side of a wheel (5.7.2)
BREATHING_LIMIT = 1.1


def web_bending_factor(length: Term, depth: Term, thickness: Term, torsion: Term) -> Term:
    """Return η tanh η/a of 5.7.3 in 1/mm, as recalled. A wheel's torque times this is the web's moment per length.

    It holds for a web between rigid transverse stiffeners.

    Args:
        length: a, between those stiffeners, in mm.
        depth: hw of the web, in mm.
        thickness: tw of the web, in mm.
        torsion: It of the flange, with the rail if that is welded, in mm⁴.
    """
    wave = let("κ", PI * depth / length)
    bedding = applied("sinh", wave) ** 2 / (applied("sinh", 2 * wave) - 2 * wave)
    eta = let("η", sqrt(0.75 * length * thickness**3 / torsion * bedding))
    return let("k_T", eta * applied("tanh", eta) / length, "1/mm", "moment per length in the web, over the torque")


def breathing(by_compression: Term, by_shear: Term) -> Term:
    """Return the left side of eq. 7.3 for the breathing of a web panel, as recalled. Its limit is `BREATHING_LIMIT`.

    `by_compression` and `by_shear` are σx and τ, each over its elastic critical stress.
    """
    return sqrt(by_compression**2 + (1.1 * by_shear) ** 2)


def flange_length(arm: Term, edge: Term, spacing: Term, at_an_end: Values) -> Term:
    """Return the effective length leff in mm of an I section's bottom flange under a wheel, by table 6.2.

    Args:
        arm: m, from the wheel to the flange's root, in mm.
        edge: n, from the wheel to the flange's edge, in mm.
        spacing: xw, to the next wheel, in mm.
        at_an_end: Whether the wheel stands at an end of the girder, where the flange spreads it one way only.
    """
    reach = arm + edge
    within = least(4 * sqrt(2) * reach, 2 * sqrt(2) * reach + spacing / 2)
    return let("l_eff", where(at_an_end, 2 * reach, within), "mm", "effective length of the flange")


def flange_resistance(length: Term, thickness: Term, arm: Term, strength: Term, stress: Term) -> Term:
    """Return the resistance Ff,Rd in N of an I section's bottom flange to one wheel, by eq. 6.2.

    Args:
        length: leff in mm.
        thickness: tf in mm.
        arm: m, from the wheel to the flange's root, in mm.
        strength: The design strength fy/γM0 in MPa.
        stress: The girder's own stress in the flange, in MPa. It must be below `strength`.
    """
    return length * thickness**2 * strength / (4 * arm) * (1 - (stress / strength) ** 2)
