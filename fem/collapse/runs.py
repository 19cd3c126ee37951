"""One load path of one imperfect girder, reduced to what is shown and kept."""

import hashlib
import os
from functools import cached_property
from pathlib import Path
from typing import NamedTuple
from zipfile import BadZipFile

import numpy as np

from fem.collapse import path as paths
from fem.collapse.cell_steels import steels_of
from fem.collapse.equilibrium import Equilibrium, Point
from fem.collapse.structure import Structure
from fem.computing.progress import Progress
from fem.model.girder_model import Model
from fem.results.buckling import tipping_of
from girdermodel.arrays import Array
from girdermodel.demands.collapse_records import Ending
from girdermodel.description.collapse import Collapse

_MOST_TRACES = 3
_TRACE = 0.05  # of the largest imperfection, or of the thinnest wall


class Run(NamedTuple):
    """One load path, as `factors` on the loads against `deflections` in mm.

    `displacements` from the imperfect shape, and the cells' `plastic_strains`, are those at the factor `reached`.
    `imperfection` includes so many `traces`: small parts of the modes of bifurcations that the path met without them.
    """

    ending: Ending
    reached: float
    first_yield: float
    factors: Array
    deflections: Array
    imperfection: Array
    traces: int
    displacements: Array
    plastic_strains: Array


def _first_yield(equilibrium: Equilibrium, points: list[Point]) -> float:
    """Return the factor at which the steel first yields; infinite if it never does.

    The path's steps are long, so one more point is solved near that factor.
    """
    usage = equilibrium.structure.elastic_usage
    before = points[0]
    for point in points[1:]:
        if (used := usage(point.pose)) >= 1:
            known = [(usage(before.pose), before.factor), (used, point.factor)]
            if near := equilibrium.step(before, float(np.interp(1, *np.transpose(known))) - before.factor):
                known.append((usage(near.pose), near.factor))
            return float(np.interp(1, *np.transpose(sorted(known))))
        before = point
    return np.inf


class Runner:
    """Follows load paths on one mesh in one load position, with any imperfection. They share the solver's plan."""

    def __init__(self, model: Model, assumptions: Collapse, estimate: float) -> None:
        self.model = model
        self.assumptions = assumptions
        self.estimate = estimate
        (self.loads,) = model.comparison.cases.values()
        self.forces = model.forces(self.loads)

    @cached_property
    def structure(self) -> Structure:
        """The mesh as a structure that yields and deflects far."""
        model = self.model
        rail = model.clipped_rail
        limit = rail.plastic_curvature if rail else np.inf
        return Structure(model.equations, steels_of(model, self.assumptions), limit, tipping_of(model, self.loads))

    def run(self, imperfection: Array, progress: Progress, enough: float = np.inf, expected: float = np.inf) -> Run:
        """Follow the path of the girder with an `imperfection` (nodes, 3) in mm, to its end or to the factor `enough`.

        `expected` is the collapse factor of a similar path, if one is known. A path that branches is followed again
        with a trace of that branch, which no real girder is free of.
        """
        size = _TRACE * max(np.linalg.norm(imperfection, axis=1).max(), min(self.model.girder.section.webs))
        first = paths.TOWARDS_A_PEAK * (expected if np.isfinite(expected) else self.estimate)
        for traces in range(_MOST_TRACES + 1):
            self.structure.start_from(np.pad(imperfection, ((0, 0), (0, 3))).ravel())
            equilibrium = Equilibrium(self.structure, self.forces)
            path = paths.follow(equilibrium, first, self.assumptions.plastic_strain, progress, enough, expected)
            if path.ending is not Ending.BIFURCATION or traces == _MOST_TRACES:
                break
            mode = equilibrium.critical_mode(*path.points[-2:]).reshape(-1, 6)[:, :3]
            imperfection = imperfection + size * mode / np.linalg.norm(mode, axis=1).max()
        start = self.structure.unloaded
        forces = self.forces.reshape(-1, 6)[:, :3]
        work = [np.sum(forces * (point.pose.displacements - start.displacements)) for point in path.points]
        return Run(
            path.ending,
            path.reached.factor,
            np.inf if path.ending is Ending.RULED_OUT else _first_yield(equilibrium, path.points),
            np.array([point.factor for point in path.points]),
            np.array(work) / np.linalg.norm(forces, axis=1).sum(),
            imperfection,
            traces,
            path.reached.pose.displacements - start.displacements,
            self.structure.walls.plastic_strains(path.reached.history.walls).max(axis=1),
        )


class Logbook:
    """Keeps each finished run in a folder, so that an interrupted analysis goes on where it was.

    The folder must be for one case and one version of the code. Without a folder nothing is kept.
    """

    def __init__(self, folder: Path | None) -> None:
        self.folder = folder

    def _file(self, label: str) -> Path | None:
        return self.folder and self.folder / f"{hashlib.sha256(label.encode()).hexdigest()[:24]}.npz"

    def recall(self, label: str) -> Run | None:
        """Return the run that was kept under a label; None if there is none, or its file is broken."""
        if (file := self._file(label)) is None:
            return None
        try:
            with np.load(file) as kept:
                ending, *others = (kept[name] if kept[name].ndim else kept[name].item() for name in Run._fields)
                return Run(Ending(ending), *others)
        except (OSError, ValueError, KeyError, EOFError, BadZipFile):
            return None

    def keep(self, label: str, run: Run) -> None:
        """Save a run under a label. Its file appears whole or not at all."""
        if file := self._file(label):
            file.parent.mkdir(parents=True, exist_ok=True)
            scratch = file.with_suffix(f".{os.getpid()}.npz")
            np.savez(scratch, allow_pickle=False, **{name: np.asarray(value) for name, value in run._asdict().items()})
            scratch.replace(file)
