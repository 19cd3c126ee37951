"""What a standard's proof assumes or leaves out."""

from collections.abc import Collection, Iterator, Mapping

from girdercheck.case.case import Case
from girdercheck.rules.loads.wheels import stands_on_wheels
from girdercheck.rules.loads.written import eccentricity_of
from girdercheck.rules.standards.checks.patch_loading import bare_supports
from girdercheck.rules.standards.constants import StandardConstants
from girdercheck.rules.standards.crane_factors import StandardCraneFactors
from girdercheck.rules.standards.crane_facts import CraneFacts, leg_height_of
from girdermodel.demands.effects import Effect
from girdermodel.description.crane import Crane
from girdermodel.description.deflection_limits import ShareOfSpan
from girdermodel.geometry.weld_lines import LEAST_THROAT, Joint, weld_lines_of
from girdermodel.phrases import amount, phrase
from girdermodel.units import GRAVITY, SPEED
from girdermodel.verification.verification import Verification

_METRE_PER_MINUTE = SPEED.common["m/min"]
_WELD_KEYS = {
    Joint.WEB: ("top", "bottom"),
    Joint.DIAPHRAGM: ("diaphragms",),
    Joint.STIFFENER: ("stiffeners",),
    Joint.RAIL: ("rail",),
}


def _speed(speed: float) -> str:
    return amount(speed, "mm/s", ".3g", ("m/min", _METRE_PER_MINUTE))


def _load_defaults(case: Case, crane: Crane, factors: StandardCraneFactors) -> dict[str, str]:
    """Return, by key of `crane`, the default of each that shapes a load, in words."""
    return {
        "rules": f"{case.rule_set}",
        "trolley": amount(crane.trolley_weight / GRAVITY, "t", ".3g"),
        "wheel_base": amount(sum(crane.wheel_base), "mm"),
        "lifts_with": "hook: the load swings on ropes and is never dropped, so it cannot tilt the trolley",
        "released": "100 %",
        "hoist_speed": _speed(crane.hoist_speed),
        "hoist_class": factors.hoist_class,
        **({"approach": "0"} if crane.is_runway else {}),
        "acceleration": amount(crane.acceleration, "mm/s²", shown_in=("m/s2", 1000)),
        "travel_speed": _speed(crane.travel_speed),
        "guide_rollers": "0: the wheels' flanges guide the crane",
        "drives": "independent: nothing ties the wheels of the two rails together",
        "trolley_speed": _speed(crane.trolley_speed),
        "buffer_stroke": amount(crane.buffer_stroke, "mm"),
        "wind": "none, as indoors",
    }


def _layout_defaults(case: Case, crane: Crane, factors: StandardCraneFactors) -> dict[str, str]:
    """Return, by key of `crane`, the default of each that describes its layout, in words."""
    share = "half of the load on this girder" if crane.girder_count == 2 else "the whole load on this girder"
    shown = {"layout": f"{crane.layout}, with {share}"}
    if crane.layout == "gantry":
        shown["girders"] = f"{crane.girder_count}, with {share}"
    if crane.girder_count == 2 and crane.wheel_base:
        shown["trolley_skewing_factor"] = f"{factors.trolley_skewing_factor:g}"
    if crane.layout != "monorail":
        shown["bridge_wheel_base"] = "a sixth of the span"
    if stands_on_wheels(case):
        shown |= {"leg_height": amount(leg_height_of(case.girder, crane), "mm"), "end_carriage": "no weight"}
    return shown


def crane_defaults(facts: CraneFacts, idle: Collection[str], further: Mapping[str, str]) -> Iterator[str]:
    """List each key of `crane` that is left to its default, with the rule set's `further` ones, but no `idle` one."""
    case = facts.case
    crane = facts.crane
    factors = facts.factors
    shown = {} if crane.is_runway else _layout_defaults(case, crane, factors)
    for key, value in (shown | _load_defaults(case, crane, factors) | dict(further)).items():
        if not (key in idle or crane.sets(key) or factors.sets(key)):
            yield f"crane.{key} = " + value
    if crane.wind:
        given = crane.wind.model_fields_set | (set() if stands_on_wheels(case) else {"leg_area"})
        if unset := [key for key in type(crane.wind).model_fields if key not in given]:
            yield f"the defaults of crane.wind for {', '.join(unset)}"


def girder_defaults(case: Case, verification: Verification, constants: StandardConstants, block: str) -> Iterator[str]:
    """List the defaults of duty, welds, rail, steel and limits. `block` is the key of the `constants` in a case."""
    girder = case.girder
    if verification.fatigue and (case.duty is None or case.duty.is_endless):
        yield f"duty = {verification.fatigue.duty}"
    if verification.fatigue is None:
        yield "duty = none, so the loads are taken to be static"
    joints = {weld.joint for weld in weld_lines_of(girder)}
    keys = [key for joint in _WELD_KEYS if joint in joints for key in _WELD_KEYS[joint]]
    if unsized := [key for key in keys if (weld := getattr(girder.welds, key)).is_fillet and weld.throat is None]:
        throat = "half the plate, and at least " + amount(LEAST_THROAT, "mm")
        yield f"girder.welds for {', '.join(unsized)}: fillets with a throat of " + throat
    if verification.fatigue and Joint.BUTT in joints and "butts" not in girder.welds.model_fields_set:
        yield "girder.welds.butts = one-side: fully penetrated, with the root on a backing strip or inspected"
    if girder.rail and verification.moving_loads and "eccentricity" not in girder.rail.model_fields_set:
        yield "girder.rail.eccentricity = " + amount(eccentricity_of(case.girder), "mm")
    if girder.rail and girder.rail.wear and "wear" not in girder.rail.model_fields_set:
        wear = amount(girder.rail.wear, "mm")
        yield phrase("girder.rail.wear = ", wear, ", a quarter of the head's height, for fatigue too")
    if bare_supports(girder) and "support_length" not in constants.model_fields_set:
        yield f"{block}.support_length = " + amount(constants.support_length, "mm")
    if case.material.tensile_strength is None and case.material.thickness_steps is None:
        yield "material.tensile_strength = " + amount(case.material.ultimate, "MPa", ".4g")
    for key, effect in (
        ("deflection", Effect.DEFLECTION_VERTICAL),
        ("sideways_deflection", Effect.DEFLECTION_HORIZONTAL),
    ):
        criterion = verification.criteria.get(effect)
        if criterion and isinstance(criterion.limit, ShareOfSpan) and getattr(case.limits, key) is None:
            yield f"limits.{key} = {criterion.limit.written}"
    written = {"vertical": "least_frequency", "horizontal": "least_sideways_frequency"}
    for direction, least in verification.least_frequencies.items():
        if written[direction] not in constants.model_fields_set:
            yield f"{block}.{written[direction]} = {least:g} Hz"


def outside_the_girder(case: Case, has_fatigue: bool) -> Iterator[str]:
    """List what lies outside the girder as the case describes it."""
    yield "Connections, end stops, and any splice, hole or attachment that the case does not describe"
    if stands_on_wheels(case):
        yield "The crane's end carriages, legs, wheels and buffers, and its drifting in a storm"
    if (rail := case.girder.rail) and has_fatigue:
        yield (
            "Wear and rolling contact of the rail" if rail.fixing == "welded" else "Fatigue of the rail and its fixings"
        )
    yield "Brittle fracture, fire, earthquake, snow and temperature"
