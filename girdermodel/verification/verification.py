"""What formulas and finite elements both search."""

from collections.abc import Mapping
from dataclasses import dataclass

from girdercheck.case.case import Case, Verify
from girdercheck.case.standard_kinds import Standard
from girdercheck.compare.planning import load_cases_of
from girdercheck.rules.limits import Criterion, criteria_of
from girdercheck.rules.loads.work_cycles import Service, service_of
from girdercheck.rules.loads.written import LoadCase
from girdermodel.comparison.comparison import Study
from girdermodel.demands.effects import Effect
from girdermodel.description.girder import Girder
from girdermodel.description.material import Material
from girdermodel.loading.load_positions import Loading, Situation
from girdermodel.loading.loads import Pressure
from girdermodel.loading.moving_loads import Passage
from girdermodel.loading.placing import Forces, Track


@dataclass(frozen=True)
class Survey:
    """A girder, its criteria and its load cases. `local_dead_loads` is false for a crane's, which are spread widely."""

    girder: Girder
    material: Material
    criteria: Mapping[Effect, Criterion]
    settings: Verify
    load_cases: tuple[LoadCase, ...]
    local_dead_loads: bool = True
    standard: Standard | None = None
    service: Service | None = None

    def situations(self, loading: Loading, few: bool = False) -> list[Situation]:
        return [each for case in self.load_cases if loading in case.loadings for each in case.situations(few)]

    @property
    def passages(self) -> list[Passage]:
        return [passage for case in self.load_cases for passage in case.passages]

    @property
    def tracks(self) -> list[Track]:
        return list(dict.fromkeys(passage.track for passage in self.passages))

    @property
    def sample_wheels(self) -> list[Pressure]:
        """One on each track."""
        return [wheel for track in self.tracks for wheel in track.footprints(self.girder.length / 2, Forces(1))]

    @property
    def fixed_patches(self) -> list[Pressure]:
        """Each footprint that stays in place, once."""
        parts = [case.fixed for case in self.load_cases]
        parts += [part for passage in self.passages if self.local_dead_loads for _, part in passage.fixed]
        return list({p.times(0): p for part in parts for p in part if isinstance(p, Pressure)}.values())

    def criteria_for(self, effects: tuple[Effect, ...]) -> list[Criterion]:
        return [self.criteria[effect] for effect in effects if effect in self.criteria]

    @property
    def bare_study(self) -> Study:
        """Without loads or measures, so that only the zones added to it shape its mesh."""
        return Study(self.girder, self.material, {}, (), self.settings)


def survey_of(case: Case) -> Survey:
    load_cases = tuple(load_cases_of(case))
    return Survey(
        case.girder,
        case.material,
        criteria_of(case),
        case.verify,
        load_cases,
        case.crane is None,
        case.standard,
        service_of(case),
    )
