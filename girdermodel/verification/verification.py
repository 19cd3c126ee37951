"""What formulas and finite elements are both asked, in order to verify a girder."""

from collections.abc import Mapping
from dataclasses import dataclass, field

from girdermodel.comparison.comparison import Comparison
from girdermodel.demands.effects import Effect
from girdermodel.demands.failure_modes import FailureMode
from girdermodel.description.girder import Girder
from girdermodel.description.material import Material
from girdermodel.description.settings import Verify
from girdermodel.fatigue.life import FatigueLoading
from girdermodel.loading.load_cases import LoadCase, Loading
from girdermodel.loading.loads import AddedMass, Pressure
from girdermodel.loading.moving_loads import LoadPosition, MovingLoad
from girdermodel.loading.placing import Forces, Track
from girdermodel.verification.criteria import Criterion


@dataclass(frozen=True)
class Verification:
    """What an analysis is asked in order to verify a girder: its load cases, and the criteria to search them for.

    `local_dead_loads` is false for a crane's dead loads, which are spread widely. `checked_elsewhere` are the ways to
    fail for which the rule set has checks of its own. `least_frequencies` are in Hz by direction, and hold with the
    added `masses`.
    """

    girder: Girder
    material: Material
    criteria: Mapping[Effect, Criterion]
    settings: Verify
    load_cases: tuple[LoadCase, ...]
    local_dead_loads: bool = True
    checked_elsewhere: frozenset[FailureMode] = frozenset()
    fatigue: FatigueLoading | None = None
    least_frequencies: Mapping[str, float] = field(default_factory=dict)
    masses: tuple[AddedMass, ...] = ()

    def load_positions(self, loading: Loading, few: bool = False) -> list[LoadPosition]:
        """Return the load positions of every load case of one `loading`; with `few`, those for an estimate."""
        return [
            position for case in self.load_cases if loading in case.loadings for position in case.load_positions(few)
        ]

    @property
    def moving_loads(self) -> list[MovingLoad]:
        """The moving loads of all load cases."""
        return [moving_load for case in self.load_cases for moving_load in case.moving_loads]

    @property
    def tracks(self) -> list[Track]:
        """Each distinct line that wheels run on."""
        return list(dict.fromkeys(moving_load.track for moving_load in self.moving_loads))

    @property
    def sample_wheels(self) -> list[Pressure]:
        """The footprints of a wheel of 1 N on each track, halfway along the girder."""
        return [wheel for track in self.tracks for wheel in track.footprints(self.girder.length / 2, Forces(1))]

    @property
    def fixed_patches(self) -> list[Pressure]:
        """One patch for each distinct footprint that stays in place."""
        parts = [case.fixed for case in self.load_cases]
        parts += [part for moving_load in self.moving_loads if self.local_dead_loads for _, part in moving_load.fixed]
        return list({load.times(0): load for part in parts for load in part if isinstance(load, Pressure)}.values())

    def criteria_for(self, effects: tuple[Effect, ...]) -> list[Criterion]:
        """Return the criteria for those of `effects` that are limited."""
        return [self.criteria[effect] for effect in effects if effect in self.criteria]

    @property
    def bare_comparison(self) -> Comparison:
        """A comparison of this girder without loads or measures, so that only the zones added to it shape its mesh."""
        return Comparison(self.girder, self.material, {}, (), self.settings)
