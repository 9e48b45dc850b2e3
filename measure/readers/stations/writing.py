"""Records as the rows of a list that reads back the same."""

import csv
import io
import re
from collections.abc import Iterable, Mapping, Sequence

from measure.compatibility.emission import Emission
from measure.compatibility.records import (
    AZIMUTHS_DEG,
    Allotment,
    Assignment,
    OtherService,
    Record,
    Ring,
    around,
)
from measure.readers.cells.words import protected
from measure.readers.stations.columns import VOCABULARY

_LIKE_THOUSANDS = re.compile(r"-?[1-9]\.\d{3}")
_USERS_TEXT = ("id", "name", "administration", "sfn", "national_border")
_MODE = ("modulation", "code_rate", "pilot_pattern", "fft", "guard_interval")


def _text(value: object) -> str:
    if isinstance(value, bool):
        return "yes" if value else "no"
    if isinstance(value, tuple):
        return "; ".join(map(_text, value))
    if not isinstance(value, float):
        return str(value)
    text = f"{round(value, 6):z.12g}"
    return f"{text}0" if _LIKE_THOUSANDS.fullmatch(text) else text


def _points(rings: Iterable[Ring]) -> str:
    return " | ".join("; ".join(f"{_text(lat)} {_text(lon)}" for lat, lon in ring) for ring in rings)


def _pattern(values: tuple[float, ...]) -> tuple[float, ...]:
    return tuple(around(values, AZIMUTHS_DEG).tolist()) if values else ()


def _system(sent: Emission) -> dict[str, object]:
    cells: dict[str, object] = {
        "system": sent.system,
        "analogue_system": sent.analogue_system,
        "rpc": sent.rpc,
    }
    if sent.signal is not None:
        cells["mask"] = sent.mask if sent.mask == "sensitive" else None
        if sent.rpc is None:
            cells |= {name: getattr(sent.signal, name) for name in ("reception", *_MODE)}
        elif sent.rpc == 2 and sent.reception != "portable-outdoor":
            cells["reception"] = sent.reception
    if not sent.uhf and sent.system != "t-dab":
        cells |= {"raster": sent.channel.raster, "bandwidth_mhz": sent.width_mhz}
    return cells


def _broadcast(record: Assignment | Allotment) -> dict[str, object]:
    channel = record.emission.channel
    return _system(record.emission) | {
        "status": "existing" if record.existing else "required",
        "sfn": record.sfn,
        "channel": channel.name if record.has_channel and channel.raster else None,
        "frequency_mhz": channel.centre_mhz if record.has_channel else None,
        "channels": tuple(one.name for one in record.channels or ()),
    }


def _assignment(record: Assignment) -> dict[str, object]:
    cells = _broadcast(record) | {
        "lat": record.lat,
        "lon": record.lon,
        "antenna_height_m": record.height_m,
        "effective_height_m": record.effective_heights_m,
        "one_point": record.one_point or None,
        "delay_us": record.delay_us or None,
    }
    h_db, v_db = _pattern(record.attenuation_h_db), _pattern(record.attenuation_v_db)
    if record.erp_v_dbw is None:
        return cells | {"erp_dbw": record.erp_h_dbw, "attenuation_db": h_db or 0}
    if record.polarisation == "V":
        return cells | {"erp_dbw": record.erp_v_dbw, "attenuation_db": v_db or 0}
    cells |= {"erp_h_dbw": record.erp_h_dbw, "attenuation_h_db": h_db}
    return cells | {"erp_v_dbw": record.erp_v_dbw, "attenuation_v_db": v_db or 0}


def _service(record: OtherService) -> dict[str, object]:
    same = ("frequency_mhz", "bandwidth_mhz", "lat", "lon", "time_percent", "effective_height_m", "airborne")
    return {name: getattr(record, name) for name in (*same, "azimuth_deg", "gain_dbi")} | {
        "service": record.code,
        "points": _points([record.points]),
        "erp_dbw": -99 if record.erp_dbw is None else record.erp_dbw,
        "protected_dbuv_m": 999 if record.transmits_only else record.protected_dbuv_m,
        "antenna_height_m": record.height_m,
        "station_class": record.station,
        "attenuation_db": _pattern(record.attenuation_db),
    }


def cells_of(record: Record) -> dict[str, str]:
    """A record's cells that are not empty, by the name of their column."""
    cells: dict[str, object] = {
        name: getattr(record, name) for name in ("id", "name", "administration", "polarisation")
    }
    if isinstance(record, Allotment):
        cells |= _broadcast(record) | {"network": record.network, "national_border": record.country}
        cells["contour"] = _points(record.contours)
    else:
        cells |= _assignment(record) if isinstance(record, Assignment) else _service(record)
    return {name: _text(value) for name, value in cells.items() if value not in (None, "", ())}


def list_rows(
    records: Sequence[Record], ground_heights_m: Mapping[str, float] | None = None, simulated: bool = False
) -> list[dict[str, str]]:
    """A row for each record. All have the same columns: those that any of them fills."""
    rows = [cells_of(record) | ({"simulated": "yes"} if simulated else {}) for record in records]
    for row in rows:
        if (height_m := (ground_heights_m or {}).get(row["id"])) is not None:
            row["ground_height_m"] = _text(height_m)
    columns = [name for name in VOCABULARY.fields if any(name in row for row in rows)]
    return [{name: row.get(name, "") for name in columns} for row in rows]


def list_csv(rows: Sequence[Mapping[str, str]]) -> bytes:
    """Such rows as CSV in UTF-8, with no name that a spreadsheet would run as a formula."""
    text = io.StringIO()
    writer = csv.writer(text)
    writer.writerows([list(row) for row in rows[:1]])
    writer.writerows(
        [protected(cell) if name in _USERS_TEXT else cell for name, cell in row.items()] for row in rows
    )
    return text.getvalue().encode("utf-8-sig")
