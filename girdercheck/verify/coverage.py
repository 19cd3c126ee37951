"""For each way to fail: the checks that assess it, or why it does not apply."""

from collections.abc import Callable, Collection, Iterable, Sequence

from girdercheck.rules.check import Check
from girdercheck.rules.loads.combining import trains_of
from girdercheck.rules.loads.wheels import stands_on_wheels
from girdercheck.rules.rule_set import RuleSet
from girdercheck.summary import Coverage
from girdermodel.demands.failure_modes import MODE_TITLES, FailureMode
from girdermodel.demands.records import Unverified
from girdermodel.geometry.fittings import transverse_plates
from girdermodel.geometry.plates import section_at
from girdermodel.geometry.weld_lines import Joint, weld_lines_of
from girdermodel.phrases import joined


def _no_web_is_pressed(rules: RuleSet) -> str:
    """Say so if no load presses on a web. A support without a diaphragm always has its check."""
    if any(
        load_case.moving_loads or any(patch.down for patch in load_case.reference.patches)
        for load_case in rules.load_cases
    ):
        return ""
    return "No load presses on a flange, and each support is fixed or has a diaphragm."


def _has_no_stiffeners(rules: RuleSet) -> str:
    if transverse_plates(rules.case.girder) or section_at(rules.case.girder, 0).of_kind("stiffener"):
        return ""
    return "The girder has none."


def _has_no_welds(rules: RuleSet) -> str:
    is_welded = any(weld.joint not in (Joint.ROOT, Joint.PLAIN) for weld in weld_lines_of(rules.case.girder))
    return "" if is_welded else "Nothing is welded to the rolled section."


def _is_static(rules: RuleSet) -> str:
    case = rules.case
    if case.crane or case.duty or trains_of(case):
        return ""
    return "The loads are static: no wheels move, and there is no 'duty'."


def _is_held_down(rules: RuleSet) -> str:
    if stands_on_wheels(rules.case) or rules.case.girder.bearing:
        return ""
    return "The supports are described as fastened. The reactions give the forces that they must hold."


# Each says why that way to fail does not apply to a case, or nothing if it does. The others always apply.
_EXEMPTIONS: dict[FailureMode, Callable[[RuleSet], str]] = {
    FailureMode.WEBS: _no_web_is_pressed,
    FailureMode.STIFFENERS: _has_no_stiffeners,
    FailureMode.WELDS: _has_no_welds,
    FailureMode.FATIGUE: _is_static,
    FailureMode.STABILITY: _is_held_down,
}


def _coverage(rules: RuleSet, mode: FailureMode, checks: Iterable[Check], unverified: Sequence[Unverified]) -> Coverage:
    guarding = [check for check in checks if mode in check.modes]
    keys, is_proved = [check.key for check in guarding], any(check.proves for check in guarding)
    if any(check.utilisation > 1 for check in guarding):
        return Coverage(mode=mode, state="fail", checks=keys)
    if not is_proved and mode in _EXEMPTIONS and (reason := _EXEMPTIONS[mode](rules)):
        return Coverage(mode=mode, state="does not apply", checks=keys, reason=reason)
    reasons = [open_point.text for open_point in unverified if mode in open_point.modes]
    if not (is_proved or reasons):
        reasons = [f"{rules.name} has no {'complete ' if keys else ''}check of it."]
    return Coverage(mode=mode, state="not checked" if reasons else "pass", checks=keys, reason=joined(" ", reasons))


def coverage_of(rules: RuleSet, checks: Collection[Check], unverified: Sequence[Unverified]) -> list[Coverage]:
    """Return one entry for each way to fail; none if the case does not ask whether it is safe."""
    return [_coverage(rules, mode, checks, unverified) for mode in FailureMode] if rules.case.is_checked else []


def unassessed(rules: RuleSet, coverage: Sequence[Coverage], unverified: Sequence[Unverified]) -> list[str]:
    """List, with the remedy, the ways to fail that no check proves and that nothing `unverified` explains."""
    if rules.why_no_proof:
        return [rules.why_no_proof]
    explained = {mode for open_point in unverified for mode in open_point.modes}
    return [
        f"{MODE_TITLES[entry.mode]}: {rules.name} has no check of this for such a girder. Prove it by hand."
        for entry in coverage
        if entry.state == "not checked" and entry.mode not in explained
    ]
