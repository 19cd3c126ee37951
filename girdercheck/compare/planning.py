"""From a case to the comparison that every model solves."""

from collections.abc import Sequence

from girdercheck.case.case import Case
from girdercheck.case.crane_kinds import GeneralCrane
from girdercheck.compare import stations
from girdercheck.rules.loads.combining import entries_of
from girdercheck.rules.loads.crane import general_load_cases
from girdercheck.rules.loads.written import LoadCase, written_load_cases
from girdercheck.rules.papers.comparison import crane_comparison
from girdercheck.rules.papers.loads import CraneLoading
from girdercheck.rules.standards.combinations import combinations_of, load_on_wheels
from girdermodel.comparison.comparison import Comparison
from girdermodel.comparison.measures import FREQUENCIES, Buckling, Component, Measure, Reading
from girdermodel.description.crane import Runway
from girdermodel.description.loads import Train, TrainEntry
from girdermodel.geometry.spots import probe_spot
from girdermodel.loading.loads import AddedMass, Pressure
from girdermodel.loading.placing import Forces, along_a_line, over_web, weight_of
from girdermodel.units import GRAVITY

_PROBE_COMPONENTS: tuple[Component, ...] = ("uy", "uz", "sx", "von_mises")
_PIECES_OF_A_WALKWAY = 12


def is_named(quantity: str, name: str) -> bool:
    """A name stands for that quantity in every load case, and for every plate or component after its dot."""
    return f".{name.replace(':', '.')}." in f".{quantity.replace(':', '.')}."


def load_cases_of(case: Case) -> list[LoadCase]:
    if isinstance(case.crane, GeneralCrane):
        return general_load_cases(case, case.crane)
    return CraneLoading(case, case.crane).load_cases_to_search() if case.crane else written_load_cases(case)


def trains_of(case: Case) -> list[Train]:
    return [entry.train for entries in entries_of(case).values() for entry in entries if isinstance(entry, TrainEntry)]


def has_underslung_wheels(case: Case) -> bool:
    if isinstance(case.crane, GeneralCrane):
        return case.crane.is_underslung
    return any(train.surface == "bottom_flange" for train in trains_of(case))


def has_a_steady_crane(case: Case) -> bool:
    """One that puts no sideways force on the girder in service."""
    if isinstance(case.crane, GeneralCrane):
        return not combinations_of(case, case.crane).swaying
    return case.crane is not None and not case.crane.lateral_factor


def _probe_readings(case: Case, load_case: str, prefix: str) -> list[Measure]:
    spots = {name: probe_spot(case.girder, *probe.at) for name, probe in case.probes.items()}
    return [
        Reading(f"{prefix}{name}.{component}", load_case, component, (spot,), probe=True)
        for name, spot in spots.items()
        if spot
        for component in _PROBE_COMPONENTS
    ]


def _static_measures(case: Case, load_case: LoadCase) -> list[Measure]:
    """A crane's load cases share one set of names, so each has only the measures that it is checked for.

    Loads are compared as they are written. With partial factors on them, only their buckling factor is new.
    """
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
    if is_for_strength and "buckling" in case.analyses:
        measures.append(Buckling(f"{load_case.prefix}buckling_factor", (load_case.name,)))
    if is_as_written or (case.crane and "design" in loadings):
        measures += _probe_readings(case, load_case.name, load_case.prefix)
    return measures


def _added_masses(case: Case) -> tuple[AddedMass, ...]:
    weights = (each for mass in case.masses for each in weight_of(case.girder, mass, Forces(1, 1)))
    return tuple(AddedMass(weight.times(1 / GRAVITY)) for weight in weights)


def _crane_masses(case: Case, crane: GeneralCrane, service: LoadCase) -> tuple[AddedMass, ...]:
    """The hook load hangs on ropes, so it follows the girder vertically only, as does a bridge on its runway."""
    lateral = 0.0 if isinstance(crane, Runway) else load_on_wheels(crane, hook_factor=0) / load_on_wheels(crane)
    wheels = [
        Pressure(p.x, p.y, p.along, p.across, p.down, lateral * p.down, 0, p.surface) for p in service.reference.patches
    ]
    step, track = case.girder.length / _PIECES_OF_A_WALKWAY, over_web(case.girder)
    for n in range(_PIECES_OF_A_WALKWAY if crane.walkway else 0):
        wheels += along_a_line(track, n * step, (n + 1) * step, Forces(crane.walkway, crane.walkway))
    return tuple(AddedMass(weight.times(1 / GRAVITY)) for weight in wheels)


def vibrating_masses(case: Case, load_cases: Sequence[LoadCase]) -> tuple[AddedMass, ...]:
    """Beside the girder's own."""
    if not isinstance(case.crane, GeneralCrane):
        return _added_masses(case)
    service = next(each for each in load_cases if "service" in each.loadings)
    return _added_masses(case) + _crane_masses(case, case.crane, service)


def plan(case: Case) -> Comparison:
    """The load cases and measures that a case asks for."""
    if case.paper_crane:
        return crane_comparison(case, case.paper_crane, _probe_readings(case, "design", ""), _added_masses(case))
    load_cases = load_cases_of(case)
    measures = [measure for each in load_cases for measure in _static_measures(case, each)]
    if "modal" in case.analyses:
        measures += FREQUENCIES
    masses = vibrating_masses(case, load_cases)
    envelopes = tuple(
        found for each in load_cases if each.moving_loads for found in stations.envelopes(case.girder, each)
    )
    cases = {each.name: each.reference.loads for each in load_cases}
    return Comparison(case.girder, case.material, cases, tuple(measures), case.verify, envelopes, masses)
