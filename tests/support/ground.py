"""Sessions for prediction, and terrain whose shape is known exactly."""

import json

import numpy as np
import rasterio
from affine import Affine

from measure.geodesy import destination

LAT, LON = 47.5, 29.5
"""The middle of the tile N47E029."""
SIGNAL = {
    "channel": 24,
    "modulation": "64-QAM",
    "code_rate": "4/5",
    "pilot_pattern": "PP4",
    "fft": "32k",
    "extended": True,
}
STATION = {
    "id": "A",
    "lat": LAT,
    "lon": LON,
    "antenna_height_m": 100,
    "erp_dbw": 20,
    "effective_height_m": 100,
}
SMALL_RASTER = {"resolution_m": 500}
VOID = -32768


def at(azimuth_deg, distance_km, lat=LAT, lon=LON):
    """Latitude and longitude from the usual station."""
    return destination(lat, lon, azimuth_deg, distance_km)


def station(name="A", azimuth_deg=0, distance_km=0, **keys):
    lat, lon = map(float, at(azimuth_deg, distance_km))
    return STATION | {"id": name, "lat": round(lat, 8), "lon": round(lon, 8)} | keys


def _toml(value):
    if isinstance(value, dict):
        return (
            "{ "
            + ", ".join(f'"{key}" = {_toml(each)}' for key, each in value.items() if each is not None)
            + " }"
        )
    if isinstance(value, list):
        return "[" + ", ".join(map(_toml, value)) + "]"
    return json.dumps(value, ensure_ascii=False)


def write_session(folder, stations=(STATION,), **tables):
    """A key whose value is None is left out."""
    settings = {"signal": None if "signals" in tables else SIGNAL, "stations": list(stations), **tables}
    folder.mkdir(parents=True, exist_ok=True)
    lines = [f"{key} = {_toml(value)}" for key, value in settings.items() if value is not None]
    (folder / "session.toml").write_text("\n".join(lines), encoding="utf-8")
    return folder


def east_north_km(lats, lons):
    """Roughly, from the usual station."""
    return (lons - LON) * 111.32 * np.cos(np.radians(LAT)), (lats - LAT) * 111.18


def flat(east_km, north_km):
    return 100 + 0 * (east_km + north_km)


def ridge(east_km, north_km, at_km=5, height_m=300):
    """Level ground with a wall running north, east of the station."""
    return flat(east_km, north_km) + height_m * np.exp(-(((east_km - at_km) / 0.3) ** 2))


def hills(east_km, north_km):
    return 200 + 40 * np.sin(east_km / 0.9) * np.cos(north_km / 1.3) + 25 * np.sin((east_km + north_km) / 2.1)


def write_hgt(folder, shape=flat, south=47, west=29):
    """A 3″ tile. `shape` gives heights from kilometres east and north of the usual station."""
    lats, lons = np.ogrid[south + 1 : south : 1201j, west : west + 1 : 1201j]
    folder.mkdir(parents=True, exist_ok=True)
    path = folder / f"N{south:02d}E{west:03d}.hgt"
    path.write_bytes(np.round(shape(*east_north_km(lats, lons))).astype(">i2").tobytes())
    return path


def write_geotiff(path, shape, dtype="float32", nodata=None, **options):
    """The usual tile in pixels of 0.002°."""
    lats, lons = np.ogrid[47.999:47.001:500j, 29.001:29.999:500j]
    where = {
        "crs": "EPSG:4326",
        "transform": Affine(0.002, 0, 29, 0, -0.002, 48),
        "width": 500,
        "height": 500,
    }
    with rasterio.open(
        path, "w", driver="GTiff", count=1, dtype=dtype, nodata=nodata, **where, **options
    ) as file:
        file.write(shape(*east_north_km(lats, lons)).astype(dtype), 1)
    return path


def over_terrain(folder, shape=flat, stations=None, **prediction):
    """A session of one tile, whose station states no effective height."""
    write_hgt(folder / "terrain", shape)
    stations = stations or [station(effective_height_m=None)]
    return write_session(folder, stations, prediction={"terrain": "terrain", **prediction})


def codes(findings):
    return {finding.code for finding in findings}
