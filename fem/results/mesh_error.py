"""The error of the finest of a sequence of meshes."""

import math
from collections.abc import Sequence

from girdermodel.demands.records import Refinement

# The highest order of convergence that is believed.
STRESS_ORDER, OTHER_ORDER = 2, 3
_SAFETY, _WITHOUT_AN_ORDER = 1.25, 3.0  # Roache's two factors of safety
_LEAST_ORDER = 0.5
_SETTLED = 1e-4


def mesh_error(history: Sequence[float], ratio: float, most_order: float, scale: float) -> Refinement:
    """Estimate the error of the last value by Roache's grid convergence index, in the unit of the values.

    `history` runs from coarse to fine, each mesh's elements `ratio` times smaller. The last three values decide:

    - Monotonic: 1.25 |last change| / (ratio^p - 1), with the observed order p held between 0.5 and `most_order`.
    - Oscillating with a shrinking swing: 1.25 |last change|, as the limit lies between the last two values.
    - Diverging, or only two meshes: three times their range. With one mesh the error is `scale`.
    - Within 0.01 % of `scale` of each other: they count as settled, and their range is the error.
    """
    values = [float(value) for value in history]
    spread = max(values[-3:]) - min(values[-3:])
    if len(values) < 3:
        return Refinement(
            history=values, error=_WITHOUT_AN_ORDER * spread if len(values) == 2 else scale, behaviour="diverging"
        )
    before = values[-2] - values[-3]
    last = values[-1] - values[-2]
    if spread <= _SETTLED * scale:
        return Refinement(history=values, error=spread, behaviour="settled")
    if abs(last) >= abs(before):
        return Refinement(history=values, error=_WITHOUT_AN_ORDER * spread, behaviour="diverging")
    # A last change far smaller than any order explains is luck, so the one before sets a floor.
    change = max(abs(last), abs(before) / ratio ** (2 * most_order))
    if before * last < 0:
        return Refinement(history=values, error=_SAFETY * change, behaviour="oscillating")
    order = min(max(math.log(before / last, ratio), _LEAST_ORDER), most_order) if last else most_order
    gain = ratio**order - 1
    return Refinement(
        history=values, error=_SAFETY * change / gain, behaviour="monotonic", extrapolated=values[-1] + last / gain
    )
