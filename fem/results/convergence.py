"""The one loop over ever finer meshes, and the one rule that stops it.

The stations of a comparison, buckling factors, frequencies, governing stresses and deflections, hot spots and collapse
loads all converge here. They differ only in what is solved on a mesh, and in how much mesh error a result may have.
"""

from abc import ABC, abstractmethod
from collections.abc import Mapping, Sequence
from dataclasses import dataclass
from typing import NamedTuple

from fem.mesh.cost import CannotRefine, Stop, allowed_grid
from fem.mesh.grid import Grid
from girdermodel.comparison.comparison import Comparison
from girdermodel.demands.records import LEAST_MESHES, StopReason
from girdermodel.description.settings import Verify

# A result that lies so many mesh errors from its limit is decided, if its error is under so many tolerances.
_ERRORS_FROM_THE_LIMIT, _MOST_TOLERANCES = 4.0, 2.0


class Accuracy(NamedTuple):
    """How well one result is known: from how many `meshes`, with which mesh `error`, against the error `allowed`."""

    meshes: int
    error: float
    allowed: float

    @property
    def is_converged(self) -> bool:
        """The stopping rule: there are enough meshes to estimate the error, and it is no more than is allowed."""
        return self.meshes >= LEAST_MESHES and self.error <= self.allowed


def allowed_in_a_check(value: float, limit: float, tolerance: float, share: float) -> float:
    """Return the mesh error that a result may have which is checked against a limit, in the unit of both.

    It is a `share` of the `tolerance`, taken of the limit or of the value if that is larger. Far from the limit a
    rougher result decides the check as well: there it may be a quarter of the way to the limit, up to two tolerances.
    """
    one_tolerance = tolerance * max(limit, value)
    still_decisive = min(abs(limit - value) / _ERRORS_FROM_THE_LIMIT, _MOST_TOLERANCES * one_tolerance)
    return max(share * one_tolerance, still_decisive)


class MeshedAnalysis(ABC):
    """Something that is solved mesh after mesh, and keeps its own results.

    `kind` is "shell" or "solid". One mesh takes `memory_factor` times the memory of a linear analysis.
    """

    kind = "shell"
    memory_factor = 1.0

    @abstractmethod
    def to_be_meshed(self) -> Sequence[Comparison]:
        """Return what the next level meshes. Either all of these meshes are solved, or none is."""

    @abstractmethod
    def solve(self, level: int, grids: Sequence[Grid]) -> Mapping[str, Accuracy]:
        """Solve one level, on a grid for each of `to_be_meshed`, and return the accuracy of every result by name.

        With no results there is nothing to refine. It may raise CannotRefine if finer meshes would not help.
        """


@dataclass(frozen=True)
class Convergence:
    """How a refinement ended. `stop` is None if every result converged; otherwise `unconverged` names the others."""

    meshes: int
    unconverged: list[str]
    stop: Stop | None = None

    @property
    def stopped_by(self) -> str:
        """Why it ended too soon, in words; empty if it did not."""
        return self.stop.text if self.stop else ""

    @property
    def stop_reasons(self) -> list[StopReason]:
        """The same as a record's field holds it."""
        return [self.stop.reason] if self.stop else []


def converge(analysis: MeshedAnalysis, settings: Verify) -> Convergence:
    """Solve on finer meshes until each result's mesh error is within what it is allowed.

    It stops sooner at `verify.max_meshes`, and before a mesh that would exceed `verify.max_unknowns`, `verify.memory`
    or the machine's memory. Then not even one mesh may have been solved.
    """
    unconverged: list[str] = []
    for level in range(settings.max_meshes):
        called = "the next mesh" if level else f"the coarsest {analysis.kind} mesh"
        try:
            grids = [
                allowed_grid(comparison, level, called, analysis.memory_factor, analysis.kind)
                for comparison in analysis.to_be_meshed()
            ]
            accuracies = analysis.solve(level, grids)
        except CannotRefine as refusal:
            return Convergence(level, unconverged, refusal.stop)
        unconverged = [name for name, accuracy in accuracies.items() if not accuracy.is_converged]
        if not unconverged:
            return Convergence(level + 1, [])
    stop = Stop(StopReason.MAX_MESHES, f"verify.max_meshes ({settings.max_meshes}) is reached")
    return Convergence(settings.max_meshes, unconverged, stop)
