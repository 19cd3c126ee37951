"""A comparison's measures on each of its meshes, and their mesh errors."""

from collections.abc import Sequence
from dataclasses import dataclass, field

import numpy as np

from fem.mesh.mesher import GirderMesh
from fem.mesh.spacing import RATIO
from fem.model.girder_model import Model
from fem.results.buckling import Buckle, girder_buckling, panel_stress
from fem.results.convergence import Accuracy
from fem.results.envelopes import envelope_of
from fem.results.mesh_error import OTHER_ORDER, STRESS_ORDER, mesh_error
from fem.results.vibration import Vibration, natural_modes
from girdermodel.arrays import Array
from girdermodel.comparison.comparison import Comparison, EnvelopeRequest
from girdermodel.comparison.fields import read, scales
from girdermodel.comparison.measures import Buckling, Frequency, Kind, Measure, PanelStress
from girdermodel.demands.records import BucklingMode, EnvelopeCurve, Refinement, VibrationMode

# The mesh error that a measure may have, as a share of the tolerance.
_USUAL_SHARE = 0.25
_PANEL_SHARE = 0.5  # a single panel's critical stress is mostly tens of per cent from its formula
_AMPLE_BUCKLING_SHARE = 1.0  # a factor far above its limit decides nothing

Shapes = dict[str, tuple[GirderMesh, list[Array]]]


@dataclass
class Measured:
    """The measures on one mesh. A buckling measure has no value if nothing is compressed."""

    unknowns: int
    elements: int
    values: dict[str, float] = field(default_factory=dict)
    buckles: list[Buckle] = field(default_factory=list)
    first_modes: dict[str, BucklingMode] = field(default_factory=dict)
    vibration: Vibration | None = None
    envelopes: dict[str, EnvelopeCurve] = field(default_factory=dict)
    shapes: Shapes = field(default_factory=dict)


def measured(model: Model, measures: Sequence[Measure], envelopes: Sequence[EnvelopeRequest]) -> Measured:
    """Solve one mesh for these measures and envelopes."""
    results = Measured(model.elements.unknowns, len(model.mesh.cells))
    buckles: list[Buckle] = []
    for measure in measures:
        if isinstance(measure, Buckling):
            own = girder_buckling(model, measure)
            buckles += own
            if own:
                results.first_modes[measure.name] = own[0].mode
            value = own[0].mode.factor if own else None
        elif isinstance(measure, PanelStress):
            value = panel_stress(model, measure)
        elif isinstance(measure, Frequency):
            results.vibration = results.vibration or natural_modes(model)
            value = results.vibration.modes[results.vibration.dominant(measure.direction)].frequency
        else:
            value = read(model.girder, measure, model.solution(measure.case))
        if value is not None:
            results.values[measure.name] = value
    if results.vibration:
        results.shapes["vibration"] = model.mesh, results.vibration.shapes
    if buckles:
        results.buckles = sorted(buckles, key=lambda buckle: buckle.mode.factor)[: model.comparison.settings.modes]
        results.shapes["buckling"] = model.mesh, [buckle.shape for buckle in results.buckles]
    results.envelopes = {envelope.name: envelope_of(model, envelope) for envelope in envelopes}
    return results


def _share_of_the_tolerance(measure: Measure, size: float) -> float:
    if isinstance(measure, Buckling) and size > measure.ample:
        return _AMPLE_BUCKLING_SHARE
    return _PANEL_SHARE if isinstance(measure, PanelStress) else _USUAL_SHARE


@dataclass
class Histories:
    """Every measure on every mesh, from the coarsest on. `shapes` are from the finest mesh that has any."""

    unknowns: list[int] = field(default_factory=list)
    elements: list[int] = field(default_factory=list)
    values: dict[str, list[float]] = field(default_factory=dict)
    buckling: list[list[Buckle]] = field(default_factory=list)
    first_modes: dict[str, BucklingMode] = field(default_factory=dict)
    vibration: list[Vibration] = field(default_factory=list)
    envelopes: dict[str, list[EnvelopeCurve]] = field(default_factory=dict)
    shapes: Shapes = field(default_factory=dict)

    def add(self, mesh: Measured) -> None:
        """Append the results of the next finer mesh."""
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

    def _scales(self, comparison: Comparison) -> dict[str, float]:
        return scales(comparison.measures, {name: history[-1] for name, history in self.values.items()})

    def refinements(self, comparison: Comparison) -> dict[str, Refinement]:
        """Return each measure's values from mesh to mesh with its mesh error, by name."""
        scale = self._scales(comparison)
        refinements = {}
        for measure in comparison.measures:
            if history := self.values.get(measure.name):
                order = STRESS_ORDER if measure.kind is Kind.STRESS else OTHER_ORDER
                refinement = mesh_error(history, RATIO, order, scale[measure.name])
                refinements[measure.name] = refinement.model_copy(update={"unknowns": self.unknowns[: len(history)]})
        return refinements

    def accuracies(self, comparison: Comparison) -> dict[str, Accuracy]:
        """Return each measure's mesh error beside the error that it is allowed, by name."""
        scale = self._scales(comparison)
        measures = {measure.name: measure for measure in comparison.measures}
        return {
            name: Accuracy(
                len(refinement.history),
                refinement.error,
                _share_of_the_tolerance(measures[name], scale[name]) * comparison.settings.tolerance * scale[name],
            )
            for name, refinement in self.refinements(comparison).items()
        }

    def buckling_modes(self) -> list[BucklingMode]:
        """Return the finest mesh's buckling modes, each with its factor's mesh error."""
        factors = [[buckle.mode.factor for buckle in mesh] for mesh in self.buckling]
        modes = [buckle.mode for buckle in self.buckling[-1]] if self.buckling else []
        return [mode.model_copy(update={"error": _error_of(factors, rank)}) for rank, mode in enumerate(modes)]

    def vibration_modes(self) -> list[VibrationMode]:
        """Return the finest mesh's natural modes, each with its frequency's mesh error."""
        frequencies = [[mode.frequency for mode in mesh.modes] for mesh in self.vibration]
        modes = self.vibration[-1].modes if self.vibration else []
        return [mode.model_copy(update={"error": _error_of(frequencies, rank)}) for rank, mode in enumerate(modes)]

    def envelope_curves(self) -> dict[str, EnvelopeCurve]:
        """Return each envelope from its finest mesh, with the mesh error of its highest point."""
        curves = {}
        for name, meshes in self.envelopes.items():
            finest = meshes[-1]
            error = _error_of([mesh.highest for mesh in meshes], int(np.argmax(finest.highest)))
            curves[name] = finest.model_copy(update={"error": error})
        return curves


def _error_of(meshes: list[list[float]], position: int) -> float:
    """Return the mesh error of the value at one position in each mesh's list."""
    history = [values[position] for values in meshes if position < len(values)]
    return mesh_error(history, RATIO, OTHER_ORDER, abs(history[-1])).error
