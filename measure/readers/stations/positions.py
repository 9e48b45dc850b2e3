"""A station's site, and lists of points, in any usual form of degrees."""

import re

import shapely
from shapely.errors import ShapelyError

from measure.compatibility.records import Ring
from measure.crs import parse_crs, to_wgs84
from measure.errors import InputError
from measure.readers.cells import Cell, cell_text, parse_coordinate
from measure.readers.cells.coordinates import Axis
from measure.readers.cells.words import refusal
from measure.readers.stations import words
from measure.readers.stations.entry import Entry

WGS84 = "WGS84"
_PACKED = {
    "lat": re.compile(r"([+-])(\d\d)(\d\d)(\d\d)"),
    "lon": re.compile(r"([+-])(\d{3})(\d\d)(\d\d)"),
}
_WKT = re.compile(r"(?i)\s*(?:multi)?(?:polygon|point)\b")
_METRES = 1e8


def coordinate(cell: Cell, axis: Axis) -> float:
    """Degrees in any form that `parse_coordinate` reads, or as the Bureau's ±DDMMSS and ±DDDMMSS."""
    if packed := _PACKED[axis].fullmatch(cell_text(cell)):
        cell = packed[1] + " ".join(packed.groups()[1:])
    degrees = parse_coordinate(cell, axis)
    if degrees is None:
        raise words.EMPTY_CELL()
    return degrees


def point(cell: Cell) -> tuple[float, float]:
    """Latitude and longitude from one cell. Longitude may come first only where letters say so."""
    text = cell_text(cell).strip("() ")
    parts = [part for part in re.split(r",?\s+,?\s*|[;/]", text) if part]
    if len(parts) == 1:
        parts = text.split(",") if text.count(",") == 1 and "." in text else parts
    if not parts or len(parts) % 2:
        raise refusal(words.NOT_A_POINT, cell)
    first, second = " ".join(parts[: len(parts) // 2]), " ".join(parts[len(parts) // 2 :])
    try:
        return coordinate(first, "lat"), coordinate(second, "lon")
    except InputError:
        if not re.search(r"(?i)[ewвз]", first):
            raise
        return coordinate(second, "lat"), coordinate(first, "lon")


def _drawn(text: str) -> list[list[tuple[float, float]]]:
    try:
        shape = shapely.from_wkt(text)
    except ShapelyError:
        raise refusal(words.NOT_A_POINT, text) from None
    parts = [shape] if "Point" in shape.geom_type else shapely.get_exterior_ring(shapely.get_parts(shape))
    return [
        [
            (coordinate(lat, "lat"), coordinate(lon, "lon"))
            for lon, lat in shapely.get_coordinates(part).tolist()
        ]
        for part in parts
    ]


def _rings(cell: Cell) -> list[list[tuple[float, float]]]:
    text = cell_text(cell)
    if _WKT.match(text):
        return _drawn(text)
    return [
        [point(pair.strip()) for pair in re.split(r"[;\n]", ring) if pair.strip()]
        for ring in text.split("|")
        if ring.strip()
    ]


def _converted(entry: Entry, lat: float, lon: float) -> tuple[float, float]:
    crs = entry.text("crs")
    if crs in (None, WGS84):
        return lat, lon
    with entry.about("crs"):
        return to_wgs84(lat, lon, crs)


def rings(entry: Entry, name: str) -> tuple[Ring, ...]:
    """Points parted by `;`, in contours parted by `|`; or WKT. None is closed."""
    return tuple(
        tuple(_converted(entry, *each) for each in (ring[:-1] if ring[1:] and ring[0] == ring[-1] else ring))
        for ring in entry.parsed(name, _rings) or ()
    )


def _degrees(entry: Entry, axis: Axis) -> float:
    """With the minutes and seconds, where they have columns of their own."""
    if axis not in entry:
        raise words.LACKS(names=axis).at(key=axis)
    parts = [entry.text(name) for name in (axis, f"{axis}_min", f"{axis}_sec")]
    with entry.about(axis):
        whole = " ".join(part or "0" for part in parts) if any(parts[1:]) else entry.cells[axis]
        return coordinate(whole, axis)


def site(entry: Entry) -> tuple[float, float] | None:
    """The position in WGS84; None where the entry gives none."""
    if "lat" in entry or "lon" in entry:
        entry.used |= {"position", "northing", "easting"}
        lat, lon = _degrees(entry, "lat"), _degrees(entry, "lon")
        if lat == lon == 0:
            raise words.NULL_ISLAND().at(key="lat")
        return _converted(entry, lat, lon)
    if (both := entry.parsed("position", point)) is not None:
        return _converted(entry, *both)
    north, east = (entry.number(name, -_METRES, _METRES, "m") for name in ("northing", "easting"))
    if north is None and east is None:
        return None
    with entry.about("crs"):
        if north is None or east is None or not parse_crs(entry.text("crs")).is_projected:
            raise words.NO_PROJECTION()
    return _converted(entry, north, east)
