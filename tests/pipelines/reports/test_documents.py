"""The document model's renderers."""

import re
import zipfile

import docx
import openpyxl
import pypdf
import pytest
from hypothesis import given
from hypothesis import strategies as st

from measure.text import Text
from pipelines.render.document.content import Bold, Number
from pipelines.render.document.formats import render
from pipelines.render.document.model import (
    DRAFT_STAMP,
    Cell,
    Document,
    Letterhead,
    PageBreak,
    Paragraph,
    Table,
)
from pipelines.reports import values
from tests.support.documents import pdf_pages, read, squeezed
from tests.support.typed_sessions import MARKUP

PAPER = ["docx", "pdf", "xlsx"]


def saved(folder, suffix, blocks, **more):
    path = folder / f"document.{suffix}"
    path.write_bytes(render(Document("Заглавие", "ru", blocks, **more), suffix))
    return path


def long_table():
    head = [[Cell("Место", rows=2, turned=True), Cell("Уровни", columns=2)], ["Eизм", "Eнорм"]]
    return Table(head, [[f"M{row}", Number(row + 0.25, 2), Number(None)] for row in range(140)])


@pytest.mark.parametrize("suffix", PAPER)
def test_russian_signs_come_back_as_typed(tmp_path, suffix):
    blocks = [Paragraph("Пост «Ёлкино» № 7"), Paragraph(Bold("σ, дБ(мкВ/м) ≥")), Paragraph("a\x01b")]
    text = read(saved(tmp_path, suffix, blocks)).text
    assert "Пост «Ёлкино» № 7" in text and "σ, дБ(мкВ/м) ≥" in text and "a b" in text


def test_word_repeats_the_head_of_140_rows_on_landscape_a4(tmp_path):
    file = docx.Document(saved(tmp_path, "docx", [long_table()], stamps=[DRAFT_STAMP]))
    repeated = [bool(row._tr.xpath("w:trPr/w:tblHeader")) for row in file.tables[0].rows]
    assert repeated == [True, True] + [False] * 140
    section = file.sections[0]
    assert (round(section.page_width.mm), round(section.page_height.mm)) == (297, 210)
    assert "ПРОЕКТ" in section.header.paragraphs[0].text
    assert section.footer._element.xpath(".//w:fldSimple/@w:instr") == ["PAGE", "NUMPAGES"]


def test_pdf_has_the_head_stamp_and_number_on_every_page(tmp_path):
    path = saved(tmp_path, "pdf", [long_table()], stamps=[DRAFT_STAMP])
    pages = pdf_pages(path)
    assert len(pages) > 3
    for number, page in enumerate(pages, 1):
        assert all(part in page for part in ("Уровни", "Eнорм", "ПРОЕКТ", f"Лист {number} из {len(pages)}"))
    assert [round(side) for side in pypdf.PdfReader(path).pages[0].mediabox[2:]] == [842, 595]


def test_sheet_keeps_numbers_and_prints_its_head_on_every_page(tmp_path):
    sheet = openpyxl.load_workbook(saved(tmp_path, "xlsx", [long_table()])).active
    assert sheet.print_title_rows == "$1:$2" and sheet.page_setup.orientation == "landscape"
    assert {str(merged) for merged in sheet.merged_cells.ranges} == {"A1:A2", "B1:C1"}
    assert (sheet["B4"].value, sheet["B4"].number_format, sheet["C4"].value) == (1.25, "0.00", "—")


def test_the_letterhead_shares_the_first_page(tmp_path):
    blocks, head = [PageBreak(Text("First", "Первый")), Paragraph("Текст")], Letterhead(["Лаборатория"])
    (page,) = pdf_pages(saved(tmp_path, "pdf", blocks, letterhead=head))
    assert "Лаборатория" in page and "Текст" in page
    assert not docx.Document(saved(tmp_path, "docx", blocks, letterhead=head)).element.xpath(
        "//w:pageBreakBefore"
    )
    assert openpyxl.load_workbook(saved(tmp_path, "xlsx", blocks, letterhead=head)).sheetnames == ["Первый"]


@pytest.mark.parametrize("suffix", PAPER)
def test_names_and_notes_stay_text_in_a_protocol(marked_up, suffix):
    document = read(marked_up.file(f"protocol_form1*.{suffix}"))
    first = document.table("Широта")[2]
    assert squeezed(first[0]) == squeezed(f"{MARKUP} 0,0°") and first[1] == "$x$1"
    assert [squeezed(row[-1]) for row in document.table("Запись в журнале")[1:]] == [squeezed(MARKUP)] * 3
    for text in (
        f"Объект измерений: {MARKUP} (ID <b>)",
        "ПРОТОКОЛ № =1+1-1",
        "Владелец РИС: Пост «Ёлкино» № 7",
    ):
        assert squeezed(text) in squeezed(document.text)


def test_no_sheet_has_a_formula(marked_up):
    with zipfile.ZipFile(marked_up.file("protocol_form3*.xlsx")) as archive:
        sheets = [archive.read(name) for name in archive.namelist() if name.startswith("xl/worksheets/sheet")]
    assert len(sheets) > 3 and not any(b"<f>" in sheet or b"<f " in sheet for sheet in sheets)
    # A run of rich text that is only white space would be lost.
    assert not any(re.search(rb"<r>(?:(?!</r>).)*<t[^>]*>\s*</t>", sheet) for sheet in sheets)


def test_a_document_as_html_escapes_its_text():
    page = render(
        Document(MARKUP, "en", [Paragraph(MARKUP), Table.of([MARKUP], [[MARKUP]])]), "html"
    ).decode()
    assert "<script" not in page and page.count("&lt;script&gt;") == 4


@pytest.mark.parametrize(
    ("level", "threshold", "printed"),
    [(60.04, 54.573, "60,0"), (54.56, 54.573, "54,56"), (54.58, 54.573, "54,6"), (54.548, 54.54, "54,55")],
)
def test_a_level_near_the_threshold_gets_a_second_decimal(level, threshold, printed):
    assert values.level(level, threshold).worded("ru") == printed


@given(st.floats(40, 70), st.integers(-2000, 2000).filter(bool))
def test_a_printed_level_is_on_its_own_side_of_the_threshold(threshold, steps):
    level = threshold + steps / 10_000
    assert (values.level(level, threshold).rounded >= threshold) == (level >= threshold)


def test_an_azimuth_never_prints_as_360():
    assert values.azimuth(359.97).worded("en") == "0.0"
