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
_COLLAPSE_GB = 3.0  # the same
_UNKNOWNS_FOR_TWO_THREADS = 1_000_000


def _meshes_by_attempt(comparison: Comparison, model: str) -> list["MeshCost"]:
    """No attempt allows for a mesh that the case's own limits rule out."""
    from fem.mesh.cost import mesh_cost

    found = [mesh_cost(comparison, model, LEAST_MESHES - 1)]
    for level in range(LEAST_MESHES, LEAST_MESHES + _ATTEMPTS):
        size = mesh_cost(comparison, model, level)
        is_allowed = level < comparison.settings.max_meshes and size.unknowns <= comparison.settings.max_unknowns
        found.append(size if is_allowed else found[-1])
    return found[1:]


def needs_of(case: Case) -> dict[str, list[list[int]]]:
    """MB and threads for each model, on the mesh that refinement is likely to end on and on the next two."""
    from fem.mesh.cost import parts_of

    rules = rules_of(case)
    parts, found, has_a_proof = parts_of(plan(rules)), {}, bool(rules.covers)
    for model in case.verify.fe_models:
        levels = list(zip(*(_meshes_by_attempt(part, model) for part in parts), strict=True))
        is_long = has_a_proof or levels[0][0].unknowns > _UNKNOWNS_FOR_TWO_THREADS
        threads = max(len(parts), 2 if is_long else 1)
        searching = _SEARCH_GB * (2 if has_a_proof else 1) if case.is_checked else 0.0
        found[model] = [
            [round(1000 * (sum(size.gigabytes for size in sizes) + searching * (1 + n))), threads]
            for n, sizes in enumerate(levels)
        ]
    if runs_collapse(rules):
        found["collapse"] = [[round(1000 * _COLLAPSE_GB * 2**n), 2] for n in range(_ATTEMPTS)]
    return found
