"""The two lists of transmitters that Ofcom publishes, each in a layout of its own."""

import re
from collections.abc import Callable, Collection
from typing import TypeAlias

import numpy as np

from measure.crs import transform_to_wgs84
from measure.errors import InputError
from measure.findings import Check, Finding, Where
from measure.grouping import grouped
from measure.readers.cells import Cell, cell_text, is_blank
from measure.readers.cells.numbers import parse_quantity
from measure.readers.stations import words
from measure.readers.stations.columns import bare_azimuth
from measure.readers.stations.entry import Entry
from measure.readers.stations.positions import WGS84
from measure.readers.table import Row, Table
from measure.text import Text

Layout: TypeAlias = Callable[[Table, str], tuple[list[Entry], list[Finding]]]

_ADMINISTRATION = "G"
_BRITISH_GRID_EPSG = 27700
_DVB_T2_MULTIPLEXES = ("PSB3", "COM7", "COM8")
_ROUNDED_TO_NOUGHT_KW = 0.00005
_OFFSETS_KHZ = {"+": 167.0, "-": -167.0}
_TELEVISION = {
    "Site Number": "id", "Site Name": "name", "Site Height (m)": "ground_height_m",
    "Average Antenna Height (m)": "antenna_height_m", "Polarisation": "polarisation",
}  # fmt: skip
_RADIO = {
    "EID": "sfn", "Site": "name", "Freq.": "frequency_mhz", "Block": "channel", "Lat": "lat", "Long": "lon",
    "Site Height": "ground_height_m", "In-Use Ae Ht": "antenna_height_m", "In-Use ERP Total": "erp_kw",
}  # fmt: skip
_GROUPED_DECIMALS = re.compile(r"\d+\.\d{3},\d{3}")

_AS_TELEVISION = Check(
    "note",
    "ofcom_television",
    "",
    Text(
        "Read as Ofcom's list of television transmitters: one assignment for each multiplex of a site, "
        "GBNGRX as metres of the British grid, PSB3 as DVB-T2 and the rest as DVB-T, and an offset as "
        "167 kHz. An e.r.p. of 0 is rounded, and taken as 0.05 W. There are no patterns, and SFNs are named "
        "only in the notes, so expect false conflicts. Not read: {unread}.",
        "Файл прочитан как список телевизионных передатчиков Ofcom: по присвоению на каждый мультиплекс "
        "пункта, GBNGRX — метры британской сетки, PSB3 — DVB-T2, остальные — DVB-T, смещение — 167 кГц. "
        "ЭИМ 0 округлена и принята равной 0,05 Вт. Диаграмм нет, а ОЧС названы только в примечаниях, "
        "поэтому возможны ложные конфликты. Не прочитано: {unread}.",
    ),
    words.NOTHING_TO_DO,
)
_AS_RADIO = Check(
    "note",
    "ofcom_radio",
    "",
    Text(
        "Read as Ofcom's list of T-DAB transmitters: the e.r.p. in kW (2.000,000 is 2 kW), the columns "
        "0 to 350 as attenuations, vertical polarisation, and one SFN for each EID and block. "
        "Not read: {unread}.",
        "Файл прочитан как список передатчиков T-DAB Ofcom: ЭИМ в кВт (2.000,000 — это 2 кВт), столбцы "
        "0–350 — ослабления, поляризация вертикальная, по одной ОЧС на каждый EID и блок. "
        "Не прочитано: {unread}.",
    ),
    words.NOTHING_TO_DO,
)
_OFF_AIR = Check(
    "warning",
    "no_power_in_use",
    "",
    Text(
        "{name} has no e.r.p. in use, and is left out.",
        "У станции {name} нет действующей ЭИМ, она пропущена.",
    ),
    Text("If it is on air, fill in its e.r.p.", "Если она работает, укажите ее ЭИМ."),
)


def layout_of(table: Table) -> Layout | None:
    """The reader of a table whose headings are those of one of the two lists."""
    if {*_TELEVISION, "PSB1 Channel", "GBNGRX"} <= set(table.headings):
        return _television
    return _radio if set(_RADIO) <= set(table.headings) else None


def _cells(table: Table, row: Row, fields: dict[str, str]) -> dict[str, Cell]:
    own = {name: row.cell(table.headings.index(heading)) for heading, name in fields.items()}
    return own | {"administration": _ADMINISTRATION, "status": "existing", "crs": WGS84}


def _unread(table: Table, read: Collection[str]) -> str:
    return ", ".join(heading for heading in table.headings if heading and heading not in read) or "—"


def _positions(table: Table, name: str) -> list[list[float]]:
    """The northing stands right after the easting, under the same heading."""
    east, metres = table.headings.index("GBNGRX"), []
    for row in table.rows:
        try:
            metres.append([parse_quantity(row.cell(column), ("m",))[0] for column in (east, east + 1)])
        except InputError as error:
            raise error.at(name, row.line, "GBNGRX") from None
    east_m, north_m = np.reshape(metres, (-1, 2)).T
    try:
        lons, lats = transform_to_wgs84(east_m, north_m, _BRITISH_GRID_EPSG)
    except InputError as error:
        raise error.at(name, key="GBNGRX") from None
    return [[lat, lon] for lat, lon in zip(lats.tolist(), lons.tolist(), strict=True)]


def _television(table: Table, name: str) -> tuple[list[Entry], list[Finding]]:
    parts = {"Channel": "channel", "Offset": "offset_khz", "ERP (kW)": "erp_kw"}
    multiplexes = {
        mux: _TELEVISION
        | {f"{mux} {part}": field for part, field in parts.items() if f"{mux} {part}" in table.headings}
        for mux in (each.removesuffix(" Channel") for each in table.headings if each.endswith(" Channel"))
    }
    entries = []
    for row, (lat, lon) in zip(table.rows, _positions(table, name), strict=True):
        for mux, fields in multiplexes.items():
            cells = _cells(table, row, fields)
            if is_blank(cells["channel"]) and is_blank(cells.get("erp_kw", "")):
                continue
            offset = cells.get("offset_khz", "")
            cells |= {"lat": lat, "lon": lon, "offset_khz": _OFFSETS_KHZ.get(cell_text(offset), offset)}
            cells |= {"id": f"{cell_text(cells['id'])}/{mux}", "name": f"{cell_text(cells['name'])} {mux}"}
            if cell_text(cells.get("erp_kw", "")) == "0":
                cells["erp_kw"] = _ROUNDED_TO_NOUGHT_KW
            cells["system"] = "dvb-t2" if mux in _DVB_T2_MULTIPLEXES else "dvb-t"
            headings = {field: heading for heading, field in fields.items()}
            entries.append(Entry(Where(file=name, line=row.line, sheet=table.sheet), cells, {}, headings))
    read = {"GBNGRX", "GBNGRY", *(heading for fields in multiplexes.values() for heading in fields)}
    return entries, [_AS_TELEVISION(Where(file=name), unread=_unread(table, read))]


def _radio(table: Table, name: str) -> tuple[list[Entry], list[Finding]]:
    azimuths = {
        at: azimuth for at, each in enumerate(table.headings) if (azimuth := bare_azimuth(each)) is not None
    }
    headings = {field: heading for heading, field in _RADIO.items()}
    read = {*_RADIO, *(table.headings[at] for at in azimuths)}
    entries, findings = [], [_AS_RADIO(Where(file=name), unread=_unread(table, read))]
    rows = [(row, _cells(table, row, _RADIO)) for row in table.rows]
    ensembles = grouped((cells for _, cells in rows), lambda cells: cells["sfn"])
    on_several = {eid for eid, members in ensembles.items() if len({one["channel"] for one in members}) > 1}
    for row, cells in rows:
        where = Where(file=name, line=row.line, sheet=table.sheet)
        eid, block, site, power = (cell_text(cells[key]) for key in ("sfn", "channel", "name", "erp_kw"))
        if is_blank(power):
            findings.append(_OFF_AIR(where, name=f"{site} ({eid})"))
            continue
        sfn = f"{eid}-{block}" if cells["sfn"] in on_several else eid
        cells |= {"id": f"{sfn}/{site}", "sfn": sfn, "system": "t-dab", "polarisation": "V"}
        if _GROUPED_DECIMALS.fullmatch(power):
            cells["erp_kw"] = power.replace(",", "")
        pattern = {azimuth: row.cell(at) for at, azimuth in azimuths.items()}
        entries.append(Entry(where, cells, {"attenuation_db": pattern}, headings))
    return entries, findings
