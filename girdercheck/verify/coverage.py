"""For each way to fail: the checks that assess it, or why it does not apply."""

from collections.abc import Callable, Iterator, Mapping, Sequence
from fnmatch import fnmatchcase
from typing import NamedTuple

from girdercheck.case.case import Case
from girdercheck.compare.planning import load_cases_of
from girdercheck.rules.loads.work_cycles import service_of
from girdercheck.rules.standards.overturning import stands_on_wheels
from girdercheck.summary import Coverage
from girdermodel.demands.failure_modes import MODE_TITLES, FailureMode
from girdermodel.demands.records import Check, Unverified
from girdermodel.geometry.fittings import transverse_plates
from girdermodel.geometry.plates import section_at
from girdermodel.geometry.weld_lines import Joint, weld_lines_of
from girdermodel.phrases import joined


def _always_applies(case: Case) -> str:
    return ""


def _no_web_is_pressed(case: Case) -> str:
    """A support without a diaphragm always has its check, so only the loads are left to rule out."""
    load_cases = load_cases_of(case)
    if any(each.moving_loads or any(patch.down for patch in each.reference.patches) for each in load_cases):
        return ""
    return "No load presses on a flange, and each support is fixed or has a diaphragm."


def _has_no_stiffeners(case: Case) -> str:
    if transverse_plates(case.girder) or section_at(case.girder, 0).of_kind("stiffener"):
        return ""
    return "The girder has none."


def _has_no_welds(case: Case) -> str:
    is_welded = any(weld.joint not in (Joint.ROOT, Joint.PLAIN) for weld in weld_lines_of(case.girder))
    return "" if is_welded else "Nothing is welded to the rolled section."


def _is_static(case: Case) -> str:
    return "" if case.crane or service_of(case) else "The loads are static: no wheels move, and there is no 'duty'."


def _is_held_down(case: Case) -> str:
    if case.paper_crane or stands_on_wheels(case) or case.girder.bearing:
        return ""
    return "The supports are described as fastened. The reactions give the forces that they must hold."


class _Assessed(NamedTuple):
    """Patterns for the keys of checks, without `fe_` or `beam_`.

    One check of those that `prove` the mode must be there. Those that `add` to it are not enough alone, as an elastic
    factor or a paper's formula is no strength. `exempt` says why the mode does not apply to a case, if it does not.
    """

    prove: str
    add: str = ""
    exempt: Callable[[Case], str] = _always_applies


_MODES = {
    FailureMode.YIELD: _Assessed(
        "section_stress von_mises combined_stress",
        "stress shear transverse_stress local_stress shear_and_torsion distortion rail_bending rail_stress "
        "flange_under_wheel flange_local_stress flange_bending strength adhesive_shear",
    ),
    FailureMode.PLATE_BUCKLING: _Assessed(
        "plate_buckling reduced_stress shear_buckling",
        "bending_and_shear flange_induced_buckling buckling buckling_as_written collapse "
        "flange_buckling* web_*buckling* jus_*",
    ),
    FailureMode.MEMBER_BUCKLING: _Assessed(
        "lateral_torsional_buckling", "buckling buckling_as_written collapse lateral_stability"
    ),
    FailureMode.WEBS: _Assessed(
        "patch_loading web_at_support web_under_load",
        "shear_at_bare_support bending_and_patch rail_eccentricity web_interaction",
        _no_web_is_pressed,
    ),
    FailureMode.STIFFENERS: _Assessed(
        "bearing_stiffener stiffener_torsion diaphragm_shear diaphragm_bending",
        "stiffener_rigidity diaphragm_bearing",
        _has_no_stiffeners,
    ),
    FailureMode.WELDS: _Assessed("web_weld rail_weld stiffener_weld diaphragm_weld", "", _has_no_welds),
    FailureMode.FATIGUE: _Assessed("fatigue_flange", "fatigue_* web_breathing", _is_static),
    FailureMode.SERVICE: _Assessed(
        "deflection_vertical",
        "deflection_horizontal local_deflection total_deflection frequency_* damping_time bottom_flange_vibration",
    ),
    FailureMode.STABILITY: _Assessed("uplift overturning", "", _is_held_down),
}


def _matching(checks: Mapping[str, Check], patterns: str) -> list[str]:
    stems = {name: name.removeprefix("fe_").removeprefix("beam_") for name in checks}
    return [name for name, stem in stems.items() if any(fnmatchcase(stem, each) for each in patterns.split())]


def _coverage(case: Case, mode: FailureMode, checks: Mapping[str, Check], unverified: Sequence[Unverified]) -> Coverage:
    assessed = _MODES[mode]
    names, is_proved = _matching(checks, f"{assessed.prove} {assessed.add}"), bool(_matching(checks, assessed.prove))
    if any(checks[name].utilisation > 1 for name in names):
        return Coverage(mode=mode, state="fail", checks=names)
    if not is_proved and (reason := assessed.exempt(case)):
        return Coverage(mode=mode, state="does not apply", checks=names, reason=reason)
    reasons = [each.text for each in unverified if mode in each.modes]
    if not (is_proved or reasons):
        reasons = [f"{case.rule_set} has no {'complete ' if names else ''}check of it."]
    return Coverage(mode=mode, state="not checked" if reasons else "pass", checks=names, reason=joined(" ", reasons))


def coverage_of(case: Case, checks: Mapping[str, Check], unverified: Sequence[Unverified]) -> list[Coverage]:
    """One entry for each way to fail; none if the case does not ask whether it is safe."""
    return [_coverage(case, mode, checks, unverified) for mode in FailureMode] if case.is_checked else []


def unassessed(case: Case, coverage: Sequence[Coverage], unverified: Sequence[Unverified]) -> Iterator[str]:
    """The ways to fail that no check proves and no gap explains, with the remedy."""
    explained = {mode for each in unverified for mode in each.modes}
    if case.paper_crane:
        yield (
            f"The ways to fail that {case.rule_set} leaves out, such as welds and fatigue: a paper's rules are no "
            "complete proof. For one, write 'rules: fem-1001' under 'crane', and describe the rail and the welds."
        )
        return
    for mode in (each.mode for each in coverage if each.state == "not checked" and each.mode not in explained):
        yield f"{MODE_TITLES[mode]}: {case.rule_set} has no check of this for such a girder. Prove it by hand."
