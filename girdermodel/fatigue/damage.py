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
    """One entry for each counted cycle: the gauge that has it, its range, and how often it occurs."""

    gauge: Array
    range: Array
    repeats: Array


def _turning_points(history: Array) -> list[float]:
    """From the highest point round to it again, which closes every cycle of a history that repeats."""
    top = int(history.argmax())
    loop = np.concatenate([history[top:], history[: top + 1]])
    after_a_change = loop[1:][loop[1:] != loop[:-1]]
    rises = after_a_change > np.append(loop[0], after_a_change[:-1])
    return [float(loop[0]), *after_a_change[:-1][rises[1:] != rises[:-1]].tolist(), float(loop[-1])]


def count_cycles(histories: Array, repeats: float = 1.0) -> Cycles:
    """Of (steps, gauges) histories that each repeat so many times."""
    rows = [
        (gauge, size, count * repeats)
        for gauge in np.flatnonzero(np.ptp(histories, axis=0) > _NOISE).tolist()
        for size, _, count, _, _ in rainflow.extract_cycles(_turning_points(histories[:, gauge]))
    ]
    gauge, size, count = np.reshape(rows, (-1, 3)).T
    return Cycles(gauge.astype(int), size, count)


def joined(counted: Iterable[Cycles]) -> Cycles:
    return Cycles(*map(np.concatenate, zip(*counted, strict=True)))


def endurance(stress_range: Values, strength: Values, slope: Values, with_knee: bool) -> Values:
    """Cycles to failure, for a `strength` at two million cycles: EN 1993-1-9, 7.1.

    `with_knee`, a slope of 3 turns to 5 at five million cycles, and nothing does damage beyond a hundred million.
    """
    cycles = REFERENCE_CYCLES * (strength / np.maximum(stress_range, _NOISE)) ** slope
    if not with_knee:
        return cycles
    cycles = np.where(cycles > _KNEE, _KNEE * (cycles / _KNEE) ** (SHEAR_SLOPE / slope), cycles)
    return np.where(cycles > _CUT_OFF, np.inf, cycles)


class Damage(NamedTuple):
    """For each gauge: Miner's `sum`, its largest `range`, and the `cycles` of that range that would do the same."""

    sum: Array
    range: Array
    cycles: Array


def damage_of(cycles: Cycles, strength: Array, slope: Values, with_knee: bool) -> Damage:
    """`strength` is that of each gauge, with its partial factor. `slope` is one for all, or one for each."""
    slopes = np.broadcast_to(slope, strength.shape)[cycles.gauge]
    each = cycles.repeats / endurance(cycles.range, strength[cycles.gauge], slopes, with_knee)
    total, largest = np.bincount(cycles.gauge, each, len(strength)), np.zeros(len(strength))
    np.maximum.at(largest, cycles.gauge, cycles.range)
    return Damage(total, largest, total * endurance(largest, strength, slope, with_knee=False))


def damage_term(index: str, stress_range: Term, cycles: Values, category: Term, margin: Term, slope: float) -> Term:
    """Miner's sum again, from a `Damage`'s range and cycles, as a step that shows its working."""
    count = given(f"n_{index}", cycles, "cycles", "of that range, which do the damage of all that were counted")
    reference = given("N_C", REFERENCE_CYCLES, "cycles")
    return let(f"D_{index}", count / reference * (margin * stress_range / category) ** slope)


def size_factor(thickness: Term, exponent: float) -> Term:
    """Return ks = (25 mm/t)^n, by which the category of a plate falls with its `thickness` in mm: EN 1993-1-9, 7.2.2."""
    reference = given("t_0", _THICKEST_WITHOUT_LOSS, "mm")
    power = given("n", exponent, "", "exponent of the size effect")
    return let("k_s", least(reference / thickness, 1) ** power, "", "size effect")
