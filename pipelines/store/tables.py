"""Writes tables as Parquet files."""

from collections.abc import Callable, Iterator, Mapping
from contextlib import contextmanager
from pathlib import Path
from typing import Any

import pyarrow as pa
import pyarrow.parquet as pq

from pipelines.files.digests import file_digest
from pipelines.store.background import one_behind, side_by_side
from pipelines.store.manifest import table_file
from pipelines.store.schemas import SCHEMAS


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


def write_tables(folder: Path, tables: Mapping[str, pa.Table]) -> dict[str, dict[str, Any]]:
    """Write the whole tables beside `spectra`, and give the manifest's entry for every table."""

    def stored(name: str) -> dict[str, Any]:
        path = folder / table_file(name)
        if name in tables:
            with path.open("wb") as stream:
                pq.write_table(tables[name], stream)
        with path.open("rb") as written:
            return {"rows": pq.read_metadata(written).num_rows, "sha256": file_digest(path)}

    return dict(zip(SCHEMAS, side_by_side(stored, SCHEMAS), strict=True))
