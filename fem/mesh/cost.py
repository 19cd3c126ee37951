"""What a mesh would cost, known before it is built, and whether the case's limits and the machine allow it."""

import math
from dataclasses import dataclass, replace
from typing import NamedTuple

from fem.computing.machine import enforced_memory, physical_memory
from fem.mesh.grid import Grid
from fem.mesh.levels import grid_of
from girdermodel.comparison.comparison import Comparison
from girdermodel.comparison.measures import PanelStress
from girdermodel.demands.records import StopReason
from girdermodel.description.settings import Verify
from girdermodel.errors import ComputeError

_BASE_GB = 0.3  # the interpreter and its libraries
_SHELL_UNKNOWNS, _SOLID_UNKNOWNS = 24, 19  # for each element
# Peak memory for each unknown, with a margin over what benchmarks/ measures. It grows by a power of the number of
# elements in one ring of the girder, beyond that of the benchmarks' meshes.
_SHELL_BYTES, _SOLID_BYTES = 4500, 9000
_USUAL_RING, _FILL_POWER = 60, 0.35
# What scikit-fem's matrix and its factors take besides, over those figures. SuperLU keeps both triangles.
_SCIKIT_FEM_ON_A_SHELL, _SCIKIT_FEM_ON_A_SOLID = 1.5, 2.5


class Stop(NamedTuple):
    """Why no finer mesh is solved: as a `reason` for the program, and as `text` that completes "since ..."."""

    reason: StopReason
    text: str

    def worded(self, template: str) -> "Stop":
        """Return the same stop with its text put in the place of `{}` in a longer sentence."""
        return Stop(self.reason, template.format(self.text))


class CannotRefine(ComputeError):
    """No finer mesh can be solved, or none would help."""

    def __init__(self, stop: Stop) -> None:
        super().__init__(stop)
        self.stop = stop

    def __str__(self) -> str:
        return self.stop.text


class TooLarge(CannotRefine):
    """A mesh that is needed would exceed a limit."""


@dataclass(frozen=True)
class MeshCost:
    """An estimate of one mesh's size. Its analysis takes `memory_factor` times the memory of a linear one."""

    grid: Grid
    memory_factor: float = 1.0

    @property
    def unknowns(self) -> int:
        """The number of unknowns, roughly."""
        return self.grid.elements * (_SOLID_UNKNOWNS if self.grid.skeleton.solid else _SHELL_UNKNOWNS)

    @property
    def gigabytes(self) -> float:
        """The peak memory of the analysis. The factorisation fills in more as the cross-section's mesh gets finer."""
        per_ring = self.grid.elements / (len(self.grid.x) - 1)
        fill: float = max(per_ring / _USUAL_RING, 1) ** _FILL_POWER
        per_unknown = _SOLID_BYTES if self.grid.skeleton.solid else _SHELL_BYTES
        return _BASE_GB + self.memory_factor * self.unknowns * per_unknown * fill / 1e9


def parts_of(comparison: Comparison) -> list[Comparison]:
    """Split off any panel stresses, which need a mesh that is fine in one bay and nowhere else. They come second."""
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


def mesh_cost(comparison: Comparison, model: str, level: int, memory_factor: float = 1.0) -> MeshCost:
    """Estimate the "shell" or "solid" mesh at one level of refinement, where 0 is the coarsest.

    scikit-fem's check of a first mesh is left out. It takes less than the third mesh, for which there must be room.
    """
    if comparison.settings.solver == "scikit-fem":
        memory_factor += _SCIKIT_FEM_ON_A_SOLID if model == "solid" else _SCIKIT_FEM_ON_A_SHELL
    return MeshCost(grid_of(comparison, model == "solid", level), memory_factor)


def memory_allowed(settings: Verify) -> float:
    """Return the GB that one model may take, by the case and by the machine."""
    return min(settings.memory or physical_memory(), enforced_memory())


def exceeded_limit(settings: Verify, cost: MeshCost) -> Stop | None:
    """Return the limit that forbids this mesh, if any does. The machine is named only if the case allows the mesh."""
    needed = f"about {cost.unknowns:,} unknowns would take {cost.gigabytes:.2g} GB"
    if cost.gigabytes > (settings.memory or math.inf):
        return Stop(StopReason.CASE_MEMORY, f"{needed}, and {settings.memory:.2g} GB are allowed (verify.memory)")
    if cost.unknowns > settings.max_unknowns:
        text = f"about {cost.unknowns:,} unknowns exceed verify.max_unknowns ({settings.max_unknowns:,})"
        return Stop(StopReason.MAX_UNKNOWNS, text)
    if cost.gigabytes > (allowed := memory_allowed(settings)):
        return Stop(StopReason.MACHINE_MEMORY, f"{needed}, and this machine allows a job {allowed:.2g} GB")
    return None


def allowed_grid(
    comparison: Comparison, level: int, called: str, memory_factor: float = 1.0, model: str = "shell"
) -> Grid:
    """Return the grid at one level, or raise TooLarge with a message in which the mesh is `called` so."""
    cost = mesh_cost(comparison, model, level, memory_factor)
    if limit := exceeded_limit(comparison.settings, cost):
        raise TooLarge(limit.worded(called + " is too large: {}"))
    return cost.grid


def first_grid(comparison: Comparison) -> Grid:
    """Return the coarsest shell grid, for a scan that needs only one mesh. Raises TooLarge."""
    return allowed_grid(comparison, 0, "its first mesh")
