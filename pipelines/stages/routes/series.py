"""The samples of each instrument that were taken on the move, with their positions."""

from collections.abc import Iterator, Mapping
from dataclasses import dataclass

import numpy as np
import pandas as pd

from measure.drive.averaging import along_passes, is_standing
from measure.drive.silences import road_in, silences
from measure.readers.gnss.fixes import is_position
from measure.readers.model import Track
from measure.text import Text
from pipelines.session.folder import Session
from pipelines.stages.ingest.chain import Chains
from pipelines.stages.ingest.drive_logs import by_setup, path_for, seconds_in
from pipelines.stages.places.receiver import of_signal
from pipelines.store.route_schemas import ANALYSER, series_title

_SAME_MOMENT_S = 3
_KEPT = ["seconds", "lat", "lon", "level_db", "snr_db", "mer_db", "noise_like", "no_lock", "source", "line"]


@dataclass(frozen=True, slots=True)
class Series:
    """One instrument's moving samples of one signal, as `along_passes` gives them."""

    signal: str
    name: str
    relative: bool
    samples: pd.DataFrame
    unplaced: int
    """Samples with no fix near enough in time."""
    standing: int
    long_silences: int
    """Gaps of the log that part two drives, so that their road is on no route."""

    @property
    def title(self) -> Text:
        """Its name in either language."""
        return series_title(self.name)

    @property
    def percent_noise(self) -> float:
        """The share of its length on which the analyser may have seen only its own noise."""
        return float(100 * np.average(self.samples["noise_like"], weights=self.samples["length_m"]))


def moving_series(
    session: Session,
    signal: str,
    tracks: Mapping[str | None, Track],
    sweeps: pd.DataFrame,
    readings: pd.DataFrame,
    chains: Chains,
) -> Iterator[Series]:
    """The analyser's sweeps, then each receiver entry's levels. Different instruments are never mixed."""
    heard = of_signal(readings, session.plannings[signal].frequency_mhz * 1e6, signal, None)
    own = sweeps[sweeps["signal"] == signal].dropna(subset="time")
    for setup, rows in by_setup(own.assign(level_db=own["e_dbuv_m"], no_lock=False)):
        if rows["level_db"].isna().all():
            continue
        rows = _with_quality(rows, heard, session.setups[setup].noise_floor_dbuv)
        rows["noise_like"] = _noise_like(session, setup, rows)
        yield Series(
            signal, f"{ANALYSER.en} {setup or ''}".strip(), False, *_moving(session, tracks, setup, rows)
        )
    for name, entry in heard.groupby("series", sort=False):
        key = next(
            (key for key in ("field_dbuv_m", "level_dbuv", "relative_db") if entry[key].notna().any()), None
        )
        no_lock = ~entry["locked"].to_numpy(bool, na_value=True)
        logged = entry.assign(level_db=entry[key] if key else np.nan, noise_like=False, no_lock=no_lock)
        for setup, rows in by_setup(logged) if key or no_lock.any() else ():
            samples, *counts = _moving(session, tracks, setup, rows)
            if key is None and not samples["no_lock"].any():
                continue
            has_factor = session.setups[setup].antenna_factor is not None
            if key == "level_dbuv" and has_factor and len(samples):
                samples["level_db"] += chains.chain(setup, signal).k_db
            relative = key == "relative_db" or (key == "level_dbuv" and not has_factor)
            yield Series(signal, f"{name} {setup or ''}".strip(), relative, samples, *counts)


def _noise_like(session: Session, setup: str | None, sweeps: pd.DataFrame) -> "pd.Series[bool]":
    """By the same two signs as at a place: no shoulders, or a level close to the noise floor."""
    floor_dbuv, profile = session.setups[setup].noise_floor_dbuv, session.profile
    flat = sweeps["shoulder_db"] < profile.min_shoulder_db
    return flat if floor_dbuv is None else flat | (sweeps["u_dbuv"] - floor_dbuv <= profile.noise_margin_db)


def _with_quality(sweeps: pd.DataFrame, heard: pd.DataFrame, noise_floor_dbuv: float | None) -> pd.DataFrame:
    """SNR and MER from a receiver logging at the same moment; else SNR from the analyser's noise floor."""
    heard = heard.dropna(subset="time").dropna(subset=["snr_db", "mer_db"], how="all")
    quality = heard[["snr_db", "mer_db"]].assign(seconds=seconds_in(heard))
    rows = pd.merge_asof(sweeps, quality, on="seconds", direction="nearest", tolerance=_SAME_MOMENT_S)
    if noise_floor_dbuv is not None and rows["snr_db"].isna().all():
        over_noise = 10 ** ((rows["u_dbuv"] - noise_floor_dbuv) / 10) - 1
        rows["snr_db"] = 10 * np.log10(over_noise.where(over_noise > 0))
    return rows


def _moving(
    session: Session, tracks: Mapping[str | None, Track], setup: str | None, rows: pd.DataFrame
) -> tuple[pd.DataFrame, int, int, int]:
    """The moving samples, and the counts of the unplaced ones, the standing ones and the long silences."""
    settings, path = session.settings.route, path_for(tracks, setup, rows)
    seconds = rows["seconds"].to_numpy()
    lat, lon = path.at(seconds, settings.max_fix_gap_s)
    if "lat" in rows:
        written = (rows["lat"].notna() & rows["lon"].notna()).to_numpy()
        lat, lon = np.where(written, rows["lat"], lat), np.where(written, rows["lon"], lon)
    placed = is_position(lat, lon)
    standing = np.zeros(len(rows), dtype=bool)
    if len(path.seconds):
        standing = is_standing(path, seconds, session.settings.draft.stop_radius_m)
    samples = rows.assign(lat=lat, lon=lon).loc[placed & ~standing, _KEPT]
    long_silences = 0
    if len(samples):
        samples = along_passes(samples, settings.max_sample_gap_s)
        gaps = silences(samples, settings.max_sample_gap_s)
        brief = [(ends, moved) for ends, moved in gaps if np.ptp(ends.seconds) <= settings.max_silence_s]
        long_silences = sum(moved for _, moved in gaps) - sum(moved for _, moved in brief)
        # The GNSS log goes on where a meter that writes its own positions is silent.
        track, stop_radius_m = (
            path_for(tracks, setup, rows[["seconds"]]),
            session.settings.draft.stop_radius_m,
        )
        if brief and len(road := road_in(brief, track, settings.max_fix_gap_s, stop_radius_m)):
            whole = pd.concat(
                [samples[_KEPT], road.assign(noise_like=False, no_lock=False)], ignore_index=True
            )
            whole = whole.astype({"line": "Int64"}).sort_values("seconds", kind="stable")
            samples = along_passes(whole, settings.max_sample_gap_s)
    return samples, int((~placed & ~standing).sum()), int(standing.sum()), long_silences
