"""A comparison's measures on each of its meshes, and their mesh errors."""

from collections.abc import Sequence
from dataclasses import dataclass, field

import numpy as np

from fem.mesh.mesher import GirderMesh
from fem.mesh.spacing import RATIO
from fem.model.girder_model import Model
from fem.results.buckling import Buckle, girder_buckling, panel_stress
from fem.results.envelopes import envelope_of
from fem.results.mesh_error import OTHER_ORDER, STRESS_ORDER, mesh_error
from fem.results.vibration import Vibration, natural_modes
from girdermodel.arrays import Array
from girdermodel.comparison.comparison import Comparison, EnvelopeRequest
from girdermodel.comparison.fields import read, scales
from girdermodel.comparison.measures import Buckling, Frequency, Kind, Measure, PanelStress
from girdermodel.demands.records import LEAST_MESHES, BucklingMode, EnvelopeCurve, Refinement, VibrationMode

_MESH_SHARE = 0.25  # of the tolerance
_PANEL_SHARE = 0.5  # the same for a single panel, which is mostly tens of per cent from its formula
Shapes = dict[str, tuple[GirderMesh, list[Array]]]


@dataclass
class Measured:
    """On one mesh. A buckling measure has no value if nothing is compressed."""

    unknowns: int
    elements: int
    values: dict[str, float] = field(default_factory=dict)
    buckles: list[Buckle] = field(default_factory=list)
    first_modes: dict[str, BucklingMode] = field(default_factory=dict)
    vibration: Vibration | None = None
    envelopes: dict[str, EnvelopeCurve] = field(default_factory=dict)
    shapes: Shapes = field(default_factory=dict)


def measured(model: Model, measures: Sequence[Measure], envelopes: Sequence[EnvelopeRequest]) -> Measured:
    found, buckles = Measured(model.elements.unknowns, len(model.mesh.cells)), list[Buckle]()
    for measure in measures:
        if isinstance(measure, Buckling):
            own = girder_buckling(model, measure)
            buckles += own
            if own:
                found.first_modes[measure.name] = own[0].mode
            value = own[0].mode.factor if own else None
        elif isinstance(measure, PanelStress):
            value = panel_stress(model, measure)
        elif isinstance(measure, Frequency):
            found.vibration = found.vibration or natural_modes(model)
            value = found.vibration.modes[found.vibration.dominant(measure.direction)].frequency
        else:
            value = read(model.girder, measure, model.solution(measure.case))
        if value is not None:
            found.values[measure.name] = value
    if found.vibration:
        found.shapes["vibration"] = model.mesh, found.vibration.shapes
    if buckles:
        found.buckles = sorted(buckles, key=lambda buckle: buckle.mode.factor)[: model.comparison.settings.modes]
        found.shapes["buckling"] = model.mesh, [buckle.shape for buckle in found.buckles]
    found.envelopes = {envelope.name: envelope_of(model, envelope) for envelope in envelopes}
    return found


@dataclass
class Histories:
    """From the coarsest mesh on. `shapes` are from the finest that has any."""

    unknowns: list[int] = field(default_factory=list)
    elements: list[int] = field(default_factory=list)
    values: dict[str, list[float]] = field(default_factory=dict)
    buckling: list[list[Buckle]] = field(default_factory=list)
    first_modes: dict[str, BucklingMode] = field(default_factory=dict)
    vibration: list[Vibration] = field(default_factory=list)
    envelopes: dict[str, list[EnvelopeCurve]] = field(default_factory=dict)
    shapes: Shapes = field(default_factory=dict)

    def add(self, mesh: Measured) -> None:
        self.unknowns.append(mesh.unknowns)
        self.elements.append(mesh.elements)
        for name, value in mesh.values.items():
            self.values.setdefault(name, []).append(value)
        if mesh.buckles:
            self.buckling.append(mesh.buckles)
        self.first_modes |= mesh.first_modes
        if mesh.vibration:
            self.vibration.append(mesh.vibration)
        for name, curve in mesh.envelopes.items():
            self.envelopes.setdefault(name, []).append(curve)
        self.shapes |= mesh.shapes

    def errors(self, comparison: Comparison) -> tuple[dict[str, Refinement], list[str]]:
        """Every value's refinement, and the names of those not yet good enough."""
        scale = scales(comparison.measures, {name: history[-1] for name, history in self.values.items()})
        found = {
            m.name: mesh_error(
                self.values[m.name], RATIO, STRESS_ORDER if m.kind is Kind.STRESS else OTHER_ORDER, scale[m.name]
            )
            for m in comparison.measures
            if m.name in self.values
        }
        target = _MESH_SHARE * comparison.settings.tolerance
        allowed = {name: target * scale[name] for name in found}
        for measure in comparison.measures:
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
        for name, meshes in self.envelopes.items():
            curve, history = meshes[-1], [mesh.highest for mesh in meshes]
            found[name] = curve.model_copy(update={"error": _error_of(history, int(np.argmax(curve.highest)))})
        return found


def _error_of(meshes: list[list[float]], n: int) -> float:
    history = [values[n] for values in meshes if n < len(values)]
    return mesh_error(history, RATIO, OTHER_ORDER, abs(history[-1])).error
