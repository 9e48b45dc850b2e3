"""A text shell on a serial port, as the tinySA has: commands are echoed, and a prompt ends each reply."""

import re
import time

from measure.errors import Refusal
from measure.instruments.faults import garbled, reported, timed_out
from measure.instruments.link import Port
from measure.instruments.replies import text_of
from measure.instruments.serial_port import SerialPort
from measure.text import Text

_MAX_CHARACTERS = 47
_MAX_ARGUMENTS = 4
_TEN_AS_COLON = re.compile(rb"(?<![\w.]):(?=\.0{6}e[-+]\d\d)")
"""Some tinySA firmware prints −100 as `-:.000000e+01`: the character after 9 stands for 10."""
_MICRO = b"\x1d"
"""The code of µ in the tinySA's own font, which it also sends: `dB`, this byte, `V`."""
_TOO_LONG = Refusal(
    Text(
        "«{command}» has over 47 characters or 4 arguments, and the instrument would cut it short in "
        "silence.",
        "В «{command}» больше 47 символов или 4 аргументов: прибор молча обрежет команду.",
    ),
    Text("Shorten it in the profile.", "Сократите ее в профиле."),
)


class ShellLink:
    """One open shell."""

    def __init__(self, port: Port, prompt: str) -> None:
        self._port = port
        self._prompt = prompt.encode()
        self._serial = SerialPort(port)
        self._pending = b""

    def send(self, command: str, extra_s: float = 0.0) -> None:
        # There is no error queue: a command that went wrong prints something.
        if complaint := text_of(self.ask(command, extra_s)):
            raise reported(command, " ".join(complaint.split()))

    def ask(self, command: str, extra_s: float = 0.0) -> bytes:
        if len(command) > _MAX_CHARACTERS or len(command.split()) > _MAX_ARGUMENTS + 1:
            raise _TOO_LONG(command=command)
        self._serial.put(command.encode("ascii") + b"\r")
        return self._reply(command, self._port.timeout_s + extra_s)

    def read(self, command: str) -> bytes:
        return self._reply(command, self._port.timeout_s)

    def close(self) -> None:
        self._serial.close()

    def _reply(self, command: str, wait_s: float) -> bytes:
        """What follows this command's own echo, so that a banner or a late reply is passed over."""
        deadline = time.monotonic() + wait_s
        skipped = b""
        while time.monotonic() < deadline:
            if self._prompt not in self._pending:
                self._pending += self._serial.take()
                continue
            reply, _, self._pending = self._pending.partition(self._prompt)
            echo, _, body = reply.lstrip().partition(b"\r\n")
            if echo == command.encode("ascii"):
                return _TEN_AS_COLON.sub(b"10", body).replace(_MICRO, b"u")
            skipped = reply
        raise garbled(command, skipped) if skipped else timed_out(self._port.address, command, wait_s)
