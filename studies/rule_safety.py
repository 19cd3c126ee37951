"""Collapse load over each rule set's resistance, for one family of crane girders.

The girders weigh next to nothing and carry two equal wheels, with no sideways load. So every rule set loads them alike,
and one collapse analysis serves all five.
"""

import math
from itertools import product
from typing import Any, NamedTuple

from analytic.crane.box import Box
from analytic.search.search import FormulaSearch
from girdercheck.case.case import Case
from girdercheck.input.schema import parse_case
from girdercheck.rules.check import Check, governing_resistance
from girdercheck.rules.papers.overrating import overrating_warnings
from girdercheck.rules.papers.paper import Paper
from girdercheck.rules.registry import rules_of
from studies.collapses import collapse_of, on_every_core

WEB_SLENDERNESS, FLANGE_SLENDERNESS = (40, 55, 70, 100, 130, 160, 200, 250), (15, 25, 35, 50, 70)
_WEB_HEIGHT, _WEB_SPACING, _OVERHANG, _SPAN, _BAY, _WHEEL = 1000.0, 450.0, 25.0, 14000.0, 2000.0, 150.0
_NONE = 1e-6  # for what has to be above zero
_OF_A_STANDARD = {"wheel_length": _WHEEL, "lateral_factor": 0, "skewing_factor": 0, "travel_speed": "1 mm/s"}
_OF_A_STANDARD |= {"trolley_skewing_factor": 0, "trolley_speed": "0 m/s"}
_OF_SAVKOVIC = {"wheel_length": _WHEEL, "jus_wheel_length": _WHEEL, "lateral_factor": _NONE, "cab": "0 N"}
RULE_SETS: dict[str, dict[str, Any]] = {
    "savkovic-2013": _OF_SAVKOVIC,
    "savkovic-multicriterion": _OF_SAVKOVIC,
    "kovacs-2017": {"wheel_contact": _WHEEL, "rail_height": 0, "lateral_factor": _NONE, "walkway": 0},
    "fem-1001": _OF_A_STANDARD,
    "eurocode-3": _OF_A_STANDARD,
}

_MOST_SECANTS = 8
# Checks that refuse a girder whatever its load.
_PROPORTIONS = {
    "kovacs-2017": (
        "web_buckling_bending",
        "web_buckling_shear",
        "web_buckling_wheel",
        "flange_buckling",
        "flange_buckling_torsion",
    ),
    "eurocode-3": ("flange_induced_buckling",),
}


class Slenderness(NamedTuple):
    """Clear height of the webs, and the flanges' width between them, over their thicknesses."""

    web: int
    flange: int


def crane_case(slenderness: Slenderness, rules: str, capacity: float) -> Case:
    flanges = round(_WEB_SPACING / slenderness.flange, 2)
    section = {
        "height": _WEB_HEIGHT + 2 * flanges,
        "width": _WEB_SPACING + 2 * _OVERHANG,
        "web_spacing": _WEB_SPACING,
        "top_flange": flanges,
        "bottom_flange": flanges,
        "webs": round(_WEB_HEIGHT / slenderness.web, 2),
    }
    return parse_case(
        {
            "material": {"yield_strength": 235, "density": 100},
            "girder": {"length": _SPAN, "section": section, "diaphragms": {"spacing": _BAY, "thickness": 10}},
            "crane": {
                "rules": rules,
                "capacity": f"{capacity:.0f} N",
                "trolley": "1 N",
                "wheel_base": 2000,
                **RULE_SETS[rules],
            },
        }
    )


def is_warned(case: Case) -> bool:
    """That its rules may overrate it."""
    rules = rules_of(case)
    ranges = rules.overratings if isinstance(rules, Paper) else ()
    return bool(overrating_warnings([Box.of(case.girder, case.material)], ranges))


class Resistance(NamedTuple):
    """The design force on a `wheel` at which the `check` just passes, and the `margin` that the rules put on it."""

    wheel: float
    margin: float
    check: str
    is_admitted: bool


def wheel_force(case: Case) -> float:
    """In the ordinary combinations."""
    moving_loads = [
        each
        for load_case in rules_of(case).load_cases
        if "design" in load_case.loadings
        for each in load_case.moving_loads
    ]
    ordinary = (each.at(each.reference_position()) for each in moving_loads if each.allowance == 1)
    return max(patch.down for load_position in ordinary for patch in load_position.patches if patch.along < _WEB_HEIGHT)


def own_checks(case: Case) -> dict[str, Check]:
    """Return the checks of the case's rule set by their keys, without those of any search."""
    rules = rules_of(case)
    return {check.key: check for check in rules.proof(FormulaSearch(rules.verification), ()).checks}


def resistance_of(slenderness: Slenderness, rules: str) -> Resistance:
    """By secants on logarithms, since most utilisations are powers of the load. One that is not allows no load."""
    capacity, power, before = 3e5, 1.0, None
    for _ in range(_MOST_SECANTS):
        case = crane_case(slenderness, rules, capacity)
        checks = own_checks(case)
        name = governing_resistance(checks)
        assert name is not None
        used = checks[name].utilisation
        if abs(used - 1) < 0.002:
            is_admitted = all(checks[each].utilisation <= 1 for each in _PROPORTIONS.get(rules, ()) if each in checks)
            return Resistance(wheel_force(case), float(rules_of(case).collapse_margin()), name, is_admitted)
        if before and used > 1 and math.isclose(used, before[1]):
            return Resistance(0.0, float(rules_of(case).collapse_margin()), name, False)
        if before:
            power = math.log(used / before[1]) / math.log(capacity / before[0])
        before, capacity = (capacity, used), capacity / used ** (1 / max(power, 0.3))
    raise ArithmeticError(f"no resistance by {rules} was found for {slenderness}")


class Girder(NamedTuple):
    """`wheel` is the force on each at collapse, with its mesh `error`; both are NaN if that is inconclusive."""

    slenderness: Slenderness
    wheel: float
    error: float
    plate: str
    resistances: dict[str, Resistance]

    def ratio(self, rules: str) -> float:
        """Collapse load over the resistance without its margin; NaN if the rules allow no load."""
        found = self.resistances[rules]
        return self.wheel / (found.wheel * found.margin) if found.wheel else math.nan

    def lower_ratio(self, rules: str) -> float:
        return self.ratio(rules) * (1 - self.error / self.wheel)


def girder_of(slenderness: Slenderness) -> Girder:
    case = crane_case(slenderness, "savkovic-2013", 3e5)
    collapse, force = collapse_of(case), wheel_force(case)
    value, error = (collapse.factor.value, collapse.factor.error) if collapse.factor else (math.nan, math.nan)
    resistances = {rules: resistance_of(slenderness, rules) for rules in RULE_SETS}
    found = Girder(slenderness, force * value, force * error, collapse.place.plate, resistances)
    print(found, flush=True)
    return found


def family() -> list[Girder]:
    return on_every_core(girder_of, [Slenderness(*each) for each in product(WEB_SLENDERNESS, FLANGE_SLENDERNESS)])
