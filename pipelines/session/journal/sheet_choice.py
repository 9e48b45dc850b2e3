"""Which of the sheets that look like a journal are read. A draft, or another survey's sheet, is not."""

import re
from collections.abc import Sequence
from itertools import takewhile

from measure.readers.cells import cell_text
from measure.readers.cells.words import folded
from pipelines.session.journal import captions, words
from pipelines.session.journal.layout import Layout
from pipelines.session.journal.names import KINDS, Names
from pipelines.session.journal.notes import Notes, Spot

_UNNAMED_SHEET = re.compile(r"(?:лист|таблица|sheet|table|журнал|journal|data)? ?\d*")


def chosen_sheets(firsts: Sequence[Layout], best: Layout, names: Names, notes: Notes) -> set[str | None]:
    """The titles of those to read, given each one's first table. The others are named in a warning."""
    by_title = {layout.block.sheet.title: layout for layout in firsts}
    if names.sheets or best.block.sheet.in_document or len(by_title) == 1:
        return set(by_title)
    foreign = {title: found for title, one in by_title.items() if (found := _foreign(one, names))}
    main = best.block.sheet.title
    if main in foreign:
        main = next((title for title in by_title if title not in foreign), main)
    read = {main: _subjects(by_title[main], names)}
    for title, layout in by_title.items():
        if title == main:
            continue
        subjects = _subjects(layout, names)
        is_draft = captions.is_draft(title or "") or captions.is_draft(main or "")
        if title in foreign:
            notes.say(words.FOREIGN_SHEET, Spot(title, 0), sheet_name=title, written=foreign[title])
        elif is_draft or any(subjects <= other for other in read.values()):
            listed = ", ".join(f'"{one}"' for one in (*read, title))
            notes.say(words.SHEET_NOT_READ, Spot(title, 0), sheet_name=title, listed=listed)
        else:
            read[title] = subjects
    return set(read)


def names_its_area(layout: Layout, names: Names) -> bool:
    """Whether a sheet's name is that of the settlement, for which its squares have no column."""
    title = layout.block.sheet.title or ""
    says_else = captions.is_remark(title) or captions.is_draft(title) or names.mentioned("signal", title)
    lacks_area = "square" in layout.fields and "area" not in layout.fields
    return lacks_area and not says_else and not _UNNAMED_SHEET.fullmatch(folded(title))


def _titles(layout: Layout) -> list[str]:
    """The sheet's name, and the text above its first row of readings."""
    block = layout.block
    rows = [*block.above, *takewhile(lambda row: len(row.filled) == 1, block.rows)]
    return [block.sheet.title or "", *(" ".join(" ".join(row.filled).split()) for row in rows)]


def _foreign(layout: Layout, names: Names) -> str | None:
    found = (
        names.foreign(kind, text) for text in _titles(layout) for kind in KINDS if kind not in layout.fields
    )
    return next(filter(None, found), None)


def _subjects(layout: Layout, names: Names) -> set[tuple[str, str]]:
    """The days, signals, stations, radials and settlements that a sheet says it is of."""
    texts = _titles(layout)
    title = texts[0]
    found = {("signal", key) for key, channel in names.channels.items() if channel == title}
    for text in texts:
        found |= set(captions.labelled(text).items())
        for kind in KINDS:
            found |= {(kind, key) for key in names.mentioned(kind, text) if len(names.ids(kind)) > 1}
        if day := captions.day_label(text):
            found.add(("day", day))
        if captions.is_like_name(text, "area"):
            found.add(("area", text))
        if captions.is_page_mark(text):
            found.add(("page", title))
    in_cells = any(
        folded(cell_text(row.cell(heading.column))) == folded(title)
        for heading in layout.headings
        if heading.name in ("radial", "area")
        for row in layout.block.rows
    )
    return found | ({("group", title)} if in_cells or names_its_area(layout, names) else set())
