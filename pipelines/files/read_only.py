"""Replacing and removing the program's own files though they are marked read-only.

Copying from a disc or an archive leaves that mark. Linux ignores it in a rename or a removal, and Windows
does not. Files that people edit are `outputs.py`'s, where the mark is respected.
"""

import shutil
import stat
from contextlib import suppress
from pathlib import Path

from pipelines.files.fence import writable


def make_writable(path: Path) -> None:
    """Clear the mark, if there is one and it may be cleared. The next write reports what still stops it."""
    with suppress(OSError):
        mode = path.lstat().st_mode
        if not mode & stat.S_IWUSR and not stat.S_ISLNK(mode):
            path.chmod(mode | stat.S_IWUSR)


def replace(source: Path, target: Path) -> None:
    """Rename `source` over `target`."""
    try:
        source.replace(target)
    except PermissionError:
        make_writable(target)
        source.replace(target)


def remove(path: Path) -> None:
    """Remove a file, if it is there."""
    writable(path.parent)
    try:
        path.unlink(missing_ok=True)
    except PermissionError:
        make_writable(path)
        path.unlink(missing_ok=True)


def remove_tree(folder: Path) -> None:
    """Remove a folder with all that it holds."""
    writable(folder)
    try:
        shutil.rmtree(folder)
    except PermissionError:
        for path in (folder, *folder.rglob("*")):
            make_writable(path)
        shutil.rmtree(folder)
