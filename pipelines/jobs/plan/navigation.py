"""A plan for navigators as GPX 1.1, and its layers for Google Earth."""

from collections.abc import Iterable, Iterator, Mapping, Sequence
from xml.etree.ElementTree import Element, SubElement, indent, tostring

import shapely

from measure.printable import printable
from measure.shapes import Shape
from measure.text import Lang, Text
from pipelines.jobs.plan.stops import Stop
from pipelines.jobs.plan.trip import Trip
from pipelines.render.exports.layer import Feature, Layer, Style
from pipelines.session.settings.station import Station

_RADIAL = Text("Station {station}, radial {radial}", "Станция {station}, направление {radial}")
_STOP, _PLACE = Text("Stop {number}", "Остановка {number}"), Text("Place", "Место приема")
_ZONE = Text("{leg}, zone {zone}", "{leg}, малая зона {zone}")
_SQUARE = Text("{leg}, square {square}", "{leg}, площадка {square}")
SPOT_CHECK = Text("Spot check", "Отдельное место")
TEST_SQUARE = Text("Test square", "Тестовая площадка")
STATIONS = Text("Stations", "Станции")
BOUNDARY = Text("Calculated boundary", "Расчетная граница")
ORDER = Text("Visiting order", "Порядок объезда")
ROUTE = Text("Route along the roads", "Маршрут по дорогам")
_DAY = Text("Day {number}", "День {number}")
_BLUE, _ORANGE, _WHITE = "#0b4a8f", "#b4500a", "#ffffff"


def leg_title(leg: Sequence[Stop], lang: Lang) -> str:
    """A radial or an area, by its name."""
    if leg[0].area is None and leg[0].radial is None:
        return SPOT_CHECK[lang]
    return leg[0].area or _RADIAL(station=leg[0].station, radial=leg[0].radial)[lang]


def which_stop(stop: Stop, lang: Lang) -> str:
    """Which zone or square it is."""
    leg = leg_title([stop], lang)
    if stop.radial:
        return _ZONE(leg=leg, zone=stop.zone)[lang]
    return _SQUARE(leg=leg, square=stop.square)[lang] if stop.area else leg


def _described(trip: Trip, lang: Lang) -> dict[str, tuple[str, str]]:
    """By a stop's name: its turn, and which zone or square it is."""
    numbered = enumerate(trip.stops, 1)
    return {stop.name: (_STOP(number=number)[lang], which_stop(stop, lang)) for number, stop in numbered}


def _add(parent: Element, tag: str, attributes: Mapping[str, str] | None = None, **children: str) -> Element:
    element = SubElement(parent, tag, dict(attributes or {}))
    for name, text in children.items():
        SubElement(element, name).text = printable(text)
    return element


def gpx_bytes(
    title: str,
    credit: str,
    stations: Iterable[Station],
    legs: Sequence[Sequence[Stop]],
    trip: Trip,
    lang: Lang,
) -> bytes:
    """A waypoint for each station and place. Along roads, a route and a track for each day.

    With no roads, a route for each radial and area, in the visiting order.
    """

    def at(lat: float, lon: float) -> dict[str, str]:
        return {"lat": f"{lat:.6f}", "lon": f"{lon:.6f}"}

    root = Element("gpx", xmlns="http://www.topografix.com/GPX/1/1", version="1.1", creator="t2survey")
    _add(root, "metadata", None, name=title, **({"desc": credit} if credit else {}))
    for station in stations:
        _add(
            root,
            "wpt",
            at(station.lat, station.lon),
            name=station.id,
            desc=station.name or station.id,
            type="station",
        )
    described = _described(trip, lang)
    for stop in trip.stops:
        for place, position in stop.places.items():
            _add(root, "wpt", at(*position), name=place, desc=": ".join(described[stop.name]), type="place")
    routes = [(_DAY(number=day.number)[lang], [visit.stop for visit in day.visits]) for day in trip.days] or [
        (f"{number}. {leg_title(leg, lang)}", list(leg)) for number, leg in enumerate(legs, 1)
    ]
    for number, (name, stops) in enumerate(routes, 1):
        route = _add(root, "rte", name=name, number=str(number))
        for stop in stops:
            _add(route, "rtept", at(*stop.positions[0]), name=stop.name)
    for day in trip.days:
        track = _add(root, "trk", name=_DAY(number=day.number)[lang], number=str(day.number))
        segment = _add(track, "trkseg")
        for lat, lon in day.track:
            _add(segment, "trkpt", at(lat, lon))
    indent(root, " ")
    return bytes(tostring(root, "UTF-8", xml_declaration=True))


def plan_layers(
    stations: Iterable[Station],
    boundaries: Sequence[Shape],
    legs: Sequence[Sequence[Stop]],
    trip: Trip,
    lang: Lang,
) -> list[Layer]:
    """The stations with their boundaries and the visiting order, then a layer for each radial and area."""
    mast, outline = Style(STATIONS[lang], _BLUE), Style(BOUNDARY[lang], _BLUE)
    overview = [
        Feature(shapely.Point(station.lon, station.lat), station.name or station.id, mast)
        for station in stations
    ]
    overview += [Feature(boundary.boundary, BOUNDARY[lang], outline) for boundary in boundaries]
    overview += [
        Feature(
            shapely.LineString(day.track[:, ::-1]), _DAY(number=day.number)[lang], Style(ROUTE[lang], _ORANGE)
        )
        for day in trip.days
        if day.km > 0 and len(day.track) > 1
    ]
    centres = [stop.centre[::-1] for stop in trip.stops]
    if len(centres) > 1 and not trip.days:
        overview.append(Feature(shapely.LineString(centres), ORDER[lang], Style(ORDER[lang], _ORANGE)))
    layers, described = [Layer("stations", STATIONS[lang], overview)], _described(trip, lang)
    for number, leg in enumerate(legs, 1):
        features = [feature for stop in leg for feature in _stop_features(stop, described[stop.name], lang)]
        turn = "" if trip.days else f"{number}. "
        layers.append(Layer(f"leg_{number}", turn + leg_title(leg, lang), features))
    return layers


def _stop_features(stop: Stop, described: tuple[str, str], lang: Lang) -> Iterator[Feature]:
    for place, (lat, lon) in stop.places.items():
        yield Feature(shapely.Point(lon, lat), place, Style(_PLACE[lang], _ORANGE), facts=[described])
    if stop.shape is not None:
        yield Feature(stop.shape.boundary, str(stop.square), Style(TEST_SQUARE[lang], _WHITE))
