"""The cells of a sheet, whatever file they came from."""

import re
from collections.abc import Iterable
from dataclasses import dataclass, field
from typing import NamedTuple

MOST_ROWS = 2100
MOST_COLUMNS = 200
TOO_LARGE = f"has more than {MOST_ROWS} rows or {MOST_COLUMNS} columns: split it"
_DECIMAL_COMMA = re.compile(r"[+-]?\d[\d. ]*,\d+(\s*[^\d\s.,].*)?")
_POINT_BEFORE_THREE = re.compile(r"(?:^|[\[{:,;/])\s*[+-]?[1-9]\d{0,2}\.\d{3}(?![\d.eE]|,\d)")
_COMMA_IN_A_LIST = re.compile(r"\[[^\[\]{}]*\d,\d")
_QUOTED = re.compile(r"\"[^\"]*\"|'[^']*'")


class Unreadable(NamedTuple):
    """A cell that cannot be trusted as a value. `text` is what it says, if it can still serve as a name."""

    why: str
    text: str = ""
    struck_out: bool = False


Cell = str | Unreadable


@dataclass
class Sheet:
    """The cells of one sheet. Rows are numbered as the user sees them, and columns from 0.

    `rows` holds no empty row. `banners` are the rows that are one cell merged across, and `sums` those that add up
    their columns.
    """

    name: str
    rows: dict[int, list[Cell]] = field(default_factory=dict)
    hidden: bool = False
    hidden_rows: set[int] = field(default_factory=set)
    hidden_columns: set[int] = field(default_factory=set)
    banners: set[int] = field(default_factory=set)
    sums: set[int] = field(default_factory=set)


def text_of(cell: Cell) -> str:
    """Return a cell's text, even if it cannot be trusted as a value."""
    return cell if isinstance(cell, str) else cell.text


def has_decimal_commas(typed: Iterable[str]) -> bool:
    """Whether any of the texts is a number with a decimal comma."""
    return any(_DECIMAL_COMMA.fullmatch(text) for text in typed)


def comma_in_a_list(text: str) -> str:
    """Return the message for a list whose commas may mark decimals or separate items."""
    return f"'{text}' is ambiguous, as a comma may mark decimals or part items: write [3.6] for one, or [3, 6] for two"


def mixes_commas(text: str) -> bool:
    """Whether a list has commas both with and without a space after them, as in [1,2, 3,6]."""
    unquoted = _QUOTED.sub("", text)
    return bool(_COMMA_IN_A_LIST.search(unquoted) and re.search(r"\[[^\[\]{}]*[^\]}], +\d", unquoted))


def beside_decimal_commas(text: str) -> Cell:
    """Return text as a cell of a sheet that has decimal commas: unreadable, if that makes it ambiguous.

    Where commas mark decimals, the point of 80.000 may mark thousands, and [3,6] may hold one number.
    """
    if _POINT_BEFORE_THREE.search(text):
        why = f"'{text}' is ambiguous beside semicolons or decimal commas, where a point may mark thousands: drop it"
        return Unreadable(why, text)
    return Unreadable(comma_in_a_list(text), text) if _COMMA_IN_A_LIST.search(_QUOTED.sub("", text)) else text
