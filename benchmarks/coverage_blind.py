"""How often the area's interval holds in simulated hills when the map is given no terrain.

Run `python -m benchmarks.coverage_blind N44W072.hgt [--first-seed N] [--surveys N]`, with that SRTM tile.
The worlds are those of `coverage_hills`. Each is surveyed in three ways, and the land is the disc of 20 km.
"""

from collections.abc import Iterator

import numpy as np
import pandas as pd

from benchmarks.coverage_hills import asked_sites
from measure.geodesy import destination
from measure.shapes import circle
from measure.territory.sampling import sample_land, thinned
from pipelines.evidence.measured_map.baseline import Baseline
from pipelines.evidence.measured_map.field_map import MeasuredMap
from pipelines.evidence.measured_map.measurements import Measurement
from pipelines.evidence.measured_map.shares import Weighed
from pipelines.simulate.hills import SIGNAL, STATION, HillWorld

LAND_KM, POINTS = 20.0, 600


def surveys(world: HillWorld) -> Iterator[tuple[str, list[Measurement]]]:
    random = np.random.default_rng([world.seed, 2])
    turn_deg, along_km = random.uniform(0, 360), np.array([1.5, 5, 8, 11, 14, 17, 20])
    layouts = {
        "four radials": (turn_deg + 90 * np.arange(4)[:, None], along_km),
        "one radial": (turn_deg, np.linspace(1.5, LAND_KM, 9)),
        "12 spots within 3 km": (random.uniform(0, 360, 12), random.uniform(1, 3, 12)),
    }
    for name, layout in layouts.items():
        lats, lons = map(np.ravel, destination(world.site.lat, world.site.lon, *layout))
        read_db = world.readings_dbuv_m(lats, lons, random)
        rows = zip(lats, lons, np.nan_to_num(read_db, nan=world.floor_dbuv_m), np.isnan(read_db), strict=True)
        yield name, [Measurement("", STATION, *row[:3], upper=bool(row[3])) for row in rows]


def main() -> None:
    rows = []
    for site, seeds, _ in asked_sites(__doc__):
        land = thinned(sample_land(circle(site.lat, site.lon, LAND_KM)), POINTS)
        blind = Baseline(site.predictor.session, SIGNAL, set(), terrain=[], model="p1546")
        over_hills, level = site.predicted(land.lats, land.lons), blind.at(land.lats, land.lons)
        for seed in seeds:
            world = HillWorld(site, seed)
            covered = world.field_dbuv_m(over_hills) >= site.tx.planning.e_med_dbuv_m
            true = np.average(covered, weights=land.weight)
            for name, measurements in surveys(world):
                share = Weighed(land, [MeasuredMap(blind, measurements).over(level)], wary=True).share()
                rows.append((name, share.low <= true <= share.high, 100 * (share.high - share.low)))
    table = pd.DataFrame(rows, columns=["survey", "held", "width"]).groupby("survey")
    print(table.agg(surveys=("held", "size"), held=("held", "sum"), mean_width=("width", "mean")).round(1))


if __name__ == "__main__":
    main()
