"""Each place's medians of E_u, E_norm and σ_sp (Method, §13б, App. 4 §1)."""

from collections.abc import Iterator, Sequence

import numpy as np
import pandas as pd

from measure.findings import Check, Finding
from measure.method.channel import channel_type, rayleigh_correction_db
from measure.method.median import median
from measure.text import Text
from pipelines.session.folder import Session
from pipelines.stages.ingest.chain import Chains, typed_level
from pipelines.stages.ingest.normalise import Columns
from pipelines.stages.records import Place

_LOPSIDED_DB = 6.0
_TYPED_TOLERANCE_DB = 3.0
_LONGEST_WINDOWS = 15
_AGAIN = Text("Measure the place again.", "Повторите измерение в этом месте.")

FEW_SWEEPS = Check(
    "warning",
    "few_sweeps",
    "§13б",
    Text(
        "The median rests on {sweeps} sweeps; the Method asks for {wanted}.",
        "Медиана взята по числу спектров {sweeps}; по Методике нужно {wanted}.",
    ),
    _AGAIN,
)
SWEEPS_SPREAD = Check(
    "warning",
    "sweeps_spread_in_time",
    "§13б",
    Text(
        "The sweeps of this place span {minutes:.0f} minutes.",
        "Спектры этого места сняты за {minutes:.0f} мин.",
    ),
    Text("Check that they are all from this place.", "Проверьте, все ли они относятся к этому месту."),
)
MISSING_BINS = Check(
    "warning",
    "missing_bins",
    "App. 1 §5",
    Text(
        "Points missing within the channel: {bins}. Sweeps rejected for that: {rejected}.",
        "Пропущено точек спектра в канале: {bins}. Отброшено из-за этого спектров: {rejected}.",
    ),
    Text(
        "Check the logger; measure again if many are missing.", "Проверьте регистратор и повторите измерение."
    ),
)
TYPED_DIFFERS = Check(
    "warning",
    "typed_level_differs",
    "App. 1 §5",
    Text(
        "The journal's level was used, but the traces give {difference_db:+.1f} dB against it.",
        "Использован уровень из журнала, но спектры отличаются от него на {difference_db:+.1f} дБ.",
    ),
    Text("Check the typed level, or clear it.", "Проверьте или удалите уровень в журнале."),
)
OFF_CENTRE = Check(
    "warning",
    "off_centre",
    "App. 1 §3",
    Text(
        "The signal lies {limit_khz} kHz or more off the channel's centre, which biases U and σ_sp.",
        "Сигнал смещён от центра канала на {limit_khz} кГц или более, что искажает U и σ_sp.",
    ),
    Text(
        "Check the frequency of the signal and of the analyser.", "Проверьте частоту сигнала и анализатора."
    ),
)
SIGMA_HIGH = Check(
    "warning",
    "sigma_high",
    "App. 2 §1",
    Text(
        "σ_sp is {sigma_db:.1f} dB, over {limit_db} dB.", "σ_sp равно {sigma_db:.1f} дБ, более {limit_db} дБ."
    ),
    Text(
        "Look at the spectrum for a spur, a strong echo or a wrong detector.",
        "Проверьте по спектру, нет ли помехи или сильного эха и верно ли выбран детектор.",
    ),
)
_NOISE_ACTION = Text(
    "If there was no signal, mark the row `no_signal`; else measure the zone's other places.",
    "Если сигнала не было, отметьте это в журнале; иначе измерьте остальные места малой зоны.",
)
NO_SHOULDERS = Check(
    "warning",
    "no_shoulders",
    "§12з",
    Text(
        "The spectrum has no shoulders (a step of {step_db:.1f} dB at the channel's edges), so it may be "
        "noise.",
        "У спектра нет склонов (перепад на краях канала {step_db:.1f} дБ): возможно, это шум.",
    ),
    _NOISE_ACTION,
)
NEAR_NOISE = Check(
    "warning",
    "near_noise_floor",
    "§12з",
    Text(
        "The level is {margin_db:.1f} dB above the analyser's noise floor, so it may be noise.",
        "Уровень выше собственного шума анализатора на {margin_db:.1f} дБ: возможно, это шум.",
    ),
    _NOISE_ACTION,
)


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
    findings: list[Finding] = []
    columns = {
        str(name): sweeps[name].to_numpy() for name in sweeps.columns if name not in ("source", "place")
    }
    rows = sweeps.groupby("row").indices
    for place in places:
        own = {name: column[rows.get(place.row, [])] for name, column in columns.items()}
        found = list(_set_times(session, place, own))
        if not place.entry.no_signal:
            found += _set_medians(session, place, own)
            if not place.sweeps:
                set_reading(session, place, *typed_level(place, chains), "journal")
            found += _check_signal(session, place, own)
        findings += found if place.counts else []
    return findings


def _set_times(session: Session, place: Place, own: Columns) -> Iterator[Finding]:
    times = own["time"][~np.isnat(own["time"])]
    if len(times):
        place.start, place.end = times.min(), times.max()
        span_s = (times.max() - times.min()) / np.timedelta64(1, "s")
        if span_s > _LONGEST_WINDOWS * session.profile.window_s:
            yield SWEEPS_SPREAD(place.where, minutes=float(span_s) / 60)


def _set_medians(session: Session, place: Place, own: Columns) -> Iterator[Finding]:
    if own["missing"].any():
        rejected = int((own["rejected"] == "missing_bins").sum())
        yield MISSING_BINS(place.where, bins=int(own["missing"].sum()), rejected=rejected)
    good = ~np.isnan(own["e_dbuv_m"])
    shaped = good & ~np.isnan(own["sigma_sp_db"])
    taken = shaped if shaped.any() else good  # normalised and plain levels never share a median
    place.sweeps = int(taken.sum())
    if not place.sweeps:
        return
    u_dbuv, e_dbuv_m, e_norm_dbuv_m, sigma_db, traced_dbuv_m = (
        median(own[name][taken].tolist())
        for name in ("u_dbuv", "e_dbuv_m", "e_norm_dbuv_m", "sigma_sp_db", "traced_dbuv_m")
    )
    set_reading(session, place, u_dbuv, e_dbuv_m, own["level_from"][taken][0])
    if sigma_db is not None:
        place.e_norm_dbuv_m, place.sigma_sp_db, place.normalised = e_norm_dbuv_m, sigma_db, True
        place.channel_type = channel_type(sigma_db, session.profile)
    if place.sweeps < session.profile.sweeps_per_place:
        yield FEW_SWEEPS(place.where, sweeps=place.sweeps, wanted=session.profile.sweeps_per_place)
    if (
        e_dbuv_m is not None
        and traced_dbuv_m is not None
        and abs(traced_dbuv_m - e_dbuv_m) > _TYPED_TOLERANCE_DB
    ):
        yield TYPED_DIFFERS(place.where, difference_db=traced_dbuv_m - e_dbuv_m)


def _check_signal(session: Session, place: Place, own: Columns) -> Iterator[Finding]:
    """Flat noise looks like a Gauss channel, so a place that may be noise is marked."""
    profile, floor_dbuv = session.profile, session.setups[place.setup].noise_floor_dbuv
    shoulder_db, lopsided_db = (median(own[name].tolist()) for name in ("shoulder_db", "lopsided_db"))
    if shoulder_db is not None:
        place.noise_like = shoulder_db < profile.min_shoulder_db
        if place.noise_like:
            yield NO_SHOULDERS(place.where, step_db=shoulder_db)
    if floor_dbuv is not None and place.u_dbuv is not None:
        near = place.u_dbuv - floor_dbuv <= profile.noise_margin_db
        place.noise_like = near or bool(place.noise_like)
        if near:
            yield NEAR_NOISE(place.where, margin_db=place.u_dbuv - floor_dbuv)
    if lopsided_db is not None and lopsided_db > _LOPSIDED_DB:
        yield OFF_CENTRE(place.where, limit_khz=profile.max_off_centre_khz)
    if place.sigma_sp_db is not None and place.sigma_sp_db > profile.sigma_warning_db:
        yield SIGMA_HIGH(place.where, sigma_db=place.sigma_sp_db, limit_db=profile.sigma_warning_db)
