"""Solve a study on finer and finer meshes until every measure's mesh error is small enough."""

from collections.abc import Sequence
from dataclasses import dataclass, field
from typing import NamedTuple

import numpy as np

from boxgirder.arrays import Array
from boxgirder.progress import Progress
from boxgirder.study.fe_result import FeResult
from boxgirder.study.fields import curves, read, scales
from boxgirder.study.measures import Buckling, Frequency, Kind, Measure, PanelStress
from boxgirder.study.records import LEAST_MESHES, BucklingMode, EnvelopeCurve, Refinement, VibrationMode
from boxgirder.study.study import Study
from fem.mesh.cost import Grids, TooLarge, memory_allowed, mesh_cost, obstacle
from fem.mesh.mesher import GirderMesh
from fem.mesh.spacing import RATIO
from fem.model.girder_model import Model
from fem.results.buckling import Buckle, girder_buckling, panel_stress
from fem.results.close_up import CloseUp
from fem.results.envelopes import envelope_of
from fem.results.mesh_error import OTHER_ORDER, STRESS_ORDER, mesh_error
from fem.results.recovery import Sampled, peak_stress, sampled_stresses
from fem.results.vibration import Vibration, natural_modes

_MESH_SHARE = 0.25  # of the tolerance
_PANEL_SHARE = 0.5  # the same for a single panel, which is mostly tens of per cent from its formula
_STATIC_KINDS = {Kind.DISPLACEMENT, Kind.LOCAL_DEFLECTION, Kind.STRESS}
Shapes = dict[str, tuple[GirderMesh, list[Array]]]


class Solved(NamedTuple):
    """`model` and `stresses` are the finest. `shapes` are the "buckling" and "vibration" modes, with their meshes."""

    result: FeResult
    model: Model
    shapes: Shapes
    stresses: Sampled
    close_ups: dict[int, CloseUp]


@dataclass
class _Histories:
    values: dict[str, list[float]] = field(default_factory=dict)
    buckling: list[list[Buckle]] = field(default_factory=list)
    vibration: list[Vibration] = field(default_factory=list)
    envelopes: list[dict[str, EnvelopeCurve]] = field(default_factory=list)
    shapes: Shapes = field(default_factory=dict)

    def add(self, model: Model, measures: Sequence[Measure]) -> None:
        buckles: list[Buckle] = []
        if any(isinstance(measure, Frequency) for measure in measures):
            self.vibration.append(natural_modes(model))
            self.shapes["vibration"] = model.mesh, self.vibration[-1].shapes
        for measure in measures:
            if isinstance(measure, Buckling):
                found = girder_buckling(model, measure)
                buckles += found
                value = found[0].mode.factor if found else None
            elif isinstance(measure, PanelStress):
                value = panel_stress(model, measure)
            elif isinstance(measure, Frequency):
                value = self.vibration[-1].modes[self.vibration[-1].dominant(measure.direction)].frequency
            else:
                value = read(model.girder, measure, model.solution(measure.case))
            if value is not None:
                self.values.setdefault(measure.name, []).append(value)
        if buckles:
            self.buckling.append(sorted(buckles, key=lambda buckle: buckle.mode.factor)[: model.study.settings.modes])
            self.shapes["buckling"] = model.mesh, [buckle.shape for buckle in self.buckling[-1]]
        if len(self.envelopes) < LEAST_MESHES:
            self.envelopes.append({envelope.name: envelope_of(model, envelope) for envelope in model.study.envelopes})

    def errors(self, study: Study) -> tuple[dict[str, Refinement], list[str]]:
        """Every value's refinement, and the names of those not yet good enough."""
        scale = scales(study.measures, {name: history[-1] for name, history in self.values.items()})
        found = {
            m.name: mesh_error(
                self.values[m.name], RATIO, STRESS_ORDER if m.kind is Kind.STRESS else OTHER_ORDER, scale[m.name]
            )
            for m in study.measures
            if m.name in self.values
        }
        target = _MESH_SHARE * study.settings.tolerance
        allowed = {name: target * scale[name] for name in found}
        for measure in study.measures:
            if isinstance(measure, Buckling) and scale.get(measure.name, 0) > measure.ample:
                allowed[measure.name] /= _MESH_SHARE
            elif isinstance(measure, PanelStress) and measure.name in allowed:
                allowed[measure.name] *= _PANEL_SHARE / _MESH_SHARE
        return found, [name for name, r in found.items() if len(r.history) < LEAST_MESHES or r.error > allowed[name]]

    def buckling_modes(self) -> list[BucklingMode]:
        factors = [[buckle.mode.factor for buckle in mesh] for mesh in self.buckling]
        modes = [buckle.mode for buckle in self.buckling[-1]] if self.buckling else []
        return [mode.model_copy(update={"error": _error_of(factors, n)}) for n, mode in enumerate(modes)]

    def vibration_modes(self) -> list[VibrationMode]:
        frequencies = [[mode.frequency for mode in mesh.modes] for mesh in self.vibration]
        modes = self.vibration[-1].modes if self.vibration else []
        return [mode.model_copy(update={"error": _error_of(frequencies, n)}) for n, mode in enumerate(modes)]

    def envelope_curves(self) -> dict[str, EnvelopeCurve]:
        found = {}
        for name, curve in self.envelopes[-1].items():
            history = [mesh[name].highest for mesh in self.envelopes]
            found[name] = curve.model_copy(update={"error": _error_of(history, int(np.argmax(curve.highest)))})
        return found


def _error_of(meshes: list[list[float]], n: int) -> float:
    history = [values[n] for values in meshes if n < len(values)]
    return mesh_error(history, RATIO, OTHER_ORDER, abs(history[-1])).error


def _still_wanted(study: Study, unconverged: list[str]) -> list[Measure]:
    """Eigenproblems are dear, so those that have converged are not repeated on finer meshes."""
    open_kinds = {m.kind for m in study.measures if m.name in unconverged} | _STATIC_KINDS
    return [
        m for m in study.measures if m.name in unconverged or (m.kind in open_kinds and not isinstance(m, PanelStress))
    ]


def refuse_if_too_large(study: Study, kind: str) -> None:
    mend = "use the shell model, drop buckling, use fewer or larger patches, or raise the limit"
    least = mesh_cost(study, kind, LEAST_MESHES - 1)
    if least.gigabytes > memory_allowed(study):
        raise TooLarge(f"the {kind} model is too large: {obstacle(study, least)}; {mend}")
    if reason := obstacle(study, mesh_cost(study, kind, 0)):
        raise TooLarge(f"the coarsest {kind} mesh is too large: {reason}; {mend}")


def refine(study: Study, kind: str, progress: Progress) -> Solved:
    histories, unknowns, elements = _Histories(), [], []
    unconverged = [measure.name for measure in study.measures]
    for grid in (grids := Grids(study, kind)):
        model = Model(study, grid)
        unknowns.append(model.elements.unknowns)
        elements.append(len(model.mesh.cells))
        progress(f"{kind} mesh {len(unknowns)}, {unknowns[-1]:,} unknowns")
        histories.add(model, _still_wanted(study, unconverged))
        values, unconverged = histories.errors(study)
        if not unconverged:
            break
    if not unknowns:
        raise TooLarge(grids.stopped_by)
    stopped_by = grids.stopped_by if unconverged else ""
    if histories.vibration:
        last = histories.vibration[-1]
        unconverged += [m.name for m in study.measures if isinstance(m, Frequency) and m.direction in last.unproven]
        stopped_by = stopped_by or (
            f"no mode of the lowest {len(last.modes)} holds most of the mass" if last.unproven else ""
        )
    stresses = sampled_stresses(model)
    result = FeResult(
        model=kind,
        unknowns=unknowns,
        elements=elements,
        values={
            name: found.model_copy(update={"unknowns": unknowns[: len(found.history)]})
            for name, found in values.items()
        },
        unconverged=list(dict.fromkeys(unconverged)),
        stopped_by=stopped_by,
        mass=model.mass,
        peak_stress=peak_stress(model, stresses),
        curves=curves(study, {case: model.solution(case) for case in study.cases}),
        buckling=histories.buckling_modes(),
        vibration=histories.vibration_modes(),
        envelopes=histories.envelope_curves(),
    )
    del model.equations.factor  # the solutions are kept, and the next task can use its memory
    return Solved(result, model, histories.shapes, stresses, {})
