"""Each place's spectrum: the sweep nearest its median level, and the range of all its sweeps."""

from dataclasses import dataclass
from typing import TypeAlias

import numpy as np
import pyarrow.parquet as pq
from numpy.typing import NDArray

from measure.arrays import FloatArray
from measure.library_path import library_path
from measure.terms import DB, DBM, DBUV
from measure.text import Text
from pipelines.reports.signal_rows import Row
from pipelines.reports.values import FIELD_UNIT
from pipelines.store.results import Results, spectrum_frequency_hz

Levels: TypeAlias = NDArray[np.float32]
SpectrumKey: TypeAlias = tuple[str, int]
"""The signal, and `row` of the `places` table."""

MOST_POINTS = 600
_WIDEST_VIEW = 3.0
"""A wider trace than this many channels is cut to the channel and its neighbourhood."""
_UNITS = {
    "dBuV": DBUV,
    "dBm": DBM,
    "dBmV": Text("dBmV", "дБмВ"),
    "dBuV/m": FIELD_UNIT,
}
_GRID = ("start_hz", "stop_hz", "points", "unit")


@dataclass(frozen=True, slots=True)
class Spectrum:
    """Levels in the instrument's own unit, thinned for drawing. A missing bin is NaN."""

    frequency_mhz: FloatArray
    levels: Levels
    low: Levels
    high: Levels
    unit: Text
    sweeps: int
    channel_mhz: tuple[float, float]


def spectrum_key(place: Row) -> SpectrumKey:
    """Where a row of `places` is found among the spectra."""
    return place["signal"], place["row"]


def place_spectra(results: Results) -> dict[SpectrumKey, Spectrum]:
    """The spectrum of every measured place that has sweeps. The table is read a batch at a time."""
    chosen = _chosen_sweeps(results)
    shown: dict[SpectrumKey, tuple[Row, Levels]] = {}
    ranges: dict[tuple[object, ...], tuple[Levels, Levels, int]] = {}
    with pq.ParquetFile(library_path(results.files["spectra"])) as file:
        for batch in file.iter_batches(
            4096, columns=["signal", "row", "sweep", "frequency_hz", "levels", *_GRID]
        ):
            lists = batch["levels"]
            values, offsets = lists.values.to_numpy(zero_copy_only=False), lists.offsets.to_numpy()
            for index, row in enumerate(batch.drop_columns(["levels", "frequency_hz"]).to_pylist()):
                key, levels = spectrum_key(row), values[offsets[index] : offsets[index + 1]]
                if key not in chosen or len(levels) < 2:
                    continue
                grid = (key, *(row[name] for name in _GRID))
                low, high, count = ranges.get(grid, (levels, levels, 0))
                ranges[grid] = np.fmin(low, levels), np.fmax(high, levels), count + 1
                if row["sweep"] == chosen[key]:
                    shown[key] = row | {"frequency_hz": batch["frequency_hz"][index].as_py()}, levels.copy()
    spectra = {}
    for key, (row, levels) in shown.items():
        signal = results.manifest["signals"][key[0]]
        channel_mhz = tuple(signal["frequency_mhz"] + side * signal["bandwidth_hz"] / 2e6 for side in (-1, 1))
        spectrum = _thinned(row, levels, *ranges[(key, *(row[name] for name in _GRID))], channel_mhz)
        if np.isfinite(spectrum.levels).any():
            spectra[key] = spectrum
    return spectra


def _chosen_sweeps(results: Results) -> dict[SpectrumKey, int]:
    places = results["places"]
    measured = places.loc[places["status"] == "measured", ["signal", "row", "e_norm_dbuv_m"]]
    sweeps = results["sweeps"][["signal", "row", "sweep", "e_norm_dbuv_m"]]
    sweeps = sweeps.merge(measured, on=["signal", "row"], suffixes=("", "_place"))
    sweeps["off_db"] = (sweeps["e_norm_dbuv_m"] - sweeps["e_norm_dbuv_m_place"]).abs()
    nearest = sweeps.sort_values("off_db", kind="stable").drop_duplicates(["signal", "row"])
    return dict(zip(zip(nearest["signal"], nearest["row"], strict=True), nearest["sweep"], strict=True))


def _thinned(
    row: Row, levels: Levels, low: Levels, high: Levels, sweeps: int, channel_mhz: tuple[float, float]
) -> Spectrum:
    """Every n-th point. The range takes in the points between, so that no spur or notch is lost."""
    frequency_mhz = spectrum_frequency_hz(row) / 1e6
    centre_mhz, width_mhz = sum(channel_mhz) / 2, channel_mhz[1] - channel_mhz[0]
    kept = np.argsort(frequency_mhz)
    near = kept[np.abs(frequency_mhz[kept] - centre_mhz) <= width_mhz]
    if np.ptp(frequency_mhz) > _WIDEST_VIEW * width_mhz and len(near) > 2:
        kept = near
    starts = np.arange(0, len(kept), -(-len(kept) // MOST_POINTS))
    low, high = np.fmin.reduceat(low[kept], starts), np.fmax.reduceat(high[kept], starts)
    unit = _UNITS.get(row["unit"], DB)
    return Spectrum(frequency_mhz[kept][starts], levels[kept][starts], low, high, unit, sweeps, channel_mhz)
