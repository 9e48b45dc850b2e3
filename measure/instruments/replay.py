"""A recorded exchange in place of the instrument. Nothing is opened, and no reply is made up."""

from collections import deque
from collections.abc import Callable, Sequence
from dataclasses import dataclass, field
from difflib import get_close_matches
from typing import cast

from measure.errors import InputError
from measure.instruments.link import Framing, Wire
from measure.instruments.tape import CLOSED, LOST, OPENED, RECEIVED, SENT, TIMEOUT, Event
from measure.text import Text

_LACKS = Text(
    "The profile sends «{command}», which the recording lacks. It was followed up to line {line}.",
    "Профиль посылает «{command}», а в записи такой команды нет. Запись пройдена до строки {line}.",
)
_NEAREST = Text("The nearest there is «{command}».", "Ближайшая в ней — «{command}».")
_RECORD_AGAIN = Text(
    "Only the instrument can answer it: make a new recording with this profile.",
    "Ответить на нее может только прибор: сделайте новую запись с этим профилем.",
)


class NotRecordedError(InputError):
    """The profile asks what the instrument was never asked. That proves it neither right nor wrong."""


@dataclass(slots=True)
class _Turn:
    """A command, and all that was read before the next."""

    sent: Event
    received: list[bytes] = field(default_factory=list)
    lost: str | None = None


class Replay:
    """A `Tap`, and its own wire.

    Each command gets the reply to its next occurrence, or else to its last. So a profile may drop, repeat
    and reorder commands. Time-outs come at once.
    """

    def __init__(self, events: Sequence[Event]) -> None:
        framings = [cast(Framing, event.data.decode()) for event in events if event.kind == OPENED]
        self.framing: Framing = framings[0] if framings else "lines"
        self.missed: list[str] = []
        """The commands that it was sent and does not hold."""
        self.went_back: list[str] = []
        """The commands that were answered from earlier in the recording."""
        reasons = (event.data.decode(errors="replace") for event in events if event.kind in (LOST, TIMEOUT))
        self._never_opened = None if framings else next(reasons, "—")
        self._turns = _turns(events)
        self._next = 0
        self._line = events[0].line if events else 0
        self._unread: deque[bytes] = deque()
        self._lost: str | None = None

    @property
    def commands(self) -> set[str]:
        """All that the instrument was sent."""
        return {_command(turn.sent.data) for turn in self._turns}

    def __call__(self, opener: Callable[[], Wire]) -> Wire:
        """A fresh connection. The real one is left alone."""
        if self._never_opened is not None:
            raise OSError(self._never_opened)
        self._unread.clear()
        return self

    def put(self, data: bytes, wait_s: float) -> None:
        """Find the command, and make its reply ready."""
        same = [at for at, turn in enumerate(self._turns) if turn.sent.data == data]
        if not same:
            self.missed.append(_command(data))
            nearest = get_close_matches(_command(data), sorted(self.commands), n=1)
            lacks = _LACKS(command=_command(data), line=self._line)
            cause = Text.joined([lacks, *(_NEAREST(command=command) for command in nearest)], " ")
            raise NotRecordedError(cause, _RECORD_AGAIN)
        at = next((at for at in same if at >= self._next), same[-1])
        if at < self._next:
            self.went_back.append(_command(data))
        turn = self._turns[at]
        self._next, self._line, self._lost = at + 1, turn.sent.line, turn.lost
        self._unread += turn.received

    def take(self, count: int | None = None) -> bytes:
        """The recorded bytes, and after them the silence or the break that followed."""
        if self._unread and self.framing != "lines" and count is None:
            return self._unread.popleft()
        data = b"".join(self._unread)
        end = data.find(b"\n") + 1 if count is None else count
        if end > len(data) or (count is None and not end):
            raise TimeoutError if self._lost is None else OSError(self._lost)
        self._unread = deque([data[end:]])
        return data[:end]

    def close(self) -> None:
        """There is nothing to release."""


def _turns(events: Sequence[Event]) -> list[_Turn]:
    turns: list[_Turn] = []
    turn = None
    for event in events:
        if event.kind == SENT:
            turns.append(turn := _Turn(event))
        elif event.kind == CLOSED:
            turn = None
        elif turn and event.kind == RECEIVED:
            turn.received.append(event.data)
        elif turn and event.kind == LOST:
            turn.lost = event.data.decode(errors="replace")
    return turns


def _command(sent: bytes) -> str:
    return sent.decode("ascii", "replace").strip()
