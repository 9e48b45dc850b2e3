"""One signal's results as map layers, for the web report, Google Earth and GIS files. Bottom layer first."""

from collections.abc import Iterator, Sequence
from dataclasses import replace

import numpy as np
import shapely
from shapely.geometry.base import BaseGeometry

from measure.text import Text
from pipelines.render import legend
from pipelines.render.document.content import Number, plain
from pipelines.render.exports.layer import Feature, Layer, Style
from pipelines.reports import summaries, values
from pipelines.reports.figures.radial_plot import radial_title
from pipelines.reports.illustrations import Illustrations
from pipelines.reports.links import address, link
from pipelines.reports.outlines import Outlines, cut_line
from pipelines.reports.routes.layers import route_layers
from pipelines.reports.signal_rows import Row, located, rows_by, shape_of
from pipelines.reports.values import service_area_name
from pipelines.store.results import Results

BLUE, GREY, BLACK = "#0b4a8f", "#777777", "#222222"
_VERDICT_COLOURS = {True: "#1b7837", False: "#c0392b", None: GREY}
# Shape and fill tell the verdicts apart, so that colour is never the only sign.
_ZONE_LOOKS = {
    "served": Style("", _VERDICT_COLOURS[True], 1, marker="square"),
    "failed": Style("", _VERDICT_COLOURS[False], 1, marker="cross2"),
    "unchecked": Style("", "#b4500a", 1, marker="half_square"),
    "served_only": Style("", _VERDICT_COLOURS[True], 1, marker="cross"),
    "outside": Style("", _VERDICT_COLOURS[False], marker="square"),
    "unknown": Style("", GREY, marker="diamond"),
}
_TRACK_GAP_S = 300
_TRACK_TOLERANCE_DEG = 5e-5
_TITLES = {
    "service_area": legend.SERVICE_AREA,
    "coverage": Text("Coverage areas of the stations", "Зоны радиопокрытия станций"),
    "uncertainty": Text("Uncertainty of the boundary", "Неопределенность границы"),
    "boundary_calculated": legend.CALCULATED,
    "boundary_corrected": Text("Corrected boundary", "Скорректированная граница"),
    "squares": Text("Test squares", "Тестовые площадки"),
    "track": Text("GNSS track", "Трек ГНСС"),
    "radials": Text("Radials", "Направления"),
    "radii": Text("Measured radii", "Измеренные радиусы"),
    "planned_places": Text("Places still to measure", "Запланированные места приема"),
    "places": Text("Receiving places", "Места приема"),
    "zones": Text("Small zones", "Малые зоны"),
    "stations": Text("Stations", "Станции"),
}
_HIDDEN = ("coverage", "track")
_COVERAGES = {
    "calculated": (Text("Calculated coverage", "Расчетная зона радиопокрытия"), GREY),
    "corrected": (Text("Corrected coverage", "Скорректированная зона радиопокрытия"), BLUE),
}
_AREA_KM2 = Text("Area within the outline, km²", "Площадь внутри контура, км²")
_STATION = Text("Transmitting station", "Передающая станция")


def survey_layers(results: Results, figures: Illustrations) -> list[Layer]:
    """The layers that have features, with moving routes under the Method's own results."""
    make, lang = _Features(figures), figures.lang
    features = {
        "service_area": make.service_area(),
        "coverage": make.coverage(),
        "uncertainty": make.bands(),
        "boundary_calculated": make.calculated(),
        "boundary_corrected": make.corrected(),
        "squares": make.squares(),
        "track": make.track(results),
        "radials": make.radials(),
        "radii": make.radii(),
        "planned_places": make.planned_places(),
        "places": make.places(),
        "zones": make.zones(),
        "stations": make.stations(),
    }
    layers = [
        Layer(
            name, _TITLES[name][lang], [one for one in made if not one.geometry.is_empty], name not in _HIDDEN
        )
        for name, made in features.items()
    ]
    under = list(features).index("radials")
    layers[under:under] = _routes(results, figures)
    return [layer for layer in layers if layer.features]


def _routes(results: Results, figures: Illustrations) -> Iterator[Layer]:
    signal, counts = figures.survey.signal, dict[str, int]()
    for title, frame in route_layers(results, signal, figures.lang):
        features, table = [], ""
        for record in (
            frame.sort_values("level_db").astype(object).where(frame.notna(), None).to_dict("records")
        ):
            row = {str(key): value for key, value in record.items()}
            table, label, geometry = row.pop("table"), row.pop("label"), row.pop("geometry")
            look = (0.0, 4.0) if table == "route_segments" else (0.7, 0.0)
            style = Style(row.pop("legend"), row.pop("colour"), *look)
            features.append(Feature(geometry, label, style, row, [(title, label)], address(signal, "routes")))
        counts[table] = counts.get(table, 0) + 1
        yield Layer(f"{table}_{counts[table]}", title, features, table == "route_segments")


class _Features:
    """Stored rows as features: every stored column is a property, and the summary's columns are the facts."""

    def __init__(self, figures: Illustrations) -> None:
        self.survey, self.lang, self.outlines = figures.survey, figures.lang, figures.outlines

    def _of(
        self,
        geometry: BaseGeometry,
        label: Text | str,
        style: Style,
        row: Row,
        columns: Sequence[summaries.Column] = (),
        kind: str | None = None,
    ) -> Feature:
        facts = [(plain(column.heading, self.lang), plain(column.cell(row), self.lang)) for column in columns]
        properties = {key: value for key, value in row.items() if key != "geometry"}
        page = link(kind, row) if kind else None
        return Feature(
            geometry, plain(label, self.lang), style, properties, [one for one in facts if one[1]], page
        )

    def _stored_areas(self, kind: str, title: Text, colour: str) -> Iterator[Feature]:
        style = Style(title[self.lang], colour, 0.12, 1.0)
        columns = [summaries.Column("area_km2", _AREA_KM2, lambda row: Number(row["area_km2"]))]
        for row in self.survey.service_area:
            if row["kind"] == kind and row["geometry"] is not None:
                label = values.joined([title, *filter(None, [row["station"]])], ": ")
                yield self._of(shape_of(row), label, style, row, columns)

    def service_area(self) -> Iterator[Feature]:
        return self._stored_areas("service", service_area_name(self.survey), "#3c78c0")

    def coverage(self) -> Iterator[Feature]:
        return (one for kind, look in _COVERAGES.items() for one in self._stored_areas(kind, *look))

    def _outline(self, one: Outlines, kind: str, geometry: BaseGeometry, style: Style) -> Feature:
        row = {"signal": self.survey.signal, "station": one.station["station"], "kind": kind}
        return self._of(
            geometry, f"{style.title}: {values.station_name(one.station)}", style, row, kind="station"
        )

    def bands(self) -> Iterator[Feature]:
        scatter = legend.SCATTER_BAND(percent=self.survey.manifest["profile"]["confidence_percent"])
        for one in self.outlines:
            yield self._outline(
                one, "total", one.total_band, Style(legend.TOTAL_BAND[self.lang], "#3c78c0", 0.15, 0)
            )
            yield self._outline(
                one, "scatter", one.scatter_band, Style(scatter[self.lang], "#3c78c0", 0.3, 0)
            )

    def calculated(self) -> Iterator[Feature]:
        style = Style(legend.CALCULATED[self.lang], BLACK, width=1.5, dashed=True)
        return (self._outline(one, "calculated", one.calculated, style) for one in self.outlines)

    def corrected(self) -> Iterator[Feature]:
        for one in self.outlines:
            yield self._outline(
                one, "corrected", one.corrected, Style(legend.CORRECTED[self.lang], BLUE, width=3)
            )
            unmeasured = Style(legend.UNMEASURED[self.lang], GREY, width=3, dashed=True)
            yield self._outline(one, "unmeasured", one.unmeasured, unmeasured)

    def squares(self) -> Iterator[Feature]:
        columns = summaries.square_columns(self.survey)
        for row in self.survey.all_squares:
            if row["geometry"] is not None:
                served = row["served"]
                fill = 0.05 if served is None else 0.3
                style = Style(
                    legend.SQUARES[served][self.lang], _VERDICT_COLOURS[served], fill, 1, served is None
                )
                label = f"{row['area']}: {self.survey.square_number(row)}"
                yield self._of(shape_of(row), label, style, row, columns, "square")

    def track(self, results: Results) -> Iterator[Feature]:
        track, style = results["track"], Style(_TITLES["track"][self.lang], "#8e6bb8", width=1.5)
        gaps = np.flatnonzero(track["time"].diff().dt.total_seconds() > _TRACK_GAP_S)
        for run in np.split(np.arange(len(track)), gaps):
            if len(run) > 1:
                part = track.iloc[run]
                line = cut_line(part["lat"].to_numpy(float), part["lon"].to_numpy(float))
                times = {
                    "start": part["time"].iloc[0].to_pydatetime(),
                    "end": part["time"].iloc[-1].to_pydatetime(),
                }
                yield self._of(
                    line.simplify(_TRACK_TOLERANCE_DEG, preserve_topology=False), style.title, style, times
                )

    def _radials(self) -> Iterator[tuple[Outlines, Row]]:
        radials = rows_by(self.survey.radials, "station")
        return ((one, radial) for one in self.outlines for radial in radials[one.station["station"]])

    def radials(self) -> Iterator[Feature]:
        zones, columns = (
            rows_by(self.survey.zones, "station", "radial"),
            summaries.radial_columns(self.survey),
        )
        style = Style(legend.RADIAL[self.lang], "#555555", width=2)
        for one, row in self._radials():
            if (ray := one.ray(row, zones[row["station"], row["radial"]])) is not None:
                yield self._of(cut_line(*ray), radial_title(self.survey, row), style, row, columns, "radial")

    def radii(self) -> Iterator[Feature]:
        style, columns = (
            Style(legend.MEASURED_RADIUS[self.lang], BLUE, 1, marker="diamond"),
            summaries.radial_columns(self.survey),
        )
        for one, row in self._radials():
            if (point := one.measured_point(row)) is not None:
                yield self._of(
                    shapely.Point(point[::-1]), radial_title(self.survey, row), style, row, columns, "radial"
                )

    def planned_places(self) -> Iterator[Feature]:
        style = Style(_TITLES["planned_places"][self.lang], "#b4500a", marker="diamond")
        for row in self.survey.places:
            lat, lon = (row[key] if row[key] is not None else row[f"planned_{key}"] for key in ("lat", "lon"))
            if row["status"] == "planned" and lat is not None and lon is not None:
                yield self._of(shapely.Point(lon, lat), row["place"], style, row, kind="place")

    def places(self) -> Iterator[Feature]:
        columns = summaries.place_columns(self.survey)
        styles = {
            verdict: Style(legend.PLACES[verdict][self.lang], colour, float(bool(verdict)))
            for verdict, colour in _VERDICT_COLOURS.items()
        }
        for row in located(self.survey.measured):
            label = values.place_name(row, self.survey)
            yield self._of(_point(row), label, styles[row["place_served"]], row, columns, "place")

    def zones(self) -> Iterator[Feature]:
        columns = summaries.zone_columns(self.survey)
        styles = {key: replace(look, title=legend.ZONES[key][self.lang]) for key, look in _ZONE_LOOKS.items()}
        for row in located(self.survey.zones):
            yield self._of(
                _point(row),
                values.zone_title(row, self.survey),
                styles[values.zone_state(row)],
                row,
                columns,
                "zone",
            )

    def stations(self) -> Iterator[Feature]:
        style, columns = (
            Style(_STATION[self.lang], BLACK, marker="triangle"),
            summaries.station_columns(self.survey),
        )
        for row in self.survey.stations:
            yield self._of(_point(row), values.station_name(row), style, row, columns, "station")


def _point(row: Row) -> BaseGeometry:
    return shapely.Point(row["lon"], row["lat"])
