"""The fixed places at which formulas and FE are compared, unless the rule set has places of its own."""

from collections.abc import Iterator

import numpy as np

from girdermodel.comparison.comparison import STATIONS_IN_A_SPAN, EnvelopeRequest, envelope_stations
from girdermodel.comparison.measures import LocalDeflection, Measure, Reading, WheelStress
from girdermodel.demands.effects import Effect
from girdermodel.description.girder import Girder
from girdermodel.geometry.fittings import transverse_plates
from girdermodel.geometry.plates import kinks, section_at
from girdermodel.geometry.rails import web_under_rail
from girdermodel.geometry.spots import Spot, flange_centres, spot_at, web_centres
from girdermodel.loading.load_cases import LoadCase
from girdermodel.loading.loads import Part, Pressure, heaviest_plate_load

_POSITIONS_IN_A_SPAN = 40


def _other_segments(girder: Girder) -> Iterator[tuple[str, float]]:
    """The name of each overhang and lesser span, and the x of its tip or middle."""
    spans = [ends for ends in girder.segments if not set(ends) & set(girder.free_ends)]
    yield from ((f"span_{n}", sum(ends) / 2) for n, ends in enumerate(spans, 1) if ends != girder.main_span)
    if spans:
        yield from (("right_tip" if end else "left_tip", end) for end in girder.free_ends)


def vertical_deflections(girder: Girder, load_case: LoadCase) -> list[Measure]:
    """Measure the webs' mean deflection in the middle of each span, and at each tip."""
    places = [("", girder.reference_x), *((f".{name}", x) for name, x in _other_segments(girder))]
    stem, effect = f"{load_case.prefix}deflection_vertical", Effect.DEFLECTION_VERTICAL
    return [Reading(stem + name, load_case.name, "uz", web_centres(girder, x), -1, effect=effect) for name, x in places]


def lateral_deflection(girder: Girder, load_case: LoadCase) -> Measure:
    """Measure the flanges' mean lateral deflection in the middle of the main span, or at a cantilever's tip."""
    name, spots = f"{load_case.prefix}deflection_horizontal", flange_centres(girder, girder.reference_x)
    return Reading(name, load_case.name, "uy", spots, effect=Effect.DEFLECTION_HORIZONTAL)


def local_deflections(girder: Girder, load_case: LoadCase) -> list[Measure]:
    """Measure how each plate bends under the heaviest patch, if one bends the top flange."""
    patch = heaviest_plate_load(girder, load_case.reference.loads)
    if patch is None or patch.flange == "bottom":
        return []
    return [
        LocalDeflection(f"{load_case.prefix}local_deflection.{plate.name}", load_case.name, plate.name, patch.x)
        for plate in section_at(girder, patch.x).plates
        if plate.free_edge is None and plate.kind != "stiffener"
    ]


def _corner(girder: Girder, x: float, kind: str, side: int) -> Spot:
    section = section_at(girder, x)
    return spot_at(girder, x, side * section.flange_width(kind) / 2, section.of_kind(kind)[0].level, kind)


def _disturbed_at(girder: Girder, load_case: LoadCase, kind: str) -> list[float]:
    """List the x at which a flange's edge stress has a local peak.

    That is at an inner support, a fixed end, a step, and a loaded outstand or stiffener.
    """
    places = [] if girder.is_one_simple_span or girder.support == "cantilever" else list(girder.held_at)
    places += kinks(girder)[1:-1] if girder.steps else []
    if load_case.moving_loads or girder.rail:
        places += [plate.x for plate in transverse_plates(girder)]
    short = [patch for patch in load_case.reference.patches if patch.along < girder.section.height]
    places += [plate.x for plate in transverse_plates(girder) if any(abs(plate.x - p.x) < p.along / 2 for p in short)]
    beside = (patch for patch in load_case.reference.patches if patch.surface != "top" and patch.flange == kind)
    return places + [patch.x for patch in beside if patch.along < girder.section.height]


def global_stress(girder: Girder, load_case: LoadCase) -> Measure:
    """Measure the largest bending stress along the girder, as beam theory means it.

    It is read at the flanges' edges in their mid-planes, where a plate's own bending adds nothing, and clear of local
    peaks.
    """
    first = min(girder.section.height / 2, girder.length / 10) if girder.support == "cantilever" else girder.length / 10
    places = {
        *np.linspace(first, 0.9 * girder.length, STATIONS_IN_A_SPAN),
        *(p.x for p in load_case.reference.patches),
    }
    clear, spots = min(girder.section.height / 4, girder.length / 20), []
    for kind in ("top", "bottom"):
        lines = _disturbed_at(girder, load_case, kind)
        tried = {
            *places,
            *(x + side * clear for x in lines for side in (-1.001, 1.001) if min(abs(x - at) for at in places) < clear),
        }
        kept = [x for x in sorted(tried) if 0 < x < girder.length and all(abs(x - line) >= clear for line in lines)]
        spots += [_corner(girder, x, kind, side) for x in kept or [girder.main_section_x] for side in (-1, 1)]
    name = f"{load_case.prefix}stress_global"
    return Reading(
        name, load_case.name, "sx", tuple(sorted(spots, key=lambda spot: spot.x)), peak=True, effect=Effect.STRESS
    )


def _heaviest_wheel(girder: Girder, loads: Part, surface: str) -> Pressure | None:
    short = (load for load in loads if isinstance(load, Pressure) and load.along < girder.section.height / 2)
    wheels = [load for load in short if load.surface == surface and load.down > 0]
    return max(wheels, key=lambda p: (round(p.down), -abs(p.x - girder.reference_x), p.y), default=None)


def wheel_stresses(girder: Girder, load_case: LoadCase) -> Iterator[Measure]:
    """Measure the stress right under the heaviest wheel.

    That is at the top of the web under a rail, and on the underside of an I section's flange under a hoist.
    """
    loads, prefix, name = load_case.reference.loads, load_case.prefix, load_case.name
    wheel = _heaviest_wheel(girder, loads, "rail")
    if wheel and (y := web_under_rail(girder)) is not None:
        near = (plate for plate in transverse_plates(girder) if abs(plate.x - wheel.x) < girder.section.height / 3)
        if not any(near):
            # In a solid the joint's sharp corners draw stress from the web's middle, to a depth of its thickness.
            z = section_at(girder, wheel.x).of_kind("top")[0].rects[0].z0 - girder.section.thickest_web
            yield WheelStress(
                f"{prefix}wheel_pressure", name, "sz", (spot_at(girder, wheel.x, y, z, "web"),), wheel=wheel
            )
    if girder.section.is_open and (wheel := _heaviest_wheel(girder, loads, "bottom_flange")):
        section = section_at(girder, wheel.x)
        edge = np.sign(wheel.y) * section.flange_width("bottom") / 2
        for place, y in (("under_wheel", wheel.y), ("edge", float(edge))):
            spot = spot_at(girder, wheel.x, y, section.bottom, "bottom")
            yield WheelStress(f"{prefix}flange_bending.{place}", name, "sx", (spot,), wheel=wheel)


def _envelope(name: str, stations: list[Reading], load_case: LoadCase) -> EnvelopeRequest:
    moving_load = load_case.moving_loads[0]
    girder, (first, last) = moving_load.track.girder, moving_load.travel
    positions = np.linspace(first, last, round(_POSITIONS_IN_A_SPAN * (last - first) / girder.span) + 1)
    fixed = tuple(load.times(factor) for factor, part in moving_load.fixed for load in part)
    moving = (
        tuple(
            wheel.times(factor) for factor, wheels in moving_load.moving for wheel in moving_load.wheels_at(x, wheels)
        )
        for x in positions.tolist()
    )
    return EnvelopeRequest(load_case.prefix + name, tuple(stations), fixed, tuple(moving))


def envelopes(girder: Girder, load_case: LoadCase) -> Iterator[EnvelopeRequest]:
    """Ask for the envelopes of deflection and stress under a load case's first moving load.

    The stress is read in the flange that the wheels do not bend.
    """
    places = envelope_stations(girder)
    if "service" in load_case.loadings:
        yield _envelope("deflection", [Reading("", "", "uz", web_centres(girder, x), -1) for x in places], load_case)
    if "design" in load_case.loadings:
        kind = "top" if load_case.moving_loads[0].track.is_underslung else "bottom"

        def corner(x: float) -> Spot:
            section = section_at(girder, x)
            z = section.top if kind == "top" else section.bottom
            return spot_at(girder, x, -section.flange_width(kind) / 2, z, kind)

        yield _envelope(f"{kind} corner stress", [Reading("", "", "sx", (corner(x),)) for x in places], load_case)
