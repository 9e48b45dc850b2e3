"""Picks the tables of a file that are the journal, and names those that are not."""

import re
from contextlib import suppress
from dataclasses import dataclass, replace

from measure.errors import InputError
from measure.readers.cells import parse_coordinate
from measure.readers.cells.words import folded
from measure.readers.table import Sheet, read_sheets
from measure.readers.table.headed import NO_HEADINGS, is_numbering
from pipelines.session.journal import words
from pipelines.session.journal.blocks import Naming, find_blocks, without_numbering
from pipelines.session.journal.captions import is_page_mark
from pipelines.session.journal.headings import STATED
from pipelines.session.journal.layout import LEVELS, Layout, layout_of, naming, settle
from pipelines.session.journal.names import Names
from pipelines.session.journal.notes import Notes, Spot
from pipelines.session.journal.sheet_choice import chosen_sheets

_MEASURED = LEVELS | {"start", "no_signal"}
_OWN = re.compile(r"#(?! ?\d)")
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
    found = _layouts(sheets, names, named, notes.source)
    best = max((layout for of_sheet in found.values() for layout in of_sheet), key=_merit)
    parts = _parts(sheets, found, best)
    chosen = chosen_sheets([of_sheet[0] for of_sheet in parts.values()], best, names, notes)
    tables: list[JournalTable] = []
    preface: list[str] = []
    read: list[str] = []
    for at, sheet in enumerate(sheets):
        preface += sheet.text_before
        if at in parts and sheet.title not in chosen:
            notes.unread.append(str(sheet.title))
            continue
        is_headless = False
        for number, layout in enumerate(parts.get(at, ())):
            is_headless = all(layout is not other for other in found[at])
            if is_headless:
                notes.say(words.CONTINUED, Spot(sheet.title, 0), sheet_name=sheet.title)
            if not layout.parts:
                settle(layout, names, notes)
            continues = bool(tables) and (number > 0 or is_headless or _is_next_page(layout))
            tables.append(JournalTable(layout, continues, tuple(preface)))
        if not is_headless:
            _note_others(sheet, found.get(at, []), best, notes)
        if at in parts:
            read.append(str(sheet.title))
        elif sheet.rows or sheet.hidden:
            if at in found and not tables:
                preface += [row.filled[0] for row in sheet.rows if len(row.filled) == 1]
            notes.skipped.append(words.HIDDEN(name=sheet.title) if sheet.hidden else str(sheet.title))
    if len(read) + len(notes.unread) > 1:
        notes.say(words.SHEETS_READ, Spot(None, 0), names=", ".join(read))
    return tables


def _layouts(sheets: list[Sheet], names: Names, named: Naming, source: str) -> dict[int, list[Layout]]:
    """The tables of each sheet that may be read, by its index. A `#` leaves a sheet out, but not them all."""
    visible = [sheet.title or "" for sheet in sheets if not sheet.hidden]
    listed = {folded(name) for name in names.sheets}
    for name in names.sheets:
        if folded(name) not in map(folded, visible):
            raise words.NO_SUCH_SHEET(name=name, known=", ".join(filter(None, visible)) or "—").at(source)
    found = {
        at: [layout_of(block, names, named) for block in find_blocks(sheet, named)]
        for at, sheet in enumerate(sheets)
        if not listed or folded(sheet.title or "") in listed
    }
    if not any(found.values()):
        raise NO_HEADINGS().at(source)
    plain = {at: of_sheet for at, of_sheet in found.items() if not _OWN.match(sheets[at].title or "")}
    has_journal = any("place" in layout.fields for of_sheet in plain.values() for layout in of_sheet)
    return plain if has_journal and not listed else found


def _parts(sheets: list[Sheet], found: dict[int, list[Layout]], best: Layout) -> dict[int, list[Layout]]:
    """The tables that look like a journal, by their sheet's index."""
    parts: dict[int, list[Layout]] = {}
    for at, of_sheet in found.items():
        rest = _continuation(sheets[at], of_sheet, parts[at - 1][-1]) if at - 1 in parts else None
        if own := [*filter(None, [rest]), *(layout for layout in of_sheet if _is_journal(layout, best))]:
            parts[at] = own
    return parts


def _note_others(sheet: Sheet, layouts: list[Layout], best: Layout, notes: Notes) -> None:
    """Name a sheet's tables that are no part of the journal."""
    for layout in layouts:
        if not _is_journal(layout, best) and layout.block.rows and (len(layouts) > 1 or _has_places(layout)):
            check = words.PLACES_NOT_READ if _has_places(layout) else words.TABLE_SKIPPED
            notes.say(check, Spot(sheet.title, layout.block.head[0].line))


def _is_next_page(layout: Layout) -> bool:
    block = layout.block
    texts = [block.sheet.title or "", *block.sheet.text_before[-1:], *(row.filled[0] for row in block.above)]
    return any(map(is_page_mark, texts))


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
    if not rows:
        return None
    width, columns = len(last.headings), {one.name: one.column for one in reversed(last.headings)}
    fits = is_numbering(rows[0]) and len(rows[0].cells) == width
    if not fits and {"place", "lat", "lon"} <= columns.keys():
        first = next((row for row in rows if len(row.filled) > 1), rows[0])
        with suppress(InputError):
            position = [parse_coordinate(first.cell(columns[axis]), axis) for axis in ("lat", "lon")]
            fits = len(first.cells) <= width and all(value and value % 1 for value in position)
    if not fits:
        return None
    # It shares the list of parts, which is filled when the table with the headings is settled.
    return replace(last, block=replace(last.block, sheet=sheet, rows=without_numbering(rows), above=[]))
