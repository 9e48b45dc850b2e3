"""An organisation's Word template: checked when it is read, and filled in for each document."""

import io
import re
import zipfile
from collections.abc import Iterator, Mapping
from pathlib import Path

import docx
from docx.document import Document as WordFile
from docx.opc.constants import CONTENT_TYPE, RELATIONSHIP_TYPE
from docx.opc.exceptions import OpcError
from docx.oxml.exceptions import XmlchemyError
from docx.oxml.ns import qn
from docx.oxml.xmlchemy import BaseOxmlElement

from measure.errors import InputError, Refusal
from measure.printable import printable
from measure.readers.archive import is_zip, unpack
from measure.readers.limits import MAX_PICTURE_BYTES, read_within
from measure.text import Text
from pipelines.render.document.model import Template
from pipelines.render.document.word_styles import hiding_style

MARK = "protocol"
FIELDS = {
    MARK: "протокол",
    "number": "номер",
    "date": "дата",
    "subject": "предмет",
    "owner": "владелец",
    "stations": "станции",
    "survey": "обследование",
    "approver_title": "должность_утверждающего",
    "approver_name": "фио_утверждающего",
    "approval_date": "дата_утверждения",
}
"""Each field with its Russian name."""

_NAMES = {spelling: name for name, russian in FIELDS.items() for spelling in (name, russian)}
_FIELD = re.compile(r"\{\{([^{}]*)\}\}")
_HALF_A_FIELD = re.compile(r".{0,20}(?:\{\{|\}\}).{0,20}")
_TEMPLATE_TYPE = b"application/vnd.openxmlformats-officedocument.wordprocessingml.template.main+xml"
_LEAST_ROOM_MM = 120

_SAVE = Text(
    "Save it from Word as a document (.docx) or a template (.dotx), with no macros or password, and give "
    "its path as `template` in `[report]`.",
    "Сохраните его в Word как документ (.docx) или шаблон (.dotx), без макросов и пароля, и укажите путь к "
    "нему в `template` таблицы `[report]`.",
)
_PLACE = Text(
    "Write {mark} once, as a paragraph of its own in the main text: not in a table, frame, header or footer.",
    "Напишите {mark} один раз, отдельным абзацем основного текста: не в таблице, надписи или колонтитуле.",
)(mark=Text("{{protocol}}", "{{протокол}}"))
_KNOWN = Text(
    "Write one of these in double braces: {names}.", "Укажите в двойных фигурных скобках: {names}."
)(names=Text(", ".join(FIELDS), ", ".join(FIELDS.values())))
_MISSING = Refusal(Text("The template is not there.", "Файл шаблона не найден."), _SAVE)
_UNREADABLE = Refusal(
    Text("This file cannot be read as a Word template.", "Этот файл не читается как шаблон Word."), _SAVE
)
_NO_MARK = Refusal(
    Text("The template marks no place for the protocol.", "В шаблоне не отмечено место для протокола."),
    _PLACE,
)
_BAD_MARK = Refusal(
    Text(
        "The place for the protocol is marked twice, or where the protocol cannot stand.",
        "Место для протокола отмечено дважды или там, где протокол стоять не может.",
    ),
    _PLACE,
)
_BAD_FIELD = Refusal(
    Text("“{written}” is not a field of a template.", "«{written}» не является полем шаблона."), _KNOWN
)
_HIDDEN = Refusal(
    Text(
        "The style “{style}” is hidden or white, so the protocol's text would not show.",
        "Стиль «{style}» скрытый или белый, поэтому текст протокола не будет виден.",
    ),
    Text("Make that style's font visible.", "Сделайте шрифт этого стиля видимым."),
)
_NO_ROOM = Refusal(
    Text(
        "The page leaves the protocol less than {least} mm across or down.",
        "На странице для протокола остается меньше {least} мм по ширине или высоте.",
    ),
    Text(
        "Set a page such as A4, with one column and narrower margins.",
        "Задайте страницу формата A4 или близкого, с одной колонкой и меньшими полями.",
    ),
)


def read_template(path: Path) -> Template:
    """A .docx or .dotx file that has one place for the protocol, room for it, and only known fields."""
    if not path.is_file():
        raise _MISSING().at(path)
    data = read_within(path, MAX_PICTURE_BYTES)
    if not is_zip(data):
        raise _UNREADABLE().at(path)
    members = unpack(data, str(path), MAX_PICTURE_BYTES)
    try:
        data = _as_document(members)
        return Template(data, _checked_fields(docx.Document(io.BytesIO(data)), path))
    except InputError:
        raise
    except (KeyError, ValueError, SyntaxError, AttributeError, TypeError, OpcError, XmlchemyError):
        raise _UNREADABLE().at(path) from None


def fill_fields(file: WordFile, values: Mapping[str, str]) -> None:
    """Put each value in the run where its field begins, however many runs Word has split the field into."""
    for paragraph in list(_paragraphs(file)):
        pieces = _pieces(paragraph)
        for found in reversed(list(_FIELD.finditer(_text(paragraph)))):
            if (name := _name(found)) not in (MARK, None):
                _replace(pieces, found.start(), found.end(), " ".join(printable(values[str(name)]).split()))


def marked_paragraph(file: WordFile) -> BaseOxmlElement:
    """The paragraph that the protocol takes the place of."""
    paragraphs: Iterator[BaseOxmlElement] = file.element.body.iterchildren(qn("w:p"))
    return next(filter(_is_mark, paragraphs))


def section_of(paragraph: BaseOxmlElement) -> BaseOxmlElement:
    """The set-up of the pages that a paragraph of the main text is on."""
    later = "w:pPr/w:sectPr | following-sibling::*//w:pPr/w:sectPr | following-sibling::w:sectPr"
    section: BaseOxmlElement = paragraph.xpath(later)[0]
    return section


def shows_page_number(margin: BaseOxmlElement) -> bool:
    """Whether a header or footer has a PAGE field. Word may split a field's code into several runs."""
    pieces = margin.iter(qn("w:instrText"), qn("w:fldChar"))
    codes = ["".join(piece.text or " " for piece in pieces), *margin.xpath(".//w:fldSimple/@w:instr")]
    return "PAGE" in re.findall(r"\w+", " ".join(codes).upper()) or bool(margin.xpath(".//w:pgNum"))


def room_mm(section: BaseOxmlElement) -> tuple[float, float]:
    """The width and height between a section's margins. What it does not state is as on A4."""

    def length_mm(name: str, otherwise_mm: float) -> float:
        length = getattr(section, name)
        return otherwise_mm if length is None else abs(length) / 36000

    across_mm = length_mm("left_margin", 25) + length_mm("right_margin", 25) + length_mm("gutter", 0)
    down_mm = length_mm("top_margin", 25) + length_mm("bottom_margin", 25)
    return length_mm("page_width", 210) - across_mm, length_mm("page_height", 297) - down_mm


def _as_document(members: dict[str, bytes]) -> bytes:
    """A .dotx differs from a .docx only in the content type of its main part."""
    types = members["[Content_Types].xml"].replace(_TEMPLATE_TYPE, CONTENT_TYPE.WML_DOCUMENT_MAIN.encode())
    buffer = io.BytesIO()
    with zipfile.ZipFile(buffer, "w") as archive:
        for name, content in (members | {"[Content_Types].xml": types}).items():
            archive.writestr(name, content)
    return buffer.getvalue()


def _checked_fields(file: WordFile, path: Path) -> frozenset[str]:
    names = []
    for paragraph in _paragraphs(file):
        text = _text(paragraph)
        for found in _FIELD.finditer(text):
            if (name := _name(found)) is None:
                raise _BAD_FIELD(written=found[0]).at(path)
            is_in_place = _is_mark(paragraph) and paragraph.getparent() is file.element.body
            if name == MARK and (MARK in names or not is_in_place):
                raise _BAD_MARK().at(path)
            names.append(name)
        if half := _HALF_A_FIELD.search(_FIELD.sub("", text)):
            raise _BAD_FIELD(written=half[0].strip()).at(path)
    if MARK not in names:
        raise _NO_MARK().at(path)
    if style := hiding_style(file):
        raise _HIDDEN(style=style).at(path)
    if file.element.body.sectPr is None or file.element.prefix != "w":
        raise _UNREADABLE().at(path)
    section = section_of(marked_paragraph(file))
    if min(room_mm(section)) < _LEAST_ROOM_MM or section.xpath("w:cols[@w:num > 1]"):
        raise _NO_ROOM(least=_LEAST_ROOM_MM).at(path)
    return frozenset(names) - {MARK}


def _paragraphs(file: WordFile) -> Iterator[BaseOxmlElement]:
    """Those of the main text, the headers and the footers, with their tables and text boxes."""
    kinds = (RELATIONSHIP_TYPE.HEADER, RELATIONSHIP_TYPE.FOOTER)
    margins = dict.fromkeys(link.target_part for link in file.part.rels.values() if link.reltype in kinds)
    for part in (file.part, *margins):
        yield from part.element.iter(qn("w:p"))


def _pieces(paragraph: BaseOxmlElement) -> list[BaseOxmlElement]:
    """A paragraph's own texts: a text box in it has paragraphs of its own."""
    return [one for one in paragraph.iter(qn("w:t")) if next(one.iterancestors(qn("w:p"))) is paragraph]


def _text(paragraph: BaseOxmlElement) -> str:
    return "".join(piece.text or "" for piece in _pieces(paragraph))


def _name(field: re.Match[str]) -> str | None:
    return _NAMES.get("_".join(field[1].casefold().split()))


def _is_mark(paragraph: BaseOxmlElement) -> bool:
    found = _FIELD.fullmatch(_text(paragraph).strip())
    return found is not None and _name(found) == MARK


def _replace(pieces: list[BaseOxmlElement], start: int, end: int, value: str) -> None:
    at = 0
    for piece in pieces:
        text = piece.text or ""
        if at < end and start < at + len(text):
            piece.text = text[: max(start - at, 0)] + (value if at <= start else "") + text[end - at :]
            piece.set(qn("xml:space"), "preserve")
        at += len(text)
