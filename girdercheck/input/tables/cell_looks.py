"""One cell of a workbook as it looks, or why its look may differ from its value."""

import re
from typing import Any

from openpyxl.cell.rich_text import CellRichText
from openpyxl.styles.numbers import BUILTIN_FORMATS, BUILTIN_FORMATS_MAX_SIZE

from girdercheck.input.tables.number_formats import shown_number, shown_text
from girdercheck.input.tables.sheet import Cell, Unreadable

_DATE = Unreadable("was turned into a date by the spreadsheet: format the cell as text and type it again")
_STRUCK = "is struck out, wholly or in part: delete what no longer holds"
_OFF_THE_LINE = "holds raised or lowered characters: type it on the line, and a power of ten as in 5e4"
_POWERS = {"2": "²", "3": "³"}


def _is_a_date(cell: Any) -> bool:
    """Whether a cell shows a date.

    The built-in formats that openpyxl lacks, and calls General, are East Asian and Thai dates and numerals.
    """
    format_id = cell.style_array.numFmtId
    return bool(cell.is_date) or (format_id < BUILTIN_FORMATS_MAX_SIZE and format_id not in BUILTIN_FORMATS)


def _as_lettered(runs: list[tuple[str, Any]]) -> Cell:
    """Join pieces of text, each with its font. Only the power of a unit, as in mm², may stand off the line."""
    if all(font.strike for text, font in runs if text.strip()):
        return Unreadable(_STRUCK, "".join(text for text, _ in runs).strip(), struck_out=True)
    line = why = ""
    for text, font in runs:
        if font.strike and text.strip():
            why = _STRUCK
        elif font.vertAlign == "superscript" and text.strip() in _POWERS and re.search(r"[^\W\d]$", line):
            line += _POWERS[text.strip()]
        else:
            line += text
            why = _OFF_THE_LINE if font.vertAlign in ("superscript", "subscript") and text.strip() else why
    return Unreadable(why, line.strip()) if why else line.strip()


def shown_cell(cell: Any) -> Cell:
    """Return what a spreadsheet shows in one of openpyxl's cells, with all the digits that are stored."""
    if cell.value is None or not str(cell.value).strip():
        return ""
    pieces = cell.value if isinstance(cell.value, CellRichText) else [cell.value]
    lettered = _as_lettered([(str(piece), getattr(piece, "font", cell.font)) for piece in pieces])
    if isinstance(lettered, Unreadable):
        return lettered
    if cell.data_type == "e":
        return Unreadable(f"holds the error {cell.value}: mend the formula")
    if cell.data_type in ("n", "d"):
        return _DATE if _is_a_date(cell) else shown_number(cell.value, cell.number_format)
    return shown_text(lettered, cell.number_format)
