"""A station's power, pattern and effective heights, however a list gives them."""

import math
import re
from collections.abc import Callable
from dataclasses import dataclass
from typing import Literal, TypeAlias

import numpy as np

from measure.antenna import DIPOLE_GAIN_DBI, Pattern
from measure.arrays import FloatArray
from measure.compatibility.records import Polarisation
from measure.readers.cells import Cell, cell_text, split_quantity
from measure.readers.cells.numbers import parse_quantity
from measure.readers.cells.words import folded, refusal
from measure.readers.stations import words
from measure.readers.stations.columns import PATTERNS, power_columns
from measure.readers.stations.entry import Entry, check_not_thousands, number_within

AZIMUTHS_DEG = np.arange(0.0, 360.0, 10.0)
RECEIVES_ONLY_DBW = -99.0
PatternFile: TypeAlias = Callable[[str], Pattern]
Values: TypeAlias = tuple[float, ...]

_UNITS = {
    spelling: unit
    for unit, spellings in {
        "dBW": "dbw дбвт", "kW": "kw квт", "W": "w вт", "dBkW": "dbkw dbk дбквт", "dBm": "dbm дбм",
    }.items()
    for spelling in spellings.split()
}  # fmt: skip
_WITH_UNIT = re.compile(r"(.*\d)\s*([^\W\d_]+)\.?")
_OFFSETS_DB = {"dBW": 0.0, "W": 0.0, "kW": 30.0, "dBkW": 30.0, "dBm": -30.0}
_POWER_DBW = (-57.0, 120.0)
_MOST_BROADCAST_DBW = 70.0
_HEIGHT_M = (-3000.0, 3000.0)
_MOST_ATTENUATION_DB = 100.0
_SAME_POWER_DB = 0.5
_WIDEST_GAP_DEG = 90
_WIDENED_DB = 0.1
_HALF_DB = 10 * math.log10(2)
_POLARISATIONS: dict[Polarisation, str] = {
    "H": "h|н|г|hor.*|гор.*", "V": "v|в|ver.*|верт.*", "M": "m|м|с|mix.*|смеш.*|h ?[/+] ?v|г ?[/+] ?в",
    "U": "u|un.*|неопр.*|не опр.*",
}  # fmt: skip


@dataclass(frozen=True, slots=True)
class Beam:
    """The greatest e.r.p., and the attenuation every 10° from north where there is any."""

    erp_dbw: float
    attenuation_db: Values = ()


def power_unit(written: str) -> str:
    """A unit of power in its usual spelling."""
    if (unit := _UNITS.get(folded(written))) is None:
        raise words.NOT_A_CHOICE(value=written, choices="dBW, kW, W, dBkW, dBm")
    return unit


def _dbw(cell: Cell, unit: str | None) -> float:
    """A unit typed beside the number goes before that of the column."""
    if (typed := _WITH_UNIT.fullmatch(folded(cell))) and typed[2] in _UNITS:
        cell, unit = typed[1], _UNITS[typed[2]]
    value = parse_quantity(cell, ())[0]
    if value == RECEIVES_ONLY_DBW and unit in (None, "dBW"):
        return value
    if unit is None:
        raise refusal(words.NO_POWER_UNIT, cell)
    if unit == "W":
        check_not_thousands(cell, math.inf)
    if unit in ("W", "kW"):
        if value <= 0:
            raise refusal(words.NO_POWER, cell)
        value = 10 * math.log10(value)
    erp_dbw = value + _OFFSETS_DB[unit]
    if not _POWER_DBW[0] <= erp_dbw <= _POWER_DBW[1]:
        raise refusal(words.ODD_POWER, cell, unit=unit)
    return erp_dbw


def _under(azimuths_deg: FloatArray, attenuation_db: FloatArray) -> FloatArray:
    """36 attenuations whose straight lines are nowhere above the given ones, so that no peak is lost.

    Each span's ends move toward its least attenuation, just as far as that takes.
    """
    found = np.full(len(AZIMUTHS_DEG), np.inf)
    for index, start_deg in enumerate(AZIMUTHS_DEG):
        past_deg = (azimuths_deg - start_deg) % 360
        knots_deg = np.concatenate([[0], past_deg[past_deg < 10], [10]])
        true_db = np.interp(start_deg + knots_deg, azimuths_deg, attenuation_db, period=360)
        least_db, ends = true_db.min(), [index, (index + 1) % len(found)]
        line_db = np.interp(knots_deg, [0, 10], true_db[[0, -1]])
        above = line_db > true_db + 1e-9
        share = ((true_db - least_db)[above] / (line_db - least_db)[above]).min(initial=1)
        found[ends] = np.minimum(found[ends], least_db + share * (true_db[[0, -1]] - least_db))
    return found.round(6)


def _on_36(
    entry: Entry, name: str, parse: Callable[[Cell], float], holds: Literal["heights", "losses", "powers"]
) -> Values:
    """A field by azimuth, from its columns or from a list in one cell. One number stays one."""
    with entry.about(name):
        cells: dict[float, Cell] = dict(entry.by_azimuth.get(name, {}).items())
        if not cells:
            listed = _listed(entry.cells[name])
            if len(listed) == 1:
                return (parse(listed[0]),)
            if 360 % len(listed):
                raise words.ODD_COUNT(count=len(listed))
            cells = {index * 360 / len(listed): cell for index, cell in enumerate(listed)}
        for azimuth in (azimuth for azimuth, cell in cells.items() if cell == ""):
            raise words.NO_VALUE_AT(azimuth=azimuth)
        values = {azimuth: parse(cell) for azimuth, cell in sorted(cells.items())}
        if 360 in values and values.setdefault(0, values[360]) != values.pop(360):
            raise words.NORTH_TWICE()
        azimuths = sorted(values)
        if azimuths == AZIMUTHS_DEG.tolist():
            return tuple(values[azimuth] for azimuth in azimuths)
        if np.diff(azimuths, append=azimuths[0] + 360).max() > _WIDEST_GAP_DEG:
            raise words.NOT_ALL_ROUND()
        entry.note(words.RESAMPLED, heading=entry.headings.get(name, name), given=len(azimuths))
        given = np.array([values[azimuth] for azimuth in azimuths])
        plain = np.interp(AZIMUTHS_DEG, azimuths, given, period=360)
        if holds == "heights":
            return tuple(plain.tolist())
        sign = -1 if holds == "powers" or given.max() <= 0 else 1
        kept = sign * _under(np.array(azimuths), sign * given)
        if np.abs(kept - plain).max() > _WIDENED_DB:
            entry.note(words.PATTERN_WIDENED)
        return tuple(kept.tolist())


def _listed(cell: Cell) -> list[Cell]:
    if not isinstance(cell, str) or split_quantity(cell) is not None:
        return [cell]
    parts = re.split(r"\s*[;|]\s*|,?\s+", cell.strip("[]() ;"))
    return list(cell.strip("[]() ").split(",") if len(parts) == 1 and cell.count(",") > 1 else parts)


def effective_heights_m(entry: Entry) -> Values:
    """36 heights, or the greatest alone, or none."""
    if "effective_height_m" not in entry:
        return ()
    return _on_36(entry, "effective_height_m", lambda cell: number_within(cell, *_HEIGHT_M, "m"), "heights")


def attenuations_db(entry: Entry, name: str) -> Values:
    """36 attenuations, or none. A pattern written as negative gains is the same pattern."""
    if name not in entry:
        return ()
    limits = (-_MOST_ATTENUATION_DB, _MOST_ATTENUATION_DB)
    values = _on_36(entry, name, lambda cell: number_within(cell, *limits, "dB"), "losses")
    if not any(values):
        return ()
    if len(values) == 1:
        raise words.ODD_COUNT(count=1).at(key=name)
    if min(values) < 0 < max(values):
        raise words.MIXED_SIGNS().at(key=name)
    if min(values) < 0:
        entry.note(words.NEGATIVE_PATTERN)
    if min(map(abs, values)) > 0 and max(map(abs, values)) == 1:
        raise words.RELATIVE_FIELD().at(key=name)
    if min(map(abs, values)) > 1:
        entry.note(words.NO_PEAK)
    return tuple(map(abs, values))


def sampled(pattern: Pattern) -> Values:
    """A pattern's attenuation in the main beam, every 10° from north, and nowhere more than its own."""
    azimuths_deg = (pattern.horizontal.angle_deg + pattern.rotation_deg) % 360
    values = _under(azimuths_deg, _main_beam_db(pattern, azimuths_deg))
    return tuple(values.tolist()) if values.any() else ()


def is_widened(pattern: Pattern) -> bool:
    """Whether `sampled` had to widen it to keep what lies between the 36 azimuths."""
    return bool((_main_beam_db(pattern, AZIMUTHS_DEG) - (sampled(pattern) or 0.0)).max() > _WIDENED_DB)


def _main_beam_db(pattern: Pattern, azimuths_deg: FloatArray) -> FloatArray:
    return pattern.attenuation_db(azimuths_deg).clip(0, _MOST_ATTENUATION_DB)


def tells_of_pattern(entry: Entry) -> bool:
    """Whether it gives a pattern in any way, or says that there is none."""
    by_azimuth = entry.by_azimuth.keys() - {"effective_height_m"}
    return bool(by_azimuth) or any(name in entry for name in ("pattern", *PATTERNS))


def common_pattern(entry: Entry, pattern_file: PatternFile | None) -> Values:
    """The attenuations that hold for either polarisation: listed, or from a pattern's file."""
    listed, written = attenuations_db(entry, "attenuation_db"), entry.text("pattern")
    if written is None or re.fullmatch(r"nd|omni.*|круг.*|ненапр.*", folded(written)):
        return listed
    if re.fullmatch(r"d|directional|направленная", folded(written)):
        if not listed and not any(name != "effective_height_m" for name in entry.by_azimuth):
            entry.note(words.PATTERN_LOST)
        return listed
    if listed:
        raise words.TWO_PATTERNS().at(key="pattern")
    if pattern_file is None:
        entry.note(words.PATTERN_LOST)
        return ()
    turned_deg = entry.number("pattern_azimuth_deg", -360, 360, "deg") or 0.0
    with entry.about("pattern"):
        pattern = pattern_file(written).rotated(turned_deg)
    if is_widened(pattern):
        entry.note(words.PATTERN_WIDENED)
    return sampled(pattern)


def _stated(entry: Entry, name: str, unit: str | None) -> list[Beam]:
    """What one field says of the power: by azimuth first, then as one figure."""
    unit = unit or entry.parsed("erp_unit", lambda cell: power_unit(cell_text(cell)))
    beams = []
    if name in entry.by_azimuth:
        if unit is None:
            entry.note(words.UNIT_ASSUMED, heading=entry.headings.get(name, name))
        values = _on_36(entry, name, lambda cell: _dbw(cell, unit or "dBW"), "powers")
        below = tuple(round(max(values) - value, 6) for value in values)
        beams.append(Beam(max(values), below if any(below) else ()))
    if name in entry.cells:
        with entry.about(name):
            beams.append(Beam(_dbw(entry.cells[name], unit)))
    return beams


def beam(entry: Entry, *powers: str) -> Beam | None:
    """The e.r.p. from whichever columns give it. Where several do, they must agree."""
    found = [
        (name, Beam(each.erp_dbw - (DIPOLE_GAIN_DBI if power == "eirp" else 0), each.attenuation_db))
        for power in powers
        for name, unit in power_columns(power).items()
        if name in entry
        for each in _stated(entry, name, unit)
    ]
    if not found:
        return None
    (_, first), *others = sorted(found, key=lambda pair: not pair[1].attenuation_db)
    for name, other in others:
        if abs(other.erp_dbw - first.erp_dbw) > _SAME_POWER_DB:
            raise words.TWO_POWERS(first=first.erp_dbw, second=other.erp_dbw).at(key=name)
    return first


def stated_polarisation(entry: Entry) -> Polarisation | None:
    """H, V, M or U in either language; None if the cell is empty."""
    return entry.choice("polarisation", _POLARISATIONS)


def components(
    entry: Entry, pattern_file: PatternFile | None
) -> tuple[Polarisation, Beam | None, Beam | None]:
    """The polarisation, and the horizontal and vertical components that go with it."""
    whole, h, v = beam(entry, "erp", "eirp"), beam(entry, "erp_h"), beam(entry, "erp_v")
    polarisation = stated_polarisation(entry)
    if h is None and v is None:
        if whole is None:
            raise entry.lacks("erp_dbw", "erp_kw", "erp_w")
        if polarisation is None:
            polarisation = "U"
            entry.note(words.NO_POLARISATION)
        if polarisation == "M":
            entry.note(words.POWER_SPLIT)
            h = v = Beam(whole.erp_dbw - _HALF_DB, whole.attenuation_db)
        else:
            h, v = (None, whole) if polarisation == "V" else (whole, None)
    else:
        meant: Polarisation = "M" if h and v else "H" if h else "V"
        if polarisation not in (None, "U", meant):
            raise words.OTHER_COMPONENT(polarisation=polarisation).at(key="polarisation")
        polarisation = meant if meant == "M" else polarisation or meant
        if whole is not None:
            _check_whole(whole, [each for each in (h, v) if each])
            h, v = (
                each and Beam(each.erp_dbw, each.attenuation_db or whole.attenuation_db) for each in (h, v)
            )
    common = common_pattern(entry, pattern_file)
    h = h and _shaped(h, attenuations_db(entry, "attenuation_h_db") or common)
    v = v and _shaped(v, attenuations_db(entry, "attenuation_v_db") or common)
    return polarisation, h, v


def _check_whole(whole: Beam, parts: list[Beam]) -> None:
    """A power given beside its components is their sum, or the greater of them."""
    summed_dbw = 10 * math.log10(sum(10 ** (part.erp_dbw / 10) for part in parts))
    if (
        not max(part.erp_dbw for part in parts) - _SAME_POWER_DB
        <= whole.erp_dbw
        <= summed_dbw + _SAME_POWER_DB
    ):
        raise words.TWO_POWERS(first=whole.erp_dbw, second=summed_dbw)


def _shaped(component: Beam, attenuation_db: Values) -> Beam:
    if not RECEIVES_ONLY_DBW < component.erp_dbw <= _MOST_BROADCAST_DBW:
        raise words.ODD_POWER(value=component.erp_dbw, unit="dBW")
    if component.attenuation_db and attenuation_db:
        raise words.TWO_PATTERNS()
    return Beam(component.erp_dbw, component.attenuation_db or attenuation_db)
