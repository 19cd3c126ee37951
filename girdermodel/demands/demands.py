"""What an analysis finds in a girder, in the same record from the formulas and from finite elements."""

from girdermodel.demands.effects import BUCKLINGS, Effect
from girdermodel.demands.records import LEAST_MESHES, FeFatigue, Governing, Reaction, Record, RefinedRecord, Unverified
from girdermodel.phrases import Prose


class NaturalFrequency(Record):
    """The frequency in Hz of the mode with most effective mass in one direction.

    FE gives its mesh `error`, the number of `meshes` behind it, and what their refinement was `stopped_by`.
    """

    value: float
    error: float = 0.0
    meshes: int = 0
    stopped_by: str = ""


class Demands(RefinedRecord):
    """The governing results of one `model`: "formulas", "shell" or "solid".

    `frequencies` are by direction. `lateral_modes` are FE's buckling factors, less their mesh errors, at which the
    whole section moves. `unverified` says what the model could not assess.
    """

    model: str
    governing: dict[Effect, Governing] = {}
    reactions: list[Reaction] = []
    lateral_modes: list[Governing] = []
    frequencies: dict[str, NaturalFrequency] = {}
    fatigue: FeFatigue | None = None
    unverified: list[Unverified] = []
    warnings: list[Prose] = []


def is_evidence(effect: Effect, governing: Governing) -> bool:
    """Whether an FE value counts. From too few meshes its error is a guess, so it then counts only if it fails."""
    if effect is Effect.UPLIFT or len(governing.history) >= LEAST_MESHES:
        return True
    return governing.value < governing.limit if effect in BUCKLINGS else governing.value > governing.limit
