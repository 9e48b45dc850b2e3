"""A connected instrument: its identity, its error queue and its status bits."""

import re
from collections.abc import Iterable, Mapping
from contextlib import suppress

from measure.errors import InputError, Refusal
from measure.instruments.faults import InstrumentError, garbled, link_lost, overloaded, reported
from measure.instruments.link import Link, Port
from measure.instruments.profile import FIELD, Flag, InstrumentProfile
from measure.instruments.replies import number, text_of
from measure.instruments.shell_link import ShellLink
from measure.instruments.visa_link import VisaLink
from measure.text import Text

_MAX_QUEUE = 100
_MAX_LATE_REPLIES = 20
_ERROR = re.compile(r"([-+]?\d+)\s*(,.*)?", re.DOTALL)
_OTHER_MODEL = Refusal(
    Text(
        "{address} calls itself «{found}», but the profile is for {title}.",
        "Прибор {address} называет себя «{found}», а профиль составлен для {title}.",
    ),
    Text(
        "Name the right profile in [capture], or copy the nearest and change its `identity`.",
        "Укажите в [capture] нужный профиль либо скопируйте ближайший и измените в нем `identity`.",
    ),
)


def filled(command: str, values: Mapping[str, float]) -> str:
    """A command with its `{fields}` as plain decimals."""
    return FIELD.sub(lambda field: f"{values[field[1]]:.4f}".rstrip("0").rstrip("."), command)


class Instrument:
    """Sends a profile's commands over its link."""

    def __init__(self, profile: InstrumentProfile, port: Port) -> None:
        self.profile = profile
        self.port = port
        self.identity = ""
        self._link: Link | None = None

    @property
    def connected(self) -> bool:
        """Whether the link is open."""
        return self._link is not None

    @property
    def link(self) -> Link:
        """The open link."""
        if self._link is None:
            raise link_lost(self.port.address, "closed")
        return self._link

    def connect(self) -> None:
        """Open the link afresh, get in step with the replies, and empty the error queue."""
        self.disconnect()
        shell = self.profile.link == "shell"
        self._link = ShellLink(self.port, self.profile.prompt) if shell else VisaLink(self.port)
        try:
            self.identity = self._identify()
            self.errors()
        except InputError:
            self.disconnect()
            raise

    def still_answers(self) -> bool:
        """Try a link that has lain idle, and empty the error queue. One that fails is closed."""
        try:
            self._identify()
            self.errors()
        except InputError:
            self.disconnect()
        return self.connected

    def disconnect(self) -> None:
        """Close the link without a word, as after a fault."""
        if self._link is not None:
            self._link.close()
        self._link = None

    def close(self) -> None:
        """Give the instrument back to its front panel, if it still listens."""
        with suppress(InputError):
            for command in self.profile.finish:
                self.link.send(command)
        self.disconnect()

    def run(self, commands: Iterable[str], values: Mapping[str, float]) -> None:
        """Send commands, and stop at the first that the instrument complains of."""
        for command in (filled(command, values) for command in commands):
            self.link.send(command)
            self.heed_errors(command)

    def is_set(self, flag: Flag, extra_s: float = 0.0) -> bool:
        """Whether any of a flag's bits is set."""
        return bool(int(number(flag.query, self.link.ask(flag.query, extra_s))) & flag.mask)

    def heed_errors(self, after: str) -> None:
        """Raise what the error queue holds."""
        if errors := "; ".join(self.errors()):
            raise overloaded() if "overload" in errors.lower() else reported(after, errors)

    def errors(self) -> list[str]:
        """Read the error queue until its code is 0."""
        errors: list[str] = []
        while (query := self.profile.error_query) and len(errors) < _MAX_QUEUE:
            reply = self.link.ask(query)
            entry = _ERROR.fullmatch(text_of(reply))
            if entry is None:
                raise garbled(query, reply)
            if int(entry[1]) == 0:
                break
            errors.append(reply.decode("ascii", "replace").strip())
        return list(dict.fromkeys(errors))

    def _identify(self) -> str:
        """The identity. After a time-out, late replies to earlier queries may come before it."""
        command = self.profile.identify
        reply = self.link.ask(command)
        for _ in range(_MAX_LATE_REPLIES):
            if any(word.upper() in text_of(reply).upper() for word in self.profile.identity):
                return " ".join(text_of(reply).split())
            try:
                reply = self.link.read(command)
            except InstrumentError:
                break
        found = " ".join(text_of(reply).split())
        if not (found.isascii() and found.isprintable()) or self.identity:
            raise garbled(command, reply)
        raise _OTHER_MODEL(address=self.port.address, found=found, title=self.profile.title)
