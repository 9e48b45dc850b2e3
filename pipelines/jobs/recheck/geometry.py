"""Distances and azimuths between positions that are known only to their printed digits."""

from collections.abc import Sequence
from itertools import product
from typing import NamedTuple

import numpy as np

from measure.arrays import FloatArray
from measure.geodesy import inverse, mean_position, unwrapped_deg
from pipelines.jobs.recheck.items import Position
from pipelines.jobs.recheck.printed import Span


class Sighting(NamedTuple):
    """A position as seen from a station."""

    distance_km: Span
    azimuth_deg: Span
    to_station_deg: Span


def _span(values: FloatArray) -> Span:
    return Span(float(values.min()), float(values.max()))


def sighting(station: Position, place: Position) -> Sighting:
    """The extremes over every corner of the two positions' rounding."""
    spans = (station.lat, station.lon, place.lat, place.lon)
    corners = np.array(list(product(*((span.low, span.middle, span.high) for span in spans))))
    distance_km, out_deg, back_deg = inverse(*corners.T)
    return Sighting(_span(distance_km), _span(unwrapped_deg(out_deg)), _span(unwrapped_deg(back_deg)))


def centre(positions: Sequence[Position]) -> Position:
    """The mean position (§14е)."""
    lat, lon = mean_position(*np.array([position.middle for position in positions]).T)
    lat_half, lon_half = np.mean([(one.lat.half_width, one.lon.half_width) for one in positions], axis=0)
    return Position(Span.around(lat, float(lat_half)), Span.around(lon, float(lon_half)))
