"""A register of 200 simulated stations, from spreadsheet to verdicts. Run `python -m benchmarks.register`.

Each station has a territory to serve, and nine in ten have a journal of 84 typed places. Documents are
written for a sample only.
"""

import json
import math
import os
import subprocess
import sys
import tempfile
import time
from collections.abc import Iterable, Iterator, Sequence
from datetime import date, datetime, timedelta
from pathlib import Path

import pandas as pd
import shapely
from openpyxl import Workbook

from benchmarks.signal_settings import MODE
from measure.geodesy import destination
from measure.shapes import circle
from measure.systems.planning import planning
from measure.systems.signal import Signal

STATIONS, SAMPLE = 200, 4
TODAY = "2026-12-01"
JOURNAL = ("place", "radial", "zone", "lat", "lon", "field_dbuv_m", "sigma_sp_db", "lber", "start")


def site(number: int) -> tuple[float, float]:
    """On a grid with about 80 km between stations."""
    return 50 + 0.7 * (number // 20), 34 + 1.2 * (number % 20)


def save(path: Path, rows: Iterable[Sequence[object]]) -> None:
    """Rows as a workbook."""
    book = Workbook()
    for row in rows:
        book.worksheets[0].append(list(row))
    book.save(path)


def write_register(root: Path) -> Path:
    """The register, with the files that it names."""
    (root / "boundary.csv").write_text(
        "azimuth_deg,radius_km\n0,33\n90,33\n180,33\n270,33\n", encoding="utf-8"
    )
    rows = []
    for number in range(STATIONS):
        lat, lon = site(number)
        shape = json.loads(shapely.to_geojson(circle(lat, lon, 18 + number % 23)))
        territory = root / f"territory_{number}.geojson"
        territory.write_text(
            json.dumps({"type": "Feature", "properties": {}, "geometry": shape}), encoding="utf-8"
        )
        station = {"station": f"S{number}", "lat": lat, "lon": lon, "antenna_height_m": 150, "erp_kw": 5}
        terms = {"licence": f"SIM-{number}", "territory": territory.name, "min_area_percent": 90}
        more = {"calculated_boundary": "boundary.csv", "timezone": "UTC", "survey_due": date(2026, 9, 1)}
        rows.append(station | MODE | terms | more)
    save(root / "register.xlsx", [list(rows[0]), *(list(row.values()) for row in rows)])
    return root / "register.xlsx"


def places(number: int) -> Iterator[Sequence[object]]:
    """Four radials of seven zones, in a field that falls to the threshold at 30 km."""
    threshold, start = planning(Signal.model_validate(MODE)).e_med_dbuv_m, datetime(2026, 5, 12, 6)
    for azimuth in range(0, 360, 90):
        for zone, km in enumerate((3, 18, 22.5, 27, 33, 37.5, 42), 1):
            for step in range(3):
                lat, lon = destination(*site(number), azimuth + math.degrees((step - 1) * 0.02 / km), km)
                field, lber = threshold - 40 * math.log10(km / 30), "<1e-8" if km < 30 else "nolock"
                start += timedelta(minutes=10)
                yield (
                    f"P{azimuth}-{zone}-{step}",
                    azimuth,
                    zone,
                    float(lat),
                    float(lon),
                    field,
                    3,
                    lber,
                    start,
                )


def timed(title: str, *arguments: object) -> None:
    """As a user runs it: a new process, with its imports and its workers."""
    began, before = time.perf_counter(), os.times()
    subprocess.run(
        [sys.executable, "-m", "t2survey", *map(str, arguments)], check=True, stdout=subprocess.DEVNULL
    )
    took_s, after = time.perf_counter() - began, os.times()
    cpu_s = after.children_user + after.children_system - before.children_user - before.children_system
    print(f"{title}: {took_s:.1f} s (CPU {cpu_s:.1f} s)", flush=True)


def main(root: Path) -> None:
    """The two commands, and then the documents of a sample, twice."""
    sessions, out = root / "sessions", root / "network"
    timed(f"init --register, {STATIONS} stations", "init", sessions, "--register", write_register(root))
    for number in range(STATIONS):
        if number % 10 != 9:
            save(sessions / f"S{number}" / "journal.xlsx", [JOURNAL, *places(number)])
    timed("batch --comply", "batch", sessions, "--out", out, "--comply", "--today", TODAY)
    print(pd.read_parquet(out / "verdicts.parquet")["standing"].value_counts().to_dict())
    sample = [sessions / f"S{number}" for number in range(SAMPLE)]
    for title in (f"batch --comply --report, {SAMPLE} sessions in every format", "the same, unchanged"):
        timed(title, "batch", *sample, "--out", root / "sample", "--comply", "--report")


if __name__ == "__main__":
    with tempfile.TemporaryDirectory() as scratch:
        main(Path(scratch))
