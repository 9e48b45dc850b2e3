import io
import json
from contextlib import suppress
from datetime import date, datetime, time

import openpyxl
import pandas as pd
import pytest
from hypothesis import given
from hypothesis import strategies as st

from measure.errors import InputError
from measure.readers.receivers import READERS
from measure.readers.receivers.mapping import Mapping
from measure.readers.receivers.meter import read_meter
from measure.readers.registry import RawFile, read, recognise
from measure.readers.toml_file import load_toml
from pipelines.files.config import config_path

DVBV5 = "Lock   (0x1f) Signal= -34.66dBm C/N= 33.41dB UCB= 0 postBER= 12.0x10^-9 preBER= 1.05x10^-3\n"
FEMON = "status SCVYL | signal a147 | snr 0140 | ber 00000000 | unc 00000000 | FE_HAS_LOCK\n"
TSDUCK = "* UHF channel 22 (482 MHz), locked: yes, strength: -69 dB, SNR: 23.25 dB, BER: 65%\n"
METER = (
    "Time,Lock,LBER,MER,Level (dBuV)\n2026-05-14 09:00:00,yes,<1e-9,30.5,55.5\n"
    "2026-05-14 09:00:01,no,0,0,20\n"
)
CORPUS_COLUMNS = {
    "signal_dbm": "level_dbm",
    "cn_db": "snr_db",
    "strength_db": "relative_db",
    "level": "relative_db",
    "ber": "ber_raw",
    "unc": "unc_raw",
}


def readings(text, encoding="utf-8"):
    return read(RawFile("log", text.encode(encoding)), "receiver").readings


def mapped(text, **mapping):
    return read_meter(RawFile("log", text.encode()), Mapping(**mapping))


def test_every_corpus_log_gives_its_facts(shared):
    expected = json.loads(shared("corpus/expected.json").read_text(encoding="utf-8"))
    for name, facts in ((name, facts) for name, facts in expected.items() if name.startswith("receiver/")):
        file = RawFile.load(shared(f"corpus/{name}"))
        assert recognise(file).format == name.split("/")[1]
        table = read(file, "receiver").readings
        assert len(table) == facts["readings"]
        assert table[["time", "lber", "mer_db", "field_dbuv_m"]].isna().all(axis=None)
        assert table["locked"].sum() == facts.get("locked", 0)
        assert table["frequency_hz"].dropna().unique().tolist() == (facts.get("frequency_hz") or [])
        rows = enumerate(facts["values"]) if "values" in facts else [(0, facts["first"]), (-1, facts["last"])]
        for index, values in rows:
            found = {key: table[CORPUS_COLUMNS.get(key, key)].iloc[index] for key in values}
            assert found == values, name


def test_a_row_of_totals_is_no_reading():
    assert readings(f"{METER}Итого,,,30.5,75.5\n").equals(readings(METER))


def test_a_signal_in_per_cent_gives_no_level():
    table = readings("Lock   (0x1f) Signal= 71.00% C/N= 64.56% postBER= 0\n")
    assert table[["level_dbm", "level_dbuv", "field_dbuv_m", "relative_db", "snr_db"]].isna().all(axis=None)


@pytest.mark.parametrize(
    "line",
    [
        "       (0x00) Signal= -90.00dBm postBER= 0\n",
        "Timeout(0x20)\n",
        "Sync   (0x0f) postBER= 0\n",
        "status S     | signal 0147 | snr 0000 | ber 00000000 | unc 00000000 |\n",
        "status 03 | signal  12% | snr   0% | ber 0 | unc 0 |\n",
    ],
)
def test_an_unlocked_line_is_a_loss_of_lock(line):
    assert readings(line)["locked"].tolist() == [False]


@pytest.mark.parametrize(
    "heading", ["BER", "CBER", "preBER", "BER before LDPC", "BER after BCH", "BER до LDPC"]
)
def test_a_ber_before_ldpc_or_after_bch_is_not_lber(heading):
    table = readings(f"Time;{heading}\n2026-05-14 09:00:00;1e-9\n")
    assert (table["lber"].isna().all(), table["other_ber"].tolist()) == (True, [1e-9])


@pytest.mark.parametrize("line", [DVBV5, FEMON, TSDUCK])
@pytest.mark.parametrize(
    ("stamp", "utc"),
    [
        ("2026-05-14 08:15:01 ", False),
        ("[14.05.2026 08:15:01] ", False),
        ("* 2026/05/14 08:15:01 - ", False),
        ("2026-05-14T11:15:01+03:00\n", True),
        ("1778746501 \x1b[32m", True),
    ],
)
def test_a_time_before_a_console_line_is_its_time(line, stamp, utc):
    log = read(RawFile("log", (stamp + line + line).encode()), "receiver")
    assert (log.readings["time"].tolist(), log.utc) == ([datetime(2026, 5, 14, 8, 15, 1), pd.NaT], utc)


def test_an_unlocked_meter_row_keeps_no_lber():
    table = readings(METER)
    assert table["locked"].tolist() == [True, False]
    assert table.loc[0, ["lber", "lber_below", "mer_db", "level_dbuv"]].tolist() == [1e-9, True, 30.5, 55.5]
    assert table.loc[1, ["lber", "mer_db"]].isna().all()


def test_with_no_lock_column_a_zero_mer_is_a_loss_of_lock():
    assert readings("Time,LBER,MER\n2026-05-14 09:00:00,0,0\n")["locked"].tolist() == [False]


def test_a_russian_table_needs_no_mapping():
    text = "Измеритель\nДата;Время;Канал;Уровень, дБмкВ;LBER;Захват\n14.05.2026;09:00:00;24;55,5;2,0E-08;да\n"
    row = readings(text, "cp1251").iloc[0]
    expected = [3, datetime(2026, 5, 14, 9), 498e6, 55.5, 2e-8]
    assert row[["line", "time", "frequency_hz", "level_dbuv", "lber"]].tolist() == expected


def test_a_workbook_reads_as_its_csv_does():
    book, saved = openpyxl.Workbook(), io.BytesIO()
    book.active.append(["Date", "Time", "Lock", "LBER", "MER", "Level (dBuV)"])
    book.active.append([date(2026, 5, 14), time(9), "yes", "<1e-9", 30.5, 55.5])
    book.active.append([date(2026, 5, 14), time(9, 0, 1), "no", 0, 0, 20])
    book.save(saved)
    pd.testing.assert_frame_equal(
        read(RawFile("log", saved.getvalue()), "receiver").readings, readings(METER)
    )


def test_a_level_takes_its_unit_from_its_cells_or_stays_relative():
    assert readings("Time,Level\n2026-05-14 09:00:00,-5 dBmV\n")["level_dbuv"].tolist() == [55]
    assert readings("Time,Level\n2026-05-14 09:00:00,55\n")["relative_db"].tolist() == [55]


def test_a_mapping_names_columns_words_and_the_day():
    log = mapped(
        "T;State;Q;Resets;P\n23h59m59;TS;0;4;-101\n00h00m01;SEARCH;0;5;-60\n",
        columns={"time": "T", "locked": "State", "lber": 3, "restart_count": "Resets", "level_dbm": "P"},
        time_format="%Hh%Mm%S",
        date=date(2026, 5, 14),
        locked_words=["TS"],
        unlocked_words=["search"],
        missing=["-101"],
    ).readings
    assert log["time"].tolist() == [datetime(2026, 5, 14, 23, 59, 59), datetime(2026, 5, 15, 0, 0, 1)]
    assert (log["locked"].tolist(), log["restart"].tolist()) == ([True, False], [False, True])
    assert log["level_dbm"].isna().tolist() == [True, False]


@pytest.mark.parametrize(
    ("text", "columns", "cause"),
    [
        (METER, {"time": "Time", "lber": "LBR"}, "nearest headings: LBER"),
        (METER, {"time": "Time", "level_dbm": "Level"}, "heading says dBuV"),
        ("Time,LBER\n03/04/2026 09:00:00,0\n", {}, "ambiguous"),
        ("Time,LBER,LBER\n2026-05-14 09:00:00,0,1\n", {}, "may hold lber"),
        ("Time,Q\n2026-05-14 09:00:00,0\n", {}, '"Q" = "relative_db"\n.*template.toml'),
    ],
)
def test_what_would_need_a_guess_is_refused_with_file_and_line(text, columns, cause):
    with pytest.raises(InputError, match=rf"^log, line \d.*{cause}"):
        mapped(text, columns=columns)


def test_a_bad_cell_is_a_finding_and_marks_its_reading():
    log = mapped(METER + "2026-05-14 09:00:02,yes,1e-?,30,55\n")
    assert [(finding.code, finding.where.line) for finding in log.findings] == [("meter_cells", 4)]
    assert log.readings["unreadable"].tolist() == [False, False, True]


def test_a_journal_is_not_taken_for_a_meter_table():
    assert not READERS[-1].sniff(RawFile("journal", b"place,lat,lon,lber\n1,47,29,0\n"))


def test_the_shipped_template_reads_a_table_with_its_headings():
    mappings = {path.stem: load_toml(path, Mapping) for path in config_path("meters").glob("*.toml")}
    assert read_meter(RawFile("log", METER.encode()), mappings["template"]).readings["level_dbuv"][0] == 55.5


@pytest.mark.parametrize("sample", [DVBV5, FEMON, TSDUCK, METER, "LON;LAT;\n26.05;44.43;-61.42\n"])
@given(data=st.data())
def test_damaged_logs_give_readings_or_our_error(sample, data):
    at, noise = data.draw(st.integers(0, len(sample))), data.draw(st.text("09,.;-e%|\n xЯ", max_size=5))
    file = RawFile("log", (sample[:at] + noise + sample[at + data.draw(st.integers(0, 5)) :]).encode())
    with suppress(InputError):
        assert not (read(file, "receiver").readings["lber"] > 1).any()
