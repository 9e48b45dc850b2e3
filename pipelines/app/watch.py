"""Tells cheaply that a survey's files have changed, without reading them."""

from contextlib import suppress
from pathlib import Path

from pipelines.files.location import RESULTS_FOLDER
from pipelines.jobs.status.stamp import input_names, size_and_time
from pipelines.store.manifest import MANIFEST_FILE


def inputs_stamp(folder: Path) -> frozenset[tuple[str, int, int]]:
    """Sizes and times of the folder's entries, hidden and lock files aside, and of the results' inputs."""
    names = input_names(folder)
    with suppress(OSError):
        own = (path.name for path in folder.iterdir())
        names |= {name for name in own if not name.startswith((".", "~$")) and name != RESULTS_FOLDER}
    return frozenset((name, *size_and_time(folder, name)) for name in names)


def has_changed(folder: Path, stamp: frozenset[tuple[str, int, int]]) -> bool:
    """Whether any file of an earlier `inputs_stamp` is no longer as it was."""
    return any(size_and_time(folder, name) != (size, time_ns) for name, size, time_ns in stamp)


def files_stamp(folder: Path | None) -> object:
    """That of the inputs, and of the stored results."""
    return folder and (inputs_stamp(folder), size_and_time(folder, f"{RESULTS_FOLDER}/{MANIFEST_FILE}"))
