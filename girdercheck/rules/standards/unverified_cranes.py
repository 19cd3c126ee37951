"""What a proof cannot assess until the case says more about its crane."""

from collections.abc import Iterator

from girdercheck.case.case import Case
from girdermodel.demands.failure_modes import FailureMode
from girdermodel.demands.records import Unverified, cannot_verify
from girdermodel.description.crane import Crane


def _may_be_one_girder(case: Case, crane: Crane) -> bool:
    """Return whether two girders are only a guess: nothing says that the wheels run on top, and a hoist may hang."""
    if crane.girder_count == 1 or crane.girders or crane.surface or case.girder.rail:
        return False
    return crane.layout == "gantry" or (not crane.sets("layout") and case.girder.section.is_open)


def unverified_of_the_crane(case: Case, crane: Crane, may_overturn: bool) -> Iterator[Unverified]:
    """Report what the case must say of its crane first. It `may_overturn` if only assumed sizes would tip it."""
    if crane.has_end_carriages and case.girder.clamped_at:
        yield cannot_verify(
            "Skewing: a fixed end would take its moment from the girder. "
            "Model a bridge on simple supports, and a jib with 'layout: monorail'."
        )
    if crane.guides_its_load:
        yield cannot_verify(
            "Tilting of the trolley when its mast strikes an obstacle: prove the girder for that under 'loads'."
        )
    if _may_be_one_girder(case, crane):
        key = "girders" if crane.layout == "gantry" else "layout"
        yield cannot_verify(f"The whole load on this girder, which is taken to be one of two: give 'crane.{key}'.")
    if crane.is_underslung and not crane.sets("wheel_base"):
        yield cannot_verify(
            "The hoist's wheels, which are taken as far apart as a trolley's on two girders: give 'crane.wheel_base'."
        )
    if may_overturn:
        missing = " and ".join(f"'crane.{key}'" for key in ("leg_height", "bridge_wheel_base") if not crane.sets(key))
        text = f"Overturning: a corner of the crane would lift with the sizes that are assumed. Give {missing}."
        yield cannot_verify(text, FailureMode.STABILITY)
