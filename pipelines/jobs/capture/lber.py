"""The minute of LBER after the sweeps (Method, §13в), from a query."""

from collections.abc import Callable, Iterator
from contextlib import contextmanager
from dataclasses import dataclass, replace

import numpy as np

from measure.drive.lber_minute import Watch, judge
from measure.errors import InputError
from measure.instruments.analyser import Analyser
from measure.instruments.demodulator import Demodulator, MistunedError, Reading
from measure.instruments.faults import InstrumentError
from measure.instruments.instrument import Instrument
from measure.instruments.setup import Request
from measure.method.lber import NO_LOCK, Lber, lber_passes
from measure.readers.cells import parse_yes_no
from measure.text import Text
from pipelines.jobs.capture.answers import as_text
from pipelines.jobs.capture.live import Live
from pipelines.jobs.capture.operator import Operator
from pipelines.jobs.capture.sweeping import not_taken, retried
from pipelines.jobs.capture.views import Question
from pipelines.session.journal.remarks import VOUCHED_NOTE, unused_note

STEP_S = 1.0
LOCK_WAIT_S = 20
_LOCKING = Text("Waiting for the receiver to lock", "Ожидание захвата сигнала приемником")
_NO_VALUE_YET = Text("Locked. Waiting for the first LBER", "Сигнал захвачен. Ожидание первого значения LBER")
_COUNTING = Text("LBER {lber}, second", "LBER {lber}, секунда")
_NO_PROOF = Text(
    "The receiver gave {covered_s:.0f} s of LBER, which proves no pass.",
    "Приемник выдавал LBER {covered_s:.0f} с: соответствие не подтверждено.",
)
_TUNING = Text(
    "DVB-T2, {mhz:g} MHz, bandwidth {bandwidth_mhz} MHz{plp}",
    "DVB-T2, {mhz:g} МГц, полоса {bandwidth_mhz} МГц{plp}",
)
_IS_SET = Text(
    "The receiver did not lock. Is the antenna on its input, and is it set to {tuning}? (yes/no)",
    "Приемник не захватил сигнал. Антенна подключена к его входу, и он настроен так: {tuning}? (да/нет)",
)
_SHOWS = Text(
    "The receiver does not report what it decodes. Does its screen show {tuning}? (yes/no)",
    "Приемник не сообщает, что он декодирует. На его экране: {tuning}? (да/нет)",
)
_UNVERIFIED = Text(
    "This minute's LBER is not used: nothing confirms that the receiver was set to {tuning}.",
    "LBER этой минуты не учитывается: не подтверждено, что приемник был настроен так: {tuning}.",
)
_AGAIN = Text(
    "Set the receiver to {tuning}. Measure LBER again? (yes/no)",
    "Настройте приемник: {tuning}. Измерить LBER заново? (да/нет)",
)
_WHICH_PLP = Text(
    "The signal names no `plp`. This LBER is of PLP {plp}.",
    "Для сигнала не указан `plp`. Этот LBER относится к PLP {plp}.",
)
_OR_WITHOUT = Text(
    "If the analyser has no DVB-T2 demodulator, set lber_from_analyser = false in [capture].",
    "Если в анализаторе нет демодулятора DVB-T2, укажите lber_from_analyser = false в [capture].",
)
_NOT_RESTORED = Text(
    "After LBER, the analyser did not get its settings back. {cause}",
    "После измерения LBER настройки анализатора не восстановлены. {cause}",
)


@dataclass(frozen=True, slots=True)
class Outcome:
    """The minute's worst LBER, and whether the count restarted. None is "not checked"."""

    lber: Lber | None = None
    restart: bool | None = None
    remarks: tuple[Text, ...] = ()
    """For the row's note: the minutes that were discarded, and what the operator vouched for."""

    def fails(self, limit: float) -> bool:
        """Whether it shows a loss of lock, a restart, or a ratio over the limit."""
        return lber_passes(self.lber, self.restart, limit) is False


@contextmanager
def demodulating(
    demodulator: Demodulator, analyser: Analyser | None, tell: Callable[[Text], None]
) -> Iterator[Demodulator]:
    """A demodulator at work. One that is also the analyser then gets its settings back, and they are read.

    A fault on the way back is told, and costs no LBER: the next sweep makes and checks them all again.
    """
    if analyser is None or analyser.instrument is not demodulator.instrument:
        yield demodulator
        return
    analyser.forget_settings()
    try:
        yield demodulator
    except InstrumentError as fault:
        raise InstrumentError(fault.cause, Text.joined([fault.mend, _OR_WITHOUT], " ")) from fault
    finally:
        try:
            demodulator.leave()
            if wrong := analyser.set_up(demodulator.request).wrong:
                raise not_taken(wrong)
        except InputError as fault:
            analyser.instrument.disconnect()
            tell(_NOT_RESTORED(cause=fault.cause))


def _wanted_tuning(demodulator: Demodulator, bandwidth_mhz: int | None) -> Text:
    """What the operator should see on the receiver's screen."""
    plp = "" if demodulator.plp is None else f", PLP {demodulator.plp}"
    return _TUNING(mhz=demodulator.request.centre_hz / 1e6, bandwidth_mhz=bandwidth_mhz, plp=plp)


def queried(
    live: Live,
    instrument: Instrument,
    request: Request,
    keep: Callable[[str], None],
    record: Callable[[Outcome], None],
) -> Outcome:
    """Tunes to the signal and its PLP, and asks once a second for a minute from the first lock.

    The link may be open, and on any other signal. `keep` gets each reading as a line. Before that, `record`
    gets what the row must say if nothing more follows, so that no interruption loses a failure.
    """
    signal, operator = live.chain.session.signals[live.chain.signal], live.operator
    demodulator = Demodulator(instrument, live.van.clock, request, signal.plp)
    tuning = _wanted_tuning(demodulator, signal.bandwidth_mhz)
    remarks: list[Text] = []

    def recorded(outcome: Outcome) -> Outcome:
        record(whole := replace(outcome, remarks=(*remarks, *outcome.remarks)))
        return whole

    with demodulating(demodulator, live.van.analyser, operator.tell):
        while True:
            minute = _Minute(live, demodulator, keep, recorded)
            try:
                outcome, verified = minute.watched()
            except MistunedError as fault:
                recorded(unused := minute.unused("mistuned"))
                operator.tell(as_text(fault))
            except InstrumentError:
                recorded(minute.unused("link"))
                raise
            else:
                if outcome == Outcome():
                    return recorded(minute.unused("no_value"))
                if verified or live.van.simulated:
                    return recorded(outcome)
                recorded(unused := minute.unused("unverified" if minute.locked else "no_lock"))
                if _says_yes((_SHOWS if minute.locked else _IS_SET)(tuning=tuning), operator):
                    return recorded(replace(outcome, remarks=(VOUCHED_NOTE,)))
                operator.tell(_UNVERIFIED(tuning=tuning))
            remarks += unused.remarks
            if not _says_yes(_AGAIN(tuning=tuning), operator):
                return recorded(Outcome())
            demodulator.retune()


def _says_yes(question: Text, operator: Operator) -> bool:
    """Neither Enter alone nor a script vouches for anything."""
    while operator.present:
        typed = operator.answer(Question("receiver", "yes_no", question, False))
        try:
            return parse_yes_no(typed.strip()) is True
        except InputError as error:
            operator.tell(as_text(error))
    return False


class _Minute:
    """The readings of one try."""

    def __init__(
        self,
        live: Live,
        demodulator: Demodulator,
        keep: Callable[[str], None],
        record: Callable[[Outcome], object],
    ) -> None:
        self._live, self._demodulator, self._keep, self._clock = live, demodulator, keep, live.van.clock
        self._record, self._limit = record, live.chain.session.profile.lber_limit
        self._readings: list[tuple[float, Reading]] = []
        self._begun = False

    @property
    def locked(self) -> bool:
        """Whether the receiver was ever locked."""
        return any(reading.lber != NO_LOCK for _, reading in self._readings)

    def unused(self, why: str) -> Outcome:
        """What is left of the minute if it is discarded."""
        failed = self._begun and _worst([each for _, each in self._readings], self._limit).fails(self._limit)
        return Outcome(remarks=(unused_note(why, failed),))

    def _standing_failure(self) -> Outcome | None:
        """The worst failure that was read on the confirmed standard and PLP. Nothing later undoes it."""
        confirmed: list[Reading] = []
        was_locked = was_right = False
        for _, reading in self._readings if self._begun else ():
            if reading.lber == NO_LOCK:
                # An unlocked receiver names no PLP, so the lock before speaks for it.
                counts = was_right or (reading.verified and not was_locked)
            else:
                counts = reading.verified or (reading.lber is None and was_right)
                was_locked, was_right = True, was_right or reading.verified
            confirmed += [reading] * counts
        worst = _worst(confirmed, self._limit)
        return worst if worst.fails(self._limit) else None

    def _record_so_far(self) -> None:
        self._record(self._standing_failure() or self.unused("cut_short"))

    def watched(self) -> tuple[Outcome, bool]:
        """The outcome, and whether the instrument itself vouches for the standard and the PLP."""
        live, readings, profile = self._live, self._readings, self._live.chain.session.profile
        self._await_value()
        self._begun = True
        self._record_so_far()
        start_s = readings[0][0]
        try:
            while (elapsed_s := self._clock.seconds() - start_s) < profile.window_s:
                step = _COUNTING(lber=str(readings[-1][1].lber or "—"))
                live.show(step, (int(elapsed_s) + 1, round(profile.window_s)))
                self._clock.sleep(readings[-1][0] + STEP_S - self._clock.seconds())
                self._read()
        except (InstrumentError, MistunedError):
            # A failure that was seen stands, or a second try could wipe it out.
            outcome, _ = _judged(live, readings)
            if not (outcome.fails(self._limit) or self._standing_failure()):
                raise
        outcome, covered_s = _judged(live, readings)
        if failure := self._standing_failure():
            outcome = Outcome(failure.lber or outcome.lber, failure.restart or outcome.restart)
        elif outcome.lber is None:
            live.operator.tell(_NO_PROOF(covered_s=covered_s))
        with_ratio = [reading for _, reading in readings if reading.lber not in (None, NO_LOCK)]
        if self._demodulator.plp is None and with_ratio and with_ratio[0].plp is not None:
            live.warn("plp", _WHICH_PLP(plp=with_ratio[0].plp))
        verified = all(each.verified for each in with_ratio or [reading for _, reading in readings])
        return outcome, verified or failure is not None

    def _await_value(self) -> None:
        """The minute starts at the first ratio. With none in time, the wait is part of it."""
        for waited in range(1, LOCK_WAIT_S + 1):
            step = _LOCKING
            try:
                lber = self._read().lber
                if self._begun:
                    return
                step = _NO_VALUE_YET if lber is None else step
                # The seconds before the first lock are no fault of the signal.
                if lber is None and all(reading.lber == NO_LOCK for _, reading in self._readings[:-1]):
                    del self._readings[:-1]
            except MistunedError as fault:
                # It may yet change over, or be set right by hand.
                if waited == LOCK_WAIT_S:
                    raise
                self._readings.clear()
                step = fault.cause
            self._live.show(step, (waited, LOCK_WAIT_S))
            self._clock.sleep(STEP_S)

    def _read(self) -> Reading:
        reading = retried(self._demodulator.read, self._live.van, self._live.operator)
        if not self._begun and reading.lber not in (None, NO_LOCK):
            self._readings.clear()
            self._begun = True
        self._readings.append((self._clock.seconds(), reading))
        self._record_so_far()
        self._keep(f"{self._clock.now().isoformat(timespec='seconds')},{reading.lber or ''}\n")
        return reading


def _worst(readings: list[Reading], limit: float) -> Outcome:
    """The failures among some readings, however few. Nothing here is a pass."""
    values = [reading.lber for reading in readings]
    counted = [at for at, lber in enumerate(values) if lber not in (None, NO_LOCK)]
    if NO_LOCK in values:
        return Outcome(NO_LOCK, bool(counted))
    over = [lber for lber in values if lber_passes(lber, None, limit) is False]
    restarted = bool(counted) and None in values[counted[0] :]
    return Outcome(max(filter(None, over), key=lambda lber: lber.ratio or 0, default=None), restarted or None)


def _judged(live: Live, readings: list[tuple[float, Reading]]) -> tuple[Outcome, float]:
    """By the rule that `process` applies to a log. A value that goes away again is a restart of the count."""
    profile, values = live.chain.session.profile, [reading.lber for _, reading in readings]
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
