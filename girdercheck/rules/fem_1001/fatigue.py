"""Fatigue of a weld after FEM 1.001, 3.6: notch cases and permissible stresses."""

import numpy as np

from girdercheck.case.case import Case
from girdercheck.rules.fem_1001 import formulas as formulas
from girdercheck.rules.fem_1001.constants import Fem1001Constants
from girdercheck.rules.standards.fatigue.details import ACROSS, ALONG, SHEAR, Detail, Readings
from girdercheck.rules.standards.fatigue.histories import Counted
from girdermodel.arrays import Values
from girdermodel.description.duty import ASSUMED_DUTY, HEAVIEST_GROUP
from girdermodel.fatigue.damage import NORMAL_SLOPE
from girdermodel.geometry.weld_lines import Joint
from girdermodel.working.terms import Term, given, largest, least, let, looked_up, sqrt, where

_TINY = 1e-9  # keeps a divisor above zero
_LEAST_STRESS = 1e-3  # MPa; less counts as none
_BUTTS_FROM_ONE_SIDE = {"one-side": 3, "one-side-unchecked": 4}  # notch cases; recalled
_FULL_CYCLES_OF_A_GROUP = (16e3, 32e3, 63e3, 125e3, 250e3, 500e3, 1e6)  # the most, of E1 to E7 (B0 to B6 with P4)


def _notch(case: Case, constants: Fem1001Constants, readings: Readings, detail: Detail) -> str:
    """Return the notch case of a detail, from W0 for plain metal to K4. Welding from one side makes it worse."""
    if detail is Detail.ATTACHMENT and readings.weld.has_fillets and readings.weld.size.sides == 1:
        return f"K{min(int(constants.notch_diaphragm[1]) + 1, 4)}"
    if detail is Detail.BUTT and (from_one_side := _BUTTS_FROM_ONE_SIDE.get(case.girder.welds.butts)):
        return f"K{max(int(constants.notch_butt[1]), from_one_side)}"
    notches = {
        Detail.LONGITUDINAL: constants.notch_longitudinal,
        Detail.ATTACHMENT: constants.notch_diaphragm,
        Detail.BUTT: constants.notch_butt,
        Detail.PENETRATION: constants.notch_penetration,
        Detail.FILLET: constants.notch_fillet,
        Detail.SHEAR_WELD: "K0",
    }
    return notches.get(detail, "W0")


def _group(case: Case, counted: Counted) -> Values:
    """Return the number of the component group at each gauge, 1 to 8 for E1 to E8.

    Table 2.1.4.4 has E = B + P − 3, where the crane has A = U + Q − 2. So the group is one below the crane's for one
    stress cycle in a work cycle, and one more for each doubling. Since A ends at 8, it is never less than the counted
    cycles themselves give.
    """
    duty = case.duty or ASSUMED_DUTY
    cycles = counted.cycles
    largest_range = counted.highest - counted.lowest + _TINY
    full_cycles = np.bincount(
        cycles.gauge, cycles.repeats * (cycles.range / largest_range[cycles.gauge]) ** NORMAL_SLOPE, len(largest_range)
    )
    doublings = np.ceil(np.log2(np.maximum(full_cycles / max(duty.count * duty.spectrum_factor, _TINY), 1)) - 1e-6)
    as_counted = 1 + np.searchsorted(_FULL_CYCLES_OF_A_GROUP, full_cycles * (1 - 1e-6))
    return np.minimum(np.maximum(duty.appliance_group - 1 + doublings, as_counted), HEAVIEST_GROUP)


def _stress_ratio(
    case: Case, constants: Fem1001Constants, readings: Readings, direction: str, counted: Counted
) -> Term:
    """Return the larger extreme of one direction's stress, with its sign, over its permissible stress (A-3.6)."""
    index = {ALONG: "x", ACROSS: "y", SHEAR: "τ"}[direction]
    letter = "τ" if direction == SHEAR else "σ"
    in_tension = counted.highest >= -counted.lowest
    larger, smaller = (
        np.where(in_tension, *pair) for pair in ((counted.highest, counted.lowest), (counted.lowest, counted.highest))
    )
    words, suffix = ("in shear", "") if direction == SHEAR else (f"{direction} the girder", f"{index},")
    extreme = given(
        f"{letter}_{suffix}max", np.where(np.abs(larger) < _TINY, _TINY, larger), "MPa", f"larger extreme {words}"
    )
    smaller = np.where(np.abs(smaller) < _LEAST_STRESS, 0, smaller)
    kappa = let(f"κ_{index}", given(f"{letter}_{suffix}min", smaller, "MPa", "the other extreme") / extreme)
    notch = _notch(case, constants, readings, counted.detail)
    group = given(f"E_{index}", _group(case, counted), "", "component group")
    tensile = given("f_u", case.material.ultimate, "MPa", "tensile strength")

    def permissible(notch: str, symbol: str) -> Term:
        stress = formulas.basic_stress(notch, group.value, case.material.yield_strength)
        basic = looked_up(symbol, stress, "MPa", f"of case {notch}", group)
        return formulas.fatigue_stress(basic, kappa, tensile, in_tension | (direction == SHEAR))

    allowed = permissible(notch, f"σ_w,{index}")
    if direction == SHEAR:
        allowed = allowed / sqrt(2 if counted.detail is Detail.SHEAR_WELD else 3)
        # Full penetration is a weld as thick as its plate, and has both limits.
        if not readings.weld.has_fillets and readings.weld.joint is not Joint.ROOT:
            allowed = least(allowed, permissible("K0", "σ_w,K0") / sqrt(2))
    ratio = extreme / let(f"{letter}_{suffix}a", allowed, "MPa", "permissible")
    return let(
        f"r_{index}", where(np.abs(larger) < _LEAST_STRESS, 0, ratio), "", f"stress {words} over the permissible"
    )


def utilisation(case: Case, constants: Fem1001Constants, readings: Readings, counted: dict[str, Counted]) -> Term:
    """Return the fatigue utilisation at each gauge of one detail, by A-3.6, from its cycles in each direction.

    It is the largest of each stress over its permissible one, and of the root of their combined sum. The standard is
    reported to tolerate a root of 1.05; here the limit is 1.
    """
    ratios = {
        direction: _stress_ratio(case, constants, readings, direction, history)
        for direction, history in counted.items()
    }
    if len(ratios) == 1:
        return let("u", abs(*ratios.values()))
    along, across, shear = (ratios.get(direction) for direction in (ALONG, ACROSS, SHEAR))
    assert along is not None
    alone = (abs(ratio) for ratio in ratios.values())
    return let("u", largest(sqrt(formulas.fatigue_sum(along, across, shear)), *alone))
