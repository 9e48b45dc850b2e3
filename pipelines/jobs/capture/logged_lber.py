"""The minute of LBER from the receiver's own log (Method, §13в), and what the log held before a break."""

from collections.abc import Callable, Iterable, Sequence
from contextlib import suppress
from datetime import datetime, timedelta
from typing import NamedTuple

import numpy as np
import pandas as pd

from measure.errors import InputError
from measure.method.lber import NO_LOCK
from measure.readers.model import Sweeps
from measure.text import Text
from pipelines.jobs.capture.lber import LOCK_WAIT_S, STEP_S, Outcome
from pipelines.jobs.capture.live import Live
from pipelines.jobs.capture.sweep_files import LOGS_FOLDER, SweepFiles
from pipelines.session.journal.remarks import unused_note
from pipelines.stages.ingest.receiver_logs import load_readings
from pipelines.stages.places.receiver import Reception, reception_between

_REREAD_S = 5
_WATCHED = "lber-watched.csv"
_LOGGING = Text("LBER is being logged, second", "Идет запись LBER, секунда")
_NOT_LOGGED = Text(
    "The receiver's log holds no LBER for this minute. Check that it is being written, and its clock.",
    "В журнале приемника нет LBER за эту минуту. Проверьте, идет ли запись, а также его часы и часовой пояс.",
)
_FAILED_BEFORE = Text(
    "The receiver's log shows a failure of LBER before the break, and that stands. To measure it again, "
    "start a new attempt.",
    "В журнале приемника до перерыва записан сбой LBER, и этот результат сохраняется. Для повтора начните "
    "новую попытку.",
)


class _Stretch(NamedTuple):
    """Sweeps from `start` to `end`, and as much of the minute after them as was watched, in UTC."""

    start: np.datetime64
    end: np.datetime64
    until: np.datetime64

    @property
    def watched_s(self) -> float:
        return float((self.until - self.end) / np.timedelta64(1, "s"))


def logged(
    live: Live, swept_from: datetime | None, files: SweepFiles, record: Callable[[Outcome], None]
) -> None:
    """Waits out the minute, and reads the logs of `[inputs] receiver` as `process` does.

    A receiver that locks late is given up to one more minute. Each second watched is noted beside the sweeps,
    so that `before_break` finds a failure even after a kill.
    """
    chain, clock, window_s = live.chain, live.van.clock, live.chain.session.profile.window_s
    began, began_s = clock.now(), clock.seconds()
    start, end = _moment(max(swept_from or began, began - timedelta(seconds=window_s))), _moment(began)
    wait_s = window_s + 2 * STEP_S

    def watched() -> _Stretch:
        stretch = _Stretch(start, end, _moment(clock.now()))
        files.log(_WATCHED, f"{','.join(map(str, stretch))}\n".encode(), heading=b"start,end,until\n")
        return stretch

    try:
        while True:
            while (elapsed_s := clock.seconds() - began_s) < wait_s:
                live.show(_LOGGING, (int(elapsed_s) + 1, round(wait_s)))
                clock.sleep(STEP_S)
                watched()
            readings, findings = load_readings(chain.session, chain.session.opened.copy())
            found = _reception(live, readings, start, end)
            outcome = Outcome(found.lber, found.restart) if found else Outcome()
            may_mend = found is not None and (outcome.lber is None or outcome == Outcome(NO_LOCK, True))
            if not may_mend or wait_s >= 2 * window_s:
                break
            wait_s += _REREAD_S
    except BaseException:
        # The receiver's program may write over its log before the place is resumed.
        with suppress(InputError):
            if failure := _standing_failure(live, _readings(live), [watched()]):
                record(failure)
        raise
    if outcome == Outcome():
        live.operator.tell(_NOT_LOGGED)
        for finding in [*findings, *(found.findings if found else ())]:
            live.warn(finding.code, finding)
        outcome = Outcome(remarks=(unused_note("no_value", failed=False),))
    record(outcome)


def before_break(live: Live, files: SweepFiles, sweeps: Iterable[Sweeps]) -> Outcome:
    """What the logs hold for an attempt's earlier sweeps and minutes: a failure, or remarks. Never a pass.

    The break itself is left out, since the antenna may have been anywhere.
    """
    minutes = _watched_minutes(files)
    times = (block.times for block in sweeps if block.times is not None and len(block.times))
    stretches = [*(_Stretch(each[0], each[-1], each[-1]) for each in times), *minutes]
    if not stretches:
        return Outcome()
    readings = _readings(live)
    if failure := _standing_failure(live, readings, stretches):
        live.operator.tell(_FAILED_BEFORE)
        return failure
    remarks = []
    for minute in minutes:
        if minute.watched_s < live.chain.session.profile.window_s:
            found = _reception(live, readings, *minute)
            unlocked = found is not None and Outcome(found.lber, found.restart) == Outcome(NO_LOCK, False)
            remarks.append(unused_note("cut_short", failed=unlocked and minute.watched_s > LOCK_WAIT_S))
    return Outcome(remarks=tuple(remarks))


def _standing_failure(live: Live, readings: pd.DataFrame, stretches: Sequence[_Stretch]) -> Outcome | None:
    """The first failure that the rest of its minute could not have undone."""
    for stretch in stretches:
        if found := _reception(live, readings, *stretch, cut_short=True):
            outcome = Outcome(found.lber, found.restart)
            if outcome.fails(live.chain.session.profile.lber_limit):
                return outcome
    return None


def _watched_minutes(files: SweepFiles) -> list[_Stretch]:
    """Each minute's last whole line."""
    path = files.folder / LOGS_FOLDER / _WATCHED
    minutes: dict[np.datetime64, _Stretch] = {}
    for line in path.read_text(encoding="ascii", errors="replace").splitlines() if path.is_file() else ():
        with suppress(ValueError, TypeError):
            stretch = _Stretch(*(_moment(datetime.fromisoformat(cell)) for cell in line.split(",")))
            minutes[stretch.end] = max(stretch, minutes.get(stretch.end, stretch))
    return list(minutes.values())


def _readings(live: Live) -> pd.DataFrame:
    return load_readings(live.chain.session, live.chain.session.opened.copy())[0]


def _reception(
    live: Live,
    readings: pd.DataFrame,
    start: np.datetime64,
    end: np.datetime64,
    until: np.datetime64 | None = None,
    cut_short: bool = False,
) -> Reception | None:
    chain, profile = live.chain, live.chain.session.profile
    return reception_between(
        readings,
        start,
        end,
        chain.planning.frequency_mhz * 1e6,
        lber_limit=profile.lber_limit,
        signal=chain.signal,
        setup=chain.setup,
        until=until,
        window_s=profile.window_s,
        cut_short=cut_short,
    )


def _moment(time: datetime) -> np.datetime64:
    return np.datetime64(time.replace(tzinfo=None), "us")
