"""What the text around a table says of its rows: their signal, station, day, radial or settlement."""

from dataclasses import dataclass, field
from datetime import date

from measure.text import Text
from pipelines.session.journal import captions, words
from pipelines.session.journal.names import KINDS, Names
from pipelines.session.journal.notes import Notes, Spot
from pipelines.session.journal.sheet_choice import names_its_area
from pipelines.session.journal.tables import JournalTable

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
    foreign: dict[str, tuple[str, Spot]] = field(default_factory=dict)
    """A signal or station that the session lacks."""
    spot_checks: str | None = None
    """The title under which rows are of no radial or settlement."""

    def open(self, table: JournalTable, sheets: list[str]) -> None:
        """Read what stands before a table's headings. The nearer text outranks the farther."""
        block = table.layout.block
        sheet, start = block.sheet, Spot(block.sheet.title, 0)
        if not table.continues:
            self.implied, self.day, self.next_row = {}, None, {}
            self.foreign, self.spot_checks = {}, None
            self._take_ids(" \n ".join(table.preface), start, words.PREFACE)
            title = sheet.title or ""
            # Sheets called 37 and 58 are channels; sheets called 1 and 2 may as well be days.
            by_channel = all(name in self.names.channels.values() for name in sheets)
            self.read(f"ch {title}" if by_channel else title, start, shown=title)
            if names_its_area(table.layout, self.names):
                self.next_row.setdefault("area", (title, title))
        for text in sheet.text_before[-3:] if not table.continues or not block.above else ():
            if block.head[0] in sheet.rows[:10]:
                self.read(text, start)
        for row in block.above:
            self.read(" ".join(row.filled), Spot(sheet.title, row.line))

    def says_anything(self, text: str) -> bool:
        """Whether a line of text names a signal, a station, a day, a radial, a settlement or spot checks."""
        of_layout = captions.labelled(text) or captions.heads_spot_checks(text)
        of_others = any(self.names.foreign(kind, text) for kind in KINDS)
        return bool(of_layout or of_others or captions.day_in(text) or self.names.mentioned("signal", text))

    def read(self, text: str, spot: Spot, shown: str | None = None) -> None:
        """Take in one title."""
        text = " ".join(text.split())
        shown = shown or (text if len(text) <= _SHOWN_LETTERS else f"{text[:_SHOWN_LETTERS]}…")
        self._take_ids(text, spot, shown)
        for kind in KINDS:
            if self.names.foreign(kind, text):
                self.foreign[kind] = shown, spot
        if day := captions.day_in(text):
            self.day = day, shown
        self.next_row |= {name: (value, shown) for name, value in captions.labelled(text).items()}
        if captions.heads_spot_checks(text):
            self.spot_checks = shown

    def _take_ids(self, text: str, spot: Spot, shown: Text | str) -> None:
        for kind in KINDS:
            if len(found := self.names.mentioned(kind, text)) == 1:
                self.implied[kind] = found.pop(), shown
                self.foreign.pop(kind, None)
        if channel := self.names.foreign_channel(text):
            self.implied.pop("signal", None)
            self.notes.say(words.OTHER_CHANNEL, spot, title=shown, channel=channel)
