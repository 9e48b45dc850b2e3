"""Matches a journal's headings to its columns. A heading that nearly matches is never passed over."""

import difflib
from functools import lru_cache

from measure.errors import InputError
from measure.findings import Finding, Where
from measure.readers.cells import word_key
from measure.readers.table import Table
from measure.readers.table.headed import split_heading
from measure.text import Text
from pipelines.session.journal import words
from pipelines.session.journal.columns import COLUMNS, DAY, Column

_SIMILARITY = 0.8
_MIN_STEM_LETTERS = 4
_OWN_COLUMN = "#"
_LATIN_TWINS = str.maketrans("авекмнорстух", "abekmhopctyx")


def _key(heading: str) -> str:
    """Cyrillic letters that look Latin are made so, since the keyboard layout often slips."""
    return word_key(heading).translate(_LATIN_TWINS)


_SPELLINGS = {
    _key(split_heading(spelling)[0] if column.units else spelling): column
    for column in (*COLUMNS, DAY)
    for spelling in (column.name, column.heading_ru, *filter(None, column.synonyms.split(";")))
} | {_key(spelling): column for column in COLUMNS for spelling in (column.name, column.heading_ru)}
_ROW_NUMBER = {_key(spelling) for spelling in ("№", "№ п/п", "п/п", "N", "row", "index", "Unnamed: 0")}


@lru_cache(maxsize=1024)
def column_headed(heading: str) -> Column | None:
    """The column that a heading names, in any letter case and with or without its unit."""
    if heading.startswith(_OWN_COLUMN):
        return None
    stem, unit = split_heading(heading)
    column = _SPELLINGS.get(_key(stem))
    if column is not None and (unit is None or unit in column.units):
        return column
    return _SPELLINGS.get(_key(heading))


def _resembled(heading: str) -> Column | None:
    """The column that a heading misspells, shortens or adds words to."""
    key = _key(split_heading(heading)[0])[:100]
    close = difflib.get_close_matches(key, _SPELLINGS, n=1, cutoff=_SIMILARITY) or [
        known
        for known in _SPELLINGS
        if (
            min(len(known), len(key)) >= _MIN_STEM_LETTERS
            and (key.startswith(known) or known.startswith(key))
        )
        or (len(key) >= 3 and sorted(key) == sorted(known))
    ]
    return _SPELLINGS[max(close, key=len)] if close else None


def looks_like_heading(text: str) -> bool:
    """Whether a cell is one of the journal's headings."""
    return column_headed(text) is not None


def _named(column: Column) -> Text:
    return Text(column.name, column.heading_ru)


def match_columns(table: Table, source: str) -> tuple[dict[Column, int], list[Finding]]:
    """Where each column stands, and a finding for each filled column that is not read."""
    positions: dict[Column, int] = {}
    unknown: dict[int, str] = {}
    for at, heading in enumerate(table.headings):
        column = column_headed(heading)
        if column is None:
            unknown[at] = heading
        elif positions.setdefault(column, at) != at:
            values = {"first": table.headings[positions[column]], "heading": heading, "known": _named(column)}
            raise words.TWICE(**values).at(source, table.heading_line)
    width = max((len(row.cells) for row in table.rows), default=0)
    unknown |= dict.fromkeys(range(len(table.headings), width), "")
    findings = [
        _unread_column(heading or f"({at + 1})", positions, Where(file=source, line=table.heading_line))
        for at, heading in unknown.items()
        if not heading.startswith(_OWN_COLUMN)
        and _key(heading) not in _ROW_NUMBER
        and any(row.cell(at) != "" for row in table.rows)
    ]
    if COLUMNS[0] not in positions:
        raise words.HEADINGS_NO_PLACE().at(source, table.heading_line)
    return positions, findings


def _unread_column(heading: str, positions: dict[Column, int], where: Where) -> Finding:
    """A warning, or a refusal where the column seems to stand for one that the journal lacks."""
    column = _resembled(heading)
    if column is None:
        return words.UNKNOWN_COLUMN(where, heading=heading)
    values = {"heading": heading, "known": _named(column)}
    if column in positions:
        return words.SIMILAR_COLUMN(where, **values)
    unit = split_heading(heading)[1]
    cause, mend = words.OTHER_UNIT if unit and unit not in column.units else (words.NEAR, words.KEEP)
    raise InputError(cause(unit=unit, **values), mend(**values), where.file, where.line)
