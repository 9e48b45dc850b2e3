"""The maps of the three answers, and their layers for a GIS."""

from collections.abc import Iterable, Sequence
from typing import Any

import numpy as np
import shapely

from measure.compatibility.harm import Harm, Harms
from measure.compatibility.records import Allotment, OtherService, Record
from measure.compatibility.sphere import destination
from measure.shapes import cut_at_antimeridian
from measure.text import Lang, Text
from pipelines.answers.wording import figure
from pipelines.jobs.interference import arrivals, words
from pipelines.jobs.interference.answer import Row, plain
from pipelines.jobs.interference.point import PointInterference
from pipelines.jobs.interference.scene import Scene
from pipelines.jobs.interference.station import StationInterference
from pipelines.jobs.interference.survey import SurveyInterference
from pipelines.render.document.model import Picture
from pipelines.render.exports.layer import Feature, Layer, Style
from pipelines.render.figures.figure import BLUE, GREY, ORANGE
from pipelines.study.layers import record_layer
from pipelines.study.maps import StudyMap

_RED, _GREEN, _PURPLE = "#b3141c", "#2c7a39", "#6a3d9a"
_MOST_FRAMED, _LEAST_SHARE_PERCENT, _FEWEST_FRAMED, _MOST_NAMED_PLACES = 8, 1.0, 3, 40
_PLACE_LOOKS = {
    "likely": ("o", _RED), "possible": ("s", ORANGE), "not-checked": ("D", GREY),
    "unexplained": ("X", _PURPLE),
}  # fmt: skip
_OUTCOME_LOOKS = (
    (("harmed", "overlap"), words.HARMED_STATION, _RED),
    (("not-checked",), words.UNCHECKED_STATION, GREY),
    (("clear",), words.CLEAR_STATION, _GREEN),
)


def _records(scene: Scene, ids: Iterable[str]) -> list[Record]:
    """Those of other networks, in the order of the ids."""
    own = {member.id for member in scene.subject.members}
    by_id = {record.id: record for record in scene.records}
    return [by_id[name] for name in dict.fromkeys(ids) if name not in own]


def _in_frame(canvas: StudyMap, records: Iterable[Record]) -> list[Record]:
    """So that the legend names nothing that is not seen."""
    return [one for one in records if isinstance(one, Allotment) or canvas.shows(one.lat, one.lon)]


def _ray(canvas: StudyMap, start: Row, azimuth_deg: float, km: float, label: Text, **style: Any) -> None:
    canvas.line(*destination(start["lat"], start["lon"], azimuth_deg, np.linspace(0, km, 20)), label, **style)


def _points(rows: Sequence[Row]) -> list[shapely.Point]:
    return [shapely.Point(row["lon"], row["lat"]) for row in rows]


def point_maps(scene: Scene, answer: PointInterference, lang: Lang) -> list[Picture]:
    """The frame holds the stations that count, and the source that a bearing names."""
    here, own = {"lat": answer.lat, "lon": answer.lon}, scene.subject.members
    checked = [row for row in answer.rows if row["checked"]]
    counting = max(sum(row["share_percent"] >= _LEAST_SHARE_PERCENT for row in checked), 1)
    drawn = (checked or list(answer.rows))[: min(counting, _MOST_FRAMED)]
    drawn += [row for row in answer.rows if row["id"] == answer.source and row not in drawn]
    framed = _records(scene, (row["id"] for row in drawn))
    canvas = StudyMap.showing(scene.basis.geography, lang, _points([here]), [*own, *framed])
    for row in drawn:
        width = 0.6 + 3.4 * (row["share_percent"] / 100 if row["checked"] else 0)
        _ray(
            canvas,
            here,
            row["bearing_deg"],
            row["distance_km"],
            words.UNWANTED_PATH,
            color=_RED,
            linewidth=width,
        )
    late = {row["id"] for row in answer.rows}
    for station in (one for one in scene.subject.assignments if one.id not in late):
        canvas.line([answer.lat, station.lat], [answer.lon, station.lon], words.WANTED_PATH, color=BLUE)
    if answer.bearing_deg is not None:
        reach_km = (canvas.bounds[2] - canvas.bounds[0]) / 1000
        _ray(canvas, here, answer.bearing_deg, reach_km, words.BEARING_LINE, linestyle="--", zorder=3.5)
    by_id = {row["id"]: row for row in drawn}
    rest = _records(scene, (row["id"] for row in answer.rows if row["id"] not in by_id))
    canvas.records(_in_frame(canvas, rest), named=False)
    names = [_with_share(by_id[record.id], lang) for record in framed]
    canvas.records(framed, words.INTERFERER, colour=_RED, names=names)
    canvas.records(own, own=True)
    canvas.points(answer.lat, answer.lon, words.THE_POINT, markersize=7, markerfacecolor="yellow", zorder=7)
    return [canvas.finished(answer.study, words.POINT_MAP)]


def _with_share(row: Row, lang: Lang) -> str:
    share = f"{figure(row['share_percent'])[lang]} %" if row["checked"] else words.NOT_CHECKED[lang]
    return f"{share}: {arrivals.label(row)}"


def survey_maps(scene: Scene, answer: SurveyInterference, lang: Lang) -> list[Picture]:
    """The places, and then, where the sources are other stations, the places with those."""
    placed = [row for row in answer.rows if row["lat"] is not None]
    named = {(row["place"], row["station"], row["source"]) for row in placed}
    links = [row for row in answer.suspect_rows if (row["place"], row["station"], row["id"]) in named]
    sources = _records(scene, (row["id"] for row in links))
    close = _survey_map(scene, answer, lang, placed, links, [])
    wide = [_survey_map(scene, answer, lang, placed, links, sources)] if sources else []
    return [close, *wide]


def _survey_map(
    scene: Scene,
    answer: SurveyInterference,
    lang: Lang,
    placed: Sequence[Row],
    links: Sequence[Row],
    sources: Sequence[Record],
) -> Picture:
    shapes = [*_points(placed), *(shapely.Point(lon, lat) for lat, lon in answer.quiet)]
    own = scene.subject.members
    canvas = StudyMap.showing(scene.basis.geography, lang, shapes, [*own, *sources], least_span_km=5)
    short_km = 14 * canvas.metres_per_mm / 1000
    starts = {(row["place"], row["station"]): row for row in placed}
    for link in links:
        km = link["distance_km"] if sources else min(short_km, link["distance_km"])
        start = starts[link["place"], link["station"]]
        _ray(canvas, start, link["bearing_deg"], km, words.TO_SOURCE, color=_RED, linewidth=0.7)
    for row in (row for row in placed if row["arrival_points"] == "elsewhere" and not sources):
        _ray(
            canvas,
            row,
            row["arrival_azimuth_deg"],
            short_km,
            words.ARRIVAL_LINE,
            linestyle="--",
            linewidth=0.8,
        )
    if answer.quiet:
        look: dict[str, Any] = {"markersize": 2.5, "markerfacecolor": "white", "markeredgecolor": GREY}
        quiet_lats, quiet_lons = np.transpose(answer.quiet)
        canvas.points(quiet_lats, quiet_lons, words.OTHER_PLACES, **look)
    for kind, (marker, colour) in _PLACE_LOOKS.items():
        if rows := [row for row in placed if _kind(row) == kind]:
            lats, lons = [row["lat"] for row in rows], [row["lon"] for row in rows]
            look = {"marker": marker, "markersize": 6, "markerfacecolor": colour, "markeredgecolor": "black"}
            canvas.points(lats, lons, words.PLACE_MARKS[kind], zorder=6.5, **look)
            if not sources and len(placed) <= _MOST_NAMED_PLACES:
                canvas.labels(lats, lons, [row["place"] for row in rows], reach_mm=10.0, fontsize=7)
    seen = _in_frame(canvas, _records(scene, (row["id"] for row in links)))
    canvas.records(sources or seen, words.INTERFERER, colour=_RED)
    canvas.records(own, own=True)
    return canvas.finished(answer.study, words.SURVEY_MAP if sources else words.PLACES_MAP)


def _kind(row: Row) -> str:
    return "possible" if row["verdict"] == "together" else str(row["verdict"])


def _members(harms: Iterable[Harm]) -> list[Record]:
    victims = [harm.victim for harm in harms]
    return [one for each in victims for one in ([each] if isinstance(each, OtherService) else each.members)]


def station_maps(scene: Scene, answer: StationInterference, harms: Harms, lang: Lang) -> list[Picture]:
    """The frame holds every victim that is harmed, or else the few with the least margin."""
    harmed = [harm for harm in harms.victims if harm.outcome in ("harmed", "overlap")]
    framed = harmed or harms.victims[:_FEWEST_FRAMED]
    shapes = [harms.own_area.shape, *(harm.area.shape for harm in framed if harm.area)]
    worst = [
        row for row in answer.rows if row["lat"] is not None and row["margin_db"] < answer.least_margin_db
    ]
    own = scene.subject.members
    canvas = StudyMap.showing(
        scene.basis.geography, lang, [*shapes, *_points(worst)], [*own, *_members(framed)]
    )
    areas = [harm.area.shape for harm in harms.victims if harm.area]
    canvas.contour(areas, words.VICTIM_AREA, _PURPLE, linewidth=1.0)
    canvas.contour(harms.own_area.shape, words.OWN_AREA, BLUE, filled=True)
    lost = [harm.lost for harm in harms.victims if harm.lost is not None]
    canvas.shape(lost, words.LOST_AREA, facecolor=_RED, edgecolor="none", alpha=0.55, zorder=2.5)
    for outcomes, label, colour in _OUTCOME_LOOKS:
        members = _members(harm for harm in harms.victims if harm.outcome in outcomes)
        canvas.records(_in_frame(canvas, members), label, colour=colour)
    canvas.records(own, own=True)
    if worst := worst[: 2 * _MOST_FRAMED]:
        margins = [words.margin_text(row["margin_db"], answer.least_margin_db)[lang] for row in worst]
        canvas.mark(
            [row["lat"] for row in worst], [row["lon"] for row in worst], margins, words.WORST_POINT, ORANGE
        )
    return [canvas.finished(answer.study, words.STATION_MAP)]


def _row_layer(name: str, title: Text, colour: str, rows: Sequence[Row], key: str, lang: Lang) -> Layer:
    style, placed = Style(title[lang], colour), [row for row in rows if row["lat"] is not None]
    features = [
        Feature(point, str(row[key]), style, plain(row, lang))
        for point, row in zip(_points(placed), placed, strict=True)
    ]
    return Layer(name, title[lang], features)


def _station_layers(scene: Scene, others: Sequence[Record], lang: Lang) -> list[Layer]:
    geography = scene.basis.geography
    return [
        record_layer(scene.subject.members, lang, "own", words.STATION, BLUE, geography),
        record_layer(others, lang, "others", words.OTHER_STATIONS, _RED, geography),
    ]


def point_layers(scene: Scene, answer: PointInterference, lang: Lang) -> list[Layer]:
    """The point and the stations."""
    point = {"id": words.THE_POINT[lang], "lat": answer.lat, "lon": answer.lon, "margin_db": answer.margin_db}
    others = _records(scene, (row["id"] for row in answer.rows))
    return [
        _row_layer("point", words.THE_POINT, ORANGE, [point], "id", lang),
        *_station_layers(scene, others, lang),
    ]


def survey_layers(scene: Scene, answer: SurveyInterference, lang: Lang) -> list[Layer]:
    """The jammed places and their sources."""
    sources = _records(scene, (row["source"] for row in answer.rows if row["source"]))
    places = _row_layer("places", words.PLACES_HEADING, ORANGE, answer.rows, "place", lang)
    return [places, *_station_layers(scene, sources, lang)]


def station_layers(scene: Scene, answer: StationInterference, harms: Harms, lang: Lang) -> list[Layer]:
    """The victims' areas, what they lose, and their worst points."""

    def layer(name: str, title: Text, colour: str, fill: float, shapes: dict[str, Any]) -> Layer:
        style, cut = (
            Style(title[lang], colour, fill),
            {key: cut_at_antimeridian(one) for key, one in shapes.items()},
        )
        return Layer(
            name,
            title[lang],
            [Feature(one, key, style, {"id": key}) for key, one in cut.items() if not one.is_empty],
        )

    areas = {harm.victim.id: harm.area.shape for harm in harms.victims if harm.area}
    lost = {harm.victim.id: harm.lost for harm in harms.victims if harm.lost is not None}
    return [
        layer("own_area", words.OWN_AREA, BLUE, 0.15, {answer.id: harms.own_area.shape}),
        layer("areas", words.VICTIM_AREA, _PURPLE, 0.0, areas),
        layer("lost", words.LOST_AREA, _RED, 0.5, lost),
        _row_layer("worst_points", words.WORST_POINT, ORANGE, answer.rows, "id", lang),
        *_station_layers(scene, _members(harms.victims), lang),
    ]
