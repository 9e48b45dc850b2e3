"""The trials of an instrument that need no session, so that a recording can be put through them again."""

from collections.abc import Iterable, Iterator
from typing import TypeAlias

import numpy as np

from measure.errors import InputError
from measure.instruments.analyser import Analyser, LiveSweep
from measure.instruments.clock import Clock
from measure.instruments.demodulator import Demodulator, MistunedError, Reading
from measure.instruments.instrument import Instrument
from measure.instruments.setup import Setup
from measure.method.lber import NO_LOCK
from measure.text import Text
from pipelines.answers.progress import report_step
from pipelines.jobs.capture import words
from pipelines.jobs.capture.answers import as_text
from pipelines.jobs.capture.lber import demodulating
from pipelines.jobs.capture.readiness import SUBJECTS, DeviceCheck, Status, Subject
from pipelines.jobs.capture.recording import Tuning
from pipelines.jobs.capture.sweeping import not_taken, settings_text

Results: TypeAlias = Iterator[tuple[Status, Text]]

_LOCK_WAIT_S = 10
_NO_LOCK = Text("no lock", "захвата нет")
_AT = Text("{mhz:g} MHz{plp}. {answer}", "{mhz:g} МГц{plp}. {answer}")
_UNVERIFIED = Text(
    "It does not report its standard or PLP, so the operator will have to confirm them at each place.",
    "Он не сообщает стандарт или PLP, поэтому оператору придется подтверждать их в каждом месте.",
)
_RESTORED = Text(
    "The analyser is back in its spectrum mode, and its settings are read back.",
    "Анализатор возвращен в режим спектра, его настройки проверены.",
)


def tried(subject: Subject, results: Results) -> Iterator[DeviceCheck]:
    """A subject's checks. A fault is the last of them."""
    report_step(SUBJECTS[subject])
    try:
        yield from (DeviceCheck(subject, status, text) for status, text in results)
    except InputError as fault:
        yield DeviceCheck(subject, "failed", as_text(fault))


def settings_read(instrument: Instrument, setup: Setup) -> Results:
    """Who answered, and whether it took the settings."""
    yield "ok", words.AS_IS(text=f"{instrument.port.address}: {instrument.identity}")
    yield ("failed", as_text(not_taken(setup.wrong))) if setup.wrong else ("ok", settings_text(setup))


def sweep_readings(signal: str, sweep: LiveSweep) -> dict[str, str]:
    """A sweep in a few figures, by which two readings of the same replies are compared."""
    unit = sweep.setup.settings.unit
    readings = {"points": str(len(sweep.levels)), "median": f"{np.median(sweep.levels):.2f} {unit}"}
    if sweep.channel_power is not None:
        readings["channel power"] = f"{sweep.channel_power:.2f} {unit}"
    return {f"{signal}: {name}": value for name, value in readings.items()}


def lber_read(
    source: Instrument,
    analyser: Analyser | None,
    clock: Clock,
    tunings: Iterable[Tuning],
    readings: dict[str, str],
) -> Results:
    """One LBER of each DVB-T2 signal, which also goes into `readings`."""
    for tuning in (tuning for tuning in tunings if tuning.has_lber):
        faults: list[Text] = []
        reading = None
        try:
            demodulator = Demodulator(source, clock, tuning.request, tuning.plp)
            with demodulating(demodulator, analyser, faults.append):
                reading = _first_value(demodulator, clock)
        except MistunedError as fault:
            # A PLP that is set by hand cannot be right for all the signals at once.
            yield "warning" if fault.by_hand else "failed", as_text(fault)
        if reading is not None:
            readings[f"{tuning.name}: LBER"] = str(reading.lber or "")
            yield from _worded(source, tuning, reading)
        yield from (("failed", fault) for fault in faults)
        if not faults and analyser and analyser.instrument is source and demodulator.switches_mode:
            yield "ok", _RESTORED


def _first_value(demodulator: Demodulator, clock: Clock) -> Reading:
    for _ in range(_LOCK_WAIT_S):
        try:
            if (reading := demodulator.read()).lber not in (None, NO_LOCK):
                return reading
        except MistunedError:
            pass  # it may yet change over
        clock.sleep(1.0)
    return demodulator.read()


def _worded(source: Instrument, tuning: Tuning, reading: Reading) -> Results:
    lacking = words.NO_LBER_YET if reading.lber is None else _NO_LOCK if reading.lber == NO_LOCK else None
    answer = words.LBER_QUERIED(identity=source.identity, lber=lacking or str(reading.lber))
    plp = "" if reading.plp is None else f", PLP {reading.plp}"
    yield "warning" if lacking else "ok", _AT(mhz=tuning.request.centre_hz / 1e6, plp=plp, answer=answer)
    if not (lacking or reading.verified):
        yield "warning", _UNVERIFIED
