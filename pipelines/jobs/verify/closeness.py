"""Whether two stored values differ by too little for any document to show it."""

import json
import math
from dataclasses import dataclass, field
from typing import Any

import numpy as np
import shapely

# Another processor may round the last bits differently, even under the same program.
_LAST_BITS = 1e-9
_SHAPE_DEG = 1e-8
"""About a millimetre."""
# The most decimals that a protocol, a report or `explain` prints. A level at its threshold gets five.
_USUAL_DECIMALS = 3
_DECIMALS = {"n": 4} | dict.fromkeys(("e_dbuv_m", "e_norm_dbuv_m", "e_med_dbuv_m"), 5)
_POSITION_DECIMALS = 7
_HUNDREDTHS_OF_A_SECOND = 360_000


@dataclass(frozen=True, slots=True)
class Negligible:
    """The values of one column that differ by too little to print."""

    table: str
    column: str
    count: int
    largest: float
    """In the column's unit; in degrees for a shape."""


@dataclass(slots=True)
class Closeness:
    """Judges pairs of values, and keeps count of those that it lets pass."""

    other_program: bool
    """Whether versions differ, or may. The same program has only the last bits to excuse it."""
    respelled: dict[str, str] = field(default_factory=dict)
    """The stored name of each file that is now spelled in another letter case or Unicode form."""
    _passed: dict[tuple[str, str], tuple[int, float]] = field(default_factory=dict)

    def as_stored(self, cell: Any) -> Any:
        """A cell with each file's name spelled as it was stored."""
        if not (self.respelled and isinstance(cell, str)):
            return cell
        if cell in self.respelled:
            return self.respelled[cell]
        for now, was in self.respelled.items():
            cell = cell.replace(now, was)
        return cell

    def agree(self, table: str, column: str, was: Any, now: Any) -> bool:
        """Whether two values print alike. A verdict, a count or a text agrees only with its equal."""
        if was == now or was == (now := self.as_stored(now)):
            return True
        if (table, column) == ("findings", "values"):
            try:
                was, now = json.loads(was), json.loads(now)
            except (TypeError, ValueError):
                return False
        gap = self._gap("" if table == "predicted_curves" else column, was, now)
        if gap:
            count, largest = self._passed.get((table, column), (0, 0.0))
            self._passed[table, column] = count + 1, max(largest, gap)
        return gap is not None

    def negligible(self) -> list[Negligible]:
        """What has passed without being equal."""
        return [Negligible(*where, *tally) for where, tally in self._passed.items()]

    def _gap(self, column: str, was: Any, now: Any) -> float | None:
        """How far apart two values are; None if that is too far."""
        if was == now:
            return 0.0
        if isinstance(was, float) and isinstance(now, float):
            return self._number_gap(column, was, now)
        if isinstance(was, bytes) and isinstance(now, bytes):
            return _shape_gap_deg(was, now)
        if isinstance(was, dict) and isinstance(now, dict) and was.keys() == now.keys():
            gaps = [self._gap(key, was[key], now[key]) for key in was]
        elif isinstance(was, list) and isinstance(now, list) and len(was) == len(now):
            gaps = [self._gap(column, *pair) for pair in zip(was, now, strict=True)]
        else:
            return None
        return None if None in gaps else max(filter(None, gaps), default=0.0)

    def _number_gap(self, column: str, was: float, now: float) -> float | None:
        if math.isnan(was) and math.isnan(now):
            return 0.0
        position = column.rpartition("_")[2] in ("lat", "lon")
        decimals = _POSITION_DECIMALS if position else _DECIMALS.get(column, _USUAL_DECIMALS)
        unprinted = self.other_program and abs(was - now) <= 10.0 ** -(decimals + 1)
        if not (unprinted or in_last_bits(column, was, now)):
            return None
        if any(round(was, places) != round(now, places) for places in range(decimals + 1)):
            return None
        if position and round(was * _HUNDREDTHS_OF_A_SECOND) != round(now * _HUNDREDTHS_OF_A_SECOND):
            return None
        return abs(was - now)


def in_last_bits(column: str, was: object, now: object) -> bool:
    """Whether two numbers are equal but for rounding. The last bit of a latitude is a nanometre long."""
    least = _LAST_BITS * (1000 if column.endswith("_m") else 1)
    if not (isinstance(was, float) and isinstance(now, float)):
        return False
    return math.isclose(was, now, rel_tol=_LAST_BITS, abs_tol=least)


def _shape_gap_deg(was: bytes, now: bytes) -> float | None:
    """GEOS may start a ring elsewhere, order the parts otherwise, or keep a vertex on a straight side."""
    one, other = shapely.normalize(shapely.from_wkb(np.array([was, now], object), on_invalid="ignore"))
    if one is None or other is None:
        return None
    if shapely.equals_exact(one, other, _SHAPE_DEG):
        return float(np.abs(shapely.get_coordinates(one) - shapely.get_coordinates(other)).max(initial=0))
    if abs(one.area - other.area) > _SHAPE_DEG * one.length:
        return None
    gap_deg = float(shapely.hausdorff_distance(one, other))
    return gap_deg if gap_deg <= _SHAPE_DEG else None
