"""Which stored zones count as coverage, so that every summary tells alike how many are not served."""

import math
from collections.abc import Iterable
from operator import itemgetter
from typing import Any


def inner_zones(zones: Iterable[dict[str, Any]], radials: Iterable[dict[str, Any]]) -> list[dict[str, Any]]:
    """The zones that lie inside the boundary or have enough level."""
    radial_of = itemgetter("signal", "station", "radial")
    radii_km = {radial_of(radial): radial["r_measured_km"] or 0.0 for radial in radials}
    return [
        zone
        for zone in zones
        if zone["problem"]
        or zone["covered"]
        or (zone["distance_km"] or math.inf) <= radii_km.get(radial_of(zone), 0.0)
    ]
