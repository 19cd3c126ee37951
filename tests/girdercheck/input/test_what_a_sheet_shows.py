"""What the user sees in the sheet is what is read, or the row is refused."""

import pytest
import xlsxwriter
from openpyxl.formatting.rule import Rule
from openpyxl.styles.differential import DifferentialStyle
from openpyxl.styles.numbers import NumberFormat

from girdercheck.input.designs import read_designs
from girdermodel.errors import InputError
from tests.support import BOX, CRANE, save
from tests.tables import LOADED, TONNE, forces


def merged(*ranges):
    return lambda page: [page.merge_cells(cells) for cells in ranges]


def formatted(number_format):
    return lambda page: setattr(page["B2"], "number_format", number_format)


def test_a_merged_cell_counts_wherever_it_stands(sheet):
    rows = [["name", "capacity [t]", "top_flange", "bottom_flange"], ["Hall 2"], ["a", 32, 20], ["b", None, 9, 8]]
    a, b = sheet(rows, merged("A2:D2", "B3:B4", "C3:D3"), CRANE)
    assert a.case.crane.capacity == b.case.crane.capacity == 32 * TONNE
    assert (a.case.girder.section.bottom_flange, b.case.girder.section.bottom_flange) == (20, 8)
    assert a.remarks[0].endswith("2 rows read; skipped row 2 (heading).")


def test_a_header_of_two_tiers_with_units(sheet):
    rows = [["name", "Plates", None, "force"], [None, "height", "width"], [None, "cm", "[cm]", "kN"], ["a", 70, 40, 80]]
    (design,) = sheet(rows, merged("A1:A3", "B1:C1", "D1:D2"))
    assert (design.case.girder.section.height, design.case.girder.section.width) == (700, 400)
    assert forces([design]) == {"a": 80e3}


def test_a_unit_over_a_group_of_headers_is_not_ignored(sheet):
    with pytest.raises(InputError, match=r"height: stands under 'Plates \[cm\]'"):
        sheet([[None, "Plates [cm]"], ["name", "height", "width"], ["a", 70, 40]], merged("B1:C1"))


@pytest.mark.parametrize(
    "head",
    [
        "name,span,force,material\n,m,kN,\n",
        "name,span,force,material\nUnit,[m],(kN),-\n",
        "name,span,force,material\n-,in m,KN,grade\n",
        "name,span [m],force,material\n,m,кН,\n",
        ",m,kN,\nname,span,force,material\n",
        "name,span,force,material\n,m,kN,\nname,span,force,material\n",
    ],
)
def test_a_row_of_units_holds_for_the_rows_below(text, head):
    a, b = text(head + "a,9,80,S355\nb,9000 mm,2 t,S235\n")
    assert forces([a, b]) == {"a": 80e3, "b": 2 * TONNE}
    assert a.case.girder.length == b.case.girder.length == 9000
    assert a.values["force"].startswith("80 ")


def test_later_units_and_headers_take_over(text):
    content = "name,force\n,kN\na,80\n,t\nb,2\n\nforce [MN],name,span\n0.05,c,9000\n"
    assert forces(text(content)) == {"a": 80e3, "b": 2 * TONNE, "c": 50e3}


def test_units_that_are_unknown_or_contradict_the_header_never_leave_bare_numbers(text):
    assert "unknown unit 'kNN'" in str(text("name,force\n,kNN\na,80\n")[0].faults[0])
    with pytest.raises(InputError, match=r":2: force \[t\]: is in t by its header and in kN"):
        text("name,force [t]\n,kN\na,80\n")


def test_a_first_row_of_nonsense_stops_no_other(text):
    assert forces(text("name,force\na,tbd\nb,80 kN\n")) == {"a": None, "b": 80e3}


def test_a_columns_unit_reaches_fractions_lists_and_blocks(text):
    (design,) = text('name,webs [in],diaphragms [cm]\na,3/8,"{spacing: 200, thickness: 1}"\n')
    assert design.case.girder.section.webs == pytest.approx((9.525, 9.525))
    assert (design.case.girder.diaphragms.spacing, design.case.girder.diaphragms.thickness) == (2000, 10)


@pytest.mark.parametrize(
    ("value", "number_format", "newtons"),
    [
        (80, '0 "kN"', 80e3),
        (80.25, r"0\ \k\N", 80250),
        (80, 'General" kN"', 80e3),
        (-80, '#,##0.0 "kN";[Red](#,##0.0 "kN")', -80e3),
        (80000, '0.0, "kN"', None),
        (80000, '#,##0.,"kN"', None),
        (80000, '0,.0 "kN"', None),
        (80, '0"0"', None),
        (80, '"1"0', None),
        (80, "0*0", None),
        (80, "[White]0", None),
        (80, "[>100]0;;", None),
        (80, "[Red][>100]0;0", 80),
        (80000, '#,##0.00\\ "€"', 80e3),
        (80000, '_-* #,##0.00\\ _€_-;\\-* #,##0.00\\ _€_-;_-* "-"??\\ _€_-;_-@_-', 80e3),
        (80000, "[$-409]#,##0_ ;[Red]\\-#,##0\\ ", 80e3),
        (80000, "#'##0", 80e3),
        (80.5, '# ?/? "kN"', 80500),
        ("80 kN", "d-mmm;@", 80e3),
        ("80", ";;;", None),
        ("80", '0;0;0;"90"', None),
        ("80", '"-"@', None),
        (8, "0.0 [$t-407]", 8 * TONNE),
        ("80", '@" kN"', 80e3),
        (80000, '_(* #,##0_);_(* \\(#,##0\\);_(* "-"_);_(@_)', 80e3),
        (80000, "0.00E+00", 80e3),
        (80000, r"#\ ##0", 80e3),
        (80000, "@", 80e3),
        (80, '0 "mm"', None),
        (80, ";;;", None),
        (80000, '0"."000', None),
        (80000, '[>=1000]0, "kN";0 "N"', None),
    ],
)
def test_a_number_is_read_with_what_its_format_shows(sheet, value, number_format, newtons):
    assert forces(sheet([["name", "force"], ["a", value]], formatted(number_format))) == {"a": newtons}


@pytest.mark.parametrize(("value", "number_format"), [(0.5, '0.0" %"'), (0.5, r"0.0\%"), (0.005, "0.0%")])
def test_a_per_cent_sign_scales_only_where_the_spreadsheet_does(sheet, value, number_format):
    (design,) = sheet([["name", "tolerance"], ["a", value]], formatted(number_format))
    assert design.case.verify.tolerance == pytest.approx(0.005)


def test_text_before_the_digits_counts_too(sheet):
    (design,) = sheet([["name", "limits.deflection"], ["a", 500]], formatted('"L/"0'))
    assert design.case.limits.deflection == 16


def test_a_formula_that_was_never_calculated_is_no_zero(tmp_path):
    with xlsxwriter.Workbook(tmp_path / "t.xlsx") as book:
        page = book.add_worksheet()
        page.write_row(0, 0, ["name", "y"])
        page.write_column(1, 0, ["stored 0", "stored result", "typed 0", "array 1", "array 2"])
        page.write_formula("B2", "=50+50")
        page.write_formula("B3", "=50+50", None, 100)
        page.write_number("B4", 0)
        page.write_array_formula("B5:B6", "{=B3:B4+10}")
    designs = read_designs(tmp_path / "t.xlsx", save(tmp_path / "base.yaml", LOADED))
    assert [design.case and design.case.loads[0].patch.y for design in designs] == [None, 100, 0, None, None]
    assert "t.xlsx:2: loads[0].patch.y: is a formula with no stored result" in str(designs[0].faults[0])


@pytest.mark.parametrize(
    "content", ["name\tforce\twebs\n1.001\t80.000\t8\nb\t9\t6,5\n", 'name,force,webs\n1.001,80.000,8\nb,9,"6,5"\n']
)
def test_a_point_before_three_digits_is_ambiguous_beside_decimal_commas(text, content):
    first, second = text(content)
    assert (first.name, len(first.faults), second.case.girder.section.webs) == ("1.001", 1, (6.5, 6.5))
    assert "'80.000' is ambiguous" in str(first.faults[0])


def test_in_a_workbook_only_text_can_be_ambiguous(sheet):
    rows = [["name", "force [kN]", "webs"], ["a", "80.000", "6,5"], ["b", 80.125, 6]]
    assert forces(sheet(rows)) == {"a": None, "b": 80125}


@pytest.mark.parametrize(
    ("rows", "line"),
    [
        ('a,1,"as built\nb,2,\nc,3,\n', 2),
        ('a,1,"as built\nb,2,\nc,3,rail 5"\n', 2),
        ('a,1,"as built\nb,2"\n', 2),
        ('a,1,"as built\n"b",2,\n', 2),
        ('a,1,new\nb,2,"\nc,3,"\nd,4,\n', 3),
        ('a,1,new\nb,",\nc,",\nd,4,\n', 3),
        ('a,1,new\nb,","\nc,3,\n', 3),
        ('a,1,"two\nlines"\nb, ", "\n', 4),
    ],
)
def test_a_stray_quotation_mark_refuses_the_file_and_swallows_no_row(text, rows, line):
    with pytest.raises(InputError, match=f"t.csv:{line}: has a quotation mark that is not closed"):
        text("name,force,note\n" + rows)


@pytest.mark.parametrize("note", ['"two lines,\n2 of them"', '"say ""6"""', 'rail 5"', '"spaced" ', '"\n"', '""""'])
def test_quotation_marks_in_order_are_read(text, note):
    assert forces(text(f"name,note,force\na,{note},1\nb,,2\n")) == {"a": 1, "b": 2}


def test_hidden_rows_and_totals_are_skipped_by_name(sheet):
    def hide(page):
        page.row_dimensions[4].hidden = page.column_dimensions["C"].hidden = True
        page.parent.create_sheet("old").sheet_state = "hidden"

    rows = [["Hall 3"], ["name", "force", "webs"], ["a", 1, 9], ["b", 2], ["Total:", 3], [None, "=SUM(B3:B4)"]]
    (design,) = sheet(rows, hide)
    assert design.case.girder.section.webs == (9, 9)
    assert [remark.partition("t.xlsx")[2] for remark in design.remarks] == [
        ": 1 row read; hidden columns read too: webs; "
        "skipped row 1 (above the header), row 4 (hidden), rows 5, 6 (total).",
        ", sheet 'old': skipped (hidden).",
    ]


def test_a_row_of_dashes_is_no_design(text):
    (design,) = text("name,force,webs\n---,-,-\na,5,8\n")
    assert design.remarks[0].endswith("1 row read; skipped row 2 (only dashes).")


def test_a_patch_from_columns_keeps_the_weight_of_the_base(text):
    (design,) = text('name,x,size,force\na,2000,"[100, 100]",5 kN\n', BOX)
    assert (design.case.loads[0].patch.force, design.case.loads[1:]) == (5000, ("self_weight",))


@pytest.mark.parametrize("head", ["name,force (100 kN)", "name,force (1000 kg)"])
def test_a_number_in_a_columns_unit_does_not_join_the_cells_digits(text, head):
    assert "starts with a number" in str(text(f"{head}\na,8\n")[0].faults[0])


@pytest.mark.parametrize(
    "rows",
    [
        [["All loads in kN"], [], ["name", "force"], ["a", 500]],
        [["name", "force [kN]"], ["a", 20], ["Hall B (loads in t)"], ["b", 20]],
        [["name", "force"], ["a", 20], ["Note: forces in kN"]],
    ],
    ids=["title", "heading", "footer"],
)
def test_a_unit_that_only_a_sentence_names_refuses_the_file(sheet, rows):
    with pytest.raises(InputError, match="names a unit that no column has"):
        sheet(rows)


def test_a_sentence_among_the_names_is_no_design(sheet):
    rows = [["Girders in Hall 2 (loads in kN)"], [], ["name", "force [kN]"], ["a", 20], ["as built"], ["Note: by AB"]]
    designs = sheet(rows)
    assert forces(designs) == {"a": 20e3, "as built": 1e4}
    assert "row 6 (only a note)" in designs[0].remarks[0]


@pytest.mark.parametrize(
    ("value", "number_format", "force"),
    [(-50, "0;0", None), (50, "-0", None), (-50, "0;(0)", -50), (-50, "0;[Red]0", -50), (50, "[Red]0", 50)],
)
def test_a_format_may_not_change_the_sign(sheet, value, number_format, force):
    assert forces(sheet([["name", "force"], ["a", value]], formatted(number_format))) == {"a": force}


@pytest.mark.parametrize(("number_format", "y"), [("0;-0;;@", None), ('0;-0;"off"', None), ('0;-0;"-"??', 0)])
def test_a_zero_may_show_as_a_dash_and_not_as_an_empty_cell(sheet, number_format, y):
    (design,) = sheet([["name", "y"], ["a", 0]], formatted(number_format))
    assert (design.case and design.case.loads[0].patch.y) == y


@pytest.mark.parametrize(("number_format", "force"), [('0" t"', None), ("0.00", 20e3)])
def test_a_conditional_format_may_not_add_a_unit(sheet, number_format, force):
    rule = Rule("expression", formula=["TRUE"], dxf=DifferentialStyle(numFmt=NumberFormat(200, number_format)))
    designs = sheet([["name", "force [kN]"], ["a", 20]], lambda page: page.conditional_formatting.add("B1:B9", rule))
    assert forces(designs) == {"a": force}


def test_a_point_before_three_digits_of_kilograms_may_mark_thousands(text):
    found = forces(text("name,force [kg]\na,32.000\nb,12.500\nc,32.5\n"))
    assert found == {"a": None, "b": None, "c": pytest.approx(32.5 * 9.81)}
