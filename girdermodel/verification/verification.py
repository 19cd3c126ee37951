"""What formulas and finite elements both search."""

from collections.abc import Mapping
from dataclasses import dataclass

from girdercheck.case.case import Case, Verify
from girdercheck.case.standard_kinds import Standard
from girdercheck.compare.planning import load_cases_of
from girdercheck.rules.limits import Criterion, criteria_of
from girdercheck.rules.loads.work_cycles import Service, service_of
from girdercheck.rules.loads.written import LoadCase
from girdermodel.comparison.comparison import Comparison
from girdermodel.demands.effects import Effect
from girdermodel.description.girder import Girder
from girdermodel.description.material import Material
from girdermodel.loading.load_positions import Loading, LoadPosition
from girdermodel.loading.loads import Pressure
from girdermodel.loading.moving_loads import MovingLoad
from girdermodel.loading.placing import Forces, Track


@dataclass(frozen=True)
class Verification:
    """A girder, its criteria and its load cases. `local_dead_loads` is false for a crane's, which are spread widely."""

    girder: Girder
    material: Material
    criteria: Mapping[Effect, Criterion]
    settings: Verify
    load_cases: tuple[LoadCase, ...]
    local_dead_loads: bool = True
    standard: Standard | None = None
    service: Service | None = None

    def load_positions(self, loading: Loading, few: bool = False) -> list[LoadPosition]:
        return [each for case in self.load_cases if loading in case.loadings for each in case.load_positions(few)]

    @property
    def moving_loads(self) -> list[MovingLoad]:
        return [moving_load for case in self.load_cases for moving_load in case.moving_loads]

    @property
    def tracks(self) -> list[Track]:
        return list(dict.fromkeys(moving_load.track for moving_load in self.moving_loads))

    @property
    def sample_wheels(self) -> list[Pressure]:
        """One on each track."""
        return [wheel for track in self.tracks for wheel in track.footprints(self.girder.length / 2, Forces(1))]

    @property
    def fixed_patches(self) -> list[Pressure]:
        """Each footprint that stays in place, once."""
        parts = [case.fixed for case in self.load_cases]
        parts += [part for moving_load in self.moving_loads if self.local_dead_loads for _, part in moving_load.fixed]
        return list({p.times(0): p for part in parts for p in part if isinstance(p, Pressure)}.values())

    def criteria_for(self, effects: tuple[Effect, ...]) -> list[Criterion]:
        return [self.criteria[effect] for effect in effects if effect in self.criteria]

    @property
    def bare_comparison(self) -> Comparison:
        """Without loads or measures, so that only the zones added to it shape its mesh."""
        return Comparison(self.girder, self.material, {}, (), self.settings)


def verification_of(case: Case) -> Verification:
    load_cases = tuple(load_cases_of(case))
    return Verification(
        case.girder,
        case.material,
        criteria_of(case),
        case.verify,
        load_cases,
        case.crane is None,
        case.standard,
        service_of(case),
    )
