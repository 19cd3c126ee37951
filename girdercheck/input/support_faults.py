"""Supports and restraints that cannot hold a girder as written."""

from collections.abc import Iterator
from itertools import pairwise

from girdermodel.description.girder import Girder
from girdermodel.errors import Fault
from girdermodel.geometry.plates import section_at

_CLOSEST = 20.0  # mm from a support to an end that it is not at


def _place_faults(girder: Girder) -> Iterator[Fault]:
    path = ("girder", "supports_at")
    reach = girder.half_pad
    for x in girder.supports_at or ():
        to_the_end = min(x, girder.length - x) - reach
        if to_the_end < 0:
            yield Fault(path, f"{x:g} is off the girder ({reach:g} to {girder.length - reach:g} mm): move it")
        elif 0 < to_the_end < _CLOSEST:
            yield Fault(path, f"{x:g} mm is all but at the end: put it at the end, or check the unit")
    if any(
        right - left < max(girder.section.height / 2, 2 * reach + _CLOSEST) for left, right in pairwise(girder.held_at)
    ):
        yield Fault(path, "two supports are closer than half the section's height, and a bare number is in mm")
    if set(girder.clamped_at) - set(girder.held_at) and not girder.bearing:
        yield Fault(("girder", "fixed_ends"), "names an end that has no support: add its x to 'supports_at'")


def _restraint_faults(girder: Girder) -> Iterator[Fault]:
    path = ("girder", "lateral_restraints", "at")
    restraints = girder.lateral_restraints
    reach = girder.section.height / 2 + girder.half_pad
    for x in restraints.at if restraints else ():
        if not 0 <= x <= girder.length:
            yield Fault(path, f"{x:g} is off the girder (0 to {girder.length:g} mm): move it")
        elif min(abs(x - other) for other in girder.held_at) < reach:
            yield Fault(path, f"{x:g} is at or beside a support, which holds the section already: remove it")
    if restraints and any(right - left < girder.section.height / 2 for left, right in pairwise(restraints.at)):
        yield Fault(path, "two are closer than half the section's height, and a bare number is in mm")


def support_faults(girder: Girder) -> Iterator[Fault]:
    """Yield each support and lateral restraint that is misplaced, or that contradicts another key."""
    for key in ("bearing", "end_plate"):
        if getattr(girder, key) and girder.support == "cantilever":
            yield Fault(("girder", key), "is a simple support, but the girder is a cantilever: remove one of the two")
        elif getattr(girder, key) and girder.fixed_ends:
            yield Fault(("girder", key), "is a simple support, but an end is fixed: remove one of the two")
    for key in ("supports_at", "fixed_ends"):
        if getattr(girder, key) and girder.support == "cantilever":
            yield Fault(("girder", key), "is not for a cantilever: remove 'support', and write 'fixed_ends: left'")
    if girder.end_plate and (girder.bearing or girder.supports_at):
        other = "bearing" if girder.bearing else "supports_at"
        yield Fault(("girder", "end_plate"), f"cannot be combined with '{other}': keep one")
    if girder.bearing and girder.laminate:
        yield Fault(("girder", "bearing"), "would stand on the CFRP laminate: use 'end_plate' or ideal supports")
    if girder.bearing and girder.bearing.length > girder.length / 5:
        yield Fault(("girder", "bearing", "length"), "is more than a fifth of the girder: shorten it")
    if girder.end_plate:
        widest = max(section_at(girder, x).width for x in (0, girder.length))
        if girder.end_plate.bolt_gauge < widest + 20:
            yield Fault(("girder", "end_plate", "bolt_gauge"), "must exceed the girder's width by at least 20 mm")
    if girder.support == "simple" and girder.supports_at:
        yield from _place_faults(girder)
    yield from _restraint_faults(girder)
