"""Finds a file's reader, with the user's own headings for a meter's or a calibration table."""

from dataclasses import replace

from measure.errors import InputError
from measure.readers import registry
from measure.readers.calibration import read_calibration_table
from measure.readers.calibration.columns import VOCABULARY as CALIBRATION
from measure.readers.headings import OwnHeadings
from measure.readers.receivers.mapping import VOCABULARY as METER
from measure.readers.receivers.meter import read_meter

_TABLES: dict[registry.Kind | None, str] = {"receiver": "meter_table", "calibration": "calibration_table"}


def reader_of(file: registry.RawFile, kind: registry.Kind | None, own: OwnHeadings) -> registry.Reader:
    """Names that only one kind of table has settle the kind. A table of a given kind says what it lacks."""
    names = set(own.names.values())
    if kind is None and names & (METER.fields.keys() ^ CALIBRATION.fields.keys()):
        kind = "receiver" if names & (METER.fields.keys() - CALIBRATION.fields.keys()) else "calibration"
    try:
        reader = registry.recognise(file, kind)
    except InputError:
        if kind is None or kind not in _TABLES or not file.head.strip():
            raise
        if not names and any(other.sniff(file) for other in registry.readers()):
            raise
        reader = next(table for table in registry.built_in(kind) if table.format == _TABLES[kind])
    if reader.format == _TABLES["receiver"]:
        return replace(reader, read=lambda raw: read_meter(raw, own=own))
    if reader.format == _TABLES["calibration"]:
        return replace(reader, read=lambda raw: read_calibration_table(raw.data, raw.name, own=own))
    return reader
