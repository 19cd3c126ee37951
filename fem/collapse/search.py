"""The least collapse factor of each load case: over critical regions and imperfections on the first mesh, then on finer ones."""

import math
from dataclasses import replace
from pathlib import Path
from typing import NamedTuple

from fem.collapse.candidate import CollapseCandidate, RegionModels, Setting
from fem.collapse.critical_regions import CriticalRegion, critical_regions_of
from fem.collapse.imperfections import ShapeCombination
from fem.collapse.runs import Logbook, Run
from fem.computing.progress import Progress, prefixed, silent
from fem.mesh.cost import TooLarge
from fem.model.girder_model import Model
from fem.results.buckling import rough_buckles
from girdermodel.demands.collapse_records import CollapseLoad, Collapses
from girdermodel.loading.load_cases import LoadCase
from girdermodel.verification.collapse import CollapseVerification

_WORTH_A_RUN = 1.2  # a critical region's low estimate, over the least factor so far
_CONTENDS = 1.25  # how far above the least a critical region may lie on the first mesh, and still go on
_MOST_FOLLOWED = 2  # critical regions added where the girder failed outside the fine mesh


class Collapsed(NamedTuple):
    """The finest model of the least factor, its run, and the `level` of its mesh."""

    model: Model
    run: Run
    level: int


class _Search:
    """A path that ends early ranks by the factor that it reached, so it cannot hide behind one that went further."""

    def __init__(self, setting: Setting) -> None:
        self.setting, self.verification, self.candidates = (
            setting,
            setting.asked.verification,
            list[CollapseCandidate](),
        )

    @property
    def least(self) -> CollapseCandidate:
        return min(self.candidates, key=lambda each: each.rank)

    @property
    def _least_collapse(self) -> float:
        """Only a path that has collapsed can rule another out."""
        return min([self.setting.asked.sought, *(each.rank for each in self.candidates if each.has_collapsed)])

    def _enter(self, region: CriticalRegion) -> None:
        models = RegionModels(self.setting, region)
        if not self.setting.trials or region.estimate * models.allowance <= _WORTH_A_RUN * self._least_collapse:
            found = CollapseCandidate(models, ShapeCombination(), models.runner_at(0), _CONTENDS * self._least_collapse)
            if not found.is_ruled_out:
                self.candidates.append(found)

    def screen(self, load_case: LoadCase) -> None:
        asked = self.setting.asked
        has_one_mode = bool(asked.assumptions.imperfection)
        for region in critical_regions_of(self.verification, load_case, asked.eased, has_one_mode):
            self._enter(region)
        for _ in range(_MOST_FOLLOWED if self.candidates else 0):
            region, x = self.least.region, self.least.place.x
            tried = (each.region for each in self.candidates if each.region.load_position == region.load_position)
            if not any(each.covers(self.verification.girder, x) for each in tried):
                places = (x, *region.places) if has_one_mode else (x,)
                self._enter(replace(region, places=places, reason="the failure of another path"))
        for candidate in sorted(self.candidates, key=lambda each: each.rank):
            if candidate.rank <= _CONTENDS * self._least_collapse:
                self.candidates.remove(candidate)
                self.candidates += candidate.with_the_worst_imperfection()

    def _refine_those_that_matter(self) -> None:
        """The least goes first. Another follows if it may fall below that one, less its mesh error."""
        going_on, lowest = [], math.inf
        for candidate in sorted(self.candidates, key=lambda each: each.rank):
            if candidate.may_fall_to <= lowest:
                candidate.refine()
                going_on.append(candidate)
                if candidate.has_collapsed:
                    lowest = min(lowest, candidate.lower_bound)
        self.candidates = going_on

    def refine(self) -> str:
        """Why it stopped short; empty if it did not."""
        settings, within = self.verification.settings, _CONTENDS * self._least_collapse
        self.candidates = [each for each in self.candidates if each.rank <= within]
        for level in range(1, settings.max_meshes):
            try:
                # All or none, since a coarser mesh would make its critical region look stronger.
                for candidate in self.candidates:
                    candidate.models.grid_at(level)
            except TooLarge as error:
                return str(error)
            self._refine_those_that_matter()
            least = self.least
            if least.is_known and least.refinement.error <= settings.tolerance * least.refinement.value:
                return ""
            if level > 1 and not any(run.ending.is_collapse for run in least.runs[-2:]):
                return "two meshes in turn gave no collapse"
        return f"verify.max_meshes ({settings.max_meshes}) is reached"

    def result(self, quantity: str, stopped_by: str) -> CollapseLoad:
        least = self.least
        run, (mode,) = least.runs[-1], rough_buckles(least.model, [least.region.load_position.loads])
        return CollapseLoad(
            quantity=quantity,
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


def _gap(load_case: LoadCase, found: CollapseLoad) -> str:
    last = found.governing
    if last.ending.is_collapse:
        return f"Collapse under “{load_case.name}” has no mesh error, since {found.stopped_by}."
    return (
        f"Collapse under “{load_case.name}” is inconclusive: a path ended in {last.ending} at a factor of "
        f"{last.reached:.3g}, before any peak."
    )


def search_collapse(
    asked: CollapseVerification, progress: Progress = silent, logbook: Path | None = None
) -> tuple[Collapses, Collapsed | None]:
    """Finished paths are kept in the folder `logbook`, and those found there are not followed again."""
    loads, unverified, shown, least = list[CollapseLoad](), list[str](), None, math.inf
    for load_case in (each for each in asked.verification.load_cases if "design" in each.loadings):
        search = _Search(
            Setting(asked, Logbook(logbook), prefixed(progress, f"collapse under “{load_case.name}”, "), [])
        )
        try:
            search.screen(load_case)
        except TooLarge as error:
            unverified.append(f"Collapse under “{load_case.name}”, since {error}.")
            continue
        if not search.candidates:
            continue
        loads.append(search.result(f"{load_case.prefix}collapse_factor", search.refine()))
        if loads[-1].factor is None:
            unverified.append(_gap(load_case, loads[-1]))
        if search.least.rank < least:
            shown, least = (
                Collapsed(search.least.model, search.least.runs[-1], len(search.least.runs) - 1),
                search.least.rank,
            )
    return Collapses(loads=loads, gaps=unverified), shown
