"""Files of our own that are marked read-only, as after a copy from a disc, stop no run."""

import errno
import os
import stat
import sys
from pathlib import Path

import pandas as pd
import pytest

from pipelines.files.outputs import LEDGER, OutputFolder
from pipelines.jobs.batch.batch import batch
from pipelines.jobs.process import process
from pipelines.store.results import open_results
from tests.support.office import only, processed, row, write_session


def is_marked(path, dir_fd=None):
    try:
        return not os.stat(path, dir_fd=dir_fd).st_mode & stat.S_IWUSR
    except FileNotFoundError:
        return False


@pytest.fixture(autouse=True)
def windows_rules(monkeypatch):
    """Windows renames a read-only file, but neither removes it nor renames another over it."""
    if sys.platform == "win32":
        return
    unlink, replace = os.unlink, os.replace

    def refuse_marked(path, dir_fd=None):
        if is_marked(path, dir_fd):
            raise PermissionError(errno.EACCES, "Access is denied", str(path))

    def strict_unlink(path, *, dir_fd=None):
        refuse_marked(path, dir_fd)
        unlink(path, dir_fd=dir_fd)

    def strict_replace(source, target):
        refuse_marked(target)
        replace(source, target)

    monkeypatch.setattr(os, "unlink", strict_unlink)
    monkeypatch.setattr(os, "replace", strict_replace)


def mark(folder: Path):
    for path in folder.rglob("*"):
        if path.is_file():
            path.chmod(stat.S_IRUSR)


def test_read_only_results_are_renewed_run_after_run(tmp_path):
    processed(tmp_path, [row("P", 60)])
    for level in (70, 80):
        mark(tmp_path / "results")
        process(write_session(tmp_path, [row("P", level)]))
        assert only(open_results(tmp_path), "places")["e_dbuv_m"] == level
        assert not (tmp_path / "results" / ".previous").exists()


def test_a_read_only_data_set_is_renewed_and_loses_a_dropped_session(tmp_path):
    sessions = [write_session(tmp_path / name, [row("P", 60)]) for name in ("a", "b")]
    batch(sessions, out=tmp_path / "all", workers=1)
    mark(tmp_path / "all")
    write_session(sessions[0], [row("P", 70)])
    batch(sessions[:1], out=tmp_path / "all", workers=1)
    (part,) = (tmp_path / "all").rglob("places/*.parquet")
    assert pd.read_parquet(part)["e_dbuv_m"].tolist() == [70]


def test_a_read_only_document_is_kept_and_the_new_one_stands_beside_it(tmp_path):
    OutputFolder(tmp_path).write("protocol.txt", b"signed")
    mark(tmp_path)
    written = OutputFolder(tmp_path).write("protocol.txt", b"new")
    assert (written.name, (tmp_path / "protocol.txt").read_bytes()) == ("protocol (2).txt", b"signed")
    assert not is_marked(tmp_path / LEDGER)
