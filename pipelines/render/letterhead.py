"""An organisation's letterhead: lines from `[report]`, and a picture or the Word file it already has."""

import io
import zipfile
from pathlib import Path
from typing import TYPE_CHECKING

from PIL import Image, ImageOps

from measure.errors import Refusal
from measure.readers.archive import unpack
from measure.readers.limits import MAX_PICTURE_BYTES, read_within
from measure.text import Text
from pipelines.render.document.model import Letterhead, Template

if TYPE_CHECKING:
    from pipelines.session.folder import Session

_LARGEST_PX = (2400, 800)
_MOST_LINES = 10
_MEND = Text(
    "Set `letterhead` in `[report]` to a PNG or JPEG picture, or to a DOCX file that holds only the "
    "letterhead.",
    "Укажите в `letterhead` таблицы `[report]` рисунок PNG или JPEG либо файл DOCX с одним только бланком.",
)
_UNREADABLE = Refusal(
    Text("This file cannot be read as a letterhead.", "Этот файл не читается как бланк."), _MEND
)
_NOT_A_HEAD = Refusal(
    Text(
        "A letterhead needs a picture or text, and no more than {most} lines.",
        "В бланке должны быть рисунок или текст, не более {most} строк.",
    ),
    _MEND,
)
_MISSING = Refusal(Text("The letterhead is not there.", "Файл бланка не найден."), _MEND)


def session_letterhead(session: "Session") -> Letterhead | None:
    """The letterhead that `[report]` gives, if any. `organisation` replaces the lines of a Word file."""
    settings = session.settings.report
    given = read_letterhead(session.path(settings.letterhead)) if settings.letterhead else Letterhead()
    lines = settings.organisation_lines or given.lines
    return Letterhead(lines, given.png) if lines or given.png else None


def session_template(session: "Session") -> Template | None:
    """The Word template that `[report]` gives, if any."""
    if not (name := session.settings.report.template):
        return None
    # python-docx is loaded only for a template.
    from pipelines.render.document.word_template import read_template

    return read_template(session.path(name))


def template_letterhead(template: Template) -> Letterhead | None:
    """For the formats that cannot use a template: the logo and lines of its first header, less the fields."""
    lines, pictures = _word_contents(template.docx, with_body=False)
    lines = [line for line in lines if "{{" not in line][:_MOST_LINES]
    try:
        png = _as_png(pictures[0]) if pictures else None
    except (OSError, ValueError, SyntaxError, Image.DecompressionBombError):
        png = None  # Word also draws vector pictures, which Pillow cannot.
    return Letterhead(lines, png) if lines or png else None


def read_letterhead(path: Path) -> Letterhead:
    """A picture, or the lines and first picture of a Word file's header and body."""
    if not path.is_file():
        raise _MISSING().at(path)
    data = read_within(path, MAX_PICTURE_BYTES)
    try:
        letterhead = _from_word(data) if path.suffix.lower() == ".docx" else Letterhead(png=_as_png(data))
    except (OSError, ValueError, KeyError, SyntaxError, zipfile.BadZipFile, Image.DecompressionBombError):
        raise _UNREADABLE().at(path) from None
    if len(letterhead.lines) > _MOST_LINES or not (letterhead.lines or letterhead.png):
        raise _NOT_A_HEAD(most=_MOST_LINES).at(path)
    return letterhead


def _as_png(data: bytes) -> bytes:
    with Image.open(io.BytesIO(data)) as opened:
        image = ImageOps.exif_transpose(opened).convert("RGBA")
    image.thumbnail(_LARGEST_PX)
    buffer = io.BytesIO()
    Image.alpha_composite(Image.new("RGBA", image.size, "white"), image).convert("RGB").save(buffer, "PNG")
    return buffer.getvalue()


def _from_word(data: bytes) -> Letterhead:
    lines, pictures = _word_contents(data, with_body=True)
    return Letterhead(tuple(lines), _as_png(pictures[0]) if pictures else None)


def _word_contents(data: bytes, with_body: bool) -> tuple[list[str], list[bytes]]:
    # python-docx is loaded only for a letterhead in Word.
    import docx

    unpack(data, "", MAX_PICTURE_BYTES)  # python-docx would expand it with no limit.
    file = docx.Document(io.BytesIO(data))
    section = file.sections[0]
    header = section.first_page_header if section.different_first_page_header_footer else section.header
    lines: list[str] = []
    pictures: list[bytes] = []
    for part in (header.part, file.part) if with_body else (header.part,):
        lines += [
            line.strip() for paragraph in part.element.xpath(".//w:p") for line in paragraph.text.splitlines()
        ]
        pictures += [part.related_parts[link].blob for link in part.element.xpath(".//a:blip/@r:embed")]
    # Word stores a text box twice, for old and new versions.
    return list(dict.fromkeys(filter(None, lines))), pictures
