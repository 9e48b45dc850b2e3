"""Names that are not UTF-8, control characters in users' text, and files that are far too large."""

import io
import json
import os
import struct
import sys
import tracemalloc
import zipfile

import pandas as pd
import pytest
import shapely
from openpyxl import load_workbook

from measure.errors import InputError
from measure.library_path import library_path
from measure.printable import printable
from measure.readers.archive import unpack
from pipelines.files.inputs import InputFiles
from pipelines.render.exports.excel_csv import csv_bytes
from pipelines.render.exports.geojson import geojson_bytes
from pipelines.render.exports.layer import Feature, Layer, Style
from tests.support.land import write_geojson
from tests.support.licences import town
from tests.support.typed_sessions import STATION, radials, typed_session

ODD = "Old\x0bTown\x1b[2J\u202e\x9b"
SHOWN = "Old Town [2J "
CP1251 = "Тест".encode("cp1251").decode("utf-8", "surrogateescape")
only_linux = pytest.mark.skipif(sys.platform != "linux", reason="other systems refuse such a name")


def test_only_what_garbles_is_taken_out():
    assert printable(ODD) == SHOWN
    assert printable("Тирасполь\xa0№ 1\r\nשלום") == "Тирасполь\xa0№ 1\nשלום"


def test_exports_hold_no_control_characters():
    assert csv_bytes(pd.DataFrame({"name": [ODD]}), "en").decode("utf-8-sig") == f"name\r\n{SHOWN}\r\n"
    feature = Feature(shapely.Point(0, 0), ODD, Style("", "#000000"), {"path": "a\\b\\u0007"})
    shown = json.loads(geojson_bytes(Layer("a", "", [feature])))["features"][0]["properties"]
    assert (shown["label"], shown["path"]) == (SHOWN, "a\\b\\u0007")


def test_a_refusal_cannot_clear_the_screen(tmp_path, cli):
    (tmp_path / "session.toml").write_text(f"{json.dumps(ODD)} = 1\n", encoding="utf-8")
    run = cli("process", tmp_path)
    assert run.status == 2
    assert not set(run.err) & set("\x1b\u202e\x9b")


def test_plan_writes_a_settlement_with_a_control_character(tmp_path, cli):
    folder = tmp_path / "trip"
    typed_session(folder, radials())
    (folder / "journal.csv").unlink()
    settings = folder / "session.toml"
    settings.write_text(settings.read_text().replace('journal = "journal.csv"', 'areas = "areas.geojson"'))
    shape, properties = town("Old\x0bTown\uffff", 900, 0, 5)
    shift = [STATION["lon"] - 29, STATION["lat"] - 47]
    write_geojson(folder / "areas.geojson", [(shapely.transform(shape, lambda xy: xy + shift), properties)])
    run = cli("plan", folder, "--radials", 4, "--area", "Old Town")
    assert run.status == 0, run.err
    sheet = load_workbook(next(folder.rglob("journal*.xlsx"))).worksheets[0]
    assert "Old Town" in {cell for row in sheet.values for cell in row}


@only_linux
def test_a_folder_whose_name_is_not_utf8_works_like_any_other(tmp_path, cli):
    folder = tmp_path / CP1251
    assert len(typed_session(folder, radials())["radials"]) == 4
    assert cli("verify", folder).status == 0
    assert cli("batch", folder, "--out", folder / "network").status == 0
    with (folder / "network" / "summary.parquet").open("rb") as file:
        assert pd.read_parquet(file)["session"].tolist() == ["%D2%E5%F1%F2"]


@only_linux
def test_a_file_whose_name_is_not_utf8_is_found_and_read(tmp_path):
    (tmp_path / f"{CP1251}.tif").write_bytes(b"grid")
    (tmp_path / f"{CP1251}.tfw").write_bytes(b"side")
    files = InputFiles(tmp_path)
    assert files.find("*.tif") == ["%D2%E5%F1%F2.tif"]
    assert files.read("%D2%E5%F1%F2.tif").data == b"grid"
    link = library_path(tmp_path / f"{CP1251}.tif")
    assert (str(link).isascii(), link.with_suffix(".tfw").read_bytes()) == (True, b"side")


def peak_bytes_of_refusal(read, words):
    tracemalloc.start()
    try:
        with pytest.raises(InputError, match=words):
            read()
        return tracemalloc.get_traced_memory()[1]
    finally:
        tracemalloc.stop()


def test_an_oversized_file_is_refused_unread(tmp_path, cli):
    (tmp_path / "session.toml").touch()
    os.truncate(tmp_path / "session.toml", 9 << 20)
    assert "larger than 8 MB" in cli("process", tmp_path).err
    files = InputFiles(tmp_path)
    assert peak_bytes_of_refusal(lambda: files.read("session.toml", 8 << 20), "larger than") < 1 << 20


def test_a_member_that_understates_its_size_is_not_expanded():
    packed = io.BytesIO()
    with zipfile.ZipFile(packed, "w", zipfile.ZIP_DEFLATED) as archive:
        archive.writestr("sheet.xml", bytes(16 << 20))
    data = packed.getvalue().replace(struct.pack("<I", 16 << 20), struct.pack("<I", 100))
    assert peak_bytes_of_refusal(lambda: unpack(data, "book.xlsx"), "damaged") < 1 << 20
