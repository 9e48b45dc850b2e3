"""Maps of a predicted coverage: the field, the best server and the protection margin."""

import textwrap
from collections.abc import Sequence
from dataclasses import dataclass
from itertools import pairwise

import numpy as np
import shapely
from affine import Affine
from matplotlib import colormaps
from matplotlib.colors import to_hex, to_rgba_array
from matplotlib.patches import Patch
from numpy.typing import NDArray
from rasterio.warp import reproject

from measure.arrays import FloatArray, IntArray
from measure.geodesy import destination
from measure.propagation.ground import Raster
from measure.terms import DB, DBUV_M
from measure.territory.counting import Settlements
from measure.text import Lang, Text
from pipelines.jobs.predict import words
from pipelines.prediction.coverage import UNKNOWN, Coverage
from pipelines.render.figures.basemap import BaseMap
from pipelines.render.figures.canvas import MapCanvas

_PIXELS_PER_MM = 8
_MOST_NAMES = 40
_STEPS_DB = (-10, 0, 10, 20)
_LEVEL_COLOURS = ("#f7f4ea", "#f6d9a8", "#9fcbe6", "#4f98cb", "#1f5fa5")
_UNKNOWN_COLOUR, _UNSERVED_COLOUR = "#bdbdbd", _LEVEL_COLOURS[0]


@dataclass(frozen=True, slots=True)
class Line:
    """NaN breaks it."""

    lats: FloatArray
    lons: FloatArray
    label: Text
    colour: str
    width: float
    style: str


@dataclass(frozen=True, slots=True)
class Overlay:
    """What a tuned map has of its own: a caution, the name of its boundary, and more lines."""

    caution: Text
    boundary: Text
    lines: Sequence[Line]


@dataclass(frozen=True, slots=True)
class CoverageMaps:
    """Each method gives a PNG."""

    coverage: Coverage
    lang: Lang
    base_map: BaseMap | None = None
    settlements: Settlements | None = None
    stamps: Sequence[Text] = ()
    overlay: Overlay | None = None

    def field(self) -> bytes:
        title = words.FIELD_TITLE if len(self.coverage.stations) == 1 else words.SUM_TITLE
        return self._levels(self.coverage.field_dbuv_m, self.coverage.planning.e_med_dbuv_m, DBUV_M, title)

    def margin(self) -> bytes:
        return self._levels(self.coverage.margin_db, 0.0, DB, words.MARGIN_TITLE)

    def best_server(self) -> bytes:
        stations, best = self.coverage.stations, self.coverage.best_server.astype(np.int64)
        palette = colormaps["Set2" if len(stations) < 8 else "tab20"]
        legend = [(words.NO_SERVER, _UNSERVED_COLOUR)]
        for index, covered in enumerate(stations):
            legend.append(
                (
                    words.BEST_SERVER(name=covered.tx.station.name or covered.tx.station.id),
                    to_hex(palette(index % palette.N)),
                )
            )
        return self._drawn(best, legend, words.SERVERS_TITLE)

    def _levels(self, raster: Raster, threshold: float, unit: Text, title: Text) -> bytes:
        edges = [round(threshold + step, 1) for step in _STEPS_DB]
        labels = [
            words.LEVEL_BELOW(high=edges[0], unit=unit),
            *(words.LEVEL_BETWEEN(low=low, high=high, unit=unit) for low, high in pairwise(edges)),
            words.LEVEL_ABOVE(low=edges[-1], unit=unit),
        ]
        classes = np.where(np.isnan(raster), UNKNOWN, np.digitize(raster - threshold, _STEPS_DB))
        return self._drawn(classes, list(zip(labels, _LEVEL_COLOURS, strict=True)), title)

    def _drawn(self, classes: IntArray, legend: list[tuple[Text, str]], title: Text) -> bytes:
        area = self.coverage.area
        some = slice(None, None, 1 + len(area.lats) // 20_000)
        lines = self.overlay.lines if self.overlay else ()
        lats = np.concatenate([area.lats[some], *(line.lats for line in lines)])
        lons = np.concatenate([area.lons[some], *(line.lons for line in lines)])
        canvas = MapCanvas(lats, lons, self.lang, self.base_map, height_mm=185.0)
        if (classes[area.inside] == UNKNOWN).any():
            classes, legend = (
                np.where(classes == UNKNOWN, len(legend), classes),
                [*legend, (words.NO_TERRAIN, _UNKNOWN_COLOUR)],
            )
        alpha = 0.65 if self.base_map else 1.0
        colours = np.vstack([(0, 0, 0, 0), to_rgba_array([colour for _, colour in legend], alpha)])
        left, bottom, right, top = canvas.bounds
        pixels = (colours * 255).astype(np.uint8)[
            self._on_canvas(canvas, np.where(area.inside, classes + 1, 0))
        ]
        canvas.axes.imshow(
            pixels, extent=(left, right, bottom, top), aspect="auto", interpolation="nearest", zorder=0.5
        )
        for label, colour in legend:
            canvas.legend(label, Patch(facecolor=colour, alpha=alpha, edgecolor="#777777", linewidth=0.4))
        self._stations(canvas)
        for line in lines:
            canvas.line(
                line.lats,
                line.lons,
                line.label,
                color=line.colour,
                linewidth=line.width,
                linestyle=line.style,
            )
        self._settlements(canvas)
        cautions = [self.overlay.caution] if self.overlay else []
        notes = [*self.stamps, *cautions, title, self.coverage.model, self.coverage.planning.description]
        return canvas.picture(
            stamps=[Text(textwrap.fill(note.en, 42), textwrap.fill(note.ru, 42)) for note in notes]
        ).png

    def _on_canvas(self, canvas: MapCanvas, classes: IntArray) -> NDArray[np.int16]:
        area, step_m = self.coverage.area, canvas.metres_per_mm / _PIXELS_PER_MM
        left, bottom, right, top = canvas.bounds
        shown = np.zeros((round((top - bottom) / step_m), round((right - left) / step_m)), np.int16)
        target = Affine((right - left) / shown.shape[1], 0, left, 0, (bottom - top) / shown.shape[0], top)
        reproject(
            classes.astype(np.int16),
            shown,
            area.transform,
            src_crs=f"EPSG:{area.epsg}",
            dst_transform=target,
            dst_crs=canvas.projection.crs.to_wkt(),
        )
        return shown

    def _stations(self, canvas: MapCanvas) -> None:
        planning, stations = (
            self.coverage.planning,
            [covered.tx.station for covered in self.coverage.stations],
        )
        wording = self.overlay.boundary if self.overlay else words.BOUNDARY
        label = wording(name=planning.threshold_name, level=planning.e_med_dbuv_m)
        for station, covered in zip(stations, self.coverage.stations, strict=True):
            boundary = covered.boundary.calculated
            ring = np.append(np.arange(len(boundary.radius_km)), 0)
            lats, lons = destination(
                station.lat, station.lon, boundary.azimuth_deg[ring], boundary.radius_km[ring]
            )
            unsure = covered.boundary.lower_bound[ring]
            near_unsure = np.convolve(unsure, [1, 1, 1], "same") > 0
            canvas.line(np.where(unsure, np.nan, lats), lons, label, linewidth=0.9)
            canvas.line(
                np.where(near_unsure, lats, np.nan),
                lons,
                words.LOWER_BOUND,
                color="#c0202a",
                linewidth=0.9,
                linestyle="--",
            )
        names = [station.name or station.id for station in stations]
        canvas.stations([station.lat for station in stations], [station.lon for station in stations], names)

    def _settlements(self, canvas: MapCanvas) -> None:
        if self.settlements is None:
            return
        shapes = self.settlements.shapes
        lons, lats = shapely.get_coordinates(shapely.point_on_surface(shapes)).T
        (xs, ys), (left, bottom, right, top) = canvas.xy(lats, lons), canvas.bounds
        shown, points = (
            (left < xs) & (xs < right) & (bottom < ys) & (ys < top),
            shapely.get_dimensions(shapes) == 0,
        )
        canvas.shape(list(shapes[shown & ~points]), words.SETTLEMENT, edgecolor="#555555", linewidth=0.35)
        canvas.points(
            lats[shown & points], lons[shown & points], words.SETTLEMENT, markersize=2, color="#444444"
        )
        largest = np.argsort(-self.settlements.table["count"].fillna(0).to_numpy(), kind="stable")
        on_base_map = (self.base_map or BaseMap()).names()
        shown &= ~self.settlements.table["name"].isin(on_base_map).to_numpy()
        named = largest[shown[largest]][:_MOST_NAMES]
        canvas.labels(lats[named], lons[named], self.settlements.table["name"].iloc[named], fontsize=6)
