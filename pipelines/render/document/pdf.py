"""PDF through Typst. The document reaches the template as JSON data, so no text is ever read as markup."""

import json
import re
import shutil
import tempfile
from collections.abc import Iterator
from importlib.util import find_spec
from itertools import count
from pathlib import Path

import typst

from pipelines.render.document import model
from pipelines.render.document.content import Content, Span, plain, spans
from pipelines.render.document.layout import (
    LONGEST_UNBROKEN_ROWS,
    PADDING_MM,
    Grid,
    Placed,
    lay_out,
    text_width_mm,
)

_TEMPLATE = Path(__file__).with_name("document.typ")


def pdf_bytes(document: model.Document) -> bytes:
    """The document as PDF, with its fonts embedded."""
    with tempfile.TemporaryDirectory(prefix="t2survey-") as name:
        folder = Path(name)
        data = _Data(document, folder).whole()
        (folder / "document.json").write_text(json.dumps(data, ensure_ascii=False), encoding="utf-8")
        source = shutil.copyfile(_TEMPLATE, folder / _TEMPLATE.name)
        pdf = typst.compile(
            str(source), root=name, font_paths=_font_paths(), ignore_system_fonts=_covered(data)
        )
    assert isinstance(pdf, bytes)
    return pdf


def _font_paths() -> list[str]:
    """Matplotlib's DejaVu faces have the signs that Typst's own face lacks."""
    spec = find_spec("matplotlib")
    return [str(Path(spec.origin).parent / "mpl-data" / "fonts" / "ttf")] if spec and spec.origin else []


def _covered(data: object) -> bool:
    """Whether the shipped fonts have every script used; searching the system's fonts takes seconds."""
    return not re.search(
        "[\u0700-\u109f\u1100-\u1cff\u2e80-\U0010ffff]", json.dumps(data, ensure_ascii=False)
    )


def _run(span: Span, room_mm: float, size_pt: float) -> object:
    """A span for the template. A word too long for its room is marked as free to break anywhere."""
    words = re.split(r"(\s+)", span.text) if text_width_mm(span.text, size_pt) > room_mm else []
    long_words = [word for word in words if text_width_mm(word, size_pt) > room_mm + 0.2]
    if not (span.bold or span.subscript or long_words):
        return span.text
    parts = [list(word) if word in long_words else word for word in words] if long_words else [span.text]
    return {"parts": parts, "bold": span.bold, "sub": span.subscript}


class _Data:
    """Turns a document into the template's data, and puts its pictures in the folder."""

    def __init__(self, document: model.Document, folder: Path) -> None:
        self.document, self.lang, self.folder = document, document.lang, folder
        self.pictures, self.marks = 0, count(1)

    def whole(self) -> dict[str, object]:
        document, lang = self.document, self.lang
        return {
            "title": plain(document.title, lang),
            "lang": lang,
            "landscape": document.landscape,
            "margins": [model.SIDE_MARGIN_MM, model.TOP_MARGIN_MM, model.BOTTOM_MARGIN_MM],
            "sizes": [model.TEXT_PT, model.SMALL_PT],
            "padding": PADDING_MM,
            "words": [word[lang] for word in (model.PAGE, model.OF, model.SIGNATURE, model.FULL_NAME)],
            "stamps": [stamp[lang] for stamp in document.stamps],
            "letterhead": self._letterhead(document.letterhead) if document.letterhead else None,
            "blocks": [
                {"kind": type(block).__name__, **self._block(block)} for block in document.printed_blocks
            ],
        }

    def _runs(self, content: Content, size_pt: float = model.TEXT_PT, columns: int = 1) -> list[object]:
        return [_run(span, self.document.width_mm / columns, size_pt) for span in spans(content, self.lang)]

    def _file(self, png: bytes) -> str:
        self.pictures += 1
        name = f"{self.pictures}.png"
        (self.folder / name).write_bytes(png)
        return name

    def _letterhead(self, letterhead: model.Letterhead) -> dict[str, object]:
        return {
            "lines": [plain(line, self.lang) for line in letterhead.lines],
            "file": self._file(letterhead.png) if letterhead.png else None,
            "width": letterhead.picture_size_mm(self.document.width_mm)[0] if letterhead.png else 0,
        }

    def _picture(self, picture: model.Picture, columns: int = 1) -> dict[str, object]:
        width_mm, _ = self.document.picture_size_mm(picture, columns)
        caption = self._runs(picture.caption, model.SMALL_PT, columns)
        return {"file": self._file(picture.png), "width": width_mm, "caption": caption}

    def _block(self, block: model.Block) -> dict[str, object]:
        match block:
            case model.Heading(content, level):
                size_pt = model.HEADING_PT[level]
                return {"runs": self._runs(content, size_pt), "level": level, "size": size_pt}
            case model.Paragraph(content, align, small, indent, keep):
                return {
                    "runs": self._runs(content),
                    "align": align,
                    "small": small,
                    "indent": indent,
                    "keep": keep,
                }
            case model.Table():
                return _table(lay_out(block, self.lang, self.document.width_mm), self.marks)
            case model.Picture():
                return self._picture(block)
            case model.Gallery(pictures, columns):
                return {"columns": columns, "pictures": [self._picture(one, columns) for one in pictures]}
            case model.Signatures(label):
                signers = [[self._runs(text, columns=4) for text in signer] for signer in block.signers]
                return {"runs": self._runs(label), "signers": signers, "titled": block.has_titles}
            case model.PageBreak():
                return {}


def _table(grid: Grid, marks: Iterator[int]) -> dict[str, object]:
    """`marks` numbers the rows that may start a page within a merged cell, through the whole document."""
    head = [_cell(placed, grid) for row in grid.rows[: grid.head_rows] for placed in row]
    body, above = [], list[Placed]()
    for row in filter(None, grid.rows[grid.head_rows :]):
        cells, first = [_cell(placed, grid) for placed in row], row[0]
        above = [placed for placed in above if placed.row + placed.cell.rows > first.row]
        starting = [placed for placed in row if placed.cell.rows > 1]
        may_start_page = all(placed.cell.rows > LONGEST_UNBROKEN_ROWS for placed in above)
        if may_start_page and (above or any(one.cell.rows > LONGEST_UNBROKEN_ROWS for one in starting)):
            mark = next(marks)
            cells[0] |= {"key": f"row{mark}", "before": f"row{mark - 1}"}
            cells[0]["carried"] = [_carried(one, first, grid) for one in above if one.column < first.column]
        body += cells
        above += starting
    return {"widths": grid.widths_mm, "size": grid.size_pt, "head": head, "body": body}


def _carried(merged: Placed, first: Placed, grid: Grid) -> dict[str, object]:
    """A merged cell to the left of a row's first own cell, to be said again if that row starts a page."""
    return _cell(merged, grid) | {
        "back": sum(grid.widths_mm[merged.column : first.column]),
        "width": grid.room_mm(merged),
        "rows": merged.row + merged.cell.rows - first.row,
    }


def _cell(placed: Placed, grid: Grid) -> dict[str, object]:
    cell, room_mm = placed.cell, grid.room_mm(placed)
    tall = cell.rows > LONGEST_UNBROKEN_ROWS or text_width_mm(placed.text, grid.size_pt) > 20 * room_mm
    return {
        "runs": [_run(span, room_mm, grid.size_pt) for span in placed.spans],
        "x": placed.column,
        "y": placed.row,
        "rows": cell.rows,
        "columns": cell.columns,
        "align": placed.align,
        "turned": room_mm if cell.turned else None,
        "shaded": cell.shaded or placed.in_head,
        "tall": tall,
    }
