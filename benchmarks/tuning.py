"""How much land a tuned map misjudges, against the untuned one, in simulated surveys on real terrain.

    python benchmarks/tuning.py N44W072.hgt [WORLDS]

The true field is P.1812's with its loss over free space scaled, an offset, and shadowing at two scales.
"""

import sys
import tempfile
from collections.abc import Iterator
from pathlib import Path
from typing import Any

import numpy as np
import pandas as pd

from measure.arrays import FloatArray
from measure.geodesy import destination
from pipelines.jobs.tune.comparison import compare, located
from pipelines.jobs.tune.support import objections
from pipelines.prediction.predictor import Predictor

LAT, LON, RADIUS_KM, FLOOR_DBUV_M = 44.487, -71.64, 25.0, 38.0
SESSION = f"""
[signal]
channel = 30
modulation = "64-QAM"
code_rate = "4/5"
pilot_pattern = "PP4"
fft = "32k"
[[stations]]
id = "A"
lat = {LAT}
lon = {LON}
erp_kw = 0.5
antenna_height_m = 72
"""
# Azimuths in degrees, and distances in km.
LAYOUTS = {
    "8 radials": (np.arange(0, 360, 45), np.linspace(2, 20, 10)),
    "4 radials": (np.arange(0, 360, 90), np.linspace(2, 20, 7)),
    "9 places": (np.arange(0, 360, 120), np.array([3.0, 8, 15])),
    "one sector": (np.arange(0, 40, 8), np.linspace(4, 10, 8)),
    "near the mast": (np.arange(0, 360, 45), np.linspace(0.5, 2.5, 6)),
}


def shadowing_db(rng: np.random.Generator, points_km: FloatArray) -> FloatArray:
    """4 dB over about 5 km, and 4 dB over about 300 m."""
    waves = np.vstack([rng.normal(0, 1 / scale_km, (40, 2)) for scale_km in (5, 0.3)])
    return np.asarray(4 * np.sqrt(2 / 40) * np.cos(points_km @ waves.T + rng.uniform(0, 7, 80)).sum(axis=1))


def surveys(model: Predictor, free: Predictor, worlds: int) -> Iterator[dict[str, Any]]:
    """For each world and layout, the share of land misjudged by each map."""
    tx, rng = model.transmitter("A", "1"), np.random.default_rng(1)
    land_deg, land_km = rng.uniform(0, 360, 3000), RADIUS_KM * np.sqrt(rng.uniform(0, 1, 3000))

    def paths(azimuth_deg: FloatArray, km: FloatArray) -> tuple[FloatArray, ...]:
        lats, lons = destination(LAT, LON, azimuth_deg, km)
        turned = np.radians(azimuth_deg)
        fields = (one.fields(one.transmitter("A", "1"), lats, lons).field_dbuv_m for one in (model, free))
        return lats, lons, *fields, np.column_stack([km * np.sin(turned), km * np.cos(turned)])

    land, threshold = paths(land_deg, land_km), tx.planning.e_med_dbuv_m
    for world in range(worlds):
        scale, offset_db = rng.uniform(0.7, 1.2), rng.normal(-3, 5)
        for name, (azimuths_deg, distances_km) in LAYOUTS.items():
            radial, km = (one.ravel() for one in np.meshgrid(azimuths_deg, distances_km))
            here = paths(radial + rng.uniform(0, 360), km)
            true_land, true_here = (
                open_db
                + scale * (field - open_db)
                + offset_db
                + shadowing_db(np.random.default_rng(world), xy)
                for _, _, field, open_db, xy in (land, here)
            )
            silent = true_here < FLOOR_DBUV_M
            places = pd.DataFrame(
                {"place": "", "signal": "1", "station": "A", "radial": radial, "no_signal": silent}
            )
            places = places.assign(
                lat=here[0], lon=here[1], measured_dbuv_m=np.where(silent, np.nan, true_here)
            )
            for fit in compare({"p1812": model}, located(model.session, places), None, []):
                untuned, tuned = (
                    np.mean((field >= threshold) != (true_land >= threshold))
                    for field in (land[2], land[2] + fit.correction.at(land_km))
                )
                mapped = fit.figures["tuning"] != "none" and not objections(model, fit)
                ratios = {"every_fit": tuned / untuned, "handed_over": tuned / untuned if mapped else 1.0}
                yield {"layout": name, "mapped": mapped, **ratios}


def main(terrain: Path, worlds: int) -> None:
    with tempfile.TemporaryDirectory() as folder:
        (Path(folder) / "session.toml").write_text(f'timezone = "UTC"{SESSION}', encoding="utf-8")
        model, free = (
            Predictor(folder, None, model=name, terrain=terrain) for name in ("p1812", "free-space")
        )
        table = pd.DataFrame(surveys(model, free, worlds))
    figures = {"mapped": ["size", "sum"], "every_fit": ["mean", "max"], "handed_over": ["mean", "max"]}
    print("Land misjudged, as a ratio to the untuned map")
    print(table.groupby("layout", sort=False).agg(figures).round(2).to_string())


if __name__ == "__main__":
    main(Path(sys.argv[1]).resolve(), int(sys.argv[2]) if sys.argv[2:] else 20)
