"""The measurements that a map rests on, in one form whether they are places, routes or a plain table."""

import math
from collections.abc import Iterable, Sequence
from dataclasses import dataclass, field, replace
from typing import Any

import numpy as np
import pandas as pd

from measure.arrays import BoolArray, FloatArray
from measure.errors import InputError
from measure.findings import Finding, Where
from measure.grouping import grouped
from measure.method.channel import rayleigh_correction_db
from measure.systems.installations import height_loss_db
from pipelines.evidence.measured_map import words
from pipelines.evidence.survey import Survey
from pipelines.session.folder import Session
from pipelines.stages.ingest.chain import Chains
from pipelines.store.route_schemas import ANALYSER, NO_LOCK, series_title

RELATIVE_SD_DB = 300.0
_LISTED = 8
_STATED_GAIN_SD_DB, _GUESSED_GAIN_SHARE = 3.0, 0.35
_WEAKEST_LEVELS, _WEAKEST_PERCENT, _ENOUGH_LEVELS = 3, 5, 10
_RRC04_DECADES = math.log10(10 / 1.5)


@dataclass(frozen=True, slots=True)
class Scale:
    """What a set of levels has in common besides the field, and so which errors they share."""

    setup: str | None = None
    name: str = ""
    """What sets them apart within the setup: a route's series, a height, or that they are not normalised."""
    sd_db: float = 0.0
    """Of the common error that comes with that, on top of the setup's calibration."""

    @property
    def relative(self) -> bool:
        return self.sd_db >= RELATIVE_SD_DB


@dataclass(frozen=True, slots=True)
class Measurement:
    """A level as the threshold means it: normalised where it can be, and at the receiving height."""

    name: str
    station: str | None
    """None where the level is that of the whole network."""
    lat: float
    lon: float
    level_db: float
    scale: Scale = field(default_factory=Scale)
    upper: bool = False
    """The level is only an upper bound."""
    moving: bool = False
    zone: str | None = None
    """Measurements of one zone are left out together when the map is checked."""


def survey_measurements(survey: Survey, signal: str) -> tuple[list[Measurement], list[Finding]]:
    """The usable places of radials, squares and spot checks, and the windows of routes."""
    session, findings = survey.session, list[Finding]()
    rows = [row for row in survey.rows("places", signal) if row["status"] == "measured" and row["usable"]]
    rows = [row for row in rows if row["station"] in session.stations and row["setup"] in session.setups]
    if doubted := [row["place"] for row in rows if row["doubted"]]:
        findings.append(words.DOUBTED(Where(signal), **listed(doubted)))
    places = place_measurements(session, signal, [row for row in rows if not row["doubted"]], findings)
    return places + _route_measurements(survey, signal, findings), findings


def place_measurements(
    session: Session, signal: str, rows: Sequence[dict[str, Any]], findings: list[Finding]
) -> list[Measurement]:
    """From rows with the columns of `places`. A row with no position or no level is named, and left out."""
    kept, lacking, heights = [], [], []
    floors = {
        setup: _floor_dbuv_m(session, signal, setup, own)
        for setup, own in grouped(rows, lambda row: row["setup"]).items()
    }
    for row in rows:
        level_db = _level_db(row)
        if row["no_signal"]:
            level_db = _least_locking_dbuv_m(session, signal) if row["lber"] else floors[row["setup"]]
        if level_db is None or row["lat"] is None or row["distance_km"] > session.profile.max_distance_km:
            lacking.append(row["place"])
            continue
        scale, upper = _scale(session, signal, row), bool(row["no_signal"] or row["noise_like"])
        gain_db = 0.0 if row["rooftop"] else _height_gain_db(session, signal, row["height_m"])
        if gain_db and not scale.relative:
            sd_db = math.hypot(scale.sd_db, _GUESSED_GAIN_SHARE * gain_db)
            scale = replace(scale, name=f"{scale.name} {row['height_m']:.0f} m", sd_db=sd_db)
            heights.append(row["place"])
        if row["sfn_margin_db"] is not None and not upper:
            level_db -= 10 * math.log10(1 + 10 ** (-row["sfn_margin_db"] / 10))
        zone = row["zone"] and f"{row['station']}/{row['radial']}/{row['zone']}"
        where = (row["place"], row["station"], row["lat"], row["lon"])
        kept.append(Measurement(*where, level_db + gain_db, scale, upper, zone=zone))
    findings += [words.NO_LEVEL(Where(signal), **listed(lacking))] if lacking else []
    findings += [words.OTHER_HEIGHT(Where(signal), **listed(heights))] if heights else []
    return kept


def listed(names: Iterable[str]) -> dict[str, Any]:
    """The `count` and the first `names` for a finding."""
    distinct = list(dict.fromkeys(names))
    return {"count": len(distinct), "names": ", ".join(distinct[:_LISTED]) + "…" * (len(distinct) > _LISTED)}


def _level_db(row: dict[str, Any]) -> float | None:
    level_db: float | None = row["e_dbuv_m"] if row["e_norm_dbuv_m"] is None else row["e_norm_dbuv_m"]
    return level_db


def _scale(session: Session, signal: str, row: dict[str, Any]) -> Scale:
    """A level with no σ_sp may lack a C_σ, which is taken as two deviations, as calibration is."""
    cn = session.plannings[signal].cn
    if row.get("relative"):
        return Scale(row["setup"], "relative", RELATIVE_SD_DB)
    if cn is None or row["normalised"] is not False:
        return Scale(row["setup"])
    lacking_db = rayleigh_correction_db(session.profile.unnormalised_sigma_db, cn)
    return Scale(row["setup"], "not normalised", abs(lacking_db) / 2)


def _least_locking_dbuv_m(session: Session, signal: str) -> float:
    """The field that a receiver needs at one spot: the threshold without its allowance for locations."""
    planning = session.plannings[signal]
    return planning.e_med_dbuv_m - planning.location_correction_db


def _floor_dbuv_m(session: Session, signal: str, setup: str | None, rows: Sequence[dict[str, Any]]) -> float:
    """What "no signal" lies below: the stated noise floor, else the weakest levels that this setup read."""
    if (noise_db := _noise_dbuv_m(session, signal, setup)) is not None:
        return noise_db
    read = (_level_db(row) for row in rows if not row.get("relative"))
    levels_db = sorted(level for level in read if level is not None)
    weakest_db = levels_db[_WEAKEST_LEVELS - 1] if len(levels_db) >= _ENOUGH_LEVELS else math.inf
    return min(_least_locking_dbuv_m(session, signal), weakest_db + session.profile.noise_margin_db)


def _noise_dbuv_m(session: Session, signal: str, setup: str | None) -> float | None:
    """The field up to which a level is only a bound (ruling R21), where the setup states its noise floor."""
    floor_dbuv = session.setups[setup].noise_floor_dbuv
    k_db = None if floor_dbuv is None else antenna_k_db(session, signal, setup)
    return None if floor_dbuv is None or k_db is None else floor_dbuv + k_db + session.profile.noise_margin_db


def antenna_k_db(session: Session, signal: str, setup: str | None) -> float | None:
    """K of a setup's chain, or None where the session does not give it."""
    try:
        return Chains(session, session.opened.copy()).chain(setup, signal).k_db
    except InputError:
        return None


def _height_gain_db(session: Session, signal: str, height_m: float | None) -> float:
    """Up to the receiving height: RRC-04's loss from 10 m to 1.5 m, scaled by the logarithm of height."""
    planning = session.plannings[signal]
    if not height_m or abs(height_m - planning.receiving_height_m) <= session.profile.height_tolerance_m:
        return 0.0
    decades = math.log10(planning.receiving_height_m / height_m)
    return height_loss_db(planning.frequency_mhz) * decades / _RRC04_DECADES


def _route_measurements(survey: Survey, signal: str, findings: list[Finding]) -> list[Measurement]:
    session, all_windows, kept = survey.session, survey.table("route_windows", signal), []
    for summary in survey.rows("route_summary", signal):
        windows = all_windows[all_windows["series"] == summary["series"]]
        windows = windows[windows["distance_km"] <= session.profile.max_distance_km]
        scale, gain_db = _route_scale(session, signal, summary, findings)
        level_db, upper = _route_levels(session, signal, summary, windows, scale)
        columns = (
            windows["source"],
            windows["line"],
            windows["lat"],
            windows["lon"],
            level_db + gain_db,
            upper,
        )
        kept += [
            Measurement(f"{source}:{line}", None, lat, lon, level, scale, bool(bound), moving=True)
            for source, line, lat, lon, level, bound in zip(*columns, strict=True)
            if math.isfinite(level)
        ]
    return kept


def _route_scale(
    session: Session, signal: str, summary: dict[str, Any], findings: list[Finding]
) -> tuple[Scale, float]:
    """A series' own scale, and the height gain that its stored levels still lack."""
    series: str = summary["series"]
    setup = next((name for name in session.setups if name and series.endswith(f" {name}")), None)
    if summary["unit"] == "dB":
        return Scale(setup, series, RELATIVE_SD_DB), 0.0
    stated = summary["height_correction_from"] is not None
    gain_db = 0.0 if stated else _height_gain_db(session, signal, summary["antenna_height_m"])
    if gain_db:
        findings.append(words.ROUTE_HEIGHT(Where(signal), series=series_title(series), gain=gain_db))
    return Scale(setup, series, max(_STATED_GAIN_SD_DB, _GUESSED_GAIN_SHARE * abs(gain_db))), gain_db


def _route_levels(
    session: Session, signal: str, summary: dict[str, Any], windows: pd.DataFrame, scale: Scale
) -> tuple[FloatArray, BoolArray]:
    """Each window's level, and whether it is only a bound. NaN where the road's level is unknown.

    Road with no lock lies below the level logged on it, or else below the weakest that gave a lock.
    """
    level_db, logged_db = (
        windows[key].to_numpy(np.float64, na_value=np.nan) for key in ("level_db", "no_lock_db")
    )
    lost, margin_db = (
        (windows["state"] == NO_LOCK).to_numpy(bool, na_value=False),
        session.profile.noise_margin_db,
    )
    correction_db, read_db = summary["height_correction_db"] or 0.0, level_db[np.isfinite(level_db) & ~lost]
    weakest_db = math.nan if scale.relative else _least_locking_dbuv_m(session, signal) + correction_db
    if len(read_db) >= _ENOUGH_LEVELS:
        weakest_db = float(np.percentile(read_db, _WEAKEST_PERCENT))
    bound_db = np.where(np.isfinite(logged_db), logged_db + correction_db, weakest_db) + margin_db
    noise_db = (
        _noise_dbuv_m(session, signal, scale.setup) if summary["series"].startswith(ANALYSER.en) else None
    )
    at_noise = level_db <= (-math.inf if noise_db is None else noise_db + correction_db)
    return np.where(lost, bound_db, level_db), lost | at_noise
