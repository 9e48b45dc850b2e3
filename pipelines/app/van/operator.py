"""The window's operator. It knows no page: it publishes a state, and waits for the reply to that state."""

import secrets
from dataclasses import dataclass, field, replace
from threading import Condition, Event
from typing import Any, Literal, TypeAlias

from measure.errors import InputError
from measure.findings import Finding
from measure.instruments.gnss import GnssStatus
from measure.text import Lang, Text
from pipelines.answers.answer import finding_line
from pipelines.answers.progress import JobCancelled, Step
from pipelines.jobs.capture.day_result import Day
from pipelines.jobs.capture.legs import Leg, Order
from pipelines.jobs.capture.live import broken_off
from pipelines.jobs.capture.operator import Operator
from pipelines.jobs.capture.result import Captured
from pipelines.jobs.capture.views import Question, View

Wait: TypeAlias = Literal["busy", "drive", "aim", "watch", "question", "verdict", "ended"]
Reply: TypeAlias = Order | str | None
"""An order on the way; at a place, an answer, or None to break off."""

NO_SIGNAL = "no signal"
"""The reply that ends the aiming with nothing found."""
_MESSAGES_KEPT = 200
_WITH_QUESTION, _NOTES_SHOWN = 2, 3


def _new_ticket() -> str:
    return secrets.token_hex(8)


@dataclass(frozen=True, slots=True, eq=False)
class State:
    """The run at one moment. `ticket` names what it waits for, and serves for one reply."""

    wait: Wait = "busy"
    ticket: str = field(default_factory=_new_ticket)
    step: Step | None = None
    leg: Leg | None = None
    view: View | None = None
    question: Question | None = None
    messages: tuple[Text, ...] = ()
    at_stop: tuple[Text, ...] = ()
    """The messages since the last order."""
    unanswered: tuple[Text, ...] = ()
    """The messages since the last reply."""
    about: tuple[Text, ...] = ()
    """The last of those, which the question may be about. They stand with it, and go with it."""
    faults: tuple[Text, ...] = ()
    verdicts: tuple[Captured, ...] = ()
    """Those of the last stop, until the operator has seen them."""
    captured: tuple[Captured, ...] = ()
    day: Day | None = None
    refusal: InputError | None = None

    @property
    def gnss(self) -> GnssStatus | None:
        """The receiver, as the run last saw it."""
        latest = self.leg if self.wait in ("drive", "verdict") else self.view or self.leg
        return latest.gnss if latest and self.wait != "ended" else None

    @property
    def notes(self) -> tuple[Text, ...]:
        """This stop's latest messages, newest first."""
        return self.at_stop[::-1][:_NOTES_SHOWN]


class WindowOperator(Operator):
    """`state`, `reply` and `stop` are for the pages. The rest is called in the run's thread."""

    present = True

    def __init__(self, lang: Lang) -> None:
        self.lang = lang
        self.state = State()
        self.cancel = Event()
        self._changed = Condition()
        self._replies: list[Order | str] = []
        self._breaks_off = self._no_signal = False

    def reply(self, ticket: str, reply: Reply) -> bool:
        """Whether it was taken. One that is late, or the second of two, is not."""
        with self._changed:
            state = self.state
            if ticket != state.ticket or state.wait in ("busy", "ended"):
                return False
            if state.wait == "verdict":
                self._await("busy", verdicts=())
                return True
            if reply is None:
                self._breaks_off = True
            else:
                self._replies.append(reply)
            self._await("busy", question=None, unanswered=(), step=None)
            if state.wait == "drive":
                self._publish(at_stop=(), faults=(), view=None)
            self._changed.notify_all()
            return True

    def stop(self) -> None:
        """End the run at its next safe point, even while it waits for an answer."""
        with self._changed:
            self.cancel.set()
            self._changed.notify_all()

    def note_step(self, step: Step) -> None:
        """What the run is busy with."""
        if self.state.wait == "busy" and not self._replies:
            self._publish(step=step)

    def end(self, refusal: InputError | None) -> None:
        """The instruments are closed, and the session is free."""
        self._await("ended", refusal=refusal)

    def tell(self, message: Text | Finding) -> None:
        text = finding_line(message) if isinstance(message, Finding) else message
        with self._changed:
            lists = ("messages", "at_stop", "unanswered")
            self._publish(**{name: (*getattr(self.state, name), text)[-_MESSAGES_KEPT:] for name in lists})

    def mention(self, message: Text) -> None:
        with self._changed:
            self._publish(messages=(*self.state.messages, message))

    def failed(self, message: Text) -> None:
        with self._changed:
            self._publish(faults=(*self.state.faults, message), messages=(*self.state.messages, message))

    def show(self, view: View) -> None:
        with self._changed:
            self._publish(view=view)
            if view.phase in ("sweeps", "lber") and not self._breaks_off:
                self._go_on_awaiting("watch")

    def answer(self, question: Question) -> str:
        with self._changed:
            # A cable that is being moved must be accounted for, so that step is never left half done.
            may_break_off = question.kind != "ready"
            self._replies.clear()  # An aim that was not yet taken is no answer.
            state = self.state
            about = state.unanswered[-_WITH_QUESTION:]
            rest = state.at_stop[: len(state.at_stop) - len(about)]
            self._await("question", question=question, about=about, at_stop=rest)
            self._changed.wait_for(
                lambda: self._replies or self.cancel.is_set() or (may_break_off and self._breaks_off)
            )
            if self._replies:
                return str(self._replies.pop())
            self._await("busy", question=None)
        raise JobCancelled if self.cancel.is_set() else broken_off()

    def has_aimed(self) -> bool:
        with self._changed:
            if self._replies:
                self._no_signal = NO_SIGNAL in self._replies
                self._replies.clear()
                return True
            if not self._breaks_off:
                self._go_on_awaiting("aim")
            return False

    def finds_no_signal(self) -> bool:
        return self._no_signal

    def breaks_off(self) -> bool:
        return self._breaks_off

    def guide(self, leg: Leg) -> Order | None:
        with self._changed:
            self._breaks_off = False
            # An aim that was given just as the stop failed is no order, and no answer at the next stop.
            replies, self._replies = self._replies, []
            if replies and isinstance(replies[0], Order):
                return replies[0]
            self._publish(leg=leg)
            self._go_on_awaiting("verdict" if self.state.verdicts else "drive")
            return None

    def measured(self, captured: Captured) -> None:
        with self._changed:
            state = self.state
            self._publish(verdicts=(*state.verdicts, captured), captured=(*state.captured, captured))

    def day_ended(self, day: Day) -> None:
        self._publish(day=day)

    def _go_on_awaiting(self, wait: Wait) -> None:
        if self.state.wait != wait:
            self._await(wait)

    def _await(self, wait: Wait, **changes: Any) -> None:
        self._publish(wait=wait, ticket=_new_ticket(), **changes)

    def _publish(self, **changes: Any) -> None:
        with self._changed:
            self.state = replace(self.state, **changes)
