"""Puts a plan into the journal as an edit that can be undone."""

import json
from contextlib import suppress
from dataclasses import dataclass
from pathlib import PurePosixPath
from typing import Literal

from measure.errors import InputError
from pipelines.files.guarded import Change, numbered_names
from pipelines.files.history import ABSENT
from pipelines.files.location import CAPTURES_FILE
from pipelines.files.outputs import OutputFolder
from pipelines.jobs.plan import words
from pipelines.jobs.plan.journal import NOT_WRITTEN, RECORD, digest, is_replaceable
from pipelines.jobs.plan.layout import read_layout
from pipelines.jobs.plan.result import Plan
from pipelines.jobs.plan.route import FOLDER
from pipelines.session.attempts import is_measured
from pipelines.session.editing.editor import SessionEditor, journal_key, journal_name, open_settings
from pipelines.session.folder import open_session


@dataclass(frozen=True, slots=True)
class Room:
    """Whether the journal may take a new plan."""

    state: Literal["free", "edited", "taken"]
    """`edited` holds the user's own rows, none measured, and is replaced only with their consent."""
    name: str | None
    version: str = ABSENT


def journal_room(editor: SessionEditor) -> Room:
    """Look before planning: the plan is adopted only if the journal is then still the same."""
    session, name = open_session(editor.folder), journal_name(editor)
    if session.path(CAPTURES_FILE).exists() or PurePosixPath(name or "").suffix.lower() in NOT_WRITTEN:
        return Room("taken", name)
    if name is None:
        return Room("free", None)
    version = editor.version(name)
    if is_replaceable(editor.path(name), editor.folder / FOLDER):
        return Room("free", name, version)
    with suppress(InputError):
        if not any(is_measured(place.entry) for place in read_layout(session).places):
            return Room("edited", name, version)
    return Room("taken", name, version)


def adopt_plan(editor: SessionEditor, room: Room, planned: Plan) -> None:
    """Make the plan the journal, unless that is taken. A session that names no journal gets one."""
    if room.state == "taken":
        return
    name, changes = room.name, []
    if name is None:
        name = next(one for one in numbered_names("journal.xlsx") if not editor.path(one).exists())
        settings = open_settings(editor)
        changes.append(settings.set(journal_key(settings), name).change())
    suffix = ".xlsx" if name.lower().endswith(".xlsx") else ".csv"
    source = next(one for one in planned.files if one.name.startswith("journal") and one.suffix == suffix)
    editor.write(words.PLAN_ADOPTED(name=name), Change(name, source.read_bytes(), room.version), *changes)
    with suppress(OSError, ValueError, TypeError):  # Without the record, the next plan only asks first.
        record = json.loads((planned.folder / RECORD).read_bytes()) | {"journal_sha256": digest(source)}
        text = json.dumps(record, ensure_ascii=False, indent=2)
        OutputFolder(planned.folder).write(RECORD, text.encode("utf-8", "backslashreplace"))
