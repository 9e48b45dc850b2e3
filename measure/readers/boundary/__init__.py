"""A station's calculated boundary, from a table of radii or from a GIS file."""

from dataclasses import replace
from functools import partial
from pathlib import Path

from measure.readers.boundary import tables
from measure.readers.boundary.radii import radii_of_shapes
from measure.readers.boundary.stated import stated_in
from measure.readers.decode import check_size
from measure.readers.gis import Features, gis_format, parse_features, read_features
from measure.readers.gis.files import MAX_GIS_BYTES
from measure.readers.model import CalculatedBoundary
from measure.readers.registry import RawFile, Reader, add_ons
from measure.text import Text

_GIS_SUFFIXES = (
    ".geojson",
    ".json",
    ".kml",
    ".kmz",
    ".shp",
    ".shx",
    ".dbf",
    ".prj",
    ".gpkg",
    ".mif",
    ".mid",
    ".map",
)


def read_boundary(path: str | Path, lat: float, lon: float, name: str | None = None) -> CalculatedBoundary:
    """The radius by azimuth from the station at `lat`, `lon`. `name` is what messages call the file."""
    name = name or Path(path).name
    check_size(Path(path).stat().st_size, name, MAX_GIS_BYTES)
    file = RawFile.load(path, name)
    add_on = next((each for each in add_ons().readers if each.kind == "boundary" and each.sniff(file)), None)
    if add_on is not None:
        found = add_on.read(file)
    elif gis_format(file) or Path(path).suffix.lower() in _GIS_SUFFIXES:
        found = read_features(path, name, all_layers=True)
    else:
        found = tables.read(file)
    return found if isinstance(found, CalculatedBoundary) else _from_features(found, lat, lon, name)


def _from_features(features: Features, lat: float, lon: float, name: str) -> CalculatedBoundary:
    boundary, home = radii_of_shapes(features.geometries, lat, lon, name)
    model, location_percent = stated_in(features.properties.iloc[home].dropna().items())
    findings = features.findings + boundary.findings
    return replace(boundary, model=model, location_percent=location_percent, findings=findings)


def _is_format(suffix: str, file: RawFile) -> bool:
    return gis_format(file) == suffix


def _read_gis(file: RawFile) -> Features:
    """Formats of several files can be read only where the file's name is its path."""
    if gis_format(file) in (".shp", ".tab", ".mif") and Path(file.name).is_file():
        return read_features(file.name, file.name, all_layers=True)
    return parse_features(file, {}, all_layers=True)


READERS = (
    *(
        Reader(
            format_name,
            "boundary",
            title,
            1,
            partial(_is_format, suffix),
            _read_gis,
            real_files=suffix == ".kml",
        )
        for format_name, suffix, title in (
            ("geojson", ".geojson", Text("GeoJSON", "GeoJSON")),
            ("kml", ".kml", Text("KML", "KML")),
            ("kmz", ".zip", Text("KMZ, or a ZIP archive of a GIS file", "KMZ или архив ZIP с файлом ГИС")),
            ("shapefile", ".shp", Text("Shapefile", "Shapefile")),
            ("geopackage", ".gpkg", Text("GeoPackage", "GeoPackage")),
            ("mapinfo_tab", ".tab", Text("MapInfo TAB", "MapInfo TAB")),
            ("mapinfo_mif", ".mif", Text("MapInfo MIF/MID", "MapInfo MIF/MID")),
        )
    ),
    Reader(
        "boundary_table",
        "boundary",
        Text("radius by azimuth (CSV, XLSX)", "радиус по азимутам (CSV, XLSX)"),
        1,
        tables.sniff,
        tables.read,
    ),
)
