"""An .xlsx workbook to sheets, as a spreadsheet would show them."""

import io
import re
import warnings
from collections.abc import Iterator
from itertools import product
from pathlib import Path
from typing import Any

from openpyxl.cell.read_only import ReadOnlyCell
from openpyxl.reader.excel import ExcelReader
from openpyxl.worksheet._reader import WorkSheetParser
from openpyxl.worksheet.cell_range import CellRange

from girdercheck.input.tables.cell_looks import shown_cell
from girdercheck.input.tables.number_formats import shown_number
from girdercheck.input.tables.sheet import (
    MOST_COLUMNS,
    MOST_ROWS,
    TOO_LARGE,
    Cell,
    Sheet,
    Unreadable,
    beside_decimal_commas,
    has_decimal_commas,
    text_of,
)
from girdercheck.input.text import read_bytes, refusal
from girdermodel.errors import InputError

_MOST_BYTES = 20_000_000
_NO_RESULT = Unreadable("is a formula with no stored result: open the workbook, recalculate it and save it")
_COLUMN_SUM = re.compile(r"=\s*(?:(?:SUM|AVERAGE)\(|SUBTOTAL\(\d+,)\s*\$?([A-Z]+)\$?\d+:\$?\1\$?\d+\)", re.IGNORECASE)
_LEAST_BANNER = 3  # columns


def _span(cells: CellRange) -> tuple[range, range]:
    """Return the rows and columns of a range, cut to the largest size of a table."""
    last_row = min(cells.max_row, cells.min_row + MOST_ROWS)
    return range(cells.min_row, last_row + 1), range(cells.min_col - 1, min(cells.max_col, MOST_COLUMNS))


def _put(sheet: Sheet, number: int, column: int, cell: Cell) -> None:
    cells = sheet.rows.setdefault(number, [])
    cells += [""] * (column + 1 - len(cells))
    cells[column] = cell


def _read_cells(path: Path, sheet: Sheet, page: Any, values: Any, formulas: Any, never_calculated: bool) -> None:
    """Fill the sheet from two parsers of one page, of its stored `values` and of its `formulas`.

    A formula without a result is unreadable. A program that cannot calculate stores 0 for each formula, or nothing.
    """
    typed: dict[tuple[int, int], str] = {}
    awaited: set[tuple[int, int]] = set()  # the cells of formulas whose result has not been met
    for (number, stored_row), (_, written_row) in zip(values.parse(), formulas.parse(), strict=True):
        for stored, written in zip(stored_row, written_row, strict=True):
            cell = ReadOnlyCell(page, **stored)
            place = number, stored["column"] - 1
            if written["data_type"] == "f":
                array = getattr(written["value"], "ref", None)
                awaited.update(product(*_span(CellRange(array))) if array else [place])
                summed = _COLUMN_SUM.fullmatch(str(written["value"]))
                if summed and summed[1].upper() == cell.column_letter:
                    sheet.sums.add(number)
            is_stored = stored["value"] is not None or stored["data_type"] in ("s", "str")
            if not is_stored or (place in awaited and never_calculated and not stored["value"]):
                continue
            awaited.discard(place)
            if shown := shown_cell(cell):
                _put(sheet, *place, shown)
                if stored["data_type"] == "s" and isinstance(shown, str):
                    typed[place] = shown
        if len(sheet.rows) > MOST_ROWS or len(sheet.rows.get(number, ())) > MOST_COLUMNS:
            raise refusal(path, f"sheet '{sheet.name}' {TOO_LARGE}")
    for place in awaited:
        _put(sheet, *place, _NO_RESULT)
    if has_decimal_commas(typed.values()):
        for place, text in typed.items():
            _put(sheet, *place, beside_decimal_commas(text))
    sheet.rows = dict(sorted(sheet.rows.items()))


def _spread_merged_cells(sheet: Sheet, merges: list[CellRange]) -> None:
    """Copy each merged cell into every row and column that it covers, whatever is stored beneath it."""
    own_rows = {number: list(cells) for number, cells in sheet.rows.items()}
    for merge in merges:
        rows, columns = _span(merge)
        first = own_rows.get(rows.start, [])
        value = first[columns.start] if columns.start < len(first) else ""
        if len(columns) >= _LEAST_BANNER and value and sum(map(bool, first)) == 1:
            sheet.banners.update(rows)
        # A row with nothing of its own is only the lower half of a tall one.
        for number, column in product(filter(own_rows.__contains__, rows), columns):
            _put(sheet, number, column, value)


def _refuse_conditional_units(sheet: Sheet, blocks: list[Any], styles: Any) -> None:
    """Make each number unreadable whose conditional format could add a unit to it.

    Only a spreadsheet can say whether the condition holds.
    """
    why = "has a conditional number format that may show it with another unit: use a plain format"
    for block in blocks:
        formats = [styles[rule.dxfId].numFmt for rule in block.rules if rule.dxfId is not None]
        if all(shown_number(1, style.formatCode) == "1" for style in formats if style):
            continue
        for area, (number, cells) in product(block.sqref, sheet.rows.items()):
            for column in _span(area)[1] if area.min_row <= number <= area.max_row else ():
                if column < len(cells) and re.match(r"-?\d", text_of(cells[column])):
                    cells[column] = Unreadable(why, text_of(cells[column]))


def _is_hidden(dimension: dict[str, str], size: str) -> bool:
    return dimension.get("hidden") in ("1", "true") or float(dimension.get(size, 1)) == 0


def _read_sheet(path: Path, sheet: Sheet, page: Any, book: Any, never_calculated: bool) -> None:
    """Fill the sheet with a page's cells, merges and hidden rows, by openpyxl's streaming parser.

    Its read-only sheets lack merges, and its others build every cell of a merge.
    """
    values, formulas = (
        WorkSheetParser(page._get_source(), book.shared_strings, data_only, rich_text=True)
        for data_only in (True, False)
    )
    _read_cells(path, sheet, page, values, formulas, never_calculated)
    _refuse_conditional_units(sheet, values.formatting, book.wb._differential_styles)
    _spread_merged_cells(sheet, values.merged_cells.mergeCell if values.merged_cells else [])
    sheet.hidden_rows = {int(number) for number, row in values.row_dimensions.items() if _is_hidden(row, "ht")}
    for columns in values.column_dimensions.values():
        if _is_hidden(columns, "width"):
            sheet.hidden_columns.update(range(int(columns["min"]) - 1, min(int(columns["max"]), MOST_COLUMNS)))


def _sheets(path: Path, content: bytes) -> Iterator[Sheet]:
    book: Any = ExcelReader(io.BytesIO(content), read_only=True, keep_links=False, rich_text=True)
    if sum(entry.file_size for entry in book.archive.infolist()) > _MOST_BYTES:
        raise refusal(path, f"unpacks to more than the limit of {_MOST_BYTES / 1e6:g} MB: copy the table to a new one")
    book.read()
    # openpyxl reports this flag as set where it is absent, as in every workbook that a spreadsheet has saved.
    settings = book.archive.read(book.parser.workbook_part_name)
    never_calculated = bool(re.search(rb"fullCalcOnLoad=.(?:1|true)", settings))
    for page in book.wb.worksheets:
        sheet = Sheet(page.title, hidden=page.sheet_state != "visible")
        if not sheet.hidden:
            _read_sheet(path, sheet, page, book, never_calculated)
        yield sheet


def read_workbook(path: Path) -> list[Sheet]:
    """Read every sheet of a workbook. A hidden one comes without its rows."""
    content = read_bytes(path, _MOST_BYTES)
    try:
        with warnings.catch_warnings():
            warnings.simplefilter("ignore")
            return list(_sheets(path, content))
    except InputError:
        raise
    except Exception as error:  # openpyxl raises whatever its XML and zip readers do
        raise refusal(path, f"cannot be read as a workbook ({error}): save it as .xlsx, without a password") from None
