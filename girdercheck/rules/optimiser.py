"""What the search for the best section asks of an optimiser, so that a rule set may bring its own."""

from collections.abc import Mapping
from typing import NamedTuple, Protocol

from girdercheck.case.case import Case
from girdermodel.arrays import Values


class Found(NamedTuple):
    """The best values; or, if nothing passes, those that come closest."""

    values: dict[str, float]
    feasible: bool


class SizingProblem(Protocol):
    """The choice of the sizes under `optimise.vary`. `values` holds one of each, by its key."""

    def objective(self, values: Mapping[str, float]) -> Values:
        """Return what is to be least: an area of steel in mm², or a cost."""

    def utilisations(self, values: Mapping[str, float]) -> Mapping[str, Values]:
        """Return all that must stay at or below 1, by name."""

    def estimates(self, values: Mapping[str, float]) -> Mapping[str, Values]:
        """Estimate what a full search would find, by the name of each effect or check."""

    def solve(self, nearby: Mapping[str, float] | None = None) -> Found:
        """Find the best values, perhaps starting from some `nearby`."""

    def holds_for(self, resized: Case) -> bool:
        """Whether what it took for granted of its starting section still lets the section that it found pass."""
