"""A page as plain blocks. Every string is text: each renderer escapes it, so none can become markup."""

from collections.abc import Iterable, Sequence
from dataclasses import dataclass, field
from pathlib import Path
from typing import Any

Math = list[Any]
TONES = {"pass": "good", "agree": "good", "fail": "bad", "disagree": "bad", "inconclusive": "unsure"}


@dataclass(frozen=True)
class Cell:
    """One cell of a table. `order` sorts the column where the text would not."""

    text: str
    tone: str = ""
    link: str = ""
    order: float | None = None


@dataclass(frozen=True)
class Paragraph:
    """A paragraph. With a `link` to a file beside the page, all of it is that link."""

    text: str
    link: str = ""
    type: str = "paragraph"


@dataclass(frozen=True)
class Items:
    """A list with bullets."""

    items: list[str]
    type: str = "items"


@dataclass(frozen=True)
class Table:
    """A table. `numeric` says of each column whether it is set to the right."""

    headers: list[str]
    rows: list[list[Cell]]
    numeric: list[bool]
    sortable: bool = False
    type: str = "table"


@dataclass(frozen=True)
class Figure:
    """A picture from a file, with its caption."""

    path: Path
    caption: str
    type: str = "figure"


@dataclass(frozen=True)
class Listing:
    """Text in a fixed font, with its lines as they are."""

    text: str
    type: str = "listing"


@dataclass(frozen=True)
class Viewer:
    """The 3-D view, which only the HTML page has."""

    data: dict[str, Any]
    type: str = "viewer"


@dataclass(frozen=True)
class Equation:
    """One line of a calculation. Its `sides` are equal to each other, from a symbol to its value."""

    sides: list[Math]
    meaning: str = ""


@dataclass(frozen=True)
class Calculation:
    """A derivation or a check, with its working.

    `basis` says how well the `source` is established. A check also has a `result` and a `verdict`.
    """

    title: str
    source: str
    basis: str
    place: str
    inputs: list[Equation]
    steps: list[Equation]
    result: Math | None = None
    verdict: str = ""
    tone: str = ""
    type: str = "calculation"


@dataclass(frozen=True)
class Bar:
    """One check's utilisation on the first page. `length` is 1 at the limit."""

    label: str
    length: float
    text: str
    tone: str


@dataclass(frozen=True)
class Front:
    """What the first page holds beside the verdicts. `lists` are headings with their items."""

    statements: list[str]
    bars: list[Bar]
    figure: Figure
    lists: dict[str, list[str]]


Block = Paragraph | Items | Table | Figure | Listing | Viewer | Calculation


@dataclass(frozen=True)
class Section:
    """A numbered part of a document."""

    heading: str
    blocks: list[Block]


@dataclass(frozen=True)
class Banner:
    """A verdict at the top of the first page. Its `tone` is one of "good", "bad" and "unsure", or none."""

    label: str
    verdict: str
    detail: str
    tone: str


@dataclass(frozen=True)
class Document:
    """A whole report or index. `fields` make the title block."""

    title: str
    sections: list[Section]
    fields: dict[str, str] = field(default_factory=dict)
    banners: list[Banner] = field(default_factory=list)
    footer: str = ""
    front: Front | None = None


def verdict_cell(word: str) -> Cell:
    """Return a cell that shows a verdict in its colour."""
    return Cell(word, TONES.get(word, ""))


def _is_number(text: str) -> bool:
    return text.lstrip("+-")[:1].isdigit() and len(text) < 24


def table(
    headers: Sequence[str], rows: Iterable[Sequence[Cell | str]], sortable: bool = False, numbers: bool = True
) -> Table:
    """Build a table. Columns without any text are left out, and those of numbers are set to the right."""
    cells = [[cell if isinstance(cell, Cell) else Cell(cell) for cell in row] for row in rows]
    kept = [column for column in range(len(headers)) if any(row[column].text for row in cells)]
    numeric = [numbers and all(_is_number(row[column].text) for row in cells if row[column].text) for column in kept]
    return Table(
        [headers[column] for column in kept], [[row[column] for column in kept] for row in cells], numeric, sortable
    )
