"""From a case to the comparison that every model solves."""

from dataclasses import replace

from girdercheck.case.case import Case
from girdercheck.planning import stations
from girdercheck.rules.rule_set import RuleSet
from girdermodel.comparison.comparison import Comparison
from girdermodel.comparison.measures import FREQUENCIES, Buckling, Component, Measure, Reading
from girdermodel.geometry.spots import probe_spot
from girdermodel.loading.load_cases import LoadCase

_PROBE_COMPONENTS: tuple[Component, ...] = ("uy", "uz", "sx", "von_mises")


def is_named(quantity: str, name: str) -> bool:
    """Tell whether a `name` of `verify.compare` means this quantity.

    A name stands for that quantity in every load case, and for every plate or component after its dot.
    """
    return f".{name.replace(':', '.')}." in f".{quantity.replace(':', '.')}."


def _probe_readings(case: Case, load_case: str, prefix: str) -> list[Measure]:
    spots = {name: probe_spot(case.girder, *probe.at) for name, probe in case.probes.items()}
    return [
        Reading(f"{prefix}{name}.{component}", load_case, component, (spot,), probe=True)
        for name, spot in spots.items()
        if spot
        for component in _PROBE_COMPONENTS
    ]


def _static_measures(rules: RuleSet, load_case: LoadCase) -> list[Measure]:
    """List the measures of one load case.

    A crane's load cases share one set of names, so each has only the measures that it is checked for. Loads are
    compared as they are written. With partial factors on them, only their buckling factor is new.
    """
    case = rules.case
    girder, loadings, measures = case.girder, load_case.loadings, list[Measure]()
    is_as_written = not (case.crane or load_case.factors)
    is_for_strength = "design" in loadings or (is_as_written and "written" in loadings)
    if "service" in loadings or is_as_written:
        measures += stations.vertical_deflections(girder, load_case)
    if "lateral" in loadings or is_as_written:
        measures.append(stations.lateral_deflection(girder, load_case))
    if "service" in loadings or is_as_written:
        measures += stations.local_deflections(girder, load_case)
    if is_for_strength and not load_case.factors:
        if case.is_checked:
            measures.append(stations.global_stress(girder, load_case))
        measures += stations.wheel_stresses(girder, load_case)
    if is_for_strength and "buckling" in rules.analyses:
        measures.append(Buckling(f"{load_case.prefix}buckling_factor", (load_case.name,)))
    if is_as_written or (case.crane and "design" in loadings):
        measures += _probe_readings(case, load_case.name, load_case.prefix)
    return measures


def plan(rules: RuleSet) -> Comparison:
    """Choose the load cases and measures in which a case's formulas are compared with FE."""
    case = rules.case
    if own := rules.own_comparison:
        return replace(own, measures=(*own.measures, *_probe_readings(case, own.first_case, "")))
    measures = [measure for load_case in rules.load_cases for measure in _static_measures(rules, load_case)]
    if "modal" in rules.analyses:
        measures += FREQUENCIES
    moving = (load_case for load_case in rules.load_cases if load_case.moving_loads)
    return Comparison(
        girder=case.girder,
        material=case.material,
        cases={load_case.name: load_case.reference.loads for load_case in rules.load_cases},
        measures=tuple(measures),
        settings=case.verify,
        envelopes=tuple(envelope for load_case in moving for envelope in stations.envelopes(case.girder, load_case)),
        masses=rules.vibrating_masses,
        with_distortion=rules.counts_distortion,
    )
