"""The user's own curves against the offset from the centre: a mask, or an output filter's loss."""

import re
from pathlib import Path

import numpy as np

from measure.arrays import FloatArray
from measure.errors import InputError
from measure.readers.cells import cell_text, split_quantity
from measure.readers.cells.numbers import parse_quantity
from measure.readers.registry import RawFile
from measure.readers.table import Row, read_table
from measure.readers.table.headed import split_heading
from measure.systems.masks import REFERENCE_HZ, Mask, mirrored
from measure.text import Text
from pipelines.jobs.mask import words

_OFFSET = re.compile(r"offset|freq|^[δ∆d]?f\b|отстро|расстро|смещ|частот", re.IGNORECASE)
_LOSS = re.compile(r"atten|loss|затух|ослаб|потер", re.IGNORECASE)
_LEVEL = re.compile(r"level|limit|mask|value|gain|^db\b|уров|предел|маск|значен", re.IGNORECASE)
_TO_MHZ = {"Hz": 1e-6, "kHz": 1e-3, "MHz": 1.0}
_WIDEST_MHZ = 60.0
_NEAR_ZERO_DB = 3.0


def _point(row: Row, columns: tuple[int, int], heading_unit: str | None, name: str) -> tuple[float, float]:
    try:
        offset, unit = parse_quantity(cell_text(row.cell(columns[0])).removeprefix("±"), _TO_MHZ)
        offset_mhz = offset * _TO_MHZ.get(unit or heading_unit or "", 1.0)
        if abs(offset_mhz) > _WIDEST_MHZ:
            raise words.NOT_OFFSETS()
        return offset_mhz, parse_quantity(row.cell(columns[1]), ("dB",))[0]
    except InputError as error:
        raise error.at(name, row.line) from None


def _is_heading(text: str) -> bool:
    return split_quantity(text) is None and any(kind.search(text) for kind in (_OFFSET, _LOSS, _LEVEL))


def _read_curve(path: Path) -> tuple[FloatArray, FloatArray]:
    """Offsets in MHz, ascending and on both sides, and levels in dB. A column of losses is negated."""
    file = RawFile.load(path)
    table = read_table(file.data, file.name, _is_heading)
    offsets = [at for at, heading in enumerate(table.headings) if _OFFSET.search(heading)]
    levels = [at for at, heading in enumerate(table.headings) if at not in offsets and _is_heading(heading)]
    if len(offsets) != 1 or len(levels) != 1:
        raise words.COLUMNS().at(file.name, table.heading_line)
    unit = split_heading(table.headings[offsets[0]])[1]
    points = [_point(row, (offsets[0], levels[0]), unit, file.name) for row in table.rows]
    if len(points) < 2:
        raise words.TOO_FEW().at(file.name)
    ascending = points if points[0][0] <= points[-1][0] else points[::-1]
    offset_mhz, level_db = np.array(sorted(ascending, key=lambda point: point[0])).T
    if _LOSS.search(table.headings[levels[0]]):
        level_db = -np.abs(level_db)
    return mirrored(offset_mhz, level_db) if offset_mhz[0] >= 0 else (offset_mhz, level_db)


def read_mask(path: Path, reference_hz: float | None) -> Mask:
    """With no reference width, a mask whose top is near 0 dB is taken against the channel's own level."""
    offset_mhz, level_db = _read_curve(path)
    if reference_hz is None and level_db.max() < -_NEAR_ZERO_DB:
        reference_hz = REFERENCE_HZ
    mask = Mask(Text(path.name, path.name), offset_mhz, level_db, reference_hz)
    low_mhz, high_mhz = mask.top_mhz
    if not offset_mhz[0] < low_mhz < 0 < high_mhz < offset_mhz[-1] or level_db.max() > _NEAR_ZERO_DB:
        raise words.NOT_A_MASK().at(path)
    return mask


def filter_loss_db(path: Path, mask: Mask, offset_mhz: FloatArray) -> FloatArray:
    """A filter's loss at each offset. Its file may give losses or gains, since a filter has no gain."""
    points_mhz, level_db = _read_curve(path)
    low_mhz, high_mhz = mask.offset_mhz[[0, -1]].tolist()
    if points_mhz[0] > low_mhz or points_mhz[-1] < high_mhz:
        raise words.SHORT_FILTER(low=low_mhz, high=high_mhz).at(path)
    return np.asarray(np.interp(offset_mhz, points_mhz, np.abs(level_db)))
