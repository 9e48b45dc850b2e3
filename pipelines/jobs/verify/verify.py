"""`verify`: hashes the inputs, recomputes with no cache, and compares. The session is only read."""

import hashlib
from collections.abc import Iterator
from pathlib import Path
from typing import Any

from measure.errors import InputError
from pipelines.answers.progress import Progress
from pipelines.files.digests import file_digest, inputs_digest
from pipelines.files.fence import scratch_folder
from pipelines.files.inputs import InputFiles
from pipelines.files.location import settings_path
from pipelines.jobs.process import process
from pipelines.jobs.verify.closeness import Closeness
from pipelines.jobs.verify.differences import Difference, table_differences
from pipelines.jobs.verify.program import program_changes, records_environment
from pipelines.jobs.verify.result import Verification
from pipelines.store.environment import environment
from pipelines.store.manifest import MANIFEST_FILE
from pipelines.store.results import Change, Results, open_results
from pipelines.version import __version__

_SIGNED_FOR = ("simulated", "survey_days", "settings", "setups", "profile", "signals")
# No stored result rests on this setting, and its default has changed.
_UNUSED_SETTING = "settings.prediction.summation"
_BULK = ("sweeps", "spectra", "track")
# Another version has other checks, so its findings and these columns are not compared.
_JUDGEMENTS = ("provisional", "percent_low", "percent_high")


def verify(
    session: str | Path, *, results: str | Path | None = None, progress: Progress | None = None
) -> Verification:
    """Name every changed, missing or added file, by content, every result that has changed, and why.

    Args:
        session: The session folder, or its `session.toml`.
        results: Where the results are, if not in `SESSION/results`.
        progress: Called with the trace files read and their number in all.
    """
    stored = open_results(session, results)
    inputs, tables, listed = stored.changed_inputs(), stored.altered_tables(), stored.manifest["inputs"]
    if inputs_digest(listed) != stored.manifest["inputs_digest"]:
        tables.append(Change("changed", MANIFEST_FILE))
    running = {"product_version": __version__, "environment": environment()}
    differences, refusal, closeness = [], None, Closeness(other_program=False)
    settings = settings_path(session)
    with scratch_folder() as scratch:
        try:
            fresh = process(
                settings if settings.is_file() else stored.session_folder, scratch, False, progress
            )
        except InputError as error:
            refusal = error
        else:
            running, respelled = fresh.manifest, stored.respelled(fresh.manifest["inputs"])
            known = {*listed, *respelled, *(change.file for change in inputs)}
            inputs += [Change("added", name) for name in fresh.manifest["inputs"] if name not in known]
            same = records_environment(stored.manifest) and not program_changes(stored.manifest, running)
            closeness = Closeness(not same, respelled)
            differences = list(_differences(stored, fresh, closeness))
    return Verification(
        inputs,
        tables,
        differences,
        refusal,
        len(listed),
        stored.manifest["product_version"],
        program_changes(stored.manifest, running),
        records_environment(stored.manifest),
        closeness.negligible(),
        [each.file for each in inputs if each.kind == "changed" and _only_line_endings(stored, each.file)],
    )


def _only_line_endings(stored: Results, name: str) -> bool:
    """Whether a changed file is the stored one with other line endings, as some transfers leave it."""
    try:
        unix = InputFiles(stored.session_folder).read(name).data.replace(b"\r\n", b"\n")
    except InputError:
        return False
    digests = (hashlib.sha256(data).hexdigest() for data in (unix, unix.replace(b"\n", b"\r\n")))
    return stored.manifest["inputs"][name] in digests


def _differences(stored: Results, fresh: Results, closeness: Closeness) -> Iterator[Difference]:
    same_version = stored.manifest["product_version"] == fresh.manifest["product_version"]
    compared = [name for name in fresh if same_version or name != "findings"]
    for name in sorted(compared, key=lambda name: name in _BULK):
        path = fresh.files[name]
        if name not in stored:
            if same_version:
                yield Difference(MANIFEST_FILE, f"tables.{name}", "new")
        elif stored.files[name].is_file() and file_digest(stored.files[name]) != file_digest(path):
            try:
                table = stored.arrow(name)
            except InputError:
                yield Difference(MANIFEST_FILE, f"tables.{name}", "gone")
                continue
            if not same_version:
                table = table.drop_columns([column for column in _JUDGEMENTS if column in table.column_names])
            yield from table_differences(name, table, fresh.arrow(name), closeness)
    for key in _SIGNED_FOR:
        yield from _manifest_differences(
            key, stored.manifest.get(key), fresh.manifest[key], same_version, closeness
        )


def _manifest_differences(
    key: str, was: Any, now: Any, same_version: bool, closeness: Closeness
) -> Iterator[Difference]:
    """A later version may know more keys, and word its labels otherwise."""
    if isinstance(was, list) and isinstance(now, list) and len(was) == len(now):
        was, now = dict(enumerate(was)), dict(enumerate(now))
    if isinstance(was, dict) and isinstance(now, dict):
        names = (
            was | now if same_version else [name for name in was if name in now and name not in ("en", "ru")]
        )
        for name in names:
            yield from _manifest_differences(
                f"{key}.{name}", was.get(name), now.get(name), same_version, closeness
            )
    elif key != _UNUSED_SETTING and not closeness.agree(MANIFEST_FILE, key, was, now):
        yield Difference(MANIFEST_FILE, key, "changed", None, was, now)
