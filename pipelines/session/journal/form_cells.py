"""Cells as the forms of Appendix 6 have them, where one cell may hold two values or a mark."""

import re
from collections.abc import Mapping
from functools import lru_cache
from statistics import median

from measure.readers.cells import Cell, is_blank, split_quantity, word_key
from measure.readers.cells.words import folded, yes_or_no
from measure.readers.headings import OwnHeadings
from pipelines.session.journal import words
from pipelines.session.journal.entry import Entry
from pipelines.session.journal.headings import CALCULATED_AZIMUTH, POSSIBLE
from pipelines.session.journal.notes import Notes

_LEVELS = ("level_dbuv", "field_dbuv_m", "e_norm_dbuv_m")
_NO_SIGNAL = {"nosignal", "нетсигнала", "сигналанет", "сигналотсутствует"}
_DEGREES = r"\d{1,3}(?:[.,]\d+)?"
_WITH_AZIMUTH = re.compile(
    rf"(.+?)(?:\s*(?:[(;/\n]|, )\s*(?:аз\w*\.? ?|az\w*\.? ?)?{_DEGREES} ?(?:[°º⁰]|град\.?)?\)?"
    rf"|[\s,–—-]+{_DEGREES} ?(?:[°º⁰]|град\.?))"
)
_DITTO = re.compile(
    r"[- ]*(?:\"{1,2}|''|[“”„«»〃]|′′|//|\\\\|\|\||,,)[- ]*|то ?же\.?|ditto|same(?: as above)?"
)
_TOWARD = re.compile(r"(.+) → (.+)")
_RESTART = re.compile(
    r"(.*?)(?:[,;] *(?:restart|срыв\w*)|[;/] *([+−–—-]|n/a|н/д|да|нет|yes|no))", re.IGNORECASE
)
_POSSIBLE = re.compile(r"([^(]*?)\s*(?:\((.*)\))?", re.DOTALL)
_PLAINLY_OFF_DEG = 10.0
_TRUE_WITHIN_DEG = 2.0
_ENOUGH_AZIMUTHS = 10


def plain_cells(cells: dict[str, Cell], entry: Entry) -> None:
    """Spread the forms' compound cells over the journal's own columns."""
    if isinstance(radial := cells.get("radial"), str) and _has_azimuth(entry.part.headings):
        cells["radial"] = without_azimuth(radial)
    if isinstance(place := cells.get("place"), str) and (toward := _TOWARD.fullmatch(place)):
        cells["place"], cells["station"], entry.turned = toward[1], toward[2], True
        cells["radial"] = cells["zone"] = "-"
    if isinstance(lber := cells.get("lber"), str) and (both := _RESTART.fullmatch(lber)):
        cells["lber"], cells["lber_restart"] = both[1].strip(), both[2] or "+"
    for name in _LEVELS:
        if isinstance(level := cells.get(name), str):
            _plain_level(name, level, cells, entry)
    if isinstance(possible := cells.get(POSSIBLE), str) and (said := _POSSIBLE.fullmatch(possible)):
        cells[POSSIBLE] = said[1]
        if said[2]:
            cells.setdefault("interferers", said[2])


@lru_cache(maxsize=4096)
def is_ditto(cell: Cell) -> bool:
    """Whether a cell says "the same as above"."""
    return isinstance(cell, str) and _DITTO.fullmatch(folded(cell)) is not None


def without_azimuth(radial: str) -> str:
    """`I` of `I (10°)`."""
    found = _WITH_AZIMUTH.fullmatch(radial)
    return found[1] if found else radial


def _has_azimuth(headings: Mapping[str, str]) -> bool:
    heading = folded(headings.get("radial", ""))
    return "азимут" in heading or "azimuth" in heading


def _plain_level(name: str, level: str, cells: dict[str, Cell], entry: Entry) -> None:
    if word_key(level) in _NO_SIGNAL:
        cells[name], cells["no_signal"] = "", "+"
    elif level.startswith(("≤", "<")):
        cells[name], entry.values["upper_bound"] = level.lstrip("≤<= "), True
    elif name == "e_norm_dbuv_m" and level.endswith("*"):
        # The protocols' mark of a level that was not normalised, and so repeats the measured one.
        plain, measured = split_quantity(level[:-1]), split_quantity(cells.get("field_dbuv_m", ""))
        if plain and measured and plain[0] == measured[0]:
            cells[name] = ""


def apply_possible(cells: Mapping[str, Cell], entry: Entry, notes: Notes) -> None:
    """Form 2's "measurement possible: −" means interference, unless the arrival accounts for it."""
    said = cells.get(POSSIBLE, "")
    if said == "—" or yes_or_no(said) is not False or entry.values.get("interference") not in (None, False):
        return
    off_deg = _off_deg(entry.values.get("arrival_azimuth_deg"), cells)
    if off_deg is None or abs(off_deg) < _PLAINLY_OFF_DEG:
        entry.values["interference"] = True
        notes.say(words.NOT_POSSIBLE, entry.spot(POSSIBLE))


def _off_deg(azimuth_deg: float | None, cells: Mapping[str, Cell]) -> float | None:
    cell = cells.get(CALCULATED_AZIMUTH, "")
    calculated = None if is_blank(cell) else split_quantity(cell)
    if azimuth_deg is None or calculated is None:
        return None
    return (azimuth_deg - calculated[0] + 180) % 360 - 180


def take_true_azimuths(rows: list[tuple[Entry, dict[str, Cell]]], own: OwnHeadings, notes: Notes) -> None:
    """A "compass" column in the form's place for the arrival, and centred on the true azimuths, is true.

    Magnetic readings would stand off them by the declination.
    """
    offs = [
        off for entry, cells in rows if (off := _off_deg(entry.values.get("compass_deg"), cells)) is not None
    ]
    if len(offs) < _ENOUGH_AZIMUTHS or abs(median(offs)) > _TRUE_WITHIN_DEG:
        return
    part = rows[0][0].part
    heading, columns = part.headings["compass_deg"], part.columns
    beside = columns["compass_deg"] == columns[CALCULATED_AZIMUTH] + 1
    if not beside or "arrival_azimuth_deg" in columns or own.name_of(heading):
        return
    for entry, _ in rows:
        if "compass_deg" in entry.values:
            entry.values["arrival_azimuth_deg"] = entry.values.pop("compass_deg")
            notes.say(words.TRUE_AZIMUTHS, entry.spot("compass_deg"), heading=heading)
