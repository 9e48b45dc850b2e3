"""How the time to draw the maps of a simulated SFN grows with its stations."""

import tempfile
import time
from dataclasses import replace

import numpy as np
import shapely

from pipelines.jobs.process import process
from pipelines.reports.illustrations import Illustrations
from pipelines.reports.signal_rows import Row, SignalRows, rows_by_signal, shape_of
from pipelines.simulate.campaign import write_campaign
from pipelines.simulate.options import Options

_STEP_DEG = 0.7


def _moved(row: Row, index: int) -> Row:
    east_deg = _STEP_DEG * index
    moved = row | {"station": f"S{index + 1}"}
    if "lon" in row:
        moved["lon"] += east_deg
    if "geometry" in row:
        moved["geometry"] = shapely.transform(shape_of(row), lambda points: np.add(points, (east_deg, 0))).wkb
    return moved


def _chain(one: SignalRows, stations: int) -> SignalRows:
    """The same station, repeated eastwards so that neighbours overlap."""
    tables = ("stations", "zones", "radials", "boundary", "service_area")
    copies = {
        name: [_moved(row, at) for at in range(stations) for row in getattr(one, name)] for name in tables
    }
    return replace(one, **copies)  # type: ignore[arg-type]


def main() -> None:
    """Print the maps and the processor time for 2, 5 and 20 stations."""
    with tempfile.TemporaryDirectory() as folder:
        write_campaign(folder, Options(traces="typed"))
        (one,) = rows_by_signal(process(folder))
    print(f"warm-up: {len(Illustrations(one, 'ru', None, {}).boundary_maps)} maps")
    for stations in (2, 5, 20):
        figures, start = Illustrations(_chain(one, stations), "ru", None, {}), time.process_time()
        count, seconds = len(figures.boundary_maps), time.process_time() - start
        print(f"{stations} stations: {count} maps, {seconds:.1f} s, {seconds / stations:.2f} s a station")


if __name__ == "__main__":
    main()
