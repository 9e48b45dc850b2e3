"""The trace readers alone, on simulated files. Run `python benchmarks/trace_readers.py`."""

import tempfile
import time
import tracemalloc
from datetime import UTC, datetime, timedelta
from pathlib import Path

import numpy as np
import pandas as pd

from measure.readers import registry
from measure.readers.analysers.plain import header_text, sweep_text
from measure.readers.model import TraceFile, TraceSettings

DAT_FILES, DAT_POINTS, BATCH_FILES, FILES_AT_A_PLACE = 9600, 691, 500, 30
LOG_SWEEPS, LOG_POINTS = 28_800, 601
DAT_HEADER = (
    "Type;FSV simulated;\r\nVersion;1.00;\r\nDate;14.May 26;\r\nMode;ANALYZER;\r\nSpan;10000000;Hz\r\n"
    "Ref Level;{reference:.2f};dBm\r\nRBW;30000;Hz\r\nVBW;100000;Hz\r\nSWT;2;s\r\nTrace Mode;CLR/WRITE;\r\n"
    f"Detector;RMS;\r\nTrace 1:;;\r\nx-Unit;Hz;\r\ny-Unit;dBm;\r\nValues;{DAT_POINTS};\r\n"
)


def write_dat_files(folder: Path, chance: np.random.Generator) -> list[Path]:
    """Each place has a header of its own."""
    rows = "".join(f"{hz:.6f};%.6f;\r\n" for hz in np.linspace(493e6, 503e6, DAT_POINTS))
    paths = [folder / f"{index}.DAT" for index in range(DAT_FILES)]
    for index, path in enumerate(paths):
        header = DAT_HEADER.format(reference=-(index // FILES_AT_A_PLACE) / 10)
        path.write_bytes((header + rows % tuple(chance.normal(-70, 3, DAT_POINTS).tolist())).encode())
    return paths


def dat_files(paths: list[Path]) -> None:
    registry.read_many([registry.RawFile.load(paths[0])], "traces")  # Imports are not timed.
    ours_s = loop_s = 0.0
    for start in range(0, len(paths), BATCH_FILES):
        batch = paths[start : start + BATCH_FILES]
        files = [registry.RawFile.load(path) for path in batch]
        began = time.perf_counter()
        assert all(isinstance(value, TraceFile) for value in registry.read_many(files, "traces"))
        between = time.perf_counter()
        for path in batch:
            pd.read_csv(path, sep=";", skiprows=DAT_HEADER.count("\n"), header=None)
        ours_s, loop_s = ours_s + between - began, loop_s + time.perf_counter() - between
    print(
        f"{len(paths)} DAT files: read_many {ours_s:.2f} s, read_csv loop {loop_s:.2f} s, ratio "
        f"{ours_s / loop_s:.2f}"
    )


def plain_log(chance: np.random.Generator) -> None:
    start = datetime(2026, 5, 14, tzinfo=UTC)
    header = header_text(
        TraceSettings("dBuV", rbw_hz=30e3, simulated=True), np.linspace(493e6, 503e6, LOG_POINTS)
    )
    times = (start + timedelta(seconds=2 * sweep) for sweep in range(LOG_SWEEPS))
    file = registry.RawFile(
        "log.csv",
        (header + "".join(sweep_text(at, chance.normal(40, 3, LOG_POINTS)) for at in times)).encode(),
    )
    began = time.perf_counter()
    levels_mb = registry.read(file, "traces").blocks[0].levels.nbytes / 1e6
    took_s = time.perf_counter() - began
    tracemalloc.start()
    registry.read(file, "traces")
    peak_mb = tracemalloc.get_traced_memory()[1] / 1e6
    print(
        f"plain log of {LOG_SWEEPS} sweeps, {len(file.data) / 1e6:.0f} MB: {took_s:.1f} s; "
        f"peak {peak_mb:.0f} MB beside the file's bytes, {peak_mb / levels_mb:.2f} times its levels"
    )


if __name__ == "__main__":
    generator = np.random.default_rng(1)
    with tempfile.TemporaryDirectory() as scratch:
        dat_files(write_dat_files(Path(scratch), generator))
    plain_log(generator)
