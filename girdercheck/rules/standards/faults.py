"""Keys that would have no effect under a standard, and cranes and welds that do not fit their girder."""

from collections.abc import Iterator

from girdercheck.case.case import Case
from girdercheck.rules.loads.combining import entries_of
from girdercheck.rules.loads.written import varying_entries
from girdercheck.rules.standards.crane_factors import StandardCraneFactors
from girdermodel.description.crane import Crane
from girdermodel.description.duty import Duty
from girdermodel.errors import Fault
from girdermodel.geometry.fittings import transverse_plates
from girdermodel.geometry.plates import section_at
from girdermodel.geometry.weld_lines import Joint, weld_lines_of

_OF_A_CRANE_THAT_TRAVELS = (
    "travel_speed",
    "skewing_factor",
    "bridge_wheel_base",
    "drives",
    "guide_rollers",
    "leg_height",
    "hold_down",
)
_JOINTS = {
    "top": Joint.WEB,
    "bottom": Joint.WEB,
    "diaphragms": Joint.DIAPHRAGM,
    "stiffeners": Joint.STIFFENER,
    "rail": Joint.RAIL,
    "butts": Joint.BUTT,
}
_LARGEST_THROAT = 1.5  # thicknesses of the thickest plate


def idle_crane_keys(crane: Crane, factors: StandardCraneFactors) -> Iterator[tuple[str, str]]:
    """Yield each key of `crane` that has no effect on such a crane under any standard, with the reason."""
    if not crane.drops_its_load:
        yield "released", "only a grab or a magnet drops its load: see 'lifts_with'"
    if crane.girder_count == 1:
        yield (
            "trolley_skewing_factor",
            "no trolley runs on a runway" if crane.is_runway else "a hoist on one girder does not skew",
        )
    if factors.sets("dynamic_factor"):
        yield from ((key, "'dynamic_factor' takes its place") for key in ("hoist_speed", "hoist_class"))
    if factors.sets("lateral_factor") and factors.sets("braking_factor"):
        yield "acceleration", "'lateral_factor' and 'braking_factor' take its place"
    if crane.layout == "monorail":
        yield from ((key, "a monorail does not travel") for key in _OF_A_CRANE_THAT_TRAVELS)


def weld_faults(case: Case) -> Iterator[Fault]:
    """Yield each weld that the girder does not have, or that cannot be made as it is written."""
    girder = case.girder
    joints = {weld.joint for weld in weld_lines_of(case.girder)}
    thickest = max(girder.thickest_plate, *(plate.thickness for plate in transverse_plates(girder)), 0)
    for key in sorted(girder.welds.model_fields_set):
        throat = None if _JOINTS[key] is Joint.BUTT else getattr(girder.welds, key).throat
        if _JOINTS[key] not in joints:
            yield Fault(("girder", "welds", key), "this girder has no such weld: remove it")
        elif throat and throat > _LARGEST_THROAT * thickest:
            yield Fault(("girder", "welds", key), f"a throat of {throat:g} mm is far thicker than any plate")
    if section_at(girder, 0).rail and girder.welds.rail.sides == 1:
        yield Fault(("girder", "welds", "rail"), "a rail is welded on both sides: remove 'sides'")


def duty_faults(case: Case, duty: Duty) -> Iterator[Fault]:
    """Yield each key of `duty` that has nothing to act on."""
    if "together" in duty.model_fields_set and not (case.crane and case.crane.gap):
        yield Fault(("duty", "together"), "is for two cranes on a runway: remove it")
    for name in duty.permanent:
        if name not in entries_of(case):
            yield Fault(("duty", "permanent"), f"'{name}' is no load case of this file: remove it")
    if not case.crane and not any(varying_entries(case).values()):
        yield Fault(("duty",), "has no effect, as no load comes and goes: remove it")


def layout_faults(case: Case, crane: Crane) -> Iterator[Fault]:
    """Yield what is missing from the crane's layout, or does not go with it."""
    girder = case.girder
    for key in ("trolley", "wheel_base"):
        if crane.sets("layout") and not crane.sets(key):
            yield Fault(("crane", key), "is missing: add it", is_an_omission=True)
    if crane.girders and crane.layout != "gantry":
        yield Fault(("crane", "girders"), f"is for a gantry: a {crane.layout} crane has {crane.girder_count}")
    if crane.layout == "monorail" and "end_carriage" in crane.model_fields_set:
        yield Fault(("crane", "end_carriage"), "a monorail has none: remove it, or write 'layout: single-girder'")
    if crane.layout == "gantry" and not girder.supports_at:
        yield Fault(("crane", "layout"), "a gantry needs the x of its legs: give 'girder.supports_at'")
    if crane.from_edge and not crane.is_underslung:
        yield Fault(("crane", "from_edge"), "is for wheels on the bottom flange: remove it, or set 'surface'")
    if girder.rail and crane.is_underslung:
        yield Fault(
            ("girder", "rail"), "carries no wheels, as they run on the bottom flange: write 'crane.surface: top'"
        )
