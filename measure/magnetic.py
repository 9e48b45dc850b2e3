"""Magnetic declination from the World Magnetic Model."""

from datetime import date
from functools import cache
from typing import Any


@cache
def _model(year: int) -> Any:
    from pygeomag import GeoMag

    return GeoMag(base_year=year)


@cache
def _declination_deg(lat: float, lon: float, day: date) -> float | None:
    year = day.year + (day.timetuple().tm_yday - 1) / 366
    try:
        return float(_model(day.year).calculate(glat=lat, glon=lon, alt=0, time=year).d)
    except ValueError:
        return None


def declination_deg(lat: float, lon: float, day: date) -> float | None:
    """East is positive (Method, §12д). None on a day that no edition of the model covers."""
    return _declination_deg(round(lat, 2), round(lon, 2), day)
