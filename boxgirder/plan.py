"""From a case to the study that every model solves."""

from collections.abc import Iterable

import numpy as np

from boxgirder.crane_study import crane_study
from boxgirder.fittings import diaphragms_of
from boxgirder.mass import diaphragm_outline
from boxgirder.plates import section_at
from boxgirder.readings import flange_centres, spot_at, web_centres
from boxgirder.schema.case import Case
from boxgirder.schema.girder import Girder
from boxgirder.schema.loads import LoadEntry, PatchEntry, TipEntry
from boxgirder.study import (
    DIAPHRAGM,
    AddedMass,
    Buckling,
    Component,
    Frequency,
    Load,
    LocalDeflection,
    Measure,
    OwnWeight,
    Pressure,
    Reading,
    Spot,
    Study,
    TipForce,
)

MAIN_CASE = "loads"
ON_A_PLATE = 0.5  # mm that a probe may lie outside the material
_PROBE_COMPONENTS: tuple[Component, ...] = ("uy", "uz", "sx", "von_mises")


def prefix_of(load_case: str) -> str:
    """What the names of a load case's quantities start with."""
    return "" if load_case == MAIN_CASE else f"{load_case}:"


def is_named(quantity: str, name: str) -> bool:
    """A name stands for that quantity in every load case, and for every plate or component after its dot."""
    return f".{name.replace(':', '.')}." in f".{quantity.replace(':', '.')}."


def as_load(entry: LoadEntry) -> Load:
    if isinstance(entry, PatchEntry):
        patch = entry.patch
        return Pressure(patch.x, patch.y, *patch.size, patch.force, patch.sideways)
    return TipForce(entry.tip.down, entry.tip.sideways) if isinstance(entry, TipEntry) else OwnWeight()


def probe_spot(girder: Girder, x: float, y: float, z: float) -> Spot | None:
    """The probe's plate, with the point moved onto it if it is a hair outside; None if it is in the air."""
    if not 0 <= x <= girder.length:
        return None
    part, gap = section_at(girder, x).nearest(y, z)
    if gap <= ON_A_PLATE:
        rect = min(part.rects, key=lambda rect: rect.distance(y, z))
        return Spot(part.name, x, min(max(y, rect.y0), rect.y1), min(max(z, rect.z0), rect.z1))
    for diaphragm in diaphragms_of(girder):
        near, far = diaphragm.faces(girder.length)
        if near <= x <= far and diaphragm_outline(girder, diaphragm, x).distance(y, z) == 0:
            return Spot(DIAPHRAGM, x, y, z)
    return None


def bends_the_flange(girder: Girder, patch: Pressure) -> bool:
    """False for a patch that stands on a web, within the 45° spread through the flange."""
    section = section_at(girder, patch.x)
    reach = girder.section.top_flange + girder.section.thickest_web / 2
    return all(abs(patch.y - y) + patch.across / 2 > reach for y in section.web_levels)


def heaviest_plate_load(girder: Girder, loads: Iterable[Load]) -> Pressure | None:
    patches = [load for load in loads if isinstance(load, Pressure) and load.down and bends_the_flange(girder, load)]
    return max(patches, key=lambda patch: abs(patch.down), default=None)


def _corner_spots(girder: Girder, loads: tuple[Load, ...]) -> tuple[Spot, ...]:
    """The flange edges at their mid-planes, where local plate bending adds nothing, clear of a clamped root."""
    first = min(girder.section.height / 2, girder.length / 10) if girder.support == "cantilever" else girder.length / 10
    places = {*np.linspace(first, 0.9 * girder.length, 9), *(load.x for load in loads if isinstance(load, Pressure))}
    return tuple(
        spot_at(girder, x, side * section.width / 2, section.of_kind(kind)[0].level, kind)
        for x in sorted(places)
        for section in [section_at(girder, x)]
        for kind in ("top", "bottom")
        for side in (-1, 1)
    )


def _probe_readings(case: Case, load_case: str, prefix: str) -> list[Measure]:
    spots = {name: probe_spot(case.girder, *probe.at) for name, probe in case.probes.items()}
    return [
        Reading(f"{prefix}{name}.{component}", load_case, component, (spot,), probe=True)
        for name, spot in spots.items()
        if spot
        for component in _PROBE_COMPONENTS
    ]


def _static_measures(case: Case, name: str, loads: tuple[Load, ...]) -> list[Measure]:
    girder, prefix = case.girder, prefix_of(name)
    x = girder.reference_x
    measures: list[Measure] = [
        Reading(f"{prefix}deflection_vertical", name, "uz", web_centres(girder, x), -1, effect="deflection_vertical"),
        Reading(f"{prefix}deflection_horizontal", name, "uy", flange_centres(girder, x)),
    ]
    if patch := heaviest_plate_load(girder, loads):
        measures += [
            LocalDeflection(f"{prefix}local_deflection.{plate.name}", name, plate.name, patch.x)
            for plate in section_at(girder, patch.x).plates
            if plate.free_edge is None
        ]
    if case.is_checked:
        measures.append(
            Reading(f"{prefix}stress_global", name, "sx", _corner_spots(girder, loads), peak=True, effect="stress")
        )
    if "buckling" in case.analyses:
        measures.append(Buckling(f"{prefix}buckling_factor", (name,)))
    return measures + _probe_readings(case, name, prefix)


def _added_masses(case: Case) -> tuple[AddedMass, ...]:
    girder, masses = case.girder, []
    for point in case.masses:
        along = min(girder.section.height / 4, girder.length / 10)
        x = min(max(point.x, along / 2), girder.length - along / 2)
        places = section_at(girder, x).web_levels if point.y is None else [point.y]
        tonnes = point.mass / len(places)
        masses += [AddedMass(Pressure(x, y, along, min(girder.section.webs), tonnes, tonnes)) for y in places]
    return tuple(masses)


def load_cases_of(case: Case) -> dict[str, tuple[Load, ...]]:
    entries = {MAIN_CASE: case.loads, **case.load_cases}
    return {name: tuple(map(as_load, loads)) for name, loads in entries.items() if loads}


def plan(case: Case) -> Study:
    """The load cases and measures that a case asks for."""
    if case.crane:
        return crane_study(case, case.crane, _probe_readings(case, "design", ""), _added_masses(case))
    cases = load_cases_of(case)
    measures = [measure for name, loads in cases.items() for measure in _static_measures(case, name, loads)]
    if "modal" in case.analyses:
        measures += [Frequency("frequency_vertical", "vertical"), Frequency("frequency_horizontal", "horizontal")]
    return Study(case.girder, case.material, cases, tuple(measures), case.verify, masses=_added_masses(case))
