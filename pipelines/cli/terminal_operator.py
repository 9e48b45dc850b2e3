"""The operator at a terminal. With none, nothing is asked and each sweep is one line of a log."""

import select
import sys

from rich.console import Console, Group
from rich.live import Live
from rich.text import Text as Styled

from measure.findings import Finding
from measure.printable import printable
from measure.text import Text
from pipelines.answers.answer import finding_line
from pipelines.cli.console import language, say, worded
from pipelines.cli.live_display import screen_lines
from pipelines.jobs.capture.operator import Operator
from pipelines.jobs.capture.view_lines import log_line, whereabouts_lines
from pipelines.jobs.capture.views import View


def _enter_pressed() -> bool:
    if sys.platform == "win32":
        import msvcrt

        pressed = False
        while msvcrt.kbhit():
            pressed |= msvcrt.getwch() in "\r\n"
        return pressed
    if not select.select([sys.stdin], [], [], 0)[0]:
        return False
    sys.stdin.readline()
    return True


def _drop_typed_ahead() -> None:
    """A second Enter, or one pressed during the sweeps, must not skip the next question."""
    if sys.platform == "win32":
        _enter_pressed()
    else:
        import termios

        termios.tcflush(sys.stdin, termios.TCIFLUSH)


class TerminalOperator(Operator):
    """Draws on standard error, so that standard output holds the result alone."""

    def __init__(self, questions: bool) -> None:
        self.lang = language()
        self._console = Console(stderr=True, highlight=False) if sys.stderr.isatty() else None
        self.present = (
            questions and self._console is not None and sys.stdin is not None and sys.stdin.isatty()
        )
        self._live: Live | None = None
        self._logged: str | None = None
        self._located = False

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
        lines = screen_lines(view, min(width, 110), height, self._console.encoding.startswith("utf"))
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
        _drop_typed_ahead()
        print(f"{worded(question)}: ", end="", file=sys.stderr, flush=True)
        line = sys.stdin.readline()
        self.present = bool(line)
        return line

    def has_aimed(self) -> bool:
        return not self.present or _enter_pressed()

    def close(self) -> None:
        """Leave the display as it stands."""
        if self._live is not None:
            self._live.stop()
        self._live = None

    def _log(self, view: View) -> None:
        if view.position and not self._located:
            self._located = True
            say(Text.joined(whereabouts_lines(view), "\n"))
        line = worded(log_line(view))
        if line != self._logged:
            say(line)
        self._logged = line
