"""Picks the tables of a file that are the journal, and names those that are not."""

from contextlib import suppress
from dataclasses import dataclass, replace

from measure.errors import InputError
from measure.readers.cells import parse_coordinate
from measure.readers.table import Sheet, read_sheets
from measure.readers.table.headed import NO_HEADINGS, is_numbering
from pipelines.session.journal import words
from pipelines.session.journal.blocks import find_blocks, without_numbering
from pipelines.session.journal.headings import STATED
from pipelines.session.journal.layout import LEVELS, Layout, layout_of, naming, settle
from pipelines.session.journal.names import Names
from pipelines.session.journal.notes import Notes, Spot

_MEASURED = LEVELS | {"start", "no_signal"}
_ALIKE = 2 / 3


@dataclass(frozen=True, slots=True)
class JournalTable:
    """A table to read, with the text that may say what it is of."""

    layout: Layout
    continues: bool
    """Whether it goes on from the table before it."""
    preface: tuple[str, ...]
    """The text of the sheets or pages before it, such as a protocol's items 1 to 5."""


def journal_tables(data: bytes, names: Names, notes: Notes) -> list[JournalTable]:
    """Every table that is part of the journal, in order."""
    named = naming(names)
    sheets = read_sheets(data, notes.source, lambda text: named(text) is not None)
    found = [
        [] if _is_own(sheet) else [layout_of(block, names, named) for block in find_blocks(sheet, named)]
        for sheet in sheets
    ]
    layouts = [layout for of_sheet in found for layout in of_sheet]
    if not layouts:
        raise NO_HEADINGS().at(notes.source)
    best = max(layouts, key=_merit)
    tables: list[JournalTable] = []
    preface: list[str] = []
    last: Layout | None = None
    for sheet, of_sheet in zip(sheets, found, strict=True):
        preface += sheet.text_before
        count = len(tables)
        if last is not None and (rest := _continuation(sheet, of_sheet, last)):
            notes.say(words.CONTINUED, Spot(sheet.title, 0), sheet_name=sheet.title)
            tables.append(JournalTable(rest, True, tuple(preface)))
            of_sheet = [layout for layout in of_sheet if _is_journal(layout, best)]
        for layout in of_sheet:
            if _is_journal(layout, best):
                settle(layout, names, notes)
                tables.append(JournalTable(layout, len(tables) > count, tuple(preface)))
            elif layout.block.rows and (len(of_sheet) > 1 or _has_places(layout)):
                check = words.PLACES_NOT_READ if _has_places(layout) else words.TABLE_SKIPPED
                notes.say(check, Spot(sheet.title, layout.block.head[0].line))
        last = tables[-1].layout if len(tables) > count else None
        if last is None and (sheet.rows or sheet.hidden) and not _is_own(sheet):
            preface += [] if tables else [row.filled[0] for row in sheet.rows if len(row.filled) == 1]
            notes.skipped.append(words.HIDDEN(name=sheet.title) if sheet.hidden else str(sheet.title))
    return tables


def _is_own(sheet: Sheet) -> bool:
    return (sheet.title or "").startswith("#")


def _merit(layout: Layout) -> tuple[bool, bool, bool, bool, int]:
    fields = layout.fields
    has_place, has_rows = "place" in fields, bool(layout.block.rows)
    return has_place and has_rows, has_place, has_rows, bool(fields & _MEASURED), len(fields)


def _has_places(layout: Layout) -> bool:
    return "place" in layout.fields and bool(layout.fields - {"place", "station", "signal", "note"})


def _is_journal(layout: Layout, best: Layout) -> bool:
    """A table much like the best one is read, so that a slip in its headings is refused and not skipped."""
    fields = layout.fields
    if layout is best:
        return True
    if not layout.block.rows:
        return False
    if "place" in fields and fields & _MEASURED:
        return True
    has_unknown = any(heading.name is None and heading.text.strip("#") for heading in layout.headings)
    alike = len(fields & best.fields) >= _ALIKE * len(best.fields - {STATED})
    return alike and (has_unknown or ("place" in fields and not best.fields & _MEASURED))


def _continuation(sheet: Sheet, layouts: list[Layout], last: Layout) -> Layout | None:
    """Rows with no headings that fit the table before them, as on a document's next page."""
    headed = [layout.block for layout in layouts if len(layout.fields) > 1]
    rows = headed[0].above if headed else sheet.rows
    if not rows or _is_own(sheet):
        return None
    width, columns = len(last.headings), last.parts[0].columns
    fits = is_numbering(rows[0]) and len(rows[0].cells) == width
    if not fits and {"place", "lat", "lon"} <= columns.keys():
        first = next((row for row in rows if len(row.filled) > 1), rows[0])
        with suppress(InputError):
            position = [parse_coordinate(first.cell(columns[axis]), axis) for axis in ("lat", "lon")]
            fits = len(first.cells) <= width and all(value and value % 1 for value in position)
    if not fits:
        return None
    return replace(last, block=replace(last.block, sheet=sheet, rows=without_numbering(rows), above=[]))
