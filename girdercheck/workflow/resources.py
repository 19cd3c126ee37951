"""The memory and threads that a case's FE jobs ask for."""

from typing import TYPE_CHECKING

from girdercheck.case.case import Case
from girdercheck.planning.comparison import plan
from girdercheck.planning.solving import runs_collapse
from girdercheck.rules.registry import rules_of
from girdermodel.comparison.comparison import Comparison
from girdermodel.demands.records import LEAST_MESHES

if TYPE_CHECKING:
    from fem.mesh.cost import MeshCost

_ATTEMPTS = 3
_SEARCH_GB = 1.5  # the search sizes its meshes by what it finds, so this is what benchmarks/ shows it to take
_COLLAPSE_GB = 3.0  # likewise for a collapse analysis
_UNKNOWNS_FOR_TWO_THREADS = 1_000_000


def _meshes_by_attempt(comparison: Comparison, model: str) -> list["MeshCost"]:
    """Return the finest mesh that each attempt has room for. None is one that the case's own limits rule out."""
    from fem.mesh.cost import mesh_cost

    meshes = [mesh_cost(comparison, model, LEAST_MESHES - 1)]
    for level in range(LEAST_MESHES, LEAST_MESHES + _ATTEMPTS):
        size = mesh_cost(comparison, model, level)
        is_allowed = level < comparison.settings.max_meshes and size.unknowns <= comparison.settings.max_unknowns
        meshes.append(size if is_allowed else meshes[-1])
    return meshes[1:]


def needs_of(case: Case) -> dict[str, list[list[int]]]:
    """Return [MB, threads] for each attempt of each FE job.

    The first attempt has room for the mesh that refinement is likely to end on, and each retry for one mesh more.
    """
    from fem.mesh.cost import parts_of

    rules = rules_of(case)
    parts = parts_of(plan(rules))
    has_a_proof = bool(rules.covers)
    needs = {}
    for model in case.verify.fe_models:
        levels = list(zip(*(_meshes_by_attempt(part, model) for part in parts), strict=True))
        is_long = has_a_proof or levels[0][0].unknowns > _UNKNOWNS_FOR_TWO_THREADS
        threads = max(len(parts), 2 if is_long else 1)
        searching = _SEARCH_GB * (2 if has_a_proof else 1) if case.is_checked else 0.0
        needs[model] = [
            [round(1000 * (sum(size.gigabytes for size in sizes) + searching * (1 + attempt))), threads]
            for attempt, sizes in enumerate(levels)
        ]
    if runs_collapse(rules):
        needs["collapse"] = [[round(1000 * _COLLAPSE_GB * 2**attempt), 2] for attempt in range(_ATTEMPTS)]
    return needs
