"""We write one Russian, and read every spelling that a user may have typed."""

from datetime import datetime
from pathlib import Path

import openpyxl
import pytest

from measure.readers.registry import RawFile, read
from pipelines.jobs.init import init
from pipelines.jobs.threshold import threshold
from pipelines.session.journal.columns import COLUMNS, TYPED_ONLY
from pipelines.session.journal.reader import read_journal

FIRST_RELEASE = Path(__file__).resolve().parents[2] / "fixtures" / "journal_ru_first_release.xlsx"
"""As `init --lang ru` wrote it while headings had ё and «дБмкВ/м»."""
FIELD_UNITS = ["дБмкВ/м", "дБ(мкВ/м)", "дБ (мкВ/м)"]
TYPED = {
    "id": "1",
    "text": "приём",
    "reason": "повтор",
    "number": 12.5,
    "count": 2,
    "yes_no": "нет",
    "lat": 47.1,
    "lon": 29.3,
    "time": datetime(2026, 5, 14, 9, 30),
    "interference": "нет",
    "lber": "2e-8",
}
WORKBOOK_COLUMNS = [column for column in COLUMNS if column.name != "simulated"]
TOGETHER = [
    ("planned_lat", "planned_lon"),
    ("lat", "lon"),
    ("radial", "zone"),
    ("area", "square"),
    ("start", "end"),
]


def only_row(path):
    (row,), findings = read_journal(path)
    assert findings == []
    return row


def typed_row(folder, heading, cell):
    path = folder / "journal.csv"
    path.write_text(f"Место;{heading}\n1;{cell}\n", encoding="utf-8")
    return only_row(path)


@pytest.mark.parametrize("unit", FIELD_UNITS)
@pytest.mark.parametrize("name", ["Напряжённость поля", "Напряженность поля", "НАПРЯЖЁННОСТЬ"])
def test_the_field_strength_is_read_under_any_heading(tmp_path, name, unit):
    assert typed_row(tmp_path, f"{name}, {unit}", "61,5").field_dbuv_m == 61.5


@pytest.mark.parametrize("unit", FIELD_UNITS)
def test_a_unit_may_follow_the_value_in_any_spelling(tmp_path, unit):
    assert typed_row(tmp_path, "Поле", f"61,5 {unit}").field_dbuv_m == 61.5


@pytest.mark.parametrize("letter", "её")
@pytest.mark.parametrize(
    ("heading", "name"),
    [("Насел{}нный пункт", "area"), ("Разв{}ртки", "traces")],
)
def test_headings_are_read_with_either_letter(tmp_path, heading, name, letter):
    assert getattr(typed_row(tmp_path, heading.format(letter), "Ёлкино"), name) == "Ёлкино"


@pytest.mark.parametrize("heading", ["Место приёма", "Место приема"])
def test_the_row_of_headings_is_found_with_either_letter(tmp_path, heading):
    (tmp_path / "journal.csv").write_text(f"{heading};Станция\n7;A\n", encoding="utf-8")
    assert only_row(tmp_path / "journal.csv").place == "7"


@pytest.mark.parametrize("unit", FIELD_UNITS)
def test_a_file_of_sweeps_states_its_unit_in_any_spelling(unit):
    text = f"# unit: {unit}\n# rbw_hz: 30000\ntime,497000000,498000000,499000000\n,40.0,41.0,42.0\n"
    assert read(RawFile("sweeps.csv", text.encode()), "traces").blocks[0].settings.unit == "dBuV/m"


@pytest.mark.parametrize("unit", FIELD_UNITS)
@pytest.mark.parametrize("name", ["Напряжённость поля", "Напряженность поля"])
def test_a_meters_table_is_read_under_any_heading(name, unit):
    text = f"Время;{name}, {unit};MER, дБ\n14.05.2026 09:30:00;61,5;30\n14.05.2026 09:30:01;62,5;30\n"
    log = read(RawFile("meter.csv", text.encode()), "receiver")
    assert log.readings["field_dbuv_m"].tolist() == [61.5, 62.5]


@pytest.mark.parametrize(
    ("typed", "kind"), [("Рэлея", "rayleigh"), ("Релея", "rayleigh"), ("Райса", "rice"), ("гаусса", "gauss")]
)
def test_a_channel_type_may_be_typed_in_russian(typed, kind):
    assert threshold(channel=24, channel_type=typed) == threshold(channel=24, channel_type=kind)


@pytest.mark.parametrize("made", ["by the first release", "now"])
def test_a_russian_workbook_is_read_whole(tmp_path, made):
    book = openpyxl.load_workbook(init(tmp_path, "ru").journal if made == "now" else FIRST_RELEASE)
    headings = [cell.value for cell in book.active[1]]
    columns = [one for one in WORKBOOK_COLUMNS if made == "now" or one.name not in TYPED_ONLY]
    assert len(headings) == len(columns)
    assert ("Напряжённость поля, дБмкВ/м" in headings) == (made != "now")
    # No one row may hold every cell, so each column is filled in a row of its own.
    for line, column in enumerate(columns, 2):
        together = next((group for group in TOGETHER if column.name in group), (column.name,))
        for at, filled in enumerate(columns, 1):
            if filled.name in together:
                book.active.cell(line, at, TYPED[filled.holds])
        book.active.cell(line, 1, f"P{line}")
    book.save(tmp_path / "filled.xlsx")
    rows, findings = read_journal(tmp_path / "filled.xlsx")
    of_e_norm = ["journal_typed_e_norm"] if made == "now" else []
    assert [finding.code for finding in findings] == ["journal_blank_in_doubt", *of_e_norm]
    unread = [
        column.name for column, row in zip(columns, rows, strict=True) if getattr(row, column.name) is None
    ]
    assert unread == []
