"""Collapse load over each rule set's resistance, for one family of crane girders.

The girders weigh next to nothing and carry two equal wheels, with no lateral load. So every rule set loads them alike,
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

WEB_SLENDERNESS = (40, 55, 70, 100, 130, 160, 200, 250)
FLANGE_SLENDERNESS = (15, 25, 35, 50, 70)
# The family's sizes, in mm.
_WEB_HEIGHT = 1000.0
_WEB_SPACING = 450.0
_OVERHANG = 25.0
_SPAN = 14000.0
_BAY = 2000.0
_WHEEL = 150.0  # the contact length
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
    """Return the family's girder of this slenderness, under the rule set `rules` and a `capacity` in N."""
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
    """Whether the case's rules warn that they may overrate its girder."""
    rules = rules_of(case)
    ranges = rules.overratings if isinstance(rules, Paper) else ()
    return bool(overrating_warnings([Box.of(case.girder, case.material)], ranges))


class Resistance(NamedTuple):
    """The design force in N on a `wheel` at which the governing `check` just passes.

    `margin` is the safety margin that the rules put on it. `is_admitted` says that no rule on proportions refuses the
    girder.
    """

    wheel: float
    margin: float
    check: str
    is_admitted: bool


def wheel_force(case: Case) -> float:
    """Return the largest design force on one wheel in the ordinary combinations, in N."""
    moving_loads = [
        moving
        for load_case in rules_of(case).load_cases
        if "design" in load_case.loadings
        for moving in load_case.moving_loads
    ]
    ordinary = (moving.at(moving.reference_position()) for moving in moving_loads if moving.allowance == 1)
    return max(patch.down for load_position in ordinary for patch in load_position.patches if patch.along < _WEB_HEIGHT)


def own_checks(case: Case) -> dict[str, Check]:
    """Return the checks of the case's rule set by their keys, without those of any search."""
    rules = rules_of(case)
    return {check.key: check for check in rules.proof(FormulaSearch(rules.verification), ()).checks}


def resistance_of(slenderness: Slenderness, rules: str) -> Resistance:
    """Find the wheel force at which a rule set just passes the girder.

    It takes secants on logarithms, since most utilisations are powers of the load. A failing check that does not change
    with the load allows no load at all.
    """
    capacity = 3e5
    power = 1.0
    before = None
    for _ in range(_MOST_SECANTS):
        case = crane_case(slenderness, rules, capacity)
        checks = own_checks(case)
        name = governing_resistance(checks)
        assert name is not None
        used = checks[name].utilisation
        if abs(used - 1) < 0.002:
            is_admitted = all(checks[key].utilisation <= 1 for key in _PROPORTIONS.get(rules, ()) if key in checks)
            return Resistance(wheel_force(case), float(rules_of(case).collapse_margin()), name, is_admitted)
        if before and used > 1 and math.isclose(used, before[1]):
            return Resistance(0.0, float(rules_of(case).collapse_margin()), name, False)
        if before:
            power = math.log(used / before[1]) / math.log(capacity / before[0])
        before = capacity, used
        capacity /= used ** (1 / max(power, 0.3))
    raise ArithmeticError(f"no resistance by {rules} was found for {slenderness}")


class Girder(NamedTuple):
    """One girder of the family: its collapse load, the `plate` that fails, and each rule set's resistance.

    `wheel` is the force in N on each wheel at collapse, with its mesh `error`. Both are NaN if that is inconclusive.
    """

    slenderness: Slenderness
    wheel: float
    error: float
    plate: str
    resistances: dict[str, Resistance]

    def ratio(self, rules: str) -> float:
        """Return the collapse load over the resistance without its margin; NaN if the rules allow no load."""
        resistance = self.resistances[rules]
        return self.wheel / (resistance.wheel * resistance.margin) if resistance.wheel else math.nan

    def lower_ratio(self, rules: str) -> float:
        """Return `ratio` with the mesh error taken off the collapse load."""
        return self.ratio(rules) * (1 - self.error / self.wheel)


def girder_of(slenderness: Slenderness) -> Girder:
    """Compute the collapse load and the resistances of one girder."""
    case = crane_case(slenderness, "savkovic-2013", 3e5)
    collapse = collapse_of(case)
    force = wheel_force(case)
    value, error = (collapse.factor.value, collapse.factor.error) if collapse.factor else (math.nan, math.nan)
    resistances = {rules: resistance_of(slenderness, rules) for rules in RULE_SETS}
    girder = Girder(slenderness, force * value, force * error, collapse.place.plate, resistances)
    print(girder, flush=True)
    return girder


def family() -> list[Girder]:
    """Compute every girder of the family."""
    return on_every_core(girder_of, [Slenderness(*pair) for pair in product(WEB_SLENDERNESS, FLANGE_SLENDERNESS)])
