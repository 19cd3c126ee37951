"""One critical region with one combination of imperfections, followed from mesh to mesh."""

import math
from collections.abc import Callable
from functools import cached_property
from typing import NamedTuple

import numpy as np

from fem.collapse.critical_regions import CriticalRegion, comparison_of
from fem.collapse.imperfection_shapes import ImperfectionShapes
from fem.collapse.imperfections import Imperfections, ShapeCombination, moved_over
from fem.collapse.runs import Logbook, Run, Runner
from fem.computing.progress import Progress, prefixed
from fem.mesh.cost import allowed_grid
from fem.mesh.grid import Grid
from fem.mesh.spacing import RATIO
from fem.model.girder_model import Model
from fem.results.mesh_error import OTHER_ORDER, mesh_error
from girdermodel.arrays import Array
from girdermodel.demands.collapse_records import CollapseTrial, Ending
from girdermodel.demands.records import LEAST_MESHES, Place, Refinement
from girdermodel.verification.collapse import CollapseVerification

_CLEARLY_WORSE = 0.998  # a path places its peak no closer
_BY_ACCIDENT = 0.08  # two coarse meshes can agree, and both lie this far above the third
_HEAVIER = 2.5  # memory of a nonlinear solve over a linear one


class Setting(NamedTuple):
    """What all paths of one load case share. Each adds itself to the `trials`."""

    asked: CollapseVerification
    logbook: Logbook
    progress: Progress
    trials: list[CollapseTrial]


class RegionModels:
    """The meshes and the imperfections of one critical region."""

    def __init__(self, setting: Setting, region: CriticalRegion) -> None:
        self.setting, self.region, self.comparison = setting, region, comparison_of(setting.asked.verification, region)
        self.allowance = region.load_position.allowance if setting.asked.eased else 1.0
        self.last_collapse = math.inf

    def grid_at(self, level: int) -> Grid:
        return allowed_grid(self.comparison, level, "its next mesh", _HEAVIER)

    def runner_at(self, level: int) -> Runner:
        return Runner(Model(self.comparison, self.grid_at(level)), self.setting.asked.assumptions, self.region.estimate)

    @cached_property
    def imperfections(self) -> Imperfections:
        source = Model(self.comparison, self.grid_at(1))
        return Imperfections(source, ImperfectionShapes(source, self.region, self.setting.asked.assumptions).all())


class CollapseCandidate:
    """It starts with a path on the first mesh, which is the `runner`'s, and is ruled out at the rank `enough`."""

    def __init__(self, models: RegionModels, combination: ShapeCombination, runner: Runner, enough: float) -> None:
        self.models, self.region, self.combination = models, models.region, combination
        self.runs, self.unknowns = list[Run](), list[int]()
        self._follow(runner, lambda: models.imperfections.shape(combination, runner.model), enough / models.allowance)

    @property
    def rank(self) -> float:
        return self.runs[-1].reached * self.models.allowance

    @property
    def has_collapsed(self) -> bool:
        return self.runs[-1].ending.is_collapse

    @property
    def is_ruled_out(self) -> bool:
        return self.runs[-1].ending is Ending.RULED_OUT

    @property
    def is_known(self) -> bool:
        """Whether it has collapsed on enough meshes for a mesh error."""
        return sum(run.ending.is_collapse for run in self.runs[-LEAST_MESHES:]) == LEAST_MESHES

    @property
    def may_fall_to(self) -> float:
        """Its rank on ever finer meshes, if they converged no faster than to first order."""
        if len(self.runs) < 2 or not self.has_collapsed:
            return 0.0
        change = abs(self.runs[-1].reached - self.runs[-2].reached) * self.models.allowance
        return self.rank - max(change / (RATIO - 1), _BY_ACCIDENT * self.rank if len(self.runs) == 2 else 0.0)

    @property
    def lower_bound(self) -> float:
        """The rank that a check would take."""
        return self.rank - (self.refinement.error * self.models.allowance if self.is_known else 0.0)

    @property
    def trial(self) -> CollapseTrial:
        run, words = self.runs[-1], self.models.imperfections.in_words(self.combination)
        return CollapseTrial(
            case=self.region.load_position.case,
            trolley=self.region.load_position.trolley,
            x=round(self.region.places[0], 1),
            reason=self.region.reason,
            imperfection=words + (", and a trace of a branching mode" if run.traces else ""),
            mesh=len(self.runs),
            reached=run.reached,
            ending=run.ending,
        )

    @property
    def refinement(self) -> Refinement:
        """Over the last meshes that have all collapsed."""
        first = max((n + 1 for n, run in enumerate(self.runs) if not run.ending.is_collapse), default=0)
        history = [run.reached for run in self.runs[first:]]
        found = mesh_error(history, RATIO, OTHER_ORDER, history[-1])
        return found.model_copy(update={"unknowns": self.unknowns[first:]})

    @property
    def place(self) -> Place:
        """Where most has yielded, or if nothing has, where the girder has moved most."""
        mesh, run, load_position = self.model.mesh, self.runs[-1], self.region.load_position
        moved = np.linalg.norm(run.displacements[mesh.centre_nodes], axis=1)
        cell = (run.plastic_strains if run.plastic_strains.any() else moved).argmax()
        x, y, z = mesh.points[mesh.cells[cell, 8]].round(1).tolist()
        plate = mesh.parts[mesh.part_of[cell]]
        return Place(plate=plate, x=x, y=y, z=z, case=load_position.case, trolley=load_position.trolley)

    def _follow(self, runner: Runner, shape: Callable[[], Array], enough: float = math.inf) -> None:
        setting, load_position, level = self.models.setting, self.region.load_position, len(self.runs)
        unknowns, (leading, flipped) = runner.model.elements.unknowns, self.combination
        label = repr(
            (load_position.case, load_position.trolley, self.region.places, level, unknowns, leading, sorted(flipped))
        )
        if (run := setting.logbook.recall(label)) is None:
            heading = f"path {len(setting.trials) + 1}, mesh {level + 1}, {unknowns:,} unknowns, "
            run = runner.run(shape(), prefixed(setting.progress, heading), enough, self.models.last_collapse)
            setting.logbook.keep(label, run)
        self.runs.append(run._replace(traces=run.traces + (self.runs[-1].traces if self.runs else 0)))
        self.unknowns.append(unknowns)
        if self.has_collapsed:
            self.models.last_collapse = run.reached
        self.model = runner.model
        setting.trials.append(self.trial)

    def refine(self) -> None:
        """The traces that a coarser mesh needed stay in the imperfection."""
        imperfections, before = self.models.imperfections, self.runs[-1]
        runner = self.models.runner_at(len(self.runs))

        def shape() -> Array:
            whole = imperfections.shape(self.combination, runner.model)
            if not before.traces:
                return whole
            traces = before.imperfection - imperfections.shape(self.combination, self.model)
            return np.asarray(whole + moved_over(traces[None], self.model, runner.model)[0])

        self._follow(runner, shape)

    def with_the_worst_imperfection(self) -> list["CollapseCandidate"]:
        """Each sign is flipped in turn, and then each imperfection shape leads. A change that lowers the factor is kept.

        A path that ended early may hide a lower factor or a higher one, so the lowest of those goes on as well.
        """
        runner = Runner(self.model, self.models.setting.asked.assumptions, self.region.estimate)
        collapsed, ended_early = (self, None) if self.has_collapsed else (None, self)
        count = len(self.models.imperfections.shapes)
        flips = [(ShapeCombination.flipping, n) for n in range(count)]
        for change, number in (*flips, *((ShapeCombination.led_by, n) for n in range(1, count))):
            enough = _CLEARLY_WORSE * collapsed.rank if collapsed else math.inf
            found = CollapseCandidate(self.models, change((collapsed or self).combination, number), runner, enough)
            if found.is_ruled_out:
                continue
            if found.has_collapsed and found.rank <= (collapsed or found).rank:
                collapsed = found
            elif not found.has_collapsed and found.rank <= (ended_early or found).rank:
                ended_early = found
        lowest = (collapsed, ended_early) if self.has_collapsed else (ended_early, collapsed)
        return [each for each in lowest if each and each.rank <= (collapsed or each).rank]
