"""What `devices` returns, as values and in words."""

from collections.abc import Iterator
from dataclasses import asdict, dataclass
from itertools import groupby
from typing import Literal, TypeAlias

from measure.instruments.serial_port import SerialPortInfo
from measure.text import Lang, Text
from pipelines.answers.answer import Grid, Line

Status: TypeAlias = Literal["ok", "warning", "failed"]
Subject: TypeAlias = Literal["analyser", "lber", "gnss", "calibration", "files", "recording"]

_PORT_HEADINGS = (Text("serial port", "порт"), Text("USB id", "код USB"), Text("description", "описание"))
_NO_PORTS = Text("The computer lists no serial ports.", "Последовательных портов не найдено.")
_NAME_SESSION = Text(
    "Give a session, and its instruments are tried too.", "Укажите сессию, чтобы проверить и ее приборы."
)
STATUSES = {
    "ok": Text("ok", "норма"),
    "warning": Text("warning", "внимание"),
    "failed": Text("FAILED", "ОТКАЗ"),
}
SUBJECTS = {
    "analyser": Text("Analyser", "Анализатор"),
    "lber": Text("LBER", "LBER"),
    "gnss": Text("GNSS", "ГНСС"),
    "calibration": Text("Calibration", "Калибровка"),
    "files": Text("Files", "Файлы"),
    "recording": Text("Recording", "Запись обмена"),
}
_READY, _NOT_READY = Text("Ready to measure.", "Можно измерять."), Text("Not ready.", "Комплекс не готов.")
_SIMULATED = Text(
    "These instruments are simulated; the real ones were not tried.",
    "Это модель приборов; настоящие приборы не проверялись.",
)
_REPLAY_PASSED = Text(
    "The replay passed. No instrument was opened.", "Проверка по записи пройдена. Приборы не опрашивались."
)
_REPLAY_FAILED = Text("The replay failed.", "Проверка по записи не пройдена.")
_CHECK = Text("  {status.en:8} {text}", "  {status.ru:8} {text}")


@dataclass(frozen=True, slots=True)
class DeviceCheck:
    """One thing that was tried."""

    subject: Subject
    status: Status
    text: Text


@dataclass(frozen=True, slots=True)
class Devices:
    """The computer's serial ports, and the checks of a session's set-up."""

    ports: tuple[SerialPortInfo, ...]
    checks: tuple[DeviceCheck, ...] = ()
    simulated: bool = False
    replayed: bool = False
    """The checks are of a recording, and not of the instruments themselves."""

    @property
    def ready(self) -> bool:
        """Whether no check failed."""
        return all(check.status != "failed" for check in self.checks)

    def lines(self) -> Iterator[Line]:
        """The ports, the checks by subject, and the verdict."""
        ports = [(port.device, port.usb_id or "", port.description) for port in self.ports]
        if not self.replayed:
            yield Grid(_PORT_HEADINGS, ports) if ports else _NO_PORTS
        for subject, checks in groupby(self.checks, lambda check: check.subject):
            yield SUBJECTS[subject]
            yield from (_CHECK(status=STATUSES[check.status], text=check.text) for check in checks)
        yield self.verdict()

    def verdict(self) -> Text:
        """Whether the van may leave."""
        if not self.checks:
            return _NAME_SESSION
        if self.replayed:
            return _REPLAY_PASSED if self.ready else _REPLAY_FAILED
        if not self.ready:
            return _NOT_READY
        return _SIMULATED if self.simulated else _READY

    def as_json(self, lang: Lang = "en") -> dict[str, object]:
        """The same as plain values."""
        return {
            "ready": self.ready,
            "simulated": self.simulated,
            "replayed": self.replayed,
            "ports": [asdict(port) for port in self.ports],
            "checks": [asdict(check) | {"text": check.text[lang]} for check in self.checks],
        }

    def remarks(self) -> tuple[Text, ...]:
        """None: the warnings are among the checks."""
        return ()
