"""A protocol's text and tables, by meaning. The journal's reader finds the tables and their headings."""

import re
from collections.abc import Iterator, Sequence
from dataclasses import dataclass, field, replace
from pathlib import Path

from measure.readers.cells import cell_text
from measure.readers.table import Row, Sheet, cell_name, read_sheets
from measure.readers.table.headed import is_numbering
from measure.readers.table.sheet import MAX_TABLE_BYTES
from pipelines.files.inputs import InputFiles
from pipelines.jobs.recheck import words
from pipelines.jobs.recheck.headings import meaning
from pipelines.jobs.recheck.leftovers import (
    figures_in,
    may_state_results,
    states_a_result,
    tables_among,
    with_summaries,
)
from pipelines.jobs.recheck.lines import Columns, Grouping, printed_lines, text_of
from pipelines.jobs.recheck.printed import Line, Printed, cells_of
from pipelines.session.journal.blocks import Block, find_blocks, without_numbering

_OURS = re.compile(
    r"(?:processed by|обработано программой) t2survey|“—” no value|«—» — значения нет", re.IGNORECASE
)
_CONCLUSION = re.compile(r"\W*\d*\W*(?:заключение|вывод|conclusion)")
_QUOTED_LETTERS = 30
_OF_THE_FORM = {
    "radial": {
        "calculated": "azimuth",
        "distance": "distance",
        "zone_served": "zone_served",
        "radius": "radius",
    },
    "area": {"calculated": "azimuth", "square_served": "square_served", "percent": "percent"},
}
_RENAMED = {
    "results": {"azimuth": "radial_azimuth", "served": "place_served"},
    "medians": {"azimuth": "zone_azimuth", "served": "zone_served", "level": "median"},
    "radii": {"azimuth": "radial_azimuth"},
    "settlements": {"served": "squares_served"},
}


@dataclass(slots=True)
class Protocol:
    """What a document holds."""

    name: str
    opening: list[Printed] = field(default_factory=list)
    """The text before the table of results."""
    closing: list[Printed] = field(default_factory=list)
    """The headings of that table, and the text after it."""
    results: list[Line] = field(default_factory=list)
    medians: list[Line] = field(default_factory=list)
    radii: list[Line] = field(default_factory=list)
    settlements: list[Line] = field(default_factory=list)
    unread: list[Printed] = field(default_factory=list)
    """The headings that name nothing known, and the cells that belong to no place."""
    summaries: list[Printed] = field(default_factory=list)
    """The figures that may be results, in tables and rows that were not understood."""
    other_tables: list[Printed] = field(default_factory=list)
    """The first figure of every other table that was not read."""

    @property
    def is_ours(self) -> bool:
        """Whether this program wrote it, by the key to its signs or by its last annex."""
        return any(_OURS.search(text.text) for text in self.closing)

    @property
    def stations(self) -> list[str]:
        """The transmitters that the table names."""
        names = (text_of(line, column) for line in self.results for column in ("station", "toward"))
        return [name for name in dict.fromkeys(names) if name]

    @property
    def forms(self) -> list[int]:
        """Their numbers in App. 6."""
        kinds = {
            1 if text_of(line, "radial") else 3
            for line in self.results
            if "radial" in line or "square" in line
        }
        return [kind + bool(self.stations) for kind in sorted(kinds)]

    @property
    def conclusions(self) -> list[Printed]:
        """Where it sums up in words, or gives a result in them."""
        return [
            text
            for text in (*self.opening, *self.closing)
            if _CONCLUSION.match(text.plain) or (states_a_result(text) and not meaning(text.text))
        ]

    @property
    def stated(self) -> dict[str, list[Printed]]:
        """Every cell that states a result, by its kind."""
        lines = (*self.results, *self.medians, *self.radii, *self.settlements)
        columns = {code: "calculated" if code == "azimuth" else code for code in words.RESULTS}
        return {
            code: [cell for cell in cells_of(lines, column) if cell.span or cell.verdicts()]
            for code, column in columns.items()
        }

    @property
    def absent(self) -> list[str]:
        """The results of its form that it has no column for."""
        columns = {
            name for line in (*self.results, *self.medians, *self.radii, *self.settlements) for name in line
        }
        wanted = {"place_served": "place_served"}
        for kind in columns & _OF_THE_FORM.keys():
            wanted |= _OF_THE_FORM[kind]
        return [code for column, code in wanted.items() if column not in columns]


def read_protocol(path: Path) -> Protocol:
    """Every table of results, however it is split over pages or sheets, and the summaries of it."""
    raw = InputFiles(path.parent).read(path, MAX_TABLE_BYTES)
    sheets = read_sheets(raw.data, str(path), lambda text: meaning(text) is not None)
    protocol, grouping = Protocol(str(path)), Grouping()
    last: Block | None = None
    for sheet in sheets:
        _texts(protocol).extend(map(_paragraph, sheet.text_before))
        blocks = [
            block
            for whole in find_blocks(sheet, meaning)
            for block in with_summaries(whole)
            if _kind(_columns(block))
        ]
        top = blocks[0].head[0].line if blocks else None
        above = [row for row in sheet.rows if top is None or row.line < top]
        if last is not None and _runs_on(replace(sheet, rows=above), last):
            blocks.insert(0, replace(last, sheet=sheet, head=[], rows=without_numbering(above)))
        else:
            _texts(protocol).extend(_running_text(replace(sheet, rows=above)))
        last = None
        for block in blocks:
            last = block if _add_table(protocol, block, grouping) == "results" else None
        read = {row.line for block in blocks for row in (*block.head, *block.rows)}
        _note_tables(protocol, sheet, [row for row in sheet.rows if row.line not in read], top)
    protocol.closing += map(_paragraph, sheets[-1].text_after if sheets else ())
    protocol.unread += grouping.strays
    protocol.summaries += grouping.unplaced
    if not grouping.has_begun:
        raise words.NO_TABLE().at(path)
    _refuse_twins(protocol)
    return protocol


def _note_tables(protocol: Protocol, sheet: Sheet, rows: Sequence[Row], top: int | None) -> None:
    """Rows just above a table are its particulars, and are read as text."""
    for table in tables_among(without_numbering(list(rows))):
        if is_numbering(table[0]) and len(table) == 1:
            continue
        if may_state_results(table):
            protocol.summaries += figures_in(sheet, table)
        elif top is None or table[0].line > top:
            protocol.other_tables += figures_in(sheet, table)[:1]


def _texts(protocol: Protocol) -> list[Printed]:
    return protocol.closing or protocol.opening


def _paragraph(text: str) -> Printed:
    """A Word paragraph has no address, so its first words stand for one."""
    return Printed(text, f"“{' '.join(text.split())[:_QUOTED_LETTERS].strip()}…”")


def _running_text(sheet: Sheet) -> Iterator[Printed]:
    """Each row as one line, under the name of its last cell, where a labelled value stands."""
    for row in sheet.rows:
        cells = [cell_text(cell) for cell in row.cells if cell != ""]
        yield Printed(" ".join(cells), cell_name(sheet.title, row.line, len(row.cells) - 1))


def _runs_on(sheet: Sheet, last: Block) -> bool:
    """Whether rows with no headings go on from the table before: they begin with numbers or a position."""
    rows = [row for row in sheet.rows if len(row.filled) > 1]
    if not rows or max(len(row.cells) for row in rows) > len(last.headings):
        return False
    at = _columns(last).get("lat")
    has_position = at is not None and re.match(r"\d\d?[.,° ]+\d", cell_text(rows[0].cell(at))) is not None
    return has_position or (is_numbering(rows[0]) and len(rows[0].cells) == len(last.headings))


def _columns(block: Block) -> Columns:
    """Each meaning's first column. Form 4, as printed, heads the square's verdict like the place's."""
    columns: dict[str, int] = {}
    for at, texts in enumerate(block.headings):
        spellings = [*texts[-1:], *(" ".join(texts[start:]) for start in range(len(texts)))]
        name = next(filter(None, map(meaning, spellings)), None)
        if name in ("place_served", "served") and name in columns:
            name = "square_served" if "square" in columns else "zone_served"
        if name is not None:
            columns.setdefault(name, at)
    return columns


def _kind(columns: Columns) -> str | None:
    names = columns.keys()
    if "place" in names:
        return "results" if names & {"field", "level"} else None
    if {"radial", "zone"} <= names:
        return "medians" if names & {"level", "median", "distance"} else None
    if "radial" in names:
        return "radii" if names & {"radius", "n", "delta_r"} else None
    return "settlements" if {"area", "percent"} <= names else None


def _add_table(protocol: Protocol, block: Block, grouping: Grouping) -> str:
    found = _columns(block)
    kind = str(_kind(found))
    columns = {_RENAMED[kind].get(name, name): at for name, at in found.items()}
    title, rows = block.sheet.title, block.rows
    if kind == "results" and ("radial" in columns) != ("zone" in columns):
        raise words.HALF_A_LAYOUT(sheet=title or "").at(protocol.name)
    headings = [
        Printed(" ".join(texts), cell_name(title, block.heading_line(at), at)) if block.head else None
        for at, texts in enumerate(block.headings)
    ]
    for at, heading in enumerate(headings):
        is_filled = any(row.cell(at) != "" and len(row.filled) > 1 for row in rows)
        if heading and is_filled and at not in columns.values() and not heading.plain.startswith("no п/п"):
            protocol.unread.append(heading)
            columns.setdefault("unread", at)
    lines = printed_lines(block.sheet, rows, columns)
    if kind == "results":
        protocol.closing += filter(None, headings)
        protocol.results += grouping.placed(lines)
    else:
        getattr(protocol, kind).extend(Grouping().summarised(lines))
    _texts(protocol).extend(
        _running_text(replace(block.sheet, rows=[row for row in rows if len(row.filled) == 1]))
    )
    return kind


def _refuse_twins(protocol: Protocol) -> None:
    """Two multiplexes in one file would be pooled into one survey."""
    firsts: dict[Sequence[str], Printed] = {}
    names = ("station", "toward", "radial", "zone", "area", "square", "place")
    before = None
    for line in protocol.results:
        key, cell = tuple(text_of(line, name) for name in names), line["place"]
        first = firsts.setdefault(key, cell)
        if key != before and first.where.rpartition("!")[0] != cell.where.rpartition("!")[0]:
            raise words.TWO_SURVEYS(first=first.where, second=cell.where).at(protocol.name)
        before = key
    signals = [line["signal"] for line in protocol.results if text_of(line, "signal")]
    if other := next((cell for cell in signals if cell.text != signals[0].text), None):
        raise words.TWO_SURVEYS(first=signals[0].where, second=other.where).at(protocol.name)
