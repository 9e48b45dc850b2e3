"""A store of bytes by key, for what readers return. Losing or damaging it costs time and nothing else."""

import sqlite3
import zlib
from collections.abc import Iterator, Mapping, Sequence
from contextlib import contextmanager, suppress
from pathlib import Path

from pipelines.files.fence import may_write
from pipelines.files.read_only import make_writable, remove

CACHE_FILE = Path(".cache", "readers.sqlite")
_KEYS_PER_QUERY = 500


def _checksum(key: str, data: bytes) -> int:
    return zlib.crc32(data, zlib.crc32(key.encode("utf-8")))


class Cache:
    """Entries with a checksum each. With no path, or after any fault, it holds nothing."""

    def __init__(self, path: Path | None = None, read_only: bool = False) -> None:
        if path is not None and not read_only and not (may_write(path.parent) and may_write(path)):
            path = None
        self._path = path
        self._read_only = read_only
        self._used: set[str] = set()
        self._database: sqlite3.Connection | None = None
        for _ in range(2):  # a damaged file is removed by the first try
            if path is not None and self._database is None:
                with self._faults():
                    self._open(path)

    def _open(self, path: Path) -> None:
        if self._read_only:
            self._database = sqlite3.connect(f"{path.resolve().as_uri()}?mode=ro", uri=True, timeout=0)
            return
        path.parent.mkdir(exist_ok=True)
        make_writable(path)
        self._database = sqlite3.connect(path, timeout=0)
        self._database.executescript(
            "PRAGMA page_size = 32768; PRAGMA journal_mode = MEMORY; PRAGMA synchronous = OFF;"
            "CREATE TABLE IF NOT EXISTS entries (key TEXT PRIMARY KEY, checksum INTEGER, data BLOB)"
        )

    @contextmanager
    def _faults(self) -> Iterator[None]:
        try:
            yield
        except (sqlite3.Error, OSError, OverflowError):
            if self._database is not None:
                self._database.close()
            self._database = None
            if self._path is not None and not self._read_only:
                with suppress(OSError):
                    remove(self._path)

    def is_in(self, folder: Path) -> bool:
        """Whether it is the cache of that results folder."""
        return self._path is not None and self._path.resolve() == (folder / CACHE_FILE).resolve()

    @property
    def keeps(self) -> bool:
        """Whether `put` would store anything."""
        return self._database is not None and not self._read_only

    def get(self, keys: Sequence[str]) -> dict[str, bytes]:
        """The sound entries among `keys`."""
        self._used.update(keys)
        found = {}
        for start in range(0, len(keys), _KEYS_PER_QUERY):
            some = keys[start : start + _KEYS_PER_QUERY]
            query = f"SELECT key, checksum, data FROM entries WHERE key IN ({','.join('?' * len(some))})"
            with self._faults():
                for key, checksum, data in self._database.execute(query, some) if self._database else ():
                    if isinstance(data, bytes) and isinstance(key, str) and _checksum(key, data) == checksum:
                        found[key] = data
        return found

    def put(self, entries: Mapping[str, bytes]) -> None:
        """Store entries."""
        self._used.update(entries)
        if self._database is not None and self.keeps and entries:
            rows = ((key, _checksum(key, data), data) for key, data in entries.items())
            with self._faults():
                self._database.executemany("INSERT OR REPLACE INTO entries VALUES (?, ?, ?)", rows)
                self._database.commit()

    def prune(self) -> None:
        """Drop the entries that this run did not use, once they outnumber those it did."""
        if self._database is not None and self.keeps:
            with self._faults():
                if self._database.execute("SELECT count(*) FROM entries").fetchone()[0] <= len(self._used):
                    return
                keys = self._database.execute("SELECT key FROM entries").fetchall()
                unused = [row for row in keys if row[0] not in self._used]
                if len(unused) > len(self._used) > 0:
                    self._database.executemany("DELETE FROM entries WHERE key = ?", unused)
                    self._database.commit()

    def close(self) -> None:
        """Release the file."""
        if self._database is not None:
            self._database.close()
        self._database = None
