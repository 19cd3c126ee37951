"""Numbers that are valid, but so unlikely that a pass must not rest on them. A bare number is in N or mm."""

from collections.abc import Collection, Iterator

from girdercheck.case.case import Case
from girdercheck.rules.check import Check
from girdercheck.rules.loads.combining import entries_of
from girdermodel.demands.effects import Effect
from girdermodel.description.deflection_limits import ShareOfSpan
from girdermodel.description.fields import Block, SlightWithUnit
from girdermodel.description.loads import LineEntry, PatchEntry, PointEntry, TrainEntry
from girdermodel.geometry.mass import total_mass
from girdermodel.units import GRAVITY, SLIGHT_FORCE
from girdermodel.verification.criteria import deflecting_lengths

_FORCES, _MOMENTS = ("force", "down", "sideways", "axial"), ("left", "right")
# A force that is less than this share of the girder's weight would be an ordinary load if it were in kN.
_OF_THE_WEIGHT = 0.3
_ALWAYS_SLIGHT = 1000.0  # N
_LOOSEST_DEFLECTION = 1 / 50  # of the span
_LEAST_DIVISOR = 99.0  # beyond it, a limit n may be meant as L/n
_LOWEST_LEG = 50.0  # mm
_DEFLECTIONS = {
    "deflection": Effect.DEFLECTION_VERTICAL,
    "overhang_deflection": Effect.DEFLECTION_VERTICAL,
    "sideways_deflection": Effect.DEFLECTION_HORIZONTAL,
}


def _numbers(block: Block) -> Iterator[tuple[str, float, bool]]:
    """Yield each key and value within a load, and whether that is a load per length."""
    for key, value in block:
        for item in value if isinstance(value, tuple) else (value,):
            if isinstance(item, Block):
                yield from _numbers(item)
            elif isinstance(item, float) and item and not isinstance(item, SlightWithUnit):
                yield key, item, "load" in type(block).model_fields


def _doubtful_loads(case: Case) -> Iterator[str]:
    weight = total_mass(case.girder, case.material) * GRAVITY
    slight = min(max(_ALWAYS_SLIGHT, _OF_THE_WEIGHT * weight), SLIGHT_FORCE)
    for name, entries in entries_of(case).items():
        loads = (entry for entry in entries if not isinstance(entry, str))
        for key, value, is_per_length in (number for load in loads for number in _numbers(load)):
            written = f"'{key}: {value:g}' in “{name}” has no unit"
            if key in _FORCES and not is_per_length and abs(value) < slight:
                yield f"{written}, and so is a slight force in newtons. Write its unit, such as kN or N."
            elif key in _MOMENTS and abs(value) < slight * min(case.girder.section.height, 1000):
                yield f"{written}, and so is a slight moment in newton-millimetres. Write its unit, such as kNm."
            elif key == "y" and abs(value) < 1:
                yield f"'y: {value:g}' in “{name}” is under a millimetre. Write 0, or its unit if that is metres."


def _positions(case: Case) -> Iterator[tuple[str, float]]:
    """Yield the largest x of each thing that could be safer at the girder's very end than where it is meant to be."""
    girder = case.girder
    for entry in (entry for entries in entries_of(case).values() for entry in entries):
        match entry:
            case PointEntry(point=load) | PatchEntry(patch=load):
                yield "A load's 'x'", load.x
            case LineEntry(line=line) if line.end:
                yield "A line load's 'end'", line.end
            case TrainEntry(train=train) if train.travel:
                yield "A train's 'travel'", max(train.travel)
    yield from (("A mass's 'x'", mass.x) for mass in case.masses)
    yield from (("A step's 'x'", step.x) for step in girder.steps)
    yield "The last of 'lateral_restraints.at'", max(girder.restrained_at, default=0.0)


def _doubtful_lengths(case: Case) -> Iterator[str]:
    for name, x in _positions(case):
        if 0 < 1000 * x <= case.girder.length:
            yield f"{name} is {x:g} mm, at the very end. Write its unit if that is metres, or else move it further in."
    crane = case.crane
    if crane and crane.leg_height and crane.leg_height < _LOWEST_LEG:
        yield f"crane.leg_height is {crane.leg_height:g} mm. Write 0, or its unit if that is metres."


def _doubtful_deflections(case: Case, checks: Collection[Check]) -> Iterator[str]:
    """Doubt a limit n that may be meant as L/n, unless the girder meets both readings."""
    span = case.girder.span
    shortest = min((end - start for start, end, _ in deflecting_lengths(case.girder)), default=span)
    for key, effect in _DEFLECTIONS.items():
        limit = getattr(case.limits, key)
        if limit is None or isinstance(limit, ShareOfSpan):
            continue
        moved = limit * max((check.utilisation for check in checks if check.effect == effect), default=0.0)
        if limit > _LOOSEST_DEFLECTION * span or (limit > _LEAST_DIVISOR and moved > shortest / limit):
            yield (
                f"limits.{key} is read as {limit:g} mm, or 1/{span / limit:.0f} of the span. "
                "Write it as a share of the span, such as L/600."
            )
    widest = max(case.girder.section.height, *case.girder.section.flange_widths)
    if isinstance(limit := case.limits.local_deflection, ShareOfSpan) and limit > _LOOSEST_DEFLECTION * widest:
        yield (
            f"limits.local_deflection = {limit.written} is {limit:.3g} mm, since L is the span, and limits no plate. "
            "Write it in mm."
        )


def doubts(case: Case, checks: Collection[Check]) -> Iterator[str]:
    """Yield each number that is probably meant otherwise, with what to write instead."""
    yield from dict.fromkeys((*_doubtful_loads(case), *_doubtful_lengths(case), *_doubtful_deflections(case, checks)))
