"""Cases and summaries of earlier formats, as plain data in the current one.

Format 2 gave `pass` one meaning. A case of format 1 keeps what it said, but no default that made its proof weaker.
"""

from contextlib import suppress
from typing import Any

from girdercheck.case.case import FORMAT
from girdercheck.rules.eurocode_3.constants import Eurocode3Constants
from girdercheck.rules.fem_1001.constants import Fem1001Constants
from girdercheck.rules.savkovic_2013.constants import SavkovicConstants
from girdercheck.rules.standards.crane_factors import StandardCraneFactors
from girdermodel.description.crane import Crane
from girdermodel.description.fields import lower_case, spelling
from girdermodel.description.loads import Combination
from girdermodel.units import RATIO, parse_quantity

_PAPERS_ALONE = (
    SavkovicConstants.model_fields.keys() - Crane.model_fields.keys() - StandardCraneFactors.model_fields.keys()
)
# In format 1, a crane with a layout and no rules was held to fy/(ν1 γm) under its loads times γ.
_OWN_FACTORS = {"load_factor": 1.5, "resistance_factor": 1.1, "duty_factor": 1.05}
_OUTDATED = "It was computed in format 1, in which a pass did not always cover every way to fail. Run the case again."

Data = dict[str, Any]


def _with_the_rules_factors(data: Data, crane: Data) -> Data:
    """Turn a crane's own safety factors into those of its default rule set, where they are the stricter."""
    is_eurocode = spelling(crane["layout"]) in ("runway", "monorail")
    replaced = crane.keys() & _OWN_FACTORS.keys() - (set() if is_eurocode else {"duty_factor"})
    if not replaced:
        return data
    load, resistance, duty = (parse_quantity(crane.get(key, usual), RATIO) for key, usual in _OWN_FACTORS.items())
    if min(load, resistance, duty) < 1:
        return data
    data = data | {"crane": {key: value for key, value in crane.items() if key not in replaced}}
    if not is_eurocode:
        ordinary, in_wind, exceptional = Fem1001Constants().safety
        safety = [max(ordinary, load * resistance), in_wind, max(exceptional, min(resistance, in_wind))]
        return {"fem_1001": {"safety": safety}} | data
    own = {"gamma_g": load * duty, "gamma_crane": load * duty, "gamma_m0": resistance, "gamma_m1": resistance}
    return {"eurocode_3": {key: max(value, getattr(Eurocode3Constants(), key)) for key, value in own.items()}} | data


def _load_cases(data: Data) -> Data:
    """Return the lists of loads by their names, with `loads` among them."""
    named = data.get("load_cases")
    lists = {"loads": data.get("loads"), **(named if isinstance(named, dict) else {})}
    return {name: entries for name, entries in lists.items() if entries and isinstance(entries, list | tuple)}


def _whole_load_cases(data: Data) -> list[list[str]]:
    """Return the groups of load cases that are alternatives to each other.

    In format 1 each was solved on its own. Two that both hold own weight, or a train, were not meant to add.
    """
    named = _load_cases(data).items()
    weighing = [name for name, loads in named if "self_weight" in map(lower_case, loads)]
    moving = [name for name, loads in named if any(isinstance(load, dict) and "train" in load for load in loads)]
    return [group for group in (weighing, moving) if len(group) > 1]


def _gave_its_own_factors(data: Data) -> bool:
    """Whether the combinations of a case in format 1 hold its partial factors already.

    Under `rules`, format 1 took combinations at their word. That stands if all are factored, and hold all loads.
    """
    try:
        written = [Combination.model_validate(keys) for keys in dict(data.get("combinations") or {}).values()]
    except (TypeError, ValueError):
        return False
    for_strength = [combination.factors for combination in written if combination.check != "deflection"]
    combined = {member for factors in for_strength for member, factor in factors.items() if factor}
    are_factored = bool(for_strength) and all(max(map(abs, factors.values())) > 1 for factors in for_strength)
    return bool(data.get("rules")) and are_factored and combined >= _load_cases(data).keys()


def upgraded_case(data: Data) -> Data:
    """Return a case's data, as written or as stored, in the current format.

    What is faulty stays as it is, for the schema to name.
    """
    version = str(data.get("format", "")).strip().removesuffix(".0")
    crane = data.get("crane")
    if isinstance(crane, dict) and crane.get("rules") is None:
        if "layout" not in crane and (version == "1" or crane.keys() & _PAPERS_ALONE):
            data = data | {"crane": crane | {"rules": "savkovic-2013"}}
        elif "layout" in crane and version in ("1", ""):
            with suppress(ValueError):
                data = _with_the_rules_factors(data, crane)
    if version != "1":
        return data
    if isinstance(crane, dict) and crane.get("wind", False) is None:
        data = data | {"crane": data["crane"] | {"wind": False}}
    groups = _whole_load_cases(data) if data.get("rules") or data.get("limits") else []
    implied = ({"alternatives": groups} if groups else {}) | ({"factored": True} if _gave_its_own_factors(data) else {})
    return data | {"format": FORMAT} | {key: value for key, value in implied.items() if key not in data}


def upgraded_summary(data: Data) -> Data:
    """Mark a stored pass of format 1 as `outdated`. The summary keeps every value, its format and its verdict."""
    return data | {"outdated": _OUTDATED} if data.get("format") == 1 and data.get("design") == "pass" else data
