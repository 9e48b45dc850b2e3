"""The check before leaving. Only what the session names is opened; nothing is searched for."""

import shutil
from collections.abc import Callable, Iterator
from contextlib import ExitStack, closing
from dataclasses import replace
from datetime import date
from pathlib import Path
from tempfile import TemporaryFile

from measure.errors import InputError, Refusal
from measure.file_errors import file_error
from measure.instruments.analyser import Analyser
from measure.instruments.by_hand import by_hand
from measure.instruments.clock import Clock
from measure.instruments.gnss import GnssReceiver
from measure.instruments.instrument import Instrument
from measure.instruments.interview import Interview, lber_steps, sweep_steps
from measure.instruments.serial_port import serial_ports
from measure.instruments.setup import Setup
from measure.text import Text
from pipelines.files.fence import writable
from pipelines.files.location import CAPTURES_FILE
from pipelines.jobs.capture import words
from pipelines.jobs.capture.aiming import UNTRIED
from pipelines.jobs.capture.answers import as_text
from pipelines.jobs.capture.chain import Chain
from pipelines.jobs.capture.choice import Listed
from pipelines.jobs.capture.confirming import BY_HAND, CONFIRMED_IN_SESSION, overridden_text
from pipelines.jobs.capture.position import clock_warning, rollover_finding
from pipelines.jobs.capture.readiness import DeviceCheck, Devices
from pipelines.jobs.capture.recording import Recorder, Role, Tuning
from pipelines.jobs.capture.rehearsal import simulated_van
from pipelines.jobs.capture.replaying import replayed
from pipelines.jobs.capture.sweep_files import as_written
from pipelines.jobs.capture.sweeping import power_error_db
from pipelines.jobs.capture.trials import Results, lber_read, settings_read, sweep_readings, tried
from pipelines.jobs.capture.van import analyser_gives_lber, analyser_of, port_of, receiver_of, request_for
from pipelines.session.folder import Session, open_session
from pipelines.stages.ingest.receiver_logs import load_readings

_ENOUGH_MB = 200
_SIMULATED_SPEED = 20
_NEEDS_SESSION = Refusal(
    Text("There are no instruments to record.", "Нет приборов для записи обмена."),
    Text("Name the session that lists them.", "Укажите сессию, в которой они перечислены."),
)
_REPLAY_ALONE = Refusal(
    Text(
        "A replay opens no instrument, real or simulated.", "При проверке по записи приборы не опрашиваются."
    ),
    Text(
        "Give {option.replay} without {option.record} and {option.simulate}.",
        "Укажите {option.replay} без {option.record} и {option.simulate}.",
    ),
)
_PROFILE_ALONE = Refusal(
    Text("{option.profile} is for a replay.", "{option.profile} действует только при проверке по записи."),
    Text(
        "Add {option.replay}, or name the profile in [capture].",
        "Добавьте {option.replay} либо укажите профиль в [capture].",
    ),
)
_LBER_UNTRIED = Text(
    "The profile «{title}» has not been tried on hardware: compare LBER and the PLP with the screen.",
    "Профиль «{title}» не проверялся на приборе: сверьте LBER и PLP с его экраном.",
)
_SAVED = Text(
    "Saved to {path}. It holds the instruments' addresses and serial numbers, and any GNSS position.",
    "Сохранена в {path}. В ней есть адреса и заводские номера приборов, а также координаты ГНСС.",
)


def devices(
    session: str | Path | Session | None = None,
    *,
    simulate: bool = False,
    record: str | Path | None = None,
    replay: str | Path | None = None,
    profile: str | Path | None = None,
) -> Devices:
    """List the serial ports; given a session, also try its instruments, calibration and folder.

    The analyser is set up and takes one sweep for each signal, and LBER is read once. No place is recorded.

    Args:
        session: The session's folder or settings file. With None, only the ports are listed.
        simulate: Try simulated instruments in place of the real ones.
        record: A file for the whole exchange with the instruments. It is saved even if the check fails.
        replay: Such a file, against which the profiles are tried in place of the instruments. They are the
            session's if one is given, else those that it was made with.
        profile: The profile to try against `replay`: a file, or a shipped profile's name.
    """
    if replay is not None:
        if simulate or record is not None:
            raise _REPLAY_ALONE()
        found, simulated = replayed(Path(replay), None if session is None else open_session(session), profile)
        return Devices((), tuple(dict.fromkeys(found)), simulated, replayed=True)
    if profile is not None:
        raise _PROFILE_ALONE()
    if session is None:
        if record is not None:
            raise _NEEDS_SESSION()
        return Devices(tuple(serial_ports()))
    opened, recorder = open_session(session), Recorder(None if record is None else Path(record))
    checks: list[DeviceCheck] = []
    try:
        # One at a time, so that an interruption keeps those before it.
        for check in (_simulated if simulate else _real)(opened, recorder):
            checks.append(check)
    finally:
        recorder.save(dict.fromkeys(checks))
    for setup in opened.setups:
        for signal in opened.signals:
            checks += tried("calibration", _calibration(Chain(opened, signal, setup), simulate))
    checks += [*tried("calibration", _verification(opened)), *tried("files", _files(opened))]
    if record is not None:
        checks.append(DeviceCheck("recording", "ok", _SAVED(path=str(record))))
    return Devices(tuple(serial_ports()), tuple(dict.fromkeys(checks)), simulate)


def _real(session: Session, recorder: Recorder) -> Iterator[DeviceCheck]:
    settings, clock = session.settings.capture, Clock()
    analysers: list[Analyser] = []

    def analyser() -> Results:
        analysers.append(driver := analyser_of(session, settings, clock))
        stack.callback(driver.instrument.close)
        yield from _analyser(session, driver, clock, recorder)
        if not driver.instrument.profile.tried_on_hardware:
            yield "warning", UNTRIED(title=driver.instrument.profile.title)

    def lber() -> Results:
        source, driver = receiver_of(session, settings), next(iter(analysers), None)
        if source is not None:
            stack.callback(source.close)
        elif driver and analyser_gives_lber(session, driver.instrument.profile):
            source = driver.instrument
        yield from _lber(session, source, driver, clock, recorder)

    def gnss() -> Results:
        if settings.gnss is None:
            yield "warning", words.NO_GNSS
            return
        with closing(
            GnssReceiver(recorder.tapped("gnss", port_of(settings, settings.gnss)), clock)
        ) as receiver:
            yield from _gnss(receiver, settings.fix_timeout_s)

    with ExitStack() as stack:
        yield from tried("analyser", analyser())
        yield from tried("lber", lber())
    yield from tried("gnss", gnss())


def _simulated(session: Session, recorder: Recorder) -> Iterator[DeviceCheck]:
    row = Listed(session).target({"place": "devices"}, new_attempt=False).row
    with simulated_van(Chain(session, str(row.signal), None), row, None, Clock(_SIMULATED_SPEED)) as van:
        yield from tried("analyser", _analyser(session, van.analyser, van.clock, recorder))
        yield from tried("lber", _lber(session, van.demodulator, van.analyser, van.clock, recorder))
        yield from tried("gnss", _gnss(van.gnss, van.settings.fix_timeout_s)) if van.gnss else ()


def _tunings(session: Session) -> list[Tuning]:
    tunings = []
    for name, signal in session.signals.items():
        request = request_for(session, name, _chain_for(session, name).setup)
        request = replace(request, plp=signal.plp or 0)
        tunings.append(Tuning(name=name, has_lber=signal.system == "dvb-t2", plp=signal.plp, request=request))
    return tunings


def _heard_out(results: Results, recorder: Recorder, interview: Callable[[], None]) -> Results:
    """The same results. If one is a failure, a recording then gets the commands that were not reached."""
    failed = False
    try:
        for status, text in results:
            failed |= status == "failed"
            yield status, text
    except InputError as fault:
        failed = True
        yield "failed", as_text(fault)
    if failed and recorder.path:
        interview()


def _analyser(session: Session, analyser: Analyser, clock: Clock, recorder: Recorder) -> Results:
    instrument, recorder.tunings = analyser.instrument, _tunings(session)
    recorder.listen("analyser", instrument)
    runs = [(tuning.request, sweep_steps(instrument.profile)) for tuning in recorder.tunings]
    results = _sweeps(session, analyser, recorder.readings["analyser"])
    yield from _heard_out(results, recorder, lambda: Interview(instrument, clock).put(runs))


def _sweeps(session: Session, analyser: Analyser, readings: dict[str, str]) -> Results:
    for signal in session.signals:
        chain = _chain_for(session, signal)
        request = request_for(session, signal, chain.setup)
        setup = analyser.set_up(request)
        yield from settings_read(analyser.instrument, setup)
        yield from _left_to_hand(session, analyser, setup)
        sweep = analyser.sweep(request)
        readings |= sweep_readings(signal, sweep)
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


def _left_to_hand(session: Session, analyser: Analyser, setup: Setup) -> Results:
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


def _lber(
    session: Session, source: Instrument | None, analyser: Analyser | None, clock: Clock, recorder: Recorder
) -> Results:
    if all(signal.system != "dvb-t2" for signal in session.signals.values()):
        return
    if source is not None:
        is_analyser = analyser is not None and source is analyser.instrument
        role: Role = "analyser" if is_analyser else "receiver"
        recorder.tunings, recorder.lber_from = _tunings(session), role
        if not is_analyser:
            recorder.listen(role, source)
        tunings = [tuning for tuning in recorder.tunings if tuning.has_lber]
        runs = [(tuning.request, lber_steps(source.profile, tuning.plp, is_analyser)) for tuning in tunings]
        results = lber_read(source, analyser, clock, tunings, recorder.readings[role])
        yield from _heard_out(results, recorder, lambda: Interview(source, clock).put(runs))
        if not source.profile.tried_on_hardware:
            yield "warning", _LBER_UNTRIED(title=source.profile.title)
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


def _gnss(receiver: GnssReceiver, wait_s: float) -> Results:
    if (fix := receiver.await_fix(wait_s)) is None:
        raise receiver.why_no_fix()
    yield "ok", words.GNSS_FIX(address=receiver.port.address, lat=fix.lat, lon=fix.lon)
    if warning := clock_warning(receiver):
        yield "warning", warning
    if rollover := rollover_finding(receiver):
        yield "warning", Text.joined([rollover.message, rollover.action], " ")


def _calibration(chain: Chain, simulate: bool) -> Results:
    """A setup need not cover a signal that another setup covers: a VHF antenna has no UHF factor."""
    if simulate and chain.equipment.antenna_factor is None:
        return
    if _is_calibrated(chain) or not _is_calibrated(_chain_for(chain.session, chain.signal)):
        name = "[equipment]" if chain.setup is None else f"[setups.{chain.setup}]"
        yield "ok", words.CALIBRATED(setup=name, mhz=chain.planning.frequency_mhz, k_db=chain.k_db())


def _verification(session: Session) -> Results:
    for equipment in session.setups.values():
        for instrument in equipment.instruments:
            if instrument.valid_until is not None and instrument.valid_until < date.today():
                yield "warning", words.VERIFICATION_LAPSED(type=instrument.type, day=instrument.valid_until)


def _files(session: Session) -> Results:
    yield "ok", words.PLANNED_ROWS(count=sum(status == "planned" for _, status in Listed(session).rows))
    captures = writable(session.path(CAPTURES_FILE))
    try:
        # Excel keeps a file that it has open from being written.
        with captures.open("ab") if captures.exists() else TemporaryFile(dir=session.folder):
            free_mb = shutil.disk_usage(session.folder).free / 1e6
    except OSError as error:
        raise file_error(error, captures) from error
    yield "ok" if free_mb >= _ENOUGH_MB else "warning", words.FREE_SPACE(mb=free_mb)
