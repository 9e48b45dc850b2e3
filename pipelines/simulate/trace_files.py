"""The analyser's files: plain sweeps files, Rohde & Schwarz DAT exports, or continuous logs."""

from collections.abc import Iterable, Iterator
from dataclasses import replace
from datetime import datetime
from functools import cached_property
from pathlib import Path

import numpy as np

from measure.arrays import FloatArray
from measure.readers.analysers.plain import header_text, sweep_text
from pipelines.session.journal.row import JournalRow
from pipelines.simulate.analyser import SWEEP_S
from pipelines.simulate.drive import Drive, Fixes
from pipelines.simulate.visit import Van, Visit

ROUTE_HEIGHT_LOSS_DB = 16.0

_DBUV_ABOVE_DBM = 90 + 10 * np.log10(50)
_DAT_STEPS_PER_DB, _DAT_LOWEST_DBM, _DAT_HIGHEST_DBM = 100, -190, 30
_MONTHS = ("Jan", "Feb", "Mar", "Apr", "May", "Jun", "Jul", "Aug", "Sep", "Oct", "Nov", "Dec")
_DAT_HEAD = """Type;SIMULATED;
Version;1.00;
Date;{date};
Mode;ANALYZER;
Center Freq;{centre:f};Hz
Span;{span:f};Hz
x-Axis;LIN;
Start;{start:f};Hz
Stop;{stop:f};Hz
Ref Level;-20.000000;dBm
Level Offset;0.000000;dB
y-Axis;LOG;
RBW;{settings.rbw_hz:f};Hz
VBW;{settings.vbw_hz:f};Hz
SWT;{settings.sweep_time_s:f};s
Trace Mode;CLR/WRITE;
Detector;RMS;
Trace 1:;;
x-Unit;Hz;
y-Unit;dBm;
Transducer;OFF;
Values;{points};
""".replace("\n", "\r\n")


def save(path: Path, text: str | bytes) -> None:
    """Write a file as UTF-8, with its line ends as given, making its folder."""
    path.parent.mkdir(parents=True, exist_ok=True)
    path.write_bytes(text if isinstance(text, bytes) else text.encode())


class TraceWriter:
    """Writes each visit's sweeps as they are made, so that a survey of any size needs little memory."""

    def __init__(self, folder: Path, van: Van, drive: Drive) -> None:
        self._folder, self._world, self._analyser, self._drive = folder, van.world, van.analyser, drive
        self._header = header_text(van.analyser.settings, van.analyser.frequency_hz, False)
        self._logs_begun: set[Path] = set()

    def write(self, index: int, visit: Visit, start_s: float) -> JournalRow:
        """Write a visit's sweeps, and give its row with the time and whatever leads to them."""
        drive, form = self._drive, self._world.options.traces
        row = replace(visit.row, start=drive.time(start_s).replace(tzinfo=None))
        if not visit.sweeps:
            return row
        if form == "typed":
            sigma_db = round(visit.channel.sigma_sp_db, 2) if self._world.planning.cn else None
            return replace(
                row, level_dbuv=round(visit.e_dbuv_m - self._analyser.k_db, 2), sigma_sp_db=sigma_db
            )
        fields = np.full(visit.sweeps, visit.e_dbuv_m)
        levels = self._analyser.sweeps_dbuv(self._world.random("sweeps", index), fields, visit.channel)
        seconds = start_s + SWEEP_S * np.arange(visit.sweeps)
        name = (
            f"traces/{row.place}"
            + (f"_{row.station}" if row.area else "")
            + ("_2" if row.attempt == 2 else "")
        )
        damaged = visit.mishap == "damaged_trace"
        if form == "dat":
            self._dat_files(self._folder / name, drive.time(start_s), levels, damaged)
            return replace(row, traces=name)
        text = "".join(self._lines(seconds, levels))
        text = text[: -len(text) // visit.sweeps // 2] + "\n" if damaged else text
        if form == "continuous":
            self._append(f"traces/{drive.day(start_s)}.csv", text)
            return replace(row, end=drive.time(float(seconds[-1]) + SWEEP_S).replace(tzinfo=None))
        save(self._folder / f"{name}.csv", self._header + text)
        return replace(row, traces=f"{name}.csv")

    def write_route(self, route: Fixes) -> None:
        """One sweep for each fix of a drive, with the antenna on the van's roof."""
        random = self._world.random("drive", 1)
        fields = self._world.field_dbuv_m("A", route.lat, route.lon) - ROUTE_HEIGHT_LOSS_DB
        for part in np.array_split(np.arange(len(fields)), max(1, len(fields) // 10)):
            channel = self._analyser.channel(random, random.uniform(2, 4.5))
            e_dbuv_m = fields[part] + self._world.c_sigma_db(channel.sigma_sp_db)
            levels = self._analyser.sweeps_dbuv(random, e_dbuv_m, channel)
            self._append("route/drive.csv", "".join(self._lines(route.seconds[part], levels)))

    def _lines(self, seconds: Iterable[float], levels: FloatArray) -> Iterator[str]:
        return (
            sweep_text(self._drive.time(float(at)), sweep) for at, sweep in zip(seconds, levels, strict=True)
        )

    def _append(self, name: str, text: str) -> None:
        path = self._folder / name
        if path not in self._logs_begun:
            save(path, self._header)
            self._logs_begun.add(path)
        with path.open("ab") as log:
            log.write(text.encode())

    @cached_property
    def _dat_levels(self) -> list[bytes]:
        """Each level as the instruments print it: a 32-bit float, to 17 digits."""
        steps = np.arange(_DAT_LOWEST_DBM * _DAT_STEPS_PER_DB, _DAT_HIGHEST_DBM * _DAT_STEPS_PER_DB + 1)
        return [b"%.17g\r\n" % level for level in (steps / _DAT_STEPS_PER_DB).astype(np.float32).tolist()]

    @cached_property
    def _dat_frequencies(self) -> list[bytes]:
        return [b"%.17g;" % frequency for frequency in self._analyser.frequency_hz.tolist()]

    def _dat_files(self, folder: Path, time: datetime, levels_dbuv: FloatArray, damaged: bool) -> None:
        start, stop = self._analyser.frequency_hz[[0, -1]]
        head = _DAT_HEAD.format(
            date=f"{time:%d}.{_MONTHS[time.month - 1]} {time:%y}",
            centre=(start + stop) / 2,
            span=stop - start,
            start=start,
            stop=stop,
            settings=self._analyser.settings,
            points=levels_dbuv.shape[1],
        ).encode()
        levels_dbm = np.clip(levels_dbuv - _DBUV_ABOVE_DBM, _DAT_LOWEST_DBM, _DAT_HIGHEST_DBM)
        steps = np.rint((levels_dbm - _DAT_LOWEST_DBM) * _DAT_STEPS_PER_DB).astype(int).tolist()
        pieces = [b""] * (2 * levels_dbuv.shape[1])
        pieces[::2] = self._dat_frequencies
        folder.mkdir(parents=True, exist_ok=True)
        for number, sweep in enumerate(steps, 1):
            pieces[1::2] = map(self._dat_levels.__getitem__, sweep)
            kept = pieces[: len(pieces) // 3] if damaged and number == len(steps) else pieces
            (folder / f"{number:03d}.DAT").write_bytes(head + b"".join(kept))
