"""Each place's medians of E_u, E_norm and σ_sp (Method, §13б, App. 4 §1)."""

from collections.abc import Iterator, Sequence

import numpy as np
import pandas as pd

from measure.findings import Finding
from measure.method.channel import channel_type, rayleigh_correction_db
from measure.method.median import median
from pipelines.session.folder import Session
from pipelines.stages.ingest.chain import Chains, typed_level
from pipelines.stages.ingest.normalise import Columns
from pipelines.stages.place import Filling, Place, begin
from pipelines.stages.places import words

_LOPSIDED_DB = 6.0
_TYPED_TOLERANCE_DB = 3.0
_LONGEST_WINDOWS = 15


def set_reading(
    session: Session, place: Place, u_dbuv: float | None, e_dbuv_m: float | None, origin: str
) -> None:
    """Give a place one reading. It is normalised only if the journal has its σ_sp (App. 2 §2)."""
    place.u_dbuv, place.e_dbuv_m, place.e_norm_dbuv_m = u_dbuv, e_dbuv_m, e_dbuv_m
    if e_dbuv_m is None:
        return
    cn, sigma_db = session.plannings[place.signal].cn, place.entry.sigma_sp_db
    place.level_from, place.normalised = origin, False
    if cn is not None and sigma_db is not None:
        place.e_norm_dbuv_m, place.normalised = e_dbuv_m - rayleigh_correction_db(sigma_db, cn), True
        place.sigma_sp_db, place.channel_type = sigma_db, channel_type(sigma_db, session.profile)


def set_levels(
    session: Session, places: Sequence[Place], sweeps: pd.DataFrame, chains: Chains
) -> list[Finding]:
    """Give each place its medians, or the level typed for it, and the times of its first and last sweep."""
    begin(Filling.LEVELS, places)
    findings: list[Finding] = []
    columns = {
        str(name): sweeps[name].to_numpy() for name in sweeps.columns if name not in ("source", "place")
    }
    rows = sweeps.groupby("row").indices
    for place in places:
        its_sweeps = {name: column[rows.get(place.row, [])] for name, column in columns.items()}
        of_place = list(_set_times(session, place, its_sweeps))
        if not place.entry.no_signal:
            of_place += _set_medians(session, place, its_sweeps)
            if not place.sweeps:
                set_reading(session, place, *typed_level(place, chains), "journal")
            of_place += _check_signal(session, place, its_sweeps)
        findings += of_place if place.counts else []
    return findings


def _set_times(session: Session, place: Place, its_sweeps: Columns) -> Iterator[Finding]:
    times = its_sweeps["time"][~np.isnat(its_sweeps["time"])]
    if len(times):
        place.start, place.end = times.min(), times.max()
        span_s = (times.max() - times.min()) / np.timedelta64(1, "s")
        if span_s > _LONGEST_WINDOWS * session.profile.window_s:
            yield words.SWEEPS_SPREAD(place.where, minutes=float(span_s) / 60)


def _set_medians(session: Session, place: Place, its_sweeps: Columns) -> Iterator[Finding]:
    if its_sweeps["missing"].any():
        rejected = int((its_sweeps["rejected"] == "missing_bins").sum())
        yield words.MISSING_BINS(place.where, bins=int(its_sweeps["missing"].sum()), rejected=rejected)
    good = ~np.isnan(its_sweeps["e_dbuv_m"])
    shaped = good & ~np.isnan(its_sweeps["sigma_sp_db"])
    taken = shaped if shaped.any() else good  # normalised and plain levels never share a median
    place.sweeps = int(taken.sum())
    if not place.sweeps:
        return
    u_dbuv, e_dbuv_m, e_norm_dbuv_m, sigma_db, traced_dbuv_m = (
        median(its_sweeps[name][taken].tolist())
        for name in ("u_dbuv", "e_dbuv_m", "e_norm_dbuv_m", "sigma_sp_db", "traced_dbuv_m")
    )
    set_reading(session, place, u_dbuv, e_dbuv_m, its_sweeps["level_from"][taken][0])
    if sigma_db is not None:
        place.e_norm_dbuv_m, place.sigma_sp_db, place.normalised = e_norm_dbuv_m, sigma_db, True
        place.channel_type = channel_type(sigma_db, session.profile)
    if place.sweeps < session.profile.sweeps_per_place:
        yield words.FEW_SWEEPS(place.where, sweeps=place.sweeps, wanted=session.profile.sweeps_per_place)
    if (
        e_dbuv_m is not None
        and traced_dbuv_m is not None
        and abs(traced_dbuv_m - e_dbuv_m) > _TYPED_TOLERANCE_DB
    ):
        yield words.TYPED_DIFFERS(place.where, difference_db=traced_dbuv_m - e_dbuv_m)


def _check_signal(session: Session, place: Place, its_sweeps: Columns) -> Iterator[Finding]:
    """Flat noise looks like a Gauss channel, so a place that may be noise is marked."""
    profile = session.profile
    shoulder_db, lopsided_db = (median(its_sweeps[name].tolist()) for name in ("shoulder_db", "lopsided_db"))
    if shoulder_db is not None:
        place.noise_like = shoulder_db < profile.min_shoulder_db
        if place.noise_like:
            yield words.NO_SHOULDERS(place.where, step_db=shoulder_db)
    if lopsided_db is not None and lopsided_db > _LOPSIDED_DB:
        yield words.OFF_CENTRE(place.where, limit_khz=profile.max_off_centre_khz)
    if place.sigma_sp_db is not None and place.sigma_sp_db > profile.sigma_warning_db:
        yield words.SIGMA_HIGH(place.where, sigma_db=place.sigma_sp_db, limit_db=profile.sigma_warning_db)
