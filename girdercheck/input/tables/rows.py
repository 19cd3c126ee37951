"""Which rows of a sheet are headers, units, totals or designs."""

import re
from collections import defaultdict
from collections.abc import Iterator, Sequence
from dataclasses import dataclass, field
from itertools import zip_longest
from pathlib import Path
from typing import NamedTuple

from girdercheck.input.tables.columns import NAME, NOTE, Column, parse_header
from girdercheck.input.tables.delimited import read_delimited
from girdercheck.input.tables.sheet import Cell, Sheet, Unreadable, text_of
from girdercheck.input.text import refusal
from girdermodel.errors import Fault, InputError, KeyPath
from girdermodel.units import is_unit

_HEADER_WITHIN = 30
_TOTAL = re.compile(
    r"(?:grand |sub[ -]?)?(?:totals?|sum|average|mean|summe|gesamt|totale|totaal|somme|suma|ukupno|итого|всего"
    r"|合计|总计|合計|합계|[Σ∑])\s*[:.]?",
    re.IGNORECASE,
)
_NUMBER = re.compile(r"[\[(]?[+-]?[.,]?\d")
_RULE = re.compile(r"[-–—_=`]+")
_NO_UNIT = ("", "-", "–", "—", "/", "1")
_UNITS_LABEL = re.compile(r"units?:?|einheit(?:en)?|", re.IGNORECASE)
_OWN_UNITS = ("mm", "N", "MPa")
# A unit that is not known, as it is in another script or was read in the wrong code page.
_FOREIGN_UNIT = re.compile(r"(?=.*[^\x00-\x7f])[^\s/]{1,3}(?:/\S{1,5})?")
_UNIT_IN_PROSE = re.compile(r"(?:\bin +|[\[(])([^\W\d][\w/²]*)")
_PROSE = re.compile(r".*:.*|(?:\S+ +){3}.*", re.DOTALL)  # a colon, or over three words


class Row(NamedTuple):
    """One design's filled cells."""

    file: str
    line: int
    cells: list[tuple[Column, Cell]]


@dataclass
class Table:
    """The rows of a file that are designs. `remarks` say how many rows were read, and which were not."""

    rows: list[Row] = field(default_factory=list)
    remarks: list[str] = field(default_factory=list)


def _columns(cells: Sequence[Cell]) -> list[Column]:
    return [parse_header(cell if isinstance(cell, str) else cell.text or "an unreadable cell") for cell in cells]


def _keys_named(columns: Sequence[Column]) -> int:
    return len({column.paths for column in columns if column.paths})


def _header_line(sheet: Sheet) -> int | None:
    """Return the number of the header row; None if the sheet has none.

    It is the early row that names most keys, unless another table stands above it. Anything else up there is a title.
    """
    early = {number: _columns(cells) for number, cells in list(sheet.rows.items())[:_HEADER_WITHIN]}
    best = max(early, key=lambda number: _keys_named(early[number]), default=None)
    if best is None or _keys_named(early[best]) < min(2, len(early[best])):
        return None
    with_designs_below = (
        line for line in early if line < best and _is_header(sheet.rows[line]) and _holds_numbers(sheet, line, best)
    )
    return next(with_designs_below, best)


def _holds_numbers(sheet: Sheet, above: int, below: int) -> bool:
    """Whether any row between two others holds a number."""
    between = (cells for number, cells in sheet.rows.items() if above < number < below)
    return any(_NUMBER.match(text_of(cell)) for cells in between for cell in cells)


def _is_header(cells: Sequence[Cell]) -> bool:
    texts = {text_of(cell) for cell in cells if cell}
    if any(_NUMBER.match(text) for text in texts):
        return False
    named = _keys_named(_columns(list(texts)))
    return named >= 2 and 2 * named > len(texts)


def _unit_in(cell: Cell) -> str:
    unit = re.sub(r"^in +(?=\S)", "", text_of(cell).strip("[]() "))
    return "" if unit in _NO_UNIT else unit


def _listed(numbers: Sequence[int]) -> str:
    """Put row numbers into words, as in `rows 2, 5 to 9`."""
    runs: list[list[int]] = []
    for number in numbers:
        if runs and runs[-1][-1] == number - 1:
            runs[-1].append(number)
        else:
            runs.append([number])
    words = (f"{run[0]} to {run[-1]}" if len(run) > 2 else ", ".join(map(str, run)) for run in runs)
    return f"row{'s' if len(numbers) > 1 else ''} {', '.join(words)}"


class _SheetReader:
    """Sorts the rows of one sheet into headers, units, designs and rows to skip. `start` is its first header row."""

    def __init__(self, sheet: Sheet, file: str, start: int) -> None:
        self.sheet = sheet
        self.file = file
        self.start = start
        self.headers: list[Column] = []
        self.columns: list[Column] = []  # the same, with the units of a row of units
        self.rows: list[Row] = []
        self.skipped: dict[str, list[int]] = defaultdict(list)
        self.unit_rows: list[int] = []

    def _header_faults(self, line: int) -> Iterator[Fault]:
        seen: set[KeyPath] = set()
        for column, cell in zip(self.headers, self.sheet.rows[line], strict=True):
            if isinstance(cell, Unreadable) and not column.is_free_text:
                yield Fault((column.header,), cell.why, self.file, line)
            elif column.header and column.problem:
                yield Fault((column.header,), column.problem, self.file, line)
            if seen.intersection(column.paths) - {NOTE}:
                yield Fault((column.header,), "sets the same key as an earlier column: keep one", self.file, line)
            seen.update(column.paths)

    def _take_header(self, line: int) -> None:
        """Take a row as the header of those below it. A header that is only repeated keeps its units."""
        headers = _columns(self.sheet.rows[line])
        if [column for column in headers if column.header] != [column for column in self.headers if column.header]:
            self.columns = headers
        self.headers = headers
        if faults := list(self._header_faults(line)):
            raise InputError(faults)

    def _own_cells(self, line: int) -> list[tuple[Column, Cell]]:
        """Return each filled cell of a row with its column, unless it is just the lower half of a merged header."""
        pairs = zip_longest(self.columns, self.sheet.rows[line])
        return [
            (column or Column("", ()), cell)
            for column, cell in pairs
            if cell and not (column and cell == column.header)
        ]

    def _is_units(self, line: int, under_header: bool) -> bool:
        """Whether a row gives the units of its columns.

        Right under the header, words count as units even if unknown, lest the rows below run in N and mm.
        """
        cells = self._own_cells(line)
        units = [_unit_in(cell) for column, cell in cells if column.takes_values and _unit_in(cell)]
        numbers = sum(bool(_NUMBER.match(unit)) for unit in units)
        known = sum(map(is_unit, (unit for unit in units if not _NUMBER.match(unit))))
        if known > numbers:
            return True
        name = next((_unit_in(cell) for column, cell in cells if column.paths == (NAME,)), "")
        any_word_counts = under_header and _UNITS_LABEL.fullmatch(name)
        words = {unit for unit in units if any_word_counts or _FOREIGN_UNIT.fullmatch(unit)}
        return bool(words) and not numbers and self._over_numbers(line, words)

    def _over_numbers(self, line: int, words: set[str]) -> bool:
        """Whether this row has one of the words in a column that holds a number further down."""
        cells = enumerate(zip(self.columns, self.sheet.rows[line], strict=False))
        worded = {index for index, (column, cell) in cells if column.takes_values and _unit_in(cell) in words}
        below = (cells for number, cells in self.sheet.rows.items() if number > line)
        return any(
            index in worded and _NUMBER.match(text_of(cell)) for cells in below for index, cell in enumerate(cells)
        )

    def _take_units(self, line: int) -> None:
        self.columns = list(self.columns)
        for index, (header, cell) in enumerate(zip(self.headers, self.sheet.rows[line], strict=False)):
            unit = _unit_in(cell)
            if not (header.takes_values and unit) or cell == header.header:
                continue
            if isinstance(cell, Unreadable):
                raise InputError([Fault((header.header,), cell.why, self.file, line)])
            if header.unit and header.unit.lower() != unit.lower():
                message = f"is in {header.unit} by its header and in {unit} by this row: keep one"
                raise InputError([Fault((header.header,), message, self.file, line)])
            self.columns[index] = header._replace(unit=unit)
        self.unit_rows.append(line)

    def _refuse_units_over_groups(self, line: int) -> None:
        """Refuse a title such as `Plates [cm]` above some headers, as it leaves open which of them it is for."""
        for column, cell in zip(self.columns, self.sheet.rows[line], strict=False):
            unit = parse_header(text_of(cell)).unit
            if (
                column.takes_values
                and not column.unit
                and unit not in _OWN_UNITS
                and (is_unit(unit) or _FOREIGN_UNIT.fullmatch(unit))
            ):
                message = f"stands under '{text_of(cell)}': give this column its own unit, in brackets"
                raise InputError([Fault((column.header,), message, self.file, self.start)])

    def _refuse_units_in_prose(self, line: int) -> None:
        """Refuse a title or note such as `Hall B (loads in t)`, which names a unit but not the cells that it is for."""
        in_use = {*_OWN_UNITS, *(column.unit for column in self.columns)}
        values = (cell for row in self.rows for column, cell in row.cells if column.takes_values)
        in_use |= {text_of(cell).rpartition(" ")[2] for cell in values}
        for text in {text_of(cell) for cell in self.sheet.rows[line]}:
            for unit in _UNIT_IN_PROSE.findall(text):
                if unit.lower() not in map(str.lower, in_use) and is_unit(unit):
                    message = f"'{text[:60]}' names a unit that no column has: put it in the headers, as in [{unit}]"
                    raise InputError([Fault((), message, self.file, line)])

    def _is_only_a_note(self, line: int) -> bool:
        """Whether a row holds nothing but notes. A sentence in the column of names counts as one."""
        return all(
            column.paths == (NOTE,) or (column.paths == (NAME,) and _PROSE.fullmatch(text_of(cell)))
            for column, cell in self._own_cells(line)
        )

    def _is_total(self, line: int) -> bool:
        words = [cell for column, cell in self._own_cells(line) if column.paths != (NOTE,) and _unit_in(cell)]
        labels = {text_of(cell) for cell in words if not _NUMBER.match(text_of(cell))}
        if line in self.sheet.sums:
            return len(labels) <= 1
        return len(labels) == 1 and bool(_TOTAL.fullmatch(labels.pop()))

    def _is_struck_out(self, line: int) -> bool:
        """Whether the whole row is struck out, but for its notes."""
        cells = (cell for column, cell in self._own_cells(line) if column.paths != (NOTE,))
        return all(isinstance(cell, Unreadable) and cell.struck_out for cell in cells)

    def _why_skipped(self, line: int) -> str:
        """Say why a row is no design. Empty if it is one."""
        if line in self.sheet.hidden_rows:
            return "hidden"
        if line in self.sheet.banners:
            return "heading"
        if self._is_only_a_note(line):
            return "only a note"
        if self._is_struck_out(line):
            return "struck out"
        if all(_RULE.fullmatch(text_of(cell)) for _, cell in self._own_cells(line)):
            return "only dashes"
        return "total" if self._is_total(line) else ""

    def read(self) -> None:
        """Go through the sheet, and fill `rows`, `unit_rows` and `skipped`."""
        self._take_header(self.start)
        titles = [line for line in self.sheet.rows if line < self.start]
        if titles and self._is_units(titles[-1], under_header=False):
            self._take_units(titles.pop())
        under_header = True
        for line in (line for line in self.sheet.rows if line > self.start):
            if _is_header(self.sheet.rows[line]) and not (under_header and self._is_units(line, under_header)):
                self._take_header(line)
                under_header = True
            elif line not in self.sheet.banners and self._is_units(line, under_header):
                self._take_units(line)
            elif why := self._why_skipped(line):
                self.skipped[why].append(line)
            else:
                if not self.rows and self.start - 1 in titles:
                    self._refuse_units_over_groups(self.start - 1)
                self.rows.append(Row(self.file, line, self._own_cells(line)))
                under_header = False
        for line in [*titles, *self.skipped.get("heading", ()), *self.skipped.get("only a note", ())]:
            self._refuse_units_in_prose(line)
        if titles:
            self.skipped = {"above the header": titles, **self.skipped}

    def remark(self) -> str:
        """Say what was read of the sheet, and what was skipped."""
        parts = [f"{len(self.rows)} row{'' if len(self.rows) == 1 else 's'} read"]
        if self.unit_rows:
            parts.append(f"units from {_listed(self.unit_rows)}")
        if bare := [row.line for row in self.rows if all(column.is_free_text for column, _ in row.cells)]:
            parts.append(f"no value is set in {_listed(bare)}, so the base is run under that name")
        hidden = [
            column.header
            for index, column in enumerate(self.columns)
            if index in self.sheet.hidden_columns and column.takes_values
        ]
        if hidden:
            parts.append(f"hidden columns read too: {', '.join(hidden)}")
        skipped = ", ".join(f"{_listed(lines)} ({why})" for why, lines in self.skipped.items())
        return f"{self.file}: {'; '.join(parts)}; skipped {skipped or 'none'}."


def read_table(path: Path, encoding: str | None = None) -> Table:
    """Read the rows of a workbook or CSV file. Raises InputError if a header is faulty, or there is no design."""
    is_workbook = path.suffix.lower() in (".xlsx", ".xlsm")
    if is_workbook:
        from girdercheck.input.tables.workbook import read_workbook  # openpyxl is slow to import

        sheets = read_workbook(path)
    else:
        sheets = [read_delimited(path, encoding)]
    starts = [_header_line(sheet) for sheet in sheets]
    table = Table()
    for sheet, start in zip(sheets, starts, strict=True):
        named = f"{path}, sheet '{sheet.name}'"
        if start is not None:
            reader = _SheetReader(sheet, named if sum(map(bool, starts)) > 1 else str(path), start)
            reader.read()
            table.rows += reader.rows
            table.remarks.append(reader.remark())
        elif is_workbook and (sheet.hidden or sheet.rows):
            table.remarks.append(f"{named}: skipped ({'hidden' if sheet.hidden else 'no header'}).")
    if not table.rows:
        needs = "holds no designs: it needs a header row with keys such as name, length and height, then rows"
        raise refusal(path, "\n".join([needs, *table.remarks]))
    return table
