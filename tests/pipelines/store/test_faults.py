"""Whatever goes wrong, the earlier results stay whole."""

import errno
import os
import re
import shutil
import subprocess
import sys
from itertools import count
from pathlib import Path

import pyarrow.parquet as pq
import pytest

from measure.errors import InputError
from pipelines.jobs.process import process
from pipelines.store.cache import CACHE_FILE
from pipelines.store.publish import publish, staging
from pipelines.store.results import open_results
from tests.support.office import only, processed, ring, row, write_session, write_sweeps

KILLED_AT_STEP = """
import os, sys
from pipelines.jobs.process import process

steps = []
def step(event, arguments):
    if event == "os.rename":
        steps.append(event)
        if len(steps) == int(sys.argv[2]):
            os._exit(9)
sys.addaudithook(step)
process(sys.argv[1])
"""


def level(folder):
    """The one place's level, from results that match their manifest."""
    results = open_results(folder)
    assert results.altered_tables() == []
    return only(results, "places")["e_dbuv_m"]


@pytest.fixture
def edited(tmp_path):
    """Results that hold 60 dBµV/m, and a journal that now says 70."""
    processed(tmp_path / "s", [row("P", 60)])
    return write_session(tmp_path / "s", [row("P", 70)])


def test_a_stop_at_each_step_of_publishing_leaves_old_or_new_results(edited, tmp_path, monkeypatch):
    """A copy of the folder before each rename or removal is what a kill at that moment leaves."""
    copies, numbers = [], count()

    def after_a_copy(function):
        def call(*arguments, **keywords):
            copies.append(shutil.copytree(edited, tmp_path / str(next(numbers))))
            return function(*arguments, **keywords)

        return call

    with monkeypatch.context() as patch:
        for name in ("replace", "unlink", "rmdir"):
            patch.setattr(os, name, after_a_copy(getattr(os, name)))
        process(edited)
    levels = [level(copy) for copy in copies]
    assert levels == sorted(levels)
    assert levels.count(60) > 30
    assert levels.count(70) > 1
    for copy, expected in zip(copies, levels, strict=True):
        with staging(copy / "results"):
            pass
        assert (copy / "results" / "manifest.json").is_file()
        assert level(copy) == expected


def test_a_run_killed_while_publishing_holds_no_lock(edited):
    killed = subprocess.run([sys.executable, "-c", KILLED_AT_STEP, edited, "30"], check=False)
    assert (killed.returncode, level(edited)) == (9, 60)
    process(edited)
    assert level(edited) == 70


@pytest.mark.parametrize(
    ("owner", "name"), [(pq, "write_table"), (pq.ParquetWriter, "write_table"), (os, "fsync")]
)
def test_a_full_disk(edited, cli, monkeypatch, owner, name):
    def full(*_, **__):
        raise OSError(errno.ENOSPC, "No space left on device")

    write_sweeps(edited / "P.csv", lambda _: 30)
    write_session(edited, [row("P", None, traces="P.csv")])
    monkeypatch.setattr(owner, name, full)
    run = cli("process", edited)
    assert (run.status, level(edited)) == (2, 60)
    assert "The disk is full" in run.err
    assert not (edited / "results" / ".staging").exists()


def test_a_read_only_folder_is_refused_and_another_can_be_named(edited, cli, tmp_path, monkeypatch):
    """Permissions do not bind an administrator, so the refusal is injected."""
    make = os.mkdir

    def read_only(path, *arguments):
        if Path(path).is_relative_to(edited) and not Path(path).exists():
            raise OSError(errno.EROFS, "Read-only file system", str(path))
        make(path, *arguments)

    monkeypatch.setattr(os, "mkdir", read_only)
    run = cli("process", edited)
    assert (run.status, level(edited)) == (2, 60)
    assert "read-only" in run.err
    assert cli("process", edited, "--out", tmp_path / "elsewhere").status == 0
    assert level(tmp_path / "elsewhere") == 70


def test_a_table_held_open_by_another_program(edited, cli, monkeypatch):
    replace = os.replace

    def as_on_windows(source, target):
        if Path(source) == edited / "results" / "radials.parquet":
            raise PermissionError(errno.EACCES, "in use", str(source))
        replace(source, target)

    monkeypatch.setattr(os, "replace", as_on_windows)
    run = cli("process", edited)
    assert (run.status, level(edited)) == (2, 60)
    assert "radials.parquet" in run.err
    assert (edited / "results" / "places.parquet").is_file()


def test_a_second_run_is_refused_while_the_first_writes(edited):
    with staging(edited / "results"):
        command = [sys.executable, "-m", "t2survey", "process", edited]
        second = subprocess.run(command, capture_output=True, check=False)
    assert (second.returncode, level(edited)) == (2, 60)
    assert b"Another run" in second.stderr


@pytest.mark.parametrize("damage", ["garbage", "cut", "flipped"])
def test_a_corrupt_cache_changes_no_result(tmp_path, damage):
    write_sweeps(tmp_path / "P.csv", lambda index: 30 + index % 5)
    before = processed(tmp_path, [row("P", None, traces="P.csv")]).manifest["tables"]
    cache = tmp_path / "results" / CACHE_FILE
    data = cache.read_bytes()
    thirty = bytes.fromhex("0000000000003e40")
    assert thirty in data
    spoilt = {
        "garbage": b"x" * 5000,
        "cut": data[: len(data) // 2],
        "flipped": data.replace(thirty, bytes(8)),
    }
    cache.write_bytes(spoilt[damage])
    assert process(tmp_path).manifest["tables"] == before


def test_other_files_in_the_results_folder_stay(edited):
    (edited / "results" / "my notes.txt").write_text("mine", encoding="utf-8")
    process(edited)
    assert (edited / "results" / "my notes.txt").read_text(encoding="utf-8") == "mine"


def test_results_of_a_newer_format_are_neither_read_nor_replaced(edited):
    with staging(edited / "results"):
        publish(edited / "results", {"format": 2, "inputs": {}, "tables": {}})
    for action in (open_results, process):
        with pytest.raises(InputError, match=r"format 2.*Install a newer"):
            action(edited)


def test_a_session_of_a_newer_format_is_refused(edited):
    (edited / "session.toml").write_text("format = 2\nnovelty = 1\n", encoding="utf-8")
    with pytest.raises(InputError, match=r"format 2.*Install a newer"):
        process(edited)


@pytest.mark.parametrize(
    ("encoding", "command"), [("cp1251", ["process"]), ("cp866", ["explain", "--radial", "R1"])]
)
def test_cyrillic_paths_on_a_russian_console(tmp_path, encoding, command):
    folder = tmp_path / "Пост «Ёлкино» № 7" / "выезд 1"
    write_sweeps(folder / "спектры" / "место 1.csv", lambda _: 30)
    processed(folder, [*ring(), row("Ёлкино", None, traces="Спектры\\место 1.csv")])
    environment = os.environ | {"PYTHONIOENCODING": encoding, "T2SURVEY_LANG": "ru"}
    run = subprocess.run(
        [sys.executable, "-m", "t2survey", *command, folder],
        capture_output=True,
        env=environment,
        check=False,
    )
    assert (run.returncode, run.stderr) == (0, b"")
    assert "станция" in run.stdout.decode(encoding)
    assert not re.search(r"\\u[0-9a-f]{4}", run.stdout.decode(encoding))
    assert only(open_results(folder), "places", place="Ёлкино")["sweeps"] == 30
