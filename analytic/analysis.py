"""The formulas' side of a comparison with finite elements."""

from collections.abc import Iterator, Sequence

import numpy as np

from analytic.beam.beam import Beam
from analytic.beam.frequency import dominant_frequency
from analytic.beam.section_stiffness import gross_section
from analytic.moving import force_envelopes
from analytic.ranges import range_warnings, ratios_of
from analytic.reach import reach_warnings, unreached
from analytic.search.search import LARGEST_FACTOR, FormulaSearch
from analytic.stages import Stage, published_stage, stages_of
from analytic.taper.cantilever import analyse_taper
from analytic.wheel_stresses import under_a_wheel
from girdermodel.comparison.analytic_result import AnalyticResult, Step
from girdermodel.comparison.comparison import Comparison, EnvelopeRequest
from girdermodel.comparison.fields import Field, curves, read
from girdermodel.comparison.measures import UNITS, Frequency, Kind, LocalDeflection, Reading, WheelStress
from girdermodel.demands.records import EnvelopeCurve
from girdermodel.errors import ComputeError
from girdermodel.geometry.plates import section_at
from girdermodel.loading.load_cases import LoadCase


def _evaluated(comparison: Comparison, stage: Stage) -> tuple[dict[str, float], dict[str, Field]]:
    """Return a stage's value of each measure, and its field in each load case."""
    fields = {name: stage.field(loads) for name, loads in comparison.cases.items()}
    values = {}
    for measure in comparison.measures:
        if isinstance(measure, Reading | LocalDeflection):
            values[measure.name] = read(comparison.girder, measure, fields[measure.case])
        elif isinstance(measure, Frequency):
            values[measure.name] = dominant_frequency(stage.beam, comparison, measure.direction)
    return values, fields


def _steps(comparison: Comparison, stages: list[Stage], values: Sequence[dict[str, float]]) -> dict[str, list[Step]]:
    """Return each measure's values from the published formula to the most refined model."""
    steps = {
        name: [Step(effect=stage.effect, value=of_stage[name]) for stage, of_stage in zip(stages, values, strict=True)]
        for name in values[0]
    }
    for measure in comparison.measures:
        if isinstance(measure, WheelStress):
            steps[measure.name] = under_a_wheel(comparison, measure, stages[0].beam, steps[measure.name])
    return steps


def _envelope(beam: Beam, request: EnvelopeRequest) -> EnvelopeCurve:
    """Return the least and the largest stress or deflection at each station, as the loads move."""
    first = request.stations[0]
    spots = [spot for station in request.stations for spot in station.spots]
    fields = (beam.field(request.fixed + loads) for loads in request.moving)
    at_spots = [
        field.stresses(spots)[:, 0] if first.kind is Kind.STRESS else field.displacements(spots)[:, 2]
        for field in fields
    ]
    at_stations = first.sign * np.reshape(at_spots, (len(at_spots), len(request.stations), -1)).mean(axis=2)
    return EnvelopeCurve(
        unit=UNITS[first.kind],
        x=[station.spots[0].x for station in request.stations],
        lowest=at_stations.min(axis=0).tolist(),
        highest=at_stations.max(axis=0).tolist(),
    )


def _envelopes(comparison: Comparison, beam: Beam, search: FormulaSearch) -> dict[str, EnvelopeCurve]:
    """Return the envelopes that are compared with FE, and those of moment and shear under the design loads."""
    envelopes = {request.name: _envelope(beam, request) for request in comparison.envelopes}
    for load_case in search.verification.load_cases:
        if "design" in load_case.loadings:
            envelopes |= dict(force_envelopes(search.beam, load_case))
    return envelopes


def _buckling_factors(search: FormulaSearch, load_cases: Sequence[LoadCase]) -> Iterator[tuple[str, list[Step]]]:
    """Yield the least factor of the panels and of the whole girder, in each load case that compresses anything."""
    for load_case in load_cases:
        least = search.under([load_case]).buckling()
        if least.value < LARGEST_FACTOR:
            yield f"{load_case.prefix}buckling_factor", [Step(effect="published formula", value=least.value)]


def analyse(
    comparison: Comparison,
    search: FormulaSearch,
    buckled: Sequence[LoadCase] = (),
    with_curves: bool = True,
    refined: bool = True,
) -> AnalyticResult:
    """Compute a comparison's quantities by the formulas, and the buckling factors of the load cases in `buckled`.

    The curves along the girder are for the report alone, and the `refined` models play no part in a check.
    """
    girder = comparison.girder
    stages = stages_of(comparison, refined)
    values, fields = zip(*(_evaluated(comparison, stage) for stage in stages), strict=True)
    steps = _steps(comparison, stages, values)
    drawn = {}
    if with_curves:
        drawn["analytic"] = curves(comparison, fields[0])
        if len(stages) > 1:
            drawn["refined"] = curves(comparison, fields[-1])
    for name in unreached(comparison):
        del steps[name]
        for of_a_model in drawn.values():
            of_a_model.pop(name, None)

    # The paper's system as it is printed differs from the mended one only where there are mid-plates.
    printed = {}
    if girder.section.mid_plates and not comparison.plain_bending:
        printed_values, printed_fields = _evaluated(comparison, published_stage(comparison, printed=True))
        local = (measure.name for measure in comparison.measures if isinstance(measure, LocalDeflection))
        printed = {name: printed_values[name] for name in local if name in steps}
        if printed and with_curves:
            drawn["printed"] = curves(comparison, printed_fields)

    ratios = ratios_of(comparison)
    warnings = [*range_warnings(comparison, ratios), *reach_warnings(comparison)]
    taper = None
    if girder.is_a_plain_taper:
        try:
            taper = analyse_taper(comparison)
        except ComputeError as error:
            warnings.append(f"The taper's equivalent section is left out: {error}.")
    envelopes = _envelopes(comparison, stages[0].beam, search)
    return AnalyticResult(
        reactions=search.reactions,
        steps=steps | dict(_buckling_factors(search, buckled)),
        printed=printed,
        curves=drawn,
        envelopes=envelopes,
        section=gross_section(section_at(girder, girder.main_section_x), girder, comparison.material),
        ratios=ratios,
        taper=taper,
        warnings=warnings,
    )
