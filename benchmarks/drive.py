"""`process` on a simulated 8-hour drive with no journal. Run `python -m benchmarks.drive`.

The van logs 10 fixes and one 601-point sweep a second, and never pauses the analyser. It drives out along
one radial and back along the next, and stops every 4 km with the mast up. The yardstick only parses the same
two files, with pynmea2 and pandas. Each run has a process of its own. Peak memory needs Linux or macOS.
"""

import multiprocessing
import sys
import tempfile
import time
from collections.abc import Callable
from datetime import UTC, datetime, timedelta
from functools import reduce
from pathlib import Path

from benchmarks.signal_settings import SIGNAL_TOML

SECONDS, FIXES_A_SECOND, POINTS = 8 * 3600, 10, 601
SPEED_KM_S, STOP_EVERY_KM, STOP_S, NEAREST_KM, FARTHEST_KM = 0.016, 4, 150, 2, 30
START = datetime(2026, 5, 14, 6, tzinfo=UTC)
SESSION = f"""
{SIGNAL_TOML}
format = 1
simulated = true
timezone = "UTC"
stations = [{{ id = "A", lat = 47.05, lon = 29.35, erp_dbw = 30, antenna_height_m = 150 }}]
equipment = {{ antenna_factor = 20, noise_floor_dbuv = 5 }}
inputs = {{ gnss = ["van.nmea"], traces = ["sweeps.csv"] }}
route = {{ height_correction_db = "rrc-04" }}
prediction = {{ model = "hata" }}
"""


def waypoints() -> list[tuple[float, float, float, bool]]:
    """The second, azimuth and distance of each arrival and departure, and whether the mast then goes up."""
    points, outward = [(0.0, 0.0, 1.0, False)], list(range(NEAREST_KM, FARTHEST_KM + 1, STOP_EVERY_KM))
    for radial in range(12):
        for distance_km in outward[:: (-1) ** radial]:
            second, last_deg, last_km, _ = points[-1]
            road_km = abs(distance_km - last_km) + (30 * radial - last_deg) / 57.3 * distance_km
            arrival = (second + road_km / SPEED_KM_S, 30.0 * radial, distance_km)
            points += [(*arrival, True), (arrival[0] + STOP_S, *arrival[1:], False)]
    return points


def sentence(body: str) -> str:
    return f"${body}*{reduce(int.__xor__, body.encode()):02X}\r\n"


def write_drive(folder: Path) -> None:
    import numpy as np

    from measure.geodesy import destination
    from measure.readers.analysers.plain import header_text, sweep_text
    from measure.readers.model import TraceSettings

    chance, seconds = np.random.default_rng(1), np.arange(SECONDS * FIXES_A_SECOND) / FIXES_A_SECOND
    at_s, at_deg, at_km, mast_up = np.array(waypoints()).T
    distance_km = np.interp(seconds, at_s, at_km)
    position = np.array(destination(47.05, 29.35, np.interp(seconds, at_s, at_deg), distance_km))
    position += chance.normal(0, 1e-5, position.shape)
    with (folder / "van.nmea").open("w", encoding="ascii", newline="") as log:
        for second, *angles in zip(seconds.tolist(), *(position // 1 * 100 + position % 1 * 60), strict=True):
            clock = f"{START + timedelta(seconds=second):%H%M%S.%f}"[:9]
            place = "{:010.5f},N,{:011.5f},E".format(*angles)
            log.write(sentence(f"GNRMC,{clock},A,{place},0.0,,{START:%d%m%y},,,A"))
            log.write(sentence(f"GNGGA,{clock},{place},1,12,0.8,96.0,M,29.0,M,,"))
    grid_hz = np.linspace(493e6, 503e6, POINTS)
    shape_db = np.where(abs(grid_hz - 498e6) < 3.8e6, -44.0, -70.0)
    low_db = 16 * (1 - mast_up[np.searchsorted(at_s, np.arange(SECONDS), "right") - 1])
    fields = 55 - 40 * np.log10(distance_km[::FIXES_A_SECOND] / 24) - low_db
    with (folder / "sweeps.csv").open("w", encoding="ascii", newline="") as log:
        log.write(header_text(TraceSettings("dBuV", rbw_hz=30e3, detector="rms", simulated=True), grid_hz))
        for second, field in enumerate(fields):
            levels = field + shape_db + chance.normal(0, 2, POINTS)
            log.write(sweep_text(START + timedelta(seconds=second), levels))
    (folder / "session.toml").write_text(SESSION, encoding="utf-8")


def process_drive(folder: Path) -> str:
    from pipelines.jobs.process import process

    results = process(folder)
    route = results["route_summary"].iloc[0]
    assert len(results["sweeps"]) == SECONDS and len(results["track"]) == SECONDS * FIXES_A_SECOND
    assert route["compared"] > 0
    return f"{len(results['places'])} places, {len(results['radials'])} radials, {route['length_km']:.0f} km"


def only_parse(folder: Path) -> str:
    import pandas as pd
    import pynmea2

    sweeps = pd.read_csv(folder / "sweeps.csv", comment="#", parse_dates=["time"])
    with (folder / "van.nmea").open(encoding="ascii") as log:
        fixes = [(each.timestamp, each.latitude, each.longitude) for each in map(pynmea2.parse, log)]
    return f"{len(sweeps)} sweeps, {len(fixes)} sentences"


def timed(job: Callable[[Path], str | None], folder: Path) -> tuple[float, str]:
    """The job's CPU seconds, imports included, and a line about it."""
    began_s, began_cpu_s = time.perf_counter(), time.process_time()
    outcome = job(folder)
    took_s, cpu_s, peak = time.perf_counter() - began_s, time.process_time() - began_cpu_s, ""
    if sys.platform != "win32":
        import resource

        unit_bytes = 1 if sys.platform == "darwin" else 1024
        peak = f", peak {resource.getrusage(resource.RUSAGE_SELF).ru_maxrss * unit_bytes / 1e6:.0f} MB"
    return cpu_s, f"{took_s:.1f} s, CPU {cpu_s:.1f} s{peak} ({outcome})"


def main() -> None:
    with (
        tempfile.TemporaryDirectory() as scratch,
        multiprocessing.get_context("spawn").Pool(1, maxtasksperchild=1) as pool,
    ):
        folder = Path(scratch)
        pool.apply(write_drive, (folder,))
        print(f"logs: {sum(file.stat().st_size for file in folder.iterdir()) / 1e6:.0f} MB")
        yardstick_s, line = pool.apply(timed, (only_parse, folder))
        print(f"pynmea2 and pandas, parsing only: {line}")
        for title in ("process", "process again, from its cache"):
            cpu_s, line = pool.apply(timed, (process_drive, folder))
            print(f"{title}: {line}; {cpu_s / yardstick_s:.2f} of the yardstick's CPU time")


if __name__ == "__main__":
    main()
