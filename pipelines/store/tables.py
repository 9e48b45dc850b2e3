"""Writes tables as Parquet files."""

from collections.abc import Callable, Iterator
from contextlib import contextmanager
from pathlib import Path
from typing import Any

import pyarrow as pa
import pyarrow.parquet as pq

from pipelines.files.digests import file_digest
from pipelines.store.background import one_behind
from pipelines.store.manifest import table_file
from pipelines.store.schemas import SCHEMAS


def write_table(folder: Path, name: str, table: pa.Table) -> None:
    """Write a whole table."""
    with (folder / table_file(name)).open("wb") as stream:
        pq.write_table(table, stream)


@contextmanager
def spectra_writer(folder: Path) -> Iterator[Callable[[pa.Table], None]]:
    """Takes `spectra` a batch at a time. Levels are noise to a compressor, so they are stored plain."""
    shape = SCHEMAS["spectra"]
    others = [name for name in shape.names if name != "levels"]
    options = {
        "compression": "none",
        "use_dictionary": [*others, "frequency_hz.list.element"],
        "write_statistics": others,
    }
    with (
        (folder / table_file("spectra")).open("wb") as stream,
        pq.ParquetWriter(stream, shape, **options) as writer,
        one_behind(writer.write_table) as write,
    ):
        yield write


def listed_tables(folder: Path) -> dict[str, dict[str, Any]]:
    """The manifest's entry for each table in a folder."""
    paths = {name: folder / table_file(name) for name in SCHEMAS}
    return {
        name: {"rows": pq.read_metadata(path).num_rows, "sha256": file_digest(path)}
        for name, path in paths.items()
    }
