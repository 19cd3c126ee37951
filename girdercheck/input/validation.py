"""Validate plain data into a case, or find every fault in it, each with its remedy."""

from collections.abc import Mapping
from typing import Any

from pydantic import ValidationError

from girdercheck.case.case import Case, NewerFormatError
from girdercheck.input.consistency import faults_of
from girdercheck.input.key_paths import get_path, is_load, keys_at, load_around, nearest_key, set_path
from girdercheck.input.schema import parse_case
from girdercheck.input.yaml_source import Source
from girdercheck.rules.registry import default_rules
from girdermodel.errors import Fault, InputError, KeyPath

_MOST_FAULTS = 100
_ANY_SECTION = {"height": 500, "width": 300, "top_flange": 10, "bottom_flange": 10, "webs": 8}
_ANY_CRANE = {"capacity": "1 t", "wheel_base": 100}
_ANY_LOAD = {"tip": {"down": 1}}
_NO_LOAD = (
    "is no kind of load: write '- self_weight', '- patch: {x: .., size: .., force: ..}', "
    "or one of point, line, train, axial, end_moments and tip"
)
_MENDS = {
    "missing": "is missing: add it",
    "model_type": "expected a block of 'key: value' pairs",
    "dict_type": "expected a block of 'name: value' pairs",
    "tuple_type": "expected a list, such as [a, b] or lines that start with '- '",
    "string_type": "expected text: put it in quotes",
    "string_pattern_mismatch": "a name may not hold ':' or '/', nor a probe's a '.'",
    "int_parsing": "expected a whole number",
    "bool_parsing": "expected true or false",
}


def _unknown_key(path: KeyPath) -> tuple[str, str | None]:
    """Return the message for an unknown key, and the key that was probably meant."""
    known = keys_at(path[:-1]) or []
    if path == ("crane", "cab"):
        return "is no key of these rules: list the cab under 'masses' instead", None
    if path[-1] in known:
        return "does not belong with the other keys of this block (or with these rules): remove it", None
    if is_load(path[:-1]) and (path[-1] == "self_weight" or not nearest_key(str(path[-1]), known)):
        return _NO_LOAD, None
    if near := nearest_key(str(path[-1]), known):
        return f"unknown key: did you mean '{near}'?", near
    return f"unknown key: this block takes {', '.join(known)}", None


def _message(error: Mapping[str, Any], path: KeyPath) -> str:
    """Put one of pydantic's errors into the user's words."""
    if error["type"] == "extra_forbidden":
        return _unknown_key(path)[0]
    if error["input"] is None and error["type"] != "missing":
        return "has no value: give one, or remove the key"
    if error["type"] == "literal_error" and is_load(path):
        return f"'{str(error['input'])[:40]}' {_NO_LOAD}"
    if error["type"] == "literal_error":
        hint = " (a crane's rules go under 'crane')" if path == ("rules",) else ""
        return f"'{str(error['input'])[:40]}' is not a choice: write {error['ctx']['expected']}{hint}"
    text = str(error["msg"]).removeprefix("Value error, ").replace("Input should", "must")
    return _MENDS.get(error["type"], text.replace("Tuple should", "the list must").replace(" after validation", ""))


def _without(data: Any, path: KeyPath) -> Any:
    """Return a copy of `data` without the key at `path`."""
    block = get_path(data, path[:-1])
    if not isinstance(block, dict):
        return data
    return set_path(data, path[:-1], {key: value for key, value in block.items() if key != path[-1]})


def _made_harmless(data: Any, path: KeyPath) -> Any:
    """Return `data` with the faulty part replaced by something harmless, so that the rest can still be checked."""
    if path[0] == "girder":
        return set_path(data, ("girder",), {"length": get_path(data, ("girder", "length")), "section": _ANY_SECTION})
    if path[0] == "loads" and len(path) > 1:
        return set_path(data, path[:2], _ANY_LOAD)
    if path[0] in ("probes", "load_cases") and len(path) > 1:
        return _without(data, path[:2])
    harmless = {"material": "S235", "crane": _ANY_CRANE, "loads": ["self_weight"]}
    harmless |= {} if data.get("crane") else {"rules": default_rules(None)}
    return set_path(data, path[:1], harmless[path[0]]) if path[0] in harmless else _without(data, path[:1])


def _errors(data: Any) -> tuple[Case | None, list[tuple[KeyPath, Mapping[str, Any]]]]:
    """Return the case if the schema accepts the data, and otherwise pydantic's errors, each with its path."""
    try:
        return parse_case(data), []
    except ValidationError as failure:
        errors: list[tuple[KeyPath, Mapping[str, Any]]] = [
            (tuple(key for key in error["loc"] if not str(key).startswith(("<", "[key]"))), error)
            for error in failure.errors(include_url=False)
        ]
    # A list whose only item is faulty also counts as too short, which would mislead.
    return None, [
        (path, error)
        for path, error in errors
        if error["type"] != "too_short" or not any(other[: len(path)] == path != other for other, _ in errors)
    ][:_MOST_FAULTS]


def _follows_from(fault: Fault, incomplete: list[KeyPath]) -> bool:
    """Whether a fault between blocks may be only the doing of what has replaced the parts that are `incomplete`."""
    blocks = {path[0] for path in incomplete if path}
    if (load := load_around(fault.path)) and load in map(load_around, incomplete):
        return fault.path[-1] != "x"
    if fault.path == ("verify", "compare"):
        return bool(blocks)
    if fault.path == ("optimise",) and "limits" in blocks:
        return True
    return fault.path[-1:] != ("x",) and bool(blocks & {"girder", "crane", "load_cases", "combinations"})


def _is_of_a_newer_format(error: Mapping[str, Any]) -> bool:
    return isinstance(error.get("ctx", {}).get("error"), NewerFormatError)


def _all_faults(data: Any) -> tuple[Case | None, list[Fault]]:
    """Return the case, if one can be made, and as many faults as one reading can find.

    Unknown keys are corrected or dropped, and faulty parts are replaced, so that the faults behind them show too. The
    case is the user's own only if there is no fault.
    """
    case, errors = _errors(data)
    if newer := [Fault(path, _message(error, path)) for path, error in errors if _is_of_a_newer_format(error)]:
        return None, newer
    faults: list[Fault] = []
    dropped_from_loads: dict[KeyPath, KeyPath] = {}
    unknown = [(path, error) for path, error in errors if error["type"] == "extra_forbidden"]
    for path, error in unknown:
        message, meant = _unknown_key(path)
        data = _without(data, path)
        if meant and get_path(data, (*path[:-1], meant)) is None:
            data = set_path(data, (*path[:-1], meant), error["input"])
        elif is_load(path[:-1]) and path[:-1] in dropped_from_loads:
            continue
        elif load_around(path):
            dropped_from_loads[path[:-1]] = path
        faults.append(Fault(path, message))
    if unknown:
        case, errors = _errors(data)
    for path, error in errors:
        if error["type"] == "missing" and is_load(path[:-1]) and path[:-1] in dropped_from_loads:
            continue
        # One value that stands for a pair is reported once, under its own key.
        shown = path[:-1] if path and isinstance(get_path(data, path[:-1]), str | int | float) else path
        faults.append(Fault(shown, _message(error, path), is_an_omission=error["type"] == "missing"))
    for path, _ in errors:
        data = _made_harmless(data, path) if path else data
    case = _errors(data)[0] if errors else case
    incomplete = [*(path for path, _ in errors), *dropped_from_loads.values()]
    return case, faults + [fault for fault in (faults_of(case) if case else []) if not _follows_from(fault, incomplete)]


def validated(source: Source) -> Case:
    """Return the case in `source`. Raises InputError with every fault, in the order of their lines."""
    if not isinstance(source.data, dict):
        raise InputError([source.located(Fault((), "holds no case: start from 'girdercheck new crane FILE'"))])
    case, faults = _all_faults(source.data)
    located = dict.fromkeys([*source.faults, *map(source.located, faults)])
    if located or case is None:
        raise InputError(sorted(located, key=lambda fault: fault.line or 0))
    return case
