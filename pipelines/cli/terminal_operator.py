"""The operator at a terminal. With none, nothing is asked and each sweep is one line of a log."""

import sys

from rich.console import Console, Group
from rich.live import Live
from rich.text import Text as Styled

from measure.findings import Finding
from measure.printable import printable
from measure.text import Text
from pipelines.answers.answer import finding_line
from pipelines.cli.console import language, say, worded
from pipelines.cli.keyboard import Keyboard
from pipelines.cli.live_display import leg_lines, screen_lines
from pipelines.jobs.capture.day_result import Day
from pipelines.jobs.capture.legs import Leg, Order, OrderKind
from pipelines.jobs.capture.operator import Operator
from pipelines.jobs.capture.result import Captured
from pipelines.jobs.capture.view_lines import log_line, whereabouts_lines
from pipelines.jobs.capture.views import View

_ORDERS: dict[str, OrderKind] = {
    **dict.fromkeys(("s", "skip", "п", "пропустить"), "skip"),
    **dict.fromkeys(("g", "go", "м", "место"), "choose"),
    **dict.fromkeys(("q", "quit", "к", "конец"), "end"),
}
_SIGNAL = Text("Signal {signal}", "Сигнал {signal}")
_NO_ORDER = Text("“{typed}” is not one of the orders below.", "«{typed}» — не команда из списка ниже.")
_TO_BREAK_OFF = Text(
    "To break off, type s and Enter during the aiming, the sweeps or LBER.",
    "Чтобы прервать, введите п и Enter во время наведения, разверток или LBER.",
)


def parse_order(line: str) -> Order | None:
    """A typed order. A place's id needs its word, so that a slip of the hand starts no spot check."""
    word, _, place = line.strip().partition(" ")
    kind: OrderKind | None = _ORDERS.get(word.lower()) if word else "start"
    return Order(kind, place.strip()) if kind and bool(place) == (kind == "choose") else None


class TerminalOperator(Operator):
    """Draws on standard error, so that standard output holds the result alone."""

    def __init__(self, questions: bool) -> None:
        self.lang = language()
        self._console = Console(stderr=True, highlight=False) if sys.stderr.isatty() else None
        self._at_keyboard = self._console is not None and sys.stdin is not None and sys.stdin.isatty()
        self.present = questions and self._at_keyboard
        self.day: Day | None = None
        """The summary of a day's run, once that has ended in any way."""
        self._keyboard = Keyboard()
        self._in_day = self._driving = self._entered = False
        self._drawn: list[tuple[str, str]] = []
        self._live: Live | None = None
        self._logged: str | None = None
        self._located: Text | None = None

    def tell(self, message: Text | Finding) -> None:
        line = worded(finding_line(message)) if isinstance(message, Finding) else worded(message)
        if self._console is None:
            say(line)
        else:
            self._console.print(Styled(line, "yellow"))

    def show(self, view: View) -> None:
        if self._console is None:
            self._log(view)
            return
        width, height = self._console.size
        self._draw(screen_lines(view, min(width, 110), height, self._console.encoding.startswith("utf")))

    def guide(self, leg: Leg) -> Order | None:
        if not self._at_keyboard:
            return super().guide(leg)
        if not self._driving:
            self.close()
            self._keyboard.drop_typed_ahead()
            self._in_day = self._driving = True
        self._draw([*leg_lines(leg), (f"> {self._keyboard.pending}", "")])
        if (line := self._keyboard.line()) is None:
            return None
        self.close()
        order = parse_order(line) if line else Order("end")
        if order is None:
            self.tell(_NO_ORDER(typed=line.strip()))
        elif order.kind == "start" and leg.stop:
            self._driving = False
            self.tell(_TO_BREAK_OFF)
        return order

    def breaks_off(self) -> bool:
        line = self._keyboard.line() if self._in_day else None
        self._entered = line is not None
        return line is not None and parse_order(line) == Order("skip")

    def measured(self, captured: Captured) -> None:
        self.close()
        for line in (_SIGNAL(signal=captured.signal), *captured.outcome_lines()):
            say(line)

    def day_ended(self, day: Day) -> None:
        self.day = day

    def _draw(self, lines: list[tuple[str, str]]) -> None:
        """Only what has changed, since a redraw wipes the echo of a line being typed."""
        if self._live is not None and lines == self._drawn:
            return
        self._drawn = lines
        screen = Group(
            *(Styled(printable(line), style, no_wrap=True, overflow="crop") for line, style in lines)
        )
        if self._live is None:
            self._live = Live(
                console=self._console, auto_refresh=False, redirect_stdout=False, redirect_stderr=False
            )
            self._live.start()
        self._live.update(screen, refresh=True)

    def ask(self, question: Text) -> str:
        if not self.present:
            return ""
        self.close()
        self._keyboard.drop_typed_ahead()
        print(f"{worded(question)}: ", end="", file=sys.stderr, flush=True)
        line = sys.stdin.readline()
        self.present = bool(line)
        return line

    def has_aimed(self) -> bool:
        return not self.present or self._entered or self._keyboard.line() is not None

    def close(self) -> None:
        """Leave the display as it stands."""
        if self._live is not None:
            self._live.stop()
        self._live = None

    def _log(self, view: View) -> None:
        if view.position and view.title != self._located:
            if self._located is not None:
                say(view.title)
            self._located = view.title
            say(Text.joined(whereabouts_lines(view), "\n"))
        line = worded(log_line(view))
        if line != self._logged:
            say(line)
        self._logged = line
