"""DOCX through python-docx: real styles, headers, footers and page fields, fit to edit in Word."""

import io
from copy import deepcopy
from dataclasses import replace
from datetime import UTC, datetime

import docx
from docx.document import Document as WordFile
from docx.enum.section import WD_ORIENT
from docx.opc.oxml import serialize_part_xml
from docx.oxml import parse_xml
from docx.oxml.ns import nsdecls, qn
from docx.oxml.xmlchemy import BaseOxmlElement
from docx.shared import Mm

from pipelines.render.document import model
from pipelines.render.document import word_xml as xml
from pipelines.render.document.content import plain
from pipelines.render.document.word_body import Body
from pipelines.render.document.word_styles import set_own_styles, template_style_ids
from pipelines.render.document.word_template import (
    fill_fields,
    marked_paragraph,
    room_mm,
    section_of,
    shows_page_number,
)

_SLOT = "urn:t2survey:slot"
_WIDE_COLUMNS = 9
_WIDE_PAGE_MM = 220.0
_LEAST_SCALE = 0.85
"""A figure that an upright page would shrink further loses its small print."""
_HEADER_ROOM_MM = 20.0
"""What a header or footer with a picture or table may take beyond the margin."""
_LINE_MM, _LINE_LETTERS = 7.0, 70


def docx_bytes(document: model.Document) -> bytes:
    """The document as a Word file, on its template if it has one."""
    file, slots = _on_template(document, document.template) if document.template else _on_own_pages(document)
    properties = file.core_properties
    properties.title, properties.language = plain(document.title, document.lang)[:255], document.lang
    properties.author, properties.comments = "t2survey", ""
    properties.created = properties.modified = datetime.now(UTC)
    # Moving a parsed table into another tree takes lxml a time that grows with the square of its cells.
    whole = serialize_part_xml(file.element).decode()
    for number, inner in enumerate(slots):
        whole = whole.replace(_slot(number), inner)
    file.part._element = parse_xml(whole.encode())
    buffer = io.BytesIO()
    file.save(buffer)
    return buffer.getvalue()


def _slot(number: int) -> str:
    """Stands for some blocks until the file is saved."""
    return f'<slot xmlns="{_SLOT}:{number}"/>'


def _parsed(inner: str) -> list[BaseOxmlElement]:
    return list(parse_xml(f"<w:body {nsdecls('w')}>{inner}</w:body>"))


def _on_own_pages(document: model.Document) -> tuple[WordFile, list[str]]:
    file = docx.Document()
    set_own_styles(file, document.lang)
    section, body = file.sections[0], Body(file, document, {})
    section.orientation = WD_ORIENT.LANDSCAPE if document.landscape else WD_ORIENT.PORTRAIT
    section.page_width, section.page_height = Mm(document.page_mm[0]), Mm(document.page_mm[1])
    section.left_margin = section.right_margin = Mm(model.SIDE_MARGIN_MM)
    section.top_margin, section.bottom_margin = Mm(model.TOP_MARGIN_MM), Mm(model.BOTTOM_MARGIN_MM)
    section.header_distance, section.footer_distance = Mm(10), Mm(7)
    for part, inner in ((section.header, body.stamps()), (section.footer, body.footer())):
        part.is_linked_to_previous = False
        part._element[:] = _parsed(inner)
    file.element.body.sectPr.addprevious(parse_xml(_slot(0)))
    return file, [body.letterhead() + body.blocks(document.printed_blocks)]


def _on_template(document: model.Document, template: model.Template) -> tuple[WordFile, list[str]]:
    """The blocks take the marked paragraph's place. Upright pages with a wide table or figure are turned."""
    file = docx.Document(io.BytesIO(template.docx))
    fill_fields(file, template.values)
    body = Body(file, document, template_style_ids(file))
    _number_every_page(file, body)
    may_be_covered = _stamp_every_page(file, body)
    mark = marked_paragraph(file)
    section = section_of(mark)
    upright, slots = deepcopy(section), list[str]()
    stretches = _stretches(document, section)
    for number, (turned, blocks) in enumerate(stretches):
        page = _page(upright, turned, is_first=number == 0)
        width_mm, height_mm = room_mm(page)
        body.document = replace(document, room_mm=(width_mm, height_mm - _beyond_margins_mm(file)))
        slots.append(body.stamps() * (may_be_covered and number == 0) + body.blocks(blocks))
        mark.addprevious(parse_xml(_slot(number)))
        if number < len(stretches) - 1 or section.getparent().getparent() is mark:
            mark.addprevious(_section_end(page))
        else:
            section.getparent().replace(section, page)
    mark.getparent().remove(mark)
    return file, slots


def _number_every_page(file: WordFile, body: Body) -> None:
    """Give a template with no footer ours, and add a number under a footer whose pages have none."""
    first = file.sections[0]
    if not file.element.xpath("//w:sectPr/w:footerReference"):
        for footer in (first.footer, first.first_page_footer, first.even_page_footer):
            footer._element[:] = _parsed(body.footer())
    for section in file.sections:
        margins = [
            (section.header._element, section.footer._element),
            (section.even_page_header._element, section.even_page_footer._element),
            (section.first_page_header._element, section.first_page_footer._element),
        ]
        # A template that numbers its other pages has left its title page bare on purpose.
        if any(map(shows_page_number, margins[0])):
            margins.pop()
        for header, footer in margins:
            if not (shows_page_number(header) or shows_page_number(footer)):
                footer.extend(_parsed(body.page_number()))


def _stamp_every_page(file: WordFile, body: Body) -> bool:
    """Stamp every header in use.

    Returns whether a floating picture or frame, or a margin that lets the text overlap, may cover a stamp.
    """
    if not body.document.stamps:
        return False
    # A header that a section does not define is that of the section before, and is made if none has it.
    headers = {
        header.part: header._element
        for section in file.sections
        for header in (section.header, section.first_page_header, section.even_page_header)
    }
    for header in headers.values():
        header[:0] = _parsed(body.stamps())
    floats = any(one.xpath(".//wp:anchor | .//w:pict | .//w:framePr") for one in headers.values())
    return floats or bool(file.element.xpath("//w:pgMar[@w:top < 0]"))


def _beyond_margins_mm(file: WordFile) -> float:
    """How much of a page's text room the running header and footer may take, at a generous guess."""
    taken_mm = []
    for section in file.sections:
        beyond_mm = 0.0
        for part, distance, margin in (
            (section.header, section.header_distance, section.top_margin),
            (section.footer, section.footer_distance, section.bottom_margin),
        ):
            if distance is None or margin is None or part._element.xpath(".//w:drawing | .//w:pict | w:tbl"):
                return _HEADER_ROOM_MM
            texts = [line for paragraph in part.paragraphs for line in paragraph.text.split("\n")]
            lines = sum(1 + len(text) // _LINE_LETTERS for text in texts)
            beyond_mm += max(distance.mm + lines * _LINE_MM - abs(margin.mm), 0)
        taken_mm.append(beyond_mm)
    return min(max(taken_mm), _HEADER_ROOM_MM)


def _is_narrow(section: BaseOxmlElement) -> bool:
    width_mm, height_mm = room_mm(section)
    return section.find(qn("w:pgSz")) is not None and width_mm < min(height_mm, _WIDE_PAGE_MM)


def _is_wide(block: model.Block, width_mm: float) -> bool:
    match block:
        case model.Table():
            return block.columns >= _WIDE_COLUMNS
        case model.Picture():
            return width_mm < _LEAST_SCALE * (block.width_mm or 0)
        case model.Gallery(pictures, columns):
            return any(_is_wide(picture, width_mm / columns) for picture in pictures)
    return False


def _stretches(document: model.Document, section: BaseOxmlElement) -> list[tuple[bool, list[model.Block]]]:
    """The blocks, parted at those page breaks where the page turns. The first page never does."""
    pages: list[list[model.Block]] = [[]]
    for block in document.printed_blocks:
        if isinstance(block, model.PageBreak):
            pages.append([])
        pages[-1].append(block)
    stretches, (width_mm, _) = [(False, pages[0])], room_mm(section)
    for blocks in pages[1:]:
        turned = _is_narrow(section) and any(_is_wide(block, width_mm) for block in blocks)
        if turned == stretches[-1][0]:
            stretches[-1][1].extend(blocks)
        else:
            stretches.append((turned, blocks[1:]))
    return stretches


def _page(upright: BaseOxmlElement, turned: bool, is_first: bool) -> BaseOxmlElement:
    """A copy of the template's section. Only the first has its title page and restarts the numbering."""
    page = deepcopy(upright)
    if not is_first:
        for once in page.xpath("w:titlePg | w:type"):
            page.remove(once)
        for numbering in page.xpath("w:pgNumType"):
            numbering.attrib.pop(qn("w:start"), None)
    if turned:
        page.orientation = WD_ORIENT.LANDSCAPE
        page.page_width, page.page_height = upright.page_height, upright.page_width
    return page


def _section_end(page: BaseOxmlElement) -> BaseOxmlElement:
    (paragraph,) = _parsed(f"<w:p><w:pPr>{xml.THIN}</w:pPr></w:p>")
    paragraph[0].append(page)
    return paragraph
