"""Recognises a GIS file by its content, and gathers the files that belong with it."""

import re
from pathlib import Path, PurePosixPath

import shapely

from measure.errors import Refusal
from measure.readers.archive import is_zip, unpack
from measure.readers.decode import check_size
from measure.readers.gis.features import Features, Layer, check_not_swapped, in_wgs84
from measure.readers.gis.gdal import read_with_gdal
from measure.readers.gis.geojson import read_geojson
from measure.readers.gis.kml import read_kml
from measure.readers.registry import RawFile
from measure.text import Text

MAX_GIS_BYTES = 512 << 20
_COMPANIONS = {
    ".shp": (".shx", ".dbf", ".prj", ".cpg"),
    ".tab": (".map", ".id", ".dat", ".dbf", ".ind"),
    ".mif": (".mid",),
}
_SIGNATURES = {
    ".geojson": re.compile(
        r'\A\s*(?://[^\n]*\n\s*)?\{.*?"(?:features|geometry|coordinates|geometries)"\s*:', re.DOTALL
    ),
    ".kml": re.compile(r"\A\s*<.*?(?<=<)(?:\w+:)?(?:kml|Placemark)[\s>]", re.DOTALL),
    ".tab": re.compile(r"\A\s*!table", re.IGNORECASE),
    ".mif": re.compile(r"\A\s*version\s+\d+\s.*?^\s*columns\s+\d", re.IGNORECASE | re.DOTALL | re.MULTILINE),
}
_ZIPPED = re.compile(rb"\.(kml|shp|tab|mif|gpkg|geojson)(?:PK|[^\w.]|UT|up|ux)", re.IGNORECASE)
_ZIP_DIRECTORY_BYTES = 1 << 20
_POLYGON_DIMENSION = 2

_NOT_GIS = Refusal(
    Text(
        "The file is in no GIS format that can be read.", "Файл не относится к поддерживаемым форматам ГИС."
    ),
    Text(
        "Give GeoJSON, KML, KMZ, GeoPackage, a Shapefile's .shp, or MapInfo's .tab or .mif.",
        "Укажите GeoJSON, KML, KMZ, GeoPackage, файл .shp или файл MapInfo .tab либо .mif.",
    ),
)
_NO_SHAPES = Refusal(
    Text("The file holds no shapes.", "В файле нет контуров и точек."),
    Text(
        "Export the vector layer itself, not a picture of it or a link to it.",
        "Выгрузите сам векторный слой, а не его изображение или ссылку на него.",
    ),
)
_SEVERAL = Refusal(
    Text("The file holds several layers: {layers}.", "В файле несколько слоев: {layers}."),
    Text("Export the one that is meant as a file of its own.", "Выгрузите нужный слой отдельным файлом."),
)


def gis_format(file: RawFile) -> str | None:
    """The usual suffix of the format that a file's content is in, `.zip` for an archive of one; else None."""
    if file.data.startswith(b"\x00\x00\x27\x0a"):
        return ".shp"
    if file.data.startswith(b"SQLite format 3"):
        return ".gpkg" if file.data[68:70] == b"GP" or b"gpkg_contents" in file.data else None
    if is_zip(file.data):
        # The archive's list of names is at its end.
        directory = file.data[-_ZIP_DIRECTORY_BYTES:].partition(b"PK\x01\x02")[2] or file.data[:200]
        return ".zip" if _ZIPPED.search(directory) and b"[Content_Types]" not in directory else None
    return next((suffix for suffix, signature in _SIGNATURES.items() if signature.match(file.head)), None)


def companion_files(path: str | Path) -> list[Path]:
    """The other files that are read with this one: a Shapefile's `.dbf` and `.prj`, MapInfo's `.map`."""
    path = Path(path)
    wanted = {f"{path.stem}{suffix}".lower() for suffix in _COMPANIONS.get(path.suffix.lower(), ())}
    if not wanted or not path.parent.is_dir():
        return []
    return sorted(other for other in path.parent.iterdir() if other.name.lower() in wanted)


def read_features(
    path: str | Path,
    name: str | None = None,
    near: tuple[float, float] | None = None,
    all_layers: bool = False,
) -> Features:
    """The shapes of a GIS file in WGS84. `name` is what messages call it.

    `near`, a station's latitude and longitude, has a file with swapped axes refused. Of several layers the
    only one with polygons is read, and more are refused, unless `all_layers` asks for them joined.
    """
    name = name or Path(path).name
    check_size(Path(path).stat().st_size, name, MAX_GIS_BYTES)
    companions = {other.suffix.lower(): RawFile.load(other).data for other in companion_files(path)}
    features = parse_features(RawFile.load(path, name), companions, all_layers)
    if near is not None:
        check_not_swapped(features, *near, name)
    return features


def parse_features(
    file: RawFile,
    companions: dict[str, bytes],
    all_layers: bool = False,
    meant: re.Pattern[str] | None = None,
) -> Features:
    """As `read_features`, from bytes. `companions` holds the files beside it, by suffix.

    Of several layers with polygons, `meant` finds the one to read by its name.
    """
    found = _zipped_layers(file) if is_zip(file.data) else _layers(file, companions)
    layers = [layer for layer in found if shapely.get_num_coordinates(layer.geometries).any()]
    if not layers:
        raise _NO_SHAPES().at(file.name)
    if not all_layers:
        areas = [
            each for each in layers if (shapely.get_dimensions(each.geometries) == _POLYGON_DIMENSION).any()
        ]
        layers = [each for each in areas if meant and meant.search(each.name)] or areas or layers
        if len(layers) > 1:
            raise _SEVERAL(layers=", ".join(each.name for each in layers)).at(file.name)
    return in_wgs84(layers, file.name)


def _layers(file: RawFile, companions: dict[str, bytes]) -> list[Layer]:
    suffix = gis_format(file)
    # A long first property can push the signature out of the sniffer's sight.
    if suffix == ".geojson" or (suffix is None and file.head.lstrip().startswith("{")):
        return read_geojson(file.data, file.name)
    if suffix == ".kml":
        return read_kml(file.data, file.name)
    if suffix is None or suffix == ".zip":
        raise _NOT_GIS().at(file.name)
    return read_with_gdal({**companions, suffix: file.data}, suffix, file.name)


def _zipped_layers(file: RawFile) -> list[Layer]:
    """The layers of every data set in an archive. The KML files of a KMZ make one."""
    members = {PurePosixPath(path.lower()): data for path, data in unpack(file.data, file.name).items()}
    layers, placemarks = [], []
    for path, data in members.items():
        if path.suffix in (*_COMPANIONS, ".gpkg", ".geojson", ".kml") and not path.name.startswith("._"):
            beside = (path.with_suffix(suffix) for suffix in _COMPANIONS.get(path.suffix, ()))
            read = _layers(
                RawFile(file.name, data), {each.suffix: members[each] for each in beside if each in members}
            )
            if path.suffix == ".kml":
                placemarks += read
            else:
                layers += [layer._replace(name=layer.name if len(read) > 1 else path.name) for layer in read]
    if placemarks:
        joined = in_wgs84(placemarks, file.name)
        layers.append(Layer("KML", joined.geometries, joined.properties, "WGS84", joined.findings))
    if not layers:
        raise _NOT_GIS().at(file.name)
    return layers
