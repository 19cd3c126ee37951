"""Related girders that FE solves beside a case: a taper's equivalent prism, and the single cell of equal area."""

from dataclasses import replace

from girdercheck.case.case import Case
from girdercheck.case.resizing import resized, single_cell
from girdercheck.input.consistency import faults_of
from girdercheck.planning.comparison import plan
from girdercheck.rules.registry import rules_of
from girdercheck.summary import ReferenceGirder
from girdermodel.comparison.comparison import Comparison
from girdermodel.comparison.fe_result import FeResult
from girdermodel.comparison.measures import Buckling, Kind, LocalDeflection, Measure, Reading
from girdermodel.errors import ComputeError
from girdermodel.geometry.resizing import prism


def reference_girders_of(case: Case) -> list[str]:
    """Name the reference girders that FE solves beside this case."""
    wanted = {
        "equivalent": case.girder.is_a_plain_taper,
        "single_cell": case.verify.single_cell,
    }
    return [name for name, applies in wanted.items() if applies and case.verify.fe_models]


def reference_girder_comparison(case: Case, name: str) -> Comparison | None:
    """Plan the FE solve of one reference girder. None if it cannot be built or loaded like the case's own."""
    if name == "single_cell":
        other = single_cell(case)
    else:
        from analytic.taper.cantilever import cantilever_of
        from analytic.taper.equivalent import equivalent_section

        try:
            height, width, _ = equivalent_section(cantilever_of(case.girder, case.material))
        except ComputeError:
            return None
        loads = resized(case.model_copy(update={"probes": {}}), {"width": width})
        other = loads.model_copy(update={"girder": prism(case.girder, height, width)})
    if any(fault.path[0] in ("girder", "loads", "load_cases") for fault in faults_of(other)):
        return None
    comparison = plan(rules_of(other))
    return replace(
        comparison, measures=tuple(measure for measure in comparison.measures if _is_compared(measure, name))
    )


def _is_compared(measure: Measure, reference_girder: str) -> bool:
    """Tell whether a measure is read on a reference girder.

    The whole girder's deflections always are; a single cell also differs in how its plates bend and buckle.
    """
    if isinstance(measure, Reading):
        return measure.kind is Kind.DISPLACEMENT and not measure.probe
    return reference_girder == "single_cell" and isinstance(measure, LocalDeflection | Buckling)


def beside(comparison: Comparison, result: FeResult, own_comparison: Comparison, own: FeResult) -> ReferenceGirder:
    """Set a reference girder's FE results beside the case's `own`."""
    shown = {*result.values, *(m.name for m in own_comparison.measures if isinstance(m, LocalDeflection))}
    return ReferenceGirder(
        section=comparison.girder.section.model_dump(mode="json", exclude_none=True),
        values={name: refined.value for name, refined in result.values.items()},
        own_values={name: refined.value for name, refined in own.values.items() if name in shown},
        mesh_error={name: refined.error for name, refined in result.values.items()},
        buckling=result.buckling,
    )
