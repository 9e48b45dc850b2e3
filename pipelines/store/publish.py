"""Replaces a folder's results all at once, or not at all.

New tables are written to `.staging`. Then the old manifest and tables move to `.previous`, the new tables
move in, and the new manifest comes last. So a folder that has a manifest is whole, and old and new tables
never stand side by side. Without one, `current_files` finds the earlier results, and the next run puts them
back. Only renames touch finished results, so a full disk or a locked file cannot damage them.
"""

from collections.abc import Iterator
from contextlib import contextmanager, suppress
from pathlib import Path

from filelock import FileLock, Timeout

from measure.errors import Refusal
from measure.file_errors import file_error
from measure.text import Text
from pipelines.files.atomic import sync
from pipelines.files.fence import make_folder, writable
from pipelines.files.read_only import make_writable, remove, remove_tree, replace
from pipelines.store.background import side_by_side
from pipelines.store.manifest import MANIFEST_FILE, Manifest, manifest_bytes, read_manifest, table_file

_STAGING = ".staging"
_PREVIOUS = ".previous"
_LOCK = ".lock"
_BUSY = Refusal(
    Text("Another run is writing these results.", "Эти результаты сейчас записывает другой запуск."),
    Text("Wait for it to end, and run again.", "Дождитесь его окончания и повторите запуск."),
)


def current_files(folder: Path) -> tuple[Manifest, dict[str, Path]] | None:
    """The manifest and the table files of the last whole results, if there are any."""
    for home in (folder, folder / _PREVIOUS):
        if (home / MANIFEST_FILE).is_file():
            manifest = read_manifest(home / MANIFEST_FILE)
            files = {name: home / table_file(name) for name in manifest["tables"]}
            return manifest, {name: at if at.exists() else folder / at.name for name, at in files.items()}
    return None


@contextmanager
def staging(folder: Path) -> Iterator[Path]:
    """Holds the folder for this run alone, and gives the place to write new tables to."""
    try:
        make_folder(folder)
        for name in (_LOCK, _STAGING, _PREVIOUS):
            writable(folder / name)
        make_writable(folder / _LOCK)
        with FileLock(folder / _LOCK, timeout=0):
            _settle(folder)
            current_files(folder)  # refuses to replace a newer format, or another program's manifest
            (folder / _STAGING).mkdir()
            try:
                yield folder / _STAGING
            finally:
                with suppress(OSError):  # what cannot be undone now is undone by the next run
                    _settle(folder)
    except Timeout:
        raise _BUSY().at(folder) from None
    except OSError as error:
        raise file_error(error, error.filename or folder) from None


def publish(folder: Path, manifest: Manifest) -> None:
    """Make the staged tables the folder's results. Call it inside `staging`."""
    staged, previous = folder / _STAGING, folder / _PREVIOUS
    new = [*map(table_file, manifest["tables"]), MANIFEST_FILE]
    (staged / MANIFEST_FILE).write_bytes(manifest_bytes(manifest))
    side_by_side(sync, [staged / name for name in new])
    earlier = current_files(folder)
    old = [] if earlier is None else [path.name for path in earlier[1].values()]
    previous.mkdir()
    for name in dict.fromkeys([MANIFEST_FILE, *old, *new]):
        if (folder / name).is_file():
            (folder / name).replace(previous / name)
    for name in new:
        (staged / name).replace(folder / name)


def _settle(folder: Path) -> None:
    """Undo a publication that did not reach its manifest, and clear the working folders."""
    previous = folder / _PREVIOUS
    if previous.is_dir() and not (folder / MANIFEST_FILE).exists():
        _withdraw_new_tables(folder)
        for path in sorted(previous.iterdir(), key=lambda path: path.name == MANIFEST_FILE):
            replace(path, folder / path.name)
    remove(previous / MANIFEST_FILE)
    for working in (previous, folder / _STAGING):
        if working.exists():
            remove_tree(working)


def _withdraw_new_tables(folder: Path) -> None:
    staged = folder / _STAGING
    if (staged / MANIFEST_FILE).is_file():
        for name in map(table_file, read_manifest(staged / MANIFEST_FILE)["tables"]):
            if not (staged / name).exists() and (folder / name).exists():
                (folder / name).replace(staged / name)
