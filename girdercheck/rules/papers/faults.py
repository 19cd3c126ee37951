"""What the papers' rules do not cover."""

from collections.abc import Iterator

from girdercheck.case.case import Case
from girdercheck.rules.papers.constants import PaperConstants
from girdermodel.description.crane import Crane
from girdermodel.description.fittings import Diaphragms
from girdermodel.description.girder import Girder
from girdermodel.description.section import Rolled
from girdermodel.errors import Fault
from girdermodel.geometry.fittings import stiffeners_of

_READ_OF_A_CRANE = {"capacity", "trolley", "wheel_base", "end_carriage"}
_CHOSEN_BY = " (without 'rules', a key such as 'cab' or 'prices' chooses the paper's)"
_LEAST_WHEEL_BASE = 100.0  # mm
_CHOOSE_A_STANDARD = "write 'rules: fem-1001' or 'rules: eurocode-3'"


def _beyond_the_papers(girder: Girder) -> list[tuple[str, ...]]:
    """Return the path of each key of the girder that the papers' rules would ignore."""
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


def uncovered(case: Case, crane: Crane, constants: PaperConstants) -> Iterator[Fault]:
    """Yield each key of the girder, the crane and the limits that the paper's rules would ignore."""
    girder = case.girder
    rules = case.rule_set
    if girder.section.is_open or girder.support != "simple":
        yield Fault(("crane",), f"the rule sets cover simply supported box girders only: {_CHOOSE_A_STANDARD}")
    for path in _beyond_the_papers(girder):
        yield Fault(("girder", *path), f"{rules} does not cover this: {_CHOOSE_A_STANDARD}")
    for key in sorted(crane.model_fields_set - _READ_OF_A_CRANE - type(constants).model_fields.keys()):
        yield Fault(
            ("crane", key), f"{rules} is for the paper's own crane{_CHOSEN_BY}: remove this, or {_CHOOSE_A_STANDARD}"
        )
    if case.limits.local_deflection:
        yield Fault(
            ("limits", "local_deflection"), "is for patches between the webs, and a crane's wheels stand on one"
        )
    if case.optimise and (own := case.optimise.vary.choices.keys() & {"top_width", "bottom_width"}):
        yield Fault(("optimise", "vary", min(own)), "the papers' rules take equal flanges: vary 'width'")


def load_faults(girder: Girder, crane: Crane, constants: PaperConstants) -> Iterator[Fault]:
    """Yield the wheels and the cab if they do not fit on the span."""
    if len(crane.wheel_base) != 1:
        yield Fault(("crane", "wheel_base"), f"the papers have two wheels: give one length, or {_CHOOSE_A_STANDARD}")
        return
    loads = constants.loads(crane, girder.span)
    if loads.wheel_base < _LEAST_WHEEL_BASE:
        yield Fault(("crane", "wheel_base"), f"must be at least {_LEAST_WHEEL_BASE:g} mm, and a bare number is in mm")
    if loads.wheel_base > (most := girder.span - 2 * loads.wheel_length):
        yield Fault(("crane", "wheel_base"), f"does not fit on the span: the most is {most:g} mm")
    if loads.cab and loads.cab_at > girder.span / 2:
        yield Fault(
            ("crane", "cab_distance"), "is beyond midspan: measure it from the nearer support, or set 'cab: 0 t'"
        )
