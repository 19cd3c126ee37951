import datetime

import openpyxl
import pytest

from girdercheck.input.designs import read_designs
from girdermodel.errors import InputError
from tests.support import BOX, CRANE, save

HEADER = ["Name", "Span [m]", "height (cm)", "width", "flanges [mm]", "webs", "material", "capacity [t]", "# remark"]
ROW = ["North", 12.5, 90, 400, 10, 6, "s355j2", 10, "anything"]


def workbook(path, rows):
    book = openpyxl.Workbook()
    for row in rows:
        book.active.append(row)
    book.save(path)
    return path


def sizes(design):
    case = design.case
    return (
        design.name,
        case.girder.length,
        case.girder.section.height,
        case.girder.section.bottom_flange,
        case.crane.capacity,
    )


@pytest.mark.parametrize(
    ("delimiter", "point", "encoding"),
    [(",", ".", "utf-8"), (";", ",", "cp1252"), ("\t", ",", "utf-16"), (";", ".", "utf-8-sig")],
)
def test_csv_with_a_title_and_empty_rows(tmp_path, delimiter, point, encoding):
    lines = [
        "Kräne, Halle 3",
        "",
        delimiter.join(HEADER),
        delimiter * 8,
        delimiter.join(str(cell).replace(".", point) for cell in ROW),
    ]
    path = tmp_path / "designs.csv"
    path.write_bytes("\r\n".join(lines).encode(encoding))
    assert [sizes(design) for design in read_designs(path)] == [("North", 12500, 900, 10, 98100)]


def test_a_bad_row_is_named_and_stops_no_other(tmp_path):
    rows = [
        ["Hall 3"],
        [],
        HEADER,
        ROW,
        ["Thin", *ROW[1:5], -6, *ROW[6:]],
        [],
        ["Date", datetime.date(2026, 5, 12), *ROW[2:]],
        ["Sum", "=1+1", *ROW[2:]],
    ]
    good, *bad = read_designs(workbook(tmp_path / "designs.xlsx", rows))
    assert sizes(good) == ("North", 12500, 900, 10, 98100)
    messages = ["\n".join(map(str, design.faults)) for design in bad]
    assert "designs.xlsx:5: girder.section.webs: must be greater than 0 (design 'Thin')" in messages[0]
    assert ":7: girder.length: was turned into a date" in messages[1]
    assert ":8: girder.length: is a formula with no stored result" in messages[2]


def test_rows_start_from_a_base_case(tmp_path):
    save(tmp_path / "other.yaml", BOX)
    path = tmp_path / "designs.csv"
    path.write_text('name,base,girder.section.webs,load_cases.wind[0]\na,,"[6, 8]",\nb,other.yaml,9,self_weight\n')
    a, b = (design.case for design in read_designs(path, save(tmp_path / "base.yaml", CRANE)))
    assert (a.girder.section.webs, a.girder.length, a.title) == ((6, 8), 16000, "a")
    assert (b.girder.section.webs, b.girder.length, b.load_cases) == ((9, 9), 8000, {"wind": ("self_weight",)})


def test_a_point_before_three_digits_is_ambiguous_beside_semicolons(tmp_path):
    path = tmp_path / "designs.csv"
    path.write_text("name;length\na;12.500\n")
    assert "ambiguous" in str(read_designs(path, save(tmp_path / "base.yaml", BOX))[0].faults[0])


@pytest.mark.parametrize(
    ("header", "message"), [("name,length,hieght", "did you mean 'height'"), ("name,span,length", "same key")]
)
def test_a_faulty_header_refuses_the_file(tmp_path, header, message):
    path = tmp_path / "designs.csv"
    path.write_text(f"{header}\na,1,2\n")
    with pytest.raises(InputError, match=message):
        read_designs(path)
