import csv
import re
import shutil

import pandas as pd
import pyarrow as pa
import pytest

import t2survey
from pipelines.files.outputs import OutputFolder
from pipelines.render.exports.csv_headings import russian_heading
from pipelines.render.exports.excel_csv import write_csv
from pipelines.store.schemas import SCHEMAS

UNITS = {
    "_dbuv_m": "дБ(мкВ/м)",
    "_dbuv": "дБмкВ",
    "_dbw": "дБВт",
    "_km2": "км²",
    "_km": "км",
    "_deg": "°",
    "_mhz": "МГц",
    "_hz": "Гц",
    "_m": "м",
    "_percent": "%",
}
TABLE = pd.DataFrame({"place": ["A"], "e_dbuv_m": [54.5]})


def rows_of(path):
    with path.open(encoding="utf-8-sig", newline="") as stream:
        return list(csv.reader(stream, delimiter=";"))


def assert_russian(columns, headings):
    assert len(set(headings)) == len(columns)
    for column, heading in zip(columns, headings, strict=True):
        assert re.search("[а-я]", heading, re.IGNORECASE), column
        if unit := next((unit for ending, unit in UNITS.items() if column.endswith(ending)), None):
            assert heading.endswith(f", {unit}"), column


@pytest.mark.parametrize("name", sorted(SCHEMAS.keys() - {"spectra", "track", "route_windows"}))
def test_every_stored_column_that_a_report_exports_has_a_heading(name):
    left_out = {"geometry", "values", "subject_ru", "message_ru", "action_ru"}
    columns = [
        f"{field.name}_utc" if pa.types.is_timestamp(field.type) else field.name
        for field in SCHEMAS[name]
        if field.name not in left_out
    ]
    assert_russian(columns, [russian_heading(column) for column in columns])


def test_every_job_writes_a_russian_copy_of_each_table(tmp_path):
    session, out = tmp_path / "session", tmp_path / "out"
    options = t2survey.Options(zones=3, places_per_zone=1, areas=1, settlements=2, sweeps=2, radius_km=12)
    t2survey.write_campaign(session, options)
    station = t2survey.process(session)["stations"].iloc[0]
    quick = {"lang": "ru", "model": "free-space"}
    t2survey.report(session, lang="ru", out=out / "report", formats="csv")
    t2survey.plan(session, lang="ru", out=out / "plan")
    t2survey.path(session, (station["lat"] + 0.05, station["lon"]), out=out / "path", **quick)
    t2survey.predict(session, out=out / "predict", radius_km=20, resolution_m=1000, **quick)
    t2survey.tune(session, out=out / "tune", radius_km=20, resolution_m=1000, **quick)
    shutil.rmtree(session / "results")
    t2survey.batch([session], out=out / "batch", workers=1, lang="ru")
    tables = [
        path for path in out.rglob("*.csv") if path.parent.name != "csv_ru" and "journal" not in path.name
    ]
    assert {path.relative_to(out).parts[0] for path in tables} == {path.name for path in out.iterdir()}
    assert {"boundaries.csv", "settlements.csv", "places.csv"} <= {path.name for path in tables}
    for path in tables:
        beside = path.parent.parent if path.parent.name == "csv" else path.parent
        (columns, *rows), (headings, *copied) = rows_of(path), rows_of(beside / "csv_ru" / path.name)
        assert all(column.isascii() for column in columns)
        assert copied == rows
        assert_russian(columns, headings)


def test_an_english_run_leaves_no_outdated_russian_copy(tmp_path):
    write_csv(OutputFolder(tmp_path), "a[1].csv", TABLE, "ru")
    assert rows_of(tmp_path / "csv_ru" / "a[1].csv") == [
        ["Место приема", "Напряженность поля E, дБ(мкВ/м)"],
        ["A", "54,5"],
    ]
    write_csv(OutputFolder(tmp_path), "a[1].csv", TABLE.assign(e_dbuv_m=60.0), "en")
    assert list(tmp_path.rglob("*.csv")) == [tmp_path / "a[1].csv"]


def test_an_english_run_keeps_a_copy_that_was_edited(tmp_path):
    write_csv(OutputFolder(tmp_path), "a.csv", TABLE, "ru")
    (tmp_path / "csv_ru" / "a.csv").write_bytes(b"mine")
    write_csv(OutputFolder(tmp_path), "a.csv", TABLE, "en")
    assert (tmp_path / "csv_ru" / "a.csv").read_bytes() == b"mine"
