"""Which stored zones lie inside the boundary, so that every summary tells alike how many are not served."""

from collections.abc import Iterable
from operator import itemgetter
from typing import Any

from measure.grouping import grouped
from measure.method.boundary import is_inside

_Row = dict[str, Any]
_station_of, _radial_of = itemgetter("signal", "station"), itemgetter("signal", "station", "radial")


def inner_zones(zones: Iterable[_Row], radials: Iterable[_Row], boundary: Iterable[_Row]) -> list[_Row]:
    """The zones inside their station's corrected boundary (ruling R17)."""
    radii_km = {_radial_of(radial): radial["r_measured_km"] for radial in radials}
    outlines = {
        station: ([row["azimuth_deg"] for row in rows], [row["r_corrected_km"] for row in rows])
        for station, rows in grouped(boundary, _station_of).items()
    }

    def is_inner(zone: _Row) -> bool:
        if zone["problem"]:
            return True
        # A failed zone was judged when it was stored, unless an earlier version stored it.
        if zone["problem"] is not None and (zone["served"] is False or zone["blocked"]):
            return False
        return is_inside(
            zone["distance_km"],
            zone["azimuth_deg"],
            *outlines.get(_station_of(zone), ((), ())),
            covered=bool(zone["covered"]),
            radial_km=radii_km.get(_radial_of(zone)),
        )

    return list(filter(is_inner, zones))
