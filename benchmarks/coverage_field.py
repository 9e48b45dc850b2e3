"""The measured map against a fitted power law on real measurements, with blocks left out.

Run `python -m benchmarks.coverage_field FOLDER`, where the folder holds `powder_462mhz.csv`,
`benin_cotonou_dtt.csv` and `benin_cotonou_transmitters.csv`. Square blocks are dealt at random into five
folds. Each fold is foretold by a map, and by a power law, made from the other four alone.
"""

import argparse
import tempfile
from pathlib import Path

import numpy as np
import pandas as pd
from pyproj import Transformer
from scipy.special import ndtri

from measure.geodesy import inverse, utm_epsg
from pipelines.evidence.measured_map.build import map_of
from pipelines.evidence.measured_map.measurements import Measurement
from pipelines.session.folder import Session, open_session
from pipelines.simulate.options import TABLE_4_SIGNAL
from pipelines.simulate.session_files import toml_table

POWDER = {
    "honors": (40.76440, -111.83699),
    "ustar": (40.76895, -111.84167),
    "bes": (40.76134, -111.84629),
    "hospital": (40.77105, -111.83712),
}
FOLDS, Z_90 = 5, float(ndtri(0.95))


def session_of(folder: Path, channel: int, prediction: dict[str, object], **station: object) -> Session:
    tables = [
        toml_table("[signal]", **{**TABLE_4_SIGNAL, "channel": channel}),
        toml_table("[[stations]]", id="A", **station),
        toml_table("[prediction]", **prediction),
    ]
    (folder / "session.toml").write_text("\n".join(tables), encoding="utf-8")
    return open_session(folder)


def cell_numbers(points: pd.DataFrame, side_m: float) -> np.ndarray:
    plane = Transformer.from_crs(4326, utm_epsg(*points[["lat", "lon"]].iloc[0]), always_xy=True)
    cells = np.column_stack(plane.transform(points["lon"], points["lat"])) // side_m
    return np.unique(cells, axis=0, return_inverse=True)[1].ravel()


def left_out(name: str, session: Session, points: pd.DataFrame, block_m: float) -> None:
    """`points` has `lat`, `lon` and `level`."""
    station, blocks = session.stations["A"], cell_numbers(points, block_m)
    fold = np.random.default_rng(1).permutation(blocks.max() + 1)[blocks] % FOLDS
    lats, lons, level = points[["lat", "lon", "level"]].to_numpy().T
    decades = np.log10(inverse(station.lat, station.lon, lats, lons)[0])
    mapped, sd, law, predicted = np.empty((4, len(level)))
    for number in range(FOLDS):
        test = fold == number
        kept = zip(lats[~test], lons[~test], level[~test], strict=True)
        estimate = map_of(session, "1", [Measurement("", "A", *each) for each in kept]).at(
            lats[test], lons[test]
        )
        mapped[test], sd[test] = estimate.field_dbuv_m, estimate.reading_sd_db()
        predicted[test] = estimate.predicted.field_dbuv_m[0]
        law[test] = np.polyval(np.polyfit(decades[~test], level[~test], 1), decades[test])
    map_db, law_db, predicted_db = (
        np.sqrt(np.mean((level - each) ** 2)) for each in (mapped, law, predicted)
    )
    print(
        f"{name:18}{len(level):5} levels, {block_m:4.0f} m blocks: map {map_db:4.1f} dB, "
        f"power law {law_db:4.1f} dB, ratio {map_db / law_db:.2f}, "
        f"held {np.mean(np.abs(level - mapped) <= Z_90 * sd):.0%}"
        + ("" if station.erp_kw is None else f", prediction {predicted_db:.1f} dB")
    )


def powder(data: Path, folder: Path) -> None:
    """Medians over 40 m cells. The levels are uncalibrated, and neither power nor height is known."""
    samples = pd.read_csv(data / "powder_462mhz.csv")
    for name, (lat, lon) in POWDER.items():
        heard = samples.rename(columns={f"rss_{name}_db": "level"})[["lat", "lon", "level"]].dropna()
        medians = heard.groupby(cell_numbers(heard, 40)).median()
        left_out(f"POWDER {name}", session_of(folder, 21, {}, lat=lat, lon=lon), medians, 120)


def cotonou(data: Path, folder: Path) -> None:
    """Each transmitter by itself, from urban P.1546 over level ground."""
    points = pd.read_csv(data / "benin_cotonou_dtt.csv").rename(columns={"field_dbuv_m": "level"})
    for site in pd.read_csv(data / "benin_cotonou_transmitters.csv").to_dict("records"):
        stated = {"antenna_height_m": site["antenna_agl_m"], "erp_kw": site["erp_w"] / 1000}
        session = session_of(folder, 33, {"environment": "urban"}, lat=site["lat"], lon=site["lon"], **stated)
        own = points[points["tx_id"] == site["tx_id"]].dropna(subset="level")
        for block_m in (120, 1000):
            left_out(f"Cotonou {site['tx_id']}", session, own, block_m)


if __name__ == "__main__":
    parser = argparse.ArgumentParser(description=__doc__)
    parser.add_argument("folder", type=Path)
    with tempfile.TemporaryDirectory() as temporary:
        for run in (powder, cotonou):
            run(parser.parse_args().folder, Path(temporary))
