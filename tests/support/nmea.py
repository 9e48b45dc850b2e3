"""Simulated NMEA logs."""

from datetime import timedelta
from functools import reduce


def sentence(body):
    return f"${body}*{reduce(int.__xor__, body.encode()):02X}\r\n"


def _angle(degrees, width, letters):
    whole, minutes = divmod(round(abs(degrees) * 60, 5), 60)
    return f"{whole:0{width}.0f}{minutes:08.5f},{letters[bool(degrees < 0)]}"


def epoch(time, lat, lon):
    """The RMC and GGA of one fix at a UTC time."""
    clock = f"{time:%H%M%S}.{time.microsecond // 10_000:02d}"
    position = f"{_angle(lat, 2, 'NS')},{_angle(lon, 3, 'EW')}"
    return sentence(f"GNRMC,{clock},A,{position},0.0,,{time:%d%m%y},,,A") + sentence(
        f"GNGGA,{clock},{position},1,12,0.8,96.0,M,29.0,M,,"
    )


def nmea_log(start, seconds, lats, lons):
    """A log of fixes at `seconds` after `start`."""
    fixes = zip(seconds, lats, lons, strict=True)
    return "".join(epoch(start + timedelta(seconds=float(at)), lat, lon) for at, lat, lon in fixes).encode()
