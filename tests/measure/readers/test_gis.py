import contextlib
import json

import numpy as np
import pytest
import shapely
from hypothesis import given
from hypothesis import strategies as st
from pyproj import Transformer

from measure.errors import InputError
from measure.readers.gis import companion_files, parse_features, read_features
from measure.readers.registry import RawFile
from tests.support.tables import STATION, damaged, saved_as, write_layer, zipped

TOWN = shapely.box(29.3, 47.0, 29.4, 47.1)
NAME = "Ближнее"
RING = "29.3,47,0 29.4,47,0 29.4,47.1,0\n29.3, 47.1 29.3,47"
KML = f"""<?xml version="1.0" encoding="windows-1251"?><kml xmlns="http://www.opengis.net/kml/2.2"><Folder>
<Placemark><name>{NAME}</name><ExtendedData><Data name="population"><value>120</value></Data></ExtendedData>
<MultiGeometry><Point><coordinates>29.35,47.05</coordinates></Point>
<Polygon><outerBoundaryIs><LinearRing><coordinates>{RING}</coordinates></LinearRing>
</outerBoundaryIs></Polygon></MultiGeometry></Placemark></Folder></kml>""".encode("cp1251")


def geojson(*shapes, **members):
    features = [
        {"type": "Feature", "properties": {"name": NAME}, "geometry": shape and shape.__geo_interface__}
        for shape in shapes
    ]
    return json.dumps({"type": "FeatureCollection", **members, "features": features}, ensure_ascii=False)


def assert_is_the_town(features, tolerance_deg=2e-5):
    assert shapely.bounds(features.geometries[0]) == pytest.approx(TOWN.bounds, abs=tolerance_deg)
    assert features.properties.rename(columns=str.lower)["name"].tolist() == [NAME]


def projected(epsg):
    # PROJ is asked for the published shift by name, as it would not choose one for this place itself.
    shift = Transformer.from_pipeline("EPSG:5044")
    lons, lats = shapely.get_coordinates(TOWN).T
    if epsg in (4284, 28405):
        lats, lons = shift.transform(lats, lons, direction="INVERSE")
    to_plane = Transformer.from_crs(4284 if epsg in (4284, 28405) else 4326, epsg, always_xy=True)
    return shapely.Polygon(np.column_stack(to_plane.transform(lons, lats)))


@pytest.mark.parametrize("epsg", [4326, 32635, 4284, 28405])
@pytest.mark.parametrize("suffix", [".geojson", ".shp", ".gpkg", ".tab", ".mif"])
def test_every_format_in_any_stated_system_gives_the_same_outline(tmp_path, suffix, epsg):
    options = {"encoding": "CP1251"} if suffix in (".tab", ".mif") else {}
    path = write_layer(tmp_path / f"town{suffix}", [projected(epsg)], f"EPSG:{epsg}", [NAME], **options)
    assert_is_the_town(read_features(path))


@pytest.mark.parametrize(
    "content",
    [
        KML,
        zipped({"doc.kml": KML, "files/icon.png": b"x"}),
        geojson(TOWN).encode("cp1251"),
        geojson(TOWN).encode("utf-16"),
    ],
    ids=["kml", "kmz", "geojson cp1251", "geojson utf-16"],
)
def test_the_format_and_the_encoding_are_told_by_content(tmp_path, content):
    assert_is_the_town(read_features(saved_as(tmp_path, "town.dat", content)))


def test_kml_written_by_gdal_and_extended_data(tmp_path):
    assert_is_the_town(read_features(write_layer(tmp_path / "t.kml", [TOWN], names=[NAME], driver="KML")))
    assert parse_features(RawFile("t.kml", KML), {}).properties["population"].tolist() == ["120"]


@pytest.mark.parametrize("encoding", ["CP1251", "CP866", "UTF-8"])
def test_a_shapefile_that_does_not_state_its_encoding(tmp_path, encoding):
    path = write_layer(tmp_path / "t.shp", [TOWN], names=[NAME], encoding=encoding)
    path.with_suffix(".cpg").unlink()
    assert_is_the_town(read_features(path))


def test_a_shapefile_in_capitals_or_in_an_archive(tmp_path):
    write_layer(tmp_path / "t.shp", [TOWN], names=[NAME])
    parts = [part.rename(part.with_name(part.name.upper())) for part in list(tmp_path.iterdir())]
    assert [part.name for part in companion_files(tmp_path / "T.SHP")] == ["T.CPG", "T.DBF", "T.PRJ", "T.SHX"]
    assert_is_the_town(read_features(tmp_path / "T.SHP"))
    archive = zipped({f"слой/{part.name}": part.read_bytes() for part in parts})
    assert_is_the_town(read_features(saved_as(tmp_path, "t.zip", archive)))


def test_with_no_stated_system_degrees_are_flagged_and_metres_refused(tmp_path):
    for name, shape in (("degrees", TOWN), ("metres", projected(32635))):
        write_layer(tmp_path / f"{name}.shp", [shape]).with_suffix(".prj").unlink()
    assert [finding.code for finding in read_features(tmp_path / "degrees.shp").findings] == [
        "crs_not_stated"
    ]
    with pytest.raises(InputError, match=r"states no coordinate system.*\.prj"):
        read_features(tmp_path / "metres.shp")


def test_an_incomplete_shapefile_is_refused(tmp_path):
    path = write_layer(tmp_path / "t.shp", [TOWN, TOWN])
    path.write_bytes(path.read_bytes()[:-30])
    with pytest.raises(InputError, match="cut short"):
        read_features(path)
    path.with_suffix(".shx").unlink()
    with pytest.raises(InputError, match=r"\.shx file is not beside it"):
        read_features(path)


def test_layers_are_joined_only_on_request(tmp_path):
    path = write_layer(tmp_path / "t.gpkg", [TOWN], layer="towns")
    write_layer(path, [shapely.Point(29, 47)], layer="masts")
    assert len(read_features(path)) == 1
    write_layer(path, [TOWN], layer="districts")
    assert len(read_features(path, all_layers=True)) == 3
    with pytest.raises(InputError, match=r"several layers: .*districts"):
        read_features(path)


def test_features_keep_their_order_with_or_without_geometry(tmp_path):
    features = read_features(saved_as(tmp_path, "t.geojson", geojson(None, TOWN)))
    assert features.geometries.tolist() == [None, TOWN]


def test_swapped_latitude_and_longitude_are_refused_by_name(tmp_path):
    path = saved_as(tmp_path, "t.geojson", geojson(shapely.box(47.0, 29.3, 47.1, 29.4)))
    with pytest.raises(InputError, match="Latitude and longitude are swapped"):
        read_features(path, near=STATION)


@pytest.mark.parametrize(
    ("content", "cause"),
    [
        (geojson(TOWN)[:-20], "line 1.*cut short"),
        (geojson(TOWN, crs={"type": "name", "properties": {"name": "МСК-50"}}), "not known"),
        (geojson(TOWN, crs={"type": "name", "properties": {"name": "EPSG:32635"}}), "do not fit"),
        (geojson(projected(32635)), "do not fit"),
        (geojson(TOWN).replace("47.1", "NaN"), "do not fit"),
        (geojson(), "no shapes"),
        ('{"features":' + "[" * 100_000, "nested too deeply"),
        (KML[:-30], "cut short"),
        (KML.replace(b"29.4,47,0", b"29,4,47,0"), "placemark 1"),
        ('<!DOCTYPE kml [<!ENTITY a "b">]><kml></kml>', "entities"),
        (b"SQLite format 3\0" + bytes(52) + b"GPKG" + bytes(99), "cannot be read as GeoPackage"),
        (zipped({"a.txt": "x"}), "no GIS format"),
        ("name,population\n", "no GIS format"),
        ("", "empty"),
    ],
    ids=range(14),
)
def test_a_bad_file_is_refused_with_its_name_and_cause(tmp_path, content, cause):
    with pytest.raises(InputError, match=f"^t.dat.*{cause}"):
        read_features(saved_as(tmp_path, "t.dat", content))


MIF = (
    b'Version 300\nCharset "Neutral"\nCoordSys Earth Projection 1, 104\n'
    b"Columns 0\nData\nRegion 1\n3\n29 47\n30 47\n30 48\n"
)


@given(st.one_of(map(damaged, (geojson(TOWN).encode(), KML, zipped({"doc.kml": KML}), MIF))))
def test_a_damaged_file_gives_finite_shapes_or_our_error(data):
    with contextlib.suppress(InputError):
        assert np.isfinite(shapely.get_coordinates(parse_features(RawFile("f", data), {}).geometries)).all()
