"""A load case as every model solves it: loads that stay in place, or wheels that move."""

from collections.abc import Mapping
from dataclasses import dataclass
from typing import Literal, NamedTuple

from girdermodel.loading.loads import Part
from girdermodel.loading.moving_loads import LoadPosition, MovingLoad

# Which loads a criterion is checked under:
#   design   with partial factors, for strength
#   written  without them, for the stresses and the buckling factor under `limits`
#   service  for vertical deflections
#   lateral  for lateral deflections
Loading = Literal["design", "written", "service", "lateral"]


class FactoredMix(NamedTuple):
    """A combination of written load cases with its partial factors.

    `factors` gives, for each load case, the factor on all its loads but own weight. `own_weight` is the factor on that.
    """

    name: str
    factors: Mapping[str, float]
    own_weight: float


@dataclass(frozen=True)
class LoadCase:
    """Loads that act together: either `fixed` ones, or `moving_loads`.

    `loadings` says which criteria it is checked for. The names of its quantities start with `prefix`. If the rule set
    made it by putting partial factors on written loads, `factors` holds them.
    """

    name: str
    loadings: frozenset[Loading]
    fixed: Part = ()
    moving_loads: tuple[MovingLoad, ...] = ()
    prefix: str = ""
    factors: FactoredMix | None = None

    @property
    def reference(self) -> LoadPosition:
        """The one load position in which formulas and FE are compared."""
        if self.moving_loads:
            return self.moving_loads[0].at(self.moving_loads[0].reference_position())
        return LoadPosition(self.name, ((1.0, self.fixed),))

    def load_positions(self, few: bool = False) -> list[LoadPosition]:
        """Return the load positions to search: all that stresses need, or the `few` that an estimate needs.

        They run from left to right, so that those which share parts follow each other.
        """
        positions = [
            position
            for moving in self.moving_loads
            for position in moving.load_positions(moving.for_estimates() if few else moving.for_stresses())
        ]
        return sorted(positions, key=lambda position: position.trolley or 0.0) or [self.reference]
