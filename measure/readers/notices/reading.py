"""Notices GT1, GS1, G02, GT2, GS2 and GA1 as the entries of a list (RRC-04, §§6.2–6.3)."""

import re
from collections.abc import Iterator
from dataclasses import dataclass, field

from measure.compatibility.record_words import some
from measure.errors import InputError, refuse_all
from measure.findings import Finding, Where
from measure.grouping import grouped
from measure.readers.cells import Cell, parse_integer
from measure.readers.cells.coordinates import Axis
from measure.readers.notices import words
from measure.readers.notices.remarks import remarked
from measure.readers.notices.syntax import Section, parse
from measure.readers.registry import RawFile
from measure.readers.stations.entry import Entry
from measure.readers.stations.positions import WGS84, coordinate
from measure.readers.stations.table import Listed

_TYPES = {
    "GT1": ("assignment", "dvb-t"), "GS1": ("assignment", "t-dab"), "G02": ("assignment", "analogue"),
    "T02": ("assignment", "analogue"), "GT2": ("allotment", "dvb-t"), "GS2": ("allotment", "t-dab"),
}  # fmt: skip
_CONTOUR = "GA1"
_FIELDS = {
    "t_adm_ref_id": "id", "t_admin_ref_id": "id", "t_site_name": "name", "t_allot_name": "name",
    "t_freq_assgn": "frequency_mhz", "t_offset": "offset_khz", "t_lat": "lat", "t_long": "lon",
    "t_site_alt": "ground_height_m", "t_hgt_agl": "antenna_height_m", "t_eff_hgtmax": "effective_height_m",
    "t_erp_h_dbw": "erp_h_dbw", "t_erp_v_dbw": "erp_v_dbw", "t_polar": "polarisation", "t_ant_dir": "pattern",
    "t_ref_plan_cfg": "rpc", "t_sys_var": "system_variant", "t_rx_mode": "reception", "t_spect_mask": "mask",
    "t_sfn_id": "sfn", "t_typ_ref_netwk": "network", "t_geo_area": "national_border",
}  # fmt: skip
_OTHERWISE_READ = {
    "t_notice_type", "t_action", "t_trg_adm_ref_id", "t_ctry", "t_adm", "t_tran_sys", "t_color", "t_remarks",
    "t_contour_id", "t_nb_sub_areas", "t_nb_test_pts", "t_associated_adm_allot_id", "t_fragment",
}  # fmt: skip
_BY_AZIMUTH = {
    "ANT_HGT": ("t_eff_hgt", "effective_height_m"),
    "ANT_DIAGR_H": ("t_attn", "attenuation_h_db"),
    "ANT_DIAGR_V": ("t_attn", "attenuation_v_db"),
}
_REPEATED = ("t_contour_id", "t_remarks")
_COLOURS = {"P": "PAL", "S": "SECAM"}
_AZIMUTHS = set(range(0, 360, 10))
_PACKED = {"lat": re.compile(r"([+-]?)(\d{6})"), "lon": re.compile(r"([+-]?)(\d{7})")}


@dataclass(slots=True)
class _File:
    name: str
    administration: str
    contours: dict[str, str] = field(default_factory=dict)
    unused: dict[str, None] = field(default_factory=dict)
    findings: list[Finding] = field(default_factory=list)


def _packed(written: str, axis: Axis) -> str:
    """A notice's degrees may have lost their plus sign. Any other form stays as it is."""
    found = _PACKED[axis].fullmatch(written)
    return (found[1] or "+") + found[2] if found else written


def _check_count(section: Section, key: str, found: int, file: str) -> None:
    for name, value, line in section.pairs:
        try:
            if name == key and parse_integer(value) not in (None, found):
                raise words.MISCOUNTED(stated=value, found=found)
        except InputError as error:
            raise error.at(file, line, key) from None


def _contour(notice: Section, file: _File) -> None:
    points = []
    for section in (each for each in notice.sections if each.name == "POINT"):
        try:
            lat, lon = _packed(section.get("t_lat"), "lat"), _packed(section.get("t_long"), "lon")
            points.append(f"{coordinate(lat, 'lat'):.12f} {coordinate(lon, 'lon'):.12f}")
        except InputError as error:
            raise error.at(file.name, section.line, "t_lat, t_long") from None
    _check_count(notice, "t_nb_test_pts", len(points), file.name)
    contour_id, text = _contour_key(notice.get("t_contour_id")), "; ".join(points)
    if file.contours.setdefault(contour_id, text) != text:
        raise words.TWICE(key=f"t_contour_id={contour_id}").at(file.name, notice.line)


def _contour_key(written: str) -> str:
    return written.lstrip("0") or written


def _series(section: Section, stem: str, file: _File) -> dict[int, Cell]:
    cells: dict[int, Cell] = {}
    for key, value, line in section.pairs:
        found = re.fullmatch(rf"{stem}@azm(\d{{1,3}})", key)
        if found is None:
            file.unused[key] = None
        elif cells.setdefault(int(found[1]), value) != value:
            raise words.TWICE(key=key).at(file.name, line)
    if cells and (lacking := _AZIMUTHS - cells.keys()):
        raise words.NOT_36(name=section.name, azimuth=min(lacking)).at(file.name, section.line)
    return cells


def _contours_of(notice: Section, file: _File) -> str:
    named = [
        pair for section in (notice, *notice.sections) for pair in section.pairs if pair[0] == "t_contour_id"
    ]
    _check_count(notice, "t_nb_sub_areas", len(named), file.name)
    for _, contour_id, line in named:
        if _contour_key(contour_id) not in file.contours:
            raise words.NO_CONTOUR(id=contour_id).at(file.name, line)
    return " | ".join(file.contours[_contour_key(contour_id)] for _, contour_id, _ in named)


def _entry(notice: Section, file: _File) -> Entry:
    kind, system = _TYPES[notice.get("t_notice_type").upper()]
    administration = notice.get("t_adm") or file.administration or notice.get("t_ctry")
    cells: dict[str, Cell] = {"kind": kind, "system": system, "administration": administration, "crs": WGS84}
    headings, lines = {}, {}
    for key, value, line in notice.pairs:
        if key not in _REPEATED and value != notice.get(key):
            raise words.TWICE(key=key).at(file.name, line)
        if key in _FIELDS:
            name = _FIELDS[key]
            cells[name] = _packed(value, "lat" if name == "lat" else "lon") if name in _PACKED else value
            headings[name], lines[name] = key, line
        elif key not in _OTHERWISE_READ:
            file.unused[key] = None
    by_azimuth = {}
    for section in notice.sections:
        if section.name in _BY_AZIMUTH:
            stem, name = _BY_AZIMUTH[section.name]
            if name in by_azimuth:
                raise words.TWICE(key=section.name).at(file.name, section.line)
            by_azimuth[name], headings[name], lines[name] = (
                _series(section, stem, file),
                section.name,
                section.line,
            )
        elif not section.get("t_contour_id"):
            file.unused[section.name] = None
    if system == "analogue":
        colour = notice.get("t_color").upper()
        cells["analogue_system"] = f"{_COLOURS.get(colour, colour)} {notice.get('t_tran_sys')}".strip()
        headings["analogue_system"] = "t_color, t_tran_sys"
    if system == "t-dab" and str(cells.get("mask", "")).isdecimal():
        file.unused["t_spect_mask"] = None  # The report gives none of T-DAB's numbered masks.
        del cells["mask"]
    cells["contour"] = _contours_of(notice, file)
    kept = remarked(" ; ".join(value for key, value, _ in notice.pairs if key == "t_remarks"))
    if "modulation" in kept:
        cells.pop("rpc", None)
    headings = (
        {name: key for key, name in reversed(_FIELDS.items())} | headings | dict.fromkeys(kept, "t_remarks")
    )
    return Entry(Where(file=file.name, line=notice.line), cells | kept, by_azimuth, headings, lines)


def _in_force(notices: list[Section], file: _File) -> Iterator[Section]:
    """Without those that suppress a record, and those that a later notice of the file replaces."""
    kept: list[Section] = []
    for notice in notices:
        action = notice.get("t_action").upper()
        target = notice.get("t_trg_adm_ref_id") or notice.get("t_adm_ref_id")
        removes = action.startswith(("SUP", "WITH"))
        if target and (removes or action.startswith("MOD")):
            kept = [one for one in kept if one.get("t_adm_ref_id") != target]
        where = Where(file=file.name, line=notice.line)
        if removes:
            file.findings.append(words.SUPPRESSED(where, id=target))
        else:
            kept.append(notice)
    yield from kept


def _join_allotments(pairs: list[tuple[Section, Entry]]) -> None:
    """An assignment that implements an allotment does not interfere with it."""
    allotments = {entry.cells.get("id"): entry for _, entry in pairs if entry.cells["kind"] == "allotment"}
    for notice, entry in pairs:
        if allotment_id := notice.get("t_associated_adm_allot_id"):
            allotment = allotments.get(allotment_id)
            sfn = entry.cells.get("sfn", allotment_id)
            entry.cells["sfn"] = allotment.cells.setdefault("sfn", sfn) if allotment else sfn
            entry.note(words.WITH_ALLOTMENT)


def listed_in_notices(raw: RawFile) -> Listed:
    """An entry for each assignment and allotment. Any other notice, and any key not used, is reported."""
    sections = grouped(parse(raw), lambda section: section.name)
    notices = sections.pop("NOTICE", [])
    heads, tails = sections.pop("HEAD", []), sections.pop("TAIL", [])
    if len(heads) > 1:
        raise words.TWO_FILES().at(raw.name, heads[1].line)
    file = _File(raw.name, heads[0].get("t_adm") if heads else "", unused=dict.fromkeys(sections))
    for tail in tails:
        _check_count(tail, "t_num_notices", len(notices), raw.name)
    if not tails:
        file.findings.append(words.NO_TAIL(Where(file=raw.name)))
    by_type = grouped(notices, lambda notice: notice.get("t_notice_type").upper())
    for notice in by_type.get(_CONTOUR, ()):
        _contour(notice, file)
    for kind, same in by_type.items():
        if kind not in (*_TYPES, _CONTOUR):
            names = some([one.get("t_adm_ref_id") or one.get("t_site_name") or "?" for one in same])
            file.findings.append(
                words.OTHER_TYPE(Where(file=raw.name, line=same[0].line), kind=kind or "?", ids=names)
            )
    pairs, errors = [], []
    for notice in _in_force([one for one in notices if one.get("t_notice_type").upper() in _TYPES], file):
        try:
            pairs.append((notice, _entry(notice, file)))
        except InputError as error:
            errors.append(error)
    refuse_all(errors)
    _join_allotments(pairs)
    if file.unused:
        file.findings.append(words.UNUSED_KEYS(Where(file=raw.name), keys=", ".join(file.unused)))
    return Listed([entry for _, entry in pairs], file.findings)
