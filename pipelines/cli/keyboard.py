"""Reading the terminal's keyboard while a live display runs."""

import select
import sys


class Keyboard:
    """Lines as they are typed, with no waiting."""

    def __init__(self) -> None:
        self.pending = ""
        """The line so far. Only Windows hands keys over one by one, and it does not echo them."""

    def line(self) -> str | None:
        """A finished line with its end; empty at the end of input."""
        if sys.platform == "win32":
            import msvcrt

            while msvcrt.kbhit():
                if (key := msvcrt.getwch()) in "\r\n":
                    line, self.pending = self.pending, ""
                    return f"{line}\n"
                if key in "\0\xe0":  # an arrow or a function key, whose code follows
                    msvcrt.getwch()
                else:
                    self.pending = self.pending[:-1] if key == "\b" else self.pending + key
            return None
        return sys.stdin.readline() if select.select([sys.stdin], [], [], 0)[0] else None

    def drop_typed_ahead(self) -> None:
        """A second Enter, or one pressed during the sweeps, must not skip the next question."""
        if sys.platform == "win32":
            while self.line() is not None:
                continue
            self.pending = ""
        else:
            import termios

            termios.tcflush(sys.stdin, termios.TCIFLUSH)
