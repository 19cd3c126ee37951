"""A comparison's measures by one FE model, each converged with the mesh."""

from collections.abc import Mapping, Sequence
from typing import NamedTuple

from typing_extensions import override

from fem.computing.progress import Progress
from fem.mesh.cost import TooLarge, exceeded_limit, memory_allowed, mesh_cost
from fem.mesh.grid import Grid
from fem.model.girder_model import Model
from fem.results.close_up import CloseUp
from fem.results.convergence import Accuracy, MeshedAnalysis, converge
from fem.results.histories import Histories, Shapes, measured
from fem.results.recovery import Sampled, peak_stress, sampled_stresses
from fem.solve.cross_check import solver_difference
from girdermodel.comparison.comparison import Comparison
from girdermodel.comparison.fe_result import FeResult
from girdermodel.comparison.fields import curves
from girdermodel.comparison.measures import Frequency, Kind, Measure, PanelStress
from girdermodel.demands.demands import Demands
from girdermodel.demands.records import LEAST_MESHES

_STATIC_KINDS = {Kind.DISPLACEMENT, Kind.LOCAL_DEFLECTION, Kind.STRESS}
_MOST_CASES_CHECKED = 32  # load cases; more would only take memory
_REMEDY = "use the shell model, drop buckling, use fewer or larger patches, or raise the limit"


class Solved(NamedTuple):
    """One FE model's results, with what its files and pictures need.

    `model` and `stresses` are of the finest mesh. `shapes` are the "buckling" and "vibration" modes, with their meshes.
    """

    result: FeResult
    model: Model
    shapes: Shapes
    stresses: Sampled
    close_ups: dict[int, CloseUp]


def refuse_if_too_large(comparison: Comparison, kind: str) -> None:
    """Raise TooLarge if the coarsest mesh is not allowed, or the memory holds too few meshes for a mesh error."""
    settings = comparison.settings
    last_needed = mesh_cost(comparison, kind, LEAST_MESHES - 1)
    if last_needed.gigabytes > memory_allowed(settings) and (limit := exceeded_limit(settings, last_needed)):
        raise TooLarge(limit.worded(f"the {kind} model is too large: {{}}; {_REMEDY}"))
    if limit := exceeded_limit(settings, mesh_cost(comparison, kind, 0)):
        raise TooLarge(limit.worded(f"the coarsest {kind} mesh is too large: {{}}; {_REMEDY}"))


def checked_against_scikit_fem(model: Model, kind: str) -> float:
    """Solve a first mesh by both solvers, and return their relative difference. Raises ComputeError if it is large."""
    loads = model.load_rows(list(model.comparison.cases.values())[:_MOST_CASES_CHECKED]).toarray()
    return float(f"{solver_difference(model.equations, loads, f'the first {kind} mesh'):.2g}")


class _Measures(MeshedAnalysis):
    """The measures of one comparison. `model` is the finest mesh so far."""

    model: Model

    def __init__(self, comparison: Comparison, kind: str, progress: Progress, checks_the_solver: bool) -> None:
        self.comparison = comparison
        self.kind = kind
        self.progress = progress
        self.checks_the_solver = checks_the_solver
        self.solver_difference: float | None = None
        self.histories = Histories()
        self._unconverged = {measure.name for measure in comparison.measures}

    def _still_wanted(self) -> list[Measure]:
        """Choose the measures for the next mesh. Eigenproblems are dear, so converged ones are not repeated."""
        measures = self.comparison.measures
        open_kinds = {measure.kind for measure in measures if measure.name in self._unconverged} | _STATIC_KINDS
        return [
            measure
            for measure in measures
            if measure.name in self._unconverged
            or (measure.kind in open_kinds and not isinstance(measure, PanelStress))
        ]

    @override
    def to_be_meshed(self) -> list[Comparison]:
        return [self.comparison]

    @override
    def solve(self, level: int, grids: Sequence[Grid]) -> Mapping[str, Accuracy]:
        self.model = Model(self.comparison, grids[0])
        self.progress(f"{self.kind} mesh {level + 1}, {self.model.elements.unknowns:,} unknowns")
        if self.checks_the_solver and level == 0:
            self.solver_difference = checked_against_scikit_fem(self.model, self.kind)
        envelopes = self.comparison.envelopes if level < LEAST_MESHES else ()
        self.histories.add(measured(self.model, self._still_wanted(), envelopes))
        accuracies = self.histories.accuracies(self.comparison)
        self._unconverged = {name for name, accuracy in accuracies.items() if not accuracy.is_converged}
        return accuracies


def _unproven_frequencies(comparison: Comparison, histories: Histories) -> tuple[list[str], str]:
    """Name the frequencies for which a mode beyond those found could hold more mass, and say so in words."""
    if not histories.vibration or not (finest := histories.vibration[-1]).unproven:
        return [], ""
    names = [
        measure.name
        for measure in comparison.measures
        if isinstance(measure, Frequency) and measure.direction in finest.unproven
    ]
    return names, f"no mode of the lowest {len(finest.modes)} holds most of the mass"


def refine(comparison: Comparison, kind: str, progress: Progress, checks_the_solver: bool = False) -> Solved:
    """Solve a comparison on finer "shell" or "solid" meshes until each measure's mesh error is within tolerance.

    With `checks_the_solver`, scikit-fem solves the first mesh too, and the two solvers must match.
    """
    analysis = _Measures(comparison, kind, progress, checks_the_solver)
    convergence = converge(analysis, comparison.settings)
    if convergence.stop and not convergence.meshes:
        raise TooLarge(convergence.stop)
    model = analysis.model
    histories = analysis.histories
    unproven, why_unproven = _unproven_frequencies(comparison, histories)
    stresses = sampled_stresses(model)
    result = FeResult(
        model=kind,
        demands=Demands(model=kind),
        unknowns=histories.unknowns,
        elements=histories.elements,
        values=histories.refinements(comparison),
        unconverged=list(dict.fromkeys(convergence.unconverged + unproven)),
        stopped_by=convergence.stopped_by or why_unproven,
        stop_reasons=convergence.stop_reasons,
        solver=comparison.settings.solver,
        solver_difference=analysis.solver_difference,
        mass=model.mass,
        peak_stress=peak_stress(model, stresses),
        curves=curves(comparison, {case: model.solution(case) for case in comparison.cases}),
        buckling=histories.buckling_modes(),
        first_modes=histories.first_modes,
        vibration=histories.vibration_modes(),
        envelopes=histories.envelope_curves(),
    )
    model.equations.release()  # the solutions are kept, and the next task can use its memory
    return Solved(result, model, histories.shapes, stresses, {})
