"""The paragraph styles of a Word file: our own, or a template's with those that it lacks added."""

from docx.document import Document as WordFile
from docx.enum.style import WD_STYLE_TYPE
from docx.oxml.ns import qn
from docx.shared import Pt, RGBColor
from docx.styles.style import ParagraphStyle

from measure.text import Lang
from pipelines.render.document import model
from pipelines.render.document import word_xml as xml
from pipelines.render.document.layout import DENSE_PT

_FONT = "Times New Roman"
_HEADINGS = ("Title", "Heading 1", "Heading 2")
# Name: size, space before and space after, in points.
_STYLES = {
    "Normal": (model.TEXT_PT, 0, 3),
    "Title": (model.HEADING_PT[0], 0, 4),
    "Heading 1": (model.HEADING_PT[1], 8, 4),
    "Heading 2": (model.HEADING_PT[2], 6, 3),
    xml.SMALL_STYLE: (model.SMALL_PT, 0, 1),
    xml.CELL_STYLE: (model.SMALL_PT, 1, 1),
    xml.DENSE_STYLE: (DENSE_PT, 1, 1),
}
_HIDDEN = "w:vanish[not(@w:val='0' or @w:val='false' or @w:val='off')]"
_WHITE = "w:color[translate(@w:val, 'f', 'F')='FFFFFF']"


def set_own_styles(file: WordFile, lang: Lang) -> None:
    """Make a new file's styles plain and black."""
    for name in _STYLES:
        style = _found(file, name) or file.styles.add_style(name, WD_STYLE_TYPE.PARAGRAPH)
        for inherited in style.element.xpath("w:rPr | w:pPr/w:pBdr"):
            inherited.getparent().remove(inherited)
        _shape(style, name)
        style.font.name = _FONT
    for language in file.styles.element.xpath("w:docDefaults//w:lang"):
        language.set(qn("w:val"), "ru-RU" if lang == "ru" else "en-GB")
    # Without this Word opens the file in compatibility mode.
    for setting in file.settings.element.xpath("w:compat/w:compatSetting[@w:name='compatibilityMode']"):
        setting.set(qn("w:val"), "15")


def template_style_ids(file: WordFile) -> dict[str, str]:
    """The template's id for each of ours: a Russian Word calls Normal `a`. Styles that it lacks are added."""
    ids = {}
    for name in _STYLES:
        if (style := _found(file, name)) is None:
            style = file.styles.add_style(name, WD_STYLE_TYPE.PARAGRAPH, builtin=name in _HEADINGS)
            style.base_style = None if name == "Normal" else _found(file, "Normal")
            _shape(style, name)
            spacing = style.paragraph_format
            spacing.first_line_indent = spacing.left_indent = spacing.right_indent = Pt(0)
            if name in (xml.CELL_STYLE, xml.DENSE_STYLE):
                # Columns are sized for this face.
                style.font.name = _FONT
        ids[name.replace(" ", "")] = style.style_id
    return ids


def hiding_style(file: WordFile) -> str | None:
    """The name of a style that would make a document's text invisible. A heading may be white on a band."""
    if file.styles.element.xpath(f"w:docDefaults//w:rPr[{_HIDDEN} or {_WHITE}]"):
        return "Normal"
    for name in _STYLES:
        style, seen = _found(file, name), set()
        while style is not None and style.style_id not in seen:
            if style.element.xpath(f"w:rPr[{_HIDDEN}] | w:rPr[{_WHITE}][not(../w:pPr/w:shd)]"):
                return str(style.name)
            seen.add(style.style_id)
            style = style.base_style
    return None


def _found(file: WordFile, name: str) -> ParagraphStyle | None:
    named = (style for style in file.styles if (style.name or "").casefold() == name.casefold())
    return next((style for style in named if isinstance(style, ParagraphStyle)), None)


def _shape(style: ParagraphStyle, name: str) -> None:
    size_pt, before_pt, after_pt = _STYLES[name]
    style.font.size, style.font.color.rgb, style.font.bold = Pt(size_pt), RGBColor(0, 0, 0), name in _HEADINGS
    spacing = style.paragraph_format
    spacing.space_before, spacing.space_after, spacing.line_spacing = Pt(before_pt), Pt(after_pt), 1.0
