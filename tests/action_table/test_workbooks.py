import datetime
import io
import zipfile

import openpyxl
import pytest

from tests.support.tables import ROWS, SUPPORTS, refusal, supports, workbook

SHEET = "xl/worksheets/sheet1.xml"


def rewritten(file, part, change):
    result = io.BytesIO()
    with zipfile.ZipFile(io.BytesIO(file)) as old, zipfile.ZipFile(result, "w", zipfile.ZIP_DEFLATED) as new:
        for name in old.namelist():
            new.writestr(name, change(old.read(name)) if name == part else old.read(name))
    return result.getvalue()


def by_openpyxl(rows):
    book, file = openpyxl.Workbook(), io.BytesIO()
    for row in rows:
        book.active.append(row)
    book.save(file)
    return file.getvalue()


def test_the_sheet_with_a_header_is_read():
    placed = [["Reactions"], [], *([None, *row] for row in ROWS)]
    assert supports(workbook({"Cover": [["Hall 2"]], "Empty": [], "Data": placed})) == SUPPORTS
    assert supports(by_openpyxl(ROWS)) == SUPPORTS


def test_one_of_several_tables_must_be_named():
    file = workbook({"Old": ROWS[:2], "New": ROWS})
    assert "'Old', 'New'. Name one with `sheet`" in refusal(file)
    assert "no sheet 'Newer'" in refusal(file, sheet="Newer")
    assert supports(file, sheet="new") == SUPPORTS
    assert supports(workbook({"New": ROWS, "Old": ROWS[:2]}, lambda _, sheet: sheet.hide())) == SUPPORTS


def test_merged_names_formulas_and_numbers_as_text_are_read():
    def change(_, sheet):
        sheet.merge_range("A2:A3", "\u00c51")
        sheet.write_formula("C2", "=-600-40", None, -640)
        sheet.write_string("D2", "9,5")

    assert supports(workbook({"Data": ROWS}, change)) == SUPPORTS


def test_a_numbered_support_has_no_decimals():
    assert list(supports(workbook({"Data": [["support", "N_kN"], [7, -1]]}))) == ["7"]


@pytest.mark.parametrize(
    ("cell", "cause"),
    [
        ("#REF!", "the error #REF!"),
        ("=1+1", "a formula that has not been calculated"),
        (datetime.date(2024, 5, 12), "a date or a time"),
        (True, "a true or false value"),
    ],
)
def test_a_cell_that_is_no_number_is_not_read_as_zero(cell, cause):
    assert f"Row 5, column 'M_y_kNm': it holds {cause}" in refusal(
        by_openpyxl([*ROWS, ["C", "a", 1, 2, cell]])
    )


def test_the_zero_that_a_script_saves_for_a_formula_is_not_its_value():
    file = workbook({"Data": ROWS}, lambda _, sheet: sheet.write_formula("C2", "=-600-40"))
    assert "Row 2, column 'N_kN': it holds a formula that has not been calculated" in refusal(file)


def test_a_formula_that_was_calculated_to_zero_is_read():
    file = workbook(
        {"Data": [["support", "N_kN"], ["A"]]}, lambda _, sheet: sheet.write_formula("B2", "=1-1")
    )
    calculated = rewritten(file, "xl/workbook.xml", lambda xml: xml.replace(b' fullCalcOnLoad="1"', b""))
    assert supports(calculated) == {"A": [{"name": "row 2", "N_kN": 0}]}


def test_a_far_cell_is_refused_before_the_sheet_is_laid_out():
    file = workbook({"Data": ROWS}, lambda _, sheet: sheet.write("XFD1048576", 1))
    assert "reaches to row 1048576 and column 16384" in refusal(file)


def test_an_extent_that_holds_nothing_does_no_harm():
    def format_far_cell(book, sheet):
        sheet.write_blank("XFD1048576", None, book.add_format({"bold": True}))

    assert supports(workbook({"Data": ROWS}, format_far_cell)) == SUPPORTS


def test_a_workbook_that_unpacks_too_far_is_refused():
    file = rewritten(workbook({"Data": ROWS}), SHEET, lambda xml: xml + b" " * (101 << 20))
    assert "unpacks to more than" in refusal(file)


def test_one_long_text_in_many_cells_counts_each_time():
    assert "text is more than" in refusal(workbook({"Data": ROWS + [["x" * 30_000] * 100] * 40}))


@pytest.mark.parametrize(
    ("part", "old", "new"),
    [
        (SHEET, b"</sheetData>", b""),
        (SHEET, b'r="C2"', b'r="2C"'),
        (SHEET, b"<worksheet", b"<!DOCTYPE a><worksheet"),
        ("xl/sharedStrings.xml", b'uniqueCount="', b'uniqueCount="99999999999'),
        ("xl/workbook.xml", b"rId1", b"rId9"),
    ],
)
def test_a_damaged_workbook_is_refused(part, old, new):
    file = rewritten(workbook({"Data": ROWS}), part, lambda xml: xml.replace(old, new))
    assert "not a readable XLSX" in refusal(file)


def test_the_old_format_is_named():
    assert "Save it as XLSX" in refusal(b"\xd0\xcf\x11\xe0" + bytes(600))
