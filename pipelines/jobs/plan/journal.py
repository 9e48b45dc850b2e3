"""Puts a plan into the session's journal, but only where that can lose nothing."""

import hashlib
import json
from collections.abc import Mapping, Sequence
from pathlib import Path

from measure.errors import InputError
from measure.readers.archive import unpack
from measure.readers.limits import read_within
from measure.readers.table.sheet import MAX_TABLE_BYTES, MAX_WORKBOOK_BYTES
from measure.text import Lang, Text
from pipelines.files import durable
from pipelines.files.fence import make_folder, writable
from pipelines.files.location import CAPTURES_FILE
from pipelines.files.outputs import OutputFolder, replace_unless_held
from pipelines.session.folder import Session
from pipelines.session.journal.appending import with_rows
from pipelines.session.journal.columns import COLUMNS
from pipelines.session.journal.names import Names
from pipelines.session.journal.reader import parse_journal
from pipelines.session.journal.row import CELLS, JournalRow
from pipelines.session.journal.workbook import workbook_bytes
from pipelines.session.journal.writer import csv_columns, journal_bytes

RECORD = "plan.json"
_LANGS: tuple[Lang, ...] = ("en", "ru")
_FILLED = Text(
    "The planned rows are now in the journal, {name}.", "Плановые строки записаны в журнал {name}."
)
_KEPT = Text(
    "The journal {name} {reason}, so it is left as it is. Copy the rows that you want from {planned}.",
    "Журнал {name} {reason}, поэтому оставлен как есть. Скопируйте нужные строки из {planned}.",
)
_IN_USE = Text("has your own content", "содержит ваши данные")
_CAPTURED = Text("goes with places already captured", "связан с уже измеренными местами")
_HELD = Text("is open in another program or read-only", "открыт в другой программе или защищен от записи")
NOT_WRITTEN = (".xls", ".xlsm", ".ods", ".docx")
_OTHER_FORMAT = Text("is neither CSV nor XLSX", "имеет формат, отличный от CSV и XLSX")
_FRAGILE = Text(
    "has formulas, pictures or a layout that adding rows could spoil",
    "содержит формулы, рисунки или оформление, которые могут пострадать при добавлении строк",
)
_EXTENDED = Text(
    "Planned rows added to the journal {name}: {count}. The journal as it was is kept as {copy}.",
    "В журнал {name} добавлено плановых строк: {count}. Прежний журнал сохранен как {copy}.",
)
_NOT_NAMED = Text(
    "The session names no journal. To use the plan, copy {planned} into its folder and add "
    '`journal = "{name}"` under [inputs].',
    "В сессии не указан журнал. Чтобы работать по плану, скопируйте {planned} в ее папку и добавьте "
    '`journal = "{name}"` в раздел [inputs].',
)


def session_journal(session: Session) -> Path | None:
    """The file that the settings name, which may not exist yet."""
    named = session.settings.inputs.journal
    return None if named is None else session.path(named.path)


def write_journals(
    session: Session, folder: OutputFolder, rows: Sequence[JournalRow], lang: Lang
) -> dict[str, Path]:
    """By suffix. A file of this folder that the session itself uses as its journal is not written over."""
    in_use, written = session_journal(session), {}
    for suffix in (".xlsx", ".csv"):
        taken = in_use is not None and in_use.resolve() == (folder.folder / f"journal{suffix}").resolve()
        stem = "journal_new" if taken else "journal"
        written[suffix] = folder.write(stem + suffix, journal_bytes(rows, suffix, lang))
    return written


def is_replaceable(path: Path, folder: Path) -> bool:
    """Whether a journal is absent, or blank as `init` wrote it, or still the copy of the plan in `folder`."""
    return not path.exists() or _is_blank(path) or digest(path) == last_copy(folder)


def fill_journal(session: Session, planned: Mapping[str, Path], folder: Path) -> tuple[Path | None, Text]:
    """Copy the planned journal of the same suffix over the session's, where that is safe, and say so."""
    path = session_journal(session)
    if path is None:
        return None, _NOT_NAMED(planned=str(planned[".xlsx"]), name="journal.xlsx")
    source = planned[".xlsx" if path.suffix.lower() == ".xlsx" else ".csv"]
    names = {"name": str(path), "planned": str(source)}
    if path.suffix.lower() in NOT_WRITTEN:
        return None, _KEPT(reason=_OTHER_FORMAT, **names)
    if not is_replaceable(path, folder):
        return None, _KEPT(reason=_IN_USE, **names)
    if session.path(CAPTURES_FILE).exists():
        return None, _KEPT(reason=_CAPTURED, **names)
    make_folder(path.parent)
    if not replace_unless_held(path, source.read_bytes()):
        return None, _KEPT(reason=_HELD, **names)
    return path, _FILLED(**names)


def extend_journal(
    session: Session, rows: Sequence[JournalRow], planned: Mapping[str, Path], folder: Path, lang: Lang
) -> tuple[Path | None, Text]:
    """Add rows below the journal's own, keep a copy of it in `folder`, and say what was done."""
    path = session_journal(session)
    if path is None:
        return None, _NOT_NAMED(planned=str(planned[".xlsx"]), name="journal.xlsx")
    names = {
        "name": str(path),
        "planned": str(planned[".xlsx" if path.suffix.lower() == ".xlsx" else ".csv"]),
    }
    before = read_within(path, MAX_TABLE_BYTES)
    known = Names.of(session)
    after = with_rows(before, path.name, rows, lang, known)
    wanted = [*parse_journal(before, path.name, known)[0], *rows]
    if after is None or not _reads_as(after, path.name, known, wanted):
        return None, _KEPT(reason=_FRAGILE, **names)
    writable(path.parent)
    copy = durable.unused(folder, f"{path.stem}-before", path.suffix)
    durable.create(copy, before)
    if not replace_unless_held(path, after):
        return None, _KEPT(reason=_HELD, **names)
    return path, _EXTENDED(name=str(path), count=len(rows), copy=str(copy))


def _reads_as(data: bytes, name: str, known: Names, rows: Sequence[JournalRow]) -> bool:
    """Whether a journal gives just these rows, cell for cell."""
    try:
        found = parse_journal(data, name, known)[0]
    except InputError:
        return False
    return len(found) == len(rows) and all(
        getattr(one, cell) == getattr(other, cell)
        for one, other in zip(found, rows, strict=True)
        for cell in ("place", *CELLS)
    )


def digest(path: Path) -> str:
    return hashlib.sha256(read_within(path, MAX_TABLE_BYTES)).hexdigest()


def last_copy(folder: Path) -> object:
    """The digest of the journal that a plan last filled."""
    try:
        return json.loads((folder / RECORD).read_bytes())["journal_sha256"]
    except (OSError, ValueError, KeyError, TypeError):
        return None


def _is_blank(path: Path) -> bool:
    data = read_within(path, MAX_TABLE_BYTES)
    if path.suffix.lower() != ".xlsx":
        return data in (b"", journal_bytes([], ".csv"))
    # A session begun by an earlier version has a workbook with fewer columns.
    blanks = (workbook_bytes([], lang, columns) for columns in (COLUMNS, csv_columns([])) for lang in _LANGS)
    return _parts(data) in map(_parts, blanks)


def _parts(workbook: bytes) -> dict[str, bytes]:
    """All of a workbook but the time at which it was saved."""
    try:
        parts = unpack(workbook, "", MAX_WORKBOOK_BYTES)
    except InputError:
        return {}
    return {name: data for name, data in parts.items() if name != "docProps/core.xml"}
