"""Paths such as `loads[0].patch.force`: parsing them, setting them, and which ones the schema has."""

import re
from collections.abc import Iterator
from difflib import get_close_matches
from typing import Any, get_args, get_origin

from girdercheck.input.schema import case_schema
from girdermodel.description.fields import Block
from girdermodel.description.welds import weld_keys
from girdermodel.errors import KeyPath

_MOST_ITEMS = 200


def parse_path(text: str) -> KeyPath:
    """Split `text` into keys and list positions. Dots separate them, except in a name such as `ULS 6.10a`."""
    path: KeyPath = ()
    in_a_name = False
    for mark, part, bracket in re.findall(r"([.\[]?)([^.\[\]]*[^.\[\]\s][^.\[\]]*)(?=(\[?))", text):
        key = part.strip()
        is_a_number = bool(re.fullmatch(r"\s*[0-9]{1,6}\s*", part))
        if in_a_name and mark == "." and ((bracket and is_a_number) or not _ends_the_name(path, key)):
            path = (*path[:-1], f"{path[-1]}.{part}".strip())
            continue
        in_a_name = _takes_a_name(path)
        path += (int(key) if is_a_number and not in_a_name else key,)
    return path


def _takes_a_name(path: KeyPath) -> bool:
    """Whether the name of a load case or combination comes next."""
    keys = [str(key).lower().replace(" ", "_") for key in path]
    return keys in (["load_cases"], ["combinations"]) or (keys[::2] == ["combinations", "factors"] and len(keys) == 3)


def _ends_the_name(path: KeyPath, key: str) -> bool:
    """Whether `key` belongs to the block of that name, or is the 0 of `load_cases.wind.0`."""
    if key.isdecimal():
        return str(path[0]).lower() != "combinations" and not str(path[-1])[-1].isdecimal()
    return bool(nearest_key(key, keys_at(path) or []))


def set_path(data: Any, path: KeyPath, value: Any) -> Any:
    """Return a copy of `data` with `value` at `path`. Missing blocks and list items are made."""
    if not path:
        return value
    key, rest = path[0], path[1:]
    if isinstance(key, str):
        # A weld that is written as its size alone keeps that size, where the default could be larger.
        block = data if isinstance(data, dict) else weld_keys(data) if data and key == "sides" else {}
        return {**block, key: set_path(block.get(key), rest, value)}
    items = list(data) if isinstance(data, list | tuple) else []
    items += [None] * (min(key, _MOST_ITEMS) + 1 - len(items))
    items[min(key, _MOST_ITEMS)] = set_path(items[min(key, _MOST_ITEMS)], rest, value)
    return items


def get_path(data: Any, path: KeyPath) -> Any:
    """Return the value at `path`, or None."""
    for key in path:
        if isinstance(data, dict):
            data = data.get(key)
        else:
            data = data[key] if isinstance(data, list | tuple) and isinstance(key, int) and key < len(data) else None
    return data


def is_load(path: KeyPath) -> bool:
    """Whether the path is that of one entry in a list of loads."""
    return (path[:1], len(path)) in ((("loads",), 2), (("load_cases",), 3)) and isinstance(path[-1], int)


def load_around(path: KeyPath) -> KeyPath | None:
    """Return the path of the entry in a list of loads that `path` lies in; None if it lies in none."""
    return next((path[:depth] for depth in (2, 3) if is_load(path[:depth])), None)


def blocks_in(annotation: Any) -> Iterator[type[Block]]:
    """Yield every block that a type annotation mentions."""
    if get_origin(annotation) is None and isinstance(annotation, type) and issubclass(annotation, Block):
        yield annotation
    for argument in get_args(annotation):
        yield from blocks_in(argument)


def keys_at(path: KeyPath) -> list[str] | None:
    """Return the keys that the block at `path` may have; None where the user chooses the names."""
    blocks: list[type[Block]] = [case_schema()]
    free_name = False
    for key in path:
        if free_name or isinstance(key, int):
            free_name = False
            continue
        annotations = [block.model_fields[key].annotation for block in blocks if key in block.model_fields]
        free_name = any(get_origin(annotation) is dict for annotation in annotations)
        blocks = [block for annotation in annotations for block in blocks_in(annotation)]
    return None if free_name else list(dict.fromkeys(name for block in blocks for name in block.model_fields))


def nearest_key(key: str, known: list[str]) -> str | None:
    """Return the known key that a misspelt one most likely means; None if none is close."""
    by_lower = {name.lower(): name for name in known}
    close = get_close_matches(re.sub(r"[\s-]+", "_", key.lower()[:60]), by_lower, 1)
    return by_lower[close[0]] if close else None


def path_problem(path: KeyPath) -> str | None:
    """Say why no case can have this path; None if one can."""
    for depth, key in enumerate(path):
        known = keys_at(path[:depth])
        if isinstance(key, str) and known is not None and key not in known:
            near = nearest_key(key, known)
            return f"unknown key '{key}'" + (f": did you mean '{near}'?" if near else "")
    return None if path else "is empty: name a key"
