import contextlib
import csv
import subprocess
import sys
from dataclasses import fields, replace
from datetime import UTC, date, datetime, time

import pytest
from hypothesis import given

from measure.errors import InputError
from measure.method.lber import Lber
from pipelines.session.journal.columns import COLUMNS, DAY
from pipelines.session.journal.headings import column_headed
from pipelines.session.journal.reader import read_journal
from pipelines.session.journal.row import JournalRow
from pipelines.session.journal.writer import csv_header, csv_line, journal_bytes
from tests.support.tables import damaged, saved_as, workbook

FULL = JournalRow(
    "journal.csv", 2, "1.10", "A", "1", "vhf", 2, "=wet cable", 47.1, 29.1, "01", "1.10",
    "Пост «Ёлкино», № 7", "-3",
    "traces\\1.10", datetime(2026, 5, 14, 9, 30), datetime(2026, 5, 14, 9, 31, tzinfo=UTC), 55.5, 70.25,
    None, 1.5, False,
    -47.123456789, 29.2, 171.0, None, 0.0, Lber(1e-8, True), False, True, 16.0, 2, "X; Y", 10.0,
    True, '+5 "°C"', True,
)  # fmt: skip


@pytest.fixture
def read(tmp_path):
    return lambda content, name="journal.csv": read_journal(saved_as(tmp_path, "saved", content), name)


def codes(findings):
    return [finding.code for finding in findings]


def test_the_columns_are_the_fields_of_a_row():
    assert [column.name for column in COLUMNS] == [
        field.name for field in fields(JournalRow) if not field.kw_only
    ][2:]


def test_every_heading_and_synonym_names_its_own_column():
    for column in (*COLUMNS, DAY):
        for heading in (column.name, column.heading_ru, *filter(None, column.synonyms.split(";"))):
            assert column_headed(heading.upper()) is column, heading


@pytest.mark.parametrize(("suffix", "lang"), [(".csv", "en"), (".xlsx", "en"), (".xlsx", "ru")])
def test_every_column_comes_back_as_it_was_written(read, suffix, lang):
    row = replace(FULL, e_norm_dbuv_m=71.5, arrival_azimuth_deg=180.0)
    assert read(journal_bytes([row], suffix, lang)) == ([row], [])


def test_written_text_is_never_a_formula():
    assert not any(cell.startswith(("=", "+")) for cell in next(csv.reader([csv_line(FULL)])))


@pytest.mark.parametrize("case", ["single", "sfn"])
def test_the_sample_journals_are_read_whole(shared, case):
    path = shared(f"cases/{case}/journal.csv")
    rows, findings = read_journal(path)
    plain = list(csv.DictReader(path.read_text(encoding="utf-8").splitlines()))
    assert [(row.place, row.level_dbuv) for row in rows] == [
        (row["place"], float(row["level_dbuv"]) if row["level_dbuv"] else None) for row in plain
    ]
    assert codes(findings) == ["journal_spot_checks"] * (case == "sfn")


@pytest.mark.parametrize("encoding", ["cp1251", "cp866", "utf-16"])
def test_a_journal_as_a_russian_engineer_keeps_it(read, encoding):
    text = (
        "Журнал измерений;;\r\n\r\n№ п/п;МЕСТО;Дата;Время;Уровень "
        "(дБмкВ);Широта;Долгота;Помехи;LBER;Исключить\r\n1;Б1;14.05.2026;9:30;55,5;47°03'00\" с.ш.;29 21 "
        "00;-;<1,0E-08;нет\r\n;;;\r\n2;;;;;;;;;\r\n"
    )
    expected = JournalRow(
        "journal.csv", 4, "Б1", start=datetime(2026, 5, 14, 9, 30), level_dbuv=55.5, lat=47.05, lon=29.35,
        interference=False, lber=Lber(1e-8, True),
    )  # fmt: skip
    assert read(text.encode(encoding)) == ([expected], [])


def test_workbook_numbers_dates_and_booleans(read):
    rows = [
        ["place", "date", "start", "end", "rooftop", "lber"],
        [7, date(2026, 5, 14), time(23, 59, 30), time(0, 0, 30), True, 2e-7],
    ]
    (row,), _ = read(workbook(rows))
    assert (row.place, row.rooftop, row.lber) == ("7", True, Lber(2e-7))
    assert (row.start, row.end) == (datetime(2026, 5, 14, 23, 59, 30), datetime(2026, 5, 15, 0, 0, 30))


def test_ids_saved_as_floats_are_mended_only_if_all_are(read):
    rows, _ = read("place,radial,zone\nP,1.0,1.0\nQ,2.0,1.10")
    assert [(row.radial, row.zone) for row in rows] == [("1", "1.0"), ("2", "1.10")]


@pytest.mark.parametrize(
    ("content", "message"),
    [
        (
            workbook([["place"], [date(2026, 10, 1)]]),
            "line 2, data!A2, place: Excel has turned this id into the date",
        ),
        (workbook([["place"], [1.1]]), "line 2, data!A2, place: .*1.1 and 1.10"),
        (workbook([["place", "level"], ["P", "=50+5"]]), "line 2, data!B2, level: .*formula"),
        ("place,level_dbuv\nP,-55", "line 2, level_dbuv: .*dBm"),
        ("place,level_dbm\nP,5", "line 1: .*is in dBm"),
        ("place,level\n,dBm\nP,5", "line 2: .*is in dBm"),
        ("place;Уровень, дБм\nP;50", "line 1: .*is in dBm"),
        ("place,interferance\nP,yes", "line 1: .*close to “interference”"),
        ("place,lbr\nP,1e-3", "close to “lber”"),
        ("place,артефакт\nP,да", "close to “artefacts”"),
        ("plase,lat,lon\nP,1,1", "close to “place”"),
        ("place,lat,Широта\nP,1,1", "Several columns may hold lat"),
        ("radial,zone\n1,1", "no column of place"),
        ("place,level\n,50", "line 2, place: .*no place"),
        ("place,lat,lon\nP,47,", "has “lat” but no “lon”"),
        ("place,lat,lon\nP,29°21'E,47°03'N", "latitude and longitude are swapped"),
        ("place,radial\nP,1", "has “radial” but no “zone”"),
        ("place,level,no_signal\nP,0,yes", "contradict"),
        ("place,level,field\nP,0,50", "contradict"),
        ("place,interference\nP,0", "does not say plainly"),
        ("place,interference\nP,-35", "does not say plainly"),
        ("place,attempt\nP,1.5", "not a whole number"),
        ("place,start,end\nP,14.05.2026 9:30,9:29", "comes before the start"),
        ("place,start\nP,05/06/2026 9:30", "ambiguous"),
        (
            "place,compass\nP,400\nQ,10\nR,x\nS,y",
            "line 2, compass: .*\n.*line 4, compass: .*\n.*line 5, compass",
        ),
        ("", "empty"),
    ],
    ids=lambda value: value[:30] if isinstance(value, str) else "xlsx",
)
def test_a_broken_journal_is_refused_with_line_and_cause(read, content, message):
    with pytest.raises(InputError, match=f"^journal.csv.*{message}"):
        read(content)


@pytest.mark.parametrize(
    ("content", "found"),
    [
        ("place,weather\nP,rain", ["journal_column_unknown"]),
        ("place,,level\nP,rain,5", ["journal_column_unknown"]),
        ("place,level,level 2\nP,5,6", ["journal_column_similar"]),
        ("place,# level 2,lbr\nP,5,", []),
        ("place,level\nP,50\nИтого:,5000", ["journal_totals_row"]),
        ("place,level,note\n" + "P,50,\n" * 5 + "Q,50", ["journal_short_row"]),
        ("place\n1.13\n46054", ["journal_id_like_date"]),
        (
            workbook([["place", "level"], ["P", 5]], plan=[["place", "zone"], ["Q", 1]]),
            ["journal_other_sheets", "journal_sheets_skipped"],
        ),
    ],
    ids=range(8),
)
def test_nothing_is_left_unread_in_silence(read, content, found):
    assert codes(read(content)[1]) == found


def test_a_capture_cut_at_any_byte_loses_only_its_own_line(read):
    row = replace(FULL, source="captures.csv")
    whole, line = (csv_header() + csv_line(row)).encode(), csv_line(row).encode()
    for cut in range(1, len(line) - 1):
        rows, findings = read(whole + line[:cut], "captures.csv")
        assert (rows, codes(findings)) == ([row], ["torn_capture_line"]), cut
    rows, findings = read(whole + line[:70] + b"\n" + line, "captures.csv")
    assert ([each.line for each in rows], findings[0].where.line) == ([2, 4], 3)


@pytest.mark.parametrize("content", ["", "place,sta", csv_header()], ids=range(3))
def test_captures_with_no_row_yet(read, content):
    assert read(content, "captures.csv") == ([], [])


def test_reading_csv_loads_no_heavy_library(tmp_path):
    journal = saved_as(tmp_path, "journal.csv", journal_bytes([FULL], ".csv"))
    script = (
        "import sys; from pipelines.session.journal.reader import read_journal; read_journal(sys.argv[1]);"
        "from measure.readers.calibration import read_calibration; read_calibration(b'470,1', '', "
        "'cable_loss');print({'pandas', 'pyarrow', 'openpyxl', 'scipy', 'shapely', 'pyproj', 'pydantic'} & "
        "set(sys.modules))"
    )
    assert subprocess.check_output([sys.executable, "-c", script, journal], text=True).strip() == "set()"


@given(data=damaged(journal_bytes([FULL, replace(FULL, exclude=None, field_dbuv_m=None)], ".csv")))
def test_a_damaged_journal_gives_rows_or_our_error(tmp_path_factory, data):
    path = saved_as(tmp_path_factory.getbasetemp(), "damaged", data)
    for name in ("journal.csv", "captures.csv"):
        with contextlib.suppress(InputError):
            assert all(row.place for row in read_journal(path, name)[0])


@pytest.mark.parametrize(
    ("heading", "name"),
    [
        ("Артефакты (отсутствие)", "artefacts"),
        ("Наличие артефактов при показе (отсутствие)", "artefacts"),
        ("Напряженность поля (требуемая), дБмкВ/м", "field_dbuv_m"),
        ("Еизм (помехи), дБмкВ/м", "field_dbuv_m"),
    ],
)
def test_an_unknown_gloss_is_asked_about(read, heading, name):
    with pytest.raises(InputError) as refused:
        read(f"Место;Широта;Долгота;{heading}\n1;47;29;1\n".encode())
    assert f'"{heading}" = "{name}"' in str(refused.value)


def test_a_level_in_the_unit_of_a_field_is_the_field_and_its_rival_is_named(read):
    rows, findings = read(
        "Место;Уровень сигнала, дБмкВ/м;Широта;Широта (GPS);Долгота\n1;70;47;48;29\n".encode()
    )
    assert (rows[0].field_dbuv_m, rows[0].level_dbuv, rows[0].lat) == (70, None, 47)
    assert codes(findings) == ["journal_column_similar"] and "Широта (GPS)" in findings[0].message.en
