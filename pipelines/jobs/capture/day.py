"""A whole day's run: the instruments stay open, and the van is guided from one stop to the next."""

import time
from contextlib import ExitStack, closing
from dataclasses import replace
from pathlib import Path

from measure.errors import InputError
from measure.instruments.clock import Clock
from measure.text import Text
from pipelines.answers.parameters import refusing_unknown_keywords
from pipelines.answers.progress import JobCancelled, report_step
from pipelines.jobs.capture.answers import as_text, parse_given
from pipelines.jobs.capture.captures_file import open_captures
from pipelines.jobs.capture.chain import Chain
from pipelines.jobs.capture.choice import Listed, check_ids
from pipelines.jobs.capture.day_result import Day, Ending
from pipelines.jobs.capture.due import Work
from pipelines.jobs.capture.halts import Halts
from pipelines.jobs.capture.itinerary import Itinerary
from pipelines.jobs.capture.legs import Leg, Order, Stop
from pipelines.jobs.capture.live import bearing
from pipelines.jobs.capture.measuring import Wish, check_speed, result_of, work_of
from pipelines.jobs.capture.operator import Operator
from pipelines.jobs.capture.orphans import recovered
from pipelines.jobs.capture.rehearsal import Rehearsal
from pipelines.jobs.capture.result import Captured
from pipelines.jobs.capture.van import open_van, request_for
from pipelines.session.folder import Session, open_session
from pipelines.stages.run import compute

_POLL_S = 0.1
_DRIVING = Text("On the way to place {place}", "В пути к месту {place}")
_WAITING = Text("Nothing is due", "Измерять больше нечего")
_NO_STOP = Text(
    "No place is due. Choose one, or end the day.", "Очередного места нет. Выберите место или закончите."
)
_NONE_MEASURED = Text("No place has been measured today.", "Сегодня еще не измерено ни одно место.")
_NOTED = Text("Noted for place {place}: {note}", "Примечание к месту {place} записано: {note}")
_UNGUIDED = Text(
    "With no GNSS receiver in [capture], there is no distance or bearing, and only a typed position can show "
    "that the van has moved on.",
    "В [capture] нет приемника ГНСС: расстояние и азимут не показываются, а переезд машины виден только по "
    "введенным координатам.",
)


@refusing_unknown_keywords
def capture_day(
    session: str | Path | Session,
    place: str | None = None,
    *,
    operator: Operator | None = None,
    simulate: bool = False,
    speed: float = 1.0,
    force: bool = False,
    station: str | None = None,
    signal: str | None = None,
    radial: str | int | None = None,
    zone: str | int | None = None,
    area: str | None = None,
    square: str | int | None = None,
    setup: str | None = None,
    height_m: float | str | None = None,
) -> Day:
    """Measure one stop after another, every signal that is due at each, until the operator ends the day.

    A fault ends a stop, and never the day. A cancel keeps all that was measured, gives the summary to
    `operator.day_ended`, and raises `JobCancelled`.

    Args:
        session: The session's folder, or its settings file.
        place: The id of the first place. Default: the next one due.
        operator: Who is guided, starts each stop and answers. With None, a rehearsal measures all due.
        simulate: Use simulated instruments, in a van that goes to each stop by itself.
        speed: How many times faster simulated instruments run, from 1 to 10,000.
        force: Measure with settings that the analyser did not take.
        station: Offer only what is measured toward this station.
        signal: Offer only this signal.
        radial: Offer only the places of this radial.
        zone: Offer only the places of this zone.
        area: Offer only the places of this settlement.
        square: Offer only the places of this test square.
        setup: The equipment's id in `[setups]`, for every row of the day.
        height_m: The receiving antenna's height in metres, for every row of the day.
    """
    check_speed(speed, simulate)
    cells = {"place": place, "station": station, "signal": signal, "setup": setup, "height_m": height_m}
    given = parse_given(cells | {"radial": radial, "zone": zone, "area": area, "square": square})
    return run_day(
        open_session(session), Wish(given, simulate, force=force), operator or Operator(), Clock(speed)
    )


def run_day(session: Session, wish: Wish, operator: Operator, clock: Clock) -> Day:
    """`capture_day`, on a clock that the caller shares with its own simulated instruments."""
    check_ids(session, wish.given)
    signals = [wish.given["signal"]] if "signal" in wish.given else list(session.signals)
    for signal in signals:
        request_for(
            session, signal, wish.given.get("setup")
        )  # a span that cannot serve is refused before the van leaves
    with ExitStack() as stack:
        captures = stack.enter_context(open_captures(session.folder, operator))
        listed = recovered(session, captures, operator)
        work = Work(session, compute(session))
        itinerary, simulated = Itinerary(session, wish.given, listed, work), None
        first = next(iter(itinerary.due), None)
        setup = wish.given.get("setup", first and first.setup)
        chain = Chain(session, first.signal if first else signals[0], setup)
        if wish.simulate:
            depot = listed.target({"place": "depot"}, new_attempt=False).row
            simulated = stack.enter_context(closing(Rehearsal(chain, depot, work, clock)))
        van = simulated.van if simulated else stack.enter_context(open_van(session, clock))
        if van.gnss is None:
            operator.tell(_UNGUIDED)
        halts = Halts(session, wish, van, simulated, captures, operator, listed, work)
        return _Run(chain, halts, itinerary, operator).run(wish.given.get("place"))


def _one_line(typed: str) -> str:
    return " ".join(typed.split())


class _Run:
    """The loop of orders and stops."""

    def __init__(self, chain: Chain, halts: Halts, itinerary: Itinerary, operator: Operator) -> None:
        self._chain, self._halts, self._itinerary, self._operator = chain, halts, itinerary, operator
        self._van = halts.van
        self._start = self._van.clock.now()
        self._captured: list[Captured] = []
        self._last_stop: list[Captured] = []

    def run(self, first: str | None) -> Day:
        if first is not None:
            self._itinerary.choose(first)
        try:
            ending = self._follow_orders()
        except (KeyboardInterrupt, JobCancelled):
            self._operator.day_ended(self._summary("stopped"))
            raise
        self._operator.day_ended(day := self._summary(ending))
        return day

    def _follow_orders(self) -> Ending:
        while True:
            ahead, skipped = self._itinerary.stops()
            stop = next(iter(ahead), None)
            order = self._drive(stop, (*ahead[1:], *skipped))
            if order.kind == "end":
                return "operator" if stop else "nothing_due"
            if order.kind in ("choose", "height", "note_last"):
                self._obey(order)
            elif stop is None:
                self._operator.tell(_NO_STOP)
            elif order.kind == "skip":
                self._itinerary.skip(stop)
            elif order.kind == "note":
                self._halts.notes[stop.place] = _one_line(order.text)
            elif order.kind == "start":
                self._measure(stop)
            else:
                raise ValueError(f"no such order: {order.kind!r}")

    def _obey(self, order: Order) -> None:
        try:
            if order.kind == "height":
                self._halts.set_height(order.text)
            elif order.kind == "note_last":
                self._note_last(_one_line(order.text))
            elif place := parse_given({"place": order.place}).get("place"):
                self._itinerary.choose(place)
        except InputError as error:
            self._operator.tell(as_text(error))

    def _note_last(self, note: str) -> None:
        if not self._last_stop:
            self._operator.tell(_NONE_MEASURED)
        elif note:
            for each in self._last_stop:
                key = each.place, each.station, each.signal
                self._halts.captures.add_note(key, each.attempt, note, self._operator)
            self._operator.tell(_NOTED(place=self._last_stop[0].place, note=note))

    def _drive(self, stop: Stop | None, others: tuple[Stop, ...]) -> Order:
        """Show the way until the operator gives an order."""
        if stop is not None:
            self._halts.head_for(stop)
        height_m = self._halts.height_m(stop) if stop else None
        while True:
            report_step(_DRIVING(place=stop.place) if stop else _WAITING)
            if (order := self._operator.guide(self._leg(stop, others, height_m))) is not None:
                return order
            time.sleep(_POLL_S)

    def _leg(self, stop: Stop | None, others: tuple[Stop, ...], height_m: float | None) -> Leg:
        gnss = self._van.gnss
        status = replace(gnss.status(), fix=gnss.await_fix(0)) if gnss else None
        here = (status.fix.lat, status.fix.lon) if status and status.fix else None
        doubts = self._halts.doubts(stop, here) if stop and here else ()
        return Leg(
            simulated=self._halts.simulated,
            position=here,
            gnss=status,
            stop=stop,
            way=bearing(self._chain, here, stop.place, stop.position)
            if stop and here and stop.position
            else None,
            arrived=bool(stop and here and stop.position and not doubts),
            doubts=doubts,
            others=others,
            measured=len(self._captured),
            height_m=height_m,
            note=self._halts.notes.get(stop.place, "") if stop else "",
            last_place=self._last_stop[0].place if self._last_stop else None,
        )

    def _measure(self, stop: Stop) -> None:
        """The stop, and then its advice: what one signal needs next may depend on the others."""
        itinerary, halts, earlier = self._itinerary, self._halts, len(self._captured)
        itinerary.hold(stop)
        visits = []
        for due, live, visit in halts.measured(stop):
            itinerary.finish(due)
            visits.append((live, visit))
            self._captured.append(result_of(live, visit, None, None))
        if len(visits) < len(stop.due) and halts.simulated and not self._operator.present:
            # A rehearsal starts by itself, and would start this stop again for ever.
            itinerary.skip(itinerary.stops()[0][0])
        if len(visits) == len(stop.due):
            halts.notes.pop(stop.place, None)
        self._last_stop = self._captured[earlier:] or self._last_stop
        self._take_stock()
        following = next((ahead.due[0] for ahead in itinerary.stops()[0]), None)
        self._captured[earlier:] = [result_of(live, visit, halts.work, following) for live, visit in visits]
        for captured in self._captured[earlier:]:
            self._operator.measured(captured)

    def _take_stock(self) -> None:
        halts, session = self._halts, self._chain.session
        halts.work = work_of(session, self._operator)
        if halts.work is not None:
            halts.listed = Listed(session)
        self._itinerary.update(halts.listed, halts.work)

    def _summary(self, ending: Ending) -> Day:
        halts = self._halts
        return Day(
            start=self._start,
            end=self._van.clock.now(),
            ended_by=ending,
            simulated=halts.simulated or any(each.simulated for each in self._captured),
            captured=tuple(self._captured),
            doubted=tuple(halts.doubted),
            unfinished=tuple(halts.unfinished.values()),
            skipped=self._itinerary.skipped,
            due=None if halts.work is None else tuple(self._itinerary.due),
        )
