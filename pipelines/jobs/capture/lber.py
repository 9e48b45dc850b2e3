"""The minute of LBER after the sweeps (Method, §13в): from a query, or from the receiver's own log."""

from collections.abc import Callable
from dataclasses import dataclass
from datetime import datetime, timedelta

import numpy as np

from measure.drive.lber_minute import Watch, judge
from measure.instruments.demodulator import read_lber
from measure.instruments.faults import InstrumentError
from measure.instruments.instrument import Instrument
from measure.instruments.setup import Request
from measure.method.lber import NO_LOCK, Lber, lber_passes
from measure.text import Text
from pipelines.jobs.capture.live import Live
from pipelines.jobs.capture.sweeping import retried
from pipelines.stages.ingest.receiver_logs import load_readings
from pipelines.stages.places.receiver import reception_between

_STEP_S = 1.0
_LOCK_WAIT_S = 20
_REREAD_S = 5
_LOCKING = Text("Waiting for the receiver to lock", "Ожидание захвата сигнала приемником")
_COUNTING = Text("LBER {lber}, second", "LBER {lber}, секунда")
_LOGGING = Text("LBER is being logged, second", "Идет запись LBER, секунда")
_NO_PROOF = Text(
    "The receiver gave {covered_s:.0f} s of LBER, which proves no pass.",
    "Приемник выдавал LBER {covered_s:.0f} с: соответствие не подтверждено.",
)
_NOT_LOGGED = Text(
    "The receiver's log holds no LBER for this minute. Check that it is being written, and its clock.",
    "В журнале приемника нет LBER за эту минуту. Проверьте, идет ли запись, а также его часы и часовой пояс.",
)


@dataclass(frozen=True, slots=True)
class Outcome:
    """The minute's worst LBER, and whether the count restarted. None is "not checked"."""

    lber: Lber | None = None
    restart: bool | None = None


def one_reading(demodulator: Instrument, request: Request, prepared: bool) -> Lber | None:
    """The present LBER. After a fault the link is closed, and the next call tunes the receiver again."""
    commands = demodulator.profile.lber
    assert commands is not None
    try:
        if not (prepared and demodulator.connected):
            if not demodulator.connected:
                demodulator.connect()
            demodulator.run(commands.prepare, request.values)
        return read_lber(demodulator, commands)
    except InstrumentError:
        demodulator.disconnect()
        raise


def queried(live: Live, demodulator: Instrument, request: Request, keep: Callable[[str], None]) -> Outcome:
    """Asks once a second, for a minute from the first lock. `keep` gets each reading as a line."""
    clock, window_s = live.van.clock, live.chain.session.profile.window_s
    readings: list[tuple[float, Lber | None]] = []

    def read() -> Lber | None:
        lber = retried(lambda: one_reading(demodulator, request, bool(readings)), live.van, live.operator)
        readings.append((clock.seconds(), lber))
        keep(f"{clock.now().isoformat(timespec='seconds')},{lber or ''}\n")
        return lber

    for waited in range(_LOCK_WAIT_S):
        if read() not in (None, NO_LOCK):
            del readings[:-1]
            break
        live.show(_LOCKING, (waited + 1, _LOCK_WAIT_S))
        clock.sleep(_STEP_S)
    start_s = readings[0][0]
    try:
        while (elapsed_s := clock.seconds() - start_s) < window_s:
            live.show(_COUNTING(lber=str(readings[-1][1] or "—")), (int(elapsed_s) + 1, round(window_s)))
            clock.sleep(readings[-1][0] + _STEP_S - clock.seconds())
            read()
    except InstrumentError:
        # A failure that was seen stands, or a second try could wipe it out.
        outcome, _ = _judged(live, readings)
        if lber_passes(outcome.lber, outcome.restart, live.chain.session.profile.lber_limit) is not False:
            raise
    outcome, covered_s = _judged(live, readings)
    if outcome.lber is None:
        live.operator.tell(_NO_PROOF(covered_s=covered_s))
    return outcome


def _judged(live: Live, readings: list[tuple[float, Lber | None]]) -> tuple[Outcome, float]:
    """By the rule that `process` applies to a log. A value that goes away again is a restart of the count."""
    profile, values = live.chain.session.profile, [lber for _, lber in readings]
    seconds = np.array([at_s for at_s, _ in readings])
    ratios = np.array([np.nan if lber is None or lber.ratio is None else lber.ratio for lber in values])
    locked = ~np.isnan(ratios)
    watch = Watch(
        seconds=seconds,
        locked=locked,
        unlocked=np.array([lber == NO_LOCK for lber in values]),
        restart=np.array([lber is None for lber in values]) & (np.cumsum(locked) > 0),
        unreadable=np.zeros(len(values), bool),
        lber=ratios,
        below=np.array([lber is not None and lber.below for lber in values]),
        integration_s=np.full(len(values), np.nan),
    )
    minute = judge(watch, seconds[0], seconds[0], profile.window_s, profile.lber_limit)
    return Outcome(minute.lber, minute.restart), minute.covered_s


def logged(live: Live, swept_from: datetime | None) -> Outcome:
    """Waits out the minute, and reads the logs of `[inputs] receiver` as `process` does.

    A receiver that locks late is given up to one more minute.
    """
    chain, clock, profile = live.chain, live.van.clock, live.chain.session.profile
    began, began_s, window_s = clock.now(), clock.seconds(), profile.window_s
    since = max(swept_from or began, began - timedelta(seconds=window_s))
    start, end = (np.datetime64(moment.replace(tzinfo=None), "us") for moment in (since, began))
    wait_s = window_s + 2 * _STEP_S
    while True:
        while (elapsed_s := clock.seconds() - began_s) < wait_s:
            live.show(_LOGGING, (int(elapsed_s) + 1, round(wait_s)))
            clock.sleep(_STEP_S)
        readings, findings = load_readings(chain.session, chain.session.opened.copy())
        found = reception_between(
            readings,
            start,
            end,
            chain.planning.frequency_mhz * 1e6,
            lber_limit=profile.lber_limit,
            signal=chain.signal,
            setup=chain.setup,
            window_s=window_s,
        )
        outcome = Outcome(found.lber, found.restart) if found else Outcome()
        may_mend = found is not None and (outcome.lber is None or outcome == Outcome(NO_LOCK, True))
        if not may_mend or wait_s >= 2 * window_s:
            break
        wait_s += _REREAD_S
    if outcome == Outcome():
        live.operator.tell(_NOT_LOGGED)
        for finding in [*findings, *(found.findings if found else ())]:
            live.warn(finding.code, finding)
    return outcome
