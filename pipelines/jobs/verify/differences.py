"""Names every row and cell in which two versions of a table differ."""

import math
from collections import Counter
from collections.abc import Iterator
from dataclasses import dataclass
from typing import Any, Literal

import numpy as np
import pyarrow as pa
import shapely

# Another processor or library version may round the last bits differently; that is no changed result.
_TOLERANCE = 1e-9
_SWEEP = ("signal", "place", "station", "attempt", "source", "line")
_KEYS = {
    "sweeps": _SWEEP,
    "spectra": _SWEEP,
    "track": ("time",),
    "places": ("signal", "place", "station", "attempt"),
    "boundary": ("signal", "station", "azimuth_deg"),
    "findings": ("code", "signal", "station", "radial", "zone", "area", "square", "place", "file"),
}
_IDS = ("signal", "kind", "station", "radial", "zone", "area", "square", "route", "segment", "cell")
_ROWS_AT_ONCE = 2000


@dataclass(frozen=True, slots=True)
class Difference:
    """One changed cell, or one row that is only stored (`gone`) or only follows from the files (`new`)."""

    table: str
    row: str
    kind: Literal["changed", "gone", "new"]
    column: str | None = None
    stored: object = None
    recomputed: object = None


def table_differences(name: str, stored: pa.Table, fresh: pa.Table) -> Iterator[Difference]:
    """Compares the columns that both have: a later version may store more.

    The running number of sweeps is left out, since one missing file shifts it for all that follow.
    """
    columns = [column for column in stored.column_names if column in fresh.column_names and column != "sweep"]
    keys = [key for key in _KEYS.get(name, _IDS) if key in columns]
    old, new = _rows_by_label(stored, keys), _rows_by_label(fresh, keys)
    yield from (Difference(name, label, "gone") for label in old if label not in new)
    yield from (Difference(name, label, "new") for label in new if label not in old)
    both = [label for label in old if label in new]
    for start in range(0, len(both), _ROWS_AT_ONCE):
        labels = both[start : start + _ROWS_AT_ONCE]
        before, after = (
            table.take([rows[label] for label in labels]) for table, rows in ((stored, old), (fresh, new))
        )
        for column in columns:
            if not before[column].equals(after[column]):
                cells = zip(labels, before[column].to_pylist(), after[column].to_pylist(), strict=True)
                yield from (
                    Difference(name, label, "changed", column, _brief(was), _brief(now))
                    for label, was, now in cells
                    if not same(was, now)
                )


def _rows_by_label(table: pa.Table, keys: list[str]) -> dict[str, int]:
    """Rows with equal keys are told apart by their order."""
    seen, rows = Counter[str](), {}
    keyed: list[dict[str, object]] = table.select(keys).to_pylist() if keys else [{}] * len(table)
    for index, ids in enumerate(keyed):
        label = ", ".join(f"{key} {value}" for key, value in ids.items() if value is not None)
        seen[label] += 1
        rows[label if label and seen[label] == 1 else f"{label} #{seen[label]}".strip()] = index
    return rows


def same(was: Any, now: Any) -> bool:
    """Whether two cells, or two values of a manifest, are equal but for rounding."""
    if was == now:
        return True
    if isinstance(was, float) and isinstance(now, float):
        return math.isclose(was, now, rel_tol=_TOLERANCE, abs_tol=_TOLERANCE)
    if isinstance(was, list) and isinstance(now, list):
        return len(was) == len(now) and all(map(same, was, now))
    if isinstance(was, bytes) and isinstance(now, bytes):
        shapes = shapely.normalize(shapely.from_wkb(np.array([was, now], object), on_invalid="ignore"))
        return bool(shapely.equals_exact(shapes[0], shapes[1], _TOLERANCE))
    return False


def _brief(cell: object) -> object:
    """Shapes and spectra are too long to list."""
    return "…" if isinstance(cell, bytes | list) else cell
