"""The network's Parquet data set: a folder for each table, and in it a file for each session."""

import hashlib
import json
import re
from collections.abc import Collection
from pathlib import Path

import pandas as pd
import pyarrow as pa
import pyarrow.parquet as pq

from measure.library_path import library_path
from pipelines.files.atomic import write_whole
from pipelines.files.fence import make_folder
from pipelines.files.outputs import safe_name
from pipelines.files.read_only import remove
from pipelines.jobs.batch.job import Outcome
from pipelines.store.results import to_frame
from pipelines.store.schemas import SCHEMAS

_HELD = ".held"
_OUR_PART = re.compile(r"session-.*-[0-9a-f]{12}\.parquet")


def _part_name(session: str) -> str:
    digest = hashlib.sha256(session.encode("utf-8", "surrogateescape")).hexdigest()
    return f"session-{safe_name(session)}-{digest[:12]}.parquet"


class DataSet:
    """A session's note in `.held` is written after its parts, so an interrupted update is done again."""

    def __init__(self, folder: Path) -> None:
        self.folder = folder

    def _note(self, session: str) -> Path:
        return self.folder / _HELD / _part_name(session)

    def held(self, session: str) -> str | None:
        """The digest of a session's tables, if all its parts are here as they were written."""
        try:
            note = json.loads(self._note(session).read_bytes())
            for table, digest in note["parts"].items():
                if (
                    hashlib.sha256((self.folder / table / _part_name(session)).read_bytes()).hexdigest()
                    != digest
                ):
                    return None
            return str(note["digest"])
        except (OSError, ValueError, KeyError, TypeError, AttributeError):
            return None

    def store(self, outcome: Outcome) -> None:
        """Replace a session's parts."""
        name = _part_name(outcome.name)
        digests = {table: hashlib.sha256(data).hexdigest() for table, data in outcome.parts.items()}
        note = json.dumps({"digest": outcome.digest, "parts": digests}).encode()
        for table, data in (*outcome.parts.items(), (_HELD, note)):
            make_folder(self.folder / table)
            write_whole(self.folder / table / name, data)

    def keep_only(self, sessions: Collection[str]) -> None:
        """Drop the parts of sessions that have failed or are not in this batch: their numbers are stale."""
        kept = set(map(_part_name, sessions))
        for table in (_HELD, *SCHEMAS):
            for path in list((self.folder / table).glob("*.parquet")):
                if _OUR_PART.fullmatch(path.name) and path.name not in kept:
                    remove(path)

    def read(self, table: str, sessions: Collection[str], columns: list[str] | None = None) -> pd.DataFrame:
        """One table of these sessions, in their order."""
        parts = [SCHEMAS[table].insert(0, pa.field("session", pa.string())).empty_table()]
        parts[0] = parts[0].select(columns or parts[0].column_names)
        for session in sessions:
            with pq.ParquetFile(library_path(self.folder / table / _part_name(session))) as file:
                parts.append(file.read(columns))
        return to_frame(pa.concat_tables(parts))
