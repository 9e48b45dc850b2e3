"""The survey's journal, its captures and the drafted journal, as they are on disk."""

from contextlib import suppress
from dataclasses import dataclass, field

from measure.errors import InputError
from pipelines.files.inputs import InputFiles
from pipelines.files.location import CAPTURES_FILE
from pipelines.jobs.review.beginning import drafted_grid, has_logs
from pipelines.session.editing.editor import SessionEditor, journal_name, journal_names, open_grid
from pipelines.session.editing.grid import Grid
from pipelines.store.results import open_results


@dataclass(slots=True)
class Files:
    """A file that cannot be opened has a refusal in place of its grid."""

    grids: dict[str, Grid] = field(default_factory=dict)
    refusals: list[InputError] = field(default_factory=list)
    names_journal: bool = True
    draft: str | None = None
    has_logs: bool = False


def read_files(editor: SessionEditor, known: dict[str, Grid]) -> Files:
    """Those of `known` that are still as they were are not parsed again."""
    try:
        journal, names = journal_name(editor), journal_names(editor)
        files = Files(names_journal=journal is not None, has_logs=has_logs(editor))
    except InputError as error:
        return Files(refusals=[error])
    if journal is None:
        with suppress(InputError):
            if draft := drafted_grid(editor, open_results(editor.folder)):
                old = known.get(draft.name)
                files.draft, files.grids[draft.name] = (
                    draft.name,
                    old if old and old.data == draft.data else draft,
                )
    for name in dict.fromkeys([*filter(None, [journal]), *InputFiles(editor.folder).find(CAPTURES_FILE)]):
        try:
            old = known.get(name)
            is_same = old and old.version == editor.version(name) and (old.is_captures or old.names == names)
            files.grids[name] = old if old and is_same else open_grid(editor, name)
        except InputError as error:
            files.refusals.append(error)
    return files
