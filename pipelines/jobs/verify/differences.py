"""Names every row and cell in which two versions of a table differ."""

from collections import Counter
from collections.abc import Callable, Iterator
from dataclasses import dataclass
from typing import Literal

import pyarrow as pa

from pipelines.jobs.verify.closeness import Closeness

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


def table_differences(
    name: str, stored: pa.Table, fresh: pa.Table, closeness: Closeness
) -> Iterator[Difference]:
    """Compares the columns that both have: a later version may store more.

    The running number of sweeps is left out, since one missing file shifts it for all that follow.
    """
    columns = [column for column in stored.column_names if column in fresh.column_names and column != "sweep"]
    keys = [key for key in _KEYS.get(name, _IDS) if key in columns]
    old, new = _rows_by_label(stored, keys), _rows_by_label(fresh, keys, closeness.as_stored)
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
                    if not closeness.agree(name, column, was, now)
                )


def _rows_by_label(
    table: pa.Table, keys: list[str], spelled: Callable[[object], object] = str
) -> dict[str, int]:
    """Rows with equal keys are told apart by their order."""
    seen, rows = Counter[str](), {}
    keyed: list[dict[str, object]] = table.select(keys).to_pylist() if keys else [{}] * len(table)
    for index, ids in enumerate(keyed):
        label = ", ".join(f"{key} {spelled(value)}" for key, value in ids.items() if value is not None)
        seen[label] += 1
        rows[label if label and seen[label] == 1 else f"{label} #{seen[label]}".strip()] = index
    return rows


def _brief(cell: object) -> object:
    """Shapes and spectra are too long to list."""
    return "…" if isinstance(cell, bytes | list) else cell
