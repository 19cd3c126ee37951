"""A load case as every model solves it: loads that stay in place, or wheels that move."""

from collections.abc import Mapping
from dataclasses import dataclass
from typing import Literal, NamedTuple

from girdermodel.loading.loads import Part
from girdermodel.loading.moving_loads import LoadPosition, MovingLoad

# Which loads a criterion is checked under: with partial factors, for strength; without them, for the stresses and
# buckling factor under `limits`; for vertical deflections; and for sideways ones.
Loading = Literal["design", "written", "service", "lateral"]


class FactoredMix(NamedTuple):
    """For each load case, the factor on all its loads but own weight; and the factor on own weight."""

    name: str
    factors: Mapping[str, float]
    own_weight: float


@dataclass(frozen=True)
class LoadCase:
    """Either `fixed` loads, or `moving_loads`. Its quantities' names start with `prefix`.

    One that the rule set made by putting partial factors on written loads has those `factors`.
    """

    name: str
    loadings: frozenset[Loading]
    fixed: Part = ()
    moving_loads: tuple[MovingLoad, ...] = ()
    prefix: str = ""
    factors: FactoredMix | None = None

    @property
    def reference(self) -> LoadPosition:
        """In which formulas and FE are compared."""
        if self.moving_loads:
            return self.moving_loads[0].at(self.moving_loads[0].reference_position())
        return LoadPosition(self.name, ((1.0, self.fixed),))

    def load_positions(self, few: bool = False) -> list[LoadPosition]:
        """From left to right, so that those which share parts follow each other. `few` are enough for an estimate."""
        moving = [
            each for p in self.moving_loads for each in p.load_positions(p.for_estimates() if few else p.for_stresses())
        ]
        return sorted(moving, key=lambda each: each.trolley or 0.0) or [self.reference]
