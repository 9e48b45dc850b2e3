import errno
import os
import subprocess
import sys
import time
from contextlib import suppress
from threading import Event

import pytest

from measure.errors import InputError
from pipelines.answers.progress import JobCancelled, watching
from pipelines.jobs.capture.capture import capture, next_place
from pipelines.jobs.capture.captures_file import open_captures
from pipelines.jobs.capture.visit import CaptureStoppedError
from pipelines.jobs.process import process
from tests.support.instruments import replacing
from tests.support.van import SWEEPS, TRACE, Script, north, places, rig, write_session


def stopped_after_three(van, fault, expected=CaptureStoppedError, **cells):
    with pytest.raises(expected) as stop:
        van.capture(operator=Script(after_sweep={3: fault}), **cells)
    return stop.value


def interrupt():
    raise KeyboardInterrupt


def summary(folder):
    return [(place["attempt"], place["status"], place["sweeps"]) for place in places(folder)]


def test_row_and_each_sweep_are_on_disk_before_the_next_sweep_starts(tmp_path):
    seen = []

    def look(command, reply):
        if command == "INIT;*WAI":
            seen.append([(place["sweeps"], round(place["lat"], 3)) for place in places(tmp_path)])
        return reply

    with rig(tmp_path, sweeps=3, capture="timeout_s = 60") as van:
        van.analyser.tamper = look
        van.capture()
    assert seen == [[], [(1, 47.14)], [(2, 47.14)]]


def test_kill_9_keeps_every_sweep_that_was_shown_and_the_place_resumes(tmp_path):
    write_session(tmp_path, sweeps=30)
    command = [
        sys.executable,
        "-m",
        "t2survey",
        "capture",
        tmp_path,
        "--place",
        "P",
        "--simulate",
        "--speed",
        "5",
    ]
    with subprocess.Popen(command, stdin=subprocess.DEVNULL, stderr=subprocess.PIPE) as child:
        try:
            assert any(line.startswith(b"Sweep 3/30") for line in child.stderr)
        finally:
            child.kill()
    (killed,) = process(tmp_path, strict=True).records("places")
    assert 3 <= killed["sweeps"] < 30
    assert killed["simulated"] and killed["lat"] is not None
    first_part = (tmp_path / "captures/P_A-1/part-1.csv").read_bytes()
    assert next_place(tmp_path).reason.en == "Its last attempt was cut short."

    resumed = capture(tmp_path, simulate=True, speed=2000)
    assert summary(tmp_path) == [(1, "measured", 30)]
    assert resumed.medians.e_norm_dbuv_m == pytest.approx(places(tmp_path)[0]["e_norm_dbuv_m"], abs=1e-9)
    assert (resumed.folder / "part-1.csv").read_bytes() == first_part
    assert (resumed.folder / "part-2.csv").is_file()


@pytest.mark.parametrize(
    ("reply", "words"),
    [(b"", "Time-out"), (b"41.2,4\xff\x00,##\n", "Garbled reply"), (None, "No connection|Time-out")],
    ids=["time-out", "garbled", "pulled cable"],
)
def test_lasting_link_fault_stops_the_place_and_it_resumes(tmp_path, reply, words):
    with rig(tmp_path, capture="timeout_s = 0.7\nretries = 1") as van:

        def fault():
            if reply is None:
                van.analyser.server.unplug()
            van.analyser.tamper = replacing(TRACE, reply)

        stop = stopped_after_three(van, fault)
        assert any(word in str(stop) for word in words.split("|"))
        assert "Sweeps kept in captures/P_A-1: 3 of 6" in str(stop)
        assert (stop.sweeps, summary(tmp_path)) == (3, [(1, "measured", 3)])
        van.analyser.server.plugged, van.analyser.tamper = True, lambda command, reply: reply
        van.capture()
    assert summary(tmp_path) == [(1, "measured", SWEEPS)]


def test_one_garbled_reply_costs_one_reading_and_no_sweep(tmp_path):
    operator = Script()
    with rig(tmp_path) as van:
        van.analyser.tamper = replacing(
            TRACE, lambda whole: whole[:999] + b"\n", 1, lambda: van.analyser.sweeps > 2
        )
        van.capture(operator=operator)
    assert "Garbled reply" in operator.told and "Trying again, 1 of 2" in operator.told
    assert (van.analyser.sweeps, summary(tmp_path)) == (SWEEPS + 1, [(1, "measured", SWEEPS)])


def test_overloaded_sweeps_are_not_stored_and_a_new_attempt_supersedes(tmp_path):
    with rig(tmp_path) as van:
        stop = stopped_after_three(van, lambda: setattr(van.analyser, "overload", True))
        assert "input overload" in str(stop) and "attenuation" in str(stop)
        van.analyser.overload = False
        van.capture(attempt="new")
    assert summary(tmp_path) == [(1, "superseded", 3), (2, "measured", SWEEPS)]


def test_full_disk_leaves_no_half_line(tmp_path, monkeypatch):
    def full(descriptor):
        raise OSError(errno.ENOSPC, "No space left on device")

    with rig(tmp_path) as van:
        stop = stopped_after_three(van, lambda: monkeypatch.setattr(os, "fsync", full))
        monkeypatch.undo()
        assert "The disk is full" in str(stop) and "3 of 6" in str(stop)
        assert summary(tmp_path) == [(1, "measured", 3)]
        assert not [each for each in process(tmp_path, strict=True).findings() if "torn" in each.code]
        van.capture()
    assert summary(tmp_path) == [(1, "measured", SWEEPS)]


@pytest.mark.parametrize("tail", [b"", b"\0" * 4096], ids=["cut", "cut and zero-filled"])
def test_power_cut_that_tears_both_files_blocks_nothing(tmp_path, tail):
    with rig(tmp_path) as van:
        stopped_after_three(van, interrupt, KeyboardInterrupt, place="Ёлкино", note="мачта")
        part, rows = tmp_path / "captures/Ёлкино_A-1/part-1.csv", tmp_path / "captures.csv"
        line = part.read_bytes().splitlines()[-1]
        part.write_bytes(part.read_bytes() + line[:700] + tail)
        rows.write_bytes(torn := rows.read_bytes() + rows.read_bytes().splitlines()[-1][:3] + tail)
        results = process(tmp_path, strict=True)
        assert [(p["place"], p["note"], p["sweeps"]) for p in results.records("places")] == [
            ("Ёлкино", "мачта", 3)
        ]
        assert {"torn_line", "torn_capture_line"} <= {finding.code for finding in results.findings()}
        van.capture("Ёлкино")
    assert summary(tmp_path) == [(1, "measured", SWEEPS)]
    assert (tmp_path / "captures/captures-1.bak").read_bytes() == torn


def test_lost_fix_is_told_and_the_sweeps_go_on(tmp_path):
    with rig(tmp_path, sweeps=14) as van:

        def regain():
            van.sky.position = north(10)
            time.sleep(0.05)  # on the fast clock, the sweeps would outrun the receiver's thread

        lose = {2: lambda: setattr(van.sky, "position", None)}
        operator = Script(after_sweep=lose | dict.fromkeys(range(8, 14), regain))
        van.capture(operator=operator)
    (place,) = places(tmp_path)
    assert "The GNSS fix is lost" in operator.told and "The GNSS fix is back" in operator.told
    assert any(view.gnss.fix is None and view.medians for view in operator.views)
    assert (place["sweeps"], place["distance_km"]) == (14, pytest.approx(10, abs=0.005))
    assert place["note"].startswith("no GNSS fix during")


def test_no_fix_at_the_start_records_nothing_unless_a_position_is_given(tmp_path):
    with rig(tmp_path, capture="fix_timeout_s = 0.5") as van:
        van.sky.position = None
        with pytest.raises(InputError, match=r"has no fix.*`lat` and `lon`"):
            van.capture()
        assert places(tmp_path) == []
        van.capture(lat="47°06'00\"", lon="29,35")
    assert [(place["lat"], place["lon"]) for place in places(tmp_path)] == [(47.1, 29.35)]


def test_cancel_keeps_the_sweeps_taken_and_the_place_resumes(tmp_path):
    cancel, heard = Event(), []
    operator = Script(after_sweep={3: cancel.set})
    with rig(tmp_path) as van:
        with watching(heard.append, cancel=cancel), pytest.raises(JobCancelled):
            van.capture(operator=operator)
        sweeps = [(step.done, step.total) for step in heard if step.name.en == "Sweep"]
        assert sweeps == [(done, SWEEPS) for done in range(4)]
        assert "3 of 6" in operator.told
        assert summary(tmp_path) == [(1, "measured", 3)]
        van.capture()
    assert summary(tmp_path) == [(1, "measured", SWEEPS)]


def test_attempt_is_not_resumed_from_another_spot(tmp_path):
    with rig(tmp_path) as van:
        stopped_after_three(van, interrupt, KeyboardInterrupt)
        van.sky.position = north(10.3)
        with pytest.raises(InputError, match=r"not resumed: the van is \d\d\d m from"):
            van.capture(attempt="resume")
        van.capture()
    assert summary(tmp_path) == [(1, "superseded", 3), (2, "measured", SWEEPS)]


def test_old_attempt_is_not_resumed_unasked(tmp_path):
    operator = Script()
    with rig(tmp_path) as van:
        stopped_after_three(van, interrupt, KeyboardInterrupt)
        van.clock.sleep(900)
        assert van.capture(operator=operator).attempt == 2
    assert "it began 15 minutes ago" in operator.told


def test_simulated_sweeps_never_complete_a_real_attempt(tmp_path):
    operator = Script()
    with rig(tmp_path) as van:
        stopped_after_three(van, interrupt, KeyboardInterrupt)
        capture(tmp_path, "P", simulate=True, speed=2000, operator=operator)
    assert "never mixed" in operator.told and "holds real measurements" in operator.told
    assert [(p["sweeps"], p["simulated"]) for p in places(tmp_path)] == [(3, False), (SWEEPS, True)]


def test_interrupt_says_what_is_kept(tmp_path):
    operator = Script(after_sweep={2: interrupt})
    with rig(tmp_path) as van, suppress(KeyboardInterrupt):
        van.capture(operator=operator)
    assert "Sweeps kept in captures/P_A-1: 2 of 6" in operator.told


def test_captures_saved_by_a_spreadsheet_keep_their_rows(tmp_path):
    write_session(tmp_path, sweeps=2)
    saved = 'место;сигнал;field_dbuv_m;примечание;simulated\r\nШкола;1.0;61,5;"две\nстроки";нет\r\n'
    (tmp_path / "captures.csv").write_bytes(saved.encode("cp1251"))
    capture(tmp_path, "P", simulate=True, speed=2000)
    school, new = places(tmp_path)
    assert (school["place"], school["e_dbuv_m"], school["note"]) == ("Школа", 61.5, "две строки")
    assert new["sweeps"] == 2


def test_second_capture_in_one_session_is_refused(tmp_path):
    with open_captures(write_session(tmp_path), Script()), pytest.raises(InputError, match="Another capture"):
        capture(tmp_path, "P", simulate=True)
