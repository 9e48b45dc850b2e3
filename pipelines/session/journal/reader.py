"""Reads one journal file into rows, or refuses it with all its problems. See `docs/journal.md`."""

from collections.abc import Iterable, Iterator, Sequence
from pathlib import Path, PurePath

from measure.errors import InputError
from measure.file_errors import file_error
from measure.findings import Finding
from measure.grouping import grouped
from measure.method.level import to_dbuv_db
from measure.readers.decode import check_size
from measure.readers.table.sheet import MAX_TABLE_BYTES
from pipelines.files.location import CAPTURES_FILE
from pipelines.session.journal import ids, words
from pipelines.session.journal.body import Body
from pipelines.session.journal.captures import without_torn_lines
from pipelines.session.journal.cells import row_faults
from pipelines.session.journal.entry import LAYOUT, Entry
from pipelines.session.journal.filling import fill_blanks, fill_groups
from pipelines.session.journal.names import KINDS, NO_SESSION, Names
from pipelines.session.journal.notes import Notes, Rank, Spot, cell_list
from pipelines.session.journal.row import JournalRow, RowKey
from pipelines.session.journal.tables import JournalTable, journal_tables
from pipelines.session.journal.titles import Titles


def read_journal(
    path: str | Path, source: str | None = None, names: Names = NO_SESSION
) -> tuple[list[JournalRow], list[Finding]]:
    """The rows of a journal or of `captures.csv`. `source` is its name in rows and messages."""
    source = source or Path(path).name
    try:
        if size_bytes := Path(path).stat().st_size:
            check_size(size_bytes, source, MAX_TABLE_BYTES)
        data = Path(path).read_bytes()
    except OSError as error:
        raise file_error(error, source) from error
    return parse_journal(data, source, names)


def parse_journal(
    data: bytes, source: str, names: Names = NO_SESSION
) -> tuple[list[JournalRow], list[Finding]]:
    """The rows of a journal's bytes. Nothing is inferred in `captures.csv`, which a program writes."""
    captures = PurePath(source).name.lower() == CAPTURES_FILE
    data, findings = without_torn_lines(data, source) if captures else (data, [])
    if captures and not data:
        return [], findings
    notes = Notes(source)
    entries = read_entries(data, names, notes, captures)
    rows = checked_rows(entries, names, notes, captures)
    notes.raise_problems()
    return rows, findings + notes.findings()


def read_entries(data: bytes, names: Names, notes: Notes, captures: bool) -> list[Entry]:
    """Each line's values, with all that is inferred. What is wrong with a cell goes to `notes`."""
    chains = _chains(journal_tables(data, names, notes), names, notes)
    entries = [entry for chain in chains for entry in chain]
    ids.drop_float_points(entries)
    ids.note_day_numbers(entries, notes)
    ids.resolve_names(entries, names, notes)
    if not captures:
        ids.note_twins(entries, notes)
        several = [kind for kind in KINDS if len(names.ids(kind)) > 1]
        for chain in chains:
            for of_signal in grouped(chain, lambda entry: entry.part.label).values():
                fill_blanks(of_signal, several, notes)
        for of_survey in grouped(entries, lambda entry: _survey(entry, several)).values():
            fill_groups(of_survey, notes)
        ids.check_foreign_titles(entries, names, notes)
        ids.apply_titles(entries, names, notes)
        ids.number_places(entries, notes)
        _convert_levels(entries, names, notes)
        for entry in entries:
            if "e_norm_dbuv_m" in entry.values and "sigma_sp_db" not in entry.values:
                notes.say(words.TYPED_E_NORM, entry.spot("e_norm_dbuv_m"))
    return entries


def _convert_levels(entries: list[Entry], names: Names, notes: Notes) -> None:
    """Levels in dBm or dBmV become dBµV, across the input of the row's own equipment."""
    for entry in entries:
        if (column := entry.part.other_level) and "level_dbuv" in entry.values:
            impedance_ohm = names.impedances_ohm.get(entry.values.get("setup"), names.impedances_ohm[None])
            added_db = to_dbuv_db(column.units[0], impedance_ohm)
            entry.values["level_dbuv"] += added_db
            if column.units == ("dBm",):
                notes.say(
                    words.FROM_DBM, entry.spot("level_dbuv"), impedance_ohm=impedance_ohm, added_db=added_db
                )
            else:
                notes.say(words.FROM_DBMV, entry.spot("level_dbuv"))


def checked_rows(entries: list[Entry], names: Names, notes: Notes, captures: bool) -> list[JournalRow]:
    """The rows of these entries. What is wrong with a row goes to `notes`."""
    rows = list(_rows(_without_echoes(entries), notes))
    if names.called and not captures:
        for row, error in repeated_rows(rows):
            notes.refuse(Rank.ROW, error, spot_of(row, "place"))
    return rows


def _chains(tables: Sequence[JournalTable], names: Names, notes: Notes) -> list[list[Entry]]:
    """The entries of each table, with those of the tables that continue it."""
    titles = Titles(names, notes)
    body, sheets = Body(titles, notes), [table.layout.block.sheet.title or "" for table in tables]
    chains: list[list[Entry]] = []
    for table in tables:
        titles.open(table, sheets)
        chains += [] if table.continues else [[]]
        chains[-1] += body.entries(table.layout, table.continues)
    return chains


def _survey(entry: Entry, several: Sequence[str]) -> tuple[object, ...]:
    """What rows share if one may go on from another: the signal and station of their titles, and columns."""
    columns = entry.part.columns
    titled = [entry.implied.get(kind, (None,))[0] for kind in several if kind not in columns]
    return entry.part.label, *titled, *(name in columns for name in LAYOUT)


def _without_echoes(entries: list[Entry]) -> list[Entry]:
    """Form 2 prints a place of two stations' radials on both, each time with its line toward the other."""
    keys = ("place", "station", "signal", "field_dbuv_m")
    listed = {entry.ids(*keys) for entry in entries if not entry.turned}
    kept = []
    for entry in entries:
        if not entry.turned or entry.ids(*keys) not in listed:
            kept.append(entry)
            listed.add(entry.ids(*keys))
    return kept


def _rows(entries: Iterable[Entry], notes: Notes) -> Iterator[JournalRow]:
    """The rows that have a place and its signal and station. A refused cell causes no further refusal."""
    for entry in entries:
        if "place" not in entry.values:
            if "place" not in entry.broken:
                notes.refuse(Rank.ROW, words.READER_NO_PLACE(), entry.spot("place"))
            continue
        row = JournalRow(
            notes.source, entry.line, **entry.values, sheet=entry.sheet, columns=entry.part.columns
        )
        for name, error in row_faults(row, entry.part.headings):
            if name not in entry.broken:
                notes.refuse(Rank.ROW, error, entry.spot(name))
        if not entry.broken & {"station", "signal", "attempt", "radial", "zone", "area", "square"}:
            yield row


def spot_of(row: JournalRow, name: str) -> Spot:
    """The cell that holds one of a row's columns."""
    return Spot(row.sheet, row.line, row.columns.get(name), name)


def repeated_rows(rows: Iterable[JournalRow]) -> Iterator[tuple[JournalRow, InputError]]:
    """Each row that repeats an earlier one's place, station and signal with no number of its own."""
    groups: dict[RowKey, list[JournalRow]] = {}
    for row in rows:
        earlier = groups.setdefault(row.key, [])
        for other in earlier:
            if row.attempt is None or other.attempt_number == row.attempt:
                cause = words.REPEATED(
                    place=row.place, file=other.source, cell=cell_list([spot_of(other, "place")])
                )
                yield (
                    row,
                    InputError(cause, words.NUMBER_IT if other.sheet == row.sheet else words.OTHER_SHEET),
                )
                break
        earlier.append(row)
