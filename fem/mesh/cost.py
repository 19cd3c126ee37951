"""The meshes a comparison may use and what they would cost, known before any is built."""

import math
from collections.abc import Iterator
from dataclasses import dataclass, replace

from fem.computing.machine import enforced_memory, physical_memory
from fem.mesh.grid import Grid
from fem.mesh.levels import grid_of
from girdermodel.comparison.comparison import Comparison
from girdermodel.comparison.measures import PanelStress
from girdermodel.demands.records import Record
from girdermodel.errors import ComputeError

_MACHINE_ALLOWS = "and this machine allows a job"
_BASE_GB = 0.3
_SHELL_UNKNOWNS, _SOLID_UNKNOWNS = 24, 19  # for each element
# Peak memory for each unknown, with a margin over what benchmarks/ measures. It grows by a power of the number of
# elements in one ring of the girder, beyond that of the benchmarks' meshes.
_SHELL_BYTES, _SOLID_BYTES = 4500, 9000
_USUAL_RING, _FILL_POWER = 60, 0.35


class TooLarge(ComputeError):
    """A mesh that is needed would exceed a limit."""


@dataclass(frozen=True)
class MeshCost:
    grid: Grid

    @property
    def unknowns(self) -> int:
        return self.grid.elements * (_SOLID_UNKNOWNS if self.grid.skeleton.solid else _SHELL_UNKNOWNS)

    @property
    def gigabytes(self) -> float:
        """The factor fills in more as the cross-section gets finer."""
        per_ring = self.grid.elements / (len(self.grid.x) - 1)
        fill: float = max(per_ring / _USUAL_RING, 1) ** _FILL_POWER
        per_unknown = _SOLID_BYTES if self.grid.skeleton.solid else _SHELL_BYTES
        return _BASE_GB + self.unknowns * per_unknown * fill / 1e9


def parts_of(comparison: Comparison) -> list[Comparison]:
    """The comparison, and apart from it any panel stresses, which need a mesh that is fine in one bay and nowhere else."""
    panels = tuple(measure for measure in comparison.measures if isinstance(measure, PanelStress))
    if not panels:
        return [comparison]
    others = tuple(measure for measure in comparison.measures if not isinstance(measure, PanelStress))
    for_panels = {panel.case for panel in panels}
    return [
        replace(
            comparison,
            measures=others,
            cases={name: loads for name, loads in comparison.cases.items() if name not in for_panels},
        ),
        replace(
            comparison,
            measures=panels,
            cases={name: loads for name, loads in comparison.cases.items() if name in for_panels},
            envelopes=(),
        ),
    ]


def mesh_cost(comparison: Comparison, model: str, level: int) -> MeshCost:
    return MeshCost(grid_of(comparison, model == "solid", level))


def memory_allowed(comparison: Comparison) -> float:
    """GB."""
    return min(comparison.settings.memory or physical_memory(), enforced_memory())


def was_short_of_memory(result: Record) -> bool:
    """Whether any part of it gives the machine, and not the case, as the reason for a mesh left out."""
    return _MACHINE_ALLOWS in result.model_dump_json()


def allowed_grid(comparison: Comparison, level: int, called: str, heavier: float = 1.0) -> Grid:
    """Of the shell, for work that cannot do without this mesh."""
    cost = mesh_cost(comparison, "shell", level)
    if reason := obstacle(comparison, cost, heavier):
        raise TooLarge(f"{called} is too large: {reason}")
    return cost.grid


class Grids:
    """A comparison's grids from the coarsest on, as far as its limits allow. Then `stopped_by` names the limit."""

    def __init__(self, comparison: Comparison, model: str) -> None:
        self._comparison, self._model = comparison, model
        self.stopped_by = f"verify.max_meshes ({comparison.settings.max_meshes}) is reached"

    def __iter__(self) -> Iterator[Grid]:
        for level in range(self._comparison.settings.max_meshes):
            cost = mesh_cost(self._comparison, self._model, level)
            if reason := obstacle(self._comparison, cost):
                self.stopped_by = f"the {'next' if level else f'coarsest {self._model}'} mesh is too large: {reason}"
                return
            yield cost.grid


def first_grid(comparison: Comparison) -> Grid:
    return allowed_grid(comparison, 0, "its first mesh")


def obstacle(comparison: Comparison, size: MeshCost, heavier: float = 1.0) -> str:
    """Why this mesh may not be built; empty if it may. The analysis may take so many times a linear one's memory."""
    gigabytes = _BASE_GB + heavier * (size.gigabytes - _BASE_GB)
    if gigabytes > (allowed := memory_allowed(comparison)):
        needed = f"about {size.unknowns:,} unknowns would take {gigabytes:.2g} GB"
        if gigabytes > (comparison.settings.memory or math.inf):
            return f"{needed}, and {comparison.settings.memory:.2g} GB are allowed (verify.memory)"
        if size.unknowns <= comparison.settings.max_unknowns:
            return f"{needed}, {_MACHINE_ALLOWS} {allowed:.2g} GB"
    if size.unknowns > comparison.settings.max_unknowns:
        return f"about {size.unknowns:,} unknowns exceed verify.max_unknowns ({comparison.settings.max_unknowns:,})"
    return ""
