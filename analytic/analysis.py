"""The formulas' side of a comparison with finite elements."""

from collections.abc import Iterator, Sequence

import numpy as np

from analytic.beam.frequency import dominant_frequency
from analytic.beam.section_stiffness import properties
from analytic.moving import force_envelopes
from analytic.ranges import range_warnings, ratios_of
from analytic.reach import reach_warnings, unreached
from analytic.search.search import LARGEST_FACTOR, FormulaSearch
from analytic.stages import Stage, published_stage, stages_of
from analytic.wheel_stresses import under_a_wheel
from girdermodel.comparison.analytic_result import AnalyticResult, Step
from girdermodel.comparison.comparison import Comparison, EnvelopeRequest
from girdermodel.comparison.fields import Field, curves, read
from girdermodel.comparison.measures import UNITS, Frequency, Kind, LocalDeflection, Reading, WheelStress
from girdermodel.demands.records import EnvelopeCurve
from girdermodel.errors import ComputeError
from girdermodel.geometry.plates import section_at
from girdermodel.loading.load_cases import LoadCase


def _values(comparison: Comparison, stage: Stage) -> tuple[dict[str, float], dict[str, Field]]:
    fields = {name: stage.field(loads) for name, loads in comparison.cases.items()}
    found = {}
    for measure in comparison.measures:
        if isinstance(measure, Reading | LocalDeflection):
            found[measure.name] = read(comparison.girder, measure, fields[measure.case])
        elif isinstance(measure, Frequency):
            found[measure.name] = dominant_frequency(stage.beam, comparison, measure.direction)
    return found, fields


def _envelope(stage: Stage, envelope: EnvelopeRequest) -> EnvelopeCurve:
    first = envelope.stations[0]
    spots = [spot for station in envelope.stations for spot in station.spots]
    fields = (stage.beam.field(envelope.fixed + loads) for loads in envelope.moving)
    sampled = [
        field.stresses(spots)[:, 0] if first.kind is Kind.STRESS else field.displacements(spots)[:, 2]
        for field in fields
    ]
    values = first.sign * np.reshape(sampled, (len(sampled), len(envelope.stations), -1)).mean(axis=2)
    return EnvelopeCurve(
        unit=UNITS[first.kind],
        x=[station.spots[0].x for station in envelope.stations],
        lowest=values.min(axis=0).tolist(),
        highest=values.max(axis=0).tolist(),
    )


def _buckling_factors(search: FormulaSearch, load_cases: Sequence[LoadCase]) -> Iterator[tuple[str, list[Step]]]:
    """The least factor of the hinged panels and of the whole girder, in each load case that compresses anything."""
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
    girder, stages = comparison.girder, stages_of(comparison, refined)
    values, fields = zip(*(_values(comparison, stage) for stage in stages), strict=True)
    shown = {"analytic": fields[0]} | ({"refined": fields[-1]} if len(stages) > 1 else {})
    drawn = {name: curves(comparison, each) for name, each in shown.items() if with_curves}
    steps = {
        name: [Step(effect=s.effect, value=v[name]) for s, v in zip(stages, values, strict=True)] for name in values[0]
    }
    for measure in (measure for measure in comparison.measures if isinstance(measure, WheelStress)):
        steps[measure.name] = under_a_wheel(comparison, measure, stages[0].beam, steps[measure.name])
    for name in unreached(comparison):
        del steps[name]
        for lines in drawn.values():
            lines.pop(name, None)
    printed = {}
    if girder.section.mid_plates and not comparison.plain_bending:
        as_printed, printed_fields = _values(comparison, published_stage(comparison, printed=True))
        local = (measure.name for measure in comparison.measures if isinstance(measure, LocalDeflection))
        printed = {name: as_printed[name] for name in local if name in steps}
        drawn |= {"printed": curves(comparison, printed_fields)} if printed and with_curves else {}
    taper, ratios = None, ratios_of(comparison)
    warnings = [*range_warnings(comparison, ratios), *reach_warnings(comparison)]
    if girder.is_a_plain_taper:
        from analytic.taper.cantilever import (
            analyse_taper,
        )  # scipy's start-up would be most of a prismatic girder's run

        try:
            taper = analyse_taper(comparison)
        except ComputeError as error:
            warnings.append(f"The taper's equivalent section is left out: {error}.")
    envelopes = {envelope.name: _envelope(stages[0], envelope) for envelope in comparison.envelopes}
    for load_case in search.verification.load_cases:
        if "design" in load_case.loadings:
            envelopes |= dict(force_envelopes(search.beam, load_case))
    return AnalyticResult(
        reactions=search.reactions,
        steps=steps | dict(_buckling_factors(search, buckled)),
        printed=printed,
        curves=drawn,
        envelopes=envelopes,
        section=properties(section_at(girder, girder.main_section_x), girder, comparison.material),
        ratios=ratios,
        taper=taper,
        warnings=warnings,
    )
