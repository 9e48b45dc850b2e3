"""A plan for navigators as GPX 1.1, and its layers for Google Earth."""

from collections.abc import Iterable, Iterator, Mapping, Sequence
from xml.etree.ElementTree import Element, SubElement, indent, tostring

import shapely

from measure.printable import printable
from measure.territory.shapes import Shape
from measure.text import Lang, Text
from pipelines.jobs.plan.stops import Stop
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
_BLUE, _ORANGE, _WHITE = "#0b4a8f", "#b4500a", "#ffffff"


def leg_title(leg: Sequence[Stop], lang: Lang) -> str:
    """A radial or an area, by its name."""
    if leg[0].area is None and leg[0].radial is None:
        return SPOT_CHECK[lang]
    return leg[0].area or _RADIAL(station=leg[0].station, radial=leg[0].radial)[lang]


def _described(legs: Sequence[Sequence[Stop]], lang: Lang) -> dict[str, tuple[str, str]]:
    """By a stop's name: its turn, and which zone or square it is."""
    stops = ((stop, leg_title(leg, lang)) for leg in legs for stop in leg)
    described = {}
    for number, (stop, leg) in enumerate(stops, 1):
        which = _ZONE(leg=leg, zone=stop.zone) if stop.radial else _SQUARE(leg=leg, square=stop.square)
        which = which if stop.radial or stop.area else SPOT_CHECK
        described[stop.name] = _STOP(number=number)[lang], which[lang]
    return described


def _add(parent: Element, tag: str, attributes: Mapping[str, str] | None = None, **children: str) -> Element:
    element = SubElement(parent, tag, dict(attributes or {}))
    for name, text in children.items():
        SubElement(element, name).text = printable(text)
    return element


def gpx_bytes(title: str, stations: Iterable[Station], legs: Sequence[Sequence[Stop]], lang: Lang) -> bytes:
    """A waypoint for each station and place, and a route for each radial and area, in the visiting order."""

    def at(lat: float, lon: float) -> dict[str, str]:
        return {"lat": f"{lat:.6f}", "lon": f"{lon:.6f}"}

    root = Element("gpx", xmlns="http://www.topografix.com/GPX/1/1", version="1.1", creator="t2survey")
    _add(root, "metadata", name=title)
    for station in stations:
        _add(
            root,
            "wpt",
            at(station.lat, station.lon),
            name=station.id,
            desc=station.name or station.id,
            type="station",
        )
    described = _described(legs, lang)
    for stop in (stop for leg in legs for stop in leg):
        for place, position in stop.places.items():
            _add(root, "wpt", at(*position), name=place, desc=": ".join(described[stop.name]), type="place")
    for number, leg in enumerate(legs, 1):
        route = _add(root, "rte", name=f"{number}. {leg_title(leg, lang)}", number=str(number))
        for stop in leg:
            _add(route, "rtept", at(*stop.positions[0]), name=stop.name)
    indent(root, " ")
    return bytes(tostring(root, "UTF-8", xml_declaration=True))


def plan_layers(
    stations: Iterable[Station], boundaries: Sequence[Shape], legs: Sequence[Sequence[Stop]], lang: Lang
) -> list[Layer]:
    """The stations with their boundaries and the visiting order, then a layer for each radial and area."""
    mast, outline = Style(STATIONS[lang], _BLUE), Style(BOUNDARY[lang], _BLUE)
    overview = [
        Feature(shapely.Point(station.lon, station.lat), station.name or station.id, mast)
        for station in stations
    ]
    overview += [Feature(boundary.boundary, BOUNDARY[lang], outline) for boundary in boundaries]
    centres = [stop.centre[::-1] for leg in legs for stop in leg]
    if len(centres) > 1:
        overview.append(Feature(shapely.LineString(centres), ORDER[lang], Style(ORDER[lang], _ORANGE)))
    layers, described = [Layer("stations", STATIONS[lang], overview)], _described(legs, lang)
    for number, leg in enumerate(legs, 1):
        features = [feature for stop in leg for feature in _stop_features(stop, described[stop.name], lang)]
        layers.append(Layer(f"leg_{number}", f"{number}. {leg_title(leg, lang)}", features))
    return layers


def _stop_features(stop: Stop, described: tuple[str, str], lang: Lang) -> Iterator[Feature]:
    for place, (lat, lon) in stop.places.items():
        yield Feature(shapely.Point(lon, lat), place, Style(_PLACE[lang], _ORANGE), facts=[described])
    if stop.shape is not None:
        yield Feature(stop.shape.boundary, str(stop.square), Style(TEST_SQUARE[lang], _WHITE))
