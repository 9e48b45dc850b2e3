"""Stored results, opened for reading."""

from collections.abc import Iterable, Iterator, Mapping
from contextlib import suppress
from dataclasses import dataclass
from datetime import date
from pathlib import Path
from typing import Any, Literal

import numpy as np
import pandas as pd
import pyarrow as pa
import pyarrow.parquet as pq

from measure.arrays import FloatArray
from measure.errors import Refusal
from measure.findings import Finding
from measure.library_path import library_path
from measure.text import Text
from pipelines.files.digests import file_digest
from pipelines.files.inputs import InputFiles, folded_name, resolved
from pipelines.files.location import SETTINGS_FILE, results_folder, settings_path
from pipelines.store.finding_rows import stored_findings
from pipelines.store.manifest import MANIFEST_FILE, Manifest
from pipelines.store.publish import current_files
from pipelines.store.schemas import SCHEMAS
from pipelines.version import __version__

_PROCESS = Text("Run {command.process} on the session.", "Выполните для сессии {command.process}.")
_DAMAGED = Refusal(Text("This table is missing or damaged.", "Таблица отсутствует или повреждена."), _PROCESS)
_NONE = Refusal(Text("There are no results here.", "Здесь нет результатов."), _PROCESS)
_STALE = Text(
    "These files have changed since the results were stored: {names}. Run {command.process} again.",
    "После сохранения результатов изменились файлы: {names}. Повторите {command.process}.",
)
_EARLIER = Text(
    "The results were stored by version {version}, under earlier rulings. Run {command.process} again.",
    "Результаты сохранены версией {version} по прежним толкованиям. Повторите {command.process}.",
)
_NULLABLE = {pa.bool_(): pd.BooleanDtype(), pa.int64(): pd.Int64Dtype()}
_FEW_ROWS = 1000
"""Handing so short a table's columns to threads takes longer than reading them."""


@dataclass(frozen=True, slots=True)
class Change:
    """A file that is not as the manifest lists it."""

    kind: Literal["changed", "missing", "added"]
    file: str


def to_frame(table: pa.Table) -> pd.DataFrame:
    """A table as a DataFrame whose verdicts and counts stay `boolean` and `Int64` where some are null."""
    frame: pd.DataFrame = table.to_pandas(types_mapper=_NULLABLE.get, use_threads=len(table) > _FEW_ROWS)
    return frame


def spectrum_frequency_hz(spectrum: Any) -> FloatArray:
    """The frequencies of one row of `spectra`, which lists them only where they are unevenly spaced."""
    if spectrum["frequency_hz"] is not None:
        return np.asarray(spectrum["frequency_hz"], dtype=np.float64)
    return np.linspace(float(spectrum["start_hz"]), float(spectrum["stop_hz"]), int(spectrum["points"]))


class Results(Mapping[str, pd.DataFrame]):
    """The tables of one run by name, each read when first asked for."""

    def __init__(self, session_folder: Path, folder: Path) -> None:
        stored = current_files(folder)
        if stored is None:
            raise _NONE().at(folder)
        self.session_folder = session_folder
        self.folder = folder
        self.manifest: Manifest = stored[0]
        self.files = stored[1]
        self._frames: dict[str, pd.DataFrame] = {}

    def __getitem__(self, name: str) -> pd.DataFrame:
        if name not in self._frames:
            self._frames[name] = to_frame(self.arrow(name))
        return self._frames[name]

    def __contains__(self, name: object) -> bool:
        return name in self.files

    def __iter__(self) -> Iterator[str]:
        return iter(self.files)

    def __len__(self) -> int:
        return len(self.files)

    def __repr__(self) -> str:
        return f"Results({str(self.folder)!r}: {', '.join(self)})"

    @property
    def simulated(self) -> bool:
        """Whether the session, or any measurement in it, was marked as simulated."""
        return bool(self.manifest.get("simulated")) or any(self.arrow("places", ["simulated"])[0].to_pylist())

    @property
    def survey_days(self) -> tuple[date, date] | None:
        """The first and the last day of measurement."""
        days = self.manifest.get("survey_days")
        return (date.fromisoformat(days[0]), date.fromisoformat(days[1])) if days else None

    def arrow(self, name: str, columns: list[str] | None = None) -> pa.Table:
        """One table as Arrow, or some of its columns."""
        try:
            with pq.ParquetFile(library_path(self.files[name])) as file:
                return file.read(columns, use_threads=file.metadata.num_rows > _FEW_ROWS)
        except (OSError, pa.ArrowException):
            raise _DAMAGED().at(self.files[name]) from None

    def records(self, name: str) -> list[dict[str, Any]]:
        """One table as plain dictionaries, with today's columns and None for null."""
        rows: list[dict[str, Any]] = self.with_all_columns(name).to_pylist()
        return rows

    def with_all_columns(self, name: str) -> pa.Table:
        """One table with today's columns. Those that an earlier version did not store are null."""
        table = self.arrow(name) if name in self else SCHEMAS[name].empty_table()
        stored = set(table.schema.names)
        for column in SCHEMAS[name]:
            if column.name not in stored:
                table = table.append_column(column, pa.nulls(len(table), column.type))
        return table

    @property
    def is_of_this_version(self) -> bool:
        """Whether they were stored under the rulings that are in force now."""
        return bool(self.manifest["product_version"] == __version__)

    def earlier_version(self) -> Text:
        """The warning to give where they are not of this version."""
        return _EARLIER(version=self.manifest["product_version"])

    def findings(self) -> list[Finding]:
        """The findings, worst first, worded in both languages."""
        return stored_findings(self.records("findings"))

    def changed_inputs(self) -> list[Change]:
        """Every input whose content differs from the manifest's, or that has gone or appeared."""
        listed: dict[str, str] = self.manifest["inputs"]
        files, changes = InputFiles(self.session_folder), []
        for name, digest in listed.items():
            try:
                if file_digest(resolved(self.session_folder, name)) != digest:
                    changes.append(Change("changed", name))
            except OSError:
                changes.append(Change("missing", name))
        found = dict.fromkeys(name for pattern in self.manifest["patterns"] for name in files.find(pattern))
        known = {*listed, *self.respelled(found)}
        return changes + [Change("added", name) for name in found if name not in known]

    def respelled(self, names: Iterable[str]) -> dict[str, str]:
        """For each name that is a listed file's in another letter case or Unicode form: the listed name."""
        listed, folder, found = self.manifest["inputs"], self.session_folder, {}
        unlisted = [name for name in names if name not in listed]
        by_fold = {folded_name(name): name for name in listed} if unlisted else {}
        for name in unlisted:
            with suppress(KeyError, OSError):
                stored = by_fold[folded_name(name)]
                if resolved(folder, stored).samefile(resolved(folder, name)):
                    found[name] = stored
        return found

    def altered_tables(self) -> list[Change]:
        """Every table file that is no longer the one that was stored."""
        return [
            Change("changed" if path.is_file() else "missing", path.name)
            for name, path in self.files.items()
            if not path.is_file() or file_digest(path) != self.manifest["tables"][name]["sha256"]
        ]

    def staleness(self) -> Text | None:
        """The warning to give when inputs or tables have changed since the run; else None."""
        names = [change.file for change in (*self.changed_inputs(), *self.altered_tables())]
        more = f" (+{len(names) - 5})" if len(names) > 5 else ""
        return _STALE(names=", ".join(names[:5]) + more) if names else None


def open_results(session: str | Path, results: str | Path | None = None) -> Results:
    """Open a session's stored results.

    Args:
        session: The session folder, its `session.toml`, or a folder of results.
        results: Where the results are, if not in `SESSION/results`.
    """
    path = Path(session)
    if results is None and (path / MANIFEST_FILE).is_file() and not (path / SETTINGS_FILE).exists():
        return Results(path.resolve().parent, path)
    return Results(settings_path(session).parent, results_folder(session, results))
