"""A printed map: shapes and points in WGS84 on a local projection, with a legend beside the frame."""

import textwrap
from collections.abc import Iterable, Sequence
from typing import Any, Self

import numpy as np
import shapely
from matplotlib.artist import Artist
from matplotlib.lines import Line2D
from matplotlib.patches import Patch, PathPatch
from matplotlib.path import Path as Outline
from matplotlib.patheffects import withStroke
from numpy.typing import ArrayLike
from pyproj import Proj
from shapely.geometry.base import BaseGeometry

from measure.arrays import FloatArray
from measure.geodesy import mean_position
from measure.text import Lang, Text
from pipelines.render.document.content import Content, plain
from pipelines.render.document.model import Picture
from pipelines.render.figures import furniture
from pipelines.render.figures.basemap import BaseMap, VectorLayer, raster_pixels
from pipelines.render.figures.figure import DPI, FONT_PT, add_axes, new_figure, picture

_LEGEND_MM, _TICKS_MM, _EDGE_MM = 64.0, 6.0, 1.0
_LEGEND_LETTERS = 31
_MOST_BASE_LABELS = 60
_HALO = [withStroke(linewidth=2, foreground="white")]
_STATION = Text("Transmitting station", "Передающая станция")
# Where a label may sit around its point, best first, as shares of the label's own size.
_SIDES = ((0.5, 0.5), (0.5, -0.5), (-0.5, 0.5), (-0.5, -0.5), (0.5, 0), (-0.5, 0), (0, 0.9), (0, -0.9))


class MapCanvas:
    """Shows all the given positions. Draw from the bottom layer up, then call `picture`.

    Styles are matplotlib's keywords, and a `label` puts the layer in the legend. For anything else, draw on
    `axes` at `xy(lats, lons)`. The projection is azimuthal equidistant, in metres, about the frame's centre.
    """

    def __init__(
        self,
        lats: ArrayLike,
        lons: ArrayLike,
        lang: Lang,
        base_map: BaseMap | None = None,
        width_mm: float = 267.0,
        height_mm: float = 150.0,
        least_span_m: float = 1500.0,
    ) -> None:
        self.lang: Lang = lang
        self.figure = new_figure(width_mm, height_mm)
        self.axes = add_axes(self.figure, _TICKS_MM, _TICKS_MM, _LEGEND_MM, _EDGE_MM)
        self._legend: dict[str, Artist | tuple[Artist, ...]] = {}
        self._taken: list[tuple[float, float, float, float]] = []
        frame_mm = np.array([width_mm - _TICKS_MM - _LEGEND_MM, height_mm - _TICKS_MM - _EDGE_MM])
        self._frame(
            np.ravel(np.asarray(lats, float)), np.ravel(np.asarray(lons, float)), frame_mm, least_span_m
        )
        self._base_map = base_map or BaseMap()
        self._draw_base_map(frame_mm)

    @classmethod
    def around(
        cls, geometries: Iterable[BaseGeometry], lang: Lang, base_map: BaseMap | None = None, **size: float
    ) -> Self:
        """A map that shows these shapes whole."""
        lons, lats = shapely.get_coordinates(list(geometries)).T
        return cls(lats, lons, lang, base_map, **size)

    def _frame(self, lats: FloatArray, lons: FloatArray, frame_mm: FloatArray, least_span_m: float) -> None:
        known = np.isfinite(lats) & np.isfinite(lons)
        lat, lon = mean_position(lats[known], lons[known])
        for _ in range(2):
            self.projection = Proj(proj="aeqd", lat_0=lat, lon_0=lon, datum="WGS84")
            points = np.column_stack(self.xy(lats[known], lons[known]))
            centre = (points.min(axis=0) + points.max(axis=0)) / 2
            lon, lat = self.projection(centre[0], centre[1], inverse=True)
        spans_m = np.maximum(np.ptp(points, axis=0), least_span_m)
        self.metres_per_mm = float(np.max(spans_m / (frame_mm - 22)))
        (left, bottom), (right, top) = (centre + sign * frame_mm * self.metres_per_mm / 2 for sign in (-1, 1))
        self.bounds = (float(left), float(bottom), float(right), float(top))
        self.axes.set(xlim=(left, right), ylim=(bottom, top), autoscale_on=False)
        mm = self.metres_per_mm
        self._taken += [
            (left, bottom, left + 58 * mm, bottom + 10 * mm),
            (right - 14 * mm, top - 20 * mm, right, top),
        ]

    def xy(self, lats: ArrayLike, lons: ArrayLike) -> tuple[FloatArray, FloatArray]:
        """Positions as the axes' coordinates."""
        xs, ys = self.projection(np.asarray(lons, float), np.asarray(lats, float))
        return np.asarray(xs), np.asarray(ys)

    def legend(self, label: Text | str | None, handle: Artist | tuple[Artist, ...]) -> None:
        """Add a line to the legend. A label given twice is listed once."""
        if label is not None:
            self._legend.setdefault(textwrap.fill(plain(label, self.lang), _LEGEND_LETTERS), handle)

    def shape(
        self, geometry: BaseGeometry | Sequence[BaseGeometry], label: Text | str | None = None, **style: Any
    ) -> None:
        """Polygons (`facecolor`, `edgecolor`, `hatch`, `linestyle` …) and lines (`edgecolor` …)."""
        parts = shapely.get_parts(shapely.get_parts(np.asarray(geometry, dtype=object).ravel()))
        parts = parts[~shapely.is_empty(parts)]
        style = {"facecolor": "none", "edgecolor": "black", "linewidth": 0.8, "zorder": 2, **style}
        polygons = shapely.orient_polygons(parts[shapely.get_dimensions(parts) == 2])
        lines, rings = parts[shapely.get_dimensions(parts) == 1], shapely.get_rings(polygons)
        for paths, look in ((rings, style), (lines, {**style, "facecolor": "none", "hatch": None})):
            if len(paths):
                self.axes.add_artist(PathPatch(self._outline(paths), **look))
                stroke: dict[str, Any] = {
                    key: look[key] for key in ("linewidth", "linestyle", "alpha") if key in look
                }
                bare = paths is lines
                self.legend(
                    label, Line2D([], [], color=look["edgecolor"], **stroke) if bare else Patch(**look)
                )

    def _outline(self, paths: Any) -> Outline:
        # A straight edge in degrees is a curve here, so long edges get more points.
        coordinates, owners = shapely.get_coordinates(shapely.segmentize(paths, 0.25), return_index=True)
        codes = np.where(np.diff(owners, prepend=-1) != 0, Outline.MOVETO, Outline.LINETO)
        return Outline(np.column_stack(self.xy(coordinates[:, 1], coordinates[:, 0])), codes)

    def line(self, lats: ArrayLike, lons: ArrayLike, label: Text | str | None = None, **style: Any) -> None:
        """A line through positions. NaN breaks it."""
        xs, ys = self.xy(lats, lons)
        known = np.isfinite(xs) & np.isfinite(ys)
        if known.any():
            style = {"color": "black", "linewidth": 1.0, "zorder": 3, **style}
            self.legend(
                label, self.axes.plot(np.where(known, xs, np.nan), np.where(known, ys, np.nan), **style)[0]
            )

    def points(self, lats: ArrayLike, lons: ArrayLike, label: Text | str | None = None, **style: Any) -> None:
        """Markers (`marker`, `markersize`, `markerfacecolor`, `markeredgecolor` …)."""
        style = {
            "marker": "o",
            "markersize": 4,
            "markeredgewidth": 0.7,
            "linestyle": "none",
            "zorder": 5,
            **style,
        }
        self.line(lats, lons, label, **style)
        half_m = style["markersize"] * 0.18 * self.metres_per_mm
        xs, ys = self.xy(np.ravel(lats)[:2000], np.ravel(lons)[:2000])
        self._taken += [(x - half_m, y - half_m, x + half_m, y + half_m) for x, y in zip(xs, ys, strict=True)]

    def stations(self, lats: ArrayLike, lons: ArrayLike, names: Iterable[str]) -> None:
        """Transmitters, with their names."""
        style = {
            "marker": "^",
            "markersize": 9,
            "markerfacecolor": "white",
            "markeredgewidth": 1.4,
            "zorder": 4.5,
        }
        self.points(lats, lons, _STATION, **style)
        self.labels(lats, lons, names, always=True, gap_mm=2.0, fontweight="bold")

    def labels(
        self,
        lats: ArrayLike,
        lons: ArrayLike,
        texts: Iterable[str],
        always: bool = False,
        gap_mm: float = 1.0,
        **style: Any,
    ) -> None:
        """Text beside positions, clear of markers and labels. One with no room is dropped unless `always`."""
        style = {
            "fontsize": FONT_PT,
            "zorder": 8,
            "path_effects": _HALO,
            **style,
        }
        mm = self.metres_per_mm
        for x, y, given in zip(*self.xy(np.ravel(lats), np.ravel(lons)), texts, strict=True):
            text = " ".join(plain(given, self.lang).split())
            text = text if len(text) <= 40 else f"{text[:39]}…"
            size = np.array([len(text) * 0.23, 0.38]) * style["fontsize"] * mm
            spots = [(x, y) + np.array(side) * (size + 2 * gap_mm * mm) for side in _SIDES]
            inside = [spot for spot in spots if self._in_frame(spot, size)]
            free = (spot for spot in inside if self._is_free(spot, size))
            spot = next(free, inside[0] if always and inside else None)
            if text and spot is not None:
                self._taken.append((*(spot - size / 2), *(spot + size / 2)))
                self.axes.text(spot[0], spot[1], text, ha="center", va="center", **style)

    def corner_labels(self, shapes: Sequence[BaseGeometry], texts: Iterable[str]) -> None:
        """Small text inside the top edge of each shape, where it fits."""
        for shape, text in zip(shapes, texts, strict=True):
            lons, lats = shapely.get_coordinates(shape).T
            xs, ys = self.xy(lats, lons)
            size_pt = min(6.5, np.ptp(xs) / self.metres_per_mm / (0.245 * max(len(text), 1)))
            if size_pt >= 4:
                look: dict[str, Any] = {"fontsize": size_pt, "zorder": 4.9, "path_effects": _HALO}
                # The grid's north is not the map's, so the top edge slopes.
                upright = shapely.LineString([(np.ptp(xs) / 2 + xs.min(), y) for y in (ys.min(), ys.max())])
                across = shapely.MultiPoint(np.column_stack([xs, ys])).convex_hull & upright
                top = across.bounds[3] - 0.5 * self.metres_per_mm
                self.axes.text(
                    (xs.min() + xs.max()) / 2, top, plain(text, self.lang), ha="center", va="top", **look
                )

    def shows(self, lat: float, lon: float) -> bool:
        """Whether a position is inside the frame."""
        return self._in_frame(np.array(self.xy(lat, lon)), np.zeros(2))

    def _in_frame(self, spot: FloatArray, size: FloatArray) -> bool:
        return bool(np.all(spot - size / 2 > self.bounds[:2]) and np.all(spot + size / 2 < self.bounds[2:]))

    def _is_free(self, spot: FloatArray, size: FloatArray) -> bool:
        taken = np.array(self._taken)
        return not ((taken[:, :2] < spot + size / 2) & (taken[:, 2:] > spot - size / 2)).all(axis=1).any()

    def classes(
        self,
        lats: ArrayLike,
        lons: ArrayLike,
        values: ArrayLike,
        edges: Sequence[float],
        colours: Sequence[str],
        labels: Sequence[Text | str],
    ) -> None:
        """A 2-D grid of values, filled by class: class i runs from `edges[i]` to `edges[i + 1]`."""
        known = np.ma.masked_invalid(np.asarray(values, float))
        self.axes.contourf(*self.xy(lats, lons), known, levels=edges, colors=colours, alpha=0.75, zorder=1.2)
        for colour, label in zip(colours, labels, strict=True):
            self.legend(label, Patch(facecolor=colour, alpha=0.75, edgecolor="#777777", linewidth=0.4))

    def _draw_base_map(self, frame_mm: FloatArray) -> None:
        width, height = (int(length_mm / 25.4 * DPI * 0.75) for length_mm in frame_mm)
        left, bottom, right, top = self.bounds
        for path in self._base_map.rasters:
            pixels = raster_pixels(path, self.projection.crs.to_wkt(), self.bounds, width, height)
            if pixels is not None:
                # Paled, so that black marks stand out from it on any printer.
                pixels[..., :3] = 255 - (255 - pixels[..., :3]) // 2
                self.axes.imshow(pixels, extent=(left, right, bottom, top), aspect="auto", zorder=0)
        for layer in self._base_map.vectors:
            shapes = self._visible(layer).geometries
            self.shape(list(shapes), facecolor="#00000010", edgecolor="#909090", linewidth=0.4, zorder=1)
            lons, lats = shapely.get_coordinates(shapes[shapely.get_dimensions(shapes) == 0]).T
            self.line(lats, lons, linestyle="none", marker="o", markersize=2, color="#808080", zorder=1)

    def _visible(self, layer: VectorLayer) -> VectorLayer:
        return layer.within(furniture.lon_lat_bounds(self.projection, self.bounds))

    def picture(self, caption: Content = None, stamps: Sequence[Text] = ()) -> Picture:
        """Add the graticule, scale bar, north arrow and legend, and give the map as a block of a document.

        `stamps` are printed under the legend, so that they stay with a picture copied elsewhere.
        """
        for layer in map(self._visible, self._base_map.vectors):
            named = [index for index, name in enumerate(layer.names) if name][:_MOST_BASE_LABELS]
            lons, lats = shapely.get_coordinates(shapely.centroid(layer.geometries[named])).T
            self.labels(
                lats, lons, [layer.names[index] for index in named], fontsize=6.5, color="#555555", zorder=4
            )
        furniture.draw_graticule(self.axes, self.projection, self.bounds, self.lang)
        furniture.draw_scale_bar(self.axes, self.bounds, self.metres_per_mm, self.lang)
        furniture.draw_north_arrow(self.axes, self.projection, self.bounds, self.metres_per_mm, self.lang)
        if self._legend:
            lines = sum(label.count("\n") + 1.7 for label in self._legend)
            size_pt = min(FONT_PT - 0.5, (self.figure.get_figheight() * 72 - 70) / lines / 1.2)
            place: dict[str, Any] = {
                "loc": "upper left",
                "bbox_to_anchor": (1.01, 1),
                "borderaxespad": 0,
                "labelspacing": 0.8,
            }
            self.axes.legend(
                list(self._legend.values()), list(self._legend), fontsize=size_pt, frameon=False, **place
            )
        notes = [*(stamp[self.lang] for stamp in stamps), textwrap.fill(self._base_map.credit, 42), "WGS 84"]
        self.axes.text(
            1.02, 0, "\n".join(filter(None, notes)), transform=self.axes.transAxes, fontsize=6.5, va="bottom"
        )
        return picture(self.figure, caption)
