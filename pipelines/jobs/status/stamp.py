"""Tells from sizes and times alone that nothing which a session's status rests on has changed."""

import os
import time
from contextlib import suppress
from pathlib import Path

from measure.errors import InputError
from pipelines.files.inputs import InputFiles, resolved
from pipelines.files.location import RESULTS_FOLDER
from pipelines.jobs.batch.noted import noted_inputs
from pipelines.jobs.report import FOLDER as REPORT_FOLDER
from pipelines.store.manifest import MANIFEST_FILE, read_manifest

_SETTLED_NS = 2_500_000_000
"""A FAT drive keeps times to two seconds, so a younger file may change again and keep its time."""


def input_names(folder: Path) -> set[str]:
    """The files that the stored results and verdict rest on, and any that their masks now find."""
    names = set(noted_inputs(folder / RESULTS_FOLDER))
    with suppress(OSError, InputError, LookupError, TypeError, AttributeError):
        manifest, files = read_manifest(folder / RESULTS_FOLDER / MANIFEST_FILE), InputFiles(folder)
        names |= set(manifest["inputs"])
        names |= {name for pattern in manifest["patterns"] for name in files.find(pattern)}
    return names


def session_stamp(folder: Path) -> int | None:
    """None while a file is too young for its time to vouch for it."""
    names = input_names(folder)
    for inner in (".", RESULTS_FOLDER, REPORT_FOLDER):
        with suppress(OSError), os.scandir(folder / inner) as entries:
            names |= {f"{inner}/{entry.name}" for entry in entries}
    seen = {name: size_and_time(folder, name) for name in names}
    now_ns = time.time_ns()
    is_young = any(abs(now_ns - time_ns) < _SETTLED_NS for _, time_ns in seen.values())
    return None if is_young else hash(frozenset(seen.items()))


def size_and_time(folder: Path, name: str) -> tuple[int, int]:
    """Of a file named from the session's folder; -1 and 0 where it is absent."""
    try:
        try:
            found = os.stat(f"{folder}/{name}")  # noqa: PTH116 - pathlib costs more than the call
        except OSError:
            found = resolved(folder, name).stat()
    except (OSError, ValueError):
        return -1, 0
    return found.st_size, found.st_mtime_ns
