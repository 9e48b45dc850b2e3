"""Population and compliance over 20,000 simulated settlements. Run `python benchmarks/population.py`."""

import json
import os
import subprocess
import sys
import tempfile
import time
from collections.abc import Callable
from pathlib import Path

import numpy as np
import shapely

from measure.geodesy import area_km2, destination
from pipelines.jobs.comply.comply import comply
from pipelines.jobs.population.count import population
from pipelines.jobs.process import process
from pipelines.simulate.campaign import write_campaign
from pipelines.simulate.options import Options

SETTLEMENTS, CORNERS, RADIUS_KM, LIMIT_S = 20_000, 24, 60.0, 10.0


def write_settlements(path: Path, options: Options) -> None:
    """Uneven outlines on a sunflower spiral, which reaches past the coverage and keeps them apart."""
    chance, index = np.random.default_rng(1), np.arange(SETTLEMENTS)
    distances_km = 1.2 * RADIUS_KM * np.sqrt((index + 0.5) / SETTLEMENTS)
    lats, lons = destination(options.lat, options.lon, 137.508 * index, distances_km)
    radii_km = chance.uniform(0.1, 0.3, (SETTLEMENTS, 1)) * chance.uniform(0.8, 1.2, (SETTLEMENTS, CORNERS))
    corners = destination(lats[:, None], lons[:, None], np.arange(CORNERS) * 360 / CORNERS, radii_km)
    rings, people = (
        np.stack(corners[::-1], axis=-1).round(6).tolist(),
        chance.lognormal(5.5, 1.2, SETTLEMENTS),
    )
    features = [
        {
            "type": "Feature",
            "properties": {
                "name": f"Settlement {at + 1}",
                "population": int(count) + 1,
                "region": f"R{at % 20}",
            },
            "geometry": {"type": "Polygon", "coordinates": [[*ring, ring[0]]]},
        }
        for at, (ring, count) in enumerate(zip(rings, people, strict=True))
    ]
    path.write_text(json.dumps({"type": "FeatureCollection", "features": features}), encoding="utf-8")


def one_by_one(path: Path, covered: shapely.Geometry) -> float:
    """The plain way: intersect each settlement with the coverage, with no checks and no interval."""
    total = served = 0.0
    for feature in json.loads(path.read_text(encoding="utf-8"))["features"]:
        outline, people = shapely.geometry.shape(feature["geometry"]), feature["properties"]["population"]
        total += people
        served += people * area_km2(outline.intersection(covered)) / area_km2(outline)
    return 100 * served / total


def timed(label: str, job: Callable[[], object]) -> tuple[object, float]:
    wall, cpu = time.perf_counter(), sum(os.times()[:4])
    answer = job()
    wall, cpu = time.perf_counter() - wall, sum(os.times()[:4]) - cpu
    print(f"{label:58} {wall:6.2f} s  (CPU {cpu:5.2f} s)")
    return answer, wall


def main() -> None:
    with tempfile.TemporaryDirectory() as name:
        folder = Path(name)
        options = Options(radius_km=RADIUS_KM, radials=8, settlements=1, traces="typed", drive_fix_s=None)
        write_campaign(folder, options)
        process(folder)
        towns, land, licence = (
            folder / "settlements.geojson",
            folder / "territory.geojson",
            folder / "licence.toml",
        )
        write_settlements(towns, options)
        licence.write_text(licence.read_text("utf-8").replace("_percent = 70", "_percent = 95"), "utf-8")
        print(f"{SETTLEMENTS} simulated settlements of {CORNERS} corners; the limit is {LIMIT_S:.0f} s")
        answer, ours_s = timed(
            "population, with its interval", lambda: population(folder, settlements=towns, formats=())
        )
        covered = answer.services[0].coverage.best
        plain, plain_s = timed("a plain loop, with no interval", lambda: one_by_one(towns, covered))
        print(f"  {plain_s / ours_s:.1f} times as fast; {answer.percent:.4f} % against {plain:.4f} %")
        methods = ("settlements", "urban-rural", "grid", "density")
        keys = {
            "settlements": towns,
            "territory": land,
            "urban_from": 2000,
            "methods": methods,
            "formats": (),
        }
        timed("population, four methods within a territory", lambda: population(folder, **keys))
        timed("comply, undecided, with what would settle it", lambda: comply(folder, licence, formats=()))
        for arguments in (
            ["population", name, "--settlements", towns],
            ["comply", name, "--licence", licence],
        ):
            command = [sys.executable, "-m", "t2survey", *map(str, arguments)]
            label = f"t2survey {arguments[0]}, from start-up to DOCX, PDF and HTML"
            run, _ = timed(label, lambda command=command: subprocess.run(command, capture_output=True))
            if run.returncode not in (0, 3):
                raise SystemExit(run.stderr.decode(errors="replace"))


if __name__ == "__main__":
    main()
