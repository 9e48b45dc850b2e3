"""A plan for navigators and Google Earth: GPX 1.1 and KML 2.2."""

from collections.abc import Iterable, Mapping, Sequence
from html import escape
from xml.etree.ElementTree import Element, SubElement, indent, tostring

import shapely

from measure.territory.shapes import Shape
from measure.text import Lang, Text
from pipelines.jobs.plan.stops import Stop
from pipelines.render.document.content import printable
from pipelines.session.settings.station import Station

_RADIAL = Text("Station {station}, radial {radial}", "Станция {station}, направление {radial}")
_ZONE = Text("Stop {number}: {leg}, zone {zone}", "Остановка {number}: {leg}, малая зона {zone}")
_SQUARE = Text("Stop {number}: {leg}, square {square}", "Остановка {number}: {leg}, площадка {square}")
STATIONS = Text("Stations", "Станции")
BOUNDARY = Text("Calculated boundary", "Расчетная граница")
ORDER = Text("Visiting order", "Порядок объезда")
_LINE_COLOURS = {"boundary": "ff8f4a0b", "order": "ff0a50b4", "square": "ffffffff"}


def leg_title(leg: Sequence[Stop], lang: Lang) -> str:
    """A radial or an area, by its name."""
    return leg[0].area or _RADIAL(station=leg[0].station, radial=leg[0].radial)[lang]


def _described(legs: Sequence[Sequence[Stop]], lang: Lang) -> dict[str, str]:
    stops = ((stop, leg_title(leg, lang)) for leg in legs for stop in leg)
    return {
        stop.name: (_ZONE if stop.radial else _SQUARE)(
            number=at, leg=leg, zone=stop.zone, square=stop.square
        )[lang]
        for at, (stop, leg) in enumerate(stops, 1)
    }


def _add(parent: Element, tag: str, attributes: Mapping[str, str] | None = None, **children: str) -> Element:
    element = SubElement(parent, tag, dict(attributes or {}))
    for name, text in children.items():
        SubElement(element, name).text = printable(text)
    return element


def _bytes(root: Element) -> bytes:
    indent(root, " ")
    return bytes(tostring(root, "UTF-8", xml_declaration=True))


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
            _add(root, "wpt", at(*position), name=place, desc=described[stop.name], type="place")
    for number, leg in enumerate(legs, 1):
        route = _add(root, "rte", name=f"{number}. {leg_title(leg, lang)}", number=str(number))
        for stop in leg:
            _add(route, "rtept", at(*stop.positions[0]), name=stop.name)
    return _bytes(root)


def kml_bytes(
    title: str,
    stations: Iterable[Station],
    boundaries: Sequence[Shape],
    legs: Sequence[Sequence[Stop]],
    lang: Lang,
) -> bytes:
    """A folder for each radial and area, with the stations, the boundaries and the visiting order."""
    root = Element("kml", xmlns="http://www.opengis.net/kml/2.2")
    document, described = _add(root, "Document", name=title), _described(legs, lang)
    for name, colour in _LINE_COLOURS.items():
        _add(_add(document, "Style", {"id": name}), "LineStyle", color=colour, width="2")
    folder = _add(document, "Folder", name=STATIONS[lang])
    for station in stations:
        _add(
            _add(folder, "Placemark", name=station.name or station.id),
            "Point",
            coordinates=f"{station.lon:.6f},{station.lat:.6f}",
        )
    for boundary in boundaries:
        _lines(folder, BOUNDARY[lang], "boundary", boundary.boundary)
    centres = [stop.centre[::-1] for leg in legs for stop in leg]
    if len(centres) > 1:
        _lines(folder, ORDER[lang], "order", shapely.LineString(centres))
    for number, leg in enumerate(legs, 1):
        folder = _add(document, "Folder", name=f"{number}. {leg_title(leg, lang)}")
        for stop in leg:
            for place, (lat, lon) in stop.places.items():
                # A description is read as HTML, so a user's text is escaped for that too.
                mark = _add(folder, "Placemark", name=place, description=escape(described[stop.name]))
                _add(mark, "Point", coordinates=f"{lon:.6f},{lat:.6f}")
            if stop.shape is not None:
                _lines(folder, str(stop.square), "square", stop.shape.boundary)
    return _bytes(root)


def _lines(folder: Element, name: str, style: str, shape: Shape) -> None:
    lines = _add(_add(folder, "Placemark", name=name, styleUrl=f"#{style}"), "MultiGeometry")
    for part in shapely.get_parts(shape):
        points = " ".join(f"{lon:.6f},{lat:.6f}" for lon, lat in shapely.get_coordinates(part).tolist())
        _add(lines, "LineString", tessellate="1", coordinates=points)
