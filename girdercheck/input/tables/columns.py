"""What the header of a table's column means."""

import re
from contextlib import suppress
from typing import Any, NamedTuple

from girdercheck.input.key_paths import keys_at, nearest_key, parse_path, path_problem
from girdercheck.input.tables.sheet import comma_in_a_list, mixes_commas
from girdercheck.input.yaml_source import parse_yaml
from girdermodel.errors import InputError, KeyPath
from girdermodel.units import is_bare

NAME, BASE, NOTE = ("<name>",), ("<base>",), ("<note>",)
# Where a header that is not a full path is looked up, in this order.
_BLOCKS: tuple[KeyPath, ...] = (
    (),
    ("girder",),
    ("girder", "section"),
    ("crane",),
    ("verify",),
    ("loads", 0, "patch"),
    ("loads", 0),
)
_SHORT_NAMES: dict[str, tuple[KeyPath, ...]] = {
    **dict.fromkeys(("name", "case", "id", "design"), (NAME,)),
    **dict.fromkeys(("note", "notes", "comment", "comments", "remark", "remarks"), (NOTE,)),
    **dict.fromkeys(("steel", "grade"), (("material",),)),
    "base": (BASE,),
    "span": (("girder", "length"),),
    "flanges": (("girder", "section", "top_flange"), ("girder", "section", "bottom_flange")),
}
_FREE_TEXT = ("title", "project", "author", "checker", "paper")
_BEFORE_A_SIZE: dict[str | int, re.Pattern[str]] = {
    "welds": re.compile(r"^[az]\s*=?\s*", re.IGNORECASE),
    "rail": re.compile(r"^.*\d\s*[x×*]\s*", re.IGNORECASE),
}
_UNIT_AT_END = re.compile(r"(.*?)\s*(?:\[([^\d\]][^\]]*)\]|\(([^)]+)\)|(?:,| /| in) +(\S+))", re.DOTALL)


class Column(NamedTuple):
    """A column of a table: the `paths` of the keys that it sets and its `unit`, or the `problem` of its header."""

    header: str
    paths: tuple[KeyPath, ...]
    unit: str = ""
    problem: str = ""

    @property
    def takes_values(self) -> bool:
        """Whether its cells set keys of the case, unlike names, base files and notes."""
        return bool(self.paths) and self.paths[0] not in (NAME, BASE, NOTE)

    @property
    def is_free_text(self) -> bool:
        """Whether its cells bear on no result."""
        return bool(self.paths) and (self.paths[0] in (NAME, NOTE) or self.paths[0][-1] in _FREE_TEXT)

    def value(self, text: str) -> Any:
        """Return a cell as case data: a list or block if it is in brackets, with the header's unit on bare numbers."""
        if self.is_free_text:
            return text
        if mixes_commas(text):
            raise ValueError(comma_in_a_list(text))
        if text.startswith(("[", "{")):
            try:
                source = parse_yaml(text, "")
            except InputError as error:
                raise ValueError(error.faults[0].message) from None
            if source.faults:
                raise ValueError(source.faults[0].message)
            return self._with_unit(source.data)
        return [text] if self.paths[0] == ("loads",) else self._with_unit(text)

    def shown(self, text: str) -> str:
        """Return a cell as results list it under the header, which may lack the unit that a row of units gave."""
        with suppress(ValueError):
            return text if self.unit in self.header or not self.takes_values else str(self._with_unit(text))
        return text

    def _last_number(self, value: Any) -> Any:
        """Return the 6 of a weld's a6, or the 30 of a rail's 50x30, since a unit after it holds for the whole size."""
        start = next((_BEFORE_A_SIZE[key] for key in self.paths[0] if key in _BEFORE_A_SIZE), None)
        return start.sub("", value) if start and isinstance(value, str) else value

    def _with_unit(self, value: Any) -> Any:
        if isinstance(value, list):
            return [self._with_unit(item) for item in value]
        if isinstance(value, dict):
            return {key: self._with_unit(item) for key, item in value.items()}
        try:
            if not (self.unit and is_bare(self._last_number(value))):
                return value
        except ValueError:
            return value
        if re.match(r"[\d.,]", self.unit):
            raise ValueError(f"its column's unit '{self.unit}' starts with a number: give a plain unit, such as kN")
        return f"{value} {self.unit}"


def _in_schema_spelling(path: KeyPath) -> KeyPath:
    spelt: KeyPath = ()
    for key in path:
        known = {name.lower(): name for name in keys_at(spelt) or ()}
        spelt += (known.get(re.sub(r"[\s-]+", "_", key.lower()), key) if isinstance(key, str) else key,)
    return spelt


def parse_header(header: str) -> Column:
    """Read a header such as `height [mm]`, `Span (m)`, `crane.capacity [t]` or `loads[0].patch.force [kN]`."""
    with_unit = _UNIT_AT_END.fullmatch(" ".join(header[:200].split()))
    label, unit = (with_unit[1], next(filter(None, with_unit.groups()[1:])).strip()) if with_unit else (header, "")
    unit = "" if unit == "-" else unit
    if header.startswith("#") or label.lower() in _SHORT_NAMES:
        return Column(header, _SHORT_NAMES.get(label.lower(), (NOTE,)), unit)
    path = parse_path(label[:200])[:12]
    for block in _BLOCKS if path else ():
        if path_problem(full := _in_schema_spelling(block + path)) is None:
            return Column(header, (full,), unit)
    near = nearest_key(label, [*_SHORT_NAMES, *(key for block in _BLOCKS for key in keys_at(block) or ())])
    problem = path_problem(path) if len(path) > 1 else "unknown key" + (f": did you mean '{near}'?" if near else "")
    return Column(header, (), unit, f"{problem} (start a header with '#' to leave its column out)")
