"""The document's maps, and its plot of measured against predicted levels."""

from collections.abc import Sequence
from dataclasses import replace
from typing import Any

import numpy as np
from matplotlib.colors import to_rgba_array
from matplotlib.patches import Patch
from matplotlib.patheffects import withStroke
from scipy.ndimage import zoom

from measure.arrays import IntArray
from measure.shapes import outline_of
from measure.text import Lang, Text
from pipelines.evidence.documents.maps import centres
from pipelines.evidence.measured_map.validation import foretold
from pipelines.jobs.coverage.disagreement import Disagreement, outline
from pipelines.jobs.coverage.mapped import SignalMap
from pipelines.jobs.coverage.showing import words
from pipelines.jobs.coverage.showing.themes import Theme
from pipelines.jobs.coverage.words import PATCHES
from pipelines.render.document.model import Picture
from pipelines.render.figures.basemap import BaseMap
from pipelines.render.figures.canvas import MapCanvas
from pipelines.render.figures.figure import BLUE, legend_below, new_plot, picture

_SIZE_MM = (180.0, 116.0)
_KNOTS, _PIXELS, _OPACITY = 33, 900, 0.85
_MOST_NAMES, _MOST_ROUTE_POINTS, _CROWD = 15, 1500, 400
_PATCH_LOOKS: dict[tuple[str, bool], dict[str, Any]] = {
    ("boundary_only", True): {"facecolor": "#e2683c", "hatch": "//////"},
    ("boundary_only", False): {"facecolor": "#fde3b8", "hatch": "//////"},
    ("map_only", True): {"facecolor": "#1f5f9f"},
    ("map_only", False): {"facecolor": "#9cc3e6"},
}


class Maps:
    """One signal's maps, all in the same frame."""

    def __init__(
        self, mapped: SignalMap, lang: Lang, base_map: BaseMap | None, stamps: Sequence[Text]
    ) -> None:
        self.mapped, self.base_map, self.stamps = mapped, base_map, stamps
        if base_map is not None and mapped.settlements is not None:
            # The settlements are named here, and more names would hide the raster.
            bare = tuple(replace(layer, names=[""] * len(layer.names)) for layer in base_map.vectors)
            self.base_map = replace(base_map, vectors=bare)
        self.lang: Lang = lang
        area = mapped.area
        known = np.isfinite(area.spread(mapped.estimate.field_dbuv_m))
        self._edge = outline_of(outline(known, area.epsg, area.transform))

    def of_theme(self, theme: Theme) -> Picture:
        """A raster in its classes, highest first in the legend."""
        canvas = self._canvas()
        rows, columns = self._cells(canvas)
        classes = np.pad(theme.classes(theme.raster), 1, constant_values=-1)
        colours = np.vstack([to_rgba_array(theme.colours, _OPACITY), np.zeros(4)])
        left, bottom, right, top = canvas.bounds
        canvas.axes.imshow(
            (255 * colours).astype(np.uint8)[classes[rows, columns]],
            extent=(left, right, bottom, top),
            origin="lower",
            aspect="auto",
            interpolation="nearest",
            zorder=0.5,
        )
        canvas.legend(theme.title, Patch(visible=False))
        for colour, label in reversed(list(zip(theme.colours, theme.labels, strict=True))):
            canvas.legend(label, Patch(facecolor=colour, alpha=_OPACITY, edgecolor="#555555", linewidth=0.4))
        return self._finished(canvas, theme.caption, named=theme.name == "probability")

    def of_disagreement(self, against: Disagreement) -> Picture:
        """Hatched where only the boundary calls the land covered, and plain where only the map does."""
        canvas = self._canvas()
        for patch in against.patches:
            kind = (patch.kind, patch.sure)
            canvas.shape(patch.shape, PATCHES[kind], edgecolor="#6b200c", linewidth=0, **_PATCH_LOOKS[kind])
        return self._finished(canvas, words.DISAGREEMENT_CAPTION, named=True)

    def _canvas(self) -> MapCanvas:
        area = self.mapped.area
        some = slice(None, None, 1 + len(area.lats) // 5000)
        return MapCanvas(area.lats[some], area.lons[some], self.lang, self.base_map, *_SIZE_MM)

    def _cells(self, canvas: MapCanvas) -> tuple[IntArray, IntArray]:
        """Each pixel's row and column in the raster with a rim of one cell around it."""
        area, (left, bottom, right, top) = self.mapped.area, canvas.bounds
        xs, ys = np.meshgrid(np.linspace(left, right, _KNOTS), np.linspace(bottom, top, _KNOTS))
        lons, lats = canvas.projection(xs, ys, inverse=True)
        rows, columns = (
            np.clip(zoom(knots, _PIXELS / _KNOTS, order=1, mode="nearest") + 1, 0, length + 1).astype(
                np.int64
            )
            for knots, length in zip(area.cells(lats, lons)[::-1], area.inside.shape, strict=True)
        )
        return rows, columns

    def _finished(self, canvas: MapCanvas, caption: Text, named: bool) -> Picture:
        mapped = self.mapped
        if mapped.disagreement is not None:
            halo = [withStroke(linewidth=1.5, foreground="white")]
            edge = outline_of(mapped.disagreement.boundary)
            canvas.shape(edge, words.METHOD_BOUNDARY, linewidth=0.7, zorder=3, path_effects=halo)
        canvas.shape(self._edge, words.EDGE, edgecolor="#444444", linewidth=0.5, linestyle=":")
        self._draw_measurements(canvas)
        stations = [tx.station for tx in mapped.map.baseline.txs]
        canvas.stations([one.lat for one in stations], [one.lon for one in stations], mapped.map.stations)
        if named and mapped.settlements is not None and len(mapped.settlements):
            towns = mapped.settlements.sort_values("population", ascending=False, kind="stable").head(
                _MOST_NAMES
            )
            at = centres(towns["geometry"])
            canvas.points(*at, words.SETTLEMENTS, marker="s", markersize=3.2, markeredgecolor="white")
            # The base map names its own places, in the document's language.
            names = towns["name"].mask(towns["name"].isin((self.base_map or BaseMap()).names()), "")
            canvas.labels(*at, names, fontsize=6)
        return canvas.picture(caption, self.stamps)

    def _draw_measurements(self, canvas: MapCanvas) -> None:
        measured = self.mapped.map
        lats, lons = np.array([(one.lat, one.lon) for one in measured.measurements]).reshape(-1, 2).T
        moving, upper = measured.seen.moving, measured.seen.upper
        route = np.flatnonzero(moving)[:: 1 + int(moving.sum()) // _MOST_ROUTE_POINTS]
        canvas.points(
            lats[route],
            lons[route],
            words.ROUTE,
            markersize=1.2,
            markeredgewidth=0,
            color="#c2185b",
            zorder=4,
        )
        levels, bounds = ~moving & ~upper, ~moving & upper
        size_pt = 2.6 if (~moving).sum() < _CROWD else 1.6
        look: dict[str, Any] = {"markerfacecolor": "white", "markeredgewidth": 0.5, "zorder": 4.2}
        canvas.points(lats[levels], lons[levels], words.PLACE, markersize=size_pt, **look)
        canvas.points(lats[bounds], lons[bounds], words.BOUND, marker="v", markersize=size_pt + 1, **look)


def error_plot(mapped: SignalMap, lang: Lang, stamps: Sequence[Text]) -> Picture:
    """Each level against what the map foretold without it, and against the uncorrected prediction."""
    level_db, by_map_db, by_prediction_db = foretold(mapped.map, mapped.map.validation.block_km)
    relative = any(one.scale.relative for one in mapped.map.measurements)
    unit = words.DB if relative else words.FIELD_UNIT
    figure, axes = new_plot(words.FORETOLD_AXIS(unit=unit), words.MEASURED_AXIS(unit=unit), lang, 150, 95)
    look: dict[str, Any] = {"linestyle": "none", "markersize": 3.5 if len(level_db) < _CROWD else 2}
    if np.isfinite(by_prediction_db).any():
        label = words.BY_PREDICTION[lang]
        axes.plot(by_prediction_db, level_db, marker="x", color="#e8a05c", mew=0.5, label=label, **look)
    axes.plot(by_map_db, level_db, marker="o", color=BLUE, mew=0, label=words.BY_MAP[lang], **look)
    axes.axline((level_db[0], level_db[0]), slope=1, color="black", linewidth=0.7)
    legend_below(axes)
    stamped = "\n".join(stamp[lang] for stamp in stamps)
    axes.text(0.99, 0.02, stamped, transform=axes.transAxes, ha="right", fontsize=6.5)
    return picture(figure, words.ERROR_CAPTION)
