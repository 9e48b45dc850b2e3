"""One attempt's folder of plain sweeps files. A resumed attempt adds a file and never changes an old one."""

import re
from collections.abc import Callable
from contextlib import suppress
from dataclasses import replace
from pathlib import Path

import numpy as np

from measure.errors import InputError
from measure.instruments.analyser import LiveSweep
from measure.readers import registry
from measure.readers.analysers.plain import header_text, sweep_text
from measure.readers.model import Sweeps, TraceFile
from pipelines.files import durable
from pipelines.files.fence import may_write
from pipelines.files.inputs import natural_key
from pipelines.files.location import CAPTURES_FOLDER
from pipelines.session.journal.reader import read_journal
from pipelines.session.journal.row import JournalRow
from pipelines.session.journal.writer import journal_bytes

SWEEPS_GLOB = "part-*.csv"
LOGS_FOLDER = "logs"
_PENDING_ROW = "pending-row.csv"
_DECIMALS = 2
_LONGEST_NAME = 40


def folder_stem(place: str, station: str) -> str:
    """A name that any file system takes, whatever the ids hold. A number follows it."""
    return re.sub(r"[^\w.-]+", "_", f"{place}_{station}")[:_LONGEST_NAME].lstrip(".")


def as_written(sweep: LiveSweep) -> Sweeps:
    """A sweep as `process` will read it back, so that the two agree to the last digit."""
    power = None if sweep.channel_power is None else np.round([sweep.channel_power], _DECIMALS)
    times = np.array([sweep.time.replace(tzinfo=None)], "datetime64[us]")
    levels = np.round(sweep.levels, _DECIMALS)[None]
    return Sweeps(sweep.frequency_hz, levels, times, np.zeros(1, np.int64), sweep.setup.settings, True, power)


class SweepFiles:
    """Keeps sweeps, and the receivers' logs that go with them."""

    def __init__(self, folder: Path, simulated: bool) -> None:
        self.folder = folder
        self.traces = f"{CAPTURES_FOLDER}/{folder.name}"
        self._pending = folder / LOGS_FOLDER / _PENDING_ROW
        self._simulated = simulated
        self._path: Path | None = None
        self._header = ""

    def stored(self) -> list[Sweeps]:
        """The whole sweeps on disk, read as `process` reads them."""
        paths = sorted(self.folder.glob(SWEEPS_GLOB), key=lambda path: natural_key(path.name))
        files = registry.read_many(
            [registry.RawFile(path.name, path.read_bytes()) for path in paths], "traces"
        )
        return [block for file in files if isinstance(file, TraceFile) for block in file.blocks]

    def add(self, sweep: LiveSweep, on_new_file: Callable[[], None]) -> None:
        """Put a sweep on disk. Other settings or another grid start a new file."""
        written = as_written(sweep)
        settings = replace(written.settings, simulated=self._simulated)
        header = header_text(settings, sweep.frequency_hz, with_power=written.channel_power is not None)
        power = None if written.channel_power is None else float(written.channel_power[0])
        line = sweep_text(sweep.time, written.levels[0], power)
        if self._path is not None and header == self._header:
            durable.append(self._path, line.encode())
            return
        self._path, self._header = durable.unused(self.folder, "part", ".csv"), header
        with durable.creating(self._path, (header + line).encode()):
            on_new_file()

    def hold_row(self, row: JournalRow) -> None:
        """Keep the attempt's row here until `captures.csv` has it, in case a kill comes between."""
        durable.create(self._pending, journal_bytes([row], ".csv"))

    def pending_row(self) -> JournalRow | None:
        """The row that is being held, if any."""
        with suppress(InputError, OSError):
            return next(iter(read_journal(self._pending)[0]), None) if self._pending.exists() else None
        return None

    def drop_pending_row(self) -> None:
        """Remove the held row, and the attempt's folder too if no sweep followed it."""
        if not may_write(self._pending.parent):
            return
        with suppress(OSError):
            self._pending.unlink()
            if not any(self.folder.glob(SWEEPS_GLOB)):
                self._pending.parent.rmdir()
                self.folder.rmdir()

    def log(self, name: str, data: bytes, heading: bytes = b"") -> None:
        """Add to a log that is kept as evidence, in a folder of its own so as not to be taken for sweeps."""
        path = self.folder / LOGS_FOLDER / name
        if data and path.exists():
            durable.append(path, data)
        elif data:
            durable.create(path, heading + data)
