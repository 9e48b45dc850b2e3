from datetime import date, datetime

import pytest
from openpyxl.utils.datetime import MAC_EPOCH

from measure.errors import InputError
from measure.readers.table import read_table, sheet
from tests.support.tables import workbook, zipped


def known(heading):
    return heading in ("place", "level", "note")


def body(data):
    table = read_table(data.encode() if isinstance(data, str) else data, "t", known)
    return [(row.line, row.cell(0), row.cell(1)) for row in table.rows]


@pytest.mark.parametrize(
    ("text", "line"),
    [
        ("place;level\nP;5,5", 2),
        ("place\tlevel\nP\t5,5\n\t\n", 2),
        ('"place", "level"\n"P", "5,5"\n', 2),
        ("sep=|\nplace|level\nP|5,5", 3),
        ("Survey, May, north\n\nplace;level\n\n;\nP;5,5", 6),
        ("place;level\n;дБмкВ\nP;5,5\nplace;level\n# end", 3),
        ("```csv\nplace;level;\n P ;5,5;\n```", 3),
        ("place;level;note;x\n1;2;3;4\nP;5,5", 3),
    ],
)
def test_the_data_and_its_lines_are_found_in_any_layout(text, line):
    assert body(text) == [(line, "P", "5,5")]


def test_a_cell_of_two_lines_does_not_shift_later_line_numbers():
    assert body('place,note\nP,"a\nb"\nQ,c') == [(2, "P", "a\nb"), (4, "Q", "c")]


@pytest.mark.parametrize("rest", ["", "\nQ,b", '\nQ,"b"'])
def test_an_open_quotation_mark_does_not_swallow_rows(rest):
    with pytest.raises(InputError, match=r"line 2.*not closed"):
        body(f'place,note\nP,"a{rest}')


def test_a_decimal_comma_among_commas_is_refused_even_if_it_only_pushes_out_an_empty_cell():
    with pytest.raises(InputError, match=r"line 3.*decimal comma"):
        body("place,level,note\nP,5.5,\nQ,5,5,\n")


def test_without_known_headings_the_wordiest_row_is_the_heading():
    assert read_table(b"Log\ntime;a;b\n1;2,5;3\n", "t").headings == ("time", "a", "b")


def test_the_table_is_found_on_a_later_sheet_and_rival_sheets_are_named():
    rows = [["place", "level"], ["P", 5]]
    assert body(workbook(rows, notes=[["place"], ["of work"]])) == [(2, "P", 5.0)]
    assert read_table(workbook(rows, monday=rows), "t", known).other_sheets == ("data",)


def test_a_cell_merged_down_a_column_fills_its_rows():
    data = workbook([["place", "level"], ["P", 5], ["Q"], ["R"]], lambda sheet: sheet.merge_cells("B2:B3"))
    assert body(data) == [(2, "P", 5.0), (3, "Q", 5.0), (4, "R", "")]


def test_a_formula_with_no_stored_result_is_not_an_empty_cell():
    assert body(workbook([["place", "level"], ["P", "=2+3"]])) == [(2, "P", "=2+3")]


def test_workbook_dates_are_read_in_the_1904_system_too():
    rows = [["place", "level"], [date(2026, 5, 14), datetime(2026, 5, 14)]]
    data = workbook(rows, lambda sheet: setattr(sheet.parent, "epoch", MAC_EPOCH))
    assert body(data) == [(2, date(2026, 5, 14), datetime(2026, 5, 14))]


@pytest.mark.parametrize(
    ("data", "cause"),
    [
        (workbook([["place"]])[:900], "cut short"),
        (zipped({"content.xml": "<a/>"}), "not an XLSX"),
        (b"time,470000000\n1,2", "No row of known column headings"),
    ],
    ids=["truncated", "other archive", "other table"],
)
def test_the_wrong_file_is_refused_by_name(data, cause):
    with pytest.raises(InputError, match=f"^t: .*{cause}"):
        body(data)


@pytest.mark.parametrize(
    "text", ["place\n" * (sheet.MAX_ROWS + 1), "place" + "," * sheet.MAX_COLUMNS], ids=["long", "wide"]
)
def test_a_table_past_the_limits_is_refused(text):
    with pytest.raises(InputError, match="more than 1000000 rows or 2000 columns"):
        body(text)
