"""A folder that no write may leave. The window sets one; the commands write wherever they are told to.

Every writer asks here, so a link or a path in the settings leads none of them out.
"""

import os
from collections.abc import Iterator
from contextlib import contextmanager
from pathlib import Path
from tempfile import TemporaryDirectory

from pipelines.files.edit_errors import WRITES_OUTSIDE, OutsideFolder

_root: list[Path | None] = [None]
_scratch: set[Path] = set()


def fence() -> Path | None:
    """The folder, for handing to a worker process."""
    return _root[0]


def set_fence(root: Path | None) -> None:
    """From now on, every thread of this process writes only under `root`."""
    _root[0] = None if root is None else _real(root)


@contextmanager
def fenced_in(root: Path) -> Iterator[None]:
    """`set_fence` for a while."""
    before = fence()
    set_fence(root)
    try:
        yield
    finally:
        set_fence(before)


def may_write(path: Path) -> bool:
    """Whether a path, with its links followed, lies within the fence. It need not exist."""
    if (root := fence()) is None:
        return True
    return any(map(_real(path).is_relative_to, (root, *_scratch.copy())))


def writable(path: Path) -> Path:
    """The same path, unless writing to it would leave the fence."""
    if not may_write(path):
        raise OutsideFolder(*WRITES_OUTSIDE, str(path))
    return path


def make_folder(path: Path) -> None:
    """Create a folder and those above it, where they are missing."""
    writable(path).mkdir(parents=True, exist_ok=True)


@contextmanager
def scratch_folder() -> Iterator[Path]:
    """A new folder among the system's temporary files, which may be written until it is removed."""
    with TemporaryDirectory(prefix="t2survey-", ignore_cleanup_errors=True) as name:
        _scratch.add(real := _real(Path(name)))
        try:
            yield Path(name)
        finally:
            _scratch.discard(real)


def _real(path: Path) -> Path:
    return Path(os.path.realpath(path))
