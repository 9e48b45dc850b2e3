"""The check before leaving. Only what the session names is opened; nothing is searched for."""

import shutil
from collections.abc import Iterator
from contextlib import closing
from datetime import date
from pathlib import Path
from tempfile import TemporaryFile
from typing import TypeAlias

from measure.errors import InputError
from measure.file_errors import file_error
from measure.instruments.analyser import Analyser
from measure.instruments.by_hand import by_hand
from measure.instruments.clock import Clock
from measure.instruments.demodulator import Demodulator
from measure.instruments.gnss import GnssReceiver
from measure.instruments.instrument import Instrument
from measure.instruments.serial_port import serial_ports
from measure.instruments.setup import Setup
from measure.text import Text
from pipelines.answers.progress import report_step
from pipelines.files.location import CAPTURES_FILE
from pipelines.jobs.capture import words
from pipelines.jobs.capture.aiming import UNTRIED
from pipelines.jobs.capture.answers import as_text
from pipelines.jobs.capture.chain import Chain
from pipelines.jobs.capture.choice import Listed
from pipelines.jobs.capture.confirming import BY_HAND, CONFIRMED_IN_SESSION, overridden_text
from pipelines.jobs.capture.position import clock_warning
from pipelines.jobs.capture.readiness import SUBJECTS, DeviceCheck, Devices, Status, Subject
from pipelines.jobs.capture.rehearsal import simulated_van
from pipelines.jobs.capture.sweep_files import as_written
from pipelines.jobs.capture.sweeping import not_taken, power_error_db, settings_text
from pipelines.jobs.capture.van import analyser_of, port_of, receiver_of, request_for
from pipelines.session.folder import Session, open_session
from pipelines.stages.ingest.receiver_logs import load_readings

_Results: TypeAlias = Iterator[tuple[Status, Text]]

_ENOUGH_MB = 200


def devices(session: str | Path | Session | None = None, *, simulate: bool = False) -> Devices:
    """List the serial ports; given a session, also try its instruments, calibration and folder.

    The analyser is set up and takes one sweep for each signal. Nothing is recorded.

    Args:
        session: The session's folder or settings file. With None, only the ports are listed.
        simulate: Try simulated instruments in place of the real ones.
    """
    ports = tuple(serial_ports())
    if session is None:
        return Devices(ports)
    opened = open_session(session)
    checks = list(_simulated(opened) if simulate else _real(opened, Clock()))
    for setup in opened.setups:
        for signal in opened.signals:
            checks += _tried("calibration", _calibration(Chain(opened, signal, setup), simulate))
    checks += [*_tried("calibration", _verification(opened)), *_tried("files", _files(opened))]
    return Devices(ports, tuple(dict.fromkeys(checks)), simulate)


def _tried(subject: Subject, results: _Results) -> Iterator[DeviceCheck]:
    report_step(SUBJECTS[subject])
    try:
        yield from (DeviceCheck(subject, status, text) for status, text in results)
    except InputError as fault:
        yield DeviceCheck(subject, "failed", as_text(fault))


def _real(session: Session, clock: Clock) -> Iterator[DeviceCheck]:
    settings = session.settings.capture

    def analyser() -> _Results:
        driver = analyser_of(session, settings, clock)
        with closing(driver.instrument):
            yield from _analyser(session, driver)
        if not driver.instrument.profile.tried_on_hardware:
            yield "warning", UNTRIED(title=driver.instrument.profile.title)

    def lber() -> _Results:
        source = receiver_of(session, settings)
        if source is None and settings.analyser is not None:
            source = analyser_of(session, settings, clock).instrument
        yield from _lber(session, source)

    def gnss() -> _Results:
        if settings.gnss is None:
            yield "warning", words.NO_GNSS
            return
        with closing(GnssReceiver(port_of(settings, settings.gnss), clock)) as receiver:
            yield from _gnss(receiver, settings.fix_timeout_s)

    yield from (*_tried("analyser", analyser()), *_tried("lber", lber()), *_tried("gnss", gnss()))


def _simulated(session: Session) -> Iterator[DeviceCheck]:
    row = Listed(session).target({"place": "devices"}, new_attempt=False).row
    with simulated_van(Chain(session, str(row.signal), None), row, None, Clock()) as van:
        yield from _tried("analyser", _analyser(session, van.analyser))
        yield from _tried("lber", _lber(session, van.demodulator))
        yield from _tried("gnss", _gnss(van.gnss, van.settings.fix_timeout_s)) if van.gnss else ()


def _analyser(session: Session, analyser: Analyser) -> _Results:
    for signal in session.signals:
        chain = _chain_for(session, signal)
        request = request_for(session, signal, chain.setup)
        setup = analyser.set_up(request)
        yield "ok", words.AS_IS(text=f"{analyser.instrument.port.address}: {analyser.instrument.identity}")
        yield ("failed", as_text(not_taken(setup.wrong))) if setup.wrong else ("ok", settings_text(setup))
        yield from _left_to_hand(session, analyser, setup)
        sweep = analyser.sweep(request)
        (level,), findings = chain.levels(as_written(sweep))
        if level.e_dbuv_m is not None:
            yield (
                "ok",
                words.TEST_SWEEP(
                    mhz=chain.planning.frequency_mhz, points=len(sweep.levels), e=level.e_dbuv_m
                ),
            )
        if (difference_db := power_error_db(sweep, chain)) is not None:
            yield "warning", words.POWER_DISAGREES(difference_db=difference_db)
        for finding in findings:
            if finding.severity == "note":
                continue
            text = Text.joined([finding.message, finding.action], " ")
            yield "failed" if finding.severity == "error" else "warning", text


def _left_to_hand(session: Session, analyser: Analyser, setup: Setup) -> _Results:
    wanted, stated = by_hand(analyser.instrument.profile, setup), session.settings.capture.hand_set_confirmed
    if setup.overridden:
        yield "warning", overridden_text(setup)
    if confirmed := [text for name, text in wanted.items() if name in stated]:
        yield "ok", CONFIRMED_IN_SESSION(settings=Text.joined(confirmed, "; "))
    if left := [text for name, text in wanted.items() if name not in stated]:
        yield "warning", BY_HAND(settings=Text.joined(left, "; "))
    # They have been listed, so the test sweep need not name them again.
    analyser.confirmations.note(wanted, wanted)


def _chain_for(session: Session, signal: str) -> Chain:
    """The first setup that is calibrated for a signal."""
    chains = [Chain(session, signal, setup) for setup in session.setups]
    return next((chain for chain in chains if _is_calibrated(chain)), chains[0])


def _is_calibrated(chain: Chain) -> bool:
    try:
        chain.k_db()
    except InputError:
        return False
    return True


def _lber(session: Session, source: Instrument | None) -> _Results:
    signal = next((name for name, keys in session.signals.items() if keys.system == "dvb-t2"), None)
    if signal is None:
        return
    if source is not None and source.profile.lber is not None:
        with closing(source):
            lber = (
                Demodulator(source, Clock(100), request_for(session, signal), session.signals[signal].plp)
                .read()
                .lber
            )
        yield (
            "ok",
            words.LBER_QUERIED(
                identity=source.identity, lber=words.NO_LBER_YET if lber is None else str(lber)
            ),
        )
    elif session.settings.inputs.receiver:
        readings, findings = load_readings(session, session.opened.copy())
        yield from (("warning", Text.joined([finding.message, finding.action], " ")) for finding in findings)
        times = readings.loc[readings["lber"].notna(), "time"].dropna()
        yield (
            ("warning", words.LBER_NOT_LOGGED)
            if times.empty
            else ("ok", words.LBER_LOGGED(time=times.max().to_pydatetime()))
        )
    else:
        yield "ok", words.LBER_ASKED


def _gnss(receiver: GnssReceiver, wait_s: float) -> _Results:
    if (fix := receiver.await_fix(wait_s)) is None:
        raise receiver.why_no_fix()
    yield "ok", words.GNSS_FIX(address=receiver.port.address, lat=fix.lat, lon=fix.lon)
    if warning := clock_warning(receiver):
        yield "warning", warning


def _calibration(chain: Chain, simulate: bool) -> _Results:
    """A setup need not cover a signal that another setup covers: a VHF antenna has no UHF factor."""
    if simulate and chain.equipment.antenna_factor is None:
        return
    if _is_calibrated(chain) or not _is_calibrated(_chain_for(chain.session, chain.signal)):
        name = "[equipment]" if chain.setup is None else f"[setups.{chain.setup}]"
        yield "ok", words.CALIBRATED(setup=name, mhz=chain.planning.frequency_mhz, k_db=chain.k_db())


def _verification(session: Session) -> _Results:
    for equipment in session.setups.values():
        for instrument in equipment.instruments:
            if instrument.valid_until is not None and instrument.valid_until < date.today():
                yield "warning", words.VERIFICATION_LAPSED(type=instrument.type, day=instrument.valid_until)


def _files(session: Session) -> _Results:
    yield "ok", words.PLANNED_ROWS(count=sum(status == "planned" for _, status in Listed(session).rows))
    captures = session.path(CAPTURES_FILE)
    try:
        # Excel keeps a file that it has open from being written.
        with captures.open("ab") if captures.exists() else TemporaryFile(dir=session.folder):
            free_mb = shutil.disk_usage(session.folder).free / 1e6
    except OSError as error:
        raise file_error(error, captures) from error
    yield "ok" if free_mb >= _ENOUGH_MB else "warning", words.FREE_SPACE(mb=free_mb)
