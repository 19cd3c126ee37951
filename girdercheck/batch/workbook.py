"""The results of many designs as a workbook."""

from collections.abc import Callable, Iterable, Iterator, Mapping, Sequence
from operator import attrgetter
from pathlib import Path

from openpyxl import Workbook
from openpyxl.cell.cell import ILLEGAL_CHARACTERS_RE
from openpyxl.styles import Font
from openpyxl.utils import get_column_letter

from girdercheck.batch.listing import Listed
from girdercheck.store.files import publishing
from girdercheck.summary import Quantity, Summary

Row = Sequence[str | float | None]

_RESULT_HEADERS = [
    "Design",
    "Agreement",
    "Governing check",
    "Utilisation",
    "Worst quantity",
    "Largest deviation",
    "Area [mm²]",
    "Mass [t]",
    "Title",
]
_CHECK_HEADERS = ["Case", "Check", "Value", "Limit", "Unit", "Utilisation", "Source", "Where"]
_QUANTITY_COLUMNS: dict[str, Callable[[Quantity], str | float | None]] = {
    "Unit": attrgetter("unit"),
    "Analytic": attrgetter("analytic"),
    "Refined": attrgetter("refined"),
    "Measured": attrgetter("measured"),
    "Shell": attrgetter("shell"),
    "Solid": attrgetter("solid"),
    "Mesh error": lambda quantity: max(quantity.mesh_error.values(), default=None),
    "Deviation": attrgetter("deviation"),
    "Deviation, refined": lambda quantity: quantity.deviations.get("refined"),
    "Verdict": attrgetter("verdict"),
    "Ratio": attrgetter("ratio"),
    "Role": attrgetter("role"),
}
_IN_PER_CENT = ("Largest deviation", "Mesh error", "Deviation", "Deviation, refined")


def _add_sheet(book: Workbook, title: str, headers: Sequence[str], rows: Iterable[Row]) -> None:
    sheet = book.create_sheet(title)
    for line, row in enumerate([headers, *rows], 1):
        for column, value in enumerate(row, 1):
            cell = sheet.cell(line, column, ILLEGAL_CHARACTERS_RE.sub(" ", value) if isinstance(value, str) else value)
            if isinstance(value, str):
                # Users' text is never a formula, not even after the cell is edited.
                cell.data_type = "s"
                cell.quotePrefix = value.startswith(("=", "+", "-", "@"))
            elif headers[column - 1] in _IN_PER_CENT:
                cell.number_format = "0.00%"
    for column, cells in enumerate(sheet.columns, 1):
        cells[0].font = Font(bold=True)
        widest = max(len(cell.value) if isinstance(cell.value, str) else 10 for cell in cells)
        sheet.column_dimensions[get_column_letter(column)].width = min(widest + 3, 60)
    sheet.freeze_panes, sheet.auto_filter.ref = "B2", sheet.dimensions


def _as_typed(text: str | None) -> str | float | None:
    """Turn an input that is a plain number back into one, so that its column sorts and sums."""
    return float(text) if text and len(text) < 16 and text.isascii() and text.replace(".", "", 1).isdigit() else text


def _results(summary: Summary | None, ratios: Sequence[str]) -> Row:
    """Return a design's cells under `_RESULT_HEADERS`, and then its `ratios`."""
    if summary is None:
        return [None] * (len(_RESULT_HEADERS) + len(ratios))
    governing = summary.governing_check
    worst = summary.worst_quantity
    return [
        summary.design,
        summary.agreement,
        governing,
        summary.checks[governing].utilisation if governing else None,
        worst,
        summary.quantities[worst].deviation if worst else None,
        summary.area,
        summary.mass,
        summary.title,
        *map(summary.ratios.get, ratios),
    ]


def _add_designs(book: Workbook, designs: Sequence[Listed]) -> None:
    inputs = list(dict.fromkeys(key for design in designs for key in design.values))
    ratios = list(dict.fromkeys(key for design in designs if design.summary for key in design.summary.ratios))
    rows = (
        [
            design.name,
            design.status,
            *_results(design.summary, ratios),
            *(_as_typed(design.values.get(key)) for key in inputs),
            design.message,
            design.link,
        ]
        for design in designs
    )
    _add_sheet(book, "Designs", ["Case", "Status", *_RESULT_HEADERS, *ratios, *inputs, "Message", "Report"], rows)


def _quantity_rows(summaries: Mapping[str, Summary]) -> Iterator[Row]:
    for case, summary in summaries.items():
        for key, quantity in summary.quantities.items():
            yield [case, key, *(cell_of(quantity) for cell_of in _QUANTITY_COLUMNS.values())]


def _check_rows(summaries: Mapping[str, Summary]) -> Iterator[Row]:
    for case, summary in summaries.items():
        for key, check in summary.checks.items():
            where = str(check.place or "")
            yield [case, key, check.value, check.limit, check.unit, check.utilisation, check.source, where]


def _warning_rows(summaries: Mapping[str, Summary]) -> Iterator[Row]:
    for case, summary in summaries.items():
        unverified = (f"Not checked: {reason}" for reason in summary.gaps)
        yield from ([case, text] for text in (*unverified, *summary.warnings, summary.outdated) if text)


def write_workbook(designs: Sequence[Listed], path: Path) -> None:
    """Write the sheets Designs, Quantities, Checks and Warnings, with the keys and units of summary.json."""
    book = Workbook()
    book.remove(book.worksheets[0])
    summaries = {design.name: design.summary for design in designs if design.summary}
    _add_designs(book, designs)
    _add_sheet(book, "Quantities", ["Case", "Quantity", *_QUANTITY_COLUMNS], _quantity_rows(summaries))
    _add_sheet(book, "Checks", _CHECK_HEADERS, _check_rows(summaries))
    _add_sheet(book, "Warnings", ["Case", "Warning"], _warning_rows(summaries))
    with publishing(path) as scratch:
        book.save(scratch)
