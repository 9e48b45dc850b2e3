"""The tables of moving routes, which are outside the Method. `docs/routes.md` explains each column."""

import pyarrow as pa

from measure.text import Text
from pipelines.store.columns import geo_schema, schema

ANALYSER = Text("analyser", "анализатор")
MEASURED, NO_LOCK, UNKNOWN = "measured", "no_lock", "unknown"
"""The values of `state`."""
_LACKING = "percent_no_lock percent_unknown"
_KEY = "signal:text series:text"
_LEVELS = "level_db snr_db mer_db"
_STRETCH = f"""
    lat lon length_m windows:int samples:int sparse:bool {_LEVELS} above:bool percent_above {_LACKING}
    state:text
"""

ROUTE_SCHEMAS: dict[str, pa.Schema] = {
    "route_summary": schema(f"""
        {_KEY} unit:text method:text antenna_height_m reference_height_m height_correction_db
        height_correction_from:text threshold_dbuv_m window_m passes:int windows:int samples:int length_km
        percent_sparse percent_above level_db exponent compared:int error_mean_db error_sd_db error_rms_db
        {_LACKING}
    """),
    "route_windows": schema(f"""
        {_KEY} pass:int segment:int time:time source:text line:int along_m lat lon length_m samples:int
        sparse:bool station:text distance_km azimuth_deg measured_db {_LEVELS} above:bool
        state:text no_lock_m unknown_m no_lock_db
    """),
    "route_segments": geo_schema(f"""
        {_KEY} pass:int segment:int time:time station:text distance_km azimuth_deg {_STRETCH}
        predicted_dbuv_m error_db
    """),
    "route_cells": geo_schema(f"{_KEY} cell:text {_STRETCH}"),
    "route_distances": schema(f"""
        {_KEY} station:text from_km to_km distance_km length_m windows:int {_LEVELS} level_low_db
        level_high_db percent_above predicted_dbuv_m {_LACKING}
    """),
    "route_radii": schema(f"""
        {_KEY} station:text sector_deg azimuth_deg nearest_km farthest_km length_m windows:int exponent
        edge:text radius_km radius_low_km radius_high_km predicted_radius_km
    """),
}


def series_title(series: str) -> Text:
    """A series as a reader would call it. The analyser's own is stored under its English name."""
    first, space, rest = series.partition(" ")
    return Text(series, ANALYSER.ru + space + rest if first == ANALYSER.en else series)
