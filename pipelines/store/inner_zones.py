"""Which stored zones lie inside the boundary, so that every summary tells alike how many are not served."""

import math
from collections.abc import Iterable
from operator import itemgetter
from typing import Any

from measure.grouping import grouped
from measure.method.boundary import around_circle

_Row = dict[str, Any]
_station_of, _radial_of = itemgetter("signal", "station"), itemgetter("signal", "station", "radial")


def inner_zones(zones: Iterable[_Row], radials: Iterable[_Row], boundary: Iterable[_Row]) -> list[_Row]:
    """The zones inside their station's corrected boundary (ruling R17).

    Where a station has none, those that have enough level or lie within their radial's radius.
    """
    radii_km = {_radial_of(radial): radial["r_measured_km"] or 0.0 for radial in radials}
    outlines = {
        station: ([row["azimuth_deg"] for row in rows], [row["r_corrected_km"] for row in rows])
        for station, rows in grouped(boundary, _station_of).items()
        if all(row["r_corrected_km"] is not None for row in rows)
    }

    def is_inside(zone: _Row) -> bool:
        distance_km, outline = zone["distance_km"] or math.inf, outlines.get(_station_of(zone))
        if zone["problem"]:
            return True
        if outline is None or zone["azimuth_deg"] is None:
            return bool(zone["covered"] or distance_km <= radii_km.get(_radial_of(zone), 0.0))
        # A failed zone was judged when it was stored, unless an earlier version stored it.
        if zone["problem"] is not None and (zone["served"] is False or zone["blocked"]):
            return False
        return bool(distance_km <= around_circle(zone["azimuth_deg"], *outline))

    return list(filter(is_inside, zones))
