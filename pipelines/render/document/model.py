"""A document as data: blocks on A4 pages. `formats.render` turns it into any of four formats."""

import struct
from collections.abc import Iterable, Mapping, Sequence
from dataclasses import dataclass, field
from itertools import zip_longest
from typing import Literal, TypeAlias

from measure.text import Lang, Text
from pipelines.render.document.content import Content

Align: TypeAlias = Literal["left", "center", "right"]

DRAFT_STAMP = Text("DRAFT", "ПРОЕКТ")
SIMULATED_STAMP = Text("SIMULATED DATA", "СМОДЕЛИРОВАННЫЕ ДАННЫЕ")
BLANK = "_" * 40
PAGE = Text("Page", "Лист")
OF = Text("of", "из")
SIGNATURE = Text("(signature)", "(подпись)")
FULL_NAME = Text("(full name)", "(ФИО)")

SIDE_MARGIN_MM = 15.0
TOP_MARGIN_MM = 20.0
BOTTOM_MARGIN_MM = 16.0
TEXT_PT = 11.0
SMALL_PT = 9.0
HEADING_PT = {0: 14.0, 1: 12.0, 2: 11.0}
_CAPTION_ROOM_MM = 24.0


@dataclass(frozen=True, slots=True)
class Heading:
    """Level 0 is the centred title; 1 and 2 head sections."""

    content: Content
    level: Literal[0, 1, 2] = 1


@dataclass(frozen=True, slots=True)
class Paragraph:
    """Running text. `keep` holds it on the page of the block that follows."""

    content: Content
    align: Align = "left"
    small: bool = False
    indent: bool = False
    keep: bool = False


@dataclass(frozen=True, slots=True)
class Cell:
    """A table cell over `rows` × `columns`. `turned` text runs upward, for headings of narrow columns."""

    content: Content
    rows: int = 1
    columns: int = 1
    align: Align | None = None
    turned: bool = False
    shaded: bool = False


@dataclass(frozen=True, slots=True)
class Table:
    """As in HTML, a row lists only the cells that start in it. The head repeats on every page.

    Column widths follow the contents. `align` is for body cells that set none; numbers are centred.
    `name` names the table's sheet in a workbook.
    """

    head: Sequence[Sequence["Cell | Content"]]
    body: Sequence[Sequence["Cell | Content"]]
    name: Text | str | None = None
    align: Align = "left"

    @property
    def columns(self) -> int:
        """How many columns the first row covers."""
        first = next(iter(self.head or self.body), ())
        return sum(cell.columns if isinstance(cell, Cell) else 1 for cell in first)

    @classmethod
    def of(
        cls,
        headings: Sequence[Content],
        rows: Iterable[Sequence["Cell | Content"]],
        name: Text | str | None = None,
    ) -> "Table":
        """A table with one row of headings."""
        return cls([headings], list(rows), name)


def png_size(png: bytes) -> tuple[int, int]:
    """Width and height in pixels."""
    width, height = struct.unpack(">II", png[16:24])
    return width, height


@dataclass(frozen=True, slots=True)
class Picture:
    """A PNG, as wide as the page allows unless `width_mm` is less."""

    png: bytes
    caption: Content = None
    width_mm: float | None = None
    notice: Text | None = None
    """What the picture lacks. It is told to whoever writes the document, and is not printed."""

    def size_mm(self, room_width_mm: float, room_height_mm: float) -> tuple[float, float]:
        """The largest size that keeps its proportions within the room."""
        width_px, height_px = png_size(self.png)
        width_mm = min(self.width_mm or room_width_mm, room_width_mm, room_height_mm * width_px / height_px)
        return width_mm, width_mm * height_px / width_px


@dataclass(frozen=True, slots=True)
class Gallery:
    """Pictures in rows."""

    pictures: Sequence[Picture]
    columns: int = 2

    def rows(self) -> list[Sequence[Picture]]:
        """The pictures, row by row."""
        return [
            self.pictures[start : start + self.columns]
            for start in range(0, len(self.pictures), self.columns)
        ]


@dataclass(frozen=True, slots=True)
class Signatures:
    """A line to sign for each name. An empty name leaves a line to fill by hand."""

    label: Content
    names: Sequence[str]
    titles: Sequence[str] = ()
    """The signers' job titles, in the order of the names."""

    @property
    def has_titles(self) -> bool:
        """Whether the titles need a column."""
        return any(self.titles)

    @property
    def signers(self) -> list[tuple[str, str]]:
        """Each signer's title and name."""
        return list(zip_longest(self.titles, self.names, fillvalue=""))


@dataclass(frozen=True, slots=True)
class PageBreak:
    """Starts a new page, and in a workbook a new sheet of this name."""

    name: Text | str | None = None


Block: TypeAlias = Heading | Paragraph | Table | Picture | Gallery | Signatures | PageBreak


@dataclass(frozen=True, slots=True)
class Letterhead:
    """An organisation's lines and its logo or banner (PNG), at the top of the first page."""

    lines: Sequence[str] = ()
    png: bytes | None = None

    def picture_size_mm(self, room_width_mm: float) -> tuple[float, float]:
        """A logo is kept small beside the lines; a banner with no lines may take the page's width."""
        picture = Picture(self.png or b"")
        return (
            picture.size_mm(room_width_mm / 5, 18.0) if self.lines else picture.size_mm(room_width_mm, 28.0)
        )


@dataclass(frozen=True, slots=True)
class Template:
    """An organisation's Word file, the fields that it holds, and what one document puts in them."""

    docx: bytes
    fields: frozenset[str]
    values: Mapping[str, str] = field(default_factory=dict)


@dataclass(frozen=True, slots=True)
class Document:
    """`title` goes in the file's properties and the footer; a `Heading(…, 0)` block shows it on the page.

    `stamps` are printed at the top of every page. In Word, a `template` stands in for the letterhead and
    the page, and `room_mm` is then the width and height between its margins.
    """

    title: Text | str
    lang: Lang
    blocks: Sequence[Block]
    stamps: Sequence[Text] = ()
    letterhead: Letterhead | None = None
    landscape: bool = True
    template: Template | None = None
    room_mm: tuple[float, float] | None = None

    @property
    def printed_blocks(self) -> Sequence[Block]:
        """The blocks, less a break at the very start, which only names a workbook's first sheet."""
        return self.blocks[1:] if self.blocks and isinstance(self.blocks[0], PageBreak) else self.blocks

    @property
    def page_mm(self) -> tuple[float, float]:
        """Width and height of the A4 page."""
        return (297.0, 210.0) if self.landscape else (210.0, 297.0)

    @property
    def width_mm(self) -> float:
        """The width between the margins."""
        return self.room_mm[0] if self.room_mm else self.page_mm[0] - 2 * SIDE_MARGIN_MM

    def picture_size_mm(self, picture: Picture, columns: int = 1) -> tuple[float, float]:
        """The size at which a picture fits its column, and the page with a heading and a caption."""
        height_mm = self.room_mm[1] if self.room_mm else self.page_mm[1] - TOP_MARGIN_MM - BOTTOM_MARGIN_MM
        height_mm -= _CAPTION_ROOM_MM
        return picture.size_mm(self.width_mm / columns - (2.0 if columns > 1 else 0.0), height_mm)


def stamps_for(*, draft: bool, simulated: bool) -> list[Text]:
    """The stamps of a document, in the order in which they are printed."""
    return [stamp for stamp, applies in ((DRAFT_STAMP, draft), (SIMULATED_STAMP, simulated)) if applies]
