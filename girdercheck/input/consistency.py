"""Faults that show only when the blocks of a case are read together."""

from collections.abc import Iterator

from girdercheck.case.case import Case
from girdercheck.input.collapse_faults import collapse_faults
from girdercheck.input.crane_faults import crane_faults
from girdercheck.input.geometry_faults import geometry_faults
from girdercheck.input.load_faults import loading_faults, misplaced_loads
from girdercheck.input.plausibility import implausible
from girdercheck.planning.comparison import is_named, plan
from girdercheck.rules.loads.combining import MAIN_CASE
from girdercheck.rules.registry import RULE_SETS, rules_of
from girdercheck.rules.rule_set import RuleSet
from girdermodel.demands.failure_modes import FailureMode
from girdermodel.description.section import Rolled
from girdermodel.errors import Fault
from girdermodel.geometry.plates import section_at
from girdermodel.geometry.spots import probe_spot
from girdermodel.verification.criteria import deflecting_lengths

_LEAST = {"height": 20, "width": 20, "top_width": 20, "bottom_width": 20, "cfrp_layers": 0, "mid_plate_position": 2}


def _point_faults(case: Case) -> Iterator[Fault]:
    girder = case.girder
    for name, probe in case.probes.items():
        x, y, z = probe.at
        if not 0 <= x <= girder.length:
            yield Fault(("probes", name), f"x = {x:g} is off the girder (0 to {girder.length:g} mm): move it")
        elif probe_spot(girder, x, y, z) is None:
            part, gap = section_at(girder, x).nearest(y, z)
            yield Fault(
                ("probes", name),
                f"is in the air, {gap:.3g} mm from {part.name} (mid-plane at {'z' if part.horizontal else 'y'} = "
                f"{part.level:g}): move it onto a plate; z is measured from half the height",
            )
        in_a_combination = any(MAIN_CASE in combination.factors for combination in case.combinations.values())
        if probe.measured.model_fields_set and (in_a_combination or not (case.loads or case.crane)):
            yield Fault(
                ("probes", name, "measured"), "is compared under 'loads', which this case lacks or only combines"
            )
    for n, mass in enumerate(case.masses):
        if not 0 <= mass.x <= girder.length:
            yield Fault(("masses", n, "x"), f"is off the girder (0 to {girder.length:g} mm): move it")
        elif abs(mass.y or 0) + min(girder.section.webs) / 2 > section_at(girder, mass.x).flange_width("top") / 2:
            yield Fault(("masses", n, "y"), "is off the top flange: move it")


def _rule_faults(rules: RuleSet) -> Iterator[Fault]:
    case = rules.case
    if case.crane and case.rules:
        yield Fault(("rules",), "is for 'loads': a crane's rules go under 'crane'")
    for name, other in RULE_SETS.items():
        if name != case.rule_set and (block := case.constants.get(other.key())) and block.model_fields_set:
            yield Fault((other.key(),), f"is for 'rules: {name}': choose those, or remove it")
    own = list(rules.faults())
    yield from own
    if case.crane:
        named = {fault.path for fault in own}
        yield from (fault for fault in crane_faults(case.girder, case.crane) if fault.path not in named)
    if case.limits.sideways_deflection and not own and not rules.sways:
        yield Fault(("limits", "sideways_deflection"), "has no load to check: give the crane a 'lateral_factor'")


def _setting_faults(rules: RuleSet) -> Iterator[Fault]:
    case = rules.case
    if case.verify.single_cell and (case.crane or not case.girder.section.mid_plates):
        yield Fault(("verify", "single_cell"), "needs a section with 'mid_plates', under 'loads'")
    if case.limits.overhang_deflection and not (
        (case.limits.deflection or FailureMode.SERVICE in rules.covers)
        and any(is_overhang for _, _, is_overhang in deflecting_lengths(case.girder))
    ):
        yield Fault(
            ("limits", "overhang_deflection"), "needs an overhang as long as the section is high, and 'deflection'"
        )


def _comparison_faults(rules: RuleSet) -> Iterator[Fault]:
    case = rules.case
    quantities = [measure.name for measure in plan(rules).measures] if case.verify.compare else []
    for name in case.verify.compare:
        if not any(is_named(quantity, name) for quantity in quantities):
            yield Fault(("verify", "compare"), f"'{name}' is no quantity of this case: it has {', '.join(quantities)}")


def _optimise_faults(rules: RuleSet) -> Iterator[Fault]:
    case = rules.case
    if case.optimise is None:
        return
    choices, path = case.optimise.vary.choices, ("optimise", "vary")
    if isinstance(case.girder.section, Rolled) != bool(case.optimise.vary.profile) or (
        choices and case.optimise.vary.profile
    ):
        yield Fault(path, "a rolled section varies by 'profile' alone, as in 'profile: IPE', and plates by their sizes")
    elif not (choices or case.optimise.vary.profile):
        yield Fault(path, "is empty: name a dimension, such as 'height: [500, 1500]'")
    if case.optimise.objective == "cost" and not rules.has_a_cost_function:
        yield Fault(("optimise", "objective"), "the cost function is for cranes under the papers' rules: use 'mass'")
    if not case.is_checked:
        yield Fault(("optimise",), "has nothing to satisfy: give 'crane', or 'limits'")
    if "flanges" in choices and choices.keys() & {"top_flange", "bottom_flange"}:
        yield Fault((*path, "flanges"), "sets both flanges: remove it, or 'top_flange' and 'bottom_flange'")
    if "cfrp_layers" in choices and not (case.girder.cfrp and rules.covers_laminate):
        yield Fault((*path, "cfrp_layers"), "needs 'girder.cfrp' and a crane with 'rules: kovacs-2017'")
    for name, values in choices.items():
        if name in ("mid_plate_position", "mid_plate", "webs_above") and (
            case.crane or not case.girder.section.mid_plates
        ):
            yield Fault((*path, name), "needs a section with 'mid_plates', under 'loads'")
        if values[0] < _LEAST.get(name, 0.5):
            yield Fault((*path, name), f"starts below the least of {_LEAST.get(name, 0.5):g}; a bare number is in mm")
        if name == "cfrp_layers" and any(value % 1 or value > 200 for value in values):
            yield Fault((*path, name), "takes whole numbers up to 200")


def faults_of(case: Case) -> list[Fault]:
    """List every fault between the blocks of a case. It is empty if the case can be built and loaded."""
    if unbuildable := list(geometry_faults(case.girder)):
        return unbuildable + list(misplaced_loads(case))
    rules = rules_of(case)
    faults = [
        *loading_faults(case),
        *_point_faults(case),
        *_rule_faults(rules),
        *_setting_faults(rules),
        *(collapse_faults(case) if "collapse" in rules.analyses else ()),
        *_optimise_faults(rules),
        *implausible(case),
    ]
    return faults or list(_comparison_faults(rules))
