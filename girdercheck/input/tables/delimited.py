"""CSV and tab-separated text to a sheet."""

import csv
import re
from collections.abc import Iterator
from pathlib import Path

from girdercheck.input.tables.sheet import (
    MOST_COLUMNS,
    MOST_ROWS,
    TOO_LARGE,
    Sheet,
    beside_decimal_commas,
    has_decimal_commas,
)
from girdercheck.input.text import read_text, refusal

_STRAY_QUOTE = "has a quotation mark that is not closed in its cell: close it, or write out what it stands for"


def _delimiter(text: str) -> str:
    """Guess the delimiter. Decimal commas stand between digits; a delimiter also between the words of the header."""
    head = re.sub(r'"[^"\n]*"', "x", text[:20000]).split("\n")
    counts = {mark: max(len(re.findall(rf"[^\d\s{mark}] *{mark}", line)) for line in head) for mark in ";\t,"}
    return max(counts, key=lambda mark: counts[mark])


def _holds_other_cells(cell: str, delimiter: str, width: int) -> bool:
    """Whether two stray quotation marks, such as ditto marks, have made one cell of all that lay between them."""
    mark = re.escape(delimiter)
    if re.fullmatch(rf"(?s) *(?:[{mark}\n].*)?{mark} *", cell):
        return True
    later_lines = cell.partition("\n")[2]
    is_as_wide_as_a_row = bool(later_lines) and cell.count(delimiter) >= max(width - 1, 1)
    looks_like_cells = rf"(?:^|{mark}) *[+-]?\d|{mark} *$" if is_as_wide_as_a_row else rf"[^\d\s]{mark}[+-]?\d"
    return bool(re.search(looks_like_cells, later_lines, re.MULTILINE))


def _records(path: Path, text: str, delimiter: str) -> Iterator[list[str]]:
    """Yield each row's cells. A stray quotation mark refuses the file, as it may have swallowed rows."""
    text = re.sub(rf'" +(?={re.escape(delimiter)}|$)', '"', text, flags=re.MULTILINE)
    lines = (f"{line}\n" for line in text.split("\n"))
    reader = csv.reader(lines, delimiter=delimiter, skipinitialspace=True, strict=True)
    first_line = 1
    try:
        for cells in reader:
            if any(_holds_other_cells(cell, delimiter, len(cells)) for cell in cells if cell):
                raise refusal(path, _STRAY_QUOTE, first_line)
            first_line = reader.line_num + 1
            yield [cell.strip() for cell in cells]
    except csv.Error as error:
        raise refusal(path, f"{_STRAY_QUOTE} ({error})", first_line) from None


def read_delimited(path: Path, encoding: str | None) -> Sheet:
    """Read a CSV or tab-separated file. Its delimiter is guessed, unless a first line `sep=;` states it."""
    text = read_text(path, encoding)
    if stated := re.match(r'"?sep=([^"\n ])"?.*\n', text):
        delimiter = stated[1]
        text = "\n" + text[stated.end() :]
    else:
        delimiter = _delimiter(text)
    typed = {number: cells for number, cells in enumerate(_records(path, text, delimiter), 1) if any(cells)}
    if len(typed) > MOST_ROWS or any(any(cells[MOST_COLUMNS:]) for cells in typed.values()):
        raise refusal(path, TOO_LARGE)
    continental = delimiter == ";" or has_decimal_commas(cell for cells in typed.values() for cell in cells)
    sheet = Sheet("")
    for number, cells in typed.items():
        sheet.rows[number] = [beside_decimal_commas(cell) if continental else cell for cell in cells[:MOST_COLUMNS]]
    return sheet
