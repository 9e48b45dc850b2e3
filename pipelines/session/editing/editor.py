"""Opens a session's files for editing, even while its settings are half filled or wrong."""

import os
from contextlib import suppress
from pathlib import Path

from measure.errors import InputError
from measure.readers.headings import OwnHeadings
from measure.readers.toml_file import written_path
from measure.readers.toml_values import KeyPath
from measure.strict import as_list
from pipelines.files.edit_errors import NOT_EDITABLE, NotEditable
from pipelines.files.guarded import Editor
from pipelines.files.inputs import InputFiles, resolved
from pipelines.files.location import CAPTURES_FILE, LICENCE_FILE, SETTINGS_FILE, as_saved
from pipelines.session import words
from pipelines.session.editing.grid import Grid
from pipelines.session.editing.settings_text import SettingsText
from pipelines.session.editing.trial import try_session
from pipelines.session.journal.names import Names

_LOGS = ("gnss", "traces", "receiver")


class SessionEditor(Editor):
    """An editor that may replace the settings, the licence, the journal and `captures.csv`."""

    def __init__(self, root: Path, session: Path) -> None:
        is_file = session.is_file() or session.name == SETTINGS_FILE
        super().__init__(root, session.parent if is_file else session, self._own_files)
        self._given = session.name if is_file else SETTINGS_FILE

    @property
    def settings_name(self) -> str:
        """The settings file's name as it is saved."""
        return as_saved(self.folder / self._given).name

    def _own_files(self) -> list[Path]:
        paths = [self.folder / self.settings_name, as_saved(self.folder / LICENCE_FILE)]
        paths.append(resolved(self.folder, CAPTURES_FILE))
        with suppress(InputError):
            if (name := journal_name(self)) and not _is_raw_log(self, name):
                paths.append(self.path(name))
        return paths


def open_editor(root: Path, session: Path) -> SessionEditor:
    """The editor of a session, given by its folder or settings file, which writes only under `root`."""
    return SessionEditor(Path(root), Path(session))


def open_settings(editor: SessionEditor) -> SettingsText:
    """`session.toml`; an empty one if there is none yet."""
    return SettingsText.of(editor.read(editor.settings_name))


def open_licence_text(editor: SessionEditor) -> SettingsText:
    """`licence.toml`; an empty one if there is none yet."""
    return SettingsText.of(editor.read(as_saved(editor.folder / LICENCE_FILE).name))


def journal_key(settings: SettingsText) -> KeyPath:
    """The key that holds the journal's path, which may stand beside its clock in a table."""
    key = ("inputs", "journal")
    return (*key, "path") if isinstance(settings.get(key), dict) else key


def journal_name(editor: SessionEditor) -> str | None:
    """The journal that the settings name, as findings call it."""
    settings = open_settings(editor)
    written = settings.get(journal_key(settings))
    if not isinstance(written, str) or not written.strip():
        return None
    editor.path(written_path(written))
    return InputFiles(editor.folder).name_of(resolved(editor.folder, written_path(written)))


def journal_names(editor: SessionEditor) -> Names:
    """What the settings tell the journal's reader. Settings that are refused still give their headings."""
    settings = open_settings(editor)
    if (session := try_session(editor, settings).value) is not None:
        return Names.of(session)
    headings, sheets = settings.get(("headings",)), as_list(settings.get(("inputs", "journal_sheets")))
    own = {key: str(name) for key, name in headings.items()} if isinstance(headings, dict) else {}
    return Names(OwnHeadings(own), sheets=tuple(map(str, sheets)) if isinstance(sheets, list) else ())


def open_grid(editor: SessionEditor, name: str) -> Grid:
    """The journal or `captures.csv` as a grid."""
    file = editor.read(name)
    if not file.exists:
        raise words.NO_JOURNAL(name=name).at(editor.settings_name, key="inputs.journal")
    if _is_raw_log(editor, name):
        raise NotEditable(*NOT_EDITABLE, name)
    return Grid(file, journal_names(editor))


def open_grids(editor: SessionEditor) -> list[Grid]:
    """The journal, if the settings name one, and then `captures.csv`, if there is one."""
    names = [*filter(None, [journal_name(editor)]), *InputFiles(editor.folder).find(CAPTURES_FILE)]
    return [open_grid(editor, name) for name in dict.fromkeys(names)]


def _is_raw_log(editor: SessionEditor, name: str) -> bool:
    """Whether the settings also give a file as an instrument's log."""
    settings, files, path = open_settings(editor), InputFiles(editor.folder), editor.path(name)
    for key in _LOGS:
        logs = as_list(settings.get(("inputs", key)))
        for log in logs if isinstance(logs, list) else ():
            written = log.get("path") if isinstance(log, dict) else log
            found = files.find(written) if isinstance(written, str) and written.strip() else []
            alike = (one for one in found if Path(one).name == path.name)
            if any(Path(os.path.realpath(editor.folder / one)) == path for one in alike):
                return True
    return False
