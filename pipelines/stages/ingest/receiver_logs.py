"""Reads the session's receiver logs into one table of readings, in UTC."""

from collections.abc import Iterator
from functools import cache

import numpy as np
import pandas as pd

from measure.errors import InputError
from measure.findings import Finding, Where, damaged_file
from measure.method.level import to_dbuv_db
from measure.readers.headings import OwnHeadings
from measure.readers.limits import MAX_SETTINGS_BYTES
from measure.readers.model import ReceiverLog
from measure.readers.receivers.mapping import Mapping
from measure.readers.receivers.meter import read_meter
from measure.readers.receivers.post_ber import with_post_ber_as_lber
from measure.readers.receivers.readings import FLAGS, NUMBERS
from measure.readers.registry import RawFile, read, readers
from measure.readers.toml_file import parse_toml
from pipelines.files.config import config_path
from pipelines.files.inputs import InputFiles
from pipelines.session.clock import to_utc
from pipelines.session.folder import Session, unknown_id
from pipelines.session.settings.settings import LogInput
from pipelines.stages.ingest import words
from pipelines.stages.ingest.sweeps import AMBIGUOUS_TIME

_TYPES = {
    **dict.fromkeys(("source", "series", "signal", "setup"), "object"),
    "line": "int64",
    "time": "datetime64[us]",
    **dict.fromkeys(FLAGS, "boolean"),
    **dict.fromkeys(NUMBERS, "float64"),
}
_LEVELS = ["level_dbuv", "field_dbuv_m", "relative_db"]
_SAME_CHANNEL_HZ, _SAME_VHF_II_HZ, _BAND_III_HZ = 500e3, 40e3, 170e6


def on_frequency(readings_hz: "pd.Series[float]", frequency_hz: float) -> "pd.Series[bool]":
    """Which readings were taken on a channel, allowing for the offsets that transmitters use."""
    tolerance_hz = _SAME_CHANNEL_HZ if frequency_hz > _BAND_III_HZ else _SAME_VHF_II_HZ
    return (readings_hz - frequency_hz).abs() <= tolerance_hz


@cache
def _no_readings() -> pd.DataFrame:
    return pd.DataFrame(columns=list(_TYPES)).astype(_TYPES)


def load_readings(session: Session, files: InputFiles) -> tuple[pd.DataFrame, list[Finding]]:
    """All readings in time order, the untimed last. `time` is UTC with no zone, and dBm is turned into dBµV.

    Besides the columns of `ReceiverLog` there are `source`, `series`, and the entry's `signal` and `setup`.
    """
    tables, findings = [_no_readings()], []
    seen: set[tuple[str, str | None]] = set()
    for entry in session.settings.inputs.receiver:
        if entry.signal is not None and entry.signal not in session.signals:
            raise session.refusal(unknown_id(entry.signal, session.signals), "inputs", "receiver")
        mapping, names = _mapping(session, entry, files), files.find(entry.path)
        if not names:
            findings.append(words.LOG_NOT_FOUND(path=entry.path))
        for name in (name for name in names if (name, entry.mapping) not in seen):
            seen.add((name, entry.mapping))
            try:
                log = _read(files.read(name), mapping, session.headings)
            except InputError as error:
                findings.append(damaged_file(error.at(name)))
                continue
            tables.append(table := _table(session, entry, mapping, log, name))
            findings += [finding.at(file=name) for finding in log.findings]
            findings += [finding.at(file=name) for finding in _checks(session, entry, mapping, log, table)]
    return pd.concat(tables).sort_values("time", kind="stable", ignore_index=True), findings


def _mapping(session: Session, entry: LogInput, files: InputFiles) -> Mapping:
    if entry.mapping is None:
        return Mapping()
    shipped = {path.stem: path for path in sorted(config_path("meters").glob("*.toml"))}
    if session.path(entry.mapping).is_file():
        raw = files.read(session.path(entry.mapping), MAX_SETTINGS_BYTES)
    elif path := shipped.get(entry.mapping.removeprefix("config/meters/").removesuffix(".toml")):
        raw = RawFile.load(path)
    else:
        error = words.NO_MAPPING(name=entry.mapping, known=", ".join(shipped))
        raise session.refusal(error, "inputs", "receiver")
    return parse_toml(raw.data, raw.name).validated(Mapping)


def _read(file: RawFile, mapping: Mapping, own: OwnHeadings) -> ReceiverLog:
    """A file in no format of its own is read as a table, so that an error can say which column is missing."""
    signed = (
        reader
        for reader in readers()
        if reader.format != "meter_table" and (reader.kind == "receiver" or not reader.fallback)
    )
    is_table = bool(mapping.columns) or not any(reader.sniff(file) for reader in signed)
    log: ReceiverLog = read_meter(file, mapping, own) if is_table else read(file, "receiver")
    if mapping.post_ber_is_lber and "post_ber" in log.readings:
        return with_post_ber_as_lber(log, file, mapping.driver)
    return log


def _impedance_ohm(session: Session, entry: LogInput, mapping: Mapping) -> float:
    return mapping.impedance_ohm or session.setups[entry.setup].impedance_ohm


def _table(session: Session, entry: LogInput, mapping: Mapping, log: ReceiverLog, name: str) -> pd.DataFrame:
    table = log.readings.reindex(columns=list(_TYPES))
    offset_s = (
        session.setups[entry.setup].clock_offset_s if entry.clock_offset_s is None else entry.clock_offset_s
    )
    written = np.asarray(table["time"], dtype="datetime64[us]")
    table["time"] = to_utc(written, log.utc, entry.timezone or session.settings.timezone, offset_s)
    to_dbuv = to_dbuv_db("dBm", _impedance_ohm(session, entry, mapping))
    table["level_dbuv"] = table["level_dbuv"].fillna(table["level_dbm"] + to_dbuv)
    table[_LEVELS] += entry.level_offset_db or 0.0
    signal = entry.signal or (next(iter(session.signals)) if len(session.signals) == 1 else None)
    frequency_mhz = mapping.frequency_mhz or (session.plannings[signal].frequency_mhz if signal else np.nan)
    table = table.fillna(
        {"frequency_hz": frequency_mhz * 1e6, "integration_s": mapping.integration_s or np.nan}
    )
    named = (entry.mapping or entry.path).removesuffix(".toml")
    series = mapping.title if mapping.columns and mapping.title else named
    return table.assign(source=name, series=series, signal=entry.signal, setup=entry.setup).astype(_TYPES)


def _checks(
    session: Session, entry: LogInput, mapping: Mapping, log: ReceiverLog, table: pd.DataFrame
) -> Iterator[Finding]:
    written = log.readings
    if untimed := int((written["time"].isna() & table["lat"].isna()).sum()):
        yield words.UNTIMED(count=untimed)
    if (written["time"].notna() & table["time"].isna()).any():
        yield AMBIGUOUS_TIME(Where())
    if table["other_ber"].notna().any() and table["lber"].isna().all():
        yield words.NOT_LBER()
    if table["level_dbm"].notna().any() and entry.level_offset_db is None:
        yield words.TUNER_LEVEL(impedance_ohm=_impedance_ohm(session, entry, mapping))
    tuned_hz = table["frequency_hz"]
    if tuned_hz.isna().any():
        yield words.WHICH_SIGNAL(count=int(tuned_hz.isna().sum()))
    elif not any(
        on_frequency(tuned_hz, plan.frequency_mhz * 1e6).any() for plan in session.plannings.values()
    ):
        yield words.OTHER_FREQUENCY(frequency_mhz=float(tuned_hz.iloc[0]) / 1e6)
