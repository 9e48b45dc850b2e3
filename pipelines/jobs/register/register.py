"""`init --register`: a session and a licence for each station or SFN of a spreadsheet."""

import json
from collections.abc import Mapping, Sequence
from pathlib import Path

from measure.errors import InputError
from measure.file_errors import file_error
from measure.readers.headings import OwnHeadings
from measure.readers.limits import MAX_SETTINGS_BYTES, read_within
from measure.territory.overlaps import listed
from measure.text import Lang, Text
from pipelines.answers.parameters import check_choice
from pipelines.answers.progress import report_step
from pipelines.files.atomic import write_whole
from pipelines.files.fence import make_folder
from pipelines.files.location import LICENCE_FILE, SETTINGS_FILE
from pipelines.files.outputs import OutputFolder, replace_unless_held
from pipelines.jobs.comply.licence import Terms
from pipelines.jobs.register import words
from pipelines.jobs.register.network import Planned, plan_sessions
from pipelines.jobs.register.result import Registered, RegisteredSession
from pipelines.jobs.register.sheets import read_register
from pipelines.jobs.register.updating import Difference, toml_text, updated
from pipelines.session.journal.writer import journal_bytes
from pipelines.session.settings.settings import Settings

_RECORD = ".register.json"
"""In each session: what the register last said of its files. An edit is whatever departs from that."""


def init_register(
    folder: str | Path,
    register: str | Path,
    *,
    lang: Lang = "en",
    headings: Mapping[str, str] | Sequence[str] | None = None,
) -> Registered:
    """Make or update a session, with its licence, for each station or SFN. An edit is never overwritten.

    A register with any problem is refused with all of them, and nothing is written.

    Args:
        folder: The folder that holds the sessions; it is created if need be.
        register: The spreadsheet of stations and instruments.
        lang: "en" or "ru", for the comments and the journals' headings.
        headings: What the register's own headings hold, as `{"Y": "lat"}` or `["Y=lat"]`.
    """
    check_choice("lang", lang, ("ru", "en"))
    root = OutputFolder(folder).folder
    try:
        read = read_register(Path(register), OwnHeadings.given(headings))
        planned = plan_sessions(read, root)
        read.check()
        journal, sessions, notices = journal_bytes([], ".xlsx", lang), [], list(read.warnings)
        for done, session in enumerate(planned):
            report_step(words.WRITING, done, len(planned))
            sessions.append(_write(session, journal, lang, notices))
        kept = {session.folder for session in planned}
        dropped = sorted(path.parent for path in root.glob(f"*/{_RECORD}") if path.parent not in kept)
    except OSError as error:
        raise file_error(error) from None
    if unlicensed := [session.folder.name for session in planned if session.licence is None]:
        notices.append(words.NO_LICENCE(names=listed(unlicensed)))
    return Registered(root, sessions, dropped, notices)


def _write(planned: Planned, journal: bytes, lang: Lang, notices: list[Text]) -> RegisteredSession:
    folder, is_new = planned.folder, not (planned.folder / SETTINGS_FILE).exists()
    make_folder(folder)
    record, created = _read_record(folder), []
    before = dict(record)
    differences: dict[str, list[Difference]] = {}
    for name, keys, model in (
        (SETTINGS_FILE, planned.settings, Settings),
        (LICENCE_FILE, planned.licence, Terms),
    ):
        path = folder / name
        if keys is None:
            if name in record and path.exists():
                notices.append(words.LICENCE_KEPT(path=path))
        elif not path.exists():
            record[name] = toml_text(keys)
            write_whole(path, (words.HEAD[lang] + record[name]).encode())
            created.append(path)
        else:
            try:
                data = read_within(path, MAX_SETTINGS_BYTES)
                renewed, found = updated(data, str(path), record.get(name), keys, model)
                if renewed != data and not replace_unless_held(path, renewed):
                    raise words.HELD().at(path)
            except InputError as error:
                notices.append(words.NOT_COMPARED(reason=Text(error.worded("en"), error.worded("ru"))))
                continue
            differences[name] = found
            # While a file lags behind as a whole, its untouched keys are still those of the older record.
            if name in record and (renewed != data or not found):
                record[name] = toml_text(keys)
    if is_new and not (folder / "journal.xlsx").exists():
        write_whole(folder / "journal.xlsx", journal)
    if record != before:
        write_whole(folder / _RECORD, json.dumps(record).encode())
    return RegisteredSession(folder, created, differences)


def _read_record(folder: Path) -> dict[str, str]:
    """Without one, every file counts as the user's own."""
    try:
        record = json.loads(read_within(folder / _RECORD, MAX_SETTINGS_BYTES))
        return {name: text for name, text in record.items() if isinstance(text, str)}
    except (OSError, ValueError, AttributeError):
        return {}
