"""The stops of a day's run: every signal that is due at one, on instruments that stay open."""

from collections.abc import Iterator
from contextlib import suppress
from dataclasses import dataclass, field, replace
from typing import Any

from measure.errors import InputError
from measure.instruments.faults import InstrumentError
from measure.text import Text
from pipelines.answers.progress import JobCancelled, report_step
from pipelines.jobs.capture import words
from pipelines.jobs.capture.answers import as_text, parse_given
from pipelines.jobs.capture.captures_file import CapturesFile
from pipelines.jobs.capture.chain import Chain
from pipelines.jobs.capture.choice import Listed, Target
from pipelines.jobs.capture.day_result import Trouble
from pipelines.jobs.capture.due import Work
from pipelines.jobs.capture.legs import Stop
from pipelines.jobs.capture.live import BrokenOffError, Live
from pipelines.jobs.capture.measuring import Wish, measure, with_plan
from pipelines.jobs.capture.offer import cells_of
from pipelines.jobs.capture.operator import Operator
from pipelines.jobs.capture.orphans import recovered
from pipelines.jobs.capture.rehearsal import Rehearsal
from pipelines.jobs.capture.result import NextPlace
from pipelines.jobs.capture.standing import GuardedStanding, Position, WrongSpotError
from pipelines.jobs.capture.van import Van
from pipelines.jobs.capture.views import Question
from pipelines.jobs.capture.visit import Visit
from pipelines.session.folder import Session
from pipelines.session.journal.row import JournalRow, RowKey

_FOR_EVERY_ROW = ("setup", "height_m")
_FIX_POLL_S = 0.5
_FAILED = Text(
    "Place {place}, signal {signal}, is not finished. {reason}",
    "Место {place}, сигнал {signal}: не закончено. {reason}",
)
_INTERRUPTED = Text("The run was stopped here.", "Здесь работа была остановлена.")
_LINK_LOST = Text(
    "{address} stopped answering on the way. It is being connected and set again.",
    "{address} в пути перестал отвечать. Он будет подключен и настроен заново.",
)
_TO_ANALYSER = Text(
    "Connect the antenna to the analyser again, and press Enter",
    "Снова подключите антенну к анализатору и нажмите Enter",
)
_OTHER_SETUP = Text(
    "Signal {signal} is measured with the equipment {setup}. Connect it, and press Enter",
    "Сигнал {signal} измеряется комплектом {setup}. Подключите его и нажмите Enter",
)


@dataclass(slots=True)
class Halts:
    """Measures at each stop, and remembers what went wrong there. No `InputError` leaves it."""

    session: Session
    wish: Wish
    van: Van
    rehearsal: Rehearsal | None
    captures: CapturesFile
    operator: Operator
    listed: Listed
    work: Work | None
    doubted: list[Trouble] = field(default_factory=list)
    unfinished: dict[RowKey, Trouble] = field(default_factory=dict)
    notes: dict[str, str] = field(default_factory=dict)
    """By place, until it is measured."""
    _last: JournalRow | None = None
    _on_receiver: bool = False

    @property
    def simulated(self) -> bool:
        """Whether this is a rehearsal."""
        return self.rehearsal is not None

    def head_for(self, stop: Stop) -> None:
        """A simulated van goes there at once."""
        if self.rehearsal is not None:
            with suppress(InputError):  # it is told when the stop is started
                self._simulate(self._target(stop, stop.due[0]).row, stop.position)
                self._fresh_position()

    def set_height(self, typed: str) -> None:
        """The antenna's height for every row from now on. An empty one takes it back."""
        rest = {name: value for name, value in self.wish.given.items() if name != "height_m"}
        self.wish = replace(self.wish, given=rest | parse_given({"height_m": typed}))

    def height_m(self, stop: Stop) -> float | None:
        """The height that the stop's first row would stand for."""
        with suppress(InputError):  # it is told when the stop is started
            row = self._target(stop, stop.due[0]).row
            return (
                self.session.setups[row.setup].height_m
                if row.height_m is None and not row.rooftop
                else row.height_m
            )
        return self.wish.given.get("height_m")

    def doubts(self, stop: Stop, here: Position) -> tuple[Text, ...]:
        """What speaks against measuring the stop here."""
        found = self._standing(stop).doubts_at(here, stop.place, bool(stop.due[0].area))
        return tuple(doubt.text for doubt in found)

    def measured(self, stop: Stop) -> Iterator[tuple[NextPlace, Live, Visit]]:
        """Each measurement as it is finished. A fault of one signal's own does not keep the others back."""
        standing = self._standing(stop)
        try:
            self._make_ready(stop, standing)
        except InputError as fault:
            self._failed(stop.due[0], fault)
            return
        for due in stop.due:
            try:
                live, visit = self._measure(stop, due, standing)
            except (KeyboardInterrupt, JobCancelled):
                self.unfinished[due.key] = Trouble(*due.key, _INTERRUPTED)
                raise
            except InputError as fault:
                self._failed(due, fault)
                if isinstance(fault.__cause__ or fault, BrokenOffError | InstrumentError | WrongSpotError):
                    return
            else:
                self.unfinished.pop(due.key, None)
                ids = visit.row.place, str(visit.row.station), due.signal
                self.doubted += [Trouble(*ids, doubt.text) for doubt in standing.doubts.values()]
                yield due, live, visit
            finally:
                self._on_receiver = standing.on_receiver

    def _standing(self, stop: Stop) -> GuardedStanding:
        places, signals = {due.place for due in stop.due}, {due.signal for due in stop.due}
        before = (
            row for row in reversed(self.listed.captured) if row.signal in signals and row.place not in places
        )
        return GuardedStanding(
            self.session.profile,
            self.operator,
            on_receiver=self._on_receiver,
            planned=stop.position,
            last=next(before, None),
        )

    def _make_ready(self, stop: Stop, standing: GuardedStanding) -> None:
        """Anything may have happened on the way, to the files and to the instruments."""
        self.captures.make_ready(self.operator)
        self.listed = recovered(self.session, self.captures, self.operator)
        if (here := self._fresh_position()) is not None:
            standing.confirm(here, stop.place, bool(stop.due[0].area))
        for instrument in self.van.revive():
            self.operator.tell(_LINK_LOST(address=instrument.port.address))

    def _fresh_position(self) -> Position | None:
        """By a fix made from now on: one of a few seconds ago may be that of a van still rolling."""
        if (gnss := self.van.gnss) is None:
            return None
        since_s, waited_s = self.van.clock.seconds(), 0.0
        while (fix := gnss.await_fix(_FIX_POLL_S, since_s)) is None:
            if (waited_s := waited_s + _FIX_POLL_S) >= self.van.settings.fix_timeout_s:
                raise gnss.why_no_fix()
            report_step(words.WAITING_FOR_FIX)
        return fix.lat, fix.lon

    def _target(self, stop: Stop, due: NextPlace) -> Target:
        cells, planned = cells_of(due, self.listed, self._given())
        if stop.spot_check and "station" not in self.wish.given:
            del cells["station"]
        return with_plan(self.listed.target(cells, new_attempt=False), planned)

    def _given(self) -> dict[str, Any]:
        return {name: value for name, value in self.wish.given.items() if name in _FOR_EVERY_ROW}

    def _measure(self, stop: Stop, due: NextPlace, standing: GuardedStanding) -> tuple[Live, Visit]:
        if stop.spot_check and due is not stop.due[0]:
            # The first signal's row says which station was the nearest.
            self.listed = Listed(self.session)
        target = self._target(stop, due)
        if self.van.gnss is None and target.row.position is None and standing.aimed:
            target = replace(target, row=replace(target.row, lat=standing.aimed.lat, lon=standing.aimed.lon))
        chain = Chain(self.session, due.signal, target.row.setup)
        self._simulate(target.row, stop.position or (standing.aimed.position if standing.aimed else None))
        self._connect_antenna(target.row, standing)
        live = Live(target, chain, self.van, self.operator)
        wish = replace(self.wish, given=self._given(), note=self.notes.get(stop.place, ""))
        return live, measure(live, wish, self.listed, self.captures, standing)

    def _simulate(self, row: JournalRow, position: Position | None) -> None:
        if self.rehearsal is not None:
            there = replace(row, lat=position[0], lon=position[1]) if position else row
            self.rehearsal.move_to(Chain(self.session, str(row.signal), row.setup), there, self.work)

    def _connect_antenna(self, row: JournalRow, standing: GuardedStanding) -> None:
        """Another antenna, or a cable left on the receiver, would give a wrong level."""
        if self._last is not None and self._last.setup != row.setup:
            name = "[equipment]" if row.setup is None else f"[setups.{row.setup}]"
            self.operator.answer(Question("setup", "ready", _OTHER_SETUP(signal=row.signal, setup=name)))
        if standing.on_receiver:
            self.operator.answer(Question("to_analyser", "ready", _TO_ANALYSER))
        self._last, standing.on_receiver = row, False

    def _failed(self, due: NextPlace, fault: InputError) -> None:
        self.operator.failed(_FAILED(place=due.place, signal=due.signal, reason=as_text(fault)))
        if not isinstance(fault, WrongSpotError):
            self.unfinished[due.key] = Trouble(*due.key, fault.cause)
