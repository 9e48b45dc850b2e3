import io
from datetime import date, datetime, time

import docx
import pytest
import xlwt
from docx.oxml import parse_xml
from docx.oxml.ns import nsdecls

from measure.errors import InputError
from measure.readers.cells import cell_text, parse_coordinate, parse_lber, parse_number
from measure.readers.table import Merge, cell_name, read_sheets
from tests.support.office_tables import SAVERS, as_docx, as_xls, ods_of
from tests.support.tables import zipped

ROWS = [["Зона", "Координаты"], [None, "Широта", "Долгота"], [1, 47.5, 29.25], [None, 47.75, 29]]


def saved(file):
    data = io.BytesIO()
    file.save(data)
    return data.getvalue()


@pytest.mark.parametrize("kind", SAVERS)
def test_every_office_format_gives_the_same_cells_and_merges(kind):
    first, second = read_sheets(SAVERS[kind]({"Один": ROWS, "Два": ROWS}, ["A1:A2", "B1:C1", "A3:A4"]), "t")
    assert [(row.line, list(map(cell_text, row.cells))) for row in second.rows] == [
        (1, ["Зона", "Координаты"]),
        (2, ["Зона", "Широта", "Долгота"]),
        (3, ["1", "47.5", "29.25"]),
        (4, ["1", "47.75", "29"]),
    ]
    assert first.merges == (Merge(1, 1, 1, 2), Merge(1, 2, 0, 0), Merge(3, 4, 0, 0))
    assert first.first_lines() == {(2, 0): 1, (4, 0): 3}
    assert second.title == ("Таблица 2" if kind == "docx" else "Два")


def test_a_document_keeps_the_text_around_its_tables():
    first, second = read_sheets(as_docx({"One": [["a"]], "Two": [["b"]]}), "t")
    assert (first.title, first.text_before, first.text_after) == ("Table 1", ("One",), ("Two",))
    assert (second.text_before, second.text_after) == (("Two",), ())


def test_superscripts_and_tracked_changes_in_a_document():
    file = docx.Document()
    cells = file.add_table(1, 4).rows[0].cells
    for cell, (before, high, after) in zip(
        cells, [("2·10", "-8", ""), ("52,3", "1", ""), ("47", "0", "30'")], strict=False
    ):
        paragraph = cell.paragraphs[0]
        paragraph.add_run(before)
        paragraph.add_run(high).font.superscript = True
        paragraph.add_run(after)
    for change in ("del><w:r><w:delText>40</w:delText></w:r></w:del", "ins><w:r><w:t>45</w:t></w:r></w:ins"):
        cells[3].paragraphs[0]._p.append(parse_xml(f"<w:{change}>".replace(">", f" {nsdecls('w')}>", 1)))
    lber, footnoted, lat, changed = read_sheets(saved(file), "t")[0].rows[0].cells
    assert (parse_lber(lber).ratio, parse_coordinate(lat, "lat"), changed) == (2e-8, 47.5, "45")
    with pytest.raises(InputError, match="52,3¹"):
        parse_number(footnoted)


def test_dates_times_and_hidden_sheets_of_old_and_open_workbooks():
    moments = (date(2026, 5, 14), time(9, 30), datetime(2026, 5, 14, 9, 30))
    book = xlwt.Workbook()
    sheet = book.add_sheet("a")
    for at, shown in enumerate(("dd.mm.yyyy", "hh:mm", "dd.mm.yyyy hh:mm")):
        sheet.write(0, at, moments[at], xlwt.easyxf(num_format_str=shown))
    book.add_sheet("b").visibility = 1
    shown, hidden = read_sheets(saved(book), "t")
    assert (shown.rows[0].cells, hidden.hidden) == (moments, True)
    values = ('"date" office:date-value="2026-05-14"', '"time" office:time-value="PT09H30M00S"',
              '"date" office:date-value="2026-05-14T09:30:00"')  # fmt: skip
    cells = "".join(f"<table:table-cell office:value-type={value}/>" for value in values)
    twice = f'<table:table-row table:number-rows-repeated="2">{cells}</table:table-row>'
    (sheet,) = read_sheets(ods_of(f"<table:table>{twice}</table:table>"), "t")
    assert [row.cells for row in sheet.rows] == [moments, moments]


@pytest.mark.parametrize(
    "data",
    [as_xls({"a": ROWS})[:700], ods_of("<table:table>"), zipped({"word/document.xml": "<w:document"})],
    ids=["xls", "ods", "docx"],
)
def test_a_damaged_office_file_is_refused_by_name(data):
    with pytest.raises(InputError, match=r"^t: .*damaged"):
        read_sheets(data, "t")


def test_cells_are_named_as_a_spreadsheet_names_them():
    assert [cell_name("Лист2", 14, 5), cell_name(None, 1, 26)] == ["Лист2!F14", "AA1"]
