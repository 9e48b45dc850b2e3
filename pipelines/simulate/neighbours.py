"""A gap-filler behind the simulated ridge, with made-up stations and countries round it."""

import numpy as np
import shapely

from measure.arrays import FloatArray
from measure.geodesy import destination
from measure.text import Text
from pipelines.simulate.session_files import simulated_geojson
from pipelines.simulate.world import World

REQUIREMENT, STATIONS, BORDERS = "requirement.csv", "stations.csv", "borders.geojson"
_GAP_FILLER = Text("Simulated gap-filler", "Условный ретранслятор")
_COUNTRIES = (
    Text("Simulated home country", "Условная своя страна"),
    Text("Simulated neighbour 1", "Условный сосед 1"),
    Text("Simulated neighbour 2", "Условный сосед 2"),
)
_SITE = ("lat", "lon", "erp_dbw", "antenna_height_m", "effective_height_m", "polarisation", "system")
_MODE = ("modulation", "code_rate", "pilot_pattern", "fft", "guard_interval")
_OTHERS = (
    ("N1", -35, 62, 37, 150, (21, 25)),
    ("N2", 50, 48, 30, 100, (22,)),
    ("N3", 5, 175, 30, 150, (23,)),
    ("H1", 130, 140, 24, 80, (26,)),
)
"""Id; degrees off the ridge and km from the gap-filler; dBW; metres; channels."""
_BORDER_KM, _FAR_KM = 22.0, 1500.0


def gap_filler_files(world: World) -> dict[str, str]:
    """The requirement, the existing stations and the borders, by file name. No sea is within reach."""
    station, lang = next(iter(world.stations.values())), world.options.lang
    edge_km = float(world.radius_km(station.id, station.ridge_deg))
    lat, lon = world.position(station.id, station.ridge_deg, 1.15 * edge_km)
    mode = ",".join(str(world.options.signal[key]) for key in _MODE)
    heading = ",".join([*_SITE, *_MODE, "reception", "simulated"])

    def row(azimuth_deg: float, km: float, erp_dbw: float, height_m: float) -> str:
        north, east = destination(lat, lon, station.ridge_deg + azimuth_deg, km)
        return f"{north:.5f},{east:.5f},{erp_dbw},{height_m},{height_m},H,DVB-T2,{mode},fixed,yes\n"

    def shape(across_km: FloatArray, beyond_km: FloatArray) -> shapely.Polygon:
        off_deg = np.degrees(np.arctan2(across_km, beyond_km))
        north, east = destination(lat, lon, station.ridge_deg + off_deg, np.hypot(across_km, beyond_km))
        return shapely.Polygon(np.column_stack([east, north]))

    across = np.array([-_FAR_KM, *np.arange(-200.0, 201, 5), _FAR_KM])
    beyond = _BORDER_KM + 5 * np.sin(across / 11) + np.minimum(np.abs(across), 200) / 8
    split = int(np.searchsorted(across, 15))
    outlines = [
        shape(np.append(across, [_FAR_KM, -_FAR_KM]), np.append(beyond, [-_FAR_KM] * 2)),
        shape(
            np.append(across[: split + 1], [_FAR_KM / 2, -_FAR_KM]),
            np.append(beyond[: split + 1], [_FAR_KM] * 2),
        ),
        shape(np.append(across[split:], [_FAR_KM, _FAR_KM / 2]), np.append(beyond[split:], [_FAR_KM] * 2)),
    ]
    others = (
        f"{name}/{channel},{name},{channel},{row(off_deg, km, erp_dbw, height_m)}"
        for name, off_deg, km, erp_dbw, height_m, channels in _OTHERS
        for channel in channels
    )
    required = f"GF,{_GAP_FILLER[lang]},{station.id},21-26,{row(0, 0, 17, 40)}"
    return {
        REQUIREMENT: f"id,name,sfn,channels,{heading}\n{required}",
        STATIONS: "".join([f"id,name,channel,{heading}\n", *others]),
        BORDERS: simulated_geojson(
            (outline, {"name": name[lang]}) for outline, name in zip(outlines, _COUNTRIES, strict=True)
        ),
    }
