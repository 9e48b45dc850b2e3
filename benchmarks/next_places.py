"""How much the advised spot checks narrow a covered share, beside as many random ones, in simulated hills.

Run `python -m benchmarks.next_places N44W072.hgt [--surveys N]`, with that SRTM tile.
"""

import argparse
import tempfile
from pathlib import Path

import numpy as np
import pandas as pd

from benchmarks.coverage_hills import LAND_KM, SITES
from measure.arrays import FloatArray
from measure.shapes import circle
from measure.territory.sampling import Sample, sample_land, thinned
from pipelines.evidence.evidence import read_evidence
from pipelines.evidence.measured_map.field_map import MeasuredMap
from pipelines.evidence.measured_map.measurements import Measurement
from pipelines.evidence.measured_map.next_places import next_places
from pipelines.evidence.measured_map.service import mapped_service
from pipelines.evidence.measured_map.shares import Weighed
from pipelines.evidence.network import Network
from pipelines.evidence.survey import open_survey
from pipelines.jobs.process import process
from pipelines.simulate.hills import SIGNAL, STATION, HillSite, HillWorld

PLACES = 8


def widths(world: HillWorld, folder: Path, land: Sample) -> dict[str, float]:
    """Of the 90 % interval, in points."""
    world.site.write_session(folder, world.survey(4))
    process(folder)
    service = mapped_service(Network([read_evidence(open_survey(folder), SIGNAL)]))
    (before,), random = service.at(land.lats, land.lons).estimates, np.random.default_rng(world.seed)

    def after(lats: FloatArray, lons: FloatArray) -> float:
        levels = world.readings_dbuv_m(lats, lons, random) if len(lats) else []
        added = [
            Measurement(
                "N", STATION, lat, lon, np.fmax(level, world.floor_dbuv_m), upper=bool(np.isnan(level))
            )
            for lat, lon, level in zip(lats, lons, levels, strict=True)
        ]
        measured = MeasuredMap(before.map.baseline, before.map.measurements + added)
        share = Weighed(land, [measured.over(before.predicted)]).share()
        return 100 * (share.high - share.low)

    advice, now = next_places(service, land, PLACES), after(np.empty(0), np.empty(0))
    anywhere = land[random.choice(len(land.lats), PLACES, replace=False)]
    return {
        "before": now,
        "expected": now - 100 * (advice.low_gain + advice.high_gain),
        "after the advised places": after(*np.array([(one.lat, one.lon) for one in advice.places]).T),
        "after random places": after(anywhere.lats, anywhere.lons),
    }


def main() -> None:
    parser = argparse.ArgumentParser(description=__doc__)
    parser.add_argument("terrain", type=Path)
    parser.add_argument("--surveys", type=int, default=12)
    given = parser.parse_args()
    with tempfile.TemporaryDirectory() as scratch:
        site = HillSite(Path(scratch, "site"), given.terrain, *SITES[1])
        land = thinned(sample_land(circle(site.lat, site.lon, LAND_KM)), 2000)
        table = pd.DataFrame(
            widths(HillWorld(site, n), Path(scratch, str(n)), land) for n in range(given.surveys)
        )
    print(table.mean().round(1).to_string())
    better = table["after the advised places"] < table["after random places"]
    print(f"The advised places narrow it more in {better.sum()} of {len(table)} surveys.")


if __name__ == "__main__":
    main()
