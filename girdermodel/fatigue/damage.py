"""Stress cycles and the damage that they do: rainflow counting, the curves of EN 1993-1-9, and Miner's sum. MPa."""

from collections.abc import Iterable
from typing import NamedTuple

import numpy as np
import rainflow

from girdermodel.arrays import Array, Values
from girdermodel.description.duty import REFERENCE_CYCLES
from girdermodel.working.terms import Term, given, least, let

NORMAL_SLOPE, SHEAR_SLOPE = 3.0, 5.0
_KNEE, _CUT_OFF = 5e6, 1e8  # cycles
_THICKEST_WITHOUT_LOSS = 25.0  # mm
_NOISE = 1e-6  # MPa


class Cycles(NamedTuple):
    """Counted stress cycles: for each the index of its `gauge`, its `range` in MPa, and its number of `repeats`."""

    gauge: Array
    range: Array
    repeats: Array


def _turning_points(history: Array) -> list[float]:
    """Return a history's peaks and valleys, from its highest point round to that again.

    Starting there closes every cycle of a history that repeats.
    """
    top = int(history.argmax())
    loop = np.concatenate([history[top:], history[: top + 1]])
    after_a_change = loop[1:][loop[1:] != loop[:-1]]
    rises = after_a_change > np.append(loop[0], after_a_change[:-1])
    return [float(loop[0]), *after_a_change[:-1][rises[1:] != rises[:-1]].tolist(), float(loop[-1])]


def count_cycles(histories: Array, repeats: float = 1.0) -> Cycles:
    """Rainflow-count stress histories (steps, gauges) in MPa, each of which occurs `repeats` times."""
    rows = [
        (gauge, stress_range, count * repeats)
        for gauge in np.flatnonzero(np.ptp(histories, axis=0) > _NOISE).tolist()
        for stress_range, _, count, _, _ in rainflow.extract_cycles(_turning_points(histories[:, gauge]))
    ]
    gauge, stress_range, count = np.reshape(rows, (-1, 3)).T
    return Cycles(gauge.astype(int), stress_range, count)


def joined(counted: Iterable[Cycles]) -> Cycles:
    """Join several counts of cycles into one."""
    return Cycles(*map(np.concatenate, zip(*counted, strict=True)))


def endurance(stress_range: Values, strength: Values, slope: Values, with_knee: bool) -> Values:
    """Return the number of cycles to failure at a `stress_range` in MPa: EN 1993-1-9, 7.1.

    `strength` is the range in MPa that is endured two million times, and `slope` is the m of the S-N curve.
    `with_knee`, a slope of 3 turns to 5 at five million cycles, and nothing does damage beyond a hundred million.
    """
    cycles = REFERENCE_CYCLES * (strength / np.maximum(stress_range, _NOISE)) ** slope
    if not with_knee:
        return cycles
    cycles = np.where(cycles > _KNEE, _KNEE * (cycles / _KNEE) ** (SHEAR_SLOPE / slope), cycles)
    return np.where(cycles > _CUT_OFF, np.inf, cycles)


class Damage(NamedTuple):
    """The fatigue damage at each gauge.

    `sum` is Miner's sum, `range` the largest stress range in MPa, and `cycles` the number of cycles of that range which
    would do the same damage.
    """

    sum: Array
    range: Array
    cycles: Array


def damage_of(cycles: Cycles, strength: Array, slope: Values, with_knee: bool) -> Damage:
    """Return the damage that counted cycles do at each gauge, by Miner's rule.

    `strength` is each gauge's at two million cycles, in MPa, with its partial factor. `slope` is one for all gauges, or
    one for each.
    """
    slopes = np.broadcast_to(slope, strength.shape)[cycles.gauge]
    by_cycle = cycles.repeats / endurance(cycles.range, strength[cycles.gauge], slopes, with_knee)
    total = np.bincount(cycles.gauge, by_cycle, len(strength))
    largest = np.zeros(len(strength))
    np.maximum.at(largest, cycles.gauge, cycles.range)
    return Damage(total, largest, total * endurance(largest, strength, slope, with_knee=False))


def damage_term(index: str, stress_range: Term, cycles: Values, category: Term, margin: Term, slope: float) -> Term:
    """Return Miner's sum D = n/N_C (γ Δσ/Δσ_C)^m as a step that shows its working.

    `stress_range` Δσ in MPa and `cycles` n are those of a `Damage`. `category` is Δσ_C in MPa, `margin` the partial
    factor γ and `slope` m. `index` is the subscript of the symbols.
    """
    count = given(f"n_{index}", cycles, "cycles", "of that range, which do the damage of all that were counted")
    reference = given("N_C", REFERENCE_CYCLES, "cycles")
    return let(f"D_{index}", count / reference * (margin * stress_range / category) ** slope)


def size_factor(thickness: Term, exponent: float) -> Term:
    """Return the size factor ks = (25 mm/t)^n on a detail category, at most 1: EN 1993-1-9, 7.2.2.

    `thickness` is the plate's t in mm, and `exponent` is n.
    """
    reference = given("t_0", _THICKEST_WITHOUT_LOSS, "mm")
    power = given("n", exponent, "", "exponent of the size effect")
    return let("k_s", least(reference / thickness, 1) ** power, "", "size effect")
