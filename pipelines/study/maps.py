"""A study's map: sea and countries beneath, then contours and stations."""

import textwrap
from collections.abc import Collection, Iterable, Sequence
from typing import Any, Self

import numpy as np
import shapely
from matplotlib.patches import Patch
from shapely.geometry.base import BaseGeometry

from measure.compatibility.geography import Geography
from measure.compatibility.records import Allotment, Assignment, OtherService, Record
from measure.geodesy import polygon_parts
from measure.shapes import cut_at_antimeridian, outline_of, shape_array
from measure.text import Lang, Text
from pipelines.render.document.content import Content
from pipelines.render.document.model import Picture
from pipelines.render.figures.basemap import VectorLayer
from pipelines.render.figures.canvas import MapCanvas
from pipelines.render.figures.figure import BLUE, GREY
from pipelines.render.figures.furniture import lon_lat_bounds
from pipelines.render.figures.labels import Priority
from pipelines.study import words
from pipelines.study.layers import record_shape
from pipelines.study.study import Study

_SEA, _LAND, _UNCOVERED, _MARKED, _BORDER = "#dbe9f6", "#fbfaf4", "#dedede", "#f8dfc2", "#6f6f6f"
_SEA_GRID = (240, 176)
_DETAIL_MM = 0.1
_LEAST_NAMED_MM2 = 30.0
_NOTE_LETTERS = 42
_MOST_OWN_NAMED = 25


class StudyMap(MapCanvas):
    """Start with `showing`, draw on it, and end with `finished`."""

    geography: Geography

    @classmethod
    def showing(
        cls,
        geography: Geography,
        lang: Lang,
        shapes: Iterable[BaseGeometry] = (),
        records: Iterable[Record] = (),
        *,
        marked: Collection[str] = (),
        marked_label: Text | None = None,
        least_span_km: float = 20.0,
    ) -> Self:
        """A map that frames the shapes and records. The countries named in `marked` are tinted."""
        framed = [*shapes, *(record_shape(record, geography) for record in records)]
        canvas = cls.around(framed, lang, least_span_m=least_span_km * 1000)
        canvas.geography = geography
        if geography.has_borders:
            canvas._draw_sea()
            canvas._draw_countries(marked, marked_label)
        return canvas

    def _draw_sea(self) -> None:
        """Whatever lies under no country is coloured as the calculation takes it."""
        left, bottom, right, top = self.bounds
        xs, ys = np.meshgrid(np.linspace(left, right, _SEA_GRID[0]), np.linspace(bottom, top, _SEA_GRID[1]))
        lons, lats = self.projection(xs, ys, inverse=True)
        sea = self.geography.at_sea(lats, lons)
        uncovered = ~sea & (self.geography.country_index(lats, lons) < 0)
        self.axes.set_facecolor(_SEA if sea.any() else _UNCOVERED)
        if sea.any():
            self.legend(words.SEA, Patch(facecolor=_SEA, edgecolor=_BORDER, linewidth=0.4))
        if uncovered.any():
            self.axes.contourf(xs, ys, uncovered, levels=[0.4, 2], colors=[_UNCOVERED], zorder=0.2)
            self.legend(words.UNCOVERED, Patch(facecolor=_UNCOVERED, edgecolor=_BORDER, linewidth=0.4))

    def _draw_countries(self, marked: Collection[str], marked_label: Text | None) -> None:
        west, south, east, north = lon_lat_bounds(self.projection, self.bounds)
        spare = (north - south) / 10
        countries = self.geography.countries
        layer = VectorLayer(shape_array(each.shape for each in countries), [each.name for each in countries])
        near = layer.within((west - spare, max(south - spare, -90), east + spare, min(north + spare, 90)))
        detail_deg = _DETAIL_MM * self.metres_per_mm / 111_000
        in_frame: dict[str, list[shapely.Polygon]] = {}
        for name, whole in zip(near.names, near.geometries, strict=True):
            shape = shapely.make_valid(shapely.simplify(whole, detail_deg))
            look: dict[str, Any] = {"edgecolor": "none", "zorder": 0.5}
            if name in marked:
                self.shape(shape, marked_label, facecolor=_MARKED, **look)
            else:
                self.shape(shape, facecolor=_LAND, **look)
            flat = shapely.make_valid(self._in_mm(shape)) & self._frame_mm()
            in_frame.setdefault(name, []).extend(_areas(flat))
            for part in _areas(shape):
                self.shape(outline_of(part), words.BORDER, edgecolor=_BORDER, linewidth=0.5, zorder=1.6)
        for name, parts in in_frame.items():
            self._name_country(name, parts, name in marked)

    def _in_mm(self, shape: BaseGeometry) -> BaseGeometry:
        return shapely.transform(
            shapely.segmentize(shape, 0.25),
            lambda points: self._on_paper(np.column_stack(self.xy(points[:, 1], points[:, 0]))),
        )

    def _frame_mm(self) -> BaseGeometry:
        return shapely.box(0, 0, *self._on_paper(self.bounds[2:]))

    def _name_country(self, name: str, parts: Sequence[shapely.Polygon], marked: bool) -> None:
        largest = max(parts, key=lambda part: part.area, default=None)
        if largest is None or (largest.area < _LEAST_NAMED_MM2 and not marked):
            return
        middle_mm = shapely.get_coordinates(shapely.maximum_inscribed_circle(largest, 0.5))[0]
        x_m, y_m = middle_mm * self.metres_per_mm + self.bounds[:2]
        lon, lat = self.projection(x_m, y_m, inverse=True)
        look: dict[str, Any] = {"color": "#7a3c00" if marked else "#555555", "fontstyle": "italic"}
        self.labels(lat, lon, [name], always=marked, gap_mm=0.0, reach_mm=5.0, side_deg=90, **look)

    def contour(
        self,
        shape: BaseGeometry | Sequence[BaseGeometry],
        label: Text | str | None,
        colour: str = BLUE,
        *,
        filled: bool = False,
        **style: Any,
    ) -> None:
        """The outlines of areas, which may cross the antimeridian."""
        shapes = [shape] if isinstance(shape, BaseGeometry) else shape
        areas = [cut_at_antimeridian(each) for each in shapes if not each.is_empty]
        if filled:
            self.shape(areas, label, facecolor=colour, edgecolor="none", alpha=0.18, zorder=2)
        look = {"edgecolor": colour, "linewidth": 1.3, "zorder": 3, **style}
        self.shape([outline_of(area) for area in areas], None if filled else label, **look)

    def records(
        self,
        records: Iterable[Record],
        label: Text | str | None = None,
        *,
        own: bool = False,
        colour: str = GREY,
        names: Iterable[str] | None = None,
        named: bool = True,
    ) -> None:
        """Stations as triangles, other services as diamonds and allotments as outlines."""
        records = list(records)
        titles = [record.label for record in records] if names is None else list(names)
        for kind in (Allotment, OtherService, Assignment):
            chosen = [
                (shape, title if named else "")
                for record, title in zip(records, titles, strict=True)
                if isinstance(record, kind) and not (shape := record_shape(record, self.geography)).is_empty
            ]
            if chosen:
                shapes, texts = zip(*chosen, strict=True)
                self._draw_records(kind, shapes, texts, label, own, colour)

    def _draw_records(
        self,
        kind: type,
        shapes: Sequence[BaseGeometry],
        names: Sequence[str],
        label: Text | str | None,
        own: bool,
        colour: str,
    ) -> None:
        lons, lats = shapely.get_coordinates(shapely.point_on_surface(shape_array(shapes))).T
        if kind is Allotment:
            self.contour(shapes, label or words.ALLOTMENT, "black" if own else colour, linewidth=1.0)
        elif own and len(shapes) <= _MOST_OWN_NAMED:
            self.stations(lats, lons, names)
            return
        else:
            service = kind is OtherService
            self.points(
                lats,
                lons,
                label or (words.OTHER_SERVICE if service else words.OTHER_STATION),
                marker="D" if service else "^",
                markersize=4.5 if service else 6.5,
                markerfacecolor="white" if own else colour,
                markeredgecolor="black",
            )
        self.labels(lats, lons, names, always=own and kind is Allotment, reach_mm=10.0, fontsize=7)

    def mark(self, lats: Any, lons: Any, texts: Iterable[str], label: Text, colour: str) -> None:
        """Points that matter to the answer, each with a text that is never dropped."""
        self.points(
            lats, lons, label, markersize=5, markerfacecolor=colour, markeredgecolor="black", zorder=7
        )
        self.labels(lats, lons, texts, always=True, priority=Priority.NUMBER, color=colour, fontsize=7.5)

    def finished(self, study: Study, caption: Content = None) -> Picture:
        """The map as a block of a document, with what it rests on printed under the legend."""
        notes = [
            Text(textwrap.fill(note.en, _NOTE_LETTERS), textwrap.fill(note.ru, _NOTE_LETTERS))
            for note in study.map_notes
        ]
        return self.picture(caption, notes)


def _areas(shape: BaseGeometry) -> list[shapely.Polygon]:
    return [part for part in polygon_parts(shape) if part.area > 0]
