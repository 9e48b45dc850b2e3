"""Edits of users' files: what is refused, what is undone, and what other commands see of it."""

import os
import subprocess
import sys
from concurrent.futures import ThreadPoolExecutor
from pathlib import Path

import pytest

from measure.errors import InputError
from measure.text import Text
from pipelines.files import guarded, history
from pipelines.files.edit_errors import FileChanged, FileHeld, NoStep, NotEditable, OutsideFolder
from pipelines.files.guarded import Change, Editor
from pipelines.files.history import ABSENT, HISTORY_FOLDER
from pipelines.files.inputs import InputFiles
from pipelines.jobs.capture.captures_file import open_captures

LABEL = Text("a change", "правка")


def editor_of(folder):
    return Editor(
        folder.parent, folder, lambda: [folder / "a.toml", folder / "b.csv", folder / "captures.csv"]
    )


@pytest.fixture
def folder(tmp_path):
    session = tmp_path / "root" / "session"
    session.mkdir(parents=True)
    for name in ("a.toml", "b.csv", "log.nmea"):
        (session / name).write_bytes(b"0")
    return session


def write(folder, **files):
    editor = editor_of(folder)
    names = {name.replace("_", "."): data for name, data in files.items()}
    editor.write(LABEL, *(Change(name, data, editor.version(name)) for name, data in names.items()))


def contents(folder):
    return (folder / "a.toml").read_bytes(), (folder / "b.csv").read_bytes()


def test_a_group_is_undone_and_redone_as_one_after_a_restart(folder):
    write(folder, a_toml=b"1", b_csv=b"2", new_csv=b"3")
    step = editor_of(folder).undo()
    assert (step.label, step.names) == (LABEL, ["a.toml", "b.csv", "new.csv"])
    assert contents(folder) == (b"0", b"0")
    assert not (folder / "new.csv").exists()
    with pytest.raises(NoStep):
        editor_of(folder).undo()
    editor_of(folder).redo()
    assert (*contents(folder), (folder / "new.csv").read_bytes()) == (b"1", b"2", b"3")
    editor_of(folder).undo()
    write(folder, a_toml=b"4")
    assert editor_of(folder).history().undone == ()


def test_a_file_changed_meanwhile_stops_its_whole_group(folder):
    editor = editor_of(folder)
    changes = [Change(name, b"1", editor.version(name)) for name in ("a.toml", "b.csv")]
    (folder / "b.csv").write_bytes(b"Excel")
    with pytest.raises(FileChanged, match=r"b\.csv") as refusal:
        editor.write(LABEL, *changes)
    assert "изменен" in refusal.value.worded("ru")
    assert contents(folder) == (b"0", b"Excel")
    assert editor.history().done == ()


def test_a_save_by_excel_while_the_draft_is_written_is_kept(folder, monkeypatch):
    monkeypatch.setattr(guarded, "sync", lambda draft: (folder / "b.csv").write_bytes(b"Excel"))
    with pytest.raises(FileChanged):
        write(folder, a_toml=b"1", b_csv=b"1")
    assert contents(folder) == (b"0", b"Excel")
    assert editor_of(folder).history().done == ()
    assert not list(folder.glob(".*.tmp"))


@pytest.mark.parametrize("travel", ["undo", "redo"])
def test_undo_and_redo_keep_a_later_change(folder, travel):
    write(folder, a_toml=b"1", b_csv=b"1")
    if travel == "redo":
        editor_of(folder).undo()
    (folder / "a.toml").write_bytes(b"Notepad")
    before = contents(folder)
    with pytest.raises(FileChanged):
        getattr(editor_of(folder), travel)()
    assert contents(folder) == before


@pytest.mark.parametrize("lock", ["~$b.csv", ".~lock.b.csv#"])
def test_a_file_that_is_open_is_left_alone(folder, lock):
    (folder / lock).touch()
    with pytest.raises(FileHeld, match="Excel"):
        write(folder, a_toml=b"1", b_csv=b"1")
    assert contents(folder) == (b"0", b"0")


def test_windows_refusing_the_rename_counts_as_open(folder, monkeypatch):
    rename = Path.replace

    def refusing(draft, target):
        if target.name == "b.csv":
            raise PermissionError
        return rename(draft, target)

    monkeypatch.setattr(Path, "replace", refusing)
    with pytest.raises(FileHeld):
        write(folder, a_toml=b"1", b_csv=b"1")
    assert contents(folder) == (b"0", b"0")


def test_captures_are_not_edited_during_a_capture(folder):
    with open_captures(folder, None):
        (folder / "captures.csv").write_bytes(b"0")
        with pytest.raises(FileHeld, match="capture"):
            write(folder, captures_csv=b"1")
    write(folder, captures_csv=b"1")


def test_a_raw_log_is_never_replaced(folder):
    with pytest.raises(NotEditable):
        write(folder, log_nmea=b"1")
    with pytest.raises(FileChanged):
        editor_of(folder).write(LABEL, Change("log.nmea", b"1", ABSENT))
    assert (folder / "log.nmea").read_bytes() == b"0"


@pytest.mark.parametrize(
    "name", ["../../x", "..\\..\\x", "logs/../../../x", "C:\\x", "C:x", "a\0b", "link/x", "link"]
)
def test_nothing_outside_the_root_is_read_or_written(folder, tmp_path, name):
    if name.startswith("link"):
        if os.name == "nt":
            pytest.skip("links need a privilege on Windows")
        (folder / "link").symlink_to(tmp_path)
    editor = editor_of(folder)
    for action in (editor.read, lambda name: editor.add(name, b"1")):
        for given in (name, str(tmp_path / "x")):
            with pytest.raises(OutsideFolder):
                action(given)
    assert [path.name for path in tmp_path.iterdir()] == ["root"]


@pytest.mark.parametrize(
    "name", ["", "logs/", f"{HISTORY_FOLDER}/.steps", "~$b.csv", "nul.txt", "b.csv:x", "x."]
)
def test_an_upload_takes_no_hidden_or_impossible_name(folder, name):
    with pytest.raises(OutsideFolder):
        editor_of(folder).add(name, b"1")


@pytest.mark.parametrize("has_links", [True, False])
def test_an_upload_never_replaces_a_file(folder, monkeypatch, has_links):
    def no_links(*_):
        raise PermissionError

    if not has_links:
        monkeypatch.setattr(os, "link", no_links)
    editor = editor_of(folder)
    assert editor.add("log.nmea", b"0") == "log.nmea"
    assert editor.add("LOG.nmea", b"1") == "LOG (2).nmea"
    assert editor.add("gnss/day.nmea", b"2", LABEL) == "gnss/day.nmea"
    assert (folder / "log.nmea").read_bytes() == b"0"
    editor.undo()
    assert list((folder / "gnss").iterdir()) == []


def test_of_racing_threads_one_wins(folder):
    seen = editor_of(folder).version("a.toml")

    def race(number):
        editor_of(folder).add("up.csv", b"%d" % number, LABEL)
        try:
            editor_of(folder).write(LABEL, Change("a.toml", b"%d" % number, seen))
        except FileChanged:
            return None
        return number

    with ThreadPoolExecutor(4) as pool:
        (winner,) = filter(None, pool.map(race, range(1, 5)))
    assert (folder / "a.toml").read_bytes() == b"%d" % winner
    assert sorted(path.read_bytes() for path in folder.glob("up*")) == [b"1", b"2", b"3", b"4"]


COUNTER = """
import sys
from pathlib import Path
from measure.text import Text
from pipelines.files.edit_errors import FileChanged
from pipelines.files.guarded import Change, Editor
folder, done = Path(sys.argv[1]), 0
editor = Editor(folder, folder, lambda: [folder / "a.toml"])
print(flush=True)
input()
while done < 15:
    seen = editor.read("a.toml")
    try:
        editor.write(Text("", ""), Change("a.toml", b"%d" % (int(seen.data) + 1), seen.version))
        done += 1
    except FileChanged:
        pass
"""


def test_racing_processes_lose_no_write(folder):
    command, pipe = [sys.executable, "-c", COUNTER, str(folder)], subprocess.PIPE
    options = {"stdin": pipe, "stdout": pipe, "cwd": Path(guarded.__file__).parents[2], "bufsize": 0}
    with subprocess.Popen(command, **options) as one, subprocess.Popen(command, **options) as other:
        for racer in (one, other):
            racer.stdout.readline()
        for racer in (one, other):
            racer.stdin.write(b"\n")
    assert (folder / "a.toml").read_bytes() == b"30"
    assert len(editor_of(folder).history().done) == 30


@pytest.mark.parametrize(("bound", "value"), [("MOST_STEPS", 2), ("MOST_BYTES", 3)])
def test_the_history_is_bounded(folder, monkeypatch, bound, value):
    monkeypatch.setattr(history, bound, value)
    for number in range(1, 6):
        write(folder, a_toml=b"%d" % number)
    assert len([path for path in (folder / HISTORY_FOLDER).iterdir() if len(path.name) > 60]) == 3
    editor = editor_of(folder)
    editor.undo()
    editor.undo()
    assert (editor.read("a.toml").data, editor.history().done) == (b"3", ())


def test_a_damaged_history_harms_no_file(folder):
    write(folder, a_toml=b"1")
    (folder / HISTORY_FOLDER / f".{history.version_of(b'0')}").write_bytes(b"torn")
    with pytest.raises(InputError):
        editor_of(folder).undo()
    (folder / HISTORY_FOLDER / ".steps").write_bytes(b"[[")
    write(folder, a_toml=b"2")
    editor_of(folder).undo()
    assert contents(folder) == (b"1", b"0")


@pytest.mark.parametrize("pattern", ["*", "**", "**/*", ".", ".*", ".*/*", HISTORY_FOLDER])
def test_no_glob_finds_the_history(folder, pattern):
    write(folder, a_toml=b"1")
    assert set(InputFiles(folder).find(pattern)) <= {"a.toml", "b.csv", "log.nmea"}
