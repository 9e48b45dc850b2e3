"""A printed map: shapes and points in WGS84 on a local projection, with a legend beside the frame."""

import textwrap
from collections.abc import Iterable, Sequence
from dataclasses import replace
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
from measure.printable import printable
from measure.text import Lang, Text
from pipelines.render.document.content import Content, plain
from pipelines.render.document.model import Picture
from pipelines.render.figures import furniture, underlay
from pipelines.render.figures.basemap import BaseMap, VectorLayer, raster_pixels
from pipelines.render.figures.figure import DPI, FONT_PT, add_axes, new_figure, picture
from pipelines.render.figures.labels import Label, LabelPlacer, Priority, text_size_mm

_LEGEND_MM, _TICKS_MM, _EDGE_MM = 64.0, 6.0, 1.0
_WIDTH_MM, _HEIGHT_MM, _LEAST_SPAN_M, _BORDERS_MM = 267.0, 150.0, 1500.0, 22.0
MAP_ROOM_MM = np.array([_WIDTH_MM - _LEGEND_MM, _HEIGHT_MM - _EDGE_MM]) - _TICKS_MM - _BORDERS_MM
"""The width and height that the shown positions may take on a map of the usual size."""
_LEGEND_LETTERS = 29
_MOST_BASE_LABELS = 60
_HALO = [withStroke(linewidth=2, foreground="white")]
_STATION_HALO = [withStroke(linewidth=3.2, foreground="white")]
BACKING = {"facecolor": "white", "edgecolor": "none", "pad": 0.4}
_STATION = Text("Transmitting station", "Передающая станция")
_FARTHEST_LABEL_MM = 40.0
_RESULTS_ZORDER = 3


def _centred(lats: FloatArray, lons: FloatArray) -> tuple[Proj, FloatArray]:
    """A projection about the middle of the known positions, and those positions in it."""
    known = np.isfinite(lats) & np.isfinite(lons)
    lat, lon = mean_position(lats[known], lons[known])
    for _ in range(2):
        projection = Proj(proj="aeqd", lat_0=lat, lon_0=lon, datum="WGS84")
        points = np.column_stack(projection(lons[known], lats[known]))
        centre = (points.min(axis=0) + points.max(axis=0)) / 2
        lon, lat = projection(centre[0], centre[1], inverse=True)
    return projection, points


def metres_per_mm_for(geometries: Iterable[BaseGeometry]) -> float:
    """The scale that a map of the usual size would have around these shapes."""
    lons, lats = shapely.get_coordinates(list(geometries)).T
    return float(np.max(np.maximum(np.ptp(_centred(lats, lons)[1], axis=0), _LEAST_SPAN_M) / MAP_ROOM_MM))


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
        width_mm: float = _WIDTH_MM,
        height_mm: float = _HEIGHT_MM,
        least_span_m: float = _LEAST_SPAN_M,
    ) -> None:
        self.lang: Lang = lang
        self.figure = new_figure(width_mm, height_mm)
        self.axes = add_axes(self.figure, _TICKS_MM, _TICKS_MM, _LEGEND_MM, _EDGE_MM)
        self._legend: dict[str, Artist | tuple[Artist, ...]] = {}
        self._labels: list[Label] = []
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
        self.projection, points = _centred(lats, lons)
        centre = (points.min(axis=0) + points.max(axis=0)) / 2
        spans_m = np.maximum(np.ptp(points, axis=0), least_span_m)
        self.metres_per_mm = float(np.max(spans_m / (frame_mm - _BORDERS_MM)))
        (left, bottom), (right, top) = (centre + sign * frame_mm * self.metres_per_mm / 2 for sign in (-1, 1))
        self.bounds = (float(left), float(bottom), float(right), float(top))
        self.axes.set(xlim=(left, right), ylim=(bottom, top), autoscale_on=False)
        self._placer = LabelPlacer(frame_mm)
        for corner, size in furniture.taken_boxes_mm(frame_mm):
            self._placer.reserve(corner + size / 2, size)

    def xy(self, lats: ArrayLike, lons: ArrayLike) -> tuple[FloatArray, FloatArray]:
        """Positions as the axes' coordinates."""
        xs, ys = self.projection(np.asarray(lons, float), np.asarray(lats, float))
        return np.asarray(xs), np.asarray(ys)

    def _on_paper(self, xy: ArrayLike) -> FloatArray:
        """Rows of the axes' coordinates, as millimetres from the frame's lower left corner."""
        return np.asarray((np.asarray(xy, float) - self.bounds[:2]) / self.metres_per_mm)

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
                outline = self._outline(paths)
                self.axes.add_artist(PathPatch(outline, **look))
                if style["zorder"] >= _RESULTS_ZORDER:
                    starts = np.flatnonzero(np.asarray(outline.codes) == Outline.MOVETO)
                    for line in np.split(self._on_paper(outline.vertices), starts[1:]):
                        self._placer.avoid(line)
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
            if style.get("linestyle") != "none" and style["zorder"] >= _RESULTS_ZORDER:
                self._placer.avoid(self._on_paper(np.column_stack([xs, ys])))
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
        self.keep_clear(lats, lons, style["markersize"] * 25.4 / 72)

    def keep_clear(self, lats: ArrayLike, lons: ArrayLike, size_mm: float) -> None:
        """Keep labels off squares of this size around the positions."""
        self._placer.mark(self._on_paper(np.column_stack(self.xy(np.ravel(lats), np.ravel(lons)))), size_mm)

    def stations(self, lats: ArrayLike, lons: ArrayLike, names: Iterable[str]) -> None:
        """Transmitters, with their names. The outline lies over other marks, which show through it."""
        style: dict[str, Any] = {
            "marker": "^",
            "markersize": 11,
            "markerfacecolor": "white",
            "markeredgewidth": 1.4,
            "zorder": 4.5,
        }
        self.points(lats, lons, _STATION, **style)
        outline: dict[str, Any] = {"markerfacecolor": "none", "zorder": 6, "path_effects": _STATION_HALO}
        self.line(lats, lons, linestyle="none", **style | outline)
        self.labels(lats, lons, names, always=True, gap_mm=3.0, priority=Priority.STATION, fontweight="bold")

    def labels(
        self,
        lats: ArrayLike,
        lons: ArrayLike,
        texts: Iterable[str],
        always: bool = False,
        gap_mm: float = 1.8,
        priority: int | None = None,
        reach_mm: float = 0.0,
        side_deg: float | None = None,
        **style: Any,
    ) -> None:
        """Text beside positions. `picture` places it, by `priority`, clear of markers and other labels.

        A label with no room beside its point moves up to `reach_mm` away on a leader line, or is dropped.
        With `always` it goes as far as it must. `side_deg`, anticlockwise from the right, is tried first.
        """
        style = {"fontsize": FONT_PT, "zorder": 8, "path_effects": _HALO, **style}
        if priority is None:
            priority = Priority.RESULT if always else Priority.DETAIL
        reach_mm = _FARTHEST_LABEL_MM if always else reach_mm
        points = self._on_paper(np.column_stack(self.xy(np.ravel(lats), np.ravel(lons))))
        for (x, y), given in zip(points, texts, strict=True):
            text = printable(" ".join(plain(given, self.lang).split()))
            text = text if len(text) <= 40 else f"{text[:39]}…"
            self._labels.append(Label(text, (x, y), style, priority, gap_mm, reach_mm, side_deg))

    def _draw_labels(self) -> None:
        for placed in self._placer.place(self._labels):
            style = placed.label.style
            x, y = placed.centre * self.metres_per_mm + self.bounds[:2]
            self.axes.text(x, y, placed.label.text, ha="center", va="center", **style)
            if placed.leader is not None:
                xs, ys = (placed.leader * self.metres_per_mm + self.bounds[:2]).T
                self.axes.plot(xs, ys, color=style.get("color", "black"), linewidth=0.45, zorder=4.4)
        self._labels.clear()

    def corner_labels(self, shapes: Sequence[BaseGeometry], texts: Iterable[str]) -> None:
        """Small text inside the top edge of each shape, where it fits."""
        for shape, text in zip(shapes, texts, strict=True):
            lons, lats = shapely.get_coordinates(shape).T
            xs, ys = self.xy(lats, lons)
            side_mm = np.ptp(xs) / self.metres_per_mm
            size_pt = min(9.0, 3 + side_mm / 3.5, side_mm / (0.245 * max(len(text), 1)))
            if size_pt >= 4:
                look: dict[str, Any] = {"fontsize": size_pt, "zorder": 4.9, "bbox": BACKING}
                # The grid's north is not the map's, so the top edge slopes.
                upright = shapely.LineString([(np.ptp(xs) / 2 + xs.min(), y) for y in (ys.min(), ys.max())])
                across = shapely.MultiPoint(np.column_stack([xs, ys])).convex_hull & upright
                top = across.bounds[3] - max(0.4, side_mm / 14) * self.metres_per_mm
                x, shown = (xs.min() + xs.max()) / 2, printable(plain(text, self.lang))
                self.axes.text(x, top, shown, ha="center", va="top", **look)
                size = np.array(text_size_mm(shown, size_pt))
                self._placer.reserve(self._on_paper((x, top)) - (0, size[1] / 2), size)

    def shows(self, lat: float, lon: float) -> bool:
        """Whether a position is inside the frame."""
        x, y = self.xy(lat, lon)
        return bool(self.bounds[0] < x < self.bounds[2] and self.bounds[1] < y < self.bounds[3])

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
        underlay.draw_relief(self, self._base_map)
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
                lats,
                lons,
                [layer.names[index] for index in named],
                priority=Priority.BACKGROUND,
                fontsize=6.5,
                color="#555555",
                zorder=4,
            )
        if self._base_map.extract is not None:
            underlay.draw_locality(self, self._base_map.extract, {label.text for label in self._labels})
        self._draw_labels()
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
        notes = [
            *(stamp[self.lang] for stamp in stamps),
            textwrap.fill(self._base_map.credits(self.lang), 42),
            "WGS 84",
        ]
        self.axes.text(
            1.02, 0, "\n".join(filter(None, notes)), transform=self.axes.transAxes, fontsize=6.5, va="bottom"
        )
        return replace(picture(self.figure, caption), notice=self._base_map.relief_notice())
