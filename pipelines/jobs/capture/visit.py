"""One attempt at one place, step by step. Each step ends with its row on disk, so any can be resumed."""

from contextlib import suppress
from dataclasses import replace
from datetime import datetime
from functools import partial

from measure.errors import InputError
from measure.findings import Finding
from measure.instruments.analyser import LiveSweep
from measure.instruments.faults import InstrumentError
from measure.instruments.setup import Request
from measure.method.lber import NO_LOCK, lber_passes
from measure.method.median import median
from measure.readers.model import Sweeps
from measure.terms import hand_settings_text
from measure.text import Text
from pipelines.answers.progress import JobCancelled
from pipelines.files import durable
from pipelines.files.location import CAPTURES_FOLDER
from pipelines.jobs.capture import aiming, lber, logged_lber
from pipelines.jobs.capture.answers import answered, noted
from pipelines.jobs.capture.captures_file import CapturesFile
from pipelines.jobs.capture.live import Live
from pipelines.jobs.capture.position import Positioner, rollover_finding
from pipelines.jobs.capture.standing import GuardedStanding, Standing
from pipelines.jobs.capture.sweep_files import SweepFiles, as_written, folder_stem
from pipelines.jobs.capture.sweeping import checked_sweep, power_error_db, without_power
from pipelines.jobs.capture.views import Question
from pipelines.jobs.capture.words import LOST_NOTE, POWER_DISAGREES, UNCONFIRMED_NOTE
from pipelines.session.journal.remarks import ROLLOVER_NOTE
from pipelines.session.journal.row import JournalRow

_SWEEP = Text("Sweep", "Развертка")
_TO_RECEIVER = Text(
    "Connect the antenna to the receiver, tuned to this signal, and press Enter",
    "Подключите антенну к приемнику, настроенному на этот сигнал, и нажмите Enter",
)
_NOTHING_KEPT = Text("Nothing has been recorded for this attempt.", "Для этой попытки ничего не записано.")
_KEPT = Text(
    "Sweeps kept in {folder}: {count} of {wanted}. Capture the place again to resume{afresh}.",
    "Сохранено разверток в {folder}: {count} из {wanted}. Запустите измерение снова, чтобы "
    "продолжить{afresh}.",
)
_AFRESH = Text(", or add {option.new_attempt}", ", или добавьте {option.new_attempt}")


class CaptureStoppedError(InputError):
    """A fault that ended a capture part-way. `sweeps` of the place are on disk, and it can be resumed."""

    sweeps = 0


class Visit:
    """Measures `live.target`, from where it was left."""

    def __init__(
        self, live: Live, captures: CapturesFile, request: Request, force: bool, standing: Standing
    ) -> None:
        self.row = live.target.row
        self.findings: list[Finding] = []
        """What only the van can know, and `process` cannot."""
        self._standing = standing
        self._live, self._captures, self._request, self._force = live, captures, request, force
        self._session, self._operator, self._clock = live.chain.session, live.operator, live.van.clock
        self._positioner = Positioner(live)
        self._saved: JournalRow | None = self.row if self.row.traces else None
        self._swept_from: datetime | None = None
        folder = self._session.path(self.row.traces) if self.row.traces else None
        self.files = SweepFiles(
            folder
            or durable.unused(
                self._session.folder / CAPTURES_FOLDER, folder_stem(self.row.place, str(self.row.station))
            ),
            bool(self.row.simulated),
        )

    def run(self) -> None:
        """All the steps. A fault says what is kept, and so does an interruption or a cancel."""
        try:
            self._steps()
        except InputError as fault:
            if self._saved is None:
                raise
            mend = Text.joined([fault.mend, self._kept()], " ")
            stopped = CaptureStoppedError(fault.cause, mend, fault.file, fault.line, fault.key)
            stopped.sweeps = len(self._live.levels)
            raise stopped from fault
        except (KeyboardInterrupt, JobCancelled):
            self._operator.tell(self._kept())
            raise

    def _steps(self) -> None:
        live, resumed = self._live, self._saved is not None
        live.count(stored := self.files.stored())
        if resumed:
            self._recall_logged(stored)
        fresh, aimed = not resumed and not self.row.no_signal, self._standing.aimed_for(self.row)
        if fresh and aimed is None:
            self.row = aiming.aim(live, self.row, self._request, self._force)
        self.row = self._standing.checked(self._positioner.located(self.row))
        live.located = self.row.position
        if fresh and aimed is None:
            self.row = aiming.with_compass(live, self.row, self._request, self._force)
        elif fresh and aimed is not None:
            self.row = replace(self.row, compass_deg=aimed.compass_deg)
        if not self.row.no_signal:
            self._standing.aimed = self.row
        if fresh and not self.row.no_signal:
            self.row = aiming.with_conditions(live, self.row)
        if not self.row.no_signal and (resumed or not aiming.needs_no_level(live, self.row)):
            self._sweeps()
            if self._looks_like_noise():
                self._ask("no_signal")
            if not self.row.no_signal:
                self._reception()
        now = self._clock.now().replace(microsecond=0)
        start = self.row.start or now
        # A clock that was set back must not give a row that ends before it starts.
        end = max(now, start) if start.tzinfo else start
        self.row = replace(self.row, start=start, end=end)
        self._captures.finish(self.row)

    @property
    def _is_logged(self) -> bool:
        """Whether LBER comes from the receiver's own log."""
        van, is_t2 = self._live.van, self._session.signals[str(self.row.signal)].system == "dvb-t2"
        return (
            is_t2
            and van.demodulator is None
            and not van.simulated
            and bool(self._session.settings.inputs.receiver)
        )

    def _recall_logged(self, stored: list[Sweeps]) -> None:
        """A failure that was logged before the break stands, even against an LBER that is given now."""
        row, limit = self.row, self._session.profile.lber_limit
        if self._is_logged and lber_passes(row.lber, row.lber_restart, limit) is not False:
            outcome = logged_lber.before_break(self._live, self.files, stored if row.lber is None else [])
            self._record_lber(row, outcome if outcome.fails(limit) else replace(outcome, lber=row.lber))

    def _sweeps(self) -> None:
        live, wanted = self._live, self._session.profile.sweeps_per_place
        if live.van.gnss:
            live.van.gnss.take_raw()
        self._swept_from, live.phase = self._clock.now(), "sweeps"
        live.show(_SWEEP, (len(live.levels), wanted))
        while len(live.levels) < wanted:
            began_s = self._clock.seconds()
            self._keep(checked_sweep(live.van, self._request, self._force, self._operator))
            self._positioner.after_sweep()
            live.show(_SWEEP, (len(live.levels), wanted))
            # An analyser whose sweep time is set by hand may run faster; the sweeps must fill the minute.
            self._clock.sleep(began_s + self._request.sweep_time_s - self._clock.seconds())
        row = self._positioner.at_median(self.row)
        if count := self._positioner.sweeps_without_fix:
            row = noted(row, LOST_NOTE(count=count), self._operator)
        if live.van.gnss and (rollover := rollover_finding(live.van.gnss)):
            self.findings.append(rollover)
            live.warn(rollover.code, rollover)
            row = noted(row, ROLLOVER_NOTE, self._operator)
        self._save(row)

    def _keep(self, sweep: LiveSweep) -> None:
        live = self._live
        if (difference_db := power_error_db(sweep, live.chain)) is not None:
            live.warn("power", POWER_DISAGREES(difference_db=difference_db))
            sweep = without_power(sweep)
        live.look(sweep)
        if names := sweep.setup.settings.unconfirmed:
            self.row = noted(self.row, UNCONFIRMED_NOTE(settings=hand_settings_text(names)), self._operator)
        traces = self.row.traces or self.files.traces
        row = replace(self.row, traces=traces, start=self.row.start or sweep.time.replace(microsecond=0))
        if first := self._saved is None:
            self.files.hold_row(row)
        self.files.add(sweep, lambda: self._save(row))
        if first:
            self.files.drop_pending_row()
        live.count([as_written(sweep)])
        if live.van.gnss:
            # The row has the position already, so this log is not worth a place.
            with suppress(InputError):
                self.files.log("gnss.nmea", live.van.gnss.take_raw())

    def _looks_like_noise(self) -> bool:
        shoulder_db = median(level.shoulder_db for level in self._live.levels)
        return shoulder_db is not None and shoulder_db < self._session.profile.min_shoulder_db

    def _reception(self) -> None:
        """LBER, which only DVB-T2 has, and the picture."""
        self._live.phase = "lber"
        if self._session.signals[str(self.row.signal)].system == "dvb-t2":
            if self.row.lber is None and not self.row.lber_restart:
                self._measure_lber()
            if self.row.lber is None and not self.row.lber_restart:
                self._ask("lber")
            if self.row.lber not in (None, NO_LOCK):
                self._ask("lber_restart")
        if self.row.lber != NO_LOCK:
            self._ask("artefacts")

    def _measure_lber(self) -> None:
        van, record = self._live.van, partial(self._record_lber, self.row)
        if van.demodulator is None and not self._is_logged:
            return
        if van.demodulator is not van.analyser.instrument:
            self._operator.answer(Question("to_receiver", "ready", _TO_RECEIVER))
            self._standing.on_receiver = True
        if van.demodulator is None:
            logged_lber.logged(self._live, self._swept_from, self.files, record)
            return
        try:
            lber.queried(self._live, van.demodulator, self._request, self._keep_lber, record)
        except InstrumentError as fault:
            if not self._operator.present:
                raise
            self._operator.tell(fault.cause)

    def _record_lber(self, before: JournalRow, outcome: lber.Outcome) -> None:
        """Save the row as it was before the minute, with what the minute has shown so far."""
        restart = before.lber_restart if outcome.restart is None else outcome.restart
        row = replace(before, lber=outcome.lber, lber_restart=restart)
        for remark in outcome.remarks:
            row = noted(row, remark, self._operator)
        self._save(row)

    def _keep_lber(self, line: str) -> None:
        self.files.log("lber.csv", line.encode(), heading=b"time,lber\n")

    def _ask(self, name: str) -> None:
        self._save(answered(self.row, name, self._operator))

    def _save(self, row: JournalRow) -> None:
        if row != self._saved:
            self._captures.append(row)
        self.row = self._saved = row

    def _kept(self) -> Text:
        if self._saved is None:
            return _NOTHING_KEPT
        wanted = self._session.profile.sweeps_per_place
        afresh = "" if isinstance(self._standing, GuardedStanding) else _AFRESH()
        return _KEPT(folder=self.row.traces, count=len(self._live.levels), wanted=wanted, afresh=afresh)
