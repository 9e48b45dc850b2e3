"""Sweeps that a kill left with no row in `captures.csv`.

A sweep and its row are two files, so one of them is written first. The row therefore waits in the attempt's
folder until both are on disk, and the next capture finishes what a kill came between.
"""

from collections.abc import Iterator
from contextlib import suppress
from dataclasses import replace
from datetime import UTC
from pathlib import Path

import numpy as np

from measure.errors import InputError
from measure.readers.model import Sweeps
from measure.text import Text
from pipelines.files.location import CAPTURES_FILE, CAPTURES_FOLDER
from pipelines.jobs.capture.captures_file import CapturesFile
from pipelines.jobs.capture.choice import UNPLACED, Listed
from pipelines.jobs.capture.operator import Operator
from pipelines.jobs.capture.sweep_files import LOGS_FOLDER, SWEEPS_GLOB, SweepFiles, folder_stem
from pipelines.session.folder import Session
from pipelines.session.journal.row import JournalRow

_RESTORED = Text(
    "A capture of place {place} was killed after its first sweep. Its row has been restored.",
    "Измерение в месте {place} оборвалось после первой развертки. Его строка восстановлена.",
)
_ENTERED = Text(
    "{folder} held a sweep with no row. It is now an excluded attempt of place {place}, since its position "
    "and compass reading are unknown.",
    "В {folder} была развертка без строки. Она записана как исключенная попытка места {place}: ее координаты "
    "и показание компаса неизвестны.",
)
_UNKNOWN = Text(
    "{folder} holds a sweep with no row, which fits no station or signal of the session. It is not used.",
    "В {folder} есть развертка без строки, не подходящая к станциям и сигналам сессии. Она не используется.",
)


def recovered(session: Session, captures: CapturesFile, operator: Operator) -> Listed:
    """The session's rows, after each orphaned sweep has been given one."""
    listed = Listed(session)
    named = {row.traces for row, _ in listed.rows} | {row.traces for row in listed.captured}
    for folder in sorted(path for path in (session.folder / CAPTURES_FOLDER).iterdir() if path.is_dir()):
        files = SweepFiles(folder, simulated=False)
        if files.traces not in named:
            for row in _rows_for(files, session, listed, operator):
                captures.append(row)
                listed = Listed(session)
        files.drop_pending_row()
    return listed


def _rows_for(
    files: SweepFiles, session: Session, listed: Listed, operator: Operator
) -> Iterator[JournalRow]:
    if not any(files.folder.glob(SWEEPS_GLOB)):
        return
    row = files.pending_row()
    if row is not None and row.station in session.stations and row.signal in session.signals:
        taken = {(each.key, each.attempt_number) for each, status in listed.rows if status != "planned"}
        if (row.key, row.attempt_number) not in taken and row.setup in session.setups:
            operator.tell(_RESTORED(place=row.place))
            yield row
            return
    # A folder that a capture went on with is no orphan: its row was deleted on purpose.
    if (row is None and (files.folder / LOGS_FOLDER).exists()) or (sweep := _only_sweep(files)) is None:
        return
    if (guessed := _guessed(files.folder, sweep, session, listed)) is None:
        operator.tell(_UNKNOWN(folder=files.traces))
        return
    operator.tell(_ENTERED(folder=files.traces, place=guessed.place))
    yield replace(guessed, traces=files.traces, exclude=UNPLACED[operator.lang])


def _only_sweep(files: SweepFiles) -> Sweeps | None:
    with suppress(InputError, OSError):
        blocks = files.stored()
        if [len(block.levels) for block in blocks] == [1] and not np.isnat(blocks[0].times[0]):
            return blocks[0]
    return None


def _guessed(folder: Path, sweep: Sweeps, session: Session, listed: Listed) -> JournalRow | None:
    """The place and station by the folder's name, and the signal by the sweep's frequencies."""
    stem, rows = folder.name.rpartition("-")[0], [row for row, _ in listed.rows]
    names = [(row.place, str(row.station)) for row in rows]
    names += [(stem.rpartition(f"_{station}")[0], station) for station in session.stations]
    ids = next((ids for ids in names if ids[0] and folder_stem(*ids) == stem), None)
    centre_hz = float(sweep.frequency_hz[[0, -1]].mean())
    signals = [
        name
        for name, planning in session.plannings.items()
        if abs(planning.frequency_mhz * 1e6 - centre_hz) < planning.bandwidth_hz / 2
    ]
    if ids is None or not signals:
        return None
    own = [row for row in rows if row.key == (*ids, signals[0])]
    start = sweep.times[0].item().replace(microsecond=0, tzinfo=UTC)
    return JournalRow(
        CAPTURES_FILE,
        0,
        *ids,
        signals[0],
        setup=own[0].setup if own else None,
        attempt=1 + max((row.attempt_number for row in own), default=0),
        start=start,
        end=start,
        simulated=bool(sweep.settings.simulated),
    )
