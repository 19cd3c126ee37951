"""Everything the formulas say about one case."""

from collections.abc import Iterator, Sequence

import numpy as np

from analytic.beam.frequency import dominant_frequency
from analytic.beam.section_stiffness import properties
from analytic.moving import StaticCrane, force_envelopes
from analytic.ranges import range_warnings, ratios_of
from analytic.reach import reach_warnings, unreached
from analytic.search.search import LARGEST_FACTOR, FormulaSearch
from analytic.stages import Stage, published_stage, stages_of
from analytic.wheel_stresses import under_a_wheel
from girdercheck.case.case import Case
from girdercheck.case.crane_kinds import PaperCrane, assumed_constants
from girdercheck.compare.planning import plan
from girdercheck.rules.loads.written import LoadCase
from girdercheck.rules.papers.checking import rule_checks
from girdercheck.rules.papers.cost import costs
from girdercheck.rules.papers.overrating import overrating_warnings
from girdercheck.rules.papers.published_curve import published_curve_warnings
from girdercheck.rules.papers.rule_set import rule_set_of
from girdercheck.rules.papers.stations import actions_along
from girdercheck.rules.standards import remarks
from girdercheck.rules.standards.derivations import load_derivations, section_derivations
from girdercheck.rules.standards.proof import Proof
from girdercheck.rules.standards.unverified import unverified_in_the_proof
from girdermodel.comparison.analytic_result import AnalyticResult, Step
from girdermodel.comparison.comparison import Comparison, EnvelopeRequest
from girdermodel.comparison.fields import Field, curves, read
from girdermodel.comparison.measures import UNITS, Frequency, Kind, LocalDeflection, Reading, WheelStress
from girdermodel.demands.records import Derivation, EnvelopeCurve
from girdermodel.errors import ComputeError
from girdermodel.geometry.fittings import stiffeners_of
from girdermodel.geometry.plates import section_at
from girdermodel.verification.reactions import reaction_ranges
from girdermodel.verification.verification import verification_of
from girdermodel.working.lines import Basis, lines_of
from girdermodel.working.terms import given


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


def _with_crane_rules(case: Case, crane: PaperCrane, comparison: Comparison, result: AnalyticResult) -> AnalyticResult:
    rule_set, stations = rule_set_of(crane), actions_along(case)
    actions = stations[0]
    steps, names = dict(result.steps), {measure.name for measure in comparison.measures}
    for name, value in rule_set.compared_values(actions, crane).items():
        if name in names:
            # A beam knows nothing of the pressure under a wheel, so the rule's value stands until the plates take over.
            later = [step for step in steps.get(name, [])[1:] if step.value]
            steps[name] = [Step(effect="published formula", value=float(value)), *later]
    assumed = crane.default_loads()
    assumed += [f"crane.{name} = {value:g}" for name, value in assumed_constants(crane).items()]
    assumed += rule_set.assumed
    cost = {}
    if rule_set.shows_cost or (case.optimise and case.optimise.objective == "cost"):
        cost = {name: float(value) for name, value in costs(actions.whole, crane.prices).items()}
        assumed += [f"crane.prices.{name} = {value:g}" for name, value in assumed_constants(crane.prices).items()]
    warnings = [*result.warnings, rule_set.caveat]
    warnings += published_curve_warnings(stations)
    warnings += overrating_warnings((each.box for each in stations), rule_set.overratings)
    panel_lines = len(stiffeners_of(case.girder)) + len(case.girder.section.mid_plates)
    if crane.counts_stiffeners and any(len(each.box.lines) < panel_lines for each in stations):
        warnings.append("A longitudinal stiffener is too weak to hold its web, so the rules check the web without it.")
    changes = {
        "steps": steps,
        "checks": rule_checks(stations),
        "cost": cost,
        "assumed": assumed,
        "not_checked": list(rule_set.not_checked),
        "warnings": warnings,
    }
    return result.model_copy(update=changes)


def _with_a_standard(case: Case, search: FormulaSearch, result: AnalyticResult) -> AnalyticResult:
    proof = Proof(case, search)
    changes = {
        "checks": proof.checks(),
        "derivations": result.derivations + section_derivations(proof.setting),
        "welds": proof.welds,
        "unverified": list(unverified_in_the_proof(case, search.verification, proof.welds)),
        "assumed": list(remarks.assumed(case, search.verification)),
        "not_checked": list(remarks.not_checked(case)),
        "warnings": [*result.warnings, remarks.caveat(case)],
    }
    return result.model_copy(update=changes)


def _buckling_factors(case: Case, search: FormulaSearch) -> Iterator[tuple[str, list[Step]]]:
    """Of each load case for which FE finds one: the least of the hinged panels and of the whole girder."""
    is_asked = "buckling" in case.analyses
    if not (is_asked or (case.is_checked and case.verify.fe_models)):
        return
    for load_case in search.verification.load_cases:
        if "design" in load_case.loadings or (is_asked and "written" in load_case.loadings):
            least = search.under([load_case]).buckling()
            if least.value < LARGEST_FACTOR:
                yield f"{load_case.prefix}buckling_factor", [Step(effect="published formula", value=least.value)]


def _partial_factors(load_cases: Sequence[LoadCase]) -> Iterator[Derivation]:
    for name, mix in ((each.name, each.factors) for each in load_cases if each.factors):
        factors = [given("γ_G", mix.own_weight, "", "on own weight and added masses")]
        for n, (member, factor) in enumerate(mix.factors.items(), 1):
            factors.append(given(f"γ_{n}", factor, "", f"on the other loads of “{member}”"))
        title = f"Load case “{name}”"
        yield Derivation(
            topic="loads", title=title, source="EN 1990, 6.10", basis=Basis.RECALLED, working=lines_of(*factors)
        )


def analyse(case: Case, with_curves: bool = True, refined: bool = True) -> AnalyticResult:
    """The curves along the girder are for the report alone, and the `refined` models play no part in a check."""
    comparison, crane = plan(case), case.paper_crane is not None
    girder, stages = comparison.girder, stages_of(comparison, crane, case.standard is not None, refined)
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
    if girder.section.mid_plates and not crane:
        as_printed, printed_fields = _values(comparison, published_stage(comparison, crane, printed=True))
        printed = {
            m.name: as_printed[m.name]
            for m in comparison.measures
            if isinstance(m, LocalDeflection) and m.name in steps
        }
        drawn |= {"printed": curves(comparison, printed_fields)} if printed and with_curves else {}
    taper, ratios = None, ratios_of(comparison, crane)
    warnings = [*range_warnings(comparison, ratios), *reach_warnings(comparison)]
    if girder.is_a_plain_taper:
        from analytic.taper.cantilever import (
            analyse_taper,
        )  # scipy's start-up would be most of a prismatic girder's run

        try:
            taper = analyse_taper(comparison)
        except ComputeError as error:
            warnings.append(f"The taper study is left out: {error}.")
    search = FormulaSearch(verification_of(case))
    demands = search.demands(case, with_fe=bool(case.verify.fe_models)) if case.is_checked else None
    envelopes = {envelope.name: _envelope(stages[0], envelope) for envelope in comparison.envelopes}
    for load_case in search.verification.load_cases:
        if "design" in load_case.loadings:
            envelopes |= dict(force_envelopes(search.beam, load_case))
    result = AnalyticResult(
        demands=demands,
        reactions=[] if demands else reaction_ranges(girder, search.support_forces),
        steps=steps | dict(_buckling_factors(case, search)),
        printed=printed,
        curves=drawn,
        envelopes=envelopes,
        section=properties(section_at(girder, girder.main_section_x), girder, comparison.material),
        ratios=ratios,
        taper=taper,
        derivations=[*load_derivations(case), *_partial_factors(search.verification.load_cases)],
        warnings=warnings,
    )
    if case.standard:
        result = _with_a_standard(case, search, result)
    if case.crane is None:
        return result
    static = StaticCrane(
        case, search.beam, next(each for each in search.verification.load_cases if each.name == "service")
    )
    result = result.model_copy(update={"camber": static.camber(), "end_carriages": static.end_carriages()})
    return _with_crane_rules(case, case.paper_crane, comparison, result) if case.paper_crane else result
