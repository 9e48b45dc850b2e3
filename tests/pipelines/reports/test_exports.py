"""The exports, read back with GDAL and other programs' parsers."""

import csv
import io
import json
import sqlite3
import zipfile
from contextlib import closing
from xml.etree import ElementTree

import pandas as pd
import pyogrio
import pytest
import shapely

from measure.geodesy import destination
from pipelines.jobs.report import report
from pipelines.render.exports.excel_csv import csv_bytes
from tests.support.typed_sessions import MARKUP, STATION, radials, typed_session

KML = "{http://www.opengis.net/kml/2.2}"


def features(path, layer=None):
    meta, table = pyogrio.read_arrow(path, layer)
    assert meta["crs"] == "EPSG:4326"
    rows = table.to_pylist()
    return [(shapely.from_wkb(row.pop(meta["geometry_name"] or "wkb_geometry")), row) for row in rows]


def layer(reported, kind, name):
    if kind == "gpkg":
        return features(reported.file("exports_*/survey.gpkg"), name)
    return features(reported.file(f"exports_*/geojson/{name}.geojson"))


@pytest.mark.parametrize("kind", ["gpkg", "geojson"])
def test_gis_layers_hold_the_stored_rows(simulated, kind):
    stored = [row for row in simulated.results.records("places") if row["status"] == "measured"]
    exported = sorted(layer(simulated, kind, "places"), key=lambda feature: feature[1]["place"])
    for (point, row), own in zip(exported, sorted(stored, key=lambda row: row["place"]), strict=True):
        assert (point.y, point.x) == pytest.approx((own["lat"], own["lon"]), abs=1e-7)
        for key in ("place", "e_norm_dbuv_m", "place_served", "start"):
            assert row[key] == own[key]
    for name in ("zones", "radials", "squares", "stations"):
        assert len(layer(simulated, kind, name)) == len(simulated.results[name]) > 0
    ((line, _),) = layer(simulated, kind, "boundary_corrected")
    station, boundary = simulated.results.records("stations")[0], simulated.results["boundary"]
    lats, lons = destination(
        station["lat"],
        station["lon"],
        boundary["azimuth_deg"].to_numpy(float),
        boundary["r_corrected_km"].to_numpy(),
    )
    assert shapely.distance(line, shapely.points(lons, lats)).max() < 1e-6
    segments = layer(simulated, kind, "route_segments_1")
    assert len(segments) == len(simulated.results["route_segments"])
    assert {row["method"] for _, row in segments} == {"outside the Method"}


def test_geopackage_has_a_style_for_each_layer_and_the_stamp(simulated):
    with closing(sqlite3.connect(simulated.file("exports_*/survey.gpkg"))) as base:
        described = dict(
            base.execute("select table_name, description from gpkg_contents where data_type = 'features'")
        )
        styles = dict(base.execute("select f_table_name, styleQML from layer_styles where useAsDefault"))
    assert styles.keys() == described.keys() and all("SIMULATED DATA" in text for text in described.values())
    categories = {one.get("value") for one in ElementTree.fromstring(styles["zones"]).iter("category")}
    assert categories == {row["legend"] for _, row in layer(simulated, "gpkg", "zones")}


def kml(reported):
    with zipfile.ZipFile(reported.file("exports_*/survey.kmz")) as archive:
        return ElementTree.fromstring(archive.read("doc.kml")), archive.namelist()


def test_kmz_is_styled_and_needs_nothing_outside_itself(simulated):
    root, names = kml(simulated)
    assert all(link.text in names for link in root.iter(f"{KML}href"))
    styles = {f"#{style.get('id')}" for style in root.iter(f"{KML}Style")}
    assert {used.text for used in root.iter(f"{KML}styleUrl")} == styles
    folders = {folder.findtext(f"{KML}name"): folder for folder in root.iter(f"{KML}Folder")}
    points = [one.text.split(",") for one in folders["Small zones"].iter(f"{KML}coordinates")]
    zones = simulated.results["zones"]
    assert [float(part) for point in points for part in point] == pytest.approx(
        zones[["lon", "lat"]].to_numpy().ravel(), abs=1e-7
    )
    assert any("outside the Method" in name for name in folders)
    assert "SIMULATED DATA" in root.findtext(f"{KML}Document/{KML}name")


def test_names_stay_text_in_gis_files(marked_up):
    for kind in ("gpkg", "geojson"):
        assert layer(marked_up, kind, "stations")[0][1]["name"] == MARKUP
    root, _ = kml(marked_up)
    assert MARKUP in [name.text for name in root.iter(f"{KML}name")]
    balloons = [one.text for one in root.iter(f"{KML}description")]
    assert any("&lt;script&gt;" in text for text in balloons) and not any(
        "<script" in text for text in balloons
    )


def russian_csv(path):
    data = path.read_bytes()
    assert data.startswith(b"\xef\xbb\xbf")
    return list(csv.DictReader(io.StringIO(data.decode("utf-8-sig"), newline=""), delimiter=";"))


def test_csv_has_semicolons_decimal_commas_and_the_stamp(simulated):
    rows, stored = (
        russian_csv(simulated.file("exports_en/csv/radials.csv")),
        simulated.results.records("radials"),
    )
    for row, own in zip(rows, stored, strict=True):
        assert "." not in row["d1_km"] and float(row["d1_km"].replace(",", ".")) == pytest.approx(
            own["d1_km"]
        )
        assert "SIMULATED DATA" in row["stamp"]


def test_csv_guards_formulas_and_words_findings_in_russian(marked_up):
    places = russian_csv(marked_up.file("exports_ru/csv/places.csv"))
    assert (places[0]["note"], places[-1]["place"], places[-1]["note"]) == (
        f"'{MARKUP}",
        "'=1+1",
        "σ, дБ(мкВ/м) ≥",
    )
    messages = [row["message"] for row in russian_csv(marked_up.file("exports_ru/csv/findings.csv"))]
    assert messages == [finding.message.ru for finding in marked_up.results.findings()]


def test_csv_keeps_ids_from_becoming_dates_and_follows_the_language():
    frame = pd.DataFrame(
        {"place": ["1.10", "A"], "level": [-1.5, None], "served": pd.array([True, None], "boolean")}
    )
    assert csv_bytes(frame, "ru").decode("utf-8-sig") == "place;level;served\r\n\t1.10;-1,5;да\r\nA;;\r\n"
    assert csv_bytes(frame, "en").decode("utf-8-sig") == "place,level,served\r\n\t1.10,-1.5,yes\r\nA,,\r\n"


def test_shapes_are_cut_at_the_antimeridian(tmp_path):
    station = STATION | {"lat": 65.0, "lon": 179.9}
    typed_session(tmp_path, radials(station=station), station=station)
    for path in report(tmp_path, formats="geojson").files:
        for feature in json.loads(path.read_bytes())["features"]:
            for part in shapely.get_parts(shapely.geometry.shape(feature["geometry"])):
                west, _, east, _ = part.bounds
                assert -180 <= west <= east <= 180 and east - west < 5 and part.is_valid
