"""The change of level at the places that both surveys measured, with its 95 % interval."""

import math
from collections.abc import Iterator, Sequence
from dataclasses import asdict, dataclass, fields
from typing import Any, Literal

import numpy as np
import pandas as pd
from scipy.special import stdtrit

from measure.arrays import FloatArray, IntArray
from measure.censored import with_bounds_filled
from pipelines.evidence.station import SurveyedStation, numbers
from pipelines.jobs.compare.places import common_places, independent_groups

SECTOR_DEG = 45
_NOTHING_DB = 1e-6
_LEAST_SCATTER_DB = 0.5
"""Readings that agree may only be rounded alike: whole decibels alone scatter a change by 0.4 dB."""


@dataclass(frozen=True, slots=True)
class LevelChange:
    """B less A, in dB. None is unknown, or an end of the interval that nothing bounds.

    The interval joins `scatter_db`, from the spread between `zones`, with `calibration_db`, from both
    surveys' chains. Of the `places`, the signal was `lost` at some, `appeared` at some, and was absent both
    times at the `silent` ones. Where most were lost or appeared, `db` is only a `bound`.
    """

    db: float | None = None
    low_db: float | None = None
    high_db: float | None = None
    places: int = 0
    significant: bool | None = None
    zones: int = 0
    scatter_db: float | None = None
    calibration_db: float | None = None
    lost: int = 0
    appeared: int = 0
    silent: int = 0
    bound: Literal["upper", "lower"] | None = None


COLUMNS = ["signal", "station", "sector_deg", *(one.name for one in fields(LevelChange))]


def station_places(first: SurveyedStation, second: SurveyedStation, same_calibration: bool) -> pd.DataFrame:
    """The common places, with the calibration's share in a change. Two chains err independently."""
    calibration_db = 0.0 if same_calibration else math.hypot(first.calibration_db, second.calibration_db)
    stale = bool(first.survey.stale or second.survey.stale)
    return common_places(first, second).assign(calibration_db=calibration_db, stale=stale)


def sector_of(azimuth_deg: FloatArray) -> IntArray:
    """The middle of the sector that holds each azimuth."""
    return np.asarray(np.floor(azimuth_deg / SECTOR_DEG + 0.5) * SECTOR_DEG % 360, np.int64)


def level_change(tables: Sequence[pd.DataFrame]) -> LevelChange:
    """Over tables of `station_places`. Each zone counts once, since its places share their errors."""
    if not (filled := [table for table in tables if len(table)]):
        return LevelChange()
    every = pd.concat(filled, ignore_index=True)
    places = every.dropna(subset="change_db")
    change_db, sides = numbers(places["change_db"]), numbers(places["side"])
    lost, appeared, silent = int((sides < 0).sum()), int((sides > 0).sum()), len(every) - len(places)
    exact = len(places) - lost - appeared
    # With most places on one side the tail cannot be fitted, and the bounds speak for themselves.
    one_sided = 2 * exact < len(places) and not (lost and appeared)
    if not (exact or one_sided):
        return LevelChange(places=len(every), lost=lost, appeared=appeared, silent=silent)
    groups = independent_groups(places)
    values_db = change_db if one_sided else with_bounds_filled(change_db, sides)
    means_db = np.bincount(groups, values_db) / np.bincount(groups)
    db, zones, calibration_db = float(means_db.mean()), len(means_db), float(every["calibration_db"].max())
    scatter_db = low_db = high_db = significant = None
    if zones > 1 and not every["stale"].any():
        sd_db = max(float(means_db.std(ddof=1)), _LEAST_SCATTER_DB)
        scatter_db = float(stdtrit(zones - 1, 0.975) * sd_db / math.sqrt(zones))
        scatter_db *= 1.0 if one_sided else math.sqrt(len(places) / exact)
        reach_db = math.hypot(scatter_db, calibration_db)
        low_db = None if one_sided and lost else db - reach_db
        high_db = None if one_sided and appeared else db + reach_db
        beyond = (low_db or 0) > _NOTHING_DB or (high_db or 0) < -_NOTHING_DB
        significant = None if one_sided and not beyond else beyond
    return LevelChange(
        db,
        low_db,
        high_db,
        len(every),
        significant,
        zones,
        scatter_db,
        calibration_db,
        lost,
        appeared,
        silent,
        ("upper" if lost else "lower") if one_sided else None,
    )


def level_rows(signal: str, places: pd.DataFrame, station: str) -> Iterator[dict[str, Any]]:
    """One station's change, then that of each sector in which it has places."""
    keys = {"signal": signal, "station": station}
    yield keys | {"sector_deg": None} | asdict(level_change([places]))
    for sector_deg, within in places.groupby(sector_of(numbers(places["azimuth_deg"]))):
        yield keys | {"sector_deg": sector_deg} | asdict(level_change([within]))


def level_table(rows: Sequence[dict[str, Any]]) -> pd.DataFrame:
    """Rows under `COLUMNS`."""
    figures = dict.fromkeys((name for name in COLUMNS if name.endswith("db")), "float64")
    return pd.DataFrame(rows, columns=COLUMNS).astype(
        figures | {"sector_deg": "Int64", "significant": "boolean"}
    )
