"""`captures.csv`: appended to by one capture at a time. A later row of an attempt replaces an earlier one."""

from collections.abc import Iterator
from contextlib import contextmanager, suppress
from pathlib import Path

from filelock import FileLock, Timeout

from measure.errors import InputError, Refusal
from measure.file_errors import file_error
from measure.text import Text
from pipelines.files import durable
from pipelines.files.fence import make_folder, writable
from pipelines.files.location import CAPTURES_FILE, CAPTURES_FOLDER
from pipelines.jobs.capture.answers import noted
from pipelines.jobs.capture.operator import Operator
from pipelines.session.journal.reader import read_journal
from pipelines.session.journal.row import JournalRow, RowKey
from pipelines.session.journal.writer import csv_columns, csv_line, journal_bytes

_BUSY = Refusal(
    Text("Another capture is running in this session.", "В этой сессии уже идет другое измерение."),
    Text("Let it finish, or stop it.", "Дождитесь его конца или остановите его."),
)
_NO_ROW = Refusal(
    Text(
        "The row of place {place} is no longer here, so the note was not added.",
        "Строки места {place} здесь больше нет, поэтому примечание не добавлено.",
    ),
    Text("Type the note in the journal.", "Впишите примечание в журнал."),
)
_REWRITTEN = Text(
    "{name} was cut short or saved by another program. Its whole rows were written out again; "
    "the file as it was is kept as {copy}.",
    "Файл {name} был оборван или пересохранен другой программой. Его целые строки записаны заново; "
    "прежний файл сохранен как {copy}.",
)


class CapturesFile:
    """The session's captured rows."""

    def __init__(self, session_folder: Path) -> None:
        self.path = writable(session_folder / CAPTURES_FILE)
        self._columns = csv_columns([])

    def append(self, row: JournalRow) -> None:
        """Put a row on disk."""
        fresh = not self.path.exists() or not self.path.stat().st_size
        durable.append(
            self.path, journal_bytes([row], ".csv") if fresh else csv_line(row, self._columns).encode()
        )

    def finish(self, row: JournalRow) -> None:
        """Append an attempt's last row, then drop its interim ones: a person should find one row to mend."""
        self.append(row)
        with suppress(InputError, OSError):  # the file is right as it is
            key = row.key, row.attempt
            rows, _ = read_journal(self.path)
            own = [each.line for each in rows if (each.key, each.attempt) == key]
            lines = self.path.read_bytes().split(b"\n")
            if len(own) > 1 and len(lines) == len(rows) + 2:
                lines[own[0] - 1] = lines[own[-1] - 1]
                kept = (line for number, line in enumerate(lines, 1) if number not in own[1:])
                durable.create(self.path, b"\n".join(kept))

    def add_note(self, key: RowKey, attempt: int, note: str, operator: Operator) -> None:
        """Add to the note of a finished attempt, as the file has it now."""
        self.make_ready(operator)
        rows = read_journal(self.path)[0] if self.path.exists() else []
        own = [row for row in rows if (row.key, row.attempt_number) == (key, attempt)]
        if not own:
            raise _NO_ROW(place=key[0]).at(self.path)
        self.finish(noted(own[-1], note, operator))

    def make_ready(self, operator: Operator) -> None:
        """See that a row can be added: not after a torn line, nor in another layout than the file's."""
        if not self.path.exists():
            return
        durable.append(self.path, b"")
        data = self.path.read_bytes()
        rows, _ = read_journal(self.path)
        self._columns = csv_columns(rows)
        if not data or data == (ours := journal_bytes(rows, ".csv")):
            return
        copy = durable.unused(self.path.parent / CAPTURES_FOLDER, self.path.stem, ".bak")
        durable.create(copy, data)
        durable.create(self.path, ours)
        operator.tell(_REWRITTEN(name=CAPTURES_FILE, copy=f"{CAPTURES_FOLDER}/{copy.name}"))


@contextmanager
def open_captures(session_folder: Path, operator: Operator) -> Iterator[CapturesFile]:
    """The file, for this process alone. The system frees the lock when the process dies."""
    folder = session_folder / CAPTURES_FOLDER
    lock = FileLock(writable(folder / ".lock"), timeout=0)
    try:
        make_folder(folder)
        lock.acquire()
    except Timeout:
        raise _BUSY().at(session_folder) from None
    except OSError as error:
        raise file_error(error, folder) from error
    try:
        captures = CapturesFile(session_folder)
        captures.make_ready(operator)
        yield captures
    finally:
        lock.release()
