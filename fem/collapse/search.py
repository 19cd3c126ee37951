"""The least collapse factor of each load case.

Every critical region and combination of imperfections is tried on the first mesh, and the worst go on to finer ones.
"""

import math
from collections.abc import Mapping, Sequence
from dataclasses import replace
from pathlib import Path
from typing import NamedTuple

from typing_extensions import override

from fem.collapse.candidate import NONLINEAR_MEMORY, CollapseCandidate, RegionModels, Setting
from fem.collapse.critical_regions import CriticalRegion, critical_regions_of
from fem.collapse.imperfections import ShapeCombination
from fem.collapse.runs import Logbook, Run
from fem.computing.progress import Progress, prefixed, silent
from fem.mesh.cost import CannotRefine, Stop, TooLarge
from fem.mesh.grid import Grid
from fem.model.girder_model import Model
from fem.results.buckling import rough_buckles
from fem.results.convergence import Accuracy, MeshedAnalysis, converge
from girdermodel.comparison.comparison import Comparison
from girdermodel.demands.collapse_records import CollapseLoad, Collapses
from girdermodel.demands.records import StopReason
from girdermodel.loading.load_cases import LoadCase
from girdermodel.verification.collapse import CollapseVerification

_WORTH_A_RUN = 1.2  # a critical region's low estimate, over the least factor so far
_MAY_GOVERN = 1.25  # how far above the least a critical region may lie on the first mesh, and still go on
_MOST_FOLLOWED = 2  # critical regions added where the girder failed outside the fine mesh
_ERROR_SHARE = 1.0  # of the tolerance: each mesh takes a whole nonlinear path


class Collapsed(NamedTuple):
    """The finest model of the least factor, its run, and the `level` of its mesh."""

    model: Model
    run: Run
    level: int


def _by_rank(candidates: Sequence[CollapseCandidate]) -> list[CollapseCandidate]:
    return sorted(candidates, key=lambda candidate: candidate.rank)


class _Search(MeshedAnalysis):
    """The collapse candidates of one load case. `screen` solves their first mesh, and `converge` the others.

    A path that ends early ranks by the factor that it reached, so it cannot hide behind one that went further.
    """

    memory_factor = NONLINEAR_MEMORY

    def __init__(self, setting: Setting, load_case: LoadCase) -> None:
        self.setting = setting
        self.verification = setting.asked.verification
        self.load_case = load_case
        self.quantity = f"{load_case.prefix}collapse_factor"
        self.candidates: list[CollapseCandidate] = []

    @property
    def least(self) -> CollapseCandidate:
        """The candidate that governs so far."""
        return _by_rank(self.candidates)[0]

    @property
    def _least_collapse(self) -> float:
        """The least rank among the paths that have collapsed. Only such a path can rule another out."""
        collapsed = (candidate.rank for candidate in self.candidates if candidate.has_collapsed)
        return min([self.setting.asked.sought, *collapsed])

    def _try(self, region: CriticalRegion) -> None:
        """Follow a path in a critical region, unless its estimate is far above the least factor so far."""
        models = RegionModels(self.setting, region)
        if not self.setting.trials or region.estimate * models.allowance <= _WORTH_A_RUN * self._least_collapse:
            enough = _MAY_GOVERN * self._least_collapse
            candidate = CollapseCandidate(models, ShapeCombination(), models.runner_on(models.grid_at(0)), enough)
            if not candidate.is_ruled_out:
                self.candidates.append(candidate)

    def screen(self) -> None:
        """Try the critical regions and their imperfections on the first mesh, and keep those that may govern."""
        asked = self.setting.asked
        has_one_mode = bool(asked.assumptions.imperfection)
        for region in critical_regions_of(self.verification, self.load_case, asked.eased, has_one_mode):
            self._try(region)
        for _ in range(_MOST_FOLLOWED if self.candidates else 0):
            region = self.least.region
            x = self.least.place.x
            tried = (other.region for other in self.candidates if other.region.load_position == region.load_position)
            if not any(other.covers(self.verification.girder, x) for other in tried):
                places = (x, *region.places) if has_one_mode else (x,)
                self._try(replace(region, places=places, reason="the failure of another path"))
        for candidate in _by_rank(self.candidates):
            if candidate.rank <= _MAY_GOVERN * self._least_collapse:
                self.candidates.remove(candidate)
                self.candidates += candidate.with_the_worst_imperfection()
        highest = _MAY_GOVERN * self._least_collapse
        self.candidates = [candidate for candidate in self.candidates if candidate.rank <= highest]

    @override
    def to_be_meshed(self) -> list[Comparison]:
        # All go on or none does, since a coarser mesh would make its critical region look stronger.
        return [candidate.models.comparison for candidate in _by_rank(self.candidates)]

    def _refine_those_that_may_govern(self, grids: Sequence[Grid]) -> None:
        """Refine the least candidate, and each other that may fall below it, less its mesh error."""
        going_on = []
        lowest = math.inf
        for candidate, grid in zip(_by_rank(self.candidates), grids, strict=True):
            if candidate.may_fall_to <= lowest:
                candidate.refine(grid)
                going_on.append(candidate)
                if candidate.has_collapsed:
                    lowest = min(lowest, candidate.lower_bound)
        self.candidates = going_on

    @override
    def solve(self, level: int, grids: Sequence[Grid]) -> Mapping[str, Accuracy]:
        if level:
            self._refine_those_that_may_govern(grids)
        least = self.least
        if level > 1 and not any(run.ending.is_collapse for run in least.runs[-2:]):
            raise CannotRefine(Stop(StopReason.NO_COLLAPSE, "two meshes in turn gave no collapse"))
        if not least.has_collapsed:
            return {self.quantity: Accuracy(0, math.inf, 0.0)}
        factor = least.refinement
        allowed = _ERROR_SHARE * self.verification.settings.tolerance * factor.value
        return {self.quantity: Accuracy(len(factor.history), factor.error, allowed)}

    def result(self, stopped_by: str) -> CollapseLoad:
        """Record the governing candidate."""
        least = self.least
        run = least.runs[-1]
        (mode,) = rough_buckles(least.model, [least.region.load_position.loads])
        return CollapseLoad(
            quantity=self.quantity,
            factor=least.refinement if least.is_known else None,
            stopped_by=stopped_by,
            governing=least.trial,
            place=least.place,
            allowance=least.models.allowance,
            plastic_strain=float(run.plastic_strains.max()),
            first_yield=run.first_yield if math.isfinite(run.first_yield) else None,
            linear_buckling=mode.factor if mode else None,
            deflections=run.deflections.round(5).tolist(),
            factors=run.factors.round(6).tolist(),
            trials=self.setting.trials,
        )


def _why_unverified(load_case: LoadCase, load: CollapseLoad) -> str:
    last = load.governing
    if last.ending.is_collapse:
        return f"Collapse under “{load_case.name}” has no mesh error, since {load.stopped_by}."
    return (
        f"Collapse under “{load_case.name}” is inconclusive: a path ended in {last.ending} at a factor of "
        f"{last.reached:.3g}, before any peak."
    )


def search_collapse(
    asked: CollapseVerification, progress: Progress = silent, logbook: Path | None = None
) -> tuple[Collapses, Collapsed | None]:
    """Find each design load case's collapse factor, and the collapsed girder of the least one.

    Finished paths are kept in the folder `logbook`, and those found there are not followed again.
    """
    loads: list[CollapseLoad] = []
    unverified: list[str] = []
    stop_reasons: set[StopReason] = set()
    shown = None
    least_rank = math.inf
    for load_case in (case for case in asked.verification.load_cases if "design" in case.loadings):
        setting = Setting(asked, Logbook(logbook), prefixed(progress, f"collapse under “{load_case.name}”, "), [])
        search = _Search(setting, load_case)
        try:
            search.screen()
        except TooLarge as error:
            unverified.append(f"Collapse under “{load_case.name}”, since {error}.")
            stop_reasons.add(error.stop.reason)
            continue
        if not search.candidates:
            continue
        convergence = converge(search, asked.verification.settings)
        stop_reasons.update(convergence.stop_reasons)
        loads.append(search.result(convergence.stopped_by))
        if loads[-1].factor is None:
            unverified.append(_why_unverified(load_case, loads[-1]))
        if (least := search.least).rank < least_rank:
            shown = Collapsed(least.model, least.runs[-1], len(least.runs) - 1)
            least_rank = least.rank
    return Collapses(loads=loads, gaps=unverified, stop_reasons=sorted(stop_reasons)), shown
