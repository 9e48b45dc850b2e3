"""DOCX through python-docx: real styles, headers, footers and page fields, fit to edit in Word."""

import io
from datetime import UTC, datetime

import docx
from docx.document import Document as WordFile
from docx.enum.section import WD_ORIENT
from docx.enum.style import WD_STYLE_TYPE
from docx.opc.constants import CONTENT_TYPE, RELATIONSHIP_TYPE
from docx.opc.packuri import PackURI
from docx.oxml import parse_xml
from docx.oxml.ns import nsdecls, qn
from docx.oxml.shape import CT_Inline
from docx.oxml.xmlchemy import BaseOxmlElement
from docx.parts.image import ImagePart
from docx.shared import Mm, Pt, RGBColor

from pipelines.render.document import model
from pipelines.render.document import word_xml as xml
from pipelines.render.document.content import Bold, Content, plain, spans
from pipelines.render.document.layout import DENSE_PT, lay_out

_FONT = "Times New Roman"
_HEADING_STYLES = {0: "Title", 1: "Heading1", 2: "Heading2"}
_NEW_PAGE = "<w:pageBreakBefore/>"


def docx_bytes(document: model.Document) -> bytes:
    """The document as a Word file."""
    file = docx.Document()
    _set_styles(file, document)
    _set_page(file, document)
    body = _Body(file, document)
    for element in _parsed(body.whole()):
        file.element.body.sectPr.addprevious(element)
    section = file.sections[0]
    for part, inner in ((section.header, body.stamps()), (section.footer, body.footer())):
        part.is_linked_to_previous = False
        part._element[:] = _parsed(inner)
    properties = file.core_properties
    properties.title, properties.language = plain(document.title, document.lang)[:255], document.lang
    properties.author, properties.comments = "t2survey", ""
    properties.created = properties.modified = datetime.now(UTC)
    buffer = io.BytesIO()
    file.save(buffer)
    return buffer.getvalue()


def _parsed(inner: str) -> list[BaseOxmlElement]:
    return list(parse_xml(f"<w:body {nsdecls('w')}>{inner}</w:body>"))


def _set_styles(file: WordFile, document: model.Document) -> None:
    # Name: size, space before and space after, in points.
    styles = {
        "Normal": (model.TEXT_PT, 0, 3),
        "Title": (model.HEADING_PT[0], 0, 4),
        "Heading 1": (model.HEADING_PT[1], 8, 4),
        "Heading 2": (model.HEADING_PT[2], 6, 3),
        xml.SMALL_STYLE: (model.SMALL_PT, 0, 1),
        xml.CELL_STYLE: (model.SMALL_PT, 1, 1),
        xml.DENSE_STYLE: (DENSE_PT, 1, 1),
    }
    for name, (size_pt, before_pt, after_pt) in styles.items():
        is_new = name not in file.styles
        style = file.styles.add_style(name, WD_STYLE_TYPE.PARAGRAPH) if is_new else file.styles[name]
        for inherited in style.element.xpath("w:rPr | w:pPr/w:pBdr"):
            inherited.getparent().remove(inherited)
        style.font.name, style.font.size, style.font.color.rgb = _FONT, Pt(size_pt), RGBColor(0, 0, 0)
        style.font.bold = not is_new and name != "Normal"
        spacing = style.paragraph_format
        spacing.space_before, spacing.space_after, spacing.line_spacing = Pt(before_pt), Pt(after_pt), 1.0
    for language in file.styles.element.xpath("w:docDefaults//w:lang"):
        language.set(qn("w:val"), "ru-RU" if document.lang == "ru" else "en-GB")
    # Without this Word opens the file in compatibility mode.
    for setting in file.settings.element.xpath("w:compat/w:compatSetting[@w:name='compatibilityMode']"):
        setting.set(qn("w:val"), "15")


def _set_page(file: WordFile, document: model.Document) -> None:
    section = file.sections[0]
    section.orientation = WD_ORIENT.LANDSCAPE if document.landscape else WD_ORIENT.PORTRAIT
    section.page_width, section.page_height = Mm(document.page_mm[0]), Mm(document.page_mm[1])
    section.left_margin = section.right_margin = Mm(model.SIDE_MARGIN_MM)
    section.top_margin, section.bottom_margin = Mm(model.TOP_MARGIN_MM), Mm(model.BOTTOM_MARGIN_MM)
    section.header_distance, section.footer_distance = Mm(10), Mm(7)


class _Body:
    """Words a document's parts as XML, and adds its pictures to the file."""

    def __init__(self, file: WordFile, document: model.Document) -> None:
        self.file, self.document, self.lang = file, document, document.lang
        self.pictures = 0

    def whole(self) -> str:
        parts = [self._letterhead(self.document.letterhead)] if self.document.letterhead else []
        new_page = False
        for block in self.document.printed_blocks:
            parts.append(self._block(block, _NEW_PAGE * new_page))
            new_page = isinstance(block, model.PageBreak)
        return "".join(parts)

    def stamps(self) -> str:
        frame = '<w:rPr><w:b/><w:bdr w:val="single" w:sz="10" w:space="2" w:color="000000"/></w:rPr>'
        framed = [
            self._runs(f"\u00a0{stamp[self.lang]}\u00a0").replace("<w:r>", f"<w:r>{frame}")
            for stamp in self.document.stamps
        ]
        return xml.paragraph(self._runs("   ").join(framed), align="right")

    def footer(self) -> str:
        page, pages = (
            f'<w:fldSimple w:instr="{name}">{self._runs("1")}</w:fldSimple>' for name in ("PAGE", "NUMPAGES")
        )
        number = self._runs((model.PAGE, " ")) + page + self._runs((" ", model.OF, " ")) + pages
        tab = f'<w:tabs><w:tab w:val="right" w:pos="{xml.twips(self.document.width_mm)}"/></w:tabs>'
        inner = f"{self._runs(self.document.title)}<w:r><w:tab/></w:r>{number}"
        return xml.paragraph(inner, xml.SMALL_STYLE, more=f"<w:pBdr>{xml.border('top')}</w:pBdr>{tab}")

    def _runs(self, content: Content) -> str:
        return xml.runs(spans(content, self.lang))

    def _block(self, block: model.Block, new_page: str) -> str:
        # A table cannot start a page by itself, so a thin paragraph does it.
        thin = '<w:spacing w:after="0" w:line="20" w:lineRule="exact"/>'
        lead = new_page and xml.paragraph("", keep=True, more=new_page + thin)
        match block:
            case model.Heading(content, level):
                align: model.Align = "left" if level else "center"
                return xml.paragraph(self._runs(content), _HEADING_STYLES[level], align, True, new_page)
            case model.Paragraph(content, align, small, indent, keep):
                more = new_page + f'<w:ind w:left="{xml.twips(6)}"/>' * indent
                return xml.paragraph(
                    self._runs(content), xml.SMALL_STYLE if small else "Normal", align, keep, more
                )
            case model.Table():
                return lead + xml.grid_table(lay_out(block, self.lang, self.document.width_mm))
            case model.Picture():
                return lead + self._picture(block)
            case model.Gallery():
                return lead + self._gallery(block)
            case model.Signatures():
                return lead + self._signatures(block)
            case model.PageBreak():
                return ""

    def _drawing(self, png: bytes, size_mm: tuple[float, float]) -> str:
        """An inline picture. `add_picture` digests every earlier picture again for each new one."""
        self.pictures += 1
        name, link = f"image{self.pictures}.png", f"rIdPicture{self.pictures}"
        part = ImagePart(PackURI(f"/word/media/{name}"), CONTENT_TYPE.PNG, png)
        self.file.part.load_rel(RELATIONSHIP_TYPE.IMAGE, part, link)
        inline = CT_Inline.new_pic_inline(self.pictures, link, name, Mm(size_mm[0]), Mm(size_mm[1]))
        return f"<w:r><w:drawing>{inline.xml}</w:drawing></w:r>"

    def _picture(self, picture: model.Picture, columns: int = 1) -> str:
        drawing = self._drawing(picture.png, self.document.picture_size_mm(picture, columns))
        captioned = picture.caption is not None
        caption = xml.paragraph(self._runs(picture.caption), xml.SMALL_STYLE, "center") * captioned
        return xml.paragraph(drawing, xml.CELL_STYLE, "center", keep=captioned and columns == 1) + caption

    def _gallery(self, gallery: model.Gallery) -> str:
        width_mm, rows = self.document.width_mm / gallery.columns, []
        for pictures in gallery.rows():
            cells = [self._picture(picture, gallery.columns) for picture in pictures]
            cells += [xml.paragraph("")] * (gallery.columns - len(cells))
            rows.append(xml.row(xml.cell(inner, width_mm, vertical="top") for inner in cells))
        return xml.table(rows, [width_mm] * gallery.columns) if rows else ""

    def _signatures(self, block: model.Signatures) -> str:
        widths_mm, rule = (6.0, 55.0, 10.0, 90.0), f"<w:tcBorders>{xml.border('bottom')}</w:tcBorders>"
        rows = []
        for name in block.names:
            lines = (
                xml.cell(xml.paragraph(self._runs(text), align="center", keep=True), width_mm, more, "bottom")
                for text, width_mm, more in zip(
                    ("", "", "", name), widths_mm, ("", rule, "", rule), strict=True
                )
            )
            labels = (
                xml.cell(xml.paragraph(self._runs(text), xml.SMALL_STYLE, "center", True), width_mm)
                for text, width_mm in zip(
                    (None, model.SIGNATURE, None, model.FULL_NAME), widths_mm, strict=True
                )
            )
            rows += [xml.row(lines, f'<w:trHeight w:val="{xml.twips(10)}"/>'), xml.row(labels)]
        label = xml.paragraph(self._runs(block.label), keep=True, more='<w:spacing w:before="240"/>')
        return label + xml.table(rows, widths_mm)

    def _letterhead(self, letterhead: model.Letterhead) -> str:
        width_mm = self.document.width_mm
        size_mm = letterhead.picture_size_mm(width_mm) if letterhead.png else (0.0, 0.0)
        logo = xml.paragraph(self._drawing(letterhead.png, size_mm) if letterhead.png else "", align="center")
        lines = "".join(
            xml.paragraph(
                self._runs(line if index else Bold(line)), xml.SMALL_STYLE if index else "Normal", "center"
            )
            for index, line in enumerate(letterhead.lines)
        )
        side_mm = size_mm[0] + 3
        cells = [(lines or logo, width_mm)]
        if lines and letterhead.png:
            cells = [(logo, side_mm), (lines, width_mm - 2 * side_mm), (xml.paragraph(""), side_mm)]
        return xml.table(
            [xml.row(xml.cell(*cell) for cell in cells)], [cell[1] for cell in cells], ["bottom"]
        )
