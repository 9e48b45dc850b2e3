"""What the text around a table says of its rows: their signal, station, day, radial or settlement."""

import re
from contextlib import suppress
from dataclasses import dataclass, field
from datetime import date

from measure.errors import InputError
from measure.readers.cells import parse_day
from measure.readers.cells.words import folded
from measure.text import Text
from pipelines.session.journal import words
from pipelines.session.journal.form_cells import without_azimuth
from pipelines.session.journal.names import KINDS, Names
from pipelines.session.journal.notes import Notes, Rank, Spot
from pipelines.session.journal.tables import JournalTable

_DAY = re.compile(
    r"(?<![\d.])(?:\d\d?\.\d\d\.(?:\d{4}|\d\d)|\d{4}-\d\d-\d\d|\d\d? [^\W\d]{3,9} \d{4})(?!\.?\d)"
)
_RADIAL = re.compile(
    r"(?:радиальное )?(?:направление|радиал|radial)[ :]+(?:(?:№|no\.?) ?)?(.+)", re.IGNORECASE
)
_AREA = re.compile(r"(?:насел.нный пункт|территория|settlement|area)[ :]+(.+)", re.IGNORECASE)
_UNNAMED_SHEET = re.compile(r"(?:лист|таблица|sheet|table|журнал|journal|data)? ?\d*")
_SHOWN_LETTERS = 60


@dataclass(slots=True)
class Titles:
    """What holds for the rows that come next. Each value is kept with the text that gave it."""

    names: Names
    notes: Notes
    implied: dict[str, tuple[str, Text | str]] = field(default_factory=dict)
    day: tuple[date, str] | None = None
    next_row: dict[str, tuple[str, str]] = field(default_factory=dict)
    """A radial or settlement that begins with the next row."""

    def open(self, table: JournalTable, sheets: list[str]) -> None:
        """Read what stands before a table's headings. The nearer text outranks the farther."""
        block, fields = table.layout.block, table.layout.fields
        sheet, start = block.sheet, Spot(block.sheet.title, 0)
        if not table.continues:
            self.implied, self.day, self.next_row = {}, None, {}
            self._take_ids(" \n ".join(table.preface), start, words.PREFACE)
            title = sheet.title or ""
            # Sheets called 37 and 58 are channels; sheets called 1 and 2 may as well be days.
            by_channel = all(name in self.names.channels.values() for name in sheets)
            self.read(f"ch {title}" if by_channel else title, start, shown=title)
            if "signal" not in fields and (channel := self.names.foreign_channel(title)):
                self.notes.refuse(Rank.ID, words.NO_SUCH_CHANNEL(channel=channel), start)
            if "square" in fields and "area" not in fields and not _UNNAMED_SHEET.fullmatch(folded(title)):
                is_plain = not (_DAY.search(title) or self.names.mentioned("signal", title))
                self.next_row = ({"area": (title, title)} if is_plain else {}) | self.next_row
        for text in sheet.text_before[-3:] if not table.continues or not block.above else ():
            if block.head[0] in sheet.rows[:10]:
                self.read(text, start)
        for row in block.above:
            self.read(" ".join(row.filled), Spot(sheet.title, row.line))

    def says_anything(self, text: str) -> bool:
        """Whether a line of text names a signal, a day, a radial or a settlement."""
        of_layout = _RADIAL.fullmatch(text) or _AREA.fullmatch(text)
        return bool(of_layout or _day(text) or self.names.mentioned("signal", text))

    def read(self, text: str, spot: Spot, shown: str | None = None) -> None:
        """Take in one title."""
        text = " ".join(text.split())
        shown = shown or (text if len(text) <= _SHOWN_LETTERS else f"{text[:_SHOWN_LETTERS]}…")
        self._take_ids(text, spot, shown)
        if day := _day(text):
            self.day = day, shown
        if radial := _RADIAL.fullmatch(text):
            self.next_row["radial"] = without_azimuth(radial[1]), shown
        if area := _AREA.fullmatch(text):
            self.next_row["area"] = area[1], shown

    def _take_ids(self, text: str, spot: Spot, shown: Text | str) -> None:
        for kind in KINDS:
            if len(found := self.names.mentioned(kind, text)) == 1:
                self.implied[kind] = found.pop(), shown
        if channel := self.names.foreign_channel(text):
            self.implied.pop("signal", None)
            self.notes.say(words.OTHER_CHANNEL, spot, title=shown, channel=channel)


def _day(text: str) -> date | None:
    """The one date in a text."""
    if len(found := set(_DAY.findall(text))) == 1:
        with suppress(InputError):
            return parse_day(found.pop(), True)
    return None
