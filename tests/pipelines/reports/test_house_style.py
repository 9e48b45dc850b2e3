"""The organisation's Word template, its approval block, job titles and the choice of annexes."""

import io
import shutil
from dataclasses import replace
from typing import get_args

import docx
import openpyxl
import pytest
from docx.enum.section import WD_ORIENT
from docx.oxml import parse_xml
from docx.oxml.ns import nsdecls
from docx.shared import Mm, RGBColor
from PIL import Image

import t2survey
from measure.errors import InputError
from pipelines.jobs.process import process
from pipelines.jobs.report import report
from pipelines.render.document.formats import render
from pipelines.render.document.model import DRAFT_STAMP, Document, Gallery, PageBreak, Paragraph, Picture
from pipelines.render.document.word_template import read_template
from pipelines.session.settings.protocol_settings import AnnexName
from tests.support.documents import read, squeezed
from tests.support.typed_sessions import place, radials, typed_session
from tests.support.word_templates import save, split, template

SETTINGS = """
[protocol]
number = "17/26"
date = 2026-05-14
owner = "<Сеть> & {{date}}"
engineers = [{ name = "Первый", title = "Ведущий инженер" }, "Второй"]
approval = { title = "Начальник лаборатории", name = "Третий" }
annexes = ["zones"]
[report]
template = "бланк.dotx"
"""


@pytest.fixture(scope="module")
def styled(tmp_path_factory):
    folder = tmp_path_factory.mktemp("styled")
    save(template(), folder / "бланк.dotx")
    rows = radials(simulated="yes")
    key = next(one.key for one in typed_session(folder, rows).findings() if one.holds == "unfinished")
    results = typed_session(folder, rows, f'{SETTINGS}[accepted]\n"{key}" = "Дальше озеро"\n')
    (protocol,) = report(folder, lang="ru", formats="docx,pdf,xlsx").protocols
    return folder, results, protocol, {path.suffix: path for path in protocol.files}


def text_of(part):
    return "\n".join(paragraph.text for paragraph in part.paragraphs)


def test_the_template_keeps_its_look_and_gets_its_fields(styled):
    file = docx.Document(styled[3][".docx"])
    first, turned, *_ = file.sections
    assert "К протоколу 17/26 от 14.05.2026." in text_of(first.header)
    assert text_of(turned.footer).startswith("Форма ИЛ-7\nЛист ")
    assert first.first_page_header._element.xpath(".//a:blip")
    assert file.tables[0].cell(0, 1).text == "Заказчик: <Сеть> & {{date}}"
    assert file.paragraphs[-1].text.startswith("Перепечатка") and "протокол}}" not in text_of(file)
    assert (first.orientation, turned.orientation) == (WD_ORIENT.PORTRAIT, WD_ORIENT.LANDSCAPE)
    assert first.different_first_page_header_footer and not turned.different_first_page_header_footer
    assert round(turned.left_margin.mm) == 25 and file.styles["Normal"].font.name == "Arial"
    used = set(file.element.xpath("//w:pStyle/@w:val"))
    assert "a" in used and used <= {style.style_id for style in file.styles}
    names = [part.partname for part in file.part.package.iter_parts()]
    assert len(set(names)) == len(names)


def test_every_header_of_a_template_is_stamped(styled):
    for section in docx.Document(styled[3][".docx"]).sections:
        for header in (section.header, section.first_page_header, section.even_page_header):
            assert text_of(header).count("ПРОЕКТ") == text_of(header).count("СМОДЕЛИРОВАННЫЕ") == 1


@pytest.mark.parametrize("suffix", [".docx", ".pdf", ".xlsx"])
def test_each_format_has_the_approval_the_titles_and_what_qualifies_the_result(styled, suffix):
    text = squeezed(read(styled[3][suffix]).text)
    wanted = ["УТВЕРЖДАЮ", "Начальник лаборатории", "Третий", "Ведущий инженер", "Первый", "Второй"]
    wanted += [
        "ПРОЕКТ",
        "СМОДЕЛИРОВАННЫЕ ДАННЫЕ",
        "Дальше озеро",
        "Документ является проектом",
        "Приложение 2",
    ]
    wanted += ["Измерительная лаборатория"] * (suffix != ".docx")
    assert [one for one in wanted if squeezed(one) not in text] == [] and "Приложение3" not in text
    assert "(protocol.approval.date)" in styled[2].blanks[-1].en


def test_a_protocol_on_a_template_reads_back_and_passes_its_recheck(styled, tmp_path):
    folder, results, _, files = styled
    plain, templated = (t2survey.recheck(files[suffix]).as_json() for suffix in (".xlsx", ".docx"))
    assert plain["differences"] == [] and plain["complete"]
    assert all(templated[key] == plain[key] for key in ("differences", "complete", "ok"))
    shutil.copy(folder / "boundary.csv", tmp_path)
    shutil.copy(files[".docx"], tmp_path / "signed.docx")
    settings = (folder / "session.toml").read_text(encoding="utf-8").replace("journal.csv", "signed.docx")
    (tmp_path / "session.toml").write_text(settings, encoding="utf-8")
    radii = [list(one["radials"]["r_measured_km"]) for one in (process(tmp_path), results)]
    assert radii[0] == pytest.approx(radii[1], abs=0.1)


def test_no_choice_drops_the_findings_and_each_name_chooses_an_annex(simulated, tmp_path):
    sheets = {
        name.lower()
        for path in simulated.report.folder.glob("protocol_*.xlsx")
        for name in openpyxl.load_workbook(path, read_only=True).sheetnames
    }
    assert sheets >= set(get_args(AnnexName))
    typed_session(tmp_path, [{"place": "X", "field_dbuv_m": 61.5}], "[protocol]\nannexes = []\n")
    (path,) = report(tmp_path, formats="xlsx").protocols[0].files
    assert {name.lower() for name in openpyxl.load_workbook(path).sheetnames} & set(get_args(AnnexName)) == {
        "findings"
    }
    with pytest.raises(InputError, match="spectra"):
        typed_session(tmp_path, [place("X", 0, 5)], '[protocol]\nannexes = ["maps"]\n')


def test_a_template_with_its_own_approval_block_gets_no_second(tmp_path):
    file = template()
    split(file.paragraphs[0].insert_paragraph_before(), "УТВЕРЖДАЮ {{approver_title}}, {{дата утверждения}}")
    save(file, tmp_path / "бланк.dotx")
    typed_session(tmp_path, [{"place": "X", "field_dbuv_m": 61.5}], SETTINGS)
    text = read(report(tmp_path, lang="ru", formats="docx").protocols[0].files[0]).text
    assert text.count("УТВЕРЖДАЮ") == 1 and "УТВЕРЖДАЮ Начальник лаборатории, «___»" in text


def test_a_stamp_that_the_text_may_cover_is_repeated_in_it(tmp_path):
    file = docx.Document()
    file.add_paragraph("{{protocol}}")
    file.sections[0].top_margin = -Mm(5)
    given = read_template(save(file, tmp_path / "bare.docx"))
    (tmp_path / "out.docx").write_bytes(
        render(Document("Title", "en", [Paragraph("Text")], [DRAFT_STAMP], template=given), "docx")
    )
    written = docx.Document(tmp_path / "out.docx")
    assert text_of(written).split() == ["DRAFT", "Text"] and "Title · Page" in text_of(
        written.sections[0].footer
    )


def on_template(file, folder, blocks):
    given = read_template(save(file, folder / "form.docx"))
    given = replace(given, values=dict.fromkeys(given.fields, ""))
    return docx.Document(io.BytesIO(render(Document("Title", "en", blocks, template=given), "docx")))


@pytest.mark.parametrize(("width_mm", "columns", "turned"), [(267, 1, True), (131, 2, True), (170, 1, False)])
def test_a_page_is_turned_for_figures_that_would_shrink(tmp_path, width_mm, columns, turned):
    png = io.BytesIO()
    Image.new("RGB", (267, 150)).save(png, "PNG")
    picture = Picture(png.getvalue(), width_mm=width_mm)
    block = picture if columns == 1 else Gallery([picture] * columns, columns)
    written = on_template(template(), tmp_path, [Paragraph("Text"), PageBreak(), block])
    assert (written.sections[-1].orientation == WD_ORIENT.LANDSCAPE) == turned
    assert written.inline_shapes[0].width.mm > 0.85 * width_mm


@pytest.mark.parametrize(("code", "added"), [((" PA", "GE \\* MERGEFORMAT"), 0), (("NUMPAGES",), 1), ((), 1)])
def test_pages_are_numbered_unless_the_template_numbers_them(tmp_path, code, added):
    file = template()
    for piece in code:
        run = file.sections[0].header.paragraphs[0].add_run()._r
        run.append(parse_xml(f"<w:instrText {nsdecls('w')}>{piece}</w:instrText>"))
    (section,) = on_template(file, tmp_path, [Paragraph("Text")]).sections
    for footer in (section.footer, section.first_page_footer):
        assert len(footer._element.xpath(".//w:fldSimple[@w:instr='PAGE']")) == added


FAULTS = [
    ("marks no place", lambda file: file.paragraphs[0].clear()),
    ("marked twice", lambda file: file.add_paragraph("{{protocol}}")),
    ("cannot stand", lambda file: file.paragraphs[0].add_run(" follows")),
    ("cannot stand", lambda file: file.tables[0].cell(0, 0).add_paragraph("{{protocol}}")),
    ("{{numbr}}", lambda file: split(file.sections[0].footer.add_paragraph(), "{{num", "br}}")),
    ("{{number}", lambda file: file.add_paragraph("{{number}")),
    ("hidden or white", lambda file: setattr(file.styles["Normal"].font, "hidden", True)),
    (
        "hidden or white",
        lambda file: setattr(file.styles["Normal"].font.color, "rgb", RGBColor(255, 255, 255)),
    ),
    ("less than 120 mm", lambda file: setattr(file.sections[0], "left_margin", Mm(100))),
]


@pytest.mark.parametrize(("told", "spoil"), FAULTS)
def test_a_bad_template_is_refused_by_name(tmp_path, told, spoil):
    file = template()
    spoil(file)
    with pytest.raises(InputError) as refusal:
        read_template(save(file, tmp_path / "bad.docx"))
    assert told in str(refusal.value) and "bad.docx" in str(refusal.value)


def test_what_is_no_template_is_refused_before_anything_is_written(cli, tmp_path):
    typed_session(tmp_path, [place("X", 0, 5)], SETTINGS)
    path = tmp_path / "бланк.dotx"
    whole = save(template(), tmp_path / "whole.docx").read_bytes()
    for spoil in (
        lambda: None,
        path.touch,
        lambda: path.write_bytes(whole[:900]),
        lambda: openpyxl.Workbook().save(path),
    ):
        spoil()
        run = cli("report", tmp_path)
        assert run.status == 2 and path.name in run.err and not (tmp_path / "report").exists()
