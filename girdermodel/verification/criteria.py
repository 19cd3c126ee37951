"""A limit on one effect, which a search compares with every place of the girder."""

from dataclasses import dataclass

import numpy as np

from girdermodel.arrays import Array
from girdermodel.demands.effects import Effect
from girdermodel.description.deflection_limits import ShareOfSpan
from girdermodel.description.girder import Girder
from girdermodel.description.material import Material
from girdermodel.geometry.plates import section_at
from girdermodel.loading.load_cases import Loading
from girdermodel.verification.envelopes import Envelope, Gauges

SPAN_DEFLECTIONS = (Effect.DEFLECTION_VERTICAL, Effect.DEFLECTION_HORIZONTAL)


@dataclass(frozen=True)
class Criterion:
    """A limit on one effect. A stress or a deflection must stay below it, and a buckling factor must reach it.

    Attributes:
        effect: What is limited.
        limit: In the effect's unit. A `ShareOfSpan` holds for each span and overhang by its own length.
        source: Where the limit comes from, in words.
        of_yield: The limit is a share of each plate's yield strength.
        loading: The loads under which it holds.
        on_overhangs: A deflection limit that replaces `limit` on the overhangs.
        eased: The limit grows with a load position's allowance.
        is_written: It comes from the case's `limits`, not from the rule set.
        exceptional: The allowance of the rarest load combinations, and the buckling factor that those need.
        on_bottom_flange: A factor on a share of yield, for the bottom flange alone.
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
        """Return the buckling factor that a load position with this allowance needs."""
        return self.exceptional[1] if self.exceptional and allowance >= self.exceptional[0] else self.limit

    def envelope(self, girder: Girder, material: Material, gauges: Gauges) -> Envelope:
        """Return an empty envelope of the effect at `gauges`, with the limit at each."""
        return Envelope(gauges, self.limits_at(girder, material, gauges), self.eased)

    def limits_at(self, girder: Girder, material: Material, gauges: Gauges) -> Array:
        """Return the limit at each gauge, in the effect's unit."""
        if self.of_yield:
            # A gauge lies on one of the flange's plates, or stands for the whole of it.
            bottom_flange = ["bottom_flange", *(plate.name for plate in section_at(girder, 0).of_kind("bottom"))]
            raised = np.where(np.isin(gauges.plates, bottom_flange), self.on_bottom_flange, 1)
            return np.asarray(self.limit * raised * material.strength(gauges.thickness))
        x = gauges.points[:, 0]
        limits = np.full(len(gauges.points), float(self.limit))
        for start, end, is_overhang in deflecting_lengths(girder) if self.effect in SPAN_DEFLECTIONS else ():
            limit = self.on_overhangs if is_overhang and self.on_overhangs else self.limit
            if isinstance(limit, ShareOfSpan):
                limit = (end - start) / limit.divisor
            limits[(start < x) & (x < end) | np.isin(x, list({start, end} - set(girder.held_at)))] = limit
        return limits


def deflecting_lengths(girder: Girder) -> list[tuple[float, float, bool]]:
    """Return the start and end of each span and overhang, and whether it is an overhang.

    An overhang that is shorter than the section is high is left out.
    """
    lengths = []
    for start, end in girder.segments:
        is_overhang = bool(girder.supports_at and {start, end} & set(girder.free_ends))
        if not is_overhang or end - start >= girder.section.height:
            lengths.append((start, end, is_overhang))
    return lengths
