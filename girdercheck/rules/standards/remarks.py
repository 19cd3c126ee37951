"""What a standard's proof assumes or leaves out."""

from collections.abc import Iterator

from girdercheck.case.case import Case
from girdercheck.case.crane_kinds import GeneralCrane
from girdercheck.rules.loads.work_cycles import service_of
from girdercheck.rules.loads.written import eccentricity_of
from girdercheck.rules.standards.checks.patch_loading import bare_supports
from girdercheck.rules.standards.crane_facts import leg_height_of
from girdercheck.rules.standards.overturning import stands_on_wheels
from girdermodel.demands.effects import Effect
from girdermodel.description.crane import BridgeCrane, Runway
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


def caveat(case: Case) -> str:
    assert case.standard is not None
    text = f"The checks are after {case.standard.title}, not checked against the standard's text."
    if isinstance(case.crane, Runway) == (case.standard.name == "fem-1001") and case.crane:
        text += (
            f" It is written for {'cranes' if isinstance(case.crane, Runway) else 'runways'}, and is an analogy here."
        )
    return text


def _speed(speed: float) -> str:
    return amount(speed, "mm/s", ".3g", ("m/min", _METRE_PER_MINUTE))


def _load_defaults(crane: GeneralCrane) -> dict[str, str]:
    """By key, what it stands at if the case leaves it out. A key that another has made idle is not among them."""
    is_eurocode, is_runway = crane.rule_set == "eurocode-3", isinstance(crane, Runway)
    shown = {
        "rules": crane.rule_set,
        "trolley": amount(crane.trolley_weight / GRAVITY, "t", ".3g"),
        "wheel_base": amount(sum(crane.wheel_base), "mm"),
        "lifts_with": "hook: the load swings on ropes and is never dropped, so it cannot tilt the trolley",
    }
    if crane.drops_its_load:
        shown["released"] = "100 %"
    if not crane.sets("dynamic_factor"):
        shown["hoist_speed"] = _speed(crane.hoist_speed)
        shown |= {"hoist_class": crane.hoist_class} if is_eurocode else {}
    if is_runway:
        shown |= {"approach": "0"} | ({"lateral_factor": "0.1"} if is_eurocode else {})
    if not (is_runway and is_eurocode) and not (crane.sets("lateral_factor") and crane.sets("braking_factor")):
        shown["acceleration"] = amount(crane.acceleration, "mm/s²", shown_in=("m/s2", 1000))
    if crane.layout != "monorail":
        shown["travel_speed"] = _speed(crane.travel_speed)
        shown["guide_rollers"] = "0: the wheels' flanges guide the crane"
        shown |= {"drives": "independent: nothing ties the wheels of the two rails together"} if is_eurocode else {}
    shown["trolley_speed"] = _speed(crane.trolley_speed)
    shown["buffer_stroke"] = amount(crane.buffer_stroke, "mm")
    return shown | {"wind": "none, as indoors"}


def _layout_defaults(case: Case, crane: BridgeCrane) -> dict[str, str]:
    share = "half of the load on this girder" if crane.girder_count == 2 else "the whole load on this girder"
    shown = {"layout": f"{crane.layout}, with {share}"}
    if crane.layout == "gantry":
        shown["girders"] = f"{crane.girder_count}, with {share}"
    if crane.girder_count == 2 and crane.wheel_base:
        shown["trolley_skewing_factor"] = f"{crane.trolley_skewing_factor:g}"
    if crane.layout != "monorail":
        shown["bridge_wheel_base"] = "a sixth of the span"
    if stands_on_wheels(case):
        shown |= {"leg_height": amount(leg_height_of(case.girder, crane), "mm"), "end_carriage": "no weight"}
    return shown


def _crane_defaults(case: Case, crane: GeneralCrane) -> Iterator[str]:
    shown = (_layout_defaults(case, crane) if isinstance(crane, BridgeCrane) else {}) | _load_defaults(crane)
    yield from (f"crane.{key} = " + value for key, value in shown.items() if not crane.sets(key))
    if crane.wind:
        idle = crane.wind.model_fields_set | (set() if stands_on_wheels(case) else {"leg_area"})
        if unset := [key for key in type(crane.wind).model_fields if key not in idle]:
            yield f"the defaults of crane.wind for {', '.join(unset)}"


def assumed(case: Case, verification: Verification) -> Iterator[str]:
    girder, rules = case.girder, case.standard
    assert rules is not None
    if isinstance(case.crane, GeneralCrane):
        yield from _crane_defaults(case, case.crane)
    if verification.service and (case.duty is None or case.duty.is_endless):
        yield f"duty = {verification.service.duty}"
    if verification.service is None:
        yield "duty = none, so the loads are taken to be static"
    joints = {weld.joint for weld in weld_lines_of(girder)}
    keys = [key for joint in _WELD_KEYS if joint in joints for key in _WELD_KEYS[joint]]
    if unsized := [key for key in keys if (weld := getattr(girder.welds, key)).is_fillet and weld.throat is None]:
        throat = "half the plate, and at least " + amount(LEAST_THROAT, "mm")
        yield f"girder.welds for {', '.join(unsized)}: fillets with a throat of " + throat
    if verification.service and Joint.BUTT in joints and "butts" not in girder.welds.model_fields_set:
        yield "girder.welds.butts = one-side: fully penetrated, with the root on a backing strip or inspected"
    if girder.rail and verification.moving_loads and "eccentricity" not in girder.rail.model_fields_set:
        yield "girder.rail.eccentricity = " + amount(eccentricity_of(case), "mm")
    if girder.rail and girder.rail.wear and "wear" not in girder.rail.model_fields_set:
        wear = amount(girder.rail.wear, "mm")
        yield phrase("girder.rail.wear = ", wear, ", a quarter of the head's height, for fatigue too")
    if bare_supports(girder) and "support_length" not in rules.model_fields_set:
        yield f"{rules.key}.support_length = " + amount(rules.support_length, "mm")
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
    for direction, least in case.least_frequencies.items():
        if written[direction] not in rules.model_fields_set:
            yield f"{rules.key}.{written[direction]} = {least:g} Hz"


def not_checked(case: Case) -> Iterator[str]:
    """What lies outside the girder as the case describes it."""
    yield "Connections, end stops, and any splice, hole or attachment that the case does not describe"
    if stands_on_wheels(case):
        yield "The crane's end carriages, legs, wheels and buffers, and its drifting in a storm"
    if (rail := case.girder.rail) and service_of(case):
        yield (
            "Wear and rolling contact of the rail" if rail.fixing == "welded" else "Fatigue of the rail and its fixings"
        )
    yield "Brittle fracture, fire, earthquake, snow and temperature"
