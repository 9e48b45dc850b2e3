"""The plan as layers of the map, from the bottom up."""

from collections.abc import Iterator
from itertools import cycle

import shapely

from measure.grouping import grouped
from measure.text import Lang, Text
from pipelines.app.plan import words
from pipelines.app.plan.state import Mark, State, link_of
from pipelines.jobs.plan.navigation import BOUNDARY, ROUTE, STATIONS
from pipelines.render.exports.layer import Feature, Layer, Style

MOVABLE = "planned_zones"
_BLUE, _ORANGE, _RED, _GREEN, _DARK = "#0b4a8f", "#b4500a", "#d01c0b", "#1b7837", "#3b4451"
_SIGNAL_COLOURS = (_BLUE, "#7b3294", "#00796b", "#8c510a")
_MOST_MARKERS = 1500
"""More would make the map slow to drag."""


def plan_layers(state: State, lang: Lang) -> list[Layer]:
    """The planned zones come last, so that nothing covers what can be dragged."""
    route, session = state.current_route, state.layout.session
    served, track = Style(words.SERVED_CELLS[lang], "#4fae6a", 0.3, 0), Style(ROUTE[lang], _ORANGE, width=2.5)
    cells = [one.served for one in state.predicted.signals] if state.predicted else []
    mast = Style(STATIONS[lang], "#1a1d21", 1, marker="triangle")
    stations = [
        Feature(shapely.Point(one.lon, one.lat), one.name or one.id, mast)
        for one in session.stations.values()
    ]
    tracks = [shapely.LineString([point[::-1] for point in day]) for day in route.tracks] if route else []
    zones = list(_zones(state, lang))
    return [
        Layer(
            "served", served.title, [Feature(one, served.title, served) for one in cells if not one.is_empty]
        ),
        Layer("boundary_calculated", BOUNDARY[lang], list(_boundaries(state, lang))),
        Layer("squares", words.SQUARES_LAYER[lang], list(_squares(state, lang))),
        Layer("route", track.title, [Feature(one, track.title, track) for one in tracks]),
        Layer("planned_radials", words.RADIALS[lang], list(_radials(state, lang))),
        Layer("planned_places", words.PLACES_LAYER[lang], _places(state, lang)),
        Layer("stations", STATIONS[lang], stations),
        Layer(
            "measured_zones", words.MEASURED_ZONES[lang], [one for one, is_measured in zones if is_measured]
        ),
        Layer(MOVABLE, words.ZONES_LAYER[lang], [one for one, is_measured in zones if not is_measured]),
    ]


def _boundaries(state: State, lang: Lang) -> Iterator[Feature]:
    signals = state.layout.session.signals
    colours = dict(zip(signals, cycle(_SIGNAL_COLOURS)))
    for outline in state.basis.outlines if state.basis else ():
        title = words.OF_SIGNAL(name=BOUNDARY, signal=outline.signal) if len(signals) > 1 else BOUNDARY
        if not outline.shape.is_empty:
            label = Text.joined([title, outline.station], ": ")[lang]
            yield Feature(outline.shape, label, Style(title[lang], colours[outline.signal], 0.12, 1.5))


def _squares(state: State, lang: Lang) -> Iterator[Feature]:
    style = Style(words.SQUARES_LAYER[lang], _GREEN, 0.08, 1)
    for area, own in grouped((one for one in state.layout.stops if one.shape), lambda one: one.area).items():
        shape = shapely.MultiPolygon(list(shapely.get_parts([stop.shape for stop in own])))
        yield Feature(shape, words.AREA(area=area, count=len(own))[lang], style, link=link_of(area))


def _radials(state: State, lang: Lang) -> Iterator[Feature]:
    usual = Style(words.RADIALS[lang], _DARK, width=1.5, dashed=True)
    departing = Style(words.DEPARTING[lang], _RED, width=2.5, dashed=True)
    for radial in (one for one in state.layout.radials if one.members):
        station, key = state.layout.session.stations[radial.station], (radial.station, radial.radial)
        points = [(station.lon, station.lat), *((one.lon or 0, one.lat or 0) for one in radial.members)]
        style = departing if key in state.departing_radials else usual
        yield Feature(shapely.LineString(points), radial.where.subject()[lang], style, link=link_of(*key))


def _places(state: State, lang: Lang) -> list[Feature]:
    style, stops = Style(words.PLACES_LAYER[lang], _DARK, 1), state.layout.stops
    if sum(len(stop.positions) for stop in stops) > _MOST_MARKERS:
        stops = [stop for stop in stops if not stop.area]
    return [
        Feature(shapely.Point(lon, lat), name, style)
        for stop in stops
        for name, (lat, lon) in stop.places.items()
    ]


def _zones(state: State, lang: Lang) -> Iterator[tuple[Feature, bool]]:
    styles: dict[Mark, Style] = {
        "planned": Style(words.PLANNED_ZONE[lang], _BLUE, 1),
        "unreached": Style(words.UNREACHED[lang], _ORANGE),
        "departing": Style(words.DEPARTING[lang], _RED, 1, marker="diamond"),
        "measured": Style(words.MEASURED_ZONES[lang], _GREEN, 1, marker="square"),
    }
    for key, zone in state.layout.zones.items():
        point, label = shapely.Point(zone.lon or 0, zone.lat or 0), zone.where.subject()[lang]
        yield Feature(point, label, styles[state.marks[key]], link=link_of(*key)), zone.places > 0
