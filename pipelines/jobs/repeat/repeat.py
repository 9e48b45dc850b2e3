"""Starts a session from an earlier one: its set-up and its places, and none of its measurements."""

import os
import shutil
from collections.abc import Iterator
from contextlib import suppress
from dataclasses import dataclass
from pathlib import Path

from measure.errors import InputError
from measure.file_errors import file_error
from measure.readers.limits import MAX_SETTINGS_BYTES, read_within
from measure.territory.overlaps import listed
from measure.text import Lang, Text
from pipelines.answers.parameters import check_choice
from pipelines.answers.progress import report_step
from pipelines.files import location
from pipelines.files.fence import make_folder, writable
from pipelines.files.history import ABSENT
from pipelines.files.inputs import InputFiles
from pipelines.files.outputs import OutputFolder
from pipelines.jobs.batch.job import reason_of
from pipelines.jobs.repeat import words
from pipelines.jobs.repeat.named_files import LICENCE_PATHS, MAYBE_PATHS, SETTINGS_PATHS, Carrier, strings_at
from pipelines.jobs.repeat.places import planned_rows
from pipelines.jobs.report import FOLDER as REPORT_FOLDER
from pipelines.session.editing.settings_text import SettingsText
from pipelines.session.folder import Session, open_session
from pipelines.session.journal.writer import journal_bytes
from pipelines.session.settings.settings import LogInput

_JOURNAL = "journal.xlsx"
_OF_ONE_SURVEY = (
    ("protocol", "number"),
    ("protocol", "date"),
    ("protocol", "approval", "date"),
    *(("inputs", key) for key in ("journal_sheets", "gnss", "traces", "receiver")),
)
_NEVER_COPIED = (
    location.SETTINGS_FILE,
    location.LICENCE_FILE,
    location.CAPTURES_FILE,
    location.CAPTURES_FOLDER,
    location.RESULTS_FOLDER,
    _JOURNAL,
    REPORT_FOLDER,
)


@dataclass(frozen=True, slots=True)
class Repeated:
    """The new session. `places` counts the planned places of its journal."""

    folder: Path
    source: Path
    written: list[Path]
    places: int
    notices: list[Text]

    def lines(self) -> Iterator[Text]:
        """What was made, and what to check."""
        yield words.STARTED(
            folder=self.folder.name, source=self.source.name, files=len(self.written), places=self.places
        )
        yield words.REVIEW

    def as_json(self, lang: Lang = "en") -> dict[str, object]:
        """The answer as plain values."""
        return {
            "folder": str(self.folder),
            "source": str(self.source),
            "written": [str(path) for path in self.written],
            "places": self.places,
            "notices": [notice[lang] for notice in self.notices],
        }

    def remarks(self) -> list[Text]:
        """What was left behind, shared or not found."""
        return self.notices


def init_from(folder: str | Path, source: str | Path, *, lang: Lang = "en") -> Repeated:
    """Start a session with an earlier one's settings, licence and their files, and its places as a plan.

    Nothing is overwritten, the earlier session is not changed, and a failure or a cancel leaves no file.

    Args:
        folder: The new session's folder; it is created if need be.
        source: The earlier session's folder, or its `session.toml`.
        lang: "en" or "ru", for the new journal's headings.
    """
    check_choice("lang", lang, ("ru", "en"))
    target = OutputFolder(folder).folder.resolve()
    open_session(source)
    given = location.settings_path(source)
    settings = given.parent.resolve() / given.name
    session, notices = open_session(settings), list[Text]()
    try:
        if (taken := location.settings_path(target)).exists():
            raise words.TAKEN().at(taken)
        rows = planned_rows(session, settings, notices)
        carrier = Carrier(session.folder, target, _measurements(session))
        files: dict[str, bytes | Path] = {_JOURNAL: journal_bytes(rows, ".xlsx", lang)}
        if (licence := location.as_saved(session.folder / location.LICENCE_FILE)).is_file():
            files[location.LICENCE_FILE] = _licence(licence, carrier, notices)
        # The settings come last: only they make the folder a session.
        files[location.SETTINGS_FILE] = _settings(session, settings, carrier)
        copies = {path.relative_to(session.folder).as_posix(): path for path in carrier.copies}
        written = _write(target, {**copies, **files})
    except OSError as error:
        raise file_error(error, error.filename or target) from None
    for wording, names in (
        (words.LOGS_LEFT, [log.path for log in _logs(session)]),
        (words.SHARED, carrier.shared),
        (words.MISSING, carrier.missing),
        (words.UNPLACED, [row.place for row in rows if row.planned_lat is None]),
    ):
        notices += [wording(names=listed(list(dict.fromkeys(names))))] if names else []
    return Repeated(target, session.folder, written, len({row.place for row in rows}), notices)


def _logs(session: Session) -> list[LogInput]:
    inputs = session.settings.inputs
    return [*inputs.gnss, *inputs.traces, *inputs.receiver]


def _measurements(session: Session) -> set[Path]:
    """What even a folder or a mask among the other inputs must not bring along."""
    files, named = (
        InputFiles(session.folder),
        [*_logs(session), *filter(None, [session.settings.inputs.journal])],
    )
    names = [*_NEVER_COPIED, *(name for log in named for name in files.find(log.path))]
    return {Path(os.path.normpath(session.path(name))) for name in names}


def _text(path: Path) -> SettingsText:
    return SettingsText(path.name, read_within(path, MAX_SETTINGS_BYTES), ABSENT)


def _settings(session: Session, path: Path, carrier: Carrier) -> bytes:
    text = _text(path)
    for key in (*_OF_ONE_SURVEY, *(("accepted", key) for key in session.settings.accepted)):
        text = text.remove(key)
    text = text.set(("inputs", "journal"), _JOURNAL)
    if session.settings.name is not None:
        text = text.set(("name",), carrier.target.name)
    for mapping in filter(None, (log.mapping for log in _logs(session))):
        carrier.carry(mapping, needed=False)
    return carrier.carried(carrier.carried(text, SETTINGS_PATHS), MAYBE_PATHS, needed=False).data


def _licence(path: Path, carrier: Carrier, notices: list[Text]) -> bytes:
    text = _text(path)
    try:
        for key, name in list(strings_at(text.table, ("stations", "session"))):
            text = text.set(key, carrier.target.name) if name == carrier.source.name else text
        return carrier.carried(text, LICENCE_PATHS).data
    except InputError as error:
        notices.append(words.LICENCE_AS_IT_IS(reason=reason_of(error)))
        return text.data


def _write(target: Path, files: dict[str, bytes | Path]) -> list[Path]:
    paths = [target / name for name in files]
    if taken := next((path for path in paths if path.exists()), None):
        raise words.TAKEN().at(taken)
    new_folders = {one for path in paths for one in path.parents if not one.exists()}
    written: list[Path] = []
    try:
        for path, content in zip(paths, files.values(), strict=True):
            report_step(words.COPYING, len(written), len(paths))
            make_folder(path.parent)
            writable(path).touch(exist_ok=False)
            written.append(path)
            if isinstance(content, Path):
                shutil.copyfile(content, path)
            else:
                path.write_bytes(content)
    except BaseException:
        for remove in [path.unlink for path in written] + [one.rmdir for one in sorted(new_folders)[::-1]]:
            with suppress(OSError):
                remove()
        raise
    return written
