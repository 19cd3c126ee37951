"""Keys that the chosen rules would ignore, and girders that a standard's rule set does not cover."""

from collections.abc import Iterator

from girdercheck.case.case import Case
from girdercheck.case.crane_kinds import GeneralCrane
from girdercheck.case.standard_kinds import Standard
from girdercheck.rules.loads.combining import entries_of
from girdercheck.rules.loads.written import varying_entries
from girdermodel.description.crane import BridgeCrane, Runway
from girdermodel.errors import Fault
from girdermodel.geometry.fittings import transverse_plates
from girdermodel.geometry.plates import section_at
from girdermodel.geometry.weld_lines import Joint, weld_lines_of

_NEEDS_RULES = "is for a proof after a standard: choose 'eurocode-3' or a crane's 'fem-1001' as 'rules', or remove it"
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


def _without_rules(case: Case) -> Iterator[Fault]:
    written: dict[tuple[str, ...], object] = {
        ("duty",): case.duty,
        ("girder", "welds"): case.girder.welds.model_fields_set,
        ("material", "tensile_strength"): case.material.tensile_strength,
    }
    yield from (Fault(path, _NEEDS_RULES) for path, is_written in written.items() if is_written)


def _unused_crane_keys(crane: GeneralCrane, rules: Standard) -> Iterator[tuple[str, str]]:
    reason = f"{rules.name} has its own factors, under '{rules.key}'"
    if rules.name == "eurocode-3":
        yield "duty_factor", reason
        if isinstance(crane, Runway):
            yield "acceleration", "a runway's drive forces follow from eurocode_3.friction"
    else:
        yield "hoist_class", "fem-1001 has no hoisting classes"
        yield "drives", "the skewing forces of fem-1001 do not depend on them"
    if not crane.drops_its_load:
        yield "released", "only a grab or a magnet drops its load: see 'lifts_with'"
    if isinstance(crane, BridgeCrane) and crane.girder_count == 1:
        yield "trolley_skewing_factor", "a hoist on one girder does not skew"
    if crane.sets("dynamic_factor"):
        yield from ((key, "'dynamic_factor' takes its place") for key in ("hoist_speed", "hoist_class"))
    if crane.sets("lateral_factor") and crane.sets("braking_factor"):
        yield "acceleration", "'lateral_factor' and 'braking_factor' take its place"
    if crane.layout == "monorail":
        yield from ((key, "a monorail does not travel") for key in _OF_A_CRANE_THAT_TRAVELS)


def _weld_faults(case: Case) -> Iterator[Fault]:
    girder, joints = case.girder, {weld.joint for weld in weld_lines_of(case.girder)}
    thickest = max(girder.thickest_plate, *(plate.thickness for plate in transverse_plates(girder)), 0)
    for key in sorted(girder.welds.model_fields_set):
        throat = None if _JOINTS[key] is Joint.BUTT else getattr(girder.welds, key).throat
        if _JOINTS[key] not in joints:
            yield Fault(("girder", "welds", key), "this girder has no such weld: remove it")
        elif throat and throat > _LARGEST_THROAT * thickest:
            yield Fault(("girder", "welds", key), f"a throat of {throat:g} mm is far thicker than any plate")
    if section_at(girder, 0).rail and girder.welds.rail.sides == 1:
        yield Fault(("girder", "welds", "rail"), "a rail is welded on both sides: remove 'sides'")


def _under_rules(case: Case, rules: Standard) -> Iterator[Fault]:
    crane = case.crane
    if isinstance(crane, GeneralCrane):
        unused = dict(_unused_crane_keys(crane, rules))
        yield from (Fault(("crane", key), f"has no effect, as {why}") for key, why in unused.items() if crane.sets(key))
    idle = (set() if crane else rules.for_cranes) | (set() if isinstance(crane, Runway) else rules.for_runways)
    for key in sorted(rules.model_fields_set & idle):
        yield Fault((rules.key, key), f"is for a {'runway' if key in rules.for_runways else 'crane'}: remove it")
    if case.duty and "together" in case.duty.model_fields_set and not (isinstance(crane, Runway) and crane.gap):
        yield Fault(("duty", "together"), "is for two cranes on a runway: remove it")
    for name in case.duty.permanent if case.duty else ():
        if name not in entries_of(case):
            yield Fault(("duty", "permanent"), f"'{name}' is no load case of this file: remove it")
    if case.duty and not crane and not any(varying_entries(case).values()):
        yield Fault(("duty",), "has no effect, as no load comes and goes: remove it")
    yield from _weld_faults(case)


def standard_faults(case: Case) -> Iterator[Fault]:
    if case.crane and case.rules:
        yield Fault(("rules",), "is for 'loads': a crane's rules go under 'crane'")
    for block in (case.fem_1001, case.eurocode_3):
        if block.model_fields_set and block is not case.standard:
            yield Fault((block.key,), f"is for 'rules: {block.name}': choose those, or remove it")
    yield from _under_rules(case, case.standard) if case.standard else _without_rules(case)
