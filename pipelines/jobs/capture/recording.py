"""The file of `devices --record`: each instrument's profile and exchange. See `docs/recordings.md`."""

import tomllib
from collections.abc import Iterable
from dataclasses import asdict, dataclass, field, replace
from datetime import UTC, datetime
from pathlib import Path
from typing import Literal, TypeAlias

import tomlkit
from pydantic import Field, ValidationError
from tomlkit.items import String

from measure.errors import InputError, Refusal
from measure.file_errors import file_error
from measure.instruments.instrument import Instrument
from measure.instruments.link import Port
from measure.instruments.profile import InstrumentProfile, load_profile
from measure.instruments.setup import Request
from measure.instruments.tape import Event, Tape, as_lines, parse_lines
from measure.readers.decode import decode_text
from measure.readers.limits import read_within
from measure.strict import Strict
from measure.text import Text
from pipelines.files import durable
from pipelines.files.config import config_path
from pipelines.jobs.capture.readiness import DeviceCheck
from pipelines.simulate.instruments.analyser import SIMULATED_IDENTITY
from pipelines.version import __version__

Role: TypeAlias = Literal["analyser", "receiver", "gnss"]

_FORMAT = "t2survey recording 1"
_MAX_BYTES = 100_000_000
_HEADING = """\
# What t2survey and each instrument said to each other. docs/recordings.md explains this file.
# In an exchange, each line has its time in seconds; > was sent and < was received.
"""
_NOT_A_RECORDING = Refusal(
    Text(
        "This is not a recording that this version can read ({reason}).",
        "Это не запись обмена, которую может прочитать эта версия ({reason}).",
    ),
    Text(
        "Name a file made with {option.record}, as it was saved.",
        "Укажите файл, созданный с {option.record}, в том виде, в каком он сохранен.",
    ),
)
_OTHER_FILE = Refusal(
    Text("This file exists, and is not a recording.", "Такой файл уже есть, и это не запись обмена."),
    Text("Give the recording another name.", "Дайте записи другое имя."),
)


class Tuning(Strict):
    """What the instruments are asked to do for one signal."""

    name: str
    has_lber: bool
    plp: int | None = None
    request: Request


class Recorded(Strict):
    """One instrument of a recording."""

    role: Role
    address: str
    baud: int
    timeout_s: float = Field(gt=0)
    identity: str = ""
    gives_lber: bool = False
    shipped_profile: str = ""
    """The profile's name, if it was a shipped one, unchanged."""
    profile: str = ""
    """The profile that was used, as the text of a profile file."""
    exchange: str
    readings: dict[str, str] = Field(default_factory=dict)
    """What was made of the replies at the time."""


class Recording(Strict):
    """The whole file."""

    format: Literal["t2survey recording 1"]
    version: str
    made: datetime
    simulated: bool
    checks: tuple[str, ...] = ()
    signals: tuple[Tuning, ...] = ()
    instruments: tuple[Recorded, ...] = ()


@dataclass(slots=True)
class _Track:
    port: Port
    instrument: Instrument | None = None
    tape: Tape = field(default_factory=Tape)


class Recorder:
    """Listens to the instruments that it is given. With no file it listens to nothing."""

    def __init__(self, path: Path | None) -> None:
        self.path = path
        self.tunings: list[Tuning] = []
        self.lber_from: Role | None = None
        self.readings: dict[Role, dict[str, str]] = {"analyser": {}, "receiver": {}, "gnss": {}}
        self._tracks: dict[Role, _Track] = {}
        if path is not None and path.exists() and not _is_recording(path):
            raise _OTHER_FILE().at(path)

    def tapped(self, role: Role, port: Port) -> Port:
        """The same port, listened to."""
        self._tracks[role] = track = _Track(port)
        return replace(port, tap=track.tape) if self.path else port

    def listen(self, role: Role, instrument: Instrument) -> None:
        """Listen to an instrument that is not yet connected."""
        instrument.port = self.tapped(role, instrument.port)
        self._tracks[role].instrument = instrument

    def save(self, checks: Iterable[DeviceCheck]) -> None:
        """Write the file, with all that has been heard so far."""
        if self.path is None:
            return
        identities = [track.instrument.identity for track in self._tracks.values() if track.instrument]
        lines = tomlkit.array()
        lines.extend(f"{check.subject}, {check.status}: {check.text.en}" for check in checks)
        document = {
            "format": _FORMAT,
            "version": __version__,
            "made": datetime.now(UTC).replace(microsecond=0),
            "simulated": any(identity.startswith(SIMULATED_IDENTITY) for identity in identities),
            "checks": lines.multiline(True),
            "signals": [
                each.model_dump(exclude_none=True) | {"request": asdict(each.request)}
                for each in self.tunings
            ],
            "instruments": [self._table(role, track) for role, track in self._tracks.items()],
        }
        durable.create(self.path, (_HEADING + tomlkit.dumps(document)).encode(errors="replace"))

    def _table(self, role: Role, track: _Track) -> dict[str, object]:
        port = track.port
        table: dict[str, object] = {
            "role": role,
            "address": port.address,
            "baud": port.baud,
            "timeout_s": port.timeout_s,
        }
        if instrument := track.instrument:
            profile = tomlkit.dumps(instrument.profile.model_dump(mode="json", exclude_defaults=True))
            table |= {
                "identity": instrument.identity,
                "gives_lber": role == self.lber_from,
                "shipped_profile": _shipped_name(instrument.profile),
                "profile": _verbatim(profile),
            }
        return table | {
            "exchange": _verbatim(as_lines(list(track.tape.events))),
            "readings": self.readings[role],
        }


def _shipped_name(profile: InstrumentProfile) -> str:
    paths = sorted(config_path("instruments").glob("*.toml"))
    return next((path.stem for path in paths if load_profile(path) == profile), "")


def _verbatim(text: str) -> String:
    return tomlkit.string("\n" + text, literal="'''" not in text, multiline=True)


def _is_recording(path: Path) -> bool:
    try:
        with path.open("rb") as stream:
            return _FORMAT.encode() in stream.read(1000)
    except OSError as error:
        raise file_error(error, path) from error


def _text(path: Path) -> str:
    try:
        return decode_text(read_within(path, _MAX_BYTES), str(path)).replace("\r\n", "\n")
    except OSError as error:
        raise file_error(error, path) from error


def load_recording(path: Path) -> tuple[Recording, list[list[Event]]]:
    """A recording, and the events of each of its instruments."""
    text = _text(path)
    try:
        recording = Recording.model_validate(tomllib.loads(text))
    except tomllib.TOMLDecodeError as error:
        raise _NOT_A_RECORDING(reason=str(error)).at(path) from None
    except ValidationError as error:
        raise _NOT_A_RECORDING(reason=".".join(map(str, error.errors()[0]["loc"]))).at(path) from None
    exchanges = []
    for recorded in recording.instruments:
        first_line = text.count("\n", 0, max(text.find(recorded.exchange), 0)) + 1
        try:
            exchanges.append(parse_lines(recorded.exchange, first_line))
        except InputError as error:
            raise error.at(path) from None
    return recording, exchanges
