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

NONLINEAR_MEMORY = 2.5  # of a nonlinear solve over a linear one
_CLEARLY_WORSE = 0.998  # a path places its peak no closer
_BY_ACCIDENT = 0.08  # two coarse meshes can agree, and both lie this far above the third


class Setting(NamedTuple):
    """What all load paths of one load case share. Each path adds itself to the `trials`."""

    asked: CollapseVerification
    logbook: Logbook
    progress: Progress
    trials: list[CollapseTrial]


class RegionModels:
    """The meshes and the imperfections of one critical region."""

    def __init__(self, setting: Setting, region: CriticalRegion) -> None:
        self.setting = setting
        self.region = region
        self.comparison = comparison_of(setting.asked.verification, region)
        self.allowance = region.load_position.allowance if setting.asked.eased else 1.0
        self.last_collapse = math.inf

    def grid_at(self, level: int) -> Grid:
        """Return the grid at one level of refinement. Raises TooLarge if the limits do not allow it."""
        return allowed_grid(self.comparison, level, "its next mesh", NONLINEAR_MEMORY)

    def runner_on(self, grid: Grid) -> Runner:
        """Mesh a grid, ready for load paths."""
        return Runner(Model(self.comparison, grid), self.setting.asked.assumptions, self.region.estimate)

    @cached_property
    def imperfections(self) -> Imperfections:
        """The imperfection shapes. They are found on the second mesh, and moved over to each of the others."""
        source = Model(self.comparison, self.grid_at(1))
        return Imperfections(source, ImperfectionShapes(source, self.region, self.setting.asked.assumptions).all())


class CollapseCandidate:
    """One critical region with one combination of imperfection shapes, and its load path on each mesh.

    It starts with a path on the first mesh, which is the `runner`'s. That path is ruled out at the rank `enough`.
    """

    def __init__(self, models: RegionModels, combination: ShapeCombination, runner: Runner, enough: float) -> None:
        self.models = models
        self.region = models.region
        self.combination = combination
        self.runs: list[Run] = []
        self.unknowns: list[int] = []
        self._follow(runner, lambda: models.imperfections.shape(combination, runner.model), enough / models.allowance)

    @property
    def rank(self) -> float:
        """The factor reached on the finest mesh, times the load position's allowance. The least rank governs."""
        return self.runs[-1].reached * self.models.allowance

    @property
    def has_collapsed(self) -> bool:
        """Whether the path on the finest mesh ended in a collapse."""
        return self.runs[-1].ending.is_collapse

    @property
    def is_ruled_out(self) -> bool:
        """Whether the path was broken off because it carries more than another candidate."""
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
        """The rank less its mesh error, as a check would take it."""
        return self.rank - (self.refinement.error * self.models.allowance if self.is_known else 0.0)

    @property
    def trial(self) -> CollapseTrial:
        """The record of the path on the finest mesh."""
        run = self.runs[-1]
        words = self.models.imperfections.in_words(self.combination)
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
        """The collapse factor with its mesh error, over the last meshes that have all collapsed."""
        first = max((level + 1 for level, run in enumerate(self.runs) if not run.ending.is_collapse), default=0)
        history = [run.reached for run in self.runs[first:]]
        factor = mesh_error(history, RATIO, OTHER_ORDER, history[-1])
        return factor.model_copy(update={"unknowns": self.unknowns[first:]})

    @property
    def place(self) -> Place:
        """Where most has yielded, or if nothing has, where the girder has moved most."""
        mesh = self.model.mesh
        run = self.runs[-1]
        load_position = self.region.load_position
        moved = np.linalg.norm(run.displacements[mesh.centre_nodes], axis=1)
        cell = (run.plastic_strains if run.plastic_strains.any() else moved).argmax()
        x, y, z = mesh.points[mesh.cells[cell, 8]].round(1).tolist()
        plate = mesh.parts[mesh.part_of[cell]]
        return Place(plate=plate, x=x, y=y, z=z, case=load_position.case, trolley=load_position.trolley)

    def _follow(self, runner: Runner, shape: Callable[[], Array], enough: float = math.inf) -> None:
        """Follow the load path on the runner's mesh, or recall it from the logbook, and add it to the runs."""
        setting = self.models.setting
        load_position = self.region.load_position
        level = len(self.runs)
        unknowns = runner.model.elements.unknowns
        leading, flipped = self.combination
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

    def refine(self, grid: Grid) -> None:
        """Follow the path on the next finer grid. The traces that a coarser mesh needed stay in the imperfection."""
        imperfections = self.models.imperfections
        before = self.runs[-1]
        runner = self.models.runner_on(grid)

        def shape() -> Array:
            whole = imperfections.shape(self.combination, runner.model)
            if not before.traces:
                return whole
            traces = before.imperfection - imperfections.shape(self.combination, self.model)
            return np.asarray(whole + moved_over(traces[None], self.model, runner.model)[0])

        self._follow(runner, shape)

    def with_the_worst_imperfection(self) -> list["CollapseCandidate"]:
        """Search the combinations of imperfection shapes on the first mesh, and return the candidates that go on.

        Each sign is flipped in turn, and then each shape leads. A change that lowers the factor is kept.
        A path that ended early may hide a lower factor or a higher one, so the lowest of those goes on as well.
        """
        runner = Runner(self.model, self.models.setting.asked.assumptions, self.region.estimate)
        collapsed = self if self.has_collapsed else None
        ended_early = None if self.has_collapsed else self
        count = len(self.models.imperfections.shapes)
        flips = [(ShapeCombination.flipping, number) for number in range(count)]
        for change, number in (*flips, *((ShapeCombination.led_by, number) for number in range(1, count))):
            enough = _CLEARLY_WORSE * collapsed.rank if collapsed else math.inf
            other = CollapseCandidate(self.models, change((collapsed or self).combination, number), runner, enough)
            if other.is_ruled_out:
                continue
            if other.has_collapsed and other.rank <= (collapsed or other).rank:
                collapsed = other
            elif not other.has_collapsed and other.rank <= (ended_early or other).rank:
                ended_early = other
        lowest = (collapsed, ended_early) if self.has_collapsed else (ended_early, collapsed)
        return [candidate for candidate in lowest if candidate and candidate.rank <= (collapsed or candidate).rank]
