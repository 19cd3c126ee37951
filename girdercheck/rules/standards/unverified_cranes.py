"""What a proof cannot assess until the case says more about its crane or its duty."""

from collections.abc import Iterator

from girdercheck.case.case import Case
from girdercheck.case.crane_kinds import GeneralCrane
from girdercheck.rules.standards.overturning import overturning, stands_on_wheels
from girdermodel.demands.failure_modes import FailureMode
from girdermodel.demands.records import Unverified, cannot_verify
from girdermodel.description.crane import BridgeCrane


def _may_be_one_girder(case: Case, crane: BridgeCrane) -> bool:
    """Whether two girders are only a guess: nothing says that the wheels run on top, and a hoist could hang below."""
    if crane.girder_count == 1 or crane.girders or crane.surface or case.girder.rail:
        return False
    return crane.layout == "gantry" or (not crane.sets("layout") and case.girder.section.is_open)


def unverified_of_the_crane(case: Case) -> Iterator[Unverified]:
    crane = case.crane
    if case.duty and case.duty.is_endless and case.rule_set == "eurocode-3":
        text = "Fatigue in group A8, which sets no end to the cycles: give 'duty.cycles' and 'duty.spectrum' instead."
        yield cannot_verify(text, FailureMode.FATIGUE)
    if isinstance(crane, GeneralCrane) and crane.guides_its_load:
        yield cannot_verify(
            "Tilting of the trolley when its mast strikes an obstacle: prove the girder for that under 'loads'."
        )
    if not isinstance(crane, BridgeCrane):
        return
    if _may_be_one_girder(case, crane):
        key = "girders" if crane.layout == "gantry" else "layout"
        yield cannot_verify(f"The whole load on this girder, which is taken to be one of two: give 'crane.{key}'.")
    if stands_on_wheels(case) and not overturning(case):
        missing = " and ".join(f"'crane.{key}'" for key in ("leg_height", "bridge_wheel_base") if not crane.sets(key))
        text = f"Overturning: a corner of the crane would lift with the sizes that are assumed. Give {missing}."
        yield cannot_verify(text, FailureMode.STABILITY)
