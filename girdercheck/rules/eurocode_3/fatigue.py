"""Fatigue of a weld after EN 1993-1-9: detail categories and Miner's sum."""

import numpy as np

from girdercheck.case.case import Case
from girdercheck.rules.eurocode_3.constants import Eurocode3Constants
from girdercheck.rules.standards.fatigue.details import ACROSS, ALONG, SHEAR, Detail, Readings
from girdercheck.rules.standards.fatigue.histories import Counted
from girdermodel.fatigue.damage import NORMAL_SLOPE, SHEAR_SLOPE, damage_of, damage_term, size_factor
from girdermodel.working.terms import Term, cube_root, given, largest, least, let, looked_up, sqrt

_ATTACHMENT_LENGTHS, _ATTACHMENT_CATEGORIES = (50.0, 80.0, 100.0), (80.0, 71.0, 63.0, 56.0)  # up to, mm; recalled
_BUTTS_FROM_ONE_SIDE = {"one-side": 71.0, "one-side-unchecked": 36.0}  # table 8.3, details 13 and 14; recalled
_SYMBOLS = {ALONG: ("σ", "x"), ACROSS: ("σ", "z"), SHEAR: ("τ", "τ")}


def _attachment_factor(readings: Readings) -> Term:
    """Return the factor of at most 1 on the category of a long attachment, by tables 8.4 and 8.5.

    They go by the length from toe to toe. A full penetration's legs are taken as a quarter of its plate each.
    """
    weld = readings.weld
    thickness = given("t_a", readings.thickness, "mm", "attached plate")
    legs = thickness / 2
    if weld.has_fillets:
        legs = weld.size.sides * sqrt(2) * given("a_a", weld.throat(readings.thickness), "mm", "its fillets' throat")
    length = let("l_a", thickness + legs, "mm", "from toe to toe")
    category = np.array(_ATTACHMENT_CATEGORIES)[np.searchsorted(_ATTACHMENT_LENGTHS, length.value)]
    return looked_up("k_l", category / _ATTACHMENT_CATEGORIES[0], "", "for a long attachment", length)


def _category(case: Case, constants: Eurocode3Constants, readings: Readings, detail: Detail, symbol: str) -> Term:
    """Return the detail category in MPa, allowing for size, an attachment's length and welding from one side."""
    category = constants.constant(detail, symbol, "MPa")
    if detail is Detail.BUTT:
        if from_one_side := _BUTTS_FROM_ONE_SIDE.get(case.girder.welds.butts):
            category = least(category, given("Δσ_C,1", from_one_side, "MPa", "category if welded from one side"))
        return (
            size_factor(given("t", readings.thickness, "mm", "the thinner plate"), constants.size_exponent) * category
        )
    if detail is Detail.ATTACHMENT and np.min((factor := _attachment_factor(readings)).value) < 1:
        return factor * category
    return category


def utilisation(case: Case, constants: Eurocode3Constants, readings: Readings, counted: dict[str, Counted]) -> Term:
    """Return the fatigue utilisation at each gauge of one detail, from its stress cycles in each direction.

    It is the larger of two ratios:

    - the cube root of Miner's sum over all directions, which is 8(3) where each has one range;
    - the largest stress range over 1.5 fy, or over 1.5 fy/√3 in shear, by 8(1).
    """
    margin = constants.constant("fatigue_factor", "γ_Mf")
    with_knee = bool(case.duty and case.duty.levels)
    damages = []
    ranges = []
    for direction, history in counted.items():
        letter, index = _SYMBOLS[direction]
        slope = SHEAR_SLOPE if direction == SHEAR else NORMAL_SLOPE
        name = f"Δ{letter}_{index}" if direction != SHEAR else "Δτ"
        category = _category(case, constants, readings, history.detail, f"{name},C" if direction != SHEAR else "Δτ_C")
        damage = damage_of(history.cycles, (category / margin).value + 0 * readings.x, slope, with_knee)
        words = "in shear" if direction == SHEAR else f"{direction} the girder"
        ranges.append(
            given(
                name,
                damage.range,
                "MPa",
                f"largest range {words}" + ("" if readings.is_in_a_plate or direction == ALONG else ", in the throat"),
            )
        )
        damages.append(damage_term(index, ranges[-1], damage.cycles, category, margin, slope))
        ranges[-1] = sqrt(3) * ranges[-1] if direction == SHEAR else ranges[-1]
    total = let("D", sum(damages[1:], damages[0]), "", "damage")
    fy = given("f_y", case.material.strength(readings.thickness), "MPa", "yield strength")
    elastic = let(
        "u_el", (largest(*ranges) if ranges[1:] else ranges[0]) / (1.5 * fy), "", "of the largest range allowed"
    )
    return let("u", largest(cube_root(total), elastic), "", "damage as a ratio of stresses")
