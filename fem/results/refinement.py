"""Solve a comparison on finer and finer meshes until every measure's mesh error is small enough."""

from typing import NamedTuple

from fem.computing.progress import Progress
from fem.mesh.cost import Grids, TooLarge, memory_allowed, mesh_cost, obstacle
from fem.model.girder_model import Model
from fem.results.close_up import CloseUp
from fem.results.histories import Histories, Shapes, measured
from fem.results.recovery import Sampled, peak_stress, sampled_stresses
from girdermodel.comparison.comparison import Comparison
from girdermodel.comparison.fe_result import FeResult
from girdermodel.comparison.fields import curves
from girdermodel.comparison.measures import Frequency, Kind, Measure, PanelStress
from girdermodel.demands.demands import Demands
from girdermodel.demands.records import LEAST_MESHES

_STATIC_KINDS = {Kind.DISPLACEMENT, Kind.LOCAL_DEFLECTION, Kind.STRESS}


class Solved(NamedTuple):
    """`model` and `stresses` are the finest. `shapes` are the "buckling" and "vibration" modes, with their meshes."""

    result: FeResult
    model: Model
    shapes: Shapes
    stresses: Sampled
    close_ups: dict[int, CloseUp]


def _still_wanted(comparison: Comparison, unconverged: list[str]) -> list[Measure]:
    """Eigenproblems are dear, so those that have converged are not repeated on finer meshes."""
    open_kinds = {m.kind for m in comparison.measures if m.name in unconverged} | _STATIC_KINDS
    return [
        m
        for m in comparison.measures
        if m.name in unconverged or (m.kind in open_kinds and not isinstance(m, PanelStress))
    ]


def refuse_if_too_large(comparison: Comparison, kind: str) -> None:
    mend = "use the shell model, drop buckling, use fewer or larger patches, or raise the limit"
    least = mesh_cost(comparison, kind, LEAST_MESHES - 1)
    if least.gigabytes > memory_allowed(comparison):
        raise TooLarge(f"the {kind} model is too large: {obstacle(comparison, least)}; {mend}")
    if reason := obstacle(comparison, mesh_cost(comparison, kind, 0)):
        raise TooLarge(f"the coarsest {kind} mesh is too large: {reason}; {mend}")


def refine(comparison: Comparison, kind: str, progress: Progress) -> Solved:
    """Solves on finer meshes until each result's mesh error is within tolerance."""
    histories, unconverged = Histories(), [measure.name for measure in comparison.measures]
    for number, grid in enumerate(grids := Grids(comparison, kind), 1):
        model = Model(comparison, grid)
        progress(f"{kind} mesh {number}, {model.elements.unknowns:,} unknowns")
        envelopes = comparison.envelopes if number <= LEAST_MESHES else ()
        histories.add(measured(model, _still_wanted(comparison, unconverged), envelopes))
        values, unconverged = histories.errors(comparison)
        if not unconverged:
            break
    if not (unknowns := histories.unknowns):
        raise TooLarge(grids.stopped_by)
    stopped_by = grids.stopped_by if unconverged else ""
    if histories.vibration:
        last = histories.vibration[-1]
        unconverged += [
            m.name for m in comparison.measures if isinstance(m, Frequency) and m.direction in last.unproven
        ]
        stopped_by = stopped_by or (
            f"no mode of the lowest {len(last.modes)} holds most of the mass" if last.unproven else ""
        )
    stresses = sampled_stresses(model)
    result = FeResult(
        model=kind,
        demands=Demands(model=kind),
        unknowns=unknowns,
        elements=histories.elements,
        values={
            name: found.model_copy(update={"unknowns": unknowns[: len(found.history)]})
            for name, found in values.items()
        },
        unconverged=list(dict.fromkeys(unconverged)),
        stopped_by=stopped_by,
        mass=model.mass,
        peak_stress=peak_stress(model, stresses),
        curves=curves(comparison, {case: model.solution(case) for case in comparison.cases}),
        buckling=histories.buckling_modes(),
        first_modes=histories.first_modes,
        vibration=histories.vibration_modes(),
        envelopes=histories.envelope_curves(),
    )
    del model.equations.factor  # the solutions are kept, and the next task can use its memory
    return Solved(result, model, histories.shapes, stresses, {})
