"""Tells cheaply that a survey's files have changed, without reading them."""

from contextlib import suppress
from pathlib import Path

from pipelines.files.location import RESULTS_FOLDER
from pipelines.store.manifest import MANIFEST_FILE


def files_stamp(folder: Path | None) -> frozenset[tuple[str, int, int]]:
    """Sizes and times of the folder's own entries and of the stored results. Hidden and lock files aside."""
    found = set()
    if folder is not None:
        with suppress(OSError):
            for path in (*folder.iterdir(), folder / RESULTS_FOLDER / MANIFEST_FILE):
                if not path.name.startswith((".", "~$")) and path.name != RESULTS_FOLDER:
                    with suppress(OSError):
                        status = path.stat()
                        found.add((path.name, status.st_size, status.st_mtime_ns))
    return frozenset(found)
