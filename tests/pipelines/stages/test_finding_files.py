"""Instrument files found by bare name, and by time and frequency."""

from datetime import datetime, timedelta

import pytest

from pipelines.stages.run import compute
from tests.support.typed_sessions import SIGNAL, STATION, table

START = datetime(2026, 5, 14, 9, 30)


def sweeps(centre_mhz, level_db, from_s=0, count=30):
    """In rtl_power's layout, one every 2 s."""
    low_hz = round((centre_mhz - 5) * 1e6)
    return "".join(
        f"{START + timedelta(seconds=from_s + 2 * at):%Y-%m-%d, %H:%M:%S}, {low_hz}, {low_hz + 10_000_000}, "
        f"50000, 8{''.join(f', {level_db + (at * bin_ % 7) / 100}' for bin_ in range(200))}\n"
        for at in range(count)
    )


def survey(folder, journal, files, inputs='traces = "data"'):
    for name, text in (files | {"journal.csv": journal}).items():
        (folder / name).parent.mkdir(parents=True, exist_ok=True)
        (folder / name).write_text(text, encoding="utf-8")
    settings = [
        table("", {"timezone": "+00:00"}),
        table("[signals.a]", SIGNAL),
        table("[signals.b]", SIGNAL | {"channel": 40}),
        table("[[stations]]", STATION),
        table("[equipment]", {"antenna_factor": 20, "calibration_offset_db": 100}),
        f'[inputs]\njournal = "journal.csv"\n{inputs}\n',
    ]
    (folder / "session.toml").write_text("".join(settings), encoding="utf-8")
    return compute(folder)


def sources(found):
    return found["sweeps"].groupby("source")["place"].agg(["first", "size"]).T.to_dict("list")


def codes(found):
    return set(found["findings"]["code"])


@pytest.mark.parametrize("bare", ["T1.csv", "t1", "T1*", "day2"])
def test_a_bare_name_is_found_below_the_folders_of_inputs(tmp_path, bare):
    found = survey(tmp_path, f"place,signal,traces\nP,a,{bare}\n", {"data/day2/T1.csv": sweeps(498, -60)})
    assert sources(found) == {"data/day2/T1.csv": ["P", 30]}
    assert "traces_found_by_name" in codes(found)


def test_two_files_of_one_name_are_not_chosen_between(tmp_path):
    files = {"data/1/T1.csv": sweeps(498, -60), "data/2/T1.csv": sweeps(498, -50, 600)}
    found = survey(tmp_path, "place,signal,traces\nP,a,T1.csv\n", files)
    assert found["sweeps"].empty
    assert "traces_ambiguous" in codes(found)


def test_a_file_found_by_name_keeps_its_entrys_clock(tmp_path):
    inputs = 'traces = {path = "data", timezone = "+03:00"}'
    found = survey(tmp_path, "place,signal,traces\nP,a,T1\n", {"data/T1.csv": sweeps(498, -60)}, inputs)
    assert found["sweeps"]["time"].min().hour == 6


STOP = "place,signal,start,lat,lon\nP,a,2026-05-14 09:30,47.1,29.35\nP,b,2026-05-14 09:30,47.1,29.35\n"


@pytest.mark.parametrize(
    ("from_s", "next_stop", "is_own"),
    [(40, "", True), (150, "", True), (400, "", False), (150, "Q,b,2026-05-14 09:33,47.2,29.35\n", False)],
)
def test_one_time_serves_each_multiplex_of_a_stop(tmp_path, from_s, next_stop, is_own):
    files = {"data/1.csv": sweeps(498, -60), "data/2.csv": sweeps(626, -50, from_s)}
    found = survey(tmp_path, STOP + next_stop, files)
    at_stop = found["sweeps"][found["sweeps"]["place"] == "P"]
    assert at_stop["signal"].value_counts().to_dict() == {"a": 30} | ({"b": 30} if is_own else {})
    assert ("found_later_in_stop" in codes(found)) == is_own


def test_one_time_serves_each_multiplex_in_a_meters_log(tmp_path):
    log = "time,frequency_mhz,field_dbuv_m,lock,lber\n" + "".join(
        f"{START + timedelta(seconds=from_s + second)},{mhz},{level},yes,0\n"
        for from_s, mhz, level in ((0, 498, 70), (200, 626, 61))
        for second in range(0, 130, 2)
    )
    found = survey(tmp_path, STOP, {"meter.csv": log}, 'receiver = "meter.csv"')
    assert found["places"]["e_dbuv_m"].tolist() == [70, 61]
