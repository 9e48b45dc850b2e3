"""What a reader's value holds, as plain numbers and words that JSON can carry."""

from collections.abc import Sequence
from functools import singledispatch
from typing import Any

import numpy as np
import shapely

from measure import geodesy
from measure.antenna import Pattern
from measure.drive.path import Path, seconds_of
from measure.drive.stops import Stop, find_stops
from measure.readers.calibration import CalibrationTable
from measure.readers.gis import Features
from measure.readers.gnss.fixes import timed_points, written_ends
from measure.readers.model import (
    CalculatedBoundary,
    Calibration,
    ReceiverLog,
    TerrainSummary,
    TraceFile,
    Track,
)
from pipelines.jobs.inspect.trace_facts import trace_facts
from pipelines.session.journal.row import CELLS, JournalRow
from pipelines.session.settings.draft_settings import DraftSettings

RECEIVER_LEVELS = ("field_dbuv_m", "level_dbuv", "level_dbm", "relative_db")
"""The columns of a receiver's log that hold a level, the most telling first."""
LEAST_STOP_S = 20.0


def stops_of(track: Track) -> list[Stop]:
    """Where the van stood, within the radius that a drafted journal takes by default."""
    path = Path(seconds_of(track.times), track.lat, track.lon)
    return find_stops(path, DraftSettings().stop_radius_m, LEAST_STOP_S)


@singledispatch
def facts_of(value: object) -> dict[str, Any]:
    """Nothing is known of a type that an add-on reader made up."""
    return {}


facts_of.register(TraceFile, trace_facts)


@facts_of.register
def _track(track: Track) -> dict[str, Any]:
    ends = [
        [f"{np.datetime_as_string(track.times[at], 'ms')}Z", float(track.lat[at]), float(track.lon[at])]
        if len(track.times)
        else None
        for at in written_ends(track)
    ]
    steps_m = geodesy.apart_m(track.lat[:-1], track.lon[:-1], track.lat[1:], track.lon[1:])
    return {
        "timed_points": timed_points(track),
        "valid_fixes": len(track.times),
        "first_fix": ends[0],
        "last_fix": ends[1],
        "bad_checksums": track.bad_checksums,
        "length_km": round(float(steps_m.sum()) / 1000, 3),
        "stops": len(stops_of(track)),
    }


@facts_of.register
def _receiver(log: ReceiverLog) -> dict[str, Any]:
    readings = log.readings.dropna(axis="columns", how="all")
    level = next((name for name in RECEIVER_LEVELS if name in readings), None)
    times = readings["time"].dropna() if "time" in readings else None
    zone = "Z" if log.utc else ""
    return {
        "readings": len(readings),
        "valid_fixes": int(readings["lat"].count()) if "lat" in readings else None,
        "locked": int(readings["locked"].sum()) if "locked" in readings else None,
        "quantities": [name for name in readings if name != "line"],
        "frequency_hz": sorted(map(float, readings["frequency_hz"].dropna().unique()))
        if "frequency_hz" in readings
        else None,
        "level": level,
        "min_level": float(readings[level].min()) if level else None,
        "max_level": float(readings[level].max()) if level else None,
        "timestamp": None if times is None else times.iloc[0].replace(tzinfo=None).isoformat() + zone,
        "last_timestamp": None if times is None else times.iloc[-1].replace(tzinfo=None).isoformat() + zone,
    }


@facts_of.register
def _calibration(table: Calibration) -> dict[str, Any]:
    facts: dict[str, Any] = {
        "points": len(table.frequency_mhz),
        "start_hz": round(float(table.frequency_mhz[0]) * 1e6, 3),
        "stop_hz": round(float(table.frequency_mhz[-1]) * 1e6, 3),
        "first_value": float(table.value_db[0]),
        "last_value": float(table.value_db[-1]),
    }
    if isinstance(table, CalibrationTable):
        facts |= {"quantity": table.meaning, "heading": table.heading, "unit": table.unit}
        facts |= {"value_column": table.value_column, "frequency_unit_in_file": table.frequency_unit}
    return facts


@facts_of.register
def _pattern(pattern: Pattern) -> dict[str, Any]:
    return {
        "name": pattern.name,
        "frequency_mhz": pattern.frequency_mhz,
        "gain_dbi": pattern.gain_dbi,
        "horizontal_points": len(pattern.horizontal.angle_deg),
        "vertical_points": len(pattern.vertical.angle_deg) if pattern.vertical else 0,
        "attenuation_at_0_90_180_270_db": pattern.attenuation_db([0, 90, 180, 270]).round(3).tolist(),
        "horizontal_peak_deg": pattern.horizontal.peak_deg,
        "vertical_peak_deg": pattern.vertical.peak_deg if pattern.vertical else None,
        "vertical_beamwidth_deg": pattern.vertical_beamwidth_deg,
        "rotation_deg": pattern.rotation_deg,
        "tilt_deg": pattern.tilt_deg,
    }


@facts_of.register
def _boundary(boundary: CalculatedBoundary) -> dict[str, Any]:
    return {
        "points": len(boundary.azimuth_deg),
        "min_radius_km": float(boundary.radius_km.min()),
        "max_radius_km": float(boundary.radius_km.max()),
        "model": boundary.model,
        "location_percent": boundary.location_percent,
    }


@facts_of.register
def _features(features: Features) -> dict[str, Any]:
    shapes = [shape for shape in features.geometries if shape is not None and not shape.is_empty]
    return {
        "features": len(features),
        "geometry_types": sorted({shape.geom_type for shape in shapes}),
        "crs": features.crs,
        "bounds": shapely.total_bounds(shapes).round(6).tolist() if shapes else None,
        "columns": [str(name) for name in features.properties],
    }


@facts_of.register
def _terrain(terrain: TerrainSummary) -> dict[str, Any]:
    return {
        "tiles": list(terrain.tiles),
        "crs": terrain.crs,
        "bounds": [round(edge, 4) for edge in terrain.bounds],
        "step_m": round(terrain.step_m, 1),
        "min_height_m": None if terrain.lowest_m is None else round(terrain.lowest_m, 1),
        "max_height_m": None if terrain.highest_m is None else round(terrain.highest_m, 1),
        "void_percent": round(terrain.void_percent, 2),
    }


def journal_facts(rows: Sequence[JournalRow]) -> dict[str, Any]:
    """Counts of rows and of distinct ids, and the columns that hold anything."""
    return {
        "rows": len(rows),
        "places": len({row.place for row in rows}),
        "radials": len({(row.station, row.radial) for row in rows if row.radial}),
        "areas": len({row.area for row in rows if row.area}),
        "excluded": sum(row.exclude is not None for row in rows),
        "columns": [name for name in CELLS if any(getattr(row, name) is not None for row in rows)],
    }
