"""Areas and people in the predicted coverage: gross, and by best server (Report ITU-R SM.2504)."""

import math
from collections.abc import Iterator

import numpy as np
import pandas as pd
import shapely
from numpy.typing import NDArray

from measure.arrays import BoolArray, IntArray
from measure.shapes import land_km2, radial_polygon
from measure.territory.counting import Settlements
from pipelines.prediction.area import Area
from pipelines.prediction.coverage import Coverage

_SAMPLES_ACROSS = 20
_MOST_SAMPLES_ACROSS = 1000


def settlement_shares(coverage: Coverage, settlements: Settlements) -> pd.DataFrame:
    """Each settlement's share by area: served, not predicted, and covered by or best from each station.

    An outline is sampled at least once in each cell and 20 times across; a point is in one cell.
    """
    masks = {"served": coverage.margin_db >= 0, "not_predicted": np.isnan(coverage.margin_db)}
    for number, station in enumerate(coverage.stations, 1):
        masks[f"covered_{station.tx.station.id}"] = station.margin_db >= 0
        masks[f"best_{station.tx.station.id}"] = coverage.best_server == number
    # One more entry stands for everything beyond the raster.
    table = np.array([np.append(mask, name == "not_predicted") for name, mask in masks.items()])
    shares = [table[:, cells].mean(axis=1) for cells in _sampled_cells(coverage.area, settlements.shapes)]
    known = pd.DataFrame(
        {"name": settlements.table["name"].to_numpy(), "population": settlements.table["count"].to_numpy()}
    )
    return known.join(
        pd.DataFrame(np.reshape(shares, (-1, len(masks))), columns=[f"share_{name}" for name in masks])
    )


def _sampled_cells(area: Area, shapes: NDArray[np.object_]) -> Iterator[IntArray]:
    height, width = area.inside.shape
    for shape in shapely.transform(
        shapes, lambda points: np.column_stack(area.cells(points[:, 1], points[:, 0]))
    ):
        left, top, right, bottom = shape.bounds
        if not (
            math.isfinite(left + top + right + bottom)
            and left < width
            and right >= 0
            and top < height
            and bottom >= 0
        ):
            yield np.array([height * width])
            continue
        columns, rows = shapely.get_coordinates(shape).T
        if shape.area > 0:
            across = (
                int(np.clip(2 * span, _SAMPLES_ACROSS, _MOST_SAMPLES_ACROSS))
                for span in (right - left, bottom - top)
            )
            xs, ys = np.meshgrid(
                *(np.linspace(*ends, 2 * next(across) + 1)[1::2] for ends in ((left, right), (top, bottom)))
            )
            shapely.prepare(shape)
            if (held := shapely.contains_xy(shape, xs, ys)).any():
                columns, rows = xs[held], ys[held]
        within = (columns >= 0) & (columns < width) & (rows >= 0) & (rows < height)
        yield np.where(within, rows.astype(np.int64) * width + columns.astype(np.int64), height * width)


def station_table(coverage: Coverage, shares: pd.DataFrame | None) -> pd.DataFrame:
    """Each station's radii, and the area and people that it covers (gross) and serves best (DPSA)."""
    rows = []
    for number, station in enumerate(coverage.stations, 1):
        name, radius_km = station.tx.station.id, station.boundary.calculated.radius_km
        site = station.tx.station
        outline = radial_polygon(site.lat, site.lon, station.boundary.calculated.azimuth_deg, radius_km)
        rows.append(
            {
                "station": name,
                "r_min_km": radius_km.min(),
                "r_median_km": np.median(radius_km),
                "r_max_km": radius_km.max(),
                "azimuths_cut_short": int(station.boundary.lower_bound.sum()),
                "boundary_km2": land_km2(outline),
                "covered_km2": _km2(coverage, station.margin_db >= 0),
                "dpsa_km2": _km2(coverage, coverage.best_server == number),
                "population_gross": _people(shares, f"covered_{name}"),
                "population_dpsa": _people(shares, f"best_{name}"),
            }
        )
    return pd.DataFrame(rows)


def totals(coverage: Coverage, shares: pd.DataFrame | None) -> dict[str, float]:
    """The whole network's figures. People are NaN where the session has no settlements."""
    return {
        "served_km2": _km2(coverage, coverage.margin_db >= 0),
        "not_predicted_km2": _km2(coverage, np.isnan(coverage.margin_db) & coverage.area.inside),
        "population": math.nan if shares is None else float(shares["population"].sum(min_count=1)),
        "population_served": _people(shares, "served"),
        "population_not_predicted": _people(shares, "not_predicted"),
    }


def _km2(coverage: Coverage, cells: BoolArray) -> float:
    return float(cells.sum()) * coverage.area.cell_km2


def _people(shares: pd.DataFrame | None, column: str) -> float:
    return (
        math.nan
        if shares is None
        else float((shares["population"] * shares[f"share_{column}"]).sum(min_count=1))
    )
