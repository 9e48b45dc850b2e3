"""A copy of a real session to rehearse in, since one simulated row marks all of a session's documents."""

import shutil
from collections.abc import Iterator
from pathlib import Path

from measure.text import Text
from pipelines.answers.progress import report_step
from pipelines.files import durable
from pipelines.files.location import RESULTS_FOLDER, settings_path
from pipelines.session.editing.editor import open_editor, open_settings

_COPYING = Text("Copying the survey", "Копирование обследования")
_MARKED = Text("Mark as simulated", "Пометить как моделирование")
_OUTPUTS = (RESULTS_FOLDER, "report")


def rehearsal_copy(folder: Path, root: Path, word: str) -> Path:
    """A new session that says it is simulated, named after `folder` and `word`. Nothing leaves `root`.

    It lies beside the original, so that relative paths still hold. Where the original is `root` itself, it
    is a hidden folder in it, which none of the original's globs can match.
    """
    folder, root = folder.resolve(), root.resolve()
    beside = (root, f".{word}") if folder == root else (folder.parent, f"{folder.name} {word}")
    files, copy = list(_files(folder, root, (folder,))), durable.unused(*beside)
    # The settings come last: until then, nothing takes the copy for a session.
    files.sort(key=settings_path(folder).__eq__)
    copy.mkdir()
    try:
        for done, path in enumerate(files):
            report_step(_COPYING, done, len(files))
            target = copy / path.relative_to(folder)
            target.parent.mkdir(parents=True, exist_ok=True)
            shutil.copyfile(path, target)
        editor = open_editor(root, copy)
        editor.write(_MARKED, open_settings(editor).set(("simulated",), True).change())
    except BaseException:
        shutil.rmtree(copy, ignore_errors=True)
        raise
    return copy


def _files(folder: Path, root: Path, above: tuple[Path, ...]) -> Iterator[Path]:
    for path in folder.iterdir():
        real, is_output = path.resolve(), len(above) == 1 and path.name in _OUTPUTS
        if is_output or path.name.startswith((".", "~$")) or not real.is_relative_to(root):
            continue
        if path.is_file():
            yield path
        elif path.is_dir() and not any(each.is_relative_to(real) for each in above):
            yield from _files(path, root, (*above, real))
