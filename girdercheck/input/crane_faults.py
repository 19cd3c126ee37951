"""Cranes that do not fit their girder, or their rules."""

from collections.abc import Iterator

from girdercheck.case.case import Case
from girdercheck.case.crane_kinds import GeneralCrane, PaperCrane
from girdercheck.input.load_faults import track_faults
from girdercheck.rules.loads.crane import general_load_cases, track_of
from girdermodel.description.crane import BridgeCrane
from girdermodel.description.fittings import Diaphragms
from girdermodel.description.girder import Girder
from girdermodel.description.section import Rolled
from girdermodel.errors import Fault
from girdermodel.geometry.fittings import stiffeners_of
from girdermodel.geometry.plates import kinks, outline

_CHOOSE_A_STANDARD = "write 'rules: fem-1001' or 'rules: eurocode-3'"


def _beyond_the_papers(girder: Girder) -> list[tuple[str, ...]]:
    """The keys that their rules would ignore."""
    section = girder.section
    used: dict[tuple[str, ...], object] = {
        ("supports_at",): not girder.is_one_simple_span and girder.supports_at,
        **{(key,): getattr(girder, key) for key in ("fixed_ends", "lateral_restraints", "steps", "rail")},
        ("section",): isinstance(section, Rolled) and section.is_closed,
        ("section", "top_width"): section.flange_widths[0] != section.width,
        ("section", "bottom_width"): section.flange_widths[1] != section.width,
        ("stiffeners",): any(bar.flange or bar.lip for bar in stiffeners_of(girder)),
        ("diaphragms", "short"): isinstance(girder.diaphragms, Diaphragms) and girder.diaphragms.short,
    }
    return [path for path, is_used in used.items() if is_used]


def _paper_faults(girder: Girder, crane: PaperCrane) -> Iterator[Fault]:
    if girder.section.is_open or girder.support != "simple":
        yield Fault(("crane",), f"the rule sets cover simply supported box girders only: {_CHOOSE_A_STANDARD}")
    for path in _beyond_the_papers(girder):
        yield Fault(("girder", *path), f"{crane.rules} does not cover this: {_CHOOSE_A_STANDARD}")
    loads = crane.loads(girder.span)
    if crane.wheel_base > (most := girder.span - 2 * loads.wheel_length):
        yield Fault(("crane", "wheel_base"), f"does not fit on the span: the most is {most:g} mm")
    if loads.cab and loads.cab_at > girder.span / 2:
        yield Fault(
            ("crane", "cab_distance"), "is beyond midspan: measure it from the nearer support, or set 'cab: 0 t'"
        )
    if girder.laminate and not crane.covers_laminate:
        yield Fault(("girder", "cfrp"), f"{crane.rules} has no rules for a laminate: use 'rules: kovacs-2017'")


def _layout_faults(case: Case, crane: GeneralCrane) -> Iterator[Fault]:
    girder, track = case.girder, track_of(case.girder, crane)
    for key in ("trolley", "wheel_base"):
        if crane.sets("layout") and not crane.sets(key):
            yield Fault(("crane", key), "is missing: add it")
    if isinstance(crane, BridgeCrane):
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
    yield from track_faults(track, ("crane", "from_edge" if crane.from_edge else "layout"))
    if min(crane.wheel_base, default=track.contact) < track.contact:
        yield Fault(("crane", "wheel_base"), "makes two wheels overlap, and a bare number is in mm")
    moving_loads = (each for load_case in general_load_cases(case, crane) for each in load_case.moving_loads)
    if any(each.travel[0] > each.travel[1] for each in moving_loads):
        key = "approach" if isinstance(crane, BridgeCrane) and crane.approach else "wheel_base"
        yield Fault(("crane", key), "leaves the trolley no room on the girder: reduce it")


def crane_faults(case: Case) -> Iterator[Fault]:
    girder, crane = case.girder, case.crane
    if crane is None:
        return
    if len({outline(girder, x)[2] for x in kinks(girder)}) > 1:
        yield Fault(("girder", "taper"), "a straight rail cannot follow a web that tapers in plan: keep the width")
    yield from _layout_faults(case, crane) if isinstance(crane, GeneralCrane) else _paper_faults(girder, crane)
