"""`coverage` beside `predict`: P.1812 over simulated hills to 50 km at 100 m, with 20,000 route points.

Run `python -m benchmarks.coverage_speed [ROUNDS]`. The route is a meter's log of 500 km along ten winding
roads, with no lock where the field is weak. Each command runs in its own process, and they take turns.
"""

import subprocess
import sys
import tempfile
import time
from contextlib import suppress
from pathlib import Path

import numpy as np
import pandas as pd
import psutil

from benchmarks.propagation import SESSION, write_session
from measure.geodesy import destination
from pipelines.jobs.process import process
from pipelines.prediction.field import field_at

ROADS, POINTS_A_ROAD, LOCK_DBUV_M, HEIGHT_LOSS_DB = 10, 2000, 25.0, 16.0
RASTER = ["--radius-km", "50", "--resolution-m", "100"]


def write_route(folder: Path) -> None:
    """Adds the log, and one spot check, to the session."""
    random, along = np.random.default_rng(3), np.linspace(0, 1, POINTS_A_ROAD)
    azimuth_deg = 360 * np.arange(ROADS)[:, None] / ROADS + 4 * np.sin(9 * along)
    lats, lons = destination(47.05, 29.35, azimuth_deg, 0.5 + 49 * along)
    shadow_db = 4 * np.sin(lats * 300) * np.cos(lons * 170) + random.normal(0, 3, lats.shape)
    level = (field_at(folder, "A", "1", lats, lons) + shadow_db - HEIGHT_LOSS_DB).ravel().round(1)
    seconds = (7200 * np.arange(ROADS)[:, None] + np.arange(POINTS_A_ROAD)).ravel()
    log = {
        "Time": pd.Timestamp("2026-05-12") + pd.to_timedelta(seconds, "s"),
        "Latitude": lats.ravel().round(6),
        "Longitude": lons.ravel().round(6),
        "Lock": np.where(level > LOCK_DBUV_M, "yes", "no"),
        "Level, dBuV/m": np.where(level > LOCK_DBUV_M, level, np.nan),
    }
    pd.DataFrame(log).to_csv(folder / "meter.csv", index=False)
    (folder / "journal.csv").write_text("place,lat,lon,field_dbuv_m\n1,47.06,29.36,95\n", encoding="utf-8")
    more = 'inputs = { journal = "journal.csv", receiver = ["meter.csv"] }\ntimezone = "UTC"\n'
    route = f"route = {{ height_correction_db = {HEIGHT_LOSS_DB} }}\n"
    (folder / "session.toml").write_text(SESSION + more + route, encoding="utf-8")


def timed(command: str, folder: Path) -> tuple[float, float, float]:
    """Seconds on the clock, seconds of CPU, and the peak in MB."""
    start, peak_bytes, cpu_s = time.perf_counter(), 0, 0.0
    arguments = [sys.executable, "-m", "t2survey", command, str(folder), *RASTER]
    run = psutil.Popen(arguments, stdout=subprocess.DEVNULL, stderr=subprocess.DEVNULL)
    while run.poll() is None:
        with suppress(psutil.Error):
            peak_bytes, cpu_s = max(peak_bytes, run.memory_info().rss), sum(run.cpu_times()[:2])
        time.sleep(0.02)
    assert run.returncode == 0, f"{command} failed"
    return time.perf_counter() - start, cpu_s, peak_bytes / 1e6


def main(rounds: int) -> None:
    with tempfile.TemporaryDirectory() as temporary:
        folder = Path(temporary)
        write_session(folder)
        write_route(folder)
        print(f"{len(process(folder)['route_windows'])} route points")
        runs = np.array([[timed(name, folder) for name in ("predict", "coverage")] for _ in range(rounds)])
    for name, (seconds, cpu_s, megabytes) in zip(
        ("predict", "coverage"), np.median(runs, axis=0), strict=True
    ):
        print(f"{name:10}{seconds:6.1f} s, {cpu_s:5.1f} s of CPU, {megabytes:5.0f} MB")
    clock, cpu, _ = np.median(runs[:, 1] / runs[:, 0], axis=0)
    print(f"coverage / predict: {clock:.2f} on the clock (target 2), {cpu:.2f} in CPU")


if __name__ == "__main__":
    main(int(sys.argv[1]) if sys.argv[1:] else 3)
