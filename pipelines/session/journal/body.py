"""Reads the lines below a table's headings, one entry for each line and signal."""

import re
from collections import Counter
from collections.abc import Iterator
from datetime import datetime, time

from measure.errors import InputError
from measure.readers.cells import Cell, cell_text, day_first, is_blank, parse_moment
from measure.readers.cells.numbers import became_date
from measure.readers.cells.words import folded, is_totals_label
from measure.readers.table import Row
from measure.readers.table.headed import width_faults
from pipelines.session.journal import captions, words
from pipelines.session.journal.cells import parse_cell
from pipelines.session.journal.columns import DAY
from pipelines.session.journal.entry import INNER, Entry
from pipelines.session.journal.form_cells import apply_possible, is_ditto, plain_cells, take_true_azimuths
from pipelines.session.journal.groups import Groups, LoneText
from pipelines.session.journal.headings import BY_NAME
from pipelines.session.journal.layout import Layout
from pipelines.session.journal.notes import Notes, Rank, Spot
from pipelines.session.journal.titles import Titles

_SUM = re.compile(r"(?:итого|всего|totals?)\b.*")
_SUMMARY = re.compile(rf"{_SUM.pattern}|(?:медиана|median)\b.*|(?:среднее|average) (?:по|of|for) .*")
_FIRST = {DAY.name: 0, "start": 1}
"""The date, then the start, complete the bare times of day that follow them."""


class Body:
    """Reads tables in turn. It remembers the row above, which a ditto mark or a blank date refers to."""

    def __init__(self, titles: Titles, notes: Notes) -> None:
        self.titles, self.notes = titles, notes
        self._groups = Groups(titles, notes)
        self._above: dict[int, Cell] = {}
        self._last_day: object = None

    def entries(self, layout: Layout, continues: bool) -> list[Entry]:
        """The rows of one table."""
        if not continues:
            self._above, self._last_day = {}, None
            self._groups.texts = []
        title, parts = layout.block.sheet.title, layout.parts
        dated = {
            at for part in parts for name, at in part.columns.items() if name in ("date", "start", "end")
        }
        order = day_first(row.cell(at) for row in layout.block.rows for at in dated)
        read: list[list[tuple[Entry, dict[str, Cell]]]] = [[] for _ in parts]
        for row in self._data_rows(layout):
            own = self._without_dittos(row, layout)
            of_line = []
            for part, of_part in zip(parts, read, strict=True):
                entry = Entry(
                    title, row.line, part, broken=set(layout.unsettled), implied=dict(self.titles.implied)
                )
                entry.foreign = dict(self.titles.foreign)
                cells = {name: own[at] for name, at in part.columns.items() if at in own}
                plain_cells(cells, entry)
                self._parse(cells, entry, order)
                apply_possible(cells, entry, self.notes)
                if entry.values.keys() - {"note"} or entry.broken - layout.unsettled:
                    of_line.append(entry)
                    of_part.append((entry, cells))
            if of_line:
                self._groups.take(of_line)
                if row.line in layout.block.sheet.hidden_lines:
                    self.notes.say(words.HIDDEN_ROWS, Spot(title, row.line))
        for lone in self._groups.texts:
            self.notes.say(words.TEXT_ROWS, lone.spot)
        for of_part in read:
            take_true_azimuths(of_part, self.titles.names.headings, self.notes)
        return sorted((entry for of_part in read for entry, _ in of_part), key=lambda entry: entry.line)

    def _data_rows(self, layout: Layout) -> Iterator[Row]:
        """Titles between the rows are read as they come. Totals, footnotes and signatures are no data."""
        sheet, rows, columns = layout.block.sheet, layout.block.rows, layout.parts[0].columns
        across = {(one.top, one.left) for one in sheet.merges if one.right > one.left}
        place_at = columns.get("place", 0)
        last = max((row.line for row in rows if row.cell(place_at) != "" and _has_figures(row)), default=None)
        slipped = self._check_widths(layout)
        for row in rows:
            spot, filled = (
                Spot(sheet.title, row.line),
                [at for at, cell in enumerate(row.cells) if cell != ""],
            )
            text = cell_text(row.cells[filled[0]])
            lone = next((name for name, at in columns.items() if [at] == filled), None)
            is_text = len(filled) == 1 and (
                (row.line, filled[0]) in across
                or self._is_title(row.cells[filled[0]], lone, last is not None)
            )
            below = last is not None and row.line > last and row.cell(place_at) == ""
            if label := totals_label(row, place_at, filled[0], columns):
                self.notes.say(words.TOTALS_ROW, spot, label=label)
            elif is_text or (below and lone != "note" and _is_signature(row, columns)):
                self.titles.read(" ".join(row.filled), spot)
                if self.titles.says_anything(text) or not is_text:
                    self.notes.say(words.TEXT_ROWS, spot)
                else:
                    self._groups.texts.append(LoneText(text, spot, _may_name(text, lone, columns)))
            elif lone in INNER and row is not rows[-1]:
                self._groups.texts.append(LoneText(text, spot, lone))
            elif row.line not in slipped:
                yield row

    def _is_title(self, cell: Cell, column: str | None, among_readings: bool) -> bool:
        """Whether a row's only cell is a title. A date under `place` is an id that Excel has spoiled."""
        if column == "note" or (column == "place" and became_date(cell)):
            return False
        text = cell_text(cell)
        if column == "place":
            # An id may well be a street, or a lone «Контрольная точка 1» that is still to be measured.
            if captions.heads_spot_checks(text) and text[-1].isdigit():
                return False
            is_plain = captions.is_page_mark(text)
        else:
            is_words = isinstance(cell, str) and column in (None, "zone", "square") and text[0].isalpha()
            is_plain = is_words and (captions.is_remark(text) or captions.is_like_name(text, "area"))
        return is_plain or (among_readings and captions.is_sentence(text)) or self.titles.says_anything(text)

    def _check_widths(self, layout: Layout) -> set[int]:
        """The lines of a text file whose cells have slipped into other columns."""
        separator, rows, width = layout.block.sheet.separator, layout.block.rows, len(layout.headings)
        if separator is None or not rows:
            return set()
        faults = dict(width_faults(rows, width, separator))
        for line, error in faults.items():
            self.notes.refuse(Rank.CELL, error, Spot(None, line))
        usual, count = Counter(len(row.cells) for row in rows).most_common(1)[0]
        if usual >= width and count >= 0.8 * len(rows):
            for row in rows:
                if len(row.cells) < width and not self.titles.says_anything(" ".join(row.filled)):
                    self.notes.say(words.SHORT_ROW, Spot(None, row.line), found=len(row.cells), usual=usual)
        return set(faults)

    def _without_dittos(self, row: Row, layout: Layout) -> dict[int, Cell]:
        cells = {at: cell for at, cell in enumerate(row.cells) if cell != ""}
        for at, cell in cells.items():
            if at in self._above and is_ditto(cell):
                cells[at] = self._above[at]
                self.notes.say(words.DITTO, Spot(layout.block.sheet.title, row.line, at))
        self._above |= cells
        return cells

    def _parse(self, cells: dict[str, Cell], entry: Entry, order: bool | None) -> None:
        values = entry.values
        for name in sorted(
            cells.keys() & BY_NAME.keys(),
            key=lambda name: (_FIRST.get(name, 2), entry.part.columns.get(name, 0)),
        ):
            cell = cells[name]
            try:
                if name == "start" and DAY.name not in values:
                    self._complete_day(cell, entry, order)
                if cell == "" or (BY_NAME[name].holds == "time" and entry.broken & _FIRST.keys()):
                    continue
                if BY_NAME[name].holds == "id" and is_ditto(cell):
                    raise words.NOTHING_ABOVE()
                other = entry.part.other_level if name == "level_dbuv" else None
                value = parse_cell(other or BY_NAME[name], cell, order, values)
            except InputError as error:
                self.notes.refuse(Rank.CELL, error, entry.spot(name))
                entry.broken.add(name)
                continue
            if value is not None:
                values[name] = value
            elif is_blank(cell):
                entry.dashed.add(name)
        day = values.pop(DAY.name, None)
        self._last_day = day if DAY.name in cells else self._last_day
        if isinstance(day, datetime) and (day.hour or day.minute or day.second):
            values.setdefault("start", day)

    def _complete_day(self, start: Cell, entry: Entry, order: bool | None) -> None:
        """A time of day with no date beside it takes the date above, or else the title's."""
        if not (self._last_day or self.titles.day) or not isinstance(parse_moment(start, order), time):
            return
        if self._last_day:
            entry.values[DAY.name] = self._last_day
            spot = entry.spot(DAY.name)
            self.notes.say(words.FILLED_DOWN, spot, heading=spot.heading)
        elif self.titles.day:
            entry.values[DAY.name], title = self.titles.day
            self.notes.say(words.DAY_FROM_TITLE, entry.spot("start"), day=self.titles.day[0], title=title)


def _may_name(text: str, column: str | None, columns: dict[str, int]) -> str | None:
    """The group that a title with no label could begin."""
    if "square" in columns or "area" in columns:
        return (
            "area"
            if column == "area" or "area" not in columns or captions.is_like_name(text, "area")
            else None
        )
    return "radial" if column == "radial" and not captions.is_sentence(text) else None


def totals_label(row: Row, place_at: int, first: int, columns: dict[str, int]) -> str | None:
    """The word that marks a row of sums or medians. A village may well be called Среднее."""
    for at in (place_at, first):
        label = cell_text(row.cell(at))
        if at == columns.get("area"):
            if _SUM.fullmatch(folded(label)):
                return label
        elif is_totals_label(label) or _SUMMARY.fullmatch(folded(label)):
            return label
    return None


def _has_figures(row: Row) -> bool:
    return len(row.filled) > 1 and any(letter.isdigit() for text in row.filled for letter in text)


def _is_signature(row: Row, columns: dict[str, int]) -> bool:
    """Words alone, which begin where no reading stands."""
    first = next(at for at, cell in enumerate(row.cells) if cell != "")
    name = next((name for name, at in columns.items() if at == first), None)
    is_words = all(any(map(str.isalpha, text)) or not text.strip("_/ ") for text in row.filled)
    return is_words and name in (None, "radial", "zone", "area", "square", "date")
