"""What lies under our maps: the terrain, the OpenStreetMap extract, and the user's own rasters and layers.

GDAL is slow to load and most sessions have no base map, so its readers are imported where they are used.
"""

import math
import warnings
from dataclasses import dataclass, field, replace
from pathlib import Path
from typing import TYPE_CHECKING, Any, TypeAlias

import numpy as np
import shapely
from numpy.typing import NDArray
from pyproj import Proj

from measure.errors import InputError, Refusal
from measure.library_path import library_path
from measure.readers.osm.extract import Extract
from measure.readers.osm.words import CREDIT
from measure.readers.terrain.tiles import SUFFIXES
from measure.text import Lang, Text
from pipelines.files.inputs import InputFiles
from pipelines.session.osm import session_extract

if TYPE_CHECKING:
    from pipelines.session.folder import Session

Bounds: TypeAlias = tuple[float, float, float, float]
"""Left, bottom, right, top."""

_RASTER_SUFFIXES = {".tif", ".tiff", ".mbtiles", ".jp2", ".png", ".jpg", ".jpeg", ".img"}
_NAME_COLUMNS = ("name", "название", "наименование", "имя", "name_ru", "name_en")
_MEND = Text(
    "Set `base_map` in `[report]` to a georeferenced GeoTIFF, raster MBTiles or a vector layer.",
    "Укажите в `base_map` таблицы `[report]` GeoTIFF с привязкой, растровый MBTiles или векторный слой.",
)
_UNREADABLE = Refusal(
    Text("The base map cannot be read: {reason}", "Не удалось прочитать картографическую основу: {reason}"),
    _MEND,
)
_MISSING = Refusal(Text("The base map is not there.", "Файл картографической основы не найден."), _MEND)
_NOT_PLACED = Refusal(
    Text("The base map has no coordinate system.", "У картографической основы нет системы координат."), _MEND
)
_NO_RELIEF = Text(
    "Maps lack their shaded relief, because terrain is missing or cannot be read: {files}. Restore it, or "
    "set "
    "`relief = false` in `[report]`.",
    "На картах нет отмывки рельефа: данные рельефа не найдены или не читаются: {files}. Восстановите их или "
    "задайте `relief = false` в таблице `[report]`.",
)


@dataclass(frozen=True, slots=True)
class VectorLayer:
    """Shapes in WGS84, with a name for each where the layer has them."""

    geometries: NDArray[np.object_]
    names: list[str]

    def within(self, bounds: Bounds) -> "VectorLayer":
        """The parts inside these degrees, which may run on past ±180°."""
        west, south, east, north = bounds
        shapes, names = [], []
        for turn in (-360, 0, 360):
            cut = shapely.clip_by_rect(self.geometries, west + turn, south, east + turn, north)
            kept = np.flatnonzero(~shapely.is_empty(cut) & ~shapely.is_missing(cut))
            shapes.append(cut[kept])
            names += [self.names[index] for index in kept]
        return VectorLayer(np.concatenate(shapes), names)


@dataclass(frozen=True, slots=True)
class BaseMap:
    """From the bottom: the terrain's relief, rasters, the extract and vector layers."""

    rasters: tuple[Path, ...] = ()
    vectors: tuple[VectorLayer, ...] = ()
    credit: str = ""
    terrain: tuple[Path, ...] = ()
    extract: Extract | None = None
    uses_osm: bool = False
    """Whether the session has an extract. Its outlines may show even where `extract` is not drawn."""
    unread_terrain: set[str] = field(default_factory=set, compare=False)
    """The terrain's files that are gone, and those that the maps drawn so far could not read."""

    def credits(self, lang: Lang) -> str:
        """Whom to thank, under every map."""
        return "; ".join(filter(None, [self.credit, CREDIT[lang] * self.uses_osm]))

    def relief(self, projection: Proj, bounds: Bounds, width: int, height: int) -> NDArray[np.uint8] | None:
        """The shaded terrain as RGBA rows from the top, if any lies within these projected bounds."""
        if not self.terrain:
            return None
        from pipelines.render.figures.relief import relief_pixels

        # Documents are made from stored results, so a tile spoilt since costs only its shading.
        try:
            return relief_pixels(self.terrain, projection, bounds, width, height)
        except InputError as error:
            paths = [Path(error.file)] if error.file else self.terrain
            self.unread_terrain.update(path.name for path in paths)
            return None

    def relief_notice(self) -> Text | None:
        """Ask once the maps are drawn: a notice if any of them went without its relief."""
        return _NO_RELIEF(files=", ".join(sorted(self.unread_terrain))) if self.unread_terrain else None

    def names(self) -> set[str]:
        """The names that it may print by itself."""
        places = [] if self.extract is None else self.extract.features("place")["name"].tolist()
        return {*places, *(name for layer in self.vectors for name in layer.names)}

    def reaches(self, bounds: Bounds) -> bool:
        """Whether any of the user's own files lies inside these degrees. True where there are none."""
        if not (self.rasters or self.vectors):
            return True
        if any(len(layer.within(bounds).names) for layer in self.vectors):
            return True
        return any(_raster_reaches(path, bounds) for path in self.rasters)


def _raster_reaches(path: Path, bounds: Bounds) -> bool:
    from rasterio.warp import transform_bounds

    with _open_raster(path) as source:
        west, south, east, north = transform_bounds(source.crs, "EPSG:4326", *source.bounds)
    south, north, east = min(south, north), max(south, north), east + 360 * (east < west)
    across = any(west + turn <= bounds[2] and east + turn >= bounds[0] for turn in (-360, 0, 360))
    return bool(across and south <= bounds[3] and north >= bounds[1])


def session_base_map(session: "Session") -> BaseMap | None:
    """The terrain, the extract, and the files that `[report]` names. A raster replaces the first two."""
    settings = session.settings.report
    paths = [session.path(written) for written in settings.base_maps]
    own = replace(open_base_map(paths, settings.base_map_credit), uses_osm=bool(session.settings.inputs.osm))
    if own.rasters:
        return own
    found = _terrain_files(session)
    terrain = tuple(path for files in found.values() for path in files)
    gone = {entry for entry, files in found.items() if not files}
    base_map = replace(own, terrain=terrain, extract=session_extract(session), unread_terrain=gone)
    return base_map if paths or found or base_map.uses_osm else None


def _terrain_files(session: "Session") -> dict[str, list[Path]]:
    """The files that each entry of `terrain` stands for."""
    entries = session.settings.prediction.terrain if session.settings.report.relief else []
    find = InputFiles(session.folder).find
    return {
        entry: [session.folder / name for name in find(entry) if name.lower().endswith(SUFFIXES)]
        for entry in entries
    }


def open_base_map(paths: list[Path], credit: str = "") -> BaseMap:
    """Check the rasters and read the vector layers."""
    rasters, vectors = [], []
    for path in paths:
        if not path.exists():
            raise _MISSING().at(path)
        if path.suffix.lower() in _RASTER_SUFFIXES:
            _open_raster(path).close()
            rasters.append(path)
        else:
            vectors.append(_vector_layer(path))
    return BaseMap(tuple(rasters), tuple(vectors), credit)


def _vector_layer(path: Path) -> VectorLayer:
    from measure.readers.gis import read_features

    features = read_features(path)
    columns = {str(column).casefold(): column for column in features.properties.columns}
    column = next((columns[name] for name in _NAME_COLUMNS if name in columns), None)
    geometries = np.asarray(features.geometries, dtype=object)
    names = [""] * len(geometries) if column is None else features.properties[column].tolist()
    return VectorLayer(geometries, [name if isinstance(name, str) else "" for name in names])


def _open_raster(path: Path, **options: object) -> Any:
    import rasterio

    try:
        with warnings.catch_warnings():
            warnings.simplefilter("ignore", rasterio.errors.NotGeoreferencedWarning)
            source = rasterio.open(library_path(path), **options)
    except rasterio.errors.RasterioError as error:
        raise _UNREADABLE(reason=str(error)).at(path) from None
    if source.crs is None or source.count == 0:
        source.close()
        raise _NOT_PLACED().at(path)
    return source


def raster_pixels(path: Path, crs: str, bounds: Bounds, width: int, height: int) -> NDArray[np.uint8] | None:
    """A raster warped to these bounds, as RGBA rows from the top. None where it lies elsewhere."""
    import rasterio
    from rasterio.enums import ColorInterp, Resampling
    from rasterio.vrt import WarpedVRT

    transform = rasterio.transform.from_bounds(*bounds, width, height)
    try:
        with _open_raster(path, **_overview(path, crs, bounds, width)) as source:
            palette = source.colormap(1) if source.colorinterp[0] == ColorInterp.palette else None
            has_alpha = ColorInterp.alpha in source.colorinterp
            how = Resampling.nearest if palette else Resampling.bilinear
            grid = {"crs": crs, "transform": transform, "width": width, "height": height}
            with WarpedVRT(source, **grid, resampling=how, add_alpha=not has_alpha) as warped:
                bands = warped.read()
    except rasterio.errors.RasterioError as error:
        raise _UNREADABLE(reason=str(error)).at(path) from None
    shown = (bands[-1] > 0) & np.isfinite(bands[0])
    if not shown.any():
        return None
    colours = _colours(bands[:-1], shown, palette)
    return np.dstack([colours, shown * np.uint8(255)]).astype(np.uint8)


def _overview(path: Path, crs: str, bounds: Bounds, width: int) -> dict[str, int]:
    """The coarsest overview that is fine enough, so that a country's tiles are not read at street zoom."""
    from rasterio.warp import transform

    left, bottom, right, top = bounds
    x, y, step = (left + right) / 2, (bottom + top) / 2, (right - left) / width
    with _open_raster(path) as source:
        xs, ys = transform(crs, source.crs, [x, x + step], [y, y])
        wanted = math.hypot(xs[1] - xs[0], ys[1] - ys[0]) / source.res[0]
        fine_enough = [level for level, factor in enumerate(source.overviews(1)) if factor <= wanted * 1.4]
    return {"overview_level": fine_enough[-1]} if fine_enough else {}


def _colours(
    bands: NDArray[Any], shown: NDArray[np.bool_], palette: dict[int, tuple[int, ...]] | None
) -> NDArray[np.uint8]:
    if palette:
        table = np.array([palette.get(index, (255,) * 3)[:3] for index in range(max(palette) + 1)], np.uint8)
        return np.asarray(table[np.minimum(bands[0], len(table) - 1)])
    pixels = np.dstack(list(bands[:3]) if len(bands) >= 3 else [bands[0]] * 3)
    if pixels.dtype != np.uint8:
        low, high = np.percentile(pixels[shown], [1, 99])
        pixels = np.nan_to_num(np.clip((pixels - low) / max(high - low, 1e-9), 0, 1)) * 200 + 55
    return pixels.astype(np.uint8)
