"""Putting a file in place whole or not at all."""

import os
import uuid
from contextlib import suppress
from pathlib import Path

from pipelines.files.fence import writable
from pipelines.files.read_only import replace


def write_whole(path: Path, data: bytes, *, synced: bool = False) -> None:
    """Write a hidden draft beside `path`, and rename it. `synced` waits for the disk before the rename."""
    writable(path.parent)
    draft = path.with_name(f".{uuid.uuid4().hex[:12]}.tmp")
    try:
        draft.write_bytes(data)
        if synced:
            sync(draft)
        replace(draft, path)
    finally:
        with suppress(OSError):
            draft.unlink(missing_ok=True)


def sync(path: Path) -> None:
    """Wait until a file is on disk."""
    with path.open("rb+") as stream:
        os.fsync(stream.fileno())
