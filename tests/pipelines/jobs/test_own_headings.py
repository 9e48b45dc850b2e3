"""Meter logs, settlements and calibrations under their authors' headings."""

import json
from pathlib import Path

import pytest

from measure.errors import InputError
from measure.readers.calibration import read_calibration
from measure.readers.headings import OwnHeadings
from measure.readers.receivers.meter import read_meter
from measure.readers.registry import RawFile
from measure.readers.settlements.settlements import read_settlements
from pipelines.jobs.inspect.inspect import inspect
from pipelines.jobs.population.count import population


def written(folder: Path, text: str, name: str = "table.csv") -> Path:
    (folder / name).write_text(text, encoding="utf-8")
    return folder / name


def test_fractional_counts_are_asked_about(tmp_path: Path) -> None:
    towns = written(tmp_path, "city,population,covered\nA,29.0,yes\nB,632.4,no\nC,17.898,yes\n")
    with pytest.raises(InputError, match=r'B3, B: .*may count thousands.*"population=thousands"') as refused:
        population(settlements=towns)
    assert "17.898" not in str(refused.value)
    for name, people in (("thousands", [29_000, 632_400, 17_898]), ("inhabitants", [29, 632.4, 17.898])):
        counted = population(settlements=towns, headings=[f"population={name}"]).settlements
        assert counted["count"].tolist() == pytest.approx(people)


def test_a_heading_may_state_the_thousands(tmp_path: Path) -> None:
    towns = written(tmp_path, "Название;Население (тыс. чел.);geo_lat;geo_lon\nА;12,4;47,1;29,1\n")
    assert read_settlements(towns).listed["count"].tolist() == [12_400]


def test_a_stray_tag_is_a_finding_for_its_settlement(tmp_path: Path) -> None:
    features = [
        {
            "type": "Feature",
            "properties": {"name": name, "population": people},
            "geometry": {"type": "Point", "coordinates": [29 + at / 10, 47]},
        }
        for at, (name, people) in enumerate({"A": "900", "B": "c. 70"}.items())
    ]
    layer = written(tmp_path, json.dumps({"type": "FeatureCollection", "features": features}), "a.geojson")
    read = read_settlements(layer)
    assert read.listed["count"].fillna(-1).tolist() == [900, -1]
    assert read.findings[0].message.en.startswith("B: “c. 70” is not a number")


def test_all_problems_of_a_list_come_in_one_run_headings_first(tmp_path: Path) -> None:
    towns = written(tmp_path, "name,population,lat,Долгта\nA,many,47,29\nB,5,97,29\n")
    with pytest.raises(InputError) as refused:
        read_settlements(towns)
    heading, count, latitude = str(refused.value).split("\n")
    assert heading.endswith('"Долгта" = "lon"')
    assert "line 2, B2, A" in count
    assert "line 3, C3, B" in latitude


def test_a_level_with_no_unit_is_relative_until_it_is_stated(tmp_path: Path) -> None:
    log = written(tmp_path, "geo_lat,Longitude (WGS84),received_power\n47,29,-90\n47.1,29,-45\n")
    found = inspect(log)
    assert found.value.readings["relative_db"].tolist() == [-90, -45]
    assert '"received_power=level_dbm"' in found.findings[0].action.en
    stated = inspect(log, headings={"received_power": "level_dbm"})
    assert (stated.value.readings["level_dbm"].tolist(), stated.findings) == ([-90, -45], ())


def test_all_problems_of_a_meter_log_come_in_one_run() -> None:
    log = RawFile("log", b"time,MER (dB),MER dB,LBER\nnoon,30,20,good\n")
    with pytest.raises(InputError, match=r"C1: Several columns.*\n.*A2, time: .*\n.*D2, LBER: "):
        read_meter(log)


def test_a_time_with_an_offset_in_its_heading_is_not_utc() -> None:
    log = RawFile("log", b"Time (UTC+3),MER\n2026-05-14 09:00:00,30\n")
    assert not read_meter(log, own=OwnHeadings({"Time (UTC+3)": "time"})).utc


@pytest.mark.parametrize("polarisation", ["V", None])
def test_a_line_chooses_a_certificates_column(polarisation: str | None) -> None:
    table = b"f [MHz],V_AF 1m [dB/m],H_AF 1m [dB/m],V_AF 10m [dB/m]\n400,22,23,21\n800,25,26,24\n"
    with pytest.raises(InputError, match=r'"V_AF 1m \[dB/m\]" = "antenna_factor"'):
        read_calibration(table, "c", "antenna_factor", polarisation=polarisation)
    own = OwnHeadings({"V_AF 10m [dB/m]": "antenna_factor"})
    assert read_calibration(table, "c", "antenna_factor", 50, polarisation, own).value_db.tolist() == [21, 24]


def test_a_mapped_name_states_the_unit_of_a_calibration() -> None:
    own = OwnHeadings({"X": "frequency_mhz", "Y": "gain_dbd"})
    mapped = read_calibration(b"N,X,Y\n1,400,10\n2,800,10\n", "c", "antenna_factor", own=own)
    headed = read_calibration(b"frequency_mhz,gain_dbi\n400,12.15\n800,12.15\n", "c", "antenna_factor")
    assert mapped.value_db == pytest.approx(headed.value_db)


def test_all_bad_cells_of_a_calibration_come_in_one_run() -> None:
    with pytest.raises(InputError, match=r"B2, loss_db: .*\n.*A3, frequency_mhz: "):
        read_calibration(b"frequency_mhz,loss_db\n400,1x\n5oo,2\n600,3\n700,4\n", "c", "cable_loss")


def test_columns_that_gave_way_or_have_an_unknown_gloss_are_named(tmp_path: Path) -> None:
    towns = written(
        tmp_path, "name,lat,lon,population,population (2010),urban (former)\nA,47,29,900,700,no\n"
    )
    read = read_settlements(towns)
    assert read.listed["count"].tolist() == [900]
    assert [one.code for one in read.findings] == ["column_outranked", "column_glossed"]
    log = "time,lber,lber (after LDPC),Level (wanted) dBuV\n2026-05-14T09:30:00Z,1e-8,1e-3,50\n"
    said = {one.code for one in read_meter(RawFile("log.csv", log.encode())).findings}
    assert said >= {"column_outranked", "column_glossed"}
