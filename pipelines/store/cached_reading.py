"""Reads trace files and GNSS logs through the cache, keyed by content and reader version.

An entry is a line of JSON and then raw arrays. Nothing is pickled, since result folders are passed around.
"""

import hashlib
import json
from collections.abc import Callable, Iterator, Sequence
from dataclasses import asdict, dataclass, field, replace
from datetime import date
from typing import Any, Generic, TypeAlias, TypeVar

import numpy as np

from measure.arrays import FloatArray
from measure.errors import InputError
from measure.findings import Finding
from measure.readers import registry
from measure.readers.model import Sweeps, TraceFile, TraceSettings, Track
from pipelines.files.inputs import InputFiles
from pipelines.files.location import results_folder
from pipelines.store.background import one_ahead, worked_ahead
from pipelines.store.cache import Cache
from pipelines.store.finding_rows import finding_row, stored_findings
from pipelines.version import __version__

Value = TypeVar("Value", TraceFile, Track)
Loaded: TypeAlias = tuple[registry.RawFile, str] | InputError
"""A file with its SHA-256, or why it could not be read."""
_BATCH_BYTES = 8_000_000
_AHEAD_BYTES = 20_000_000
"""Two batches of small files. A long log exceeds it, and so is parsed with no other under way."""
_TIME = np.dtype("datetime64[us]")


def _finding_rows(findings: Sequence[Finding]) -> list[dict[str, Any]]:
    return [finding_row(replace(found, where=replace(found.where, file=None))) for found in findings]


@dataclass(slots=True)
class _Batch(Generic[Value]):
    """Files that are read together, each known by its index."""

    kind: registry.Kind
    size_bytes: int = 0
    values: dict[int, Value | InputError] = field(default_factory=dict)
    new_keys: dict[int, str] = field(default_factory=dict)
    """The keys of the files that the cache lacks."""
    unparsed: list[registry.RawFile] = field(default_factory=list)
    """Those files, until `_parsed` lets their bytes go."""


def _parsed(batch: _Batch[Value]) -> _Batch[Value]:
    if batch.unparsed:
        batch.values.update(zip(batch.new_keys, registry.read_many(batch.unparsed, batch.kind), strict=True))
        batch.unparsed.clear()
    return batch


class CachedReader:
    """Reads batches of a session's files. One bad file gives its `InputError` and spoils no other."""

    def __init__(self, files: InputFiles, cache: Cache) -> None:
        self.files = files
        self._cache = cache
        self.uses_cache = cache.is_in(results_folder(files.folder))
        """Whether the session's caches may be used. A run into another folder, as a check is, reads anew."""
        self._grids: dict[str, FloatArray] = {}
        self._headers: dict[bytes, tuple[list[Any], int, tuple[Finding, ...]]] = {}
        self._written: dict[object, Any] = {}
        self._new_grids: dict[str, bytes] = {}

    def traces(self, names: Sequence[str]) -> Iterator[list[TraceFile | InputError]]:
        """Analyser exports, a batch at a time. One thread reads and hashes, and another parses."""
        loaded = one_ahead(self._batches(names))
        batches = (self._looked_up(files, "traces", self._unpack_traces) for files in loaded)
        for batch in worked_ahead(_parsed, batches, lambda batch: batch.size_bytes, _AHEAD_BYTES):
            values = self._kept(batch, self._pack_traces)
            self._cache.put(self._new_grids)
            self._new_grids, self._written = {}, {}
            yield values

    def tracks(self, names: Sequence[str]) -> list[Track | InputError]:
        """GNSS logs."""
        batches = (self._looked_up(files, "gnss", _unpack_track) for files in self._batches(names))
        return [value for batch in batches for value in self._kept(_parsed(batch), _pack_track)]

    def _batches(self, names: Sequence[str]) -> Iterator[list[Loaded]]:
        batch: list[Loaded] = []
        size = 0
        for name in names:
            try:
                batch.append(self._loaded(name))
            except InputError as error:
                batch.append(error)
            size += 0 if isinstance(batch[-1], InputError) else len(batch[-1][0].data)
            if size >= _BATCH_BYTES:
                yield batch
                batch, size = [], 0
        if batch:
            yield batch

    def _loaded(self, name: str) -> tuple[registry.RawFile, str]:
        raw = self.files.read(name)
        return raw, self.files.digests[raw.name]

    def _looked_up(
        self, loaded: list[Loaded], kind: registry.Kind, unpack: Callable[[bytes], Value | None]
    ) -> _Batch[Value]:
        batch = _Batch[Value](kind)
        version = hashlib.sha256(f"{__version__} {registry.fingerprint(kind)}".encode()).hexdigest()[:12]
        raws, keys = {}, {}
        for index, file in enumerate(loaded):
            if isinstance(file, InputError):
                batch.values[index] = file
            else:
                raws[index], keys[index] = file[0], f"{file[1]} {version} {_suffix(file[0].name)}"
                batch.size_bytes += len(file[0].data)
        loaded.clear()  # The threads that passed this list on still hold it, and would keep the bytes alive.
        cached = self._cache.get(list(keys.values()))
        for index, key in keys.items():
            if key in cached and (value := unpack(cached[key])) is not None:
                batch.values[index] = value
            else:
                batch.new_keys[index] = key
                batch.unparsed.append(raws[index])
        return batch

    def _kept(self, batch: _Batch[Value], pack: Callable[[Value], bytes]) -> list[Value | InputError]:
        """The values of a parsed batch in order, once the new ones are in the cache."""
        if self._cache.keeps:
            new = ((key, batch.values[index]) for index, key in batch.new_keys.items())
            self._cache.put({key: pack(value) for key, value in new if not isinstance(value, InputError)})
        return [batch.values[index] for index in range(len(batch.values))]

    def _pack_traces(self, trace: TraceFile) -> bytes:
        blocks, arrays = [], list[bytes | memoryview]()
        for block in trace.blocks:
            power = () if block.channel_power is None else (block.channel_power,)
            blocks.append(f"[{self._described(block)},{len(block.lines)},{int(block.utc)},{len(power)}]")
            arrays += [np.asarray(block.times, _TIME).tobytes(), np.asarray(block.lines, np.int64).tobytes()]
            arrays += [np.ascontiguousarray(part, dtype=np.float64).data for part in (block.levels, *power)]
        findings = json.dumps(_finding_rows(trace.findings)) if trace.findings else "[]"
        header = f"[[{','.join(blocks)}],{trace.parallel_traces},{findings}]".encode()
        return b"".join([header, b" " * (7 - len(header) % 8), b"\n", *arrays])

    def _described(self, block: Sweeps) -> str:
        """A block's grid and settings as JSON. Files of a batch share these objects, so each is done once."""
        shared = (id(block.frequency_hz), id(block.settings))
        if shared not in self._written:
            grid = np.asarray(block.frequency_hz, dtype=np.float64).tobytes()
            key = hashlib.sha256(grid).hexdigest()
            self._new_grids[key] = grid
            self._written[shared] = f'"{key}",{json.dumps(asdict(block.settings), default=str)}'
        return str(self._written[shared])

    def _unpack_traces(self, data: bytes) -> TraceFile | None:
        offset = data.index(b"\n") + 1
        if (header := self._header(data[:offset])) is None:
            return None
        blocks = []
        for grid, settings, count, utc, has_power in header[0]:
            words = np.frombuffer(data, np.float64, count * (2 + len(grid) + has_power), offset)
            times, lines = words[:count].view(_TIME), words[count : 2 * count].view(np.int64)
            levels = words[2 * count : count * (2 + len(grid))].reshape(count, len(grid))
            power = words[len(words) - count :] if has_power else None
            blocks.append(Sweeps(grid, levels, times, lines, settings, bool(utc), power))
            offset += words.nbytes
        return TraceFile(tuple(blocks), header[1], header[2])

    def _header(self, line: bytes) -> tuple[list[Any], int, tuple[Finding, ...]] | None:
        if line not in self._headers:
            blocks, parallel, findings = json.loads(line)
            unseen = [block[0] for block in blocks if block[0] not in self._grids]
            self._grids |= {key: np.frombuffer(grid) for key, grid in self._cache.get(unseen).items()}
            for block in blocks:
                if block[0] not in self._grids:
                    return None
                day = block[1]["day"] and date.fromisoformat(block[1]["day"])
                restored = {"day": day, "unconfirmed": tuple(block[1].get("unconfirmed", ()))}
                block[:2] = self._grids[block[0]], TraceSettings(**block[1] | restored)
            self._headers[line] = blocks, parallel, tuple(stored_findings(findings))
        return self._headers[line]


def _suffix(name: str) -> str:
    """Part of the key, since a file's ending may help to tell its format."""
    return name[-8:].rpartition(".")[2].lower().encode("ascii", "replace").decode()


def _pack_track(track: Track) -> bytes:
    header = json.dumps([track.bad_checksums, _finding_rows(track.findings)]).encode()
    return b"".join(
        [header, b"\n", *(part.tobytes() for part in (track.times.astype(_TIME), track.lat, track.lon))]
    )


def _unpack_track(data: bytes) -> Track:
    header, _, arrays = data.partition(b"\n")
    bad_checksums, findings = json.loads(header)
    times, lat, lon = np.frombuffer(arrays, np.float64).reshape(3, -1)
    return Track(times.view(_TIME), lat, lon, bad_checksums, tuple(stored_findings(findings)))
