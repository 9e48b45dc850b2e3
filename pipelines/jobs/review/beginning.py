"""Gives a survey its journal: the one drafted from its logs, one that lies in its folder, or an empty one."""

from measure.text import Lang, Text
from pipelines.files.guarded import Change, Snapshot, numbered_names
from pipelines.files.history import ABSENT
from pipelines.session.editing.editor import SessionEditor, journal_key, journal_names, open_settings
from pipelines.session.editing.grid import Grid
from pipelines.session.editing.settings_text import SettingsText
from pipelines.session.journal.writer import journal_bytes
from pipelines.stages.draft.words import DRAFT_SOURCE
from pipelines.stages.measurements import USUAL_LOGS, USUAL_TRACES
from pipelines.store.results import Results

_ADOPTED = Text("The drafted journal saved as {name}", "Черновик журнала сохранен как {name}")
_BEGUN = Text("{name} made the journal", "{name} назначен журналом")
_SET_ASIDE = Text("The empty journal set aside", "Пустой журнал отключен")


def drafted_grid(editor: SessionEditor, results: Results) -> Grid | None:
    """The journal that was drafted from the logs, under the name that the results call it by."""
    if not (name := results.manifest.get("journal_draft")):
        return None
    file = editor.read(f"{results.folder.name}/{name}")
    return (
        Grid(Snapshot(DRAFT_SOURCE, file.data, file.version), journal_names(editor)) if file.exists else None
    )


def adopt_draft(editor: SessionEditor, draft: Grid) -> str:
    """Save the draft as the survey's own journal, which then reads the same logs. Gives its name."""
    settings, name = open_settings(editor), _free_name(editor, "journal.csv")
    if not settings.get(("inputs", "traces")) and editor.path(USUAL_TRACES).is_dir():
        settings = settings.set(("inputs", "traces"), USUAL_LOGS)
    editor.write(_ADOPTED(name=name), Change(name, draft.data, ABSENT), _naming(settings, name))
    return name


def begin_journal(editor: SessionEditor, lang: Lang) -> str:
    """Name the journal that the folder holds under its usual name, or else a new one. Gives its name."""
    name = next((name for name in ("journal.csv", "journal.xlsx") if editor.path(name).is_file()), None)
    made = [] if name else [Change("journal.xlsx", journal_bytes([], ".xlsx", lang), ABSENT)]
    name = name or made[0].name
    editor.write(_BEGUN(name=name), *made, _naming(open_settings(editor), name))
    return name


def has_logs(editor: SessionEditor) -> bool:
    """Whether there is anything to draft a journal from."""
    settings = open_settings(editor)
    return (
        any(settings.get(("inputs", key)) for key in ("traces", "receiver"))
        or editor.path(USUAL_TRACES).is_dir()
    )


def draft_instead(editor: SessionEditor) -> bool:
    """Stop naming the journal, so that the next run drafts one. The file itself stays."""
    editor.write(_SET_ASIDE, open_settings(editor).remove(("inputs", "journal")).change())
    return True


def _free_name(editor: SessionEditor, wanted: str) -> str:
    return next(name for name in numbered_names(wanted) if not editor.path(name).exists())


def _naming(settings: SettingsText, name: str) -> Change:
    return settings.set(journal_key(settings), name).change()
