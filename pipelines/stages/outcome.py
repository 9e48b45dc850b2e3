"""What a stage hands on, and all the stages' tables together."""

from collections.abc import Iterator, Mapping, Sequence
from dataclasses import dataclass
from datetime import date
from typing import TypeAlias

import pandas as pd
import pyarrow as pa

from measure.findings import Finding, ranked
from pipelines.files.inputs import InputFiles
from pipelines.session.journal.row import JournalRow
from pipelines.stages.todo import Task, still_to_measure
from pipelines.store.columns import frame_table, records_table
from pipelines.store.finding_rows import finding_row
from pipelines.store.results import to_frame
from pipelines.store.schemas import SCHEMAS

Rows: TypeAlias = pa.Table | pd.DataFrame | Sequence[object]
"""A table's content. Records have an attribute for each column."""


@dataclass(frozen=True, slots=True)
class Outcome:
    """A stage's tables, by their stored names, and its findings. Nothing else carries a finding onward."""

    tables: Mapping[str, Rows]
    findings: Sequence[Finding]


@dataclass(frozen=True, slots=True)
class Origin:
    """What the manifest says of the measurements."""

    files: InputFiles
    simulated: bool
    days: tuple[date, date] | None
    drafted: list[JournalRow] | None
    """The journal drafted from the logs, where the session has none."""


@dataclass(frozen=True, slots=True)
class Tables(Mapping[str, pd.DataFrame]):
    """Every table but `spectra`, by name."""

    arrow: dict[str, pa.Table]
    findings: list[Finding]
    """Worst first."""
    origin: Origin

    @classmethod
    def of(cls, origin: Origin, *outcomes: Outcome) -> "Tables":
        """Findings of one severity keep the order of `outcomes`. A table that no stage made is empty."""
        findings = ranked(finding for outcome in outcomes for finding in outcome.findings)
        made = {name: rows for outcome in outcomes for name, rows in outcome.tables.items()}
        made["findings"] = pa.Table.from_pylist(list(map(finding_row, findings)), SCHEMAS["findings"])
        shapes = {name: shape for name, shape in SCHEMAS.items() if name != "spectra"}
        return cls({name: _table(made.get(name, []), shapes[name]) for name in shapes}, findings, origin)

    def __getitem__(self, name: str) -> pd.DataFrame:
        return to_frame(self.arrow[name])

    def __iter__(self) -> Iterator[str]:
        return iter(self.arrow)

    def __len__(self) -> int:
        return len(self.arrow)

    def tasks(self) -> list[Task]:
        """What is still to be measured."""
        places, zones, stations = (self.arrow[name].to_pylist() for name in ("places", "zones", "stations"))
        return still_to_measure(places, zones, stations, self.findings)


def _table(rows: Rows, shape: pa.Schema) -> pa.Table:
    if isinstance(rows, pa.Table):
        return rows
    return frame_table(rows, shape) if isinstance(rows, pd.DataFrame) else records_table(rows, shape)
