"""A document's blocks, stamps and footer as WordprocessingML."""

import re
from collections.abc import Iterable, Mapping

from docx.document import Document as WordFile
from docx.opc.constants import CONTENT_TYPE, RELATIONSHIP_TYPE
from docx.opc.packuri import PackURI
from docx.oxml.shape import CT_Inline
from docx.parts.image import ImagePart
from docx.shared import Mm

from pipelines.render.document import model
from pipelines.render.document import word_xml as xml
from pipelines.render.document.content import Bold, Content, spans
from pipelines.render.document.layout import lay_out

_HEADING_STYLES = {0: "Title", 1: "Heading1", 2: "Heading2"}
_NEW_PAGE = "<w:pageBreakBefore/>"
_FLUSH = '<w:ind w:left="0" w:firstLine="0"/>'
_STYLE = re.compile(r'(?<=<w:pStyle w:val=")\w+')
_STAMP = (
    '<w:rPr><w:b/><w:vanish w:val="0"/><w:color w:val="000000"/><w:sz w:val="22"/>'
    '<w:bdr w:val="single" w:sz="10" w:space="2" w:color="000000"/></w:rPr>'
)
"""Set on the run itself, where no style of a template can undo it."""


class Body:
    """Words a document's parts as XML, and adds its pictures to the file."""

    def __init__(self, file: WordFile, document: model.Document, style_ids: Mapping[str, str]) -> None:
        self.file, self.document, self.lang, self.style_ids = file, document, document.lang, style_ids
        names = " ".join(part.partname for part in file.part.package.iter_parts())
        taken = [*re.findall(r"\d+", names), *file.element.xpath("//wp:docPr/@id")]
        self.pictures = max((int(number) for number in taken if number.isdecimal()), default=0)

    def letterhead(self) -> str:
        """The organisation's lines and logo, if the document has them."""
        return self._letterhead(self.document.letterhead) if self.document.letterhead else ""

    def blocks(self, blocks: Iterable[model.Block]) -> str:
        """Blocks, sized for the pages of `self.document`."""
        parts, new_page = [], False
        for block in blocks:
            parts.append(self._block(block, _NEW_PAGE * new_page))
            new_page = isinstance(block, model.PageBreak)
        return self._styled("".join(parts))

    def stamps(self) -> str:
        """The stamps in their frames, as one paragraph."""
        framed = [
            self._runs(f"\u00a0{stamp[self.lang]}\u00a0").replace("<w:r>", f"<w:r>{_STAMP}")
            for stamp in self.document.stamps
        ]
        spacing = '<w:spacing w:before="0" w:after="60" w:line="240" w:lineRule="auto"/>'
        return self._styled(xml.paragraph(self._runs("   ").join(framed), align="right", more=spacing))

    def _page_number(self) -> str:
        page, pages = (
            f'<w:fldSimple w:instr="{name}">{self._runs("1")}</w:fldSimple>' for name in ("PAGE", "NUMPAGES")
        )
        return self._runs((model.PAGE, " ")) + page + self._runs((" ", model.OF, " ")) + pages

    def page_number(self) -> str:
        """The page's number alone, to follow a template's own footer."""
        return self._styled(xml.paragraph(self._page_number(), xml.SMALL_STYLE, "right"))

    def footer(self) -> str:
        """The title and the page's number. A template's pages may differ in width, so they get no tab."""
        number = self._page_number()
        if self.document.template:
            inner = self._runs((self.document.title, " · ")) + number
            return self._styled(xml.paragraph(inner, xml.SMALL_STYLE, "right"))
        tab = f'<w:tabs><w:tab w:val="right" w:pos="{xml.twips(self.document.width_mm)}"/></w:tabs>'
        inner = f"{self._runs(self.document.title)}<w:r><w:tab/></w:r>{number}"
        return xml.paragraph(inner, xml.SMALL_STYLE, more=f"<w:pBdr>{xml.border('top')}</w:pBdr>{tab}")

    def _styled(self, inner: str) -> str:
        return _STYLE.sub(lambda own: xml.attribute(self.style_ids.get(own[0], own[0])), inner)

    def _runs(self, content: Content) -> str:
        return xml.runs(spans(content, self.lang))

    def _block(self, block: model.Block, new_page: str) -> str:
        # A table cannot start a page by itself, so a thin paragraph does it.
        lead = new_page and xml.paragraph("", keep=True, more=new_page + xml.THIN)
        match block:
            case model.Heading(content, level):
                align: model.Align | None = None if level else "center"
                return xml.paragraph(
                    self._runs(content), _HEADING_STYLES[level], align, True, new_page + _FLUSH * (not level)
                )
            case model.Paragraph(content, align, small, indent, keep):
                more = new_page + f'<w:ind w:left="{xml.twips(6)}"/>' * indent
                if align == "left" and not small:
                    # Running text is aligned and indented as its style says.
                    return xml.paragraph(self._runs(content), "Normal", None, keep, more)
                more += _FLUSH * (not indent)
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
        rule = f"<w:tcBorders>{xml.border('bottom')}</w:tcBorders>"
        wanted_mm = (85.0 if block.has_titles else 6.0, 55.0, 10.0, 90.0)
        widths_mm = [one * min(self.document.width_mm / sum(wanted_mm), 1) for one in wanted_mm]
        rows = []
        for title, name in block.signers:
            texts = [
                xml.paragraph(self._runs(text), "Normal", "center" if at else "left", True, _FLUSH)
                for at, text in enumerate((title, "", "", name))
            ]
            lines = (
                xml.cell(text, width_mm, more, "bottom")
                for text, width_mm, more in zip(texts, widths_mm, ("", rule, "", rule), strict=True)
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
