"""Fonts and built-in formats that make a cell look unlike its value, and workbooks of a great size."""

import time
import zipfile

import pytest
import xlsxwriter

from girdercheck.input.designs import read_designs
from girdermodel.errors import InputError
from tests.support import BOX, patch, save

RAISED, LOWERED, STRUCK = {"font_script": 1}, {"font_script": 2}, {"font_strikeout": True}
BOLD, RED = {"bold": True}, {"font_color": "red"}


@pytest.fixture(params=[False, True], ids=["shared strings", "inline strings"])
def read(request, tmp_path):
    """A cell is a value, a (value, format) pair, or a list of runs of text in which a font precedes its run."""

    def from_rows(*rows, replacing=(b"", b"")):
        with xlsxwriter.Workbook(tmp_path / "draft.xlsx", {"constant_memory": request.param}) as book:
            page = book.add_worksheet()
            for number, row in enumerate(rows):
                for column, cell in enumerate(row):
                    parts = cell if isinstance(cell, list | tuple) else [cell]
                    write = page.write_rich_string if isinstance(cell, list) else page.write
                    write(number, column, *(book.add_format(p) if isinstance(p, dict) else p for p in parts))
        with zipfile.ZipFile(tmp_path / "draft.xlsx") as draft, zipfile.ZipFile(tmp_path / "t.xlsx", "w") as final:
            for name in draft.namelist():
                final.writestr(name, draft.read(name).replace(*replacing))
        return read_designs(tmp_path / "t.xlsx", save(tmp_path / "base.yaml", BOX | {"loads": [patch(2000)]}))

    return from_rows


@pytest.mark.parametrize(
    ("cell", "cause"),
    [
        (["10", RAISED, "7"], "raised or lowered"),
        (["10", RAISED, "3", " kN"], "raised or lowered"),
        (["80", LOWERED, "1"], "raised or lowered"),
        ((80, RAISED), "raised or lowered"),
        ([STRUCK, "8", "6"], "struck out"),
        (["8", BOLD, "6", STRUCK], "struck out"),
        ((80, STRUCK), "struck out"),
        *(((46154, {"num_format": number}), "date") for number in (14, 27, 31, 36, 50, 56, 58, 71, 81)),
    ],
    ids=str,
)
def test_a_cell_that_may_look_unlike_its_value_is_refused(read, cell, cause):
    (design,) = read(["name", "force"], ["a", cell])
    (fault,) = design.faults
    assert (design.case, fault.line, fault.path[-1], cause in fault.message) == (None, 2, "force", True)


def test_fonts_that_change_no_value_are_read(read):
    (design,) = read(
        ["name", [BOLD, "force", " [kN]"], ["limits.stress [N/mm", RAISED, "2", "]"], "title", "# remark"],
        [
            ["B", STRUCK, "1", "2"],
            ["8", RED, "0"],
            (160, BOLD),
            ["2", RAISED, "nd", " floor"],
            [STRUCK, "was 10", RAISED, "5"],
        ],
    )
    case = design.case
    assert (design.name, case.loads[0].patch.force, case.limits.stress, case.title) == ("B2", 80e3, 160, "2nd floor")


def test_the_power_of_a_unit_may_be_raised_in_a_cell(read):
    (design,) = read(["name", "limits.stress"], ["a", ["16 kN/cm", RAISED, "2"]])
    assert design.case.limits.stress == pytest.approx(160)


@pytest.mark.parametrize(
    "head",
    [
        [["name", ["force [", STRUCK, "k", "N]"]]],
        [["name", ("force [kN]", STRUCK)]],
        [["name", "force"], [None, ("kN", STRUCK)]],
        [["name", "force"], [None, [STRUCK, "k", "N"]]],
    ],
)
def test_a_struck_out_header_or_unit_refuses_the_file(read, head):
    with pytest.raises(InputError, match="is struck out"):
        read(*head, ["a", 80])


def test_a_row_that_is_all_struck_out_is_skipped_by_name(read):
    (design,) = read(["name", "force", "note"], [("a", STRUCK), (80, STRUCK), "cancelled"], ["b", 90])
    assert design.name == "b"
    assert design.remarks[0].endswith("1 row read; skipped row 2 (struck out).")


def test_a_struck_out_base_is_not_used(read):
    (design,) = read(["name", "base"], ["a", ("base.yaml", STRUCK)])
    assert "is struck out" in str(design.faults[0])


@pytest.mark.parametrize(
    "ending",
    [
        b'</sheetData><mergeCells><mergeCell ref="A9:XFD1048576"/></mergeCells>',
        b'</sheetData><hyperlinks><hyperlink ref="A9:XFD1048576" location="A1"/></hyperlinks>',
        b"".join(b'<row r="%d"><c r="XFD%d" s="0"/></row>' % (n, n) for n in range(1046576, 1048577)) + b"</sheetData>",
    ],
    ids=["merge", "link", "styles"],
)
def test_millions_of_empty_cells_take_no_time(read, ending):
    start = time.process_time()
    (design,) = read(["name", "force"], ["a", 80], replacing=(b"</sheetData>", ending))
    assert design.case.loads[0].patch.force == 80
    assert time.process_time() - start < 5


@pytest.mark.parametrize("rows", [[["a", 80]] * 2100, [["a", *[None] * 199, 80]]], ids=["rows", "columns"])
def test_a_sheet_beyond_the_limits_is_refused(read, rows):
    with pytest.raises(InputError, match="more than 2100 rows or 200 columns"):
        read(["name", "force"], *rows)


def test_a_zero_that_a_spreadsheet_calculated_is_read(read):
    (design,) = read(["name", "y"], ["a", "=50-50"], replacing=(b' fullCalcOnLoad="1"', b""))
    assert design.case.loads[0].patch.y == 0
