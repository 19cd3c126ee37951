"""Cranes that do not fit their girder."""

from collections.abc import Iterator

from girdercheck.input.load_faults import track_faults
from girdercheck.rules.loads.wheels import arrangements_on, track_of
from girdermodel.description.crane import Crane
from girdermodel.description.girder import Girder
from girdermodel.errors import Fault
from girdermodel.geometry.plates import kinks, outline


def crane_faults(girder: Girder, crane: Crane) -> Iterator[Fault]:
    """Yield each way in which the wheels do not fit on the girder."""
    if len({outline(girder, x)[2] for x in kinks(girder)}) > 1:
        yield Fault(("girder", "taper"), "a straight rail cannot follow a web that tapers in plan: keep the width")
    track = track_of(girder, crane)
    yield from track_faults(track, ("crane", "from_edge" if crane.from_edge else "layout"))
    if min(crane.wheel_base, default=track.contact) < track.contact:
        yield Fault(("crane", "wheel_base"), "makes two wheels overlap, and a bare number is in mm")
    if any(wheels.travel[0] > wheels.travel[1] for wheels, _ in arrangements_on(track, crane)):
        key = "approach" if crane.approach and not crane.is_runway else "wheel_base"
        yield Fault(("crane", key), "leaves the trolley no room on the girder: reduce it")
