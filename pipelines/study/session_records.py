"""A session's stations as the records of a study."""

from dataclasses import replace

import numpy as np

from measure.compatibility.emission import emission_of
from measure.compatibility.records import AZIMUTHS_DEG, Assignment, Ring
from measure.errors import InputError, Refusal
from measure.findings import Check, Finding, Where
from measure.geodesy import destination
from measure.readers.stations.antenna import is_widened, sampled
from measure.readers.stations.listing import StationList
from measure.readers.stations.words import PATTERN_WIDENED
from measure.text import Text
from pipelines.files.inputs import InputFiles
from pipelines.prediction.interferers import unwanted_emission, written_interferers
from pipelines.prediction.predictor import Predictor
from pipelines.prediction.transmitter import Transmitter, radiates, stated_height_m, station_key, transmitter
from pipelines.session.folder import Session
from pipelines.store.results import open_results

_MEAN_GROUND_KM = (3.0, 15.0)
_PLANNED_PERCENT = 95

_NOT_MEASURED = Refusal(
    Text(
        "The results hold no measured boundary of station {id}.",
        "В результатах нет измеренной границы станции {id}.",
    ),
    Text(
        "Measure its radials and run {command.process}, or do without {option.measured}.",
        "Измерьте ее направления и выполните {command.process} либо обойдитесь без {option.measured}.",
    ),
)
_STALE = Refusal(
    Text("The measured boundary is out of date.", "Измеренная граница устарела."), Text("{why}", "{why}")
)
_SET_HEIGHT = Text(
    "Give effective_height_m, or terrain under [prediction].",
    "Задайте effective_height_m или terrain в [prediction].",
)
_MAST = Check(
    "warning",
    "effective_height_assumed",
    "",
    Text(
        "No effective height is given, so the antenna's height stands in. From a hill the field is stronger.",
        "Эффективная высота не указана, вместо нее взята высота антенны. С возвышенности поле будет сильнее.",
    ),
    _SET_HEIGHT,
)
_FROM_TERRAIN = Check(
    "note",
    "effective_height_from_terrain",
    "",
    Text(
        "The effective heights, {low:.0f} to {high:.0f} m, are taken from the terrain 3 to 15 km out.",
        "Эффективные высоты, от {low:.0f} до {high:.0f} м, вычислены по рельефу на удалении 3–15 км.",
    ),
    Text("To use others, give effective_height_m.", "Чтобы взять другие, задайте effective_height_m."),
)
_NO_POLARISATION = Check(
    "note",
    "polarisation_assumed",
    "",
    Text(
        "No polarisation is given, so none is discriminated.",
        "Поляризация не указана, поэтому развязка по ней не учитывается.",
    ),
    Text("To change this, give polarisation.", "Чтобы изменить это, задайте polarisation."),
)
_INTERFERER = Check(
    "note",
    "interferer_assumed",
    "",
    Text(
        "This interferer of the session is taken as {kind}.",
        "Для этой мешающей станции из сессии принято: {kind}.",
    ),
    Text(
        "To describe it fully, put it in a list of stations.",
        "Чтобы описать ее полностью, внесите ее в список станций.",
    ),
)
_OWN_RATIO = Check(
    "warning",
    "interferer_ratio_unused",
    "",
    Text(
        "Its own protection ratio is not used: a study takes ratios from the planning figures.",
        "Ее собственное защитное отношение не используется: в исследовании они берутся из таблиц.",
    ),
    Text("Give your own with {option.figures}.", "Свои значения задайте параметром {option.figures}."),
)
_OTHER_PERCENT = Check(
    "note",
    "study_location_percent",
    "",
    Text(
        "The session is judged at {percent} % of locations. The study does the same for its stations.",
        "Сессия оценивается для {percent} % мест. Та же доля принята для ее станций и здесь.",
    ),
    Text("RRC-04 plans television for 95 %.", "По РКР-04 телевидение планируют для 95 %."),
)
_MEASURED = Check(
    "note",
    "measured_boundary",
    "",
    Text(
        "The measured boundary replaces the contour. On {count} of 36 azimuths nothing was measured, and the "
        "calculated radius stands.",
        "Вместо контура взята измеренная граница. Азимутов без измерений, где оставлен расчетный радиус: "
        "{count} из 36.",
    ),
    Text(
        "Do without {option.measured} for the contour.", "Чтобы взять контур, не задавайте {option.measured}."
    ),
)
_PROVISIONAL = Check(
    "warning",
    "measured_boundary_provisional",
    "",
    Text("The measured boundary is provisional.", "Измеренная граница предварительная."),
    Text("{command.process} says what is left to do.", "Что осталось сделать, покажет {command.process}."),
)


def _terrain_heights_m(
    session: Session, tx: Transmitter, files: InputFiles
) -> tuple[list[float], list[Finding]]:
    """The antenna above the mean ground from 3 to 15 km (P.1546, Annex 5, §3); NaN where terrain lacks."""
    near_km, far_km = _MEAN_GROUND_KM
    lats, lons = destination(tx.station.lat, tx.station.lon, AZIMUTHS_DEG, far_km)
    profiles, findings = Predictor(session, files).profiles(tx, lats, lons)
    heights_m = []
    for first, stop in zip(profiles.starts[:-1], profiles.starts[1:], strict=True):
        distance_km, ground_m = profiles.distance_km[first:stop], profiles.ground_m[first:stop]
        mean_m = np.interp(np.linspace(near_km, far_km, 241), distance_km, ground_m).mean()
        heights_m.append(round(float(ground_m[0] + tx.height_m - mean_m), 1))
    return heights_m, findings


def _effective_heights_m(
    session: Session, tx: Transmitter, files: InputFiles, notes: list[Finding]
) -> tuple[float, ...]:
    stated = tx.station.effective_height_m
    if isinstance(stated, list):
        return tuple(stated_height_m(tx.station, tx.height_m, AZIMUTHS_DEG).tolist())
    if stated is not None:
        return (float(stated),)
    if session.settings.prediction.terrain:
        heights_m, findings = _terrain_heights_m(session, tx, files)
        notes += findings
        if not np.isnan(heights_m).any():
            notes.append(_FROM_TERRAIN(tx.where, low=min(heights_m), high=max(heights_m)))
            return tuple(heights_m)
    notes.append(_MAST(tx.where))
    return ()


def _assignment(session: Session, tx: Transmitter, files: InputFiles, notes: list[Finding]) -> Assignment:
    station, pattern = tx.station, sampled(tx.pattern) if tx.pattern else ()
    notes += tx.pattern.findings if tx.pattern else ()
    if tx.pattern and is_widened(tx.pattern):
        notes.append(PATTERN_WIDENED(tx.where, count=1, ids=station.id))
    if station.polarisation is None:
        notes.append(_NO_POLARISATION(tx.where))
    try:
        sent = emission_of(session.signals[tx.signal_id], tx.planning.location_percent)
    except InputError as error:
        table = ("signals", tx.signal_id) if session.settings.signal is None else ("signal",)
        raise session.refusal(error, *table, "system") from None
    return Assignment(
        id=station.id,
        name=station.name or "",
        where=Where(station=station.id, file=session.source.name),
        emission=sent,
        existing=True,
        lat=station.lat,
        lon=station.lon,
        polarisation=station.polarisation or "U",
        erp_h_dbw=None if tx.vertical else tx.erp_dbw,
        erp_v_dbw=tx.erp_dbw if tx.vertical else None,
        attenuation_h_db=() if tx.vertical else pattern,
        attenuation_v_db=pattern if tx.vertical else (),
        height_m=tx.height_m,
        effective_heights_m=_effective_heights_m(session, tx, files, notes),
        delay_us=station.delay_us,
    )


def _measured(session: Session, signal_id: str, record: Assignment, notes: list[Finding]) -> Ring:
    results = open_results(session.source.name)
    if why := results.staleness() or (None if results.is_of_this_version else results.earlier_version()):
        raise _STALE(why=why).at(results.folder)
    rows, stations = (
        [row for row in results.records(table) if (row["signal"], row["station"]) == (signal_id, record.id)]
        for table in ("boundary", "stations")
    )
    rows = sorted((row for row in rows if row["azimuth_deg"] % 10 == 0), key=lambda row: row["azimuth_deg"])
    unmeasured = sum(row["delta_r_km"] is None for row in rows)
    radii_km = [
        row["r_calculated_km"] if row["r_corrected_km"] is None else row["r_corrected_km"] for row in rows
    ]
    if unmeasured == len(rows) or None in radii_km:
        raise _NOT_MEASURED(id=record.id).at(results.folder)
    where = Where(signal=signal_id, station=record.id)
    notes.append(_MEASURED(where, count=unmeasured))
    notes += [_PROVISIONAL(where) for row in stations if row["provisional"]]
    lats, lons = destination(record.lat, record.lon, [row["azimuth_deg"] for row in rows], radii_km)
    return tuple(zip(lats.tolist(), lons.tolist(), strict=True))


def session_records(
    session: Session, signal_id: str, files: InputFiles, *, measured: bool = False, suffix: str = ""
) -> StationList:
    """The stations that send one signal. Several make an SFN, named after the session's folder.

    `suffix` ends each id, so that one station's signals can be told apart.
    """
    notes: list[Finding] = []
    stations = [station for station in session.stations.values() if radiates(station, signal_id)]
    sfn = f"SFN {session.folder.resolve().name}{suffix}" if len(stations) > 1 else None
    records = []
    for station in stations:
        key = station_key(session, station.id)
        tx = transmitter(session, session.settings.prediction, station, key, signal_id, files)
        record = _assignment(session, tx, files, notes)
        boundary = _measured(session, signal_id, record, notes) if measured else None
        records.append(replace(record, id=record.id + suffix, sfn=sfn, boundary=boundary))
    if session.settings.location_percent != _PLANNED_PERCENT:
        notes.append(_OTHER_PERCENT(percent=session.settings.location_percent))
    heights_m = {one.id + suffix: one.ground_height_m for one in stations if one.ground_height_m is not None}
    return StationList(tuple(records), tuple(notes), heights_m, session.settings.simulated)


def session_interferers(session: Session, signal_id: str, files: InputFiles) -> StationList:
    """The `[[prediction.interferers]]` that share one signal's channel."""
    notes: list[Finding] = []
    records = []
    for written, tx in written_interferers(session, session.settings.prediction, signal_id, files):
        record = _assignment(session, tx, files, notes)
        sent = unwanted_emission(session, written, record.emission, tx.key)
        records.append(replace(record, emission=sent))
        notes.append(_INTERFERER(tx.where, kind=sent.kind))
        notes += [_OWN_RATIO(tx.where)] * (written.protection_ratio_db is not None)
    return StationList(tuple(records), tuple(notes))
