"""A limit on one effect, which a search compares with every place of the girder."""

from dataclasses import dataclass

import numpy as np

from girdermodel.arrays import Array
from girdermodel.demands.effects import Effect
from girdermodel.description.deflection_limits import ShareOfSpan
from girdermodel.description.girder import Girder
from girdermodel.description.material import Material
from girdermodel.loading.load_cases import Loading
from girdermodel.verification.envelopes import Envelope, Gauges

SPAN_DEFLECTIONS = (Effect.DEFLECTION_VERTICAL, Effect.DEFLECTION_HORIZONTAL)


@dataclass(frozen=True)
class Criterion:
    """With `of_yield`, `limit` is a share of each plate's yield strength. A buckling factor must reach its limit.

    A `ShareOfSpan` holds for each span and overhang by its own length. A limit that is `eased` grows with a
    load position's allowance. One that `is_written` comes from `limits`. `exceptional` is the allowance of the rarest
    load combinations, and the buckling factor that those need. `on_bottom_flange` multiplies a share of yield there.
    """

    effect: Effect
    limit: float
    source: str
    of_yield: bool = False
    loading: Loading = "design"
    on_overhangs: float | None = None
    eased: bool = False
    is_written: bool = False
    exceptional: tuple[float, float] | None = None
    on_bottom_flange: float = 1.0

    def least_factor(self, allowance: float) -> float:
        """The buckling factor that a load position with this allowance needs."""
        return self.exceptional[1] if self.exceptional and allowance >= self.exceptional[0] else self.limit

    def envelope(self, girder: Girder, material: Material, gauges: Gauges) -> Envelope:
        """An empty one."""
        return Envelope(gauges, self.limits_at(girder, material, gauges), self.eased)

    def limits_at(self, girder: Girder, material: Material, gauges: Gauges) -> Array:
        if self.of_yield:
            raised = np.where(np.char.startswith(gauges.plates.astype(str), "bottom_flange"), self.on_bottom_flange, 1)
            return np.asarray(self.limit * raised * material.strength(gauges.thickness))
        x, limits = gauges.points[:, 0], np.full(len(gauges.points), float(self.limit))
        for start, end, is_overhang in deflecting_lengths(girder) if self.effect in SPAN_DEFLECTIONS else ():
            limit = self.on_overhangs if is_overhang and self.on_overhangs else self.limit
            if isinstance(limit, ShareOfSpan):
                limit = (end - start) / limit.divisor
            limits[(start < x) & (x < end) | np.isin(x, list({start, end} - set(girder.held_at)))] = limit
        return limits


def deflecting_lengths(girder: Girder) -> list[tuple[float, float, bool]]:
    """Start and end of each span and overhang, and which it is. A stub shorter than the section is high is neither."""
    found = [(a, b, bool(girder.supports_at and {a, b} & set(girder.free_ends))) for a, b in girder.segments]
    return [(a, b, is_overhang) for a, b, is_overhang in found if not is_overhang or b - a >= girder.section.height]
