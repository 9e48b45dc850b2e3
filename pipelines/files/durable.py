"""Writes that survive a kill or a power cut, and that leave no half line on a full disk."""

import os
from collections.abc import Iterator
from contextlib import contextmanager, suppress
from pathlib import Path

from measure.file_errors import file_error
from pipelines.files.atomic import write_whole
from pipelines.files.fence import make_folder, writable


def append(path: Path, data: bytes) -> None:
    """Add to a file and wait until it is on disk. A write that fails is taken back."""
    try:
        with writable(path).open("ab", buffering=0) as stream:
            size = stream.seek(0, os.SEEK_END)
            try:
                while data:
                    data = data[stream.write(data) :]
                os.fsync(stream.fileno())
            except OSError:
                stream.truncate(size)
                raise
    except OSError as error:
        raise file_error(error, path) from error


@contextmanager
def creating(path: Path, data: bytes) -> Iterator[None]:
    """Put a whole file in place at once. The block runs when it appears, before the folder is synced."""
    try:
        make_folder(path.parent)
        write_whole(path, data, synced=True)
    except OSError as error:
        raise file_error(error, path) from error
    yield
    for folder in (path.parent, path.parent.parent):
        _sync_folder(folder)


def create(path: Path, data: bytes) -> None:
    """Put a whole file in place at once."""
    with creating(path, data):
        return


def unused(folder: Path, stem: str, suffix: str = "") -> Path:
    """`stem-1`, `stem-2` …: the first that does not exist."""
    number = 1
    while (path := folder / f"{stem}-{number}{suffix}").exists():
        number += 1
    return path


def _sync_folder(folder: Path) -> None:
    # Windows cannot open a folder; NTFS journals its entries by itself.
    with suppress(OSError):
        descriptor = os.open(folder, os.O_RDONLY)
        try:
            os.fsync(descriptor)
        finally:
            os.close(descriptor)
