"""Gathers sweeps batch by batch into the `sweeps` table, and passes their spectra on without keeping them."""

from collections.abc import Callable, Sequence
from dataclasses import dataclass, replace
from typing import TypeAlias

import numpy as np
import pandas as pd
import pyarrow as pa

from measure.arrays import FloatArray
from measure.findings import Check, Finding, Where
from measure.grouping import grouped
from measure.readers.model import Sweeps
from measure.text import Text
from pipelines.files.location import CAPTURES_FOLDER
from pipelines.session.clock import to_utc
from pipelines.session.folder import Session
from pipelines.stages.ingest.chain import Chains, typed_level
from pipelines.stages.ingest.normalise import NUMBERS, Columns, normalise
from pipelines.stages.ingest.scale import scale_of
from pipelines.stages.ingest.words import SETTINGS_NOT_CHECKED
from pipelines.stages.place import Place
from pipelines.store.schemas import SCHEMAS

SpectraSink: TypeAlias = Callable[[pa.Table], None]
BATCH_VALUES = 1_000_000
NO_ROW = -1
_KEYS = ("signal", "place", "station", "attempt", "row", "source", "in_log", "setup")
_OTHERS = ("sweep", "time", "line", "points", "missing", "level_from", "rejected", *NUMBERS)

AMBIGUOUS_TIME = Check(
    "warning",
    "ambiguous_time",
    "§12г",
    Text(
        "A time falls in the hour that the change to or from summer time repeats or skips, and was not used.",
        "Время попадает в час, повторяемый или пропускаемый при переводе часов, и не использовано.",
    ),
    Text(
        'Write its offset, or give `timezone` as a fixed one such as "+03:00".',
        'Запишите время со смещением или задайте `timezone` смещением, например "+03:00".',
    ),
)


@dataclass(slots=True)
class Piece:
    """Sweeps of one file, to be measured for one signal."""

    signal: str
    setup: str | None
    place: Place | None
    source: str
    sweeps: Sweeps
    in_log: bool = False
    """Cut from a continuous log."""
    corrected: bool = False
    """Its times are true UTC already."""

    @property
    def on_true_time(self) -> bool:
        """Whether the times need no correction: logs have had theirs, and `capture` keeps its own time."""
        return (
            self.in_log
            or self.corrected
            or (self.sweeps.utc and self.source.startswith(f"{CAPTURES_FOLDER}/"))
        )


class SweepCollector:
    """Takes pieces in order, and numbers their sweeps in that order."""

    def __init__(self, session: Session, chains: Chains, sink: SpectraSink | None = None) -> None:
        self._session = session
        self._chains = chains
        self._sink = sink
        self._waiting: list[Piece] = []
        self._waiting_values = 0
        self._done: list[Columns] = []
        self._count = 0
        self.findings: list[Finding] = []
        self.simulated = False

    def add(self, piece: Piece) -> None:
        """Take one more piece."""
        self._waiting.append(piece)
        self._waiting_values += piece.sweeps.levels.size
        if self._waiting_values >= BATCH_VALUES:
            self._flush()

    def frame(self) -> pd.DataFrame:
        """Every sweep taken. `time` is UTC without a zone, and `row` is `NO_ROW` outside any place."""
        self._flush()
        if not self._done:
            types = {"time": "datetime64[us]", "row": "int64", "in_log": "bool"}
            return pd.DataFrame({name: np.empty(0, types.get(name)) for name in (*_KEYS, *_OTHERS)})
        joined = {name: np.concatenate([part[name] for part in self._done]) for name in (*_KEYS, *_OTHERS)}
        return pd.DataFrame(joined).sort_values("sweep", ignore_index=True)

    def _flush(self) -> None:
        pieces, self._waiting, self._waiting_values = self._waiting, [], 0
        firsts = self._count + np.cumsum([0, *(len(piece.sweeps.lines) for piece in pieces)])
        self._count = int(firsts[-1])
        grids = {id(piece.sweeps.frequency_hz): piece.sweeps.frequency_hz for piece in pieces}
        grid_bytes = {key: grid.tobytes() for key, grid in grids.items()}

        def alike(index: int) -> tuple[object, ...]:
            piece, sweeps = pieces[index], pieces[index].sweeps
            layout = grid_bytes[id(sweeps.frequency_hz)], sweeps.utc, sweeps.channel_power is None
            return piece.signal, piece.setup, piece.on_true_time, sweeps.settings, *layout

        spectra = []
        for indices in grouped(range(len(pieces)), alike).values():
            columns, sweeps, unit = self._measure([pieces[index] for index in indices])
            columns["sweep"] = np.concatenate(
                [np.arange(firsts[index], firsts[index + 1]) for index in indices]
            )
            self._done.append(columns)
            if self._sink is not None:
                spectra.append(_spectra(columns, sweeps, unit))
        if self._sink is not None and spectra:
            self._sink(spectra[0] if len(spectra) == 1 else pa.concat_tables(spectra).sort_by("sweep"))

    def _measure(self, pieces: Sequence[Piece]) -> tuple[Columns, Sweeps, str | None]:
        session, first = self._session, pieces[0]
        sweeps, counts = (
            _stacked([piece.sweeps for piece in pieces]),
            [len(piece.sweeps.lines) for piece in pieces],
        )
        equipment, plan = session.setups[first.setup], session.plannings[first.signal]
        scale = scale_of(sweeps.settings, equipment, self._chains, first.setup, first.signal)
        typed = np.array([typed_level(piece.place, self._chains) for piece in pieces], dtype=np.float64)
        columns, findings = normalise(
            sweeps, scale, plan, session.profile, *np.repeat(typed, counts, axis=0).T
        )
        columns["time"], columns["line"] = sweeps.times, sweeps.lines
        if not first.on_true_time:
            columns["time"] = to_utc(
                sweeps.times, sweeps.utc, session.settings.timezone, equipment.clock_offset_s
            )
            if (np.isnat(columns["time"]) != np.isnat(sweeps.times)).any():
                findings.append(AMBIGUOUS_TIME())
        keys = np.repeat(np.array([_key_of(piece) for piece in pieces], dtype=object), counts, axis=0)
        columns |= dict(zip(_KEYS, keys.T, strict=True))
        columns["row"], columns["in_log"] = columns["row"].astype(np.int64), columns["in_log"].astype(bool)
        self._report(pieces, findings, sweeps.settings.simulated)
        return columns, sweeps, scale.unit

    def _report(self, pieces: Sequence[Piece], findings: list[Finding], simulated: bool) -> None:
        """Each finding once for each place that counts, or once for the sweeps outside any place."""
        self.simulated |= simulated
        for piece in {id(piece.place): piece for piece in reversed(pieces)}.values():
            if piece.place is None:
                where = Where(piece.signal, file=piece.source)
                self.findings += [
                    replace(found, where=where) for found in findings if found.severity == "error"
                ]
                continue
            piece.place.simulated |= simulated
            for found in findings if piece.place.counts and not piece.place.entry.no_signal else ():
                where = replace(piece.place.where, file=piece.source, line=None, sheet=None)
                general = found.code == SETTINGS_NOT_CHECKED.code
                self.findings.append(replace(found, where=Where(piece.signal) if general else where))


def _key_of(piece: Piece) -> tuple[object, ...]:
    place = piece.place
    own = (
        (None, None, None, NO_ROW)
        if place is None
        else (place.place, place.station, place.attempt, place.row)
    )
    return piece.signal, *own, piece.source, piece.in_log, piece.setup


def _stacked(blocks: Sequence[Sweeps]) -> Sweeps:
    powers = [block.channel_power for block in blocks if block.channel_power is not None]
    return replace(
        blocks[0],
        levels=np.concatenate([block.levels for block in blocks]),
        times=np.concatenate([block.times for block in blocks]).astype("datetime64[us]"),
        lines=np.concatenate([block.lines for block in blocks]),
        channel_power=np.concatenate(powers) if powers else None,
    )


def _evenly_spaced(grid: FloatArray) -> bool:
    return bool(np.abs(grid - np.linspace(grid[0], grid[-1], len(grid))).max() <= 1.0)


def _spectra(columns: Columns, sweeps: Sweeps, unit: str | None) -> pa.Table:
    shape, grid = SCHEMAS["spectra"], sweeps.frequency_hz
    count, points = sweeps.levels.shape
    offsets = pa.array(np.arange(count + 1) * points, pa.int32())
    levels = sweeps.levels.astype(np.float32).ravel()
    finite = np.isfinite(levels)
    listed = None if _evenly_spaced(grid) else grid
    same = {"start_hz": grid[0], "stop_hz": grid[-1], "points": points, "frequency_hz": listed, "unit": unit}
    arrays = {
        name: pa.repeat(pa.scalar(value, shape.field(name).type), count) for name, value in same.items()
    }
    arrays["levels"] = pa.ListArray.from_arrays(
        offsets, pa.array(levels, mask=None if finite.all() else ~finite)
    )
    arrays["row"] = pa.array(columns["row"], mask=columns["row"] == NO_ROW)
    ordered = [
        arrays[each.name]
        if each.name in arrays
        else pa.array(columns[each.name], each.type, from_pandas=True)
        for each in shape
    ]
    return pa.Table.from_arrays(ordered, schema=shape)
